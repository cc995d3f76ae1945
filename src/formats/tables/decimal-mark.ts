import { quote } from "../../core/errors.js";
import type { Row } from "./cells.js";
import type { Draft } from "./draft.js";
import { type DecimalMark, type WrittenNumber, splitNumber, valueOf } from "./numbers.js";
import type { Table } from "./table.js";

interface Evidence {
  shown: Set<DecimalMark>;
  hasWholeNumbers: boolean;
  /** The first number with a point, and the first with a comma, that may have either mark. */
  open: Map<string, { row: Row; column: number; number: WrittenNumber }>;
}

function gather(table: Table, columns: number[]): Evidence {
  const evidence: Evidence = { shown: new Set(), hasWholeNumbers: false, open: new Map() };
  for (const row of table.rows) {
    for (const column of columns) {
      const text = row.cells[column];
      if (!text || row.stored?.[column] !== undefined) continue;
      if (!text.includes(".") && !text.includes(",")) {
        evidence.hasWholeNumbers = true;
        continue;
      }
      const number = splitNumber(text);
      if (!number?.mark) continue;
      const sign = number.body.includes(".") ? "." : ",";
      if (number.mark !== "either") evidence.shown.add(number.mark);
      else if (!evidence.open.has(sign)) evidence.open.set(sign, { row, column, number });
    }
  }
  return evidence;
}

/** What the kind of file says of a number such as 1,250, when no other number shows the mark. */
function customaryMark(
  { source }: Table,
  { body, unit }: WrittenNumber,
  hasWholeNumbers: boolean,
): DecimalMark | undefined {
  const usualCurrency = /^$|[$£¥%]/.test(unit);
  if (body.includes(",")) {
    if (source.delimiter === ";") return "comma";
    return source.delimiter === "," && usualCurrency ? "point" : undefined;
  }
  // A sheet that shows 1.250 as a decimal would show its whole numbers as 800.000.
  const isPasted = source.delimiter === "\t" && hasWholeNumbers && body.endsWith("0");
  return source.delimiter === ";" || isPasted || !usualCurrency ? undefined : "point";
}

/** The decimal mark of the numbers in these columns. Other columns count only if these do not show it. */
export function findDecimalMark(draft: Draft, columns: number[]): DecimalMark | undefined {
  const { table } = draft;
  const { shown, open, hasWholeNumbers } = gather(table, columns);
  if (shown.size === 1) return [...shown][0];
  if (open.size === 0) return undefined;
  const elsewhere = gather(table, table.columns).shown;
  const marks = [...open.values()].map(({ number }) => customaryMark(table, number, hasWholeNumbers));
  const all = marks.includes(undefined) ? elsewhere : [...marks, ...elsewhere];
  const agreed = new Set(shown.size > 1 ? [] : all);
  if (agreed.size === 1) return [...agreed][0];
  const [{ row, column, number }] = open.values();
  const proposed = table.source.delimiter === ";" ? "comma" : "point";
  draft.doubt(`${quote(row.cells[column])} may be a decimal or over a thousand`, { menu: "decimal" });
  const choices = (["point", "comma"] as const).map((decimal) => ({
    says: String(valueOf(number, decimal)),
    flags: { decimal },
    isChosen: decimal === proposed,
  }));
  draft.offer("decimal", `${quote(row.cells[column])} is`, choices);
  return proposed;
}
