import { isInfinite } from "../../core/integers.js";
import { counted } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { findHeadings, frameAt } from "../../formats/tables/frames.js";
import { fold } from "../../formats/tables/names.js";
import type { Frame, TablePlan } from "../../formats/tables/plan.js";
import { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { containing, exactly, says } from "../../formats/tables/vocabulary.js";
import { claimEnds } from "../graph/arc-plan.js";
import { ArcTable } from "../graph/arc-table.js";
import { COST, FROM, TO } from "../graph/words.js";
import { pairFrame } from "../match/table-plan.js";
import { claimNumbers, namesThings, spareNumbers, warnOfSpare } from "../shared/clues.js";
import { askOfGoal } from "../shared/goal.js";
import type { PairSettings } from "./options.js";
import type { PairGraph } from "./shape.js";

const EDGES = { layouts: ["edges"], roles: ["from", "to", "weight"] };
const WEIGHT = [
  exactly("weight|gewicht|poids|peso|重み"),
  containing("weights?|scores?|value|compatibility|affinity|similarity|distance|gain|benefit"),
  ...COST,
];

function frameOf(table: Table, header?: Row): Frame {
  const known = ({ cells }: Row): number =>
    cells.filter((cell) => [FROM[0], TO[0], ...WEIGHT].some((pattern) => says(pattern, cell))).length;
  if (header || table.all.every(({ cells }) => cells.length <= 2)) {
    const [first] = table.all;
    return !header && first && known(first) === 2 ? frameAt(table, first) : pairFrame(table, header);
  }
  return frameAt(table, findHeadings(table, 3, known));
}

function planEdges(draft: Draft): TablePlan {
  const { table } = draft;
  if (!draft.isSaved) {
    const rowNames = new Set(table.values(0).map(fold));
    if (table.width > 2 && table.columns.slice(1).every((column) => rowNames.has(fold(table.heading(column)))))
      table.fail(
        "expected a row per possible pair, with two names and a weight; found a grid with a column per partner",
        table.header,
      );
    if (!table.header) for (const role of EDGES.roles) draft.claimOne(role, draft.free.slice(0, 1));
    else {
      claimNumbers(draft, "weight", WEIGHT);
      const last = draft.free[2];
      if (table.width === 3 && last !== undefined && draft.holdsNumbers(last) && !namesThings(draft, last))
        draft.claim([last], "weight");
      claimEnds(draft);
      const [doubtful] = spareNumbers(draft);
      if (!draft.has("weight") && doubtful !== undefined)
        draft.askRole(
          doubtful,
          ["weight"],
          `${table.columnName(doubtful)} holds numbers, and no column is headed as the weight`,
        );
    }
    warnOfSpare(draft, draft.with("from", "to"));
  }
  for (const role of ["from", "to"]) draft.need(role);
  return draft.finish("weight");
}

export function readTable(source: Source, settings: PairSettings): Promise<PairGraph> {
  return TableReader.run(settings, async (reader) => {
    const book = await reader.open(source, "main");
    const table = reader.mainTable(book);
    reader.reportUnused(book, [table]);
    const draft = reader.draft(table, "main", EDGES, (header) => frameOf(table, header));
    const edges = new ArcTable(table, planEdges(draft));
    askOfGoal(draft, settings, "maximize", [[table.header, draft.with("weight")[0]]]);
    const { from, to, names, origin } = edges;
    const weight = edges.has("weight") ? edges.numbers("weight", "a weight", (value) => !isInfinite(value)) : undefined;
    const first =
      from.length > 0 ? `${names.list[from[0]]} with ${names.list[to[0]]} weighs ${weight?.[0] ?? 1}` : undefined;
    reader.report(draft, counted(from.length, "possible pair"), first);
    names.report(settings);
    return { nodeCount: names.list.length, from, to, weight, names: names.list, origin };
  });
}
