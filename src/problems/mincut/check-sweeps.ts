// Replays the preflows of Hao and Orlin's method, which show that no cut is lighter.
import { type Claim, reject } from "../../verify/claim.js";
import { type Exact, isBelow, minus, negated, plus, sign, smaller } from "../../verify/exact.js";
import { type Groups, groupBy } from "../../core/groups.js";
import type { Graph } from "../../core/graph.js";
import type { CutProblem } from "./shape.js";
import { orderOf } from "./check-orders.js";

/** An arc carries from minus `backwards` up to `forwards`. */
export interface Arcs extends Graph {
  forwards: (arc: number) => Exact;
  backwards: (arc: number) => Exact;
}

/**
 * A preflow from a growing set of sources. While no other node has a negative excess, every cut between the sources and
 * a node weighs at least that node's excess.
 */
class Replay {
  /** The least excess that a node had at its turn. */
  least: Exact = Infinity;
  private readonly flows: Exact[];
  private readonly excess: Exact[];
  private readonly isSource: Uint8Array;
  private readonly leaving: Groups;
  private readonly entering: Groups;
  private readonly pushed: Float64Array;
  private readonly amounts: Exact[];
  private readonly ends: ArrayLike<unknown>;
  private step = 0;
  private done = 0;

  constructor(
    private readonly arcs: Arcs,
    sweep: Claim,
    stepCount: number,
  ) {
    const { nodeCount, from, to } = arcs;
    this.flows = new Array<Exact>(from.length).fill(0);
    this.excess = new Array<Exact>(nodeCount).fill(0);
    this.isSource = new Uint8Array(nodeCount);
    this.leaving = groupBy(from, nodeCount);
    this.entering = groupBy(to, nodeCount);
    this.pushed = sweep.rows("edges", [from.length]);
    this.amounts = sweep.numbers("amounts", this.pushed.length);
    this.ends = sweep.list("ends", stepCount);
    if ((this.ends[stepCount - 1] ?? 0) !== this.pushed.length) reject("a sweep's steps do not end with its pushes");
  }

  restart(): void {
    this.flows.fill(0);
    this.excess.fill(0);
    this.isSource.fill(0);
  }

  /** Makes a node a source, which fills its arcs. */
  join(node: number): void {
    const { arcs, flows, excess, leaving, entering } = this;
    this.isSource[node] = 1;
    for (const arc of leaving.items.subarray(leaving.first[node], leaving.first[node + 1]))
      if (!this.isSource[arcs.to[arc]])
        excess[arcs.to[arc]] = plus(excess[arcs.to[arc]], minus(arcs.forwards(arc), flows[arc]));
    for (const arc of entering.items.subarray(entering.first[node], entering.first[node + 1]))
      if (!this.isSource[arcs.from[arc]])
        excess[arcs.from[arc]] = plus(excess[arcs.from[arc]], plus(arcs.backwards(arc), flows[arc]));
  }

  /** Makes the pushes of the next step. */
  advance(): void {
    const { arcs, flows, excess, isSource, pushed, amounts, done } = this;
    const end = this.ends[this.step++] as number;
    if (!Number.isInteger(end) || end < done || end > pushed.length) reject("a sweep's ends are not rising counts");
    for (let k = done; k < end; k++) {
      const arc = pushed[k];
      if (isSource[arcs.from[arc]] || isSource[arcs.to[arc]]) reject("a sweep pushes flow at one of its sources");
      flows[arc] = plus(flows[arc], amounts[k]);
      excess[arcs.from[arc]] = minus(excess[arcs.from[arc]], amounts[k]);
      excess[arcs.to[arc]] = plus(excess[arcs.to[arc]], amounts[k]);
    }
    for (const arc of pushed.subarray(done, end)) {
      if (isBelow(arcs.forwards(arc), flows[arc]) || isBelow(arcs.backwards(arc), negated(flows[arc])))
        reject("a sweep puts more flow on an edge than it carries");
      if (sign(excess[arcs.from[arc]]) < 0 || sign(excess[arcs.to[arc]]) < 0)
        reject("a sweep takes more flow from a node than it has");
    }
    this.done = end;
  }

