import { type Int, absolute, add, isInfinite, multiply, subtract } from "../../core/integers.js";
import { type Figure, placesOfAll, toUnits, unitsToText } from "../../input/decimals.js";
import { Allowance } from "../../verify/allowance.js";
import { type Claim, reject } from "../../verify/claim.js";
import { type Entries, checkCover, checkPairs, claimedLines } from "../match/check.js";
import type { AssignProblem } from "./read.js";

function checkInfeasible(problem: AssignProblem, entries: Entries, claim: Claim): void {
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

export function check(problem: AssignProblem, claim: Claim): void {
  const { rowCount, columnCount, rows, columns, cost, maximize, partial, costLimit } = problem;
  const { base } = claim;
  const entries: Entries = (visit) => {
    for (let i = 0; i < cost.length; i++)
      if (!isInfinite(cost[i]))
        visit(rows ? rows[i] : Math.floor(i / columnCount), columns ? columns[i] : i % columnCount, i);
  };
  if (claim.get("answer") === "INFEASIBLE") return checkInfeasible(problem, entries, claim);
  const [columnOf, rowOf, count] = checkPairs(problem, entries, claim);
  const mayIdle = partial || costLimit !== undefined;
  if (partial) checkCover(problem, entries, claim, count);
  if (!mayIdle && count < Math.min(rowCount, columnCount))
    reject(`solution.pairs has ${count} pairs, but the shorter side has ${Math.min(rowCount, columnCount)} lines`);

  const claimed = [
    claim.figures("certificate.rowPrices", rowCount),
    claim.figures("certificate.columnPrices", columnCount),
    [mayIdle ? claim.figure("certificate.pairPrice") : 0, claim.figure("answer")],
  ];
  const places = placesOfAll([cost, [costLimit ?? 0], ...claimed]);
  // With every sign turned round, the most is the least.
  const units = (value: Int | Figure): Int => multiply(toUnits(value, places), maximize ? -1 : 1);
  const [rowPrices, columnPrices, [pairPrice, answer]] = claimed.map((values) => Array.from(values, units));
  if (costLimit !== undefined && pairPrice !== units(costLimit)) reject("certificate.pairPrice is not the cost limit");
  const checkSigns = (noun: string, prices: Int[], partner: Int32Array): void =>
    prices.forEach((price, line) => {
      if (price > 0) reject(`the price of ${noun} ${line + base} is ${maximize ? "below" : "above"} 0`);
      if (price !== 0 && partner[line] < 0) reject(`${noun} ${line + base} is unused, but its price is not 0`);
    });
  if (mayIdle || rowCount > columnCount) checkSigns("row", rowPrices, columnOf);
  if (mayIdle || columnCount > rowCount) checkSigns("column", columnPrices, rowOf);

  const chosen = new Map<number, Int>();
  entries((row, column, entry) => {
    const own = units(cost[entry]);
    if (own < add(add(rowPrices[row], columnPrices[column]), pairPrice))
      reject(
        `row ${row + base} with column ${column + base} ${maximize ? "earns more" : "costs less"} than its prices`,
      );
    if (columnOf[row] === column && own < (chosen.get(row) ?? Infinity)) chosen.set(row, own);
  });
  let [total, size, gap, worst]: Int[] = [0, 0, 0, 0];
  let worstRow = 0;
  for (const [row, own] of chosen) {
    const slack = subtract(own, add(add(rowPrices[row], columnPrices[columnOf[row]]), pairPrice));
    if (slack > worst) [worst, worstRow] = [slack, row];
    [total, gap, size] = [
      add(total, own),
      add(gap, slack),
      add(size, add(absolute(own), costLimit === undefined ? 0 : absolute(pairPrice))),
    ];
  }
  const allowance = new Allowance(claim, [[cost, [costLimit ?? 0]]], cost.length);
  allowance.limit(
    gap,
    size,
    places,
    () => `the chosen pair in row ${worstRow + base} does not cost exactly its prices`,
  );
  allowance.limit(
    absolute(subtract(total, answer)),
    size,
    places,
    () =>
      `the answer is ${claim.figure("answer")}, but the pairs total ${unitsToText(multiply(total, maximize ? -1 : 1), places)}`,
  );
  allowance.close();
}
