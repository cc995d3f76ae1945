// A result carries each person's own cells along, so it may hold the choices of those who are not among the answers.
import { InputError } from "../../core/errors.js";
import type { Row } from "../../formats/tables/cells.js";
import { fold } from "../../formats/tables/names.js";
import { columnsWith } from "../../formats/tables/plan.js";
import type { Table } from "../../formats/tables/table.js";
import type { Answer, Answers } from "./answer.js";
import type { Catalogue } from "./catalogue.js";
import { PICK_READERS, type Pick } from "./picks.js";
import { rankPicks } from "./ranking.js";
import { rankInWords } from "./ranks.js";

/** The layouts in which one row holds all of a person's choices, and a result therefore carries them. */
const CARRIED_LAYOUTS = ["columns", "list", "weights"];

export type Recalled = { [Field in "rows" | "picks"]: Answer[Field] };

function orUndefined<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** For each column of the answers, that of the result or -1. Undefined unless both have the same columns of choices. */
function twinColumns({ table, plan }: Answers, result: Table): number[] | undefined {
  const free = new Set(result.columns);
  const twins = table.columns.map((column) => {
    const heading = fold(table.heading(column));
    const twin = [...free].find((other) => heading !== "" && fold(result.heading(other)) === heading) ?? -1;
    free.delete(twin);
    return twin;
  });
  const isFurtherChoice = (column: number): boolean =>
    !/^assigned /.test(fold(result.heading(column))) && rankInWords(result.heading(column)) !== undefined;
  const isCarried = CARRIED_LAYOUTS.includes(plan.layout) && columnsWith(plan, "slot").length === 0;
  const areSame =
    columnsWith(plan, "choices").every((column) => twins[column] >= 0) && ![...free].some(isFurtherChoice);
  return isCarried && areSame ? twins : undefined;
}

/** An option that has left the table of options since is learnt without a session, so that it counts as closed. */
function picksIn({ table, plan }: Answers, catalogue: Catalogue): (row: Row) => Pick[] | undefined {
  const read = PICK_READERS[plan.layout](table, plan, catalogue);
  const { known } = catalogue;
  return (row) => {
    const picks = orUndefined(() => read(row));
    catalogue.known = false;
    const learnt = picks ?? orUndefined(() => read(row));
    catalogue.known = known;
    return learnt;
  };
}

/**
 * These rows of a result as rows of the answers, read by the answers' plan. A row is left out if it holds no choices, or
 * if they cannot be read.
 */
export function recall(answers: Answers, catalogue: Catalogue, result: Table, rows: Row[]): Map<Row, Recalled> {
  const twins = twinColumns(answers, result);
  const recalled = new Map<Row, Recalled>();
  if (!twins) return recalled;
  const read = picksIn(answers, catalogue);
  for (const row of rows) {
    const cells = twins.map((twin) => row.cells[twin] ?? "");
    const own = { ...row, cells, stored: row.stored && twins.map((twin) => row.stored?.[twin]) };
    const picks = read(own);
    if (picks?.length) recalled.set(row, { rows: [own], picks });
  }
  const people = [...recalled.values()];
  const lists = people.map(({ picks }) => picks);
  const ranked = orUndefined(() => rankPicks(answers.table, answers.plan, lists));
  ranked?.forEach((picks, k) => (people[k].picks = picks));
  return ranked ? recalled : new Map<Row, Recalled>();
}
