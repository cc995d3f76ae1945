import { addToList } from "../../core/groups.js";
import { listed } from "../../core/words.js";
import type { RankedFlow } from "../../engines/min-cost-flow/ranked-goals.js";
import { totalScore } from "../flow/report.js";
import { type Allocation, sessionName } from "../model/allocation.js";
import { type Explained, sumOf } from "./rules.js";
import { type Change, type Move, WhatIf } from "./what-if.js";

/** Each group needs a search of its own, so with very many groups the later ones are left out. */
const SEARCH_BUDGET = 5_000_000;

export function choiceName({ options, choices }: Allocation, choice: number): string {
  return `${options[choices.option[choice]].name} (${options[choices.option[choice]].slots.join(" and ").replace(/.$/, "$&, ")}${choices.rank[choice] > 0 ? `choice ${choices.rank[choice]}` : "not chosen"})`;
}

function moveText(allocation: Allocation, { person, leaves, takes }: Move): string {
  const { name } = allocation.people[person];
  if (leaves === undefined) return `${name} would get ${choiceName(allocation, takes as number)}`;
  if (takes === undefined) return `${name} would lose ${choiceName(allocation, leaves)}`;
  return `${name} would move from ${choiceName(allocation, leaves)} to ${choiceName(allocation, takes)}`;
}

function effect(allocation: Explained, { moves, loss, isUneven }: Change): string {
  const { people, choices, goal, share } = allocation;
  const keptOf = (amounts: ArrayLike<number> = []): number => {
    const isPublished = (choice = -1): number => Number(amounts[choice] > 0);
    return moves.reduce((sum, { leaves, takes }) => sum + isPublished(takes) - isPublished(leaves), 0);
  };
  const kept = keptOf(choices.published?.session) || keptOf(choices.published?.option);
  const shift = new Map<number, number>();
  let placed = 0;
  let tiers = 0;
  let ranks = 0;
  for (const { person, leaves, takes } of moves) {
    for (const [choice, sign] of [
      [takes, 1],
      [leaves, -1],
    ] as [number | undefined, number][]) {
      if (choice === undefined) continue;
      const level = choices.score?.[choice] ?? choices.rank[choice];
      shift.set(level, (shift.get(level) ?? 0) + sign);
      placed += sign;
      tiers += sign * people[person].tier;
      ranks += sign * choices.rank[choice];
    }
  }
  if (placed !== 0) return `one ${placed > 0 ? "more place is" : "place fewer is"} given`;
  if (tiers !== 0) return `a place goes to someone of ${tiers < 0 ? "higher" : "lower"} priority`;
  if (kept !== 0) return `${Math.abs(kept)} ${kept > 0 ? "more" : "fewer"} of the published places would stay`;
  if (share && isUneven) return `places are shared ${loss < 0n ? "more" : "less"} evenly`;
  if (goal === "total" && choices.score) {
    const { noun, value } = sumOf(allocation, totalScore([...shift].map(([score, units]) => ({ score, units }))));
    const gain = String(value);
    return `the sum of ${noun} ${gain.startsWith("-") ? `falls by ${gain.slice(1)}` : `rises by ${gain}`}`;
  }
  if (goal === "total") return `the sum of ranks ${ranks < 0 ? "falls" : "rises"} by ${Math.abs(ranks)}`;
  return listed(
    [...shift].filter(([, count]) => count !== 0).sort(([a], [b]) => a - b),
    ([rank, count]) =>
      `${Math.abs(count)} ${count > 0 ? "more" : "fewer"} at ${choices.score ? "score" : "choice"} ${rank}`,
  );
}

/** The options and groups where one more place would help, the most helpful first. */
export function helpfulPlaces(
  allocation: Allocation,
  flow: RankedFlow,
): { helps: { name: string; effect: string }[]; complete: boolean } {
  const whatIf = new WhatIf(allocation, flow);
  const { to, source, sink, firstOption, firstGroup, choiceCount } = whatIf.network;
  const names = [...allocation.options.map(sessionName), ...allocation.groups.map(({ name }) => name)];
  const candidates = new Map<number, number[]>([[sink, []]]);
  for (let arc = choiceCount + firstOption; arc < choiceCount + source; arc++) {
    if (whatIf.reducedCost(arc) < 0n) addToList(candidates, to[arc], arc);
  }
  const found = new Map<number, { name: string; effect: string; loss: bigint }>();
  const nameOf = (arc: number): string => names[arc - choiceCount - firstOption];
  const consider = (arc: number, name: string, change?: Change, more = 0n): unknown =>
    change &&
    change.loss + more < 0n &&
    found.set(arc, { name, effect: effect(allocation, change), loss: change.loss + more });
  const fromSink = whatIf.search(sink, () => false);
  let complete = true;
  for (const [head, arcs] of candidates) {
    complete = head === sink || whatIf.work < SEARCH_BUDGET;
    if (!complete) break;
    const radius = arcs.reduce(
      (widest, arc) => (-whatIf.reducedCost(arc) > widest ? -whatIf.reducedCost(arc) : widest),
      0n,
    );
    const reached = head === sink ? fromSink : whatIf.search(head, (_, distance) => distance >= radius);
    for (const arc of arcs) consider(arc, nameOf(arc), whatIf.changeVia(arc, reached));
  }
  // A full option in a full group may need a place in both.
  for (let arc = choiceCount + firstOption; complete && arc < choiceCount + firstGroup; arc++) {
    const above = choiceCount + to[arc];
    if (to[arc] !== sink && !found.has(arc) && !found.has(above))
      consider(
        arc,
        `${nameOf(arc)} together with ${nameOf(above)}`,
        whatIf.changeVia(arc, fromSink),
        whatIf.reducedCost(above),
      );
  }
  return {
    helps: [...found.values()].sort((a, b) => {
      if (a.loss < b.loss) return -1;
      if (a.loss > b.loss) return 1;
      return a.name < b.name ? -1 : 1;
    }),
    complete,
  };
}

/** What it would cost the others to give someone a choice. Undefined if no change can do it. */
export function costOfChoice(allocation: Allocation, whatIf: WhatIf, choice: number): string | undefined {
  const { person: owner, rank } = allocation.choices;
  const { from, to, choiceCount } = whatIf.network;
  const mayUndo = (arc: number): boolean =>
    arc >= choiceCount || owner[arc] !== owner[choice] || rank[arc] > rank[choice];
  const change = whatIf.changeVia(
    choice,
    whatIf.search(to[choice], (node) => node === from[choice], mayUndo),
  );
  if (!change) return undefined;
  const others = change.moves.filter(({ person }) => person !== owner[choice]);
  const overall =
    change.loss === 0n
      ? "That is just as good overall, so even sizes or the lottery decided"
      : `Overall, ${effect(allocation, change)}`;
  return `${others.length > 0 ? listed(others, (move) => moveText(allocation, move)) : "nobody else would move"}. ${overall}`;
}
