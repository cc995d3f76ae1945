// Min-cost flow from rows to columns. The simplex sees only the pairs that pricing has found worth a look.
import * as bigint from "../../../generated/bigint/arc-pool.js";
import { webassembly } from "../../../generated/wasm/arc-pool.js";
import * as float64 from "../min-cost-flow/kernels/arc-pool.js";
import type { Memory } from "../shared/memory.js";
import { type Int, type Ints, absolute, add, multiply, subtract, sum, tabulate } from "../../core/integers.js";
import { runKernel } from "../shared/back-ends.js";
import { type Pairs, type Points, Pricer, type Rounding } from "./pricer.js";
import { positionsWhere } from "../../core/groups.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { choice } from "../shared/choice.js";

/** A round of pricing looks at one part of the rows, and takes this many pairs from each. */
const PAIRS_PER_ROW = 12;
const PARTS = 2;
const LEAST_REACHED = 0.25;
/** Past this many pairs for each line, half of them are dropped. */
const MOST_POOLED = 8;
/** That number grows with each drop, so that the rounds come to an end. */
const GROWTH = 1.02;

/** All in whole units. */
export interface Haul {
  supply: Ints;
  demand: Ints;
  /** The allowed pairs; or else all, with the way to make their costs whole. */
  costs: Pairs | { all: ArrayLike<number> | Points; rounding: Rounding };
  largestCost: Int;
  /** What a unit of demand costs if it goes unmet. Without this, the totals are equal and every pair is allowed. */
  reward?: Int;
  /** A pair carries one unit at most. */
  isOnce?: boolean;
}

/** No pair costs less than its two prices and the reward, unless it is full. With a reward, prices are ≤ 0, and 0 where some is left. */
export interface Shipments {
  rows: Int32Array;
  columns: Int32Array;
  amounts: Ints;
  rowPrice: Ints;
  columnPrice: Ints;
}

/** The nodes are the rows, the columns and a hub, which takes what is left and gives what is lacking. */
class Pool {
  potentials: Ints = [];
  size = 0;
  private readonly state: ReturnType<typeof float64.startPool>;
  private readonly hub: number;
  private readonly plenty: Int;
  private readonly read: Float64Array;
  private readonly sample: Float64Array;
  private staged:
    { from: Int32Array; to: Int32Array; capacity: Float64Array; cost: Float64Array; room: number } | undefined;

  constructor(
    private readonly kernel: typeof float64,
    private readonly memory: Memory,
    private readonly haul: Haul,
    penalty: Int,
  ) {
    const { supply, demand } = haul;
    const lacking = subtract(sum(demand), sum(supply));
    this.hub = supply.length + demand.length;
    this.plenty = add(add(sum(demand), sum(supply)), 1);
    const balance = tabulate(this.hub + 1, (node) => {
      if (node < supply.length) return supply[node];
      return node < this.hub ? subtract(0, demand[node - supply.length]) : lacking;
    });
    this.state = kernel.startPool(memory.fromAmounts(balance), memory.amount(penalty), memory.amount(this.plenty));
    this.read = memory.amounts(this.hub + 1);
    this.sample = memory.amounts(63);
  }

  private run(from: Int32Array, to: Int32Array, capacity: Ints, cost: Ints): void {
    const { kernel, memory } = this;
    const room = Math.max(from.length, 2 * (this.staged?.room ?? 0));
    if (!this.staged || this.staged.room < from.length)
      this.staged = {
        from: memory.int32s(room),
        to: memory.int32s(room),
        capacity: memory.amounts(room),
        cost: memory.amounts(room),
        room,
      };
    const { staged } = this;
    memory.view(staged.from, Int32Array).set(from);
    memory.view(staged.to, Int32Array).set(to);
    memory.setAmounts(staged.capacity, capacity);
    memory.setAmounts(staged.cost, cost);
    this.size = kernel.addAndRun(
      this.state,
      staged.from,
      staged.to,
      staged.capacity,
      staged.cost,
      from.length,
      this.read,
    );
    this.potentials = memory.amountsUpTo(this.read, this.hub + 1);
  }

  addHub(reward: Int | undefined): void {
    const { hub } = this;
    const rowCount = this.haul.supply.length;
    const lines = positionsWhere(reward === undefined ? 0 : hub, () => true);
    this.run(
      lines.map((line) => (line < rowCount ? line : hub)),
      lines.map((line) => (line < rowCount ? hub : line)),
      tabulate(lines.length, () => this.plenty),
      tabulate(lines.length, (line) => (line < rowCount ? 0 : (reward as Int))),
    );
  }

