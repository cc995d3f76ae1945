// Finds the plan of the table of answers: who each person is, and where the choices are.
import { quote } from "../../core/errors.js";
import { flagName, refuseFlag } from "../../core/options.js";
import { listed, nearestHint } from "../../core/words.js";
import { findColumns, giveRole } from "../../formats/tables/column-edits.js";
import type { Draft, TableKind } from "../../formats/tables/draft.js";
import { finishPlan } from "../../formats/tables/finish.js";
import { fold } from "../../formats/tables/names.js";
import { IDENTIFIER, REMARKS } from "../../formats/tables/vocabulary.js";
import type { Catalogue } from "./catalogue.js";
import { Evidence } from "./evidence.js";
import { Export } from "./exporters/apply.js";
import { leaveOutAbandoned } from "./gather.js";
import { type Identity, claimName, claimPerson, identityIn, personColumns } from "./identity.js";
import { findLayout } from "./layouts.js";
import { Marks } from "./marks.js";
import type { AllocateSettings } from "./options.js";
import { PICK_READERS, hasMarks } from "./picks.js";
import { hasRankWord, rankInWords } from "./ranks.js";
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
  aside: [HEADINGS.aside, HEADINGS.email, HEADINGS.trait, HEADINGS.perhapsTrait],
  besides: ["options", "groups", "people"],
  mayLackNames: true,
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

/** A word that refuses is no choice, even as the last of a scale. */
function editScale(draft: Draft, scale: string[]): void {
  const { plan } = draft;
  if (String(scale) === String(plan.scale)) return;
  const refusals = scale.filter((word) => ["none", "conflict"].includes(new Marks().of(word)?.form ?? ""));
  plan.scale = scale.filter((word) => !refusals.includes(word));
  const unsaid = refusals.filter((word) => draft.table.said(word) === word);
  if (unsaid.length > 0 && !draft.isSaved)
    draft.doubt(`${listed(unsaid, quote)} is in the scale, but refuses, and is no choice`);
}

/** Puts the flags that say what the marks mean into the plan. */
function editMeaning(draft: Draft, settings: AllocateSettings): void {
  const { plan } = draft;
  const meanings = {
    ranked: "ranks",
    unranked: "ticks",
    scores: plan.marks === "bids" ? "bids" : "scores",
    costs: "costs",
  } as const;
  const [first, second] = (["ranked", "unranked", "scores", "costs"] as const).filter((key) => settings[key]);
  const ofRanks = (["scale", "firstRank"] as const).find((key) => settings[key] !== undefined);
  const clash = second ?? (first === "scores" || first === "costs" ? ofRanks : undefined);
  if (clash) refuseFlag(`--${first}`, `expected this flag or ${flagName(clash)}, found both`);
  if (first) plan.marks = meanings[first];
  if (settings.firstRank !== undefined) plan.firstRank = Number(settings.firstRank);
  if (settings.keepLast) plan.keepLast = true;
  const scale = scaleOf(settings);
  if (scale) editScale(draft, scale);
  plan.priorityOrder = settings.priorityOrder ?? plan.priorityOrder;
}

/** Puts the flags that name columns into the plan. Returns the columns of `--choices`. */
function editRoles(draft: Draft, settings: AllocateSettings): number[] {
  const { table } = draft;
  const columnsOf = (key: "ignore" | "person" | "choices" | "priority"): number[] =>
    [settings[key] ?? []].flat().flatMap((name) => {
      const columns = findColumns(table, name);
      const hint = columns.length === 0 && nearestHint(name, table.header?.cells ?? []);
      return hint === false
        ? columns
        : refuseFlag(flagName(key), `expected a column of ${table.file}, found ${quote(name)}${hint}`);
    });
  const person = columnsOf("person");
  const choices = columnsOf("choices");
  if (settings.noNames && person.length > 0) refuseFlag("--no-names", "expected this flag or --person, found both");
  const dropSaved = (...roles: string[]): unknown =>
    draft.claim(
      draft.with(...roles).filter((column) => !draft.given.has(column)),
      "other",
    );
  if (person.length > 0 || settings.noNames) dropSaved("person", "email");
  if (choices.length > 0) dropSaved("choices");
  for (const [role, columns] of Object.entries({
    other: columnsOf("ignore"),
    person,
    choices,
    priority: columnsOf("priority"),
  }))
    for (const column of columns) giveRole(draft, column, role);
  if (draft.isSaved && draft.plan.layout === "columns")
    choices.forEach((column, k) => draft.claim([column], "choices", { rank: k + 1 }));
  claimName(draft, person);
  if (draft.with("person", "email").length > 0) draft.plan.noNames = undefined;
  return choices;
}

