import { quote } from "../../core/errors.js";
import { SOURCE } from "../../core/graph.js";
import { type Int, isInfinite, tabulate } from "../../core/integers.js";
import { refuseFlag } from "../../core/options.js";
import { counted, editDistance, listed } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import { findFrame } from "../../formats/tables/frames.js";
import { Spellings, fold } from "../../formats/tables/names.js";
import { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { arcFrame, planArcs } from "../graph/arc-plan.js";
import { ArcTable, arcSentence } from "../graph/arc-table.js";
import { endsOf, hasEnds } from "../graph/ends.js";
import { findArcSheet, findNodeTables, isNetworkHeading, isNodeHeading, readNodes } from "../graph/node-table.js";
import { CAPACITY, COST, LOWER } from "../graph/words.js";
import { nodeCapacities } from "../maxflow/read-table.js";
import { cornerAndTitles, findGoal } from "../shared/goal.js";
import type { MinCostSettings } from "./options.js";
import type { MinCostProblem } from "./shape.js";
import { planTableau, readTableau, tableauHeadings } from "./tableau.js";

type Reader = TableReader<MinCostSettings>;

const EITHER = { layouts: ["arcs", "tableau"], besides: ["nodes"], isOfOneKind: true };
const ARCS: TableKind = { ...EITHER, roles: ["from", "to", "capacity", "cost", "lower"] };
const TABLEAU: TableKind = {
  ...EITHER,
  roles: ["node", "cost", "supply", "demand"],
  shared: ["cost"],
  mayLackNames: true,
};
const isFiniteNumber = (value: Int): boolean => !isInfinite(value);

function fromTableau(reader: Reader, draft: Draft): MinCostProblem {
  const { settings } = reader;
  if (settings.nodes || hasEnds(settings))
    draft.table.fail(
      "a transport table gives its own supplies and demands, so it takes no --nodes, --source, --sink or --amount",
    );
  planTableau(draft);
  const { names, from, to, cost, supply, tableau } = readTableau(draft);
  const maximize = findGoal(draft, settings, "minimize", cornerAndTitles(draft, draft.with("node")[0])) === "maximize";
  const capacity = tabulate<Int>(cost.length, () => Infinity);
  const amountOf = (node: number): string => (supply[node] < 0 ? `needs ${-supply[node]}` : `supplies ${supply[node]}`);
  const sentenceOf = (node: number): string => {
    const arcs = [...from.keys()].filter((arc) => from[arc] === node || to[arc] === node);
    const routeOf = (arc: number): string => {
      const other = from[arc] === node ? to[arc] : from[arc];
      return `${cost[arc]} each ${other === to[arc] ? "to" : "from"} ${names[other]} (which ${amountOf(other)})`;
    };
    return `${names[node]} ${amountOf(node)}, ${arcs.length > 0 ? `at ${listed(arcs, routeOf, 2)}` : "and has no route"}`;
  };
  reader.report(draft, `a transport table of ${counted(cost.length, "route")}`, sentenceOf, [], tableau.rows);
  return { nodeCount: supply.length, from, to, cost, capacity, supply, names, tableau, maximize };
}

/** A place may have no arc, but a name that is one typing error away from a node with arcs is most likely that node. */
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

function fromArcs(reader: Reader, draft: Draft, nodeTables: Table[]): MinCostProblem {
  const { settings } = reader;
  const isDirected = planArcs(draft, { cost: COST, lower: LOWER, capacity: CAPACITY });
  const arcs = new ArcTable(draft);
  const { from, to, names, origin } = arcs;
  const { undirected } = settings;
  const maximize = findGoal(draft, settings, "minimize", [draft.table.heading(draft.with("cost")[0])]) === "maximize";
  const isLower = (value: Int): boolean => (undirected ? value === 0 : isFiniteNumber(value));
  const lower = draft.has("lower")
    ? arcs.numbers("lower", undirected ? "no lower bound on a two-way arc" : "a lower bound", isLower, 0)
    : undefined;
  const isCapacity = (value: Int, arc: number): boolean => value >= (lower?.[arc] ?? 0);
  const capacity = arcs.numbers("capacity", "a capacity of at least the lower bound", isCapacity, Infinity);
  const cost = arcs.numbers(
    "cost",
    undirected ? "a cost of 0 or more on a two-way arc" : "a cost",
    (value) => isFiniteNumber(value) && !(undirected && !maximize && value < 0),
    arcs.usual(0),
  );
  reader.report(draft, counted(from.length, "arc"), (arc) =>
    arcSentence({ from, to, capacity, cost, lower }, arc, names.list, undirected ? "↔" : "→"),
  );
  const withArcs = names.list.length;
  const nodeOf = (table: Table, row: Row, column: number): number => nodeNamed(names, withArcs, table, row, column);
  const { supplies, capacities } = readNodes(reader, hasEnds(settings) ? [] : nodeTables, "supply", nodeOf, names);
  const nodeCount = names.list.length;
  if (nodeCount > withArcs) settings.note(`Without an arc: ${listed(names.list.slice(withArcs), quote)}.`);
  const mayCirculate = from.some((_, arc) => (maximize ? cost[arc] > 0 : cost[arc] < 0) || (lower?.[arc] ?? 0) > 0);
  if (nodeTables.length === 0 && !hasEnds(settings) && !mayCirculate && !settings.isChecking)
    refuseFlag("--nodes", "no node has a supply, so nothing would flow. Give --nodes, or --source and --sink");
  names.report(settings);
  const supply = tabulate(nodeCount, (node) => supplies.get(node) ?? 0);
  const beside = capacities.size > 0 ? tabulate(nodeCount, (node) => capacities.get(node) ?? Infinity) : undefined;
  const ends = endsOf(settings, nodeCount, names);
  if (!isDirected && !undirected) arcs.confirmDirection((node) => supply[node] > 0 || ends.role?.[node] === SOURCE);
  return {
    nodeCount,
    from,
    to,
    capacity,
    cost,
    lower,
    supply,
    nodeCapacity: hasEnds(settings) ? nodeCapacities(reader, nodeTables, nodeCount, names) : beside,
    ...ends,
    maximize,
    names: names.list,
    origin,
  };
}

export function readTable(source: Source, given: MinCostSettings): Promise<MinCostProblem> {
  return TableReader.run(given, isNetworkHeading, async (reader) => {
    const { settings } = reader;
    const book = await reader.open(source, "main");
    const tableaux = book.filter((table) => !table.source.hidden && tableauHeadings(table));
    const table = tableaux.length > 0 ? reader.mainTable(book, tableaux) : findArcSheet(reader, book);
    const top = tableauHeadings(table);
    const layout =
      settings.layout ?? reader.savedPlan("main")?.layout ?? (top || settings.noNames ? "tableau" : "arcs");
    if (layout === "tableau") {
      const looks = { isHeading: isNodeHeading, mayBeNumbered: true };
      return fromTableau(
        reader,
        reader.draft(table, "main", TABLEAU, (own, header = top) => findFrame(own, looks, header)),
      );
    }
    const others = book.filter((other) => other !== table);
    const nodeTables = await findNodeTables(reader, hasEnds(settings) ? "capacity" : "supply", others, table);
    return fromArcs(reader, reader.draft(table, "main", ARCS, arcFrame), nodeTables);
  });
}
