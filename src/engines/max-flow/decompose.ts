import type { Graph } from "../../core/graph.js";
import { groupBy } from "../../core/groups.js";
import { type Int, type Ints, absolute, add, subtract } from "../../core/integers.js";

export interface Route {
  nodes: number[];
  arcs: number[];
  amount: Int;
}

/**
 * Splits a flow into paths, from nodes that send more than they get to nodes that get more, and cycles.
 * A negative flow runs against its arc. O(nm) time; each route empties an arc or a node, so there are at most n + m.
 */
export function decompose({ nodeCount, from, to }: Graph, flows: Ints): { paths: Route[]; cycles: Route[] } {
  const tail = from.map((node, arc) => (flows[arc] < 0 ? to[arc] : node));
  const left = Array.from(flows, absolute);
  const headOf = (arc: number): number => from[arc] + to[arc] - tail[arc];
  const balance = new Array<Int>(nodeCount).fill(0);
  left.forEach((amount, arc) => {
    balance[tail[arc]] = add(balance[tail[arc]], amount);
    balance[headOf(arc)] = subtract(balance[headOf(arc)], amount);
  });
  const { first, items } = groupBy(tail, nodeCount);
  const next = first.slice();
  const usedArc = (node: number): number | undefined => {
    while (next[node] < first[node + 1] && left[items[next[node]]] === 0) next[node]++;
    return next[node] < first[node + 1] ? items[next[node]] : undefined;
  };
  const position = new Int32Array(nodeCount).fill(-1);
  const drain = (nodes: number[], arcs: number[], most: Int): Route => {
    const amount = arcs.reduce((least, arc) => (left[arc] < least ? left[arc] : least), most);
    for (const arc of arcs) left[arc] = subtract(left[arc], amount);
    return { nodes, arcs, amount };
  };
  const paths: Route[] = [];
  const cycles: Route[] = [];
  const walkFrom = (start: number): void => {
    const nodes: number[] = [];
    const arcs: number[] = [];
    let node = start;
    for (; position[node] < 0 && balance[node] >= 0; node = headOf(arcs[arcs.length - 1])) {
      position[node] = nodes.push(node) - 1;
      arcs.push(usedArc(node) as number);
    }
    if (position[node] >= 0)
      cycles.push(drain([...nodes.slice(position[node]), node], arcs.slice(position[node]), Infinity));
    else {
      const path = drain([...nodes, node], arcs, balance[start] < -balance[node] ? balance[start] : -balance[node]);
      balance[start] = subtract(balance[start], path.amount);
      balance[node] = add(balance[node], path.amount);
      paths.push(path);
    }
    for (const visited of nodes) position[visited] = -1;
  };
  for (let node = 0; node < nodeCount; node++) while (balance[node] > 0) walkFrom(node);
  for (let node = 0; node < nodeCount; node++) while (usedArc(node) !== undefined) walkFrom(node);
  return { paths, cycles };
}
