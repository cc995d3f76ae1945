// Brings any costs into the range that the engines count in. Most take one round. Those with more digits take several:
// each subtracts the prices found so far, clips what is far from tight, and solves the rest on a finer grid.
import { type Int, type Ints, absolute, add, isInfinite, multiply, subtract, tabulate } from "../../core/integers.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import { float64s } from "../../core/slab.js";
import type { RowsAndColumns, Pairing } from "../../engines/assignment/assignment.js";
import type { Rounding } from "../../engines/assignment/dense-assignment.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import {
  asDecimal,
  exactPlaces,
  floatingTotal,
  shifted,
  toDecimal,
  toDecimals,
  toUnits,
} from "../../input/decimals.js";
import { Grid, solveFloating } from "../../input/floating.js";
import { ANY_NUMBER, type Range, numberAt } from "../../input/validate.js";
import type { Assigned, Goal } from "./shape.js";

export const COST: Range = {
  least: -1.7976931348623157e308,
  most: Infinity,
  words: "a number, or Infinity to forbid the pair",
};

/** From here up, a floating cost is taken for a penalty that stands in for a forbidden pair. */
const LEAST_PENALTY = 1e15;
/** A price is a sum of at most two costs per pair, so a ceiling of this many costs per pair is four times any ordinary price. */
const HEADROOM = 8;

/** The costs as they are stored: a matrix, or a list of entries. */
export interface StoredCosts extends CostSizes {
  rowCount: number;
  columnCount: number;
  values: readonly Numbers[];
  /** The size in units up to which the engine is fast. */
  room: number;
  /** A best pairing for the reduced costs. Under a cost limit, that limit is 0 for them. */
  pair(costs: ReducedCosts): Pairing | RowsAndColumns;
  /** The cost of each row's pair. An idle row may have anything. */
  chosen(columnOfRow: Int32Array): Int[];
}

/** The cost to be minimised. */
export function signed({ maximize }: Goal, value: Int): Int {
  return maximize ? -value : value;
}

/** The sizes of the limit and of the costs that may be chosen. */
export interface CostSizes {
  largest: Int;
  /** The largest but for the penalties, and the least penalty. */
  ordinary: number;
  penalty: Int;
  hasForbidden: boolean;
}

/** Skips the costs that cannot change the sizes: numbers with |cost| ≤ `known`, and those equal to `repeated`. */
function nextUnusual(costs: Numbers, from: number, known: number, repeated: number): number {
  let k = from;
  for (; k < costs.length; k++) {
    const cost = costs[k];
    if (typeof cost !== "number" || (+(Math.abs(cost) <= known) | +(cost === repeated)) === 0) break;
  }
  return k;
}

/** It also validates the costs. */
export function measureCosts(values: readonly Numbers[], goal: Goal): CostSizes {
  const { maximize, costLimit } = goal;
  const limit = costLimit === undefined ? Infinity : signed(goal, costLimit);
  let largest = absolute(costLimit ?? 0);
  let ordinary = Number(largest);
  let penalty: Int = Infinity;
  let hasForbidden = false;
  let repeated = NaN;
  values.forEach((costs, row) => {
    for (let k = 0; k < costs.length; k++) {
      k = nextUnusual(costs, k, Math.min(ordinary, Number.MAX_VALUE), repeated);
      if (k === costs.length) break;
      const given = costs[k];
      const isPlain = typeof given === "number" && given > -Infinity;
      const cost = signed(
        goal,
        isPlain ? given : numberAt(given, `matrix[${row}][${k}]`, maximize ? ANY_NUMBER : COST),
      );
      if (isPlain) repeated = given;
      if (isInfinite(cost)) hasForbidden = true;
      else if (cost < limit) {
        if (absolute(cost) > largest) largest = absolute(cost);
        if (cost >= LEAST_PENALTY) penalty = cost < penalty ? cost : penalty;
        else ordinary = Math.max(ordinary, Math.abs(Number(cost)));
      }
    }
  });
  return { largest, ordinary, penalty, hasForbidden };
}

