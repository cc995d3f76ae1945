import { WORK_PER_REPORT } from "../../../core/progress.js";
import { LEFT_OUT, Network, Residual } from "../../max-flow/kernels/residual.js";
import { type Amount, type Amounts, ZERO, amounts, copyAmounts } from "../../shared/float64.js";
import { type f64, type i32, bytes, greatest, int32s, least, reportProgress } from "../../shared/kernel.js";
import { Heap } from "../../shared/kernels/heap.js";

const NONE = -1;

/** One half of a search from both ends. */
class Front {
  readonly distance: Amounts;
  readonly heap: Heap;
  /** The half-arc by which each node was reached, in the direction of the flow. */
  readonly via: Int32Array;
  readonly isReached: Uint8Array;
  readonly reached: Int32Array;
  count: i32 = 0;
  work: f64 = 0;

  constructor(nodeCount: i32) {
    const distance = amounts(nodeCount);
    this.distance = distance;
    this.heap = new Heap(distance);
    this.via = int32s(nodeCount);
    this.isReached = bytes(nodeCount);
    this.reached = int32s(nodeCount);
  }

  reach(node: i32, length: Amount, arc: i32): void {
    if (this.isReached[node] === 0) this.reached[this.count++] = node;
    this.isReached[node] = 1;
    this.distance[node] = length;
    this.via[node] = arc;
    this.heap.raise(node);
  }

  nearest(): Amount {
    return this.distance[this.heap.first()];
  }

  /** Moves the potentials within a radius by how far inside they lie, and forgets the search. */
  settle(potential: Amounts, radius: Amount, isForward: boolean): void {
    for (let k = 0; k < this.count; k++) {
      const node = this.reached[k];
      const depth = greatest(ZERO, radius - this.distance[node]);
      potential[node] += isForward ? ZERO - depth : depth;
      this.isReached[node] = 0;
    }
    this.heap.clear();
    this.count = 0;
    this.work = 0;
  }
}

/** Successive cheapest paths, each by Dijkstra's method from both ends. */
export class Paths {
  private readonly cost: Amounts;
  /** The room on each half-arc when the changes were last taken. */
  private readonly home: Amounts;
  private readonly forward: Front;
  private readonly backward: Front;
  private readonly sinks: Int32Array;
  private sinkCount: i32 = 0;
  private meeting: i32 = NONE;
  private shortest: Amount = ZERO;
  private work: f64 = 0;
  constructor(
    readonly graph: Residual,
    readonly potential: Amounts,
  ) {
    const count = graph.head.length;
    const home = amounts(count);
    copyAmounts(graph.residual, home);
    this.home = home;
    this.cost = amounts(count);

    this.forward = new Front(graph.nodeCount);
    this.backward = new Front(graph.nodeCount);
    this.sinks = int32s(graph.nodeCount);
  }

  setCosts(cost: Amounts): void {
    const { slot, mate } = this.graph;
    for (let arc = 0, count = slot.length; arc < count; arc++) {
      if (slot[arc] === LEFT_OUT) continue;
      this.cost[slot[arc]] = cost[arc];
      this.cost[mate[slot[arc]]] = ZERO - cost[arc];
    }
  }

  private push(half: i32, amount: Amount): void {
    const { head, mate, residual, excess } = this.graph;
    residual[half] -= amount;
    residual[mate[half]] += amount;
    excess[head[half]] += amount;
    excess[head[mate[half]]] -= amount;
  }

  /** Makes the flow a cheapest one: it fills every half-arc of negative reduced cost, and moves the excess that this leaves. */
  mend(): void {
    const { nodeCount, firstArc, head, residual, excess } = this.graph;
    const { potential } = this;
    for (let node = 0; node < nodeCount; node++)
      for (let half = firstArc[node], end = firstArc[node + 1]; half < end; half++)
        if (residual[half] > 0 && this.cost[half] + potential[node] < potential[head[half]])
          this.push(half, residual[half]);
    this.sinkCount = 0;
    for (let node = 0; node < nodeCount; node++) if (excess[node] < 0) this.sinks[this.sinkCount++] = node;
    for (let node = 0; node < nodeCount; node++) while (excess[node] > 0) this.augment(node);
  }

  /** Sends up to `most` along one cheapest path, and returns how much that was. */
  send(source: i32, sink: i32, most: Amount): Amount {
    const { excess } = this.graph;
    this.sinks[0] = sink;
    this.sinkCount = 1;
    excess[source] = most;
    excess[sink] = ZERO - most;
    this.augment(source);
    const sent = most - excess[source];
    excess[source] = ZERO;
    excess[sink] = ZERO;
    return sent;
  }

