// A graph given by its edges, each with a weight or none.
import type { Graph } from "../../core/graph.js";
import type { Numbers } from "../../core/numbers.js";

export interface WeightedGraph extends Graph {
  /** Without it, each edge weighs 1. */
  weight?: Numbers;
}

/** Whether names stand for their own positions, as in libraries that know only numbers. Gaps between them cost little. */
export function countIfNumbered(edges: ArrayLike<ArrayLike<unknown>>): number | undefined {
  const limit = 1000 + 8 * edges.length;
  let count = 0;
  for (let k = 0; k < 2 * edges.length; k++) {
    const name = edges[k >> 1]?.[k & 1];
    if (typeof name !== "number" || name !== name >>> 0 || name >= limit) return undefined;
    if (name >= count) count = name + 1;
  }
  return count;
}