  visit(node: number): void {
    this.advance();
    this.least = smaller(this.least, this.excess[node]);
    this.join(node);
  }
}

/** One sweep for an undirected graph, and for a directed one a second on its reverse. Each has every node once, and both the same roots first. */
export function sweepsOf(
  { nodeCount, from, to, directed }: Graph & { directed: boolean },
  claim: Claim,
  rootCount: number,
): { graph: Graph; sweep: Claim; order: Float64Array }[] {
  claim.list("certificate.sweeps", directed ? 2 : 1);
  const sweeps = claim.each("certificate.sweeps").map((sweep, isReversed) => {
    const graph = isReversed ? { nodeCount, from: to, to: from } : { nodeCount, from, to };
    return { graph, sweep, order: orderOf(sweep, nodeCount) };
  });
  if (new Set(sweeps.map(({ order }) => order.subarray(0, rootCount).join())).size > 1)
    reject("the two sweeps start from different nodes");
  return sweeps;
}

/**
 * A lower bound on every cut. In the sweep's order, any cut has a first node on the far side, and so separates it from
 * all earlier nodes.
 */
export function boundOnEdges(problem: Graph & { directed: boolean }, weights: Exact[], claim: Claim): Exact {
  if (problem.nodeCount === 1) return Infinity;
  const forwards = (edge: number): Exact => weights[edge];
  const backwards = problem.directed ? (): Exact => 0 : forwards;
  const bounds = sweepsOf(problem, claim, 1).map(({ graph, sweep, order }) => {
    const replay = new Replay({ ...graph, forwards, backwards }, sweep, order.length);
    replay.advance();
    replay.join(order[0]);
    for (const node of order.subarray(1)) replay.visit(node);
    return replay.least;
  });
  return bounds.reduce(smaller);
}

/** Node v has the entry v and the exit n + v. The arcs are the edges, then if undirected their reverses, then the nodes. */
function splitNodes({ nodeCount, from, to }: Graph, directed: boolean): Arcs {
  const [tails, heads] = directed
    ? [[from], [to]]
    : [
        [from, to],
        [to, from],
      ];
  const edgeCount = tails.length * from.length;
  const endOf = (lists: Int32Array[], shift: number): Int32Array =>
    new Int32Array(edgeCount + nodeCount).map((_, arc) =>
      arc < edgeCount
        ? lists[Math.floor(arc / from.length)][arc % from.length] + shift
        : arc - edgeCount + nodeCount - shift,
    );
  return {
    nodeCount: 2 * nodeCount,
    from: endOf(tails, nodeCount),
    to: endOf(heads, 0),
    forwards: (arc) => (arc < edgeCount ? Infinity : 1),
    backwards: () => 0,
  };
}

/**
 * A lower bound on the node connectivity, by Even's method. A separator with fewer nodes than there are roots misses
 * some first root. Either it separates that root from a later one, which that root's own round rules out, or it
 * separates all the roots from some other node, which the last round rules out.
 */
export function boundOnNodes(problem: CutProblem, claim: Claim): Exact {
  const { nodeCount, directed } = problem;
  const roots = claim.integer("certificate.rootCount") as number;
  if (!(roots >= 1 && roots < nodeCount)) reject(`certificate.rootCount: expected 1 to ${nodeCount - 1}`);
  const bounds = sweepsOf(problem, claim, roots).map(({ graph, sweep, order }) => {
    const replay = new Replay(splitNodes(graph, directed), sweep, (roots * (roots - 1)) / 2 + nodeCount - roots);
    for (let round = 0; round <= roots; round++) {
      const sources = order.subarray(0, Math.min(round + 1, roots));
      replay.restart();
      for (const node of sources) replay.join(node);
      if (round < roots) replay.join(nodeCount + order[round]);
      for (const node of order.subarray(sources.length, round < roots ? roots : nodeCount)) replay.visit(node);
    }
    return replay.least;
  });
  return bounds.reduce(smaller, roots);
}
