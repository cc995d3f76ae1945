// Writes the least of Office Open XML that spreadsheet programs need, packing each row as it is made.
import { Zip, ZipDeflate, strToU8 } from "fflate";
import { refuseFlag } from "../../core/options.js";
import { joinBytes } from "../bytes.js";
import { columnLetters } from "./cells.js";
import type { Currency } from "./numbers.js";
import type { Sheet } from "./output.js";

const MAX_ROWS = 1_048_576;
const MAX_COLUMNS = 16_384;
const MAX_TEXT = 32_767;
/** Excel takes no more page breaks than this. */
const MAX_BREAKS = 1026;
/** A wider sheet is printed sideways. */
const UPRIGHT_COLUMNS = 7;
const PIECE_LENGTH = 1 << 16;
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** What XML cannot hold, what it would change, and an underscore that would be read as the start of an escape. */
// eslint-disable-next-line no-control-regex -- these are what it looks for
const NEEDS_ESCAPE = /[\0-\x08\x0b-\x1f\ufffe\uffff\p{Cs}]|_(?=x[\da-fA-F]{4}(?:[_\0-\x1f\ufffe\uffff\p{Cs}]))/gu;
/** Number formats of a workbook's own start here (ECMA-376, 18.8.30). */
const FIRST_OWN_FORMAT = 164;

function escaped(text: string): string {
  return text
    .replace(NEEDS_ESCAPE, (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`)
    .replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** The number formats of a currency: with two decimal places, and for an amount that needs more. */
function formatCodes({ unit, isBefore }: Currency): string[] {
  return ["#,##0.00", "General"].map((digits) => (isBefore ? `"${unit}"${digits}` : `${digits}" ${unit}"`));
}

/** Style 0 is plain, style 1 is bold, and one follows for each number format. */
function stylesXml(codes: string[]): string {
  const ids = codes.map((_, k) => FIRST_OWN_FORMAT + k);
  const list = codes.map((code, k) => `<numFmt numFmtId="${ids[k]}" formatCode="${escaped(code)}"/>`);
  const formats = list.length > 0 ? `<numFmts count="${list.length}">${list.join("")}</numFmts>` : "";
  const styles = ids.map(
    (id) => `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`,
  );
  return `<styleSheet ${MAIN}>${formats}<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="${2 + codes.length}"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/><xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>${styles.join("")}</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;
}

/** Text goes by its number in `strings`, so none is taken for a formula or a number. */
function* sheetXml(
  { rows, currencies = [], pageBreaks = [] }: Sheet,
  strings: Map<string, number>,
  codes: string[],
): Generator<string> {
  const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), 1);
  const isTooLong = (cell: string | number): boolean => typeof cell === "string" && cell.length > MAX_TEXT;
  if (rows.length > MAX_ROWS || width > MAX_COLUMNS || rows.some((cells) => cells.some(isTooLong)))
    refuseFlag(
      "--out",
      `a workbook holds ${MAX_ROWS} rows, ${MAX_COLUMNS} columns and ${MAX_TEXT} characters a cell at most; write CSV instead`,
    );
  const letters = Array.from({ length: width }, (_, column) => columnLetters(column));
  const firstStyles = currencies.map((currency) => currency && 2 + codes.indexOf(formatCodes(currency)[0]));
  const styleOf = (cell: string | number, column: number): string => {
    const first = firstStyles[column];
    return first && typeof cell === "number" ? ` s="${first + Number(Number(cell.toFixed(2)) !== cell)}"` : "";
  };
  yield `<worksheet ${MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="A1:${letters[width - 1]}${Math.max(1, rows.length)}"/><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`;
  for (let column = 0; column < width; column++) {
    const longest = Math.max(6, ...rows.slice(0, 200).map((cells) => String(cells[column] ?? "").length));
    yield `<col min="${column + 1}" max="${column + 1}" width="${Math.min(50, longest + (currencies[column] ? 8 : 2))}" customWidth="1"/>`;
  }
  yield "</cols><sheetData>";
  for (const [index, cells] of rows.entries()) {
    const xml = cells.map((cell, column) => {
      if (cell === "") return "";
      const start = `<c r="${letters[column]}${index + 1}"${index === 0 ? ' s="1"' : styleOf(cell, column)}`;
      if (typeof cell === "number" && Number.isFinite(cell)) return `${start}><v>${cell}</v></c>`;
      if (!strings.has(String(cell))) strings.set(String(cell), strings.size);
      return `${start} t="s"><v>${strings.get(String(cell))}</v></c>`;
    });
    yield `<row r="${index + 1}">${xml.join("")}</row>`;
  }
  const breaks =
    pageBreaks.length > MAX_BREAKS ? [] : pageBreaks.map((row) => `<brk id="${row}" max="16383" man="1"/>`);
  yield `</sheetData><printOptions gridLines="1"/><pageSetup orientation="${width > UPRIGHT_COLUMNS ? "landscape" : "portrait"}" fitToHeight="0"/>`;
  if (breaks.length > 0)
    yield `<rowBreaks count="${breaks.length}" manualBreakCount="${breaks.length}">${breaks.join("")}</rowBreaks>`;
  yield "</worksheet>";
}

