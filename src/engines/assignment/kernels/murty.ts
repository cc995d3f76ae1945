// Murty's ranking (1968). Each pairing differs from its parent by one shortest path, found from the parent's prices.
// A pairing that is at most some gap worse than the best uses only entries whose reduced cost is within that gap. So the
// search keeps to a horizon, and widens it only when nothing is left within it.
import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { Heap } from "../../shared/kernels/heap.js";

const NONE = -1;
/** Spare columns belong to this row, which stands for as many rows as there are such columns. */
const HUB = -2;

/** The best pairing among those that keep the pairs of the rows before `row`, and give that row none of `barred`. */
export interface Ranked {
  columnOfRow: Int32Array;
  rowOfColumn: Int32Array;
  /** How far the prices lie from the best pairing's. */
  rowRise: Amounts;
  columnFall: Amounts;
  hubRise: Amount;
  gap: Amount;
  row: number;
  barred: number[];
}

/** Every row is paired, and columns may be spare. */
export interface Reduced {
  first: Int32Array;
  columns: Int32Array;
  /** Costs less the best pairing's prices. */
  costs: Amounts;
  /** The same for leaving each column spare. */
  spareCosts: Amounts;
}

class Ranking {
  private horizon = ZERO;
  /** The least gap beyond the horizon that anything has been put off for. */
  private beyond: Amount | undefined;
  /** The entries within the horizon. */
  private readonly first: Int32Array;
  private readonly entries: Int32Array;
  private readonly distance: Amounts;
  private readonly heap: Heap;
  private readonly via: Int32Array;
  private readonly seenIn: Int32Array;
  private readonly settled: Int32Array;
  private settledCount = 0;
  private round = 0;
  /** The spare column through which the search came to the hub. */
  private gate = NONE;
  /** Children within the horizon, the worst first; and each parent's rows whose children lie beyond it. */
  private readonly ready: { parent: Ranked; row: number; gap: Amount }[] = [];
  private waiting: { parent: Ranked; rows: number[] }[] = [];

  constructor(private readonly all: Reduced) {
    const count = all.spareCosts.length;
    this.first = new Int32Array(all.first.length);
    this.entries = new Int32Array(all.columns.length);
    this.distance = amounts(count);
    this.heap = new Heap(this.distance);
    this.via = new Int32Array(count);
    this.seenIn = new Int32Array(count);
    this.settled = new Int32Array(count);
    this.moveHorizon(ZERO);
  }

  private putOff(gap: Amount): void {
    if (this.beyond === undefined || gap < this.beyond) this.beyond = gap;
  }

  private moveHorizon(horizon: Amount): void {
    const { first, costs } = this.all;
    this.horizon = horizon;
    this.beyond = undefined;
    for (let row = 0, count = 0; row + 1 < first.length; row++) {
      for (let i = first[row], end = first[row + 1]; i < end; i++) {
        if (costs[i] <= horizon) this.entries[count++] = i;
        else this.putOff(costs[i]);
      }
      this.first[row + 1] = count;
    }
  }

  /** Distances are gaps, so they start at the parent's. */
  private reach(column: number, gap: Amount, from: number): void {
    if (gap > this.horizon) return this.putOff(gap);
    if (this.seenIn[column] === this.round && gap >= this.distance[column]) return;
    this.seenIn[column] = this.round;
    this.distance[column] = gap;
    this.via[column] = from;
    this.heap.decreaseKey(column);
  }

  private scan(parent: Ranked, start: number, row: number, gap: Amount): void {
    const { columns, costs } = this.all;
    const { rowOfColumn, columnFall } = parent;
    const base = gap - parent.rowRise[row];
    for (let k = this.first[row], end = this.first[row + 1]; k < end; k++) {
      const column = columns[this.entries[k]];
      const owner = rowOfColumn[column];
      if (owner === row || (owner >= 0 && owner < start)) continue;
      if (row === start && row === parent.row && parent.barred.includes(column)) continue;
      this.reach(column, base + costs[this.entries[k]] + columnFall[column], row);
    }
  }

