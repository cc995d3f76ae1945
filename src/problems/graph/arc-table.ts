// Reads a table with an arc per row by its plan.
import { type Int, tabulate } from "../../core/integers.js";
import type { Numbers } from "../../core/numbers.js";
import type { Draft } from "../../formats/tables/draft.js";
import { Spellings } from "../../formats/tables/names.js";
import type { Origin } from "../../formats/tables/output.js";
import { columnWith } from "../../formats/tables/plan.js";
import { UNLIMITED, says } from "../../formats/tables/vocabulary.js";
import { FORBIDDEN_CELL } from "../../formats/tables/words.js";

export class ArcTable {
  readonly names = new Spellings();
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly origin: Origin;

  constructor(private readonly draft: Draft) {
    const { table, plan } = draft;
    const tails = columnWith(plan, "from");
    const heads = columnWith(plan, "to");
    this.origin = { table, nameColumns: [tails, heads] };
    this.from = new Int32Array(table.rows.length);
    this.to = new Int32Array(table.rows.length);
    draft.meaningOf = (cell) => (says(UNLIMITED, cell) ? "inf" : "");
    table.rows.forEach((row, arc) => {
      const isTooLong = table.header && table.sheet === undefined && row.cells.length > table.header.cells.length;
      if (isTooLong && !draft.given.has(row.cells.length - 1) && !draft.isSaved)
        table.fail(
          "expected no cell beyond the last heading; a name or number with a comma needs quotes",
          row,
          row.cells.length - 1,
        );
      this.from[arc] = this.names.add(table.text(row, tails, "a node's name"));
      this.to[arc] = this.names.add(table.text(row, heads, "a node's name"));
    });
  }

  /** NetworkX takes an attribute that an edge lacks to have its usual value, such as 0 for a cost. */
  usual(value: number): number | undefined {
    return this.draft.table.source.headings ? value : undefined;
  }

  /** `absent` stands in for an empty cell or a missing column, if given. An arc with a word for "no" has only zeros. */
  numbers(role: string, what: string, test: (value: Int, arc: number) => boolean, absent?: number): Numbers {
    const { table, plan, values } = this.draft;
    const column = columnWith(plan, role);
    return tabulate(this.from.length, (arc) => {
      const row = table.rows[arc];
      if (row.given && values.some((each) => row.cells[each] === FORBIDDEN_CELL)) return 0;
      const isUnlimited =
        role === "capacity" && /^\D/.test(row.cells[column] ?? "") && says(UNLIMITED, row.cells[column]);
      return isUnlimited ? Infinity : table.number(row, column, what, (value) => test(value, arc), absent);
    });
  }

  /** Where no heading says which way the arcs go, they agree with the sources if none of them leads into one. */
  confirmDirection(isSource: (node: number) => boolean): void {
    const { draft, from, to } = this;
    const columns = draft.with("from", "to");
    if (to.some(isSource) || !from.some(isSource))
      draft.doubt(`no heading says which of ${draft.names(columns)} is where an arc starts`, { columns });
  }
}

interface Arcs {
  from: Int32Array;
  to: Int32Array;
  capacity: Numbers;
  cost?: Numbers;
  lower?: Numbers;
}

/** An arc as a sentence: "North mill → Bakery carries up to 0.125 at 4 each". */
export function arcSentence(
  { from, to, capacity, cost, lower }: Arcs,
  arc: number,
  names: string[],
  arrow = "→",
): string {
  const least = lower?.[arc] ? `at least ${lower[arc]}` : "";
  const unlimited = least ? "" : "any amount";
  const most = capacity[arc] === Infinity ? unlimited : `up to ${capacity[arc]}`;
  const amount = [least, most].filter(Boolean).join(" and ");
  return `${names[from[arc]]} ${arrow} ${names[to[arc]]} carries ${amount}${cost ? ` at ${cost[arc]} each` : ""}`;
}
