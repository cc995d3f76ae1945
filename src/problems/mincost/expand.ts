// The reduction of surplus, shortage, two-way arcs, node capacities and several ends to a plain network, and the way back.
import { IndexColumn, NumberColumn } from "../../core/column.js";
import { SINK, SOURCE } from "../../core/graph.js";
import { maskOf, positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, absolute, add, negated, subtract, tabulate } from "../../core/integers.js";
import type { CheapestFlow } from "../../engines/min-cost-flow/cheapest-max-flow.js";
import type { BoundedNetwork } from "../../engines/min-cost-flow/min-cost-flow.js";
import { totalsOf } from "./amounts.js";
import type { MinCostInstance } from "./shape.js";

/** A solution for the given arcs and nodes, in whole units. The public result type says what each field means. */
export interface Contracted {
  flows?: Ints;
  sent?: Ints;
  unmet?: Ints;
  through?: Ints;
  potentials?: Ints;
  exitPotentials?: Ints;
  deliveryPrice?: Int;
}

export function needsExpanding({ surplus, partial, undirected, nodeCapacity }: MinCostInstance): boolean {
  return Boolean(surplus || partial || undirected || nodeCapacity);
}

function positivePart(value: Int): Int {
  return value > 0 ? value : 0;
}

/**
 * The nodes are the given ones, their exits, and a hub that holds the stock. The arcs are the given ones, their
 * opposites, one within each node, and one between each node and the hub. Parts that are not needed are left out.
 * With `partial`, the demands lead to a second hub, and the flow from the first to that is to be a maximum.
 * Flow against an arc passes through its ends like any other, so under node capacities it takes the opposite arc.
 * Several sources act as one node, and so do several sinks.
 */
export class Expansion {
  /** Its costs are to be minimised. It has supplies unless it `isMaximum`. */
  readonly network: BoundedNetwork;
  readonly hasOpposites: boolean;
  /** Whether as much as possible is to flow from `source` to `sink`, which are -1 if there are none. */
  readonly isMaximum: boolean;
  readonly source: number;
  readonly sink: number;
  private readonly role: Uint8Array | undefined;
  private readonly exitShift: number;
  private readonly hub: number;
  private readonly firstWithin: number;
  private readonly firstAtHub: number;
  private readonly arcCount: number;

  /** The amounts must be whole. */
  constructor(private readonly given: MinCostInstance) {
    const { nodeCount, from, lower, amount, surplus, partial, undirected, nodeCapacity } = given;
    const hubCount = partial ? 2 : Number(Boolean(surplus));
    this.exitShift = nodeCapacity ? nodeCount : 0;
    this.hub = nodeCount + this.exitShift;
    this.hasOpposites = Boolean(undirected || (nodeCapacity && lower && Array.from(lower).some((least) => least < 0)));
    this.firstWithin = from.length * (this.hasOpposites ? 2 : 1);
    this.firstAtHub = this.firstWithin + this.exitShift;
    this.arcCount = this.firstAtHub + (hubCount > 0 ? nodeCount : 0);
    this.role = needsExpanding(given) ? this.expandedRoles(this.hub + hubCount) : given.role;
    this.source = this.role?.indexOf(SOURCE) ?? -1;
    this.sink = this.role?.indexOf(SINK) ?? -1;
    this.isMaximum = this.source >= 0 && amount === undefined;

    const { capacity, supply, keep, to } = given;
    const plain = needsExpanding(given)
      ? this.expanded(this.hub + hubCount)
      : { nodeCount, from, to, lower, capacity, supply, keep };
    this.network = { cost: this.spread(given.cost), ...plain };
    if (this.role?.some((_, node) => this.leader(node) !== node)) {
      this.network.from = plain.from.map((node) => this.leader(node));
      this.network.to = plain.to.map((node) => this.leader(node));
    }
    if (amount === undefined) return;
    this.network.supply = tabulate(plain.nodeCount, (node) => {
      if (node === this.source) return amount;
      return node === this.sink ? negated(amount) : 0;
    });
  }

