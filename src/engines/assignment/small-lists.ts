// Shortest augmenting paths for a problem so small that allocating would cost more than solving. All arrays are kept.
import { FREE } from "../matching/kernels/bipartite.js";

export const MOST_PER_SIDE = 256;
export const MOST_ENTRIES = 1 << 14;

/** The problem: each row's columns and their whole costs, from `first[row]` on. A row may be begun while the lists are not full. */
export const first = /* @__PURE__ */ new Int32Array(MOST_PER_SIDE + 1);
export const items = /* @__PURE__ */ new Int32Array(MOST_ENTRIES + MOST_PER_SIDE);
export const costs = /* @__PURE__ */ new Float64Array(MOST_ENTRIES + MOST_PER_SIDE);

/** The result, which holds until the next call. */
export const columnOfRow = /* @__PURE__ */ new Int32Array(MOST_PER_SIDE);
export const rowOfColumn = /* @__PURE__ */ new Int32Array(MOST_PER_SIDE);
export const rowPrice = /* @__PURE__ */ new Float64Array(MOST_PER_SIDE);
export const columnPrice = /* @__PURE__ */ new Float64Array(MOST_PER_SIDE);

/** Infinite for a column that the search has not reached. */
const distance = /* @__PURE__ */ new Float64Array(MOST_PER_SIDE);
const reachedFrom = /* @__PURE__ */ new Int32Array(MOST_PER_SIDE);
/** The paired columns that it has reached, the settled ones first. */
const reached = /* @__PURE__ */ new Int32Array(MOST_PER_SIDE);

/** Pairs one more row, or leaves some row idle if that is cheaper. Returns false if neither can be done. */
function augment(start: number, idleCost: number): boolean {
  let shortest = Infinity;
  let endRow = start;
  let endColumn = FREE;
  let settled = 0;
  let count = 0;
  for (let row = start, base = 0; ;) {
    if (base + idleCost < shortest) {
      shortest = base + idleCost;
      endRow = row;
      endColumn = FREE;
    }
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      const column = items[i];
      const length = base + costs[i] - columnPrice[column];
      if (length >= shortest || length >= distance[column]) continue;
      if (rowOfColumn[column] === FREE) {
        shortest = length;
        endRow = row;
        endColumn = column;
        continue;
      }
      if (distance[column] === Infinity) reached[count++] = column;
      distance[column] = length;
      reachedFrom[column] = row;
    }
    let nearest = FREE;
    let least = shortest;
    for (let k = settled; k < count; k++) {
      if (distance[reached[k]] >= least) continue;
      least = distance[reached[k]];
      nearest = k;
    }
    if (nearest === FREE) break;
    const column = reached[nearest];
    reached[nearest] = reached[settled];
    reached[settled++] = column;
    row = rowOfColumn[column];
    base = least - rowPrice[row];
  }
  if (shortest === Infinity) return false;

  for (let k = 0; k < settled; k++) {
    columnPrice[reached[k]] -= shortest - distance[reached[k]];
    rowPrice[rowOfColumn[reached[k]]] += shortest - distance[reached[k]];
  }
  for (let k = 0; k < count; k++) distance[reached[k]] = Infinity;
  rowPrice[start] = shortest;
  columnOfRow[start] = FREE;
  for (let row = endRow, column = endColumn; ; row = reachedFrom[column]) {
    const givenUp = columnOfRow[row];
    columnOfRow[row] = column;
    if (column !== FREE) rowOfColumn[column] = row;
    if (row === start) return true;
    column = givenUp;
  }
}

/** A cheapest pairing of the listed rows, each of which may stay idle at `idleCost`. Returns false if there is none. */
export function pairListed(rowCount: number, columnCount: number, idleCost: number): boolean {
  for (let column = 0; column < columnCount; column++) {
    rowOfColumn[column] = FREE;
    columnPrice[column] = 0;
    distance[column] = Infinity;
  }
  for (let row = 0; row < rowCount; row++) if (!augment(row, idleCost)) return false;
  return true;
}
