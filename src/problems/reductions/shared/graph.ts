// What the reductions' solvers share.
import { findRoot, singletons } from "../../../core/disjoint-sets.js";
import { quote, refuse, refuseAt } from "../../../core/errors.js";
import type { Graph } from "../../../core/graph.js";
import { type Int, greatestCommonDivisor, quotient } from "../../../core/integers.js";
import type { Decimal, Numbers } from "../../../core/numbers.js";
import type { Report } from "../../../core/report.js";
import type { Form } from "../../../core/shape.js";
import { placesOf, shifted, toUnits, unitsToNumber } from "../../../input/decimals.js";
import { roundingOf } from "../../../input/floating.js";
import { FINITE, type Range } from "../../../input/validate.js";
import { weightedGraphAt } from "../../graph/input.js";
import { type GraphInput, type NamedGraph, withListedNodes } from "./shape.js";

/** By now every edge is a tuple. */
type Tuples = Parameters<typeof weightedGraphAt>[0];

export function weightedAt(input: GraphInput, range: Range): [Graph & { weight: Numbers }, Form] {
  const [graph, form] = weightedGraphAt(withListedNodes(input as Tuples), range);
  return [{ ...graph, weight: graph.weight ?? new Int32Array(graph.from.length).fill(1) }, form];
}

export function unweightedAt(input: GraphInput): [Graph, Form] {
  const [graph, form] = weightedGraphAt(withListedNodes(input as Tuples), FINITE);
  if (!graph.weight) return [graph, form];
  const { edges } = input as NamedGraph;
  const long = edges.findIndex((edge) => (edge as unknown[]).length > 2);
  return refuse(`edges[${long}]`, "two nodes, since the edges of this problem have no weights", edges[long]);
}

/** Refuses one edge, by its position and its ends. */
export function refuseEdge({ from, to }: Graph, { nodes }: Form, edge: number, message: string): never {
  const name = (node: number): string => quote(nodes ? nodes[node] : node);
  return refuseAt(
    `${nodes ? "edges" : "from"}[${edge}]`,
    `the edge from ${name(from[edge])} to ${name(to[edge])} ${message}`,
  );
}

/** A graph whose every edge joins a row and a column. */
export interface BipartiteGraph extends Graph {
  isColumn: Uint8Array;
}

/** In each connected part, the first edge leads from a row to a column. A node without an edge is a row. */
export function bipartiteAt(input: GraphInput): [BipartiteGraph, Form] {
  const [graph, form] = unweightedAt(input);
  const { nodeCount, from, to } = graph;
  const isColumn = new Uint8Array(nodeCount);
  for (let edge = 0; edge < to.length; edge++) isColumn[to[edge]] = 1;
  if (!from.some((node) => isColumn[node])) return [{ ...graph, isColumn }, form];
  // 2v stands for "v is a row" and 2v + 1 for "v is a column". Statements that imply each other share a set.
  const link = singletons(2 * nodeCount);
  const holds = new Uint8Array(2 * nodeCount);
  for (let edge = 0; edge < to.length; edge++) {
    const asRow = findRoot(link, 2 * from[edge]);
    const asColumn = findRoot(link, 2 * to[edge] + 1);
    if (asRow === (asColumn ^ 1))
      refuseEdge(
        graph,
        form,
        edge,
        "closes a cycle of odd length, so the graph is not bipartite; a row and a column must not share a name",
      );
    link[asRow] = asColumn;
    link[asRow ^ 1] = asColumn ^ 1;
  }
  for (const node of from) {
    const asRow = findRoot(link, 2 * node);
    if (!holds[asRow ^ 1]) holds[asRow] = 1;
  }
  return [{ ...graph, isColumn: isColumn.map((_, node) => holds[findRoot(link, 2 * node + 1)]) }, form];
}

/** More digits than a double has, so that a quotient with this many rounds to the nearest one. */
const GUARD_DIGITS = 40;

/** The answer total / count, as a double and as a fraction in lowest terms. */
export function meanOf(
  { answer: total, errorBound }: { answer: Decimal; errorBound?: number },
  count: number,
): Pick<Report, "answer" | "exact" | "errorBound"> {
  const places = Math.max(0, placesOf(total));
  const numerator = toUnits(total, places);
  const denominator = shifted(count, places);
  const common: Int = greatestCommonDivisor(numerator < 0 ? -numerator : numerator, denominator);
  const answer = unitsToNumber(BigInt(shifted(numerator, GUARD_DIGITS)) / BigInt(count), places + GUARD_DIGITS);
  return {
    answer,
    exact: `${quotient(numerator, common)}/${quotient(denominator, common)}`.replace(/\/1$/, ""),
    errorBound: errorBound === undefined ? undefined : errorBound / count + 2 * roundingOf(answer),
  };
}
