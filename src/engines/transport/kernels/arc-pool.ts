import { WORK_PER_REPORT } from "../../../core/progress.js";
import { type Amount, type Amounts, ZERO, amounts, copyAmounts } from "../../shared/float64.js";
import { type i32, bytes, floor, int32s, least, reportProgress } from "../../shared/kernel.js";
import { Pivoter } from "../../min-cost-flow/kernels/simplex.js";
import { NONE } from "../../min-cost-flow/kernels/spanning-tree.js";

const SAMPLE = 63;

/**
 * The network simplex on a transport problem whose pairs come and go between its runs. The nodes are the rows, the columns
 * and a hub. A list with a value for each node has those of the columns negated.
 */
class ArcPool extends Pivoter {
  private readonly sample: Amounts = amounts(SAMPLE);
  private unreported: i32 = WORK_PER_REPORT;
  balance: Amounts = amounts(0);
  rowCount: i32 = 0;
  /** The capacity of an arc without a limit. */
  unlimited: Amount = ZERO;

  /** Every node still hangs from the root, so its artificial arc can be given any cost. */
  startFrom(prices: Amounts): void {
    this.start(this.unlimited);
    for (let node = 0; node < this.nodeCount; node++) this.potential[node] = ZERO - prices[node];
  }

  private grow(length: i32): void {
    const { tail, head, cost, capacity, turned } = this;
    this.tail = int32s(length);
    this.head = int32s(length);
    this.cost = amounts(length);
    this.capacity = amounts(length);
    this.turned = bytes(length);
    this.tail.set(tail);
    this.head.set(head);
    this.turned.set(turned);
    copyAmounts(cost, this.cost);
    copyAmounts(capacity, this.capacity);
  }

  /** A pair whose row or column limits it anyway gets no capacity, so that it never costs less than its prices. */
  addPairs(rows: Int32Array, columns: Int32Array, cost: Amounts, capacity: Amounts, count: i32): i32 {
    const { balance } = this;
    const first = this.arcCount;
    const current = this.tree.newNumber;
    if (first + count > this.tail.length) this.grow(first + count + (first >> 1));
    for (let node = 0; node < this.nodeCount; node++) current[this.origin[node]] = node;
    for (let k = 0; k < count; k++) {
      const column = this.rowCount + columns[k];
      const isLimited = capacity[k] < least(balance[rows[k]], ZERO - balance[column]);
      this.tail[first + k] = current[rows[k]];
      this.head[first + k] = current[column];
      this.cost[first + k] = cost[k];
      this.capacity[first + k] = isLimited ? capacity[k] : this.unlimited;
      this.turned[first + k] = 0;
    }
    this.stride = 1;
    this.cursor = count > 0 ? first : 0;
    this.arcCount = first + count;
    return this.arcCount;
  }

  /** Makes each unit that a demand takes from the root so much dearer. */
  raisePenalty(rise: Amount): void {
    const { next, parentArc } = this.tree;
    let isLacking = false;
    for (let node = next[this.nodeCount]; node !== this.nodeCount; node = next[node]) {
      if (parentArc[node] === NONE) isLacking = this.balance[this.origin[node]] < 0;
      if (isLacking) this.potential[node] += rise;
    }
  }

  /** Most runs are short, so their work adds up until it is worth a report. */
  pivotAll(): void {
    for (let isOptimal = false; !isOptimal; this.unreported += this.work) {
      if (this.unreported >= WORK_PER_REPORT) {
        this.unreported = 0;
        reportProgress();
      }
      isOptimal = !this.pivotSome();
    }
  }

  private reducedCost(arc: i32): Amount {
    return this.cost[arc] + this.potential[this.tail[arc]] - this.potential[this.head[arc]];
  }

  /** From arc `first` on, drops the empty arcs whose reduced cost is above that of a sample's median. */
  thin(first: i32): i32 {
    const { tail, head, cost, capacity, turned, arcCount, sample } = this;
    const { parentArc } = this.tree;
    for (let k = 0; k < sample.length; k++) {
      const own = this.reducedCost(first + floor(((0.5 + k) * (arcCount - first)) / sample.length));
      let at = k;
      for (; at > 0 && sample[at - 1] > own; at--) sample[at] = sample[at - 1];
      sample[at] = own;
    }
    const most = sample[sample.length >> 1];
    let count = first;
    for (let arc = first; arc < arcCount; arc++) {
      if (turned[arc] === 0 && this.reducedCost(arc) > most) continue;
      if (parentArc[tail[arc]] === arc) parentArc[tail[arc]] = count;
      else if (parentArc[head[arc]] === arc) parentArc[head[arc]] = count;
      tail[count] = tail[arc];
      head[count] = head[arc];
      cost[count] = cost[arc];
      capacity[count] = capacity[arc];
      turned[count++] = turned[arc];
    }
    this.arcCount = count;
    return count;
  }

  /** Only the sums of a row's and a column's price are fixed, so the hub's is taken for 0. */
  readPrices(prices: Amounts): void {
    this.readPotentials(prices);
    const zero = prices[this.nodeCount - 1];
    for (let node = 0; node < this.nodeCount; node++)
      prices[node] = node < this.rowCount ? zero - prices[node] : prices[node] - zero;
  }

  readUsed(rows: Int32Array, columns: Int32Array, flows: Amounts): i32 {
    const { tail, head, turned, origin } = this;
    const hub = this.nodeCount - 1;
    let count = 0;
    this.readFlows(flows);
    for (let arc = 0; arc < this.arcCount; arc++) {
      if (flows[arc] === ZERO || origin[tail[arc]] === hub || origin[head[arc]] === hub) continue;
      rows[count] = origin[turned[arc] === 0 ? tail[arc] : head[arc]];
      columns[count] = origin[turned[arc] === 0 ? head[arc] : tail[arc]] - this.rowCount;
      flows[count++] = flows[arc];
    }
    return count;
  }
}

/** A simplex with no arcs yet, which starts from these prices. The penalty starts at 0, and must stay within `largestPenalty`. */
export function startPool(
  balance: Amounts,
  prices: Amounts,
  rowCount: i32,
  largestPenalty: Amount,
  unlimited: Amount,
): ArcPool {
  const pool = new ArcPool(0, balance, largestPenalty);
  pool.balance = balance;
  pool.rowCount = rowCount;
  pool.unlimited = unlimited;
  pool.startFrom(prices);
  return pool;
}

/** This and the next return the number of arcs. The hub counts as the row of its number, and as the column after the last. */
export function addPairs(
  pool: ArcPool,
  rows: Int32Array,
  columns: Int32Array,
  cost: Amounts,
  capacity: Amounts,
  count: i32,
): i32 {
  return pool.addPairs(rows, columns, cost, capacity, count);
}

export function thinPool(pool: ArcPool, first: i32): i32 {
  return pool.thin(first);
}

/** Raises the penalty, and pivots until the flow is cheapest. Returns whether all is shipped. */
export function runPool(pool: ArcPool, rise: Amount): boolean {
  pool.raisePenalty(rise);
  pool.pivotAll();
  return pool.unmetDemand() === ZERO;
}

export function readPrices(pool: ArcPool, prices: Amounts): void {
  pool.readPrices(prices);
}

/** Lists the pairs that have flow, and returns how many they are. The pool is then spent. */
export function readPool(pool: ArcPool, rows: Int32Array, columns: Int32Array, flows: Amounts): i32 {
  return pool.readUsed(rows, columns, flows);
}
