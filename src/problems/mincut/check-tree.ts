// A tree holds all minimum cuts if each of its edges is a cut of its weight, and no lighter cut parts that edge's ends.
import type { Graph } from "../../core/graph.js";
import { groupBy } from "../../core/groups.js";
import { type Claim, reject } from "../../verify/claim.js";
import { type Exact, abs, isBelow, isEqual, minus, plus, sign, times, written } from "../../verify/exact.js";
import { Classes } from "./check-orders.js";

/** The tree hung from node 0. `jump` leads to an ancestor, in steps that let a search climb in logarithmic time. */
class Rooted {
  readonly order = [0];
  readonly parent: Int32Array;
  readonly edgeAbove: Int32Array;
  private readonly depth: Int32Array;
  private readonly jump: Int32Array;

  constructor(nodeCount: number, ends: Float64Array) {
    [this.parent, this.edgeAbove, this.depth, this.jump] = [0, 1, 2, 3].map(() => new Int32Array(nodeCount));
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

  meeting(first: number, second: number): number {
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
}

function checkCuts({ nodeCount, from, to }: Graph, weights: Exact[], ends: Float64Array, claimed: Exact[]): void {
  const tree = new Rooted(nodeCount, ends);
  const leaving = new Array<Exact>(nodeCount).fill(0);
  weights.forEach((weight, edge) => {
    const top = tree.meeting(from[edge], to[edge]);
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

/** A flow within the weights that ends at one node. */
function flowOf({ from, to }: Graph, weights: Exact[], claim: Claim): { sink: number; givers: number[]; value: Exact } {
  const edges = claim.rows("edges", [from.length]);
  const [flows, gains] = [0, 1].map(() => new Map<number, Exact>());
  claim.numbers("amounts", edges.length).forEach((amount, k) => {
    const edge = edges[k];
    flows.set(edge, plus(flows.get(edge) ?? 0, amount));
    gains.set(from[edge], minus(gains.get(from[edge]) ?? 0, amount));
    gains.set(to[edge], plus(gains.get(to[edge]) ?? 0, amount));
  });
  for (const [edge, flow] of flows)
    if (isBelow(weights[edge], abs(flow))) reject(`certificate.flows: edge ${edge + claim.base} carries too much`);
  const [sinks, givers] = [1, -1].map((way) => [...gains.keys()].filter((node) => sign(gains.get(node) ?? 0) === way));
  if (sinks.length !== 1) reject("certificate.flows: a flow does not end at one node");
  return { sink: sinks[0], givers, value: gains.get(sinks[0]) ?? 0 };
}

/**
 * The flows come by falling value. Nodes share a class once it is shown that no cut lighter than the latest value parts them.
 * A flow from within one class puts its sink in that class.
 */
export function checkTree(graph: Graph, weights: Exact[], claim: Claim): void {
  const { nodeCount } = graph;
  const [ends, claimed] = claim.triples("solution.tree", [nodeCount, nodeCount]);
  checkCuts(graph, weights, ends, claimed);
  if (claimed.some((weight, k) => k > 0 && isBelow(weight, claimed[k - 1])))
    reject("the weights of solution.tree do not rise");
  if (!isEqual(claim.number("answer"), claimed[0] ?? 0)) reject("the answer is not the tree's lightest edge");

  const classes = new Classes(nodeCount);
  let unproved = claimed.length - 1;
  const demandAbove = (value: Exact): void => {
    for (; unproved >= 0 && isBelow(value, claimed[unproved]); unproved--)
      if (classes.of(ends[2 * unproved]) !== classes.of(ends[2 * unproved + 1]))
        reject(`certificate.flows do not prove edge ${unproved + claim.base} of the tree`);
  };
  for (const each of claim.each("certificate.flows")) {
    const { sink, givers, value } = flowOf(graph, weights, each);
    demandAbove(value);
    if (givers.some((node) => classes.of(node) !== classes.of(givers[0])))
      reject("certificate.flows: a flow starts at nodes that no earlier flows hold together");
    classes.merge(sink, givers[0]);
  }
  demandAbove(0);
}
