// The checkers' own reading of a caller's arguments. It copies no number, and scales none.
import { quote, refuse } from "../core/errors.js";
import { SINK, SOURCE } from "../core/graph.js";
import { MAX_NODES } from "../core/limits.js";
import type { Numbers } from "../core/numbers.js";
import type { Form, Name } from "../core/shape.js";

/** What a value must be, in words and as a test. */
export type Kind = [expected: string, passes: (value: number | bigint) => boolean];

export const ANY: Kind = ["a number", (value) => !Number.isNaN(value)];
export const BOUNDED: Kind = ["a finite number", (value) => value > -Infinity && value < Infinity];
export const WEIGHT: Kind = ["a finite number of 0 or more", (value) => value >= 0 && value < Infinity];
export const NOT_NEGATIVE: Kind = ["a number of 0 or more, or Infinity", (value) => value >= 0];

export function wholeBelow(count = 2 ** 53): Kind {
  return [
    `a whole number from 0 to ${count - 1}`,
    (value) => value >= 0 && value < count && Number.isInteger(Number(value)),
  ];
}

export function givenFields(value: unknown, path: string): Record<string, unknown> {
  return typeof value === "object" && value !== null
    ? (value as Record<string, unknown>)
    : refuse(path, "an object", value);
}

export function givenList(value: unknown, path: string, length?: number): ArrayLike<unknown> {
  const list = (
    Array.isArray(value) || ArrayBuffer.isView(value) ? value : refuse(path, "a list", value)
  ) as ArrayLike<unknown>;
  return list.length === (length ?? list.length) ? list : refuse(path, `${length} values`, list.length);
}

function isOfKind(value: unknown, [, passes]: Kind): value is number | bigint {
  return (typeof value === "number" || typeof value === "bigint") && passes(value);
}

export function givenNumber(value: unknown, path: string, kind: Kind): number | bigint {
  return isOfKind(value, kind) ? value : refuse(path, kind[0], value);
}

export function givenCount(value: unknown, path: string): number {
  return Number(givenNumber(value, path, wholeBelow(MAX_NODES + 1)));
}

/** `suffix` follows the position in an error: ".cost" gives `arcs[3].cost`. */
export function givenNumbers(value: unknown, path: string, kind: Kind, length?: number, suffix = ""): Numbers {
  const list = givenList(value, path, length);
  for (let i = 0; i < list.length; i++)
    if (!isOfKind(list[i], kind)) refuse(`${path}[${i}]${suffix}`, kind[0], list[i]);
  return list as Numbers;
}

export function givenPositions(value: unknown, path: string, count: number, length?: number): Int32Array {
  const list = givenNumbers(value, path, wholeBelow(count), length);
  return list instanceof Int32Array ? list : Int32Array.from(list, Number);
}

/** The columns of a list of tuples. */
export function givenTuples(value: unknown, path: string, width: number): unknown[][] {
  const tuples = Array.from(givenList(value, path), (tuple, i) => givenList(tuple, `${path}[${i}]`, width));
  return Array.from({ length: width }, (_, k) => tuples.map((tuple) => tuple[k]));
}

/** A list of `[node, node, amount]`, in a graph that has a node. */
export function givenEdges(
  value: unknown,
  path: string,
  nodeCount: number,
): { from: Int32Array; to: Int32Array; amounts: number[] } {
  if (nodeCount === 0) refuse("nodeCount", "1 or more", nodeCount);
  const [tails, heads, amounts] = givenTuples(value, path, 3);
  const from = givenPositions(tails, path, nodeCount);
  const to = givenPositions(heads, path, nodeCount);
  return { from, to, amounts: Array.from(givenNumbers(amounts, path, wholeBelow(), undefined, "[2]"), Number) };
}

/** Each name with its position, in the order in which they first appear. */
export type NameIndex = Map<unknown, number>;

/** The index of a name, which is added if it is new. */
export function internName(index: NameIndex, name: unknown, path: string): number {
  if (typeof name !== "string" && !isOfKind(name, ANY)) refuse(path, "a string or a number", name);
  const known = index.get(name);
  if (known !== undefined) return known;
  const twin = typeof name === "string" ? Number(name) : String(name);
  if (index.has(twin) && String(twin) === String(name))
    refuse(path, `${quote(twin)}, as that node is named before`, name);
  return index.set(name, index.size).size - 1;
}

/** The names that an input lists, if it does. */
export function listedNames(list: unknown, path: string): NameIndex {
  const index: NameIndex = new Map();
  for (const name of Array.from(givenList(list ?? [], path))) {
    if (index.has(name)) refuse(path, "each name once", name);
    internName(index, name, path);
  }
  return index;
}