  /** The node that stands for all sources, or for all sinks, or else the node itself. */
  private leader(node: number): number {
    if (this.role?.[node] === SOURCE) return this.source;
    return this.role?.[node] === SINK ? this.sink : node;
  }

  /** Flow starts at a node's entry, and ends at its exit. */
  private expandedRoles(total: number): Uint8Array {
    const { role, amount = 0, partial } = this.given;
    const roles = new Uint8Array(total);
    const taker = amount < 0 ? SOURCE : SINK;
    role?.forEach((own, node) => (roles[own === taker ? node + this.exitShift : node] = own));
    if (partial) roles.set([SOURCE, SINK], this.hub);
    return roles;
  }

  private expanded(total: number): Omit<BoundedNetwork, "cost"> {
    const { nodeCount, from, to, lower, capacity, supply, surplus, partial, undirected, nodeCapacity, keep } =
      this.given;
    const { exitShift, hub, hasOpposites, arcCount } = this;
    const tails = new IndexColumn(arcCount);
    const heads = new IndexColumn(arcCount);
    const lowers = new NumberColumn(arcCount);
    const capacities = new NumberColumn(arcCount);
    const addArc = (tail: number, head: number, least: Int, most: Int): void => {
      tails.push(tail);
      heads.push(head);
      lowers.push(hasOpposites ? positivePart(least) : least);
      capacities.push(hasOpposites ? positivePart(most) : most);
    };
    from.forEach((tail, arc) => addArc(tail + exitShift, to[arc], lower?.[arc] ?? 0, capacity[arc]));
    for (let arc = 0; hasOpposites && arc < from.length; arc++)
      addArc(to[arc] + exitShift, from[arc], -capacity[arc], undirected ? capacity[arc] : -(lower?.[arc] ?? 0));
    for (let node = 0; nodeCapacity && node < nodeCount; node++) addArc(node, node + exitShift, 0, nodeCapacity[node]);

    const supplies = new Array<Int>(total).fill(0);
    for (let node = 0; node < nodeCount; node++) {
      const own = supply[node];
      if (partial && own < 0) addArc(node + exitShift, hub + 1, 0, -own);
      else if (partial || surplus) addArc(hub, node, 0, positivePart(own));
      if (own < 0 && !partial) supplies[node + exitShift] = own;
      else if (!partial && !surplus) supplies[node] = own;
    }
    if (surplus && !partial) supplies[hub] = totalsOf(supply).needed;
    return {
      nodeCount: total,
      from: tails.finish(),
      to: heads.finish(),
      lower: lower && lowers.finish(),
      capacity: capacities.finish(),
      supply: tabulate(total, (node) => supplies[node]),
      keep: keep && tabulate(this.firstWithin, (arc) => this.partOn(arc, keep)),
    };
  }

  /** What one of the given arcs, or its opposite, carries of these flows. */
  private partOn(arc: number, flows: Ints): Int {
    const count = this.given.from.length;
    if (!this.hasOpposites) return flows[arc];
    return positivePart(arc < count ? flows[arc] : -flows[arc - count]);
  }

  /** The network's costs, from those of the given arcs. An arc and its opposite keep one cost. */
  spread(costs: Ints): Ints {
    const { undirected, maximize = false } = this.given;
    if (!needsExpanding(this.given) && !maximize) return costs;
    return tabulate(this.arcCount, (arc) => {
      if (arc >= this.firstWithin) return 0;
      const isBack = arc >= costs.length && !undirected;
      return isBack === maximize ? costs[arc % costs.length] : negated(costs[arc % costs.length]);
    });
  }

  /** Opposite flows on one arc cancel, and then no longer pass through its ends. */
  cancelled(given: Ints): Ints {
    if (!this.hasOpposites) return given;
    const { from, to, nodeCapacity } = this.given;
    const flows = Array.from(given);
    for (let arc = 0; arc < from.length; arc++) {
      const opposite = arc + from.length;
      const both = flows[arc] < flows[opposite] ? flows[arc] : flows[opposite];
      const within = nodeCapacity ? [this.firstWithin + from[arc], this.firstWithin + to[arc]] : [];
      if (both > 0) for (const each of [arc, opposite, ...within]) flows[each] = subtract(flows[each], both);
    }
    return flows;
  }

