import { type Int, add } from "../../../core/integers.js";
import type { ProgressMonitor } from "../../../core/progress.js";
import { Rows } from "../../../core/report.js";
import { toDecimal } from "../../../input/decimals.js";
import { arrange } from "./arrange.js";
import type { SpannedGraph } from "./instance.js";
import { NONE, PathMatcher } from "./path-matcher.js";
import type { TreeReport } from "./shape.js";

/**
 * The edges whose new weights lie from `low` to `high`, with all other tree edges contracted. Its node k is the
 * link at `firstLink + k - 1`, and its paths are the non-tree edges.
 */
interface Part {
  firstLink: number;
  endLink: number;
  firstPath: number;
  endPath: number;
  low: number;
  high: number;
}

/**
 * L1 isotonic regression by divide and conquer on thresholds. A link (a tree edge) conflicts with each lighter path (a
 * non-tree edge) whose cycle contains it. A minimum vertex cover of the conflicts at a threshold says which edges end
 * above it, and which below.
 */
class Thresholds {
  readonly weights: Float64Array;
  readonly pairs: number[] = [];
  /** Per link (a tree edge): its place in the input, and its parent node within its part. */
  private readonly linkEdge: Int32Array;
  private readonly linkParent: Int32Array;
  /** Per path: its place in the input, its weight, and its two end nodes within its part. */
  private readonly pathEdge: Int32Array;
  private readonly pathWeight: Float64Array;
  private readonly ends: Int32Array;
  private readonly matcher: PathMatcher;
  /** A node's number in the lower and in the upper half of a split. */
  private readonly lowNode: Int32Array;
  private readonly highNode: Int32Array;
  /** Per path, scratch: whether it is lifted over the threshold, or which node it is paired with. */
  private readonly mark: Int32Array;
  private readonly spare: Int32Array;

  constructor(
    graph: SpannedGraph,
    private readonly monitor: ProgressMonitor,
  ) {
    const { nodeCount, from, to } = graph;
    const { number, linkEdge, linkParent, pathEdge } = arrange(graph);
    const pathCount = pathEdge.length;
    this.weights = new Float64Array(graph.weight);
    this.linkEdge = linkEdge;
    this.linkParent = linkParent;
    this.pathEdge = pathEdge;
    this.pathWeight = new Float64Array(pathCount);
    this.ends = new Int32Array(2 * pathCount);
    this.matcher = new PathMatcher(nodeCount, this.ends);
    this.lowNode = new Int32Array(nodeCount);
    this.highNode = new Int32Array(nodeCount);
    this.mark = new Int32Array(pathCount);
    this.spare = new Int32Array(Math.max(3 * pathCount, 2 * nodeCount));
    pathEdge.forEach((edge, path) => this.putPath(path, edge, number[from[edge]], number[to[edge]]));
    this.settle({ firstLink: 0, endLink: nodeCount - 1, firstPath: 0, endPath: pathCount, low: 0, high: Infinity });
  }

  private putPath(path: number, edge: number, u: number, v: number): void {
    this.pathEdge[path] = edge;
    this.pathWeight[path] = this.weights[edge];
    this.ends[2 * path] = u;
    this.ends[2 * path + 1] = v;
  }

  /** Each split halves the range of weights, so the calls nest 53 deep at most. */
  private settle(part: Part): void {
    let lightest = Infinity;
    let heaviest = -1;
    for (let path = part.firstPath; path < part.endPath; path++) lightest = Math.min(lightest, this.pathWeight[path]);
    for (let link = part.firstLink; link < part.endLink; link++)
      heaviest = Math.max(heaviest, this.weights[this.linkEdge[link]]);
    if (lightest >= heaviest) return;
    const low = Math.max(part.low, lightest);
    const high = Math.min(part.high, heaviest);
    if (low >= high) {
      if (lightest < part.low) this.pairUp(part, part.low);
      if (heaviest > part.high && (part.low < part.high || lightest >= part.low)) this.pairUp(part, part.high);
      return;
    }
    const threshold = low + Math.floor((high - low - 1) / 2);
    this.match(part, threshold + 1, threshold);
    const middleLink = this.splitLinks(part);
    const [middlePath, endPath] = this.splitPaths(part, threshold);
    this.settle({ ...part, endLink: middleLink, endPath: middlePath, high: threshold });
    this.settle({ ...part, firstLink: middleLink, firstPath: middlePath, endPath, low: threshold + 1 });
  }

