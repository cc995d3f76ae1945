// A table with a row per node: its supply, its demand or its capacity.
import { quote } from "../../core/errors.js";
import { type Int, add, isInfinite } from "../../core/integers.js";
import { counted } from "../../core/words.js";
import { parseNumeral } from "../../formats/numerals.js";
import type { Row } from "../../formats/tables/cells.js";
import { type Draft, type TableKind, numberedKey } from "../../formats/tables/draft.js";
import { finishPlan } from "../../formats/tables/finish.js";
import { findFrame, knownHeadings } from "../../formats/tables/frames.js";
import type { Spellings } from "../../formats/tables/names.js";
import { columnWith } from "../../formats/tables/plan.js";
import type { TableReader } from "../../formats/tables/reader.js";
import type { Table } from "../../formats/tables/table.js";
import { type Clues, FACT, NO, UNLIMITED, fitsClues, plainWords, says } from "../../formats/tables/vocabulary.js";
import { placesOfAll, toUnits, unitsToText } from "../../input/decimals.js";
import { claimNumbers, isArcHeading } from "./arc-plan.js";
import type { NetworkSettings } from "./options.js";
import { CAPACITY, DEMAND, FROM, NODE_NAME, NODE_SHEET, SUPPLY, TO } from "./words.js";

type Quantity = "supply" | "capacity";

const AMOUNTS = [...SUPPLY, ...DEMAND];
const KINDS: Record<Quantity, TableKind> = {
  supply: { layouts: ["nodes"], roles: ["node", "supply", "demand", "capacity"], isOfOneKind: true },
  capacity: { layouts: ["nodes"], roles: ["node", "capacity"], aside: AMOUNTS, isOfOneKind: true },
};

export const isNodeHeading = (cell: string): boolean =>
  fitsClues([...AMOUNTS, ...CAPACITY, ...NODE_NAME], plainWords(cell));
export const isNetworkHeading = (cell: string): boolean => isArcHeading(cell) || isNodeHeading(cell);

function hasHeading(table: Table, clues: Clues): boolean {
  return knownHeadings(table, { isHeading: (cell) => fitsClues(clues, plainWords(cell)) }) !== undefined;
}

/** Whether a sheet's name or its headings say that it is about nodes. */
function isNodeSheet(table: Table): boolean {
  if (table.sheet === undefined || (hasHeading(table, FROM.slice(0, 2)) && hasHeading(table, TO.slice(0, 2))))
    return false;
  const listsArcs = table.all.slice(0, 5).some(({ cells }) => cells.filter(isArcHeading).length > 1);
  return says(NODE_SHEET, table.sheet) || (!listsArcs && hasHeading(table, AMOUNTS));
}

/** The sheet of the arcs: one with their headings if there is any, and no sheet of nodes. */
export function findArcSheet(reader: TableReader, book: Table[]): Table {
  const others = book.length > 1 ? book.filter((table) => !isNodeSheet(table)) : [];
  return reader.mainTable(book, [
    ...others.filter((table) => knownHeadings(table, { isHeading: isArcHeading })),
    ...others,
  ]);
}

/** Whether most rows of a sheet give a number for a name that the table of arcs has too. */
function speaksOfNodes(table: Table, arcs: Table): boolean {
  const names = new Set(arcs.all.flatMap(({ cells }) => cells.filter((cell) => /\p{L}/u.test(cell))));
  const isOfNode = (row: Row): boolean =>
    row.cells.filter((cell) => names.has(cell)).length === 1 &&
    table.columns.some((column) => table.isNumber(row, column));
  return !table.source.hidden && 2 * table.all.filter(isOfNode).length >= table.all.length;
}

