// Why one person did not get a better choice: the rule that stands in the way, and what it would cost the others.
import { counted, listed } from "../../core/words.js";
import type { AllocateReport } from "../flow/report.js";
import type { AllocateProblem } from "../intake/read.js";
import { type Allocation, choicesOf, sessionName } from "../model/allocation.js";
import { Ledger } from "../model/ledger.js";
import { choiceName, costOfChoice } from "./advice.js";
import { WhatIf } from "./what-if.js";

export function ledgerOf(allocation: Allocation, { shares }: AllocateReport): Ledger {
  const ledger = new Ledger(allocation);
  for (const { person, option, units } of shares)
    ledger.give([person], option, units / allocation.options[option].length);
  return ledger;
}

function when(slot: string): string {
  return /^(mon|tue|wed|thu|fri|sat|sun|day )/i.test(slot) ? `on ${slot}` : `in the slot ${slot}`;
}

/** The rules that keep a person from a session, once they give up those in `worse`. A plain lack of room is left out unless `namesRoom`. */
function rulesInTheWay(ledger: Ledger, person: number, session: number, worse: number[], namesRoom: boolean): string[] {
  const { people, options, groups, teams, mayCancel, spread } = ledger.allocation;
  const { slots, capacity, minimum, group } = options[session];
  if (capacity === 0) return ["it has no places"];
  const party = teams.find((team) => team.includes(person)) ?? [person];
  if (mayCancel && ledger.size[session] === 0 && minimum > party.length)
    return [`it is cancelled, since it needs at least ${minimum}`];
  const clashes = [...ledger.held[person].keys()].flatMap((other) => {
    const shared = options[other].slots.find((slot) => slots.includes(slot));
    return shared === undefined || other === session || worse.includes(other)
      ? []
      : `${options[other].name} ${when(shared)}`;
  });
  const room = ledger.roomHindrance(party, session);
  const others = party.filter((member) => member !== person);
  return [
    clashes.length > 0 && `it clashes with ${listed(clashes)}`,
    room?.rule === "mix" && `it takes at most ${room.mix.most} of ${room.mix.trait} ${room.value}`,
    namesRoom &&
      room?.rule === "capacity" &&
      (ledger.size[session] === capacity
        ? "it is full"
        : `it has only ${counted(capacity - ledger.size[session], "place")} left`),
    namesRoom && room?.rule === "group" && `${groups[group].name} is full`,
    !room && !ledger.keepsSpread(session, party.length) && `the sizes would differ by more than ${spread}`,
    others.length > 0 && `${listed(others, (member) => people[member].name, 3)} would have to come too`,
  ].filter((reason) => reason !== false);
}

/** What it would do to the sessions that would be given up: those that clash with the new one, or else any worse one. */
function costOfLeaving(ledger: Ledger, worse: number[], wanted: number, hasRoom: boolean): string {
  const { options } = ledger.allocation;
  const isNeedy = (session: number): boolean =>
    options[session].minimum > 1 && ledger.size[session] <= options[session].minimum;
  const clashing = worse.filter((session) =>
    options[session].slots.some((slot) => options[wanted].slots.includes(slot)),
  );
  const needy = clashing.length > 0 || hasRoom || !worse.every(isNeedy) ? clashing.find(isNeedy) : worse.at(-1);
  return needy === undefined
    ? "no allocation that is better overall was found with it"
    : `${sessionName(options[needy])} needs them to reach its minimum`;
}

export function whyNotBetter(allocation: AllocateProblem, report: AllocateReport, person: number): string[] {
  const { people, options, choices, ruledOut } = allocation;
  const ledger = ledgerOf(allocation, report);
  const whatIf = report.flow && new WhatIf(allocation, report.flow);
  const { name, need, perOption, barred } = people[person];
  const shares = report.shares.filter((share) => share.person === person && !share.leftover);
  const own = choicesOf(choices, person).sort((a, b) => choices.rank[a] - choices.rank[b]);
  const held = own.filter((choice) => shares.some(({ option }) => option === choices.option[choice]));
  const got = shares.reduce((sum, { units }) => sum + units, 0);
  const worst = got < need ? Infinity : Math.max(...held.map((choice) => choices.rank[choice] || Infinity));
  const hasAll = (choice: number): boolean =>
    shares.some(
      ({ option, units }) => options[option].name === options[choices.option[choice]].name && units >= perOption,
    );
  const reasons: [rank: number, line: string][] = [
    ...ruledOut.filter((choice) => choice.person === person),
    ...(allocation.closedChoices?.get(person) ?? []).map((choice) => ({ ...choice, reason: "it is closed" })),
  ]
    .filter(({ rank }) => rank < worst)
    .map(({ option, rank, reason }) => [rank, `  For ${option} (choice ${rank}): ${reason}.`]);
  for (const choice of own.filter((each) => choices.rank[each] > 0 && choices.rank[each] < worst && !hasAll(each))) {
    const worse = held
      .filter((own) => (choices.rank[own] || Infinity) > choices.rank[choice])
      .map((own) => choices.option[own]);
    const rules = rulesInTheWay(ledger, person, choices.option[choice], worse, !whatIf);
    const cost = whatIf && costOfChoice(allocation, whatIf, choice);
    const otherwise = whatIf
      ? "a fixed or kept place, a minimum or a group's limit rules it out"
      : costOfLeaving(ledger, worse, choices.option[choice], got < need);
    const text =
      rules.length === 0 ? (cost ?? otherwise) : `${rules.join("; ")}${cost ? `. To change that, ${cost}` : ""}`;
    reasons.push([choices.rank[choice], `  For ${choiceName(allocation, choice)}: ${text}.`]);
  }
  return [
    held.length > 0
      ? `${name} has ${listed(held, (choice) => choiceName(allocation, choice))}${got < need ? `, and lacks ${counted(need - got, "place")}` : ""}.`
      : `${name} has none of their choices.`,
    ...(barred.length > 0
      ? [`  Forbidden: ${listed([...new Set(barred.map((option) => options[option].name))])}.`]
      : []),
    ...reasons.sort(([a], [b]) => a - b).map(([, line]) => line),
    ...(reasons.length > 0
      ? []
      : [own.length === 0 ? "  They have no choice that is open to them." : "  They ranked nothing higher."]),
  ];
}
