// Why no flow meets the supplies, in words.
import { SINK, SOURCE } from "../../core/graph.js";
import { maskOf } from "../../core/groups.js";
import { type Int, add, subtract, sum } from "../../core/integers.js";
import { capitalised } from "../../core/words.js";
import { columnToUnits, placesOfAll, toUnits, unitsToText } from "../../input/decimals.js";
import { group } from "../shared/labels.js";
import { missesByFloat32Rounding, totalsOf } from "./balance.js";
import { Expansion } from "./expand.js";
import type { MinCostProblem } from "./shape.js";

export function balanceAdvice({ supply, surplus, balance, partial }: MinCostProblem): string | undefined {
  const { supplied, needed, miss } = totalsOf(supply);
  if (miss === 0 || surplus || balance || partial) return undefined;
  if (missesByFloat32Rounding(supply))
    return `Supply and demand miss each other by only ${Number(Math.abs(miss).toPrecision(1)).toExponential()}, which looks like rounding. --balance scales them to meet${miss > 0 ? ", and --surplus lets stock be left over" : ""}.`;
  return `Supply is ${supplied} and demand is ${needed}. ${miss > 0 ? "--surplus lets stock be left over." : "--balance scales the demands down."}`;
}

/** For a problem with surplus, two-way arcs or node capacities. */
export function whyExpandedFails(problem: MinCostProblem, nodes: number[], exits: number[]): string {
  const { network } = new Expansion(problem);
  const { from, to, lower, capacity, supply, role, amount = 0 } = network;
  const places = placesOfAll([lower, capacity, supply, [amount]]);
  const members = [...nodes, ...exits.map((node) => node + problem.nodeCount)];
  const inside = maskOf(members, network.nodeCount);
  const own = members.map((node) => toUnits(supply[node], places));
  if (role)
    own.push(
      ...[amount, -amount]
        .filter((_, k) => inside[role.indexOf([SOURCE, SINK][k])])
        .map((each) => toUnits(each, places)),
    );
  const supplied = sum(own.filter((each) => each > 0));
  const needed = -sum(own.filter((each) => each < 0)) || 0;
  const [inwards, outwards] = [supplied, needed].map((fixed) => ({ least: fixed, most: fixed }));
  for (let arc = 0; arc < from.length; arc++) {
    if (inside[from[arc]] === inside[to[arc]]) continue;
    const way = inside[to[arc]] ? inwards : outwards;
    way.least = add(way.least, toUnits(lower?.[arc] ?? 0, places));
    way.most = add(way.most, toUnits(capacity[arc], places));
  }
  const text = (units: Int): string => unitsToText(units, places);
  const who = capitalised(group("node", [...new Set([...nodes, ...exits])], problem.names));
  const limits = `the arcs${problem.nodeCapacity ? " and node capacities" : ""}`;
  return outwards.least > inwards.most
    ? `${who} must be given ${text(outwards.least)}, but the stock there and ${limits} bring at most ${text(inwards.most)}.`
    : `${who} must pass on ${text(inwards.least)}, but the demand there and ${limits} take at most ${text(outwards.most)}.`;
}

export function whyInfeasible(
  { nodeCount, from, to, lower, capacity, supply, role, amount = 0, names }: MinCostProblem,
  nodes: number[],
): string {
  const places = placesOfAll([lower, capacity, supply, [amount]]);
  const text = (units: Int): string => unitsToText(units < 0 ? -units : units, places);
  const inside = maskOf(nodes, nodeCount);
  const supplies = columnToUnits(supply, places);
  const sent = (kind: number): Int => (role && inside[role.indexOf(kind)] ? toUnits(amount, places) : 0);
  const net = add(sum(nodes.map((node) => supplies[node])), subtract(sent(SOURCE), sent(SINK)));
  if (nodes.length === nodeCount)
    return `Supplies and demands do not balance: there is ${text(net)} more ${net > 0 ? "supply than demand" : "demand than supply"}.`;
  let most: Int = 0;
  for (let arc = 0; arc < from.length; arc++) {
    if (inside[from[arc]] > inside[to[arc]]) most = add(most, toUnits(capacity[arc], places));
    else if (lower && inside[from[arc]] < inside[to[arc]]) most = subtract(most, toUnits(lower[arc], places));
  }
  const need = `must ${net < 0 ? "take in" : "send out"} ${Number(net) === 0 ? "all that comes in" : text(net)}`;
  const border = most < 0 ? `force at least ${text(most)} more in than can get out` : `let at most ${text(most)} out`;
  return `${capitalised(group("node", nodes, names))} ${need}, but the arcs across the border ${border}.`;
}
