// Surplus, shortage, two-way arcs and node capacities, as arcs of a plain network.
import { SINK, SOURCE } from "../../core/graph.js";
import { maskOf, positionsWhere } from "../../core/groups.js";
import { absolute, add, type Int, type Ints, subtract, tabulate } from "../../core/integers.js";
import type { Decimal, Decimals } from "../../core/numbers.js";
import { placesOfAll, toDecimal, toDecimals, toUnits } from "../../input/decimals.js";
import type { MinCostFound, MinCostInstance } from "./shape.js";

export function needsExpanding({ surplus, partial, undirected, nodeCapacity }: MinCostInstance): boolean {
  return Boolean(surplus || partial || undirected || nodeCapacity);
}

/**
 * The nodes are the given ones, their exits, and a hub that holds the stock. The arcs are the given ones, their
 * opposites, one within each node, and one between each node and the hub. Parts that are not needed are left out.
 * With `partial`, the demands lead to a second hub, and the flow from the first to that is to be a maximum.
 * Flow against an arc passes through its ends like any other, so under node capacities it takes the opposite arc.
 */
export class Expansion {
  readonly network: MinCostInstance;
  readonly hasOpposites: boolean;
  private readonly exitShift: number;
  private readonly firstWithin: number;
  private readonly firstAtHub: number;

  constructor(private readonly given: MinCostInstance) {
    const { nodeCount, from, to, cost, capacity, lower, supply, role, amount, surplus, undirected, nodeCapacity } =
      given;
    const { partial, keep } = given;
    const hubCount = partial ? 2 : Number(Boolean(surplus));
    const exitShift = nodeCapacity ? nodeCount : 0;
    const hub = nodeCount + exitShift;
    this.exitShift = exitShift;
    this.hasOpposites = Boolean(undirected || (nodeCapacity && lower && Array.from(lower).some((least) => least < 0)));
    this.firstWithin = from.length * (this.hasOpposites ? 2 : 1);
    this.firstAtHub = this.firstWithin + exitShift;
    const count = this.firstAtHub + (hubCount > 0 ? nodeCount : 0);
    const arcAt = (arc: number): [from: number, to: number, lower: Int, capacity: Int, cost: Int] => {
      if (arc < this.firstWithin) {
        const own = arc % from.length;
        const least = lower?.[own] ?? 0;
        const forwards = (bound: Int): Int => (this.hasOpposites && bound < 0 ? 0 : bound);
        if (own === arc) return [from[own] + exitShift, to[own], forwards(least), forwards(capacity[own]), cost[own]];
        if (undirected) return [to[own] + exitShift, from[own], 0, capacity[own], cost[own]];
        return [to[own] + exitShift, from[own], forwards(-capacity[own] || 0), forwards(-least || 0), -cost[own] || 0];
      }
      const node = (arc - this.firstWithin) % nodeCount;
      if (nodeCapacity && arc < this.firstAtHub) return [node, node + exitShift, 0, nodeCapacity[node], 0];
      return supply[node] < 0
        ? [node + exitShift, hub + hubCount - 1, partial ? 0 : -supply[node], -supply[node], 0]
        : [hub, node, 0, supply[node], 0];
    };
    const column = (field: number): Float64Array | Int[] => tabulate(count, (arc) => arcAt(arc)[field]);
    /** Flow starts at a node's entry, and ends at its exit. */
    const isOwnPlace = (node: number, takes: boolean): boolean => node === (node % nodeCount) + (takes ? exitShift : 0);
    const total = hub + hubCount;
    const keptOn = (arc: number): Int => {
      const own = (keep as Ints)[arc % from.length];
      if (!this.hasOpposites) return own;
      return own < 0 === arc < from.length ? 0 : absolute(own);
    };
    this.network = {
      nodeCount: total,
      from: new Int32Array(column(0) as Float64Array),
      to: new Int32Array(column(1) as Float64Array),
      lower: lower || hubCount === 1 ? column(2) : undefined,
      capacity: column(3),
      cost: column(4),
      supply: tabulate(total, (node) =>
        hubCount === 0 && isOwnPlace(node, supply[node % nodeCount] < 0) ? supply[node % nodeCount] : 0,
      ),
      role:
        role &&
        new Uint8Array(total).map((_, node) =>
          isOwnPlace(node, role[node % nodeCount] === ((amount ?? 0) < 0 ? SOURCE : SINK)) ? role[node % nodeCount] : 0,
        ),
      amount,
      keep: keep && tabulate(this.firstWithin, keptOn),
    };
    if (partial) this.network.role = new Uint8Array(total).fill(SOURCE, hub).fill(SINK, hub + 1);
  }

