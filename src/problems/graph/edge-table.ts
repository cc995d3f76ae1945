import { type Int, tabulate } from "../../core/integers.js";
import { counted } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Draft } from "../../formats/tables/draft.js";
import { findHeadings, frameAt } from "../../formats/tables/frames.js";
import { Spellings, fold } from "../../formats/tables/names.js";
import { type Frame, type TablePlan, columnWith, columnsWith, usedColumns } from "../../formats/tables/plan.js";
import { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { FORBIDDEN, TOTAL, containing, exactly, says } from "../../formats/tables/vocabulary.js";
import { claimEnds } from "./arc-plan.js";
import { ArcTable } from "./arc-table.js";
import { COST, FROM, TO } from "./words.js";
import { allows, pairFrame } from "../match/table-plan.js";
import { claimNumbers, namesThings, spareNumbers } from "../shared/clues.js";
import { askOfGoal, type Goal } from "../shared/goal.js";
import type { Settings } from "../../formats/tables/options.js";
import type { Labelled } from "../shared/labels.js";
import type { WeightedGraph } from "./edges.js";

type NamedGraph = WeightedGraph & Labelled;

/** What a problem's edges are. */
export interface EdgeKind {
  noun: string;
  /** Further headings of the weights. */
  words?: RegExp[];
  /** What a weight must be, in words and as a test. */
  what: string;
  isWeight: (value: Int) => boolean;
  isDirected?: boolean;
  /** The usual goal, if a heading may speak against it. */
  goal?: Goal;
}

const EDGES = { layouts: ["edges", "grid"], roles: ["from", "to", "weight", "partner"], shared: ["partner"] };
const WEIGHT = [
  exactly("weight|gewicht|poids|peso|重み"),
  containing("weights?|scores?|value|compatibility|affinity|similarity|distance|gain|benefit"),
  ...COST,
];

/** The row of a grid's headings: two or more of them, and all but a first row's or a last column's, also head a row. */
function gridHeadings({ all }: Table): Row | undefined {
  const rowNames = new Set(all.map(({ cells }) => fold(cells[0])));
  return all.slice(0, 3).find(({ cells: [, ...names] }, k) => {
    const isMarks = all
      .slice(k + 1, k + 20)
      .every(({ cells }) => cells.slice(1).every((cell) => !/\p{L}{4}/u.test(cell) || allows(cell) !== undefined));
    const known = names.filter((name) => name && rowNames.has(fold(name))).length;
    const isDistinct = rowNames.size === all.length && new Set(names).size === names.length;
    const isNumbered = /^\d+$/.test(all[k].cells[0]);
    return known >= Math.max(2, names.length - 1) && isMarks && isDistinct && !isNumbered;
  });
}

/** A square or a triangle of weights. An empty cell is no edge, and unless it is directed, where both halves give one they must agree. */
function readGrid({ table, plan }: Draft, { what, isWeight, isDirected }: EdgeKind): NamedGraph {
  const labels = columnWith(plan, "from");
  table.frame(plan);
  table.oneCurrency = true;
  table.refuseErrors(usedColumns(plan));
  const names = new Spellings();
  const nodes = table.rows.map((row) => names.add(table.text(row, labels, "a name")));
  const edges = new Map<string, [from: number, to: number, weight: Int]>();
  for (const column of columnsWith(plan, "partner")) {
    const other = names.add(
      table.heading(column) || table.fail("expected a name above this column", table.header, column),
    );
    table.rows.forEach((row, k) => {
      const cell = row.cells[column];
      if (
        nodes[k] === other ||
        (!/\d/.test(cell ?? "") && !allows(cell) && (allows(cell) === false || says(FORBIDDEN, cell)))
      )
        return;
      if (
        /^x$/i.test(cell) &&
        table.rows.some((each) => each.cells.some((_, at) => at !== labels && table.isNumber(each, at)))
      )
        return;
      const weight = /\d/.test(cell) || !allows(cell) ? table.number(row, column, `${what}, or nothing`, isWeight) : 1;
      const ends: [number, number] = isDirected || nodes[k] < other ? [nodes[k], other] : [other, nodes[k]];
      const known = edges.get(ends.join())?.[2] ?? weight;
      if (known !== weight)
        table.fail(
          `expected ${known}, as across the diagonal, found ${weight}; give each pair one weight, such as the sum of the two`,
          row,
          column,
        );
      edges.set(ends.join(), [...ends, weight]);
    });
  }
  const all = [...edges.values()];
  const [from, to] = [0, 1].map((end) => Int32Array.from(all, (edge) => edge[end] as number));
  return { nodeCount: names.list.length, from, to, weight: tabulate(all.length, (k) => all[k][2]), names: names.list };
}

function readEdges({ table, plan }: Draft, settings: Settings, { what, isWeight }: EdgeKind): NamedGraph {
  const edges = new ArcTable(table, plan);
  const { from, to, names, origin } = edges;
  const weight = edges.has("weight") ? edges.numbers("weight", what, isWeight) : undefined;
  names.report(settings);
  return { nodeCount: names.list.length, from, to, weight, names: names.list, origin };
}

function frameOf(table: Table, weights: RegExp[], header = gridHeadings(table)): Frame {
  const known = ({ cells }: Row): number =>
    cells.filter((cell) => [FROM[0], TO[0], ...weights].some((pattern) => says(pattern, cell))).length;
  if (header || table.all.every(({ cells }) => cells.length <= 2)) {
    const [first] = table.all;
    return !header && first && known(first) === 2 ? frameAt(table, first) : pairFrame(table, header);
  }
  return frameAt(table, findHeadings(table, 3, known));
}

function planEdges(draft: Draft, weights: RegExp[]): TablePlan {
  const { table } = draft;
  if (!draft.isSaved)
    draft.plan.layout =
      table.header && table.header.line === gridHeadings(table)?.line && !draft.has("to") ? "grid" : "edges";
  if (draft.plan.layout === "grid") {
    draft.claimOne("from", [0]);
    draft.claim(
      draft.free.filter((column) => table.heading(column) && !TOTAL.test(draft.wordsOf(column))),
      "partner",
    );
    return draft.finish("partner");
  }
  if (!draft.isSaved) {
    if (!table.header) for (const role of ["from", "to", "weight"]) draft.guess(role, draft.free[0]);
    else {
      claimNumbers(draft, "weight", weights);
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
  }
  for (const role of ["from", "to"]) draft.need(role);
  return draft.finish("weight");
}

export function readEdgeTable(source: Source, given: Settings, kind: EdgeKind): Promise<NamedGraph> {
  return TableReader.run(given, async (reader) => {
    const { settings } = reader;
    const book = await reader.open(source, "main");
    const table = reader.mainTable(book);
    reader.reportUnused(book, [table]);
    const weights = [WEIGHT[0], ...(kind.words ?? []), ...WEIGHT.slice(1)];
    const draft = reader.draft(table, "main", EDGES, (header) => frameOf(table, weights, header));
    const isGrid = planEdges(draft, weights).layout === "grid";
    const graph = isGrid ? readGrid(draft, kind) : readEdges(draft, settings, kind);
    if (kind.goal) askOfGoal(draft, settings, kind.goal, [[table.header, isGrid ? 0 : draft.with("weight")[0]]]);
    const { from, to, weight, names = [] } = graph;
    const first =
      from.length > 0 && !isGrid ? `${names[from[0]]} with ${names[to[0]]} weighs ${weight?.[0] ?? 1}` : undefined;
    reader.report(draft, `${isGrid ? "a grid of " : ""}${counted(from.length, kind.noun)}`, first);
    return graph;
  });
}
