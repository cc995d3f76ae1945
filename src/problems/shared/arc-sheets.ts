import type { Graph } from "../../core/graph.js";
import type { Int } from "../../core/integers.js";
import type { Sheet } from "../../formats/tables/table.js";
import { besideRows } from "../../formats/tables/tables.js";
import { asFigure } from "../../input/decimals.js";
import { type Labelled, labelOf } from "./labels.js";

/** The input's table with more cells beside each arc. A DIMACS file gets a table made of `own`. */
export function arcSheet(
  network: Graph & Labelled,
  own: Record<string, ArrayLike<Int> | undefined>,
  headings: string[],
  more: (arc: number) => (string | number)[],
): Sheet {
  const { from, to, names, table } = network;
  if (table) {
    const known = new Set(names);
    const nameColumns = table.columns
      .filter((column) => table.rows.every((row) => known.has(row.cells[column])))
      .slice(0, 2);
    return {
      name: "Arcs",
      rows: besideRows(table, headings, more, (column) => nameColumns.includes(column), [
        "from",
        "to",
        ...Object.keys(own),
      ]),
    };
  }
  const cell = (value: Int = 0): string | number => (value === Infinity ? "inf" : asFigure(value));
  const rows = Array.from(from, (tail, arc) => [
    ...[tail, to[arc]].map(labelOf(names)).map(Number),
    ...Object.values(own).map((column) => cell(column?.[arc])),
    ...more(arc),
  ]);
  return { name: "Arcs", rows: [["from", "to", ...Object.keys(own), ...headings], ...rows] };
}
