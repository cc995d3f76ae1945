import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { type i32, int32s } from "../../shared/kernel.js";
import { AugmentingSearch } from "./augmenting-search.js";
import { CutGraph, EdgeList } from "./cut-graph.js";
import { CutTree } from "./cut-tree.js";
import { Sweep } from "./sweep-nodes.js";

export { contract, groupHeavy } from "./contraction.js";

export function edgeList(
  nodeCount: i32,
  from: Int32Array,
  to: Int32Array,
  weight: Amounts,
  isDirected: boolean,
): EdgeList {
  return new EdgeList(nodeCount, from.length, from, to, weight, int32s(0), isDirected);
}

export function reversed(edges: EdgeList): EdgeList {
  return edgeList(edges.nodeCount, edges.to, edges.from, edges.weight, true);
}

export function edgeCount(edges: EdgeList): i32 {
  return edges.edgeCount;
}

/** The graph has room for `mostNodes`. */
export function startSearch(edges: EdgeList, mostNodes: i32, isLogging: boolean): AugmentingSearch {
  return new AugmentingSearch(new CutGraph(edges, mostNodes, true), isLogging);
}

// The next four lower `best`, which is one amount, if they find a lighter cut. Then they mark the `side` that it leaves.

/** Tries the cuts around all nodes but one. */
export function tryDegrees(edges: EdgeList, best: Amounts, side: Uint8Array): void {
  const { nodeCount, edgeCount, from, to, weight, isDirected } = edges;
  const entering = amounts(nodeCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    if (from[edge] === to[edge]) continue;
    entering[to[edge]] += weight[edge];
    if (!isDirected) entering[from[edge]] += weight[edge];
  }
  let lightest = 0;
  for (let node = 1; node < nodeCount; node++) if (entering[node] < entering[lightest]) lightest = node;
  if (entering[lightest] >= best[0]) return;
  best[0] = entering[lightest];
  side.fill(1);
  side[lightest] = 0;
}

/** Tries the cuts along a maximum adjacency order, and groups nodes that no lighter cut parts. Returns the number of groups. */
export function groupByOrder(
  edges: EdgeList,
  best: Amounts,
  side: Uint8Array,
  order: Int32Array,
  groups: Int32Array,
): i32 {
  const sweep = new Sweep(new AugmentingSearch(new CutGraph(edges, edges.nodeCount, false), false), best[0]);
  const count = sweep.groupAll(order, groups);
  sweep.writeSide(side);
  best[0] = sweep.best;
  return count;
}

/** Tries all cuts that leave a side with node 0. */
export function sweepEdges(
  search: AugmentingSearch,
  best: Amounts,
  side: Uint8Array,
  order: Int32Array,
  ends: Int32Array,
): void {
  const sweep = new Sweep(search, best[0]);
  sweep.visitAll(order, ends);
  sweep.writeSide(side);
  best[0] = sweep.best;
}

/**
 * The same for a graph whose node v is split into the entry v and the exit n + v, by Even's method (1975). Each of the
 * first `rootCount` nodes of the `usual` order sweeps over the later ones of these roots. Then they all sweep over the rest.
 */
export function sweepEntries(
  search: AugmentingSearch,
  best: Amounts,
  side: Uint8Array,
  usual: Int32Array,
  rootCount: i32,
  order: Int32Array,
  ends: Int32Array,
): void {
  const sweep = new Sweep(search, best[0]);
  const count = order.length;
  let step = 0;
  order.set(usual);
  for (let root = 0; root < rootCount - 1; root++) {
    for (let k = 0; k <= root; k++) sweep.join(order[k]);
    sweep.join(count + order[root]);
    for (let k = root + 1; k < rootCount; k++) {
      sweep.visit(order[k]);
      if (search.isLogging) ends[step++] = search.logLength;
    }
    sweep.writeSide(side);
    sweep.restart();
  }
  for (let k = 0; k < rootCount; k++) sweep.join(order[k]);
  for (let k = rootCount, next = rootCount; k < count; k++) {
    while (search.isSource[usual[next]] !== 0) next++;
    order[k] = sweep.visitNext(usual[next], count);
    if (search.isLogging) ends[step++] = search.logLength;
  }
  sweep.writeSide(side);
  best[0] = sweep.best;
}

/** Takes the arguments of `CutTree`'s constructor and of its `grow`, and returns the stand-ins. */
export function growTree(
  search: AugmentingSearch,
  infinity: Amount,
  pairs: Int32Array,
  values: Amounts,
  terminals: Int32Array,
  ends: Int32Array,
  standInEnds: Int32Array,
): Int32Array {
  const tree = new CutTree(search, infinity, search.isLogging);
  tree.grow(pairs, values, terminals, ends, standInEnds);
  return tree.standIns;
}

export function logLength(search: AugmentingSearch): i32 {
  return search.logLength;
}

/** Each push by its edge of the input. One against the edge's direction is negative. */
export function readLog(search: AugmentingSearch, edges: Int32Array, sizes: Amounts): void {
  const { graph, loggedArcs, loggedAmounts } = search;
  const { given } = graph.edges;
  for (let k = 0; k < edges.length; k++) {
    const origin = graph.origin[loggedArcs[k]];
    edges[k] = given.length > 0 ? given[origin >> 1] : origin >> 1;
    sizes[k] = (origin & 1) === 0 ? loggedAmounts[k] : ZERO - loggedAmounts[k];
  }
}