  private scanHub({ rowOfColumn, columnFall, hubRise }: Ranked, start: number, gate: number): void {
    const { spareCosts } = this.all;
    this.gate = gate;
    for (let column = 0; column < spareCosts.length; column++)
      if (rowOfColumn[column] === HUB || rowOfColumn[column] >= start)
        this.reach(column, this.distance[gate] - hubRise + spareCosts[column] + columnFall[column], HUB);
  }

  /** Whether `row` can leave its column within the horizon, while the rows before it keep theirs. */
  private search(parent: Ranked, row: number): boolean {
    const { heap } = this;
    heap.clear();
    this.round++;
    this.settledCount = 0;
    this.gate = NONE;
    this.scan(parent, row, row, parent.gap);
    while (heap.size > 0) {
      const column = heap.take();
      const owner = parent.rowOfColumn[column];
      if (owner === row) return true;
      this.settled[this.settledCount++] = column;
      if (owner !== HUB) this.scan(parent, row, owner, this.distance[column]);
      else if (this.gate === NONE) this.scanHub(parent, row, column);
    }
    return false;
  }

  tryChildren(parent: Ranked, rows: number[]): void {
    const { ready } = this;
    const later = rows.filter((row) => {
      if (!this.search(parent, row)) return true;
      const gap = this.distance[parent.columnOfRow[row]];
      let low = 0;
      for (let high = ready.length; low < high;) {
        const middle = (low + high) >> 1;
        if (ready[middle].gap >= gap) low = middle + 1;
        else high = middle;
      }
      ready.splice(low, 0, { parent, row, gap });
      return false;
    });
    if (later.length > 0) this.waiting.push({ parent, rows: later });
  }

  private child(parent: Ranked, row: number, gap: Amount): Ranked {
    const { distance, via } = this;
    this.search(parent, row);
    const columnOfRow = parent.columnOfRow.slice();
    const rowOfColumn = parent.rowOfColumn.slice();
    const rowRise = parent.rowRise.slice();
    const columnFall = parent.columnFall.slice();
    rowRise[row] += gap - parent.gap;
    for (let k = 0; k < this.settledCount; k++) {
      const column = this.settled[k];
      columnFall[column] += gap - distance[column];
      if (rowOfColumn[column] !== HUB) rowRise[rowOfColumn[column]] += gap - distance[column];
    }
    const left = columnOfRow[row];
    for (
      let column = left, taker = NONE;
      taker !== row;
      column = taker === HUB ? this.gate : parent.columnOfRow[taker]
    ) {
      taker = via[column];
      rowOfColumn[column] = taker;
      if (taker !== HUB) columnOfRow[taker] = column;
    }
    const hubRise = this.gate === NONE ? parent.hubRise : parent.hubRise + gap - distance[this.gate];
    return {
      columnOfRow,
      rowOfColumn,
      rowRise,
      columnFall,
      hubRise,
      gap,
      row,
      barred: row === parent.row ? [...parent.barred, left] : [left],
    };
  }

  next(tick: () => void): Ranked | undefined {
    while (this.ready.length === 0 && this.beyond !== undefined) {
      const doubled = this.horizon + this.horizon;
      this.moveHorizon(this.beyond > doubled ? this.beyond : doubled);
      const { waiting } = this;
      this.waiting = [];
      for (const { parent, rows } of waiting) {
        tick();
        this.tryChildren(parent, rows);
      }
    }
    const best = this.ready.pop();
    return best && this.child(best.parent, best.row, best.gap);
  }
}

/** Every pairing but the best one, which is given, in order of cost. `tick` is called between batches of work. */
export function* runnersUp(reduced: Reduced, columnOfRow: Int32Array, tick: () => void): Generator<Ranked> {
  const rowOfColumn = new Int32Array(reduced.spareCosts.length).fill(HUB);
  columnOfRow.forEach((column, row) => (rowOfColumn[column] = row));
  const rows = [...columnOfRow.keys()];
  let last: Ranked | undefined = {
    columnOfRow,
    rowOfColumn,
    rowRise: amounts(rows.length),
    columnFall: amounts(rowOfColumn.length),
    hubRise: ZERO,
    gap: ZERO,
    row: 0,
    barred: [],
  };
  const ranking = new Ranking(reduced);
  while (last) {
    tick();
    ranking.tryChildren(last, rows.slice(last.row));
    last = ranking.next(tick);
    if (last) yield last;
  }
}