  addPairs({ rows, columns, cost }: Pairs): void {
    const { supply, demand, isOnce } = this.haul;
    const capacityOf = (k: number): Int => (isOnce && supply[rows[k]] > 1 && demand[columns[k]] > 1 ? 1 : this.plenty);
    this.run(
      rows,
      columns.map((column) => supply.length + column),
      tabulate(rows.length, capacityOf),
      cost,
    );
  }

  thin(first: number): void {
    this.kernel.thinPool(this.state, first, this.sample);
  }

  shipments(): Shipments {
    const { kernel, memory, hub, potentials } = this;
    const { supply, demand, reward = 0 } = this.haul;
    const arrays = [memory.int32s(this.size), memory.int32s(this.size), memory.amounts(this.size)] as const;
    const flows = memory.amountsUpTo(arrays[2], kernel.readPool(this.state, ...arrays));
    const [from, to] = [arrays[0], arrays[1]].map((ends) => memory.view(ends, Int32Array));
    const used = positionsWhere(flows.length, (k) => from[k] !== hub && to[k] !== hub);
    const zero = potentials[this.haul.reward === undefined ? 0 : hub];
    return {
      rows: used.map((k) => from[k]),
      columns: used.map((k) => to[k] - supply.length),
      amounts: tabulate(used.length, (k) => flows[used[k]]),
      rowPrice: tabulate(supply.length, (row) => subtract(zero, potentials[row])),
      columnPrice: tabulate(demand.length, (column) => subtract(potentials[supply.length + column], add(zero, reward))),
    };
  }
}

function priceUntilProved(pool: Pool, pricer: Pricer, { supply, demand, isOnce = false }: Haul): void {
  const fixed = pool.size;
  let most = MOST_POOLED * (supply.length + demand.length);
  for (let round = 0, quiet = 0; quiet < PARTS; round++) {
    pricer.setPotentials(pool.potentials);
    let pairs = pricer.find(round % PARTS, PARTS, PAIRS_PER_ROW, isOnce);
    // If all rows want the same few columns, the others would be reached a few in each round.
    if (round === 0 && !isOnce && new Set(pairs.columns).size < demand.length * LEAST_REACHED) {
      pool.addPairs(pricer.corner(supply, demand));
      pricer.setPotentials(pool.potentials);
      pairs = pricer.find(0, PARTS, PAIRS_PER_ROW, isOnce);
    }
    quiet = pairs.rows.length === 0 ? quiet + 1 : 0;
    if (quiet > 0) continue;

    if (!isOnce && pool.size - fixed > most) {
      pool.thin(fixed);
      most *= GROWTH;
    }
    pool.addPairs(pairs);
  }
}

/** A cheapest way to ship. Pricing goes by the longer side. */
export function cheapestShipments(given: Haul, monitor: ProgressMonitor): Shipments {
  const { supply, demand, costs, largestCost, reward } = given;
  const isTurned = "all" in costs && supply.length < demand.length;
  const haul = isTurned ? { ...given, supply: demand, demand: supply } : given;
  const counts = [haul.supply.length, haul.demand.length];
  const penalty = add(add(absolute(reward ?? 0), multiply(2, largestCost)), 1);
  const longest = 4 * ((counts[0] + counts[1]) * Number(largestCost) + 2 * Number(penalty));
  const picked = choice(
    "transport",
    "pool",
    Math.max(longest, 2 * Number(add(sum(supply), sum(demand))), 2 ** 31),
    Infinity,
  );
  const found = runKernel(
    { javascript: { float64, bigint }, webassembly },
    picked,
    monitor,
    "pivoting",
    (kernel, memory) => {
      const pool = new Pool(kernel, memory, haul, penalty);
      pool.addHub(reward);
      if (!("all" in costs)) pool.addPairs(costs);
      else if (counts[1] > 0) {
        const pricer = Pricer.open(costs.all, counts, isTurned, costs.rounding, PAIRS_PER_ROW * counts[0]);
        priceUntilProved(pool, pricer, haul);
        pricer.close();
      }
      return pool.shipments();
    },
  );
  const { rows, columns, rowPrice, columnPrice } = found;
  return isTurned ? { ...found, rows: columns, columns: rows, rowPrice: columnPrice, columnPrice: rowPrice } : found;
}
