// A small matrix of plain numbers, as a tracker has one for each frame. It is listed in one pass, and solved in arrays that are kept.

import {
  columnOfRow,
  columnPrice,
  costs,
  first,
  IDLE,
  items,
  MOST_ENTRIES,
  MOST_LINES,
  pairListed,
  rowOfColumn,
  rowPrice,
} from "../../engines/assignment/small-lists.js";
import { suitsFullRows, suitsSmallLists } from "../../engines/assignment/choose.js";
import type { ASSIGN_GOALS, AssignGoal, Paired } from "./shape.js";
import { tolerance } from "../../core/limits.js";
import { noMonitor } from "../../core/progress.js";
import { denseAssignment } from "../../engines/assignment/dense-assignment.js";
import { isRounded } from "../../input/decimals.js";
import { digitsOf } from "../../input/results.js";
import type { Values } from "../../core/options.js";

/** The largest floating cost becomes this many units. Prices may reach 16 times that before their rounding errors near a unit. */
const UNITS = 2 ** 46;
const MOST_PRICE = 16 * UNITS;
/** A chosen pair exceeds its prices by less than this many units: one for rounding down, one of margin, and the errors. */
const MOST_LOSS = 3;
/** Beyond these, scaling could overflow or lose digits. */
const COST_RANGE = { least: 1e-200, most: 1e200 };

type Line = ArrayLike<unknown>;

/** What the last listing met: the largest size of a listed cost, and whether every cost was a 32-bit integer or infinite. */
const met = { largest: 0.5, isWhole: true };

/**
 * Lists the costs below the limit. `rows` has a list per row, or else `flat` has them all. With `isTurned` the lines are
 * the columns. Returns false for anything but plain numbers, and for too many entries.
 */
function list(
  rows: readonly Line[] | undefined,
  flat: Line,
  rowCount: number,
  columnCount: number,
  isTurned: boolean,
  sign: number,
  limit: number,
): boolean {
  const lineCount = isTurned ? columnCount : rowCount;
  const length = isTurned ? rowCount : columnCount;
  let largest = 0;
  let isWhole = true;
  let count = 0;
  for (let line = 0; line < lineCount; line++) {
    const values = rows ? rows[line] : flat;
    const start = rows ? 0 : line * columnCount;
    for (let item = 0; item < length; item++) {
      let given: unknown;
      if (isTurned) given = rows ? rows[item][line] : flat[item * columnCount + line];
      else given = values[start + item];
      if (typeof given !== "number") return false;
      const cost = sign * given;
      if (isWhole && (given | 0) !== given && cost !== Infinity) isWhole = false;
      if (cost >= limit) continue;
      // NaN comes here too, and leaves its mark on `largest`.
      if (!(Math.abs(cost) <= largest)) largest = Math.max(largest, Math.abs(cost));
      items[count] = item;
      costs[count++] = cost;
    }
    first[line + 1] = count;
    if (count > MOST_ENTRIES) return false;
  }
  met.largest = largest;
  met.isWhole = isWhole;
  return largest < COST_RANGE.most;
}

/** Each cost less `shift`, in whole units. Floating costs are rounded down and lose a unit more, so that prices hold for the true ones. */
function round(count: number, shift: number, scale: number): void {
  if (met.isWhole) for (let i = 0; shift !== 0 && i < count; i++) costs[i] -= shift;
  else for (let i = 0; i < count; i++) costs[i] = Math.floor((costs[i] - shift) * scale) - 1;
}

function pairFully(lineCount: number, length: number, largestUnits: number): void {
  const cost = costs.subarray(0, lineCount * length);
  const found = denseAssignment({ rowCount: lineCount, columnCount: length, cost }, largestUnits, noMonitor);
  for (let item = 0; item < length; item++) {
    rowOfColumn[item] = IDLE;
    columnPrice[item] = found.columnPrice[item] as number;
  }
  for (let line = 0; line < lineCount; line++) {
    columnOfRow[line] = found.columnOfRow[line];
    rowOfColumn[columnOfRow[line]] = line;
    rowPrice[line] = found.rowPrice[line] as number;
  }
}

function pricesOf(units: Float64Array, count: number, step: number): number[] | undefined {
  const prices = new Array<number>(count);
  for (let line = 0; line < count; line++) {
    if (Math.abs(units[line]) > MOST_PRICE) return undefined;
    prices[line] = units[line] * step + 0;
  }
  return prices;
}

function idleLines(partners: Int32Array, count: number): number[] {
  const lines = [];
  for (let line = 0; line < count; line++) if (partners[line] === IDLE) lines.push(line);
  return lines;
}

