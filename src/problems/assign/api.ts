import { refuse, refuseAt } from "../../core/errors.js";
import { maskOf } from "../../core/groups.js";
import type { Int } from "../../core/integers.js";
import { MAX_ARCS } from "../../core/limits.js";
import type { Numbers } from "../../core/numbers.js";
import { type SolveOptions, startMonitor } from "../../core/progress.js";
import { float64s } from "../../core/slab.js";
import type { Lines } from "../../engines/assignment/assignment.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import type { Name, Widened } from "../../input/names.js";
import { type OneOf, type Unless, type Value, digitList, digitsOf, plainList } from "../../input/results.js";
import {
  ANY_NUMBER,
  FINITE,
  type Range,
  columnAt,
  columnFrom,
  listAt,
  numberAt,
  objectAt,
} from "../../input/validate.js";
import { type MatchingColumns, type Sides, entriesAt, nameEntries, sizesAt } from "../match/api.js";
import { holdAssignFields } from "./fields.js";
import type { Layout } from "./pair-units.js";
import { rankAssignments } from "./ranking.js";
import { type AssignInstance, type Assigned, solveAssignment } from "./solve.js";

/** One list of costs per row. `Infinity` forbids a pair. */
export type CostMatrix = readonly Numbers[];

export type AssignEntry<Row extends Name = Name, Column extends Name = Row> = readonly [Row, Column, number | bigint];

export interface AssignInput<N extends Name = Name, Column extends Name = N> {
  /** `[row, column, cost]` for each allowed pair. Of repeated entries the best counts. */
  entries: readonly AssignEntry<N, Column>[];
}

/** With `rows` and `columns`, one cost per allowed pair. Without them, the whole matrix row by row. */
export interface AssignColumns {
  rowCount: number;
  columnCount: number;
  cost: Numbers;
  rows?: ArrayLike<number>;
  columns?: ArrayLike<number>;
}

export interface AssignOptions extends SolveOptions {
  maximize?: boolean;
  /** Makes as many pairs as can be made, and among those the cheapest. */
  partial?: boolean;
  /** Picks the pairs, however few, with the least sum of (cost − costLimit). */
  costLimit?: number | bigint;
}

interface Paired<N, Column = N> extends Value {
  status: "optimal";
  /** Sorted by row; named rows keep the order in which they first appear. */
  pairs: [row: N, column: Column][];
  unmatchedRows: N[];
  unmatchedColumns: Column[];
  /** No allowed pair costs less than its two prices and `pairPrice`, and the chosen ones cost exactly that. */
  rowPrices: number[];
  columnPrices: number[];
  pairPrice?: number;
  /** For a partial assignment: as many lines as pairs, which cover every allowed pair. */
  cover?: { rows: N[]; columns: Column[] };
  /** The digits, present only where a double cannot hold some value. */
  exactRowPrices?: string[];
  exactColumnPrices?: string[];
  exactPairPrice?: string;
}

/** Only forbidden pairs can bring this about. It has no pairs, so their type asks for no check of `status`. */
interface Infeasible<N, Column = N> extends Record<
  "pairs" | "unmatchedRows" | "unmatchedColumns" | "value" | "exact" | "rowPrices" | "columnPrices",
  never
> {
  status: "infeasible";
  /** A group on the shorter side, and the smaller group of all the partners that it may have. */
  group: { rows: N[]; columns: Column[] };
}

export type AssignResult<N extends Name = number, Column extends Name = N> = OneOf<
  Paired<N, Column> | Infeasible<N, Column>
>;

/** Each row's column and each column's row, or -1. */
type Partners = Record<"columnOfRow" | "rowOfColumn", Int32Array>;
export type AssignColumnsResult = OneOf<
  (Paired<number> & Partners) | (Infeasible<number> & Record<keyof Partners, never>)
>;

/** Bars two goals at once, and the usual slips in the name of one. */
type OneLimit<Given> = Partial<
  Record<Extract<keyof Given, "maximise" | "minimize" | "minimise" | "max" | "limit" | "maxCost" | "threshold">, never>
> &
  Unless<Given, { partial: true; costLimit: number | bigint }, "give partial or costLimit, but not both">;

const COST: Range = {
  least: -1.7976931348623157e308,
  most: Infinity,
  words: "a number, or Infinity to forbid the pair",
};

function fromMatrix(matrix: CostMatrix, range: Range): [Layout, Numbers] {
  const rowCount = matrix.length;
  const columnCount = rowCount && listAt(matrix[0], "matrix[0]").length;
  if (rowCount * columnCount > MAX_ARCS) refuse("the matrix", `at most ${MAX_ARCS} entries`, rowCount * columnCount);
  const cost = float64s(rowCount * columnCount);
  const { least } = range;
  let plain = true;
  for (let row = 0, at = 0; row < rowCount; row++) {
    const values =
      matrix[row]?.length === columnCount ? matrix[row] : listAt(matrix[row], `matrix[${row}]`, columnCount);
    for (let column = 0; column < columnCount; column++) {
      const value = values[column];
      if (typeof value === "number" && value >= least) cost[at++] = value;
      else plain = false;
    }
  }
  const rowOf = (i: number): number => Math.floor(i / columnCount);
  return [
    { rowCount, columnCount },
    plain
      ? cost
      : columnFrom(
          cost.length,
          (i) => matrix[rowOf(i)][i % columnCount],
          (i) => `matrix[${rowOf(i)}][${i % columnCount}]`,
          range,
        ),
  ];
}

