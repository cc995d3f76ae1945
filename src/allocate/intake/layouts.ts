import { listed } from "../../core/words.js";
import type { Settings } from "../../formats/settings.js";
import { type Row, type Table, fold } from "../../formats/tables/table.js";
import type { Catalogue } from "./catalogue.js";
import type { Columns } from "./columns.js";
import { type Pick, isMark, readMark } from "./marks.js";
import { HEADINGS, NOTHING, rankInWords, subject } from "./vocabulary.js";

type Kind = "columns" | "list" | "rows" | "grid";

export interface Layout {
  kind: Kind;
  /** In words, for the user. */
  about: string;
  /** Whether the ranks come from marks in cells, which may yet be scores or ticks. */
  marked: boolean;
  picks: (row: Row) => Pick[];
}

const mostly = <T>(items: T[], test: (item: T) => unknown): boolean =>
  items.length > 0 && items.filter(test).length * 2 >= items.length;

/** Recognises which of the four layouts a table has, from the columns that are not about the person. */
export class LayoutFinder {
  private readonly table: Table;
  private readonly samples = new Map<number, string[]>();

  /** `repeats` is whether someone has several rows. */
  constructor(
    private readonly columns: Columns,
    private readonly catalogue: Catalogue,
    private readonly settings: Settings,
    private readonly repeats: boolean,
  ) {
    this.table = columns.table;
  }

  private sample(column: number): string[] {
    if (!this.samples.has(column))
      this.samples.set(
        column,
        this.table
          .values(column)
          .filter((cell) => !NOTHING.test(cell))
          .slice(0, 200),
      );
    return this.samples.get(column) as string[];
  }

  private holdsOptions(column: number): boolean {
    const { catalogue } = this;
    return mostly(this.sample(column), (cell) =>
      catalogue.known
        ? catalogue.tryList(cell) || cell.split(/[;,]/).some((piece) => catalogue.find(piece) !== undefined)
        : !isMark(cell),
    );
  }

  private holdsMarks(column: number): boolean {
    return this.sample(column).length === 0 || mostly(this.sample(column), isMark);
  }

  private optionHeading(column: number): string {
    const heading = this.table.heading(column);
    return this.catalogue.find(heading) !== undefined ? heading : subject(heading);
  }

  private names(columns: number[]): string {
    return listed(columns, (column) => this.table.columnName(column), 3);
  }

  private ambiguous(cause: string, column?: number): never {
    return this.table.fail(
      `${cause}; name the columns that hold choices with --choices, and if need be the layout with --layout`,
      this.table.header,
      column,
    );
  }

  private isGridColumn(column: number): boolean {
    const { catalogue, table } = this;
    return (
      table.heading(column) !== "" &&
      this.holdsMarks(column) &&
      (!catalogue.known || catalogue.find(this.optionHeading(column)) !== undefined)
    );
  }

  private headsKnownOption(column: number): boolean {
    return this.catalogue.known && this.isGridColumn(column);
  }

  find(flagged: number[]): Layout {
    const wanted = this.settings.layout as Kind | undefined;
    if (flagged.length > 0) return this.fromFlags(flagged, wanted);
    this.setAside();
    const texts = this.columns.free.filter((column) => this.holdsOptions(column));
    const mayBe = (kind: Kind): boolean => (wanted ?? kind) === kind;
    return (
      (mayBe("columns") ? this.tryRankHeadings(texts) : undefined) ??
      (mayBe("grid") ? this.tryGrid(texts, wanted === "grid") : undefined) ??
      (mayBe("columns") ? this.trySeries(texts, wanted === "columns") : undefined) ??
      this.oneColumn(this.choiceColumn(texts), wanted)
    );
  }

  private fromFlags(flagged: number[], wanted: Kind | undefined): Layout {
    const isGrid = flagged.every((column) => this.isGridColumn(column) && !rankInWords(this.table.heading(column)));
    const kind = wanted ?? (isGrid ? "grid" : flagged.length > 1 ? "columns" : undefined);
    if (kind === "grid") return this.grid(flagged);
    return kind === "columns" ? this.byColumns(flagged) : this.oneColumn(flagged[0], kind);
  }

  /** Comments, classes and the like, unless such a word is part of an option's name. */
  private setAside(): void {
    const { columns, catalogue } = this;
    const remarks = columns
      .headed(HEADINGS.remarks)
      .filter((column) => this.sample(column).length === 0 || !this.isGridColumn(column));
    const facts = columns
      .headed(HEADINGS.aside)
      .filter((column) => !catalogue.known || this.holdsMarks(column) || !this.holdsOptions(column));
    columns.claim(
      [...remarks, ...facts].filter((column) => !this.headsKnownOption(column)),
      "other",
    );
  }

