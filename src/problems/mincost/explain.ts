import { maskOf, positionsWhere } from "../../core/groups.js";
import { type Int, absolute, add, subtract } from "../../core/integers.js";
import type { Decimals } from "../../core/numbers.js";
import { bulleted, capitalised, counted } from "../../core/words.js";
import { columnToUnits, placesOfAll, unitsToNumber, unitsToText } from "../../input/decimals.js";
import { amountText, arcText, errorNote, group, labelOf, unsigned } from "../shared/labels.js";
import { type Bound, ranked } from "../shared/sensitivity.js";
import { inUnits, totalsOf } from "./amounts.js";
import { Expansion, needsExpanding } from "./expand.js";
import type { MinCostProblem, MinCostReport } from "./shape.js";

/** Totals that miss each other by less than this share look as if they had been rounded to a few digits. */
const LIKELY_ROUNDING = 1e-6;

function balanceAdvice({ supply, surplus, balance, partial }: MinCostProblem): string | undefined {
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
function whyInfeasible(problem: MinCostProblem, nodes: number[], exits: number[]): string {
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

const OF_COSTS = {
  costs: "costs",
  cheapest: "cheapest",
  cheaper: "cheaper",
  less: "less",
  more: "more",
  lowers: "lowers",
  unbounded: "cost has no floor",
};
type Words = typeof OF_COSTS;
const OF_PROFITS: Words = {
  costs: "earns",
  cheapest: "most profitable",
  cheaper: "more profitable",
  less: "more",
  more: "less",
  lowers: "raises",
  unbounded: "profit has no ceiling",
};

/** The words for costs, or those that take their places for profits. */
export function wordsOf({ maximize }: MinCostProblem): Words {
  return maximize ? OF_PROFITS : OF_COSTS;
}

function sensitivityLines(problem: MinCostProblem, { sensitivity, solution: { flows = [] } }: MinCostReport): string[] {
  if (!sensitivity) return [];
  const { arcs, worth, costRange } = sensitivity;
  const arcOf = (k: number): number => arcs?.values[k] ?? k;
  const order = ranked(worth);
  const effect = (k: number): string =>
    Number(worth[k]) > 0
      ? `${problem.maximize ? "earns" : "saves"} ${worth[k]}`
      : `lets more flow, at ${String(worth[k]).slice(1)} a unit`;
  const room = (k: number): number =>
    Math.min(
      ...costRange[k].map((end) => (end === null ? Infinity : Math.abs(Number(end) - Number(problem.cost[arcOf(k)])))),
    );
  const tightest = [...costRange.keys()].filter((k) => room(k) < Infinity).sort((a, b) => room(a) - room(b));
  const range = ([least, most]: Bound[]): string => {
    if (least === null) return `up to ${most}`;
    return most === null ? `from ${least} up` : `from ${least} to ${most}`;
  };
  return [
    "",
    order.length > 0
      ? "What one more unit of capacity is worth, the best first:"
      : `More capacity on any single arc${arcs ? " of those asked about" : ""} would ${problem.maximize ? "earn" : "save"} nothing.`,
    ...bulleted(order.length, (k) => `${arcText(problem, arcOf(order[k]))}: ${effect(order[k])}`),
    "",
    tightest.length > 0
      ? "The plan stays best while any one cost keeps to its range, the tightest first:"
      : "No change of one cost would change the plan.",
    ...bulleted(
      tightest.length,
      (k) =>
        `${arcText(problem, arcOf(tightest[k]))}${flows[arcOf(tightest[k])] === 0 ? " (unused)" : ""}: now ${problem.cost[arcOf(tightest[k])]}, ${range(costRange[tightest[k]])}`,
    ),
  ];
}

function stockLines({ supply, names }: MinCostProblem, { sent = [] }: MinCostReport["solution"]): string[] {
  const spare = positionsWhere(sent.length, (node) => Number(sent[node]) < supply[node]);
  const line = (node: number): string => `${group("node", [node], names)} sends ${sent[node]} of ${supply[node]}`;
  return spare.length > 0 ? ["", "Stock is left over:", ...bulleted(spare.length, (k) => line(spare[k]))] : [];
}

function shortageLines({ supply, names }: MinCostProblem, unmet: Decimals = []): string[] {
  const short = positionsWhere(unmet.length, (node) => Number(unmet[node]) < 0);
  const line = (node: number): string =>
    `${group("node", [node], names)} lacks ${unsigned(unmet[node])} of ${unsigned(supply[node])}`;
  return bulleted(short.length, (k) => line(short[k]));
}

function curveLines({ amounts, costs = [] }: MinCostReport["solution"], words: Words): string[] {
  if (!amounts) return [];
  const slope = (k: number): number =>
    Number(((Number(costs[k]) - Number(costs[k - 1])) / (Number(amounts[k]) - Number(amounts[k - 1]))).toPrecision(12));
  return [
    `Sending nothing ${words.costs} ${costs[0]}.${amounts.length > 1 ? ` From there, the ${words.cheapest} way that is left is always filled first:` : ""}`,
    ...bulleted(
      amounts.length - 1,
      (k) => `up to ${amounts[k + 1]}, each unit ${words.costs} ${slope(k + 1)}: ${costs[k + 1]} in all`,
    ),
    "",
  ];
}

export function explain(problem: MinCostProblem, report: MinCostReport): string[] {
  const { answer, errorBound, solution, certificate } = report;
  const { capacity, cost, names } = problem;
  const words = wordsOf(problem);
  const { nodes, cycle, path, sourceSide, potentials = [], exitPotentials = potentials, exits } = certificate;
  const { flows = [], amount } = solution;
  if (nodes) {
    const met = solution.supplies ? { ...problem, supply: Array.from(solution.supplies, Number) } : problem;
    const reason = whyInfeasible(met, nodes.toList(), exits?.toList() ?? []);
    const advice = advise(problem, report);
    const example = shortageLines(met, certificate.most?.unmet);
    return [
      `No flow meets every supply. ${reason}`,
      ...(example.length > 0 ? ["One way to lack least:", ...example] : []),
      ...(advice ? [advice] : []),
    ];
  }
  if (path)
    return [
      "There is no maximum flow: these arcs lead from source to sink, and each has infinite capacity.",
      ...bulleted(path.length, (k) => arcText(problem, path.values[k])),
    ];
  if (cycle)
    return [
      `The ${words.unbounded}: these arcs have infinite capacity, and every trip round them ${words.lowers} the total.`,
      ...bulleted(cycle.length, (k) => `${arcText(problem, cycle.values[k])}, at ${cost[cycle.values[k]]}`),
    ];
  const used = positionsWhere(flows.length, (arc) => flows[arc] !== 0);
  const isBack = (arc: number): boolean => Boolean(problem.undirected) && Number(flows[arc]) < 0;
  const priceOf = (node: number): string =>
    `${potentials[node]}${exitPotentials[node] === potentials[node] ? "" : `, and ${exitPotentials[node]} on the way out`}`;
  const lacking = shortageLines(problem, solution.unmet);
  const whyNoMore = `At most ${amount} can be shipped: ${
    sourceSide?.length
      ? `the stock that is left reaches only ${group("node", sourceSide.values, names)}, where no demand is open`
      : "that is all the stock"
  }.`;
  return [
    ...curveLines(solution, words),
    ...(solution.unmet ? [whyNoMore] : []),
    ...(solution.supplies ? ["The larger of supply and demand was scaled down to meet the other."] : []),
    ...(sourceSide && !solution.unmet
      ? [
          `At most ${amount} can flow: ${exits ? "every arc or node on the way on from" : "the arcs that leave"} ${group("node", sourceSide.values, names)} ${exits ? "is" : "are"} full.`,
        ]
      : []),
    `The ${words.cheapest} flow ${words.costs} ${answer} and uses ${counted(used.length, "arc")}${used.length > 0 ? ":" : "."}`,
    ...bulleted(
      used.length,
      (k) =>
        `${arcText(problem, used[k], isBack(used[k]))}: ${String(flows[used[k]]).slice(Number(isBack(used[k])))} of ${amountText(capacity[used[k]])}, at ${cost[used[k]]} each`,
    ),
    ...stockLines(problem, solution),
    ...(lacking.length > 0 ? ["", "Demand goes unmet:", ...lacking] : []),
    ...sensitivityLines(problem, report),
    "",
    `None is ${words.cheaper}. Give a unit this price at each node. Every arc that ${words.costs} ${words.less} than the rise in price along it is full, and every arc that ${words.costs} ${words.more} carries as little as it may, so no change can gain:`,
    ...bulleted(potentials.length, (node) => `${names ? "" : "node "}${labelOf(names)(node)}: ${priceOf(node)}`),
    ...errorNote(errorBound),
  ];
}

export function advise(
  problem: MinCostProblem,
  { answer, solution: { shortfall = 0 } }: MinCostReport,
): string | undefined {
  if (answer !== "INFEASIBLE") return undefined;
  const mend = problem.role
    ? "Without --amount, the most that can is sent."
    : "--partial ships as much as can be shipped.";
  const short =
    shortfall === 0
      ? undefined
      : `At least ${shortfall} of the ${problem.role ? "amount" : "demand"} must go unmet. ${mend}`;
  return [balanceAdvice(problem), short].filter(Boolean).join(" ") || undefined;
}