function costsAt<N extends Name>(
  input: CostMatrix | AssignInput<N> | AssignColumns,
  range: Range,
): [Layout, Numbers, Sides<N>?] {
  if (ArrayBuffer.isView(input) || (Array.isArray(input) && typeof input[0] === "number"))
    refuseAt(
      "the input",
      "expected a list of rows, found a flat list of costs; pass it as { rowCount, columnCount, cost }",
    );
  if (Array.isArray(input)) return fromMatrix(input, range);
  if (!("rowCount" in objectAt(input, "the input"))) {
    const { entries } = input as AssignInput<N>;
    const [layout, sides] = nameEntries<N>(entries, "entries", 3);
    return [
      layout,
      columnFrom(
        entries.length,
        (i) => entries[i][2],
        (i) => `entries[${i}][2]`,
        range,
      ),
      sides,
    ];
  }
  const columns = input as AssignColumns;
  const layout: Layout = columns.rows || columns.columns ? entriesAt(columns as MatchingColumns) : sizesAt(columns);
  return [layout, columnAt(columns.cost, "cost", range, layout.rows?.length ?? layout.rowCount * layout.columnCount)];
}

/** A limit that nothing reaches asks for as many pairs as can be made. */
export function goalOf(
  maximize: boolean,
  partial: boolean,
  limit: Int | undefined,
): Pick<AssignInstance, "maximize" | "partial" | "costLimit"> {
  const boundless = limit === (maximize ? -Infinity : Infinity);
  const costLimit = limit === undefined || boundless ? undefined : numberAt(limit, "the cost limit", FINITE);
  if (partial && costLimit !== undefined) refuse("the cost limit", "none for a partial assignment", limit);
  return { maximize, partial: partial || boundless, costLimit };
}

export function toAssignInstance<N extends Name>(
  input: CostMatrix | AssignInput<N> | AssignColumns,
  options: AssignOptions = {},
): [AssignInstance, Sides<N>?] {
  const { maximize, partial, costLimit } = goalOf(
    Boolean(options.maximize),
    Boolean(options.partial),
    options.costLimit,
  );
  const [{ rowCount, columnCount, rows, columns }, cost, sides] = costsAt(input, maximize ? ANY_NUMBER : COST);
  return [{ rowCount, columnCount, rows, columns, cost, maximize, partial, costLimit }, sides];
}

function namedLines({ rows, columns }: Lines, sides: Sides<Name> | undefined): { rows: Name[]; columns: Name[] } {
  return sides
    ? { rows: sides[0].of(rows), columns: sides[1].of(columns) }
    : { rows: plainList(rows), columns: plainList(columns) };
}

function paired(found: Assigned, sides: Sides<Name> | undefined): Paired<Name> {
  const { value, columnOfRow, rowPrices, columnPrices, pairPrice, cover, errorBound } = found;
  const result: Paired<Name> = {
    status: "optimal",
    pairs: [],
    unmatchedRows: [],
    unmatchedColumns: [],
    value: Number(value),
    exact: digitsOf(value),
    rowPrices: plainList(rowPrices),
    columnPrices: plainList(columnPrices),
  };
  const nameOf = (side: number, line: number): Name => (sides ? sides[side].list[line] : line);
  for (let row = 0; row < columnOfRow.length; row++) {
    if (columnOfRow[row] === FREE) result.unmatchedRows.push(nameOf(0, row));
    else result.pairs.push([nameOf(0, row), nameOf(1, columnOfRow[row])]);
  }
  if (result.pairs.length < columnPrices.length) {
    const isTaken = maskOf(
      columnOfRow.filter((column) => column !== FREE),
      columnPrices.length,
    );
    for (let column = 0; column < isTaken.length; column++)
      if (!isTaken[column]) result.unmatchedColumns.push(nameOf(1, column));
  }
  const [exactRowPrices, exactColumnPrices] = [digitList(rowPrices), digitList(columnPrices)];
  if (exactRowPrices) result.exactRowPrices = exactRowPrices;
  if (exactColumnPrices) result.exactColumnPrices = exactColumnPrices;
  if (errorBound !== undefined) result.errorBound = errorBound;
  if (pairPrice !== undefined) result.pairPrice = Number(pairPrice);
  if (typeof pairPrice === "string") result.exactPairPrice = pairPrice;
  if (cover) result.cover = namedLines(cover, sides);
  return result;
}

/**
 * The cheapest pairing in which lines may stay single, with prices that prove it.
 *
 * @param input The costs. `Infinity` forbids a pair.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The total, the pairs and the prices.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * assign([[0.1, 0.7], [0.7, 0.9]], { costLimit: 0.8 }).pairs; // [[0, 0]]
 */
