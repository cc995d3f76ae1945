import { type Int, isInfinite } from "../../core/integers.js";
import type { Decimal } from "../../core/numbers.js";
import { type Rows, positions } from "../../core/report.js";
import { toDecimal, unitsToNumber } from "../../input/decimals.js";

/** `null` stands for no bound. */
export type Bound = Decimal | null;

/** The arcs to ask about, if any: a list, or all of them. */
export interface AsksSensitivity {
  sensitivityOf?: number[] | "all";
}

export function boundOf(units: Int, places: number, isFloating: boolean): Bound {
  return isInfinite(units) ? null : (isFloating ? unitsToNumber : toDecimal)(units, places);
}

/** Runs an analysis for the arcs that were asked about. The result names them unless they are all. */
export function forAskedArcs<T>(
  { sensitivityOf, from }: AsksSensitivity & { from: Int32Array },
  run: (arcs: number[]) => T,
): (T & { arcs?: Rows }) | undefined {
  if (!sensitivityOf) return undefined;
  return sensitivityOf === "all"
    ? { ...run([...from.keys()]), arcs: undefined }
    : { arcs: positions(sensitivityOf), ...run(sensitivityOf) };
}

/** The positions of the values other than 0, the largest first. */
export function ranked(values: Bound[]): number[] {
  const size = (k: number): number => Number(values[k] ?? Number.MAX_VALUE);
  return [...values.keys()].filter((k) => values[k] !== 0).sort((a, b) => size(b) - size(a));
}

/** Cells for a table of all arcs, from lists that go with the arcs that were asked about. */
export function cellsByArc(arcs: Rows | undefined, columns: Bound[][]): (arc: number) => (string | number)[] {
  const places = arcs && new Map(arcs.toList().map((arc, k) => [arc, k]));
  return (arc) => {
    const k = places ? places.get(arc) : arc;
    return columns.map((values) => (k === undefined ? "" : (values[k] ?? "no bound")));
  };
}