  contractFlows(all: Ints): Contracted {
    if (!needsExpanding(this.given)) return { flows: all };
    const { nodeCount, from, supply, nodeCapacity, surplus, partial } = this.given;
    const flows = this.cancelled(all);
    const atHub = (node: number): Int => flows[this.firstAtHub + node];
    const net = (arc: number): Int => subtract(flows[arc], this.hasOpposites ? flows[arc + from.length] : 0);
    const unmet = (node: number): Int => (supply[node] < 0 ? add : subtract)(supply[node], atHub(node));
    return {
      flows: tabulate(from.length, net),
      through: nodeCapacity && tabulate(nodeCount, (node) => flows[this.firstWithin + node]),
      unmet: partial ? tabulate(nodeCount, unmet) : undefined,
      sent: surplus || partial ? tabulate(nodeCount, (node) => (supply[node] > 0 ? atHub(node) : 0)) : undefined,
    };
  }

  /** The hub's potential becomes 0. Potentials for profits have the other sign. */
  contractPotentials(all: Ints): Contracted {
    const { nodeCount, partial, nodeCapacity, maximize } = this.given;
    if (!needsExpanding(this.given) && !this.role && !maximize) return { potentials: all };
    const zero = this.hub < all.length ? all[this.hub] : 0;
    const at = (node: number): Int =>
      maximize ? subtract(zero, all[this.leader(node)]) : subtract(all[this.leader(node)], zero);
    return {
      potentials: tabulate(nodeCount, at),
      exitPotentials: nodeCapacity && tabulate(nodeCount, (node) => at(nodeCount + node)),
      deliveryPrice: partial ? at(this.hub + 1) : undefined,
    };
  }

  /** The sets of nodes and the walks of a result. */
  contractWitness(
    found: CheapestFlow,
  ): Partial<Record<"nodes" | "sourceSide" | "exits" | "cycle" | "path", ArrayLike<number>>> {
    const { nodeCount, from, nodeCapacity } = this.given;
    const own = (arcs: number[]): number[] =>
      arcs.filter((arc) => arc < this.firstWithin).map((arc) => arc % from.length);
    if (found.status === "endless") return { path: own(found.path) };
    const cycle = found.status === "unbounded" ? own(found.cycle) : undefined;
    const isInfeasible = found.status === "infeasible";
    const inside = isInfeasible ? maskOf(found.nodes, this.network.nodeCount) : found.sourceSide;
    if (!inside) return { cycle };
    // A set that holds the hub proves as much as the set of all other nodes.
    const outside = isInfeasible ? (inside[this.hub] ?? 0) : 0;
    const members = (first: number): Int32Array =>
      positionsWhere(nodeCount, (node) => inside[this.leader(first + node)] !== outside);
    return { cycle, [isInfeasible ? "nodes" : "sourceSide"]: members(0), exits: nodeCapacity && members(nodeCount) };
  }

  /** The flows and the potentials of a contracted solution, in this network again. */
  widen(solved: Contracted): { flows: Ints; potentials: Ints } {
    const {
      flows = [],
      through = [],
      sent = [],
      unmet,
      potentials = [],
      exitPotentials = [],
      deliveryPrice = 0,
    } = solved;
    const { supply, maximize } = this.given;
    const flowOn = (arc: number): Int => {
      if (arc < this.firstWithin) return this.partOn(arc, flows);
      if (arc < this.firstAtHub) return through[arc - this.firstWithin];
      const node = arc - this.firstAtHub;
      return unmet ? absolute(subtract(supply[node], unmet[node])) : sent[node];
    };
    const all = [...Array.from(potentials), ...Array.from(exitPotentials), 0, deliveryPrice];
    return {
      flows: tabulate(this.arcCount, flowOn),
      potentials: tabulate(this.network.nodeCount, (node) => (maximize ? negated(all[node]) : all[node])),
    };
  }
}
