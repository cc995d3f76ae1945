// Checks the certificate of a plan that ships from rows to columns, for transport and for assignments.
import type { Numbers } from "../../core/numbers.js";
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
  total,
  written,
} from "../../verify/exact.js";
import { Terms, Tolerance, typicalSize } from "../../verify/tolerance.js";

const SIDES = ["row", "column"];
/** A reduced cost computed in doubles is surely positive if it exceeds this fraction of the size of its terms. */
export const SIGN_MARGIN = 1e-14;

type Cost = number | bigint;

/** An infinite cost forbids its pair. */
export interface GivenCosts {
  /** The costs of a row, which hold until the next call, and their columns unless they are all in order. A pair may be repeated. */
  rowOf: (row: number) => [costs: Numbers, columns?: ArrayLike<number>];
  /** The best cost of a pair. */
  at: (row: number, column: number) => Cost;
  /** If it is quick to tell: for each row, the column whose cost less its price is least. All signs are those of a least total. */
  bestColumns?: (columnPrices: Exact[]) => Int32Array;
  /** The number of values that sets their tolerance. */
  count: number;
  tolerance: Tolerance;
}

export interface GivenShipping {
  /** The amounts of the rows and of the columns, and whether that side may have some left. */
  sides: Exact[][];
  mayIdle: (boolean | undefined)[];
  /** Shipments may miss each amount by this, relative to that amount. */
  amountTolerance: Tolerance;
  costs: GivenCosts;
  maximize?: boolean;
  /** The plan must ship as much as can be shipped. */
  partial?: boolean;
  costLimit?: Cost;
  /** A pair carries one unit at most. */
  isOnce?: boolean;
}

/** Each pair's row and column, one after the other, and its amount. */
export type Plan = [pairs: Float64Array, amounts: Exact[]];

const isAllowed = (cost: Cost): boolean => cost !== Infinity && cost !== -Infinity;

export class ShippingCheck {
  private readonly columnCount: number;

  constructor(
    private readonly problem: GivenShipping,
    private readonly claim: Claim,
  ) {
    this.columnCount = problem.sides[1].length;
  }

  private nameOf(end: number, position: number): string {
    return `${SIDES[end]} ${position + this.claim.base}`;
  }

  private pairName(row: number, column: number): string {
    return `${this.nameOf(0, row)} with ${this.nameOf(1, column)}`;
  }

  /** With the sign that it has where the least total is wanted. */
  private oriented(value: Exact): Exact {
    return this.problem.maximize ? negated(value) : value;
  }

  /** Whether a pair can be full while its row and its column have room. */
  private hasOwnLimit(row: number, column: number): boolean {
    const { isOnce, sides } = this.problem;
    return Boolean(isOnce) && isBelow(1, sides[0][row]) && isBelow(1, sides[1][column]);
  }

  /** Confirms that the pairs are allowed and different. Returns their costs, and what each row and each column has left. */
  applyPlan([pairs, amounts]: Plan): { costs: Cost[]; left: Exact[][] } {
    const left = this.problem.sides.map((side) => side.slice());
    const cells = new Float64Array(amounts.length);
    const costs = amounts.map((amount, k) => {
      const row = pairs[2 * k];
      const column = pairs[2 * k + 1];
      const cost = this.problem.costs.at(row, column);
      if (!isAllowed(cost)) reject(`${this.nameOf(0, row)} may not be paired with ${this.nameOf(1, column)}`);
      if (sign(amount) <= 0) reject(`${this.pairName(row, column)} has no amount above 0`);
      cells[k] = row * this.columnCount + column;
      left[0][row] = minus(left[0][row], amount);
      left[1][column] = minus(left[1][column], amount);
      return cost;
    });
    if (cells.sort().some((cell, k) => cell === cells[k + 1])) reject("the solution has a pair twice");
    return { costs, left };
  }

