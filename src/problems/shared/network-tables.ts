import { quote } from "../../core/errors.js";
import { type Int, isInfinite, tabulate } from "../../core/integers.js";
import { counted, listed, nearestHint } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import { type Settings, nodesFlag, refuseFlag } from "../../formats/settings.js";
import { type Row, type Table, filledCount, fold } from "../../formats/tables/table.js";
import { Spellings, mainTable, openTables, sheetNamed } from "../../formats/tables/tables.js";
import type { Numbers } from "../../input/decimals.js";
import { type MaxFlowProblem, rolesFrom } from "../maxflow/read.js";
import { type MinCostProblem, endsOf, hasEnds } from "../mincost/read.js";

const unit = "( ?[([].*)?$";
const HEADINGS = {
  from: /^(from|source|src|tail|origin|start|u)([ _]?(node|id|name))?$|^node ?1$/,
  to: /^(to|target|dst|head|destination|dest|end|sink|v)([ _]?(node|id|name))?$|^node ?2$/,
  capacity: new RegExp(`^(capacity|cap|upper|upper[ _]bound|max|maximum|max[ _]flow|limit)${unit}`),
  cost: new RegExp(`^(cost|unit[ _]cost|cost per \\w+|price|weight)${unit}`),
  lower: new RegExp(`^(lower|low|lower[ _]bound|min|minimum|min[ _]flow)${unit}`),
  supply: new RegExp(`^(supply|balance|net supply)${unit}`),
  demand: new RegExp(`^demand${unit}`),
};
type Field = keyof typeof HEADINGS;
const NODE_SHEET = /^(nodes|supplies|supply)$/;
const isFiniteNumber = (value: Int): boolean => !isInfinite(value);

/** An edge list. Without headings its columns are from, to, and then `fields` in order. */
class ArcTable {
  readonly names = new Spellings();
  readonly from: Int32Array;
  readonly to: Int32Array;
  private readonly columnOf: Partial<Record<Field, number>> = {};

  constructor(
    readonly table: Table,
    settings: Settings,
    fields: Field[],
    needed: Field,
  ) {
    const all: Field[] = ["from", "to", ...fields];
    const hasHeader =
      table.takeHeader((row) => filledCount(row) > 1 && row.cells.some((cell) => HEADINGS[needed].test(fold(cell)))) ||
      table.takeHeader(
        (row, index) =>
          index < 3 &&
          filledCount(row) > 2 &&
          row.cells.every((_, column) => table.tryNumber(row, column) === undefined),
      );
    table.skipTitle();
    all.forEach(
      (field, position) =>
        (this.columnOf[field] = hasHeader ? table.findColumn(HEADINGS[field]) : position < table.width ? position : -1),
    );
    const spare = table.columns.filter((column) => !Object.values(this.columnOf).includes(column));
    for (const field of ["from", "to"] as const)
      if (this.columnOf[field] === -1) this.columnOf[field] = spare.shift() ?? -1;
    if (this.columnOf[needed] === -1 && needed === "capacity" && spare.length === 1)
      this.columnOf[needed] = spare.shift();
    const missing = (["from", "to", needed] as const).find((field) => this.columnOf[field] === -1);
    if (missing)
      table.fail(
        `expected a column headed "${missing}", found ${hasHeader ? listed(table.columns, (column) => table.columnName(column)) : "too few columns"}`,
      );
    [this.from, this.to] = [new Int32Array(table.rows.length), new Int32Array(table.rows.length)];
    table.rows.forEach((row, arc) => {
      if (hasHeader && row.cells.length > (table.header?.cells.length ?? 0))
        table.fail(
          "expected no cell beyond the last heading; a name or number with a comma needs quotes",
          row,
          row.cells.length - 1,
        );
      [this.from[arc], this.to[arc]] = (["from", "to"] as const).map((field) =>
        this.names.add(table.text(row, this.column(field), "a node's name")),
      );
    });
    const used = all
      .filter((field) => this.column(field) >= 0)
      .map((field) => `${field} in ${table.columnName(this.column(field))}`);
    settings.note(
      `${table.describe()}: ${counted(table.rows.length, "arc")}, with ${listed(used)}${spare.length > 0 ? `; not used: ${listed(spare, (column) => table.columnName(column))}` : ""}.`,
    );
  }

  column(field: Field): number {
    return this.columnOf[field] ?? -1;
  }

  numbers(field: Field, what: string, test: (value: Int, arc: number) => boolean, absent?: number): Numbers {
    return tabulate(this.from.length, (arc) =>
      this.table.number(this.table.rows[arc], this.column(field), what, (value) => test(value, arc), absent),
    );
  }
}

