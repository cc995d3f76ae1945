import * as float64 from "./kernels/dense-assignment.js";
import { webassembly } from "../../../generated/wasm/dense-assignment.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { float64s, int32s } from "../../core/slab.js";
import { runKernel } from "../shared/back-ends.js";
import type { DenseCosts, Pairing } from "./assignment.js";
import { chooseDense } from "./choose.js";

const BUILDS = { javascript: { float64 }, webassembly };

function load(target: Float64Array, { rowCount, columnCount, cost, turned }: DenseCosts): void {
  if (!turned) return target.set(cost);
  for (let column = 0, at = 0; column < columnCount; column++)
    for (let row = 0; row < rowCount; row++) target[row * columnCount + column] = cost[at++];
}

/** A cheapest pairing of all rows. */
export function denseAssignment(costs: DenseCosts, largestCost: number, monitor: ProgressMonitor): Pairing {
  const { rowCount, columnCount } = costs;

  const choice = chooseDense(rowCount, columnCount);
  return runKernel(BUILDS, choice, monitor, "augmenting", (kernel, memory) => {
    const cost = memory.float64s((rowCount + 1) * columnCount);
    const result = memory.float64s(2 * rowCount + columnCount);
    load(memory.view(cost, Float64Array), costs);
    kernel.assignDense(cost, rowCount, columnCount, largestCost, choice.budget, result);
    const values = memory.view(result, Float64Array);
    const columnOfRow = int32s(rowCount);
    const rowPrice = float64s(rowCount);
    const columnPrice = float64s(columnCount);
    for (let row = 0; row < rowCount; row++) {
      columnOfRow[row] = values[row];
      rowPrice[row] = values[rowCount + row];
    }
    for (let column = 0; column < columnCount; column++) columnPrice[column] = values[2 * rowCount + column];
    return { columnOfRow, rowPrice, columnPrice };
  });
}
