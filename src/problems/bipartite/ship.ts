// Shipping from rows to columns at costs in the caller's own numbers, for transport and for assignments with capacities.
import {
  type Int,
  type Ints,
  absolute,
  add,
  largestFinite,
  multiply,
  subtract,
  sum,
  tabulate,
} from "../../core/integers.js";
import { type Shipments, cheapestShipments } from "../../engines/transport/transport.js";
import type { Points, Rounding } from "../../engines/transport/pricer.js";
import { CostTable } from "./cost-table.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import { floorToUnits, placesWithin, RoundedCosts, roundingOf, SAFETY } from "../../input/rounding.js";
import { positionsWhere, maskOf, groupBy } from "../../core/groups.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { Rows } from "../../core/report.js";
import type { Lines } from "../../engines/assignment/assignment.js";
import { toUnits, MAX_PLACES, powerOfTen, floatingTotal, toDecimal } from "../../input/decimals.js";
import type { Layout } from "./shape.js";

export interface Shipping extends Layout {
  cost: Numbers | Points;
  /** In whole units. */
  supply: Ints;
  demand: Ints;
  maximize?: boolean;
  /** Ships only what costs less. Otherwise as much as can be is shipped. */
  limit?: Int;
  /** Lines may have amounts left even where the totals are equal, so the prices must have a reward beside them. */
  mayIdle?: boolean;
  isOnce?: boolean;
  /** Pairs to keep where that costs nothing, each as row × columnCount + column. */
  keep?: Set<number>;
}

/** The prices are for the least total, in units of 10^-places. */
export interface Shipped extends Shipments {
  places: number;
  /** It is added to each pair's two prices. */
  reward: Int;
  /** The total cost in units of 10^-places times those of the amounts; or with `errorBound`, as a double times the latter. */
  total: Int;
  errorBound?: number;
}

/** How costs become whole: exactly, or rounded down and cut off at a ceiling. */
interface Grid {
  places: number;
  /** Absent if doubles cannot hold the units. */
  rounding?: Rounding;
  unitsOf: (cost: Int) => Int;
  largest: Int;
  limit?: Int;
}

/** A decimal times its power of ten misses a whole number by less than this. */
const NEARLY_WHOLE = 0.25;
/** A cost or the reward may come to this many units, so that a price fits a double, and a path through all lines 64 bits. */
const ROOM = { ofCost: 2 ** 48, ofPath: 2 ** 59 };
/** A ceiling lies this many times above the costs that matter. */
const HEADROOM = 4;
const MOST_GRIDS = 4;

function roundedBy({ scale, bias, ceiling }: Rounding): Grid["unitsOf"] {
  return (cost) => Math.floor(Math.min(Number(cost) * scale, ceiling) - bias) + 0;
}

class Shipper {
  private readonly table: CostTable;
  private readonly sign: number;
  /** How many times the largest cost a reward must be, so that no saving makes up for a unit. */
  private readonly growth: number;
  private readonly room: number;
  private readonly isOnce: boolean;

  constructor(
    private readonly shipping: Shipping,
    private readonly monitor: ProgressMonitor,
  ) {
    const { rowCount, columnCount, supply, demand, maximize, limit } = shipping;
    this.room = Math.min(ROOM.ofCost, ROOM.ofPath / (rowCount + columnCount + 1));
    this.sign = maximize ? -1 : 1;
    this.table = new CostTable(shipping, this.sign);
    this.isOnce = Boolean(shipping.isOnce) && largestFinite(supply) > 1 && largestFinite(demand) > 1;
    this.growth =
      limit !== undefined || (this.table.isComplete && !this.isOnce) ? 1 : 2 * Math.min(rowCount, columnCount);
  }

  private exactGrid(places: number): Grid {
    const { sign, table, growth, shipping } = this;
    const unitsOf = (cost: Int): Int => multiply(toUnits(cost, places), sign);
    const limit = shipping.limit === undefined ? undefined : unitsOf(shipping.limit);
    const largest = absolute(unitsOf(table.largest));
    const fits =
      places <= MAX_PLACES && table.doubles && Number(largest) * growth + Math.abs(Number(limit ?? 0)) < ROOM.ofCost;
    const rounding = fits ? { scale: sign * powerOfTen(places), bias: -NEARLY_WHOLE, ceiling: Infinity } : undefined;
    return { places, rounding, unitsOf, largest, limit };
  }

