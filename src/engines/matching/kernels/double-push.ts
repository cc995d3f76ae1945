import { WORK_PER_REPORT } from "../../../core/progress.js";
import { greatest, type i32, int32s, least, reportProgress } from "../../shared/kernel.js";
import { type Adjacency, FREE } from "./bipartite.js";

/** Labels are set afresh after a quarter as many moves as that costs (Kaya and others 2013), and no fewer than this. */
const LEAST_PERIOD = 100;

/** Push-relabel for matchings, by double pushes: a free row takes its column nearest to a free one, and the row that it ousts goes on. */
export class DoublePush {
  /** A lower bound on how many moves lie between a column and a free one; the number of columns if there is no way. */
  private readonly label: Int32Array;
  private readonly queue: Int32Array;
  private readonly freeRows: Int32Array;
  private freeCount: i32 = 0;
  private added: i32 = 0;

  constructor(
    private readonly graph: Adjacency,
    private readonly turned: Adjacency,
    private readonly columnOfRow: Int32Array,
    private readonly rowOfColumn: Int32Array,
  ) {
    this.label = int32s(graph.columnCount);
    this.queue = int32s(graph.columnCount);
    this.freeRows = int32s(columnOfRow.length);
  }

  /** Returns how many pairs it added. */
  run(): i32 {
    const { columnOfRow } = this;
    for (let row = 0; row < columnOfRow.length; row++)
      if (columnOfRow[row] === FREE) this.freeRows[this.freeCount++] = row;
    while (this.freeCount > 0) {
      for (
        let left = (this.relabelAll() >> 2) + LEAST_PERIOD;
        this.freeCount > 0 && left > 0;
        left -= WORK_PER_REPORT
      ) {
        reportProgress();
        for (let work = least(left, WORK_PER_REPORT); this.freeCount > 0 && work > 0;) work -= this.moveFreeRows();
      }
    }
    return this.added;
  }

  /** Sets every label to the true distance. Returns a measure of the work. */
  private relabelAll(): i32 {
    const { first, items } = this.turned;
    const { columnOfRow, rowOfColumn, label, queue } = this;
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
    return queued + (never >> 3);
  }

  /** Gives every free row one move, and drops those that can reach no free column. */
  private moveFreeRows(): i32 {
    const { first, items } = this.graph;
    const { columnOfRow, rowOfColumn, label, freeRows, freeCount } = this;
    const never = label.length;
    let kept = 0;
    for (let k = 0; k < freeCount; k++) {
      const row = freeRows[k];
      let best = FREE;
      let lowest = never;
      let second = never;
      for (let i = first[row], end = first[row + 1]; i < end; i++) {
        const level = label[items[i]];
        second = least(second, greatest(level, lowest));
        best = level < lowest ? items[i] : best;
        lowest = least(level, lowest);
      }
      if (best === FREE) continue;
      const ousted = rowOfColumn[best];
      rowOfColumn[best] = row;
      columnOfRow[row] = best;
      label[best] = least(second + 1, never);
      if (ousted === FREE) this.added++;
      else {
        columnOfRow[ousted] = FREE;
        freeRows[kept++] = ousted;
      }
    }
    this.freeCount = kept;
    return freeCount;
  }
}
