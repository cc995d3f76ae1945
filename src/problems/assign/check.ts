// An assignment is a plan that ships one unit on each of its pairs.
import { groupBy } from "../../core/groups.js";
import type { Claim } from "../../verify/claim.js";
import { type Exact, exact, isBelow, total } from "../../verify/exact.js";
import type { Checker } from "../../verify/result.js";
import { Tolerance } from "../../verify/tolerance.js";
import { type GivenCosts, ShippingCheck } from "../bipartite/check-shipping.js";
import type { EachEntry } from "../bipartite/check.js";
import { checkAlternatives } from "./check-alternatives.js";
import { givenProblem } from "./check-given.js";
import { ASSIGN_SHAPE, type AssignProblem, type AssignTypes } from "./shape.js";

function costsOf({ rowCount, columnCount, rows, columns, cost, maximize, costLimit }: AssignProblem): GivenCosts {
  const common = { count: cost.length, tolerance: new Tolerance([cost, [costLimit ?? 0]], cost.length) };
  if (!rows || !columns) {
    const rowOf: GivenCosts["rowOf"] = (row) => [(cost as number[]).slice(row * columnCount, (row + 1) * columnCount)];
    return { ...common, rowOf, at: (row, column) => cost[row * columnCount + column] };
  }
  const { first, items } = groupBy(rows, rowCount);
  const entriesOf = (row: number): Int32Array => items.subarray(first[row], first[row + 1]);
  const isBetter = (a: number | bigint, b: number | bigint): boolean => b === Infinity || (maximize ? a > b : a < b);
  let known = { row: -1, costs: new Map<number, number | bigint>() };
  return {
    ...common,
    rowOf: (row) => [Array.from(entriesOf(row), (entry) => cost[entry]), entriesOf(row).map((entry) => columns[entry])],
    at(row, column) {
      if (known.row !== row) {
        known = { row, costs: new Map() };
        for (const entry of entriesOf(row))
          if (cost[entry] !== Infinity && isBetter(cost[entry], known.costs.get(columns[entry]) ?? Infinity))
            known.costs.set(columns[entry], cost[entry]);
      }
      return known.costs.get(column) ?? Infinity;
    },
  };
}

/** Without a limit, each can be paired with all of the other side. */
function capacitiesOf(given: number | ArrayLike<number> = 1, count: number, otherCount: number): Exact[] {
  return Array.from({ length: count }, (_, k) => {
    const own = typeof given === "number" ? given : given[k];
    return exact(own === Infinity ? otherCount : own);
  });
}

export function check(problem: AssignProblem, claim: Claim): string | void {
  const { rowCount, columnCount, rows, columns, cost, maximize, partial, costLimit } = problem;
  const sides = [
    capacitiesOf(problem.rowCapacity, rowCount, columnCount),
    capacitiesOf(problem.columnCapacity, columnCount, rowCount),
  ];
  const mayIdle = sides.map(
    (side, end) => partial || costLimit !== undefined || isBelow(total(sides[1 - end]), total(side)),
  );
  const goal = { mayIdle, maximize, partial, costLimit, isOnce: true };
  const proof = new ShippingCheck(
    { sides, amountTolerance: new Tolerance([], 0), costs: costsOf(problem), ...goal },
    claim,
  );
  if (claim.get("answer") === "INFEASIBLE") proof.infeasible();
  else {
    const pairs = claim.rows("solution.pairs", [rowCount, columnCount]);
    proof.optimal([pairs, new Array<number>(pairs.length / 2).fill(1)]);
  }
  if (!claim.has("alternatives")) return;
  const entries: EachEntry = (visit) => {
    for (let i = 0; i < cost.length; i++)
      if (cost[i] !== Infinity && cost[i] !== -Infinity)
        visit(rows ? rows[i] : Math.floor(i / columnCount), columns ? columns[i] : i % columnCount, i);
  };
  checkAlternatives(problem, entries, claim);
  return "the certificate proves the best pairing. The alternatives are valid, all different and in order; that none is missing between them is not proved.";
}

export const ASSIGN_CHECKER: Checker<AssignTypes, AssignProblem> = { shape: ASSIGN_SHAPE, given: givenProblem, check };
