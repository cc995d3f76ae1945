// Global minimum cuts for integer weights. Each can also give the pushes of flow that prove it.
import * as bigint from "../../../generated/bigint/cuts.js";
import { webassembly } from "../../../generated/wasm/cuts.js";
import type { Graph } from "../../core/graph.js";
import { type Int, type Ints, add, sum } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { scramble } from "../../core/random.js";
import { type Session, runKernel } from "../shared/back-ends.js";
import { choice, forced } from "../shared/choice.js";
import type { Amounts } from "../shared/float64.js";
import type { Address } from "../shared/memory.js";
import type { AugmentingSearch } from "./kernels/augmenting-search.js";
import type { EdgeList } from "./kernels/cut-graph.js";
import * as float64 from "./kernels/cuts.js";

export interface WeightedEdges extends Graph {
  weight: Ints;
  isDirected: boolean;
}

/** Pushes of flow along edges. Those of step k end at `ends[k]`. */
export interface Pushes {
  ends: Int32Array;
  arcs: Int32Array;
  amounts: Ints;
}

/** Step k visits `order[k]`. */
export interface SweepSteps extends Pushes {
  order: Int32Array;
}

/** A graph in the kernel's memory. `infinity` exceeds every cut. */
type Loaded = Session<typeof float64> & { edges: Address<EdgeList>; infinity: Int };

export function withGraph<T>(graph: WeightedEdges, monitor: ProgressMonitor, job: (loaded: Loaded) => T): T {
  const { nodeCount, from, to, weight, isDirected } = graph;
  const infinity = add(sum(weight), 1);
  const chosen = choice("cut", "contract", 4 * Number(infinity), from.length);
  return runKernel({ javascript: { float64, bigint }, webassembly }, chosen, monitor, "cutting", (kernel, memory) => {
    const weights = memory.fromAmounts(weight);
    const edges = kernel.edgeList(nodeCount, memory.fromInt32s(from), memory.fromInt32s(to), weights, isDirected);
    return job({ kernel, memory, edges, infinity });
  });
}

export function pushesOf(
  { kernel, memory }: Loaded,
  search: Address<AugmentingSearch>,
  ends: Address<Int32Array>,
): Pushes {
  const arcs = memory.int32s(kernel.logLength(search));
  const amounts = memory.amounts(kernel.logLength(search));
  kernel.readLog(search, arcs, amounts);
  return { ends: memory.toInt32s(ends), arcs: memory.toInt32s(arcs), amounts: memory.toAmounts(amounts) };
}

/** Groups of nodes, which are the nodes from then on, and the order that justifies them. Without an order, heavy edges do. */
export interface Contraction {
  order: Int32Array;
  groups: Int32Array;
}

/** A cut, given by the side that its edges leave. */
interface Cut {
  value: Int;
  side: Uint8Array;
}

export interface ProvedCut extends Cut {
  contractions: Contraction[];
  sweeps: SweepSteps[];
}

/** A contraction is worth its place in the certificate if it leaves at most this share of the edges. */
const MOST_LEFT = 0.6;

/** A graph that is contracted step by step, and the best cut so far. */
class Shrinking implements ProvedCut {
  value: Int;
  side: Uint8Array;
  readonly contractions: Contraction[] = [];
  readonly sweeps: SweepSteps[] = [];
  private edges: Address<EdgeList>;

  constructor(
    private readonly loaded: Loaded,
    private nodeCount: number,
    known: Cut,
  ) {
    this.edges = loaded.edges;
    this.value = known.value;
    this.side = known.side;
  }

  private get isOpen(): boolean {
    return this.value > 0 && this.nodeCount > 1;
  }

  /** Runs a part of the kernel that may find a lighter cut, and keeps that. */
  private improve<T>(job: (best: Address<Amounts>, side: Address<Uint8Array>) => T, isReversed = false): T {
    const { memory } = this.loaded;
    const best = memory.fromAmounts([this.value]);
    const marks = memory.bytes(this.nodeCount);
    const result = job(best, marks);
    const value = memory.toAmounts(best)[0];
    if (value < this.value) {
      const side = memory.toBytes(marks);
      this.value = value;
      this.side = this.contractions.reduceRight(expanded, isReversed ? side.map((mark) => 1 - mark) : side);
    }
    return result;
  }

  tryDegrees(edges = this.edges): void {
    if (this.isOpen)
      this.improve((best, side) => this.loaded.kernel.tryDegrees(edges, best, side), edges !== this.edges);
  }

  /** Contracts the groups if that shrinks the graph enough, and returns whether it did. */
  private contract(order: Address<Int32Array>, groups: Address<Int32Array>, groupCount: number): boolean {
    const { kernel, memory } = this.loaded;
    const rest = kernel.contract(this.edges, groups, groupCount);
    if (kernel.edgeCount(rest) > MOST_LEFT * kernel.edgeCount(this.edges)) return false;
    this.edges = rest;
    this.nodeCount = groupCount;
    this.contractions.push({ order: memory.toInt32s(order), groups: memory.toInt32s(groups) });
    this.tryDegrees();
    return true;
  }

  /** Only the cuts that are lighter than `heavy` are sure to survive this. Returns whether it has contracted any. */
  contractHeavyEdges(heavy: Int): boolean {
    const { kernel, memory } = this.loaded;
    const groups = memory.int32s(this.nodeCount);
    const groupCount = kernel.groupHeavy(this.edges, memory.amount(heavy), groups);
    return groupCount < this.nodeCount && this.contract(memory.int32s(0), groups, groupCount);
  }

