// One view of costs that come as a matrix, as a list of pairs, or as two clouds of points.
import { absolute, type Int, isInfinite } from "../../core/integers.js";
import type { Pairs, Points } from "../../engines/transport/pricer.js";
import type { Numbers } from "../../core/numbers.js";
import { MAX_ARCS, MAX_SAFE } from "../../core/limits.js";
import { IndexColumn, NumberColumn } from "../../core/column.js";
import { refuseAt } from "../../core/errors.js";
import { exactPlaces, placesOfAll, placesOf } from "../../input/decimals.js";
import type { Layout } from "./shape.js";

/** From here up, a cost may be a penalty that stands for "forbidden". */
export const PENALTY = 1e9;

function distance({ from, to, dimension, metric }: Points, row: number, column: number): number {
  let total = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const step = from[row * dimension + axis] - to[column * dimension + axis];
    total += metric === "manhattan" ? Math.abs(step) : step * step;
  }
  return metric === "euclidean" ? Math.sqrt(total) : total;
}

/** The diagonal of the box around all the points. */
function longestDistance(points: Points): number {
  const { dimension } = points;
  const [from, to] = [Infinity, -Infinity].map((start) => new Float64Array(dimension).fill(start));
  for (const cloud of [points.from, points.to]) {
    cloud.forEach((value, k) => {
      from[k % dimension] = Math.min(from[k % dimension], value);
      to[k % dimension] = Math.max(to[k % dimension], value);
    });
  }
  return points.from.length + points.to.length > 0 ? distance({ ...points, from, to }, 0, 0) : 0;
}

export class CostTable {
  /** The cost that is largest in size, or a bound on it. */
  largest: Int = 0;
  /** With the sign of the goal: the size of the lowest cost below 0, and the highest one that is no penalty. */
  gain = 0;
  ordinary = 0;
  isComplete: boolean;
  readonly count: number;
  /** Whether every cost is a double. */
  readonly doubles: boolean;
  /** All the costs, if they can be priced a row at a time. */
  readonly whole: ArrayLike<number> | Points | undefined;
  /** Of a list: each row's allowed columns, with the best cost of each. */
  private readonly lists: Map<number, Int>[] | undefined;
  private readonly cost: Numbers | Points;
  private readonly rowCount: number;
  private readonly columnCount: number;

  constructor({ rowCount, columnCount, rows, columns, cost }: Layout & { cost: Numbers | Points }, sign: number) {
    this.cost = cost;
    this.rowCount = rowCount;
    this.columnCount = columnCount;
    this.count = rows?.length ?? rowCount * columnCount;
    this.isComplete = !rows;
    this.doubles = !Array.isArray(cost);
    this.whole = rows || Array.isArray(cost) ? undefined : (cost as Points);
    if ("metric" in cost) {
      this.ordinary = longestDistance(cost);
      this.largest = this.ordinary;
      if (!(this.ordinary < Infinity)) refuseAt("cost", "a distance is beyond the largest floating-point number");
      return;
    }
    this.survey(cost, sign);
    if (!rows || !columns) return;
    const lists = Array.from({ length: rowCount }, () => new Map<number, Int>());
    rows.forEach((row, k) => {
      const known = lists[row].get(columns[k]);
      if (!isInfinite(cost[k]) && (known === undefined || cost[k] < known === sign > 0))
        lists[row].set(columns[k], cost[k]);
    });
    this.lists = lists;
  }

  private survey(cost: Numbers, sign: number): void {
    let gain = 0;
    let ordinary = 0;
    let penalty = 0;
    for (let i = 0; i < cost.length; i++) {
      const value = sign * Number(cost[i]);
      if (value <= ordinary && value >= -gain) continue;
      if (isInfinite(value)) this.isComplete &&= !isInfinite(cost[i]);
      else if (value < 0) gain = -value;
      else if (value < PENALTY) ordinary = value;
      else if (value > penalty) penalty = value;
    }
    this.gain = gain;
    this.ordinary = ordinary || penalty;
    this.largest = Array.isArray(cost)
      ? (cost as Int[]).reduce<Int>((most, own) => (!isInfinite(own) && absolute(own) > most ? absolute(own) : most), 0)
      : Math.max(gain, ordinary, penalty);
  }

  at(row: number, column: number): Int {
    const { cost, lists } = this;
    if ("metric" in cost) return distance(cost, row, column);
    return lists ? (lists[row].get(column) ?? Infinity) : cost[row * this.columnCount + column];
  }

  /** Each allowed pair of a row, once. */
  eachOf(row: number, visit: (column: number, cost: Int) => void): void {
    if (this.lists) return this.lists[row].forEach((cost, column) => visit(column, cost));
    for (let column = 0; column < this.columnCount; column++) {
      const cost = this.at(row, column);
      if (!isInfinite(cost)) visit(column, cost);
    }
  }

  /** The pairs that get a value. */
  pairsWhere(valueOf: (row: number, column: number, cost: Int) => Int | undefined): Pairs {
    if (this.count > MAX_ARCS)
      refuseAt(
        "cost",
        `distances that span so many digits need every pair listed, which is past the limit of ${MAX_ARCS}`,
      );
    const [rows, columns] = [0, 1].map(() => new IndexColumn());
    const values = new NumberColumn();
    for (let row = 0; row < this.rowCount; row++) {
      this.eachOf(row, (column, cost) => {
        const value = valueOf(row, column, cost);
        if (value === undefined) return;
        rows.push(row);
        columns.push(column);
        values.push(value);
      });
    }
    return { rows: rows.finish(), columns: columns.finish(), cost: values.finish() };
  }

  /** Distances are exact if they are sums of whole numbers. */
  exactPlaces(limit: Int): number | undefined {
    const { cost } = this;
    if (!("metric" in cost)) return exactPlaces([cost, limit === 0 ? undefined : [limit]]);
    const isWhole = cost.metric !== "euclidean" && cost.from.every(Number.isInteger) && cost.to.every(Number.isInteger);
    return isWhole && this.largest <= MAX_SAFE ? 0 : undefined;
  }

  allPlaces(limit: Int): number {
    let places = placesOfAll([[limit, this.largest]]);
    for (let row = 0; row < this.rowCount && this.count <= MAX_ARCS; row++)
      this.eachOf(row, (_, cost) => (places = Math.max(places, placesOf(cost))));
    return places;
  }
}
