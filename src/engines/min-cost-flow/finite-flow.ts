// A cheapest flow where every capacity is finite, by the methods that choose.ts picks.
import * as simplexBigint from "../../../generated/bigint/network-simplex.js";
import { webassembly as scalingBinaries } from "../../../generated/wasm/arc-fixing.js";
import { webassembly as simplexBinaries } from "../../../generated/wasm/network-simplex.js";
import { type Int, type Ints, add, multiply, sum } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { runKernel } from "../shared/back-ends.js";
import type { Amounts } from "../shared/float64.js";
import type { Address, Exported, Memory } from "../shared/memory.js";
import type { CostNetwork, PricedFlow } from "../shared/network.js";
import { type Basis, type Memo, basisFor } from "./basis.js";
import {
  GENERATION_BUDGET,
  LEAST_SHIPPED,
  type Magnitudes,
  MANY_PATHS,
  STINT,
  SUCCESSIVE_PATHS,
  canScale,
  choose,
  chooseForScaling,
  estimatedPaths,
  fixingMargin,
  hasSafeSums,
  isCoreTooLarge,
  mostPivotCost,
  simplexBudget,
  startsFromForest,
  typicalCost,
} from "./choose.js";
import * as scaling from "./kernels/arc-fixing.js";
import * as simplex from "./kernels/network-simplex.js";
import type { ShortestPaths } from "./kernels/shortest-paths.js";
import type { Simplex } from "./kernels/simplex.js";
import { bySuccessivePaths } from "./successive-paths.js";

/** Each phase of cost scaling divides the slack by this (Király and Kovács 2012). */
const SHRINK = 16;
/** Each round of path generation multiplies the penalty by this. */
const PENALTY_GROWTH = 1.22;
/** A round that finds no path multiplies that growth by this. */
const SPEED_UP = 1.5;
const NO_ARCS = new Int32Array(0);

export interface Bounds {
  totalSupply: Int;
  /** Capacities above this count as this. */
  largestCapacity: Int;
  largestCost: Int;
  /** Whether some arc with a capacity has a negative cost. */
  hasGains: boolean;
}

/** `potentials` come with flows that are cheapest. A method that is not `isDone` has run out of its budget. */
interface Outcome {
  isDone: boolean;
  basis: Basis;
  potentials?: Ints;
}

function magnitudesOf({ totalSupply, largestCapacity, largestCost }: Bounds): Magnitudes {
  return { amount: Math.max(Number(totalSupply) + 1, Number(largestCapacity)), cost: Number(largestCost) };
}

/** Undefined if there is no feasible flow, or doubles cannot hold the prices. */
function byScaling(network: CostNetwork, bounds: Bounds, monitor: ProgressMonitor): PricedFlow | undefined {
  const { nodeCount, from, to, capacity, cost, supply } = network;
  const builds = { javascript: { float64: scaling }, webassembly: scalingBinaries };
  return runKernel(
    builds,
    chooseForScaling(network, magnitudesOf(bounds)),
    monitor,
    "scaling costs",
    (kernel, memory) => {
      const excess = memory.float64s(nodeCount);
      const potentials = memory.float64s(nodeCount);
      const flows = memory.amounts(from.length);
      memory.view(excess, Float64Array).set(supply as ArrayLike<number>);
      const state = kernel.startScaling(
        memory.fromInt32s(from),
        memory.fromInt32s(to),
        memory.fromAmounts(capacity, bounds.largestCapacity),
        memory.fromAmounts(cost),
        excess,
        flows,
        potentials,
      );
      let slack = 2 ** Math.ceil(Math.log2(Number(bounds.largestCost) + 1)) / SHRINK;
      let slacksInMargin = fixingMargin(network) * SHRINK;
      let margin = Infinity;
      let tolerance = 0;
      while (memory.briefly(() => kernel.refine(state, slack, tolerance, margin))) {
        if (kernel.isProved(state))
          return { flows: memory.toAmounts(flows), potentials: memory.view(potentials, Float64Array).slice() };
        // Where a fixed arc turns out to be wrong, the phase is mended with a wider margin.
        const isPhaseDone = kernel.isWithin(state, slack);
        if (isPhaseDone) slack /= SHRINK;
        else slacksInMargin *= 2;
        tolerance = isPhaseDone ? 0 : slack;
        margin = slacksInMargin * slack;
      }
      return undefined;
    },
  );
}

