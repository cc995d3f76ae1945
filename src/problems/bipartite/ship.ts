// Shipping from rows to columns at costs in the caller's own numbers, for transport and for assignments with capacities.
import { groupBy, maskOf, positionsWhere } from "../../core/groups.js";
import {
  type Int,
  type Ints,
  absolute,
  add,
  isInfinite,
  largestFinite,
  multiply,
  narrow,
  subtract,
  sum,
  tabulate,
} from "../../core/integers.js";
import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { Rows, positions } from "../../core/report.js";
import { type Rounding, type Side, roundedCost } from "../../engines/transport/sides.js";
import { type Prices, type Shipments, cheapestShipments } from "../../engines/transport/transport.js";
import { ROUND_TRIP, asDecimal, placesOf, shifted, toDecimal, toDecimals, toUnits } from "../../input/decimals.js";
import { type Gap, Grid, solveFloating } from "../../input/floating.js";
import type { CostTable, Costs } from "./cost-table.js";

export interface Shipping extends Costs {
  /** In whole units. */
  supply: Ints;
  demand: Ints;
  /** So many units in the caller's numbers. Unless those are floating, a unit is 10^-amountPlaces. */
  written: (units: Int) => Decimal;
  amountPlaces?: number;
  /** As much as can be is always shipped, or with `limit` what is worth it. These say who may have some left in a solution. */
  mayRowsIdle?: boolean;
  mayColumnsIdle?: boolean;
  /** A pair carries one unit at most. */
  isOnce?: boolean;
  /** The units of an earlier plan, by row × columnCount + column. Of the cheapest plans, one that changes the fewest is taken. */
  keep?: Map<number, Int>;
}

export type Plan = Pick<Shipments, "rows" | "columns" | "amounts">;

/** The shipments go by row and then by column. The prices are in the caller's numbers. */
export interface Shipped extends Plan {
  answer: Decimal;
  errorBound?: number;
  prices: { rowPrices: Decimals; columnPrices: Decimals; pairPrice?: Decimal };
}

/** The whole costs of one solve. */
interface Units {
  of: (row: number, column: number, cost: Int) => Int;
  /** What a unit saves by being shipped. */
  reward: Int;
  /** No cost is larger in size. An idle cost is clipped to it. */
  ceiling: Int;
  /** With these, the engine can round the costs by itself. */
  rounding?: Rounding;
  offsets?: Record<keyof Prices, Float64Array>;
  estimate?: Prices;
}

/** A solve in units of 10^-places × 2^-doublings. Its prices are on top of the offsets. */
interface Round extends Shipments {
  units: Units;
  places: number;
  doublings: number;
}

/** A cost or the reward may come to this many units, so that a price fits a double, and a path through all nodes 64 bits. */
const COST_ROOM = 2 ** 48;
const PATH_ROOM = 2 ** 59;
/** A scaled cost is lowered by this share, which covers the roundings on the way from its decimal to its units. */
const MARGIN = 4 * Number.EPSILON;
/** The next round's offsets are the prices to the nearest so many units, since the last few are noise. Smaller prices than the least are left out. */
const OFFSET_STEP = 64;
const LEAST_OFFSET = 2 ** 24;
/** A round has told the usual costs apart if they come to this many units. */
const RESOLVED = 1000;
const SIDES = ["rowPrices", "columnPrices"] as const;
/** It is well above what rounding adds up to along a path of the tree, and well below the tolerance. */
const DISCOUNT = 2 ** -39;
const MOST_SCALE = 1e300;

function timesPower(units: Int, base: number, exponent: number): Int {
  return exponent === 0 ? units : narrow(BigInt(units) * BigInt(base) ** BigInt(exponent));
}

/** The shipments by row and then by column. */
export function sortedPlan({ rows, columns, amounts }: Plan, { rowCount, columnCount }: Costs): Plan {
  const byColumn = groupBy(columns, columnCount).items;
  const order = groupBy(
    byColumn.map((k) => rows[k]),
    rowCount,
    byColumn,
  ).items;
  return {
    rows: order.map((k) => rows[k]),
    columns: order.map((k) => columns[k]),
    amounts: tabulate(order.length, (k) => amounts[order[k]]),
  };
}

