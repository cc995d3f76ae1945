import { type Where, quote, refuse } from "../core/errors.js";
import { SINK, SOURCE } from "../core/graph.js";
import type { Int } from "../core/integers.js";
import { int32s } from "../core/slab.js";
import { type Range, columnFrom, listAt, numberAt, objectAt } from "./validate.js";

/** What the friendly forms call a node, a row or a column. `1` and `"1"` are different names. */
export type Name = string | number;

/** Results speak of `string`, and not of the few literal names that a call happens to spell out. A branded name keeps its brand. */
export type Widened<N extends Name> = N extends string
  ? keyof N extends keyof string
    ? string
    : N
  : keyof N extends keyof number
    ? number
    : N;

/** A number for some of the nodes: an object keyed by name, a Map, or a list of `[name, value]`. */
export type PerNode<N extends Name> =
  Readonly<Record<string, number | bigint>> | Iterable<readonly [N, number | bigint]>;

/** Numbers names in the order in which they first appear. */
export class Names<N extends Name> {
  readonly list: N[] = [];
  private readonly index = new Map<Name, number>();

  add(name: N, where: Where): number {
    const known = this.index.get(name);
    if (known !== undefined) return known;
    if (typeof name !== "string" && (typeof name !== "number" || Number.isNaN(name)))
      refuse(where, "a string or a number", name);
    this.index.set(name, this.list.length);
    return this.list.push(name) - 1;
  }

  find(name: Name): number | undefined {
    return this.index.get(name);
  }

  of(positions: ArrayLike<number>): N[] {
    const names: N[] = [];
    for (let i = 0; i < positions.length; i++) names.push(this.list[positions[i]]);
    return names;
  }

  addAll(names: N | readonly N[] | undefined, field: string): number[] {
    if (names === undefined) return [];
    return Array.from(typeof names === "object" ? listAt(names, field) : [names], (name) => this.mention(name, field));
  }

  /** A name outside the arcs may be new, but not `1` where the arcs say `"1"`, or the other way round. */
  private mention(name: N, field: string): number {
    const twin = typeof name === "number" ? String(name) : Number(name);
    if (!this.index.has(name) && String(twin) === String(name) && this.index.has(twin))
      refuse(field, `${quote(twin)}, as the arcs name that node`, name);
    return this.add(name, field);
  }

  /** Returns a function that makes the column, for use once all names are in. */
  addValues(
    given: PerNode<N> | undefined,
    field: string,
    range: Range,
    absent: number,
  ): () => Float64Array | Int[] | undefined {
    if (given === undefined) return () => undefined;
    // An object's keys are always text, so "1" there also finds the node named 1.
    const keyed = (key: string): Name =>
      !this.index.has(key) && String(Number(key)) === key && this.index.has(Number(key)) ? Number(key) : key;
    const entries =
      Symbol.iterator in objectAt(given, field)
        ? [...(given as Iterable<readonly [N, Int]>)]
        : Object.entries(given).map(([key, value]) => [keyed(key) as N, value as Int] as const);
    const values = new Map<number, Int>();
    for (const entry of entries) {
      const [name, value] = listAt(entry, field, 2);
      const node = this.mention(name, field);
      if (values.has(node)) refuse(field, "each node once", name);
      values.set(
        node,
        numberAt(value, () => `${field}[${quote(name)}]`, range),
      );
    }
    return () =>
      columnFrom(
        this.list.length,
        (node) => values.get(node) ?? absent,
        () => field,
        range,
      );
  }
}

/** Numbers the two ends of each arc. */
export function nameArcs<N extends Name>(
  arcs: readonly { from: N; to: N }[],
  names: Names<N>,
): { from: Int32Array; to: Int32Array } {
  const count = listAt(arcs, "arcs").length;
  const [from, to] = [int32s(count), int32s(count)];
  let arc = 0;
  const at = (field: string) => (): string => `arcs[${arc}]${field}`;
  const [atArc, atFrom, atTo] = [at(""), at(".from"), at(".to")];
  for (; arc < count; arc++) {
    from[arc] = names.add(objectAt(arcs[arc], atArc).from, atFrom);
    to[arc] = names.add(arcs[arc].to, atTo);
  }
  return { from, to };
}

export function rolesOf(
  nodeCount: number,
  sources: ArrayLike<number>,
  sinks: ArrayLike<number>,
  name: (node: number) => Name,
): Uint8Array {
  const role = new Uint8Array(nodeCount);
  for (let k = 0; k < sources.length; k++) role[sources[k]] = SOURCE;
  for (let k = 0; k < sinks.length; k++)
    role[sinks[k]] = role[sinks[k]] === SOURCE ? refuse("sink", "a node that is not a source", name(sinks[k])) : SINK;
  return role;
}
