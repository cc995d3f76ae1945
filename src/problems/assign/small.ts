// A small matrix of plain numbers, as a tracker has one for each frame. It is listed in one pass, and solved in arrays that are kept.
// Such a call takes less than a microsecond, and the driver for floating input would double that. So this tries only the
// driver's first round, with a simpler and stricter test of the gap, and leaves whatever fails it to the driver.
import { tolerance } from "../../core/limits.js";
import type { Numbers } from "../../core/numbers.js";
import { noMonitor } from "../../core/progress.js";
import type { Pairing } from "../../engines/assignment/assignment.js";
import { suitsFullRows, suitsSmallLists } from "../../engines/assignment/choose.js";
import type { DenseEngine } from "../../engines/assignment/dense-assignment.js";
import {
  MOST_ENTRIES,
  MOST_PER_SIDE,
  columnOfRow,
  columnPrice,
  costs,
  first,
  items,
  pairListed,
  rowOfColumn,
  rowPrice,
} from "../../engines/assignment/small-lists.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import { MAX_PLACES, ROUND_TRIP, exactPlaces, isRounded, powerOfTen } from "../../input/decimals.js";
import type { Assigned, Goal, StridedMatrix } from "./shape.js";

/** The largest floating cost comes to at most this many units, which leaves room for prices that are 16 times as large. */
const ROOM = ROUND_TRIP / 16;
/** Up to that size, a cost times the scale errs by far less than this share of a unit. */
const MARGIN = 0.125;

/** The largest size of a listed cost, and whether every cost was a 32-bit integer or infinite. */
const listed = { largest: 0.5, isWhole: true };
/** A row's getter may call `assign`, which must then leave the kept arrays alone. */
let isBusy = false;

/** Skips the costs at or above the limit, which are most of a tracker's. It stops at `last` in any case. */
function nextBelow(values: Numbers, from: number, last: number, sign: number, limit: number): number {
  let at = from;
  for (; at < last; at++) {
    const given = values[at];
    if (typeof given !== "number" || !(sign * given >= limit)) break;
  }
  return at;
}

/** Lists the costs below the limit, by column if `isTall`. Returns false for anything but plain numbers, and for too many entries. */
function list(
  { rows, stride }: StridedMatrix,
  listCount: number,
  length: number,
  isTall: boolean,
  sign: number,
  limit: number,
): boolean {
  let largest = 0;
  let isWhole = true;
  let count = 0;
  for (let k = 0; k < listCount; k++) {
    const values = rows[k];
    const start = k * stride;
    for (let item = 0; item < length; item++) {
      if (!isWhole && limit < Infinity) item = nextBelow(values, start + item, start + length - 1, sign, limit) - start;
      const given = isTall ? rows[item][item * stride + k] : values[start + item];
      if (typeof given !== "number") return false;
      const cost = sign * given;
      if (isWhole && (given | 0) !== given && cost !== Infinity) isWhole = false;
      if (cost >= limit) continue;
      // NaN comes here too, and leaves its mark on `largest`.
      if (!(Math.abs(cost) <= largest)) largest = Math.max(largest, Math.abs(cost));
      items[count] = item;
      costs[count++] = cost;
    }
    first[k + 1] = count;
    if (count > MOST_ENTRIES) return false;
  }
  listed.largest = largest;
  listed.isWhole = isWhole;
  return largest < Infinity;
}

/** Hands full lists to the dense engine, and leaves its result where `pairListed` would. */
function pairFully(engine: DenseEngine, rowCount: number, columnCount: number): void {
  const writeRows = (from: number, end: number, target: Float64Array): void =>
    target.set(costs.subarray(from * columnCount, end * columnCount));
  const found = engine(
    { rowCount, columnCount, limit: Infinity, rounding: undefined, writeRows },
    noMonitor,
  ) as Pairing;
  columnOfRow.set(found.columnOfRow);
  rowPrice.set(found.rowPrice as Float64Array);
  columnPrice.set(found.columnPrice as Float64Array);
  rowOfColumn.fill(FREE, 0, columnCount);
  for (let row = 0; row < rowCount; row++) rowOfColumn[columnOfRow[row]] = row;
}

function pricesOf(units: Float64Array, count: number, scale: number): number[] | undefined {
  const prices = new Array<number>(count);
  for (let k = 0; k < count; k++) {
    if (Math.abs(units[k]) >= ROUND_TRIP) return undefined;
    prices[k] = units[k] / scale + 0;
  }
  return prices;
}

