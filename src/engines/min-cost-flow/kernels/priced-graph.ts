import { type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { type i32, int32s } from "../../shared/kernel.js";

/** Half-arcs grouped by tail, each with its room and its cost. A node's own arcs come first, since most reverse ones have no room. */
export class PricedGraph {
  readonly firstArc: Int32Array;
  readonly head: Int32Array;
  readonly mate: Int32Array;
  readonly residual: Amounts;
  readonly cost: Amounts;
  /** Each input arc's reverse half, whose room is its flow. */
  readonly backward: Int32Array;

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
  }

  /** Takes these arcs of a network, with their flows. `backward` then goes by the place in `arcs`. */
  place(from: Int32Array, to: Int32Array, capacity: Amounts, cost: Amounts, flows: Amounts, arcs: Int32Array): void {
    const { nodeCount, firstArc, head, mate, residual } = this;
    const nextOwn = int32s(nodeCount);
    const nextReverse = int32s(nodeCount);
    for (let k = 0, count = this.backward.length; k < count; k++) {
      const arc = arcs[k];
      nextOwn[from[arc]] += 1;
      nextReverse[to[arc]] += 1;
    }
    for (let node = 0; node < nodeCount; node++) {
      firstArc[node + 1] = firstArc[node] + nextOwn[node] + nextReverse[node];
      nextReverse[node] = firstArc[node] + nextOwn[node];
      nextOwn[node] = firstArc[node];
    }
    for (let k = 0, count = this.backward.length; k < count; k++) {
      const arc = arcs[k];
      const forth = nextOwn[from[arc]];
      const back = nextReverse[to[arc]];
      nextOwn[from[arc]] = forth + 1;
      nextReverse[to[arc]] = back + 1;
      this.backward[k] = back;
      head[forth] = to[arc];
      head[back] = from[arc];
      mate[forth] = back;
      mate[back] = forth;
      residual[forth] = capacity[arc] - flows[arc];
      residual[back] = flows[arc];
      this.cost[forth] = cost[arc];
      this.cost[back] = ZERO - cost[arc];
    }
  }
}