  /** Headings such as "1st choice". */
  private tryRankHeadings(texts: number[]): Layout | undefined {
    const headingOf = (column: number): string => subject(this.table.heading(column));
    const fits = (column: number): boolean =>
      /choice|pref|rank|pick|wish|wahl|wunsch|choix|keuze/i.test(headingOf(column)) ||
      texts.includes(column) ||
      this.sample(column).length === 0;
    const ranked = this.columns.free.filter(
      (column) => rankInWords(headingOf(column)) !== undefined && !this.headsKnownOption(column) && fits(column),
    );
    if (ranked.length === 0 || (ranked.length === 1 && texts.length === 1 && texts[0] !== ranked[0])) return undefined;
    return this.rankColumns(
      ranked,
      ranked.map((column) => rankInWords(headingOf(column)) as number),
      texts,
    );
  }

  /** Columns of marks are a grid, unless they rank the option that another column names. */
  private tryGrid(texts: number[], insisted: boolean): Layout | undefined {
    const grid = this.columns.free.filter((column) => this.isGridColumn(column));
    const hasRankHeading = grid.some((column) => HEADINGS.rank.test(fold(this.table.heading(column))));
    const ranksRows =
      texts.length > 0 && (grid.length < 2 || (!this.catalogue.known && (this.repeats || hasRankHeading)));
    return insisted || (grid.length > 0 && !ranksRows) ? this.grid(this.withStrays(grid)) : undefined;
  }

  /** Headings such as "Club 1" and "Club 2", or choices that run on into columns without a heading. */
  private trySeries(texts: number[], insisted: boolean): Layout | undefined {
    const { table } = this;
    const stem = (column: number): string => fold(table.heading(column)).replace(/ ?#?\d+\]?$/, "");
    const number = (column: number): number => Number(/(?<!\d)(\d{1,3})\]?$/.exec(table.heading(column))?.[1]);
    const series = this.columns.free.filter(
      (column) => number(column) > 0 && texts.some((other) => number(other) > 0 && stem(other) === stem(column)),
    );
    if (series.length > 1) return this.rankColumns(series, series.map(number), texts);
    const runsOn = texts.length > 1 && texts.slice(1).every((column) => table.heading(column) === "");
    return runsOn || (insisted && texts.length > 0) ? this.byColumns(texts) : undefined;
  }

  private choiceColumn(texts: number[]): number {
    const headed = this.columns.headed(HEADINGS.option);
    const byEvidence = this.catalogue.known
      ? [texts, headed]
      : [headed.filter((column) => texts.includes(column)), headed, texts];
    const likely = byEvidence.find((columns) => columns.length > 0) ?? this.columns.free;
    if (likely.length === 0) this.ambiguous("expected a column of choices, found none");
    return likely.length === 1
      ? likely[0]
      : this.ambiguous(`${this.names(likely)} might each hold the choices`, likely[1]);
  }

  private rankColumns(columns: number[], ranks: number[], texts: number[]): Layout {
    const { table } = this;
    const question = (column: number): string =>
      fold(table.heading(column)).replace(/\[.*\]$| ?[a-z]$|[._]\d$|\(\w\)/, "");
    const twin = columns.findIndex(
      (column, k) => ranks.indexOf(ranks[k]) < k && question(column) !== question(columns[ranks.indexOf(ranks[k])]),
    );
    if (twin >= 0)
      this.ambiguous(
        `${this.names([columns[ranks.indexOf(ranks[twin])], columns[twin]])} both seem to hold choice ${ranks[twin]}`,
        columns[twin],
      );
    const left = texts.find(
      (column) =>
        !columns.includes(column) &&
        (this.catalogue.known ? !this.holdsMarks(column) : /choice|reserve|backup|^$/i.test(table.heading(column))),
    );
    if (left !== undefined)
      this.ambiguous(
        `${this.names([left])} holds options too, but its heading names no rank; leave it out with --ignore, or else`,
        left,
      );
    return this.byColumns(
      columns,
      ranks.map((rank) => rank + Number(ranks.includes(0))),
    );
  }

