// Depth-first searches of a directed graph, without recursion.
import type { Graph } from "./graph.js";
import { type Groups, groupBy } from "./groups.js";

/** The nodes in an order in which every edge leads forwards; or, if there is none, the edges of a cycle. */
export function topologicalOrder(
  { nodeCount, from, to }: Graph,
  leaving = groupBy(from, nodeCount),
): { order: Int32Array; cycle?: undefined } | { cycle: number[] } {
  const { first, items } = leaving;
  const next = first.slice();
  const isOnPath = new Uint8Array(nodeCount);
  const isDone = new Uint8Array(nodeCount);
  const order = new Int32Array(nodeCount);
  const path: number[] = [];
  let place = nodeCount;
  for (let root = 0; root < nodeCount; root++) {
    while (!isDone[root]) {
      const node = path.length > 0 ? to[path[path.length - 1]] : root;
      isOnPath[node] = 1;
      if (next[node] === first[node + 1]) {
        isOnPath[node] = 0;
        isDone[node] = 1;
        order[--place] = node;
        path.pop();
        continue;
      }
      const edge = items[next[node]++];
      if (!isDone[to[edge]]) path.push(edge);
      if (isOnPath[to[edge]]) return { cycle: path.slice(path.findIndex((own) => from[own] === to[edge])) };
    }
  }
  return { order };
}

/**
 * The strongly connected components, by Tarjan's algorithm, given each node's successors. They are numbered so that no
 * edge leads to a component with a higher number.
 */
export function strongComponents({ first, items }: Groups): { component: Int32Array; count: number } {
  const nodeCount = first.length - 1;
  const component = new Int32Array(nodeCount).fill(-1);
  // A node's place on the stack, counted from 1, and the lowest place that it can reach. 0 is for a node not yet seen.
  const lowLink = new Int32Array(nodeCount);
  const stack = new Int32Array(nodeCount + 1);
  const parent = new Int32Array(nodeCount);
  const next = first.slice();
  let height = 0;
  let count = 0;
  for (let root = 0; root < nodeCount; root++) {
    if (lowLink[root] !== 0) continue;
    parent[root] = -1;
    for (let node = root; node >= 0;) {
      if (lowLink[node] === 0) {
        stack[++height] = node;
        lowLink[node] = height;
      }
      let at = next[node];
      for (const end = first[node + 1]; at < end && lowLink[items[at]] !== 0; at++)
        lowLink[node] = Math.min(lowLink[node], lowLink[items[at]]);
      next[node] = at;
      if (at < first[node + 1]) {
        parent[items[at]] = node;
        node = items[at];
        continue;
      }
      if (stack[lowLink[node]] === node) {
        for (const place = lowLink[node]; height >= place; height--) {
          component[stack[height]] = count;
          lowLink[stack[height]] = nodeCount + 1;
        }
        count++;
      }
      node = parent[node];
    }
  }
  return { component, count };
}
