import { IndexColumn, NumberColumn } from "../core/column.js";
import type { Graph } from "../core/graph.js";
import { type Int, isInfinite, tabulate } from "../core/integers.js";
import { MAX_ARCS, MAX_NODES } from "../core/limits.js";
import type { Numbers } from "../core/numbers.js";
import type { Source } from "./bytes.js";
import { type Field, PlainLines } from "./plain-lines.js";
import { END, type Scanner, lineScanner } from "./scanner.js";

export interface MaxFlowFile extends Graph {
  capacity: Numbers;
  sources: number[];
  sinks: number[];
}
export interface MinCostFile extends Graph {
  capacity: Numbers;
  cost: Numbers;
  lower?: Numbers;
  supply: Numbers;
}
export interface AssignmentFile {
  rowCount: number;
  columnCount: number;
  rows: Int32Array;
  columns: Int32Array;
  cost: Numbers;
  rowNames: string[];
  columnNames: string[];
}

const LETTER_A = 97;
const LETTER_C = 99;
const LEMON_HINT = "to read that as infinite, as LEMON does, add --lemon";

/** What the kinds of file share: comments, the problem line, and the ends of each arc. */
class DimacsReader {
  readonly nodeCount: number;
  readonly arcCount: number;
  readonly from: IndexColumn;
  readonly to: IndexColumn;

  constructor(
    readonly scanner: Scanner,
    kind: string,
  ) {
    const letter = this.nextLetter();
    if (letter !== "p") scanner.unexpected(`the problem line "p ${kind} NODES ARCS"`, letter);
    const word = scanner.word();
    if (word.toLowerCase() !== kind) scanner.unexpected(`"${kind}" for this command`, word);
    this.nodeCount = scanner.integer("the number of nodes", 0, MAX_NODES);
    this.arcCount = scanner.integer("the number of arcs", 0, MAX_ARCS);
    scanner.expectLineEnd();
    this.from = new IndexColumn(this.arcCount);
    this.to = new IndexColumn(this.arcCount);
  }

  /** The word that starts the next line other than a comment; empty at the end. */
  private nextLetter(): string {
    const { scanner } = this;
    for (let byte = scanner.peek(); byte !== END && (byte | 32) === LETTER_C; byte = scanner.peek())
      scanner.skipRestOfLine();
    return scanner.skipLetter(LETTER_A) ? "a" : scanner.word().toLowerCase();
  }

  node(): number {
    return this.scanner.integer("a node", 1, this.nodeCount) - 1;
  }

  /** The quick way through arc lines whose ends are followed by these fields. */
  plainArcs(...fields: Field[]): PlainLines {
    return new PlainLines(
      this.scanner,
      [...[this.from, this.to].map((column) => ({ column, indexUpTo: this.nodeCount })), ...fields],
      LETTER_A,
    );
  }

  /** Reads up to the two ends of the next arc that is not plain, passing node lines to the callback. Returns false at the end. */
  nextArc(plain: PlainLines | undefined, nodeLine: (node: number) => void): boolean {
    const { scanner } = this;
    for (;;) {
      plain?.read(this.arcCount - this.from.length);
      const letter = this.nextLetter();
      if (letter === "a") break;
      if (letter === "" && this.from.length === this.arcCount) return false;
      if (letter === "")
        scanner.fail(
          `expected the ${this.arcCount} arcs that the problem line promises, found the end of the input after ${this.from.length}`,
        );
      if (letter !== "n") scanner.unexpected('a line that starts with "a", "n" or "c"', letter);
      nodeLine(this.node());
      scanner.expectLineEnd();
    }
    if (this.from.length === this.arcCount)
      scanner.fail(`expected only the ${this.arcCount} arcs that the problem line promises, found another`, {
        ...scanner.placeHere(),
        column: 1,
      });
    this.from.push(this.node());
    this.to.push(this.node());
    return true;
  }

  finite(what: string): Int {
    const value = this.scanner.number(what);
    return isInfinite(value) ? this.scanner.fail(`expected ${what}, which must be finite, found ${value}`) : value;
  }

  graph(): Graph {
    return { nodeCount: this.nodeCount, from: this.from.finish(), to: this.to.finish() };
  }
}

