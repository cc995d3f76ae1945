import { bytes, type i32, int32s } from "../../shared/kernel.js";
import { Adjacency, FREE } from "./bipartite.js";

/** A sweep is given up once its front holds more than one row in this many: a graph that spreads so quickly has no order to find. */
const WIDEST_FRONT = 64;
/** On a thin graph each step waits for the one before. So the front is kept this wide with further starts, whose loads overlap. */
const LEAST_FRONT = 24;

/** Copies the neighbours of some lines to `target` from `at` on, and returns where they end. */
function gather(graph: Adjacency, lines: Int32Array, from: i32, end: i32, target: Int32Array, at: i32): i32 {
  const { first, items } = graph;
  let next = at;
  for (let k = from; k < end; k++)
    for (let i = first[lines[k]], stop = first[lines[k] + 1]; i < stop; i++) target[next++] = items[i];
  return next;
}

/** The same graph with its lines numbered breadth first, which puts neighbours side by side in memory. */
export class Sweep {
  readonly graph: Adjacency;
  /** The old number of each new one. */
  private readonly rowAt: Int32Array;
  private readonly columnAt: Int32Array;
  private readonly isQueued: Uint8Array;
  /** A column's new number, plus one. */
  private readonly place: Int32Array;
  /** The neighbours of one level. */
  private readonly reached: Int32Array;
  private queued: i32 = 0;
  private placed: i32 = 0;

  constructor(private readonly old: Adjacency) {
    this.graph = new Adjacency(int32s(old.first.length), int32s(old.items.length), old.columnCount);
    this.rowAt = int32s(old.first.length);
    this.columnAt = int32s(old.columnCount);
    this.isQueued = bytes(old.first.length);
    this.place = int32s(old.columnCount);
    this.reached = int32s(old.items.length);
  }

  private queueRow(row: i32): void {
    if (this.isQueued[row] !== 0) return;
    this.isQueued[row] = 1;
    this.rowAt[this.queued++] = row;
  }

  /** Copies these rows into the new graph, and numbers the columns that are new. */
  private placeColumns(from: i32, end: i32): void {
    const { first, items } = this.graph;
    const { place, columnAt } = this;
    const count = gather(this.old, this.rowAt, from, end, items, first[from]);
    for (let k = from; k < end; k++)
      first[k + 1] = first[k] + this.old.first[this.rowAt[k] + 1] - this.old.first[this.rowAt[k]];
    for (let i = first[from]; i < count; i++) {
      const column = items[i];
      if (place[column] === 0) {
        columnAt[this.placed++] = column;
        place[column] = this.placed;
      }
      items[i] = place[column] - 1;
    }
  }

  /** Returns false if it was given up. */
  run(turned: Adjacency): boolean {
    const rowCount = this.old.first.length - 1;
    for (let done = 0, start = 0; done < rowCount;) {
      for (; this.queued - done < LEAST_FRONT && start < rowCount; start++) this.queueRow(start);
      const end = this.queued;
      if ((end - done - LEAST_FRONT) * WIDEST_FRONT > rowCount) return false;
      const known = this.placed;
      this.placeColumns(done, end);
      const count = gather(turned, this.columnAt, known, this.placed, this.reached, 0);
      for (let i = 0; i < count; i++) this.queueRow(this.reached[i]);
      done = end;
    }
    return true;
  }

  /** Writes a matching of the new graph in the old numbers, into arrays that are all free. */
  restore(found: Int32Array, columnOfRow: Int32Array, rowOfColumn: Int32Array): void {
    const { rowAt, columnAt } = this;
    for (let row: i32 = 0; row < found.length; row++) {
      if (found[row] === FREE) continue;
      columnOfRow[rowAt[row]] = columnAt[found[row]];
      rowOfColumn[columnAt[found[row]]] = rowAt[row];
    }
  }
}
