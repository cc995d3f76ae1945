// The one question about a reading that is not certain, as a terminal asks it.
import * as prompts from "@clack/prompts";
import { InputError } from "../core/errors.js";
import { type Flags, flagsText } from "../core/options.js";
import type { ShownReading, ShownTable } from "../core/reading.js";
import { meaningText, readingLines } from "../formats/tables/proposal.js";
import { withFlags, withRole, withRowSkipped, withWord } from "../formats/tables/shown.js";
import { STDERR, note, printLines, printable } from "./terminal.js";

/** Standard output is for the answer alone. */
const output = process.stderr;

/** A thing to pick, and what picking it does. */
type Pickable<Value> = [label: string, value: Value, hint?: string];

/** Undefined if the user goes back with Escape or Ctrl-C. */
async function pick<Value>(message: string, items: Pickable<Value>[], initial = 0): Promise<Value | undefined> {
  const options = items.map(([label, , hint], value) => ({
    value,
    label: printable(label),
    hint: hint && printable(hint),
  }));
  const picked = await prompts.select({
    message: printable(message),
    options,
    initialValue: Math.max(0, initial),
    maxItems: 12,
    output,
  });
  return prompts.isCancel(picked) ? undefined : items[picked][1];
}

async function changeRole(flags: Flags, table: ShownTable, inDoubt = 0): Promise<Flags | undefined> {
  const column = await pick(
    "Which column?",
    table.columns.map((own) => [`${own.letters}  ${own.heading}: ${own.role || "?"}`, own, own.cells.join(" | ")]),
    inDoubt,
  );
  const roles = table.roles.map((role): Pickable<string> => [role, role, role === "other" ? "not used" : undefined]);
  const role =
    column && (await pick(`What is ${column.heading || column.letters}?`, roles, table.roles.indexOf(column.role)));
  return column && role ? withRole(flags, table, column, role) : undefined;
}

async function changeWord(flags: Flags, { words }: ShownTable): Promise<Flags | undefined> {
  const word = await pick(
    "Which word?",
    words.map((own) => [`${own.text}: ${meaningText(own)}`, own]),
    words.findIndex(({ meaning }) => meaning === ""),
  );
  if (!word) return undefined;
  const meaning = await prompts.text({
    message: printable(`What does ${word.text} mean? Type a number, no (forbidden) or empty`),
    validate: (text = "") =>
      /^(no|empty|inf|-?\d+(\.\d+)?)$/.test(text) ? undefined : "Expected a number, no or empty.",
    output,
  });
  return prompts.isCancel(meaning) ? undefined : withWord(flags, word, meaning);
}

async function changeRow(flags: Flags, { rows }: ShownTable): Promise<Flags | undefined> {
  const row = await pick(
    "Which row?",
    rows.map((own) => [
      `${own.address}${own.isSkipped ? " (skipped)" : ""}: ${own.cells.join(" | ").slice(0, 60)}`,
      own,
    ]),
  );
  return row && withRowSkipped(flags, row, !row.isSkipped);
}

type Change = () => Promise<Flags | undefined>;

/** What the user can change in one table. */
function changesOf(flags: Flags, { tables, doubts }: ShownReading, table: ShownTable): Pickable<Change>[] {
  const own = doubts.filter((doubt) => doubt.table === table.key);
  const where = tables.length > 1 ? ` (${table.sheet ?? table.file})` : "";
  const menus = table.menus.map(({ name, label, choices }): Pickable<Change> => {
    const chosen = choices.findIndex(({ isChosen }) => isChosen);
    const change: Change = async () => {
      const picked = await pick(
        label,
        choices.map((choice) => [choice.says, choice.flags]),
        chosen,
      );
      return picked && withFlags(flags, picked);
    };
    const mark = own.some(({ menu }) => menu === name) ? " (in doubt)" : "";
    return [`${label}: ${choices[chosen]?.says ?? "?"}${where}${mark}`, change];
  });
  const word: Pickable<Change> = [`Change a word's meaning${where}`, () => changeWord(flags, table)];
  return [
    [
      `Change a column's role${where}`,
      () => changeRole(flags, table, own.find(({ columns }) => columns)?.columns?.[0]),
    ],
    ...(table.words.length > 0 ? [word] : []),
    ...menus,
    [`Skip a row${where}`, () => changeRow(flags, table)],
  ];
}

/**
 * Shows a reading and lets the user change it, until they accept it. `read` gives the reading under other flags. Returns
 * the flags that say the same.
 */
export async function confirmReading(
  given: Flags,
  first: ShownReading,
  read: (flags: Flags) => Promise<ShownReading>,
): Promise<Flags> {
  let flags = given;
  let reading = first;
  const show = (): void =>
    printLines(STDERR, [
      ...readingLines(reading),
      ...(reading.fault ? [`It cannot be solved so: ${reading.fault}`] : []),
    ]);
  show();
  for (;;) {
    const accept: Pickable<"accept">[] = reading.fault ? [] : [["Yes, solve it", "accept"]];
    const changes = reading.tables.flatMap((table) => changesOf(flags, reading, table));
    const action = await pick<Change | "accept">(reading.fault ? "What should change?" : "Is this reading right?", [
      ...accept,
      ...changes,
    ]);
    if (action === undefined)
      throw new InputError("the reading was not accepted, so nothing is solved", { file: first.tables[0].file });
    if (action === "accept") break;
    const changed = await action();
    if (!changed) continue;
    try {
      reading = await read(changed);
      flags = changed;
      show();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      note(`That change is not made: ${error.message}`);
    }
  }
  if (reading.doubts.length > 0) flags = { ...flags, asShown: true };
  const isNew = (key: string, value: unknown): boolean => ![given[key]].flat().includes(value as string);
  const added = Object.entries(flags).map(([key, value]) => [key, [value].flat().filter((each) => isNew(key, each))]);
  note(`These flags say the same: ${flagsText(Object.fromEntries(added) as Flags)}`);
  return flags;
}
