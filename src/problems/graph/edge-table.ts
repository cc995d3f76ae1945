import { type Int, tabulate } from "../../core/integers.js";
import { counted, listed } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import { finishPlan } from "../../formats/tables/finish.js";
import { findFrame, frameAt } from "../../formats/tables/frames.js";
import { Spellings, fold } from "../../formats/tables/names.js";
import type { Settings } from "../../formats/tables/options.js";
import { columnWith } from "../../formats/tables/plan.js";
import { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { FORBIDDEN, TOTAL, containing, exactly, says } from "../../formats/tables/vocabulary.js";
import { FORBIDDEN_CELL } from "../../formats/tables/words.js";
import { headsSide } from "../bipartite/sides.js";
import { allows } from "../match/table-plan.js";
import { type Goal, cornerAndTitles, findGoal } from "../shared/goal.js";
import type { Labelled } from "../shared/labels.js";
import { claimEnds, claimInOrder, claimNumbers, isArcHeading } from "./arc-plan.js";
import { ArcTable } from "./arc-table.js";
import type { WeightedGraph } from "./edges.js";
import { COST } from "./words.js";

type NamedGraph = WeightedGraph & Labelled & { goal?: Goal };

/** What a problem's edges are. */
export interface EdgeKind {
  noun: string;
  /** Further headings of the weights. */
  words?: RegExp[];
  /** What a weight must be, in words and as a test. */
  what: string;
  isWeight: (value: Int) => boolean;
  isDirected?: boolean;
  /** The usual goal, if a heading may contradict it. */
  goal?: Goal;
}

const EDGES: TableKind = {
  layouts: ["edges", "grid"],
  roles: ["from", "to", "weight", "partner"],
  shared: ["partner"],
  isOfOneKind: true,
  mayLackNames: true,
};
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
function readGrid(draft: Draft, { what, isWeight, isDirected }: EdgeKind): NamedGraph {
  const { table, plan } = draft;
  const labels = columnWith(plan, "from");
  const partners = draft.with("partner");
  table.oneCurrency = true;
  const names = new Spellings();
  // A square that lacks the names along one side has them in the order of the other side, or else goes by number.
  const nameOf = (own: string | undefined, across: string | undefined, k: number): string =>
    own || across || String(k + 1);
  const nodes = table.rows.map((row, k) =>
    names.add(nameOf(labels < 0 ? "" : table.text(row, labels, "a name"), table.heading(partners[k]), k)),
  );
  const hasNumbers = partners.some((column) => draft.holdsNumbers(column));
  const edges = new Map<string, [from: number, to: number, weight: Int]>();
  for (const [position, column] of partners.entries()) {
    const heading = table.header && table.text(table.header, column, "a name");
    const other = names.add(nameOf(heading, table.rows[position]?.cells[labels], position));
    table.rows.forEach((row, k) => {
      const cell = row.cells[column] ?? "";
      // Among numbers, a cross forbids the pair. Without any, it is a tick.
      const isNone =
        !/\d/.test(cell) && (allows(cell) === false || (says(FORBIDDEN, cell) && (hasNumbers || !allows(cell))));
      if (nodes[k] === other || isNone) return;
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
  const from = Int32Array.from(all, ([tail]) => tail);
  const to = Int32Array.from(all, ([, head]) => head);
  return { nodeCount: names.list.length, from, to, weight: tabulate(all.length, (k) => all[k][2]), names: names.list };
}

function readEdges(draft: Draft, settings: Settings, { what, isWeight }: EdgeKind): NamedGraph {
  const { table, values } = draft;
  table.leaveOut(
    table.rows.filter(({ cells, given }) => given && cells[values[0]] === FORBIDDEN_CELL),
    "what is forbidden",
  );
  const edges = new ArcTable(draft);
  const { from, to, names, origin } = edges;
  const weight = draft.has("weight") ? edges.numbers("weight", what, isWeight, edges.usual(1)) : undefined;
  names.report(settings);
  return { nodeCount: names.list.length, from, to, weight, names: names.list, origin };
}

function planEdges(draft: Draft, weights: RegExp[], { isDirected }: EdgeKind): void {
  const { table, plan } = draft;
  const isGrid =
    plan.noNames || draft.has("partner") || (table.header && table.header.line === gridHeadings(table)?.line);
  const isSquare = table.width > 3 && table.width === table.rows.length && draft.numbers.length === table.width;
  if (!table.header && isSquare && !plan.layout && !plan.noNames) {
    Object.assign(plan, { layout: "grid", noNames: true });
    draft.doubt("the table may be a grid without names", { menu: "layout" });
  }
  plan.layout ||= isGrid && !draft.has("to") ? "grid" : "edges";
  if (plan.layout === "grid") {
    if (!plan.noNames) draft.claimOne("from", [0]);
    const isPartner = (column: number): boolean =>
      !table.header || (table.heading(column) !== "" && !TOTAL.test(draft.wordsOf(column)));
    if (!draft.isSaved) draft.claim(draft.free.filter(isPartner), "partner");
    return void finishPlan(draft, ["partner"]);
  }
  if (!draft.isSaved && !table.header) claimInOrder(draft, ["from", "to", "weight"]);
  else if (!draft.isSaved) {
    claimNumbers(draft, "weight", weights);
    if (!claimEnds(draft) && isDirected)
      draft.doubt("no heading says where an edge starts", { columns: draft.with("from", "to") });
    draft.guess("weight", draft.numbers[0]);
  }
  draft.need("from", "to");
  finishPlan(draft, ["weight"]);
}

export function readEdgeTable(source: Source, given: Settings, kind: EdgeKind): Promise<NamedGraph> {
  const weights = [WEIGHT[0], ...(kind.words ?? []), ...WEIGHT.slice(1)];
  const isHeading = (cell: string): boolean =>
    isArcHeading(cell) || headsSide(cell) || weights.some((pattern) => says(pattern, cell));
  return TableReader.run(given, isHeading, async (reader) => {
    const { settings } = reader;
    const table = reader.mainTable(await reader.open(source, "main"));
    const draft = reader.draft(table, "main", EDGES, (own, header = gridHeadings(own)) =>
      header ? frameAt(own, header) : findFrame(own, { isHeading }),
    );
    planEdges(draft, weights, kind);
    const isGrid = draft.plan.layout === "grid";
    const graph = isGrid ? readGrid(draft, kind) : readEdges(draft, settings, kind);
    const headings = isGrid ? cornerAndTitles(draft, 0) : [table.heading(draft.values[0])];
    const goal = kind.goal && findGoal(draft, settings, kind.goal, headings);
    const { from, to, weight, names = [] } = graph;
    const edgeText = (edge: number): string =>
      `${names[from[edge]]} ${kind.isDirected ? "→" : "with"} ${names[to[edge]]} weighs ${weight?.[edge] ?? 1}`;
    const edgesAt = (node: number): number[] =>
      [...from.keys()].filter((edge) => from[edge] === node || to[edge] === node);
    reader.report(draft, `${isGrid ? "a grid of " : ""}${counted(from.length, kind.noun)}`, (k) =>
      isGrid ? listed(edgesAt(k), edgeText, 2) : edgeText(k),
    );
    return { ...graph, goal };
  });
}
