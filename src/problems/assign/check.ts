import { type Claim, reject } from "../../verify/claim.js";
import {
  type Exact,
  abs,
  exact,
  isBelow,
  isEqual,
  larger,
  minus,
  nearest,
  negated,
  plus,
  sign,
  times,
  written,
} from "../../verify/exact.js";
import type { Checker } from "../../verify/result.js";
import { Terms, Tolerance, typicalSize } from "../../verify/tolerance.js";
import { type EachEntry, claimedLines } from "../bipartite/check.js";
import { checkAlternatives } from "./check-alternatives.js";
import { givenProblem } from "./check-given.js";
import { ASSIGN_SHAPE, type AssignProblem, type AssignTypes } from "./shape.js";

/** In how many pairs each row and each column may be, and whether a side has more room than the other. */
class Room {
  readonly sides: number[][];
  readonly totals: number[];

  constructor({ rowCount, columnCount, rowCapacity = 1, columnCapacity = 1 }: AssignProblem) {
    const counts = [rowCount, columnCount];
    this.sides = [rowCapacity, columnCapacity].map((given, side) =>
      Array.from({ length: counts[side] }, (_, line) => {
        const own = typeof given === "number" ? given : given[line];
        return own === Infinity ? counts[1 - side] : own;
      }),
    );
    this.totals = this.sides.map((_, side) => this.of(side));
  }

  of(side: number, marks?: Uint8Array): number {
    return this.sides[side].reduce((total, own, line) => total + (marks?.[line] === 0 ? 0 : own), 0);
  }

  /** Whether nothing but the rule that a pair is used once keeps it from being used again. */
  isShared(row: number, column: number): boolean {
    return this.sides[0][row] > 1 && this.sides[1][column] > 1;
  }

  /** How many different allowed pairs pass a test. Each must be one that its lines do not limit. */
  countOf(
    entries: EachEntry,
    test: (row: number, column: number) => boolean,
    fault: (row: number, column: number) => string,
  ): number {
    const cells = new Set<number>();
    entries((row, column) => {
      if (!test(row, column)) return;
      if (!this.isShared(row, column)) reject(fault(row, column));
      cells.add(row * this.sides[1].length + column);
    });
    return cells.size;
  }
}

function checkInfeasible(problem: AssignProblem, room: Room, entries: EachEntry, claim: Claim): void {
  if (problem.partial || problem.costLimit !== undefined)
    reject("the answer is INFEASIBLE, but lines may stay unpaired here");
  const { rows, columns } = claimedLines(problem, claim);
  const needs = [room.of(0, rows), room.of(1, columns)];
  const side = Number(needs[0] < needs[1]);
  const others = room.countOf(
    entries,
    (row, column) => (side === 0 ? rows[row] > columns[column] : columns[column] > rows[row]),
    (row, column) =>
      `the certificate overlooks that row ${row + claim.base} may be paired with column ${column + claim.base}`,
  );
  if (needs[side] <= needs[1 - side] + others || room.totals[side] > room.totals[1 - side])
    reject("the certificate is not a group on the shorter side with a smaller group of partners");
}

/** Each pair as row × columnCount + column, and in how many pairs each line is. */
interface Chosen {
  cells: Set<number>;
  uses: Int32Array[];
}

function claimedPairs({ rowCount, columnCount }: AssignProblem, room: Room, claim: Claim): Chosen {
  const pairs = claim.rows("solution.pairs", [rowCount, columnCount]);
  const uses = [rowCount, columnCount].map((count) => new Int32Array(count));
  const cells = new Set<number>();
  pairs.forEach((line, k) => {
    if (++uses[k & 1][line] > room.sides[k & 1][line])
      reject(
        `solution.pairs uses ${k & 1 ? "column" : "row"} ${line + claim.base} ${room.sides[k & 1][line] === 1 ? "twice" : "too often"}`,
      );
    if (k & 1) cells.add(pairs[k - 1] * columnCount + line);
  });
  return 2 * cells.size === pairs.length ? { cells, uses } : reject("solution.pairs has a pair twice");
}

function checkMost(problem: AssignProblem, room: Room, entries: EachEntry, claim: Claim, count: number): void {
  const { rows, columns } = claimedLines(problem, claim);
  const others = room.countOf(
    entries,
    (row, column) => !rows[row] && !columns[column],
    (row, column) => `the certificate's lines miss the entry in row ${row + claim.base}, column ${column + claim.base}`,
  );
  const most = room.of(0, rows) + room.of(1, columns) + others;
  if (most !== count) reject(`the certificate's lines allow ${most} pairs, but there are ${count}`);
}

/** The prices with every sign turned round if the most is wanted, so that the least is. */
interface Prices {
  rows: Exact[];
  columns: Exact[];
  pair: Exact;
}

function oriented({ maximize }: AssignProblem, value: Exact): Exact {
  return maximize ? negated(value) : value;
}

