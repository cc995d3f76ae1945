// Finds where a form's export has its headings.
import { quote } from "../../core/errors.js";
import { Ambiguity } from "../../formats/tables/ambiguity.js";
import { type Row, filledCount } from "../../formats/tables/cells.js";
import { TOP_ROWS, frameAt } from "../../formats/tables/frames.js";
import { FILLER, isFromAndTo, isImportRow, spellsOut } from "../../formats/tables/headings.js";
import { fold } from "../../formats/tables/names.js";
import type { Frame } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import { says } from "../../formats/tables/vocabulary.js";
import type { Catalogue } from "./catalogue.js";
import type { Marks } from "./marks.js";
import { hasRankWord, rankInWords } from "./ranks.js";
import { HEADINGS } from "./vocabulary.js";

const SAMPLE_ROWS = 200;
/** A first row is taken for headings if an answer would be as unlike all the others less often than this. */
const UNLIKELY = 0.02;

function namesPerson({ cells }: Row): boolean {
  const patterns = [HEADINGS.name, HEADINGS.person, HEADINGS.email, HEADINGS.time];
  return cells.some(
    (cell) => cell.length < 40 && !cell.includes("@") && patterns.some((pattern) => says(pattern, cell)),
  );
}

/** The first row that names a person's column, or is about as wide as those below it. */
function topRow({ all }: Table): Row | undefined {
  const isWide = (row: Row, index: number): boolean =>
    filledCount(row) * 2 > Math.max(...all.slice(index, index + 10).map(filledCount));
  const top = all.slice(0, TOP_ROWS);
  const named = top.findIndex((row) => filledCount(row) > 1 && namesPerson(row));
  const wide = top.findIndex((row, index) => filledCount(row) > 1 && isWide(row, index));
  return top[named >= 0 && (wide < 0 || named <= wide + 2) ? named : wide];
}

function piecesOf({ cells }: Row): string[] {
  return cells
    .slice(1)
    .flatMap((cell) => cell.split(/[;,]/))
    .map(fold)
    .filter(Boolean);
}

/** Whether a cell is no mark though those below it are, or the other way round. */
function differsInKind(row: Row, below: Row[], column: number, marks: Marks): boolean {
  const isMark = (cell: string): boolean => marks.of(cell) !== undefined;
  const values = below
    .flatMap(({ cells }) => cells[column] || [])
    .filter((cell) => marks.of(cell)?.form !== "none" || !isMark(row.cells[column] ?? ""));
  const own = row.cells[column];
  return (
    Boolean(own) &&
    marks.of(own)?.form !== "none" &&
    values.length > 0 &&
    values.filter((cell) => isMark(cell) !== isMark(own)).length > 0.8 * values.length
  );
}

/** Whether a row holds headings, and not an answer. Undefined if nothing shows. */
function holdsHeadings(top: Row, below: Row[], catalogue: Catalogue, marks: Marks): boolean | undefined {
  if (namesPerson(top) || !top.cells[0] || (below.length > 0 && isFromAndTo(top, below[0]))) return true;
  const counts = new Map<string, number>();
  for (const piece of below.flatMap(piecesOf)) counts.set(piece, (counts.get(piece) ?? 0) + 1);
  const pieces = piecesOf(top);
  if (
    pieces.some(
      (piece) =>
        !counts.has(piece) &&
        hasRankWord(piece) &&
        rankInWords(piece) !== undefined &&
        catalogue.find(piece) === undefined,
    )
  )
    return true;
  const isOption = (piece: string): boolean => catalogue.find(piece) !== undefined;
  const isAnswer = (piece: string): boolean =>
    counts.has(piece) || (isOption(piece) && [...counts.keys()].some(isOption));
  if (pieces.some((piece) => !marks.of(piece) && isAnswer(piece))) return false;
  if (top.cells.some((_, column) => differsInKind(top, below, column, marks))) return true;
  const isNumbered = pieces.length > 1 && pieces.every((piece, k) => Number(piece) === Number(pieces[0]) + k);
  if (pieces.some(isAnswer)) return isNumbered && !/\d/.test(top.cells[0]) ? undefined : false;
  if (catalogue.known || below.length === 0) return !pieces.some(isOption) || below.length > 0;
  const isHeading = (cell: string): boolean =>
    /[?\]]$/.test(cell) ||
    hasRankWord(cell) ||
    says(HEADINGS.aside, cell) ||
    (!/\d/.test(cell) && says(HEADINGS.option, cell));
  const sharesStem =
    new Set(pieces.map((piece) => piece.replace(/\d+$/, ""))).size < pieces.length &&
    !below.some((row) => /\d$/.test(row.cells[1] ?? ""));
  // Good and Turing: the share of values that came just once is the chance that the next one is new.
  const chanceOfNew =
    [...counts.values()].filter((count) => count === 1).length / [...counts.values()].reduce((a, b) => a + b, 0);
  return top.cells.some(isHeading) || sharesStem || chanceOfNew ** pieces.length < UNLIKELY ? true : undefined;
}

