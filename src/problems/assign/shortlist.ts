// Where costs are unrelated to each other, the best pairing uses only a few of each row's cheapest. So those are solved as a
// sparse problem, and its prices are held against the rest (as in Volgenant's LAPMOD, 1996).

import { type Ints, type Int, add, tabulate } from "../../core/integers.js";
import type { Decimal } from "../../core/numbers.js";
import type { Lines } from "../../engines/assignment/assignment.js";
import { suitsShortlists } from "../../engines/assignment/choose.js";
import { placesOf, placesOfAll, columnToUnits, toUnits } from "../../input/decimals.js";
import { PENALTY } from "../bipartite/cost-table.js";
import type { Assigned, AssignInstance } from "./shape.js";

/** A row's k-th cheapest is used with a chance of 2^-k, and the prices reach about twice as far as the pairs do. */
const USUAL_LENGTH = 16;
const MOST_LENGTH = 4 * USUAL_LENGTH;
/** The least costs of this many parts of a row show where its cheapest end. */
const PARTS = 2 * USUAL_LENGTH;
/** In this many rows, two lists that share a column may share this many more than chance explains. Beyond that, the costs have a structure. */
const SAMPLED_ROWS = 48;
const MOST_SHARED = 2;
/** The attempt ends if more than this share of the rows have a pair below its prices, or any do after this many rounds. */
const MOST_MISSED = 0.05;
const MOST_ROUNDS = 3;

/** A full matrix, row by row, with no more rows than columns. The least total is wanted. */
interface Matrix {
  rowCount: number;
  columnCount: number;
  cost: Float64Array;
}

/** Prices as doubles may be off by this share of their sizes. Within that, their digits decide. */
const DOUBT = 4 * Number.EPSILON;

interface Shortlist {
  columns: number[];
  /** No column that is left out costs less. */
  floor: number;
}

/** Leaves each part's least cost in the first half of `lows`. */
function floorOf(cost: Float64Array, start: number, count: number, lows: Float64Array): number {
  for (let part = 0, at = start; part < PARTS; part++) {
    let low = Infinity;
    for (const end = start + Math.floor(((part + 1) * count) / PARTS); at < end; at++)
      if (cost[at] < low) low = cost[at];
    lows[part] = low;
  }
  lows.copyWithin(PARTS, 0, PARTS);
  return lows.subarray(PARTS).sort()[USUAL_LENGTH - 1];
}

/** Of the costs that tie with the floor, each row takes those from its own diagonal on. */
function shortlistOf({ cost, columnCount }: Matrix, row: number, lows: Float64Array): Shortlist {
  const start = row * columnCount;
  const columns: number[] = [];
  const floor = floorOf(cost, start, columnCount, lows);
  // A row with so few ordinary costs may have to take a penalty, and then any column may be the best for that.
  if (floor >= PENALTY && floor < Infinity && lows[PARTS] < PENALTY)
    return { columns: Array.from({ length: columnCount }, (_, column) => column), floor: Infinity };
  for (let part = 0; part < PARTS; part++) {
    if (lows[part] > floor) continue;
    for (
      let column = Math.floor((part * columnCount) / PARTS), end = Math.floor(((part + 1) * columnCount) / PARTS);
      column < end;
      column++
    )
      if (cost[start + column] < floor) columns.push(column);
  }
  for (let column = row; floor < Infinity && columns.length < USUAL_LENGTH; column = (column + 1) % columnCount)
    if (cost[start + column] === floor) columns.push(column);
  return { columns, floor };
}

function lookUnrelated(lists: Shortlist[], columnCount: number): boolean {
  const listedBy = new Int32Array(columnCount).fill(-1);
  let shared = 0;
  let alsoShared = 0;
  let length = 0;
  lists.forEach(({ columns }, row) => {
    for (const column of columns) listedBy[column] = row;
    for (const other of lists.slice(0, row)) {
      const count = other.columns.filter((column) => listedBy[column] === row).length;
      shared += count;
      alsoShared += count * (count - 1);
    }
    length += columns.length / lists.length;
  });
  return alsoShared <= shared * (MOST_SHARED + (length * length) / columnCount);
}

function shortlistsOf(costs: Matrix): Shortlist[] | undefined {
  const { rowCount, columnCount } = costs;
  const lists: Shortlist[] = [];
  const lows = new Float64Array(2 * PARTS);
  const sampled = Math.min(SAMPLED_ROWS, rowCount);
  const sample = Array.from({ length: sampled }, (_, k) =>
    shortlistOf(costs, Math.floor((k * rowCount) / sampled), lows),
  );
  const isLong = ({ columns }: Shortlist): boolean => columns.length > MOST_LENGTH;
  const usual = sample.filter((list) => !isLong(list));
  if (usual.length < (1 - MOST_MISSED) * sampled || !lookUnrelated(usual, columnCount)) return undefined;
  for (let row = 0, room = MOST_LENGTH * rowCount; row < rowCount; row++) {
    lists.push(shortlistOf(costs, row, lows));
    room -= lists[row].columns.length;
    if (room < 0) return undefined;
  }
  return lists;
}

