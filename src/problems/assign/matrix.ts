// Assignment on a matrix, which is read where it lies, a row at a time. `assignMatrix` needs nothing else, so whatever
// this file imports counts against that function's 15 kB.
import { refuse, refuseAt } from "../../core/errors.js";
import { positionsWhere } from "../../core/groups.js";
import { type Int, narrow, tabulate } from "../../core/integers.js";
import { validateOptions, validateSwitch } from "../../core/keys.js";
import { MAX_ARCS } from "../../core/limits.js";
import type { Decimals, Numbers } from "../../core/numbers.js";
import { type ProgressMonitor, type SolveOptions, startMonitor } from "../../core/progress.js";
import type { RowsAndColumns, Pairing } from "../../engines/assignment/assignment.js";
import {
  type DenseEngine,
  type Rounding,
  denseInJavaScript,
  reachedFromIdle,
} from "../../engines/assignment/dense-assignment.js";
import { MAX_MATRIX_COST } from "../../engines/assignment/kernels/shortlists.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import { digitList, digitsOf, plainList } from "../../input/results.js";
import { FINITE, listAt, numberAt } from "../../input/validate.js";
import {
  type ReducedCosts,
  type StoredCosts,
  presentExactly,
  solveInRounds,
  measureCosts,
  transposed,
} from "./rounds.js";
import type {
  AssignResult,
  Assigned,
  CostMatrix,
  Goal,
  MatrixGoal,
  MatrixOptions,
  Paired,
  StridedMatrix,
} from "./shape.js";
import { assignSmall } from "./small.js";

/** A limit that nothing reaches asks for as many pairs as can be made. */
export function goalOf(maximize: boolean, partial: boolean, limit: Int | undefined): Goal {
  const boundless = limit === (maximize ? -Infinity : Infinity);
  const costLimit = limit === undefined || boundless ? undefined : numberAt(limit, "the cost limit", FINITE);
  if (partial && costLimit !== undefined) refuse("the cost limit", "none for a partial assignment", limit);
  return { maximize, partial: partial || boundless, costLimit };
}

/** Validates the shape of a matrix, but not its costs. */
export function columnCountOf(matrix: CostMatrix, name = "matrix"): number {
  // The annotation keeps `Array.isArray` from narrowing the rows to `any`.
  const isList: boolean = Array.isArray(matrix);
  if (ArrayBuffer.isView(matrix) || (isList && typeof matrix[0] === "number"))
    refuseAt(
      "the input",
      "expected a list of rows, found a flat list of costs; assign takes that as { rowCount, columnCount, cost }",
    );
  if (!isList) refuse(name, "a list of rows", matrix);
  const count = matrix.length && (matrix[0]?.length ?? 0);
  if (matrix.length * count > MAX_ARCS) refuse("the matrix", `at most ${MAX_ARCS} entries`, matrix.length * count);
  for (let row = 0; row < matrix.length; row++) {
    const values = matrix[row];
    const isRight = (Array.isArray(values) || ArrayBuffer.isView(values)) && (values as Numbers).length === count;
    if (!isRight) listAt(values, `${name}[${row}]`, count);
  }
  return count;
}

/** The matrix as the engine sees it, whose rows are the shorter side. */
class Matrix {
  readonly isTall: boolean;
  readonly shorter: number;
  readonly longer: number;

  constructor(
    private readonly rows: CostMatrix,
    columnCount: number,
    private readonly goal: Goal,
    private readonly engine: DenseEngine,
    private readonly monitor: ProgressMonitor,
  ) {
    this.isTall = rows.length > columnCount;
    this.shorter = Math.min(rows.length, columnCount);
    this.longer = Math.max(rows.length, columnCount);
  }

  /** The costs to be minimised. Whatever is no double becomes NaN. */
  private writeRow(k: number, target: Float64Array, start: number): void {
    const { rows, isTall, longer } = this;
    const values = rows[k];
    const sign = this.goal.maximize ? -1 : 1;
    if (!isTall && sign === 1 && ArrayBuffer.isView(values) && typeof values[0] === "number")
      return target.set(values as ArrayLike<number>, start);
    for (let j = 0; j < longer; j++) {
      const given = isTall ? rows[j][k] : values[j];
      target[start + j] = typeof given === "number" ? sign * given : NaN;
    }
  }

