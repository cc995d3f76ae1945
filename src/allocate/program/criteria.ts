// The lexicographic objectives, each to be minimised, the most important first.
import { groupBy, positionsWhere } from "../../core/groups.js";
import { type Int, add, multiply } from "../../core/integers.js";
import { goalCosts, keptAmounts } from "../flow/goals.js";
import type { Allocation } from "../model/allocation.js";

type Measure =
  /** Each place of these choices has a cost. */
  | { kind: "places"; choices: Int32Array; costOf: (choice: number) => Int }
  /** Each choice gains one for every session or unit that it keeps, up to its amount. */
  | { kind: "kept"; amounts: ArrayLike<number> }
  /** The squares of the places per person, or of the people per session. */
  | { kind: "loads" | "sizes" };

export type Criterion = Measure & {
  name: string;
  /** No allocation has a lower value. */
  least: number;
  /** Whether a heuristic result is enough, so that it need not be proved optimal. */
  isHeuristic?: boolean;
};

function priorityCriteria({ people, choices }: Allocation): Criterion[] {
  const needs: number[] = [];
  for (const { tier, need } of people) needs[tier] = (needs[tier] ?? 0) + need;
  const { first, items } = groupBy(
    choices.person.map((person) => people[person].tier),
    needs.length,
  );
  // The last priority gets what the others leave.
  return needs
    .slice(0, -1)
    .map((need, tier) => ({
      kind: "places",
      name: "priority",
      choices: items.subarray(first[tier], first[tier + 1]),
      costOf: () => -1,
      least: -need,
    }));
}

function goalName({ goal, choices }: Allocation): string {
  if (goal !== "total") return "places at one rank";
  return choices.score ? "steps of the scores" : "sum of ranks";
}

export function criteriaOf(allocation: Allocation): Criterion[] {
  const { people, choices, share, goal } = allocation;
  const count = choices.option.length;
  const needs = people.reduce((sum, { need }) => sum + need, 0);
  const loads: Criterion[] = people.some(({ need }) => need > 1)
    ? [{ kind: "loads", name: "even shares", least: 0, isHeuristic: !share }]
    : [];
  const kept = keptAmounts(choices.published).map(([step, amounts]): Criterion => ({
    kind: "kept",
    name: step === "kept" ? "published sessions kept" : "published options kept",
    amounts,
    least: -Array.from(amounts).reduce((sum, amount) => sum + amount, 0),
  }));
  const goals = goalCosts(allocation).map((costOf): Criterion => ({
    kind: "places",
    name: goalName(allocation),
    choices: positionsWhere(count, (choice) => costOf(choice) !== 0),
    costOf,
    least: goal === "first" ? -needs : 0,
  }));
  return [
    { kind: "places", name: "places", choices: positionsWhere(count, () => true), costOf: () => -1, least: -needs },
    ...priorityCriteria(allocation),
    ...kept,
    ...(share ? loads : []),
    ...goals,
    ...(share ? [] : loads),
    { kind: "sizes", name: "even sizes", least: 0, isHeuristic: true },
  ];
}

/** A flow may hold a part of a long session, and then its values may be fractions. */
export function valueOf({ people, options, choices }: Allocation, criterion: Criterion, places: Float64Array): Int {
  const held = (choice: number): number => places[choice] / options[choices.option[choice]].length;
  if (criterion.kind === "places") {
    let total: Int = 0;
    for (const choice of criterion.choices)
      if (places[choice] > 0) total = add(total, multiply(criterion.costOf(choice), places[choice]));
    return total;
  }
  if (criterion.kind === "kept")
    return places.reduce((total, _, choice) => total - Math.min(criterion.amounts[choice], held(choice)), 0);
  const isOfPeople = criterion.kind === "loads";
  const totals = new Float64Array(isOfPeople ? people.length : options.length);
  places.forEach((amount, choice) => {
    if (isOfPeople) totals[choices.person[choice]] += amount;
    else totals[choices.option[choice]] += held(choice);
  });
  return totals.reduce((sum, total) => sum + total * total, 0);
}
