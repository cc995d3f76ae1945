// Why no flow meets the supplies, in words.
import { maskOf } from "../../core/groups.js";
import { type Int, absolute, add, subtract } from "../../core/integers.js";
import { capitalised } from "../../core/words.js";
import { columnToUnits, placesOfAll, unitsToNumber, unitsToText } from "../../input/decimals.js";
import { group } from "../shared/labels.js";
import { inUnits, totalsOf } from "./amounts.js";
import { Expansion, needsExpanding } from "./expand.js";
import type { MinCostProblem } from "./shape.js";

/** Totals that miss each other by less than this share look as if they had been rounded to a few digits. */
const LIKELY_ROUNDING = 1e-6;

export function balanceAdvice({ supply, surplus, balance, partial }: MinCostProblem): string | undefined {
  const places = placesOfAll([supply]);
  const totals = totalsOf(columnToUnits(supply, places));
  const supplied = unitsToNumber(totals.supplied, places);
  const needed = unitsToNumber(totals.needed, places);
  const miss = unitsToNumber(subtract(totals.supplied, totals.needed), places);
  if (miss === 0 || surplus || balance || partial) return undefined;
  if (Math.abs(miss) <= LIKELY_ROUNDING * (supplied + needed))
    return `Supply and demand miss each other by only ${Number(Math.abs(miss).toPrecision(1)).toExponential()}, which looks like rounding. --balance scales them to meet${miss > 0 ? ", and --surplus lets stock be left over" : ""}.`;
  return `Supply is ${supplied} and demand is ${needed}. ${miss > 0 ? "--surplus lets stock be left over." : "--balance scales the demands down."}`;
}

/** `nodes` and `exits` are the witness: a set whose net supply the arcs across its border cannot carry. */
export function whyInfeasible(problem: MinCostProblem, nodes: number[], exits: number[]): string {
  const instance = inUnits(problem);
  const { network } = new Expansion(instance);
  const { from, to, lower, capacity, supply } = network;
  const members = [...nodes, ...exits.map((node) => node + problem.nodeCount)];
  const inside = maskOf(members, network.nodeCount);
  const { supplied, needed } = totalsOf(members.map((node) => supply[node]));
  const inwards = { least: supplied, most: supplied };
  const outwards = { least: needed, most: needed };
  for (let arc = 0; arc < from.length; arc++) {
    if (inside[from[arc]] === inside[to[arc]]) continue;
    const way = inside[to[arc]] ? inwards : outwards;
    way.least = add(way.least, lower?.[arc] ?? 0);
    way.most = add(way.most, capacity[arc]);
  }
  const text = (units: Int): string => unitsToText(units, instance.places);
  const who = capitalised(group("node", [...new Set([...nodes, ...exits])], problem.names));
  if (needsExpanding(problem)) {
    const limits = `the arcs${problem.nodeCapacity ? " and node capacities" : ""}`;
    return outwards.least > inwards.most
      ? `${who} must be given ${text(outwards.least)}, but the stock there and ${limits} bring at most ${text(inwards.most)}.`
      : `${who} must pass on ${text(inwards.least)}, but the demand there and ${limits} take at most ${text(outwards.most)}.`;
  }
  const net = subtract(supplied, needed);
  if (nodes.length === problem.nodeCount)
    return `Supplies and demands do not balance: there is ${text(absolute(net))} more ${net > 0 ? "supply than demand" : "demand than supply"}.`;
  const most = add(net, subtract(outwards.most, inwards.least));
  const need = `must ${net < 0 ? "take in" : "send out"} ${net === 0 ? "all that comes in" : text(absolute(net))}`;
  const border = most < 0 ? `force at least ${text(-most)} more in than can get out` : `let at most ${text(most)} out`;
  return `${who} ${need}, but the arcs across the border ${border}.`;
}
