// A network in which every supply has an open arc to every demand, or nearly so, goes to the transport engine.
import { maskOf, positionsWhere } from "../../core/groups.js";
import { absolute, type Int, subtract, sum, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { CostNetwork, PricedFlow } from "../shared/network.js";
import { cheapestShipments } from "../transport/transport.js";

/** Below this many arcs, the simplex can afford to look at them all. */
const LEAST_ARCS = 10_000;
const LEAST_DEGREE = 20;
const LEAST_DENSITY = 0.5;
/** The engine prices in doubles. */
const MOST_PRICE = 2 ** 49;

/** Undefined if the network is of another kind, or has no feasible flow. */
export function solveAsTransport(network: CostNetwork, monitor: ProgressMonitor): PricedFlow | undefined {
  const { nodeCount, from, to, capacity, cost, supply } = network;
  if (from.length < LEAST_ARCS || Array.isArray(cost) || supply[from[0]] < 0) return undefined;
  if (nodeCount > from.length / LEAST_DEGREE) return undefined;
  const isRow = maskOf(from, nodeCount);
  const sides = [1, 0].map((mark) => positionsWhere(nodeCount, (node) => isRow[node] === mark));
  const width = sides[1].length;
  const isOnItsSide = (node: number): boolean => (isRow[node] ? supply[node] >= 0 : supply[node] <= 0);
  if (from.length < LEAST_DENSITY * sides[0].length * width || !sides.every((side) => side.every(isOnItsSide)))
    return undefined;

  const place = new Int32Array(nodeCount);
  for (const side of sides) side.forEach((node, k) => (place[node] = k));
  const all = new Float64Array(sides[0].length * width).fill(Infinity);
  const arcAt = new Int32Array(all.length);
  let largestCost = 0;
  for (let arc = 0; arc < from.length; arc++) {
    const at = place[from[arc]] * width + place[to[arc]];
    const isNarrow = capacity[arc] < supply[from[arc]] && capacity[arc] < -supply[to[arc]];
    if (isRow[to[arc]] || isNarrow || all[at] !== Infinity) return undefined;
    all[at] = cost[arc] as number;
    arcAt[at] = arc;
    largestCost = Math.max(largestCost, Math.abs(all[at]));
  }
  const reward = from.length < all.length ? nodeCount * largestCost + 1 : undefined;
  if ((reward ?? largestCost) > MOST_PRICE) return undefined;

  const [offered, wanted] = sides.map((side) => tabulate(side.length, (k) => absolute(supply[side[k]])));
  const { rows, columns, amounts, rowPrices, columnPrices } = cheapestShipments(
    {
      rows: { amounts: offered, idleCosts: reward === undefined ? undefined : new Float64Array(offered.length) },
      columns: { amounts: wanted, idleCosts: reward === undefined ? undefined : new Float64Array(width).fill(reward) },
      costs: { all, rounding: { scale: 1, margin: 0, ceiling: Infinity } },
      largestCost: reward ?? largestCost,
    },
    monitor,
  );
  if (sum(amounts) < sum(wanted)) return undefined;
  const flows = Array.isArray(amounts) ? new Array<Int>(from.length).fill(0) : new Float64Array(from.length);
  rows.forEach((row, k) => (flows[arcAt[row * width + columns[k]]] = amounts[k]));
  const potentialOf = (node: number): Int =>
    isRow[node] ? subtract(0, rowPrices[place[node]]) : columnPrices[place[node]];
  return { flows, potentials: tabulate(nodeCount, potentialOf) };
}
