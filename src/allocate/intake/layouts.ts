// Finds which layout the choices have, from the columns that are not about the person.
import { quote } from "../../core/errors.js";
import { listed } from "../../core/words.js";
import type { Reading } from "../../formats/tables/ambiguity.js";
import type { Draft } from "../../formats/tables/draft.js";
import { fold } from "../../formats/tables/names.js";
import { IDENTIFIER, REMARKS } from "../../formats/tables/vocabulary.js";
import type { Evidence } from "./evidence.js";
import { claimLists } from "./lists.js";
import { claimOneColumn } from "./one-column.js";
import { hasRankWord, rankAlone, rankInWords } from "./ranks.js";
import { HEADINGS } from "./vocabulary.js";

/** A grid has no more different words than this. */
const LONGEST_SCALE = 9;

export class LayoutFinder {
  private readonly draft: Draft;
  /** The columns that are known to hold choices already. */
  private readonly forced: number[];

  constructor(private readonly evidence: Evidence) {
    this.draft = evidence.draft;
    this.forced = this.draft.with("choices");
  }

  private get open(): number[] {
    return [...this.forced, ...this.draft.free].sort((a, b) => a - b);
  }

  /** `flagged` are the columns of `--choices`, which are then the only ones. */
  find(flagged: number[]): void {
    const wanted = this.draft.plan.layout;
    if (flagged.length > 0) return this.fromFlags(flagged, wanted);
    this.setAside();
    const texts = this.open.filter((column) => this.evidence.holdsOptions(column));
    const mayBe = (layout: string): boolean => wanted === "" || wanted === layout;
    if (mayBe("columns") && this.tryRankHeadings(texts)) return;
    if (mayBe("grid") && this.tryGrid(texts, wanted === "grid")) return;
    if (mayBe("columns") && this.trySeries(texts, wanted === "columns")) return;
    if (this.forced.length > 0) return this.fromFlags(this.forced, wanted);
    if (mayBe("grid")) this.refuseUnknownWords();
    claimOneColumn(this.evidence, this.choiceColumn(texts));
  }

  private fromFlags(flagged: number[], wanted: string): void {
    const { draft, evidence } = this;
    const isGrid = flagged.every((column) => evidence.isGridColumn(column) && !rankAlone(evidence.subjectOf(column)));
    const layout = wanted || (isGrid && "grid") || (flagged.length > 1 ? "columns" : "");
    if (layout === "grid") return this.grid(flagged);
    if (layout !== "columns") return claimOneColumn(evidence, flagged[0]);
    draft.plan.layout = "columns";
    flagged.forEach((column, k) =>
      draft.claim([column], "choices", { rank: draft.plan.columns[column].rank ?? k + 1 }),
    );
  }

  /** Comments, classes, friends and the like, unless such a word is part of an option's name. */
  private setAside(): void {
    const { draft, evidence } = this;
    const { catalogue } = evidence;
    const remarks = draft
      .headed(REMARKS)
      .filter((column) => evidence.sample(column).length === 0 || !evidence.isGridColumn(column));
    const isFact = (column: number): boolean =>
      !catalogue.known || evidence.holdsMarks(column) || !evidence.holdsOptions(column);
    const facts = draft.headed(HEADINGS.aside).filter(isFact);
    const isAboutOthers = (column: number): boolean =>
      !evidence.holdsMarks(column) &&
      isFact(column) &&
      (HEADINGS.others.test(draft.wordsOf(column)) || evidence.holdsPeople(column));
    const others = draft.free.filter(
      (column) => isAboutOthers(column) || (draft.isEmpty(column) && HEADINGS.others.test(draft.wordsOf(column))),
    );
    // People may also be choosing a partner or a supervisor, if nothing else is there to choose.
    const isChoosingOthers = !this.open.some(
      (column) => !others.includes(column) && ![...remarks, ...facts].includes(column) && !draft.isEmpty(column),
    );
    const isRanked = (column: number): boolean =>
      !evidence.holdsPeople(column) &&
      !/friend|freund|\bami/.test(draft.wordsOf(column)) &&
      hasRankWord(draft.table.heading(column));
    const aside = isChoosingOthers ? [] : others.filter((column) => !isRanked(column));

    draft.claim(
      [...remarks, ...facts, ...aside].filter((column) => !evidence.headsKnownOption(column)),
      "other",
    );
  }

