// What the summary says about the rules of an event.
import type { Decimal } from "../../core/numbers.js";
import { counted, listed } from "../../core/words.js";
import type { AllocateReport } from "../flow/report.js";
import { type Allocation, sessionName } from "../model/allocation.js";
import { type Comparison, compareResults } from "../model/comparison.js";
import type { PlaceInput } from "../model/input.js";
import type { Conflict } from "../model/result.js";

/** `unknownChoices` are the people who did answer, but of whom only the published places are left. With `areCosts`, the scores are negated costs. */
export type Explained = Allocation & { unknownChoices?: ReadonlySet<number>; areCosts?: boolean };

/** A sum of scores in the table's own terms. */
export function sumOf({ areCosts }: Explained, scores: Decimal): { noun: string; value: Decimal } {
  if (!areCosts) return { noun: "scores", value: scores };
  const negated = typeof scores === "number" ? 0 - scores : `-${scores}`.replace("--", "");
  return { noun: "costs", value: negated };
}

/** How sure it is that no allocation is better. Nothing needs saying where a flow proves it. */
export function proofLines({ shares, certificate: { proof, gap, bound } }: AllocateReport): string[] {
  if (!bound) return [];
  const given = shares.reduce((sum, { units, leftover }) => sum + (leftover ? 0 : units), 0);
  const most = given + (gap?.step === "places" ? gap.atMost : 0);
  const ceiling =
    most < bound.places
      ? [`The rules allow at most ${counted(most, "chosen place")}, though there is room for ${bound.places}.`]
      : [];
  if (proof === "search" || !gap) return ["A finished search found no better allocation.", ...ceiling];
  return [`The search was stopped, so this is the best allocation so far. ${distanceText(gap)}`, ...ceiling];
}

function distanceText({ step, atMost }: { step: string; atMost: number }): string {
  if (atMost === 0) return "None is better in its places or its goal.";
  return step === "places"
    ? `The best one gives at most ${counted(atMost, "more place")}.`
    : `The best one gives as many places, and is better by at most ${atMost} in this step: ${step}.`;
}

/** Why each session that does not run was cancelled. */
export function cancellations(
  { people, options, choices, mayCancel, unknownChoices }: Explained,
  { shares }: AllocateReport,
): string[] {
  if (!mayCancel) return [];
  const runs = new Set(shares.map(({ option }) => option));
  const got = new Float64Array(people.length);
  const worst = new Float64Array(people.length);
  const holds = new Set(shares.map(({ person, option }) => `${person} ${options[option].name}`));
  for (const { person, rank, units } of shares) {
    got[person] += units;
    worst[person] = Math.max(worst[person], rank || Infinity);
  }
  const choosers = options.map(() => 0);
  const gainers = options.map(() => 0);
  choices.option.forEach((session, k) => {
    const person = choices.person[k];
    if (choices.rank[k] === 0) return;
    choosers[session]++;
    if (
      !holds.has(`${person} ${options[session].name}`) &&
      (got[person] < people[person].need || choices.rank[k] < worst[person])
    )
      gainers[session]++;
  });
  return options.flatMap((session, k) => {
    if (runs.has(k)) return [];
    const needs = `it needs ${Math.max(1, session.minimum)}`;
    if (unknownChoices?.size)
      return `${sessionName(session)}: ${needs}. Of those whose choices are known, ${choosers[k]} chose it and may come.`;
    if (choosers[k] === 0) return `${sessionName(session)}: nobody who may come chose it.`;
    if (choosers[k] < session.minimum)
      return `${sessionName(session)}: ${needs}, and only ${choosers[k]} who may come chose it.`;
    if (gainers[k] < Math.max(1, session.minimum))
      return `${sessionName(session)}: ${needs}, and of the ${choosers[k]} who chose it, ${gainers[k] === 0 ? "none" : `only ${gainers[k]}`} would gain by it.`;
    return `${sessionName(session)}: ${needs}, and ${gainers[k]} would gain by it. With the other sessions and rules, no better allocation was found in which it runs.`;
  });
}

export function ruledOutLines({ ruledOut }: Allocation): string[] {
  const causes = {
    require: "by who may come",
    together: "since not all of a team chose them or may come",
    slots: "by their slots",
  };
  return Object.entries(causes).flatMap(([rule, cause]) => {
    const own = ruledOut.filter((choice) => choice.rule === rule && choice.session === undefined);
    return own.length > 0
      ? `${counted(own.length, "choice")} ruled out ${cause}${rule === "slots" ? `: ${own[0].reason}` : ""}.`
      : [];
  });
}

export function unreturnedLines({ unreturned }: Allocation, most: number): string[] {
  if (unreturned.length === 0) return [];
  const wishes = listed(unreturned, ({ person, wanted }) => `${person} named ${wanted}`, most);
  return [`Wishes to be together that were not returned, and bind nobody: ${wishes}.`];
}

/** A problem may have a published result that it does not revise, since all of those places are fixed. */
export type Revising = Allocation & { published?: readonly PlaceInput[] };

/** The result beside the published one, if there is one. */
export function revisionOf(
  { people, given, published = given.input.revise }: Revising,
  { solution }: AllocateReport,
): Comparison<PlaceInput> | undefined {
  return (
    published &&
    compareResults(
      people.map(({ name }) => name),
      published,
      solution.placements,
    )
  );
}

export function revisionLines(problem: Revising, report: AllocateReport, most = 20): string[] {
  const revision = report.answer === "INFEASIBLE" ? undefined : revisionOf(problem, report);
  if (!revision) return [];
  const { kept, moved } = revision;
  const who = moved.length > 0 ? `Moved: ${listed(moved, ({ person }) => person, most)}.` : "Nobody moved.";
  return [`Kept ${counted(kept, "published place")}. ${who}`];
}

export function conflictLines({ rules, people, sessions }: Conflict): string[] {
  return [
    `These cannot all hold: ${listed(rules)}.`,
    ...(sessions.length > 0
      ? [`The sessions: ${listed(sessions, ({ option, slots }) => sessionName({ name: option, slots }), 20)}.`]
      : []),
    ...(people.length > 0 ? [`The people: ${listed(people, String, 20)}.`] : []),
  ];
}