/** Whether a row goes on with the headings above it, as in a poll with a row of days and a row of times. */
function continuesHeadings(upper: Row, row: Row, below: Row[], marks: Marks): boolean {
  if (isImportRow(row) || spellsOut(upper, row) || isFromAndTo(upper, row)) return true;
  if (row.cells.some((cell) => says(FILLER, cell))) return true;
  if ((row.cells[0] && row.cells[0] !== upper.cells[0]) || !below.every(({ cells }) => cells[0])) return false;
  const own = [...row.cells.keys()].filter((column) => row.cells[column] && row.cells[column] !== upper.cells[column]);
  const isUnderSpan = (column: number): boolean =>
    !upper.cells[column] || upper.cells[column] === upper.cells[column - 1];
  const isOverMarks = (column: number): boolean =>
    !marks.of(row.cells[column]) && differsInKind(row, below, column, marks);
  const isRank = (column: number): boolean =>
    rankInWords(row.cells[column]) !== undefined &&
    !below.some(({ cells }) => marks.of(cells[column] ?? "")?.form === "words");
  const isOverItself = (column: number): boolean =>
    below.every(({ cells }) => !cells[column] || cells[column] === row.cells[column]);
  return own.some(isOverMarks) || (own.some(isUnderSpan) && (own.some(isRank) || own.every(isOverItself)));
}

function frameFrom(table: Table, top: Row, marks: Marks): Frame {
  const rows = table.all.slice(table.all.indexOf(top), TOP_ROWS + SAMPLE_ROWS);
  if (rows[2] && isImportRow(rows[2])) return { header: rows[1].line, headerRows: 2 };
  let count = 1;
  const isContinued = (): boolean =>
    continuesHeadings(
      rows[count - 1],
      rows[count],
      rows.slice(count + 1).filter((row, k) => k > 1 || row.cells[0]),
      marks,
    );
  while (count < 3 && rows[count + 1] && isContinued()) count++;
  const frame = frameAt(table, top);
  // Under headings that tell the columns apart by themselves, a second row holds only units or hints.
  const named = table.columns.filter((column) => rows[1]?.cells[column]).map((column) => top.cells[column]);
  const isUnits =
    frame.firstRow !== undefined &&
    named.every((heading) => heading && !/\d/.test(heading)) &&
    new Set(named).size === named.length;
  return count > 1 && !isUnits ? { header: top.line, headerRows: count } : frame;
}

/** `named` is the row that `--header` names. */
export function answersFrame(table: Table, catalogue: Catalogue, marks: Marks, named?: Row): Frame {
  const top = named ?? topRow(table);
  if (!top) return frameAt(table, undefined);
  const below = table.all.slice(table.all.indexOf(top) + 1, SAMPLE_ROWS);
  const isHeader = Boolean(named) || holdsHeadings(top, below, catalogue, marks);
  if (isHeader !== undefined) return isHeader ? frameFrom(table, top, marks) : frameAt(table, undefined);
  const readings = [
    { says: "as headings", flags: { header: String(top.line) } },
    { says: `as the answer of ${quote(top.cells[0])}`, flags: { header: "0" } },
  ];
  throw new Ambiguity(
    table.at(`row ${top.line} may hold headings or someone's choices`, top),
    readings,
    table.place(top),
  );
}
