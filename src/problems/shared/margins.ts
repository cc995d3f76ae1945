import type { Row } from "../../formats/tables/cells.js";
import type { Table } from "../../formats/tables/table.js";
import { TOTAL, fitsClues, plainWords, says } from "../../formats/tables/vocabulary.js";
import { CAPACITY, DEMAND, SUPPLY } from "../graph/words.js";

const CLUES = { supply: [...SUPPLY, CAPACITY[0]], demand: DEMAND };

/** The column of amounts, if a table with these headings has supplies along one edge and demands along the other. */
export function findMargins(table: Table, header: Row): { column: number; role: "supply" | "demand" } | undefined {
  const labels = table.all.slice(-2).map(({ cells }) => cells.find(Boolean) ?? "");
  const label = plainWords(labels.filter((text) => !says(TOTAL, text)).pop() ?? "");
  for (const [role, opposite] of [
    ["supply", "demand"],
    ["demand", "supply"],
  ] as const) {
    const column = header.cells.findLastIndex((cell) => fitsClues(CLUES[role], plainWords(cell)));
    const hasEnds = header.cells.some((cell, k) => k > 0 && /^(to|target|destination)$/.test(plainWords(cell)));
    if (column > 1 && !hasEnds && fitsClues(CLUES[opposite], label)) return { column, role };
  }
  return undefined;
}