/** The prices of all rounds so far, in the units of a grid. */
interface Round extends Pairing {
  costs: ReducedCosts;
}

/**
 * The costs of one round: cost − (pair price + row price + column price), rounded down and clipped at the ceiling. So
 * prices for them, added to those that were subtracted, hold for the true costs.
 *
 * After the first round, the ceiling exceeds the duality gap that is left, and so no clipped pair is chosen. A row or
 * column that may stay idle has its price raised by the ceiling, but to 0 at most. If that is still below 0, the bonus
 * outweighs the gap, so it stays paired, as complementary slackness demands.
 */
export class ReducedCosts {
  readonly grid: Grid;
  /** No prices have been found yet. */
  readonly isFirst: boolean;
  /** No reduced cost is larger in size. */
  readonly largest: number;
  readonly pairPrice: Int;
  readonly rowPrice: Ints;
  readonly columnPrice: Ints;
  private readonly limit: Int;
  private lastCost: Int = 0;
  private lastUnits: Int = 0;

  /** `isExact` says that every cost lies on the grid. `ceiling` is in units. */
  constructor(
    { rowCount, columnCount }: StoredCosts,
    private readonly goal: Goal,
    places: number,
    private readonly isExact: boolean,
    readonly ceiling: number,
    last?: Round,
  ) {
    const { costLimit, partial } = goal;
    const grid = new Grid(Infinity, places);
    const finer = (price: Int = 0): Int => shifted(price, places - (last?.costs.grid.places ?? places));
    const pricesOf = (count: number, prices?: Ints): Ints => {
      const mayIdle = partial || costLimit !== undefined || count > Math.min(rowCount, columnCount);
      if (!prices) return float64s(count);
      return tabulate(count, (k) => {
        const price = finer(prices[k]);
        if (!mayIdle) return price;
        return price < -ceiling ? add(price, ceiling) : 0;
      });
    };
    this.grid = grid;
    this.isFirst = !last;
    this.largest = 2 * ceiling + 2;
    this.limit = costLimit === undefined ? Infinity : signed(goal, costLimit);
    this.pairPrice = costLimit === undefined ? finer(last?.pairPrice) : subtract(0, grid.down(-this.limit));
    this.rowPrice = pricesOf(rowCount, last?.rowPrice);
    this.columnPrice = pricesOf(columnCount, last?.columnPrice);
  }

  /** What `roundRow` needs, for rows and columns with these prices. A row's then includes the pair price. */
  rounding(
    rowPrice: Ints,
    columnPrice: Ints,
    forbidden: number,
    costAt: (row: number, column: number) => Int,
  ): Rounding {
    const { grid, goal, limit, pairPrice } = this;
    const ceiling = Math.min(this.ceiling, forbidden);
    return {
      rowPrice: tabulate(rowPrice.length, (row) => Number(add(rowPrice[row], pairPrice))) as Float64Array,
      columnPrice: (Array.isArray(columnPrice) ? Float64Array.from(columnPrice, Number) : columnPrice) as Float64Array,
      scale: grid.boost === 1 ? grid.scale : NaN,
      isExact: this.isExact,
      limit: Number(limit),
      ceiling,
      exactly: (row, column) => {
        const cost = signed(goal, costAt(row, column));
        if (cost >= limit) return forbidden;
        const reduced = this.exactlyAt(cost, pairPrice, rowPrice[row], columnPrice[column]);
        return Math.max(-this.largest, Math.min(Number(reduced), ceiling));
      },
    };
  }

  /** A cost to be minimised, rounded down, less three prices. A penalty is one cost many times over, so the last one is kept. */
  exactlyAt(cost: Int, pairPrice: Int, rowPrice: Int, columnPrice: Int): Int {
    if (cost !== this.lastCost) this.lastUnits = this.grid.down(cost);
    this.lastCost = cost;
    return subtract(this.lastUnits, add(add(pairPrice, rowPrice), columnPrice));
  }
}

