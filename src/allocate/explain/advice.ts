import { addToList } from "../../core/groups.js";
import { counted, listed } from "../../core/words.js";
import type { RankedFlow } from "../../engines/min-cost-flow/ranked-goals.js";
import { totalScore } from "../flow/solve.js";
import type { Allocation } from "../model/instance.js";
import { type Change, type Move, WhatIf } from "./what-if.js";

/** Each group needs a search of its own, so with very many groups the later ones are left out. */
const SEARCH_BUDGET = 5_000_000;

function choiceName({ options, choices }: Allocation, choice: number): string {
  return `${options[choices.option[choice]].name} (${choices.rank[choice] > 0 ? `choice ${choices.rank[choice]}` : "not chosen"})`;
}

function moveText(allocation: Allocation, { person, leaves, takes }: Move): string {
  const [old, fresh] = [leaves, takes].map((choice) => choice !== undefined && choiceName(allocation, choice));
  return `${allocation.people[person].name} would ${old && fresh ? `move from ${old} to ${fresh}` : old ? `lose ${old}` : `get ${fresh}`}`;
}

function effect({ people, choices, goal }: Allocation, { moves }: Change): string {
  const shift = new Map<number, number>();
  let [placed, tiers, ranks] = [0, 0, 0];
  for (const { person, leaves, takes } of moves) {
    for (const [choice, sign] of [
      [takes, 1],
      [leaves, -1],
    ] as [number | undefined, number][]) {
      if (choice === undefined) continue;
      const level = choices.score?.[choice] ?? choices.rank[choice];
      shift.set(level, (shift.get(level) ?? 0) + sign);
      [placed, tiers, ranks] = [placed + sign, tiers + sign * people[person].tier, ranks + sign * choices.rank[choice]];
    }
  }
  if (placed !== 0) return `one ${placed > 0 ? "more place is" : "place fewer is"} given`;
  if (tiers !== 0) return `a place goes to someone of ${tiers < 0 ? "higher" : "lower"} priority`;
  if (goal === "total" && choices.score) {
    const gain = String(totalScore([...shift].map(([score, units]) => ({ score, units }))));
    return `the sum of scores ${gain.startsWith("-") ? `falls by ${gain.slice(1)}` : `rises by ${gain}`}`;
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
  const { to, sink, firstOption, firstGroup, choiceCount } = whatIf.network;
  const holders = [...allocation.options, ...allocation.groups];
  const candidates = new Map<number, number[]>([[sink, []]]);
  for (let arc = choiceCount + firstOption; arc < to.length; arc++) {
    if (whatIf.reducedCost(arc) < 0n) addToList(candidates, to[arc], arc);
  }
  const found = new Map<number, { name: string; effect: string; loss: bigint }>();
  const nameOf = (arc: number): string => holders[arc - choiceCount - firstOption].name;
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
    helps: [...found.values()].sort((a, b) => (a.loss < b.loss ? -1 : a.loss > b.loss ? 1 : a.name < b.name ? -1 : 1)),
    complete,
  };
}

/** What each better choice for one person would cost the others. */
export function whyNotBetter(allocation: Allocation, flow: RankedFlow, person: number): string[] {
  const { people, options, choices } = allocation;
  const whatIf = new WhatIf(allocation, flow);
  const { to, from, capacity, choiceCount } = whatIf.network;
  const { name, need, barred } = people[person];
  const own = Array.from(
    { length: choices.first[person + 1] - choices.first[person] },
    (_, k) => choices.first[person] + k,
  ).sort((a, b) => choices.rank[a] - choices.rank[b]);
  const [held, got] = [own.filter((choice) => flow.flows[choice] > 0), flow.flows[choiceCount + person]];
  const worst = got < need ? Infinity : Math.max(...held.map((choice) => choices.rank[choice] || Infinity));
  const better = own.filter(
    (choice) => choices.rank[choice] > 0 && choices.rank[choice] < worst && flow.flows[choice] < capacity[choice],
  );
  const lines = [
    held.length > 0
      ? `${name} has ${listed(held, (choice) => choiceName(allocation, choice))}${got < need ? `, and lacks ${counted(need - got, "place")}` : ""}.`
      : `${name} has none of their choices.`,
  ];
  if (barred.length > 0) lines.push(`  Forbidden: ${listed(barred, (option) => options[option].name)}.`);
  if (better.length === 0)
    return [
      ...lines,
      own.length === 0 ? "  They have no choice that is open to them." : "  They ranked nothing higher.",
    ];
  for (const choice of better) {
    const reached = whatIf.search(
      to[choice],
      (node) => node === person,
      (arc) => from[arc] !== person || choices.rank[arc] > choices.rank[choice],
    );
    const change = whatIf.changeVia(choice, reached);
    const others = change?.moves.filter((move) => move.person !== person) ?? [];
    const cost =
      change &&
      `${others.length > 0 ? listed(others, (move) => moveText(allocation, move)) : "nobody else would move"}. ${change.loss === 0n ? "That is just as good overall, so the lottery decided" : `Overall, ${effect(allocation, change)}`}`;
    const bar =
      options[choices.option[choice]].capacity === 0
        ? "it has no places"
        : "a fixed or kept place, a minimum or a group's limit rules it out";
    lines.push(`  For ${choiceName(allocation, choice)}: ${cost ?? bar}.`);
  }
  return lines;
}
