// The columnar form of a graph, which several problems share.
import { refuse } from "../../core/errors.js";
import type { Graph } from "../../core/graph.js";
import { MAX_NODES } from "../../core/limits.js";
import type { Numbers } from "../../core/numbers.js";
import type { Form, Name } from "../../core/shape.js";
import { int32s } from "../../core/slab.js";
import { Names, rolesOf } from "../../input/names.js";
import {
  type Range,
  columnAt,
  columnFrom,
  indicesAt,
  listAt,
  objectAt,
  wholeAt,
  wholeRange,
} from "../../input/validate.js";
import { type WeightedGraph, countIfNumbered } from "./edges.js";

export interface GraphColumns {
  nodeCount: number;
  from: ArrayLike<number>;
  to: ArrayLike<number>;
}

export interface EndColumns {
  source?: number | ArrayLike<number>;
  sink?: number | ArrayLike<number>;
}

export function isColumnar<T extends object>(input: object | T): input is T {
  return !("arcs" in objectAt(input, "the input")) && !("edges" in input) && "from" in input;
}

export function graphAt(input: GraphColumns): Graph {
  const nodeCount = wholeAt(input.nodeCount, "nodeCount", wholeRange(0, MAX_NODES));
  const from = indicesAt(input.from, "from", nodeCount);
  return { nodeCount, from, to: indicesAt(input.to, "to", nodeCount, from.length) };
}

export function rolesAt({ nodeCount, source = [], sink = [] }: GraphColumns & EndColumns): Uint8Array {
  const nodes = (given: number | ArrayLike<number>, field: string): ArrayLike<number> =>
    typeof given === "object"
      ? indicesAt(given, field, nodeCount)
      : [wholeAt(given, field, wholeRange(0, nodeCount - 1))];
  return rolesOf(nodeCount, nodes(source, "source"), nodes(sink, "sink"), (node) => node);
}

interface NamedEdges {
  edges: readonly (readonly unknown[])[];
  nodes?: readonly Name[];
}

/** Either form of a graph whose edges may have weights. */
export function weightedGraphAt(
  input: NamedEdges | (GraphColumns & { weight?: Numbers }),
  range: Range,
): [WeightedGraph, Form] {
  if (isColumnar<GraphColumns>(input)) {
    const graph = graphAt(input);
    return [{ ...graph, weight: input.weight && columnAt(input.weight, "weight", range, graph.from.length) }, {}];
  }
  const { edges, nodes } = input;
  const count = listAt(edges, "edges").length;
  const numbered = nodes === undefined ? countIfNumbered(edges) : undefined;
  const names = numbered === undefined ? new Names(nodes) : undefined;
  const from = int32s(count);
  const to = int32s(count);
  let isWeighted = false;
  let k = 0;
  const where = (): string => `edges[${k}]`;
  for (; k < count; k++) {
    const edge = listAt(edges[k], where) as Name[];
    if (edge.length !== 2 && edge.length !== 3) refuse(where, "two nodes, and perhaps a weight", edge);
    isWeighted ||= edge.length === 3;
    from[k] = names ? names.add(edge[0], where) : (edge[0] as number);
    to[k] = names ? names.add(edge[1], where) : (edge[1] as number);
  }
  const weightOf = (edge: number): unknown => (edges[edge].length > 2 ? edges[edge][2] : 1);
  const weight = isWeighted ? columnFrom(count, weightOf, (edge) => `edges[${edge}][2]`, range) : undefined;
  const nodeCount = names ? names.list.length : Number(numbered);
  const graph = { nodeCount, from, to, weight };
  return [graph, names ? { nodes: names.list } : { isNumbered: true }];
}
