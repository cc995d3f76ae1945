import { times } from "../../core/random.js";
import type { Sheet } from "../../formats/tables/output.js";
import type { AllocateReport } from "../flow/solve.js";
import type { AllocateProblem } from "../intake/read.js";
import { headline, optionLoads, rankBars, reasons } from "./explain.js";

function grouped<T>(count: number, items: T[], keyOf: (item: T) => number): T[][] {
  const lists = times(count, (): T[] => []);
  for (const item of items) lists[keyOf(item)].push(item);
  return lists;
}

function peopleSheet(
  {
    people,
    options,
    absent,
    carried = { headings: ["Name"], rows: people.map(({ name }) => [name]) },
  }: AllocateProblem,
  { shares }: AllocateReport,
): Sheet {
  const own = grouped(people.length, shares, ({ person }) => person);
  const slots = own.reduce((most, list) => Math.max(most, list.length), 1);
  const fields = ["option", "rank", ...(people.some(({ perOption }) => perOption > 1) ? ["units"] : [])];
  const headings = times(slots, (slot) =>
    fields.map((field) => `Assigned ${field}${slots > 1 ? ` ${slot + 1}` : ""}`),
  ).flat();
  const rows = people.map(({ need }, person) => {
    const cells = times(slots, (slot) => own[person][slot]).map((share) =>
      (share ? [options[share.option].name, share.rank || "not chosen", share.units] : ["", "", ""]).slice(
        0,
        fields.length,
      ),
    );
    const got = own[person].reduce((sum, { units }) => sum + units, 0);
    const remarks = [
      absent?.has(person) && "did not answer",
      got < need && (got === 0 ? "no place" : `lacks ${need - got}`),
    ];
    return [...carried.rows[person], ...cells.flat(), remarks.filter(Boolean).join("; ")];
  });
  return { name: "People", rows: [[...carried.headings, ...headings, "Allocation note"], ...rows] };
}

function optionsSheet(problem: AllocateProblem, report: AllocateReport): Sheet {
  const { people, options } = problem;
  const [own, loads] = [grouped(options.length, report.shares, ({ option }) => option), optionLoads(problem, report)];
  const rows = options.flatMap(({ name, capacity }, k) => {
    const start = [name, capacity === Infinity ? "no limit" : capacity, loads[k]];
    return own[k].length === 0
      ? [[...start, "", "", ""]]
      : own[k].map(({ person, rank, units }) => [...start, people[person].name, rank || "not chosen", units]);
  });
  return { name: "Lists", rows: [["Option", "Capacity", "Filled", "Person", "Rank", "Units"], ...rows] };
}

export function sheets(problem: AllocateProblem, report: AllocateReport): Sheet[] {
  if (!report.flow) return [];
  const summary = [
    ["Summary", ""],
    [headline(problem, report)],
    ["Places given", report.answer],
    ...(report.solution.totalScore === undefined ? [] : [["Sum of scores", report.solution.totalScore]]),
    ...rankBars(report),
    ["Goal", problem.goal],
    ["Lottery seed", problem.seed],
    [""],
    ...reasons(problem, report).map((line) => [line.trim()]),
  ];
  return [peopleSheet(problem, report), optionsSheet(problem, report), { name: "Summary", rows: summary }];
}
