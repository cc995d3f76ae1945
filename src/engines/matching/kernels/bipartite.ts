import { bytes, type i32, int32s } from "../../shared/kernel.js";

/** The partner of a line that has none. */
export const FREE = -1;

/** Each row's columns are `items[first[row]]` up to `items[first[row + 1]]`. Repeats are harmless. */
export class Adjacency {
  constructor(
    readonly first: Int32Array,
    readonly items: Int32Array,
    readonly columnCount: i32,
  ) {}
}

export function transpose(graph: Adjacency): Adjacency {
  const { first, items, columnCount } = graph;
  const start = int32s(columnCount + 2);
  for (let i = 0, count = items.length; i < count; i++) start[items[i] + 2] += 1;
  for (let column = 0; column < columnCount; column++) start[column + 2] += start[column + 1];
  const rows = int32s(items.length);
  for (let row = 0; row + 1 < first.length; row++) {
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      rows[start[items[i] + 1]] = row;
      start[items[i] + 1] += 1;
    }
  }
  return new Adjacency(start, rows, first.length - 1);
}

/** A sweep is given up once its front holds more than one row in this many: where a graph spreads quickly, gaps are cheap to close. */
const WIDEST_FRONT = 64;

/** The rows breadth first, or none. In that order the greedy start is one front, which leaves fewer gaps than many that meet. */
export function sweepOrder(graph: Adjacency, turned: Adjacency): Int32Array {
  const { first, items } = graph;
  const rowCount = first.length - 1;
  const order = int32s(rowCount);
  const isRowSeen = bytes(rowCount);
  const isColumnSeen = bytes(graph.columnCount);
  for (let k = 0, queued = 0, start = 0; k < rowCount; k++) {
    if (k === queued) {
      while (isRowSeen[start] !== 0) start++;
      isRowSeen[start] = 1;
      order[queued++] = start;
    }
    if ((queued - k) * WIDEST_FRONT > rowCount) return int32s(0);
    for (let i = first[order[k]], end = first[order[k] + 1]; i < end; i++) {
      if (isColumnSeen[items[i]] !== 0) continue;
      isColumnSeen[items[i]] = 1;
      for (let j = turned.first[items[i]], stop = turned.first[items[i] + 1]; j < stop; j++) {
        const row = turned.items[j];
        if (isRowSeen[row] !== 0) continue;
        isRowSeen[row] = 1;
        order[queued++] = row;
      }
    }
  }
  return order;
}
