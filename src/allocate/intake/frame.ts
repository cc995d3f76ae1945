// Finds where a form's export has its headings, which may take several rows.
import type { Row } from "../../formats/tables/cells.js";
import { type FoundFrame, type FrameHints, differsFromBelow, findFrame, frameAt } from "../../formats/tables/frames.js";
import { FILLER, isFromAndTo, isImportRow, spellsOut } from "../../formats/tables/headings.js";
import type { Table } from "../../formats/tables/table.js";
import { says } from "../../formats/tables/vocabulary.js";
import type { Catalogue } from "./catalogue.js";
import { exporterOf } from "./exporters/apply.js";
import type { Marks } from "./marks.js";
import { hasRankWord, rankInWords } from "./ranks.js";
import { HEADINGS } from "./vocabulary.js";

const { name, firstName, lastName, person, personId, email, time, aside, rank, capacity } = HEADINGS;

export function isAnswersHeading(cell: string): boolean {
  const patterns = [name, firstName, lastName, person, personId, email, time, aside, rank, capacity];
  const isShort = cell.length < 60 && !cell.includes("@");
  return isShort && (hasRankWord(cell) || patterns.some((pattern) => says(pattern, cell)));
}

/** Whether a row goes on with the headings above it, as in a poll with a row of days and a row of times. */
function continuesHeadings(table: Table, upper: Row, row: Row, looks: FrameHints): boolean {
  if (isImportRow(row) || spellsOut(upper, row) || isFromAndTo(upper, row)) return true;
  if (row.cells.some((cell) => says(FILLER, cell))) return true;
  if (row.cells[0] && row.cells[0] !== upper.cells[0]) return false;
  const own = table.columns.filter((column) => row.cells[column] && row.cells[column] !== upper.cells[column]);
  const isUnderSpan = (column: number): boolean =>
    !upper.cells[column] || upper.cells[column] === upper.cells[column - 1];
  const isOverMarks = (column: number): boolean =>
    !looks.isValue?.(row.cells[column]) && differsFromBelow(table, row, column, looks);
  const namesPart = (column: number): boolean =>
    rankInWords(row.cells[column]) !== undefined || !looks.isValue?.(row.cells[column]);
  return own.some(isOverMarks) || (own.some(isUnderSpan) && own.every(namesPart));
}

/** `named` is the row that `--header` names. */
export function answersFrame(table: Table, catalogue: Catalogue, marks: Marks, named?: Row): FoundFrame {
  const looks: FrameHints = {
    isHeading: (cell) => catalogue.find(cell) === undefined && (isAnswersHeading(cell) || /^(from|von)$/i.test(cell)),
    isValue: (cell) => marks.of(cell) !== undefined,
    mayBeNumbered: true,
  };
  const { exporter, row: signs } = exporterOf(table) ?? {};
  const next = (row: Row): Row | undefined => table.all[table.all.indexOf(row) + 1];
  const second = signs && next(signs);
  // Below a row of codes come the headings, and not yet a date.
  const labels = exporter?.hasCodes && second && !/\d/.test(second.cells[0]) && !isImportRow(second) ? second : signs;
  const frame = findFrame(table, looks, named && named !== signs ? named : labels);
  const top = table.all.find(({ line }) => line === frame.header);
  // A first row that names known options, as those below it do, is an answer.
  const namesOptions = ({ cells }: Row): boolean =>
    cells.some((cell) => catalogue.known && catalogue.tryList(cell)?.length);
  if ((!top || frame.doubt) && table.all.slice(0, 2).every(namesOptions)) return { header: 0 };
  if (!top) return frame;
  if (exporter?.headingRows)
    return { header: top.line, headerRows: next(top)?.cells[0] === "" ? exporter.headingRows : 1 };
  const rows = [top];
  for (let row = next(top); rows.length < 3 && row && next(row); row = next(row)) {
    if (!continuesHeadings(table, rows[rows.length - 1], row, looks)) break;
    rows.push(row);
  }
  // Under headings that tell the columns apart by themselves, a second row holds only units or hints.
  const above = table.columns.filter((column) => rows[1]?.cells[column]).map((column) => top.cells[column]);
  const areDistinct = above.every((heading) => heading && !/\d/.test(heading)) && new Set(above).size === above.length;
  const isUnits = frameAt(table, top).firstRow !== undefined && areDistinct;
  return rows.length > 1 && !isUnits ? { header: top.line, headerRows: rows.length } : frame;
}