function solveRound(stored: StoredCosts, costs: ReducedCosts): Round | RowsAndColumns {
  const found = stored.pair(costs);
  if ("rows" in found) return found;
  const total = (before: Ints, own: Ints): Ints =>
    costs.isFirst ? own : tabulate(own.length, (k) => add(before[k], own[k]));
  return {
    costs,
    columnOfRow: found.columnOfRow,
    cover: found.cover,
    rowPrice: total(costs.rowPrice, found.rowPrice),
    columnPrice: total(costs.columnPrice, found.columnPrice),
    pairPrice: found.pairPrice === undefined ? undefined : add(costs.pairPrice, found.pairPrice),
  };
}

/** A pairing in the caller's numbers, from prices in units of 10^-places. */
export function present(goal: Goal, found: Pairing, places: number, value: Decimal, errorBound?: number): Assigned {
  const shown = Math.max(0, places);
  const priceOf = (units: Int): Decimal =>
    toDecimal(shifted(goal.maximize ? subtract(0, units) : units, shown - places), shown);
  const pricesOf = (units: Ints): Decimals =>
    places === 0 && !goal.maximize ? toDecimals(units) : tabulate(units.length, (k) => priceOf(units[k]));
  const ownPrice = found.pairPrice === undefined ? undefined : priceOf(found.pairPrice);
  return {
    value,
    errorBound,
    columnOfRow: found.columnOfRow,
    rowPrices: pricesOf(found.rowPrice),
    columnPrices: pricesOf(found.columnPrice),
    pairPrice: goal.costLimit === undefined ? ownPrice : asDecimal(goal.costLimit),
    cover: found.cover,
  };
}

/** The same for exact costs, whose total it adds up. */
export function presentExactly(
  goal: Goal,
  stored: Pick<StoredCosts, "chosen">,
  found: Pairing,
  places: number,
): Assigned {
  let total: Int = 0;
  stored.chosen(found.columnOfRow).forEach((cost, row) => {
    if (found.columnOfRow[row] !== FREE) total = add(total, toUnits(cost, places));
  });
  return present(goal, found, places, toDecimal(total, places));
}

/** Every cost is a whole number of units of 10^-places. Each round adds as many digits as the engine has room for. */
function solveExactly(stored: StoredCosts, goal: Goal, places: number): Assigned | RowsAndColumns {
  const room = stored.room / 2;
  // A chosen pair exceeds its prices by less than four units.
  const gap = 4 * Math.min(stored.rowCount, stored.columnCount);
  const largest = toUnits(stored.largest, places);
  let own = largest < room ? places : places - String(largest).length + Math.floor(Math.log10(room));
  let ceiling = Number(shifted(largest, own - places)) + 1;
  for (let last: Round | undefined; ;) {
    const found = solveRound(stored, new ReducedCosts(stored, goal, own, own === places, ceiling, last));
    if ("rows" in found) return found;
    if (own === places) return presentExactly(goal, stored, found, places);
    const digits = Math.min(places - own, Math.floor(Math.log10(room / gap)));
    own += digits;
    ceiling = gap * 10 ** digits;
    last = found;
  }
}

/**
 * The first round has clipped the penalties to its ceiling C, so each price should lie near a multiple k × C. If all do, those
 * multiples are prices for the number of penalties, and adding k × (penalty − C) to each makes up for the clipping.
 */
