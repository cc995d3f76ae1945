// Min-cost flow from rows to columns, by column generation: the simplex sees only the pairs that pricing has found worth a look.
// It starts from the prices of a coarser problem, which is solved in the same way (Mérigot 2011; Schmitzer 2016).
import * as bigint from "../../../generated/bigint/arc-pool.js";
import { webassembly } from "../../../generated/wasm/arc-pool.js";
import { positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, add, multiply, subtract, sum, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type * as float64 from "./kernels/arc-pool.js";
import { reporting, runKernel } from "../shared/back-ends.js";
import { choice } from "../shared/choice.js";
import type { Address, Exported, Memory } from "../shared/memory.js";
import { Pricer, bestPrices, pairsNeeded } from "./pricer.js";
import {
  type AllCosts,
  type Pairs,
  type PlacedSide,
  type Clouds,
  RUN,
  type Rounding,
  type Side,
  coarser,
  doubles,
  picked,
  sortIntoBoxes,
} from "./sides.js";

/** Pricing takes this many pairs from each row. A search in space is cheap and its first pairs are good, so there it takes fewer. */
const PAIRS_PER_ROW = 8;
const PAIRS_IN_SPACE = 4;
const MOST_PAIRS_PER_ROW = 64;
/** A row that needs several pairs takes this share of them on top. */
const SPARE_PAIRS = 0.25;
/** If the rows' cheapest pairs serve this share of the amounts, a coarser problem would tell little. Unrelated costs reach 0.75. */
const ENOUGH_SERVED = 0.6;
/** Past this many pairs for each row and column, half of them are dropped. */
const MOST_POOLED = 12;
/** That number grows with each drop, so that the rounds come to an end. */
const GROWTH = 1.02;
/** The penalty on amounts that are not yet shipped grows by this factor in each round. */
const PENALTY_GROWTH = 4;
/** A side of at most this many is not made coarser. */
const COARSEST = 32;

/** All in whole units. */
export interface TransportProblem<
  Costs = Pairs | { all: ArrayLike<number> | Clouds; rounding: Rounding },
  Each = Side,
> {
  rows: Each;
  columns: Each;
  /** The allowed pairs; or else all, as a matrix or as points, with the way to make their costs whole. */
  costs: Costs;
  /** It bounds the size of the idle costs too. */
  largestCost: Int;
  /** The most that a pair carries. Points have no such limit. */
  pairCapacity?: number;
}

export interface Prices {
  rowPrices: Ints;
  columnPrices: Ints;
}

/** No pair costs less than its two prices, unless it is full. No price is above its idle cost, and it equals that where some is left. */
export interface Shipments extends Prices {
  rows: Int32Array;
  columns: Int32Array;
  amounts: Ints;
}

interface Start {
  prices: Float64Array;
  pairs?: Pairs<Float64Array>;
}

type Level = TransportProblem<AllCosts, PlacedSide>;

/** The nodes are the rows, the columns and a hub, which takes what is left and gives what is lacking. */
class Pool {
  size = 0;
  private penalty: Int = 0;
  private readonly state: Address<ReturnType<typeof float64.startPool>>;
  private readonly rowCount: number;
  private readonly hub: number;
  private readonly pairCapacity: Int;
  private readonly prices: Address<Float64Array>;
  private staged:
    | (Record<"rows" | "columns", Address<Int32Array>> &
        Record<"cost" | "capacity", Address<Float64Array>> & { room: number })
    | undefined;

  constructor(
    private readonly kernel: Exported<typeof float64>,
    private readonly memory: Memory,
    { rows, columns, pairCapacity }: TransportProblem<unknown>,
    estimate: Prices | undefined,
    /** At this penalty, all is surely shipped. */
    private readonly largestPenalty: Int,
  ) {
    const rowCount = rows.amounts.length;
    const hub = rowCount + columns.amounts.length;
    const supply = sum(rows.amounts);
    const demand = sum(columns.amounts);
    const plenty = add(add(supply, demand), 1);
    const perNode = (ofRows: Ints, ofColumns: Ints, ofHub: Int): Address<Float64Array> =>
      memory.fromAmounts(
        tabulate(hub + 1, (node) => {
          if (node < rowCount) return ofRows[node];
          return node < hub ? subtract(0, ofColumns[node - rowCount]) : ofHub;
        }),
      );
    this.rowCount = rowCount;
    this.hub = hub;
    this.pairCapacity = pairCapacity ?? plenty;
    this.prices = memory.amounts(hub + 1);
    this.state = kernel.startPool(
      perNode(rows.amounts, columns.amounts, subtract(demand, supply)),
      estimate ? perNode(estimate.rowPrices, estimate.columnPrices, 0) : this.prices,
      rowCount,
      memory.amount(largestPenalty),
      memory.amount(plenty),
    );
    const nodes = positionsWhere(rows.idleCosts ? hub : 0, () => true);
    const hubArcs = {
      rows: nodes.map((node) => (node < rowCount ? node : hub)),
      columns: nodes.map((node) => (node < rowCount ? hub : node) - rowCount),
      cost: tabulate(nodes.length, (node) => rows.idleCosts?.[node] ?? (columns.idleCosts as Ints)[node - rowCount]),
    };
    this.add(hubArcs, plenty);
  }

  add({ rows, columns, cost, capacity }: Pairs, most = this.pairCapacity): void {
    const { kernel, memory } = this;
    if (!this.staged || this.staged.room < rows.length) {
      const room = Math.max(rows.length, 2 * (this.staged?.room ?? 0));
      this.staged = {
        rows: memory.int32s(room),
        columns: memory.int32s(room),
        cost: memory.amounts(room),
        capacity: memory.amounts(room),
        room,
      };
    }
    const { staged } = this;
    memory.view(staged.rows, Int32Array).set(rows);
    memory.view(staged.columns, Int32Array).set(columns);
    memory.setAmounts(staged.cost, cost);
    memory.setAmounts(staged.capacity, capacity ?? new Float64Array(rows.length).fill(Infinity), most);
    this.size = kernel.addPairs(this.state, staged.rows, staged.columns, staged.cost, staged.capacity, rows.length);
  }

  /** Raises the penalty to this, and pivots until the flow is cheapest. Returns whether nothing pays the penalty. */
  run(penalty: Int = this.largestPenalty): boolean {
    const raised = penalty < this.largestPenalty ? penalty : this.largestPenalty;
    const rise = subtract(raised, this.penalty);
    this.penalty = raised;
    return Boolean(this.kernel.runPool(this.state, this.memory.amount(rise)));
  }

  thin(first: number): void {
    this.size = this.kernel.thinPool(this.state, first);
  }

  readPrices(): Prices {
    this.kernel.readPrices(this.state, this.prices);
    const prices = this.memory.amountsUpTo(this.prices, this.hub) as Int[];
    return { rowPrices: prices.slice(0, this.rowCount), columnPrices: prices.slice(this.rowCount) };
  }

  shipments(): Shipments {
    const { kernel, memory, size } = this;
    const prices = this.readPrices();
    const rows = memory.int32s(size);
    const columns = memory.int32s(size);
    const flows = memory.amounts(size);
    const count = kernel.readPool(this.state, rows, columns, flows);
    return {
      rows: memory.view(rows, Int32Array).slice(0, count),
      columns: memory.view(columns, Int32Array).slice(0, count),
      amounts: memory.amountsUpTo(flows, count),
      ...prices,
    };
  }
}

/** Runs a job on a pool that is wide enough for the problem. */
function withPool(
  problem: TransportProblem<unknown>,
  estimate: Prices | undefined,
  monitor: ProgressMonitor,
  job: (pool: Pool) => void,
): Shipments {
  const { rows, columns, largestCost } = problem;
  const largestPenalty = add(multiply(8, largestCost), 1);
  const longestPath = (rows.amounts.length + columns.amounts.length) * Number(largestCost) + 4 * Number(largestPenalty);
  const largest = Math.max(4 * longestPath, 2 * Number(add(sum(rows.amounts), sum(columns.amounts))), 2 ** 53);
  // Sums of costs pass 2^53 as a rule, so in JavaScript the copy for bigints serves all.
  const builds = { javascript: { float64: bigint as unknown as typeof float64, bigint }, webassembly };
  return runKernel(builds, choice("transport", "pool", largest, Infinity), monitor, "pivoting", (kernel, memory) => {
    const pool = new Pool(kernel, memory, problem, estimate, largestPenalty);
    job(pool);
    return pool.shipments();
  });
}

/** What a coarser problem suggests: the columns' prices, and for neighbours in space some pairs. The columns stay as they are if they are few. */
function startOf(level: Level, monitor: ProgressMonitor): Start {
  const { rows, columns, costs, pairCapacity } = level;
  if (columns.estimate) return { prices: doubles(columns.estimate) };
  if (rows.amounts.length <= COARSEST) return { prices: new Float64Array(columns.amounts.length) };
  const columnRun = RUN * columns.amounts.length > rows.amounts.length ? RUN : 1;
  const coarse = {
    ...level,
    rows: coarser(rows, columns, costs),
    columns: columnRun > 1 ? coarser(columns, rows, costs) : columns,
    pairCapacity: pairCapacity && pairCapacity * RUN * columnRun,
  };
  const found = solveLevel(coarse, monitor);
  const prices =
    columnRun > 1
      ? bestPrices(costs, columns, coarse.rows, doubles(found.rowPrices), pairCapacity && pairCapacity * RUN)
      : doubles(found.columnPrices);
  return {
    prices,
    pairs: costs.clouds?.isSpatial ? costs.clouds.pairsUnder(found, columnRun, rows, columns, costs) : undefined,
  };
}

/** Each row's price under its first pairs, and the median of how much dearer its last pair is. */
function rowPricesOf(
  first: Pairs<Float64Array>,
  columnPrices: Float64Array,
  needed: Int32Array,
): [Float64Array, number] {
  const prices = new Float64Array(needed.length);
  const spreads = new Float64Array(needed.length);
  for (let k = 0, rank = 0; k < first.rows.length; k++) {
    const row = first.rows[k];
    const own = first.cost[k] - columnPrices[first.columns[k]];
    rank = k > 0 && row === first.rows[k - 1] ? rank + 1 : 0;
    if (rank < needed[row]) prices[row] = own;
    spreads[row] = own - prices[row];
  }
  return [prices, spreads.sort()[spreads.length >> 1] ?? 0];
}

/** The share of the lesser total that arrives, if each row spreads its amount evenly over these pairs. */
function shareServed(pairs: Pairs, { rows, columns }: Level, counts: Int32Array): number {
  const supply = doubles(rows.amounts);
  const room = doubles(columns.amounts);
  let served = 0;
  for (let k = 0; k < pairs.rows.length; k++) {
    const sent = Math.min(supply[pairs.rows[k]] / counts[pairs.rows[k]], room[pairs.columns[k]]);
    room[pairs.columns[k]] -= sent;
    served += sent;
  }
  return served / Math.min(Number(sum(rows.amounts)), Number(sum(columns.amounts)));
}

function discounted(pairs: Pairs<Float64Array>, { discount }: Rounding): Pairs {
  const { cost } = pairs;
  for (let k = 0; discount && k < cost.length; k++) cost[k] -= Math.floor(discount * Math.abs(cost[k]));
  return pairs;
}

/**
 * Amounts that are not yet shipped pay a penalty on top of the estimated prices. It starts small and grows, so the prices stay
 * near the estimate, and pricing finds pairs that matter even while the pool cannot ship everything (the boxstep method of
 * Marsten, Hogan and Blankenship 1975).
 */
function solveLevel(level: Level, monitor: ProgressMonitor): Shipments {
  const { rows, columns, costs, pairCapacity } = level;
  const takesOut = pairCapacity !== undefined;
  const largestPrice = 2 * Number(level.largestCost);
  const bounded = (price: number): number => Math.max(-largestPrice, Math.min(price, largestPrice));
  const needed = pairsNeeded(rows, columns.amounts.length, pairCapacity);
  const least = costs.clouds?.isSpatial ? PAIRS_IN_SPACE : PAIRS_PER_ROW;
  const wantedFirst = needed.map((own) => least + SPARE_PAIRS * own + own - 1);
  const pricer = Pricer.open(costs, rows, columns, Number(sum(wantedFirst)));
  const firstUnder = (prices: Float64Array, isFinal: boolean): Pairs<Float64Array> =>
    pricer.find(new Float64Array(needed.length).fill(Infinity), prices, wantedFirst, isFinal && takesOut);
  const zeros = new Float64Array(columns.amounts.length);
  const cheapest = costs.clouds?.isSpatial || columns.estimate ? undefined : firstUnder(zeros, false);
  const needsNoPrices = cheapest && shareServed(cheapest, level, wantedFirst) > ENOUGH_SERVED;
  const start: Start = needsNoPrices ? { prices: zeros } : startOf(level, monitor);
  const columnPrices = start.prices.map(bounded);
  const first = needsNoPrices && !takesOut ? cheapest : firstUnder(columnPrices, true);
  const [rowPrices, spread] = rowPricesOf(first, columnPrices, needed);
  const found = withPool(level, { rowPrices: rowPrices.map(bounded), columnPrices }, monitor, (pool) => {
    const fixed = pool.size;
    let most = MOST_POOLED * (needed.length + columnPrices.length);
    if (start.pairs) pool.add(discounted(start.pairs, costs));
    for (let pairs = first, penalty = Math.max(1, spread); ; penalty *= PENALTY_GROWTH) {
      if (!takesOut && pool.size - fixed > most) {
        pool.thin(fixed);
        most *= GROWTH;
      }
      pool.add(discounted(pairs, costs));
      let isShipped = pool.run(penalty);
      // The pairs under coarse shipments can ship everything, so they need no pricing in between.
      while (!isShipped && start.pairs) {
        penalty *= PENALTY_GROWTH;
        isShipped = pool.run(penalty);
      }
      // The fewer pairs were found, the more each row may give.
      const share = Math.min(MOST_PAIRS_PER_ROW, Math.max(least, needed.length / pairs.rows.length));
      const prices = pool.readPrices();
      const wanted = needed.map((own) => share + SPARE_PAIRS * own);
      pairs = pricer.find(doubles(prices.rowPrices), doubles(prices.columnPrices), wanted, takesOut);
      if (isShipped && pairs.rows.length === 0) return;
    }
  });
  pricer.close();
  if (rows.idleCosts) return found;
  // Only sums of two prices are fixed. With the median row's at 0, an outlier's price does not make all the others large.
  const median = doubles(found.rowPrices).sort()[rows.amounts.length >> 1] ?? 0;
  const shifted = (prices: Ints, rise: number): Ints => doubles(prices).map((price) => price + rise);
  return { ...found, rowPrices: shifted(found.rowPrices, -median), columnPrices: shifted(found.columnPrices, median) };
}

function turned(found: Shipments): Shipments {
  const { rows, columns, rowPrices, columnPrices } = found;
  return { ...found, rows: columns, columns: rows, rowPrices: columnPrices, columnPrices: rowPrices };
}

/** Those with an amount are solved for, in k-d order if that helps. The others then get the highest prices that they can have. */
function solvePlaced(level: Level, monitor: ProgressMonitor): Shipments {
  const { costs } = level;
  const activeOf = ({ amounts, places }: PlacedSide): Int32Array => {
    const order = positionsWhere(amounts.length, (k) => amounts[k] > 0);
    if (costs.clouds?.isSpatial) sortIntoBoxes(order, places, costs.clouds.dimension);
    return order;
  };
  const rowOrder = activeOf(level.rows);
  const columnOrder = activeOf(level.columns);
  const rows = picked(level.rows, rowOrder);
  const columns = picked(level.columns, columnOrder);
  const found = solveLevel({ ...level, rows, columns }, monitor);
  const pricesOf = (
    side: PlacedSide,
    order: Int32Array,
    known: Ints,
    other: PlacedSide,
    otherPrices: Ints,
  ): Float64Array => {
    const prices = new Float64Array(side.amounts.length);
    const empty = positionsWhere(prices.length, (k) => !(side.amounts[k] > 0));
    order.forEach((position, k) => (prices[position] = Number(known[k])));
    if (empty.length > 0)
      bestPrices(costs, picked(side, empty), other, doubles(otherPrices)).forEach(
        (price, k) => (prices[empty[k]] = Math.min(price, 0)),
      );
    return prices;
  };
  const rowPrices = pricesOf(level.rows, rowOrder, found.rowPrices, columns, found.columnPrices);
  const allRows = positionsWhere(rowPrices.length, () => true);
  if (costs.clouds?.isSpatial && columnOrder.length < level.columns.amounts.length)
    sortIntoBoxes(allRows, level.rows.places, costs.clouds.dimension);
  const inOrder = tabulate(allRows.length, (k) => rowPrices[allRows[k]]);
  return {
    rows: found.rows.map((row) => rowOrder[row]),
    columns: found.columns.map((column) => columnOrder[column]),
    amounts: found.amounts,
    rowPrices,
    columnPrices: pricesOf(level.columns, columnOrder, found.columnPrices, picked(level.rows, allRows), inOrder),
  };
}

/** A cheapest way to ship. Pricing goes by the longer side. */
export function cheapestShipments(problem: TransportProblem, monitor: ProgressMonitor): Shipments {
  const { costs } = problem;
  if (!("all" in costs))
    return withPool(problem, undefined, monitor, (pool) => {
      pool.add(costs);
      pool.run();
    });
  const { all, rounding } = costs;
  const placed = (side: Side, points: Float64Array | undefined, step: number): PlacedSide => ({
    ...side,
    offsets: side.offsets ?? new Float64Array(side.amounts.length),
    places: points ?? new Float64Array(side.amounts.length).map((_, k) => k * step),
  });
  const clouds = "builds" in all ? all : undefined;
  const rows = placed(problem.rows, clouds?.from, problem.columns.amounts.length);
  const columns = placed(problem.columns, clouds?.to, 1);
  const level = {
    ...problem,
    rows,
    columns,
    costs: { ...rounding, ...("builds" in all ? { clouds } : { matrix: all }) },
  };
  return reporting(monitor, "pricing", () => {
    if (rows.amounts.length >= columns.amounts.length) return solvePlaced(level, monitor);
    return turned(solvePlaced({ ...level, rows: columns, columns: rows }, monitor));
  });
}
