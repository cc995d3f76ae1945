import { quote } from "../../core/errors.js";
import { tabulate } from "../../core/integers.js";
import type { Numbers } from "../../core/numbers.js";
import { counted, nearestHint } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import type { Row } from "../../formats/tables/cells.js";
import type { TableKind } from "../../formats/tables/draft.js";
import type { Spellings } from "../../formats/tables/names.js";
import { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { arcFrame, planArcs } from "../graph/arc-plan.js";
import { ArcTable, arcSentence } from "../graph/arc-table.js";
import { nodesFlag, rolesFrom } from "../graph/ends.js";
import { findArcSheet, findNodeTables, isNetworkHeading, readNodes } from "../graph/node-table.js";
import type { NetworkSettings } from "../graph/options.js";
import { CAPACITY, COST, GOODS } from "../graph/words.js";
import type { MaxFlowProblem } from "./shape.js";

const ARCS: TableKind = {
  layouts: ["arcs"],
  roles: ["from", "to", "capacity"],
  aside: COST,
  besides: ["nodes"],
  isOfOneKind: true,
};

/** Without `names`, nodes go by number. */
export function nodeCapacities(
  reader: TableReader<NetworkSettings>,
  tables: Table[],
  nodeCount: number,
  names?: Spellings,
): Numbers | undefined {
  if (tables.length === 0) return undefined;
  const nodeOf = (table: Table, row: Row, column: number): number => {
    const isNode = (node: number | bigint): boolean => Number.isInteger(node) && node >= 1 && node <= nodeCount;
    if (!names) return Number(table.number(row, column, `a node from 1 to ${nodeCount}`, isNode)) - 1;
    const name = table.text(row, column, "a node's name");
    return (
      names.find(name) ??
      table.fail(`expected a node that has an arc, found ${quote(name)}${nearestHint(name, names.list)}`, row, column)
    );
  };
  const { capacities } = readNodes(reader, tables, "capacity", nodeOf, names);
  return tabulate(nodeCount, (node) => capacities.get(node) ?? Infinity);
}

/** The table of `--nodes`, beside a DIMACS file. */
export function readNodeCapacities(settings: NetworkSettings, nodeCount: number): Promise<Numbers | undefined> {
  return TableReader.run(settings, isNetworkHeading, async (reader) =>
    nodeCapacities(reader, await findNodeTables(reader, "capacity"), nodeCount),
  );
}

export function readTable(source: Source, given: NetworkSettings): Promise<MaxFlowProblem> {
  return TableReader.run(given, isNetworkHeading, async (reader) => {
    const { settings } = reader;
    const book = await reader.open(source, "main");
    const table = findArcSheet(reader, book);
    const nodeTables = await findNodeTables(
      reader,
      "capacity",
      book.filter((other) => other !== table),
      table,
    );
    const draft = reader.draft(table, "main", ARCS, arcFrame);
    const isDirected = planArcs(draft, { capacity: [...CAPACITY, GOODS] });
    const arcs = new ArcTable(draft);
    const { from, to, names, origin } = arcs;
    const capacity = arcs.numbers(
      "capacity",
      "a capacity of 0 or more, or inf",
      (value) => value >= 0,
      arcs.usual(Infinity),
    );
    const arrow = settings.undirected ? "↔" : "→";
    reader.report(draft, counted(from.length, "arc"), (arc) =>
      arcSentence({ from, to, capacity }, arc, names.list, arrow),
    );
    names.report(settings);
    const nodeCount = names.list.length;
    const sources = nodesFlag(settings, "source", nodeCount, names);
    const sinks = nodesFlag(settings, "sink", nodeCount, names);
    if (!isDirected && !settings.undirected) arcs.confirmDirection((node) => Boolean(sources?.includes(node)));
    return {
      nodeCount,
      from,
      to,
      capacity,
      reverse: settings.undirected ? capacity : undefined,
      role: rolesFrom(nodeCount, sources, sinks, names.list),
      nodeCapacity: nodeCapacities(reader, nodeTables, nodeCount, names),
      names: names.list,
      origin,
    };
  });
}