/** `needs` says which ends the file has to name, since no flag does. */
export function readMaxFlowFile(
  source: Source,
  lemon: boolean,
  needs: { source: boolean; sink: boolean },
): MaxFlowFile {
  const scanner = lineScanner(source);
  const reader = new DimacsReader(scanner, "max");
  const capacity = new NumberColumn(reader.arcCount);
  const ends = { s: new Set<number>(), t: new Set<number>() };
  const nodeLine = (node: number): void => {
    const word = scanner.word().toLowerCase();
    if (word !== "s" && word !== "t") return scanner.unexpected('"s" for the source or "t" for the sink', word);
    ends[word].add(node);
    if (ends.s.has(node) && ends.t.has(node) && needs.source && needs.sink)
      scanner.fail(`expected different nodes as source and sink, found ${node + 1} as both`);
  };
  const plain = reader.plainArcs({ column: capacity, least: 0 });
  while (reader.nextArc(plain, nodeLine)) {
    const value = scanner.number("a capacity");
    if (value < 0 && !lemon) scanner.fail(`expected a capacity of 0 or more, found ${value}; ${LEMON_HINT}`);
    capacity.push(value < 0 ? Infinity : value);
    scanner.expectLineEnd();
  }
  if (needs.source && ends.s.size === 0) scanner.fail('expected a line "n NODE s" or the flag --source, found neither');
  if (needs.sink && ends.t.size === 0) scanner.fail('expected a line "n NODE t" or the flag --sink, found neither');
  return { ...reader.graph(), capacity: capacity.finish(), sources: [...ends.s], sinks: [...ends.t] };
}

export function readMinCostFile(source: Source, lemon: boolean, takesSupplies: boolean, isTwoWay = false): MinCostFile {
  const scanner = lineScanner(source);
  const reader = new DimacsReader(scanner, "min");
  const lower = new NumberColumn(reader.arcCount);
  const capacity = new NumberColumn(reader.arcCount);
  const cost = new NumberColumn(reader.arcCount);
  const supplies = new Map<number, Int>();
  // Most files have no lower bound but 0, so zeros are written only once another comes.
  const padLower = (length: number): void => {
    while (lower.length < length) lower.push(0);
  };
  const nodeLine = (node: number): void => {
    if (supplies.has(node)) scanner.fail(`expected one supply for node ${node + 1}, found a second`);
    supplies.set(node, reader.finite("a supply"));
    if (!takesSupplies && supplies.get(node) !== 0)
      scanner.fail("expected no supplies beside --source and --sink, found one");
  };
  const plain = reader.plainArcs(
    { column: { append: () => undefined }, least: 0, most: 0 },
    { column: capacity, least: 0 },
    { column: cost, least: isTwoWay ? 0 : undefined },
  );
  while (reader.nextArc(plain, nodeLine)) {
    const least = reader.finite("a lower bound");
    if (isTwoWay && least !== 0) scanner.fail(`expected the lower bound 0 on a two-way arc, found ${least}`);
    const most = scanner.number("a capacity");
    if (most < least && !lemon)
      scanner.fail(`expected a capacity of at least the lower bound ${least}, found ${most}; ${LEMON_HINT}`);
    if (least !== 0) {
      padLower(capacity.length);
      lower.push(least);
    }
    capacity.push(most < least ? Infinity : most);
    const price = reader.finite("a cost");
    if (isTwoWay && price < 0) scanner.fail(`expected a cost of 0 or more on a two-way arc, found ${price}`);
    cost.push(price);
    scanner.expectLineEnd();
  }
  if (lower.length > 0) padLower(capacity.length);
  const supply = tabulate(reader.nodeCount, (node) => supplies.get(node) ?? 0);
  return {
    ...reader.graph(),
    capacity: capacity.finish(),
    cost: cost.finish(),
    lower: lower.length > 0 ? lower.finish() : undefined,
    supply,
  };
}

/** Rows are the nodes that "n" lines list, and columns are all others. Both keep their numbers as names. */
export function readAssignmentFile(source: Source): AssignmentFile {
  const scanner = lineScanner(source);
  const reader = new DimacsReader(scanner, "asn");
  const cost = new NumberColumn(reader.arcCount);
  const isRow = new Uint8Array(reader.nodeCount);
  const nodeLine = (node: number): void => {
    if (cost.length > 0) scanner.fail('expected all "n" lines before the arcs, found one after');
    isRow[node] = 1;
  };
  while (reader.nextArc(undefined, nodeLine)) {
    const tail = reader.from.finish()[cost.length];
    const head = reader.to.finish()[cost.length];
    if (!isRow[tail] || isRow[head])
      scanner.fail(
        `expected an arc from a node with an "n" line to one without, found one from ${tail + 1} to ${head + 1}`,
      );
    cost.push(reader.finite("a cost"));
    scanner.expectLineEnd();
  }
  const rowNames: string[] = [];
  const columnNames: string[] = [];
  const position = Int32Array.from(isRow, (row, node) => (row ? rowNames : columnNames).push(String(node + 1)) - 1);
  const rows = reader.from.finish().map((node) => position[node]);
  const columns = reader.to.finish().map((node) => position[node]);
  return {
    rowCount: rowNames.length,
    columnCount: columnNames.length,
    rows,
    columns,
    cost: cost.finish(),
    rowNames,
    columnNames,
  };
}
