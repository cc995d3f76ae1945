import { columnLetters } from "../../formats/tables/cells.js";
import { fold } from "../../formats/tables/names.js";
import type { Answers } from "./answer.js";
import type { Roster } from "./roster.js";
import { HEADINGS } from "./vocabulary.js";

export interface Carried {
  headings: string[];
  rows: string[][];
}

/** Each person's own cells, for the result. Someone without an answer has those of the class list or the kept result. */
export function carry({ table, plan, who }: Answers, roster: Roster): Carried {
  const isSpread = plan.layout === "grid" || plan.layout === "rows";
  const kept = table.columns.filter(
    (column) =>
      !(isSpread && ["choices", "rank"].includes(plan.columns[column].role)) &&
      !HEADINGS.result.test(fold(table.heading(column))),
  );
  const headings = kept.map(
    (column) => table.heading(column) || (column === who.names[0] ? "Name" : `Column ${columnLetters(column)}`),
  );
  const nameColumn = who.names[0] ?? who.email;
  const elsewhere = (person: number, column: number): string | undefined =>
    roster
      .rowsOf(person)
      .map(
        ([other, row]) =>
          row.cells[other.header?.cells.findIndex((cell) => cell !== "" && cell === table.heading(column)) ?? -1],
      )
      .find(Boolean);
  const rows = roster.people.map(({ rows: own, name, email }, person) =>
    kept.map((column) => {
      if (own.length === 1) return own[0].cells[column] ?? "";
      if (own.length > 0)
        return [...new Set(own.map(({ cells }) => cells[column]).filter(Boolean))]
          .slice(0, ["person", "email"].includes(plan.columns[column].role) ? 1 : undefined)
          .join("; ");
      const ownName = column === nameColumn && !who.names.some((part) => elsewhere(person, part)) ? name : "";
      return elsewhere(person, column) ?? (column === who.email && email ? email : ownName);
    }),
  );
  return { headings, rows };
}
