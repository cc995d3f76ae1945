import { findRoot } from "../../../core/disjoint-sets.js";
import { type ProgressMonitor, WORK_PER_REPORT } from "../../../core/progress.js";

export const NONE = -1;
/** A search that sees fewer edges than this is cheap enough to forget. */
const SHORT_SEARCH = 200;

/**
 * Matches paths of a tree to edges that lie on them, without listing the pairs. Node 0 is the root, every other node
 * stands for the edge to its parent, and parents have smaller numbers. So of a path's two ends, the larger is on it.
 */
export class PathMatcher {
  /** The path matched to each node's edge, or NONE. */
  readonly pathOf: Int32Array;
  /** Two disjoint-set forests that skip upwards: past edges that are not free, and past those that lead nowhere. */
  private readonly free: Int32Array;
  private readonly live: Int32Array;
  /** A third, which skips the edges that the current search has seen. It holds where `seenIn` names that search. */
  private readonly skip: Int32Array;
  private readonly seenIn: Int32Array;
  /** The edge whose path led the search to this one, or NONE at its start. */
  private readonly cameFrom: Int32Array;
  private readonly queue: Int32Array;
  private readonly parent: Int32Array;
  private search = 0;
  private queued = 0;
  private work = 0;

  /** Path k joins `ends[2k]` and `ends[2k + 1]`. */
  constructor(
    nodeCount: number,
    private readonly ends: Int32Array,
  ) {
    this.pathOf = new Int32Array(nodeCount);
    this.free = new Int32Array(nodeCount);
    this.live = new Int32Array(nodeCount);
    this.skip = new Int32Array(nodeCount);
    this.seenIn = new Int32Array(nodeCount);
    this.cameFrom = new Int32Array(nodeCount);
    this.queue = new Int32Array(nodeCount);
    this.parent = new Int32Array(nodeCount);
  }

  /** Starts afresh with a node, after its parent. Only an open edge can be matched. */
  reset(node: number, parent: number, open: boolean): void {
    this.parent[node] = parent;
    this.pathOf[node] = NONE;
    this.live[node] = open ? node : this.live[parent];
    this.free[node] = this.live[node];
  }

  /** Whether the edge is open, and no unmatched path can reach it by alternating steps. */
  isLive(node: number): boolean {
    return this.live[node] === node;
  }

  /** Gives the path a free edge of its own, if it has one, and returns that edge or else 0. */
  takeFree(path: number): number {
    const u = findRoot(this.free, this.ends[2 * path]);
    const v = findRoot(this.free, this.ends[2 * path + 1]);
    if (u === v) return 0;
    const node = u > v ? u : v;
    this.free[node] = this.parent[node];
    this.pathOf[node] = path;
    return node;
  }

  private nextUnseen(start: number): number {
    const { live, skip, seenIn, search } = this;
    let node = findRoot(live, start);
    while (seenIn[node] === search) {
      if (seenIn[skip[node]] === search) skip[node] = skip[skip[node]];
      node = skip[node];
    }
    return node;
  }

  /**
   * Tries to match each waiting path, in rounds. Within a round, the edges that a long search saw stay seen, so a round
   * takes linear time. A search that fails with no such edge in its way has found a part that leads nowhere, for good.
   * The rounds go breadth first and depth first in turn: the one suits bushy trees, and the other deep ones.
   */
  augmentAll(waiting: Int32Array, count: number, monitor: ProgressMonitor): void {
    for (let left = count, isBreadthFirst = true; left > 0; isBreadthFirst = !isBreadthFirst) {
      let kept = 0;
      let fresh = true;
      for (let k = 0; k < left; k++) {
        if (fresh) this.search++;
        this.queued = 0;
        const isMatched = isBreadthFirst ? this.augmentBreadthFirst(waiting[k]) : this.augmentDepthFirst(waiting[k]);
        if (isMatched) fresh &&= this.queued < SHORT_SEARCH;
        else if (!fresh) waiting[kept++] = waiting[k];
        else for (let i = 0; i < this.queued; i++) this.live[this.queue[i]] = this.parent[this.queue[i]];
        this.work -= 1 + this.queued;
        if (this.work > 0) continue;
        this.work = WORK_PER_REPORT / 8;
        monitor("splitting at thresholds");
      }
      left = kept;
    }
  }

  /** The path's next edge that this search has not seen, which is then seen; or 0. */
  private takeUnseen(path: number): number {
    const u = this.nextUnseen(this.ends[2 * path]);
    const v = this.nextUnseen(this.ends[2 * path + 1]);
    if (u === v) return 0;
    const node = u > v ? u : v;
    this.skip[node] = this.nextUnseen(this.parent[node]);
    this.seenIn[node] = this.search;
    this.queue[this.queued++] = node;
    return node;
  }

  /** If the path on a newly seen edge has a free edge, it moves there, and each path that led to it moves up one. */
  private shiftFrom(node: number, via: number, start: number): boolean {
    const { pathOf, cameFrom } = this;
    cameFrom[node] = via;
    if (this.takeFree(pathOf[node]) === 0) return false;
    for (let at = node; at !== NONE; at = cameFrom[at])
      pathOf[at] = cameFrom[at] === NONE ? start : pathOf[cameFrom[at]];
    return true;
  }

  /** Matches a path that has no free edge by moving others. Where paths are short, this finds the nearest free edge. */
  private augmentBreadthFirst(start: number): boolean {
    for (let next = -1; next < this.queued; next++) {
      const via = next < 0 ? NONE : this.queue[next];
      const path = next < 0 ? start : this.pathOf[via];
      for (let node = this.takeUnseen(path); node !== 0; node = this.takeUnseen(path))
        if (this.shiftFrom(node, via, start)) return true;
    }
    return false;
  }

  /** The same for long paths, where it leaves most edges unseen for the next search. */
  private augmentDepthFirst(start: number): boolean {
    for (let via = NONE; ;) {
      const node = this.takeUnseen(via === NONE ? start : this.pathOf[via]);
      if (node === 0 && via === NONE) return false;
      if (node !== 0 && this.shiftFrom(node, via, start)) return true;
      via = node === 0 ? this.cameFrom[via] : node;
    }
  }
}
