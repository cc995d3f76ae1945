// Finds which sheet or file holds the choices, the options, the groups and the class list.
import { refuseFlag } from "../../core/options.js";
import type { Source } from "../../formats/bytes.js";
import { numberedKey } from "../../formats/tables/draft.js";
import type { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { exactly, says } from "../../formats/tables/vocabulary.js";
import type { AllocateSettings } from "./options.js";

const SHEETS = {
  options: exactly(
    "options|projects|workshops|courses|activities|clubs|shifts|stock|products|places|capacities|capacity",
    "optionen|projekte|kurse|ags|ateliers|opciones|talleres|opcoes|oficinas|定員",
  ),
  groups: exactly("groups|supervisors|rooms|teachers|group capacities|gruppen|groupes|grupos"),
  people: exactly("class ?list|roster|register|klassenliste|名簿"),
};
const CHOICES_SHEET = /choice|response|answer|preference|bid|wish|antwort|wunsch|wahl|reponse|respuesta|resposta|回答/;

type Side = keyof typeof SHEETS;
export type Tables = { main: Table; added: Table[] } & Partial<Record<Side, Table>>;

const isNamed =
  (pattern: RegExp) =>
  ({ sheet }: Table): boolean =>
    sheet !== undefined && says(pattern, sheet);

function hasCapacities({ sheet, all, source }: Table): boolean {
  return (
    sheet !== "Lists" &&
    !source.hidden &&
    all.slice(0, 3).some(({ cells }) => cells.some((cell) => /^capacity$/i.test(cell)))
  );
}

/** The sheets that are likeliest to hold answers. A sheet of notes has a single column. */
function likelyAnswers(book: Table[]): Table[] {
  const unnamed = book.filter((table) => !Object.values(SHEETS).some((pattern) => isNamed(pattern)(table)));
  const plain = unnamed.filter((table) => !hasCapacities(table));
  return [...unnamed.filter(isNamed(CHOICES_SHEET)), ...plain.filter(({ width }) => width > 1), ...plain];
}

/** The main table, and the others, which come from their flags or else from sheets of the same workbook. */
export async function findTables(reader: TableReader<AllocateSettings>, source: Source): Promise<Tables> {
  const { settings } = reader;
  const book = await reader.open(source, "main");
  const main = reader.mainTable(book, likelyAnswers(book));
  const taken = [main];
  const find = async (key: Side): Promise<Table | undefined> => {
    const own = settings[key] ? await reader.open(settings[key], key) : undefined;
    const open = own ?? book.filter((table) => !taken.includes(table));
    const isUnnamed = (table: Table): boolean => !Object.values(SHEETS).some((pattern) => isNamed(pattern)(table));
    const mayHaveLimits = key !== "people" && (own !== undefined || !settings.options);
    const limits = open.filter((table) => mayHaveLimits && isUnnamed(table) && hasCapacities(table));
    const likely = [...open.filter(isNamed(SHEETS[key])), ...limits.sort((a, b) => b.width - a.width), ...(own ?? [])];
    const [table] = reader.sheetsFor(key, open, likely);
    taken.push(table);
    return table;
  };
  const tables = { main, options: await find("options"), groups: await find("groups"), people: await find("people") };
  if (tables.groups && !tables.options)
    refuseFlag("--groups", "groups need --options, whose table says which group each option is in");
  const added: Table[] = [];
  for (const [k, file] of (settings.add ?? []).entries()) {
    const key = numberedKey("add", k);
    const own = await reader.open(file, key);
    const visible = likelyAnswers(own).filter((table) => !table.source.hidden);
    added.push(reader.sheetsFor(key, own, [...own.filter(({ sheet }) => sheet === main.sheet), ...visible, ...own])[0]);
  }
  return { ...tables, added };
}
