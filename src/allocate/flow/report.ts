// From the places of the choices, and the flow that proves or bounds them, to a result.
import { marked, maskOf } from "../../core/groups.js";
import { multiply, sum } from "../../core/integers.js";
import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Report, type Rows, positions } from "../../core/report.js";
import type { RankedFlow } from "../../engines/min-cost-flow/ranked-goals.js";
import { placesOfAll, toDecimal, toDecimals, toUnits } from "../../input/decimals.js";
import type { Allocation, Session } from "../model/allocation.js";
import { compareResults } from "../model/comparison.js";
import type { Certificate, Conflict, Placement, SessionName, Solution } from "../model/result.js";
import { type Step, goalRanks } from "./goals.js";
import { type Share, shareLeftovers } from "./leftovers.js";
import type { PlaceNetwork } from "./network.js";

/**
 * `flow` and `shares` serve the explanation, and are no part of the JSON. There is a `flow` only if its network
 * expresses every rule.
 */
export type AllocateReport = Report<Solution, Certificate<Rows, Decimals>> & {
  flow?: RankedFlow;
  shares: (Share & { leftover: boolean })[];
};

export function named({ name, slots }: Session): SessionName {
  return { option: name, slots: [...slots] };
}

/** The exact sum of the scores of these shares. */
export function totalScore(shares: { score?: number; units: number }[]): Decimal {
  const places = placesOfAll([shares.map(({ score = 0 }) => score)]);
  return toDecimal(sum(shares.map(({ score = 0, units }) => multiply(toUnits(score, places), units))), places);
}

function sharesOf(allocation: Allocation, places: Float64Array, monitor: ProgressMonitor): AllocateReport["shares"] {
  const { options, choices } = allocation;
  const shares = (allocation.placeEveryone ? shareLeftovers(allocation, places, monitor) : []).map((share) => ({
    ...share,
    leftover: true,
  }));
  choices.rank.forEach((rank, k) => {
    if (places[k] > 0)
      shares.push({
        person: choices.person[k],
        option: choices.option[k],
        rank,
        units: places[k],
        score: rank > 0 ? choices.score?.[k] : undefined,
        leftover: false,
      });
  });
  return shares.sort(
    (a, b) =>
      a.person - b.person ||
      (a.rank || 1e9) - (b.rank || 1e9) ||
      (options[a.option].name < options[b.option].name ? -1 : 1),
  );
}

function revision({ people, given: { input } }: Allocation, placements: Placement[]): Pick<Solution, "kept" | "moved"> {
  if (!input.revise) return {};
  const { kept, moved } = compareResults(
    people.map(({ name }) => name),
    input.revise,
    placements,
  );
  return { kept, moved: moved.map(({ person }) => person) };
}

export function reportOf(
  allocation: Allocation,
  places: Float64Array,
  certificate: AllocateReport["certificate"],
  monitor: ProgressMonitor,
): AllocateReport {
  return reportOfShares(allocation, sharesOf(allocation, places, monitor), certificate);
}

export function reportOfShares(
  allocation: Allocation,
  shares: AllocateReport["shares"],
  certificate: AllocateReport["certificate"],
): AllocateReport {
  const { people, options, choices, mayCancel } = allocation;
  const rankCounts = new Array<number>(choices.rank.reduce((a, b) => Math.max(a, b), 0)).fill(0);
  const got = new Float64Array(people.length);
  const placements = shares.map(({ person, option, rank, units, score, leftover }): Placement => {
    got[person] += units;
    if (rank > 0) rankCounts[rank - 1] += units;
    const placement = {
      person: people[person].name,
      option: options[option].name,
      rank: rank || null,
      units,
      slots: [...options[option].slots],
    };
    if (leftover) return { ...placement, leftover };
    return score === undefined ? placement : { ...placement, score };
  });
  const unplaced = people.filter(({ need }, person) => got[person] < need).map(({ name }) => name);
  const runs = maskOf(
    shares.map(({ option }) => option),
    options.length,
  );
  const cancelled = options.filter((_, k) => mayCancel && !runs[k]).map(named);
  return {
    answer: got.reduce((a, b) => a + b, 0),
    solution: {
      placements,
      rankCounts,
      unplaced,
      cancelled,
      ...(choices.score && { totalScore: totalScore(shares) }),
      ...revision(allocation, placements),
    },
    certificate,
    shares,
  };
}

