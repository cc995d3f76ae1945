import { type i32, int32s } from "../../shared/kernel.js";

/** The partner of a row or a column that has none. */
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
