import { finish, network, prepare, pushAndRelabel } from "../../engines/max-flow/kernels/flow.js";
import { SINK } from "../../core/graph.js";
import { type Edge, EdgeList, MOST_FLOW, expectWhole } from "./edge-list.js";

/** Maximum flow, with the calls of AtCoder Library's mf_graph. */
export class MfGraph extends EdgeList<Edge> {
  /** Returns the edge's index. */
  addEdge(from: number, to: number, cap: number): number {
    return this.add({ from, to, cap, flow: 0 });
  }

  changeEdge(i: number, newCap: number, newFlow: number): void {
    expectWhole(i, "i", this.list.length - 1);
    expectWhole(newCap, "newCap");
    expectWhole(newFlow, "newFlow", Math.min(newCap, MOST_FLOW));
    Object.assign(this.list[i], { cap: newCap, flow: newFlow });
  }

  /** Adds as much flow from s to t as fits, up to the limit, and returns how much that was. */
  flow(s: number, t: number, flowLimit = Infinity): number {
    this.expectEnds(s, t, flowLimit);
    const { n, list } = this;
    const [supply, inflow, outflow, value, flows] = [n, n, n, 1, list.length].map((length) => new Float64Array(length));
    const role = new Uint8Array(n);
    const limit = Math.min(flowLimit, MOST_FLOW);
    role[t] = SINK;
    supply[s] = limit;
    const room = this.column(({ cap, flow }) => cap - flow);
    const back = this.column(({ flow }) => flow);
    const state = prepare(
      network(...this.ends(), room, back, role, supply, new Float64Array(0), limit + 1),
      inflow,
      outflow,
      value,
    );
    pushAndRelabel(state);
    finish(state, flows, new Uint8Array(n), true);
    this.expectExact(value[0]);
    list.forEach((edge, i) => (edge.flow += flows[i]));
    return value[0];
  }

  /** For each node, whether s still reaches it. After a maximum flow, that is a minimum cut. */
  minCut(s: number): boolean[] {
    expectWhole(s, "s", this.n - 1);
    const next = Array.from({ length: this.n }, (): number[] => []);
    for (const { from, to, cap, flow } of this.list) {
      if (flow < cap) next[from].push(to);
      if (flow > 0) next[to].push(from);
    }
    const isReached = next.map((_, node) => node === s);
    const queue = [s];
    for (const node of queue) {
      for (const other of next[node]) {
        if (!isReached[other]) queue.push(other);
        isReached[other] = true;
      }
    }
    return isReached;
  }
}
