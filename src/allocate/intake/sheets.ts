// Finds which sheet or file holds the choices, the options, the groups and the class list.
import { refuseFlag } from "../../core/options.js";
import type { Source } from "../../formats/bytes.js";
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
export type Tables = { main: Table } & Partial<Record<Side, Table>>;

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

/** The main table, and the others, which come from their flags or else from sheets of the same workbook. */
export async function findTables(reader: TableReader<AllocateSettings>, source: Source): Promise<Tables> {
  const { settings } = reader;
  const book = await reader.open(source, "main");
  const unnamed = book.filter((table) => !Object.values(SHEETS).some((pattern) => isNamed(pattern)(table)));
  const named = unnamed.filter((table) => isNamed(CHOICES_SHEET)(table) && !table.source.hidden);
  const plain = unnamed.filter((table) => !hasCapacities(table));
  // A sheet of notes has a single column.
  const wide = plain.filter(({ width, source: { hidden } }) => width > 1 && !hidden);
  const main = reader.mainTable(book, [named, wide].find((list) => list.length > 0) ?? plain);
  const others = book.filter((table) => table !== main);
  const spare = unnamed.filter((table) => table !== main && hasCapacities(table)).sort((a, b) => b.width - a.width);
  const find = async (key: Side): Promise<Table | undefined> => {
    const own = settings[key] ? await reader.open(settings[key], key) : undefined;
    const found = reader.plannedSheet(own ?? others, key) ?? (own ?? others).find(isNamed(SHEETS[key]));
    if (own) return found ?? (key === "people" ? undefined : own.find(hasCapacities)) ?? own[0];
    return found ?? (key === "people" || settings.options ? undefined : spare.shift());
  };
  const tables = { main, options: await find("options"), groups: await find("groups"), people: await find("people") };
  if (tables.groups && !tables.options)
    refuseFlag("--groups", "groups need --options, whose table says which group each option is in");
  reader.reportUnused(book, Object.values(tables));
  return tables;
}
