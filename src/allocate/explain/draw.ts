import { maskOf } from "../../core/groups.js";
import { barsFigure } from "../../draw/bars.js";
import { boxKey, lineKey, picture } from "../../draw/picture.js";
import type { Tie } from "../../draw/sides.js";
import { brief } from "../../draw/svg.js";
import { MOST_MEMBERS, type Side, drawSides } from "../../problems/bipartite/draw.js";
import type { AllocateReport } from "../flow/report.js";
import type { AllocateProblem } from "../intake/read.js";
import { sessionName } from "../model/allocation.js";
import { headline, optionLoads, rankBars } from "./explain.js";
import { rankOf, rankText } from "./why.js";

const MOST_BARS = 40;

export function draw(allocation: AllocateProblem, report: AllocateReport): string {
  const { people, options, groups, choices } = allocation;
  const { flow, shares, certificate } = report;
  const isSolved = report.answer !== "INFEASIBLE";
  const barred = maskOf(certificate.nodes?.values ?? [], people.length + options.length + groups.length + 2);
  const isShort = (person: number): boolean => Boolean(flow?.sourceSide[person]);
  // Without a solution, the proof is the side of the infeasible cut that does not have the source.
  const isScarce = (k: number): boolean =>
    flow
      ? flow.sourceSide[people.length + k] > 0
      : barred[people.length + k] !== barred[barred.length - 1] &&
        (options[k].minimum > 0 || barred[people.length + k] > 0);
  const loads = optionLoads(allocation, report);
  const load = (k: number): string =>
    isSolved
      ? `${loads[k]} of ${brief(options[k].capacity)}`
      : `${options[k].minimum} to ${brief(options[k].capacity)}`;
  const caption = headline(allocation, report).replace(/\.$/, "");
  const anyScarce = options.some((_, k) => isScarce(k));
  if (people.length > MOST_MEMBERS || options.length > MOST_MEMBERS) {
    const fullest = [...options.keys()]
      .sort(
        (a, b) =>
          Number(isScarce(b)) - Number(isScarce(a)) ||
          loads[b] / (options[b].capacity || 1) - loads[a] / (options[a].capacity || 1),
      )
      .filter((_, k) => k < MOST_BARS / 2 || k >= options.length - MOST_BARS / 2);
    const full = options.filter(({ capacity }, k) => loads[k] > 0 && loads[k] === capacity).length;
    const empty = loads.filter((count) => count === 0).length;
    const ranks = rankBars(allocation, report)
      .slice(0, MOST_BARS)
      .map(([label, value]) => ({ label, value, note: String(value) }));
    const filling = fullest.map((k) => ({
      label: sessionName(options[k]),
      value: loads[k],
      room: options[k].capacity < Infinity ? options[k].capacity : undefined,
      note: load(k),
      short: isScarce(k),
    }));
    const note = `A summary, since there are over ${MOST_MEMBERS} people or options.${options.length > MOST_BARS ? ` Shown: the ${MOST_BARS / 2} fullest and emptiest of ${options.length}.` : ""}`;
    return picture(
      caption,
      barsFigure([
        ["Places by rank", ranks],
        [`Options: ${full} full, ${options.length - full - empty} partly filled, ${empty} empty`, filling],
      ]),
      [
        boxKey("main", "places given"),
        boxKey("node", "capacity"),
        anyScarce && boxKey("node-cut", flow ? "too small for those who chose it" : "cannot be met"),
      ],
      note,
    );
  }
  const outcome = (k: number): string => {
    const own = shares.filter(({ person }) => person === k);
    if (own.length === 0) return "no place";
    if (people[k].need > 1)
      return `${brief(own.reduce((sum, { units }) => sum + units, 0))} of ${brief(people[k].need)}`;
    return rankText(rankOf(allocation, own[0]));
  };
  const sides: [Side, Side] = [
    {
      heading: "people",
      count: people.length,
      member: (k) => ({
        label: people[k].name,
        note: isSolved && people[k].need > 0 ? outcome(k) : undefined,
        short: isShort(k),
      }),
    },
    {
      heading: isSolved ? "options, filled of capacity" : "options, least to most",
      count: options.length,
      member: (k) => ({ label: sessionName(options[k]), note: load(k), short: isScarce(k) }),
    },
  ];
  const eachTie = (visit: (tie: Tie) => void): void => {
    for (const { person, option, units } of shares)
      visit({
        left: person,
        right: option,
        used: true,
        label: people[person].perOption > 1 ? brief(units) : undefined,
      });
    people.forEach((_, left) =>
      choices.option
        .subarray(choices.first[left], choices.first[left + 1])
        .forEach((right) => visit({ left, right, used: false })),
    );
  };
  return drawSides(sides, isShort, eachTie, caption, [
    isSolved && lineKey("used", "placed"),
    lineKey("idle", "also chosen"),
    (anyScarce || people.some((_, k) => isShort(k))) &&
      boxKey("node-in", flow ? "the group that is short, and its options" : "cannot be met"),
  ]);
}
