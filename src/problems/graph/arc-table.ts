// Reads a table with an arc per row by its plan.
import { type Int, tabulate } from "../../core/integers.js";
import type { Numbers } from "../../core/numbers.js";
import { Spellings } from "../../formats/tables/names.js";
import type { Origin } from "../../formats/tables/output.js";
import { type TablePlan, columnWith, usedColumns } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import { UNLIMITED, says } from "../../formats/tables/vocabulary.js";

export class ArcTable {
  readonly names = new Spellings();
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly origin: Origin;

  constructor(
    private readonly table: Table,
    private readonly plan: TablePlan,
  ) {
    table.frame(plan);
    table.refuseErrors(usedColumns(plan));
    const tails = columnWith(plan, "from");
    const heads = columnWith(plan, "to");
    this.origin = { table, nameColumns: [tails, heads] };
    this.from = new Int32Array(table.rows.length);
    this.to = new Int32Array(table.rows.length);
    table.rows.forEach((row, arc) => {
      if (table.header && table.sheet === undefined && row.cells.length > table.header.cells.length)
        table.fail(
          "expected no cell beyond the last heading; a name or number with a comma needs quotes",
          row,
          row.cells.length - 1,
        );
      this.from[arc] = this.names.add(table.text(row, tails, "a node's name"));
      this.to[arc] = this.names.add(table.text(row, heads, "a node's name"));
    });
  }

  has(role: string): boolean {
    return columnWith(this.plan, role) >= 0;
  }

  /** `absent` stands in for an empty cell or a missing column, if given. */
  numbers(role: string, what: string, test: (value: Int, arc: number) => boolean, absent?: number): Numbers {
    const { table } = this;
    const column = columnWith(this.plan, role);
    return tabulate(this.from.length, (arc) => {
      const row = table.rows[arc];
      const isUnlimited =
        role === "capacity" && /^\D/.test(row.cells[column] ?? "") && says(UNLIMITED, row.cells[column]);
      return isUnlimited ? Infinity : table.number(row, column, what, (value) => test(value, arc), absent);
    });
  }
}

/** The first arc as a sentence: "North mill → Bakery carries up to 0.125 at 4 each". */
export function arcSentence(
  {
    from,
    to,
    capacity,
    cost,
    lower,
  }: { from: Int32Array; to: Int32Array; capacity: Numbers; cost?: Numbers; lower?: Numbers },
  names: string[],
  arrow = "→",
): string | undefined {
  if (from.length === 0) return undefined;
  const least = lower?.[0] ? `at least ${lower[0]}` : "";
  const unlimited = least ? "" : "any amount";
  const most = capacity[0] === Infinity ? unlimited : `up to ${capacity[0]}`;
  const amount = [least, most].filter(Boolean).join(" and ");
  return `${names[from[0]]} ${arrow} ${names[to[0]]} carries ${amount}${cost ? ` at ${cost[0]} each` : ""}`;
}