  roundingOf(costs: ReducedCosts, forbidden: number): Rounding {
    const { rows } = this;
    if (this.isTall)
      return costs.rounding(costs.columnPrice, costs.rowPrice, forbidden, (column, row) => rows[row][column]);
    return costs.rounding(costs.rowPrice, costs.columnPrice, forbidden, (row, column) => rows[row][column]);
  }

  /** Pairs the shorter side, and reads the goal's prices and witnesses off that. Undefined if the engine refuses the costs. */
  pair(limit: number, rounding?: Rounding): Pairing | RowsAndColumns | undefined {
    const { partial, costLimit } = this.goal;
    const writeRows = (first: number, end: number, target: Float64Array): void => {
      for (let k = first; k < end; k++) this.writeRow(k, target, (k - first) * this.longer);
    };
    const costs = { rowCount: this.shorter, columnCount: this.longer, limit, rounding, writeRows };
    const found = this.engine(costs, this.monitor);
    if (!found) return undefined;
    const oriented = (own: Pairing | RowsAndColumns): Pairing | RowsAndColumns => (this.isTall ? transposed(own) : own);
    if (costLimit !== undefined) return oriented({ ...found, pairPrice: 0 });
    if (!partial) return oriented(found.columnOfRow.includes(FREE) ? reachedFromIdle(costs, found.columnOfRow) : found);

    const rowPrice = found.rowPrice as Float64Array;
    const pairPrice = rowPrice.reduce((most, price) => Math.max(most, price), 0);
    const reached = reachedFromIdle(costs, found.columnOfRow);
    const isReached = new Set(reached.rows);
    const cover = { rows: positionsWhere(this.shorter, (row) => !isReached.has(row)), columns: reached.columns };
    return oriented({
      ...found,
      rowPrice: tabulate(this.shorter, (row) => rowPrice[row] - pairPrice),
      pairPrice,
      cover,
    });
  }

  chosen(columnOfRow: Int32Array): Int[] {
    return this.rows.map((values, row) => (columnOfRow[row] === FREE ? 0 : narrow(values[columnOfRow[row]])));
  }
}

function partOf(flat: Numbers, start: number, length: number): Numbers {
  return Array.isArray(flat)
    ? (flat as Int[]).slice(start, start + length)
    : (flat as Float64Array).subarray(start, start + length);
}

/** A best pairing, or a group of rows or columns with too few partners. It validates the costs. */
export function solveMatrix(
  given: StridedMatrix,
  goal: Goal,
  engine: DenseEngine,
  monitor: ProgressMonitor,
): Assigned | RowsAndColumns {
  monitor("augmenting");
  const small = assignSmall(given, goal, engine);
  if (small) return small;

  const { columnCount, stride } = given;
  const rows = stride ? given.rows.map((flat, row) => partOf(flat, row * stride, columnCount)) : given.rows;
  const matrix = new Matrix(rows, columnCount, goal, engine, monitor);
  const hasLimit = goal.costLimit !== undefined;
  // Most large matrices hold modest integers, which then are read only once.
  const whole = hasLimit ? undefined : (matrix.pair(Infinity) as Pairing | undefined);
  if (whole) return presentExactly(goal, matrix, whole, 0);

  const sizes = measureCosts(rows, goal);
  // If a forbidden pair costs this many times the largest cost, no saving makes up for one more of them.
  const penalty = sizes.hasForbidden && !hasLimit ? 2 * matrix.shorter : 0;
  const stored: StoredCosts = {
    rowCount: rows.length,
    columnCount,
    values: rows,
    ...sizes,
    room: MAX_MATRIX_COST / (penalty + 1.01),
    chosen: (columnOfRow) => matrix.chosen(columnOfRow),
    pair(costs) {
      const limit = hasLimit ? 0 : penalty * costs.largest || Infinity;
      const found = matrix.pair(limit, matrix.roundingOf(costs, limit));
      return found ?? refuseAt("the matrix", "its costs changed during the call");
    },
  };
  return solveInRounds(stored, goal);
}

/** The rows (side 0) or the columns (side 1) that are in no pair. */
function unmatched(count: number, pairs: number[][], side: number): number[] {
  const positions: number[] = [];
  if (pairs.length === count) return positions;
  const isMatched = new Array<boolean>(count);
  for (let k = 0; k < pairs.length; k++) isMatched[pairs[k][side]] = true;
  for (let k = 0; k < count; k++) if (!isMatched[k]) positions.push(k);
  return positions;
}

