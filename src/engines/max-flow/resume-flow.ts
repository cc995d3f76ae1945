import { type Graph, SINK, SOURCE } from "../../core/graph.js";
import { type Int, type Ints, add, subtract, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { Flow, FlowNetwork } from "../shared/network.js";
import { integerMaxFlow } from "./choose.js";

function positive(value: Int): Int {
  return value > 0 ? value : 0;
}

function netOutflow({ nodeCount, from, to }: Graph, flows: Ints): Int[] {
  const net = new Array<Int>(nodeCount).fill(0);
  for (let arc = 0; arc < from.length; arc++) {
    net[from[arc]] = add(net[from[arc]], flows[arc]);
    net[to[arc]] = subtract(net[to[arc]], flows[arc]);
  }
  return net;
}

/**
 * A maximum flow that starts from any amounts on the arcs. They are cut down to the capacities; what then piles up at
 * a node is sent on, and what a node lacks is fetched, before the flow is pushed to its maximum.
 */
export function resumeMaxFlow(network: FlowNetwork, start: Ints, monitor: ProgressMonitor): Flow {
  const { nodeCount, from, to, capacity, reverse, role, supply, demand } = network;
  // Nothing flows into a source or out of a sink, as in a fresh solve.
  const isShut = (tail: number, head: number): boolean => role[tail] === SINK || role[head] === SOURCE;
  const ceilingOf = (arc: number): Int => (isShut(from[arc], to[arc]) ? 0 : capacity[arc]);
  const floorOf = (arc: number): Int => (reverse && !isShut(to[arc], from[arc]) ? subtract(0, reverse[arc]) : 0);
  let flows = tabulate(from.length, (arc) =>
    start[arc] > ceilingOf(arc) ? ceilingOf(arc) : start[arc] < floorOf(arc) ? floorOf(arc) : start[arc],
  );
  let net = netOutflow(network, flows);
  const spareSupply = (node: number): Int => subtract(supply?.[node] ?? 0, role[node] ? 0 : net[node]);
  const spareDemand = (node: number): Int => add(demand?.[node] ?? 0, role[node] ? 0 : net[node]);
  const push = (roles: Uint8Array, gives: (node: number) => Int, takes: (node: number) => Int): Flow => {
    const room = {
      capacity: tabulate(from.length, (arc) => subtract(ceilingOf(arc), flows[arc])),
      reverse: tabulate(from.length, (arc) => subtract(flows[arc], floorOf(arc))),
    };
    const more = integerMaxFlow(
      {
        nodeCount,
        from,
        to,
        ...room,
        role: roles,
        supply: tabulate(nodeCount, gives),
        demand: tabulate(nodeCount, takes),
      },
      monitor,
    );
    flows = tabulate(from.length, (arc) => add(flows[arc], more.flows[arc]));
    net = netOutflow(network, flows);
    return more;
  };
  if (net.some((_, node) => spareDemand(node) < 0))
    push(
      role.map((kind) => kind && SINK),
      (node) => positive(-spareDemand(node)),
      (node) => positive(spareDemand(node)),
    );
  if (net.some((_, node) => spareSupply(node) < 0))
    push(
      role.map((kind) => kind && SOURCE),
      (node) => positive(spareSupply(node)),
      (node) => positive(-spareSupply(node)),
    );
  // A node's own supply serves its own demand first, so only the difference is left to move.
  const surplus = (node: number): Int => subtract(spareSupply(node), demand?.[node] ?? 0);
  const last = push(
    role,
    (node) => (role[node] ? spareSupply(node) : positive(surplus(node))),
    (node) => (role[node] ? spareDemand(node) : positive(-surplus(node))),
  );
  const supplied = tabulate(nodeCount, (node) =>
    role[node]
      ? last.supplied[node]
      : spareSupply(node) < (demand?.[node] ?? 0)
        ? (supply?.[node] ?? 0)
        : spareDemand(node),
  );
  const delivered = tabulate(nodeCount, (node) =>
    role[node] ? last.delivered[node] : subtract(supplied[node], net[node]),
  );
  return { flows, sourceSide: last.sourceSide, supplied: supply ? supplied : [], delivered: demand ? delivered : [] };
}