/** A network in the memory of the simplex's kernel. */
class LoadedSimplex {
  private readonly from: Address<Int32Array>;
  private readonly to: Address<Int32Array>;
  private readonly capacity: Address<Amounts>;
  private readonly cost: Address<Amounts>;
  private readonly supply: Address<Amounts>;
  /** At this cost for each unit of unmet demand, any path is cheaper. */
  private readonly fullPenalty: Int;
  private readonly totalSupply: Int;

  constructor(
    private readonly kernel: Exported<typeof simplex>,
    private readonly memory: Memory,
    private readonly network: CostNetwork,
    bounds: Bounds,
  ) {
    this.from = memory.fromInt32s(network.from);
    this.to = memory.fromInt32s(network.to);
    this.capacity = memory.fromAmounts(network.capacity, bounds.largestCapacity);
    this.cost = memory.fromAmounts(network.cost);
    this.supply = memory.fromAmounts(network.supply);
    this.fullPenalty = add(multiply(network.nodeCount, bounds.largestCost), 1);
    this.totalSupply = bounds.totalSupply;
  }

  private loadPaths(): Address<ShortestPaths> {
    const { kernel, network, from, to, capacity, cost } = this;
    return kernel.loadPaths(network.nodeCount, from, to, capacity, cost, typicalCost(network));
  }

  private raised(penalty: Int, factor: number): Int {
    const next = Math.ceil(Number(penalty) * factor);
    return next < this.fullPenalty ? next : this.fullPenalty;
  }

  /**
   * The penalty starts low and rises until every demand is met. Each round then ships only a little farther than the
   * last, along paths that mostly stay in use, and the basis stays a forest of small trees. Undefined if it gives up early.
   */
  generatePaths(start: Basis | undefined, mayGiveUp: boolean): Outcome | undefined {
    const { kernel, memory, network, from, to, capacity, supply } = this;
    const { nodeCount } = network;
    const flows = memory.amounts(network.from.length);
    if (start) memory.setAmounts(flows, start.flows);
    const state = kernel.startGeneration(
      this.loadPaths(),
      from,
      to,
      capacity,
      supply,
      flows,
      memory.fromInt32s(start?.order ?? NO_ARCS),
      memory.fromInt32s(start?.parentArcs ?? NO_ARCS),
    );
    const budget = GENERATION_BUDGET.steps * (nodeCount + network.from.length);
    const rootCapacity = memory.amount(add(this.totalSupply, 1));
    let penalty = this.raised(start?.penalty ?? typicalCost(network), 1);
    let growth = PENALTY_GROWTH;
    let isDone = false;
    let shipped = 0;
    for (let round = 0; !isDone && round < GENERATION_BUDGET.rounds; round++) {
      if (!memory.briefly(() => kernel.solveCore(state, memory.amount(penalty), rootCapacity, budget))) break;
      const hasNewPaths = kernel.addPaths(state);
      const isPenaltyEnough = kernel.unmetDemand(state) === 0 || penalty >= this.fullPenalty;
      isDone = isPenaltyEnough && !hasNewPaths;
      shipped = 1 - kernel.unmetDemand(state) / Number(this.totalSupply);
      if (hasNewPaths && mayGiveUp && isCoreTooLarge(kernel.transitCount(state) / nodeCount, shipped)) break;
      growth = hasNewPaths ? PENALTY_GROWTH : growth * SPEED_UP;
      if (!isPenaltyEnough) penalty = this.raised(penalty, growth);
    }
    if (!isDone && shipped < LEAST_SHIPPED) return undefined;
    const order = memory.int32s(kernel.coreSize(state));
    const parentArcs = memory.int32s(kernel.coreSize(state));
    const potentials = memory.amounts(nodeCount);
    kernel.readCore(state, order, parentArcs, potentials);
    const basis = {
      order: memory.toInt32s(order),
      parentArcs: memory.toInt32s(parentArcs),
      flows: memory.toAmounts(flows),
      penalty,
    };
    return {
      isDone,
      basis,
      potentials: isDone && kernel.unmetDemand(state) === 0 ? memory.toAmounts(potentials) : undefined,
    };
  }

  startSimplex(start: Basis | undefined): Address<Simplex> {
    const { kernel, memory, network, from, to, capacity, cost, supply } = this;
    const penalty = memory.amount(this.fullPenalty);
    const state = kernel.loadSimplex(from, to, capacity, cost, supply, penalty);
    memory.briefly(() => {
      if (start) {
        const flows = memory.fromAmounts(start.flows);
        kernel.plantBasis(state, memory.fromInt32s(start.order), memory.fromInt32s(start.parentArcs), flows);
      } else if (startsFromForest(network)) {
        const order = memory.int32s(network.nodeCount);
        const parentArcs = memory.int32s(network.nodeCount);
        kernel.growForest(this.loadPaths(), from, supply, penalty, order, parentArcs);
        kernel.plantBasis(state, order, parentArcs, memory.amounts(0));
      }
    });
    kernel.startSimplex(state, memory.amount(add(this.totalSupply, 1)));
    return state;
  }

