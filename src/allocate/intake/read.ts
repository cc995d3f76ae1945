import { quote } from "../../core/errors.js";
import { addToList } from "../../core/groups.js";
import { refuseFlag } from "../../core/options.js";
import { counted, listed } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import { Ambiguity } from "../../formats/tables/ambiguity.js";
import { TableReader } from "../../formats/tables/reader.js";
import { checkStored } from "../check/check.js";
import type { Allocation } from "../model/allocation.js";
import type { AllocateInput, OptionInput, PersonInput, PlaceInput, Scores } from "../model/input.js";
import { toAllocation } from "../model/instance.js";
import { SEARCH_SECONDS, type SearchSettings } from "../program/solve.js";
import type { Answer, Answers } from "./answer.js";
import { readAnswers } from "./answers.js";
import { type Carried, carry } from "./carry.js";
import { Catalogue } from "./catalogue.js";
import { isAnswersHeading } from "./frame.js";
import { readIds, withIds } from "./ids.js";
import { readLimits } from "./limits.js";
import { type Lists, readLists } from "./lists.js";
import type { AllocateSettings } from "./options.js";
import { type Pair, covers, readPairs, stillKept, targetNamed, withOpenSessions } from "./pairs.js";
import type { Pick } from "./picks.js";
import { openProject } from "./project.js";
import { type Published, readPublished } from "./published.js";
import { Roster } from "./roster.js";
import { readRuleColumns } from "./rule-columns.js";
import { findTables } from "./sheets.js";
import { traitsOf } from "./traits.js";

export interface AllocateProblem extends Allocation, SearchSettings {
  /** The tables as the library's input. */
  input?: AllocateInput;
  /** Every session, the closed ones too. */
  offered?: OptionInput[];
  /** The places of the result that is kept or revised. */
  published?: PlaceInput[];
  /** Those who did not answer. */
  absent?: Set<number>;
  /** Those who did answer, but are only in a published result that does not hold their choices. */
  unknownChoices?: Set<number>;
  /** For those who are only in a kept result: the rank that it gives each of their sessions. */
  keptRanks?: Map<number, Map<number, string | number>>;
  /** For those who chose options that are closed: these choices. */
  closedChoices?: Map<number, { option: string; rank: number }[]>;
  /** Whether the scores are the table's costs, negated. */
  areCosts?: boolean;
  /** The people whom `--why` names. */
  asked?: number[];
  listsPlaces?: boolean;
  /** The flags that could mend rules that cannot all hold. */
  flagHint?: string;
  carried?: Carried;
}

function choiceMaker(
  catalogue: Catalogue,
  lists: Lists | undefined,
): (pick: Pick) => { option: string; rank: number; score?: number; slot?: string } {
  // Many people make the same choice, so they share one object for it.
  const made: { option: string; rank: number }[][] = catalogue.list.map(() => []);
  return (pick) => {
    const { option, rank, score } = pick;
    made[option][rank] ??= { option: catalogue.list[option], rank };
    const choice = score === undefined ? made[option][rank] : { ...made[option][rank], score };
    return lists ? { ...choice, slot: lists.slotOf(pick) } : choice;
  };
}

/** Someone who is only in a kept result needs at least what it gives them. */
function keptNeed(held: Published[], usual = 1): Partial<PersonInput> {
  if (held.some(({ units }) => units > 1))
    return { places: undefined, units: held.reduce((sum, { units }) => sum + units, 0) };
  const places = held.reduce((sum, { slots }) => sum + (slots?.length || 1), 0);
  return places > usual ? { places } : {};
}

function scoresOf({ isScored }: Answers, people: Answer[], openPicks: (answer: Answer) => Pick[]): Scores | undefined {
  const pointsOf = (picks: Pick[]): number[] => picks.map(({ score = 0 }) => score);
  return isScored
    ? {
        ofChoices: people.map((answer) => pointsOf(openPicks(answer))),
        all: people.flatMap(({ picks }) => pointsOf(picks)),
      }
    : undefined;
}

function keptRanksOf(kept: Published[], roster: Roster, options: readonly OptionInput[]): AllocateProblem["keptRanks"] {
  const ranks = new Map<number, Map<number, string | number>>();
  for (const pair of kept.filter(({ person }) => roster.people[person].rows.length === 0)) {
    const own = options.flatMap((session, k) => (covers(pair, session) ? [[k, pair.rank] as const] : []));
    ranks.set(pair.person, new Map([...(ranks.get(pair.person) ?? []), ...own]));
  }
  return ranks;
}

