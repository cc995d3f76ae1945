import { IndexColumn, NumberColumn } from "../../core/column.js";
import { type Int, isInfinite } from "../../core/integers.js";
import type { Numbers } from "../../core/numbers.js";
import { refuseFlag } from "../../core/options.js";
import type { Source } from "../../formats/bytes.js";
import { readAssignmentFile } from "../../formats/dimacs.js";
import { MatrixFile } from "../../formats/matrix-market.js";
import { sniff } from "../../formats/sniff.js";
import { toUnits, exactPlaces } from "../../input/decimals.js";
import { readPlainMatrix } from "../bipartite/plain.js";
import { validateGoal } from "../shared/goal.js";
import { goalOf } from "./matrix.js";
import type { AssignSettings } from "./options.js";
import type { AssignProblem, Costs } from "./shape.js";

function readCost({ scanner }: MatrixFile, maximize: boolean): Int {
  const value = scanner.number("a cost");
  return value === -Infinity && !maximize
    ? scanner.fail("expected a cost, or inf to forbid the pair, found -inf")
    : value;
}

/** A forbidden pair's mirror is forbidden too. */
function mirror({ skew }: MatrixFile, value: Int): Int {
  return skew && !isInfinite(value) ? -value || 0 : value;
}

function readCoordinates(file: MatrixFile, maximize: boolean): Costs {
  const expected = file.storedCount * (file.mirrored ? 2 : 1);
  const rows = new IndexColumn(expected);
  const columns = new IndexColumn(expected);
  const cost = new NumberColumn(expected);
  const push = (row: number, column: number, value: Int): void => {
    rows.push(row);
    columns.push(column);
    cost.push(value);
  };
  while (file.next()) {
    const value = readCost(file, maximize);
    push(file.row, file.column, value);
    if (file.mirrored && file.row !== file.column) push(file.column, file.row, mirror(file, value));
  }
  const entries = { rows: rows.finish(), columns: columns.finish() };
  file.noteRepeats(entries.rows, entries.columns, "the best of its costs counts, and not their sum");
  return { rowCount: file.rowCount, columnCount: file.columnCount, ...entries, cost: cost.finish() };
}

/** Among floating costs, a long whole number such as a penalty of 1e18 is the double that prints as it. */
function asDoublesIfFloating(cost: Numbers): Numbers {
  if (!Array.isArray(cost) || exactPlaces([cost]) !== undefined) return cost;
  // Converting a bigint is slow, and a penalty is one value many times over.
  const nearest = new Map<bigint, number>();
  const doubles = new Float64Array(cost.length);
  for (let i = 0; i < cost.length; i++) {
    const value = cost[i] as Int;
    if (typeof value === "bigint" && !nearest.has(value)) {
      if (toUnits(Number(value), 0) !== value) return cost as Int[];
      nearest.set(value, Number(value));
    }
    doubles[i] = typeof value === "bigint" ? (nearest.get(value) as number) : value;
  }
  return doubles;
}

function readArray(file: MatrixFile, maximize: boolean): Costs {
  const { rowCount, columnCount, mirrored, skew } = file;
  const column = new NumberColumn(file.storedCount);
  while (file.next()) column.push(readCost(file, maximize));
  const stored = asDoublesIfFloating(column.finish());
  const cost = Array.isArray(stored)
    ? new Array<Int>(rowCount * columnCount).fill(0)
    : new Float64Array(rowCount * columnCount);
  for (let c = 0, at = 0; c < columnCount; c++) {
    for (let r = mirrored ? c + Number(skew) : 0; r < rowCount; r++, at++) {
      if (mirrored) cost[c * columnCount + r] = mirror(file, stored[at]);
      cost[r * columnCount + c] = stored[at];
    }
  }
  return { rowCount, columnCount, cost };
}

export async function read(given: Source, settings: AssignSettings): Promise<AssignProblem> {
  validateGoal(settings);
  const maximize = Boolean(settings.maximize);
  const { best, costLimit: limit } = settings;
  if (limit === (maximize ? Infinity : -Infinity)) refuseFlag("--cost-limit", `expected a number, found ${limit}`);
  if (settings.partial && limit !== undefined)
    refuseFlag("--cost-limit", "expected this flag or --partial, found both");
  const { rowCapacity, columnCapacity } = settings;
  const further = (["best", "sensitivity"] as const).find((key) => settings[key]);
  if (further && (rowCapacity ?? columnCapacity) !== undefined)
    refuseFlag(
      `--${further}`,
      "this flag goes with rows and columns that are in one pair each, and not with capacities",
    );
  const [source, format] = await sniff(given, "market", [1], settings);
  const [table, seeksMost] =
    format === "table" ? await (await import("./read-table.js")).readTable(source, settings) : [];
  const goal = {
    rowCapacity,
    columnCapacity,
    ...goalOf(seeksMost ?? maximize, Boolean(settings.partial), limit),
    best,
    sensitivity: Boolean(settings.sensitivity),
  };
  if (format === "plain") return { ...readPlainMatrix(source, settings), ...goal };
  if (table) return { ...table, ...goal };
  if (format === "dimacs") return { ...readAssignmentFile(source), ...goal };
  const file = new MatrixFile(source, ["integer", "real", "double", "unsigned-integer"], settings.note);
  return { ...(file.dense ? readArray : readCoordinates)(file, maximize), ...goal };
}