class Shipper {
  private readonly sign: number;
  private readonly isOnce: boolean;
  /** How many times the largest cost the reward must be, so that no saving makes up for a unit that is not shipped. */
  private readonly growth: number;
  /** The sides whose idle units forgo the reward. None does if everything can and must be shipped. */
  private readonly rewarded: (keyof Prices)[];
  private readonly room: number;

  constructor(
    private readonly shipping: Shipping,
    private readonly table: CostTable,
    private readonly monitor: ProgressMonitor,
  ) {
    const { rowCount, columnCount, supply, demand, maximize, limit, mayRowsIdle, mayColumnsIdle } = shipping;
    const excess = subtract(sum(supply), sum(demand));
    this.room = Math.min(COST_ROOM, PATH_ROOM / (rowCount + columnCount + 32));
    this.sign = maximize ? -1 : 1;
    this.isOnce = Boolean(shipping.isOnce) && largestFinite(supply) > 1 && largestFinite(demand) > 1;
    const isOpen = table.isComplete && !this.isOnce;
    this.growth = limit !== undefined || isOpen ? 1 : 2 * Math.max(1, Math.min(rowCount, columnCount));
    const mustShipAll = isOpen && excess === 0 && !mayRowsIdle && !mayColumnsIdle;
    // If both may idle, most prices stay small with the reward on the side of the lesser total.
    const lesser = excess < 0 ? "rowPrices" : "columnPrices";
    const mayIdle = { rowPrices: mayRowsIdle, columnPrices: mayColumnsIdle };
    this.rewarded = SIDES.filter((side) =>
      mayRowsIdle && mayColumnsIdle ? side === lesser : !mayIdle[side] && !mustShipAll,
    );
  }

  private idleCostOf(side: keyof Prices, k: number, { reward, ceiling, offsets }: Units): Int {
    const cost = subtract(this.rewarded.includes(side) ? reward : 0, offsets?.[side][k] ?? 0);
    return absolute(cost) > ceiling ? multiply(ceiling, cost > 0 ? 1 : -1) : cost;
  }

  private sideOf(side: keyof Prices, amounts: Ints, units: Units): Side {
    const idleCosts =
      this.rewarded.length > 0 ? tabulate(amounts.length, (k) => this.idleCostOf(side, k, units)) : undefined;
    return { amounts, idleCosts, offsets: units.offsets?.[side], estimate: units.estimate?.[side] };
  }

  private solveIn(units: Units, places: number, doublings: number): Round {
    const { table, shipping } = this;
    const { rounding, ceiling } = units;
    const rows = this.sideOf("rowPrices", shipping.supply, units);
    const columns = this.sideOf("columnPrices", shipping.demand, units);
    const costs = rounding && table.all ? { all: table.all, rounding } : table.pairsWhere(units.of);
    const pairCapacity = this.isOnce ? 1 : undefined;
    const found = cheapestShipments({ rows, columns, costs, largestCost: ceiling, pairCapacity }, this.monitor);
    const kept = shipping.keep && this.closestPlan(found, units, rows, columns, shipping.keep);
    return { ...found, ...kept, units, places, doublings };
  }

