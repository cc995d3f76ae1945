// A minimum vertex separator: the fewest nodes whose removal disconnects a graph.
import type { Graph } from "../../core/graph.js";
import { type SweepSteps, type WeightedEdges, pushesOf, withGraph } from "./cuts.js";
import { type Groups, groupBy, positionsWhere } from "../../core/groups.js";
import type { ProgressMonitor } from "../../core/progress.js";

type Plain = Graph & { isDirected: boolean };

function joined(...parts: Int32Array[]): Int32Array {
  const whole = new Int32Array(parts.reduce((length, part) => length + part.length, 0));
  for (let k = 0, at = 0; k < parts.length; at += parts[k++].length) whole.set(parts[k], at);
  return whole;
}

function arcsOf({ nodeCount, from, to, isDirected }: Plain): Graph {
  return isDirected ? { nodeCount, from, to } : { nodeCount, from: joined(from, to), to: joined(to, from) };
}

/** The neighbours of a node that has fewest. They cut it off, or else they are all the other nodes. */
function fewestNeighbours({ first, items }: Groups): number[] {
  const seenBy = new Int32Array(first.length).fill(-1);
  let fewest: number[] | undefined;
  for (let node = 0; node + 1 < first.length; node++) {
    const own = [];
    seenBy[node] = node;
    for (const other of items.subarray(first[node], first[node + 1])) {
      if (seenBy[other] !== node) own.push(other);
      seenBy[other] = node;
    }
    if (!fewest || own.length < fewest.length) fewest = own;
  }
  return fewest ?? [];
}

/** Breadth first, so that each node has earlier ones close by. */
function searchOrder({ first, items }: Groups): Int32Array {
  const order = new Int32Array(first.length - 1);
  const isListed = new Uint8Array(order.length);
  for (let start = 0, next = 0, count = 0; start < order.length; start++) {
    if (!isListed[start]) order[count++] = start;
    isListed[start] = 1;
    for (; next < count; next++) {
      for (const other of items.subarray(first[order[next]], first[order[next] + 1])) {
        if (!isListed[other]) order[count++] = other;
        isListed[other] = 1;
      }
    }
  }
  return order;
}

/** Each arc leads from an exit to an entry, and is too wide to be cut. After them comes one arc through each node. */
function withNodesSplit({ nodeCount, from, to }: Graph, width: number): WeightedEdges {
  const entries = positionsWhere(nodeCount, () => true);
  return {
    nodeCount: 2 * nodeCount,
    from: joined(
      from.map((node) => nodeCount + node),
      entries,
    ),
    to: joined(
      to,
      entries.map((node) => nodeCount + node),
    ),
    weight: new Int32Array(from.length + nodeCount).fill(width).fill(1, from.length),
    isDirected: true,
  };
}

/** In a complete graph, they are all nodes but one. The first `rootCount` nodes of each sweep's order are its roots. */
export function smallestSeparator(
  graph: Plain,
  isLogging: boolean,
  monitor: ProgressMonitor,
): { nodes: ArrayLike<number>; rootCount: number; sweeps: SweepSteps[] } {
  const { nodeCount } = graph;
  const ways = (graph.isDirected ? [graph, { ...graph, from: graph.to, to: graph.from }] : [graph]).map(arcsOf);
  const neighbours = ways.map(({ from, to }) => groupBy(from, nodeCount, to));
  const [fewest] = neighbours.map(fewestNeighbours).sort((a, b) => a.length - b.length);
  const rootCount = fewest.length;
  let nodes: ArrayLike<number> = fewest.sort((a, b) => a - b);
  const usualOrder = searchOrder(neighbours[0]);
  const sweeps = (rootCount > 0 ? ways : []).map((arcs) => {
    const stepCount = isLogging ? (rootCount * (rootCount - 3)) / 2 + nodeCount : 0;
    return withGraph(withNodesSplit(arcs, rootCount), monitor, (loaded) => {
      const { kernel, memory, edges } = loaded;
      const search = kernel.startSearch(edges, 2 * nodeCount, isLogging);
      const best = memory.fromAmounts([nodes.length]);
      const marks = memory.bytes(2 * nodeCount);
      const order = memory.int32s(nodeCount);
      const ends = memory.int32s(stepCount);
      kernel.sweepEntries(search, best, marks, memory.fromInt32s(usualOrder), rootCount, order, ends);
      const side = memory.toBytes(marks);
      if (memory.toAmounts(best)[0] < nodes.length)
        nodes = positionsWhere(nodeCount, (node) => side[node] > side[nodeCount + node]);
      return { order: memory.toInt32s(order), ...pushesOf(loaded, search, ends) };
    });
  });
  return { nodes, rootCount, sweeps };
}
