// Cells that the user corrects without touching the file.

import { quote } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { columnLetters, type Cells } from "./cells.js";

/** `Rooms!B7=text`. The sheet is the first unless it is named. */
const CORRECTION = /^(?:(.*?)!)?([A-Z]{1,2})([1-9]\d*)=(.*)$/s;

export function correctionText(
  key: string,
  sheet: string | undefined,
  line: number,
  column: number,
  text: string,
): string {
  return `${key}:${sheet === undefined ? "" : `${sheet}!`}${columnLetters(column)}${line}=${text}`;
}

export function corrected(sheets: Cells[], correction: string): Cells[] {
  const [, name, letters, line, text] =
    CORRECTION.exec(correction) ??
    refuseFlag("--cell", `expected CELL=TEXT, such as B7=Chess, found ${quote(correction)}`);
  const sheet = name === undefined ? sheets[0] : sheets.find((own) => own.sheet === name);
  const at = sheet?.rows.findIndex((row) => row.line === Number(line)) ?? -1;
  if (!sheet || at < 0)
    return refuseFlag("--cell", `expected a cell in a row of the table, found ${quote(correction)}`);
  const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  const row = sheet.rows[at];
  const cells = Array.from({ length: Math.max(row.cells.length, column + 1) }, (_, k) =>
    k === column ? text.trim() : (row.cells[k] ?? ""),
  );
  while (cells.at(-1) === "") cells.pop();
  const stored = row.stored?.map((kind, k) => (k === column ? undefined : kind));
  const rows = sheet.rows.map((other) => (other === row ? { ...row, cells, stored } : other));
  return sheets.map((other) => (other === sheet ? { ...sheet, rows } : other));
}