  /** Opposite flows on one arc cancel, and then no longer pass through its ends. */
  private contractFlows(flows: Decimals): Pick<MinCostFound, "flows" | "through" | "sent" | "unmet"> {
    const { nodeCount, from, to, supply, nodeCapacity, surplus, partial } = this.given;
    const { hasOpposites } = this;
    const places = placesOfAll([flows, partial ? supply : undefined]);
    const unmetAt = (node: number): Decimal =>
      toDecimal(
        (supply[node] < 0 ? add : subtract)(toUnits(supply[node], places), units(this.firstAtHub + node)),
        places,
      );
    const units = (arc: number): Int => toUnits(flows[arc], places);
    const through = nodeCapacity && Array.from({ length: nodeCount }, (_, node) => units(this.firstWithin + node));
    for (let arc = 0; through && hasOpposites && arc < from.length; arc++) {
      const both = [units(arc), units(arc + from.length)].reduce((a, b) => (a < b ? a : b));
      for (const node of [from[arc], to[arc]]) through[node] = subtract(through[node], both);
    }
    return {
      flows: tabulate(from.length, (arc) =>
        hasOpposites ? toDecimal(subtract(units(arc), units(arc + from.length)), places) : flows[arc],
      ),
      through: through && toDecimals(through, places),
      unmet: partial ? tabulate(nodeCount, unmetAt) : undefined,
      sent:
        surplus || partial
          ? tabulate(nodeCount, (node) => (supply[node] > 0 ? flows[this.firstAtHub + node] : 0))
          : undefined,
    };
  }

  /** The hub's potential becomes 0. */
  private contractPotentials(all: Decimals): Pick<MinCostFound, "potentials" | "exitPotentials" | "deliveryPrice"> {
    const { nodeCount, partial, nodeCapacity } = this.given;
    const hub = nodeCount + this.exitShift;
    const places = placesOfAll([all]);
    const zero = toUnits(all[hub] ?? 0, places);
    const at = (node: number): Decimal => toDecimal(subtract(toUnits(all[node], places), zero), places);
    return {
      potentials: tabulate(nodeCount, at),
      exitPotentials: nodeCapacity && tabulate(nodeCount, (node) => at(nodeCount + node)),
      deliveryPrice: partial ? at(hub + 1) : undefined,
    };
  }

  contract(found: MinCostFound): MinCostFound {
    const { nodeCount, from, nodeCapacity } = this.given;
    const set = found.nodes ?? found.sourceSide;
    const inside = maskOf(set ?? [], this.network.nodeCount);
    // A set that holds the hub proves as much as the set of all other nodes.
    const outside = found.nodes ? (inside[nodeCount + this.exitShift] ?? 0) : 0;
    const members = (first: number): Int32Array =>
      positionsWhere(nodeCount, (node) => inside[first + node] !== outside);
    const own = (arcs?: number[]): number[] | undefined =>
      arcs?.filter((arc) => arc < this.firstWithin).map((arc) => arc % from.length);
    return {
      ...found,
      ...(found.flows && this.contractFlows(found.flows)),
      ...(found.potentials && this.contractPotentials(found.potentials)),
      nodes: found.nodes && members(0),
      sourceSide: found.sourceSide && members(0),
      exits: set && nodeCapacity && members(nodeCount),
      cycle: own(found.cycle),
      path: own(found.path),
    };
  }

  /** The flows and the potentials of a contracted result, in this network again. */
  widen({
    flows = [],
    through = [],
    sent = [],
    potentials = [],
    exitPotentials = [],
    unmet,
    deliveryPrice = 0,
  }: MinCostFound): { flows: Decimals; potentials: Decimals } {
    const { nodeCount, from, supply } = this.given;
    const flowOf = (arc: number): number | string => {
      if (arc >= this.firstAtHub) {
        const node = arc - this.firstAtHub;
        if (supply[node] >= 0) return sent[node];
        const places = placesOfAll([[supply[node], unmet?.[node] ?? 0]]);
        return toDecimal(subtract(toUnits(unmet?.[node] ?? 0, places), toUnits(supply[node], places)), places);
      }
      if (arc >= this.firstWithin) return through[arc - this.firstWithin];
      const flow = flows[arc % from.length];
      if (!this.hasOpposites) return flow;
      if (Number(flow) < 0 === arc < from.length) return 0;
      return typeof flow === "string" ? flow.replace("-", "") : Math.abs(flow);
    };
    return {
      flows: tabulate(this.network.from.length, flowOf),
      potentials: tabulate(this.network.nodeCount, (node) => {
        if (node < nodeCount) return potentials[node];
        const hub = nodeCount + this.exitShift;
        if (node < hub) return exitPotentials[node - nodeCount];
        return node === hub ? 0 : deliveryPrice;
      }),
    };
  }
}
