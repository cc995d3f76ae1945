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
  sum,
  tabulate,
} from "../../../core/integers.js";
import { MAX_INT32, MAX_SAFE } from "../../../core/limits.js";
import type { Decimal } from "../../../core/numbers.js";
import type { ProgressMonitor } from "../../../core/progress.js";
import { positions } from "../../../core/report.js";
import { type Series, integerMaxFlow } from "../../../engines/max-flow/max-flow.js";
import type { MaximumFlow, Start } from "../../../engines/shared/network.js";
import { toDecimal, toDecimals } from "../../../input/decimals.js";
import { layerCuts, polish } from "./guess-cuts.js";
import type { Game } from "./read.js";
import type { GameReport } from "./shape.js";

/** A guessed level is polished under at most this many caps. */
const POLISHING_ROUNDS = 3;

/** `side` is 1 for the nodes on the source's side, and `arcs` are those that leave it. */
interface Cut {
  side: Uint8Array;
  arcs: Int32Array;
  capacity: Int;
}

/** A cut, and the least cap on every arc, `top / bottom`, at which it lets the whole flow through. */
interface Level extends Cut {
  top: Int;
  bottom: number;
}

function cutOf({ from, to, capacity }: Game, side: Uint8Array): Cut {
  const arcs = [];
  for (let arc = 0; arc < from.length; arc++) if (side[from[arc]] > side[to[arc]]) arcs.push(arc);
  return { side, arcs: new Int32Array(arcs), capacity: sum(arcs.map((arc) => capacity[arc])) };
}

/** Small arcs fill up, and the others share the rest evenly. The cut's capacity must be `value` or more. */
function levelOf(game: Game, cut: Cut, value: Int): Level {
  const capacities = Float64Array.from(cut.arcs, (arc) => game.capacity[arc]).sort();
  let rest = value;
  let sharing = cut.arcs.length;
  for (let k = 0; multiply(capacities[k], sharing) < rest; k++, sharing--) rest = subtract(rest, capacities[k]);
  const divisor = greatestCommonDivisor(rest, sharing);
  return { ...cut, top: quotient(rest, divisor), bottom: sharing / Number(divisor) };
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

/** The last flow in the units of a new level, as a start that need not be exact. */
function rescaled(flows: Ints, factor: number): Ints {
  if (factor === 1 && !Array.isArray(flows)) return flows;
  const start = new Float64Array(flows.length);
  for (let arc = 0; arc < start.length; arc++) start[arc] = Math.min(Math.floor(Number(flows[arc]) * factor), MAX_SAFE);
  return start;
}

function maxFlowOf(
  game: Game,
  capacity: Ints,
  monitor: ProgressMonitor,
  series: Series,
  bound?: Int,
  start?: Start,
): MaximumFlow {
  const { nodeCount, from, to } = game;
  const role = new Uint8Array(nodeCount);
  role[0] = SOURCE;
  role[nodeCount - 1] = SINK;
  return integerMaxFlow({ nodeCount, from, to, capacity, role }, monitor, bound, start, series);
}

/** The highest level of these cuts, polished under its own cap while that raises it. */
function guessLevel(game: Game, cuts: Cut[], value: Int): Level {
  let level = cuts
    .map((cut) => levelOf(game, cut, value))
    .reduce((best, other) => (isBelow(best, other) ? other : best));
  for (let round = 0; round < POLISHING_ROUNDS; round++) {
    const side = level.side.slice();
    if (!polish(game, side, Number(level.top) / level.bottom)) break;
    const cut = cutOf(game, side);
    const polished = cut.capacity < value ? level : levelOf(game, cut, value);
    if (!isBelow(level, polished)) break;
    level = polished;
  }
  return level;
}

/**
 * Newton's method on cuts, on the assumption that `minCut` is a minimum cut. Every cut's level is a lower bound on the cap.
 * If the flow does not fit under the highest level so far, its own minimum cut has a higher one. The caps only rise, so
 * each step keeps the graph and the flow of the one before (Gallo, Grigoriadis and Tarjan 1989). A flow that fits proves
 * the assumption as well as the cap. Undefined if a lighter cut turns up.
 */
function solveWith(
  game: Game,
  minCut: Cut,
  others: Cut[],
  monitor: ProgressMonitor,
  series: Series,
): GameReport | undefined {
  const { from, capacity } = game;
  const value = minCut.capacity;
  if (value === 0)
    return report(
      game,
      0,
      new Int32Array(from.length),
      minCut.side,
      { ...minCut, top: 0, bottom: 1 },
      new Int32Array(0),
    );
  let level = guessLevel(game, [minCut, ...others], value);
  let start: Start | undefined;
  for (;;) {
    const { arcs, top, bottom } = level;
    const wanted = multiply(value, bottom);
    const found = maxFlowOf(game, capped(game, level), monitor, series, wanted, start);
    if (found.value === wanted) {
      const atCap = arcs.filter((arc) => multiply(capacity[arc], bottom) >= top);
      return report(game, value, found.flows, minCut.side, level, atCap);
    }
    const cut = cutOf(game, found.sourceSide);
    if (cut.capacity < value) return undefined;
    level = levelOf(game, cut, value);
    start = { flows: rescaled(found.flows, level.bottom / bottom), sourceSide: level.side };
  }
}

/** Where the guessed cuts are the right ones, one maximum flow is all it takes. */
export function solve(game: Game, monitor: ProgressMonitor): GameReport {
  const series = {};
  const { lightest, narrowest } = layerCuts(game);
  polish(game, lightest, Infinity);
  const cuts = [lightest, narrowest].map((side) => cutOf(game, side));
  const guess = cuts[1].capacity < cuts[0].capacity ? cuts[1] : cuts[0];
  const guessed = solveWith(game, guess, cuts, monitor, series);
  if (guessed) return guessed;
  const minCut = cutOf(game, maxFlowOf(game, game.capacity, monitor, series).sourceSide);
  return solveWith(game, minCut, cuts, monitor, series) as GameReport;
}