/** A line that may stay unused has a price of at most 0, and of 0 if it does. */
function claimedPrices(problem: AssignProblem, room: Room, claim: Claim, { uses }: Chosen): Prices {
  const { maximize, partial, costLimit } = problem;
  const mayIdle = partial || costLimit !== undefined;
  const side = (noun: string, end: number): Exact[] =>
    claim.numbers(`certificate.${noun}Prices`, uses[end].length).map((given, line) => {
      const price = oriented(problem, given);
      if ((mayIdle || room.totals[end] > room.totals[1 - end]) && sign(price) > 0)
        reject(`the price of ${noun} ${line + claim.base} is ${maximize ? "below" : "above"} 0`);
      if (sign(price) !== 0 && uses[end][line] < room.sides[end][line])
        reject(
          `${noun} ${line + claim.base} ${uses[end][line] === 0 ? "is unused" : "has room left"}, but its price is not 0`,
        );
      return price;
    });
  const pair = mayIdle ? claim.number("certificate.pairPrice") : 0;
  if (costLimit !== undefined && !isEqual(pair, exact(costLimit)))
    reject("certificate.pairPrice is not the cost limit");
  return { rows: side("row", 0), columns: side("column", 1), pair: oriented(problem, pair) };
}

/** Holds every allowed pair to its prices. Returns each chosen pair's best entry, and by how much that exceeds them. */
function chosenEntries(
  problem: AssignProblem,
  entries: EachEntry,
  prices: Prices,
  room: Room,
  { cells }: Chosen,
  base: number,
): Map<number, { entry: number; slack: Exact }> {
  const chosen = new Map<number, { entry: number; slack: Exact }>();
  const rowPrices = prices.rows.map((price) => plus(price, prices.pair));
  entries((row, column, entry) => {
    const slack = minus(oriented(problem, exact(problem.cost[entry])), plus(rowPrices[row], prices.columns[column]));
    const cell = row * problem.columnCount + column;
    const isChosen = cells.has(cell);
    if (sign(slack) < 0 && !(isChosen && room.isShared(row, column)))
      reject(
        `row ${row + base} with column ${column + base} ${problem.maximize ? "earns more" : "costs less"} than its prices`,
      );
    if (isChosen && isBelow(slack, chosen.get(cell)?.slack ?? Infinity)) chosen.set(cell, { entry, slack });
  });
  for (const cell of cells)
    if (!chosen.has(cell))
      reject(
        `solution.pairs: row ${Math.floor(cell / problem.columnCount) + base} may not be paired with column ${(cell % problem.columnCount) + base}`,
      );
  return chosen;
}

/** No pairing beats the chosen one by more than the chosen pairs exceed their prices. */
function checkBest(problem: AssignProblem, entries: EachEntry, claim: Claim): void {
  const { columnCount, cost, partial, costLimit } = problem;
  const room = new Room(problem);
  if (claim.get("answer") === "INFEASIBLE") return checkInfeasible(problem, room, entries, claim);
  const pairs = claimedPairs(problem, room, claim);
  const count = pairs.cells.size;
  if (partial) checkMost(problem, room, entries, claim, count);
  else if (costLimit === undefined && count < Math.min(...room.totals))
    reject(`solution.pairs has ${count} pairs, but the shorter side needs ${Math.min(...room.totals)}`);

  const chosen = chosenEntries(problem, entries, claimedPrices(problem, room, claim, pairs), room, pairs, claim.base);
  const tolerance = new Tolerance([cost, [costLimit ?? 0]], cost.length);
  const typical = typicalSize([...chosen.values()].map(({ entry }) => cost[entry]));
  const terms = new Terms();
  let gap: Exact = 0;
  for (const [cell, { entry, slack: signed }] of chosen) {
    const slack = larger(0, signed);
    const own = exact(cost[entry]);
    if (!tolerance.allows(slack, plus(abs(own), typical)))
      reject(`the chosen pair in row ${Math.floor(cell / columnCount) + claim.base} does not cost exactly its prices`);
    terms.add(own);
    gap = plus(gap, slack);
  }
  const miss = abs(minus(terms.sum, claim.number("answer")));
  tolerance.holdAnswer(
    claim,
    miss,
    terms.scale,
    () => `the answer is ${claim.decimal("answer")}, but the pairs total ${written(terms.sum)}`,
  );
  tolerance.holdAnswer(
    claim,
    plus(miss, gap),
    terms.scale,
    () => `the chosen pairs exceed their prices by ${nearest(gap)}`,
  );
  tolerance.holdBound(claim, times(2, plus(terms.size, times(count, abs(exact(costLimit ?? 0))))));
}

export function check(problem: AssignProblem, claim: Claim): string | void {
  const { columnCount, rows, columns, cost } = problem;
  const entries: EachEntry = (visit) => {
    for (let i = 0; i < cost.length; i++)
      if (cost[i] !== Infinity && cost[i] !== -Infinity)
        visit(rows ? rows[i] : Math.floor(i / columnCount), columns ? columns[i] : i % columnCount, i);
  };
  checkBest(problem, entries, claim);
  if (!claim.has("alternatives")) return;
  checkAlternatives(problem, entries, claim);
  return "the certificate proves the best pairing. The alternatives are valid, all different and in order; that none is missing between them is not proved.";
}

export const ASSIGN_CHECKER: Checker<AssignTypes, AssignProblem> = { shape: ASSIGN_SHAPE, given: givenProblem, check };