/** The tables of `--nodes`, or else the other sheets of the workbook that give this quantity. */
export async function findNodeTables(
  reader: TableReader<NetworkSettings>,
  quantity: Quantity,
  others: Table[] = [],
  arcs?: Table,
): Promise<Table[]> {
  const agrees = (table: Table): boolean =>
    arcs !== undefined && others.includes(table) && !reader.savedPlan("main") && speaksOfNodes(table, arcs);
  const within = (book: Table[]): Table[] => {
    const sheets = book.filter(
      (table) => (isNodeSheet(table) || agrees(table)) && (quantity === "supply" || hasHeading(table, CAPACITY)),
    );
    const visible = sheets.filter(({ source }) => !source.hidden);
    return reader.sheetsFor("nodes", book, visible.length > 0 ? visible : sheets);
  };
  const found = reader.settings.nodes ? [] : within(others);
  for (const file of reader.settings.nodes ?? []) {
    const book = await reader.open(file, numberedKey("nodes", found.length));
    const sheets = within(book);
    found.push(...(sheets.length > 0 ? sheets : [book[0]]));
  }
  return [...new Set(found)];
}

function claimAmounts(draft: Draft): void {
  const hasNegatives = (column: number): boolean => draft.shareOf(column, (cell) => /^[-−(]./.test(cell)) > 0;
  const both = draft.headed(SUPPLY[1]).filter((column) => DEMAND[1].test(draft.wordsOf(column)));
  if (both.length > 0 && !both.some(hasNegatives))
    draft.doubt(`${draft.names(both)} has no demand, which would be a negative number`, { columns: both });
  draft.claimOne("supply", both);
  claimNumbers(draft, "supply", SUPPLY);
  claimNumbers(draft, "demand", DEMAND);
  // Without a column of supplies, a plant's "capacity" may be what it can make, or the most that may pass through it.
  if (draft.has("supply") || draft.with("demand").some(hasNegatives)) claimNumbers(draft, "capacity", [CAPACITY[0]]);
  else
    draft.guess(
      "supply",
      draft.numbers.find((column) => fitsClues(CAPACITY, draft.wordsOf(column))),
    );
}

function planNodes(draft: Draft, quantity: Quantity, arcNames?: Spellings): void {
  const { table } = draft;
  if (!draft.isSaved) {
    if (quantity === "supply") claimAmounts(draft);
    else claimNumbers(draft, "capacity", CAPACITY);
    const texts = draft.filled.filter((column) => !draft.holdsNumbers(column));
    const agreeing = texts.filter(
      (column) => draft.shareOf(column, (cell) => arcNames?.find(cell) !== undefined) > 0.5,
    );
    const headed = NODE_NAME.map((pattern) => draft.headed(pattern).slice(0, 1));
    const isAlone = !table.header || draft.filled.length === 1;
    draft.claimOne("node", headed[0], agreeing.slice(0, 1), headed[1], isAlone ? draft.filled.slice(0, 1) : []);
    draft.guess("node", texts[0] ?? draft.filled[0]);
    // A sheet named "Demand" says what its one column of numbers is.
    const bySheet = Object.entries(quantity === "supply" ? { supply: SUPPLY, demand: DEMAND } : {}).flatMap(
      ([role, clues]) => (fitsClues(clues, plainWords(table.sheet ?? "")) ? role : []),
    );
    const numbers = draft.numbers.filter((column) => !fitsClues([FACT], draft.wordsOf(column)));
    const isOfCustomers = quantity === "supply" && fitsClues(TO, draft.wordsOf(draft.with("node")[0]));
    const usual = isOfCustomers ? "demand" : quantity;
    const role = bySheet.length === 1 ? bySheet[0] : usual;
    const isKnown = numbers.length === 1 && (bySheet.length === 1 || !table.header);
    const hasAmounts = draft.with("supply", "demand", "capacity").length > 0;
    if (!hasAmounts && isKnown) draft.claim(numbers, role);
    else if (!hasAmounts) draft.guess(role, numbers[0] ?? draft.numbers[0]);
  }
  draft.need("node", ...(draft.has("demand") || draft.has("capacity") ? [] : [quantity]));
  finishPlan(draft, ["supply", "demand", "capacity"]);
}

/** Exact for decimals too. */
function sumOf(a: Int, b: Int): Int {
  const places = placesOfAll([[a, b]]);
  return parseNumeral(unitsToText(add(toUnits(a, places), toUnits(b, places)), places)) as Int;
}

function capacityIn({ table, plan }: Draft, row: Row): Int {
  const column = columnWith(plan, "capacity");
  if (column < 0 || says(UNLIMITED, row.cells[column] ?? "")) return Infinity;
  return table.number(row, column, "a capacity of 0 or more", (value) => value >= 0, Infinity);
}

/** A row's supply and its demand, which is a negative supply, where they are not 0. */
function amountsIn({ table, plan }: Draft, row: Row): Int[] {
  const amountIn = (role: string, what: string, least: number): Int => {
    const column = columnWith(plan, role);
    const isNothing = /^\D+$/.test(row.cells[column] ?? "") && says(NO, row.cells[column]);
    return isNothing ? 0 : table.number(row, column, what, (value) => !isInfinite(value) && value >= least, 0);
  };
  const supply = amountIn("supply", "a supply", -Infinity);
  const demand =
    columnWith(plan, "supply") < 0
      ? amountIn("demand", "a demand", -Infinity)
      : amountIn("demand", "a demand of 0 or more beside a column of supplies", 0);
  return [supply, -demand].filter((amount) => Number(amount) !== 0);
}

function sentenceOf(draft: Draft, row: Row): string {
  const capacity = capacityIn(draft, row);
  const facts = amountsIn(draft, row).map((amount) => (amount < 0 ? `needs ${-amount}` : `supplies ${amount}`));
  if (draft.has("capacity")) facts.push(`lets through ${capacity === Infinity ? "any amount" : `up to ${capacity}`}`);
  return `${row.cells[columnWith(draft.plan, "node")]} ${facts.join(" and ") || "supplies 0"}`;
}

/** The supply and the capacity of each node that the tables list. `nodeOf` numbers the node that a cell names. */
export function readNodes(
  reader: TableReader<NetworkSettings>,
  tables: Table[],
  quantity: Quantity,
  nodeOf: (table: Table, row: Row, column: number) => number,
  arcNames?: Spellings,
): Record<"supplies" | "capacities", Map<number, Int>> {
  const supplies = new Map<number, Int>();
  const capacities = new Map<number, Int>();
  tables.forEach((table, index) => {
    const draft = reader.draft(table, numberedKey("nodes", index), KINDS[quantity], (own, header) =>
      findFrame(own, { isHeading: isNodeHeading }, header),
    );
    const { nodes, sheet = [] } = reader.settings;
    if (!nodes && !draft.isSaved && !isNodeSheet(table) && !sheet.includes(`nodes:${table.sheet}`))
      draft.doubt(`only its names say that the sheet ${quote(table.sheet)} is about the nodes`);
    planNodes(draft, quantity, arcNames);
    const column = columnWith(draft.plan, "node");
    for (const row of table.rows) {
      const node = nodeOf(table, row, column);
      for (const amount of amountsIn(draft, row)) {
        const before = supplies.get(node);
        if (before !== undefined && !draft.plan.addsUp) {
          draft.plan.addsUp = true;
          draft.doubt(
            `${quote(row.cells[column])} has several amounts in ${table.file}, and a node's amounts are added up`,
            { row },
          );
        }
        supplies.set(node, before === undefined ? amount : sumOf(before, amount));
      }
      const capacity = capacityIn(draft, row);
      if (capacity !== Infinity && (capacities.get(node) ?? capacity) !== capacity)
        table.fail(`expected one capacity for ${quote(row.cells[column])}, found another`, row, column);
      if (capacity !== Infinity) capacities.set(node, capacity);
    }
    const count = counted(table.rows.length, draft.plan.addsUp ? "row" : "node");
    reader.report(draft, count, (k) => sentenceOf(draft, table.rows[k]));
  });
  return { supplies, capacities };
}