function* stringsXml(strings: Map<string, number>): Generator<string> {
  yield `<sst ${MAIN} uniqueCount="${strings.size}">`;
  for (const text of strings.keys()) yield `<si><t xml:space="preserve">${escaped(text)}</t></si>`;
  yield "</sst>";
}

function relationsXml(targets: [type: string, path: string][]): string[] {
  const items = targets.map(
    ([type, path], k) => `<Relationship Id="rId${k + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return [`<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`, ...items, "</Relationships>"];
}

function contentTypesXml(parts: [type: string, path: string][]): string[] {
  const override = ([type, path]: string[]): string =>
    `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  return [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>`,
    ...[["sheet.main", "workbook.xml"], ...parts].map(override),
    "</Types>",
  ];
}

function addPart(zip: Zip, name: string, xml: Iterable<string>): void {
  const entry = new ZipDeflate(name, { level: 3 });
  zip.add(entry);
  let piece = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  for (const more of xml) {
    piece += more;
    if (piece.length < PIECE_LENGTH) continue;
    entry.push(strToU8(piece));
    piece = "";
  }
  entry.push(strToU8(piece), true);
}

export function writeXlsx(sheets: Sheet[]): Uint8Array {
  const pieces: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece.slice());
  });
  const parts: [string, string][] = [
    ...sheets.map((_, k): [string, string] => ["worksheet", `worksheets/sheet${k + 1}.xml`]),
    ["styles", "styles.xml"],
    ["sharedStrings", "sharedStrings.xml"],
  ];
  const list = sheets.map(({ name }, k) => `<sheet name="${escaped(name)}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`);
  const strings = new Map<string, number>();
  const codes = [
    ...new Set(sheets.flatMap(({ currencies = [] }) => currencies.flatMap((own) => (own ? formatCodes(own) : [])))),
  ];
  addPart(zip, "[Content_Types].xml", contentTypesXml(parts));
  addPart(zip, "_rels/.rels", relationsXml([["officeDocument", "xl/workbook.xml"]]));
  addPart(zip, "xl/workbook.xml", [
    `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>`,
    ...list,
    "</sheets><definedNames>",
    ...sheets.map(
      ({ name }, k) =>
        `<definedName name="_xlnm.Print_Titles" localSheetId="${k}">'${escaped(name)}'!$1:$1</definedName>`,
    ),
    "</definedNames></workbook>",
  ]);
  addPart(zip, "xl/_rels/workbook.xml.rels", relationsXml(parts));
  addPart(zip, "xl/styles.xml", [stylesXml(codes)]);
  sheets.forEach((sheet, k) => addPart(zip, `xl/${parts[k][1]}`, sheetXml(sheet, strings, codes)));
  addPart(zip, "xl/sharedStrings.xml", stringsXml(strings));
  zip.end();
  return joinBytes(pieces);
}
