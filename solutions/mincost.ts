import { EXACT, type Edge, Network, requireWhole } from "./shared/network.js";

type Corner = [flow: number, cost: number];

/**
 * Minimum-cost flow by the primal-dual method, with the calls of AtCoder Library's mcf_graph. Potentials keep reduced
 * costs from being negative. Each round makes them 0 on the cheapest paths, and a maximum flow fills all of those.
 */
export class McfGraph extends Network {
  private readonly cost: number[] = [];
  private readonly mostCost = Math.floor(EXACT / this.arcsFrom.length);
  private readonly potential = new Float64Array(this.arcsFrom.length);

  /** A cost may be negative, if no cycle is. */
  override addEdge(from: number, to: number, cap: number, cost?: number): number {
    requireWhole(cost!, "cost", this.mostCost, -this.mostCost);
    const index = super.addEdge(from, to, cap);
    this.cost.push(cost!, -cost!);
    return index;
  }

  override getEdge(i: number): Edge & { cost: number } {
    return { ...super.getEdge(i), cost: this.cost[2 * i] };
  }

  /** Adds as much flow from s to t as fits, up to the limit, at least cost. Returns that flow and its cost. */
  flow(s: number, t: number, flowLimit = Infinity): Corner {
    return this.slope(s, t, flowLimit).pop()!;
  }

  /** The same, and returns each corner of the cost as a function of the flow. */
  slope(s: number, t: number, flowLimit = Infinity): Corner[] {
    if (this.node(s, "s") === this.node(t, "t")) throw new RangeError("s and t are the same node");
    const limit = Math.min(requireWhole(flowLimit, "flowLimit"), EXACT);
    const isCheapest = (arc: number): boolean => this.isResidual(arc) && this.reducedCost(arc) === 0;
    const corners: Corner[] = [[0, this.bellmanFord()]];
    for (let [flow, cost] = corners[0]; flow < limit && this.dijkstra(s, t); corners.push([flow, cost])) {
      const added = this.maxFlow(s, t, limit - flow, isCheapest);
      const spent = added * (this.potential[t] - this.potential[s]);
      flow += added;
      cost += spent;
      if (flow === EXACT) throw new RangeError("the flow reaches 2^51, and is no longer exact");
      if (![spent, cost].every(Number.isSafeInteger)) throw new RangeError("the cost is no longer exact past 2^53");
    }
    return corners;
  }

  private reducedCost(arc: number): number {
    return this.cost[arc] + (this.potential[this.head[arc ^ 1]] - this.potential[this.head[arc]]);
  }

  /** Lowers potentials until no reduced cost is negative. Returns what new edges change in an earlier flow's cost. */
  private bellmanFord(): number {
    const { head, potential } = this;
    if (potential.some((own) => Math.abs(own) > EXACT)) potential.fill(0);
    const arcInto = new Int32Array(potential.length);
    for (let change = 0, pass = 1; ; pass++) {
      let lowered = -1;
      for (let arc = 0; arc < head.length; arc++) {
        if (!this.isResidual(arc) || this.reducedCost(arc) >= 0) continue;
        lowered = head[arc];
        potential[lowered] += this.reducedCost(arc);
        arcInto[lowered] = arc;
      }
      if (lowered < 0) return change;
      if (pass < potential.length) continue;
      // A potential that still falls after n passes lies behind a negative cycle, and n steps back lead onto it.
      for (let step = 0; step < pass; step++) lowered = head[arcInto[lowered] ^ 1];
      const cycle = [arcInto[lowered]];
      for (let node = head[cycle[0] ^ 1]; node !== lowered; node = head[arcInto[node] ^ 1]) cycle.push(arcInto[node]);
      if (cycle.every((arc) => arc % 2 === 0)) throw new RangeError("the edges form a cycle of negative cost");
      change += this.augment(cycle, Infinity) * cycle.reduce((sum, arc) => sum + this.cost[arc], 0);
      potential.fill(0);
      pass = 0;
    }
  }

  /** Adds each node's reduced distance from s to its potential, up to t's. Returns whether t can be reached. */
  private dijkstra(s: number, t: number): boolean {
    const distance = new Float64Array(this.potential.length).fill(Infinity);
    distance[s] = 0;
    let heap: Heap | undefined = { key: 0, node: s };
    while (heap && heap.node !== t) {
      const { key, node } = heap;
      heap = merge(heap.left, heap.right);
      for (const arc of key === distance[node] ? this.arcsFrom[node] : []) {
        const reached = key + this.reducedCost(arc);
        if (!this.isResidual(arc) || reached >= distance[this.head[arc]]) continue;
        distance[this.head[arc]] = reached;
        heap = merge(heap, { key: reached, node: this.head[arc] });
      }
    }
    if (heap) distance.forEach((own, node) => (this.potential[node] += Math.min(own, distance[t])));
    return Boolean(heap);
  }
}

interface Heap {
  key: number;
  node: number;
  left?: Heap;
  right?: Heap;
}

/** Merges two randomized meldable heaps, in O(log n) expected time. The least key is at the root. */
function merge(a: Heap | undefined, b: Heap | undefined): Heap | undefined {
  if (!a || !b) return a || b;
  if (b.key < a.key) return merge(b, a);
  if (Math.random() < 0.5) a.left = merge(a.left, b);
  else a.right = merge(a.right, b);
  return a;
}
