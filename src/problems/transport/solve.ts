import { positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, add, largestFinite, subtract, sum, tabulate } from "../../core/integers.js";
import { tolerance } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { Rows, Triples } from "../../core/report.js";
import { shipmentsOnLine } from "../../engines/transport/line.js";
import { type Points, cloudsOf, isWhole } from "../../engines/transport/clouds.js";
import { floatingTotal } from "../../input/decimals.js";
import { Gap, SAFETY } from "../../input/floating.js";
import { CostTable, type Costs } from "../bipartite/cost-table.js";
import {
  type Plan,
  type Shipped,
  type Shipping,
  cutOf,
  leftOf,
  pairsOf,
  ship,
  sortedPlan,
  exactValue,
} from "../bipartite/ship.js";
import { type Amounts, exactAmounts, fractionalAmounts, movableShare, ratio, roundedAmounts } from "./amounts.js";
import type { TransportInstance, TransportReport } from "./shape.js";

/** Floating amounts are tried with totals of so many bits: as doubles, and as 64-bit integers. At last every digit is kept. */
const AMOUNT_BITS = [52, 59];
/** A price along the stairs misses by at most this share of the costs on the way, and of itself. */
const STAIR_ROUNDING = 2 ** -48;
/** A distance whose square is subnormal may be off by this much. */
const LEAST_DISTANCE = 1e-150;

function countAbove(values: Ints, least: number): number {
  let count = 0;
  for (let k = 0; k < values.length; k++) if (values[k] > least) count++;
  return count;
}

function withoutZeros({ rows, columns, amounts }: Plan): Plan {
  if (countAbove(amounts, 0) === amounts.length) return { rows, columns, amounts };
  const used = positionsWhere(amounts.length, (k) => amounts[k] > 0);
  return {
    rows: used.map((k) => rows[k]),
    columns: used.map((k) => columns[k]),
    amounts: tabulate(used.length, (k) => amounts[used[k]]),
  };
}

function isInOrder({ rows, columns }: Plan): boolean {
  for (let k = 1; k < rows.length; k++) if ((rows[k] - rows[k - 1] || columns[k] - columns[k - 1]) < 0) return false;
  return true;
}

class Transport {
  private readonly costs: Costs;
  private readonly table: CostTable;
  /** The points, if the north-west corner rule is optimal for them once the totals are equal. */
  private readonly line: Points | undefined;

  constructor(
    private readonly instance: TransportInstance,
    private readonly monitor: ProgressMonitor,
  ) {
    const { rowCount, columnCount, cost, surplus, partial, maximize, kept } = instance;
    this.costs = { rowCount, columnCount, maximize, cost: "metric" in cost ? cloudsOf(cost) : cost };
    this.table = new CostTable(this.costs, monitor);
    if ("metric" in cost && cost.dimension === 1 && !(surplus || partial || maximize || kept)) this.line = cost;
  }

  private shippingOf({ supply, demand, written, amountPlaces, unitsOf = Number }: Amounts): Shipping {
    const { surplus, partial, kept } = this.instance;
    const keep = kept && new Map(Array.from(kept, ([pair, amount]) => [pair, unitsOf(amount)]));
    const idling = { mayRowsIdle: surplus || partial, mayColumnsIdle: partial };
    return { ...this.costs, supply, demand, written, amountPlaces, keep, ...idling };
  }

  /** Undefined if doubles cannot hold the prices well enough. */
  private shipOnLine(points: Points, shipping: Shipping): Shipped | undefined {
    const { table } = this;
    const { stairCost, rowPrices, columnPrices, ...stairs } = shipmentsOnLine(points, shipping.supply, shipping.demand);
    this.monitor("pricing");
    const used = withoutZeros(stairs);
    const plan = isInOrder(used) ? used : sortedPlan(used, shipping);
    const { rows, columns, amounts } = plan;
    const isFree = rows.every((row, k) => table.at(row, columns[k]) === 0);
    const prices = isFree
      ? { rowPrices: rowPrices.fill(0), columnPrices: columnPrices.fill(0) }
      : { rowPrices, columnPrices };
    const areExact = isFree || (table.largest < 2 ** 51 && isWhole(points.from) && isWhole(points.to));
    if (table.places !== undefined && !areExact) return undefined;
    if (table.places !== undefined && shipping.amountPlaces !== undefined)
      return { ...plan, answer: exactValue(plan, table, shipping.amountPlaces), prices };
    if (!areExact) {
      const error = STAIR_ROUNDING * stairCost + LEAST_DISTANCE;
      for (let k = 0; k < rowPrices.length; k++) rowPrices[k] -= error + STAIR_ROUNDING * Math.abs(rowPrices[k]);
      for (let k = 0; k < columnPrices.length; k++) columnPrices[k] -= STAIR_ROUNDING * Math.abs(columnPrices[k]);
    }
    const gap = new Gap(table.count);
    for (let k = 0; k < rows.length; k++) {
      const cost = table.at(rows[k], columns[k]) as number;
      const amount = shipping.written(amounts[k]);
      gap.addTerm(cost, amount);
      gap.addViolation(2 * (cost - rowPrices[rows[k]] - columnPrices[columns[k]]), Number(amount), cost);
    }
    return gap.isNarrow ? { ...plan, answer: floatingTotal(gap.value), errorBound: gap.errorBound, prices } : undefined;
  }