function hasManyDigits(count: number): boolean {
  for (let i = 0; i < count; i++) if (isRounded(costs[i])) return true;
  return false;
}

function finestScale(largest: number): number {
  let scale = 1;
  while (scale < powerOfTen(MAX_PLACES) && largest * scale <= ROOM / 10) scale *= 10;
  return scale;
}

function solveSmall(
  matrix: StridedMatrix,
  sign: number,
  costLimit: number | undefined,
  engine: DenseEngine,
): Assigned | undefined {
  const { rows, stride, columnCount } = matrix;
  const rowCount = rows.length;
  const hasLimit = costLimit !== undefined;
  const limit = sign * (costLimit ?? 0);
  const isTall = !hasLimit && rowCount > columnCount;
  const listCount = isTall ? columnCount : rowCount;
  const length = isTall ? rowCount : columnCount;
  if (!list(matrix, listCount, length, isTall, sign, hasLimit ? limit : Infinity)) return undefined;

  const count = first[listCount];
  const largest = listed.largest + Math.abs(limit);
  let places: number | undefined = 0;
  if (!listed.isWhole || (limit | 0) !== limit)
    places = hasManyDigits(count) ? undefined : exactPlaces([...(stride ? [rows[0]] : rows), [limit]]);
  const scale = places === undefined ? finestScale(largest) : powerOfTen(places);
  // An exact total must be a short decimal too.
  if (largest * scale * (places === undefined ? 1 : listCount) > ROOM) return undefined;
  // Floating costs are rounded down and the limit up, so that the prices hold for the true numbers.
  const bias = places === undefined ? -MARGIN : 0.5;
  const limitUnits = hasLimit ? -Math.floor(bias - limit * scale) : 0;
  if (places !== 0 || hasLimit)
    for (let i = 0; i < count; i++) costs[i] = Math.floor(costs[i] * scale + bias) - limitUnits;
  if (!hasLimit && count === listCount * length && suitsFullRows(count)) pairFully(engine, listCount, length);
  else if (!pairListed(listCount, length, hasLimit ? 0 : Infinity)) return undefined;

  const partners = isTall ? rowOfColumn : columnOfRow;
  const loss = ((hasLimit ? 2 : 1) * (1 + 2 * MARGIN)) / scale;
  const allowed = tolerance(rowCount * columnCount) / 2;
  let total = 0;
  let size = 0;
  let pairCount = 0;
  // Positive if the loss is negligible beside most costs, and so beside the median one.
  let majority = 0;
  for (let row = 0; row < rowCount; row++) {
    if (partners[row] === FREE) continue;
    const cost = rows[row][row * stride + partners[row]] as number;
    total += places ? Math.round(cost * scale) : cost;
    size += Math.abs(cost);
    pairCount++;
    if (cost !== 0) majority += loss <= allowed * Math.abs(cost) ? 1 : -1;
  }
  const errorBound = places === undefined ? pairCount * loss + Number.EPSILON * (pairCount + 4) * size : undefined;
  if (errorBound && (majority <= 0 || errorBound > allowed * Math.abs(total))) return undefined;
  const rowPrices = pricesOf(isTall ? columnPrice : rowPrice, rowCount, sign * scale);
  const columnPrices = pricesOf(isTall ? rowPrice : columnPrice, columnCount, sign * scale);
  if (!rowPrices || !columnPrices) return undefined;
  return {
    value: places ? total / scale : total,
    errorBound,
    columnOfRow: partners,
    rowPrices,
    columnPrices,
    pairPrice: costLimit,
  };
}

/**
 * The result, or undefined if the matrix or the goal needs the general way. Its `columnOfRow`
 * is longer than the matrix, and holds until the next call.
 */
export function assignSmall(matrix: StridedMatrix, goal: Goal, engine: DenseEngine): Assigned | undefined {
  const { maximize, partial, costLimit } = goal;
  const isSmall = matrix.rows.length <= MOST_PER_SIDE && matrix.columnCount <= MOST_PER_SIDE && suitsSmallLists();
  if (!isSmall || partial || typeof costLimit === "bigint" || isBusy) return undefined;
  isBusy = true;
  try {
    return solveSmall(matrix, maximize ? -1 : 1, costLimit, engine);
  } finally {
    isBusy = false;
  }
}