function entriesOf(
  { cost, columnCount }: Matrix,
  lists: Shortlist[],
): Record<"rows" | "columns", Int32Array> & { cost: Float64Array } {
  const count = lists.reduce((total, { columns }) => total + columns.length, 0);
  const entries = { rows: new Int32Array(count), columns: new Int32Array(count), cost: new Float64Array(count) };
  for (let row = 0, at = 0; row < lists.length; row++) {
    for (const column of lists[row].columns) {
      entries.rows[at] = row;
      entries.columns[at] = column;
      entries.cost[at++] = cost[row * columnCount + column];
    }
  }
  return entries;
}

/** Says exactly whether a cost is below its two prices. */
function exactTest({ rowPrices, columnPrices }: Assigned): (cost: number, row: number, column: number) => boolean {
  const sides = [rowPrices, columnPrices];
  let places = -1;
  let units: Ints[] = [];
  let known = { cost: NaN, units: 0 as Int };
  return (cost, row, column) => {
    if (cost !== known.cost) {
      if (placesOf(cost) > places) {
        places = placesOfAll([...sides, [cost]]);
        units = sides.map((prices) => columnToUnits(prices, places));
      }
      known = { cost, units: toUnits(cost, places) };
    }
    return known.units < add(units[0][row], units[1][column]);
  };
}

/** Adds the pairs that cost less than their prices. Returns how many rows had one, but stops at too many. */
function addMissed({ cost, columnCount }: Matrix, lists: Shortlist[], found: Assigned): number {
  const [rowPrice, columnPrice] = [found.rowPrices, found.columnPrices].map((prices) =>
    Float64Array.from(prices, Number),
  );
  const dearestFirst = Int32Array.from(columnPrice.keys()).sort((a, b) => columnPrice[b] - columnPrice[a]);
  const isBelow = exactTest(found);
  let count = 0;
  for (let row = 0; row < lists.length && count <= MOST_MISSED * lists.length; row++) {
    const { columns, floor } = lists[row];
    const known = columns.length;
    for (let k = 0; k < columnCount && floor < Infinity; k++) {
      const column = dearestFirst[k];
      const both = rowPrice[row] + columnPrice[column];
      const doubt = DOUBT * Math.abs(rowPrice[row]) + DOUBT * Math.abs(columnPrice[column]) + 4 * Number.MIN_VALUE;
      if (both + 2 * doubt < floor) break;
      const own = cost[row * columnCount + column];
      if (own < floor || own === Infinity || own > both + doubt) continue;
      if (own < both - doubt || isBelow(own, row, column)) columns.push(column);
    }
    if (columns.length > known) count++;
  }
  return count;
}

/** A cheapest pairing, or undefined if the shortlists do not lead to one. `solveListed` solves a list of entries. */
export function assignFromShortlists(
  instance: AssignInstance,
  solveListed: (listed: AssignInstance) => Assigned | Lines,
): Assigned | undefined {
  const { rowCount, columnCount, rows, cost, maximize, partial, costLimit } = instance;
  const isPlain = !rows && !partial && costLimit === undefined && rowCount <= columnCount && columnCount >= PARTS;
  if (!isPlain || Array.isArray(cost) || !suitsShortlists(rowCount)) return undefined;
  const doubles = cost instanceof Float64Array ? cost : new Float64Array(cost as ArrayLike<number>);
  const matrix = { rowCount, columnCount, cost: maximize ? turnedRound(doubles) : doubles };
  const lists = shortlistsOf(matrix);
  for (let round = 0; lists && round < MOST_ROUNDS; round++) {
    const found = solveListed({ ...instance, maximize: false, fullCount: cost.length, ...entriesOf(matrix, lists) });
    if ("rows" in found) return undefined;
    const missed = addMissed(matrix, lists, found);
    if (missed === 0) return maximize ? negated(found) : found;
    if (missed > MOST_MISSED * lists.length) return undefined;
  }
  return undefined;
}

/** Either infinity forbids a pair. */
function turnedRound(cost: Float64Array): Float64Array {
  const turned = new Float64Array(cost.length);
  for (let i = 0; i < cost.length; i++) turned[i] = cost[i] === Infinity ? Infinity : 0 - cost[i];
  return turned;
}

function negated(found: Assigned): Assigned {
  const opposite = (value: Decimal): Decimal => (typeof value === "number" ? 0 - value : `-${value}`.replace("--", ""));
  const [rowPrices, columnPrices] = [found.rowPrices, found.columnPrices].map((prices) =>
    tabulate(prices.length, (line) => opposite(prices[line])),
  );
  return { ...found, value: opposite(found.value), rowPrices, columnPrices };
}
