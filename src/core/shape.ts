// The terms in which a definition says how its report looks as a result of the library.
import type { Report } from "./report.js";

/** What the friendly forms call a node, a row or a column. One input may not have both `1` and `"1"`. */
export type Name = string | number;

/** An arc or an edge as a plain list, such as `.map()` makes: its type does not say which item is which. */
export type Tuple<N extends Name = Name> = readonly (N | number | bigint)[];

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
 * width, `one` an object, `each` a list of objects, and `lists` a list of lists.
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
  | { lists: Space | "positions" }
  | { triples: readonly [Space, Space] };
export type Fields = Readonly<Record<string, FieldKind>>;
export interface Each {
  each: Fields;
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
  for (let position = 0; position < partners.length; position++) if (partners[position] < 0) found.push(position);
  return found;
}