function listed({ rows, columns }: RowsAndColumns): { rows: number[]; columns: number[] } {
  return { rows: plainList(rows), columns: plainList(columns) };
}

/** A plain list that holds only doubles is passed on as it is. */
function nearestDoubles(prices: Decimals): number[] {
  let isReady = Array.isArray(prices);
  for (let k = 0; isReady && k < prices.length; k++) isReady = typeof prices[k] === "number";
  return isReady ? (prices as number[]) : plainList(prices);
}

function resultOf(found: Assigned | RowsAndColumns, rowCount: number, columnCount: number): AssignResult {
  const pairs: [number, number][] = [];
  if (!("rows" in found))
    for (let row = 0; row < rowCount; row++)
      if (found.columnOfRow[row] !== FREE) pairs.push([row, found.columnOfRow[row]]);
  const unmatchedRows = unmatched(rowCount, pairs, 0);
  const unmatchedColumns = unmatched(columnCount, pairs, 1);
  if ("rows" in found) {
    const group = listed(found);
    return { status: "infeasible", group, pairs, rowPrices: [], columnPrices: [], unmatchedRows, unmatchedColumns };
  }
  const { value, errorBound, pairPrice, cover } = found;
  const rowPrices = nearestDoubles(found.rowPrices);
  const columnPrices = nearestDoubles(found.columnPrices);
  const exactRowPrices = rowPrices !== found.rowPrices && digitList(found.rowPrices);
  const exactColumnPrices = columnPrices !== found.columnPrices && digitList(found.columnPrices);
  const result: Paired<number> = {
    status: "optimal",
    value: Number(value),
    exact: digitsOf(value),
    pairs,
    rowPrices,
    columnPrices,
    unmatchedRows,
    unmatchedColumns,
  };
  if (errorBound !== undefined) result.errorBound = errorBound;
  if (pairPrice !== undefined) result.pairPrice = Number(pairPrice);
  if (cover) result.cover = listed(cover);
  if (exactRowPrices) result.exactRowPrices = exactRowPrices;
  if (exactColumnPrices) result.exactColumnPrices = exactColumnPrices;
  if (typeof pairPrice === "string") result.exactPairPrice = pairPrice;
  return result;
}

/** A call on a matrix, once the keys of its options are known to be right. */
export function callOnMatrix(
  matrix: CostMatrix,
  given: MatrixGoal,
  options: SolveOptions | undefined,
  engine: DenseEngine,
): AssignResult {
  const monitor = startMonitor(options);
  const goal = goalOf(Boolean(given.maximize), Boolean(given.partial), given.costLimit);
  const columnCount = columnCountOf(matrix);
  return resultOf(
    solveMatrix({ rows: matrix, columnCount, stride: 0 }, goal, engine, monitor),
    matrix.length,
    columnCount,
  );
}

const KEYS = ["maximize", "partial", "costLimit", "timeLimitMs", "onProgress"];

/**
 * The cheapest pairing in which rows and columns may stay single. It is `assign` for a matrix, in a far smaller bundle.
 *
 * @param matrix One list of costs per row. `Infinity` forbids a pair.
 * @param options `partial` or `costLimit`; also `maximize`, a time limit, and a callback for progress.
 * @returns The total, the pairs, and the prices that prove them best.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * assignMatrix([[0.1, 0.7], [0.7, 0.9]], { costLimit: 0.8 }).pairs; // [[0, 0]]
 */
export function assignMatrix(
  matrix: CostMatrix,
  options: MatrixOptions & ({ partial: true } | { costLimit: number | bigint }),
): Paired<number>;
/**
 * Pairs every row or column of the shorter side at the least total cost. It is `assign` for a matrix, in a far smaller bundle.
 *
 * @param matrix One list of costs per row. `Infinity` forbids a pair.
 * @param options `maximize`, a time limit, and a callback for progress.
 * @returns The total, the pairs and the prices; or, if `status` is "infeasible", a group with too few partners.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * assignMatrix([[4, 1], [2, 8]]).pairs; // [[0, 1], [1, 0]]
 */
export function assignMatrix(matrix: CostMatrix, options?: MatrixOptions): AssignResult;
export function assignMatrix(matrix: CostMatrix, options: MatrixOptions = {}): AssignResult {
  validateOptions(options, KEYS);
  validateSwitch(options.maximize, "maximize");
  validateSwitch(options.partial, "partial");
  return callOnMatrix(matrix, options, options, denseInJavaScript);
}