  /**
   * No row or column exceeds its amount, and none falls short for which `whyFull` gives a reason. Returns each one's
   * rounding error.
   */
  requireAmounts(left: Exact[][], whyFull: (end: number, position: number) => string | false): Exact[][] {
    const { sides, amountTolerance, isOnce } = this.problem;
    return left.map((side, end) =>
      side.map((own, position) => {
        const reason = sign(own) > 0 && whyFull(end, position);
        if (sign(own) >= 0 && !reason) return 0;
        const amount = sides[end][position];
        if (amountTolerance.allows(own, amount)) return abs(own);
        if (reason)
          reject(`${this.nameOf(end, position)} has ${nearest(own)} of ${nearest(amount)} left, but ${reason}`);
        const tooOften = amount === 1 ? "is used twice" : "is used too often";
        return reject(
          `${this.nameOf(end, position)} ${isOnce ? tooOften : `exceeds its amount by ${nearest(abs(own))}`}`,
        );
      }),
    );
  }

  private marks(): Uint8Array[] {
    return this.problem.sides.map((side, end) => this.claim.set(`certificate.${SIDES[end]}s`, side.length));
  }

  /** The allowed pairs whose row and column have these marks, as row × columnCount + column. Each must have a limit of its own. */
  private pairsAcross(marks: Uint8Array[], rowMark: number, columnMark: number, fault: string): Set<number> {
    const cells = new Set<number>();
    if (!marks[1].includes(columnMark)) return cells;
    marks[0].forEach((mark, row) => {
      if (mark !== rowMark) return;
      const [costs, columns] = this.problem.costs.rowOf(row);
      for (let k = 0; k < costs.length; k++) {
        const column = columns?.[k] ?? k;
        if (marks[1][column] !== columnMark || !isAllowed(costs[k])) continue;
        if (!this.hasOwnLimit(row, column)) reject(`${fault} ${this.pairName(row, column)}`);
        cells.add(row * this.columnCount + column);
      }
    });
    return cells;
  }

  /** Hall's condition fails: a group that must be used up has more than its partners can take. Returns the group's demand less its supply. */
  infeasible(): Exact {
    const { sides, mayIdle } = this.problem;
    if (mayIdle[0] && mayIdle[1]) reject("the answer is INFEASIBLE, but amounts may be left here");
    const marks = this.marks();
    const totals = sides.map((side, end) => total(side.filter((_, position) => marks[end][position])));
    const end = Number(isBelow(totals[0], totals[1]));
    const others = this.pairsAcross(marks, 1 - end, end, "the group overlooks the pair of").size;
    if (mayIdle[end] || !isBelow(plus(totals[1 - end], others), totals[end]))
      reject("the certificate is not a group that must be used up, with partners that have too little for it");
    return minus(totals[1], totals[0]);
  }

  /**
   * König's theorem, with amounts: the plan is maximum if every pair with room has an end in the cover, the cover is
   * used up, and no shipment has both ends in it.
   */
  private coverOf([pairs]: Plan, used: Set<number>): Uint8Array[] {
    const cover = this.marks();
    for (const cell of this.pairsAcross(cover, 0, 0, "the cover misses the pair of"))
      if (!used.has(cell)) reject("the cover misses a pair that is not used");
    for (let at = 0; at < pairs.length; at += 2)
      if (cover[0][pairs[at]] && cover[1][pairs[at + 1]]) reject("the cover counts a pair twice");
    return cover;
  }

  /**
   * Dual feasibility: cost ≥ u[row] + v[column] for every pair that is not full. Doubles settle most pairs, and exact
   * numbers the rest.
   */
  private requireDualFeasible(rowPrices: Exact[], columnPrices: Exact[], used: Set<number>): void {
    const { costs, maximize } = this.problem;
    const requirePair = (row: number, column: number, cost: Cost): void => {
      if (!isBelow(this.oriented(exact(cost)), plus(rowPrices[row], columnPrices[column]))) return;
      if (!(this.hasOwnLimit(row, column) && used.has(row * this.columnCount + column)))
        reject(`${this.pairName(row, column)} ${maximize ? "earns more" : "costs less"} than its prices`);
    };
    if (costs.bestColumns && this.columnCount > 0)
      return costs.bestColumns(columnPrices).forEach((column, row) => requirePair(row, column, costs.at(row, column)));
    const near = Float64Array.from(columnPrices, nearest);
    const direction = maximize ? -1 : 1;
    rowPrices.forEach((price, row) => {
      const [values, columns] = costs.rowOf(row);
      const own = nearest(price);
      for (let k = 0; k < values.length; k++) {
        const column = columns ? columns[k] : k;
        const cost = direction * Number(values[k]);
        const roundingError = SIGN_MARGIN * (Math.abs(cost) + Math.abs(own) + Math.abs(near[column])) + 1e-300;
        if (!(cost - own - near[column] > roundingError) && isAllowed(values[k])) requirePair(row, column, values[k]);
      }
    });
  }