function withPenalties(round: Round, penalty: Int): Round {
  const { ceiling, grid } = round.costs;
  const cutOff = subtract(grid.down(penalty), ceiling);
  let isClustered = cutOff > 0;
  const raised = (prices: Ints): Ints =>
    tabulate(prices.length, (k) => {
      const multiple = Math.round(Number(prices[k]) / ceiling);
      isClustered &&= Math.abs(Number(prices[k]) - multiple * ceiling) < ceiling / 4;
      return multiple === 0 ? prices[k] : add(prices[k], multiply(multiple, cutOff));
    });
  const rowPrice = raised(round.rowPrice);
  const columnPrice = raised(round.columnPrice);
  return isClustered ? { ...round, rowPrice, columnPrice } : round;
}

function solveRounded(stored: StoredCosts, goal: Goal): Assigned | RowsAndColumns {
  const { rowCount, columnCount, values, ordinary, penalty } = stored;
  const largest = Number(stored.largest);
  // A gain cannot be clipped, so one that no double holds is refused like such a total.
  const optimisticCeiling = HEADROOM * Math.min(rowCount, columnCount) * floatingTotal(ordinary);
  const clipsPenalties = penalty < Infinity && optimisticCeiling > 0 && 2 * optimisticCeiling < penalty;
  const { found, value, errorBound, grid } = solveFloating<Round | RowsAndColumns>({
    count: values.length && values.length * values[0].length,
    ceiling: clipsPenalties ? optimisticCeiling : largest,
    room: stored.room / 2,
    solve({ ceiling, scale, boost, places }, before) {
      const last = before as Round | undefined;
      const units = Math.ceil(ceiling * scale * boost) + 1;
      const isFiner = last && places > last.costs.grid.places;
      const round = solveRound(
        stored,
        new ReducedCosts(stored, goal, places, false, units, isFiner ? last : undefined),
      );
      return last || !clipsPenalties || "rows" in round || goal.partial ? round : withPenalties(round, penalty);
    },
    measure(round, gap, { ceiling }) {
      if ("rows" in round) return undefined;
      const { costs, columnOfRow, pairPrice = 0 } = round;
      const { grid } = costs;
      const limitLoss = grid.lossOf(-signed(goal, goal.costLimit ?? 0));
      let width = 0;
      stored.chosen(columnOfRow).forEach((given, row) => {
        if (columnOfRow[row] === FREE) return;
        const cost = signed(goal, given);
        const slack = costs.exactlyAt(cost, pairPrice, round.rowPrice[row], round.columnPrice[columnOfRow[row]]);
        const excess = grid.toNumber(slack) + grid.lossOf(cost) + limitLoss;
        gap.addTerm(given);
        gap.addViolation(excess, 1, Number(cost));
        width += excess;
      });
      // A gap this wide comes from a clipped penalty, so the next round starts again with none clipped.
      if (clipsPenalties && ceiling === optimisticCeiling && 100 * width > optimisticCeiling) return largest;
      return width < Infinity ? 2 * width : undefined;
    },
  });
  return "rows" in found ? found : present(goal, found, grid.places, value, errorBound);
}

/** A best pairing, or a group of rows or columns with too few partners. */
export function solveInRounds(stored: StoredCosts, goal: Goal): Assigned | RowsAndColumns {
  const places = exactPlaces([...stored.values, [goal.costLimit ?? 0]]);
  return places === undefined ? solveRounded(stored, goal) : solveExactly(stored, goal, places);
}

/** The same pairing or group with rows and columns swapped. The engines want the shorter side as their rows. */
export function transposed<Found extends Pairing | RowsAndColumns>(found: Found): Found;
export function transposed(found: Pairing | RowsAndColumns): Pairing | RowsAndColumns {
  if ("rows" in found) return { rows: found.columns, columns: found.rows };
  const columnOfRow = new Int32Array(found.columnPrice.length).fill(FREE);
  found.columnOfRow.forEach((row, column) => {
    if (row !== FREE) columnOfRow[row] = column;
  });
  return {
    columnOfRow,
    rowPrice: found.columnPrice,
    columnPrice: found.rowPrice,
    pairPrice: found.pairPrice,
    cover: found.cover && transposed(found.cover),
  };
}
