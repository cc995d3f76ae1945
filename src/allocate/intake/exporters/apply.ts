import type { Row } from "../../../formats/tables/cells.js";
import type { Draft } from "../../../formats/tables/draft.js";
import type { Table } from "../../../formats/tables/table.js";
import { exactly, plainWords, says } from "../../../formats/tables/vocabulary.js";
import { claimName } from "../identity.js";
import { Marks } from "../marks.js";
import { EXPORTERS, type Exporter } from "./list.js";

/** The program that wrote a table, if it is a known one, and the row that shows it. */
export function exporterOf({ all }: Table): { exporter: Exporter; row: Row } | undefined {
  for (const row of all.slice(0, 4)) {
    const words = row.cells.map(plainWords);
    const isShown = (sign: string): boolean => words.some(RegExp.prototype.test.bind(exactly(sign)));
    const exporter = EXPORTERS.find(
      ({ signs, lacksCorner }) => signs.every(isShown) && (!lacksCorner || words[0] === ""),
    );
    if (exporter) return { exporter, row };
  }
  return undefined;
}

/** An exporter's knowledge, applied to one table. */
export class Export {
  private constructor(
    private readonly draft: Draft,
    readonly exporter: Exporter,
    private readonly codes: string[],
  ) {}

  /** A saved plan that names no exporter took every row for an answer, and still does. */
  static of(draft: Draft): Export | undefined {
    const { exporter, row } = (draft.table.header && exporterOf(draft.table)) ?? {};
    if (!draft.isSaved) draft.plan.exporter = exporter?.name;
    return row && exporter && exporter.name === draft.plan.exporter
      ? new Export(draft, exporter, row.cells.map(plainWords))
      : undefined;
  }

  /** The columns whose heading or code fits a pattern. */
  private fitting(pattern: string): number[] {
    const { draft, codes } = this;
    const whole = exactly(pattern);
    return draft.table.columns.filter((column) => whole.test(draft.wordsOf(column)) || whole.test(codes[column] ?? ""));
  }

  private rowsWith({ column, cells }: { column?: string; cells: string }): Row[] {
    const [at] = column === undefined ? [0] : this.fitting(column);
    const whole = exactly(cells);
    return at === undefined ? [] : this.draft.table.rows.filter((row) => says(whole, row.cells[at] ?? ""));
  }

  leaveOutRows(): void {
    for (const rule of this.exporter.noAnswers ?? []) this.draft.table.leaveOut(this.rowsWith(rule), rule.what);
  }

  unfinishedRows(): Row[] {
    return this.exporter.unfinished ? this.rowsWith(this.exporter.unfinished) : [];
  }

  /** Moodle gives each rating as points, and in words. Where the words are known, they say which way round it is. */
  private claimRatings({ words, mark }: NonNullable<Exporter["ratings"]>): void {
    const { draft } = this;
    const { table } = draft;
    const marks = new Marks();
    const beside = (column: number, suffix: string): number | undefined =>
      this.fitting(`.+- (${suffix})`).find(
        (other) => table.heading(other).replace(/ ?- \S+$/, "") === table.heading(column),
      );
    const options = draft.free.filter((column) => beside(column, mark) !== undefined);
    const texts = options.map((column) => beside(column, words) ?? -1);
    const isKnown = (text: number): boolean =>
      draft.free.includes(text) && !draft.holdsNumbers(text) && draft.shareOf(text, (cell) => !marks.of(cell)) === 0;
    const inWords = texts.every(isKnown);
    options.forEach((column, k) =>
      draft.claim([inWords ? texts[k] : column], "choices", { option: table.heading(column) }),
    );
    const rest = [...options, ...this.fitting(`.+- (${words}|${mark})`)];
    draft.claim(
      rest.filter((column) => draft.free.includes(column)),
      "other",
    );
    if (!inWords) draft.plan.marks ??= "scores";
  }

  /** Gives the columns that have no role yet those that the exporter knows. */
  claimColumns(): void {
    const { draft } = this;
    const { table, plan } = draft;
    const { roles: { other, id, ...roles } = {}, rest, ratings, plan: own = {} } = this.exporter;
    const free = (pattern: string): number[] => this.fitting(pattern).filter((column) => draft.free.includes(column));
    for (const [role, pattern] of Object.entries(roles))
      draft.claimOne(role, pattern.split("|").flatMap(free).slice(0, 1));
    const [person] = draft.with("person");
    for (const column of id && !draft.given.has(person) ? free(id) : [])
      if (table.tellsApart(column, [person])) claimName(draft, [person, column]);
    for (const pattern of [other, id, roles.time]) if (pattern) draft.claim(free(pattern), "other");
    if (ratings) this.claimRatings(ratings);
    for (const column of rest && !draft.has(rest) ? draft.free : [])
      draft.claim([column], rest as string, { option: table.heading(column) });
    plan.layout ||= own.layout ?? "";
    if (plan.layout !== own.layout) return;
    if ((plan.marks ?? "scores") === "scores" && own.marks === "bids") plan.marks = "bids";
    plan.marks ??= own.marks;
    if (plan.marks === own.marks) plan.absent = own.absent;
  }
}
