// Puts nodes in groups, by disjoint sets, and makes the graph whose nodes are the groups.
import { type Amount, amounts } from "../../shared/float64.js";
import { type i32, int32s } from "../../shared/kernel.js";
import { EdgeList } from "./cut-graph.js";

/** Each node's link towards the root of its set. */
export function singletons(count: i32): Int32Array {
  const link = int32s(count);
  for (let node = 0; node < count; node++) link[node] = node;
  return link;
}

export function findRoot(link: Int32Array, member: i32): i32 {
  let node = member;
  for (; link[node] !== node; node = link[node]) link[node] = link[link[node]];
  return node;
}

/** Gives each node the number of its set, and returns how many sets there are. */
export function numberSets(link: Int32Array, groups: Int32Array): i32 {
  let count = 0;
  for (let node = 0; node < link.length; node++) if (link[node] === node) groups[node] = count++;
  for (let node = 0; node < link.length; node++) groups[node] = groups[findRoot(link, node)];
  return count;
}

/** Groups the ends of each edge of `heavy` or more, which is in no lighter cut. Returns the number of groups. */
export function groupHeavy(edges: EdgeList, heavy: Amount, groups: Int32Array): i32 {
  const { nodeCount, edgeCount, from, to, weight } = edges;
  const link = singletons(nodeCount);
  for (let edge = 0; edge < edgeCount; edge++) {
    if (weight[edge] < heavy) continue;
    const first = findRoot(link, from[edge]);
    const second = findRoot(link, to[edge]);
    if (first < second) link[second] = first;
    else link[first] = second;
  }
  return numberSets(link, groups);
}

/** The undirected graph of the edges between groups. */
export function contract(edges: EdgeList, groups: Int32Array, groupCount: i32): EdgeList {
  const { edgeCount, from, to, weight, given } = edges;
  const kept = int32s(edgeCount);
  let count = 0;
  for (let edge = 0; edge < edgeCount; edge++) if (groups[from[edge]] !== groups[to[edge]]) kept[count++] = edge;
  const rest = new EdgeList(groupCount, count, int32s(count), int32s(count), amounts(count), kept, false);
  for (let k = 0; k < count; k++) {
    const edge = kept[k];
    rest.from[k] = groups[from[edge]];
    rest.to[k] = groups[to[edge]];
    rest.weight[k] = weight[edge];
    if (given.length > 0) kept[k] = given[edge];
  }
  return rest;
}
