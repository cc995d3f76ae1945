// Solving again after a few changes, by cheapest paths from the last flow.
import { type Int, type Ints, add, largestFinite, sum, tabulate } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { CostNetwork, PricedFlow } from "../shared/network.js";
import { cheapestKeeping } from "./closest.js";
import { type BoundedNetwork, withoutLowerBounds, type Cheapest, type CostFlow } from "./min-cost-flow.js";
import { withPaths } from "./path-session.js";

/** Past this many nodes out of balance, or this much work for each node and arc, a fresh solve is likely to be quicker. */
const MOST_UPSET = 200;
const BUDGET = 30;
/** A small network is mended whatever it takes. */
const LEAST_BUDGET = 100_000;

/** The plan, or where it says nothing the last flow, within the bounds and less the lower ones. A loop has nothing to wait for. */
function startingFlows({ from, to, cost, capacity, lower, keep = [] }: BoundedNetwork, last: Ints): Float64Array {
  const flows = new Float64Array(from.length);
  for (let arc = 0; arc < flows.length; arc++) {
    const least = lower ? (lower[arc] as number) : 0;
    let wanted = Number(arc < keep.length ? keep[arc] : (last[arc] ?? 0));
    if (from[arc] === to[arc] && cost[arc] !== 0) wanted = cost[arc] < 0 ? Infinity : least;
    flows[arc] = Math.max(least, Math.min(wanted, capacity[arc] as number)) - least;
  }
  return flows;
}

function isProved({ from, to, cost, capacity }: CostNetwork, flows: Float64Array, potentials: Float64Array): boolean {
  for (let arc = 0; arc < flows.length; arc++) {
    const rise = potentials[to[arc]] - potentials[from[arc]];
    if (flows[arc] > 0 ? cost[arc] > rise : false) return false;
    if (flows[arc] < capacity[arc] && cost[arc] < rise) return false;
  }
  return true;
}

/**
 * A cheapest flow that changes the fewest units of `keep`, or undefined if a fresh solve must find it. Changes pay a toll
 * that is too small to outweigh any difference in cost.
 */
export function mended(given: BoundedNetwork, last: PricedFlow, monitor: ProgressMonitor): PricedFlow | undefined {
  const { nodeCount, from, lower, capacity, cost, keep = [] } = given;
  if ([capacity, lower, cost, last.potentials].some(Array.isArray) || sum(given.supply) !== 0) return undefined;
  const network = withoutLowerBounds(given);
  const flows = startingFlows(given, last.flows);
  const limit =
    2 * (nodeCount * largestFinite(network.supply) + largestFinite(network.capacity)) + largestFinite(flows);
  const reach = 4 * (largestFinite(last.potentials) + largestFinite(cost)) + 1;
  if (!(limit + largestFinite(lower ?? []) < MAX_SAFE && 4 * reach < MAX_SAFE) || flows.includes(Infinity))
    return undefined;

  const scale = 2 ** Math.ceil(Math.log2(16 * nodeCount + 1));
  const start = { flows, limit, reach, scale, tolledCount: keep.length };
  const known = tabulate<never>(nodeCount, (node) => Number(last.potentials[node] ?? 0));
  const potentials = withPaths(network, { ...start, potentials: known }, monitor, (paths) => {
    if (!paths.mend(MOST_UPSET, LEAST_BUDGET + BUDGET * (nodeCount + from.length))) return undefined;
    const { arcs, changes } = paths.takeChanges();
    arcs.forEach((arc, k) => (flows[arc] += Number(changes[k])));
    return Float64Array.from(paths.readPotentials(nodeCount), (own: Int) => Math.round(Number(own) / scale) + 0);
  });
  if (!potentials || !isProved(network, flows, potentials)) return undefined;
  return { flows: lower ? tabulate(flows.length, (arc) => add(flows[arc], lower[arc])) : flows, potentials };
}

/** A solver that starts each solve from its last flow. */
export function remembering(): Cheapest {
  let last: PricedFlow | undefined;
  return (network, monitor) => {
    const quick = last && mended(network, last, monitor);
    const found: CostFlow = quick ? { status: "optimal", ...quick } : cheapestKeeping(network, monitor);
    if (found.status === "optimal")
      last = { flows: (found.flows as Int[]).slice(), potentials: (found.potentials as Int[]).slice() };
    return found;
  };
}
