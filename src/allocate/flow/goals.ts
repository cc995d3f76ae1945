// The lexicographic objectives, as costs on the arcs of the allocation's network.
import { type Int, greatestCommonDivisor, multiply } from "../../core/integers.js";
import type { FlowGoal } from "../../engines/min-cost-flow/ranked-goals.js";
import type { Allocation, Published } from "../model/allocation.js";

export interface Step extends FlowGoal {
  name: "priority" | "kept" | "keptOptions" | "share" | "goal" | "loads" | "sizes";
}

/**
 * The objectives of a revision, as the amount of each choice that counts as kept: first the sessions, and then the
 * options if that differs.
 */
export function keptAmounts(published: Published | undefined): [name: Step["name"], amounts: ArrayLike<number>][] {
  if (!published) return [];
  const { session, option } = published;
  return option.some((amount, k) => amount !== session[k])
    ? [
        ["kept", session],
        ["keptOptions", option],
      ]
    : [["kept", session]];
}

/** The ranks that occur, or with scores their costs, in the order in which the goal looks at them. `total` looks at all at once. */
export function goalRanks({ choices, goal }: Allocation): Int[] | undefined {
  if (goal === "total") return undefined;
  const costs = new Set<Int>();
  for (let k = 0; k < choices.cost.length; k++) costs.add(choices.cost[k]);
  return [...costs].filter(Boolean).sort((a, b) => (a < b === (goal === "first") ? -1 : 1));
}

/** What one place in a choice costs, for each thing that the goal looks at. */
export function goalCosts(allocation: Allocation): ((choice: number) => Int)[] {
  const {
    choices: { cost },
    goal,
  } = allocation;
  return (
    goalRanks(allocation)?.map((own) => (choice) => {
      if (cost[choice] !== own) return 0;
      return goal === "first" ? -1 : 1;
    }) ?? [(choice) => cost[choice]]
  );
}

/**
 * Most important first. The sets of places that can be given form a polymatroid, so one cost settles all priorities.
 * `occupied` is each session's size outside this network. A sum of squares has the marginal cost 2 × unit − 1.
 */
export function stepsOf(allocation: Allocation, occupied?: number[]): Step[] {
  const { people, options, choices, share } = allocation;

  const firstPerson = choices.option.length;
  const firstSession = choices.option.length + people.length;
  const isChoice = (arc: number): boolean => arc < firstPerson;
  const isPerson = (arc: number): boolean => arc >= firstPerson && arc < firstSession;
  const isSession = (arc: number): boolean => arc >= firstSession && arc < firstSession + options.length;
  // The least common multiple of the sessions' lengths. Scaled by it, the cost of one place of a long session is an
  // integer.
  const commonLength = options.reduce(
    (multiple, { length }) => (multiple * length) / Number(greatestCommonDivisor(multiple, length)),
    1,
  );
  const kept = keptAmounts(choices.published).map(([name, amounts]): Step => {
    const isStock = (arc: number): boolean => amounts[arc] > 0 && people[choices.person[arc]].perOption > 1;
    const counts = (arc: number, unit: number): boolean => amounts[arc] > 0 && (!isStock(arc) || unit <= amounts[arc]);
    return {
      name,
      cost: (arc, unit) =>
        isChoice(arc) && counts(arc, unit) ? -commonLength / options[choices.option[arc]].length : 0,
      isConvex: (arc) => isChoice(arc) && isStock(arc),
    };
  });
  const loads: FlowGoal = { cost: (arc, unit) => (isPerson(arc) ? 2 * unit - 1 : 0), isConvex: isPerson };
  const sizes: FlowGoal = {
    cost: (arc, unit) =>
      isSession(arc)
        ? multiply(
            2 * (unit + (occupied?.[arc - firstSession] ?? 0)) - 1,
            (commonLength / options[arc - firstSession].length) ** 2,
          )
        : 0,
    isConvex: isSession,
  };
  const hasLoads = people.some(({ need }) => need > 1);
  const steps: (Step | false)[] = [
    people.some(({ tier }) => tier > 0) && {
      name: "priority",
      cost: (arc) => (isPerson(arc) ? people[arc - firstPerson].tier : 0),
    },
    ...kept,
    share && hasLoads && { name: "share", ...loads },
    ...goalCosts(allocation).map((cost): Step => ({ name: "goal", cost: (arc) => (isChoice(arc) ? cost(arc) : 0) })),
    !share && hasLoads && { name: "loads", ...loads },
    { name: "sizes", ...sizes },
  ];
  return steps.filter((step) => step !== false);
}
