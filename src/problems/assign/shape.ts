import type { Returned, Shape } from "../../core/definition.js";
import type { Int } from "../../core/integers.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import type { Options } from "../../core/options.js";
import type { SolveOptions } from "../../core/progress.js";
import { type Report, Rows } from "../../core/report.js";
import type { Name } from "../../core/shape.js";
import type { RowsAndColumns } from "../../engines/assignment/assignment.js";
import type { Widened } from "../../input/names.js";
import type { OneOf, Solved, Unless } from "../../input/results.js";
import { type Layout, type ListedNames, PAIR_ALIASES, type PairObject, impliedByPairs } from "../bipartite/shape.js";
import type { LabelledSides } from "../shared/labels.js";
import type { Bound } from "../shared/sensitivity.js";

/** One list of costs per row. `Infinity` forbids a pair. */
export type CostMatrix = readonly Numbers[];

export type AssignEntry<Row extends Name = Name, Column extends Name = Row> = readonly [Row, Column, number | bigint];

/** An entry in either form. */
export type AnyEntry<Row extends Name = Name, Column extends Name = Row> =
  AssignEntry<Row, Column> | (PairObject<Row, Column> & { cost: number | bigint });

export interface AssignInput<N extends Name = Name, Column extends Name = N, Entry = AssignEntry<N, Column>>
  extends ListedNames<N, Column>, AssignGoal {
  /** `[row, column, cost]` or `{ row, column, cost }` for each allowed pair. Of repeated entries the best counts. */
  entries: readonly Entry[];
}

/** The same with entries whose type does not say which item is which. */
export interface AssignLists<N extends Name = Name> extends ListedNames<N>, AssignGoal {
  entries: readonly (readonly (N | number | bigint)[])[];
}

export type AnyCosts = CostMatrix | AssignInput<Name, Name, AnyEntry> | AssignLists | AssignColumns;

/** With `rows` and `columns`, one cost per allowed pair. Without them, the whole matrix row by row. */
export interface AssignColumns extends AssignGoal {
  rowCount: number;
  columnCount: number;
  cost: Numbers;
  rows?: ArrayLike<number>;
  columns?: ArrayLike<number>;
}

/** The goals of `assignMatrix`. */
export interface MatrixGoal {
  maximize?: boolean;
  /** Makes as many pairs as can be made, and among those the cheapest. */
  partial?: boolean;
  /** Picks the pairs, however few, with the least sum of (cost − costLimit). No pair costs the limit or more. */
  costLimit?: number | bigint;
}

export type MatrixOptions = MatrixGoal & SolveOptions;

/** What is best. It goes in the options, or on the input. */
export interface AssignGoal extends MatrixGoal {
  /**
   * In how many pairs a row or column may be. Each pair is used once at most, and as many are made as the lesser total
   * allows.
   */
  rowCapacities?: Capacities;
  columnCapacities?: Capacities;
  /** The `pairs` of an earlier result. Of the best pairings, one that changes the fewest is taken. */
  keep?: readonly (readonly Name[])[];
}

/** One number for all rows (or columns), a list, or for named ones an object or a Map. */
export type Capacities = number | ArrayLike<number> | Readonly<Record<string, number>> | ReadonlyMap<Name, number>;

export type AssignOptions = AssignGoal & SolveOptions;

export interface Paired<N, Column = N> extends Solved {
  /** Sorted by row; named rows keep the order in which they first appear. */
  pairs: [row: N, column: Column][];
  unmatchedRows: N[];
  unmatchedColumns: Column[];
  /** No allowed pair costs less than its two prices and `pairPrice`, and the chosen ones cost exactly that. */
  rowPrices: number[];
  columnPrices: number[];
  pairPrice?: number;
  /** For a partial assignment: as many rows and columns as pairs, which cover every allowed pair (König's theorem). */
  cover?: { rows: N[]; columns: Column[] };
  /** The digits, present only where a double cannot hold some value. */
  exactRowPrices?: string[];
  exactColumnPrices?: string[];
  exactPairPrice?: string;
}

/** Only forbidden pairs can bring this about. It has no pairs and no prices, and every row and column is unmatched. */
interface Infeasible<N, Column = N> extends Pick<
  Paired<N, Column>,
  "pairs" | "unmatchedRows" | "unmatchedColumns" | "rowPrices" | "columnPrices"
> {
  status: "infeasible";
  /**
   * Why there is no assignment: these members of the shorter side can be paired only with these fewer partners (Hall's
   * condition).
   */
  group: { rows: N[]; columns: Column[] };
}

export type AssignResult<N extends Name = number, Column extends Name = N> = OneOf<
  Paired<N, Column> | Infeasible<N, Column>
>;

/** Each row's column and each column's row, or -1. One with several partners has its last. */
type Partners = Record<"columnOfRow" | "rowOfColumn", Int32Array>;
export type AssignColumnsResult = AssignResult & Partners;

/** A cost is `rows[row][row × stride + column]`. The stride is 0 for a list per row. A flat list stands for each of its rows. */
export interface StridedMatrix {
  rows: CostMatrix;
  columnCount: number;
  stride: number;
}

/** The validated goal. */
export interface Goal {
  maximize: boolean;
  partial: boolean;
  costLimit: Int | undefined;
}

