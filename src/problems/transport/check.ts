// The checker's own reading of a transport problem. The proof is that of bipartite/check-shipping.ts.
import type { GoalsOf } from "../../core/definition.js";
import { quote, refuse } from "../../core/errors.js";
import type { Numbers } from "../../core/numbers.js";
import type { Form } from "../../core/shape.js";
import { type Claim, reject } from "../../verify/claim.js";
import {
  type Exact,
  abs,
  divided,
  exact,
  isBelow,
  isEqual,
  larger,
  minus,
  nearest,
  sign,
  smaller,
  times,
  total,
  written,
} from "../../verify/exact.js";
import { ANY, BOUNDED, type Kind, WEIGHT, givenFields, givenList, givenNumbers } from "../../verify/given.js";
import type { Checker } from "../../verify/result.js";
import { Tolerance, missesByFloat32Rounding } from "../../verify/tolerance.js";
import {
  type GivenCosts,
  type GivenShipping,
  type Plan,
  SIGN_MARGIN,
  ShippingCheck,
} from "../bipartite/check-shipping.js";
import { toleranceCount } from "../bipartite/shape.js";
import { METRICS, TRANSPORT_SHAPE, type TransportTypes } from "./shape.js";

const COST: Kind = ["a number, or Infinity to forbid the pair", (value) => value > -Infinity];

/** The value of a double's bits, which may differ from the decimal that it prints as. */
function binary(value: number): Exact {
  let halvings = 0;
  let whole = value;
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  return halvings === 0 && Number.isSafeInteger(whole)
    ? whole
    : { digits: BigInt(whole) * 5n ** BigInt(halvings), places: halvings };
}

/**
 * Writes the column of each row's least entry into `best`, by the SMAWK algorithm (Aggarwal, Klawe, Moran, Shor and Wilber 1987).
 * In a Monge matrix these columns never move back from one row to the next, so a linear number of comparisons finds them.
 */
function findRowMinima(
  rows: number[],
  columns: number[],
  isLess: (row: number, column: number, other: number) => boolean,
  best: Int32Array,
): void {
  if (rows.length === 0) return;
  const alive: number[] = [];
  for (const column of columns) {
    while (alive.length > 0 && isLess(rows[alive.length - 1], column, alive[alive.length - 1])) alive.pop();
    if (alive.length < rows.length) alive.push(column);
  }
  findRowMinima(
    rows.filter((_, k) => k % 2 === 1),
    alive,
    isLess,
    best,
  );
  for (let k = 0, at = 0; k < rows.length; k += 2) {
    const last = k + 1 < rows.length ? best[rows[k + 1]] : alive[alive.length - 1];
    best[rows[k]] = alive[at];
    while (alive[at] !== last) if (isLess(rows[k], alive[++at], best[rows[k]])) best[rows[k]] = alive[at];
  }
}

/** The true distances of sorted points on a line form a Monge matrix, and so do their negatives with the columns reversed. */
function bestOnLine(
  from: Float64Array,
  to: Float64Array,
  isSquared: boolean,
  direction: number,
  prices: Exact[],
): Int32Array {
  const near = Float64Array.from(prices, nearest);
  const starts = Array.from(from, binary);
  const ends = Array.from(to, binary);
  const lengthOf = (row: number, column: number): number => Math.abs(from[row] - to[column]) ** (isSquared ? 2 : 1);
  const entryOf = (row: number, column: number): Exact => {
    const step = abs(minus(starts[row], ends[column]));
    return minus(times(direction, isSquared ? times(step, step) : step), prices[column]);
  };
  const isLess = (row: number, column: number, other: number): boolean => {
    const length = lengthOf(row, column);
    const otherLength = lengthOf(row, other);
    const difference = direction * (length - otherLength) - near[column] + near[other];
    const roundingError =
      SIGN_MARGIN * (length + otherLength + Math.abs(near[column]) + Math.abs(near[other])) + 1e-300;
    return Math.abs(difference) > roundingError ? difference < 0 : isBelow(entryOf(row, column), entryOf(row, other));
  };
  const best = new Int32Array(from.length);
  const rows = Array.from(from.keys()).sort((a, b) => from[a] - from[b]);
  findRowMinima(
    rows,
    Array.from(to.keys()).sort((a, b) => direction * (to[a] - to[b])),
    isLess,
    best,
  );
  return best;
}

function givenCloud(given: unknown, path: string, count: number, dimension: number): Float64Array {
  const values = new Float64Array(count * dimension);
  Array.from(givenList(given, path, count)).forEach((point, k) => {
    const coordinates = givenNumbers(typeof point === "number" ? [point] : point, `${path}[${k}]`, BOUNDED, dimension);
    for (let axis = 0; axis < dimension; axis++) values[k * dimension + axis] = Number(coordinates[axis]);
  });
  return values;
}

