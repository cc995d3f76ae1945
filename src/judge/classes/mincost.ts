import { sendOnce, startPaths, takeChanges } from "../../engines/min-cost-flow/kernels/cheapest-paths.js";
import { type Edge, EdgeList, MOST_FLOW, expectWhole } from "./edge-list.js";

type Point = [flow: number, cost: number];

/** Minimum-cost flow, with the calls of AtCoder Library's mcf_graph. */
export class McfGraph extends EdgeList<Edge & { cost: number }> {
  private readonly potentials: Float64Array;

  constructor(n = 0) {
    super(n);
    this.potentials = new Float64Array(n);
  }

  /** Returns the edge's index. The cost is 0 or more. */
  addEdge(from: number, to: number, cap: number, cost: number): number {
    expectWhole(cost, "cost", Math.floor(MOST_FLOW / this.n));
    return this.add({ from, to, cap, flow: 0, cost });
  }

  /** Adds as much flow from s to t as fits, up to the limit, at least cost. Returns that flow and its cost. */
  flow(s: number, t: number, flowLimit = Infinity): Point {
    return this.slope(s, t, flowLimit).pop() as Point;
  }

  /** The same, and returns each corner of the cost as a function of the flow. */
  slope(s: number, t: number, flowLimit = Infinity): Point[] {
    this.expectEnds(s, t, flowLimit);
    const { list } = this;
    const limit = Math.min(flowLimit, MOST_FLOW);

    const [caps, costs, flows] = (["cap", "cost", "flow"] as const).map((field) => this.column((edge) => edge[field]));
    const paths = startPaths(...this.ends(), caps, costs, flows, this.potentials, MOST_FLOW);
    const arcs = new Int32Array(list.length);
    const changes = new Float64Array(list.length);
    const found = new Float64Array(2);
    const applyChanges = (): number => {
      let spent = 0;
      for (let k = takeChanges(paths, arcs, changes) - 1; k >= 0; k--) {
        list[arcs[k]].flow += changes[k];
        spent += changes[k] * list[arcs[k]].cost;
      }
      return spent;
    };
    // Edges that came after an earlier flow may make that one cheaper.
    paths.mend();
    const corners: Point[] = [[0, applyChanges()]];
    for (let lastSlope = NaN; corners[corners.length - 1][0] < limit; lastSlope = found[1]) {
      const [flow, cost] = corners[corners.length - 1];
      sendOnce(paths, s, t, limit - flow, found);
      if (found[0] === 0) break;
      if (found[1] === lastSlope) corners.pop();
      corners.push([this.expectExact(flow + found[0]), cost + found[0] * found[1]]);
      if (cost + found[0] * found[1] > Number.MAX_SAFE_INTEGER)
        throw new RangeError("the cost passes 2^53, and is no longer exact");
    }
    applyChanges();
    return corners;
  }
}
