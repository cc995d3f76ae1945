// Transport between points on a line. Every metric is convex there, so the costs of sorted points form a Monge matrix, and the
// north-west corner rule is optimal (Hoffman 1963). It compares no costs, so it can take fractions as they are.
import { groupBy } from "../../core/groups.js";
import { type Int, type Ints, subtract, widened } from "../../core/integers.js";
import { type Points, distance } from "./clouds.js";
import type { Shipments } from "./transport.js";

/** The positions of the values in rising order, by a radix sort on 16 of their bits at a time. */
function risingOrder(values: Float64Array): Int32Array {
  let order: Int32Array = new Int32Array(values.length);
  let isSorted = true;
  for (let k = 0; k < values.length; k++) {
    order[k] = k;
    if (k > 0 && values[k] < values[k - 1]) isSorted = false;
  }
  if (isSorted) return order;
  const digits = new Uint16Array(values.buffer, values.byteOffset, 4 * values.length);
  const keys = new Int32Array(values.length);
  for (let place = 0; place < 4; place++) {
    const signBit = place === 3 ? 0x8000 : 0;
    for (let k = 0; k < keys.length; k++) {
      const first = 4 * order[k];
      keys[k] = digits[first + place] ^ (digits[first + 3] & 0x8000 ? 0xffff : signBit);
    }
    order = groupBy(keys, 0x10000, order).items;
  }
  return order;
}

/** The n + m − 1 pairs that lead from the first row and column to the last, one step down or across at a time. */
class Staircase {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  amounts: Int[];
  private readonly rowOrder: Int32Array;
  private readonly columnOrder: Int32Array;
  /** The rank of the row with the largest supply. The stairs are built from both ends towards it, so it takes all rounding errors. */
  private readonly heaviest: number = 0;

  constructor(
    points: Points,
    private readonly supply: Ints,
    private readonly demand: Ints,
  ) {
    const length = supply.length + demand.length - 1;
    const rowOrder = risingOrder(points.from);
    this.rowOrder = rowOrder;
    this.columnOrder = risingOrder(points.to);
    this.rows = new Int32Array(length);
    this.columns = new Int32Array(length);
    this.amounts = new Float64Array(length) as Ints as Int[];
    for (let rank = 1; rank < supply.length; rank++)
      if (supply[rowOrder[rank]] > supply[rowOrder[this.heaviest]]) this.heaviest = rank;
    const [first, firstLeft] = this.climb(0, 0, 1);
    const [last, lastLeft] = this.climb(supply.length - 1, demand.length - 1, -1);
    for (let column = first; column <= last; column++) {
      const whole = demand[this.columnOrder[column]];
      const left = column === first ? firstLeft : whole;
      this.set(this.heaviest, column, column === last ? subtract(left, subtract(whole, lastLeft)) : left);
    }
  }

  private set(row: number, column: number, amount: Int): void {
    if (typeof amount === "bigint") this.amounts = widened(this.amounts, amount);
    this.rows[row + column] = this.rowOrder[row];
    this.columns[row + column] = this.columnOrder[column];
    this.amounts[row + column] = amount;
  }

  /** Ships in order, up to the heaviest row. Returns the rank of the column at hand, and what that still needs. */
  private climb(firstRow: number, firstColumn: number, step: number): [number, Int] {
    const { supply, demand, rowOrder, columnOrder, heaviest } = this;
    let column = firstColumn;
    let needed = demand[columnOrder[column]];
    for (let row = firstRow; row !== heaviest; row += step) {
      let left = supply[rowOrder[row]];
      while (left > needed) {
        this.set(row, column, needed);
        left = subtract(left, needed);
        column += step;
        needed = demand[columnOrder[column]];
      }
      this.set(row, column, left);
      needed = subtract(needed, left);
    }
    return [column, needed];
  }
}

export interface LineShipments extends Shipments {
  rowPrices: Float64Array;
  columnPrices: Float64Array;
  /** The sum of the costs along the stairs. Rounding puts a price off by a few roundings of this, and one of its own. */
  stairCost: number;
}

/** The totals must be equal and above 0. Some of the amounts that it returns are 0. Each pair costs its two prices. */
export function shipmentsOnLine(points: Points, supply: Ints, demand: Ints): LineShipments {
  const { rows, columns, amounts } = new Staircase(points, supply, demand);
  const rowPrices = new Float64Array(supply.length);
  const columnPrices = new Float64Array(demand.length);
  let cost = distance(points, rows[0], columns[0]);
  let stairCost = cost;
  // Kahan's sums keep what each addition rounds off.
  let rowLoss = 0;
  let columnLoss = 0;
  columnPrices[columns[0]] = cost;
  for (let k = 1; k < rows.length; k++) {
    const next = distance(points, rows[k], columns[k]);
    if (rows[k] !== rows[k - 1]) {
      const rise = next - cost - rowLoss;
      rowPrices[rows[k]] = rowPrices[rows[k - 1]] + rise;
      rowLoss = rowPrices[rows[k]] - rowPrices[rows[k - 1]] - rise;
    } else {
      const rise = next - cost - columnLoss;
      columnPrices[columns[k]] = columnPrices[columns[k - 1]] + rise;
      columnLoss = columnPrices[columns[k]] - columnPrices[columns[k - 1]] - rise;
    }
    cost = next;
    stairCost += cost;
  }
  return { rows, columns, amounts, rowPrices, columnPrices, stairCost };
}