  /** A product may be rounded up, so each cost is first made a little smaller. Where none is negative, 0 can stay 0. */
  private roundedGrid(ceiling: number): Grid | undefined {
    const { sign, table, growth, shipping } = this;
    const places = placesWithin(ceiling * growth, this.room);
    if (places === undefined || !table.doubles) return undefined;
    const power = powerOfTen(places);
    const rounding =
      table.gain > 0
        ? { scale: sign * power, bias: NEARLY_WHOLE, ceiling: ceiling * power }
        : { scale: sign * power * (1 - 4 * Number.EPSILON), bias: 0, ceiling: ceiling * power };
    const limit = shipping.limit === undefined ? undefined : 0 - floorToUnits(-sign * Number(shipping.limit), power);
    return { places, rounding, unitsOf: roundedBy(rounding), largest: Math.ceil(ceiling * power) + 1, limit };
  }

  private solveOn(grid: Grid): Omit<Shipped, "total"> {
    const { table, growth, isOnce, monitor } = this;
    const { supply, demand, mayIdle, keep } = this.shipping;
    const { places, rounding, unitsOf, largest, limit } = grid;
    const isClosed = growth === 1 && table.isComplete && !mayIdle && limit === undefined && sum(supply) === sum(demand);
    const reward = isClosed ? undefined : (limit ?? add(multiply(largest, growth), 1));
    const all = rounding && table.whole;
    const costs = all ? { all, rounding } : table.pairsWhere((_row, _column, cost) => unitsOf(cost));
    const found = cheapestShipments({ supply, demand, costs, largestCost: largest, reward, isOnce }, monitor);
    const priced = { ...found, places, reward: reward ?? 0 };
    return keep ? { ...priced, ...this.keeping(priced, grid, keep) } : priced;
  }

  /**
   * The same prices prove every plan that uses no pair above them, all below them, and fills each line that has a price.
   * So those are worth more than any number of changes.
   */
  private keeping(
    { rowPrice, columnPrice, reward }: Omit<Shipped, "total">,
    grid: Grid,
    keep: Set<number>,
  ): Pick<Shipments, "rows" | "columns" | "amounts"> {
    const { supply, demand, columnCount, limit } = this.shipping;
    const duty = 2 * Math.min(Number(sum(supply)), Number(sum(demand))) + 2;
    const costs = this.table.pairsWhere((row, column, cost) => {
      const slack = subtract(grid.unitsOf(cost), add(add(rowPrice[row], columnPrice[column]), reward));
      const duties = [slack < 0, rowPrice[row] !== 0, columnPrice[column] !== 0, limit === undefined].filter(
        Boolean,
      ).length;
      return slack > 0 ? undefined : (keep.has(row * columnCount + column) ? -1 : 1) - duty * duties;
    });
    const haul = { supply, demand, costs, largestCost: 4 * duty + 1, reward: 0, isOnce: this.isOnce };
    const { rows, columns, amounts } = cheapestShipments(haul, this.monitor);
    return { rows, columns, amounts };
  }

  private costsOf({ rows, columns }: Shipments): Int[] {
    return Array.from(rows, (row, k) => this.table.at(row, columns[k]));
  }

  private exactly(places: number): Shipped {
    const found = this.solveOn(this.exactGrid(places));
    const terms = this.costsOf(found).map((cost, k) => multiply(toUnits(cost, places), found.amounts[k]));
    return { ...found, total: sum(terms) };
  }

  /** The true total, and its bound if the grid was fine enough for the pairs that are used. */
  private appraise(grid: Grid, found: Shipments): { total: number; dearest: number; errorBound?: number } {
    const { sign, table } = this;
    const limit = sign * Number(this.shipping.limit ?? 0);
    const power = powerOfTen(grid.places);
    const raised = Number(grid.limit ?? 0) / power - limit;
    const perUnit = raised === 0 ? 0 : raised + Number.EPSILON * Math.abs(limit);
    const rounded = new RoundedCosts(table.count);
    const sums = { total: 0, size: 0, gap: 0, dearest: 0 };
    this.costsOf(found).forEach((cost, k) => {
      const own = Number(cost);
      const amount = Number(found.amounts[k]);
      const loss = sign * own - Number(grid.unitsOf(own)) / power + perUnit;
      rounded.add(own, amount, loss);
      sums.total += own * amount;
      sums.size += Math.abs(own * amount);
      sums.gap += loss * amount;
      sums.dearest = Math.max(sums.dearest, Math.abs(own));
    });
    const errorBound = SAFETY * sums.gap + Number.EPSILON * (found.rows.length + 4) * sums.size;
    return { ...sums, errorBound: rounded.areFineEnough(sums.total, errorBound) ? errorBound : undefined };
  }

