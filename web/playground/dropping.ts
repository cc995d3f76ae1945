// Where each dropped file goes in a problem's draft.
import { chunksOf } from "../../src/formats/bytes.js";
import { plainWords } from "../../src/formats/tables/vocabulary.js";
import { readWorkbook } from "../../src/formats/tables/workbook.js";
import { CAPACITY, DEMAND, FROM, SUPPLY, TO } from "../../src/problems/graph/words.js";
import { fitsClues } from "../../src/problems/shared/clues.js";
import type { Problem } from "../../src/problems/shared/problem.js";
import type { Dropped } from "../shared/files.js";
import { isFormExport } from "./drafts.js";
import { fileInput, withNewInput } from "./editor.js";
import type { Draft } from "./protocol.js";

/** A larger file is not opened here, only to look at its headings. */
const MOST_BYTES_TO_LOOK_AT = 500_000;
/** A node's name, its supply, its demand and its capacity. */
const MOST_NODE_COLUMNS = 4;

async function headingsOf({ name, bytes }: Dropped): Promise<string[][]> {
  const isWorkbook = bytes[0] === 0x50 && bytes[1] === 0x4b;
  if (isWorkbook && bytes.length > MOST_BYTES_TO_LOOK_AT) return [];
  const start = isWorkbook ? bytes : bytes.subarray(0, bytes.lastIndexOf(10, 4000) + 1 || 4000);
  const sheets = await readWorkbook({ name, chunks: chunksOf(start) }, {}).catch(() => []);
  return sheets.map(({ rows }) => {
    const [top = [], ...below] = rows.map(({ cells }) => cells).filter(({ length }) => length > 1);
    // A transport table has a column of supplies too, but ends in a row of demands.
    return fitsClues(DEMAND, plainWords(below.at(-1)?.[0] ?? "")) ? [] : top;
  });
}

function listsNodes(headings: string[]): boolean {
  const has = (clues: RegExp[]): boolean => headings.some((heading) => fitsClues(clues, plainWords(heading)));
  return headings.length <= MOST_NODE_COLUMNS && has([...SUPPLY, ...DEMAND, ...CAPACITY]) && !(has(FROM) && has(TO));
}

/** Throws a message for people if a file is a form's export, which must not be stored. */
export async function withFiles(problem: Problem, draft: Draft, files: Dropped[]): Promise<[Draft, notice?: string]> {
  const takesNodes = problem.options?.nodes;
  let next = draft;
  let notice: string | undefined;
  let mainName: string | undefined;
  for (const file of files) {
    const sheets = await headingsOf(file);
    const upload = { name: file.name, data: new Blob([file.bytes]) };
    const isTable = sheets.some((headings) => headings.some((heading) => /\p{L}{3}/u.test(heading)));
    if (sheets.some((headings) => isFormExport(headings.join())) || (problem.contest && isTable))
      throw new Error(
        `${file.name} is no input of this problem, and was not opened. To share out places, use the organiser's page.`,
      );
    if (takesNodes && sheets.length > 0 && sheets.every(listsNodes)) {
      const { text, upload: isKept } = await fileInput(upload);
      next = { ...next, files: { ...next.files, nodes: { ...upload, text: isKept ? undefined : text } } };
      notice = `${file.name} is taken as the table of nodes.`;
    } else if (mainName) notice = `${file.name} is not used, since ${mainName} is the input.`;
    else [next, mainName] = [withNewInput(problem, next, await fileInput(upload)), file.name];
  }
  return [next, notice];
}