/** An assignment problem in the caller's own numbers. An infinite cost forbids a pair. */
export interface AssignInstance extends Layout, Goal {
  cost: Numbers;
  rowCapacity?: number | ArrayLike<number>;
  columnCapacity?: number | ArrayLike<number>;
  /** Each pair as row × columnCount + column. */
  keep?: Set<number>;
}

export function hasCapacities({ rowCapacity, columnCapacity }: AssignInstance): boolean {
  return rowCapacity !== undefined || columnCapacity !== undefined;
}

export interface Assigned {
  value: Decimal;
  columnOfRow: Int32Array;
  rowPrices: Decimals;
  columnPrices: Decimals;
  pairPrice?: Decimal;
  cover?: RowsAndColumns;
  errorBound?: number;
}

export type AssignProblem = AssignInstance & LabelledSides & { best?: number; sensitivity?: boolean };
export type Costs = Layout & LabelledSides & { cost: Numbers };

export type AssignReport = Report<
  { pairs?: Rows },
  { rowPrices?: Decimals; columnPrices?: Decimals; pairPrice?: Decimal; rows?: Rows; columns?: Rows }
> & {
  alternatives?: { total: Decimal; pairs: Rows; rowPrices: Decimals; columnPrices: Decimals; pairPrice?: Decimal }[];
  sensitivity?: { regret: Bound[] };
};

/** The goals that the command has under the same names. */
export const ASSIGN_FLAGS = {
  maximize: { kind: "switch", isCommon: true, about: "find the greatest total" },
  partial: { kind: "switch", about: "make as many pairs as can be made, and among those the cheapest" },
  costLimit: {
    kind: "number",
    value: "number",
    mayBeInfinite: true,
    about: "pick the pairs, however few, with the least sum of (cost - limit)",
  },
} as const satisfies Options;

export const ASSIGN_GOALS = {
  maximize: ASSIGN_FLAGS.maximize,
  partial: ASSIGN_FLAGS.partial,
  costLimit: ASSIGN_FLAGS.costLimit,
  rowCapacities: { kind: "list", value: "counts", about: "in how many pairs each row may be" },
  columnCapacities: { kind: "list", value: "counts", about: "in how many pairs each column may be" },
  keep: { kind: "list", value: "pairs", about: "change the fewest of these pairs" },
} as const satisfies Options;

const COVER = { rows: "cover.rows", columns: "cover.columns" };
const GROUP = { rows: "group.rows", columns: "group.columns" };

/** Bars two goals at once, and the usual misspellings of one. */
type OneLimit<Given> = Partial<
  Record<Extract<keyof Given, "maximise" | "minimize" | "minimise" | "max" | "limit" | "maxCost" | "threshold">, never>
> &
  Unless<Given, { partial: true; costLimit: number | bigint }, "give partial or costLimit, but not both">;

export interface AssignTypes {
  input: AnyCosts;
  options: AssignOptions;
  result: AssignResult<Name>;
  instance: AssignProblem;
  report: AssignReport;
  goals: typeof ASSIGN_GOALS;
  call<const Given = unknown>(
    input: CostMatrix,
    options: this["options"] & ({ partial: true } | { costLimit: number | bigint }) & Given & OneLimit<Given>,
  ): Returned<this, Paired<number>>;
  call<const Given = unknown>(
    input: AssignColumns,
    options?: this["options"] & Given & OneLimit<Given>,
  ): Returned<this, AssignColumnsResult>;
  call<const Given = unknown>(
    input: CostMatrix | AssignColumns,
    options?: this["options"] & Given & OneLimit<Given>,
  ): Returned<this, AssignResult>;
  call<N extends Name = Name, Column extends Name = N, const Given = unknown>(
    input: AssignInput<N, Column, AnyEntry<N, Column>>,
    options?: this["options"] & Given & OneLimit<Given>,
  ): Returned<this, AssignResult<Widened<N>, Widened<Column>> & { rows: Widened<N>[]; columns: Widened<Column>[] }>;
  call<N extends Name = Name, const Given = unknown>(
    input: AssignLists<N>,
    options?: this["options"] & Given & OneLimit<Given>,
  ): Returned<this, AssignResult<Widened<N>> & { rows: Widened<N>[]; columns: Widened<N>[] }>;
}

export const ASSIGN_SHAPE: Shape<AssignTypes> = {
  forms: [
    ["entries", "rows", "columns"],
    ["rowCount", "columnCount", "cost", "rows", "columns"],
  ],
  items: {
    entries: { tuple: ["row", "column", "cost"], required: 3, aliases: PAIR_ALIASES, optional: { cost: ["weight"] } },
  },
  goals: ASSIGN_GOALS,
  unstated: ["columnOfRow", "rowOfColumn"],
  solution: { pairs: ["rows", "columns"] },
  certificate: { rowPrices: "amounts", columnPrices: "amounts", pairPrice: "amount", rows: "rows", columns: "columns" },
  renamed: (isSolved) => (isSolved ? COVER : GROUP),
  implied(instance, { answer, solution: { pairs } }, form) {
    if (answer !== "INFEASIBLE" && pairs) return impliedByPairs(instance, pairs, form);
    const empty = { pairs: [], rowPrices: [], columnPrices: [] };
    return { ...impliedByPairs(instance, new Rows([], 2), form), ...empty };
  },
};
