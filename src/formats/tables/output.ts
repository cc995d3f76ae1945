import type { Row } from "./cells.js";
import type { Currency } from "./numbers.js";
import type { Table } from "./table.js";

/** A sheet to be written. Text stays text, whatever it looks like. */
export interface Sheet {
  name: string;
  rows: (string | number)[][];
  /** By column: the currency in which a workbook shows its numbers. */
  currencies?: (Currency | undefined)[];
  /** The positions of the rows that start a new page in print. */
  pageBreaks?: number[];
}

/** A sheet after the first. In a text format it is a file of its own, under a name that the user did not give. */
export interface Part {
  name: string;
  /** Whether a result of this input has it. */
  isWritten: boolean;
  /** Whether a file with these rows is such a part of an earlier result. `rowsOf` gives those of the other parts. */
  isOurs: (rows: string[][], rowsOf: (part: string) => string[][]) => boolean;
}

/** A table as it was read, with the columns that hold names. */
export interface Origin {
  table: Table;
  nameColumns: number[];
}

/** A table with more cells on each row. Numbers that were read, and other plain numerals, become numbers again, except in the columns that hold names. */
export function besideRows(
  { table, nameColumns }: Origin,
  headings: string[],
  more: (index: number) => (string | number)[],
  fallback: string[] = [],
): Sheet["rows"] {
  const carried = (row: Row, column: number): string | number => {
    const cell = (row.given ?? row).cells[column] ?? "";
    const wasRead = table.numberColumns.has(column) && !cell.endsWith("%");
    const value = wasRead ? table.numberWith(row.given ?? row, column, table.decimal ?? "point") : undefined;
    if (typeof value === "number" && Number.isFinite(value)) return value;
    const isPlainNumber = /^-?[\d.]{1,15}$/.test(cell) && String(Number(cell)) === cell;
    return isPlainNumber && !nameColumns.includes(column) && !table.groupsThousands(cell) ? Number(cell) : cell;
  };
  return [
    [...table.columns.map((column) => table.heading(column) || (fallback[column] ?? "")), ...headings],
    ...table.rows.map((row, index) => [...table.columns.map((column) => carried(row, column)), ...more(index)]),
  ];
}

/** The currency of each column of the input's table. */
export function currenciesOf({ table }: Origin): Sheet["currencies"] & object {
  return table.columns.map((column) => (table.numberColumns.has(column) ? table.currencyOf(column) : undefined));
}

/** A last row with a total in one column. The readers know it for no data. */
export function totalRow(column: number, total: string | number): Sheet["rows"][0] {
  return ["Total", ...new Array<string>(column - 1).fill(""), total];
}
