// Why one person did not get a better choice: the rule that stands in the way, and what it would cost the others.
import { counted, listed } from "../../core/words.js";
import type { AllocateReport } from "../flow/report.js";
import type { AllocateProblem } from "../intake/read.js";
import { type Allocation, choicesOf, partyOf, sessionName } from "../model/allocation.js";
import { Ledger, type Violation } from "../model/ledger.js";
import { choiceName, costOfChoice } from "./advice.js";
import { WhatIf } from "./what-if.js";

type Share = AllocateReport["shares"][0];

function ledgerOf(allocation: Allocation, { shares }: AllocateReport): Ledger {
  const ledger = new Ledger(allocation);
  for (const { person, option, units } of shares)
    ledger.give([person], option, units / allocation.options[option].length);
  return ledger;
}

/** A place's rank. For someone whose choices are not known, it is the rank that the published result gave. */
export function rankOf(
  { keptRanks, unknownChoices }: AllocateProblem,
  { person, option, rank }: Share,
): string | number {
  return rank || (keptRanks?.get(person)?.get(option) ?? (unknownChoices?.has(person) ? "not known" : "not chosen"));
}

export function rankText(rank: string | number): string {
  return typeof rank === "number" ? `choice ${rank}` : rank;
}

function when(slot: string): string {
  return /^(mon|tue|wed|thu|fri|sat|sun|day )/i.test(slot) ? `on ${slot}` : `in the slot ${slot}`;
}

/** What `Ledger.sessionViolation` found, in words. */
export function roomText({ allocation, size }: Ledger, session: number, violation: Violation): string {
  const { capacity, group } = allocation.options[session];
  if (violation.rule === "mix")
    return `it takes at most ${violation.mix.most} of ${violation.mix.trait} ${violation.value}`;
  if (violation.rule === "group") return `${allocation.groups[group].name} is full`;
  if (capacity === 0) return "it has no places";
  return size[session] === capacity ? "it is full" : `it has only ${counted(capacity - size[session], "place")} left`;
}

/** Those of the `worse` sessions, which come best first, that a person must give up to take the wanted one. */
function sessionsToLeave({ allocation, load }: Ledger, person: number, wanted: number, worse: number[]): number[] {
  const { people, options } = allocation;
  const { slots, length } = options[wanted];
  const left = worse.filter((session) => options[session].slots.some((slot) => slots.includes(slot)));
  const isOverNeed = (): boolean =>
    left.reduce((rest, session) => rest - options[session].length, load[person] + length) > people[person].need;
  for (const session of [...worse].reverse()) if (isOverNeed() && !left.includes(session)) left.push(session);
  return left;
}

/** The rules that keep a person's party from a session. A plain lack of room is left out unless `namesRoom`. */
function rulesInTheWay(ledger: Ledger, person: number, session: number, namesRoom: boolean): string[] {
  const { options, mayCancel, spread } = ledger.allocation;
  const { slots, capacity, minimum } = options[session];
  const party = partyOf(ledger.allocation, person);
  const room = ledger.sessionViolation(party, session);
  if (room && capacity === 0) return [roomText(ledger, session, room)];
  if (mayCancel && ledger.size[session] === 0 && minimum > party.length)
    return [`it is cancelled, since it needs at least ${minimum}`];
  const clashes = [...ledger.held[person].keys()].flatMap((other) => {
    const shared = options[other].slots.find((slot) => slots.includes(slot));
    return shared === undefined || other === session ? [] : `${options[other].name} ${when(shared)}`;
  });
  return [
    clashes.length > 0 && `it clashes with ${listed(clashes)}`,
    room !== undefined && (namesRoom || room.rule === "mix") && roomText(ledger, session, room),
    !room && !ledger.keepsSpread(session, party.length) && `the sizes would differ by more than ${spread}`,
  ].filter((reason) => reason !== false);
}

/**
 * Why a choice was not given. The rules are tested after the party has left the sessions that it would give up for it.
 */
