import { positionsWhere } from "../../core/groups.js";
import type { Numbers } from "../../core/numbers.js";
import { Claim, reject } from "../../verify/claim.js";
import {
  type Exact,
  abs,
  exact,
  isBelow,
  larger,
  minus,
  nearest,
  plus,
  sign,
  times,
  total,
  written,
} from "../../verify/exact.js";
import type { Checker } from "../../verify/result.js";
import { Terms, Tolerance } from "../../verify/tolerance.js";
import { type GivenTransport, amountsToMeet, givenTransport } from "./check-given.js";
import { TRANSPORT_SHAPE, type TransportTypes } from "./shape.js";

const SIDES = ["row", "column"];
/** A slack in doubles beyond this share of its terms is surely positive. */
const SURE = 1e-14;

interface Plan {
  pairs: Float64Array;
  amounts: Exact[];
  /** What each row and each column has left. */
  left: Exact[][];
}

class TransportCheck {
  private readonly sides: Exact[][];
  private readonly leeway: Exact;

  constructor(
    private readonly problem: GivenTransport,
    private readonly claim: Claim,
  ) {
    ({ sides: this.sides, leeway: this.leeway } = amountsToMeet(problem));
  }

  private planAt(path: string): Plan {
    const { rowCount, columnCount } = this.problem;
    const [pairs, amounts] = this.claim.triples(path, [rowCount, columnCount]);
    const left = this.sides.map((side) => side.slice());
    amounts.forEach((amount, k) => {
      if (sign(amount) <= 0) reject(`shipment ${k} has no amount above 0`);
      if (k > 0 && (pairs[2 * k] - pairs[2 * k - 2] || pairs[2 * k + 1] - pairs[2 * k - 1]) <= 0)
        reject("the shipments are not in order by row and column");
      left.forEach((side, end) => (side[pairs[2 * k + end]] = minus(side[pairs[2 * k + end]], amount)));
    });
    return { pairs, amounts, left };
  }

  private costsOf({ pairs, amounts }: Plan): Exact[] {
    let row: Numbers = [];
    return amounts.map((_, k) => {
      if (k === 0 || pairs[2 * k] !== pairs[2 * k - 2]) row = this.problem.rowOf(pairs[2 * k]);
      return row[pairs[2 * k + 1]] === Infinity ? reject(`shipment ${k} is forbidden`) : exact(row[pairs[2 * k + 1]]);
    });
  }

  /** No line gives more than it has, and those that must be used up are. Returns what each misses. */
  private missesOf({ left }: Plan, mustBeFull: (end: number, line: number) => unknown): Exact[][] {
    const misses = left.map((side, end) =>
      side.map((own, line) => (sign(own) < 0 || mustBeFull(end, line) ? abs(own) : 0)),
    );
    if (!isBelow(this.leeway, total(misses.flat()))) return misses;
    const worst = misses.flat().reduce(larger);
    const end = Number(!misses[0].includes(worst));
    return reject(`the shipments miss the amount of ${SIDES[end]} ${misses[end].indexOf(worst)} by ${nearest(worst)}`);
  }

  private lines(): Uint8Array[] {
    return this.sides.map((side, end) => this.claim.set(`certificate.${SIDES[end]}s`, side.length));
  }

  /** Whether some allowed pair has its row and its column among those that are not marked so. */
  private isAnyAllowed(rows: Uint8Array, rowMark: number, columns: Uint8Array, columnMark: number): boolean {
    const open = positionsWhere(columns.length, (column) => columns[column] === columnMark);
    return (
      open.length > 0 &&
      rows.some((mark, row) => {
        const costs = mark === rowMark ? this.problem.rowOf(row) : undefined;
        return costs && open.some((column) => costs[column] !== Infinity);
      })
    );
  }

  infeasible(): void {
    const { problem, claim, sides, leeway } = this;
    if (problem.partial) reject("the answer is INFEASIBLE, but amounts may be left here");
    for (const path of ["solution.shipments", "certificate.rowPrices", "certificate.columnPrices"])
      if ((claim.get(path) as unknown[] | undefined)?.length !== 0) reject(`${path} is not an empty list`);
    const [rows, columns] = this.lines();
    const [offered, wanted] = [rows, columns].map((marks, end) => total(sides[end].filter((_, line) => marks[line])));
    const isShort = isBelow(offered, wanted);
    if (isShort ? this.isAnyAllowed(rows, 0, columns, 1) : this.isAnyAllowed(rows, 1, columns, 0))
      reject("the group overlooks a partner");
    if (!isShort && (problem.surplus || !isBelow(wanted, offered))) reject("the group's partners have enough for it");
    const plan = this.planAt("certificate.most.shipments");
    this.costsOf(plan);
    this.missesOf(plan, () => false);
    const shortfall = claim.number("solution.shortfall");
    for (const bound of [larger(0, minus(wanted, offered)), total(plan.left[1])])
      if (isBelow(leeway, abs(minus(shortfall, bound)))) reject(`the shortfall is not ${written(bound)}`);
  }

