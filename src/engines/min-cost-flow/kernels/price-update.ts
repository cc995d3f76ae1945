import { toDouble } from "../../shared/float64.js";
import { type f64, floor, type i32, int32s, least } from "../../shared/kernel.js";
import type { PricedGraph } from "./priced-graph.js";

const NONE = -1;
/** An update looks this many steps per node ahead. Any excess beyond gets there over several updates. */
const STEPS_PER_NODE = 16;

/** Goldberg's global price update (1997): Dijkstra's method on Dial's buckets, backwards from the deficits. */
export class PriceUpdate {
  /** A doubly linked list of nodes per distance. */
  private readonly rank: Int32Array;
  private readonly firstOfRank: Int32Array;
  private readonly nextOfRank: Int32Array;
  private readonly previousOfRank: Int32Array;
  private isCutShort: boolean = false;

  constructor(
    private readonly graph: PricedGraph,
    private readonly price: Float64Array,
    private readonly excess: Float64Array,
  ) {
    const count = graph.nodeCount;
    this.rank = int32s(count);
    this.firstOfRank = int32s(STEPS_PER_NODE * (count + 4)).fill(NONE);
    this.nextOfRank = int32s(count);
    this.previousOfRank = int32s(count);
  }

  /** Lowers each price by its distance to a deficit, in steps of `slack`. Returns false if some excess has no way there. */
  run(slack: f64): boolean {
    const { nodeCount } = this.graph;
    const { price, excess, rank, firstOfRank } = this;
    const far = firstOfRank.length;
    let waiting = 0;
    for (let node = 0; node < nodeCount; node++) {
      rank[node] = far;
      if (excess[node] < 0) this.enlist(node, 0);
      else if (excess[node] > 0) waiting++;
    }
    let level = 0;
    this.isCutShort = false;
    while (waiting > 0 && level < far) {
      const node = firstOfRank[level];
      if (node === NONE) level++;
      else {
        if (excess[node] > 0) waiting--;
        this.settle(node, level, 1 / slack);
      }
    }
    for (let node = 0; node < nodeCount; node++) {
      price[node] -= slack * least(rank[node], level);
      if (rank[node] < far) firstOfRank[rank[node]] = NONE;
    }
    return waiting === 0 || this.isCutShort;
  }

  private settle(node: i32, level: i32, perSlack: f64): void {
    const { firstArc, head, mate, residual, cost } = this.graph;
    const { price, rank } = this;
    const far = this.firstOfRank.length;
    const own = price[node];
    this.delist(node);
    for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
      const other = head[arc];
      const steps = (price[other] - toDouble(cost[arc]) - own) * perSlack + 1;
      // An arc with room is never more than the slack below zero, which spares most looks at its room.
      if (steps < 0) continue;
      const known = rank[other];
      if (steps + level < known) {
        if (residual[mate[arc]] <= 0) continue;
        if (known < far) this.delist(other);
        this.enlist(other, level + floor(steps));
      } else if (!this.isCutShort && known === far && residual[mate[arc]] > 0) this.isCutShort = true;
    }
  }

  private enlist(node: i32, level: i32): void {
    const next = this.firstOfRank[level];
    this.nextOfRank[node] = next;
    if (next !== NONE) this.previousOfRank[next] = node;
    this.previousOfRank[node] = NONE;
    this.firstOfRank[level] = node;
    this.rank[node] = level;
  }

  private delist(node: i32): void {
    const next = this.nextOfRank[node];
    const previous = this.previousOfRank[node];
    if (previous === NONE) this.firstOfRank[this.rank[node]] = next;
    else this.nextOfRank[previous] = next;
    if (next !== NONE) this.previousOfRank[next] = previous;
  }
}
