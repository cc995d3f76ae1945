import { WORK_PER_REPORT } from "../../../core/progress.js";
import { FREE } from "../../matching/kernels/bipartite.js";
import { type f64, float64s, greatest, type i32, int32s, least, reportProgress } from "../../shared/kernel.js";
import { roundPrices } from "../../shared/kernels/round-prices.js";

/** Each phase divides the slack by this. */
const SHRINK: f64 = 8;
/** A double holds this many steps of the slack exactly, with room to add a cost. */
const MOST_STEPS: f64 = 2251799813685248.0;

/**
 * Bertsekas's auction (1988) with ε-scaling, where `slack` is ε, for a square problem that has a full pairing. The
 * result is only a start for augmenting paths, which make it exact, so the auction stops early rather than let prices
 * lose precision.
 */
export abstract class Auction {
  /** As the last phase that ended left them. */
  readonly columnOfRow: Int32Array;
  readonly wholePrice: Float64Array;
  protected readonly price: Float64Array;
  /** `bid` leaves the best column's lead over the second best here. */
  protected readonly lead: Float64Array = float64s(1);
  /** How far all prices have been shifted up together, since whoever cares last set this to zero. */
  protected rise: f64 = 0;
  private readonly rowOfColumn: Int32Array;
  private readonly waiting: Int32Array;

  constructor(
    size: i32,
    private readonly largestCost: f64,
    private readonly workPerBid: i32,
  ) {
    this.columnOfRow = int32s(size).fill(FREE);
    this.wholePrice = float64s(size);
    this.price = float64s(size);
    this.rowOfColumn = int32s(size);
    this.waiting = int32s(size);
  }

  /** The row's column of least cost minus price. */
  protected abstract bid(row: i32): i32;

  run(finest: f64): void {
    let slack: f64 = 1;
    while (slack * SHRINK * SHRINK < this.largestCost) slack *= 2;
    while (this.runPhase(slack)) {
      this.keep();
      if (slack < finest) break;
      slack /= SHRINK;
    }
    roundPrices(this.wholePrice, this.wholePrice);
  }

  /** Prices are shifted to end at zero, so that they do not drift from phase to phase. */
  private keep(): void {
    const { price, rowOfColumn } = this;
    let highest = -Infinity;
    for (let column = 0; column < price.length; column++) highest = greatest(highest, price[column]);
    for (let column = 0; column < price.length; column++) {
      price[column] -= Math.ceil(highest);
      this.columnOfRow[rowOfColumn[column]] = column;
    }
    this.wholePrice.set(price);
    this.rise -= Math.ceil(highest);
  }

  private runPhase(slack: f64): boolean {
    const { waiting } = this;
    this.rowOfColumn.fill(FREE);
    for (let row = 0; row < waiting.length; row++) waiting[row] = row;
    for (let count = waiting.length, work = WORK_PER_REPORT; count !== 0;) {
      if (count < 0) return false;
      if (work >= WORK_PER_REPORT) reportProgress();
      work = (work < WORK_PER_REPORT ? work : 0) + count * this.workPerBid;
      count = this.takeBids(count, slack);
    }
    return true;
  }

  /** Lets each waiting row bid once. Returns how many were outbid, or -1 if a price has lost its precision. */
  private takeBids(count: i32, slack: f64): i32 {
    const { price, rowOfColumn, waiting, lead, largestCost } = this;
    const lowest = -MOST_STEPS * least(slack, 1.0);
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const row = waiting[k];
      const column = this.bid(row);
      price[column] -= least(lead[0], 2 * largestCost) + slack;
      if (price[column] < lowest) return -1;
      waiting[kept] = rowOfColumn[column];
      kept += rowOfColumn[column] !== FREE ? 1 : 0;
      rowOfColumn[column] = row;
    }
    return kept;
  }
}