  /** Headings such as "1st choice". */
  private tryRankHeadings(texts: number[]): boolean {
    const { evidence, draft } = this;
    const rankOf = (column: number): number | undefined =>
      draft.plan.columns[column].rank ?? rankInWords(evidence.subjectOf(column));
    const candidates = this.open.filter((column) => rankOf(column) !== undefined && !evidence.headsKnownOption(column));
    const isSure = (column: number): boolean =>
      texts.includes(column) ||
      draft.plan.columns[column].rank !== undefined ||
      (hasRankWord(evidence.subjectOf(column)) && !evidence.ranksItsHeading(column));
    const sure = candidates.filter(isSure);
    const ranked = candidates.filter(
      (column) =>
        sure.includes(column) ||
        (evidence.sample(column).length === 0 && (sure.length > 0 || rankAlone(evidence.subjectOf(column)))),
    );
    if (ranked.length === 0 || (ranked.length === 1 && texts.length === 1 && texts[0] !== ranked[0])) return false;
    this.rankColumns(
      ranked,
      ranked.map((column) => rankOf(column) as number),
      texts,
    );
    return true;
  }

  /** Columns of marks are a grid, unless they rank the option that another column names. */
  private tryGrid(texts: number[], insisted: boolean): boolean {
    const { evidence, draft } = this;
    const grid = this.open.filter((column) => evidence.isGridColumn(column));
    const isRank = (column: number): boolean =>
      [HEADINGS.rank, HEADINGS.perhapsRank, /^(bid|score)$/].some((pattern) => pattern.test(draft.wordsOf(column)));
    const hasRankHeading = draft.has("rank") || grid.some(isRank);
    const words = texts.filter((column) => !grid.includes(column));
    const ranksRows = evidence.catalogue.known
      ? words.length > 0 && grid.length < 2
      : (words.length > 0 && (grid.length < 2 || evidence.repeats || hasRankHeading)) ||
        (hasRankHeading && evidence.repeats);
    if (!insisted && (grid.length === 0 || ranksRows)) return false;
    this.grid(this.withStrays(grid));
    return true;
  }

  /** Headings such as "Club 1" and "Club 2", or choices that run on into columns without a heading. */
  private trySeries(texts: number[], insisted: boolean): boolean {
    const { table } = this.draft;
    const stem = (column: number): string => fold(table.heading(column)).replace(/ ?#?\d+\]?$/, "");
    const number = (column: number): number =>
      Number(/(?<![\d:.-])(\d{1,3})\]?$|^\D+[:.-](\d{1,3})$/.exec(table.heading(column))?.slice(1).find(Boolean));
    const series = this.open.filter(
      (column) => number(column) >= 0 && texts.some((other) => number(other) >= 0 && stem(other) === stem(column)),
    );
    const filled = this.open.filter((column) => !this.draft.isEmpty(column));
    const plain = table.header || texts.length > 0 || this.evidence.repeats ? texts : filled;
    if (series.length > 1) this.rankColumns(series, series.map(number), texts);
    else if (
      plain.length > 1
        ? insisted || plain.slice(1).every((column) => table.heading(column) === "")
        : insisted && plain.length > 0
    )
      this.fromFlags([...new Set([...plain, ...this.forced])], "columns");
    else return false;
    return true;
  }

