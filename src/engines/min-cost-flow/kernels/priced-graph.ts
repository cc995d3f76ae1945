import { type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { float64s, type i32, int32s } from "../../shared/kernel.js";

/** Half-arcs grouped by tail, with a price and an excess per node. A node's own arcs come first, since most reverse ones have no room. */
export class PricedGraph {
  readonly firstArc: Int32Array;
  readonly head: Int32Array;
  readonly mate: Int32Array;
  readonly residual: Amounts;
  readonly cost: Amounts;
  /** Each input arc's reverse half, whose room is its flow. */
  readonly backward: Int32Array;
  readonly price: Float64Array;
  readonly excess: Float64Array;

  constructor(
    readonly nodeCount: i32,
    arcCount: i32,
  ) {
    this.firstArc = int32s(nodeCount + 1);
    this.head = int32s(2 * arcCount);
    this.mate = int32s(2 * arcCount);
    this.residual = amounts(2 * arcCount);
    this.cost = amounts(2 * arcCount);
    this.backward = int32s(arcCount);
    this.price = float64s(nodeCount);
    this.excess = float64s(nodeCount);
  }

  place(from: Int32Array, to: Int32Array, capacity: Amounts, cost: Amounts): void {
    const { nodeCount, firstArc, head, mate, residual } = this;
    const nextOwn = int32s(nodeCount);
    const nextReverse = int32s(nodeCount);
    for (let arc = 0, count = from.length; arc < count; arc++) {
      nextOwn[from[arc]] += 1;
      nextReverse[to[arc]] += 1;
    }
    for (let node = 0; node < nodeCount; node++) {
      firstArc[node + 1] = firstArc[node] + nextOwn[node] + nextReverse[node];
      nextReverse[node] = firstArc[node] + nextOwn[node];
      nextOwn[node] = firstArc[node];
    }
    for (let arc = 0, count = from.length; arc < count; arc++) {
      const forth = nextOwn[from[arc]];
      const back = nextReverse[to[arc]];
      nextOwn[from[arc]] = forth + 1;
      nextReverse[to[arc]] = back + 1;
      this.backward[arc] = back;
      head[forth] = to[arc];
      head[back] = from[arc];
      mate[forth] = back;
      mate[back] = forth;
      residual[forth] = capacity[arc];
      this.cost[forth] = cost[arc];
      this.cost[back] = ZERO - cost[arc];
    }
  }
}