  /** A heading among the options that names none of them is a slip, and must not pass as an extra column. */
  private withStrays(grid: number[]): number[] {
    const question = (column: number): string | undefined => /^[^[]*\[/.exec(this.table.heading(column))?.[0];
    const [questions, unused] = [new Set(grid.map(question)), this.catalogue.list.length > grid.length];
    if (!this.catalogue.known && questions.size > 1 && grid.some(question)) return grid.filter(question);
    const isNear = (column: number): boolean =>
      question(column)
        ? questions.has(question(column))
        : (column > grid[0] && column < grid[grid.length - 1]) || (unused && questions.has(undefined));
    return this.columns.free.filter(
      (column) =>
        grid.includes(column) || (this.holdsMarks(column) && this.sample(column).length > 0 && isNear(column)),
    );
  }

  private grid(columns: number[]): Layout {
    const { table } = this;
    if (columns.length === 0) this.ambiguous("expected a column per option, found none");
    const options = this.columns
      .claim(columns, "choices")
      .map((column) =>
        this.catalogue.option(
          this.optionHeading(column),
          table,
          table.header,
          column,
          "; if the column is no option, leave it out with --ignore",
        ),
      );
    return {
      kind: "grid",
      about: `a grid with a column per option (${this.names(columns)})`,
      marked: true,
      picks: (row) => columns.flatMap((column, k) => readMark(table, row, column, options[k])),
    };
  }

  private byColumns(columns: number[], ranks = columns.map((_, k) => k + 1)): Layout {
    const { table, catalogue } = this;
    const alone = new Set(
      catalogue.known ? [] : columns.flatMap((column) => [...new Set(table.values(column))].map(fold)),
    );
    this.columns.claim(columns, "choices");
    // Without the names, a comma parts two options only if each also stands alone somewhere.
    const split = (cell: string): string[] =>
      cell.split(cell.includes(",") && cell.split(",").every((piece) => alone.has(fold(piece))) ? /[,;]/ : ";");
    const picks = (row: Row): Pick[] =>
      columns.flatMap((column, k) =>
        catalogue
          .listIn(table, row, column, split)
          .flat()
          .map((option): Pick => ({ option, rank: ranks[k], row, column, form: "words" })),
      );
    return { kind: "columns", about: `a column per rank (${this.names(columns)})`, marked: false, picks };
  }

  private rankColumn(): number | undefined {
    const { columns } = this;
    const numeric = (list: number[]): number | undefined =>
      list.find((column) => this.sample(column).length > 0 && this.holdsMarks(column));
    const named = columns.headed(HEADINGS.rank)[0] ?? numeric(columns.headed(HEADINGS.score));
    return (
      named ??
      numeric(
        columns
          .headed(HEADINGS.perhapsRank)
          .filter((column) => this.repeats || !HEADINGS.priority.test(fold(this.table.heading(column)))),
      ) ??
      (this.repeats ? numeric(columns.free) : undefined)
    );
  }

  private oneColumn(column: number, wanted: Kind | undefined): Layout {
    const { table, catalogue } = this;
    this.columns.claim([column], "choices");
    const cells = table.values(column);
    const separator = catalogue.known
      ? undefined
      : [";", "\n", "|", ">", ","].find((each) => cells.some((cell) => cell.includes(each)));
    const holdsLists = catalogue.known
      ? cells.some((cell) => catalogue.tryList(cell)?.flat().length !== 1 && /[;,|>\n=/]/.test(cell))
      : separator !== undefined && (separator !== "," || !this.repeats || this.rankColumn() === undefined);
    if (
      wanted === "list" ||
      (wanted !== "rows" && (holdsLists || (!this.repeats && this.rankColumn() === undefined)))
    ) {
      const split = (cell: string): string[] => (separator ? cell.split(separator) : [cell]);
      const picks = (row: Row): Pick[] =>
        catalogue
          .listIn(table, row, column, split)
          .flatMap((tied, k) => tied.map((option): Pick => ({ option, rank: k + 1, row, column, form: "words" })));
      return {
        kind: "list",
        about: `a list in ${this.names([column])}${separator === "," ? ", cut at every comma (give --options if a name holds one)" : ""}`,
        marked: false,
        picks,
      };
    }
    const rank = this.rankColumn();
    if (rank !== undefined) this.columns.claim([rank], "rank");
    const marks = (row: Row, option: number): Pick[] =>
      rank === undefined
        ? [{ option, rank: 1, row, column, form: "tick" }]
        : (table.text(row, rank, "a rank"), readMark(table, row, rank, option));
    const picks = (row: Row): Pick[] =>
      catalogue
        .listIn(table, row, column, (cell) => [cell])
        .flat()
        .flatMap((option) => marks(row, option));
    return {
      kind: "rows",
      about: `a row per choice (${this.names(rank === undefined ? [column] : [column, rank])})`,
      marked: rank !== undefined,
      picks,
    };
  }
}
