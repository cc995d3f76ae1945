// Finds which layout the choices have, from the columns that are not about the person.
import { fold } from "../../formats/tables/names.js";
import { REMARKS } from "../../formats/tables/vocabulary.js";
import type { Evidence } from "./evidence.js";
import { claimLists } from "./lists.js";
import { claimOneColumn } from "./one-column.js";
import { hasRankWord, rankAlone, rankInWords } from "./ranks.js";
import { HEADINGS } from "./vocabulary.js";

/** A grid has no more different words than this. */
const LONGEST_SCALE = 9;

/** Comments, classes, friends and the like, unless such a word is part of an option's name. */
function setAside(evidence: Evidence): void {
  const { draft, catalogue } = evidence;
  const isFact = (column: number): boolean =>
    !catalogue.known || evidence.holdsMarks(column) || !evidence.holdsOptions(column);
  const remarks = draft.headed(REMARKS).filter((column) => draft.isEmpty(column) || !evidence.isGridColumn(column));
  const facts = [...remarks, ...draft.headed(HEADINGS.aside, HEADINGS.trait).filter(isFact)];
  draft.claim(
    facts.filter((column) => !evidence.headsKnownOption(column)),
    "other",
  );
  const isAboutOthers = (column: number): boolean =>
    (draft.isEmpty(column) || !evidence.holdsMarks(column)) &&
    isFact(column) &&
    (HEADINGS.others.test(draft.wordsOf(column)) || evidence.holdsPeople(column));
  const others = draft.free.filter(isAboutOthers);
  const isRanked = (column: number): boolean =>
    !evidence.holdsPeople(column) &&
    !/friend|freund|\bami/.test(draft.wordsOf(column)) &&
    hasRankWord(draft.table.heading(column));
  // People may also be choosing a partner or a supervisor, if nothing else is there to choose.
  if (draft.has("choices") || draft.filled.some((column) => !others.includes(column)))
    draft.claim(
      others.filter((column) => !isRanked(column) && !evidence.headsKnownOption(column)),
      "other",
    );
}

/** The columns that hold choices already, or may yet. */
function openColumns({ draft }: Evidence): number[] {
  return draft.with("choices", "");
}

/** Where a form asks twice for a first choice, or twice about one option, each question is a slot's list, or only the first counts. */
function oneListOrSeveral(
  evidence: Evidence,
  columns: number[],
  keys: unknown[],
  topicOf: (column: number) => string,
): number[] {
  const { draft } = evidence;
  if (claimLists(evidence, columns, keys)) return columns;
  const twins = columns.filter(
    (column, k) => !draft.given.has(column) && topicOf(column) !== topicOf(columns[keys.indexOf(keys[k])]),
  );
  if (twins.length === 0) return columns;
  const later = columns.filter((column) => twins.some((twin) => topicOf(twin) === topicOf(column)));
  draft.doubt(`${draft.names(later)} ask the same again, and are not used`, { columns: later, menu: "lists" });
  draft.offer("lists", "The questions are", [
    { says: "one list", flags: { perSlot: undefined }, isChosen: true },
    { says: "a list per slot, with one place from each", flags: { perSlot: true }, isChosen: false },
  ]);
  return columns.filter((column) => !later.includes(column));
}

