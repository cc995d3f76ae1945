import { WORK_PER_REPORT } from "../../../core/progress.js";
import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { type f64, type i32, bytes, greatest, int32s, least, reportProgress } from "../../shared/kernel.js";
import { Heap } from "../../shared/kernels/heap.js";
import { PricedGraph } from "./priced-graph.js";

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
    this.heap.decreaseKey(node);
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

/** Successive cheapest paths, each by Dijkstra's method from both ends. No half-arc with room has a negative reduced cost. */
export class Paths {
  private readonly forward: Front;
  private readonly backward: Front;
  private meeting: i32 = NONE;
  private shortest: Amount = ZERO;
  private unreported: f64 = 0;

  constructor(
    private readonly graph: PricedGraph,
    /** Each arc's flow when the changes were last taken. */
    private readonly lastFlows: Amounts,
    private readonly potential: Amounts,
  ) {
    this.forward = new Front(graph.nodeCount);
    this.backward = new Front(graph.nodeCount);
  }

  push(half: i32, amount: Amount): void {
    const { mate, residual } = this.graph;
    residual[half] -= amount;
    residual[mate[half]] += amount;
  }

  private scan(own: Front, opposite: Front, isForward: boolean): void {
    const { firstArc, head, mate, residual, cost } = this.graph;
    const { potential } = this;
    const node = own.heap.take();
    const base = own.distance[node] + (isForward ? potential[node] : ZERO - potential[node]);
    own.work += firstArc[node + 1] - firstArc[node] + 1;
    for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
      const half = isForward ? arc : mate[arc];
      if (residual[half] <= 0) continue;
      const other = head[arc];
      const length = base + cost[half] + (isForward ? ZERO - potential[other] : potential[other]);
      if (own.isReached[other] !== 0 && length >= own.distance[other]) continue;
      own.reach(other, length, half);
      if (opposite.isReached[other] === 0) continue;
      if (this.meeting !== NONE && length + opposite.distance[other] >= this.shortest) continue;
      this.meeting = other;
      this.shortest = length + opposite.distance[other];
    }
  }

  /**
   * Finds a cheapest path, and moves the potentials so that all such paths have a reduced cost of zero. Returns how many
   * nodes and arcs it looked at, or Infinity if there is no path, after which this object is spent.
   */
  find(source: i32, sink: i32): f64 {
    const { forward, backward } = this;
    this.meeting = NONE;
    forward.reach(source, ZERO, NONE);
    backward.reach(sink, ZERO, NONE);
    while (forward.heap.size > 0 && backward.heap.size > 0) {
      if (this.meeting !== NONE && forward.nearest() + backward.nearest() >= this.shortest) break;
      if (forward.work <= backward.work) this.scan(forward, backward, true);
      else this.scan(backward, forward, false);
    }
    if (this.meeting === NONE) return Infinity;
    const radius = forward.heap.size > 0 ? least(forward.nearest(), this.shortest) : this.shortest;
    const work = forward.work + backward.work;
    forward.settle(this.potential, radius, true);
    backward.settle(this.potential, this.shortest - radius, false);
    this.unreported += work;
    if (this.unreported >= WORK_PER_REPORT) {
      this.unreported = 0;
      reportProgress();
    }
    return work;
  }

  /** Sends up to `most` along that path, and returns how much that was. */
  augment(most: Amount): Amount {
    const { head, mate, residual } = this.graph;
    const { meeting } = this;
    const before = this.forward.via;
    const after = this.backward.via;
    let amount = most;
    for (let half = before[meeting]; half !== NONE; half = before[head[mate[half]]])
      amount = least(amount, residual[half]);
    for (let half = after[meeting]; half !== NONE; half = after[head[half]]) amount = least(amount, residual[half]);
    for (let half = before[meeting]; half !== NONE; half = before[head[mate[half]]]) this.push(half, amount);
    for (let half = after[meeting]; half !== NONE; half = after[head[half]]) this.push(half, amount);
    return amount;
  }

  /** Lists the half-arcs that have room and a reduced cost of zero, and returns their number. */
  listAdmissible(halves: Int32Array, from: Int32Array, to: Int32Array, room: Amounts): i32 {
    const { nodeCount, firstArc, head, residual, cost } = this.graph;
    const { potential } = this;
    let count = 0;
    for (let node = 0; node < nodeCount; node++) {
      for (let half = firstArc[node], end = firstArc[node + 1]; half < end; half++) {
        if (residual[half] <= 0 || cost[half] + potential[node] !== potential[head[half]]) continue;
        halves[count] = half;
        from[count] = node;
        to[count] = head[half];
        room[count++] = residual[half];
      }
    }
    return count;
  }

  readFlows(flows: Amounts): void {
    const { backward, residual } = this.graph;
    for (let arc = 0; arc < flows.length; arc++) flows[arc] = residual[backward[arc]];
  }

  /** Lists the arcs whose flow has changed since the start or the last call, and by how much. Returns their number. */
  takeChanges(arcs: Int32Array, changes: Amounts): i32 {
    const { backward, residual } = this.graph;
    const { lastFlows } = this;
    let count = 0;
    for (let arc = 0; arc < backward.length; arc++) {
      const flow = residual[backward[arc]];
      if (flow === lastFlows[arc]) continue;
      arcs[count] = arc;
      changes[count++] = flow - lastFlows[arc];
      lastFlows[arc] = flow;
    }
    return count;
  }
}

/** Starts from a cheapest flow and its potentials, both of which it goes on to change. */
export function startPaths(
  from: Int32Array,
  to: Int32Array,
  capacity: Amounts,
  cost: Amounts,
  flows: Amounts,
  potential: Amounts,
): Paths {
  const graph = new PricedGraph(potential.length, from.length);
  const arcs = int32s(from.length);
  for (let arc = 0; arc < arcs.length; arc++) arcs[arc] = arc;
  graph.place(from, to, capacity, cost, flows, arcs);
  return new Paths(graph, flows, potential);
}

export function findPath(paths: Paths, source: i32, sink: i32): f64 {
  return paths.find(source, sink);
}

/** What each unit costs on the path that was found last. */
export function slopeOf(potential: Amounts, source: i32, sink: i32): Amount {
  return potential[sink] - potential[source];
}

export function augment(paths: Paths, most: Amount): Amount {
  return paths.augment(most);
}

export function listAdmissible(paths: Paths, halves: Int32Array, from: Int32Array, to: Int32Array, room: Amounts): i32 {
  return paths.listAdmissible(halves, from, to, room);
}

export function pushAll(paths: Paths, halves: Int32Array, flows: Amounts): void {
  for (let k = 0; k < flows.length; k++) paths.push(halves[k], flows[k]);
}

export function readFlows(paths: Paths, flows: Amounts): void {
  paths.readFlows(flows);
}

export function takeChanges(paths: Paths, arcs: Int32Array, changes: Amounts): i32 {
  return paths.takeChanges(arcs, changes);
}
