/**
 * Maximum flow by Dinic's method, in O(n²m) time. Edge i is the arc 2i, and its reverse is the arc 2i + 1. Their flows
 * are opposite, so sending flow along the reverse takes flow back. An arc is residual if it can take more flow.
 */
export class Dinic {
  declare readonly arcsFrom: number[][];
  readonly head: number[] = [];
  readonly capacity: number[] = [];
  readonly arcFlow: number[] = [];
  readonly isResidual = (arc: number): boolean => this.arcFlow[arc] < this.capacity[arc];

  constructor(nodeCount: number) {
    this.arcsFrom = Array.from({ length: nodeCount }, (): number[] => []);
  }

  addEdge(from: number, to: number, capacity: number): void {
    this.arcsFrom[from].push(this.head.length);
    this.arcsFrom[to].push(this.head.length + 1);
    this.head.push(to, from);
    this.capacity.push(capacity, 0);
    this.arcFlow.push(0, 0);
  }

  /** Sends as much along these arcs as they all can take, up to the limit, and returns that amount. */
  augment(arcs: number[], limit: number): number {
    const amount = arcs.reduce((least, arc) => Math.min(least, this.capacity[arc] - this.arcFlow[arc]), limit);
    for (const arc of arcs) this.arcFlow[arc] += amount;
    for (const arc of arcs) this.arcFlow[arc ^ 1] -= amount;
    return amount;
  }

  /** Each node's distance from the source over the usable arcs, or -1, by breadth-first search. */
  levels(source: number, isUsable = this.isResidual): Int32Array {
    const level = new Int32Array(this.arcsFrom.length).fill(-1);
    level[source] = 0;
    const queue = [source];
    for (const node of queue)
      for (const arc of this.arcsFrom[node]) {
        if (level[this.head[arc]] >= 0 || !isUsable(arc)) continue;
        level[this.head[arc]] = level[node] + 1;
        queue.push(this.head[arc]);
      }
    return level;
  }

  /** Each phase fills the shortest paths, by a depth-first search that never again tries an arc that has failed. */
  maxFlow(source: number, sink: number, limit = Infinity, isUsable = this.isResidual): number {
    for (let total = 0; ;) {
      const level = this.levels(source, isUsable);
      if (level[sink] < 0 || total === limit) return total;
      const tried = new Int32Array(level.length);
      const path: number[] = [];
      while (total < limit && tried[source] < this.arcsFrom[source].length) {
        const node = path.length > 0 ? this.head[path[path.length - 1]] : source;
        const arc = this.arcsFrom[node][tried[node]];
        if (node === sink) total += this.augment(path.splice(0), limit - total);
        else if (arc === undefined) tried[this.head[path.pop()! ^ 1]]++;
        else if (level[this.head[arc]] === level[node] + 1 && isUsable(arc)) path.push(arc);
        else tried[node]++;
      }
    }
  }
}
