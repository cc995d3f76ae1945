import { join, singletons } from "../../../core/disjoint-sets.js";
import { positionsWhere } from "../../../core/groups.js";
import { type Int, add } from "../../../core/integers.js";
import { type Claim, reject } from "../../../verify/claim.js";
import type { SpannedGraph } from "./instance.js";

/** Kruskal's method must be able to pick the tree, when tree edges win the ties. */
function checkMinimum(
  { nodeCount, from, to }: SpannedGraph,
  weights: Float64Array,
  childOf: Int32Array,
  base: number,
): void {
  const link = singletons(nodeCount);
  for (const edge of positionsWhere(from.length, () => true).sort(
    (a, b) => weights[a] - weights[b] || childOf[b] - childOf[a],
  )) {
    if (join(link, from[edge], to[edge]) && childOf[edge] === 0)
      reject(`with the new weights, edge ${edge + base} is lighter than a tree edge on its cycle`);
  }
}

/** Numbers the nodes so that each subtree is one run. */
function subtreeTest({ nodeCount, order, parent }: SpannedGraph): (node: number, top: number) => boolean {
  const [size, start, next] = [new Int32Array(nodeCount).fill(1), new Int32Array(nodeCount), new Int32Array(nodeCount)];
  const belowRoot = order.subarray(1);
  for (const node of belowRoot.slice().reverse()) size[parent[node]] += size[node];
  for (const node of belowRoot) {
    next[node] = start[node] = next[parent[node]] + 1;
    next[parent[node]] += size[node];
  }
  return (node, top) => start[node] >= start[top] && start[node] < start[top] + size[top];
}

export function check(graph: SpannedGraph, claim: Claim): void {
  const { from, to, weight, parentEdge } = graph;
  const { base } = claim;
  const weights = Float64Array.from(claim.integers("solution.weights", from.length), Number);
  const childOf = new Int32Array(from.length);
  for (let node = 1; node < graph.nodeCount; node++) childOf[parentEdge[node]] = node;
  let [lightest, heaviest] = [Infinity, 0];
  for (let edge = 0; edge < from.length; edge++) {
    lightest = Math.min(lightest, weight[edge]);
    heaviest = Math.max(heaviest, weight[edge]);
  }
  let cost: Int = 0;
  for (let edge = 0; edge < from.length; edge++) {
    if (weights[edge] < lightest || weights[edge] > heaviest)
      reject(`the new weight of edge ${edge + base} lies outside the range of the old weights`);
    cost = add(cost, Math.abs(weights[edge] - weight[edge]));
  }
  checkMinimum(graph, weights, childOf, base);
  claim.expectAnswer(cost, "the sum of the changes");

  const pairs = claim.rows("certificate.pairs", [from.length, from.length]);
  const isBelow = subtreeTest(graph);
  const paired = new Uint8Array(from.length);
  let forced: Int = 0;
  for (let k = 0; k < pairs.length; k += 2) {
    const [inner, outer] = [pairs[k], pairs[k + 1]];
    if (
      childOf[inner] === 0 ||
      childOf[outer] !== 0 ||
      isBelow(from[outer], childOf[inner]) === isBelow(to[outer], childOf[inner])
    ) {
      reject(`certificate.pairs: edge ${inner + base} is not a tree edge on the cycle of edge ${outer + base}`);
    }
    for (const edge of [inner, outer])
      if (paired[edge]++) reject(`certificate.pairs: edge ${edge + base} is paired twice`);
    forced = add(forced, weight[inner] - weight[outer]);
  }
  claim.expectAnswer(forced, "the sum of the differences in certificate.pairs");
}
