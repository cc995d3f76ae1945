import { refuseAt } from "../../../core/errors.js";
import { Claim, reject } from "../../../verify/claim.js";
import { type Exact, nearest, plus, total } from "../../../verify/exact.js";
import { givenCount, givenEdges, givenFields, givenList, givenPositions, givenTuples } from "../../../verify/given.js";
import type { Checker } from "../../../verify/result.js";
import type { SpannedGraph } from "./instance.js";
import { TREE_SHAPE, type TreeInput, type TreeTypes } from "./shape.js";

type Given = Pick<SpannedGraph, "nodeCount" | "from" | "to" | "weight" | "treeEnds">;

/**
 * The tree rooted at node 0, with preorder times: v is in the subtree of u exactly when entry[u] ≤ entry[v] < exit[u].
 */
interface RootedTree {
  /** Each tree edge's lower end, and 0 for any other edge. */
  childOf: Int32Array;
  entry: Int32Array;
  exit: Int32Array;
}

/** A depth-first search over the tree's own list of ends. Of parallel edges, which then weigh the same, the last is the tree's. */
function rootTree({ nodeCount, from, to, weight, treeEnds }: Given): RootedTree {
  const lastEnd = new Int32Array(nodeCount).fill(-1);
  const earlierEnd = new Int32Array(treeEnds.length);
  treeEnds.forEach((node, end) => {
    earlierEnd[end] = lastEnd[node];
    lastEnd[node] = end;
  });
  const parent = new Int32Array(nodeCount).fill(-1);
  const entry = new Int32Array(nodeCount).fill(-1);
  const exit = new Int32Array(nodeCount).fill(-1);
  const edgeAbove = new Int32Array(nodeCount).fill(-1);
  let clock = 1;
  entry[0] = 0;
  for (let node = 0; node >= 0;) {
    const end = lastEnd[node];
    if (end < 0) {
      exit[node] = clock;
      node = parent[node];
      continue;
    }
    lastEnd[node] = earlierEnd[end];
    const next = treeEnds[end ^ 1];
    if (entry[next] >= 0) continue;
    parent[next] = node;
    entry[next] = clock++;
    node = next;
  }
  const childOf = new Int32Array(from.length);
  for (let edge = from.length - 1; edge >= 0; edge--) {
    let child = parent[to[edge]] === from[edge] ? to[edge] : 0;
    if (parent[from[edge]] === to[edge]) child = from[edge];
    if (child > 0 && edgeAbove[child] < 0) {
      edgeAbove[child] = edge;
      childOf[edge] = child;
    }
    if (child > 0 && weight[edge] !== weight[edgeAbove[child]])
      refuseAt("treeEdges", `edge ${edge} is parallel to a tree edge of another weight`);
  }
  if (edgeAbove.includes(-1, 1)) refuseAt("treeEdges", "expected edges of the graph that join all its nodes");
  return { childOf, entry, exit };
}

/** Kruskal's method must be able to pick the tree, when tree edges win the ties. */
function checkMinimum({ nodeCount, from, to }: Given, weights: number[], childOf: Int32Array, base: number): void {
  const above = new Int32Array(nodeCount).fill(-1);
  const findRoot = (start: number): number => {
    let top = start;
    while (above[top] >= 0) top = above[top];
    for (let node = start; node !== top;) {
      const next = above[node];
      above[node] = top;
      node = next;
    }
    return top;
  };
  for (const edge of Int32Array.from(from.keys()).sort((a, b) => weights[a] - weights[b] || childOf[b] - childOf[a])) {
    const one = findRoot(from[edge]);
    const other = findRoot(to[edge]);
    if (one === other) continue;
    if (childOf[edge] === 0)
      reject(`with the new weights, edge ${edge + base} is lighter than a tree edge on its cycle`);
    above[one] = other;
  }
}

/**
 * The dual bound, Σ (weight of the tree edge − weight of the other) over edge-disjoint pairs: in each, the tree edge
 * must end up no heavier.
 */
function forcedChange({ from, to, weight }: Given, { childOf, entry, exit }: RootedTree, claim: Claim): Exact {
  const pairs = claim.rows("certificate.pairs", [from.length, from.length]);
  const isInSubtree = (node: number, top: number): boolean => entry[node] >= entry[top] && entry[node] < exit[top];
  const isPaired = new Uint8Array(from.length);
  let forced: Exact = 0;
  for (let k = 0; k < pairs.length; k += 2) {
    const treeEdge = pairs[k];
    const otherEdge = pairs[k + 1];
    if (
      childOf[treeEdge] === 0 ||
      childOf[otherEdge] !== 0 ||
      isInSubtree(from[otherEdge], childOf[treeEdge]) === isInSubtree(to[otherEdge], childOf[treeEdge])
    )
      reject(
        `certificate.pairs: edge ${treeEdge + claim.base} is not a tree edge on the cycle of edge ${otherEdge + claim.base}`,
      );
    for (const edge of [treeEdge, otherEdge]) {
      if (isPaired[edge]) reject(`certificate.pairs: edge ${edge + claim.base} is paired twice`);
      isPaired[edge] = 1;
    }
    forced = plus(forced, weight[treeEdge] - weight[otherEdge]);
  }
  return forced;
}

export function check(graph: Given, claim: Claim): void {
  const rooted = rootTree(graph);
  const old = Array.from(graph.weight);
  const weights = claim.integers("solution.weights", old.length).map(nearest);
  const lightest = old.reduce((a, b) => Math.min(a, b), Infinity);
  const heaviest = old.reduce((a, b) => Math.max(a, b), 0);
  const outside = weights.findIndex((own) => own < lightest || own > heaviest);
  if (outside >= 0) reject(`the new weight of edge ${outside + claim.base} lies outside the range of the old weights`);
  checkMinimum(graph, weights, rooted.childOf, claim.base);
  claim.expectAnswer(total(weights.map((own, edge) => Math.abs(own - old[edge]))), "the sum of the changes");
  claim.expectAnswer(forcedChange(graph, rooted, claim), "the sum of the differences in certificate.pairs");
}

export const TREE_CHECKER: Checker<TreeTypes, Given> = {
  shape: TREE_SHAPE,
  given(input: TreeInput) {
    const nodeCount = givenCount(givenFields(input, "the input").nodeCount, "nodeCount");
    const { from, to, amounts } = givenEdges(input.edges, "edges", nodeCount);
    const [ones, others] = givenTuples(givenList(input.treeEdges, "treeEdges", nodeCount - 1), "treeEdges", 2);
    const treeEnds = givenPositions(
      ones.flatMap((one, k) => [one, others[k]]),
      "treeEdges",
      nodeCount,
    );
    return [{ nodeCount, from, to, weight: amounts, treeEnds }, {}];
  },
  check,
};