  /** Columns that are headed by options and hold a few words over and over are a grid, whose words have an order that only the user knows. */
  private refuseUnknownWords(): void {
    const { evidence, draft } = this;
    const { catalogue } = evidence;
    const isHeadedByOption = (column: number): boolean =>
      catalogue.known
        ? catalogue.find(evidence.optionOf(column)) !== undefined
        : evidence.questionOf(column) !== undefined;
    const columns = this.open.filter(isHeadedByOption);
    const words = [...new Set(columns.flatMap((column) => evidence.sample(column)))];
    if (columns.length > 1 && words.length > 0 && words.length <= LONGEST_SCALE)
      draft.table.fail(
        `the grid holds ${listed(words, quote)}, whose order is not known. List those that count, best first, as in --scale 'Very keen; Somewhat keen; Not keen'. If they are options, name their columns with --choices`,
        draft.sample(columns[0])[0],
        columns[0],
      );
  }

  private choiceColumn(texts: number[]): number {
    const { draft } = this;
    const [headed, submissions] = [HEADINGS.option, HEADINGS.submission].map((pattern) =>
      draft
        .headed(pattern)
        .filter(
          (column) =>
            !HEADINGS.perhapsRank.test(draft.wordsOf(column)) || texts.includes(column) || !this.evidence.repeats,
        ),
    );
    const inWords = (columns: number[]): number[] => columns.filter((column) => texts.includes(column));
    const byEvidence = this.evidence.catalogue.known
      ? [
          inWords(submissions).slice(-1),
          texts.filter((column) => !this.evidence.holdsMarks(column)),
          inWords(headed),
          texts,
          headed,
        ]
      : [inWords(headed), headed, inWords(submissions), submissions, texts];
    const likely =
      byEvidence.find((columns) => columns.length > 0) ?? draft.free.filter((column) => !draft.isEmpty(column));
    if (likely.length === 0) draft.table.fail("expected a column of choices, found none; name it with --choices");
    if (likely.length === 1) return likely[0];
    const flagsOf = (columns: number[]): { choices: string[] } => ({
      choices: columns.map((column) => draft.address(column)),
    });
    const readings = [
      { says: "each as one rank, best first", flags: { ...flagsOf(likely), layout: "columns" } },
      ...likely
        .slice(0, 4)
        .map((column) => ({ says: `only ${draft.table.columnName(column)}`, flags: flagsOf([column]) })),
    ];
    return draft.ask(
      `${draft.names(likely)} might each hold the choices (for a grid of words, give their order with --scale)`,
      readings,
      draft.table.header,
      likely[1],
    );
  }

  /** Two questions that each ask for a first choice are lists per slot, or two allocations. */
  private settleLists(columns: number[], ranks: number[]): void {
    const { draft } = this;
    if (new Set(ranks).size < ranks.length && claimLists(this.evidence, columns, ranks)) return;
    const question = (column: number): string =>
      fold(
        this.evidence.questionOf(column) ??
          draft.table.heading(column).replace(/(?<=\d) ?[a-z]$|[._]\d$| ?\(\w\)$/i, ""),
      );
    const twin = columns.findIndex(
      (column, k) => !draft.given.has(column) && question(column) !== question(columns[ranks.indexOf(ranks[k])]),
    );
    if (twin < 0) return;
    const pair = [columns[ranks.indexOf(ranks[twin])], columns[twin]];
    const topic = (column: number): string => question(column).replace(/\d+\w*/g, "");
    const readings = pair.map((one) => {
      const own = columns
        .filter((column) => topic(column) === topic(one))
        .sort((a, b) => ranks[columns.indexOf(a)] - ranks[columns.indexOf(b)]);
      return { says: `only ${draft.names(own)}`, flags: { choices: own.map((column) => draft.address(column)) } };
    });
    draft.ask(
      `${draft.names(pair)} both hold choice ${ranks[twin]}`,
      [...readings, ...this.perSlot()],
      draft.table.header,
      pair[1],
    );
  }

  private perSlot(): Reading[] {
    return this.evidence.isPerSlot
      ? []
      : [{ says: "as a list per slot, with one place from each", flags: { perSlot: true } }];
  }

