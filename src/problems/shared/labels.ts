import type { Int } from "../../core/integers.js";
import type { Decimal } from "../../core/numbers.js";
import { listed, named } from "../../core/words.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Origin } from "../../formats/tables/output.js";
import type { Table } from "../../formats/tables/table.js";

/** A network that came from a table keeps its names, and the rows that its arcs stand in. */
export interface Labelled {
  names?: string[];
  origin?: Origin;
  tableau?: Tableau;
}

/** Where a transport table has its parts. Its nodes are its `rows`, and then the columns of its `costs`. */
export interface Tableau {
  table: Table;
  rows: Row[];
  /** The row with the amounts of the columns. */
  amounts: Row;
  /** The column of the rows' names, or -1, and that of their amounts. */
  labels: number;
  margin: number;
  costs: number[];
  /** Whether the goods go from rows to columns. */
  rowsSupply: boolean;
}

export interface LabelledSides {
  rowNames?: string[];
  columnNames?: string[];
  origin?: Origin;
}

export function labelOf(names: string[] | undefined): (position: number) => string {
  return (position) => names?.[position] ?? String(position + 1);
}

/** "nodes 1 and 4", or just the names. */
export function group(noun: string, positions: ArrayLike<number>, names?: string[]): string {
  return names && positions.length > 0 ? listed(positions, labelOf(names)) : named(noun, positions);
}

export function amountText(value: Decimal | Int): string {
  return value === Infinity ? "∞" : String(value);
}

export function unsigned(value: Decimal | Int): string {
  return String(value).replace(/^-/, "");
}

export function arcText(
  { from, to, names }: { from: Int32Array; to: Int32Array } & Labelled,
  arc: number,
  backwards = false,
): string {
  const label = labelOf(names);
  const tail = label(backwards ? to[arc] : from[arc]);
  const head = label(backwards ? from[arc] : to[arc]);
  return names ? `${tail} → ${head}` : `arc ${arc + 1}, ${tail} → ${head}`;
}

export function errorNote(errorBound: number | undefined): string[] {
  return errorBound === undefined
    ? []
    : ["", `The input holds floating-point numbers, so the result is right to within ${errorBound.toPrecision(2)}.`];
}
