import { SINK, SOURCE } from "../../../core/graph.js";
import { marked } from "../../../core/groups.js";
import {
  type Int,
  type Ints,
  add,
  greatestCommonDivisor,
  multiply,
  quotient,
  subtract,
  tabulate,
} from "../../../core/integers.js";
import { MAX_INT32, MAX_SAFE } from "../../../core/limits.js";
import type { Decimal } from "../../../core/numbers.js";
import type { ProgressMonitor } from "../../../core/progress.js";
import { positions } from "../../../core/report.js";
import { isWorthRepairing } from "../../../engines/max-flow/choose.js";
import { integerMaxFlow } from "../../../engines/max-flow/max-flow.js";
import { toDecimal, toDecimals } from "../../../input/decimals.js";
import type { Game } from "./read.js";
import type { GameReport } from "./shape.js";

/** A cut, and the least cap on every arc, `top / bottom`, at which it lets the whole flow through. */
interface Level {
  side: Uint8Array;
  arcs: Int32Array;
  top: Int;
  bottom: number;
}

function arcsLeaving({ from, to }: Game, side: Uint8Array): Int32Array {
  const arcs = [];
  for (let arc = 0; arc < from.length; arc++) if (side[from[arc]] > side[to[arc]]) arcs.push(arc);
  return new Int32Array(arcs);
}

/** Small arcs fill up, and the others share the rest evenly. */
function levelOf(game: Game, side: Uint8Array, value: Int): Level {
  const arcs = arcsLeaving(game, side);
  const capacities = Float64Array.from(arcs, (arc) => game.capacity[arc]).sort();
  let rest = value;
  let sharing = arcs.length;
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
  const top = multiply(weight / divisor, level.top);
  const bottom = level.bottom / divisor;
  const exact = bottom === 1 ? String(top) : `${top}/${bottom}`;
  // From here up, a double is too coarse for a judge's tolerance.
  let answer: Decimal = Number(top) / bottom;
  if (bottom === 1) answer = toDecimal(top);
  else if (answer >= 1e11) answer = nineDecimals(exact);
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

/** Whether so few flows exceed their cap that they can be mended where they are. */
function nearlyFits(flows: Ints, { top }: Level): boolean {
  let count = 0;
  for (let arc = 0; arc < flows.length; arc++) if (flows[arc] > top) count++;
  return isWorthRepairing(count, flows.length);
}

/** The last flow in the units of a new level, as a start that need not be exact. */
function rescaled(flows: Ints, factor: number): Ints {
  if (factor === 1 && !Array.isArray(flows)) return flows;
  const start = new Float64Array(flows.length);
  for (let arc = 0; arc < start.length; arc++) start[arc] = Math.min(Math.floor(Number(flows[arc]) * factor), MAX_SAFE);
  return start;
}

/**
 * Newton's method on cuts. Every cut's level is a lower bound on the cap. If the flow does not fit under the highest
 * level so far, its minimum cut has a higher one. The caps only rise, so each step keeps the graph and the flow of the
 * one before (Gallo, Grigoriadis and Tarjan 1989).
 */
export function solve(game: Game, monitor: ProgressMonitor): GameReport {
  const { nodeCount, from, to, capacity } = game;
  const role = new Uint8Array(nodeCount);
  const series = {};
  const none = new Int32Array(0);
  role[0] = SOURCE;
  role[nodeCount - 1] = SINK;
  const most =
    nodeCount > 1
      ? integerMaxFlow({ nodeCount, from, to, capacity, role }, monitor, undefined, undefined, series)
      : undefined;
  const value = most?.value ?? 0;
  const minCut = most?.sourceSide ?? new Uint8Array(1);
  if (!most || value === 0)
    return report(game, 0, new Int32Array(from.length), minCut, { side: minCut, arcs: none, top: 0, bottom: 1 }, none);

  const sides = [minCut, role.map((kind) => Number(kind === SOURCE)), role.map((kind) => Number(kind !== SINK))];
  let level = sides
    .map((side) => levelOf(game, side, value))
    .reduce((best, other) => (isBelow(best, other) ? other : best));
  for (let start = rescaled(most.flows, level.bottom), isNear = nearlyFits(start, level); ; isNear = false) {
    const { arcs, top, bottom } = level;
    const wanted = multiply(value, bottom);
    const found = integerMaxFlow(
      { nodeCount, from, to, capacity: capped(game, level), role },
      monitor,
      wanted,
      { flows: start, sourceSide: level.side, isNear },
      series,
    );
    if (found.value === wanted)
      return report(
        game,
        value,
        found.flows,
        minCut,
        level,
        arcs.filter((arc) => multiply(capacity[arc], bottom) >= top),
      );
    level = levelOf(game, found.sourceSide, value);
    start = rescaled(found.flows, level.bottom / bottom);
  }
}
