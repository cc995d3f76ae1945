import { type Amount, type Amounts, ZERO, amounts, copyAmounts } from "../../shared/float64.js";
import { type i32, bytes, floor, int32s } from "../../shared/kernel.js";
import { Simplex } from "./simplex.js";

/** The network simplex on arcs that come and go between its runs. */
class ArcPool extends Simplex {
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

  add(from: Int32Array, to: Int32Array, capacity: Amounts, cost: Amounts, count: i32): void {
    const first = this.arcCount;
    const current = this.tree.newNumber;
    if (first + count > this.tail.length) this.grow(first + count + (first >> 1));
    for (let node = 0; node < this.nodeCount; node++) current[this.origin[node]] = node;
    for (let k = 0; k < count; k++) {
      this.tail[first + k] = current[from[k]];
      this.head[first + k] = current[to[k]];
      this.cost[first + k] = cost[k];
      this.capacity[first + k] = capacity[k];
      this.turned[first + k] = 0;
    }
    this.stride = 1;
    this.cursor = count > 0 ? first : 0;
    this.arcCount = first + count;
  }

  private reducedCost(arc: i32): Amount {
    return this.cost[arc] + this.potential[this.tail[arc]] - this.potential[this.head[arc]];
  }

  /** From arc `first` on, drops the empty arcs whose reduced cost is above that of a sample's median. */
  thin(first: i32, sample: Amounts): void {
    const { tail, head, cost, capacity, turned, arcCount } = this;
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
  }

  /** Lists the arcs that have flow, by the input's numbers, and returns how many they are. The pool is then spent. */
  readUsed(from: Int32Array, to: Int32Array, flows: Amounts): i32 {
    const { tail, head, turned, origin } = this;
    let count = 0;
    this.readFlows(flows);
    for (let arc = 0; arc < this.arcCount; arc++) {
      if (flows[arc] === ZERO) continue;
      from[count] = origin[turned[arc] === 0 ? tail[arc] : head[arc]];
      to[count] = origin[turned[arc] === 0 ? head[arc] : tail[arc]];
      flows[count++] = flows[arc];
    }
    return count;
  }

  size(): i32 {
    return this.arcCount;
  }
}

/** A simplex with no arcs yet. Each unit that no arc takes to its place costs `penalty`. */
export function startPool(supply: Amounts, penalty: Amount, rootCapacity: Amount): ArcPool {
  const pool = new ArcPool(0, supply, penalty);
  pool.start(rootCapacity);
  return pool;
}

/** Adds the first `count` of these arcs, and pivots until the flow is cheapest. Returns the number of arcs. */
export function addAndRun(
  pool: ArcPool,
  from: Int32Array,
  to: Int32Array,
  capacity: Amounts,
  cost: Amounts,
  count: i32,
  potentials: Amounts,
): i32 {
  pool.add(from, to, capacity, cost, count);
  pool.run(Infinity);
  pool.readPotentials(potentials);
  return pool.size();
}

export function thinPool(pool: ArcPool, first: i32, sample: Amounts): void {
  pool.thin(first, sample);
}

export function readPool(pool: ArcPool, from: Int32Array, to: Int32Array, flows: Amounts): i32 {
  return pool.readUsed(from, to, flows);
}