export function infeasible({ people }: Allocation, certificate: AllocateReport["certificate"]): AllocateReport {
  return {
    answer: "INFEASIBLE",
    solution: { placements: [], rankCounts: [], unplaced: people.map(({ name }) => name), cancelled: [] },
    certificate,
    shares: [],
  };
}

function namedLimits(
  { people, options }: Allocation,
  { limits }: PlaceNetwork,
): AllocateReport["certificate"]["limits"] {
  if (limits.length === 0) return undefined;
  return limits.map((limit) =>
    "slot" in limit
      ? { person: people[limit.person].name, slot: limit.slot }
      : { ...named(options[limit.session]), trait: limit.mix.trait, value: limit.mix.values[limit.value] },
  );
}

/**
 * The rules behind Hoffman's condition: the lower bounds of the arcs into `nodes`, and the capacities of the arcs out
 * of them.
 */
function conflictAt(allocation: Allocation, network: PlaceNetwork, nodes: Int32Array): Conflict {
  const { people, options, groups, choices } = allocation;
  const { from, to, lower, choiceCount, firstOption, firstGroup, source, limits } = network;
  const inside = maskOf(nodes, network.nodeCount);
  const rules = new Set<string>();
  const who = new Set<number>();
  const where = new Set<number>();
  from.forEach((tail, arc) => {
    const isForced = inside[tail] < inside[to[arc]] && lower[arc] > 0;
    if (!isForced && inside[tail] <= inside[to[arc]]) return;
    const node = arc - choiceCount;
    const limit = limits[arc - choiceCount - source];
    if (node < 0) {
      who.add(choices.person[arc]);
      where.add(choices.option[arc]);
      if (isForced) rules.add("fixed places");
    } else if (node < firstOption) who.add(node);
    else if (node < firstGroup) {
      where.add(node - firstOption);
      rules.add(isForced ? "minimums" : "capacities");
    } else if (node < source) rules.add(`the ${isForced ? "minimum" : "limit"} of ${groups[node - firstGroup].name}`);
    else rules.add("slot" in limit ? "slots" : `mixing by ${limit.mix.trait}`);
  });
  return {
    rules: [...rules],
    people: [...who].map((person) => people[person].name),
    sessions: [...where].map((session) => named(options[session])),
  };
}

export function infeasibleByFlow(allocation: Allocation, network: PlaceNetwork, nodes: Int32Array): AllocateReport {
  return infeasible(allocation, {
    proof: "flow",
    nodes: positions(nodes),
    limits: namedLimits(allocation, network),
    conflict: conflictAt(allocation, network, nodes),
  });
}

export function flowCertificate(
  allocation: Allocation,
  network: PlaceNetwork,
  steps: Step[],
  { sourceSide, potentials }: RankedFlow,
): AllocateReport["certificate"] {
  const pricesOf = (name: Step["name"]): Decimals[] =>
    potentials.filter((_, k) => steps[k].name === name).map((prices) => toDecimals(prices));
  return {
    proof: "flow",
    sourceSide: positions(marked(sourceSide)),
    limits: namedLimits(allocation, network),
    priorityPotentials: pricesOf("priority")[0],
    keptPotentials: pricesOf("kept")[0],
    keptOptionPotentials: pricesOf("keptOptions")[0],
    sharePotentials: pricesOf("share")[0],
    potentials: pricesOf("goal"),
    loadPotentials: pricesOf("loads")[0],
    sizePotentials: pricesOf("sizes")[0],
    ranks: goalRanks(allocation)?.map((cost) => toDecimal(cost)),
  };
}
