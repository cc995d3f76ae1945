import { type i32, int32s } from "../../shared/kernel.js";
import { type Adjacency, FREE } from "./bipartite.js";

/** Per column, side by side: how many rows it has, and the XOR of their numbers, which names the last one left. */
function tallyColumns(graph: Adjacency): Int32Array {
  const { first, items, columnCount } = graph;
  const tally = int32s(2 * columnCount);
  for (let row = 0; row + 1 < first.length; row++) {
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      tally[2 * items[i]] += 1;
      tally[2 * items[i] + 1] ^= row;
    }
  }
  return tally;
}

/** The row's column with the fewest rows left. A matched column's count is zero or less. */
function rarestColumn(graph: Adjacency, tally: Int32Array, row: i32): i32 {
  const { first, items } = graph;
  let column = FREE;
  for (let i = first[row], end = first[row + 1], fewest = 0x7fffffff; i < end; i++) {
    const left = tally[2 * items[i]];
    if (left <= 0 || left >= fewest) continue;
    fewest = left;
    column = items[i];
  }
  return column;
}

/**
 * Karp and Sipser's start (1981): a column with one row left takes it, which is never a mistake. When there is no such
 * column, the next row takes its rarest column. Returns the number of pairs.
 */
export function matchGreedily(graph: Adjacency, columnOfRow: Int32Array, rowOfColumn: Int32Array): i32 {
  const { first, items, columnCount } = graph;
  const tally = tallyColumns(graph);
  const forced = int32s(columnCount + 1);
  let forcedCount = 0;
  let size = 0;
  for (let column = 0; column < columnCount; column++) if (tally[2 * column] === 1) forced[forcedCount++] = column;
  for (let nextRow = 0, nextForced = 0; nextRow < columnOfRow.length;) {
    let row: i32;
    let column: i32;
    if (nextForced < forcedCount) {
      column = forced[nextForced++];
      if (tally[2 * column] !== 1) continue;
      row = tally[2 * column + 1];
    } else {
      row = nextRow++;
      column = columnOfRow[row] === FREE ? rarestColumn(graph, tally, row) : FREE;
      if (column === FREE) continue;
    }
    columnOfRow[row] = column;
    rowOfColumn[column] = row;
    tally[2 * column] = 0;
    size++;
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      const other = items[i];
      tally[2 * other + 1] ^= row;
      tally[2 * other] -= 1;
      forced[forcedCount] = other;
      forcedCount += tally[2 * other] === 1 ? 1 : 0;
    }
  }
  return size;
}
