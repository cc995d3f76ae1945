import { type i32, int32s, reportProgress } from "../../shared/kernel.js";
import { Adjacency, FREE, transpose } from "./bipartite.js";
import { DoublePush } from "./double-push.js";
import { KarpSipser } from "./karp-sipser.js";

export function adjacency(first: Int32Array, items: Int32Array, columnCount: i32): Adjacency {
  return new Adjacency(first, items, columnCount);
}

/** The same from one row and one column per entry. */
export function groupEntries(rows: Int32Array, columns: Int32Array, rowCount: i32, columnCount: i32): Adjacency {
  const first = int32s(rowCount + 1);
  let falls = 0;
  for (let i = 0, count = rows.length, last = 0; i < count; i++) {
    first[rows[i] + 1] += 1;
    falls += rows[i] < last ? 1 : 0;
    last = rows[i];
  }
  for (let row = 0; row < rowCount; row++) first[row + 1] += first[row];
  if (falls === 0) return new Adjacency(first, columns, columnCount);
  const next = int32s(rowCount + 1);
  const items = int32s(rows.length);
  next.set(first);
  for (let i = 0, count = rows.length; i < count; i++) {
    items[next[rows[i]]] = columns[i];
    next[rows[i]] += 1;
  }
  return new Adjacency(first, items, columnCount);
}

/**
 * König's cover: the columns that alternating paths from free rows reach, and the rows that they do not. Returns false
 * as soon as such a path reaches a free column, since the matching then is not a largest one (Berge's theorem).
 */
function cover(
  graph: Adjacency,
  columnOfRow: Int32Array,
  rowOfColumn: Int32Array,
  rows: Uint8Array,
  columns: Uint8Array,
): boolean {
  const { first, items } = graph;
  const queue = int32s(rows.length);
  let queued = 0;
  for (let row = 0; row < rows.length; row++) if (columnOfRow[row] === FREE) queue[queued++] = row;
  rows.fill(1);
  columns.fill(0);
  for (let k = 0; k < queued; k++) {
    const row = queue[k];
    rows[row] = 0;
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      if (columns[items[i]] !== 0) continue;
      if (rowOfColumn[items[i]] === FREE) return false;
      columns[items[i]] = 1;
      queue[queued++] = rowOfColumn[items[i]];
    }
  }
  return true;
}

/** A largest matching and its cover, in O(nm) time at worst and about linear time in practice. Returns its size. */
export function match(
  graph: Adjacency,
  columnOfRow: Int32Array,
  rowOfColumn: Int32Array,
  rowCover: Uint8Array,
  columnCover: Uint8Array,
): i32 {
  reportProgress();
  columnOfRow.fill(FREE);
  rowOfColumn.fill(FREE);
  let size = new KarpSipser(graph, columnOfRow, rowOfColumn).run();
  while (!cover(graph, columnOfRow, rowOfColumn, rowCover, columnCover))
    size += new DoublePush(graph, transpose(graph), columnOfRow, rowOfColumn).run();
  return size;
}
