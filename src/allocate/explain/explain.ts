import { bulleted, counted, listed } from "../../core/words.js";
import type { AllocateReport } from "../flow/solve.js";
import type { AllocateProblem } from "../intake/read.js";
import type { Allocation } from "../model/instance.js";
import { helpfulPlaces, whyNotBetter } from "./advice.js";
import { obstacles, shortages } from "./reasons.js";

const BAR_WIDTH = 30;

export function headline({ people }: Allocation, { answer, solution }: AllocateReport): string {
  if (answer === "INFEASIBLE") return "INFEASIBLE: the minimums and fixed places cannot all be met.";
  const wanted = people.reduce((sum, { need }) => sum + need, 0);
  return people.every(({ need }) => need === 1)
    ? `Placed ${answer} of ${counted(wanted, "person", "people")}.`
    : `Gave ${answer} of ${counted(wanted, "place")}; ${people.length - solution.unplaced.length} of ${counted(people.length, "person", "people")} got all they need.`;
}

/** How many places were given at each rank, and how many that were not chosen. A long run of ranks shows only those in use. */
export function rankBars({ solution: { rankCounts }, shares }: AllocateReport): [label: string, count: number][] {
  const bars = rankCounts
    .map((count, k): [string, number] => [`Choice ${k + 1}`, count])
    .filter(([, count]) => count > 0 || rankCounts.length <= 10);
  const unchosen = shares.reduce((sum, { rank, units }) => sum + (rank === 0 ? units : 0), 0);
  return unchosen > 0 ? [...bars, ["Not chosen", unchosen]] : bars;
}

export function optionLoads({ options }: Allocation, { shares }: AllocateReport): number[] {
  const loads = options.map(() => 0);
  for (const { option, units } of shares) loads[option] += units;
  return loads;
}

/** Who missed out and why, and where one more place would help. */
export function reasons(problem: AllocateProblem, { flow, solution, certificate }: AllocateReport): string[] {
  const cutShort = (lines: string[]): string[] => [
    ...lines.slice(0, 10).map((line) => `  ${line}`),
    ...(lines.length > 10 ? [`  ... and ${lines.length - 10} more`] : []),
  ];
  if (!flow)
    return [
      ...cutShort(obstacles(problem, certificate.nodes?.values ?? [])),
      "Lower a minimum, free a fixed place, or drop an option with --close.",
    ];
  const { people, choices, absent = new Set() } = problem;
  const silent = people.filter((_, k) => absent.has(k));
  const blank = people.filter(({ need }, k) => need > 0 && !absent.has(k) && choices.first[k] === choices.first[k + 1]);
  const lines =
    solution.unplaced.length > 0
      ? [
          `${people.every(({ need }) => need <= 1) ? "Without a place" : "Short of places"}: ${listed(solution.unplaced, String, 20)}.`,
        ]
      : [];
  if (silent.length > 0) lines.push(`Did not answer: ${listed(silent, ({ name }) => name, 50)}.`);
  if (blank.length > 0) lines.push(`Chose nothing that is open to them: ${listed(blank, ({ name }) => name, 20)}.`);
  const short = shortages(problem, flow);
  if (short.length > 0) lines.push("Why not everyone can have what they chose:", ...cutShort(short));
  const { helps, complete } = helpfulPlaces(problem, flow);
  const help =
    helps.length > 0
      ? ["One more place would help in:", ...cutShort(helps.map(({ name, effect }) => `${name}: ${effect}`))]
      : complete
        ? ["No single extra place would improve the result."]
        : [];
  return [
    ...lines,
    ...(lines.length > 0 ? [""] : []),
    ...help,
    ...(complete ? [] : ["There are too many groups to try an extra place in each."]),
  ];
}

export function explain(problem: AllocateProblem, report: AllocateReport): string[] {
  const { flow, solution } = report;
  if (!flow) return [headline(problem, report), ...reasons(problem, report)];
  const [bars, loads] = [rankBars(report), optionLoads(problem, report)];
  const longest = Math.max(1, ...bars.map(([, count]) => count));
  const optionsWhere = (label: string, test: (load: number, capacity: number) => boolean): string[] => {
    const found = problem.options.filter(({ capacity }, k) => test(loads[k], capacity));
    return found.length > 0 ? [`${label}: ${listed(found, ({ name }) => name)}.`] : [];
  };
  const placement = (k: number): string => {
    const { person, option, rank, units } = solution.placements[k];
    return `${person}: ${units > 1 ? `${units} of ` : ""}${option} (${rank ? `choice ${rank}` : "not chosen"})`;
  };
  const sections = [
    [
      headline(problem, report),
      ...(solution.totalScore === undefined ? [] : [`The scores sum to ${solution.totalScore}.`]),
    ],
    bars.map(([label, count]) =>
      `  ${label.padEnd(11)}${String(count).padStart(String(longest).length)} ${"█".repeat(Math.ceil((BAR_WIDTH * count) / longest))}`.trimEnd(),
    ),
    [
      ...optionsWhere("Full", (load, capacity) => load > 0 && load === capacity),
      ...optionsWhere("Empty", (load) => load === 0),
    ],
    reasons(problem, report),
    ...(problem.asked ?? []).map((person) => whyNotBetter(problem, flow, person)),
    problem.listsPlaces ? ["The places:", ...bulleted(solution.placements.length, placement)] : [],
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines, k) => (k > 0 ? ["", ...lines] : lines));
}
