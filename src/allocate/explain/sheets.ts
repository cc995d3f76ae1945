import { times } from "../../core/random.js";
import type { Part, Sheet } from "../../formats/tables/output.js";
import type { AllocateReport } from "../flow/report.js";
import type { AllocateProblem } from "../intake/read.js";
import { headline, optionLoads, rankBars, reasons } from "./explain.js";
import { proofLines, revisionLines, revisionOf, sumOf } from "./rules.js";
import { rankOf } from "./why.js";

type Share = AllocateReport["shares"][0];

const DAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

function hasSlots({ options }: AllocateProblem): boolean {
  return options.some(({ slots }) => slots.length > 0);
}

/** Weekdays and numbers go in their own order, and other slots as they first appear. */
function slotOrder(options: AllocateProblem["options"]): string[] {
  const slots = [...new Set(options.flatMap((session) => session.slots))];
  const dayOf = (slot: string): number => DAYS.indexOf(slot.slice(0, 3).toLowerCase());
  if (slots.every((slot) => dayOf(slot) >= 0)) return slots.sort((a, b) => dayOf(a) - dayOf(b));
  return slots.every((slot) => /\d/.test(slot))
    ? slots.sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    : slots;
}

function grouped<T>(count: number, items: T[], keyOf: (item: T) => number): T[][] {
  const lists = times(count, (): T[] => []);
  for (const item of items) lists[keyOf(item)].push(item);
  return lists;
}

function peopleSheet(problem: AllocateProblem, report: AllocateReport): Sheet {
  const {
    people,
    options,
    absent,
    keptRanks,
    carried = { headings: ["Name"], rows: people.map(({ name }) => [name]) },
  } = problem;
  const own = grouped(people.length, report.shares, ({ person }) => person);
  const moved = new Set(revisionOf(problem, report)?.moved.map(({ person }) => person));
  const count = own.reduce((most, list) => Math.max(most, list.length), 1);
  const fields: Record<string, (share: Share) => string | number> = {
    option: ({ option }) => options[option].name,
    rank: (share) => rankOf(problem, share),
    ...(hasSlots(problem) && { slot: ({ option }: Share) => options[option].slots.join("; ") }),
    ...(people.some(({ perOption }) => perOption > 1) && { units: ({ units }: Share) => units }),
  };
  const headings = times(count, (k) =>
    Object.keys(fields).map((field) => `Assigned ${field}${count > 1 ? ` ${k + 1}` : ""}`),
  ).flat();
  const rows = people.map(({ name, need }, person) => {
    const cells = times(count, (k) =>
      Object.values(fields).map((field) => (own[person][k] ? field(own[person][k]) : "")),
    );
    const got = own[person].reduce((sum, { units }) => sum + units, 0);
    const remarks = [
      absent?.has(person) && "did not answer",
      keptRanks?.has(person) && !moved.has(name) && "kept",
      moved.has(name) && "moved",
      got < need && (got === 0 ? "no place" : `lacks ${need - got}`),
    ];
    return [...carried.rows[person], ...cells.flat(), remarks.filter(Boolean).join("; ")];
  });
  return { name: "People", rows: [[...carried.headings, ...headings, "Allocation note"], ...rows] };
}

/** Each session starts a new page. */
function listsSheet(problem: AllocateProblem, report: AllocateReport): Sheet {
  const { people, options, mayCancel } = problem;
  const own = grouped(options.length, report.shares, ({ option }) => option);
  const loads = optionLoads(problem, report);
  const isTimed = hasSlots(problem);
  const rows: Sheet["rows"] = [
    ["Option", ...(isTimed ? ["Slot"] : []), "Capacity", "Filled", "Person", "Rank", "Units"],
  ];
  const pageBreaks: number[] = [];
  options.forEach(({ name, capacity, slots }, k) => {
    const start = [
      name,
      ...(isTimed ? [slots.join("; ")] : []),
      capacity === Infinity ? "no limit" : capacity,
      loads[k],
    ];
    if (k > 0 && loads[k] > 0) pageBreaks.push(rows.length);
    if (own[k].length === 0) rows.push([...start, mayCancel ? "(cancelled)" : "", "", ""]);
    for (const share of own[k]) rows.push([...start, people[share.person].name, rankOf(problem, share), share.units]);
  });
  return { name: "Lists", rows, pageBreaks };
}

/** A row per person and a column per slot. */
function timetablesSheet({ people, options }: AllocateProblem, { shares }: AllocateReport): Sheet {
  const slots = slotOrder(options);
  const columns = options.some((session) => session.slots.length === 0) ? [...slots, undefined] : slots;
  const rows = grouped(people.length, shares, ({ person }) => person).map((own, person) => [
    people[person].name,
    ...columns.map((slot) =>
      own
        .map(({ option }) => options[option])
        .filter((session) => (slot === undefined ? session.slots.length === 0 : session.slots.includes(slot)))
        .map(({ name }) => name)
        .join("; "),
    ),
  ]);
  return { name: "Timetables", rows: [["Person", ...columns.map((slot) => slot ?? "Any time")], ...rows] };
}

/** Anyone may head a column "Person", so a timetable is ours only if it shows the very places of our lists. */
function isTimetableOf([[first, ...slots], ...rows]: string[][], [headings = [], ...lists]: string[][]): boolean {
  const known = new Set(lists.flatMap(([, slot = ""]) => (slot || "Any time").split("; ")));
  const cellsOf = new Map(rows.map(([person, ...cells]) => [person, cells.join()]));
  return (
    headings.join() === "Option,Slot,Capacity,Filled,Person,Rank,Units" &&
    first === "Person" &&
    slots.length === known.size &&
    slots.every((slot) => known.has(slot)) &&
    lists.every(([option, , , , person, , units]) => !units || cellsOf.get(person)?.includes(option.replace(/^'/, "")))
  );
}

export function parts(problem: AllocateProblem): Part[] {
  return [
    {
      name: "Lists",
      isWritten: true,
      isOurs: ([top]) => /^Option,(Slot,)?Capacity,Filled,Person,Rank,Units$/.test(top.join()),
    },
    { name: "Summary", isWritten: true, isOurs: (rows) => rows[0][0] === "Summary" && rows[2]?.[0] === "Places given" },
    {
      name: "Timetables",
      isWritten: hasSlots(problem),
      isOurs: (rows, rowsOf) => isTimetableOf(rows, rowsOf("Lists")),
    },
  ];
}

export function sheets(problem: AllocateProblem, report: AllocateReport): Sheet[] {
  if (report.answer === "INFEASIBLE") return [];
  const { totalScore } = report.solution;
  const sum = totalScore === undefined ? undefined : sumOf(problem, totalScore);
  const summary = [
    ["Summary", ""],
    [headline(problem, report)],
    ["Places given", report.answer],
    ...(sum ? [[`Sum of ${sum.noun}`, sum.value]] : []),
    ...rankBars(problem, report),
    ["Goal", problem.goal],
    ["Lottery seed", problem.seed],
    [""],
    ...[...revisionLines(problem, report), ...proofLines(report), ...reasons(problem, report)].map((line) => [
      line.trim(),
    ]),
  ];
  return [
    peopleSheet(problem, report),
    listsSheet(problem, report),
    { name: "Summary", rows: summary },
    ...(hasSlots(problem) ? [timetablesSheet(problem, report)] : []),
  ];
}
