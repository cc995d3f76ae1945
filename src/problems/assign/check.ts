import type { Name } from "../../core/shape.js";
import { type Claim, type Verdict, reject } from "../../verify/claim.js";
import {
  type Exact,
  abs,
  exact,
  isBelow,
  isEqual,
  minus,
  nearest,
  negated,
  plus,
  sign,
  times,
  written,
} from "../../verify/exact.js";
import { type Checker, checkWith } from "../../verify/result.js";
import { Terms, Tolerance, typicalSize } from "../../verify/tolerance.js";
import { type EachEntry, checkCover, checkPairs, claimedLines } from "../bipartite/check.js";
import { checkAlternatives } from "./check-alternatives.js";
import { givenProblem } from "./check-given.js";
import {
  ASSIGN_GOALS,
  ASSIGN_SHAPE,
  type AnyCosts,
  type AssignOptions,
  type AssignProblem,
  type AssignReport,
  type AssignResult,
} from "./shape.js";

function checkInfeasible(problem: AssignProblem, entries: EachEntry, claim: Claim): void {
  if (problem.partial || problem.costLimit !== undefined)
    reject("the answer is INFEASIBLE, but lines may stay unpaired here");
  const { rows, columns, counts } = claimedLines(problem, claim);
  const ofRows = counts[0] > counts[1];
  if (
    counts[0] === counts[1] ||
    (ofRows ? problem.rowCount > problem.columnCount : problem.columnCount > problem.rowCount)
  ) {
    reject("the certificate is not a group on the shorter side with a smaller group of partners");
  }
  entries(
    (row, column) =>
      (ofRows ? rows[row] > columns[column] : columns[column] > rows[row]) &&
      reject(`the certificate overlooks that row ${row + claim.base} may be paired with column ${column + claim.base}`),
  );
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
function claimedPrices(problem: AssignProblem, claim: Claim, columnOf: Int32Array, rowOf: Int32Array): Prices {
  const { rowCount, columnCount, maximize, partial, costLimit } = problem;
  const mayIdle = partial || costLimit !== undefined;
  const side = (noun: string, partner: Int32Array, isLonger: boolean): Exact[] =>
    claim.numbers(`certificate.${noun}Prices`, partner.length).map((given, line) => {
      const price = oriented(problem, given);
      if ((mayIdle || isLonger) && sign(price) > 0)
        reject(`the price of ${noun} ${line + claim.base} is ${maximize ? "below" : "above"} 0`);
      if (sign(price) !== 0 && partner[line] < 0)
        reject(`${noun} ${line + claim.base} is unused, but its price is not 0`);
      return price;
    });
  const pair = mayIdle ? claim.number("certificate.pairPrice") : 0;
  if (costLimit !== undefined && !isEqual(pair, exact(costLimit)))
    reject("certificate.pairPrice is not the cost limit");
  return {
    rows: side("row", columnOf, rowCount > columnCount),
    columns: side("column", rowOf, columnCount > rowCount),
    pair: oriented(problem, pair),
  };
}

/** Holds every allowed pair to its prices. Returns each paired row's best entry, and by how much that exceeds them. */
function chosenEntries(
  problem: AssignProblem,
  entries: EachEntry,
  prices: Prices,
  columnOf: Int32Array,
  base: number,
): Map<number, { entry: number; slack: Exact }> {
  const chosen = new Map<number, { entry: number; slack: Exact }>();
  const rowPrices = prices.rows.map((price) => plus(price, prices.pair));
  entries((row, column, entry) => {
    const slack = minus(oriented(problem, exact(problem.cost[entry])), plus(rowPrices[row], prices.columns[column]));
    if (sign(slack) < 0)
      reject(
        `row ${row + base} with column ${column + base} ${problem.maximize ? "earns more" : "costs less"} than its prices`,
      );
    if (columnOf[row] === column && isBelow(slack, chosen.get(row)?.slack ?? Infinity))
      chosen.set(row, { entry, slack });
  });
  return chosen;
}

/** No pairing beats the chosen one by more than the chosen pairs exceed their prices. */
function checkBest(problem: AssignProblem, entries: EachEntry, claim: Claim): void {
  const { rowCount, columnCount, cost, partial, costLimit } = problem;
  if (claim.get("answer") === "INFEASIBLE") return checkInfeasible(problem, entries, claim);
  const [columnOf, rowOf, count] = checkPairs(problem, entries, claim);
  if (partial) checkCover(problem, entries, claim, count);
  else if (costLimit === undefined && count < Math.min(rowCount, columnCount))
    reject(`solution.pairs has ${count} pairs, but the shorter side has ${Math.min(rowCount, columnCount)} lines`);

  const chosen = chosenEntries(problem, entries, claimedPrices(problem, claim, columnOf, rowOf), columnOf, claim.base);
  const tolerance = new Tolerance([cost, [costLimit ?? 0]], cost.length);
  const typical = typicalSize([...chosen.values()].map(({ entry }) => cost[entry]));
  const terms = new Terms();
  let gap: Exact = 0;
  for (const [row, { entry, slack }] of chosen) {
    const own = exact(cost[entry]);
    if (!tolerance.allows(slack, plus(abs(own), typical)))
      reject(`the chosen pair in row ${row + claim.base} does not cost exactly its prices`);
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

export const ASSIGN_CHECKER: Checker<AssignProblem, AssignReport, typeof ASSIGN_GOALS> = {
  shape: ASSIGN_SHAPE,
  given: givenProblem,
  check,
};

/**
 * Confirms a result of `assign` and its certificate, without solving.
 *
 * @param input What was solved.
 * @param result What is claimed for it.
 * @param options Those of the solve.
 * @returns `{ ok: true }`, or the `reason` why the result proves nothing.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const input = [[4, 1], [2, 8]];
 * checkAssign(input, assign(input)).ok; // true
 */
export function checkAssign(
  input: AnyCosts,
  result: { [Field in keyof AssignResult<Name>]?: AssignResult<Name>[Field] },
  options?: AssignOptions,
): Verdict {
  return checkWith(ASSIGN_CHECKER, input, result, options);
}