/** A number for each listed node. A demand is a negative supply. */
function readNodeValues(
  table: Table,
  settings: Settings,
  field: "supply" | "capacity",
  nodeOf: (row: Row, column: number) => number,
): Map<number, Int> {
  const hasHeader = table.takeHeader(
    (row, index) =>
      filledCount(row) > 1 &&
      table.rows.slice(0, index).every((above) => filledCount(above) < 2) &&
      row.cells.every((_, column) => table.tryNumber(row, column) === undefined),
  );
  table.skipTitle();
  const [own, demand] = hasHeader
    ? [table.findColumn(HEADINGS[field]), field === "supply" ? table.findColumn(HEADINGS.demand) : -1]
    : [1, -1];
  if (own < 0 && demand < 0)
    table.fail(`expected a column headed "${field}"${field === "supply" ? ' or "demand"' : ""}`);
  const named = table.findColumn(/^(node|name|node name)$/);
  const nameColumn = named >= 0 ? named : table.columns.filter((column) => column !== own && column !== demand)[0];
  const values = new Map<number, Int>();
  for (const row of table.rows) {
    const node = nodeOf(row, nameColumn);
    if (values.has(node))
      table.fail(`expected each node once, found ${quote(row.cells[nameColumn])} again`, row, nameColumn);
    const value =
      field === "supply"
        ? table.number(row, own, "a supply", isFiniteNumber, 0)
        : table.number(row, own, "a capacity of 0 or more", (given) => given >= 0, Infinity);
    const taken = table.number(
      row,
      demand,
      "a demand, or a supply, but not both",
      (given) => isFiniteNumber(given) && (given === 0 || value === 0),
      0,
    );
    values.set(node, taken === 0 ? value : -taken);
  }
  settings.note(`${table.describe()}: the ${field} of ${counted(values.size, "node")}.`);
  return values;
}

async function nodeTable(settings: Settings, tables: Table[]): Promise<Table | undefined> {
  if (!settings.nodes) return tables.length > 1 ? sheetNamed(tables, NODE_SHEET) : undefined;
  const own = await openTables(settings.nodes as Source, settings, false);
  return sheetNamed(own, NODE_SHEET) ?? own[0];
}

async function openArcs(
  source: Source,
  settings: Settings,
  fields: Field[],
  needed: Field,
): Promise<[ArcTable, Table | undefined]> {
  const tables = await openTables(source, settings, true);
  const table = mainTable(
    tables,
    settings,
    tables.filter((each) => each !== sheetNamed(tables, NODE_SHEET)),
  );
  return [new ArcTable(table, settings, fields, needed), await nodeTable(settings, tables)];
}

/** `names` are those of a table's nodes. Without them, nodes go by number. */
export async function readNodeCapacities(
  settings: Settings,
  nodeCount: number,
  names?: Spellings,
  given?: Table,
): Promise<Numbers | undefined> {
  const table = given ?? (await nodeTable(settings, []));
  if (!table || (!settings.nodes && !table.rows[0].cells.some((cell) => HEADINGS.capacity.test(fold(cell)))))
    return undefined;
  const values = readNodeValues(table, settings, "capacity", (row, column) => {
    if (!names)
      return (
        Number(
          table.number(
            row,
            column,
            `a node from 1 to ${nodeCount}`,
            (node) => Number.isInteger(node) && node >= 1 && node <= nodeCount,
          ),
        ) - 1
      );
    const name = table.text(row, column, "a node's name");
    return (
      names.find(name) ??
      table.fail(`expected a node that has an arc, found ${quote(name)}${nearestHint(name, names.list)}`, row, column)
    );
  });
  return tabulate(nodeCount, (node) => values.get(node) ?? Infinity);
}

export async function readMaxFlowTable(source: Source, settings: Settings): Promise<MaxFlowProblem> {
  const [arcs, nodes] = await openArcs(source, settings, ["capacity"], "capacity");
  const { from, to, names, table } = arcs;
  const nodeCount = names.list.length;
  const capacity = arcs.numbers("capacity", "a capacity of 0 or more, or inf", (value) => value >= 0);
  const role = rolesFrom(
    nodeCount,
    nodesFlag(settings, "source", nodeCount, names),
    nodesFlag(settings, "sink", nodeCount, names),
    names.list,
  );
  names.report(settings);
  return {
    nodeCount,
    from,
    to,
    capacity,
    reverse: settings.undirected ? capacity : undefined,
    role,
    nodeCapacity: await readNodeCapacities(settings, nodeCount, names, nodes),
    names: names.list,
    table,
  };
}

export async function readMinCostTable(source: Source, settings: Settings): Promise<MinCostProblem> {
  const [arcs, nodes] = await openArcs(source, settings, ["capacity", "cost", "lower"], "cost");
  const { from, to, names, table } = arcs;
  const lower = arcs.column("lower") < 0 ? undefined : arcs.numbers("lower", "a lower bound", isFiniteNumber, 0);
  const capacity = arcs.numbers(
    "capacity",
    "a capacity of at least the lower bound",
    (value, arc) => value >= (lower?.[arc] ?? 0),
    Infinity,
  );
  const cost = arcs.numbers("cost", "a cost", isFiniteNumber);
  const withArcs = names.list.length;
  if (settings.nodes && hasEnds(settings))
    refuseFlag("--nodes", "expected supplies or --source and --sink, found both");
  const supplies =
    nodes && !hasEnds(settings)
      ? readNodeValues(nodes, settings, "supply", (row, column) => names.add(nodes.text(row, column, "a node's name")))
      : undefined;
  const nodeCount = names.list.length;
  for (const name of names.list.slice(withArcs, withArcs + 10))
    settings.note(`${quote(name)} has no arc${nearestHint(name, names.list.slice(0, withArcs))}.`);
  if (!supplies && !hasEnds(settings))
    settings.note("No node has a supply, so only cycles carry flow. Give --nodes, or --source and --sink.");
  names.report(settings);
  return {
    nodeCount,
    from,
    to,
    capacity,
    cost,
    lower,
    supply: tabulate(nodeCount, (node) => supplies?.get(node) ?? 0),
    ...endsOf(settings, nodeCount, names),
    names: names.list,
    table,
  };
}
