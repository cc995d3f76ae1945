// A graph given by its edges, each with a weight or none.
import type { Graph } from "../../core/graph.js";
import type { ItemKeys } from "../../core/keys.js";
import type { Numbers } from "../../core/numbers.js";
import type { Name } from "../../core/shape.js";

export interface WeightedGraph extends Graph {
  /** Without it, each edge weighs 1. */
  weight?: Numbers;
}

/** An edge as an object. It may also be the tuple `[from, to]` or `[from, to, weight]`. */
export interface EdgeObject<N extends Name = Name> {
  from: N;
  to: N;
  weight?: number | bigint;
}

/** The keys of such a graph, with names and in columns. */
export const EDGE_FORMS = [
  ["edges", "nodes"],
  ["from", "to", "nodeCount", "weight"],
];

/** An edge that has one of these and no weight would count as 1, which is unlikely to be meant. */
export const WORDS_FOR_WEIGHT = ["capacity", "cap", "cost", "length", "distance", "score", "w"];

export const EDGE_ITEMS: Record<string, ItemKeys> = {
  edges: { tuple: ["from", "to", "weight"], required: 2, optional: { weight: WORDS_FOR_WEIGHT } },
};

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
