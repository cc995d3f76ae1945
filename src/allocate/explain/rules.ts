// What the summary says about the rules of an event.
import { counted, listed } from "../../core/words.js";
import type { AllocateReport } from "../flow/report.js";
import { type Allocation, sessionName } from "../model/allocation.js";
import type { Conflict } from "../model/result.js";

/** How sure it is that no allocation is better. Nothing needs saying where a flow proves it. */
export function proofLines({ certificate: { proof, gap } }: AllocateReport): string[] {
  if (proof === "search") return ["A finished search found no better allocation."];
  if (!gap) return [];
  const { step, atMost: by } = gap;
  const distance =
    by === 0
      ? "None is better in its places or its goal."
      : step === "places"
        ? `The best one gives at most ${counted(by, "more place")}.`
        : `The best one gives as many places, and is better by at most ${by} in this step: ${step}.`;
  return [`The search was stopped, so this is the best allocation so far. ${distance}`];
}

/** Why each session that does not run was cancelled. */
export function cancellations(
  { people, options, choices, mayCancel }: Allocation,
  { shares }: AllocateReport,
): string[] {
  if (!mayCancel) return [];
  const [runs, got, worst] = [
    new Set(shares.map(({ option }) => option)),
    new Float64Array(people.length),
    new Float64Array(people.length),
  ];
  const holds = new Set(shares.map(({ person, option }) => `${person} ${options[option].name}`));
  for (const { person, rank, units } of shares) {
    got[person] += units;
    worst[person] = Math.max(worst[person], rank || Infinity);
  }
  const [choosers, gainers] = [options.map(() => 0), options.map(() => 0)];
  choices.option.forEach((session, k) => {
    const person = choices.person[k];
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
    const own = ruledOut.filter((choice) => choice.rule === rule);
    return own.length > 0
      ? `${counted(own.length, "choice")} ruled out ${cause}${rule === "slots" ? `: ${own[0].reason}` : ""}.`
      : [];
  });
}

export function revisionLines({ solution: { kept, moved = [] } }: AllocateReport, most = 20): string[] {
  return kept === undefined
    ? []
    : [
        `Kept ${counted(kept, "published place")}. ${moved.length > 0 ? `Moved: ${listed(moved, String, most)}.` : "Nobody moved."}`,
      ];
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
