import { quote } from "../../core/errors.js";
import type { Row } from "../../formats/tables/cells.js";
import { fold } from "../../formats/tables/names.js";
import type { TablePlan } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import { YES, says } from "../../formats/tables/vocabulary.js";
import type { PersonInput } from "../model/input.js";
import type { Answer, Answers, Trait } from "./answer.js";
import { placesIn } from "./limits.js";
import { saysNothing } from "./marks.js";
import type { AllocateSettings } from "./options.js";

const PRIORITY_WORDS = ["high", "medium", "normal", "low"];

/** The least is served first. Undefined if the cell gives none. */
export function priorityIn(table: Table, plan: TablePlan, row: Row, column: number): number | undefined {
  const cell = row.cells[column];
  if (saysNothing(cell) || says(YES, cell)) return says(YES, cell) ? 1 : undefined;
  if (PRIORITY_WORDS.includes(fold(cell))) return PRIORITY_WORDS.indexOf(fold(cell));
  const number = Number(
    table.number(row, column, "a priority: a number, yes or no, or high, medium or low", Number.isFinite),
  );
  return plan.priorityOrder === "high" ? -number : number;
}

/** What the other columns say about a person. With a row per choice, all of the person's rows must agree. */
export function traitsOf(
  { table, plan, traits }: Answers,
  { rows, name }: Answer,
  settings: AllocateSettings,
): Pick<PersonInput, "places" | "units" | "priority"> {
  const read = (trait: Trait, valueOf: (row: Row, column: number) => number | undefined): number | undefined => {
    const column = traits[trait];
    if (column < 0) return undefined;
    const [first, ...rest] = rows.filter(({ cells }) => cells[column]);
    const other = rest.find((row) => valueOf(row, column) !== valueOf(first, column));
    if (other)
      table.fail(
        `expected the same value in all rows of ${quote(name)}, found ${quote(first.cells[column])} and ${quote(other.cells[column])}; if the column means something else, leave it out with --ignore`,
        other,
        column,
      );
    return first && valueOf(first, column);
  };
  const places = read("places", (row, column) => placesIn(table, row, column, "a number of places"));
  const units = read("units", (row, column) => placesIn(table, row, column, "a number of units"));
  if (places !== undefined && units !== undefined)
    table.fail("expected places or units, found both", rows[0], traits.units);
  const priority = read("priority", (row, column) => priorityIn(table, plan, row, column));
  return units === undefined ? { places: places ?? settings.places, priority } : { units, priority };
}