  private ship(shipping: Shipping): Shipped {
    const total = sum(shipping.supply);
    const direct = this.line && total > 0 && total === sum(shipping.demand) && this.shipOnLine(this.line, shipping);
    return direct || ship(shipping, this.table, this.monitor);
  }

  /**
   * The most by which the optimum moves if the amounts move by `roundedOff` units in all. If the plan is a spanning
   * tree whose flows are all larger than that, it stays optimal and its prices say so. Otherwise a unit may take the
   * most expensive path.
   */
  private sensitivity(found: Shipped, { supply, demand }: Amounts, left: Ints, roundedOff: number): number {
    const treeSize =
      countAbove(supply, 0) + countAbove(demand, 0) - Number(this.instance.surplus || this.instance.partial ? 0 : 1);
    const isTree =
      !this.instance.kept && countAbove(found.amounts, roundedOff) + countAbove(left, roundedOff) >= treeSize;
    const { rowPrices, columnPrices, pairPrice = 0 } = found.prices;
    if (isTree)
      return largestFinite(rowPrices as Ints) + largestFinite(columnPrices as Ints) + Math.abs(Number(pairPrice));
    return 2 * Number(this.table.largest) * (this.table.isComplete ? 1 : Math.min(supply.length, demand.length));
  }

  /**
   * Adds Σ |price| × the error of each amount to the bound. Undefined if it is rounding that makes the bound too wide.
   */
  private errorBoundOf(found: Shipped, amounts: Amounts, left: Ints = []): number | undefined {
    const { supply, demand, written, miss = { share: 0, units: 0 }, roundedOff = 0 } = amounts;
    const { rowPrices, columnPrices, pairPrice = 0 } = found.prices;
    const unit = roundedOff && Number(written(1));
    const rounding = roundedOff && roundedOff * unit * this.sensitivity(found, amounts, left, roundedOff);
    if (!(rounding <= (tolerance(this.table.count) / 4) * Math.abs(Number(found.answer)))) return undefined;
    // A subnormal shipment may be off by the least double.
    const floor = miss.units * unit + (supply.length + demand.length) * Number.MIN_VALUE;
    const errorCostOf = (side: Ints, prices: typeof rowPrices): number => {
      let errorCost = 0;
      for (let k = 0; k < side.length; k++) {
        if (side[k] === 0) continue;
        const missed = miss.share * Number(written(side[k])) + floor;
        errorCost += missed * Math.abs(Number(prices[k])) + missed * Math.abs(Number(pairPrice));
      }
      return errorCost;
    };
    const errorCost = errorCostOf(supply, rowPrices) + errorCostOf(demand, columnPrices);
    const ofValue = (found.errorBound ?? 0) + miss.share * Math.abs(Number(found.answer));
    return Math.min(SAFETY * (ofValue + errorCost + rounding), Number.MAX_VALUE);
  }

  private triplesOf(plan: Plan, { written }: Amounts): Triples {
    const amounts = tabulate(plan.amounts.length, (k) => written(plan.amounts[k]));
    if (amounts.includes(Infinity)) floatingTotal(Infinity);
    // An amount may be too small for a double.
    const shown = withoutZeros({ ...plan, amounts: amounts as Ints });
    return new Triples(pairsOf(shown), shown.amounts as typeof amounts);
  }

  private optimal(found: Shipped, amounts: Amounts, left?: Ints): TransportReport | undefined {
    const errorBound = amounts.miss ? this.errorBoundOf(found, amounts, left) : found.errorBound;
    if (amounts.miss && errorBound === undefined) return undefined;
    const cut = this.instance.partial ? cutOf(found, this.shippingOf(amounts), this.table) : undefined;
    return {
      answer: found.answer,
      errorBound,
      solution: { shipments: this.triplesOf(found, amounts) },
      certificate: { ...found.prices, ...cut?.cover },
    };
  }

  private reasonFor({ supply, demand, written }: Amounts, lacksSupply: boolean): string {
    const excess = subtract(sum(supply), sum(demand));
    const totals = `The supplies total ${written(sum(supply))} and the demands ${written(sum(demand))}`;
    const differ = excess !== 0 && written(sum(supply)) !== written(sum(demand));
    if (differ && excess < 0)
      return `${totals}, so there is too much demand. Use balance to scale the demands down, or partial to meet what can be met; surplus only lets supply be left over.`;
    if (differ && !lacksSupply)
      return `${totals}, so there is too much supply. Use surplus to leave some of it over, or balance to scale the supplies down.`;
    return "The columns of the group need more than all the rows that may serve them have. Use partial to ship what can be shipped.";
  }

