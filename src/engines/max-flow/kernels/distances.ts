import { ZERO, toDouble } from "../../shared/float64.js";
import { type f64, type i32, int32s, least } from "../../shared/kernel.js";
import type { HalfArcs } from "./half-arcs.js";

/** Breadth-first search in a residual graph: forwards from all the excesses, or backwards from all the deficits. */
export class Distances {
  private readonly queue: Int32Array;

  constructor(private readonly graph: HalfArcs) {
    this.queue = int32s(graph.nodeCount);
  }

  /**
   * Gives each node its distance, or `nodeCount` if there is no path. Unless `side` is empty, the search keeps to the
   * nodes that have this `mark` in it, and the others get `nodeCount + 1`.
   */
  measure(distance: Int32Array, isForward: boolean, side: Uint8Array, mark: i32): void {
    const { nodeCount, excess } = this.graph;
    const { queue } = this;
    const isRestricted = side.length > 0;
    let queued = 0;
    let open = 0;
    for (let node = 0; node < nodeCount; node++) {
      const isOpen = !isRestricted || side[node] === mark ? 1 : 0;
      const isStart = isOpen & ((isForward ? excess[node] : ZERO - excess[node]) > 0 ? 1 : 0);
      distance[node] = (1 - isStart) * (nodeCount + 1 - isOpen);
      queue[queued] = node;
      queued += isStart;
      open += isOpen;
    }
    for (let start = 0, level = 0; start < queued && queued < open; level++) {
      const end = queued;
      const isWide = end - start > (open - end + (nodeCount >> 3)) >> 3;
      queued = isWide
        ? this.gatherLevel(distance, isForward, level, end)
        : this.spreadLevel(distance, isForward, start, end);
      start = end;
    }
  }

  /** Reaches the next level from a stretch of the queue. Returns the queue's new length. */
  private spreadLevel(distance: Int32Array, isForward: boolean, start: i32, stop: i32): i32 {
    const { nodeCount, firstArc, head, mate, residual } = this.graph;
    const { queue } = this;
    const further = distance[queue[start]] + 1;
    let queued = stop;
    for (let i = start; i < stop; i++) {
      for (let arc = firstArc[queue[i]], end = firstArc[queue[i] + 1]; arc < end; arc++) {
        const other = head[arc];
        if (distance[other] !== nodeCount || residual[isForward ? arc : mate[arc]] <= 0) continue;
        distance[other] = further;
        queue[queued++] = other;
      }
    }
    return queued;
  }

  /** The same from the other side, in memory order, which is quicker when the level is wide (Beamer 2012). */
  private gatherLevel(distance: Int32Array, isForward: boolean, level: i32, stop: i32): i32 {
    const { nodeCount, firstArc, head, mate, residual } = this.graph;
    const { queue } = this;
    let queued = stop;
    for (let node = 0; node < nodeCount; node++) {
      if (distance[node] !== nodeCount) continue;
      const end = firstArc[node + 1];
      let arc = firstArc[node];
      // Each test reads first what lies closer in memory.
      if (isForward) while (arc < end && (distance[head[arc]] !== level || residual[mate[arc]] <= 0)) arc++;
      else while (arc < end && (residual[arc] <= 0 || distance[head[arc]] !== level)) arc++;
      if (arc === end) continue;
      distance[node] = level + 1;
      queue[queued++] = node;
    }
    return queued;
  }

  /** The total of the deficits that a search forwards has reached, or of the excesses that one backwards has. Each counts as far as its node's arcs have room. */
  reachedTotal(distance: Int32Array, isForward: boolean): f64 {
    const { nodeCount, firstArc, mate, residual, excess } = this.graph;
    let total: f64 = 0;
    for (let node = 0; node < nodeCount; node++) {
      const own = toDouble(isForward ? ZERO - excess[node] : excess[node]);
      if (own <= 0 || distance[node] >= nodeCount) continue;
      let room: f64 = 0;
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end && room < own; arc++)
        room += toDouble(residual[isForward ? mate[arc] : arc]);
      total += least(room, own);
    }
    return total;
  }
}