  /** Nagamochi and Ibaraki's method (1992), for as long as it shrinks the graph quickly. */
  contractByOrders(): void {
    const { kernel, memory } = this.loaded;
    while (this.isOpen) {
      const order = memory.int32s(this.nodeCount);
      const groups = memory.int32s(this.nodeCount);
      const groupCount = this.improve((best, side) => kernel.groupByOrder(this.edges, best, side, order, groups));
      if (!this.contract(order, groups, groupCount)) return;
    }
  }

  /** Finds the lightest of the cuts that are left. A directed graph needs a second sweep, on its reverse. */
  sweep(isLogging: boolean, edges = this.edges): void {
    if (!this.isOpen) return;
    const { kernel, memory } = this.loaded;
    const order = memory.int32s(this.nodeCount);
    const ends = memory.int32s(this.nodeCount);
    const search = kernel.startSearch(edges, this.nodeCount, isLogging);
    this.improve((best, side) => kernel.sweepEdges(search, best, side, order, ends), edges !== this.edges);
    this.sweeps.push({ order: memory.toInt32s(order), ...pushesOf(this.loaded, search, ends) });
  }
}

/** A side of the contracted graph, as one of the graph before. */
function expanded(side: Uint8Array, { groups }: Contraction): Uint8Array {
  const before = new Uint8Array(groups.length);
  for (let node = 0; node < groups.length; node++) before[node] = side[groups[node]];
  return before;
}

const SAMPLED_EDGES = 255;
/** With this many edges for each node, a random graph is one large component and a few small ones. */
const HEAVY_EDGES_PER_NODE = 2;

/** The weight that enough edges reach to shrink the graph, as far as a sample shows. */
function commonWeight({ nodeCount, weight }: WeightedEdges): Int {
  const rank = Math.floor((SAMPLED_EDGES * HEAVY_EDGES_PER_NODE * nodeCount) / weight.length);
  const sample = Array.from({ length: SAMPLED_EDGES }, (_, k) => weight[scramble(k) % weight.length]);
  return rank < SAMPLED_EDGES ? sample.sort((a, b) => Number(b) - Number(a))[rank] : Infinity;
}

/** Guesses that the lightest cut weighs no more than many single edges. If that is wrong, it tries again with the cut that it has found. */
function undirectedCut(loaded: Loaded, nodeCount: number, known: Cut, guess: Int, isLogging: boolean): ProvedCut {
  const cut = new Shrinking(loaded, nodeCount, known);
  const restsOnGuess = cut.contractHeavyEdges(guess < known.value ? guess : known.value);
  cut.contractByOrders();
  cut.sweep(isLogging);
  return restsOnGuess && cut.value > guess ? undirectedCut(loaded, nodeCount, cut, Infinity, isLogging) : cut;
}

/** The lightest cut in a graph of two nodes or more. Contraction is quick while it works, and a sweep always finishes. */
export function lightestCut(graph: WeightedEdges, isLogging: boolean, monitor: ProgressMonitor): ProvedCut {
  const { value, side, contractions, sweeps } = withGraph(graph, monitor, (loaded): ProvedCut => {
    const cut = new Shrinking(loaded, graph.nodeCount, { value: loaded.infinity, side: new Uint8Array(0) });
    const ways = graph.isDirected ? [loaded.edges, loaded.kernel.reversed(loaded.edges)] : [loaded.edges];
    for (const edges of ways) cut.tryDegrees(edges);
    const contracts = cut.value > 0 && !graph.isDirected && forced.cut?.method !== "sweep";
    if (contracts) return undirectedCut(loaded, graph.nodeCount, cut, commonWeight(graph), isLogging);
    for (const edges of ways) cut.sweep(isLogging, edges);
    return cut;
  });
  return value > 0 ? { value, side, contractions, sweeps } : { value, side, contractions: [], sweeps: [] };
}

/** Step k brings a flow of `values[k]` from `terminals[2k]` to `terminals[2k + 1]`, and gives the tree an edge of that weight between `pairs[2k]` and `pairs[2k + 1]`. */
export interface TreeSteps extends Pushes {
  pairs: Int32Array;
  values: Ints;
  terminals: Int32Array;
  /** Pairs of nodes that are contracted into one during a step. Those of step k end at `standInEnds[k]`. */
  standIns: Int32Array;
  standInEnds: Int32Array;
}

/** A Gomory-Hu tree of an undirected graph. */
export function treeOfCuts(graph: WeightedEdges, isLogging: boolean, monitor: ProgressMonitor): TreeSteps {
  return withGraph(graph, monitor, (loaded) => {
    const { kernel, memory, edges, infinity } = loaded;
    const stepCount = graph.nodeCount - 1;
    const search = kernel.startSearch(edges, graph.nodeCount + 2 * stepCount, isLogging);
    const pairs = memory.int32s(2 * stepCount);
    const values = memory.amounts(stepCount);
    const terminals = memory.int32s(2 * stepCount);
    const ends = memory.int32s(stepCount);
    const standInEnds = memory.int32s(stepCount);
    const standIns = kernel.growTree(search, memory.amount(infinity), pairs, values, terminals, ends, standInEnds);
    return {
      ...pushesOf(loaded, search, ends),
      pairs: memory.toInt32s(pairs),
      values: memory.toAmounts(values),
      terminals: memory.toInt32s(terminals),
      standIns: memory.toInt32s(standIns),
      standInEnds: memory.toInt32s(standInEnds),
    };
  });
}
