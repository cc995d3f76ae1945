// Finds the plan of the table of answers: who each person is, and where the choices are.
import { quote } from "../../core/errors.js";
import { flagName, refuseFlag } from "../../core/options.js";
import { nearestHint } from "../../core/words.js";
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import { fold } from "../../formats/tables/names.js";
import type { TablePlan } from "../../formats/tables/plan.js";
import { findColumn, giveRole } from "../../formats/tables/reader.js";
import { REMARKS } from "../../formats/tables/vocabulary.js";
import { askOfGuessedPerson } from "./audit.js";
import type { Catalogue } from "./catalogue.js";
import { Evidence } from "./evidence.js";
import { applyExporter } from "./exporters/apply.js";
import { type Identity, claimName, claimPerson, identify, personColumns } from "./identity.js";
import { LayoutFinder } from "./layouts.js";
import { Marks } from "./marks.js";
import type { AllocateSettings } from "./options.js";
import { PICK_READERS, hasMarks } from "./picks.js";
import { setAsideCompanions } from "./questions.js";
import { rankInWords } from "./ranks.js";
import { claimRuleColumns, ruleHeadings } from "./rule-columns.js";
import { HEADINGS } from "./vocabulary.js";

export const ANSWER_TABLE: TableKind = {
  layouts: Object.keys(PICK_READERS),
  roles: [
    "person",
    "email",
    "choices",
    "rank",
    "places",
    "units",
    "priority",
    "fixed",
    "forbidden",
    "time",
    "slot",
    "rule",
  ],
  shared: ["person", "choices", "rule"],
};

/** The words of `--scale`. */
export function scaleOf({ scale }: AllocateSettings): string[] | undefined {
  if (typeof scale !== "string") return undefined;
  const words = scale
    .split(scale.includes(";") ? ";" : /[>,]/)
    .map((word) => word.trim())
    .filter(Boolean);
  return words.length > 0 ? words : refuseFlag("--scale", "expected the words of the grid, best first, found none");
}

/** Puts the flags that say what the marks mean into the plan. */
function editMeaning({ plan }: Draft, settings: AllocateSettings): void {
  const [first, second] = (["ranked", "unranked", "scores"] as const).filter((key) => settings[key]);
  if (second) refuseFlag(`--${first}`, `expected this flag or --${second}, found both`);
  const clash = (["scale", "firstRank"] as const).find((key) => settings.scores && settings[key] !== undefined);
  if (clash) refuseFlag("--scores", `expected this flag or ${flagName(clash)}, found both`);
  if (first) {
    plan.marks = ({ ranked: "ranks", unranked: "ticks", scores: plan.marks === "bids" ? "bids" : "scores" } as const)[
      first
    ];
  }
  if (settings.firstRank !== undefined) plan.firstRank = Number(settings.firstRank);
  if (settings.keepLast) plan.keepLast = true;
  plan.scale = scaleOf(settings) ?? plan.scale;
  plan.priorityOrder = settings.priorityOrder ?? plan.priorityOrder;
}

/** Puts the flags that name columns into the plan. Returns the columns of `--choices`. */
function editRoles(draft: Draft, settings: AllocateSettings): number[] {
  const { table } = draft;
  const [ignored, person, choices, priority] = (["ignore", "person", "choices", "priority"] as const).map((key) =>
    [settings[key] ?? []]
      .flat()
      .map(
        (name) =>
          findColumn(table, name) ??
          refuseFlag(
            flagName(key),
            `expected a column of ${table.file}, found ${quote(name)}${nearestHint(name, table.header?.cells ?? [])}`,
          ),
      ),
  );
  const dropSaved = (...roles: string[]): unknown =>
    draft.claim(
      draft.with(...roles).filter((column) => !draft.given.has(column)),
      "other",
    );
  if (person.length > 0) dropSaved("person", "email");
  if (choices.length > 0) dropSaved("choices");
  for (const [role, columns] of Object.entries({ other: ignored, person, choices, priority }))
    for (const column of columns) giveRole(draft, column, role);
  if (draft.isSaved && draft.plan.layout === "columns")
    choices.forEach((column, k) => draft.claim([column], "choices", { rank: k + 1 }));
  claimName(draft, person);
  return choices;
}

/** With no telling heading, people are in the first column that holds no choices, or else they go by a number. */
function unnamedPersonColumn({ draft, catalogue }: Evidence): number | undefined {
  const { table } = draft;
  const asides = [HEADINGS.aside, HEADINGS.slot, REMARKS].flatMap((pattern) => draft.headed(pattern));
  const [first, second] = draft.free.filter((column) => !asides.includes(column) && !draft.isEmpty(column));
  const isChoice = (cell: string): unknown => cell.includes(";") || (catalogue.known && catalogue.tryList(cell));
  const holdsChoices =
    table.header &&
    (rankInWords(table.heading(first)) !== undefined ||
      HEADINGS.option.test(draft.wordsOf(first)) ||
      (table.heading(first) && table.values(first).every(isChoice)) ||
      catalogue.find(table.heading(first)) !== undefined);
  const [numbered] = [...draft.headed(HEADINGS.personId), ...draft.headed(/\b(id|number|no)\b/)];
  const isGrid = numbered < first && draft.holdsNumbers(first);
  const isAlone = second === undefined && !draft.has("choices");
  const isCoarser = HEADINGS.personId.test(draft.wordsOf(numbered)) && table.tellsApart(numbered, [first]);
  if (numbered !== undefined && (holdsChoices || isGrid || isAlone || isCoarser)) return numbered;
  if (holdsChoices) return undefined;
  draft.guessed.add(first);
  return first;
}

