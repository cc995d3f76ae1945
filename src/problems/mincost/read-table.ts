import type { Row } from "../../formats/tables/cells.js";
import { quote } from "../../core/errors.js";
import { type Int, isInfinite, tabulate } from "../../core/integers.js";
import { refuseFlag } from "../../core/options.js";
import { counted, editDistance, listed } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import { frameAt } from "../../formats/tables/frames.js";
import { Spellings, fold } from "../../formats/tables/names.js";
import { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { ARC_NUMBERS, arcFrame, planArcs } from "../graph/arc-plan.js";
import { ArcTable, arcSentence } from "../graph/arc-table.js";
import { endsOf, hasEnds } from "../graph/ends.js";
import { findArcSheet, findNodeTables, readNodeValues } from "../graph/node-table.js";
import type { NetworkSettings } from "../graph/options.js";
import { nodeCapacities } from "../maxflow/read-table.js";
import type { MinCostSettings } from "./options.js";
import type { MinCostProblem } from "./shape.js";
import { planTableau, readTableau, tableauHeadings } from "./tableau.js";

const ARCS: TableKind = { layouts: ["arcs"], roles: ["from", "to", ...ARC_NUMBERS] };
const TABLEAU: TableKind = { layouts: ["tableau"], roles: ["node", "cost", "supply", "demand"], shared: ["cost"] };
const isFiniteNumber = (value: Int): boolean => !isInfinite(value);

function fromTableau(reader: TableReader<NetworkSettings>, draft: Draft): MinCostProblem {
  const { settings } = reader;
  if (settings.nodes || hasEnds(settings))
    draft.table.fail(
      "a transport table gives its own supplies and demands, so it takes no --nodes, --source, --sink or --amount",
    );
  const { names, from, to, cost, supply } = readTableau(draft.table, planTableau(draft));
  const problem = {
    nodeCount: supply.length,
    from,
    to,
    cost,
    capacity: tabulate<Int>(cost.length, () => Infinity),
    supply,
    names: names.list,
  };
  const first = arcSentence(problem, names.list);
  const amounts =
    first &&
    `${names.list[from[0]]} supplies ${supply[from[0]]}, and ${names.list[to[0]]} needs ${-supply[to[0]] || 0}`;
  reader.report(draft, `a transport table of ${counted(cost.length, "route")}`, first && `${first}; ${amounts}`);
  return problem;
}

/** A place may have no arc, but a name that is a slip away from one with arcs is most likely that one. */
function nodeNamed(names: Spellings, withArcs: number, table: Table, row: Row, column: number): number {
  const name = table.text(row, column, "a node's name");
  const lettersOf = (text: string): string => fold(text).replace(/\d/g, "");
  const isSlip = (other: string): boolean =>
    name.length > 4 &&
    lettersOf(other) !== lettersOf(name) &&
    !/ .$/.test(name) &&
    editDistance(fold(other), fold(name)) === 1;
  const meant =
    names.find(name) === undefined ? names.list.slice(0, Math.min(withArcs, 10_000)).find(isSlip) : undefined;
  if (meant)
    table.fail(`${quote(name)} has no arc; if it is not ${quote(meant)}, give it an arc of capacity 0`, row, column);
  return names.add(name);
}

function fromArcs(reader: TableReader<NetworkSettings>, draft: Draft, nodeTables: Table[]): MinCostProblem {
  const { settings } = reader;
  const arcs = new ArcTable(draft.table, planArcs(draft, "cost"));
  const { from, to, names, origin } = arcs;
  const { undirected } = settings;
  const isLower = (value: Int): boolean => (undirected ? value === 0 : isFiniteNumber(value));
  const lower = arcs.has("lower")
    ? arcs.numbers("lower", undirected ? "no lower bound on a two-way arc" : "a lower bound", isLower, 0)
    : undefined;
  const isCapacity = (value: Int, arc: number): boolean => value >= (lower?.[arc] ?? 0);
  const capacity = arcs.numbers("capacity", "a capacity of at least the lower bound", isCapacity, Infinity);
  const cost = arcs.numbers(
    "cost",
    undirected ? "a cost of 0 or more on a two-way arc" : "a cost",
    (value) => isFiniteNumber(value) && !(undirected && value < 0),
  );
  reader.report(
    draft,
    counted(from.length, "arc"),
    arcSentence({ from, to, capacity, cost, lower }, names.list, undirected ? "↔" : "→"),
  );
  const withArcs = names.list.length;
  const capacities = new Map<number, Int>();
  const supplies = readNodeValues(
    reader,
    hasEnds(settings) ? [] : nodeTables,
    "supply",
    (table, row, column) => nodeNamed(names, withArcs, table, row, column),
    names,
    capacities,
  );
  const nodeCount = names.list.length;
  if (nodeCount > withArcs) settings.note(`Without an arc: ${listed(names.list.slice(withArcs), quote)}.`);
  const mayCirculate = from.some((_, arc) => cost[arc] < 0 || (lower?.[arc] ?? 0) > 0);
  if (nodeTables.length === 0 && !hasEnds(settings) && !mayCirculate && !settings.isChecking)
    refuseFlag("--nodes", "no node has a supply, so nothing would flow. Give --nodes, or --source and --sink");
  names.report(settings);
  const supply = tabulate(nodeCount, (node) => supplies.get(node) ?? 0);
  const beside = capacities.size > 0 ? tabulate(nodeCount, (node) => capacities.get(node) ?? Infinity) : undefined;
  return {
    nodeCount,
    from,
    to,
    capacity,
    cost,
    lower,
    supply,
    nodeCapacity: hasEnds(settings) ? nodeCapacities(reader, nodeTables, nodeCount, names) : beside,
    ...endsOf(settings, nodeCount, names),
    names: names.list,
    origin,
  };
}

export function readTable(source: Source, given: MinCostSettings): Promise<MinCostProblem> {
  return TableReader.run(given, async (reader) => {
    const { settings } = reader;
    const book = await reader.open(source, "main");
    const tableaux = book.filter((table) => !table.source.hidden && tableauHeadings(table));
    const table = tableaux.length > 0 ? reader.mainTable(book, tableaux) : findArcSheet(reader, book);
    const layout = settings.layout ?? reader.savedPlan("main")?.layout ?? (tableauHeadings(table) ? "tableau" : "arcs");
    if (layout === "tableau") {
      reader.reportUnused(book, [table]);
      const top = tableauHeadings(table) ?? table.all.find(({ line }) => line === table.firstWideLine());
      return fromTableau(
        reader,
        reader.draft(table, "main", TABLEAU, (header = top) => frameAt(table, header)),
      );
    }
    const nodeTables = await findNodeTables(
      reader,
      book.filter((other) => other !== table),
      hasEnds(settings) ? "capacity" : "supply",
    );
    reader.reportUnused(book, [table, ...nodeTables]);
    return fromArcs(
      reader,
      reader.draft(table, "main", ARCS, (header) => arcFrame(table, header)),
      nodeTables,
    );
  });
}
