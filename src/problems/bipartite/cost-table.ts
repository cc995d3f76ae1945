// One view of costs that come as a matrix, as a list of pairs, or as two clouds of points.
import { IndexColumn, NumberColumn } from "../../core/column.js";
import { type Int, absolute, isInfinite } from "../../core/integers.js";
import type { Numbers } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { Clouds, Pairs } from "../../engines/transport/sides.js";
import { exactPlaces, placesOf } from "../../input/decimals.js";
import { type Layout, toleranceCount } from "./shape.js";

export interface Costs extends Layout {
  cost: Numbers | Clouds;
  maximize?: boolean;
  /** Only pairs that are better than this are allowed. */
  limit?: Int;
}

export class CostTable {
  /** The cost that is largest in size, or a bound on it. */
  largest: Int = 0;
  isComplete: boolean;
  /** The places that make all costs and the limit whole, unless the input is floating. */
  readonly places: number | undefined;
  /** The number of values that sets the tolerance. */
  readonly count: number;
  /** All the costs, if they can be priced a row at a time. */
  readonly all: ArrayLike<number> | Clouds | undefined;
  readonly points: Clouds | undefined;
  private readonly values: Numbers = [];
  /** Of a list: each row's allowed columns, with the best cost of each. */
  private readonly lists: Map<number, Int>[] | undefined;
  private readonly columnCount: number;

  constructor(
    private readonly costs: Costs,
    private readonly monitor: ProgressMonitor,
  ) {
    const { rowCount, columnCount, rows, columns, cost, maximize, limit } = costs;
    this.columnCount = columnCount;
    this.isComplete = !rows;
    if ("builds" in cost) {
      this.points = cost;
      this.all = cost;
      this.count = toleranceCount(rowCount, columnCount);
      this.largest = cost.longest;
      this.places = cost.isExact ? 0 : undefined;
      return;
    }
    const isBetter = (a: Int, b: Int): boolean => (maximize ? a > b : a < b);
    const allowed = (own: Int): Int => (isBetter(own, limit as Int) ? own : Infinity);
    this.count = cost.length;
    this.places = exactPlaces([cost, limit === undefined ? undefined : [limit]]);
    this.values = cost;
    if (limit !== undefined)
      this.values = Array.isArray(cost) ? cost.map(allowed) : Float64Array.from(cost, (own) => allowed(own) as number);
    this.survey(this.values);
    if (!rows || !columns) {
      this.all = Array.isArray(cost) ? undefined : (this.values as ArrayLike<number>);
      return;
    }
    const lists = Array.from({ length: rowCount }, () => new Map<number, Int>());
    rows.forEach((row, k) => {
      const own = this.values[k];
      const known = lists[row].get(columns[k]);
      if (!isInfinite(own) && (known === undefined || isBetter(own, known))) lists[row].set(columns[k], own);
    });
    this.lists = lists;
  }

  private survey(values: Numbers): void {
    let largest: Int = 0;
    for (let k = 0; k < values.length; k++) {
      const value = values[k];
      if (value <= largest && -value <= largest) continue;
      if (isInfinite(value)) this.isComplete = false;
      else largest = absolute(value);
    }
    this.largest = largest;
  }

  at(row: number, column: number): Int {
    const { points, lists } = this;
    if (points) return points.at(row, column);
    return lists ? (lists[row].get(column) ?? Infinity) : this.values[row * this.columnCount + column];
  }

  /** Each allowed pair of a row, once. */
  eachOf(row: number, visit: (column: number, cost: Int) => void): void {
    if (this.lists) return this.lists[row].forEach((cost, column) => visit(column, cost));
    for (let column = 0; column < this.columnCount; column++) {
      const cost = this.at(row, column);
      if (!isInfinite(cost)) visit(column, cost);
    }
  }

  each(visit: (row: number, column: number, cost: Int) => void): void {
    for (let row = 0; row < this.costs.rowCount; row++) {
      if (row % 256 === 255) this.monitor("listing pairs");
      this.eachOf(row, (column, cost) => visit(row, column, cost));
    }
  }

  /** The pairs that get a value. */
  pairsWhere(valueOf: (row: number, column: number, cost: Int) => Int | undefined): Pairs {
    const rows = new IndexColumn();
    const columns = new IndexColumn();
    const values = new NumberColumn();
    this.each((row, column, cost) => {
      const value = valueOf(row, column, cost);
      if (value === undefined) return;
      rows.push(row);
      columns.push(column);
      values.push(value);
    });
    return { rows: rows.finish(), columns: columns.finish(), cost: values.finish() };
  }

  /** The places that keep every digit of every cost. All pairs are then listed. */
  allPlaces(): number {
    const { limit = 0 } = this.costs;
    this.points?.requireListable();
    let places = Math.max(placesOf(limit), placesOf(this.largest));
    this.each((_row, _column, cost) => (places = Math.max(places, placesOf(cost))));
    return places;
  }
}