function claimTraits(draft: Draft, identities: Identity[]): void {
  for (const role of ["places", "units", "fixed", "forbidden"] as const)
    draft.claimOne(role, draft.headed(HEADINGS[role]));
  const { rows } = draft.table;
  const candidates = draft
    .headed(HEADINGS.priority)
    .filter((column) => rankInWords(draft.table.heading(column)) === undefined);
  if (candidates.length === 0) return;
  const lastRows = new Map(identities.map(({ key }, k) => [key, rows[k]]));
  // A "Priority" that differs among one person's rows is a rank.
  const isSteady = (column: number): boolean =>
    draft.has("time") ||
    rows.every(
      ({ cells }, k) =>
        !cells[column] || [cells[column], "", undefined].includes(lastRows.get(identities[k].key)?.cells[column]),
    );
  draft.claimOne("priority", candidates.filter(isSteady).slice(0, 1));
}

/** Where a grid has both, a cross is the opposite of a tick. */
function settleCrosses({ draft }: Evidence): void {
  const cells = new Set(
    draft.with("choices", "rank").flatMap((column) => draft.sample(column).map((row) => row.cells[column])),
  );
  const ticks = [...cells].filter((cell) => /^[✓✔☑✅○◯〇]/u.test(cell));
  const halves = [...cells].filter((cell) => /^[?❔❓△]/u.test(cell));
  if (ticks.length > 0 && (cells.has("x") || cells.has("X")))
    draft.plan.scale ??= [ticks, halves].filter(({ length }) => length > 0).map((words) => words.join(" = "));
}

/** Where people have several rows, and a column names the day of each, every row is a list of its own. */
function claimSlot({ draft, repeats, isPerSlot }: Evidence): void {
  const { table } = draft;
  const namesChoices = (column: number): boolean =>
    rankInWords(table.heading(column)) !== undefined || HEADINGS.option.test(draft.wordsOf(column));
  const [slot] = draft
    .headed(HEADINGS.slot)
    .filter((column) => table.tellsApart(column, draft.with("person", "email")));
  const hasChoices = draft.has("choices") || draft.free.some((column) => column !== slot && namesChoices(column));
  if (repeats && slot !== undefined && (isPerSlot || hasChoices)) draft.claimOne("slot", [slot]);
}

function findRoles(evidence: Evidence, flagged: number[]): void {
  const { draft } = evidence;
  const { plan } = draft;
  draft.claim(draft.headed(HEADINGS.result), "other");
  const exporter = applyExporter(draft);
  draft.exporter = exporter?.name;
  setAsideCompanions(draft, (column) => evidence.holdsMarks(column));
  const times = draft
    .headed(HEADINGS.time)
    .filter((column) => draft.shareOf(column, (cell) => /\d[-/.:]\d/.test(cell)) === Number(!draft.isEmpty(column)));
  draft.claimOne("time", times.slice(0, 1));
  draft.claim(
    times.filter((column) => draft.free.includes(column)),
    "other",
  );
  claimPerson(draft, () => unnamedPersonColumn(evidence));
  askOfGuessedPerson(evidence);
  const identities = identitiesOf(draft);
  evidence.repeats = new Set(identities.map(({ key }) => key)).size < identities.length;
  const parts = draft.with("person").flatMap((column) => draft.sample(column).map(({ cells }) => cells[column]));
  evidence.people = new Set([...identities.map(({ name }) => name), ...parts].map(fold));
  claimTraits(draft, identities);
  claimSlot(evidence);
  if (exporter?.plan?.layout !== plan.layout || flagged.length > 0) new LayoutFinder(evidence).find(flagged);
  if (hasMarks(plan)) settleCrosses(evidence);
}

function identitiesOf(draft: Draft): Identity[] {
  const { table, plan } = draft;
  if (draft.with("person", "email").length === 0)
    table.fail("expected a column of names or e-mails, found none; name it with --person COLUMN");
  table.refuseErrors(draft.with("person", "email"));
  const who = personColumns(plan);
  return table.rows.map((row) => identify(table, row, who));
}

/** A column that the user added to the choices of a saved plan comes after the last rank, or is the option that heads it. */
function completeChoices(evidence: Evidence): void {
  const { draft } = evidence;
  const { columns, layout } = draft.plan;
  const choices = draft.with("choices");
  draft.need("choices");
  if (layout !== "grid" && layout !== "columns" && choices.length > 1)
    draft.table.fail(`expected one column of choices in the layout ${quote(layout)}, found ${draft.names(choices)}`);
  for (const column of choices) {
    if (layout === "grid") columns[column].option ??= evidence.optionOf(column);
    if (layout === "columns")
      columns[column].rank ??= 1 + Math.max(...choices.map((other) => columns[other].rank ?? 0));
  }
}

export function planAnswers(draft: Draft, catalogue: Catalogue, settings: AllocateSettings): TablePlan {
  const { table, plan } = draft;
  if (table.rows.length === 0) table.fail("expected a row per person below the headings, found none");
  editMeaning(draft, settings);
  const flagged = editRoles(draft, settings);
  const evidence = new Evidence(draft, catalogue, new Marks(plan.scale), Boolean(settings.perSlot));
  claimRuleColumns(draft, ruleHeadings(settings));
  if (!draft.isSaved) findRoles(evidence, flagged);
  else if (draft.with("person", "email").length === 0) draft.need("person");
  completeChoices(evidence);
  const needsMarks = (settings.scores && "--scores") || (settings.scale && "--scale");
  if (needsMarks && !hasMarks(plan))
    refuseFlag(
      needsMarks,
      `the choices are in ${draft.names(draft.with("choices"))}, with no numbers or words beside them to read so`,
    );
  return draft.finish("rank", "places", "units", "priority", ...(plan.layout === "grid" ? ["choices"] : []));
}
