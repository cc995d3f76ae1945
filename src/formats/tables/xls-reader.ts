// The binary workbooks of Excel 97 to 2003, by SheetJS.
import { type CellObject, type WorkBook, type WorkSheet, read } from "@e965/xlsx";
import { InputError } from "../../core/errors.js";
import { type Cells, type Row, fillMerged, limitSpan, toRow } from "./cells.js";
import { type Value, booleanValue, numberFormat, numberValue } from "./stored-values.js";

function valueOf({ t: type, v: value, z: format, w: shown }: CellObject, epoch: number): Value {
  if (type === "e") return { text: shown ?? "#N/A", type: "error" };
  if (typeof value === "number") return numberValue(String(value), numberFormat(0, String(format ?? "General")), epoch);
  return typeof value === "boolean" ? booleanValue(value) : { text: String(value ?? "") };
}

function rowsOf(file: string, sheet: WorkSheet, epoch: number): Row[] {
  const rows = Array.from((sheet["!data"] ?? []) as (CellObject[] | undefined)[], (cells = [], k) => {
    limitSpan(file, k + 1, cells.length);
    const values = cells.map((cell) => valueOf(cell, epoch));
    return toRow(
      k + 1,
      values.map(({ text }) => text),
      values.map(({ type }) => type),
    );
  });
  fillMerged(
    rows,
    (sheet["!merges"] ?? []).map(({ s, e }) => ({ top: s.r + 1, left: s.c, bottom: e.r + 1, right: e.c })),
  );
  return rows;
}

export function readXls(file: string, bytes: Uint8Array): Cells[] {
  let book: WorkBook;
  try {
    book = read(bytes, { dense: true, cellNF: true, cellStyles: true, cellFormula: false });
  } catch {
    throw new InputError("expected a workbook, found one that has a password or is damaged; save it as plain xlsx", {
      file,
    });
  }
  const epoch = book.Workbook?.WBProps?.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return book.SheetNames.map((sheet, k) => ({
    file,
    sheet,
    form: "xls",
    hidden: Boolean(book.Workbook?.Sheets?.[k]?.Hidden),
    hiddenRowCount: book.Sheets[sheet]["!rows"]?.filter(({ hidden }) => hidden).length,
    rows: rowsOf(file, book.Sheets[sheet], epoch),
  }));
}