/** Undefined if the rounding was too coarse for the pairs that are chosen. */
function readOff(
  rows: readonly Line[] | undefined,
  flat: Line,
  rowCount: number,
  columnCount: number,
  isTurned: boolean,
  step: number,
): Paired<number> | undefined {
  const partners = isTurned ? rowOfColumn : columnOfRow;
  const allowed = tolerance(rowCount * columnCount) / 2;
  const loss = MOST_LOSS * Math.abs(step);
  const pairs: [number, number][] = [];
  let value = 0;
  let spent = 0;
  // Positive if the loss is negligible beside most costs, and so beside the median one.
  let majority = 0;
  for (let row = 0; row < rowCount; row++) {
    const column = partners[row];
    if (column === IDLE) continue;
    const cost = (rows ? rows[row][column] : flat[row * columnCount + column]) as number;
    pairs.push([row, column]);
    value += cost;
    spent += Math.abs(cost);
    if (cost !== 0) majority += loss <= allowed * Math.abs(cost) ? 1 : -1;
  }
  const rowPrices = pricesOf(isTurned ? columnPrice : rowPrice, rowCount, step);
  const columnPrices = pricesOf(isTurned ? rowPrice : columnPrice, columnCount, step);
  if (!rowPrices || !columnPrices) return undefined;
  const unmatchedRows = pairs.length < rowCount ? idleLines(partners, rowCount) : [];
  const unmatchedColumns =
    pairs.length < columnCount ? idleLines(isTurned ? columnOfRow : rowOfColumn, columnCount) : [];
  const exact = digitsOf(value);
  if (met.isWhole)
    return { status: "optimal", value, exact, pairs, rowPrices, columnPrices, unmatchedRows, unmatchedColumns };

  const errorBound = pairs.length * loss + Number.EPSILON * (pairs.length + 4) * spent;
  if (majority <= 0 || errorBound > allowed * Math.abs(value)) return undefined;
  return {
    status: "optimal",
    value,
    exact,
    errorBound,
    pairs,
    rowPrices,
    columnPrices,
    unmatchedRows,
    unmatchedColumns,
  };
}

function hasManyDigits(count: number): boolean {
  for (let i = 0; i < count; i++) if (isRounded(costs[i])) return true;
  return false;
}

/** The result for whole or floating costs, or undefined if the matrix or the goal needs the general way. It throws no error. */
export function assignSmall(
  rows: readonly Line[] | undefined,
  flat: Line,
  rowCount: number,
  columnCount: number,
  { maximize, partial, costLimit }: Pick<AssignGoal, "maximize" | "partial" | "costLimit">,
): Paired<number> | undefined {
  const hasLimit = costLimit !== undefined;
  if (partial || rowCount > MOST_LINES || columnCount > MOST_LINES || !suitsSmallLists()) return undefined;
  if (hasLimit && !(typeof costLimit === "number" && Math.abs(costLimit) < COST_RANGE.most)) return undefined;
  const sign = maximize ? -1 : 1;
  const shift = hasLimit ? sign * costLimit : 0;
  const isTurned = !hasLimit && rowCount > columnCount;
  if (!list(rows, flat, rowCount, columnCount, isTurned, sign, hasLimit ? shift : Infinity)) return undefined;

  const lineCount = isTurned ? columnCount : rowCount;
  const length = isTurned ? rowCount : columnCount;
  const count = first[lineCount];
  const largest = met.largest + Math.abs(shift);
  met.isWhole &&= (shift | 0) === shift;
  if (!met.isWhole && !(largest > COST_RANGE.least && hasManyDigits(count))) return undefined;
  round(count, shift, UNITS / largest);

  if (!hasLimit && count === lineCount * length && suitsFullRows(count))
    pairFully(lineCount, length, met.isWhole ? largest : UNITS + 2);
  else if (!pairListed(lineCount, length, hasLimit ? 0 : Infinity)) return undefined;
  const result = readOff(rows, flat, rowCount, columnCount, isTurned, met.isWhole ? sign : (sign * largest) / UNITS);
  if (result && hasLimit) result.pairPrice = costLimit;
  return result;
}

/** The same for what a caller gave, before it is validated. */
export function assignSmallMatrix(
  matrix: readonly unknown[],
  goal: Values<typeof ASSIGN_GOALS>,
): Paired<number> | undefined {
  if ((goal.rowCapacities ?? goal.columnCapacities ?? goal.keep) !== undefined) return undefined;
  const columnCount = (matrix[0] as Line | undefined)?.length ?? 0;
  if (columnCount === 0 || matrix.length > MOST_LINES) return undefined;
  for (let row = 0; row < matrix.length; row++) {
    const values = matrix[row];
    if (!(Array.isArray(values) || ArrayBuffer.isView(values)) || (values as Line).length !== columnCount)
      return undefined;
  }
  return assignSmall(matrix as Line[], matrix, matrix.length, columnCount, goal);
}