/** A reserve comes after the last rank, wherever it stands, and so does a column of choices that the user has added. */
function claimRanks(evidence: Evidence, all: number[], rankOf: (column: number) => number): void {
  const { draft } = evidence;
  const isReserve = (column: number): boolean =>
    HEADINGS.reserve.test(draft.wordsOf(column)) && draft.plan.columns[column].rank === undefined;
  const topicOf = (column: number): string =>
    fold(
      evidence.questionOf(column) ?? draft.table.heading(column).replace(/(?<=\d) ?[a-z]$|[._]\d$| ?\(\w\)$/i, ""),
    ).replace(/\d+\w*/g, "");
  const ranked = all.filter((column) => !isReserve(column));
  const ranks = ranked.map(rankOf);
  const own = new Set(ranks).size < ranks.length ? oneListOrSeveral(evidence, ranked, ranks, topicOf) : ranked;
  const shift = Number(ranks.includes(0));
  const isLater = (column: number): boolean =>
    draft.plan.columns[column].role === "choices" ||
    (isReserve(column) && (evidence.holdsOptions(column) || draft.isEmpty(column) || draft.sharesValues(column, own)));
  const later = openColumns(evidence).filter((column) => !own.includes(column) && isLater(column));
  const last = Math.max(0, ...own.map(rankOf)) + shift;
  for (const column of own) draft.claim([column], "choices", { rank: rankOf(column) + shift });
  later.forEach((column, k) => draft.claim([column], "choices", { rank: last + k + 1 }));
  draft.plan.layout = "columns";
}

function claimInOrder({ draft }: Evidence, columns: number[]): void {
  draft.plan.layout = "columns";
  columns.forEach((column, k) => draft.claim([column], "choices", { rank: draft.plan.columns[column].rank ?? k + 1 }));
}

/** Headings such as "1st choice". */
function tryRankHeadings(evidence: Evidence, texts: number[]): boolean {
  const { draft } = evidence;
  const rankOf = (column: number): number | undefined =>
    draft.plan.columns[column].rank ?? rankInWords(evidence.subjectOf(column));
  const headed = openColumns(evidence).filter(
    (column) => rankOf(column) !== undefined && !evidence.headsKnownOption(column),
  );
  const isSure = (column: number): boolean =>
    texts.includes(column) ||
    draft.plan.columns[column].rank !== undefined ||
    (hasRankWord(evidence.subjectOf(column)) && !evidence.ranksItsHeading(column));
  const isUnused = (column: number): boolean =>
    evidence.sample(column).length === 0 &&
    (headed.some(isSure) || rankAlone(evidence.subjectOf(column)) !== undefined);
  const ranked = headed.filter((column) => isSure(column) || isUnused(column));
  if (
    ranked.length === 0 ||
    (ranked.length === 1 && texts.length === 1 && texts[0] !== ranked[0] && !draft.given.has(ranked[0]))
  )
    return false;
  claimRanks(evidence, ranked, (column) => rankOf(column) as number);
  return true;
}

/** Headings such as "Club 1" and "Club 2". */
function trySeries(evidence: Evidence, texts: number[]): boolean {
  const { draft, catalogue } = evidence;
  const { table } = draft;
  const stem = (column: number): string => fold(table.heading(column)).replace(/ ?#?\d+\]?$/, "");
  const numberOf = (column: number): number =>
    Number(/(?<![\d:.-])(\d{1,3})\]?$|^\D+[:.-](\d{1,3})$/.exec(table.heading(column))?.slice(1).find(Boolean));
  const series = openColumns(evidence).filter(
    (column) => numberOf(column) >= 0 && texts.some((other) => numberOf(other) >= 0 && stem(other) === stem(column)),
  );
  if (series.length < 2) return false;
  const isKnown = (column: number): boolean =>
    draft.given.has(column) ||
    !/\p{L}/u.test(stem(column)) ||
    HEADINGS.option.test(draft.wordsOf(column).replace(/\d/g, " "));
  if (!catalogue.known && !series.every(isKnown))
    draft.doubt(`no heading says that ${draft.names(series)} hold choices, best first`, { columns: series });
  claimRanks(evidence, series, numberOf);
  return true;
}

function claimGrid(evidence: Evidence, all: number[]): void {
  const { draft } = evidence;
  const options = all.map((column) => fold(evidence.optionOf(column)));
  const isAsked = all.every((column) => evidence.questionOf(column));
  const columns = isAsked
    ? oneListOrSeveral(evidence, all, options, (column) => evidence.questionOf(column) ?? "")
    : all;
  const counts = columns.filter(
    (column) => !evidence.catalogue.known && !draft.given.has(column) && HEADINGS.count.test(draft.wordsOf(column)),
  );
  for (const column of columns) draft.claim([column], "choices", { option: evidence.optionOf(column) });
  if (counts.length > 0)
    draft.doubt(`${draft.names(counts)} may be an option, or how many places each person needs`, { columns: counts });
  if (!draft.has("places")) draft.claim(counts.slice(0, 1), "places", { option: undefined });
  draft.plan.layout = "grid";
}

