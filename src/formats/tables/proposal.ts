// A reading that is not certain, as an error and as text.
import { InputError, quote } from "../../core/errors.js";
import { flagsText } from "../../core/options.js";
import { capitalised, listed } from "../../core/words.js";
import type { ShownReading, ShownTable, ShownWord } from "./shown.js";

/** Of a table with more columns than this, only these and the ones in doubt are printed. */
const MOST_COLUMNS = 24;

const brief = (text: string, length: number): string =>
  text.replace(/\s+/g, " ").replace(new RegExp(`^(.{${length - 1}}).{2,}$`, "u"), "$1…");

export function meaningText({ meaning }: ShownWord): string {
  return { "": "not known", no: "no (forbidden)", option: "an option" }[meaning] ?? meaning;
}

function tableLines(table: ShownTable, doubted: Set<number>): string[] {
  const shown = table.columns.filter((_, column) => column < MOST_COLUMNS || doubted.has(column));
  const grid = shown.map(({ letters, heading, role, list, cells }) => [
    letters,
    brief(heading, 32),
    `${role || "?"}${list ? ` for ${list}` : ""}`,
    cells.map((cell) => brief(cell, 20)).join(" | "),
  ]);
  const widths = [0, 1, 2].map((k) => Math.max(...grid.map((cells) => cells[k].length)));
  const words = table.words.filter(
    ({ text, meaning }) => parseFloat(text.replace(/^\p{Sc}/u, "")) !== Number(meaning || NaN),
  );
  const lines = [
    ...grid.map((cells) => cells.map((cell, k) => cell.padEnd(widths[k] ?? 0)).join("  ")),
    ...(shown.length < table.columns.length ? ["and further columns"] : []),
    ...(words.length > 0
      ? [`Words: ${words.map((word) => `${quote(word.text)} is ${meaningText(word)}`).join("; ")}.`]
      : []),
    ...table.sentences,
    ...table.remarks,
  ];
  return [
    `${table.file} (${table.form})${table.summary && `: ${table.summary}`}`,
    ...lines.map((line) => `  ${line.trimEnd()}`),
  ];
}

/** Every table with its columns, words and first rows, and then the doubts. */
export function readingLines({ tables, doubts }: ShownReading): string[] {
  const doubtedIn = ({ key }: ShownTable): Set<number> =>
    new Set(doubts.flatMap(({ table, columns = [] }) => (table === key ? columns : [])));
  return [
    ...tables.flatMap((table) => [...tableLines(table, doubtedIn(table)), ""]),
    ...(doubts.length > 0 ? ["In doubt:", ...doubts.map(({ says }) => `  ${capitalised(says)}.`)] : []),
  ];
}

/** The flags that would change what is in doubt. */
function flagLines({ tables, doubts }: ShownReading): string[] {
  const lines = tables.flatMap(({ key, columns, roles, words, menus, rows }) => {
    const own = doubts.filter(({ table }) => table === key);
    if (own.length === 0) return [];
    const column = columns[own.find((doubt) => doubt.columns)?.columns?.[0] ?? -1]?.address;
    const word = words.find(({ meaning }) => meaning === "" || meaning === "option") ?? words.at(0);
    const row = rows.find(({ line }) => own.some((doubt) => doubt.line === line));
    const choices = menus
      .filter(({ name }) => name === "layout" || own.some(({ menu }) => menu === name))
      .flatMap(({ name, choices }) =>
        name === "layout"
          ? `--layout ${listed(choices, ({ says }) => says, 10, "or")}`
          : choices.flatMap(({ says, flags }) => flagsText(flags) && `${flagsText(flags)}  (${says})`),
      );
    return [
      ...choices.filter(Boolean),
      `${flagsText({ column: `${column ?? `${key === "main" ? "" : `${key}:`}COLUMN`}=ROLE` })}  (${roles.join(", ")})`,
      ...(word ? [`${flagsText({ word: `${word.text}=MEANING` })}  (no, empty or a number)`] : []),
      ...(row ? [flagsText({ skipRow: row.address })] : []),
    ];
  });
  return lines.map((line) => `  ${line}`);
}

/** The reading of the tables is not certain, so it is not solved unseen. */
export class Proposal extends InputError {
  declare reading: ShownReading;

  /** `fault` is what stopped the reading, if it cannot be solved as it is shown. */
  constructor(reading: ShownReading, fault?: InputError) {
    const [{ table, line = 1, columns }] = reading.doubts;
    const file = reading.tables.find(({ key }) => key === table)?.file;
    const lines = [
      fault?.message ?? "this reading is a proposal, and is not solved unseen.",
      "",
      ...readingLines(reading),
      "",
      fault
        ? "These flags change the reading, and --as-shown then accepts it:"
        : "--as-shown accepts this reading. These flags change it:",
      ...flagLines(reading),
    ];
    super(lines.join("\n"), fault?.place ?? { file, line, column: columns && columns[0] + 1 });
    this.reading = reading;
  }
}
