import { SINK, SOURCE } from "../../../core/graph.js";
import type { ProgressMonitor } from "../../../core/progress.js";
import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import type { Flow, FlowNetwork } from "../../shared/network.js";
import { PushRelabel } from "./push-relabel.js";
import { LEFT_OUT, type Residual, buildResidual, reachFromExcess } from "./residual.js";

/** A quicker method for some shapes. It moves flow only along whole paths, and returns whether it finished. */
export type Shortcut = (graph: Residual, monitor: ProgressMonitor) => boolean;

/** What each node may get from the sources and give to the sinks. */
interface Terminals {
  inflow: Amounts;
  outflow: Amounts;
}

function least(a: Amount, b: Amount): Amount {
  return a < b ? a : b;
}

function gatherTerminals(network: FlowNetwork<Amount>, slot: Int32Array, limit: Amount): Terminals {
  const { nodeCount, from, to, capacity, reverse, role, supply, demand } = network;
  const inflow = amounts(nodeCount);
  const outflow = amounts(nodeCount);
  for (let node = 0; (supply || demand) && node < nodeCount; node++) {
    if (supply && role[node] === 0) inflow[node] = least(supply[node], limit);
    if (demand && role[node] === 0) outflow[node] = least(demand[node], limit);
  }
  for (let arc = 0; arc < from.length; arc++) {
    if (slot[arc] !== LEFT_OUT) continue;
    const u = from[arc];
    const v = to[arc];
    if (role[v] === 0) {
      if (role[u] === SOURCE) inflow[v] = least(inflow[v] + capacity[arc], limit);
      else if (role[u] === SINK && reverse) outflow[v] = least(outflow[v] + reverse[arc], limit);
    } else if (role[u] === 0) {
      if (role[v] === SINK) outflow[u] = least(outflow[u] + capacity[arc], limit);
      else if (reverse) inflow[u] = least(inflow[u] + reverse[arc], limit);
    }
  }
  return { inflow, outflow };
}

function startExcess(excess: Amounts, { inflow, outflow }: Terminals): void {
  for (let node = 0; node < excess.length; node++) excess[node] = inflow[node] - outflow[node];
}

/**
 * Takes unfilled room off `outflow`, and turns each node's inflow into room for stranded excess to go back to.
 * Returns whether any excess lies away from where it came in.
 */
function prepareReturn(excess: Amounts, { inflow, outflow }: Terminals): boolean {
  let stranded = false;
  for (let node = 0; node < excess.length; node++) {
    if (excess[node] < 0) {
      outflow[node] += excess[node];
      excess[node] = ZERO;
    }
    excess[node] -= inflow[node];
    if (excess[node] > 0) stranded = true;
  }
  return stranded;
}

/** Takes the returned excess off `inflow`, and leaves it as the excess from which the source side is found. */
function settleInflow(excess: Amounts, { inflow }: Terminals): void {
  for (let node = 0; node < excess.length; node++) {
    excess[node] += inflow[node];
    inflow[node] -= excess[node];
  }
}

function take(pool: Amounts, node: number, most: Amount): Amount {
  const taken = least(pool[node], most);
  pool[node] -= taken;
  return taken;
}

/** Reads inner arcs off the residual graph, and shares each node's inflow and outflow among its terminal arcs. */
function readFlows(
  network: FlowNetwork<Amount>,
  { slot, residual }: Residual,
  limit: Amount,
  { inflow, outflow }: Terminals,
): Amounts {
  const { from, to, capacity, reverse, role } = network;
  const flows = amounts(from.length);
  for (let arc = 0; arc < from.length; arc++) {
    if (slot[arc] !== LEFT_OUT) {
      const flow = least(capacity[arc], limit) - residual[slot[arc]];
      if (flow > 0 || reverse) flows[arc] = flow;
      continue;
    }
    const u = from[arc];
    const v = to[arc];
    if (role[u] === role[v]) continue;
    if (role[u] === SOURCE) flows[arc] = role[v] === SINK ? capacity[arc] : take(inflow, v, capacity[arc]);
    else if (role[v] === SINK) flows[arc] = take(outflow, u, capacity[arc]);
    else if (!reverse) continue;
    else if (role[v] === SOURCE) flows[arc] = ZERO - (role[u] === SINK ? reverse[arc] : take(inflow, u, reverse[arc]));
    else flows[arc] = ZERO - take(outflow, v, reverse[arc]);
  }
  return flows;
}

/** A maximum flow. `limit` must exceed its value, and stands in for every larger capacity. */
export function solveFlow(
  network: FlowNetwork<Amount>,
  limit: Amount,
  monitor: ProgressMonitor,
  shortcut?: Shortcut,
): Flow<Amount> {
  const graph = buildResidual(network, limit);
  const terminals = gatherTerminals(network, graph.slot, limit);
  startExcess(graph.excess, terminals);
  const pusher = shortcut?.(graph, monitor) ? undefined : new PushRelabel(graph);
  pusher?.run(monitor);
  if (prepareReturn(graph.excess, terminals)) (pusher ?? new PushRelabel(graph)).run(monitor);
  settleInflow(graph.excess, terminals);
  const sourceSide = reachFromExcess(graph);
  const { role, supply, demand } = network;
  for (let node = role.indexOf(SOURCE); node >= 0; node = role.indexOf(SOURCE, node + 1)) sourceSide[node] = 1;
  const flows = readFlows(network, graph, limit, terminals);
  // What the terminal arcs did not take came from the node's own supply, or went to its own demand.
  for (let node = 0; (supply || demand) && node < role.length; node++) {
    if (supply && role[node] === SINK) terminals.inflow[node] = supply[node];
    if (demand && role[node] === SOURCE) terminals.outflow[node] = demand[node];
  }
  return { flows, sourceSide, supplied: supply ? terminals.inflow : [], delivered: demand ? terminals.outflow : [] };
}
