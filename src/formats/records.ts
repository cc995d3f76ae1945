import { IndexColumn, NumberColumn } from "../core/column.js";
import { InputError, locate } from "../core/errors.js";
import type { Source } from "./bytes.js";
import { PlainLines } from "./plain-lines.js";
import { Scanner } from "./scanner.js";

export interface Notes {
  note: (text: string) => void;
}

/**
 * Reads the records of a contest input. A judge takes any white space, but people put each record on its own line. So a
 * missing or extra number (a "slip") shows on that line, long before it causes an error or turns the input into another
 * one.
 */
export class Records {
  private what = "";
  private line = 0;
  /** How many numbers the open record has, and how many of them stand on its first line. */
  private count = 0;
  private countOnLine = 0;
  private isOpen = false;
  /** The first record that does not fill exactly one line. */
  private slip: InputError | undefined;
  private irregularCount = 0;
  /** Whether some record has ended within a line. Records that are only wrapped never do. */
  private isShifted = false;

  constructor(readonly scanner: Scanner) {}

  /** `what` says which numbers the record has. */
  begin(what: string): void {
    this.scanner.peek();
    this.what = what;
    this.line = this.scanner.line;
    this.count = 0;
    this.countOnLine = 0;
    this.isOpen = true;
  }

  integer(what: string, least?: number, most?: number): number {
    const value = this.scanner.integer(what, least, most);
    this.count++;
    if (this.scanner.line === this.line) this.countOnLine++;
    return value;
  }

  end(): void {
    const endsLine = this.count === 0 || this.scanner.atLineEnd();
    this.isOpen = false;
    if (!endsLine) this.isShifted = true;
    if (this.countOnLine < this.count) this.suspect(`only ${this.countOnLine}`);
    else if (!endsLine) this.suspect("more");
  }

  private suspect(found: string): void {
    const place = { ...this.scanner.place(), line: this.line, column: 1 };
    if (this.irregularCount === 0)
      this.slip = new InputError(`expected ${this.what} on this line, found ${found}`, place);
    this.irregularCount++;
  }

  /** The slip that led to an error on a later line, with that error below it; or else the error itself. */
  blame(error: InputError): InputError {
    if (this.isOpen && this.countOnLine > 0 && this.scanner.line > this.line) this.suspect(`only ${this.countOnLine}`);
    const { slip } = this;
    if (!slip || !(this.isShifted || this.irregularCount === 1) || Number(error.place.line) <= Number(slip.place.line))
      return error;
    return new InputError(`${slip.message}\n${locate(error, "")}`, slip.place);
  }

  /** Records that all share one line are no slip. */
  warn(notes: Notes): void {
    if (this.slip && this.isShifted && this.line !== this.slip.place.line) warnOfSlip(this.slip, notes);
  }
}

export function warnOfSlip({ message, place }: InputError, { note }: Notes): void {
  note(locate(new InputError(`warning: ${message}. The numbers are read in order, as a judge reads them.`, place), ""));
}

/** Reads a contest input, and names the line of any slip: in the error, or in a warning. */
export function readRecords<T>(source: Source, notes: Notes, read: (records: Records) => T): T {
  const records = new Records(new Scanner(source));
  try {
    const instance = read(records);
    records.warn(notes);
    return instance;
  } catch (error) {
    throw error instanceof InputError ? records.blame(error) : error;
  }
}

export interface WeightedEdges {
  from: Int32Array;
  to: Int32Array;
  amounts: ArrayLike<number>;
}

/** The contest layout of a graph: two nodes and an amount per edge. */
export function readEdges(records: Records, nodeCount: number, count: number, amount: string): WeightedEdges {
  const from = new IndexColumn(count);
  const to = new IndexColumn(count);
  const amounts = new NumberColumn(count);
  const plain = new PlainLines(records.scanner, [
    { column: from, indexUpTo: nodeCount },
    { column: to, indexUpTo: nodeCount },
    { column: amounts, least: 0 },
  ]);
  for (plain.read(count); from.length < count; plain.read(count - from.length)) {
    records.begin(`3 numbers (two nodes and ${amount})`);
    from.push(records.integer("a node", 1, nodeCount) - 1);
    to.push(records.integer("a node", 1, nodeCount) - 1);
    amounts.push(records.integer(amount));
    records.end();
  }
  return { from: from.finish(), to: to.finish(), amounts: amounts.finish() as ArrayLike<number> };
}
