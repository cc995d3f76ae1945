import { EXACT, Network, requireWhole } from "./shared/network.js";

/** Maximum flow, with the calls of AtCoder Library's mf_graph. */
export class MfGraph extends Network {
  changeEdge(i: number, newCap: number, newFlow: number): void {
    requireWhole(i, "i", this.head.length / 2 - 1);
    requireWhole(newCap, "newCap");
    requireWhole(newFlow, "newFlow", Math.min(newCap, EXACT));
    this.capacity[2 * i] = newCap;
    this.arcFlow[2 * i] = newFlow;
    this.arcFlow[2 * i + 1] = -newFlow;
  }

  /** Adds as much flow from s to t as fits, up to the limit, and returns how much that was. */
  flow(s: number, t: number, flowLimit = Infinity): number {
    if (this.node(s, "s") === this.node(t, "t")) throw new RangeError("s and t are the same node");
    const added = this.maxFlow(s, t, Math.min(requireWhole(flowLimit, "flowLimit"), EXACT));
    if (added === EXACT) throw new RangeError("the flow reaches 2^51, and is no longer exact");
    this.cancelCycles();
    return added;
  }

  /** For each node, whether s still reaches it. After a maximum flow, that is a minimum cut. */
  minCut(s: number): boolean[] {
    return Array.from(this.levels(this.node(s, "s")), (level) => level >= 0);
  }

  /** Follows the flow depth first. When the walk meets itself, the flow around that cycle is taken back. */
  private cancelCycles(): void {
    const tried = new Int32Array(this.arcsFrom.length);
    // For a node on the walk, how many arcs lead up to it. It may be stale, so it is confirmed before use.
    const depth = new Int32Array(tried.length);
    for (let start = 0; start < tried.length; start++) {
      const walk: number[] = [];
      const nodeAt = (k: number): number => (k > 0 ? this.head[walk[k - 1]] : start);
      while (tried[start] < this.arcsFrom[start].length) {
        const node = nodeAt(walk.length);
        depth[node] = walk.length;
        const arc = this.arcsFrom[node][tried[node]];
        if (arc === undefined) tried[this.head[walk.pop()! ^ 1]]++;
        else if (this.arcFlow[arc] <= 0) tried[node]++;
        else {
          const earlier = depth[this.head[arc]];
          const closesCycle = earlier <= walk.length && nodeAt(earlier) === this.head[arc];
          walk.push(arc);
          if (!closesCycle) continue;
          const backwards = walk.splice(earlier).map((each) => each ^ 1);
          this.augment(backwards, Infinity);
        }
      }
    }
  }
}