async function readTables(reader: TableReader<AllocateSettings>, source: Source): Promise<AllocateProblem> {
  const { settings } = reader;
  const tables = await findTables(reader, source);
  const catalogue = new Catalogue();
  const capacity = settings.capacity;
  const limits = readLimits(reader, tables, catalogue, capacity);
  const ids = readIds(catalogue, settings.renamed, settings.ids);
  const roster = new Roster(readAnswers(reader, tables, catalogue));
  // A published result may add to those who answered.
  const answers = { ...roster.answers, people: roster.people };
  if (tables.people) roster.readClassList(reader, tables.people);
  const result = settings.keep ?? settings.revise;
  const published =
    result &&
    readPublished(await reader.open(result, settings.keep ? "keep" : "revise"), roster, catalogue, {
      ...settings,
      ids,
    });
  const kept = published?.filter(({ isHeld }) => isHeld) ?? [];
  const columns = readRuleColumns(settings, roster, tables.options);
  const tabled = (): OptionInput[] =>
    limits?.options.map((option, row) => ({ ...option, require: columns.requireOf(row) })) ??
    catalogue.list.map((name) => ({ name, capacity: capacity ?? 1 }));
  const lists = readLists(answers, catalogue, tabled(), settings);
  // Without a table, a column of fixed options may still add to them.
  const all = (): OptionInput[] => withIds(ids, lists?.options ?? tabled());
  const fixed = readPairs(answers, roster, catalogue, all, settings, "fix");
  const forbidden = readPairs(answers, roster, catalogue, all, settings, "forbid");
  const closed = (settings.close ?? []).map((name) => targetNamed(catalogue, all(), name, "--close"));
  const options = all().filter((session) => !closed.some((target) => covers(target, session)));
  catalogue.report(settings);
  if (!limits)
    settings.note(
      `Found ${counted(catalogue.list.length, "option")}, with ${counted(capacity ?? 1, "place")} each (--capacity or --options changes that): ${listed(catalogue.list, quote)}.`,
    );

  const open = new Set(options.map(({ name }) => name));
  const openPicks = ({ picks }: Answer): Pick[] => picks.filter(({ option }) => open.has(catalogue.list[option]));
  const choiceOf = choiceMaker(catalogue, lists);
  const keptBy = new Map<number, Published[]>();
  for (const pair of kept) addToList(keptBy, pair.person, pair);
  const people = roster.people.map((answer, person): PersonInput => {
    const own = traitsOf(answers, answer, settings);
    if (lists && own.units === undefined) own.places ??= lists.countOf(answer);
    const held = answer.rows.length === 0 ? keptNeed(keptBy.get(person) ?? [], own.places) : undefined;
    return {
      name: roster.label(person),
      id: answer.key,
      choices: openPicks(answer).map(choiceOf),
      traits: columns.traitsOf(person),
      ...own,
      ...held,
    };
  });
  const named = (pairs: Pair[]): PlaceInput[] =>
    pairs.map(({ person, option, slots, units }) => ({ person: roster.label(person), option, slots, units }));
  const held = withOpenSessions(kept, options, roster, settings);
  const pinned = withOpenSessions(fixed, options, roster, settings);
  const { goal, seed, spread, placeEveryone, mayCancel, share, searchSeconds } = settings;
  const input = {
    people,
    options,
    groups: limits?.groups,
    fixed: named([
      ...stillKept(held, pinned, forbidden, options, (person) => people[person].units ?? people[person].places ?? 1),
      ...pinned,
    ]),
    forbidden: named(forbidden.filter(({ option }) => open.has(option))),
    revise: settings.revise ? named(published ?? []) : undefined,
    mix: columns.mix,
    together: columns.together,
    goal,
    seed,
    spread,
    placeEveryone,
    mayCancel,
    share,
  };
  const asked = (settings.why ?? []).map((name) => roster.named(name, "--why"));
  const closedChoices: AllocateProblem["closedChoices"] = new Map();
  roster.people.forEach(({ picks }, person) => {
    for (const pick of picks)
      if (!open.has(catalogue.list[pick.option])) addToList(closedChoices, person, choiceOf(pick));
  });

  return {
    ...toAllocation(input, scoresOf(answers, roster.people, openPicks)),
    input,
    offered: all(),
    unreturned: columns.unreturned,
    published: published && named(published),
    searchSeconds: searchSeconds === undefined ? undefined : Number(searchSeconds),

    absent: roster.absent,
    unknownChoices: new Set(
      [...people.keys()].filter((k) => roster.people[k].rows.length === 0 && !roster.absent.has(k)),
    ),
    keptRanks: keptRanksOf(held, roster, options),
    closedChoices,
    areCosts: answers.plan.marks === "costs",
    asked,
    listsPlaces: settings.listsAll ?? asked.length === 0,
    flagHint: settings.mayCancel
      ? "--close drops an option."
      : "--close drops an option, and --may-cancel drops those that cannot reach their minimum.",
    carried: carry(answers, roster),
  };
}

/** A stored result is checked before it is shown. */
export async function read(given: Source, flags: AllocateSettings): Promise<AllocateProblem> {
  const { source, settings, stored, start } = openProject(given, flags);
  if (settings.keep && settings.revise) refuseFlag("--revise", "expected this flag or --keep, found both");
  if (settings.missing && !settings.keep && !settings.revise)
    refuseFlag("--missing", "this flag goes with --revise or --keep");
  const problem = await TableReader.run(settings, isAnswersHeading, (reader) => readTables(reader, source));
  const fault = stored && checkStored(problem, stored);
  if (fault)
    throw new Ambiguity(
      `the result that this project stores does not hold: ${fault}`,
      [{ says: "solve it again", flags: { searchSeconds: String(settings.searchSeconds ?? SEARCH_SECONDS) } }],
      { file: given.name },
    );
  return { ...problem, stored, start };
}