  /** Returns false as soon as cost scaling is likely to be quicker. */
  pivotWithinBudget(state: Address<Simplex>, isWarm: boolean): boolean {
    const { kernel, network } = this;
    const budget = simplexBudget(network);
    if (budget === Infinity) return kernel.runSimplex(state, Infinity);
    for (let spent = 0; spent < budget; spent += STINT) {
      if (kernel.runSimplex(state, STINT * (network.nodeCount + network.from.length))) return true;
      if (kernel.meanPivotCost(state) > mostPivotCost(network, isWarm)) break;
    }
    return false;
  }

  /** The basis has its forest only if that `isKept`. */
  finishSimplex(state: Address<Simplex>, isKept: boolean): Outcome {
    const { kernel, memory, network } = this;
    kernel.runSimplex(state, Infinity);
    const flows = memory.amounts(network.from.length);
    const potentials = memory.amounts(network.nodeCount);
    const order = memory.int32s(isKept ? network.nodeCount : 0);
    const parentArcs = memory.int32s(isKept ? network.nodeCount : 0);
    const isFeasible = kernel.readSimplex(state, flows, potentials);
    if (isKept) kernel.readBasis(state, order, parentArcs);
    return {
      isDone: true,
      basis: { order: memory.toInt32s(order), parentArcs: memory.toInt32s(parentArcs), flows: memory.toAmounts(flows) },
      potentials: isFeasible ? memory.toAmounts(potentials) : undefined,
    };
  }
}

/** Undefined if there is no feasible flow. `isFeasible` is asked only if cost scaling gets stuck. */
export function cheapestFiniteFlow(
  network: CostNetwork,
  bounds: Bounds,
  monitor: ProgressMonitor,
  isFeasible: () => boolean,
  memo?: Memo,
): PricedFlow | undefined {
  const { nodeCount, from, to } = network;
  const start = basisFor(network, memo);
  // The arcs that start full may each carry up to twice their old flow.
  const widened = { ...bounds, totalSupply: add(bounds.totalSupply, multiply(2, sum(start?.flows ?? []))) };
  const magnitudes = magnitudesOf(widened);
  const choice = choose(network, magnitudes);
  const isRelay = choice.method === "relay";
  const mayScale = canScale(network, magnitudes);
  if (choice.method === "cost-scaling" && mayScale) {
    const flow = byScaling(network, bounds, monitor);
    if (flow || !isFeasible()) return flow;
  }
  const pathCount = bounds.hasGains ? Infinity : estimatedPaths(network, bounds.totalSupply);
  const triesPaths = isRelay ? pathCount <= SUCCESSIVE_PATHS.most : choice.method === "successive-paths";
  if (triesPaths && !bounds.hasGains && !start) {
    const budget = SUCCESSIVE_PATHS.budget * (nodeCount + from.length);
    const flow = bySuccessivePaths(network, bounds.largestCapacity, bounds.largestCost, budget, monitor);
    if (flow) return flow;
  }
  const canGenerate = !bounds.hasGains && hasSafeSums(network, magnitudes) && (!start || start.penalty !== undefined);
  const generates = canGenerate && (isRelay ? pathCount < MANY_PATHS * nodeCount : choice.method === "path-generation");
  const answer = ({ basis, potentials }: Outcome): PricedFlow | undefined => {
    if (!potentials) return undefined;
    if (memo) memo.basis = { nodeCount, from, to, ...basis, flows: (basis.flows as Int[]).slice() };
    return { flows: basis.flows, potentials };
  };
  const builds = { javascript: { float64: simplex, bigint: simplexBigint }, webassembly: simplexBinaries };
  return runKernel(builds, choice, monitor, "pivoting", (kernel, memory) => {
    const loaded = new LoadedSimplex(kernel, memory, network, widened);
    const generated = generates ? loaded.generatePaths(start, isRelay) : undefined;
    if (generated?.isDone) return answer(generated);
    const basis = generated?.basis ?? start;
    const state = loaded.startSimplex(basis);
    if (isRelay && mayScale && !loaded.pivotWithinBudget(state, basis !== undefined)) {
      const flow = byScaling(network, bounds, monitor);
      if (flow || !isFeasible()) return flow;
    }
    return answer(loaded.finishSimplex(state, memo !== undefined));
  });
}
