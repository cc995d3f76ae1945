import type { Returned, Shape } from "../../core/definition.js";
import type { SolveOptions } from "../../core/progress.js";
import { type Report, Rows } from "../../core/report.js";
import { type Name, namesAt } from "../../core/shape.js";
import type { Widened } from "../../input/names.js";
import type { Solved } from "../../input/results.js";
import {
  type Entries,
  type ListedNames,
  type MatchingColumns,
  PAIR_ALIASES,
  type PairObject,
  impliedByPairs,
} from "../bipartite/shape.js";
import type { LabelledSides } from "../shared/labels.js";

export interface MatchingInput<N extends Name = Name, Edge = readonly N[]> extends ListedNames<N> {
  /** `[row, column]` or `{ row, column }` each. The two sides have their own names. */
  edges: readonly Edge[];
}

export type MatchingEdge<Row extends Name = Name, Column extends Name = Row> = readonly [Row, Column];

interface Largest<RowList, Columns = RowList> extends Solved {
  /** The number of pairs, as `value` is. */
  size: number;
  unmatchedRows: RowList;
  unmatchedColumns: Columns;
  /** As many rows and columns as pairs, which together cover every edge (König's theorem). */
  cover: { rows: RowList; columns: Columns };
}

export type MatchingResult<N extends Name = Name, Column extends Name = N> = Largest<N[], Column[]> & {
  pairs: [row: N, column: Column][];
};
/** An unmatched row or column has the partner -1. */
export type MatchingColumnsResult = Largest<Int32Array> & { columnOfRow: Int32Array; rowOfColumn: Int32Array };

export type MatchProblem = Entries & LabelledSides;
export type MatchReport = Report<{ pairs: Rows }, { rows: Rows; columns: Rows }>;

const RENAMED = { rows: "cover.rows", columns: "cover.columns" };

export interface MaxMatchingTypes {
  input: MatchingInput<Name, readonly Name[] | PairObject> | MatchingColumns;
  options: SolveOptions;
  result: MatchingResult | MatchingColumnsResult;
  instance: MatchProblem;
  report: MatchReport;
  call(input: MatchingColumns, options?: this["options"]): Returned<this, MatchingColumnsResult>;
  call<N extends Name = Name, Column extends Name = N>(
    input: { edges: readonly (MatchingEdge<N, Column> | PairObject<N, Column>)[] } & ListedNames<N, Column>,
    options?: this["options"],
  ): Returned<this, MatchingResult<Widened<N>, Widened<Column>>>;
  call<N extends Name = Name>(
    input: MatchingInput<N>,
    options?: this["options"],
  ): Returned<this, MatchingResult<Widened<N>>>;
}

export const MATCH_SHAPE: Shape<MaxMatchingTypes> = {
  forms: [
    ["edges", "rows", "columns"],
    ["rowCount", "columnCount", "rows", "columns"],
  ],
  items: { edges: { tuple: ["row", "column"], required: 2, aliases: PAIR_ALIASES, optional: {} } },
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
