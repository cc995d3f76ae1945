// A cheapest flow where every capacity is finite, by the method that choose.ts picks.
import * as simplexBigint from "../../../generated/bigint/simplex.js";
import { webassembly as scalingBinaries } from "../../../generated/wasm/cost-scaling.js";
import { webassembly as simplexBinaries } from "../../../generated/wasm/simplex.js";
import type { Graph } from "../../core/graph.js";
import { type Int, type Ints, add, multiply, sum } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { runKernel } from "../shared/back-ends.js";
import type { CostNetwork, PricedFlow } from "../shared/network.js";
import { type Magnitudes, choose, chooseForScaling, simplexBudget, startsFromForest } from "./choose.js";
import * as scaling from "./kernels/cost-scaling.js";
import * as simplex from "./kernels/simplex.js";

/** Each phase of cost scaling divides the slack by this (Király and Kovács 2012). */
const SHRINK = 16;

export interface Bounds {
  totalSupply: Int;
  /** Capacities above this count as this. */
  largestCapacity: Int;
  largestCost: Int;
}

/** The simplex's last tree and flows, from which a solve of the same arcs, and perhaps more, can start. */
export interface Memo {
  basis?: Graph & { order: Int32Array; parentArcs: Int32Array; flows: Ints };
}

function startsWith(values: Int32Array, start: Int32Array): boolean {
  return values === start || start.every((value, k) => value === values[k]);
}

function basisFor({ nodeCount, from, to }: Graph, { basis }: Memo = {}): Memo["basis"] {
  return basis && basis.nodeCount <= nodeCount && startsWith(from, basis.from) && startsWith(to, basis.to)
    ? basis
    : undefined;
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
      );
      const first = 2 ** Math.ceil(Math.log2(Number(bounds.largestCost) + 1)) / SHRINK;
      for (let slack = first; kernel.refine(state, slack); slack /= SHRINK) {
        if (slack < 1 && kernel.readScaling(state, flows, potentials))
          return { flows: memory.toAmounts(flows), potentials: memory.view(potentials, Float64Array).slice() };
      }
      return undefined;
    },
  );
}

/** Undefined if there is no feasible flow. `isFeasible` is asked only if cost scaling gets stuck. */
export function cheapestFiniteFlow(
  network: CostNetwork,
  bounds: Bounds,
  monitor: ProgressMonitor,
  isFeasible: () => boolean,
  memo?: Memo,
): PricedFlow | undefined {
  const { nodeCount, from, to, capacity, cost, supply } = network;
  const basis = basisFor(network, memo);
  // The arcs that start full may each carry up to twice their old flow.
  const totalSupply = add(bounds.totalSupply, multiply(2, sum(basis?.flows ?? [])));
  const choice = choose(network, magnitudesOf({ ...bounds, totalSupply }));
  if (choice.method === "cost-scaling") {
    const flow = byScaling(network, bounds, monitor);
    if (flow || !isFeasible()) return flow;
  }
  const builds = { javascript: { float64: simplex, bigint: simplexBigint }, webassembly: simplexBinaries };
  return runKernel(builds, choice, monitor, "pivoting", (kernel, memory) => {
    const state = kernel.loadSimplex(
      memory.fromInt32s(from),
      memory.fromInt32s(to),
      memory.fromAmounts(capacity, bounds.largestCapacity),
      memory.fromAmounts(cost),
      memory.fromAmounts(supply),
      memory.amount(add(multiply(nodeCount, bounds.largestCost), 1)),
    );
    if (basis)
      kernel.plantBasis(
        state,
        memory.fromInt32s(basis.order),
        memory.fromInt32s(basis.parentArcs),
        memory.fromAmounts(basis.flows),
      );
    kernel.startSimplex(state, memory.amount(add(totalSupply, 1)), !basis && startsFromForest(network));
    if (choice.method === "race" && !kernel.runSimplex(state, simplexBudget(network))) {
      const flow = byScaling(network, bounds, monitor);
      if (flow || !isFeasible()) return flow;
    }
    kernel.runSimplex(state, Infinity);
    const flows = memory.amounts(from.length);
    const potentials = memory.amounts(nodeCount);
    if (!kernel.readSimplex(state, flows, potentials)) return undefined;
    const found = { flows: memory.toAmounts(flows), potentials: memory.toAmounts(potentials) };
    if (!memo) return found;
    const lists = [memory.int32s(nodeCount), memory.int32s(nodeCount)] as const;
    kernel.readBasis(state, ...lists);
    const [order, parentArcs] = lists.map((list) => memory.toInt32s(list));
    memo.basis = { nodeCount, from, to, order, parentArcs, flows: (found.flows as Int[]).slice() };
    return found;
  });
}
