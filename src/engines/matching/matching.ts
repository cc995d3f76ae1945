import { type Groups, accumulate } from "../../core/groups.js";
import { type ProgressMonitor, WORK_PER_REPORT } from "../../core/progress.js";

export const FREE = -1;

/** Each row's columns. Repeats are harmless. */
export interface Bipartite extends Groups {
  columnCount: number;
}

export interface Matching {
  size: number;
  columnOfRow: Int32Array;
  rowOfColumn: Int32Array;
}

/** Per column, side by side: how many rows it has, and the XOR of their numbers, which names the last one left. */
function tallyColumns({ first, items, columnCount }: Bipartite): Int32Array {
  const tally = new Int32Array(2 * columnCount);
  for (let row = 0; row + 1 < first.length; row++) {
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      tally[2 * items[i]]++;
      tally[2 * items[i] + 1] ^= row;
    }
  }
  return tally;
}

/**
 * Karp and Sipser's start: a column with one row left takes it, which is never a mistake. When there is no such
 * column, the next row takes its column with the fewest rows left. A matched column's count is set to zero or less.
 */
function matchGreedily(
  graph: Bipartite,
  { columnOfRow, rowOfColumn }: Matching,
  order: Int32Array | undefined,
): number {
  const { first, items, columnCount } = graph;
  const tally = tallyColumns(graph);
  const forced = new Int32Array(columnCount);
  let forcedCount = 0;
  let size = 0;
  for (let column = 0; column < columnCount; column++) if (tally[2 * column] === 1) forced[forcedCount++] = column;
  for (let nextRow = 0, nextForced = 0; nextRow < columnOfRow.length;) {
    let row: number;
    let column = FREE;
    if (nextForced < forcedCount) {
      column = forced[nextForced++];
      if (tally[2 * column] !== 1) continue;
      row = tally[2 * column + 1];
    } else {
      row = order ? order[nextRow++] : nextRow++;
      if (columnOfRow[row] !== FREE) continue;
      for (let i = first[row], end = first[row + 1], fewest = 0x7fffffff; i < end; i++) {
        const left = tally[2 * items[i]];
        if (left <= 0 || left >= fewest) continue;
        fewest = left;
        column = items[i];
      }
      if (column === FREE) continue;
    }
    columnOfRow[row] = column;
    rowOfColumn[column] = row;
    tally[2 * column] = 0;
    size++;
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      const other = items[i];
      tally[2 * other + 1] ^= row;
      if (--tally[2 * other] === 1) forced[forcedCount++] = other;
    }
  }
  return size;
}

function transpose({ first, items, columnCount }: Bipartite): Groups {
  const start = new Int32Array(columnCount + 2);
  for (let i = 0; i < items.length; i++) start[items[i] + 2]++;
  accumulate(start);
  const rows = new Int32Array(items.length);
  for (let row = 0; row + 1 < first.length; row++) {
    for (let i = first[row], end = first[row + 1]; i < end; i++) rows[start[items[i] + 1]++] = row;
  }
  return { first: start, items: rows };
}

/** Whether neighbouring rows mostly have neighbouring columns, by a sample. */
function hasLocalOrder({ first, items, columnCount }: Bipartite): boolean {
  let votes = 0;
  for (let row = 0, step = Math.ceil(first.length / 61); row + 2 < first.length; row += step) {
    if (first[row] < first[row + 1] && first[row + 1] < first[row + 2])
      votes += Math.abs(items[first[row]] - items[first[row + 1]]) * 16 < columnCount ? 1 : -1;
  }
  return votes >= 0;
}

/**
 * The rows breadth first. In that order the greedy start is one front, which leaves fewer gaps than many that meet.
 * Gives up on a graph that spreads quickly, where gaps are cheap to close anyway.
 */
function sweepOrder({ first, items, columnCount }: Bipartite, rowsOfColumn: Groups): Int32Array | undefined {
  const order = new Int32Array(first.length - 1);
  const [rowSeen, columnSeen] = [new Uint8Array(order.length), new Uint8Array(columnCount)];
  for (let k = 0, queued = 0, start = 0; k < order.length; k++) {
    if (k === queued) rowSeen[(order[queued++] = start = rowSeen.indexOf(0, start))] = 1;
    if ((queued - k) * 64 > order.length) return undefined;
    for (let i = first[order[k]], end = first[order[k] + 1]; i < end; i++) {
      if (columnSeen[items[i]] !== 0) continue;
      columnSeen[items[i]] = 1;
      for (let j = rowsOfColumn.first[items[i]], stop = rowsOfColumn.first[items[i] + 1]; j < stop; j++) {
        const row = rowsOfColumn.items[j];
        if (rowSeen[row] === 0) rowSeen[(order[queued++] = row)] = 1;
      }
    }
  }
  return order;
}

/** Push-relabel for matchings: a free row takes its column nearest to a free one, and the row that it ousts goes on. */
class Ousting {
  /** A lower bound on how many oustings lie between a column and a free one; `columnCount` if there is no way. */
  private readonly label: Int32Array;
  private readonly queue: Int32Array;

