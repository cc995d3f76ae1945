import { SINK, SOURCE } from "../../../core/graph.js";
import { type Amount, type Amounts, ZERO } from "../../shared/float64.js";
import { type f64, type i32, least } from "../../shared/kernel.js";
import type { Network } from "./residual.js";

function take(pool: Amounts, node: i32, most: Amount): Amount {
  const taken = least(pool[node], most);
  pool[node] -= taken;
  return taken;
}

function addRoom(pool: Amounts, node: i32, room: Amount, limit: Amount): void {
  pool[node] = least(pool[node] + least(room, limit), limit);
}

/** What each node may get from the sources and give to the sinks; and after a solve, what it does. */
export class Terminals {
  constructor(
    readonly network: Network,
    readonly inflow: Amounts,
    readonly outflow: Amounts,
    /** One amount: the flow's value. */
    private readonly value: Amounts,
  ) {}

  /** Starts from the nodes' own supplies and demands. */
  gatherNodes(): void {
    const { inflow, outflow } = this;
    const { role, supply, demand, limit } = this.network;
    for (let node = 0; node < supply.length; node++) if (role[node] === 0) inflow[node] = least(supply[node], limit);
    for (let node = 0; node < demand.length; node++) if (role[node] === 0) outflow[node] = least(demand[node], limit);
  }

  clear(): void {
    this.inflow.fill(ZERO);
    this.outflow.fill(ZERO);
    this.value[0] = ZERO;
  }

  /** Adds the window's arcs at sources and sinks. */
  gatherArcs(): void {
    const { from, to, role, count } = this.network;
    for (let arc = 0; arc < count; arc++) if ((role[from[arc]] | role[to[arc]]) !== 0) this.gatherArc(arc);
  }

  /** Gives each node the difference of its inflow and its outflow, `shift` places up. */
  writeExcess(excess: Amounts, shift: i32): void {
    const { inflow, outflow } = this;
    for (let node = 0, count = inflow.length; node < count; node++) excess[node + shift] = inflow[node] - outflow[node];
  }

  gatherArc(arc: i32): void {
    const { from, to, capacity, reverse, role, limit } = this.network;
    const u = from[arc];
    const v = to[arc];
    if (role[v] === 0) {
      if (role[u] === SOURCE) addRoom(this.inflow, v, capacity[arc], limit);
      else if (reverse.length > 0) addRoom(this.outflow, v, reverse[arc], limit);
    } else if (role[u] === 0) {
      if (role[v] === SINK) addRoom(this.outflow, u, capacity[arc], limit);
      else if (reverse.length > 0) addRoom(this.inflow, u, reverse[arc], limit);
    } else if (role[u] !== role[v]) {
      if (role[u] === SOURCE) this.value[0] += capacity[arc];
      else if (reverse.length > 0) this.value[0] += reverse[arc];
    }
  }

  /** Call once the pools hold what each node uses, before `flowOn`. */
  sumInflow(): void {
    const { inflow } = this;
    let total = this.value[0];
    for (let node = 0, count = inflow.length; node < count; node++) total += inflow[node];
    this.value[0] = total;
  }

  /** The flow on a loop of the window, or on an arc at a source or a sink. It is taken out of its node's inflow or outflow. */
  flowOn(arc: i32): Amount {
    const { from, to, capacity, reverse, role } = this.network;
    const u = from[arc];
    const v = to[arc];
    if (role[u] === role[v]) return ZERO;
    if (role[u] === SOURCE) return role[v] === SINK ? capacity[arc] : take(this.inflow, v, capacity[arc]);
    if (role[v] === SINK) return take(this.outflow, u, capacity[arc]);
    if (reverse.length === 0) return ZERO;
    if (role[v] === SOURCE) return ZERO - (role[u] === SINK ? reverse[arc] : take(this.inflow, u, reverse[arc]));
    return ZERO - take(this.outflow, v, reverse[arc]);
  }

  /** Call last. What the arcs did not take came from the node's own supply, or went to its own demand. */
  finish(sourceSide: Uint8Array): void {
    const { role, supply, demand } = this.network;
    for (let node = 0, count = role.length; node < count; node++) {
      if (role[node] === 0) continue;
      if (role[node] === SOURCE) sourceSide[node] = 1;
      if (role[node] === SINK && supply.length > 0) this.inflow[node] = supply[node];
      if (role[node] === SOURCE && demand.length > 0) this.outflow[node] = demand[node];
      this.value[0] += this.inflow[node] + this.outflow[node];
    }
  }
}

/** Where one kind of terminal has fewer nodes than one in this many of the other's, paths are long after all. */
const MOST_IMBALANCE: f64 = 1000;

/** The share of the nodes that have an excess or a deficit. */
export function shareAtTerminals(excess: Amounts, nodeCount: i32): f64 {
  let above = 0;
  let below = 0;
  for (let node = 0, count = excess.length; node < count; node++) {
    above += excess[node] > 0 ? 1 : 0;
    below += excess[node] < 0 ? 1 : 0;
  }
  return least(MOST_IMBALANCE * least(above, below), 0.0 + above + below) / (nodeCount + 1);
}
