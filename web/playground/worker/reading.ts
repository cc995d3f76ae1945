// What the real reader makes of a draft: its instance, where a file fits, and what a new input contradicts.
import Papa from "papaparse";
import { type Input, readInput } from "../../../src/commands/run.js";
import {
  type Draft,
  MAIN,
  type Table,
  type Upload,
  mainTable,
  optionOf,
  withFile,
  withFlags,
  withoutTable,
} from "../draft.js";
import type { Calls } from "../protocol.js";
import { flagName } from "../../../src/core/options.js";
import { type Source, chunksOf } from "../../../src/formats/bytes.js";
import type { Hooks } from "../../../src/formats/tables/options.js";
import { readWorkbook } from "../../../src/formats/tables/workbook.js";
import type { Problem } from "../../../src/problems/shared/problem.js";
import { type Fault, faultOf } from "../../shared/fault.js";
import { sniff } from "../../../src/formats/sniff.js";
import { unpacked } from "../../../src/formats/unpack.js";

async function open({ name, data }: Upload): Promise<Source> {
  return { name, chunks: chunksOf(new Uint8Array(await data.arrayBuffer())) };
}

/** An empty table is one that has yet to be typed. */
export function tablesInUse({ files }: Draft): [string, Table][] {
  return Object.entries(files).filter(([, { text }]) => text?.trim() !== "");
}

export async function readDraft(problem: Problem, draft: Draft, hooks: Hooks): Promise<Input> {
  const given: Record<string, unknown> = { ...draft.flags };
  for (const [key, table] of tablesInUse(draft)) {
    const option = optionOf(key);
    const source = await open(table);
    given[option] = problem.options?.[option].kind === "tables" ? [given[option] ?? [], source].flat() : source;
  }
  return readInput(problem, await open(mainTable(draft)), given, hooks);
}

function faultIn(problem: Problem, draft: Draft): Promise<Fault | undefined> {
  return readDraft(problem, draft, { note: () => undefined }).then(() => undefined, faultOf);
}

/** A question, or a flag that is missing, does not speak against a file. */
function isAgainst(fault: Fault | undefined): boolean {
  return fault !== undefined && !fault.readings && !fault.file?.startsWith("--");
}

async function placesOf(problem: Problem, draft: Draft, table: Table): Promise<string[]> {
  const sides = Object.entries(problem.options ?? {}).flatMap(([key, { kind }]) => (kind === "tables" ? key : []));
  const isTable = async (): Promise<boolean> =>
    (await sniff(await unpacked(await open(table)), "dimacs"))[1] === "table";
  if (sides.length === 0 || !(await isTable().catch(() => false))) return [MAIN];
  const places: string[] = [];
  const alone = withFile(problem, { text: "", flags: {}, files: {} }, MAIN, table);
  const asInput = await faultIn(problem, alone);
  const isPlainInput = !isAgainst(asInput) && !asInput?.readings;
  if (!isAgainst(asInput)) places.push(MAIN);
  const before = await faultIn(problem, { ...draft, files: {} });
  for (const side of sides) {
    const fault = await faultIn(problem, withFile(problem, { ...draft, files: {} }, side, table));
    // If the reading stops as it did without the table, it has not come to it.
    const isReached = !fault || fault.message !== before?.message;
    if (isReached && !isAgainst(fault) && !(isPlainInput && fault?.readings)) places.push(side);
  }
  return places;
}

/** The input is placed first, since the other tables fit only beside it. */
export async function place(problem: Problem, given: Draft, files: Table[]): ReturnType<Calls["place"]> {
  let draft = given;
  let open = files;
  const placed: [string, string][] = [];
  for (const wantsMain of [true, false]) {
    const fitting: [Table, string][] = [];
    for (const table of open) {
      const places = await placesOf(problem, draft, table);
      if (places.length === 1 && (places[0] === MAIN) === wantsMain) fitting.push([table, places[0]]);
    }
    for (const [table, where] of wantsMain && fitting.length > 1 ? [] : fitting) {
      draft = (await settle(problem, withFile(problem, draft, where, table))).draft;
      placed.push([table.name, where]);
      open = open.filter((other) => other !== table);
    }
  }
  return { draft, placed, open };
}

export async function settle(problem: Problem, given: Draft): ReturnType<Calls["settle"]> {
  const { options = {} } = problem;
  const tied = Object.keys(given.flags).filter((key) => options[key].isOfInput);
  if (!given.isFresh || tied.length + Object.keys(given.files).length === 0)
    return { draft: { ...given, isFresh: false }, dropped: [] };
  const without = (own: Draft, keys: string[]): Draft =>
    withFlags(own, { ...own.flags, ...Object.fromEntries(keys.map((key) => [key, undefined])) });
  const bare = await faultIn(problem, Object.keys(given.files).reverse().reduce(withoutTable, without(given, tied)));
  if (bare && !bare.file?.startsWith("--")) return { draft: given, dropped: [] };
  // An input that is whole as it stands has its own say.
  const dropped = bare ? [] : tied;
  let draft = without(given, dropped);
  for (let fault = await faultIn(problem, draft); fault && !fault.readings; fault = await faultIn(problem, draft)) {
    const { file } = fault;
    const flag = tied.find((key) => key in draft.flags && flagName(key) === file);
    const table = Object.keys(draft.files).find((key) =>
      [draft.files[key].name, flagName(optionOf(key))].includes(file ?? ""),
    );
    if (flag) dropped.push(flag);
    else if (table) dropped.push(draft.files[table].name);
    else break;
    draft = flag ? without(draft, [flag]) : withoutTable(draft, table as string);
  }
  return { draft, dropped };
}

export async function sheetText(file: Upload, sheet?: string, encoding?: string): Promise<string> {
  const sheets = await readWorkbook(await open(file), { encoding });
  const { rows } = sheets.find((own) => own.sheet === sheet) ?? sheets[0];
  return `${Papa.unparse(
    rows.map(({ cells }) => cells),
    { delimiter: "\t", newline: "\n" },
  )}\n`;
}
