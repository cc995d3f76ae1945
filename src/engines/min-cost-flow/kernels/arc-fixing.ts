import { type Amounts, ZERO, toDouble } from "../../shared/float64.js";
import { type f64, float64s, type i32, int32s } from "../../shared/kernel.js";
import { CostScaling } from "./cost-scaling.js";
import { PricedGraph } from "./priced-graph.js";

/**
 * Speculative arc fixing for cost scaling (Goldberg 1997). An arc that is empty or full, with a reduced cost far on that
 * side of zero, is unlikely to change. So each phase runs on a copy of the other arcs, and the guess is checked afterwards.
 */
class ArcFixing {
  readonly price: Float64Array;
  private readonly freeArcs: Int32Array;
  /** Whether `potentials` prove the flow cheapest. */
  isProved: boolean = false;

  constructor(
    private readonly from: Int32Array,
    private readonly to: Int32Array,
    private readonly capacity: Amounts,
    private readonly cost: Amounts,
    private readonly excess: Float64Array,
    private readonly flows: Amounts,
    private readonly potentials: Float64Array,
  ) {
    this.price = float64s(excess.length);
    this.freeArcs = int32s(from.length);
  }

  /** Lists the arcs that are not fixed beyond `margin`, and returns their number. */
  private listFreeArcs(margin: f64): i32 {
    const { from, to, capacity, cost, flows, price, freeArcs } = this;
    let freeCount = 0;
    for (let arc = 0, count = from.length; arc < count; arc++) {
      const reduced = toDouble(cost[arc]) + price[from[arc]] - price[to[arc]];
      const mayRise = (reduced <= margin ? 1 : 0) & (flows[arc] < capacity[arc] ? 1 : 0);
      const mayFall = (reduced >= -margin ? 1 : 0) & (flows[arc] > ZERO ? 1 : 0);
      freeArcs[freeCount] = arc;
      freeCount += mayRise | mayFall;
    }
    return freeCount;
  }

  /** Whether no arc with room, either way, has a reduced cost below -slack. */
  isWithin(slack: f64, price: Float64Array): boolean {
    const { from, to, capacity, cost, flows } = this;
    for (let arc = 0, count = from.length; arc < count; arc++) {
      const reduced = toDouble(cost[arc]) + price[from[arc]] - price[to[arc]];
      if (flows[arc] < capacity[arc] && reduced < -slack) return false;
      if (flows[arc] > ZERO && reduced > slack) return false;
    }
    return true;
  }

  refine(slack: f64, tolerance: f64, margin: f64): boolean {
    const { from, to, capacity, cost, flows, price, excess, freeArcs, potentials } = this;
    const graph = new PricedGraph(price.length, this.listFreeArcs(margin));
    graph.place(from, to, capacity, cost, flows, freeArcs);
    const scaling = new CostScaling(graph, price, excess);
    if (!scaling.refine(slack, tolerance)) return false;
    const { backward, residual } = graph;
    for (let k = 0, count = backward.length; k < count; k++) flows[freeArcs[k]] = residual[backward[k]];
    this.isProved = slack < 1 && scaling.findPotentials(potentials) && this.isWithin(0, potentials);
    return true;
  }
}

/** It goes on to change `supply`, and writes `flows` and `potentials`. */
export function startScaling(
  from: Int32Array,
  to: Int32Array,
  capacity: Amounts,
  cost: Amounts,
  supply: Float64Array,
  flows: Amounts,
  potentials: Float64Array,
): ArcFixing {
  return new ArcFixing(from, to, capacity, cost, supply, flows, potentials);
}

/**
 * One phase, on the arcs within `margin`, which starts by filling those below -tolerance. `slack` is a power of two.
 * Returns false if there is no feasible flow, or doubles cannot hold the prices.
 */
export function refine(fixing: ArcFixing, slack: f64, tolerance: f64, margin: f64): boolean {
  return fixing.refine(slack, tolerance, margin);
}

/** Whether the fixed arcs, too, are within the slack. */
export function isWithin(fixing: ArcFixing, slack: f64): boolean {
  return fixing.isWithin(slack, fixing.price);
}

export function isProved(fixing: ArcFixing): boolean {
  return fixing.isProved;
}
