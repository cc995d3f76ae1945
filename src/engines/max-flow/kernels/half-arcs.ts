import { type Amounts, ZERO } from "../../shared/float64.js";
import { type i32, least } from "../../shared/kernel.js";

/**
 * A residual graph. Each arc has two half-arcs, one in each direction, which are grouped by tail. A half-arc's "room"
 * is its residual capacity.
 */
export class HalfArcs {
  /** Every arc is turned round, so that a method which moves excesses moves deficits. */
  isMirrored: boolean = false;

  constructor(
    readonly nodeCount: i32,
    readonly firstArc: Int32Array,
    public head: Int32Array,
    /** The half-arc that runs the other way. */
    public mate: Int32Array,
    public residual: Amounts,
    /** Flow waiting at each node. A negative excess is a deficit: room for flow to end there. */
    readonly excess: Amounts,
  ) {}

  /** Turns every arc round, and every excess into a deficit, unless the graph is that way already. */
  setMirrored(isMirrored: boolean): void {
    if (isMirrored === this.isMirrored) return;
    const { mate, residual, excess } = this;
    this.isMirrored = isMirrored;
    for (let node = 0, count = excess.length; node < count; node++) excess[node] = ZERO - excess[node];
    for (let arc = 0, count = mate.length; arc < count; arc++) {
      if (mate[arc] < arc) continue;
      const room = residual[arc];
      residual[arc] = residual[mate[arc]];
      residual[mate[arc]] = room;
    }
  }

  /** Moves each excess into the deficits next to it. */
  pushToNeighbours(): void {
    const { nodeCount, firstArc, head, mate, residual, excess } = this;
    for (let node = 0; node < nodeCount; node++) {
      let left = excess[node];
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end && left > 0; arc++) {
        const amount = least(least(left, residual[arc]), ZERO - excess[head[arc]]);
        if (amount <= 0) continue;
        left -= amount;
        excess[head[arc]] += amount;
        residual[arc] -= amount;
        residual[mate[arc]] += amount;
      }
      excess[node] = left;
    }
  }
}