/**
 * With no telling heading, people are in the first column that holds no choices, or else they go by an id or a number.
 * That is certain only if no other column could name them.
 */
function unnamedPersonColumn(evidence: Evidence): number | undefined {
  const { draft, catalogue } = evidence;
  const { table } = draft;
  const asides = draft.headed(HEADINGS.aside, HEADINGS.slot, REMARKS);
  const open = draft.filled.filter((column) => !asides.includes(column));
  const holdsChoices = (column: number): boolean =>
    hasRankWord(table.heading(column)) ||
    HEADINGS.option.test(draft.wordsOf(column)) ||
    catalogue.find(table.heading(column)) !== undefined ||
    (open.length === 1 && !draft.has("choices")) ||
    draft.shareOf(column, (cell) => cell.includes(";")) > 0.5 ||
    (catalogue.known && table.header !== undefined && evidence.holdsOptions(column));
  const isDistinct = (column: number): boolean =>
    table.values(column).length === table.rows.length && !draft.repeats(column);
  const isOwn = (column: number): boolean =>
    !draft.sharesValues(
      column,
      draft.with("", "choices").filter((other) => other !== column),
    );
  const words = open.filter((column) => !holdsChoices(column) && !evidence.holdsMarks(column));
  const names = words.filter((column) => isDistinct(column) && isOwn(column));
  const [id] = [...draft.headed(HEADINGS.personId), ...draft.headed(/\b(id|number|no)\b/)].filter(
    (column) => !HEADINGS.option.test(draft.wordsOf(column)),
  );
  const [first] = open;
  const isPlain = words[0] === first || (first === 0 && !holdsChoices(0) && isDistinct(0) && catalogue.known);
  // An id that is the same in several rows is a person's, and no row's.
  const isOfPerson =
    id !== undefined && (HEADINGS.personId.test(draft.wordsOf(id)) || (id <= first && draft.repeats(id)));
  if (isOfPerson && (!isPlain || id === first || table.tellsApart(id, [first]))) return id;
  if (id !== undefined && words.every((column) => column === id)) return id;
  const rivals = names.filter((column) => column !== first && (open.length > 2 || draft.has("choices")));
  if (isPlain && first !== undefined && rivals.length === 0 && (isDistinct(first) || isOwn(first))) return first;
  const likely = [
    ...names,
    ...words.filter(isOwn),
    ...asides.filter(isDistinct),
    ...open.slice(0, 1).filter((column) => !holdsChoices(column) && isDistinct(column)),
  ];
  const column = likely.at(0);
  if (column === undefined) draft.plan.noNames = true;
  if (column === undefined) draft.doubt("no column names the people, so they go by number", { menu: "names" });
  else draft.doubt(`no heading says that ${draft.names([column])} names the people`, { columns: [column] });
  return column;
}