/** The columns of a grid: those of marks, and those that hold a few words of their own over and over. */
function gridColumns(evidence: Evidence, texts: number[]): number[] {
  const { draft, catalogue } = evidence;
  const open = openColumns(evidence);
  const marked = open.filter((column) => evidence.isGridColumn(column));
  const isHeadedByOption = (column: number): boolean =>
    catalogue.known ? catalogue.find(evidence.optionOf(column)) !== undefined && !texts.includes(column) : true;
  const worded = open.filter(
    (column) =>
      isHeadedByOption(column) &&
      !marked.includes(column) &&
      (catalogue.known ||
        (texts.includes(column) &&
          draft.sharesValues(
            column,
            open.filter((other) => other !== column),
          ))),
  );
  // Nobody makes one choice twice, but many give two options one grade.
  const comesTwice = draft.table.rows.slice(0, 200).some(({ cells }) => {
    const own = worded.flatMap((column) => cells[column] || []);
    return new Set(own).size < own.length;
  });
  const wordCount = new Set(worded.flatMap((column) => evidence.sample(column))).size;
  const isScale =
    catalogue.known || comesTwice || marked.length > 1 || worded.some((column) => evidence.questionOf(column));
  const grid = [...marked, ...(isScale && wordCount <= LONGEST_SCALE ? worded : [])];
  const questions = new Set(grid.flatMap((column) => evidence.questionOf(column) ?? []));
  // Beside the parts of a question, or beside plain names, a whole question is no option.
  const isQuestion = (column: number): boolean => draft.table.heading(column).endsWith("?");
  const belongs = (column: number): boolean => {
    if (catalogue.known || questions.size === 0)
      return grid.includes(column) && (!isQuestion(column) || grid.every(isQuestion));
    return questions.has(evidence.questionOf(column) as string);
  };
  return open.filter((column) => belongs(column) || (grid.length > 0 && draft.given.has(column)));
}

/** Columns of marks are a grid, unless they rank the option that another column names. */
function isGrid(evidence: Evidence, grid: number[], texts: number[]): boolean {
  const { draft, catalogue, repeats } = evidence;
  const isRank = (column: number): boolean =>
    [HEADINGS.rank, HEADINGS.perhapsRank, /^(bid|score)$/].some((pattern) => pattern.test(draft.wordsOf(column)));
  const hasRanks = draft.has("rank") || grid.some(isRank);
  const hasNames = texts.some((column) => !grid.includes(column));
  if (grid.length === 0 || (hasNames && grid.length < 2)) return false;
  return catalogue.known || !((hasNames && (repeats || hasRanks)) || (hasRanks && repeats));
}

/** The columns that could hold the choices where no heading names a rank, the likeliest kind alone. */
function likelyColumns(evidence: Evidence, texts: number[]): number[] {
  const { draft, catalogue, repeats } = evidence;
  // Beside another column of names, "Preference" grades the option of its row.
  const isOnlyNames = (column: number): boolean =>
    texts.includes(column) && (texts.length === 1 || catalogue.known || new Set(evidence.sample(column)).size > 3);
  const mayName = (column: number): boolean =>
    !HEADINGS.perhapsRank.test(draft.wordsOf(column)) || isOnlyNames(column) || !repeats;
  const headed = draft.headed(HEADINGS.option).filter(mayName);
  const titles = draft.headed(HEADINGS.submission).filter(mayName);
  const inWords = (columns: number[]): number[] => columns.filter((column) => texts.includes(column));
  const unheaded =
    texts.length > 1 && texts.slice(1).every((column) => draft.table.heading(column) === "") ? texts : [];
  const groups = catalogue.known
    ? [
        inWords(titles).slice(-1),
        unheaded,
        texts.filter((column) => !evidence.holdsMarks(column)),
        inWords(headed),
        texts,
        headed,
      ]
    : [unheaded, inWords(headed), headed, inWords(titles), titles, texts.filter(mayName), texts];
  const likely = [...groups, draft.filled].find(({ length }) => length > 0) ?? [];
  return repeats && !catalogue.known && likely === unheaded ? likely.slice(-1) : likely;
}