  /**
   * Complementary slackness: a plan is cheapest exactly when it uses no pair with cost > u + v, fills every pair with cost < u + v,
   * and uses up every row and column whose price is not its idle cost. So those conditions outweigh any number of changes.
   */
  private closestPlan(
    { rowPrices, columnPrices }: Prices,
    units: Units,
    rows: Side,
    columns: Side,
    keep: Map<number, Int>,
  ): Plan {
    const { rowCount, columnCount } = this.shipping;
    const penalty = rowCount + columnCount + 2;
    const open = this.table.pairsWhere((row, column, cost) => {
      const reduced = subtract(units.of(row, column, cost), add(rowPrices[row], columnPrices[column]));
      return reduced > 0 ? undefined : 1 + penalty * Math.sign(Number(reduced));
    });
    const cellOf = (plan: Pick<Plan, "rows" | "columns">, k: number): number =>
      plan.rows[k] * columnCount + plan.columns[k];
    // A kept pair is listed again, with room for its kept units, each of which spares a change.
    const kept = positionsWhere(open.rows.length, (k) => keep.has(cellOf(open, k)));
    const others = positionsWhere(open.rows.length, (k) => !(this.isOnce && keep.has(cellOf(open, k))));
    const listed = Int32Array.from([...kept, ...others]);
    const costs = {
      rows: listed.map((k) => open.rows[k]),
      columns: listed.map((k) => open.columns[k]),
      cost: listed.map((k, at) => Number(open.cost[k]) - (at < kept.length ? 2 : 0)),
      capacity: tabulate(listed.length, (at) =>
        at < kept.length ? (keep.get(cellOf(open, listed[at])) as Int) : Infinity,
      ),
    };
    const bound = ({ amounts, idleCosts }: Side, prices: Ints): Side => ({
      amounts,
      idleCosts: tabulate(amounts.length, (k) => (idleCosts && subtract(idleCosts[k], prices[k]) === 0 ? 0 : penalty)),
    });
    const sides = { rows: bound(rows, rowPrices), columns: bound(columns, columnPrices) };
    const pairCapacity = this.isOnce ? 1 : undefined;
    const found = cheapestShipments({ ...sides, costs, largestCost: penalty + 1, pairCapacity }, this.monitor);
    const totals = new Map<number, Int>();
    found.rows.forEach((_, k) =>
      totals.set(cellOf(found, k), add(totals.get(cellOf(found, k)) ?? 0, found.amounts[k])),
    );
    const amounts = Array.from(totals.values());
    return {
      rows: Int32Array.from(totals.keys(), (cell) => Math.floor(cell / columnCount)),
      columns: Int32Array.from(totals.keys(), (cell) => cell % columnCount),
      amounts: tabulate(amounts.length, (k) => amounts[k]),
    };
  }

  /** The limit in units of 10^-places × 2^-doublings, rounded up. */
  private limitIn(limit: Int, places: number, doublings: number): Int {
    const own = placesOf(limit);
    const negated = timesPower(multiply(toUnits(limit, own), -this.sign), doublings < 0 ? 5 : 2, Math.abs(doublings));
    return subtract(0, shifted(negated, places - own + Math.min(doublings, 0)));
  }

  /** Lists the pairs with every digit, in integers of any size. */
  private solveExactly(): Round {
    const { table, sign } = this;
    const { limit } = this.shipping;
    const places = table.places ?? table.allPlaces();
    const largest = toUnits(table.largest, places);
    const reward = limit === undefined ? add(multiply(largest, this.growth), 1) : this.limitIn(limit, places, 0);
    const of: Units["of"] = (_row, _column, cost) => multiply(toUnits(cost, places), sign);
    return this.solveIn({ of, reward, ceiling: add(largest, absolute(reward)) }, places, 0);
  }

  /** The offsets that a round's prices give, in its own units. */
  private offsetsAfter({ units, ...prices }: Round): Record<keyof Prices, Float64Array> {
    const totalsOf = (side: keyof Prices): Float64Array =>
      Float64Array.from(prices[side], (price, k) => Number(price) + (units.offsets?.[side][k] ?? 0));
    const rows = totalsOf("rowPrices");
    const columns = totalsOf("columnPrices");
    const rounded = (price: number): number =>
      Math.abs(price) < LEAST_OFFSET ? 0 : OFFSET_STEP * Math.round(price / OFFSET_STEP);
    return { rowPrices: rows.map(rounded), columnPrices: columns.map(rounded) };
  }

