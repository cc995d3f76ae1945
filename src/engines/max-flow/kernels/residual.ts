import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { floor, greatest, type i32, int32s, least } from "../../shared/kernel.js";

/** A max-flow problem. An array that it lacks is empty. `limit` exceeds the flow's value, and stands in for any larger capacity. */
export class Network {
  constructor(
    readonly from: Int32Array,
    readonly to: Int32Array,
    readonly capacity: Amounts,
    readonly reverse: Amounts,
    readonly role: Uint8Array,
    readonly supply: Amounts,
    readonly demand: Amounts,
    public limit: Amount,
  ) {}
}

export const LEFT_OUT = -1;
/** This many arcs are sampled for opposites, and all are searched if one in eight has one. */
const SAMPLES = 32;
/** An arc's opposite is looked for among this many of the latest arcs from its head. */
const LOOK_BACK = 8;
/** Steps of this share spread a sample evenly over any period. */
const GOLDEN_RATIO = 0.618034;

function oppositesAreCommon(network: Network): boolean {
  const { from, to, role } = network;
  if (network.reverse.length > 0 || from.length <= 8 * SAMPLES) return false;
  const wanted = int32s(role.length);
  for (let k = 1; k <= SAMPLES; k++) {
    const arc = floor((GOLDEN_RATIO * k - floor(GOLDEN_RATIO * k)) * from.length);
    wanted[to[arc]] = from[arc] + 1;
  }
  let found = 0;
  for (let arc = 0, count = from.length; arc < count && found * 8 < SAMPLES; arc++)
    if (wanted[from[arc]] === to[arc] + 1) found++;
  return found * 8 >= SAMPLES;
}

/**
 * Counts half-arcs per node, one place up. An arc that will share the pair of an earlier, opposite arc k gets the slot
 * -2 - k. Until it is placed, any other arc's slot links to the previous unshared arc from the same tail, plus one.
 */
function countHalfArcs(network: Network, slot: Int32Array, degree: Int32Array): void {
  const { from, to, role } = network;
  const shares = oppositesAreCommon(network);
  const latest = int32s(shares ? role.length : 0);
  for (let arc = 0, count = from.length; arc < count; arc++) {
    const u = from[arc];
    const v = to[arc];
    if (u === v || (role[u] | role[v]) !== 0) {
      slot[arc] = LEFT_OUT;
      continue;
    }
    if (shares) {
      let later = -1;
      let k = latest[v] - 1;
      for (let steps = LOOK_BACK; k >= 0 && to[k] !== u && steps > 0; steps--) {
        later = k;
        k = slot[k] - 1;
      }
      if (k >= 0 && to[k] === u) {
        if (later < 0) latest[v] = slot[k];
        else slot[later] = slot[k];
        slot[arc] = -2 - k;
        continue;
      }
      slot[arc] = latest[u];
      latest[u] = arc + 1;
    }
    degree[u + 1] += 1;
    degree[v + 1] += 1;
  }
}

/**
 * Half-arcs grouped by tail. Arcs at sources and sinks are left out: they become excesses and deficits. Opposite arcs
 * share one pair of half-arcs, which halves the work on grids.
 */
export class Residual {
  readonly nodeCount: i32;
  readonly firstArc: Int32Array;
  readonly head: Int32Array;
  /** The half-arc that runs the other way. */
  readonly mate: Int32Array;
  readonly residual: Amounts;
  /** Flow waiting at each node. A negative excess is room for flow to end there. */
  readonly excess: Amounts;
  /** Each input arc's forward half-arc, or LEFT_OUT. */
  readonly slot: Int32Array;

  constructor(readonly network: Network) {
    const nodeCount = network.role.length;
    const slot = int32s(network.from.length);
    const firstArc = int32s(nodeCount + 1);
    countHalfArcs(network, slot, firstArc);
    for (let node = 0; node < nodeCount; node++) firstArc[node + 1] += firstArc[node];
    this.nodeCount = nodeCount;
    this.firstArc = firstArc;
    this.slot = slot;
    this.head = int32s(firstArc[nodeCount]);
    this.mate = int32s(firstArc[nodeCount]);
    this.residual = amounts(firstArc[nodeCount]);
    this.excess = amounts(nodeCount);
    this.placeHalfArcs();
  }