/** Several columns of lists are a list per slot, and several of single options are ranks. */
function claimColumns(evidence: Evidence, columns: number[]): void {
  const { draft } = evidence;
  const { layout } = draft.plan;
  const holdsLists = (column: number): boolean => draft.shareOf(column, (cell) => cell.includes(";")) > 0.5;
  if (layout === "columns") return claimInOrder(evidence, columns);
  if (columns.length === 1) return claimOneColumn(evidence, columns[0]);
  if (layout === "" && !columns.every(holdsLists)) return claimInOrder(evidence, columns);
  const lists = oneListOrSeveral(
    evidence,
    columns,
    columns.map(() => 0),
    String,
  );
  for (const column of lists) claimOneColumn(evidence, column);
}

/** `flagged` are the columns of `--choices`, which are then the only ones. */
export function findLayout(evidence: Evidence, flagged: number[]): void {
  const { draft, catalogue } = evidence;
  const { plan, table } = draft;
  const mayBe = (layout: string): boolean => plan.layout === "" || plan.layout === layout;
  const given = draft.with("choices");
  setAside(evidence);
  if (flagged.length > 0) {
    const areOptions = flagged.every(
      (column) => evidence.isGridColumn(column) && !rankAlone(evidence.subjectOf(column)),
    );
    return plan.layout === "grid" || (areOptions && mayBe("grid"))
      ? claimGrid(evidence, flagged)
      : claimColumns(evidence, flagged);
  }
  const texts = openColumns(evidence).filter((column) => evidence.holdsOptions(column));
  if (mayBe("columns") && tryRankHeadings(evidence, texts)) return;
  const grid = mayBe("grid") ? gridColumns(evidence, texts) : [];
  if (plan.layout === "grid" || isGrid(evidence, grid, texts)) {
    const isSaid = plan.layout === "grid";
    const columns = grid.length > 0 ? grid : openColumns(evidence).filter((column) => !draft.isEmpty(column));
    const added = columns.filter((column) => !given.includes(column));
    const isUnsure = given.length > 1 ? !catalogue.known : !table.header && !isSaid;
    if (isUnsure && added.length > 0) draft.doubt(`${draft.names(added)} may be no options`, { columns: added });
    return claimGrid(evidence, columns);
  }
  if (mayBe("columns") && trySeries(evidence, texts)) return;
  const isWhole = given.length > 0 && (table.header !== undefined || given.length > 1 || !mayBe("columns"));
  const likely = plan.layout === "columns" && texts.length > 0 ? texts : likelyColumns(evidence, texts);
  const columns = isWhole ? given : [...new Set([...likely, ...given])].sort((a, b) => a - b);
  if (columns.length === 0) draft.need("choices");
  const agrees = catalogue.known && columns.every((column) => texts.includes(column));
  const isSaid = isWhole || plan.layout === "columns";
  const sharesOptions = (column: number): boolean =>
    draft.sharesValues(
      column,
      columns.filter((other) => other !== column),
      0.25,
    );
  const isPlain =
    columns.length === 1
      ? agrees || table.header
      : !table.heading(columns[1]) && (agrees || columns.every(sharesOptions));
  claimColumns(evidence, columns);
  if (!isSaid && !isPlain && !plan.columns.some(({ list }) => list))
    draft.doubt(`no heading says that the choices are in ${draft.names(draft.with("choices"))}`, {
      columns: draft.with("choices"),
    });
}
