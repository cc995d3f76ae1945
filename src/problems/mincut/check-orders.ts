// Nagamochi and Ibaraki's lemma. In a maximum adjacency order, which always takes the node most heavily joined to the
// earlier ones, no cut between an edge's ends is lighter than all the edges so far into its later end. That still holds
// up to a cap, if all weights beyond the cap count as equal.
import { type Claim, reject } from "../../verify/claim.js";
import { type Exact, isBelow, plus, smaller } from "../../verify/exact.js";
import type { Graph } from "../../core/graph.js";
import { groupBy } from "../../core/groups.js";

/** Disjoint sets of its own, since a checker may not use those that solvers do. */
export class UnionFind {
  private readonly link: Int32Array;

  constructor(count: number) {
    this.link = new Int32Array(count).map((_, node) => node);
  }

  of(member: number): number {
    const { link } = this;
    let node = member;
    for (; link[node] !== node; node = link[node]) link[node] = link[link[node]];
    return node;
  }

  merge(first: number, second: number): void {
    this.link[this.of(first)] = this.of(second);
  }
}

export function orderOf(claim: Claim, nodeCount: number): Float64Array {
  return claim.set("order", nodeCount).includes(0) ? reject("an order lacks a node") : claim.rows("order", [nodeCount]);
}

/** Groups the positions in the order that no cut below the cap separates. */
function classesOf(nodeCount: number, early: Int32Array, late: Int32Array, weights: Exact[], cap: Exact): UnionFind {
  const { first, items } = groupBy(early, nodeCount);
  const edgesAt = (place: number): number[] =>
    Array.from(items.subarray(first[place], first[place + 1])).filter((edge) => late[edge] > place);
  const joined = new Array<Exact>(nodeCount).fill(0);
  const soFar = new Array<Exact>(weights.length).fill(0);
  const classes = new UnionFind(nodeCount);
  for (let place = 0; place < nodeCount; place++) {
    for (const edge of edgesAt(place)) {
      soFar[edge] = smaller(cap, plus(joined[late[edge]], weights[edge]));
      joined[late[edge]] = soFar[edge];
      if (!isBelow(soFar[edge], cap)) classes.merge(place, late[edge]);
    }
  }
  // The later places that are each less joined than all before them, the nearest last.
  const lows: number[] = [];
  for (let place = nodeCount - 1; place >= 0; place--) {
    for (const edge of edgesAt(place)) {
      let low = 0;
      for (let high = lows.length - 1; low < high;) {
        const middle = (low + high) >> 1;
        if (lows[middle] <= late[edge]) high = middle;
        else low = middle + 1;
      }
      if (isBelow(joined[lows[low]], soFar[edge]))
        reject("an order takes a node before one that is joined more heavily");
    }
    while (lows.length > 0 && !isBelow(joined[lows[lows.length - 1]], joined[place])) lows.pop();
    lows.push(place);
  }
  return classes;
}

/** Names each node's class. No cut below the cap parts a class, as the order shows, or else the edges that reach the cap. */
function classOfNode(
  { nodeCount, from, to }: Graph,
  weights: Exact[],
  cap: Exact,
  claim: Claim,
): (node: number) => number {
  if (claim.rows("order", [nodeCount]).length === 0) {
    const heavy = new UnionFind(nodeCount);
    for (let edge = 0; edge < from.length; edge++) if (!isBelow(weights[edge], cap)) heavy.merge(from[edge], to[edge]);
    return (node) => heavy.of(node);
  }
  const place = new Int32Array(nodeCount);
  orderOf(claim, nodeCount).forEach((node, k) => (place[node] = k));
  const early = from.map((node, edge) => Math.min(place[node], place[to[edge]]));
  const late = from.map((node, edge) => Math.max(place[node], place[to[edge]]));
  const classes = classesOf(nodeCount, early, late, weights, cap);
  return (node) => classes.of(place[node]);
}

/** The graph of a contraction's groups, which has every cut below the cap. */
export function contracted(graph: Graph, weights: Exact[], cap: Exact, claim: Claim): Graph {
  const { nodeCount, from, to } = graph;
  const classOf = classOfNode(graph, weights, cap, claim);
  const groups = claim.rows("groups", [nodeCount]);
  if (groups.length !== nodeCount) reject("a contraction does not give each node a group");
  const classOfGroup = new Map<number, number>();
  groups.forEach((group, node) => {
    if (!classOfGroup.has(group)) classOfGroup.set(group, classOf(node));
    if (classOf(node) !== classOfGroup.get(group)) reject("a contraction groups nodes that a lighter cut may part");
  });
  const groupCount = classOfGroup.size;
  if (groups.some((group) => group >= groupCount)) reject("a contraction's groups have gaps in their numbers");
  return { nodeCount: groupCount, from: from.map((node) => groups[node]), to: to.map((node) => groups[node]) };
}
