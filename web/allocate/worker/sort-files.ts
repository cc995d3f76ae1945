// Finds what each dropped file is: answers, options, groups, a class list, a published result or a project.
import { looksLikeProject, readProject, type TableRole } from "../../../src/allocate/intake/project.js";
import { rankInWords } from "../../../src/allocate/intake/ranks.js";
import { isResultHeader } from "../../../src/allocate/intake/published.js";
import { HEADINGS } from "../../../src/allocate/intake/vocabulary.js";
import { chunksOf } from "../../../src/formats/bytes.js";
import { filledCount } from "../../../src/formats/tables/cells.js";
import { TOP_ROWS } from "../../../src/formats/tables/frames.js";
import { fold } from "../../../src/formats/tables/names.js";
import { Table } from "../../../src/formats/tables/table.js";
import { says } from "../../../src/formats/tables/vocabulary.js";
import { readWorkbook } from "../../../src/formats/tables/workbook.js";
import type { Dropped } from "../../shared/files.js";
import type { Sorted } from "../protocol.js";

const ABOUT_A_PERSON = [HEADINGS.name, HEADINGS.firstName, HEADINGS.lastName, HEADINGS.email, HEADINGS.person];

function headingsOf({ all, width }: Table): string[] {
  return (all.slice(0, TOP_ROWS).find((row) => filledCount(row) > Math.min(1, width - 1)) ?? all[0]).cells.filter(
    Boolean,
  );
}

function roleOf(table: Table): TableRole {
  if (table.all.slice(0, TOP_ROWS).some(isResultHeader)) return "published";
  const headings = headingsOf(table);
  const has = (pattern: RegExp): boolean => headings.some((heading) => says(pattern, heading));
  const isAbout = (patterns: RegExp[]) => (heading: string) => patterns.some((pattern) => says(pattern, heading));
  const asksForChoices = headings.some(
    (heading) => rankInWords(heading) !== undefined || /choice|wish|prefer/i.test(heading),
  );
  const limits = headings.filter(isAbout([HEADINGS.capacity, HEADINGS.minimum]));
  // A person may need places or units too, but beside their choices.
  const isOfPeople =
    has(HEADINGS.email) ||
    (headings.some(isAbout(ABOUT_A_PERSON)) &&
      limits.every(isAbout([HEADINGS.places, HEADINGS.units])) &&
      headings.length > 2 &&
      !has(HEADINGS.slot));
  if (limits.length > 0 && !asksForChoices && !isOfPeople)
    return says(HEADINGS.group, headings[0]) && !has(HEADINGS.option) ? "groups" : "options";
  if (
    !asksForChoices &&
    headings.some(isAbout(ABOUT_A_PERSON)) &&
    headings.every(isAbout([...ABOUT_A_PERSON, HEADINGS.aside]))
  )
    return "people";
  if (table.width === 1) return says(HEADINGS.option, headings[0]) ? "options" : "people";
  const isNamesWithNumbers = table.width === 2 && table.all.slice(1).every((row) => table.isNumber(row, 1));
  return isNamesWithNumbers || (!asksForChoices && says(HEADINGS.option, headings[0]) && has(HEADINGS.slot))
    ? "options"
    : "answers";
}

/** A workbook that holds answers may hold the other tables too. */
async function look({
  name,
  bytes,
}: Pick<Dropped, "name"> & { bytes: Uint8Array }): Promise<{ role: TableRole; headings: string[] }> {
  const tables = (await readWorkbook({ name, chunks: chunksOf(bytes) }, {})).map((cells) => new Table(cells));
  const roles = tables.map(roleOf);
  const role = (["published", "answers", "options"] as const).find((each) => roles.includes(each)) ?? roles[0];
  return { role, headings: headingsOf(tables[roles.indexOf(role)]).map(fold) };
}

export async function sortFile(file: Dropped): Promise<Sorted> {
  try {
    if (!looksLikeProject(file.bytes)) return { file, ...(await look(file)) };
    const project = readProject({ name: file.name, chunks: chunksOf(file.bytes) });
    return { project, headings: project.tables.answers ? (await look(project.tables.answers)).headings : [] };
  } catch (error) {
    return { file, fault: (error as Error).message };
  }
}