  /**
   * Complementary slackness: used pairs are tight, and rows and columns with a non-zero price are used up. The duality
   * gap is Σ amount × (cost − u[row] − v[column]).
   */
  optimal(plan: Plan): void {
    const { problem, claim } = this;
    const { sides, mayIdle, amountTolerance, maximize, partial, costLimit, isOnce } = problem;
    const [pairs, amounts] = plan;
    const { costs, left } = this.applyPlan(plan);
    const used = new Set(isOnce ? amounts.map((_, k) => pairs[2 * k] * this.columnCount + pairs[2 * k + 1]) : []);
    const prices = sides.map((side, end) =>
      claim.numbers(`certificate.${SIDES[end]}Prices`, side.length).map((given, position) => {
        if (mayIdle[end] && sign(this.oriented(given)) > 0)
          reject(`the price of ${this.nameOf(end, position)} is ${maximize ? "below" : "above"} 0`);
        return this.oriented(given);
      }),
    );
    const pairPrice = mayIdle[0] && mayIdle[1] ? claim.number("certificate.pairPrice") : 0;
    if (costLimit !== undefined && !isEqual(pairPrice, exact(costLimit)))
      reject("certificate.pairPrice is not the cost limit");
    const cover = partial ? this.coverOf(plan, used) : undefined;
    const errors = this.requireAmounts(left, (end, position) => {
      if (!mayIdle[end]) return "its side must be used up";
      if (cover?.[end][position]) return "it is in the cover";
      return sign(prices[end][position]) !== 0 && "its price is not 0";
    });
    const rowPrices = prices[0].map((price) => plus(price, this.oriented(pairPrice)));
    this.requireDualFeasible(rowPrices, prices[1], used);

    const typical = typicalSize(costs);
    const terms = new Terms();
    let gap: Exact = 0;
    costs.forEach((given, k) => {
      const cost = exact(given);
      const slack = larger(0, minus(this.oriented(cost), plus(rowPrices[pairs[2 * k]], prices[1][pairs[2 * k + 1]])));
      if (!problem.costs.tolerance.allows(slack, plus(abs(cost), typical)))
        reject(`${this.pairName(pairs[2 * k], pairs[2 * k + 1])} is chosen, but does not cost exactly its prices`);
      terms.add(times(cost, amounts[k]));
      gap = plus(gap, times(slack, amounts[k]));
    });
    const tolerance = amountTolerance.isExact ? problem.costs.tolerance : Tolerance.floating(problem.costs.count);
    const miss = abs(minus(terms.sum, claim.number("answer")));
    tolerance.requireAccurate(
      claim,
      miss,
      terms.scale,
      () => `the answer is ${claim.decimal("answer")}, but the pairs total ${written(terms.sum)}`,
    );
    tolerance.requireAccurate(
      claim,
      plus(miss, gap),
      terms.scale,
      () => `the chosen pairs exceed their prices by ${nearest(gap)}`,
    );
    const errorCost = total(
      errors.flatMap((side, end) => side.map((own, position) => times(own, abs(prices[end][position])))),
    );
    if (isBelow(claim.optional("errorBound") ?? 0, errorCost))
      reject("what the shipments miss is worth more than errorBound");
    const largestPrice = plus(abs(pairPrice), prices.flat().map(abs).reduce(larger, 0));
    const atStake = amountTolerance.isExact
      ? times(amounts.length, abs(exact(costLimit ?? 0)))
      : times(largestPrice, larger(total(sides.flat()), exact(1e-300)));
    tolerance.requireTightBound(claim, times(2, plus(terms.size, atStake)));
  }
}
