import { type Claim, reject } from "../../verify/claim.js";
import { type Exact, abs, exact, isBelow, minus, nearest, plus, times, total } from "../../verify/exact.js";
import type { EachEntry } from "../bipartite/check.js";
import type { AssignProblem } from "./shape.js";

/**
 * Each alternative is a pairing with its stated total, whose pairs are tight: cost = pair price + row price + column
 * price. They differ, and never get better. Floating ones may miss each of these by the error bound.
 */
export function checkAlternatives(problem: AssignProblem, entries: EachEntry, claim: Claim): void {
  const { rowCount, columnCount, cost, maximize, costLimit } = problem;
  const isBetter = (a: Exact, b: Exact): boolean => (maximize ? isBelow(b, a) : isBelow(a, b));
  const errorBound = claim.optional("errorBound") ?? 0;
  const areApart = (a: Exact, b: Exact): boolean => isBelow(errorBound, abs(minus(a, b)));
  const bestEntry = new Map<number, number>();
  entries((row, column, entry) => {
    const known = bestEntry.get(row * columnCount + column);
    if (known === undefined || isBetter(exact(cost[entry]), exact(cost[known])))
      bestEntry.set(row * columnCount + column, entry);
  });
  const keysOf = (path: string): number[] => {
    const flat = claim.rows(path, [rowCount, columnCount]);
    return Array.from({ length: flat.length / 2 }, (_, k) => flat[2 * k] * columnCount + flat[2 * k + 1]).sort(
      (a, b) => a - b,
    );
  };
  const best = keysOf("solution.pairs");
  const seen = new Set<string>();
  let before: Exact | undefined;
  for (let k = 0; k < claim.list("alternatives").length; k++) {
    const path = `alternatives.${k}`;
    const fault = (what: string): never => reject(`alternative ${k + claim.base} ${what}`);
    const keys = keysOf(`${path}.pairs`);
    const rows = keys.map((key) => Math.floor(key / columnCount));
    const columns = keys.map((key) => key % columnCount);
    if (new Set(rows).size + new Set(columns).size < 2 * keys.length) fault("uses a row or a column twice");
    if (costLimit === undefined && keys.length !== best.length)
      fault(`has ${keys.length} pairs, and the best has ${best.length}`);
    if (k === 0 && keys.join() !== best.join()) fault("is not the solution");
    if (seen.has(keys.join())) fault("is listed twice");
    seen.add(keys.join());
    const costs = keys.map((key) => exact(cost[bestEntry.get(key) ?? fault("has a forbidden pair")]));
    const sum = total(costs);
    const stated = claim.number(`${path}.total`);
    if (areApart(sum, stated) && !(claim.has("errorBound") && nearest(sum) === nearest(stated)))
      fault("does not have its stated total");
    const rowPrices = claim.numbers(`${path}.rowPrices`, rowCount);
    const columnPrices = claim.numbers(`${path}.columnPrices`, columnCount);
    const pairPrice = claim.optional(`${path}.pairPrice`) ?? 0;
    if (costs.some((own, i) => areApart(own, plus(pairPrice, plus(rowPrices[rows[i]], columnPrices[columns[i]])))))
      fault("has a pair that does not meet its prices");
    const goal = minus(sum, times(keys.length, exact(costLimit ?? 0)));
    if (before !== undefined && isBetter(goal, before) && areApart(goal, before))
      fault("is better than the one before it");
    before = goal;
  }
}
