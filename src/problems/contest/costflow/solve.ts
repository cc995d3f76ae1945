import { SINK, SOURCE } from "../../../core/graph.js";
import { marked, positionsWhere } from "../../../core/groups.js";
import {
  type Int,
  type Ints,
  add,
  greatestCommonDivisor,
  multiply,
  quotient,
  subtract,
  sum,
  tabulate,
} from "../../../core/integers.js";
import { MAX_INT32 } from "../../../core/limits.js";
import type { Decimal, Decimals } from "../../../core/numbers.js";
import type { ProgressMonitor } from "../../../core/progress.js";
import { type Report, type Rows, positions } from "../../../core/report.js";
import { integerMaxFlow } from "../../../engines/max-flow/choose.js";
import { toDecimal, toDecimals } from "../../../input/decimals.js";
import type { Game } from "./read.js";

export type GameReport = Report<
  { maxFlow: Decimal; flows: Decimals; denominator: number; bobArcs: Rows },
  { minCut: Rows; tightCut: Rows }
> & { exact: string };

/** A cut, and the least cap on every arc, `top / bottom`, at which it lets the whole flow through. */
interface Level {
  side: Uint8Array;
  arcs: Int32Array;
  top: Int;
  bottom: number;
}

function arcsLeaving({ from, to }: Game, side: Uint8Array): Int32Array {
  return positionsWhere(from.length, (arc) => side[from[arc]] > side[to[arc]]);
}

/** Small arcs fill up, and the others share the rest evenly. */
function levelOf(game: Game, side: Uint8Array, value: Int): Level {
  const arcs = arcsLeaving(game, side);
  const capacities = Float64Array.from(arcs, (arc) => game.capacity[arc]).sort();
  let [rest, sharing] = [value, arcs.length];
  for (let k = 0; multiply(capacities[k], sharing) < rest; k++, sharing--) rest = subtract(rest, capacities[k]);
  const divisor = greatestCommonDivisor(rest, sharing);
  return { side, arcs, top: quotient(rest, divisor), bottom: sharing / Number(divisor) };
}

function isBelow(a: Level, b: Level): boolean {
  return multiply(a.top, b.bottom) < multiply(b.top, a.bottom);
}

/** Capacities under the cap, in units of 1 / bottom. */
function capped({ capacity }: Game, { top, bottom }: Level): Ints {
  if (top >= MAX_INT32)
    return tabulate(capacity.length, (arc) =>
      multiply(capacity[arc], bottom) < top ? multiply(capacity[arc], bottom) : top,
    );
  const small = new Int32Array(capacity.length);
  for (let arc = 0; arc < small.length; arc++) small[arc] = Math.min(capacity[arc] * bottom, top as number);
  return small;
}

/** The exact value to nine decimals; a half rounds up. */
function nineDecimals(exact: string): string {
  const [top, bottom = 1] = exact.split("/").map(BigInt);
  const digits = String(quotient(add(multiply(top, 2e9), bottom), multiply(bottom, 2))).padStart(10, "0");
  return `${digits.slice(0, -9)}.${digits.slice(-9)}`;
}

export function answerLine({ exact }: GameReport): string {
  return nineDecimals(exact);
}

function report(
  { weight }: Game,
  value: Int,
  flows: Ints,
  minCut: Uint8Array,
  level: Level,
  bobArcs: Int32Array,
): GameReport {
  const divisor = Number(greatestCommonDivisor(weight, level.bottom));
  const [top, bottom] = [multiply(weight / divisor, level.top), level.bottom / divisor];
  const exact = bottom === 1 ? String(top) : `${top}/${bottom}`;
  // From here up, a double is too coarse for a judge's tolerance.
  const answer =
    bottom === 1 ? toDecimal(top) : Number(top) / bottom < 1e11 ? Number(top) / bottom : nineDecimals(exact);
  const solution = {
    maxFlow: toDecimal(value),
    flows: toDecimals(flows),
    denominator: level.bottom,
    bobArcs: positions(bobArcs),
  };
  return {
    answer,
    exact,
    solution,
    certificate: { minCut: positions(marked(minCut)), tightCut: positions(marked(level.side)) },
  };
}

/**
 * Newton's method on cuts. Every cut's level is a lower bound on the cap. If the flow does not fit under the highest
 * level so far, its minimum cut has a higher one.
 */
export function solve(game: Game, monitor: ProgressMonitor): GameReport {
  const { nodeCount, from, to, capacity } = game;
  const role = new Uint8Array(nodeCount);
  role[0] = SOURCE;
  role[nodeCount - 1] = SINK;
  const minCut =
    nodeCount > 1 ? integerMaxFlow({ nodeCount, from, to, capacity, role }, monitor).sourceSide : new Uint8Array(1);
  const cutArcs = arcsLeaving(game, minCut);
  const value = sum(Array.from(cutArcs, (arc) => capacity[arc]));
  if (value === 0)
    return report(
      game,
      0,
      new Int32Array(from.length),
      minCut,
      { side: minCut, arcs: cutArcs, top: 0, bottom: 1 },
      new Int32Array(0),
    );

  const atEnds = [role.map((kind) => Number(kind === SOURCE)), role.map((kind) => Number(kind !== SINK))].map((side) =>
    levelOf(game, side, value),
  );
  let level = atEnds.reduce((best, other) => (isBelow(best, other) ? other : best), levelOf(game, minCut, value));
  for (;;) {
    const { flows, sourceSide } = integerMaxFlow(
      { nodeCount, from, to, capacity: capped(game, level), role },
      monitor,
      multiply(value, level.bottom),
    );
    const next = levelOf(game, sourceSide, value);
    const { arcs, top, bottom } = level;
    if (!isBelow(level, next))
      return report(
        game,
        value,
        flows,
        minCut,
        level,
        arcs.filter((arc) => multiply(capacity[arc], bottom) >= top),
      );
    level = next;
  }
}