  /** A largest matching between the links of at least one weight and the paths of at most another. */
  private match({ firstLink, endLink, firstPath, endPath }: Part, linksFrom: number, pathsUpTo: number): void {
    const { matcher, pathWeight, spare } = this;
    for (let link = firstLink; link < endLink; link++)
      matcher.reset(link - firstLink + 1, this.linkParent[link], this.weights[this.linkEdge[link]] >= linksFrom);
    let waiting = 0;
    for (let path = firstPath; path < endPath; path++)
      if (pathWeight[path] <= pathsUpTo && matcher.takeFree(path) === 0) spare[waiting++] = path;
    matcher.augmentAll(spare, waiting, this.monitor);
    this.mark.fill(0, firstPath, endPath);
  }

  /** Heavy links outside the cover stay above the threshold, and lift the paths matched to them. */
  private splitLinks({ firstLink, endLink }: Part): number {
    const { matcher, linkEdge, linkParent, lowNode, highNode, spare } = this;
    let lowCount = 0;
    let highCount = 0;
    for (let link = firstLink, node = 1; link < endLink; link++, node++) {
      const parent = linkParent[link];
      if (matcher.isLive(node)) {
        if (matcher.pathOf[node] !== NONE) this.mark[matcher.pathOf[node]] = 1;
        spare[2 * highCount] = linkEdge[link];
        spare[2 * highCount + 1] = highNode[parent];
        highNode[node] = ++highCount;
        lowNode[node] = lowNode[parent];
      } else {
        linkEdge[firstLink + lowCount] = linkEdge[link];
        linkParent[firstLink + lowCount] = lowNode[parent];
        lowNode[node] = ++lowCount;
        highNode[node] = highNode[parent];
      }
    }
    for (let k = 0; k < highCount; k++) {
      linkEdge[firstLink + lowCount + k] = spare[2 * k];
      linkParent[firstLink + lowCount + k] = spare[2 * k + 1];
    }
    return firstLink + lowCount;
  }

  /** A path with no link on its side is dropped: nothing there can make it change. */
  private splitPaths({ firstPath, endPath }: Part, threshold: number): [middle: number, end: number] {
    const { pathEdge, pathWeight, ends, lowNode, highNode, mark, spare } = this;
    let kept = firstPath;
    let spared = 0;
    for (let path = firstPath; path < endPath; path++) {
      const isHigh = pathWeight[path] > threshold || mark[path] !== 0;
      const u = (isHigh ? highNode : lowNode)[ends[2 * path]];
      const v = (isHigh ? highNode : lowNode)[ends[2 * path + 1]];
      if (u === v) continue;
      if (isHigh) {
        spare[spared++] = pathEdge[path];
        spare[spared++] = u;
        spare[spared++] = v;
      } else this.putPath(kept++, pathEdge[path], u, v);
    }
    for (let k = 0; k < spared; k += 3) this.putPath(kept + k / 3, spare[k], spare[k + 1], spare[k + 2]);
    return [kept, kept + spared / 3];
  }

  /**
   * Moves the links above `level` and the paths below it to that weight, and gives each a partner there. One matching
   * covers the lowered links and one the raised paths; merging them along alternating paths covers both
   * (Mendelsohn-Dulmage).
   */
  private pairUp(part: Part, level: number): void {
    const { matcher, linkEdge, weights, mark: nodeOf, lowNode: partner } = this;
    const count = part.endLink - part.firstLink;
    this.match(part, level + 1, level);
    for (let node = 1; node <= count; node++) partner[node] = matcher.pathOf[node];
    this.match(part, level, level - 1);
    const { pathOf } = matcher;
    for (let node = 1; node <= count; node++) if (pathOf[node] !== NONE) nodeOf[pathOf[node]] = node;
    for (let start = 1; start <= count; start++) {
      for (let node = start; node !== 0 && pathOf[node] === NONE && partner[node] !== NONE;) {
        const ousted = nodeOf[partner[node]];
        pathOf[node] = partner[node];
        nodeOf[partner[node]] = node;
        pathOf[ousted] = NONE;
        node = ousted;
      }
    }
    for (let node = 1; node <= count; node++) {
      if (pathOf[node] === NONE) continue;
      const treeEdge = linkEdge[part.firstLink + node - 1];
      const otherEdge = this.pathEdge[pathOf[node]];
      weights[treeEdge] = level;
      weights[otherEdge] = level;
      this.pairs.push(treeEdge, otherEdge);
    }
  }
}

export function solve(graph: SpannedGraph, monitor: ProgressMonitor): TreeReport {
  const { weights, pairs } = new Thresholds(graph, monitor);
  let cost: Int = 0;
  for (let k = 0; k < pairs.length; k += 2) cost = add(cost, graph.weight[pairs[k]] - graph.weight[pairs[k + 1]]);
  return { answer: toDecimal(cost), solution: { weights }, certificate: { pairs: new Rows(pairs, 2) } };
}
