// Without its capacity, an arc (u, v) adds min(the residual flow from the source to u, the residual flow from v to the
// sink).
import { SINK, SOURCE } from "../../core/graph.js";
import { marked, positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, add, subtract, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { boundFlow } from "../../engines/max-flow/flow-bounds.js";
import { integerMaxFlow } from "../../engines/max-flow/max-flow.js";
import { type FlowNetwork, type MaximumFlow, mapCapacities } from "../../engines/shared/network.js";
import { columnToUnits, exactPlaces, placesOfAll } from "../../input/decimals.js";
import { type Bound, boundOf, forAskedArcs } from "../shared/sensitivity.js";
import type { MaxFlowInstance, MaxFlowProblem, MaxFlowReport } from "./shape.js";
import { splitNodes } from "./split-nodes.js";

function maximum(network: FlowNetwork, monitor: ProgressMonitor): MaximumFlow | undefined {
  const bound = boundFlow(network);
  return Array.isArray(bound) ? undefined : integerMaxFlow(network, monitor, bound);
}

function residualOf(network: FlowNetwork, { flows, supplied, delivered }: MaximumFlow): FlowNetwork {
  const left = (room: Ints, used: Ints): Ints => tabulate(room.length, (k) => subtract(room[k], used[k]));
  const { capacity, reverse, supply, demand } = network;
  return {
    ...network,
    capacity: left(capacity, flows),
    reverse: tabulate(flows.length, (arc) => add(reverse?.[arc] ?? 0, flows[arc])),
    supply: supply && left(supply, supplied),
    demand: demand && left(demand, delivered),
  };
}

function reversed(network: FlowNetwork): FlowNetwork {
  const { from, to, role, supply, demand } = network;
  return {
    ...network,
    from: to,
    to: from,
    supply: demand,
    demand: supply,
    role: role.map((kind) => kind && SOURCE + SINK - kind),
  };
}

/**
 * The maximum flow from the source to each node of a residual network that has no augmenting path. Only its source side
 * is searched.
 */
function residualFlowTo(
  residual: FlowNetwork,
  monitor: ProgressMonitor,
): { reaches: Uint8Array; at: (node: number) => Int } {
  const reaches = integerMaxFlow(residual, monitor, boundFlow(residual) as Int).sourceSide;
  const nodes = marked(reaches);
  const place = new Int32Array(reaches.length);
  nodes.forEach((node, k) => (place[node] = k));
  const arcs = positionsWhere(residual.from.length, (arc) => reaches[residual.from[arc]] && reaches[residual.to[arc]]);
  const pick = (values: Ints, at: Int32Array): Ints => tabulate(at.length, (k) => values[at[k]]);
  const side: FlowNetwork = {
    nodeCount: nodes.length,
    from: arcs.map((arc) => place[residual.from[arc]]),
    to: arcs.map((arc) => place[residual.to[arc]]),
    capacity: pick(residual.capacity, arcs),
    reverse: residual.reverse && pick(residual.reverse, arcs),
    supply: residual.supply && pick(residual.supply, nodes),
    role: Uint8Array.from(nodes, (node) => residual.role[node]),
  };
  const known = new Map<number, Int>();
  const solve = (node: number): Int => {
    if (side.role[node] === SOURCE) return Infinity;
    monitor("trying changes");
    const role = side.role.slice();
    role[node] = SINK;
    return maximum({ ...side, role }, monitor)?.value ?? Infinity;
  };
  const at = (node: number): Int => {
    if (!known.has(node)) known.set(node, solve(place[node]));
    return known.get(node) as Int;
  };
  return { reaches, at };
}

/** For a network whose flow has a maximum. */
function flowGains(given: MaxFlowInstance, arcs: number[], monitor: ProgressMonitor): Bound[] {
  const split = given.nodeCapacity && splitNodes(given, given.nodeCapacity);
  const plain = split ?? given;
  const columns = [plain.capacity, plain.reverse, plain.supply, plain.demand];
  const places = placesOfAll(columns);
  const isFloating = exactPlaces(columns) === undefined;
  const network = mapCapacities(plain, (values) => columnToUnits(values, places));
  const residual = residualOf(network, maximum(network, monitor) as MaximumFlow);
  const inwards = residualFlowTo(residual, monitor);
  const outwards = residualFlowTo(reversed(residual), monitor);
  const gainOf = (arc: number): Int => {
    const tail = given.from[arc];
    const head = given.to[arc];
    const isTwoWay = given.reverse === given.capacity || (given.reverse?.[arc] ?? 0) > 0;
    const ways = (
      isTwoWay
        ? [
            [tail, head],
            [head, tail],
          ]
        : [[tail, head]]
    )
      .map(([start, end]) => [split?.exit[start] ?? start, end])
      .filter(([start, end]) => inwards.reaches[start] && outwards.reaches[end]);
    if (ways.length === 0) return 0;
    if (ways.length === 1) return [inwards.at(ways[0][0]), outwards.at(ways[0][1])].reduce((a, b) => (a < b ? a : b));
    // Between split nodes both directions can help, and they may share what they draw on.
    const capacity = tabulate(residual.from.length, (k) =>
      k === arc || k === arc + given.from.length ? Infinity : residual.capacity[k],
    );
    return maximum({ ...residual, capacity }, monitor)?.value ?? Infinity;
  };
  return arcs.map((arc) => boundOf(gainOf(arc), places, isFloating));
}

export function analyse(problem: MaxFlowProblem, report: MaxFlowReport, monitor: ProgressMonitor): MaxFlowReport {
  return { ...report, sensitivity: forAskedArcs(problem, (arcs) => ({ gain: flowGains(problem, arcs, monitor) })) };
}
