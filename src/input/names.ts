import { type Where, quote, refuse, refuseAt } from "../core/errors.js";
import { SINK, SOURCE } from "../core/graph.js";
import type { Int } from "../core/integers.js";
import type { Name } from "../core/shape.js";
import { int32s } from "../core/slab.js";
import { nearestHint } from "../core/words.js";
import { type Range, columnFrom, listAt, numberAt, objectAt } from "./validate.js";

/** An error's "nearest name" hint searches at most this many names. */
const MOST_HINTS = 10_000;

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

/** `"1"` for `1`, and the other way round. */
function twinOf(name: Name): Name | undefined {
  const twin = typeof name === "number" ? String(name) : Number(name);
  return String(twin) === String(name) ? twin : undefined;
}

/** Numbers names in the order in which they are listed, and then in which they first appear. */
export class Names<N extends Name> {
  readonly list: N[] = [];
  private readonly index = new Map<Name, number>();
  private hasMixedTypes = false;

  constructor(listed?: ArrayLike<N>, field = "nodes") {
    for (let k = 0; listed !== undefined && k < listAt(listed, field).length; k++)
      if (this.add(listed[k], field) < k) refuse(field, "each name once", listed[k]);
  }

  add(name: N, where: Where): number {
    const known = this.index.get(name);
    if (known !== undefined) return known;
    if (typeof name !== "string" && (typeof name !== "number" || Number.isNaN(name)))
      refuse(where, "a string or a number", name);
    this.hasMixedTypes ||= this.list.length > 0 && typeof name !== typeof this.list[0];
    const twin = this.hasMixedTypes ? twinOf(name) : undefined;
    if (twin !== undefined && this.index.has(twin)) refuse(where, `${quote(twin)}, as that node is named before`, name);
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
    if (typeof names !== "object") return [this.known(names, field)];
    return Array.from(listAt(names, field), (name) => this.known(name, field));
  }

  /** The index of a name that must exist. An unknown one is refused, since it is probably a typing error. */
  known(name: N, field: string): number {
    const node = this.index.get(name);
    if (node !== undefined) return node;
    const twin = twinOf(name);
    if (twin !== undefined && this.index.has(twin)) refuse(field, `${quote(twin)}, as the arcs name that node`, name);
    const hint = typeof name === "string" ? nearestHint(name, this.list.slice(0, MOST_HINTS).map(String)) : "";
    return refuseAt(field, `expected a node that has an arc or is listed in nodes, found ${quote(name)}${hint}`);
  }

  /**
   * Returns a function that makes the column, for use once all names are in. With `mayAdd`, a new name is a new node,
   * unless a known node has no value: then the name may be a misspelling of that one.
   */
  addValues(
    given: PerNode<N> | undefined,
    field: string,
    range: Range,
    absent: number,
    mayAdd = false,
  ): () => Float64Array | Int[] | undefined {
    if (given === undefined) return () => undefined;
    // An object's keys are always text, so "1" there also finds the node named 1.
    const keyed = (key: string): Name =>
      !this.index.has(key) && String(Number(key)) === key && this.index.has(Number(key)) ? Number(key) : key;
    const entries =
      Symbol.iterator in objectAt(given, field)
        ? [...(given as Iterable<readonly [N, Int]>)]
        : Object.entries(given).map(([key, value]) => [keyed(key) as N, value as Int] as const);
    const isComplete = mayAdd && entries.filter((entry) => this.index.has(entry?.[0])).length >= this.list.length;
    const values = new Map<number, Int>();
    for (const entry of entries) {
      const [name, value] = listAt(entry, field, 2);
      const changesNothing = absent === 0 && (value === 0 || value === 0n);
      const node = changesNothing || isComplete ? this.add(name, field) : this.known(name, field);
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
  const from = int32s(count);
  const to = int32s(count);
  let arc = 0;
  const at = (field: string) => (): string => `arcs[${arc}]${field}`;
  const atArc = at("");
  const atFrom = at(".from");
  const atTo = at(".to");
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