export function namesIn(index: NameIndex): Name[] {
  return [...index.keys()] as Name[];
}

function knownNode(index: NameIndex, name: unknown, path: string): number {
  return index.get(name) ?? refuse(path, "a node that has an arc or is listed in nodes", name);
}

/** A network in its named or its columnar form. Nodes that only an amount of 0 mentions come last. */
export class GivenNetwork {
  readonly names: NameIndex | undefined;
  readonly nodeCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly role: Uint8Array;
  private readonly input: Record<string, unknown>;
  private readonly arcs: Record<string, unknown>[] | undefined;
  private readonly nodeValues = new Map<string, Map<number, unknown>>();

  constructor(given: unknown, perNode: string[]) {
    const input = givenFields(given, "the input");
    this.input = input;
    let ends: ArrayLike<number>[];
    const listed = (field: string): unknown =>
      typeof input[field] === "object" ? input[field] : [input[field] ?? []].flat();
    if ("from" in input && !("arcs" in input)) {
      this.nodeCount = givenCount(input.nodeCount, "nodeCount");
      this.from = givenPositions(input.from, "from", this.nodeCount);
      this.to = givenPositions(input.to, "to", this.nodeCount, this.from.length);
      ends = ["source", "sink"].map((field) => givenPositions(listed(field), field, this.nodeCount));
    } else {
      const names = listedNames(input.nodes, "nodes");
      this.arcs = Array.from(givenList(input.arcs, "arcs"), (arc, i) => givenFields(arc, `arcs[${i}]`));
      this.from = Int32Array.from(this.arcs.keys());
      this.to = this.from.slice();
      this.arcs.forEach(({ from, to }, arc) => {
        this.from[arc] = internName(names, from, "arcs");
        this.to[arc] = internName(names, to, "arcs");
      });
      ends = ["source", "sink"].map((field) =>
        Array.from(givenList(listed(field), field), (name) => knownNode(names, name, field)),
      );
      for (const field of perNode.filter((each) => input[each] !== undefined)) this.readNodeValues(names, field);
      this.names = names;
      this.nodeCount = names.size;
    }
    this.role = new Uint8Array(this.nodeCount);
    for (const node of Array.from(ends[0])) this.role[node] = SOURCE;
    if (Array.from(ends[1]).some((node) => this.role[node] === SOURCE))
      refuse("sink", "a node that is not a source", input.sink);
    for (const node of Array.from(ends[1])) this.role[node] = SINK;
  }

  /** An object's key "1" also finds the node named 1. */
  private readNodeValues(names: NameIndex, field: string): void {
    const given = givenFields(this.input[field], field);
    const nameOf = (key: string): unknown =>
      names.has(key) || `${Number(key)}` !== key || !names.has(Number(key)) ? key : Number(key);
    const entries =
      Symbol.iterator in given
        ? [...(given as Iterable<unknown>)]
        : Object.keys(given).map((key) => [nameOf(key), given[key]]);
    const [keys, values] = givenTuples(entries, field, 2);
    const nodeOf = (k: number): number =>
      (field !== "nodeCapacities" && Number(values[k]) === 0 ? internName : knownNode)(names, keys[k], field);
    this.nodeValues.set(field, new Map(values.map((value, k) => [nodeOf(k), value])));
  }

  get form(): Form {
    return this.names ? { nodes: namesIn(this.names) } : { isColumnar: true };
  }

  hasPerArc(field: string): boolean {
    return this.arcs ? this.arcs.some((arc) => arc[field] !== undefined) : Boolean(this.input[field]);
  }

  /** `absent` gives the value of an arc that has none. */
  perArc(field: string, kind: Kind, absent: (arc: number) => unknown = () => undefined): Numbers {
    if (this.arcs)
      return givenNumbers(
        this.arcs.map((arc, k) => arc[field] ?? absent(k)),
        "arcs",
        kind,
        undefined,
        `.${field}`,
      );
    return givenNumbers(
      this.input[field] || Array.from(this.from, (_, arc) => absent(arc)),
      field,
      kind,
      this.from.length,
    );
  }

  perNode(field: string, kind: Kind, absent: number): Numbers | undefined {
    if (!this.input[field]) return undefined;
    const values = this.nodeValues.get(field);
    return givenNumbers(
      values ? Array.from(this.role, (_, node) => values.get(node) ?? absent) : this.input[field],
      field,
      kind,
      this.nodeCount,
    );
  }
}