  /** Doubles settle most pairs, and exact numbers the rest. */
  private holdToPrices(rowPrices: Exact[], columnPrices: Exact[]): void {
    const near = Float64Array.from(columnPrices, nearest);
    const sizes = near.map(Math.abs);
    rowPrices.forEach((price, row) => {
      const costs = this.problem.rowOf(row);
      const own = nearest(price);
      for (let column = 0; column < near.length; column++) {
        const cost = Number(costs[column]);
        const slack = cost - own - near[column];
        if (slack > SURE * (Math.abs(cost) + Math.abs(own) + sizes[column]) + 1e-300 || costs[column] === Infinity)
          continue;
        if (isBelow(exact(costs[column]), plus(price, columnPrices[column])))
          reject(`row ${row} with column ${column} costs less than its prices`);
      }
    });
  }

  optimal(): void {
    const { problem, claim, sides, leeway } = this;
    const { partial, surplus, samples, rowCount, columnCount } = problem;
    const plan = this.planAt("solution.shipments");
    const prices = sides.map((side, end) => claim.numbers(`certificate.${SIDES[end]}Prices`, side.length));
    const pairPrice = partial ? claim.number("certificate.pairPrice") : 0;
    const mayIdle = [partial || surplus, partial];
    if (prices.some((side, end) => mayIdle[end] && side.some((price) => sign(price) > 0)))
      reject("a line that may have some left has a price above 0");
    const cover = partial ? this.lines() : undefined;
    if (cover && this.isAnyAllowed(cover[0], 0, cover[1], 0)) reject("the cover misses an allowed pair");
    if (cover && plan.amounts.some((_, k) => cover[0][plan.pairs[2 * k]] & cover[1][plan.pairs[2 * k + 1]]))
      reject("the cover counts a shipment twice");
    const misses = this.missesOf(
      plan,
      (end, line) => !mayIdle[end] || sign(prices[end][line]) !== 0 || cover?.[end][line],
    );
    const rowPrices = prices[0].map((price) => plus(price, pairPrice));
    this.holdToPrices(rowPrices, prices[1]);

    const terms = new Terms();
    let gap: Exact = 0;
    this.costsOf(plan).forEach((cost, k) => {
      terms.add(times(cost, plan.amounts[k]));
      gap = plus(
        gap,
        times(minus(cost, plus(rowPrices[plan.pairs[2 * k]], prices[1][plan.pairs[2 * k + 1]])), plan.amounts[k]),
      );
    });
    const ofCosts = new Tolerance(samples, rowCount * columnCount);
    const tolerance = sign(leeway) === 0 ? ofCosts : new Tolerance([[Math.SQRT2]], rowCount * columnCount);
    const miss = abs(minus(terms.sum, claim.number("answer")));
    tolerance.holdAnswer(
      claim,
      miss,
      terms.scale,
      () => `the answer is ${claim.decimal("answer")}, but the shipments cost ${written(terms.sum)}`,
    );
    if (ofCosts.isExact && sign(gap) !== 0) reject("a shipment does not cost exactly its prices");
    tolerance.holdAnswer(
      claim,
      plus(miss, gap),
      terms.scale,
      () => `the shipments exceed their prices by ${nearest(gap)}`,
    );
    const worth = total(misses.flatMap((side, end) => side.map((own, line) => times(own, abs(prices[end][line])))));
    if (isBelow(claim.optional("errorBound") ?? 0, worth))
      reject("what the shipments miss is worth more than errorBound");
    const dearest = plus(abs(pairPrice), prices.flat().map(abs).reduce(larger, 0));
    const atStake = sign(leeway) === 0 ? 0 : times(dearest, total(sides.flat()));
    tolerance.holdBound(claim, times(2, plus(terms.size, atStake)));
  }
}

export const TRANSPORT_CHECKER: Checker<TransportTypes, GivenTransport> = {
  shape: TRANSPORT_SHAPE,
  given: givenTransport,
  check(problem, claim) {
    const checker = new TransportCheck(problem, claim);
    if (claim.get("answer") === "INFEASIBLE") checker.infeasible();
    else checker.optimal();
  },
};
