import { bulleted, counted, listed } from "../../core/words.js";
import type { AllocateReport } from "../flow/report.js";
import type { AllocateProblem } from "../intake/read.js";
import { type Allocation, sessionName } from "../model/allocation.js";
import { helpfulPlaces } from "./advice.js";
import { obstacles, shortages } from "./reasons.js";
import {
  cancellations,
  conflictLines,
  proofLines,
  revisionLines,
  ruledOutLines,
  sumOf,
  unreturnedLines,
} from "./rules.js";
import { rankOf, rankText, whyNotBetter } from "./why.js";

const BAR_WIDTH = 30;

export function headline({ people }: Allocation, { answer, solution }: AllocateReport): string {
  if (answer === "INFEASIBLE") return "INFEASIBLE: the minimums, the fixed places and the rules cannot all be met.";
  const wanted = people.reduce((sum, { need }) => sum + need, 0);
  return people.every(({ need }) => need === 1)
    ? `Placed ${answer} of ${counted(wanted, "person", "people")}.`
    : `Gave ${answer} of ${counted(wanted, "place")}; ${people.length - solution.unplaced.length} of ${counted(people.length, "person", "people")} got all they need.`;
}

/** How many places were given at each rank, and how many that were not chosen. A long run of ranks shows only those in use. */
export function rankBars(
  problem: AllocateProblem,
  { solution, shares }: AllocateReport,
): [label: string, count: number][] {
  const { keptRanks, unknownChoices } = problem;
  const bars = solution.rankCounts
    .map((count, k): [string, number] => [`Choice ${k + 1}`, count])
    .filter(([, count]) => count > 0 || solution.rankCounts.length <= 10);
  const others = { Kept: 0, "Not known": 0, "Not chosen": 0 };
  for (const { person, option, units } of shares.filter(({ rank }) => rank === 0)) {
    if (keptRanks?.get(person)?.has(option)) others.Kept += units;
    else others[unknownChoices?.has(person) ? "Not known" : "Not chosen"] += units;
  }
  return [...bars, ...Object.entries(others).filter(([, count]) => count > 0)];
}

export function optionLoads({ options }: Allocation, { shares }: AllocateReport): number[] {
  const loads = options.map(() => 0);
  for (const { option, units } of shares) loads[option] += units / options[option].length;
  return loads;
}

/** Who missed out and why, and where one more place would help. */
export function reasons(problem: AllocateProblem, report: AllocateReport, most = 10): string[] {
  const { answer, flow, solution, certificate } = report;
  const cutShort = (lines: string[]): string[] => [
    ...lines.slice(0, most).map((line) => `  ${line}`),
    ...(lines.length > most ? [`  ... and ${lines.length - most} more`] : []),
  ];
  if (answer === "INFEASIBLE") {
    const plain = certificate.nodes ? obstacles(problem, certificate.nodes.values) : [];
    return [
      ...cutShort(plain.length === 0 && certificate.conflict ? conflictLines(certificate.conflict) : plain),
      `Lower a minimum, free a fixed place${problem.mayCancel ? " or close an option" : ", close an option, or let sessions be cancelled"}.`,
    ];
  }
  const { people, choices, absent = new Set(), unknownChoices = new Set<number>() } = problem;
  const silent = people.filter((_, k) => absent.has(k));
  const blank = people.filter(
    ({ need }, k) => need > 0 && !absent.has(k) && !unknownChoices.has(k) && choices.first[k] === choices.first[k + 1],
  );
  const lines =
    solution.unplaced.length > 0
      ? [
          `${people.every(({ need }) => need <= 1) ? "Without a place" : "Short of places"}: ${listed(solution.unplaced, String, 2 * most)}.`,
        ]
      : [];
  if (silent.length > 0) lines.push(`Did not answer: ${listed(silent, ({ name }) => name, 5 * most)}.`);
  if (unknownChoices.size > 0)
    lines.push(
      `Published, but their choices are not known: ${listed([...unknownChoices], (k) => people[k].name, 2 * most)}.`,
    );
  if (blank.length > 0)
    lines.push(`Chose nothing that is open to them: ${listed(blank, ({ name }) => name, 2 * most)}.`);
  const cancelled = cancellations(problem, report);
  lines.push(
    ...unreturnedLines(problem, 5 * most),
    ...ruledOutLines(problem),
    ...(cancelled.length > 0 ? ["Cancelled:", ...cancelled.map((line) => `  ${line}`)] : []),
  );
  if (!flow) return lines;
  const short = shortages(problem, flow);
  if (short.length > 0) lines.push("Why not everyone can have what they chose:", ...cutShort(short));
  const { helps, complete } = helpfulPlaces(problem, flow);
  const noHelp = complete && unknownChoices.size === 0 ? ["No single extra place would improve the result."] : [];
  const help =
    helps.length > 0
      ? ["One more place would help in:", ...cutShort(helps.map(({ name, effect }) => `${name}: ${effect}`))]
      : noHelp;
  return [
    ...lines,
    ...(lines.length > 0 ? [""] : []),
    ...help,
    ...(complete ? [] : ["There are too many groups to try an extra place in each."]),
  ];
}

export function explain(problem: AllocateProblem, report: AllocateReport): string[] {
  const { answer, solution, shares } = report;
  if (answer === "INFEASIBLE")
    return [headline(problem, report), ...reasons(problem, report), ...(problem.flagHint ? [problem.flagHint] : [])];
  const bars = rankBars(problem, report);
  const loads = optionLoads(problem, report);
  const longest = Math.max(1, ...bars.map(([, count]) => count));
  const optionsWhere = (label: string, test: (load: number, capacity: number) => boolean): string[] => {
    const found = problem.options.filter(({ capacity }, k) => test(loads[k], capacity));
    return found.length > 0 ? [`${label}: ${listed(found, sessionName)}.`] : [];
  };
  const placement = (k: number): string => {
    const { person, option, slots, units } = solution.placements[k];
    return `${person}: ${units > 1 && slots.length === 0 ? `${units} of ` : ""}${option} (${[...slots, rankText(rankOf(problem, shares[k]))].join(", ")})`;
  };
  const sum = solution.totalScore === undefined ? undefined : sumOf(problem, solution.totalScore);
  const sections = [
    [
      headline(problem, report),
      ...(sum ? [`The ${sum.noun} sum to ${sum.value}.`] : []),
      ...revisionLines(problem, report),
      ...proofLines(report),
    ],
    bars.map(([label, count]) =>
      `  ${label.padEnd(11)}${String(count).padStart(String(longest).length)} ${"█".repeat(Math.ceil((BAR_WIDTH * count) / longest))}`.trimEnd(),
    ),
    [
      ...optionsWhere("Full", (load, capacity) => load > 0 && load === capacity),
      ...optionsWhere("Empty", (load) => load === 0 && !problem.mayCancel),
    ],
    reasons(problem, report),
    ...(problem.asked ?? []).map((person) => whyNotBetter(problem, report, person)),
    problem.listsPlaces ? ["The places:", ...bulleted(solution.placements.length, placement)] : [],
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines, k) => (k > 0 ? ["", ...lines] : lines));
}
export function advise({ stored }: AllocateProblem): string | undefined {
  return (
    stored && "This is the result that the project stores, checked and not solved again. --search-seconds searches on."
  );
}