export function assign<const Given = unknown>(
  input: CostMatrix,
  options: AssignOptions & ({ partial: true } | { costLimit: number | bigint }) & Given & OneLimit<Given>,
): Paired<number>;
/**
 * The same for costs in one flat list.
 *
 * @param input The costs row by row, or one for each allowed pair.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The same as for a matrix, with `columnOfRow` and `rowOfColumn`.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * assign({ rowCount: 1, columnCount: 2, cost: Float32Array.of(4, 1) }).columnOfRow; // Int32Array [1]
 */
export function assign<const Given = unknown>(
  input: AssignColumns,
  options?: AssignOptions & Given & OneLimit<Given>,
): AssignColumnsResult;
/**
 * Pairs every line of the shorter side at the least total cost, with prices that prove it.
 *
 * @param input The costs. `Infinity` forbids a pair.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The total, the pairs and the prices; or, if `status` is "infeasible", a group with too few partners.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * assign([[4, 1], [2, 8]]).pairs; // [[0, 1], [1, 0]]
 */
export function assign<const Given = unknown>(
  input: CostMatrix | AssignColumns,
  options?: AssignOptions & Given & OneLimit<Given>,
): AssignResult;
/**
 * Pairs every line of the shorter side at the least total cost, with prices that prove it.
 *
 * @param input The allowed pairs by name, each with its cost.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The same as for a matrix, by name. `rows` and `columns` give the order of the prices.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * assign({ entries: [["Ann", "mow", 3], ["Bo", "mow", 2]] }).pairs; // [["Bo", "mow"]]
 */
export function assign<N extends Name = Name, Column extends Name = N, const Given = unknown>(
  input: AssignInput<N, Column>,
  options?: AssignOptions & Given & OneLimit<Given>,
): AssignResult<Widened<N>, Widened<Column>> & { rows: Widened<N>[]; columns: Widened<Column>[] };
export function assign(input: CostMatrix | AssignInput | AssignColumns, options?: AssignOptions): AssignResult<Name> {
  holdAssignFields(input, options);
  const monitor = startMonitor(options);
  const [instance, sides] = toAssignInstance(input, options);
  return resultOf(input, solveAssignment(instance, monitor), sides);
}

function resultOf(input: object, found: Assigned | Lines, sides: Sides<Name> | undefined): AssignResult<Name> {
  const result =
    "rows" in found
      ? ({ status: "infeasible", group: namedLines(found, sides) } as Infeasible<Name>)
      : paired(found, sides);
  if (sides) return Object.assign(result, { rows: sides[0].list, columns: sides[1].list });
  if (Array.isArray(input) || "rows" in found) return result;
  const [columnOfRow, rowOfColumn] = [found.columnOfRow.slice(), new Int32Array(found.columnPrices.length).fill(FREE)];
  for (let row = 0; row < columnOfRow.length; row++) if (columnOfRow[row] !== FREE) rowOfColumn[columnOfRow[row]] = row;
  return Object.assign(result, { columnOfRow, rowOfColumn });
}

/**
 * Every pairing, the best first, each worked out only when it is asked for.
 *
 * @param input The costs, as for `assign`.
 * @param options As for `assign`. The time limit runs from this call.
 * @returns An iterator of results like those of `assign`; an empty one if no pairing exists. Only the first has a certificate.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const [best, second] = bestAssignments([[4, 1], [2, 8]]);
 * [best.value, second.value]; // [3, 12]
 */
export function bestAssignments(
  input: CostMatrix | AssignColumns,
  options?: AssignOptions,
): IterableIterator<Paired<number>>;
/**
 * Every pairing, the best first, each worked out only when it is asked for.
 *
 * @param input The allowed pairs by name, each with its cost.
 * @param options As for `assign`. The time limit runs from this call.
 * @returns An iterator of results like those of `assign`; an empty one if no pairing exists. Only the first has a certificate.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * [...bestAssignments({ entries: [["Ann", "mow", 3], ["Bo", "mow", 2]] })].map(({ value }) => value); // [2, 3]
 */
export function bestAssignments<N extends Name = Name, Column extends Name = N>(
  input: AssignInput<N, Column>,
  options?: AssignOptions,
): IterableIterator<Paired<Widened<N>, Widened<Column>>>;
export function bestAssignments(
  input: CostMatrix | AssignInput | AssignColumns,
  options?: AssignOptions,
): IterableIterator<AssignResult<Name>> {
  holdAssignFields(input, options);
  const monitor = startMonitor(options);
  const [instance, sides] = toAssignInstance(input, options);
  // The caller may go on to change the costs, as a tracker does with each frame.
  const own = {
    ...instance,
    cost: (instance.cost as Int[]).slice(),
    rows: instance.rows?.slice(),
    columns: instance.columns?.slice(),
  };
  return (function* () {
    for (const found of rankAssignments(own, monitor)) if (!("rows" in found)) yield resultOf(input, found, sides);
  })();
}
