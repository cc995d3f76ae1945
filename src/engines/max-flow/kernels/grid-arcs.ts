// Finds a grid in a list of arcs: the ends of each inner arc differ by one of a few offsets.
import { type Amounts, ZERO } from "../../shared/float64.js";
import { bytes, type f64, greatest, type i32, int32s, least } from "../../shared/kernel.js";
import { FROM_EXCESS, Grid } from "./grid.js";
import type { Network } from "./residual.js";
import { Terminals, shareAtTerminals } from "./terminals.js";

export { network } from "./flow.js";

/** Those of a 3-D grid with its diagonals. */
const MOST_DIRECTIONS = 26;
const OUTSIDE = 255;

/** Gives each inner arc its direction. Returns the offsets, which are none if there are too many. */
function findOffsets(problem: Network, direction: Uint8Array): Int32Array {
  const { from, to, role } = problem;
  const found = int32s(MOST_DIRECTIONS);
  // One more than the direction of each offset, counted from the middle.
  const middle = role.length;
  const known = bytes(2 * middle);
  let count = 0;
  for (let arc = 0, arcCount = from.length; arc < arcCount; arc++) {
    const step = to[arc] - from[arc];
    const isInner = step !== 0 && (role[from[arc]] | role[to[arc]]) === 0;
    if (isInner && known[middle + step] === 0) {
      if (count === MOST_DIRECTIONS) return int32s(0);
      found[count] = step;
      found[count + 1] = -step;
      known[middle + step] = count + 1;
      known[middle - step] = count + 2;
      count += 2;
    }
    direction[arc] = isInner ? known[middle + step] - 1 : OUTSIDE;
  }
  const offsets = int32s(count);
  for (let d = 0; d < count; d++) offsets[d] = found[d];
  return offsets;
}

/** Returns false if two arcs have the same ends and direction, or share them through a reverse capacity. */
function load(grid: Grid, problem: Network, direction: Uint8Array): boolean {
  const { from, to, capacity, reverse, limit } = problem;
  const { degree, margin, residual } = grid;
  const isTwoWay = reverse.length > 0;
  let clashes = ZERO;
  for (let arc = 0, count = from.length; arc < count; arc++) {
    const d = direction[arc];
    if (d === OUTSIDE) continue;
    const forth = (from[arc] + margin) * degree + d;
    clashes = greatest(clashes, residual[forth]);
    residual[forth] = least(capacity[arc], limit);
    if (!isTwoWay) continue;
    const back = (to[arc] + margin) * degree + (d ^ 1);
    clashes = greatest(clashes, residual[back]);
    residual[back] = least(reverse[arc], limit);
  }
  return clashes === ZERO;
}

function readFlows(grid: Grid, terminals: Terminals, direction: Uint8Array, flows: Amounts): void {
  const { from, capacity, reverse, limit } = terminals.network;
  const { degree, margin, residual } = grid;
  const isTwoWay = reverse.length > 0;
  for (let arc = 0, count = from.length; arc < count; arc++) {
    const d = direction[arc];
    if (d === OUTSIDE) flows[arc] = terminals.flowOn(arc);
    else if (!isTwoWay)
      flows[arc] = greatest(ZERO, least(capacity[arc], limit) - residual[(from[arc] + margin) * degree + d]);
    else if (capacity[arc] > 0 || reverse[arc] > 0)
      flows[arc] = least(capacity[arc], limit) - residual[(from[arc] + margin) * degree + d];
  }
}

/**
 * A maximum flow, as flow.ts gives it. Returns false, with the outputs spoilt, if the network is no grid, if under
 * `leastShare` of its nodes touch a source or a sink, or if the work passes `budget`.
 */
export function solveOnGrid(
  problem: Network,
  leastShare: f64,
  budget: f64,
  inflow: Amounts,
  outflow: Amounts,
  value: Amounts,
  flows: Amounts,
  sourceSide: Uint8Array,
): boolean {
  const nodeCount: i32 = problem.role.length;
  const direction = bytes(problem.from.length);
  const offsets = findOffsets(problem, direction);
  if (offsets.length === 0) return false;
  const terminals = new Terminals(problem, inflow, outflow, value);
  terminals.gather();
  const grid = new Grid(nodeCount, offsets);
  const { margin, excess, forest } = grid;
  for (let node = 0; node < nodeCount; node++) excess[node + margin] = inflow[node] - outflow[node];
  if (shareAtTerminals(excess, nodeCount) < leastShare || !load(grid, problem, direction)) return false;
  grid.plant();
  if (!grid.run(budget)) return false;
  for (let node = 0; node < nodeCount; node++) {
    inflow[node] -= greatest(ZERO, excess[node + margin]);
    outflow[node] += least(ZERO, excess[node + margin]);
    sourceSide[node] = forest[node + margin] === FROM_EXCESS ? 1 : 0;
  }
  terminals.sumInflow();
  readFlows(grid, terminals, direction, flows);
  terminals.finish(sourceSide);
  return true;
}
