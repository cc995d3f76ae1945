import { type Int } from "../../core/integers.js";
import { type GoalsOf } from "../../core/definition.js";
import { ANY_NUMBER, WEIGHT, columnAt, listAt, numberAt, objectAt, wholeAt } from "../../input/validate.js";
import type { Form } from "../../core/shape.js";
import type { Numbers } from "../../core/numbers.js";
import type { Points } from "../../engines/transport/clouds.js";
import { COST, fromMatrix } from "../assign/input.js";
import {
  type Cloud,
  METRICS,
  type TransportTypes,
  type TransportInput,
  type TransportInstance,
  type TransportPoints,
} from "./shape.js";
import { refuse, refuseAt, quote } from "../../core/errors.js";

function cloudAt(cloud: Cloud, name: string, count: number, dimension: number): Float64Array {
  const points = listAt<ArrayLike<unknown>>(cloud, name, count);
  const values = new Float64Array(count * dimension);
  for (let k = 0; k < count; k++) {
    const point = points[k];
    const coordinates =
      dimension === 1 && typeof point === "number" ? undefined : listAt(point as unknown[], `${name}[${k}]`, dimension);
    for (let axis = 0; axis < dimension; axis++) {
      const value = coordinates ? coordinates[axis] : point;
      if (!Number.isFinite(value)) refuse(`${name}[${k}]`, "finite numbers as coordinates", value);
      values[k * dimension + axis] = value as number;
    }
  }
  return values;
}

function pointsAt(given: TransportPoints, rowCount: number, columnCount: number): Points {
  const { from, to, metric } = given;
  for (const key in given)
    if (!["from", "to", "metric"].includes(key)) refuseAt(`cost.${key}`, "there is no such key here");
  if (!METRICS.includes(metric)) refuse("cost.metric", METRICS.map(quote).join(" or "), metric);
  const first = listAt<ArrayLike<unknown>>(from, "cost.from")[0] ?? listAt<ArrayLike<unknown>>(to, "cost.to")[0];
  const dimension = (first as unknown[] | undefined)?.length || 1;
  return {
    from: cloudAt(from, "cost.from", rowCount, dimension),
    to: cloudAt(to, "cost.to", columnCount, dimension),
    dimension,
    metric,
  };
}

function matrixAt(matrix: readonly Numbers[], rowCount: number, columnCount: number, maximize?: boolean): Numbers {
  listAt(matrix, "cost", rowCount);
  if (rowCount > 0) listAt(matrix[0], "cost[0]", columnCount);
  return fromMatrix(matrix, maximize ? ANY_NUMBER : COST, "cost")[1];
}

/** A shipment from a row or to a column that is no longer there cannot be kept. */
function keptAt(keep: unknown, rowCount: number, columnCount: number): Map<number, Int> {
  const kept = new Map<number, Int>();
  for (const [k, shipment] of Array.from(listAt(keep as unknown[][], "keep")).entries()) {
    const items = listAt(shipment, `keep[${k}]`, 3);
    const row = wholeAt(items[0], `keep[${k}][0]`);
    const column = wholeAt(items[1], `keep[${k}][1]`);
    const amount = numberAt(items[2], `keep[${k}][2]`, WEIGHT);
    if (row >= rowCount || column >= columnCount) continue;
    if (kept.has(row * columnCount + column)) refuseAt(`keep[${k}]`, "this pair is listed twice");
    kept.set(row * columnCount + column, amount);
  }
  return kept;
}

export function toTransportInstance(
  input: TransportInput,
  { keep, ...goal }: GoalsOf<TransportTypes>,
): [TransportInstance, Form] {
  const supplies = columnAt(objectAt(input, "the input").supplies, "supplies", WEIGHT);
  const demands = columnAt(input.demands, "demands", WEIGHT);
  const { length: rowCount } = supplies;
  const { length: columnCount } = demands;
  if (goal.surplus && goal.balance) refuse("balance", "none beside surplus", goal.balance);
  const cost =
    Array.isArray(input.cost) || ArrayBuffer.isView(input.cost)
      ? matrixAt(input.cost as Numbers[], rowCount, columnCount, goal.maximize)
      : pointsAt(objectAt(input.cost as TransportPoints, "cost"), rowCount, columnCount);
  const kept = keep === undefined ? undefined : keptAt(keep, rowCount, columnCount);
  return [{ rowCount, columnCount, supplies, demands, cost, kept, ...goal }, {}];
}
