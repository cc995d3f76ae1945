import type { Int } from "../../core/integers.js";
import { scramble } from "../../core/random.js";
import type { ArcCost, SmallNetwork } from "../../engines/min-cost-flow/ranked-goals.js";
import type { Allocation } from "../model/instance.js";

/** Nodes: the people, the options, the groups, the source and the sink. Arcs: the choices, then one per other node. */
export interface PlaceNetwork extends SmallNetwork {
  firstOption: number;
  firstGroup: number;
  /** The arc that feeds a person, or drains an option or a group, is at this offset from the node's number. */
  choiceCount: number;
}

export function buildNetwork({ people, options, groups, choices }: Allocation): PlaceNetwork {
  const [firstOption, firstGroup] = [people.length, people.length + options.length];
  const [source, sink, choiceCount] = [
    firstGroup + groups.length,
    firstGroup + groups.length + 1,
    choices.option.length,
  ];
  const [from, to] = [new Int32Array(choiceCount + source), new Int32Array(choiceCount + source)];
  const [lower, capacity] = [new Float64Array(from.length), new Float64Array(from.length)];
  // More than all needs together stands in for no limit.
  const unlimited = people.reduce((sum, { need }) => sum + need, 1);
  const put = (arc: number, tail: number, head: number, least: number, most: number): void => {
    from[arc] = tail;
    to[arc] = head;
    lower[arc] = least;
    capacity[arc] = Math.max(least, Math.min(most, unlimited));
  };
  people.forEach(({ need, perOption }, person) => {
    put(choiceCount + person, source, person, 0, need);
    // An arc that is never the limit is left wide, so that the cut falls on the options.
    const most = perOption >= need ? need + 1 : perOption;
    for (let k = choices.first[person]; k < choices.first[person + 1]; k++)
      put(k, person, firstOption + choices.option[k], choices.least[k], choices.rank[k] > 0 ? most : 0);
  });
  options.forEach((option, k) =>
    put(
      choiceCount + firstOption + k,
      firstOption + k,
      option.group < 0 ? sink : firstGroup + option.group,
      option.minimum,
      option.capacity,
    ),
  );
  groups.forEach((group, k) => put(choiceCount + firstGroup + k, firstGroup + k, sink, 0, group.capacity));
  return { nodeCount: sink + 1, from, to, lower, capacity, source, sink, firstOption, firstGroup, choiceCount };
}

/** The ranks that occur, or with scores their costs, in the order in which the goal looks at them. `total` looks at all at once. */
export function goalRanks({ choices, goal }: Allocation): Int[] | undefined {
  return goal === "total"
    ? undefined
    : [...new Set(Array.from(choices.cost))].filter(Boolean).sort((a, b) => (a < b === (goal === "first") ? -1 : 1));
}

export function hasPriorities({ people }: Allocation): boolean {
  return people.some(({ tier }) => tier > 0);
}

/** What is to be least, most important first. The sets of people who can be placed form a matroid, so one cost settles all priorities. */
export function goalCosts(allocation: Allocation): ArcCost[] {
  const {
    people,
    choices: { rank, cost },
    goal,
  } = allocation;
  const rankOf: ArcCost = (arc) => (arc < rank.length ? cost[arc] : 0);
  const byRank = goalRanks(allocation)?.map(
    (own): ArcCost =>
      (arc) =>
        rankOf(arc) !== own ? 0 : goal === "first" ? -1 : 1,
  ) ?? [rankOf];
  return hasPriorities(allocation)
    ? [(arc) => (arc < rank.length ? 0 : (people[arc - rank.length]?.tier ?? 0)), ...byRank]
    : byRank;
}

/** A number drawn from the seed and a text alone. */
export function ticket(seed: number, text: string): number {
  let hash = scramble(seed ^ scramble(Math.floor(seed / 2 ** 32) + 1));
  for (let k = 0; k < text.length; k++) hash = scramble(hash + text.charCodeAt(k));
  return hash;
}
