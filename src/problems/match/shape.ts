import { type Report, Rows } from "../../core/report.js";
import { type Name, type Shape, namesAt } from "../../core/shape.js";
import type { Solved } from "../../input/results.js";
import { type Entries, type ListedLines, impliedByPairs } from "../bipartite/shape.js";
import type { LabelledSides } from "../shared/labels.js";

export interface MatchingInput<N extends Name = Name> extends ListedLines<N> {
  /** `[row, column]` each. The two sides have their own names. */
  edges: readonly (readonly N[])[];
}

export type MatchingEdge<Row extends Name = Name, Column extends Name = Row> = readonly [Row, Column];

interface Largest<Lines, Columns = Lines> extends Solved {
  /** The number of pairs, as `value` is. */
  size: number;
  unmatchedRows: Lines;
  unmatchedColumns: Columns;
  /** As many lines as pairs, which together cover every edge. */
  cover: { rows: Lines; columns: Columns };
}

export type MatchingResult<N extends Name = Name, Column extends Name = N> = Largest<N[], Column[]> & {
  pairs: [row: N, column: Column][];
};
/** An unmatched row or column has the partner -1. */
export type MatchingColumnsResult = Largest<Int32Array> & { columnOfRow: Int32Array; rowOfColumn: Int32Array };

export type MatchProblem = Entries & LabelledSides;
export type MatchReport = Report<{ pairs: Rows }, { rows: Rows; columns: Rows }>;

const RENAMED = { rows: "cover.rows", columns: "cover.columns" };

export const MATCH_SHAPE: Shape<Entries, MatchReport> = {
  forms: [
    ["edges", "rows", "columns"],
    ["rowCount", "columnCount", "rows", "columns"],
  ],
  solution: { pairs: ["rows", "columns"] },
  certificate: { rows: "rows", columns: "columns" },
  hasTypedLists: true,
  answerAt: "size",
  unstated: ["value", "exact", "rows", "columns"],
  renamed: () => RENAMED,
  implied: (entries, { solution: { pairs } }, form) =>
    Object.assign(
      impliedByPairs(entries, pairs, form, form.isColumnar ? (_, lines) => new Int32Array(lines) : namesAt),
      { size: pairs.length, value: pairs.length, exact: String(pairs.length) },
    ),
};
