// What the reductions' definitions share: a graph as their input, by name or in columns.
import type { Shape, Types } from "../../../core/definition.js";
import type { Numbers } from "../../../core/numbers.js";
import type { Form, Name } from "../../../core/shape.js";
import { EDGE_FORMS, EDGE_ITEMS, type EdgeObject } from "../../graph/edges.js";
import type { GraphColumns } from "../../graph/input.js";

export interface NamedGraph<N extends Name = Name> {
  /** Each is `[from, to]`, `[from, to, weight]` or `{ from, to, weight }`. A weight is 1 unless given. */
  edges: readonly (
    readonly [N, N, (number | bigint)?] | EdgeObject<N> | readonly (N | number | bigint | undefined)[]
  )[];
  /** Fixes the order of the nodes, and includes those without an edge. */
  nodes?: readonly N[];
}

export type GraphInput<N extends Name = Name> = NamedGraph<N> | (GraphColumns & { weight?: Numbers });

/** For an input with names: the order of the lists that have a value per node. */
export interface NodeOrder<N> {
  nodes?: N[];
}

export function nodeOrder(_: unknown, __: unknown, { nodes }: Form): Record<string, unknown> {
  return nodes ? { nodes } : {};
}

/** The shape of a problem on a graph whose edges may have weights. `more` are the input's further keys. */
export function weightedShape<T extends Types>(more: string[], own: Omit<Shape<T>, "forms">): Shape<T> {
  return { ...own, forms: EDGE_FORMS.map((form) => [...form, ...more]), items: EDGE_ITEMS };
}

/** The same where the edges have no weights. */
export function unweightedShape<T extends Types>(more: string[], own: Omit<Shape<T>, "forms">): Shape<T> {
  const foreign = { "the edges of this problem have no weights": ["weight"] };
  return {
    ...own,
    forms: EDGE_FORMS.map((form) => [...form.filter((key) => key !== "weight"), ...more]),
    items: { edges: { tuple: ["from", "to"], required: 2, optional: {}, foreign } },
  };
}

/** Nodes that are numbers stay names, so that a gap between them is no node. */
export function withListedNodes<Input>(input: Input): Input {
  const isUnlisted =
    typeof input === "object" && input !== null && "edges" in input && (input as NamedGraph).nodes === undefined;
  return isUnlisted ? (Object.create(input, { nodes: { value: [] } }) as Input) : input;
}