  private scan(own: Front, opposite: Front, isForward: boolean): void {
    const { firstArc, head, mate, residual } = this.graph;
    const { potential } = this;
    const node = own.heap.take();
    const base = own.distance[node] + (isForward ? potential[node] : ZERO - potential[node]);
    own.work += firstArc[node + 1] - firstArc[node] + 1;
    for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
      const half = isForward ? arc : mate[arc];
      if (residual[half] <= 0) continue;
      const other = head[arc];
      const length = base + this.cost[half] + (isForward ? ZERO - potential[other] : potential[other]);
      if (own.isReached[other] !== 0 && length >= own.distance[other]) continue;
      own.reach(other, length, half);
      if (opposite.isReached[other] === 0) continue;
      if (this.meeting !== NONE && length + opposite.distance[other] >= this.shortest) continue;
      this.meeting = other;
      this.shortest = length + opposite.distance[other];
    }
  }

  private search(source: i32): boolean {
    const { forward, backward, sinks } = this;
    this.meeting = NONE;
    forward.reach(source, ZERO, NONE);
    for (let k = this.sinkCount - 1; k >= 0; k--) {
      if (this.graph.excess[sinks[k]] < 0) backward.reach(sinks[k], ZERO, NONE);
      else sinks[k] = sinks[--this.sinkCount];
    }
    while (forward.heap.size > 0 && backward.heap.size > 0) {
      if (this.meeting !== NONE && forward.nearest() + backward.nearest() >= this.shortest) break;
      if (forward.work <= backward.work) this.scan(forward, backward, true);
      else this.scan(backward, forward, false);
    }
    return this.meeting !== NONE;
  }

  private augment(source: i32): void {
    const { forward, backward } = this;
    const isFound = this.search(source);
    const length = isFound ? this.shortest : ZERO;
    const radius = forward.heap.size > 0 ? least(forward.nearest(), length) : length;
    this.work += forward.work + backward.work + this.sinkCount;

    forward.settle(this.potential, radius, true);
    backward.settle(this.potential, length - radius, false);
    if (isFound) this.pushAlongPath(source);
    if (this.work < WORK_PER_REPORT) return;
    this.work = 0;
    reportProgress();
  }

  private pushAlongPath(source: i32): void {
    const { head, mate, residual, excess } = this.graph;
    const before = this.forward.via;
    const after = this.backward.via;
    let amount = excess[source];
    let sink = this.meeting;
    for (let half = before[sink]; half !== NONE; half = before[head[mate[half]]])
      amount = least(amount, residual[half]);
    for (; after[sink] !== NONE; sink = head[after[sink]]) amount = least(amount, residual[after[sink]]);
    amount = least(amount, ZERO - excess[sink]);
    for (let half = before[this.meeting]; half !== NONE; half = before[head[mate[half]]]) this.push(half, amount);
    for (let half = after[this.meeting]; half !== NONE; half = after[head[half]]) this.push(half, amount);
  }

  /** Lists the arcs whose flow has changed since the start or the last call, and by how much. Returns their number. */
  takeChanges(arcs: Int32Array, changes: Amounts): i32 {
    const { slot, residual } = this.graph;
    let count = 0;
    for (let arc = 0; arc < slot.length; arc++) {
      if (slot[arc] === LEFT_OUT || residual[slot[arc]] === this.home[slot[arc]]) continue;
      arcs[count] = arc;
      changes[count++] = this.home[slot[arc]] - residual[slot[arc]];
    }
    copyAmounts(residual, this.home);
    return count;
  }
}

/** Starts from flows within the capacities, and from potentials, which it goes on to change. No capacity counts as more than `limit`. */
export function startPaths(
  from: Int32Array,
  to: Int32Array,
  capacity: Amounts,
  cost: Amounts,
  flows: Amounts,
  potential: Amounts,
  limit: Amount,
): Paths {
  const room = amounts(from.length);
  for (let arc = 0; arc < room.length; arc++) room[arc] = least(capacity[arc], limit) - flows[arc];
  const none = amounts(0);
  const paths = new Paths(
    new Residual(new Network(from, to, room, flows, bytes(potential.length), none, none, limit)),
    potential,
  );
  paths.setCosts(cost);
  return paths;
}

/** `found` gets how much one cheapest path took, and what each unit cost. */
export function sendOnce(paths: Paths, source: i32, sink: i32, most: Amount, found: Amounts): void {
  found[0] = paths.send(source, sink, most);
  found[1] = paths.potential[sink] - paths.potential[source];
}

export function takeChanges(paths: Paths, arcs: Int32Array, changes: Amounts): i32 {
  return paths.takeChanges(arcs, changes);
}