  /** The first round, or one that refines `last`. Its units are those of the first, halved so often that old prices stay exact. */
  private solveRounded(grid: Grid, last: Round | undefined): Round {
    const { table, sign, room, growth } = this;
    const { limit } = this.shipping;
    const isExact = table.places !== undefined;
    const places = last?.places ?? table.places ?? grid.places;
    const power = new Grid(0, places).scale;
    const fitting = Math.floor(Math.log2(room / (last ? 1 : growth)) - Math.log2(grid.ceiling) - Math.log2(power));
    const doublings = Math.min(fitting, isExact || !last ? 0 : Infinity);
    const scale = sign * power * 2 ** doublings;
    const factor = 2 ** (doublings - (last?.doublings ?? 0));
    // An exact decimal times its power of ten may fall just short of its whole number.
    const exactMargin = places === 0 ? 0 : -MARGIN / 2;
    const fitsDoubles = isExact
      ? Number(table.largest) * power < ROUND_TRIP || places === 0
      : Math.abs(scale) < MOST_SCALE && !(Math.abs(scale) < 1 && this.underflows(scale));
    const isFiner = !last || (factor > 1 && factor * Math.max(Number(absolute(last.units.reward)), room) < MOST_SCALE);
    if (!fitsDoubles || !isFiner) return this.solveExactly();

    const largest = Math.ceil(Number(table.largest) * Math.abs(scale)) + (isExact && places === 0 ? 0 : 1);
    const ownReward = last ? multiply(last.units.reward, factor) : largest * growth + 1;
    const reward = limit === undefined ? ownReward : this.limitIn(limit, places, doublings);
    const ceiling = last ? Math.floor(room) : Math.max(largest, Math.abs(Number(reward)));
    const discount = isExact || this.shipping.keep ? 0 : DISCOUNT;
    const rounding = { scale, margin: isExact ? exactMargin : MARGIN, ceiling, discount };
    const units: Units = {
      of: (row, column, cost) =>
        roundedCost(Number(cost), offsets ? offsets.rowPrices[row] + offsets.columnPrices[column] : 0, rounding),
      reward,
      ceiling,
      rounding,
    };
    const offsets = last && this.offsetsAfter(last);
    if (!offsets) return this.solveIn(units, places, doublings);
    const restOf = (side: keyof Prices): Ints =>
      offsets[side].map(
        (offset, k) => factor * ((last.units.offsets?.[side][k] ?? 0) - offset + Number(last[side][k])),
      );
    const resolved = last.rows.filter(
      (row, k) => Math.abs(Number(table.at(row, last.columns[k])) * scale) > RESOLVED * factor,
    );
    if (2 * resolved.length > last.rows.length)
      units.estimate = { rowPrices: restOf("rowPrices"), columnPrices: restOf("columnPrices") };
    for (const own of Object.values(offsets)) own.forEach((offset, k) => (own[k] = offset * factor));
    const round = this.solveIn({ ...units, offsets }, places, doublings);
    return this.isHarmedByClipping(round, rounding, offsets) ? this.solveExactly() : round;
  }

  /** Whether the prices rest on a clipped idle cost, or are above a pair that is not full. One of them must then be half the ceiling. */
  private isHarmedByClipping(round: Round, rounding: Rounding, offsets: Record<keyof Prices, Float64Array>): boolean {
    const { rows, columns, rowPrices, columnPrices } = round;
    const { rowCount, columnCount, supply, demand } = this.shipping;
    const unclipped = { ...rounding, ceiling: Infinity };
    const full = new Set(this.isOnce ? Array.from(rows, (row, k) => row * columnCount + columns[k]) : []);
    const isTooCheap = (row: number, column: number): boolean => {
      const cost = Number(this.table.at(row, column));
      const offset = offsets.rowPrices[row] + offsets.columnPrices[column];
      if (isInfinite(cost) || (supply[row] > 1 && demand[column] > 1 && full.has(row * columnCount + column)))
        return false;
      return roundedCost(cost, offset, unclipped) < add(rowPrices[row], columnPrices[column]);
    };
    const isHarmed = (side: keyof Prices, otherCount: number, test: (own: number, other: number) => boolean): boolean =>
      positionsWhere(round[side].length, (k) => absolute(round[side][k]) >= rounding.ceiling / 2).some((k) => {
        const idleCost = this.idleCostOf(side, k, round.units);
        const isAtIdleCost =
          this.rewarded.length > 0 &&
          absolute(idleCost) === rounding.ceiling &&
          (idleCost < 0 || round[side][k] === idleCost);
        return isAtIdleCost || positionsWhere(otherCount, (other) => test(k, other)).length > 0;
      });
    return (
      isHarmed("rowPrices", columnCount, isTooCheap) ||
      isHarmed("columnPrices", rowCount, (column, row) => isTooCheap(row, column))
    );
  }

  /** Whether a cost below 0 would be scaled to 0. */
  private underflows(scale: number): boolean {
    let found = false;
    if (scale < 0 || !this.table.points)
      this.table.each((_row, _column, cost) => (found ||= this.sign * Number(cost) < 0 && Number(cost) * scale === 0));
    return found;
  }

