// How a problem looks in the library. A result is a view of the report, and this says which, for solvers and checkers alike.
import type { Keys } from "./keys.js";
import type { Options } from "./options.js";
import type { Report } from "./report.js";

/** What the friendly forms call a node, a row or a column. `1` and `"1"` are different names. */
export type Name = string | number;

/** What a position may stand for, if it can have a name. */
export type Space = "nodes" | "rows" | "columns";

/** The form in which an input came, which its result keeps. */
export interface Form extends Partial<Record<Space, Name[]>> {
  /** The input is columnar. */
  isColumnar?: boolean;
  /** The names are whole numbers, and each is its own position. */
  isNumbered?: boolean;
}

/**
 * An "amount" is shown as the nearest double, with an exact twin where that is needed. "positions" have no names, nor have "indices", which are typed where amounts are. Two
 * spaces make a list of pairs, and `triples` such a list with an amount in third place. A number makes a table of that
 * width, `one` an object, and `each` a list of objects.
 */
export type FieldKind =
  | "amount"
  | "amounts"
  | "plain"
  | "positions"
  | "indices"
  | Space
  | readonly [Space, Space]
  | number
  | Each
  | { one: Fields }
  | { triples: readonly [Space, Space] };
export type Fields = Readonly<Record<string, FieldKind>>;
export interface Each {
  each: Fields;
}

export interface Shape<
  Instance = never,
  Found extends Report = Report,
  Goals extends Options = Options,
> extends Keys<Goals> {
  solution: Fields;
  certificate: Fields;
  /** The result keeps `answer`, `solution` and `certificate`. Otherwise their fields stand side by side. */
  nests?: true;
  /** A columnar input gets typed arrays, and in place of pairs each row's column. */
  hasTypedLists?: true;
  /** The field that holds the answer, if not `value`. */
  answerAt?: string;
  /** Those of the implied fields that a checker does not insist on. */
  unstated?: readonly string[];
  /** The fields that the result calls by another name or path. */
  renamed?(isSolved: boolean): Readonly<Record<string, string>>;
  /** The result's fields that follow from the others. */
  implied(instance: Instance, report: Found, form: Form): Record<string, unknown>;
}

export type Status = "optimal" | "infeasible" | "unbounded";

export function statusOf({ answer }: Pick<Report, "answer">): Status {
  if (answer === "INFEASIBLE") return "infeasible";
  return answer === "UNBOUNDED" ? "unbounded" : "optimal";
}

/** The positions as a plain list, by name if there are names. */
export function namesAt(names: readonly Name[] | undefined, positions: ArrayLike<number>): Name[] {
  const list: Name[] = [];
  for (let k = 0; k < positions.length; k++) list.push(names ? names[positions[k]] : positions[k]);
  return list;
}

/** The positions that have no partner. */
export function singles(partners: Int32Array): number[] {
  const found = [];
  for (let line = 0; line < partners.length; line++) if (partners[line] < 0) found.push(line);
  return found;
}