function givenPoints(
  given: Record<string, unknown>,
  rowCount: number,
  columnCount: number,
  maximize?: boolean,
): GivenCosts {
  const { metric } = given;
  if (!METRICS.some((each) => each === metric)) refuse("cost.metric", METRICS.map(quote).join(" or "), metric);
  const first = givenList(given.from, "cost.from")[0] ?? givenList(given.to, "cost.to")[0];
  const dimension = (first as unknown[] | undefined)?.length || 1;
  const from = givenCloud(given.from, "cost.from", rowCount, dimension);
  const to = givenCloud(given.to, "cost.to", columnCount, dimension);
  const isSquared = metric !== "manhattan";
  const isRooted = metric === "euclidean";
  const between = (start: Float64Array, startAt: number, end: Float64Array, endAt: number): number => {
    let length = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const side = Math.abs(end[endAt + axis] - start[startAt + axis]);
      length += isSquared ? side * side : side;
    }
    return isRooted ? Math.sqrt(length) : length;
  };
  const at = (row: number, column: number): number => between(from, row * dimension, to, column * dimension);
  const costs = new Float64Array(columnCount);
  const rowOf: GivenCosts["rowOf"] = (row) => {
    for (let column = 0; column < columnCount; column++) costs[column] = at(row, column);
    return [costs];
  };
  const lowest = new Float64Array(dimension).fill(Infinity);
  const highest = new Float64Array(dimension).fill(-Infinity);
  for (const cloud of [from, to]) {
    cloud.forEach((value, k) => {
      lowest[k % dimension] = Math.min(lowest[k % dimension], value);
      highest[k % dimension] = Math.max(highest[k % dimension], value);
    });
  }
  const count = toleranceCount(rowCount, columnCount);
  const isWhole = !isRooted && from.every(Number.isInteger) && to.every(Number.isInteger);
  const bestColumns = (prices: Exact[]): Int32Array =>
    bestOnLine(from, to, metric === "squared", maximize ? -1 : 1, prices);
  return {
    rowOf,
    at,
    bestColumns: dimension === 1 ? bestColumns : undefined,
    count,
    tolerance: isWhole ? new Tolerance([[between(lowest, 0, highest, 0)]], count) : Tolerance.floating(count),
  };
}

function givenMatrix(given: unknown, rowCount: number, columnCount: number, maximize?: boolean): GivenCosts {
  const matrix = Array.from(givenList(given, "cost", rowCount), (row, k) =>
    givenNumbers(row, `cost[${k}]`, maximize ? ANY : COST, columnCount),
  );
  const count = rowCount * columnCount;
  return {
    rowOf: (row) => [matrix[row]],
    at: (row, column) => matrix[row][column],
    count,
    tolerance: new Tolerance(matrix, count),
  };
}

/** The supplies and the demands that are to be met. */
function amountsToMeet(
  supplies: Numbers,
  demands: Numbers,
  goal: GoalsOf<TransportTypes>,
): Pick<GivenShipping, "sides" | "amountTolerance"> {
  const { normalize, balance, surplus, partial } = goal;
  const count = supplies.length + demands.length;
  const sides = [Array.from(supplies, exact), Array.from(demands, exact)];
  const totals = sides.map(total);
  const target = normalize ? 1 : smaller(totals[0], totals[1]);
  const isFloat32 = (): boolean => {
    const signed = [...Array.from(supplies), ...Array.from(demands, (own) => -own)];
    const isTyped = supplies instanceof Float32Array && demands instanceof Float32Array;
    return missesByFloat32Rounding(isTyped ? new Float32Array(signed as number[]) : signed);
  };
  const isEven = totals.every((own) => isEqual(own, target));
  if (isEven || !(normalize || balance || (balance === undefined && !surplus && !partial && isFloat32())))
    return { sides, amountTolerance: new Tolerance([supplies, demands], count) };
  if (normalize && totals.some((own) => sign(own) === 0)) refuse("the input", "sums above 0 to scale to 1", 0);
  const factors = totals.map((own) => sign(own) && divided(target, own));
  return {
    sides: sides.map((side, end) => side.map((own) => times(own, factors[end]))),
    amountTolerance: Tolerance.floating(count),
  };
}

function given(value: unknown, goal: GoalsOf<TransportTypes>): [GivenShipping, Form] {
  const { surplus, partial, maximize } = goal;
  const input = givenFields(value, "the input");
  const supplies = givenNumbers(input.supplies, "supplies", WEIGHT);
  const demands = givenNumbers(input.demands, "demands", WEIGHT);
  const costs = Array.isArray(input.cost)
    ? givenMatrix(input.cost, supplies.length, demands.length, maximize)
    : givenPoints(givenFields(input.cost, "cost"), supplies.length, demands.length, maximize);
  return [
    { ...amountsToMeet(supplies, demands, goal), costs, mayIdle: [surplus || partial, partial], maximize, partial },
    {},
  ];
}

function check(problem: GivenShipping, claim: Claim): void {
  const { sides, amountTolerance } = problem;
  const proof = new ShippingCheck(problem, claim);
  const planAt = (path: string): Plan => claim.triples(path, [sides[0].length, sides[1].length]);
  if (claim.get("answer") !== "INFEASIBLE") return proof.optimal(planAt("solution.shipments"));
  for (const path of ["solution.shipments", "certificate.rowPrices", "certificate.columnPrices"])
    if ((claim.get(path) as unknown[] | undefined)?.length !== 0) reject(`${path} is not an empty list`);
  const lacking = larger(0, proof.infeasible());
  const { left } = proof.applyPlan(planAt("certificate.most.shipments"));
  proof.requireAmounts(left, () => false);
  const requireNear = (path: string, amount: Exact): void => {
    if (!amountTolerance.allows(minus(claim.number(path), amount), larger(total(sides[0]), total(sides[1]))))
      reject(`${path} is not ${written(amount)}`);
  };
  requireNear("solution.shortfall", lacking);
  requireNear("solution.shortfall", total(left[1]));
  if (claim.has("solution.excess")) requireNear("solution.excess", total(left[0]));
}

export const TRANSPORT_CHECKER: Checker<TransportTypes, GivenShipping> = { shape: TRANSPORT_SHAPE, given, check };
