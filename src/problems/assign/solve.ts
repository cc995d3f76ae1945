import type { Numbers } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { positions } from "../../core/report.js";
import type { RowsAndColumns } from "../../engines/assignment/assignment.js";
import { denseAssignment } from "../../engines/assignment/dense-assignment.js";
import { plainText } from "../../input/decimals.js";
import { pairRows } from "../bipartite/input.js";
import type { Entries } from "../bipartite/shape.js";
import { solveWithCapacities } from "./capacities.js";
import { solveEntries } from "./entries.js";
import { solveMatrix } from "./matrix.js";
import { type AssignInstance, type AssignReport, type Assigned, hasCapacities } from "./shape.js";

export function answerLine({ alternatives, errorBound }: AssignReport): string | undefined {
  return alternatives?.map(({ total }) => (errorBound === undefined ? plainText(total) : total)).join(" ");
}

export function reportOf(found: Assigned | RowsAndColumns): AssignReport {
  if ("rows" in found)
    return {
      answer: "INFEASIBLE",
      solution: {},
      certificate: { rows: positions(found.rows), columns: positions(found.columns) },
    };
  const { value, errorBound, rowPrices, columnPrices, pairPrice, cover } = found;
  const rows = cover && positions(cover.rows);
  const columns = cover && positions(cover.columns);
  return {
    answer: value,
    errorBound,
    solution: { pairs: pairRows(found.columnOfRow, rowPrices.length) },
    certificate: { rowPrices, columnPrices, pairPrice, rows, columns },
  };
}

export function solve(instance: AssignInstance, monitor: ProgressMonitor): AssignReport {
  if (instance.keep || hasCapacities(instance)) return solveWithCapacities(instance, monitor);
  if (instance.rows) return reportOf(solveEntries(instance as AssignInstance & Entries, monitor));
  const { cost, rowCount, columnCount } = instance;
  const rows: Numbers[] = [];
  while (rows.length < rowCount) rows.push(cost);
  return reportOf(solveMatrix({ rows, columnCount, stride: columnCount }, instance, denseAssignment, monitor));
}