  /** Adds the terms and the violations. Returns a ceiling for the reduced costs that a better plan could use, unless the round was exact. */
  private measure(round: Round, gap: Gap): number | undefined {
    const { table, shipping } = this;
    const { rows, columns, amounts, units, doublings } = round;
    const { rounding, offsets } = units;
    const scale = rounding?.scale ?? 1;
    const unit = 1 / Math.abs(scale);
    const isExact = !rounding || (table.places !== undefined && doublings === 0);
    if (table.places !== undefined) gap.scale = 0;
    if (table.places !== undefined && !isExact) gap.addViolation(unit);
    rows.forEach((row, k) => {
      const cost = table.at(row, columns[k]);
      const amount = shipping.written(amounts[k]);
      gap.addTerm(cost, amount);
      if (isExact) return;
      const scaled = Number(cost) * scale;
      const offset = offsets ? offsets.rowPrices[row] + offsets.columnPrices[columns[k]] : 0;
      const excess = scaled - offset - Number(add(round.rowPrices[row], round.columnPrices[columns[k]]));
      const roundedOff = MARGIN * Math.abs(scaled) + (shipping.limit === undefined ? 0 : 1);
      const isLost = scaled === 0 && cost !== 0;
      gap.addViolation(
        (excess + roundedOff) * unit + (isLost ? Math.abs(Number(cost)) : 0),
        Number(amount),
        Number(cost),
      );
    });
    if (isExact || gap.isNarrow) return undefined;

    const next = this.offsetsAfter(round);
    let worst = 0;
    rows.forEach((row, k) => {
      const scaled = Number(table.at(row, columns[k])) * scale;
      const offset = next.rowPrices[row] + next.columnPrices[columns[k]];
      const isFull = this.isOnce && scaled < offset - LEAST_OFFSET;
      if (!isFull) worst = Math.max(worst, Math.abs(scaled - rounding.margin * Math.abs(scaled) - offset));
    });
    for (const side of this.rewarded.length > 0 ? SIDES : []) {
      const idleCost = this.rewarded.includes(side) ? Number(units.reward) : 0;
      for (const offset of next[side])
        if (Math.abs(idleCost - offset) < LEAST_OFFSET) worst = Math.max(worst, Math.abs(idleCost - offset));
    }
    // A cycle has at most one arc for each node, so it cannot gain more than that many times the worst reduced cost.
    const cycle = 4 * (shipping.rowCount + shipping.columnCount + 1);
    return (
      unit * (Math.min(cycle * worst, cycle * OFFSET_STEP + 8 * Math.max(worst, LEAST_OFFSET)) || 1 / LEAST_OFFSET)
    );
  }

  /** The prices in the caller's numbers. A side that may idle has prices of 0 or less, and 0 where some is left. */
  private pricesOf(round: Round): Shipped["prices"] {
    const { sign, rewarded } = this;
    const { mayRowsIdle, mayColumnsIdle, limit } = this.shipping;
    const { units, doublings } = round;
    const places = Math.max(0, round.places + Math.max(0, doublings), placesOf(limit ?? 0));
    const decimal = (own: Int): Int =>
      shifted(
        timesPower(own, doublings < 0 ? 2 : 5, Math.abs(doublings)),
        places - round.places - Math.max(0, doublings),
      );
    const reward = limit === undefined ? decimal(units.reward) : multiply(toUnits(limit, places), sign);
    const bothIdle = mayRowsIdle && mayColumnsIdle;
    const sideOf = (side: keyof Prices): Decimals => {
      const rise = bothIdle && rewarded.includes(side) ? subtract(0, reward) : 0;
      const priceOf = (k: number): Int => {
        const price = add(decimal(add(round[side][k], units.offsets?.[side][k] ?? 0)), rise);
        // A limit was rounded up, so a price may be that much too high.
        return bothIdle && price > 0 ? 0 : multiply(price, sign);
      };
      return toDecimals(tabulate(round[side].length, priceOf), places);
    };
    const pairPrice = limit === undefined ? toDecimal(multiply(reward, sign), places) : asDecimal(limit);
    return {
      rowPrices: sideOf("rowPrices"),
      columnPrices: sideOf("columnPrices"),
      pairPrice: bothIdle ? pairPrice : undefined,
    };
  }

