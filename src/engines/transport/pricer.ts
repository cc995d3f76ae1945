// Finds, among all pairs of a matrix or of two clouds of points, those that are cheaper than their prices.
import { webassembly } from "../../../generated/wasm/pricing.js";
import type { Ints } from "../../core/integers.js";
import { type Session, openSession, withFallback } from "../shared/back-ends.js";
import { choice } from "../shared/choice.js";
import * as float64 from "./kernels/pricing.js";

export type Metric = "euclidean" | "squared" | "manhattan";

/** Each list has one point after the other. */
export interface Points {
  from: Float64Array;
  to: Float64Array;
  dimension: number;
  metric: Metric;
}

/** A cost is `floor(min(value × scale, ceiling) − bias)` units. An infinite one forbids its pair. */
export interface Rounding {
  scale: number;
  bias: number;
  ceiling: number;
}

export const AS_THEY_ARE: Rounding = { scale: 1, bias: 0, ceiling: Infinity };

export interface Pairs<Cost = Ints> {
  rows: Int32Array;
  columns: Int32Array;
  cost: Cost;
}

/** Writes a matrix of so many rows with its rows and columns swapped. */
function turn(values: ArrayLike<number>, rowCount: number, target: Float64Array): void {
  const columnCount = values.length / rowCount;
  for (let row = 0, at = 0; row < rowCount; row++)
    for (let column = 0; column < columnCount; column++) target[column * rowCount + row] = values[at++];
}

export class Pricer {
  private readonly state: ReturnType<typeof float64.startPricer>;
  private readonly found: Pairs<Float64Array>;
  private readonly prices: Float64Array[];

  /** With `isTurned`, the rows here are the columns of the costs. */
  private constructor(
    private readonly session: Session<typeof float64>,
    costs: ArrayLike<number> | Points,
    [rowCount, columnCount]: number[],
    isTurned: boolean,
    { scale, bias, ceiling }: Rounding,
    room: number,
  ) {
    const { kernel, memory } = session;
    const load = (values: ArrayLike<number>, turnedRows?: number): Float64Array => {
      const array = memory.float64s(values.length);
      if (turnedRows) turn(values, turnedRows, memory.view(array, Float64Array));
      else memory.view(array, Float64Array).set(values);
      return array;
    };
    const points = "metric" in costs ? costs : undefined;
    const [from = [], to = []] = isTurned ? [points?.to, points?.from] : [points?.from, points?.to];
    this.found = { rows: memory.int32s(room), columns: memory.int32s(room), cost: memory.float64s(room) };
    this.prices = [memory.float64s(rowCount), memory.float64s(columnCount)];
    this.state = kernel.startPricer(
      "metric" in costs ? memory.float64s(columnCount) : load(costs, isTurned ? columnCount : 0),
      load(from),
      load(to, columnCount),
      points?.dimension ?? 0,
      points?.metric !== "manhattan",
      points?.metric === "euclidean",
      scale,
      bias,
      ceiling,
      this.found.rows,
      this.found.columns,
      this.found.cost,
    );
  }

  /** `room` is the most pairs that one call may find. */
  static open(
    costs: ArrayLike<number> | Points,
    counts: number[],
    isTurned: boolean,
    rounding: Rounding,
    room: number,
  ): Pricer {
    return withFallback(choice("pricing", "rows", 2 ** 52, Infinity), ({ backEnd }) => {
      const session = openSession({ javascript: { float64 }, webassembly }, { width: "float64", backEnd });
      return new Pricer(session, costs, counts, isTurned, rounding, room);
    });
  }

  /** The next search goes by the potentials of the rows and then of the columns. */
  setPotentials(potentials: Ints): void {
    const [rows, columns] = this.prices.map((own) => this.session.memory.view(own, Float64Array));
    for (let row = 0; row < rows.length; row++) rows[row] = -Number(potentials[row]);
    for (let column = 0; column < columns.length; column++) columns[column] = Number(potentials[rows.length + column]);
  }

  /** The pairs of the north-west corner rule, which alone can ship everything if all are allowed. */
  corner(supply: Ints, demand: Ints): Pairs<Float64Array> {
    const { kernel, memory } = this.session;
    const [rows, columns] = [this.found.rows, this.found.columns].map((lines) => memory.view(lines, Int32Array));
    let count = 0;
    for (let row = 0, column = 0, ahead = 0; row < supply.length && column < demand.length; count++) {
      rows[count] = row;
      columns[count] = column;
      if (ahead + Number(supply[row]) <= Number(demand[column])) ahead += Number(supply[row++]);
      else ahead -= Number(demand[column++]);
    }
    return this.firstFound(kernel.lookUp(this.state, count, demand.length));
  }
  find(firstRow: number, step: number, most: number, takesOut: boolean): Pairs<Float64Array> {
    return this.firstFound(
      this.session.kernel.findCheap(this.state, this.prices[0], this.prices[1], firstRow, step, most, takesOut),
    );
  }

  /** These hold until the next call. */
  private firstFound(count: number): Pairs<Float64Array> {
    const { memory } = this.session;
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