  /** `left` is what the rows and the columns have left beyond their rounding. */
  private infeasible(found: Shipped, amounts: Amounts, left: Int[], lacking: Int[]): TransportReport {
    const shipping = this.shippingOf(amounts);
    const lacksSupply = sum(lacking) > 0;
    const written = (units: Int): TransportReport["answer"] => {
      const amount = amounts.written(units);
      return amount === Infinity ? floatingTotal(amount) : amount;
    };
    const group = lacksSupply
      ? cutOf(found, shipping, this.table).unreached
      : cutOf(found, shipping, this.table, left).reached;
    return {
      answer: "INFEASIBLE",
      solution: {
        shipments: new Triples(new Rows([], 2), []),
        shortfall: written(sum(lacking)),
        excess: written(subtract(sum(amounts.supply), sum(found.amounts))),
        reason: this.reasonFor(amounts, lacksSupply),
      },
      certificate: { rowPrices: [], columnPrices: [], ...group, most: { shipments: this.triplesOf(found, amounts) } },
    };
  }

  /**
   * Forbidden pairs can split floating amounts into groups that each miss their balance by rounding. What is left of an
   * amount then comes off it, or else is added to its largest partner. Undefined if neither is large enough for that.
   */
  private rebalanced(amounts: Amounts, left: Int[], lacking: Int[]): Amounts | undefined {
    const movable = movableShare(this.instance);
    const sides = [Array.from(amounts.supply), Array.from(amounts.demand)];
    const moved = sides.map((side) => side.map((): Int => 0));
    let share = 0;
    const move = (end: number, k: number, units: Int): boolean => {
      const total = add(moved[end][k], units);
      const own = sides[end][k] > 0 ? Math.abs(ratio(total, sides[end][k])) : Infinity;
      if (own > movable) return false;
      moved[end][k] = total;
      share = Math.max(share, own);
      return true;
    };
    const settle = (end: number, k: number, units: Int): boolean => {
      if (units === 0 || move(end, k, subtract(0, units))) return true;
      const others = sides[1 - end];
      const isAllowed = (other: number): boolean =>
        Math.abs(Number(this.table.at(end ? other : k, end ? k : other))) < Infinity;
      let largest = -1;
      others.forEach((own, other) => (largest = own > (others[largest] ?? 0) && isAllowed(other) ? other : largest));
      return largest >= 0 && move(1 - end, largest, units);
    };
    if (
      !amounts.miss ||
      !left.every((units, k) => settle(0, k, units)) ||
      !lacking.every((units, k) => settle(1, k, units))
    )
      return undefined;
    const [supply, demand] = sides.map((side, end) => tabulate(side.length, (k) => add(side[k], moved[end][k])));
    return { ...amounts, supply, demand, miss: { ...amounts.miss, share: amounts.miss.share + share } };
  }

  /** Undefined if the amounts were rounded too much for the answer. */
  private solveFor(amounts: Amounts, isRebalanced = false): TransportReport | undefined {
    const { surplus, partial } = this.instance;
    const found = this.ship(this.shippingOf(amounts));
    const unshipped = leftOf(amounts.supply, found.rows, found.amounts);
    const unmet = leftOf(amounts.demand, found.columns, found.amounts);
    const left = surplus ? unshipped.map(() => 0) : unshipped;
    if (partial || (sum(left) === 0 && sum(unmet) === 0)) return this.optimal(found, amounts, [...unshipped, ...unmet]);
    const rebalanced = isRebalanced ? undefined : this.rebalanced(amounts, left, unmet);
    const report = rebalanced && this.solveFor(rebalanced, true);
    if (report || isRebalanced) return report;
    const isSure = (units: Int[]): boolean => sum(units) > (amounts.roundedOff ?? 0) / movableShare(this.instance);
    return (sum(unmet) > 0 ? isSure(unmet) : isSure(left)) ? this.infeasible(found, amounts, left, unmet) : undefined;
  }

  /** Each shipment comes from a subtraction of its two amounts, and so is off by a rounding of them. */
  private solveInFractions(points: Points, amounts: Amounts): TransportReport | undefined {
    const found = this.shipOnLine(points, this.shippingOf(amounts));
    if (!found) return undefined;
    let size = 0;
    for (let k = 0; k < found.rows.length; k++)
      size += (amounts.supply[found.rows[k]] as number) + (amounts.demand[found.columns[k]] as number);
    return this.optimal(found, { ...amounts, roundedOff: 4 * Number.EPSILON * size });
  }

  solve(): TransportReport {
    const { instance, line } = this;
    const fractions = line && fractionalAmounts(instance);
    let report = fractions && this.solveInFractions(line, fractions);
    if (report) return report;
    const exact = exactAmounts(instance, this.table.isComplete);
    for (const bits of AMOUNT_BITS) {
      const rounded = roundedAmounts(exact, bits, movableShare(instance));
      report = rounded && this.solveFor(rounded);
      if (report) return report;
    }
    return this.solveFor(exact) as TransportReport;
  }
}

export function solve(instance: TransportInstance, monitor: ProgressMonitor): TransportReport {
  return new Transport(instance, monitor).solve();
}
