// A tree is a Gomory-Hu tree if each of its edges is a cut of its weight, and no lighter cut parts that edge's ends. A
// flow that shows the second part may treat a branch of the tree as one node, if the branch lies off the flow's path in
// the tree. For suppose that some cut X is lighter than a tree edge that it crosses, and that X splits the branch B
// behind another tree edge. Cuts are submodular: d(X ∪ B) + d(X ∩ B) ≤ d(X) + d(B). So X ∪ B or X ∩ B is such a cut
// too, and the tree edges that it crosses span less of the tree. A cut that spans least therefore splits no such
// branch.
import type { Graph } from "../../core/graph.js";
import { groupBy } from "../../core/groups.js";
import { type Claim, reject } from "../../verify/claim.js";
import { type Exact, abs, isBelow, isEqual, minus, plus, sign, times, written } from "../../verify/exact.js";
import { UnionFind } from "./check-orders.js";

/** The tree rooted at node 0. `jump` leads to an ancestor, in steps that let a search climb in logarithmic time. */
class Rooted {
  readonly order = [0];
  readonly parent: Int32Array;
  readonly edgeAbove: Int32Array;
  private readonly depth: Int32Array;
  private readonly jump: Int32Array;

  constructor(nodeCount: number, ends: Float64Array) {
    this.parent = new Int32Array(nodeCount);
    this.edgeAbove = new Int32Array(nodeCount);
    this.depth = new Int32Array(nodeCount);
    this.jump = new Int32Array(nodeCount);
    const { order, parent, depth, jump } = this;
    const { first, items } = groupBy(Int32Array.from(ends), nodeCount);
    for (const node of order) {
      for (const end of items.subarray(first[node], first[node + 1])) {
        const child = ends[end ^ 1];
        if (child === 0 || depth[child] > 0) continue;
        const above = jump[node];
        parent[child] = node;
        depth[child] = depth[node] + 1;
        jump[child] = depth[node] - depth[above] === depth[above] - depth[jump[above]] ? jump[above] : node;
        this.edgeAbove[child] = end >> 1;
        order.push(child);
      }
    }
    if (order.length < nodeCount || ends.length !== 2 * nodeCount - 2)
      reject("solution.tree is no tree of all the nodes");
  }

  /** The lowest common ancestor. */
  commonAncestor(first: number, second: number): number {
    const { parent, depth, jump } = this;
    let low = depth[first] > depth[second] ? first : second;
    let high = first + second - low;
    while (depth[low] > depth[high]) low = depth[jump[low]] >= depth[high] ? jump[low] : parent[low];
    while (low !== high) {
      const up = jump[low] === jump[high] ? parent : jump;
      low = up[low];
      high = up[high];
    }
    return low;
  }

  /**
   * The node of the path from `start` to `end` that is nearest to `node`. Two of the three lowest common ancestors are
   * equal, and it is the third.
   */
  private nearest(node: number, start: number, end: number): number {
    return this.commonAncestor(start, end) ^ this.commonAncestor(node, start) ^ this.commonAncestor(node, end);
  }

  /** Whether the path between `first` and `second` shares a node with that between `start` and `end`. */
  pathsMeet(first: number, second: number, start: number, end: number): boolean {
    const nearest = this.nearest(first, start, end);
    return this.nearest(nearest, first, second) === nearest;
  }
}

function checkCuts({ nodeCount, from, to }: Graph, weights: Exact[], tree: Rooted, claimed: Exact[]): void {
  const leaving = new Array<Exact>(nodeCount).fill(0);
  weights.forEach((weight, edge) => {
    const top = tree.commonAncestor(from[edge], to[edge]);
    for (const node of [from[edge], to[edge]]) leaving[node] = plus(leaving[node], weight);
    leaving[top] = minus(leaving[top], times(2, weight));
  });
  for (const node of tree.order.slice(1).reverse()) {
    const weight = claimed[tree.edgeAbove[node]];
    if (!isEqual(leaving[node], weight))
      reject(`an edge of solution.tree weighs ${written(weight)}, but its cut weighs ${written(leaving[node])}`);
    leaving[tree.parent[node]] = plus(leaving[tree.parent[node]], leaving[node]);
  }
}

