// Finds, among all pairs of a matrix or of two clouds of points, those that are cheaper than their prices.
import { sum } from "../../core/integers.js";
import { webassembly } from "../../../generated/wasm/pricing.js";
import { type Session, openSession, withFallback } from "../shared/back-ends.js";
import { choice } from "../shared/choice.js";
import type { Address } from "../shared/memory.js";
import * as float64 from "./kernels/pricing.js";
import { type AllCosts, type Pairs, type PlacedSide, doubles } from "./sides.js";

/** Writes the entries of these rows and columns. */
function gather(matrix: ArrayLike<number>, rows: Float64Array, columns: Float64Array, target: Float64Array): void {
  const steps = new Int32Array(columns);
  if (target.length === matrix.length && steps.every((step, column) => step === column)) return target.set(matrix);
  for (let row = 0, at = 0; row < rows.length; row++)
    for (let column = 0, first = rows[row] | 0; column < steps.length; column++)
      target[at++] = matrix[first + steps[column]];
}

export class Pricer {
  private readonly state: Address<ReturnType<typeof float64.startPricer>>;
  private readonly found: { rows: Address<Int32Array>; columns: Address<Int32Array>; cost: Address<Float64Array> };
  private readonly wanted: Address<Int32Array>;
  private readonly rowPrices: Address<Float64Array>;
  private readonly columnPrices: Address<Float64Array>;

  private constructor(
    private readonly session: Session<typeof float64>,
    costs: AllCosts,
    rows: PlacedSide,
    columns: PlacedSide,
    room: number,
  ) {
    const { kernel, memory } = session;
    const { matrix, clouds, scale, margin, ceiling } = costs;
    const rowCount = rows.amounts.length;
    const columnCount = columns.amounts.length;
    const load = (values: ArrayLike<number>): Address<Float64Array> => {
      const array = memory.float64s(values.length);
      memory.view(array, Float64Array).set(values);
      return array;
    };
    const cost = memory.float64s(matrix ? rowCount * columnCount : columnCount);
    if (matrix) gather(matrix, rows.places, columns.places, memory.view(cost, Float64Array));
    this.found = { rows: memory.int32s(room), columns: memory.int32s(room), cost: memory.float64s(room) };
    this.wanted = memory.int32s(rowCount);
    this.rowPrices = memory.float64s(rowCount);
    this.columnPrices = memory.float64s(columnCount);
    this.state = kernel.startPricer(
      cost,
      scale,
      margin,
      ceiling,
      load(rows.offsets),
      load(columns.offsets),
      this.columnPrices,
      this.found.rows,
      this.found.columns,
      this.found.cost,
    );
    clouds?.place(session, this.state, rows, columns, scale);
  }

  /** `room` is the most pairs that one search may want. */
  static open(costs: AllCosts, rows: PlacedSide, columns: PlacedSide, room: number): Pricer {
    return withFallback(choice("pricing", "rows", 2 ** 52, Infinity), ({ backEnd }) => {
      const session = openSession(costs.clouds?.builds ?? { javascript: { float64 }, webassembly }, {
        width: "float64",
        backEnd,
      });
      return new Pricer(session, costs, rows, columns, room);
    });
  }

  /** Each row's pairs of least reduced cost below 0, best first. They hold until the next call. With `takesOut`, none is found twice. */
  find(rowPrices: Float64Array, columnPrices: Float64Array, wanted: Int32Array, takesOut = false): Pairs<Float64Array> {
    const { kernel, memory } = this.session;
    memory.view(this.rowPrices, Float64Array).set(rowPrices);
    memory.view(this.columnPrices, Float64Array).set(columnPrices);
    memory.view(this.wanted, Int32Array).set(wanted);
    const count = kernel.findCheap(this.state, this.rowPrices, this.wanted, takesOut);
    return {
      rows: memory.view(this.found.rows, Int32Array).subarray(0, count),
      columns: memory.view(this.found.columns, Int32Array).subarray(0, count),
      cost: memory.view(this.found.cost, Float64Array).subarray(0, count),
    };
  }

  close(): void {
    this.session.memory.close();
  }
}

/** How many pairs each row needs at least, to ship its amount. */
export function pairsNeeded({ amounts }: PlacedSide, columnCount: number, pairCapacity = Infinity): Int32Array {
  const needed = new Int32Array(amounts.length).fill(1);
  for (let row = 0; row < needed.length && pairCapacity < Infinity; row++)
    needed[row] = Math.max(1, Math.min(Math.ceil(Number(amounts[row]) / pairCapacity), columnCount));
  return needed;
}

/** Each row's price, given the columns': the cost less the column's price of the last pair that it needs (the c-transform), or its idle cost. */
export function bestPrices(
  costs: AllCosts,
  rows: PlacedSide,
  columns: PlacedSide,
  columnPrices: Float64Array,
  pairCapacity?: number,
): Float64Array {
  const prices = rows.idleCosts ? doubles(rows.idleCosts) : new Float64Array(rows.amounts.length).fill(Infinity);
  const needed = pairsNeeded(rows, columnPrices.length, pairCapacity);
  const pricer = Pricer.open(costs, rows, columns, Number(sum(needed)));
  const best = pricer.find(prices, columnPrices, needed);
  for (let k = 0; k < best.rows.length; k++) prices[best.rows[k]] = best.cost[k] - columnPrices[best.columns[k]];
  pricer.close();
  return prices;
}
