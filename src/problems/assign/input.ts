import { quote, refuse } from "../../core/errors.js";
import type { Int } from "../../core/integers.js";
import type { Numbers } from "../../core/numbers.js";
import type { Values } from "../../core/options.js";
import type { Form, Name } from "../../core/shape.js";
import { float64s } from "../../core/slab.js";
import { Names, type PerNode } from "../../input/names.js";
import {
  ANY_NUMBER,
  type Range,
  columnAt,
  columnFrom,
  listAt,
  numberAt,
  objectAt,
  wholeAt,
} from "../../input/validate.js";
import { entriesAt, nameEntries, sizesAt } from "../bipartite/input.js";
import type { Layout, MatchingColumns } from "../bipartite/shape.js";
import { columnCountOf, goalOf } from "./matrix.js";
import { COST } from "./rounds.js";
import type {
  ASSIGN_GOALS,
  AssignColumns,
  AssignGoal,
  AssignInput,
  AssignInstance,
  Capacities,
  CostMatrix,
} from "./shape.js";

export { COST };

export function fromMatrix(matrix: CostMatrix, range: Range, name = "matrix"): [Layout, Numbers] {
  const rowCount = matrix.length;
  const columnCount = columnCountOf(matrix, name);
  const cost = float64s(rowCount * columnCount);
  const { least } = range;
  let plain = true;
  for (let row = 0, at = 0; row < rowCount; row++) {
    const values = matrix[row];
    for (let column = 0; column < columnCount; column++) {
      const value = values[column];
      if (typeof value === "number" && value >= least) cost[at++] = value;
      else plain = false;
    }
  }
  const rowOf = (i: number): number => Math.floor(i / columnCount);
  return [
    { rowCount, columnCount },
    plain
      ? cost
      : columnFrom(
          cost.length,
          (i) => matrix[rowOf(i)][i % columnCount],
          (i) => `${name}[${rowOf(i)}][${i % columnCount}]`,
          range,
        ),
  ];
}

function costsAt(input: CostMatrix | AssignInput | AssignColumns, range: Range): [Layout, Numbers, Form] {
  if (Array.isArray(input) || ArrayBuffer.isView(input)) return [...fromMatrix(input as CostMatrix, range), {}];
  if (!("rowCount" in objectAt(input, "the input"))) {
    const { entries } = input as AssignInput;
    const [layout, form] = nameEntries(entries, "entries", 3, input as AssignInput);
    return [
      layout,
      columnFrom(
        entries.length,
        (i) => entries[i][2],
        (i) => `entries[${i}][2]`,
        range,
      ),
      form,
    ];
  }
  const columns = input as AssignColumns;
  const layout: Layout = columns.rows || columns.columns ? entriesAt(columns as MatchingColumns) : sizesAt(columns);
  return [
    layout,
    columnAt(columns.cost, "cost", range, layout.rows?.length ?? layout.rowCount * layout.columnCount),
    { isColumnar: true },
  ];
}

const PAIR_COUNT: Range = { least: 0, most: Infinity, words: "a whole number of 0 or more, or Infinity" };

function countAt(value: unknown, where: string): number {
  const count = Number(numberAt(value, where, PAIR_COUNT));
  return Math.floor(count) === count ? count : refuse(where, PAIR_COUNT.words, value);
}

/** A row or column that an object or a Map leaves out keeps its capacity of 1. */
function capacitiesAt(
  given: Capacities,
  field: string,
  count: number,
  names: Name[] | undefined,
): number | Float64Array {
  if (typeof given !== "object") return countAt(given, field);
  if (!names || Array.isArray(given) || ArrayBuffer.isView(given))
    return Float64Array.from(listAt(given as number[], field, count), (value, position) =>
      countAt(value, `${field}[${position}]`),
    );
  const values = new Names(names).addValues(given as PerNode<Name>, field, PAIR_COUNT, 1)() as Int[];
  return Float64Array.from(values, (value, position) => countAt(value, `${field}[${quote(names[position])}]`));
}

/** A pair with a row or column that is no longer there cannot be kept. */
function keptPairs(keep: NonNullable<AssignGoal["keep"]>, { rowCount, columnCount }: Layout, form: Form): Set<number> {
  const sides = [form.rows, form.columns].map((names) => names && new Names(names));
  const kept = new Set<number>();
  listAt(keep, "keep").forEach((pair, k) => {
    const [row, column] = listAt(pair, `keep[${k}]`, 2).map(
      (position, side) => sides[side]?.add(position, `keep[${k}]`) ?? wholeAt(position, `keep[${k}]`),
    );
    if (row < rowCount && column < columnCount) kept.add(row * columnCount + column);
  });
  return kept;
}

export function toAssignInstance(
  input: CostMatrix | AssignInput | AssignColumns,
  goal: Values<typeof ASSIGN_GOALS>,
): [AssignInstance, Form] {
  const { maximize, partial, costLimit } = goalOf(Boolean(goal.maximize), Boolean(goal.partial), goal.costLimit);
  const [{ rowCount, columnCount, rows, columns }, cost, form] = costsAt(input, maximize ? ANY_NUMBER : COST);
  const instance: AssignInstance = { rowCount, columnCount, rows, columns, cost, maximize, partial, costLimit };
  const { rowCapacities, columnCapacities, keep } = goal as AssignGoal;
  if (rowCapacities !== undefined)
    instance.rowCapacity = capacitiesAt(rowCapacities, "rowCapacities", rowCount, form.rows);
  if (columnCapacities !== undefined)
    instance.columnCapacity = capacitiesAt(columnCapacities, "columnCapacities", columnCount, form.columns);
  if (keep !== undefined) instance.keep = keptPairs(keep, instance, form);
  return [instance, form];
}