/** Checks a flow against the weights, and returns each node's excess. */
function excessesOf({ from, to }: Graph, weights: Exact[], claim: Claim): Map<number, Exact> {
  const edges = claim.rows("edges", [from.length]);
  const flows = new Map<number, Exact>();
  const excesses = new Map<number, Exact>();
  claim.numbers("amounts", edges.length).forEach((amount, k) => {
    const edge = edges[k];
    flows.set(edge, plus(flows.get(edge) ?? 0, amount));
    excesses.set(from[edge], minus(excesses.get(from[edge]) ?? 0, amount));
    excesses.set(to[edge], plus(excesses.get(to[edge]) ?? 0, amount));
  });
  for (const [edge, flow] of flows)
    if (isBelow(weights[edge], abs(flow))) reject(`certificate.flows: edge ${edge + claim.base} carries too much`);
  return excesses;
}

/**
 * Contracts branches, by moving each node's excess to its stand-in. Returns the ends of the tree path that the branches
 * must avoid.
 */
function contractBranches(excesses: Map<number, Exact>, tree: Rooted, claim: Claim): Float64Array {
  const nodeCount = tree.order.length;
  const between = claim.rows("between", [nodeCount]);
  if (between.length !== 2) reject("certificate.flows: a flow is not between two nodes");
  const pairs = claim.rows("standIns", [nodeCount, nodeCount]);
  for (let at = 0; at < pairs.length; at += 2) {
    const node = pairs[at];
    const standIn = pairs[at + 1];
    if (tree.pathsMeet(node, standIn, between[0], between[1]))
      reject("certificate.flows: a node and its stand-in are not in one branch beside the flow");
    const excess = excesses.get(node) ?? 0;
    excesses.delete(node);
    excesses.set(standIn, plus(excesses.get(standIn) ?? 0, excess));
  }
  return between;
}

/** A flow that ends at one node. */
function flowOf(
  graph: Graph,
  weights: Exact[],
  tree: Rooted,
  claim: Claim,
): { sink: number; sources: number[]; value: Exact } {
  const excesses = excessesOf(graph, weights, claim);
  const between = claim.has("standIns") ? contractBranches(excesses, tree, claim) : undefined;
  const sinks = [...excesses.keys()].filter((node) => sign(excesses.get(node) ?? 0) > 0);
  const sources = [...excesses.keys()].filter((node) => sign(excesses.get(node) ?? 0) < 0);
  if (sinks.length !== 1 || (between && between[1] !== sinks[0]))
    reject("certificate.flows: a flow does not end at its one sink");
  if (between) sources.push(between[0]);
  return { sink: sinks[0], sources, value: excesses.get(sinks[0]) ?? 0 };
}

/**
 * The flows come by falling value. Nodes share a class once it is shown that no cut lighter than the latest value parts them.
 * A flow from within one class puts its sink in that class.
 */
export function checkTree(graph: Graph, weights: Exact[], claim: Claim): void {
  const { nodeCount } = graph;
  const [ends, claimed] = claim.triples("solution.tree", [nodeCount, nodeCount]);
  const tree = new Rooted(nodeCount, ends);
  checkCuts(graph, weights, tree, claimed);
  if (claimed.some((weight, k) => k > 0 && isBelow(weight, claimed[k - 1])))
    reject("the weights of solution.tree do not rise");
  if (!isEqual(claim.number("answer"), claimed[0] ?? 0)) reject("the answer is not the tree's lightest edge");

  const classes = new UnionFind(nodeCount);
  let unproved = claimed.length - 1;
  const requireProvedAbove = (value: Exact): void => {
    for (; unproved >= 0 && isBelow(value, claimed[unproved]); unproved--)
      if (classes.of(ends[2 * unproved]) !== classes.of(ends[2 * unproved + 1]))
        reject(`certificate.flows do not prove edge ${unproved + claim.base} of the tree`);
  };
  for (const each of claim.each("certificate.flows")) {
    const { sink, sources, value } = flowOf(graph, weights, tree, each);
    requireProvedAbove(value);
    if (sources.some((node) => classes.of(node) !== classes.of(sources[0])))
      reject("certificate.flows: a flow starts at nodes that no earlier flows hold together");
    classes.merge(sink, sources[0]);
  }
  requireProvedAbove(0);
}
