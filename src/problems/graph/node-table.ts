// A table with a row per node: its supply, its demand or its capacity.
import { quote } from "../../core/errors.js";
import { type Int, isInfinite } from "../../core/integers.js";
import { counted } from "../../core/words.js";
import type { Row } from "../../formats/tables/cells.js";
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import { findHeadings, frameAt } from "../../formats/tables/frames.js";
import { Spellings } from "../../formats/tables/names.js";
import { type TablePlan, columnWith, usedColumns } from "../../formats/tables/plan.js";
import type { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { UNLIMITED, plainWords, says } from "../../formats/tables/vocabulary.js";
import { claimNumbers, fitsClues, isFact, spareNumbers } from "../shared/clues.js";
import { arcHeadingCount } from "./arc-plan.js";
import type { NetworkSettings } from "./options.js";
import { CAPACITY, DEMAND, FROM, NODE_NAME, NODE_SHEET, SUPPLY, TO } from "./words.js";

type Quantity = "supply" | "capacity";

const KINDS: Record<Quantity, TableKind> = {
  supply: { layouts: ["nodes"], roles: ["node", "supply", "demand", "capacity"] },
  capacity: { layouts: ["nodes"], roles: ["node", "capacity"] },
};
const CLUES = { supply: [...SUPPLY, ...DEMAND], capacity: CAPACITY };

function hasHeading(table: Table, clues: RegExp[]): boolean {
  const header = findHeadings(table, 2, ({ cells }) =>
    Number(cells.some((cell) => fitsClues(clues, plainWords(cell)))),
  );
  return header?.cells.some((cell) => fitsClues(clues, plainWords(cell))) ?? false;
}

export function listsArcs(table: Table): boolean {
  return hasHeading(table, FROM.slice(0, 2)) && hasHeading(table, TO.slice(0, 2));
}

/** Whether a sheet's name or its headings say that it is about nodes. */
export function isNodeSheet(table: Table): boolean {
  if (table.sheet === undefined || listsArcs(table)) return false;
  const hasCosts = table.all.slice(0, 5).some((row) => arcHeadingCount(row) > 1);
  return (
    says(NODE_SHEET, table.sheet) || (!hasCosts && hasHeading(table, [...SUPPLY.slice(0, 2), ...DEMAND.slice(0, 2)]))
  );
}

/** The tables of `--nodes`, or else the other sheets of the workbook that give this quantity. */
export async function findNodeTables(
  reader: TableReader<NetworkSettings>,
  others: Table[],
  quantity: Quantity,
): Promise<Table[]> {
  const files = reader.settings.nodes ?? [];
  const found: Table[] = [];
  for (const file of files.length > 0 ? files : [undefined]) {
    const tables = file ? await reader.open(file, keyOf(found.length)) : others;
    const planned = tables.flatMap((_, k) => reader.plannedSheet(tables, keyOf(found.length + k)) ?? []);
    const sheets = tables.filter(
      (table) => isNodeSheet(table) && (quantity === "supply" || hasHeading(table, CAPACITY)),
    );
    const visible = sheets.filter(({ source }) => !source.hidden);
    found.push(...([planned, visible, sheets, file ? [tables[0]] : []].find((list) => list.length > 0) ?? []));
    if (file) reader.reportUnused(tables, found);
  }
  return found;
}

function keyOf(index: number): string {
  return index === 0 ? "nodes" : `nodes${index + 1}`;
}

/** A sheet named "Demand" says what its one column of numbers is. */
function roleBySheetName({ sheet = "" }: Table): string | undefined {
  const [supplies, demands] = [SUPPLY, DEMAND].map((clues) => fitsClues(clues.slice(0, 2), plainWords(sheet)));
  if (supplies === demands) return undefined;
  return supplies ? "supply" : "demand";
}

function claimSupplies(draft: Draft): void {
  const both = draft.free.find((column) => [SUPPLY, DEMAND].every((clues) => clues[1].test(draft.wordsOf(column))));
  if (both !== undefined && draft.shareOf(both, (cell) => /^[-−(]/.test(cell)) === 0)
    draft.table.fail(
      "expected demands as negative numbers in this column, or in a column of their own, found none",
      draft.table.header,
      both,
    );
  draft.claimOne("supply", both === undefined ? [] : [both]);
  claimNumbers(draft, "supply", SUPPLY.slice(0, 2));
  claimNumbers(draft, "demand", DEMAND.slice(0, 2));
  // Without a column of supplies, a plant's "capacity" may be what it can make.
  const [capacity] = draft.has("supply")
    ? []
    : spareNumbers(draft).filter((column) => fitsClues(CAPACITY, draft.wordsOf(column)));
  if (
    capacity !== undefined &&
    !draft.with("demand").some((column) => draft.shareOf(column, (cell) => /^[-−(]/.test(cell)) > 0)
  )
    draft.askRole(
      capacity,
      ["supply", "capacity"],
      `${draft.table.columnName(capacity)} may be what a node supplies, or the most that may pass through it`,
    );
  claimNumbers(draft, "capacity", CAPACITY.slice(0, 1));
}

function claimByHeadings(draft: Draft, quantity: Quantity, arcNames?: Spellings): void {
  if (quantity === "supply") claimSupplies(draft);
  else claimNumbers(draft, "capacity", CAPACITY);
  const texts = draft.free.filter((column) => !draft.holdsNumbers(column) && !draft.isEmpty(column));
  const headed = NODE_NAME.map((pattern) => draft.headed(pattern).slice(0, 1));
  draft.claimOne("node", ...headed);
  if (arcNames)
    draft.claimOne(
      "node",
      texts.filter((column) => draft.shareOf(column, (cell) => arcNames.find(cell) !== undefined) > 0.5).slice(0, 1),
    );
  draft.guess("node", texts[0] ?? draft.free[0]);
  const spare = spareNumbers(draft);
  const roles = quantity === "supply" ? ["supply", "demand"] : [quantity];
  const bySheet = quantity === "supply" ? roleBySheetName(draft.table) : undefined;
  if (bySheet && spare.length === 1 && draft.with(...roles).length === 0) return void draft.claim(spare, bySheet);
  const open = roles.filter((role) => !draft.has(role));
  const [found] = draft.with(...roles);
  // A column with both signs has the supplies and the demands.
  const isComplete =
    found !== undefined && (open.length === 0 || draft.shareOf(found, (cell) => /^[-−(]/.test(cell)) > 0);
  const doubtful = spare.find(
    (column) => !isFact(draft, column) && (found === undefined || !fitsClues(CAPACITY, draft.wordsOf(column))),
  );
  if (!isComplete && doubtful !== undefined)
    draft.askRole(
      doubtful,
      open,
      `${draft.table.columnName(doubtful)} holds numbers, and no column is headed as the ${open.join(" or the ")}`,
    );
}

function planNodes(draft: Draft, quantity: Quantity, arcNames?: Spellings): TablePlan {
  if (!draft.isSaved) {
    if (draft.table.header) claimByHeadings(draft, quantity, arcNames);
    else {
      const number = quantity === "supply" ? (roleBySheetName(draft.table) ?? quantity) : quantity;
      for (const role of ["node", number]) draft.guess(role, draft.free[0]);
      const [extra] = spareNumbers(draft);
      if (extra !== undefined && !draft.has("demand") && quantity === "supply")
        draft.askRole(extra, ["demand"], `${draft.table.columnName(extra)} holds numbers, and has no heading`);
    }
  }
  draft.need("node");
  if (!draft.has("demand") && !draft.has("capacity")) draft.need(quantity);
  return draft.finish("supply", "demand", "capacity");
}

/** A demand is a negative supply. */
function valueIn(table: Table, plan: TablePlan, row: Row, quantity: Quantity): Int {
  const own = columnWith(plan, quantity);
  const demand = columnWith(plan, "demand");
  if (quantity === "capacity")
    return says(UNLIMITED, row.cells[own] ?? "")
      ? Infinity
      : table.number(row, own, "a capacity of 0 or more", (value) => value >= 0, Infinity);
  const amount = (column: number, what: string, test: (value: Int) => boolean): Int =>
    /^[-–—]$/.test(row.cells[column])
      ? 0
      : table.number(row, column, what, (value) => !isInfinite(value) && test(value), 0);
  const supply = amount(own, "a supply", () => true);
  const taken = amount(demand, "a demand, or a supply, but not both", (value) => value === 0 || supply === 0);
  if (taken < 0 && own >= 0)
    table.fail(
      `expected a demand of 0 or more beside a column of supplies, found ${quote(row.cells[demand])}`,
      row,
      demand,
    );
  return taken === 0 ? supply : -taken;
}

function sentenceOf(name: string, value: Int, quantity: Quantity): string {
  if (quantity === "capacity") return `${name} lets through ${value === Infinity ? "any amount" : `up to ${value}`}`;
  return value < 0 ? `${name} needs ${-value}` : `${name} supplies ${value}`;
}

/** A number for each node that the tables list. `nodeOf` numbers the node that a cell names. A table of supplies may also fill `capacities`. */
export function readNodeValues(
  reader: TableReader,
  tables: Table[],
  quantity: Quantity,
  nodeOf: (table: Table, row: Row, column: number) => number,
  arcNames?: Spellings,
  capacities = new Map<number, Int>(),
): Map<number, Int> {
  const values = new Map<number, Int>();
  const score = ({ cells }: Row): number =>
    cells.filter((cell) => fitsClues([...CLUES[quantity], ...NODE_NAME], plainWords(cell))).length;
  tables.forEach((table, index) => {
    const draft = reader.draft(table, keyOf(index), KINDS[quantity], () =>
      frameAt(table, findHeadings(table, 2, score)),
    );
    const plan = planNodes(draft, quantity, arcNames);
    const column = columnWith(plan, "node");
    table.frame(plan);
    table.refuseErrors(usedColumns(plan));
    const seen = new Set<number>();
    for (const row of table.rows) {
      const node = nodeOf(table, row, column);
      const value = valueIn(table, plan, row, quantity);
      // Another table may give a node its capacity, or nothing.
      const isSecond = quantity === "supply" ? Boolean(values.get(node)) && value !== 0 : values.has(node);
      if (seen.has(node) || isSecond)
        table.fail(
          `expected each node once, found ${quote(row.cells[column])} again${seen.has(node) ? "" : "; give its net amount in one table"}`,
          row,
          column,
        );
      seen.add(node);
      if (!values.has(node) || value !== 0) values.set(node, value);
      const capacity = columnWith(plan, "capacity") >= 0 ? valueIn(table, plan, row, "capacity") : Infinity;
      if (capacity < (capacities.get(node) ?? Infinity)) capacities.set(node, capacity);
    }
    const [first] = table.rows;
    reader.report(
      draft,
      counted(table.rows.length, "node"),
      first && sentenceOf(first.cells[column], valueIn(table, plan, first, quantity), quantity),
    );
  });
  return values;
}

/** The sheet of the arcs: one with their headings if there is any, and no sheet of nodes. */
export function findArcSheet(reader: TableReader, book: Table[]): Table {
  if (book.length === 1) return reader.mainTable(book);
  const others = book.filter((table) => !isNodeSheet(table));
  const headed = others.filter((table) => !table.source.hidden && findHeadings(table, 3, arcHeadingCount));
  return reader.mainTable(book, headed.length > 0 ? headed : others);
}