  constructor(
    private readonly graph: Bipartite,
    private readonly rowsOfColumn: Groups,
    private readonly matching: Matching,
    private readonly freeRows: Int32Array,
    private freeCount: number,
  ) {
    this.label = new Int32Array(graph.columnCount);
    this.queue = new Int32Array(graph.columnCount);
  }

  run(monitor: ProgressMonitor): void {
    while (this.freeCount > 0) {
      monitor("matching");
      const period = this.relabelAll() / 4 + 100;
      for (let work = 0, reported = 0; this.freeCount > 0 && work < period;) {
        work += this.moveFreeRows();
        if (work < reported + WORK_PER_REPORT) continue;
        reported = work;
        monitor("matching");
      }
    }
  }

  /** Sets every label to the true distance. Returns a measure of the work. */
  private relabelAll(): number {
    const { first, items } = this.rowsOfColumn;
    const { columnOfRow, rowOfColumn } = this.matching;
    const { label, queue } = this;
    const never = label.length;
    let queued = 0;
    for (let column = 0; column < never; column++) {
      label[column] = rowOfColumn[column] === FREE ? 0 : never;
      if (rowOfColumn[column] === FREE) queue[queued++] = column;
    }
    for (let k = 0; k < queued; k++) {
      const further = label[queue[k]] + 1;
      for (let i = first[queue[k]], end = first[queue[k] + 1]; i < end; i++) {
        const column = columnOfRow[items[i]];
        if (column === FREE || label[column] !== never) continue;
        label[column] = further;
        queue[queued++] = column;
      }
    }
    return queued + never / 8;
  }

  /** Gives every free row one move, and drops those that can reach no free column. */
  private moveFreeRows(): number {
    const { first, items } = this.graph;
    const { columnOfRow, rowOfColumn } = this.matching;
    const { label, freeRows, freeCount } = this;
    const never = label.length;
    let kept = 0;
    for (let k = 0; k < freeCount; k++) {
      const row = freeRows[k];
      let best = FREE;
      let lowest = never;
      let second = never;
      for (let i = first[row], end = first[row + 1]; i < end; i++) {
        const level = label[items[i]];
        if (level >= second) continue;
        second = level < lowest ? lowest : level;
        if (level >= lowest) continue;
        lowest = level;
        best = items[i];
      }
      if (best === FREE) continue;
      const ousted = rowOfColumn[best];
      rowOfColumn[best] = row;
      columnOfRow[row] = best;
      label[best] = second < never ? second + 1 : never;
      if (ousted === FREE) this.matching.size++;
      else {
        columnOfRow[ousted] = FREE;
        freeRows[kept++] = ousted;
      }
    }
    this.freeCount = kept;
    return freeCount;
  }
}

function listFreeRows(columnOfRow: Int32Array, list: Int32Array): number {
  let count = 0;
  for (let row = 0; row < columnOfRow.length; row++) if (columnOfRow[row] === FREE) list[count++] = row;
  return count;
}

/** A largest matching, in O(nm) time at worst and about linear time in practice. */
export function largestMatching(graph: Bipartite, monitor: ProgressMonitor): Matching {
  const rowCount = graph.first.length - 1;
  const matching = {
    size: 0,
    columnOfRow: new Int32Array(rowCount).fill(FREE),
    rowOfColumn: new Int32Array(graph.columnCount).fill(FREE),
  };
  monitor("matching");
  const rowsOfColumn = rowCount < 1000 || hasLocalOrder(graph) ? undefined : transpose(graph);
  matching.size = matchGreedily(graph, matching, rowsOfColumn && sweepOrder(graph, rowsOfColumn));
  if (matching.size < Math.min(rowCount, graph.columnCount)) {
    const freeRows = new Int32Array(rowCount - matching.size);
    new Ousting(
      graph,
      rowsOfColumn ?? transpose(graph),
      matching,
      freeRows,
      listFreeRows(matching.columnOfRow, freeRows),
    ).run(monitor);
  }
  return matching;
}

export interface Cover {
  rows: Uint8Array;
  columns: Uint8Array;
}

/** König's cover: the columns that alternating paths from free rows reach, and the rows that they do not. */
export function smallestCover({ first, items }: Bipartite, { columnOfRow, rowOfColumn }: Matching): Cover {
  const rows = new Uint8Array(columnOfRow.length).fill(1);
  const columns = new Uint8Array(rowOfColumn.length);
  const queue = new Int32Array(columnOfRow.length);
  for (let k = 0, queued = listFreeRows(columnOfRow, queue); k < queued; k++) {
    const row = queue[k];
    rows[row] = 0;
    for (let i = first[row], end = first[row + 1]; i < end; i++) {
      if (columns[items[i]] !== 0) continue;
      columns[items[i]] = 1;
      queue[queued++] = rowOfColumn[items[i]];
    }
  }
  return { rows, columns };
}