  solve(): Shipped {
    const { table, shipping } = this;
    const { cost, limit = 0 } = shipping;
    const ceiling = Math.max(Number(table.largest), Math.abs(Number(limit)));
    const hasBigints = Array.isArray(cost) || (typeof limit === "bigint" && table.places !== undefined);
    const isWhole = table.places !== undefined && shipping.amountPlaces !== undefined;
    const solve = (grid: Grid, last?: Round): Round =>
      hasBigints ? this.solveExactly() : this.solveRounded(grid, last);
    const first = isWhole ? solve(new Grid(ceiling, 0)) : undefined;
    const refined =
      first?.doublings === 0
        ? undefined
        : solveFloating<Round>({
            count: table.count,
            ceiling,
            room: this.room / this.growth,
            solve: (grid, last) => (first && !last ? first : solve(grid, last)),
            measure: (round, gap) => this.measure(round, gap),
          });
    const round = (refined?.found ?? first) as Round;
    const plan = sortedPlan(round, shipping);
    const value = isWhole
      ? { answer: exactValue(plan, table, shipping.amountPlaces) }
      : { answer: refined?.value ?? 0, errorBound: refined?.errorBound };
    return { ...plan, ...value, prices: this.pricesOf(round) };
  }
}

/** The cost of a plan for exact input. */
export function exactValue({ rows, columns, amounts }: Plan, table: CostTable, amountPlaces = 0): Decimal {
  const { places = 0 } = table;
  let total: Int = 0;
  for (let k = 0; k < rows.length; k++)
    total = add(total, multiply(toUnits(table.at(rows[k], columns[k]), places), amounts[k]));
  return toDecimal(total, places + amountPlaces);
}

export function ship(shipping: Shipping, table: CostTable, monitor: ProgressMonitor): Shipped {
  return new Shipper(shipping, table, monitor).solve();
}

/** What each has left, after these shipments from or to it. */
export function leftOf(amounts: Ints, ends: Int32Array, shipped: Ints): Int[] {
  const left = Array.from(amounts);
  ends.forEach((end, k) => (left[end] = subtract(left[end], shipped[k])));
  return left;
}

/**
 * A minimum cut, found by a search in the residual network from the rows with supply left. What it reaches is
 * `reached`: those rows have more supply than those columns can take (Hall's condition). In the rest, `unreached`, the
 * columns want more than the rows have. The unreached rows and the reached columns `cover` every pair that has room
 * (König's theorem).
 */
export function cutOf(
  { rows, columns, amounts }: Plan,
  shipping: Shipping,
  table: CostTable,
  left: Ints = leftOf(shipping.supply, rows, amounts),
): Record<"reached" | "unreached" | "cover", Record<"rows" | "columns", Rows>> {
  const { rowCount, columnCount, supply, demand, isOnce } = shipping;
  const queue = Array.from(positionsWhere(rowCount, (row) => left[row] > 0));
  const isRowReached = maskOf(queue, rowCount);
  const isColumnReached = new Uint8Array(columnCount);
  const senders = groupBy(columns, columnCount, rows);
  const used = new Set(isOnce ? Array.from(rows, (row, k) => row * columnCount + columns[k]) : []);
  for (let k = 0, count = 0; k < queue.length && count < columnCount; k++) {
    const from = queue[k];
    table.eachOf(from, (column) => {
      if (isColumnReached[column] || (supply[from] > 1 && demand[column] > 1 && used.has(from * columnCount + column)))
        return;
      isColumnReached[column] = 1;
      count++;
      for (const row of senders.items.subarray(senders.first[column], senders.first[column + 1])) {
        if (!isRowReached[row]) queue.push(row);
        isRowReached[row] = 1;
      }
    });
  }
  const where = (mask: Uint8Array, mark: number): Rows =>
    positions(positionsWhere(mask.length, (k) => mask[k] === mark));
  const reached = { rows: where(isRowReached, 1), columns: where(isColumnReached, 1) };
  const unreached = { rows: where(isRowReached, 0), columns: where(isColumnReached, 0) };
  return { reached, unreached, cover: { rows: unreached.rows, columns: reached.columns } };
}

export function pairsOf({ rows, columns }: Plan): Rows {
  const values = new Int32Array(2 * rows.length);
  for (let k = 0; k < rows.length; k++) {
    values[2 * k] = rows[k];
    values[2 * k + 1] = columns[k];
  }
  return new Rows(values, 2);
}
