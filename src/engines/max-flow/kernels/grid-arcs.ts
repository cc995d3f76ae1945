// A maximum flow for a list of arcs that form a grid: the ends of each inner arc differ by one of a few offsets.
import { type Amounts, ZERO } from "../../shared/float64.js";
import { bytes, type f64, greatest, least } from "../../shared/kernel.js";
import { FROM_EXCESS, Grid } from "./grid.js";
import type { Network } from "./residual.js";
import { Terminals } from "./terminals.js";

export { network, setWindow } from "./residual.js";

class GridArcs {
  constructor(
    readonly grid: Grid,
    readonly terminals: Terminals,
    /** At the number of nodes plus each offset: one more than its direction. */
    readonly directions: Uint8Array,
  ) {}
}

export function prepare(
  problem: Network,
  offsets: Int32Array,
  inflow: Amounts,
  outflow: Amounts,
  value: Amounts,
): GridArcs {
  const nodeCount = problem.role.length;
  const directions = bytes(2 * nodeCount);
  for (let d = 0; d < offsets.length; d++) directions[nodeCount + offsets[d]] = d + 1;
  const terminals = new Terminals(problem, inflow, outflow, value);
  terminals.gatherNodes();
  return new GridArcs(new Grid(nodeCount, offsets), terminals, directions);
}

/** Returns false if an arc has none of the offsets, or two have the same ends and direction, or share them through a reverse capacity. */
export function placeWindow(arcs: GridArcs): boolean {
  const { grid, terminals, directions } = arcs;
  const { from, to, capacity, reverse, role, limit, count } = terminals.network;
  const { nodeCount, degree, margin, residual } = grid;
  const isTwoWay = reverse.length > 0;
  for (let k = 0; k < count; k++) {
    const u = from[k];
    const v = to[k];
    if (u === v) continue;
    if ((role[u] | role[v]) !== 0) {
      terminals.gatherArc(k);
      continue;
    }
    const d = directions[nodeCount + v - u] - 1;
    const forth = (u + margin) * degree + d;
    if (d < 0 || residual[forth] !== ZERO) return false;
    residual[forth] = least(capacity[k], limit);
    if (!isTwoWay) continue;
    const back = (v + margin) * degree + (d ^ 1);
    if (residual[back] !== ZERO) return false;
    residual[back] = least(reverse[k], limit);
  }
  return true;
}

/** Returns false if the work passes `budget`. */
export function solve(arcs: GridArcs, budget: f64, sourceSide: Uint8Array): boolean {
  const { grid, terminals } = arcs;
  const { nodeCount, margin, excess, forest } = grid;
  const { inflow, outflow } = terminals;
  terminals.writeExcess(excess, margin);
  grid.plant();
  if (!grid.run(budget)) return false;
  for (let node = 0; node < nodeCount; node++) {
    inflow[node] -= greatest(ZERO, excess[node + margin]);
    outflow[node] += least(ZERO, excess[node + margin]);
    sourceSide[node] = forest[node + margin] === FROM_EXCESS ? 1 : 0;
  }
  terminals.sumInflow();
  return true;
}

export function readWindow(arcs: GridArcs, flows: Amounts): void {
  const { grid, terminals, directions } = arcs;
  const { from, to, capacity, reverse, role, limit, count } = terminals.network;
  const { nodeCount, degree, margin, residual } = grid;
  const isTwoWay = reverse.length > 0;
  for (let k = 0; k < count; k++) {
    const u = from[k];
    const v = to[k];
    if (u === v || (role[u] | role[v]) !== 0) {
      flows[k] = terminals.flowOn(k);
      continue;
    }
    const own = least(capacity[k], limit);
    const net = own - residual[(u + margin) * degree + directions[nodeCount + v - u] - 1];
    // An arc without any capacity may share its place with another.
    flows[k] = least(own, greatest(net, isTwoWay ? ZERO - reverse[k] : ZERO));
  }
}

export function finish(arcs: GridArcs, sourceSide: Uint8Array): void {
  arcs.terminals.finish(sourceSide);
}