  /** A reserve comes after the last rank, wherever it stands. */
  private rankColumns(columns: number[], ranks: number[], texts: number[]): void {
    const { draft, evidence } = this;
    const isReserve = (column: number): boolean =>
      HEADINGS.reserve.test(draft.wordsOf(column)) && draft.plan.columns[column].rank === undefined;
    const isOwn = columns.map((column) => !isReserve(column));
    const [own, ownRanks] = [columns, ranks].map((list) => list.filter((_, k) => isOwn[k]));
    this.settleLists(own, ownRanks);
    const shift = Number(ownRanks.includes(0));
    own.forEach((column, k) => draft.claim([column], "choices", { rank: ownRanks[k] + shift }));
    const later = this.open.filter(
      (column) =>
        !own.includes(column) &&
        (this.forced.includes(column) ||
          (isReserve(column) &&
            (texts.includes(column) || draft.isEmpty(column) || evidence.sharesValues(column, own)))),
    );
    const last = Math.max(0, ...ownRanks) + shift;
    later.forEach((column, k) => draft.claim([column], "choices", { rank: last + k + 1 }));
    const isStray = (column: number): boolean =>
      evidence.catalogue.known
        ? !evidence.holdsMarks(column)
        : hasRankWord(draft.table.heading(column)) || draft.table.heading(column) === "";
    const left = texts.find(
      (column) => draft.free.includes(column) && isStray(column) && !IDENTIFIER.test(draft.wordsOf(column)),
    );
    if (left !== undefined)
      draft.askRole(
        left,
        [`choice ${last + later.length + 1}`],
        `${draft.names([left])} holds options too, but its heading names no rank`,
      );
    draft.plan.layout = "columns";
  }

  /** A heading among the options that names none of them is a slip, and must not pass as an extra column. */
  private withStrays(grid: number[]): number[] {
    const { evidence } = this;
    const { catalogue } = evidence;
    const questions = new Set(grid.map((column) => evidence.questionOf(column)));
    const isAsked = (column: number): boolean =>
      evidence.questionOf(column) !== undefined && questions.has(evidence.questionOf(column));
    if (!catalogue.known && grid.some(isAsked))
      return this.open.filter((column) => isAsked(column) || this.forced.includes(column));
    const isNear = (column: number): boolean =>
      evidence.questionOf(column) === undefined &&
      ((column > grid[0] && column < grid[grid.length - 1]) ||
        (catalogue.list.length > grid.length && questions.has(undefined)));
    const isStray = (column: number): boolean => {
      if (evidence.sample(column).length === 0) return false;
      if (evidence.holdsMarks(column)) return isNear(column);
      return catalogue.known
        ? catalogue.find(evidence.optionOf(column)) !== undefined
        : evidence.sharesValues(column, grid);
    };
    return this.open.filter(
      (column) => grid.includes(column) || this.forced.includes(column) || isAsked(column) || isStray(column),
    );
  }

  private grid(columns: number[]): void {
    const { draft, evidence } = this;
    if (columns.length === 0) draft.table.fail("expected a column per option, found none; name them with --choices");
    const options = columns.map((column) => fold(evidence.optionOf(column)));
    const twin = options.findIndex((option, k) => options.indexOf(option) < k);
    const isPerSlot = columns.every((column) => evidence.questionOf(column)) && claimLists(evidence, columns, options);
    if (twin >= 0 && !isPerSlot) {
      const pair = [columns[options.indexOf(options[twin])], columns[twin]];
      const readings = pair.map((one) => {
        const isSameQuestion = evidence.questionOf(pair[0]) === evidence.questionOf(pair[1]);
        const own = columns.filter((column) =>
          isSameQuestion
            ? column === one || !pair.includes(column)
            : evidence.questionOf(column) === evidence.questionOf(one),
        );
        return { says: `only ${draft.names(own)}`, flags: { choices: own.map((column) => draft.address(column)) } };
      });
      draft.ask(
        `${draft.names(pair)} are about the same option`,
        [...readings, ...this.perSlot()],
        draft.table.header,
        pair[1],
      );
    }
    for (const column of columns) draft.claim([column], "choices", { option: evidence.optionOf(column) });
    draft.plan.layout = "grid";
  }
}