/** Rows that were taken for one person's, or for one option, may be told apart by a column of ids. */
function doubtMerged({ draft, repeats }: Evidence): void {
  const { table, plan } = draft;
  const who = draft.has("email") ? draft.with("email") : draft.with("person");
  const choices = plan.layout === "rows" ? draft.with("choices") : [];
  for (const column of draft.with("other", "").filter((each) => repeats && !draft.given.has(each))) {
    const words = draft.wordsOf(column);
    const isOfOption =
      words === "paper" ||
      (IDENTIFIER.test(words) && [HEADINGS.option, HEADINGS.submission].some((own) => own.test(words)));
    const merged = HEADINGS.personId.test(words) ? who : choices.filter(() => isOfOption);
    if (merged.length > 0 && !draft.given.has(merged[0]) && table.tellsApart(column, merged))
      draft.doubt(`${draft.names([column])} tells apart rows that ${draft.names(merged)} does not`, {
        columns: [column],
      });
  }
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

function findRoles(evidence: Evidence, flagged: number[], exported: Export | undefined): void {
  const { draft } = evidence;
  const { plan, table } = draft;
  draft.claim(draft.headed(HEADINGS.result), "other");
  exported?.claimColumns();
  const holdsTimes = (column: number): boolean => draft.shareOf(column, (cell) => !/\d[-/.:]\d/.test(cell)) === 0;
  const times = draft.headed(HEADINGS.time).filter(holdsTimes);
  draft.claimOne("time", times.slice(0, 1));
  draft.claim(
    times.filter((column) => draft.free.includes(column)),
    "other",
  );
  let isByPosition = false;
  if (!plan.noNames)
    claimPerson(draft, () => {
      isByPosition = true;
      return unnamedPersonColumn(evidence);
    });
  const who = personColumns(plan);
  const identities = table.rows.map((row) => identityIn(row, who));
  const keys = identities.map(({ key }) => key).filter(Boolean);
  evidence.repeats = new Set(keys).size < keys.length;
  const parts = draft.with("person").flatMap((column) => draft.sample(column).map(({ cells }) => cells[column]));
  evidence.people = new Set([...identities.map(({ name }) => name), ...parts].map(fold));
  claimTraits(draft, identities);
  claimSlot(evidence);
  if (exported?.exporter.plan?.layout !== plan.layout || flagged.length > 0) findLayout(evidence, flagged);
  if (flagged.length > 0) draft.claim(draft.free, "other");
  if (hasMarks(plan)) settleCrosses(evidence);
  doubtMerged(evidence);
  // With a row per choice, people and options look alike.
  const sides = draft.with("person", "choices");
  const isKnown = (column: number): boolean =>
    draft.given.has(column) ||
    [HEADINGS.option, HEADINGS.submission, IDENTIFIER].some((words) => words.test(draft.wordsOf(column)));
  if (plan.layout === "rows" && isByPosition && !evidence.catalogue.known && !sides.some(isKnown))
    draft.doubt(`no heading says which of ${draft.names(sides)} names the people`, { columns: sides });
}

/** A column that the user added to the choices of a saved plan comes after the last rank, or is the option that heads it. */
function completeChoices(evidence: Evidence): void {
  const { draft } = evidence;
  const { columns, layout } = draft.plan;
  const choices = draft.with("choices");
  draft.need("choices");
  if (layout !== "grid" && layout !== "columns" && choices.filter((column) => !columns[column].list).length > 1)
    draft.table.fail(`expected one column of choices in the layout ${quote(layout)}, found ${draft.names(choices)}`);
  for (const column of choices) {
    if (layout === "grid") columns[column].option ??= evidence.optionOf(column);
    if (layout === "columns")
      columns[column].rank ??= 1 + Math.max(...choices.map((other) => columns[other].rank ?? 0));
  }
}

export function planAnswers(draft: Draft, catalogue: Catalogue, settings: AllocateSettings): void {
  const { table, plan } = draft;
  const exported = Export.of(draft);
  exported?.leaveOutRows();
  editMeaning(draft, settings);
  const flagged = editRoles(draft, settings);
  const evidence = new Evidence(draft, catalogue, new Marks(plan.scale), Boolean(settings.perSlot));
  claimRuleColumns(draft, ruleHeadings(settings));
  const refuseEmpty = (): unknown =>
    table.rows.length > 0 || table.fail("expected a row per person below the headings, found none");
  refuseEmpty();
  if (!draft.isSaved) findRoles(evidence, flagged, exported);
  if (!plan.noNames && !draft.has("email")) draft.need("person");
  completeChoices(evidence);
  if (exported && !plan.noNames) leaveOutAbandoned(draft, personColumns(plan), exported.unfinishedRows());
  refuseEmpty();
  const needsMarks = (["scores", "costs", "scale"] as const).find((key) => settings[key]);
  if (needsMarks && !hasMarks(plan))
    refuseFlag(
      `--${needsMarks}`,
      `the choices are in ${draft.names(draft.with("choices"))}, with no numbers or words beside them to read so`,
    );
  const mayHoldChoices = (column: number): boolean =>
    evidence.holdsOptions(column) &&
    !evidence.holdsMarks(column) &&
    (catalogue.known || hasRankWord(table.heading(column)));
  const stray = draft.filled.filter(mayHoldChoices);
  if (stray.length > 0) draft.doubt(`${draft.names(stray)} is not used, but may hold choices`, { columns: stray });
  finishPlan(draft, plan.layout === "grid" ? ["choices"] : ["rank"], ["places", "units", "priority"]);
}