  private placeHalfArcs(): void {
    const { from, to, capacity, reverse, limit } = this.network;
    const { head, mate, residual, slot } = this;
    const isTwoWay = reverse.length > 0;
    const next = int32s(this.nodeCount + 1);
    next.set(this.firstArc);
    for (let arc = 0, count = from.length; arc < count; arc++) {
      const mark = slot[arc];
      if (mark === LEFT_OUT) continue;
      const forward = mark < 0 ? mate[slot[-2 - mark]] : next[from[arc]];
      if (mark >= 0) {
        const backward = next[to[arc]];
        next[from[arc]] = forward + 1;
        next[to[arc]] = backward + 1;
        head[forward] = to[arc];
        head[backward] = from[arc];
        mate[forward] = backward;
        mate[backward] = forward;
        if (isTwoWay) residual[backward] = least(reverse[arc], limit);
      }
      slot[arc] = forward;
      residual[forward] = least(capacity[arc], limit);
    }
  }

  /** Empties the same arcs, and gives them the capacities that the network now has. */
  refit(): void {
    const { capacity, reverse, limit } = this.network;
    const { mate, residual, slot } = this;

    residual.fill(ZERO);
    for (let arc = 0, count = slot.length; arc < count; arc++) {
      if (slot[arc] === LEFT_OUT) continue;
      residual[slot[arc]] = least(capacity[arc], limit);
      if (reverse.length > 0) residual[mate[slot[arc]]] = least(reverse[arc], limit);
    }
  }

  /** Puts these amounts on the inner arcs, as far as they fit, and fills the cut of `side` unless that is empty. The nodes' excesses take up the difference. */
  send(flows: Amounts, side: Uint8Array): void {
    const { from, to, capacity, reverse, limit } = this.network;
    const { mate, residual, excess, slot } = this;
    for (let arc = 0, count = flows.length; arc < count; arc++) {
      const crossing = side.length > 0 ? side[from[arc]] - side[to[arc]] : 0;
      const full = crossing > 0 ? limit : ZERO - limit;
      const wanted = crossing === 0 ? flows[arc] : full;
      if (wanted === ZERO || slot[arc] === LEFT_OUT) continue;
      const back = reverse.length > 0 ? least(reverse[arc], limit) : ZERO;
      const flow = greatest(least(wanted, least(capacity[arc], limit)), ZERO - back);
      residual[slot[arc]] -= flow;
      residual[mate[slot[arc]]] += flow;
      excess[from[arc]] -= flow;
      excess[to[arc]] += flow;
    }
  }

  /** Turns every arc round, so that what works on excesses works on deficits. */
  mirror(): void {
    const { mate, residual } = this;
    for (let arc = 0, count = mate.length; arc < count; arc++) {
      if (mate[arc] < arc) continue;
      const room = residual[arc];
      residual[arc] = residual[mate[arc]];
      residual[mate[arc]] = room;
    }
  }

  /** Marks the nodes that some excess can reach. */
  reachFromExcess(reached: Uint8Array): void {
    const { nodeCount, firstArc, head, residual, excess } = this;
    const queue = int32s(nodeCount + 1);
    let queued = 0;
    reached.fill(0);
    for (let node = 0; node < nodeCount; node++) {
      if (excess[node] <= 0) continue;
      reached[node] = 1;
      queue[queued++] = node;
    }
    for (let i = 0; i < queued && queued < nodeCount; i++) {
      for (let arc = firstArc[queue[i]], end = firstArc[queue[i] + 1]; arc < end; arc++) {
        // No branch here, so that the processor can fetch the next nodes' arcs meanwhile.
        const isNew = (residual[arc] > 0 ? 1 : 0) & ~reached[head[arc]];
        reached[head[arc]] |= isNew;
        queue[queued] = head[arc];
        queued += isNew;
      }
    }
  }
}
