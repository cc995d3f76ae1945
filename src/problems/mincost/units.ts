// From the caller's numbers to the engine's integers, and back.
import { marked } from "../../core/groups.js";
import { type Int, type Ints, add, multiply } from "../../core/integers.js";
import type { CheapestFlow } from "../../engines/min-cost-flow/cheapest-max-flow.js";
import type { BoundedNetwork } from "../../engines/min-cost-flow/min-cost-flow.js";
import { columnToUnits, placesOfAll, toDecimal, toDecimals } from "../../input/decimals.js";
import { nearestUnits } from "../../input/rounding.js";
import type { MinCostFound } from "./shape.js";

export type Engine = (network: BoundedNetwork) => CheapestFlow;

export function inUnits(
  { nodeCount, from, to, lower, capacity, supply, cost, keep }: BoundedNetwork,
  costPlaces: number,
  amountPlaces: number,
): BoundedNetwork {
  return {
    nodeCount,
    from,
    to,
    lower: lower && columnToUnits(lower, amountPlaces),
    cost: columnToUnits(cost, costPlaces),
    capacity: columnToUnits(capacity, amountPlaces),
    supply: columnToUnits(supply, amountPlaces),
    keep: keep && (placesOfAll([keep]) > amountPlaces ? nearestUnits : columnToUnits)(keep, amountPlaces),
  };
}

export function totalCost(cost: Ints, flows: Ints): Int {
  let total: Int = 0;
  for (let arc = 0; arc < flows.length; arc++)
    if (flows[arc] !== 0) total = add(total, multiply(cost[arc], flows[arc]));
  return total;
}

/** The engine's result in exact decimals. */
export function present(found: CheapestFlow, cost: Ints, costPlaces: number, amountPlaces: number): MinCostFound {
  if (found.status === "infeasible") return { status: "infeasible", nodes: found.nodes };
  const flows = toDecimals(found.flows, amountPlaces);
  if (found.status === "endless") return { status: "unbounded", flows, path: found.path };
  const amount = found.amount === undefined ? undefined : toDecimal(found.amount, amountPlaces);
  const sourceSide = found.sourceSide && marked(found.sourceSide);
  if (found.status === "unbounded") return { status: "unbounded", flows, cycle: found.cycle, amount, sourceSide };
  const value = toDecimal(totalCost(cost, found.flows), costPlaces + amountPlaces);
  return { status: "optimal", value, flows, potentials: toDecimals(found.potentials, costPlaces), amount, sourceSide };
}