function reasonAgainst(ledger: Ledger, whatIf: WhatIf | undefined, choice: number, worse: number[]): string {
  const { allocation } = ledger;
  const person = allocation.choices.person[choice];
  const session = allocation.choices.option[choice];
  const party = partyOf(allocation, person);
  const left = sessionsToLeave(ledger, person, session, worse);
  for (const other of left) ledger.give(party, other, -1);
  const rules = rulesInTheWay(ledger, person, session, !whatIf).join("; ");
  const underfilled = left.find((other) => ledger.isBelowMinimum(other));
  for (const other of left) ledger.give(party, other);
  const cost = whatIf && costOfChoice(allocation, whatIf, choice);
  if (whatIf && rules) return cost ? `${rules}. To change that, ${cost}` : rules;
  if (whatIf) return cost ?? "a fixed or kept place, a minimum or a group's limit rules it out";
  const mates = party.filter((member) => member !== person).map((member) => allocation.people[member].name);
  const otherwise =
    underfilled === undefined
      ? "no allocation that is better overall was found with it"
      : `${sessionName(allocation.options[underfilled])} needs them to reach its minimum`;
  return `${rules || otherwise}${mates.length > 0 ? `; ${listed(mates, String, 3)} would have to come too` : ""}`;
}

function placesText(problem: AllocateProblem, person: number, shares: Share[]): string {
  const { name, need } = problem.people[person];
  const lack = shares.reduce((rest, { units }) => rest - units, need);
  const textOf = (share: Share): string => {
    const { name: option, slots } = problem.options[share.option];
    return `${option} (${[slots.join(" and "), rankText(rankOf(problem, share))].filter(Boolean).join(", ")})`;
  };
  if (shares.length > 0)
    return `${name} has ${listed(shares, textOf)}${lack > 0 ? `, and lacks ${counted(lack, "place")}` : ""}.`;
  return problem.unknownChoices?.has(person) ? `${name} has no place.` : `${name} has none of their choices.`;
}

export function whyNotBetter(problem: AllocateProblem, report: AllocateReport, person: number): string[] {
  const { people, options, choices, ruledOut } = problem;
  const { need, perOption, barred } = people[person];
  const allShares = report.shares.filter((share) => share.person === person);
  if (problem.unknownChoices?.has(person))
    return [placesText(problem, person, allShares), "  Their choices are not known, so no reason can be given."];

  const ledger = ledgerOf(problem, report);
  const whatIf = report.flow && new WhatIf(problem, report.flow);
  const shares = allShares.filter(({ leftover }) => !leftover);
  const got = shares.reduce((sum, { units }) => sum + units, 0);
  const worst = got < need ? Infinity : Math.max(...shares.map(({ rank }) => rank || Infinity));
  const isWanted = (name: string, rank: number): boolean =>
    rank > 0 &&
    rank < worst &&
    !shares.some(({ option, units }) => options[option].name === name && units >= perOption);
  const closed = (problem.closedChoices?.get(person) ?? []).map((choice) => ({
    ...choice,
    session: undefined,
    reason: "it is closed",
  }));
  const reasons = [...ruledOut.filter((choice) => choice.person === person), ...closed]
    .filter(({ option, rank }) => isWanted(option, rank))
    .map(({ option, session, rank, reason }) => {
      const slots = session === undefined ? "" : `${options[session].slots.join(" and ")}, `;
      return { rank, line: `  For ${option} (${slots}choice ${rank}): ${reason}.` };
    });
  const own = choicesOf(choices, person);
  for (const choice of own.filter((each) => isWanted(options[choices.option[each]].name, choices.rank[each]))) {
    const rank = choices.rank[choice];
    const worse = allShares.filter((share) => (share.rank || Infinity) > rank).map(({ option }) => option);
    reasons.push({
      rank,
      line: `  For ${choiceName(problem, choice)}: ${reasonAgainst(ledger, whatIf, choice, worse)}.`,
    });
  }
  const forbidden = [...new Set(barred.map((option) => options[option].name))];
  const hasChoices = own.some((choice) => choices.rank[choice] > 0);
  const otherwise = hasChoices
    ? `  They ranked nothing higher${forbidden.length > 0 ? " that they may have" : ""}.`
    : "  They have no choice that is open to them.";
  return [
    placesText(problem, person, shares),
    ...(forbidden.length > 0 ? [`  Forbidden: ${listed(forbidden)}.`] : []),
    ...(reasons.length > 0 ? reasons.sort((a, b) => a.rank - b.rank).map(({ line }) => line) : [otherwise]),
  ];
}
