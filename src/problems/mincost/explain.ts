import { SINK, SOURCE } from "../../core/graph.js";
import { maskOf, positionsWhere } from "../../core/groups.js";
import { type Int, add, subtract, sum } from "../../core/integers.js";
import { bulleted, capitalised, counted } from "../../core/words.js";
import { columnToUnits, placesOfAll, toUnits, unitsToText } from "../../input/decimals.js";
import { amountText, arcText, errorNote, group, labelOf } from "../shared/labels.js";
import type { MinCostReport } from "./report.js";
import type { MinCostProblem } from "./types.js";

export function whyInfeasible(
  { nodeCount, from, to, lower, capacity, supply, role, amount = 0, names }: MinCostProblem,
  nodes: number[],
): string {
  const places = placesOfAll([lower, capacity, supply, [amount]]);
  const text = (units: Int): string => unitsToText(units < 0 ? -units : units, places);
  const [inside, supplies] = [maskOf(nodes, nodeCount), columnToUnits(supply, places)];
  const sent = (kind: number): Int => (role && inside[role.indexOf(kind)] ? toUnits(amount, places) : 0);
  const net = add(sum(nodes.map((node) => supplies[node])), subtract(sent(SOURCE), sent(SINK)));
  if (nodes.length === nodeCount)
    return `Supplies and demands do not balance: there is ${text(net)} more ${net > 0 ? "supply than demand" : "demand than supply"}.`;
  let most: Int = 0;
  for (let arc = 0; arc < from.length; arc++) {
    if (inside[from[arc]] > inside[to[arc]]) most = add(most, toUnits(capacity[arc], places));
    else if (lower && inside[from[arc]] < inside[to[arc]]) most = subtract(most, toUnits(lower[arc], places));
  }
  const need =
    net > 0 ? `must send out ${text(net)}` : net < 0 ? `must take in ${text(net)}` : "must send out all that comes in";
  const border = most < 0 ? `force at least ${text(most)} more in than can get out` : `let at most ${text(most)} out`;
  return `${capitalised(group("node", nodes, names))} ${need}, but the arcs across the border ${border}.`;
}

export function explain(
  problem: MinCostProblem,
  { answer, errorBound, solution, certificate }: MinCostReport,
): string[] {
  const { capacity, cost, names } = problem;
  const { nodes, cycle, path, sourceSide, potentials = [] } = certificate;
  const { flows = [], amount } = solution;
  if (nodes) return [`No flow meets every supply. ${whyInfeasible(problem, nodes.toList())}`];
  if (path)
    return [
      "There is no maximum flow: these arcs lead from source to sink, and each has infinite capacity.",
      ...bulleted(path.length, (k) => arcText(problem, path.values[k])),
    ];
  if (cycle)
    return [
      "The cost has no floor: these arcs have infinite capacity, and every trip round them lowers the total.",
      ...bulleted(cycle.length, (k) => `${arcText(problem, cycle.values[k])}, at ${cost[cycle.values[k]]}`),
    ];
  const used = positionsWhere(flows.length, (arc) => flows[arc] !== 0);
  return [
    ...(sourceSide
      ? [`At most ${amount} can flow: the arcs that leave ${group("node", sourceSide.values, names)} are full.`]
      : []),
    `The cheapest flow costs ${answer} and uses ${counted(used.length, "arc")}${used.length > 0 ? ":" : "."}`,
    ...bulleted(
      used.length,
      (k) =>
        `${arcText(problem, used[k])}: ${flows[used[k]]} of ${amountText(capacity[used[k]])}, at ${cost[used[k]]} each`,
    ),
    "",
    "None is cheaper. Give a unit this price at each node. Every arc that costs less than the rise in price along it is full, and every arc that costs more carries as little as it may, so no change can gain:",
    ...bulleted(potentials.length, (node) => `${names ? "" : "node "}${labelOf(names)(node)}: ${potentials[node]}`),
    ...errorNote(errorBound),
  ];
}
