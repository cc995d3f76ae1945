import type { Graph } from "../../core/graph.js";
import type { Int } from "../../core/integers.js";
import type { Rows } from "../../core/report.js";
import { type Origin, type Part, type Sheet, besideRows, currenciesOf } from "../../formats/tables/output.js";
import { RESULT, says } from "../../formats/tables/vocabulary.js";
import { asDecimal } from "../../input/decimals.js";
import type { Labelled } from "../shared/labels.js";
import { type AsksSensitivity, type Bound, ranked } from "../shared/sensitivity.js";

/**
 * The columns that an earlier result added to the table. They start with the same two headings as the new ones, since
 * a lone column such as "flow" may be the user's own.
 */
function earlierResult({ table }: Origin, [first, second]: string[]): number[] {
  const start = table.columns.findIndex(
    (column) => table.heading(column) === first && table.heading(column + 1) === second,
  );
  if (start < 0) return [];
  const rest = table.columns.slice(start);
  const end = rest.findIndex((column) => !says(RESULT, table.heading(column)));
  return end < 0 ? rest : rest.slice(0, end);
}

/** The input's table with more cells beside each arc. Any other input gets a table made of `own`. */
export function arcSheet(
  network: Graph & Labelled,
  own: Record<string, ArrayLike<Int> | undefined>,
  headings: string[],
  more: (arc: number) => (string | number)[],
): Sheet {
  const { from, to, names, origin } = network;
  if (origin) {
    const stale = earlierResult(origin, headings);
    const isKept = (_: unknown, column: number): boolean => !stale.includes(column);
    const rows = besideRows(origin, headings, more, ["from", "to", ...Object.keys(own)]);
    return {
      name: "Arcs",
      rows: rows.map((row) => row.filter(isKept)),
      currencies: currenciesOf(origin).filter(isKept),
    };
  }
  const cell = (value: Int = 0): string | number => (value === Infinity ? "inf" : asDecimal(value));
  const rows = Array.from(from, (tail, arc) => [
    ...[tail, to[arc]].map((node) => names?.[node] ?? node + 1),
    ...Object.values(own).map((column) => cell(column?.[arc])),
    ...more(arc),
  ]);
  return { name: "Arcs", rows: [["from", "to", ...Object.keys(own), ...headings], ...rows] };
}

const RANKED = "Worth widening";

export function parts({ sensitivityOf }: AsksSensitivity): Part[] {
  const isOurs: Part["isOurs"] = ([headings]) =>
    /,flow,(in minimum cut,gain without its limit|(line \w+,)?one more unit (saves|earns),plan holds from cost,plan holds up to cost)$/.test(
      headings.join(),
    );
  return [{ name: RANKED, isWritten: sensitivityOf !== undefined, isOurs }];
}

/** The rows of the arcs that are worth widening, the best first. */
export function rankedSheet({ rows, currencies }: Sheet, arcs: Rows | undefined, values: Bound[]): Sheet {
  return { name: RANKED, currencies, rows: [rows[0], ...ranked(values).map((k) => rows[1 + (arcs?.values[k] ?? k)])] };
}
