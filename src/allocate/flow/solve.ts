import { marked } from "../../core/groups.js";
import { multiply, sum } from "../../core/integers.js";
import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Report, type Rows, positions } from "../../core/report.js";
import type { RankedFlow } from "../../engines/min-cost-flow/ranked-goals.js";
import { placesOfAll, toDecimal, toDecimals, toUnits } from "../../input/decimals.js";
import type { Allocation } from "../model/instance.js";
import { type Share, shareLeftovers } from "./leftovers.js";
import { goalRanks, hasPriorities } from "./network.js";
import { place } from "./place.js";

export interface Placement {
  person: string;
  option: string;
  /** null for a place that the person did not choose. */
  rank: number | null;
  units: number;
  /** The person's score for the option, if the table had scores. */
  score?: number;
  /** Marks a place given only because everyone was to be placed. */
  leftover?: true;
}

export interface Solution {
  placements: Placement[];
  /** How many places were given at each rank, first choices first. */
  rankCounts: number[];
  /** Those who got fewer places than they need. */
  unplaced: string[];
  /** The sum of the scores, if the table had scores. */
  totalScore?: Decimal;
}

/** Nodes are numbered as the people, the options, the groups, the source and the sink. */
interface Certificate {
  sourceSide?: Rows;
  priorityPotentials?: Decimals;
  potentials?: Decimals[];
  ranks?: Decimal[];
  nodes?: Rows;
}

/** `flow` and `shares` serve the explanation, and are no part of the JSON. */
export type AllocateReport = Report<Solution, Certificate> & {
  flow?: RankedFlow;
  shares: (Share & { leftover: boolean })[];
};

/** The exact sum of the scores of these shares. */
export function totalScore(shares: { score?: number; units: number }[]): Decimal {
  const places = placesOfAll([shares.map(({ score = 0 }) => score)]);
  return toDecimal(sum(shares.map(({ score = 0, units }) => multiply(toUnits(score, places), units))), places);
}

export function solve(allocation: Allocation, monitor: ProgressMonitor): AllocateReport {
  const { people, options, choices } = allocation;
  const flow = place(allocation, monitor);
  if (flow instanceof Int32Array)
    return {
      answer: "INFEASIBLE",
      solution: { placements: [], rankCounts: [], unplaced: people.map(({ name }) => name) },
      certificate: { nodes: positions(flow) },
      shares: [],
    };
  const shares = (allocation.placeEveryone ? shareLeftovers(allocation, flow.flows, monitor) : []).map((share) => ({
    ...share,
    leftover: true,
  }));
  for (let person = 0; person < people.length; person++) {
    for (let k = choices.first[person]; k < choices.first[person + 1]; k++)
      if (flow.flows[k] > 0)
        shares.push({
          person,
          option: choices.option[k],
          rank: choices.rank[k],
          units: flow.flows[k],
          score: choices.rank[k] > 0 ? choices.score?.[k] : undefined,
          leftover: false,
        });
  }
  shares.sort(
    (a, b) =>
      a.person - b.person ||
      (a.rank || 1e9) - (b.rank || 1e9) ||
      (options[a.option].name < options[b.option].name ? -1 : 1),
  );
  const rankCounts = new Array<number>(choices.rank.reduce((a, b) => Math.max(a, b), 0)).fill(0);
  const got = new Float64Array(people.length);
  const placements = shares.map(({ person, option, rank, units, score, leftover }): Placement => {
    got[person] += units;
    if (rank > 0) rankCounts[rank - 1] += units;
    const placement = { person: people[person].name, option: options[option].name, rank: rank || null, units };
    return leftover ? { ...placement, leftover } : score === undefined ? placement : { ...placement, score };
  });
  const unplaced = people.filter(({ need }, person) => got[person] < need).map(({ name }) => name);
  const prioritised = hasPriorities(allocation);
  const certificate = {
    sourceSide: positions(marked(flow.sourceSide)),
    priorityPotentials: prioritised ? toDecimals(flow.potentials[0]) : undefined,
    potentials: flow.potentials.slice(Number(prioritised)).map((prices) => toDecimals(prices)),
    ranks: goalRanks(allocation)?.map((cost) => toDecimal(cost)),
  };
  return {
    answer: got.reduce((a, b) => a + b, 0),
    solution: { placements, rankCounts, unplaced, ...(choices.score && { totalScore: totalScore(shares) }) },
    certificate,
    flow,
    shares,
  };
}