  /** Floating costs try a grid that fits all ordinary ones, then grids that fit those in use, and at last keep every digit. */
  solve(): Shipped {
    const { table } = this;
    const { limit = 0, rowCount, columnCount } = this.shipping;
    const places = table.exactPlaces(limit);
    if (places !== undefined) return this.exactly(places);
    const reach = HEADROOM * Math.min(rowCount, columnCount);
    const fixed = Math.max(table.gain, Math.abs(Number(limit)));
    let ceiling = Math.max(fixed, Math.min(Math.abs(Number(table.largest)), reach * Math.max(fixed, table.ordinary)));
    for (let tries = 0, grid = this.roundedGrid(ceiling); grid && tries < MOST_GRIDS; tries++) {
      const found = this.solveOn(grid);
      const { total, dearest, errorBound } = this.appraise(grid, found);
      if (errorBound !== undefined) return { ...found, total, errorBound };
      const next = Math.max(fixed, Math.min(Math.abs(Number(table.largest)), HEADROOM * (tries + 1) * dearest));
      if (next <= ceiling && next > ceiling / 10) break;
      ceiling = next;
      grid = this.roundedGrid(ceiling);
    }
    const all = table.allPlaces(limit);
    const found = this.exactly(all);
    const total = floatingTotal(found.total, all);
    return { ...found, total, errorBound: total === 0 ? 0 : roundingOf(total) };
  }

  /** The lines that a row with some left could pass a unit on to. The other rows and these columns hold all the rest. */
  reachable({ rows, columns, amounts }: Shipments): Record<"rows" | "columns", Uint8Array> {
    const { rowCount, columnCount, supply, demand } = this.shipping;
    const left = Array.from(supply);
    rows.forEach((row, k) => (left[row] = subtract(left[row], amounts[k])));
    const queue = Array.from(positionsWhere(rowCount, (row) => left[row] > 0));
    const reached = { rows: maskOf(queue, rowCount), columns: new Uint8Array(columnCount) };
    const senders = groupBy(columns, columnCount, rows);
    const isFull = (row: number, column: number): boolean =>
      this.isOnce && supply[row] > 1 && demand[column] > 1 && used.has(row * columnCount + column);
    const used = new Set(this.isOnce ? Array.from(rows, (row, k) => row * columnCount + columns[k]) : []);
    for (let k = 0, count = 0; k < queue.length && count < columnCount; k++) {
      this.table.eachOf(queue[k], (column) => {
        if (reached.columns[column] || isFull(queue[k], column)) return;
        reached.columns[column] = 1;
        count++;
        for (const row of senders.items.subarray(senders.first[column], senders.first[column + 1])) {
          if (!reached.rows[row]) queue.push(row);
          reached.rows[row] = 1;
        }
      });
    }
    return reached;
  }
}

function sorted(found: Shipped): Shipped {
  const order = found.rows
    .map((_, k) => k)
    .sort((a, b) => found.rows[a] - found.rows[b] || found.columns[a] - found.columns[b]);
  const [rows, columns] = [found.rows, found.columns].map((lines) => order.map((k) => lines[k]));
  return { ...found, rows, columns, amounts: tabulate(order.length, (k) => found.amounts[order[k]]) };
}

/** The lines on either side of a cut that shows why no more can be shipped. */
export type Parted = Record<"reached" | "others", Lines>;

/** The shipments by row and column, and the way to their cut. */
export function ship(shipping: Shipping, monitor: ProgressMonitor): Shipped & { cut: () => Parted } {
  const shipper = new Shipper(shipping, monitor);
  const found = sorted(shipper.solve());
  const cut = (): Parted => {
    const masks = shipper.reachable(found);
    const [reached, others] = [1, 0].map((mark) => {
      const [rows, columns] = [masks.rows, masks.columns].map((mask) =>
        positionsWhere(mask.length, (line) => mask[line] === mark),
      );
      return { rows, columns };
    });
    return { reached, others };
  };
  return { ...found, cut };
}

export function pairsOf({ rows, columns }: Shipments): Rows {
  return new Rows(
    new Int32Array(2 * rows.length).map((_, k) => (k & 1 ? columns : rows)[k >> 1]),
    2,
  );
}

/** Prices in the caller's numbers, each raised by `rise` units. */
export function pricesOf({ places }: Shipped, units: Ints, rise: Int, maximize = false): Decimals {
  return tabulate(units.length, (line): Decimal =>
    toDecimal(multiply(add(units[line], rise), maximize ? -1 : 1), places),
  );
}
