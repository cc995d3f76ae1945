// From a change to a reading, as it is shown, to the flags that say the same.
import type { Flags, ShownColumn, ShownRow, ShownTable, ShownWord } from "../../core/reading.js";

export type {
  Choice,
  Doubt,
  Menu,
  ShownColumn,
  ShownReading,
  ShownRow,
  ShownTable,
  ShownWord,
} from "../../core/reading.js";

const beforeLastEquals = (entry: string): string => entry.slice(0, entry.lastIndexOf("="));

/** What an entry of a repeatable flag speaks of. A new entry takes the place of an old one about the same thing. */
const SUBJECTS: Record<string, (entry: string) => string> = {
  column: beforeLastEquals,
  word: beforeLastEquals,
  header: (entry) => entry.replace(/\d+$/, ""),
  sheet: (entry) => entry.slice(entry.indexOf(":") + 1),
  skipRow: (entry) => entry,
  require: (entry) => entry,
};

function entriesOf(value: Flags[string]): string[] {
  return [value ?? []].flat().map(String);
}

/** The flags with these changes. A change to `undefined` takes its flag away. */
export function withFlags(flags: Flags, changes: Flags): Flags {
  const changed = { ...flags, ...changes };
  for (const [key, subjectOf] of Object.entries(SUBJECTS)) {
    if (changes[key] === undefined) continue;
    const added = entriesOf(changes[key]);
    // There is one main sheet, and it has no key before its name.
    const areMainSheets = (...both: string[]): boolean => key === "sheet" && !both.join().includes(":");
    const isReplaced = (old: string): boolean =>
      added.some((entry) => subjectOf(entry) === subjectOf(old) || areMainSheets(entry, old));
    changed[key] = [...entriesOf(flags[key]).filter((old) => !isReplaced(old)), ...added];
  }
  const isSet = (value: Flags[string]): boolean => entriesOf(value).length > 0;
  return Object.fromEntries(Object.entries(changed).filter(([, value]) => isSet(value)));
}

/** A role that only one column may have is taken back from any other that the user gave it to. */
export function withRole(flags: Flags, table: ShownTable, { address }: ShownColumn, role: string): Flags {
  const rivals = table.shared.includes(role) ? [] : table.columns.map((other) => `${other.address}=${role}`);
  const column = entriesOf(flags.column).filter((entry) => !rivals.includes(entry));
  return withFlags({ ...flags, column }, { column: [`${address}=${role}`] });
}

/** The meanings "" and "option" take back what the user said of the word. */
export function withWord(flags: Flags, { text }: ShownWord, meaning: string): Flags {
  const word = entriesOf(flags.word).filter((entry) => beforeLastEquals(entry) !== text);
  return withFlags({ ...flags, word }, ["", "option"].includes(meaning) ? {} : { word: [`${text}=${meaning}`] });
}

export function withRowSkipped(flags: Flags, { address }: ShownRow, isSkipped: boolean): Flags {
  const skipRow = entriesOf(flags.skipRow).filter((entry) => entry !== address);
  return withFlags({ ...flags, skipRow }, isSkipped ? { skipRow: [address] } : {});
}
