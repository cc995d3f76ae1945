// Finds what each dropped file is: answers, options, groups, a class list, a published result or a project.
import {
  type Project,
  type TableFile,
  type TableRole,
  looksLikeProject,
  readProject,
} from "../../../src/allocate/intake/project.js";
import { isResultHeader } from "../../../src/allocate/intake/published.js";
import { rankInWords } from "../../../src/allocate/intake/ranks.js";
import { HEADINGS } from "../../../src/allocate/intake/vocabulary.js";
import { chunksOf } from "../../../src/formats/bytes.js";
import { type Row, filledCount } from "../../../src/formats/tables/cells.js";
import { TOP_ROWS } from "../../../src/formats/tables/frames.js";
import { Table } from "../../../src/formats/tables/table.js";
import { says } from "../../../src/formats/tables/vocabulary.js";
import { readWorkbook } from "../../../src/formats/tables/workbook.js";
import type { Dropped } from "../../shared/files.js";
import type { Job, Sheet } from "../job.js";
import type { Arrival, Arrived } from "../protocol.js";

const ABOUT_A_PERSON = [HEADINGS.name, HEADINGS.firstName, HEADINGS.lastName, HEADINGS.email, HEADINGS.person];
/** The cells of a grid of choices are ranks, ticks or short words such as "maybe". */
const LONGEST_MARK = 5;

/** The first row with several cells, since titles may stand above it. */
export function headerOf({ all, width }: Table): Row {
  return all.slice(0, TOP_ROWS).find((row) => filledCount(row) > Math.min(1, width - 1)) ?? all[0];
}

function isAbout(patterns: RegExp[]): (heading: string) => boolean {
  return (heading) => patterns.some((pattern) => says(pattern, heading));
}

/** A person may need places or units too, but only beside their choices: a column of options, or a grid of marks. */
function mayHoldChoices(table: Table, header: Row): boolean {
  const isKnown = isAbout([...ABOUT_A_PERSON, HEADINGS.places, HEADINGS.units, HEADINGS.group, HEADINGS.aside]);
  const others = table.columns.filter((column) => !isKnown(header.cells[column] ?? ""));
  const rows = table.all.filter(({ line }) => line > header.line);
  const holdsMarks = (column: number): boolean =>
    rows.every(({ cells }) => (cells[column] ?? "").length <= LONGEST_MARK);
  return (
    others.some((column) => says(HEADINGS.option, header.cells[column] ?? "")) || others.filter(holdsMarks).length > 1
  );
}

function roleOf(table: Table): TableRole {
  if (table.all.slice(0, TOP_ROWS).some(isResultHeader)) return "published";
  const header = headerOf(table);
  const headings = header.cells.filter(Boolean);
  const has = (pattern: RegExp): boolean => headings.some((heading) => says(pattern, heading));
  const asksForChoices = headings.some(
    (heading) => rankInWords(heading) !== undefined || /choice|wish|prefer/i.test(heading),
  );
  const limits = headings.filter(isAbout([HEADINGS.capacity, HEADINGS.minimum]));
  const own = headings.filter((heading) => !says(HEADINGS.notOwnName, heading));
  const isOfPeople =
    own.some(isAbout(ABOUT_A_PERSON)) &&
    limits.every(isAbout([HEADINGS.places, HEADINGS.units])) &&
    !has(HEADINGS.slot) &&
    (own.some(isAbout([HEADINGS.email, HEADINGS.person])) || mayHoldChoices(table, header));
  if (limits.length > 0 && !asksForChoices && !isOfPeople)
    return says(HEADINGS.group, headings[0]) && !has(HEADINGS.option) ? "groups" : "options";
  const isClassList =
    headings.some(isAbout(ABOUT_A_PERSON)) && headings.every(isAbout([...ABOUT_A_PERSON, HEADINGS.aside]));
  if (!asksForChoices && isClassList) return "people";
  if (table.width === 1) return says(HEADINGS.option, headings[0]) ? "options" : "people";
  const isNamesWithNumbers = table.width === 2 && table.all.slice(1).every((row) => table.isNumber(row, 1));
  const isTimetable = !asksForChoices && says(HEADINGS.option, headings[0]) && has(HEADINGS.slot);
  return isNamesWithNumbers || isTimetable ? "options" : "answers";
}

function sheetOf(table: Table): Sheet {
  const { cells: headings } = headerOf(table);
  return {
    name: table.sheet,
    headings: table.columns.map((column) => headings[column] ?? ""),
    rows: table.all.map(({ line, cells }) => ({ line, cells })),
  };
}

/** A workbook that holds answers may hold the other tables too. */
async function look(file: TableFile): Promise<Arrived> {
  const book = await readWorkbook({ name: file.name, chunks: chunksOf(file.bytes) }, {});
  const tables = book.map((cells) => new Table(cells));
  const roles = tables.map(roleOf);
  const role = (["published", "answers", "options"] as const).find((each) => roles.includes(each)) ?? roles[0];
  const sheets = [...new Set([tables[roles.indexOf(role)], ...tables])].map(sheetOf);
  return { role, table: { ...file, sheets } };
}

/** A table that only the project's own settings can read is kept without its cells. */
async function jobOf({ tables, late = [], ...project }: Project): Promise<Omit<Job, "id">> {
  const tableOf = (file: TableFile): Promise<Arrived["table"]> =>
    look(file).then(
      ({ table }) => table,
      () => ({ ...file, sheets: [] }),
    );
  const { answers, ...sides } = tables;
  const entries = Object.entries(sides).map(async ([role, file]) => [role, await tableOf(file)] as const);
  return {
    ...project,
    answers: await Promise.all([...(answers ? [answers] : []), ...late].map(tableOf)),
    tables: Object.fromEntries(await Promise.all(entries)),
    accepted: [],
  };
}

export async function sortFiles(files: Dropped[]): Promise<Arrival> {
  const arrival: Arrival = { files: [], faults: [] };
  for (const file of files) {
    const { name, bytes } = file;
    try {
      if (!looksLikeProject(bytes)) arrival.files.push(await look(file));
      else if (arrival.project)
        arrival.faults.push(`${name} is not opened, since the page shows one project at a time.`);
      else arrival.project = { name, job: await jobOf(readProject({ name, chunks: chunksOf(bytes) })) };
    } catch (error) {
      arrival.faults.push(`${name}: ${(error as Error).message}.`);
    }
  }
  return arrival;
}
