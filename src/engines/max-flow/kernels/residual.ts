import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { greatest, type i32, int32s, least } from "../../shared/kernel.js";
import { HalfArcs } from "./half-arcs.js";

/**
 * A max-flow problem. An array that it lacks is empty. `limit` exceeds the flow's value, and stands in for any larger capacity.
 * The arrays of the arcs are a window: they hold `count` arcs, from the one with the number `start`.
 */
export class Network {
  start: i32 = 0;
  count: i32 = 0;
  limit: Amount = ZERO;

  constructor(
    readonly from: Int32Array,
    readonly to: Int32Array,
    readonly capacity: Amounts,
    readonly reverse: Amounts,
    readonly role: Uint8Array,
    readonly supply: Amounts,
    readonly demand: Amounts,
  ) {}
}

export function network(
  from: Int32Array,
  to: Int32Array,
  capacity: Amounts,
  reverse: Amounts,
  role: Uint8Array,
  supply: Amounts,
  demand: Amounts,
): Network {
  return new Network(from, to, capacity, reverse, role, supply, demand);
}

export function setWindow(problem: Network, start: i32, count: i32, limit: Amount): void {
  problem.start = start;
  problem.count = count;
  problem.limit = limit;
}

export const LEFT_OUT = -1;
/** An arc's opposite is looked for among this many of the latest arcs from its head. */
const LOOK_BACK = 8;

/**
 * The residual graph of a network. Arcs at sources and sinks are left out: they become excesses and deficits. Opposite arcs
 * share one pair of half-arcs, which halves the work on grids. It is built by `countArcs` on every window, then `layOut`,
 * then `placeArcs` on every window.
 */
export class Residual extends HalfArcs {
  /**
   * Each input arc's forward half-arc, or LEFT_OUT. Until it is placed, an arc that will share the pair of an earlier, opposite
   * arc k has -2 - k, and any other arc links to the previous unshared arc from the same tail, plus one.
   */
  readonly slot: Int32Array;
  /** For the search for opposites that are far apart in the list: the start of each tail's links, and each arc's head. */
  private readonly latest: Int32Array;
  private readonly headOfArc: Int32Array;

  constructor(
    readonly network: Network,
    arcCount: i32,
    seeksOpposites: boolean,
  ) {
    super(
      network.role.length,
      int32s(network.role.length + 2),
      int32s(0),
      int32s(0),
      amounts(0),
      amounts(network.role.length),
    );
    this.slot = int32s(arcCount);
    this.latest = int32s(seeksOpposites ? network.role.length : 0);
    this.headOfArc = int32s(seeksOpposites ? arcCount : 0);
  }

  /** Counts the half-arcs of each node in `firstArc`, two places up. */
  countArcs(): void {
    const { from, to, role, start, count } = this.network;
    const { slot, firstArc } = this;
    const isOneWay = this.network.reverse.length === 0;
    const seeksOpposites = this.latest.length > 0;
    for (let k = 0; k < count; k++) {
      const u = from[k];
      const v = to[k];
      if (u === v || (role[u] | role[v]) !== 0) {
        slot[start + k] = LEFT_OUT;
        continue;
      }
      if (isOneWay && k + 1 < count && from[k + 1] === v && to[k + 1] === u) {
        slot[start + k + 1] = -2 - start - k;
        k++;
      } else if (seeksOpposites && this.findsOpposite(start + k, u, v)) continue;
      firstArc[u + 2] += 1;
      firstArc[v + 2] += 1;
    }
  }

  private findsOpposite(arc: i32, u: i32, v: i32): boolean {
    const { slot, latest, headOfArc } = this;
    let later = -1;
    let earlier = latest[v] - 1;
    for (let steps = LOOK_BACK; earlier >= 0 && headOfArc[earlier] !== u && steps > 0; steps--) {
      later = earlier;
      earlier = slot[earlier] - 1;
    }
    if (earlier < 0 || headOfArc[earlier] !== u) {
      slot[arc] = latest[u];
      latest[u] = arc + 1;
      headOfArc[arc] = v;
      return false;
    }
    if (later < 0) latest[v] = slot[earlier];
    else slot[later] = slot[earlier];
    slot[arc] = -2 - earlier;
    return true;
  }

  /** Afterwards each node's first half-arc stands one place up, and placing the arcs moves it on to the next node's. */
  layOut(): void {
    const { nodeCount, firstArc } = this;
    for (let node = 1; node <= nodeCount; node++) firstArc[node + 1] += firstArc[node];
    this.head = int32s(firstArc[nodeCount + 1]);
    this.mate = int32s(firstArc[nodeCount + 1]);
    this.residual = amounts(firstArc[nodeCount + 1]);
  }

  placeArcs(): void {
    const { from, to, capacity, reverse, limit, start, count } = this.network;
    const { firstArc, head, mate, residual, slot } = this;
    const isTwoWay = reverse.length > 0;
    for (let k = 0; k < count; k++) {
      const mark = slot[start + k];
      if (mark === LEFT_OUT) continue;
      const u = from[k];
      const v = to[k];
      const forward = mark < 0 ? mate[slot[-2 - mark]] : firstArc[u + 1];
      if (mark >= 0) {
        const backward = firstArc[v + 1];
        firstArc[u + 1] = forward + 1;
        firstArc[v + 1] = backward + 1;
        head[forward] = v;
        head[backward] = u;
        mate[forward] = backward;
        mate[backward] = forward;
        if (isTwoWay) residual[backward] = least(reverse[k], limit);
      }
      slot[start + k] = forward;
      residual[forward] = least(capacity[k], limit);
    }
  }

  /** Gives the window's arcs, which have been placed before and emptied since, the capacities that they now have. */
  refitArcs(): void {
    const { capacity, reverse, limit, start, count } = this.network;
    const { mate, residual, slot } = this;
    for (let k = 0; k < count; k++) {
      const arc = slot[start + k];
      if (arc === LEFT_OUT) continue;
      residual[arc] = least(capacity[k], limit);
      if (reverse.length > 0) residual[mate[arc]] = least(reverse[k], limit);
    }
  }

  /** Puts these amounts on the window's inner arcs, as far as they fit, and fills the cut of `side` unless that is empty. The nodes' excesses take up the difference. */
  send(flows: Amounts, side: Uint8Array): void {
    const { from, to, capacity, reverse, limit, start, count } = this.network;
    const { mate, residual, excess, slot } = this;
    for (let k = 0; k < count; k++) {
      const arc = slot[start + k];
      const crossing = side.length > 0 ? side[from[k]] - side[to[k]] : 0;
      const full = crossing > 0 ? limit : ZERO - limit;
      const wanted = crossing === 0 ? flows[k] : full;
      if (wanted === ZERO || arc === LEFT_OUT) continue;
      const back = reverse.length > 0 ? least(reverse[k], limit) : ZERO;
      const flow = greatest(least(wanted, least(capacity[k], limit)), ZERO - back);
      residual[arc] -= flow;
      residual[mate[arc]] += flow;
      excess[from[k]] -= flow;
      excess[to[k]] += flow;
    }
  }
}
