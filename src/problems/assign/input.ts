import { refuse, refuseAt } from "../../core/errors.js";
import type { Int } from "../../core/integers.js";
import { MAX_ARCS } from "../../core/limits.js";
import type { Numbers } from "../../core/numbers.js";
import type { Form } from "../../core/shape.js";
import { float64s } from "../../core/slab.js";
import {
  ANY_NUMBER,
  FINITE,
  type Range,
  columnAt,
  columnFrom,
  listAt,
  numberAt,
  objectAt,
} from "../../input/validate.js";
import { entriesAt, nameEntries, sizesAt } from "../bipartite/input.js";
import type { Layout, MatchingColumns } from "../bipartite/shape.js";
import type { AssignColumns, AssignGoal, AssignInput, AssignInstance, CostMatrix } from "./shape.js";

const COST: Range = {
  least: -1.7976931348623157e308,
  most: Infinity,
  words: "a number, or Infinity to forbid the pair",
};

function fromMatrix(matrix: CostMatrix, range: Range): [Layout, Numbers] {
  const rowCount = matrix.length;
  const columnCount = rowCount && listAt(matrix[0], "matrix[0]").length;
  if (rowCount * columnCount > MAX_ARCS) refuse("the matrix", `at most ${MAX_ARCS} entries`, rowCount * columnCount);
  const cost = float64s(rowCount * columnCount);
  const { least } = range;
  let plain = true;
  for (let row = 0, at = 0; row < rowCount; row++) {
    const values =
      matrix[row]?.length === columnCount ? matrix[row] : listAt(matrix[row], `matrix[${row}]`, columnCount);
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
          (i) => `matrix[${rowOf(i)}][${i % columnCount}]`,
          range,
        ),
  ];
}

function costsAt(input: CostMatrix | AssignInput | AssignColumns, range: Range): [Layout, Numbers, Form] {
  if (ArrayBuffer.isView(input) || (Array.isArray(input) && typeof input[0] === "number"))
    refuseAt(
      "the input",
      "expected a list of rows, found a flat list of costs; pass it as { rowCount, columnCount, cost }",
    );
  if (Array.isArray(input)) return [...fromMatrix(input, range), {}];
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

/** A limit that nothing reaches asks for as many pairs as can be made. */
export function goalOf(
  maximize: boolean,
  partial: boolean,
  limit: Int | undefined,
): Pick<AssignInstance, "maximize" | "partial" | "costLimit"> {
  const boundless = limit === (maximize ? -Infinity : Infinity);
  const costLimit = limit === undefined || boundless ? undefined : numberAt(limit, "the cost limit", FINITE);
  if (partial && costLimit !== undefined) refuse("the cost limit", "none for a partial assignment", limit);
  return { maximize, partial: partial || boundless, costLimit };
}

export function toAssignInstance(
  input: CostMatrix | AssignInput | AssignColumns,
  goal: AssignGoal,
): [AssignInstance, Form] {
  const { maximize, partial, costLimit } = goalOf(Boolean(goal.maximize), Boolean(goal.partial), goal.costLimit);
  const [{ rowCount, columnCount, rows, columns }, cost, form] = costsAt(input, maximize ? ANY_NUMBER : COST);
  return [{ rowCount, columnCount, rows, columns, cost, maximize, partial, costLimit }, form];
}
