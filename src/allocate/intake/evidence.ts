import type { Draft } from "../../formats/tables/draft.js";
import { fold } from "../../formats/tables/names.js";
import type { Catalogue } from "./catalogue.js";
import type { Marks } from "./marks.js";
import { type Question, questionsOf, subject } from "./questions.js";

const mostly = <T>(items: T[], test: (item: T) => unknown): boolean =>
  items.length > 0 && items.filter(test).length * 2 >= items.length;

/** What the headings and the first cells of a table of answers show about each column. */
export class Evidence {
  /** Whether someone has several rows. */
  repeats = false;
  /** Everyone's name, folded, whole and in its parts. */
  people = new Set<string>();
  private readonly questions: Question[];

  constructor(
    readonly draft: Draft,
    readonly catalogue: Catalogue,
    readonly marks: Marks,
    /** Whether the user has said that each question is a list of its own. */
    readonly isPerSlot: boolean,
  ) {
    this.questions = questionsOf(draft);
  }

  /** The first values that say something. */
  sample(column: number): string[] {
    return this.draft
      .sample(column)
      .map(({ cells }) => this.draft.table.said(cells[column]))
      .filter((cell) => this.marks.of(cell)?.form !== "none");
  }

  questionOf(column: number): string | undefined {
    return this.questions[column].question;
  }

  subjectOf(column: number): string {
    return this.questions[column].subject;
  }

  /** The option that a column of a grid would stand for. */
  optionOf(column: number): string {
    const { table, plan } = this.draft;
    // Without headings, the options go by number.
    if (!table.header) return plan.columns[column].option ?? String(this.draft.with("choices", "").indexOf(column) + 1);
    const heading = table.heading(column);
    const known = [heading, subject(heading)].find((name) => this.catalogue.find(name) !== undefined);
    return plan.columns[column].option ?? known ?? this.subjectOf(column);
  }

  holdsOptions(column: number): boolean {
    const { catalogue } = this;
    const namesOption = (cell: string): unknown =>
      catalogue.tryList(cell) || cell.split(/[;,:(]/).some((piece) => catalogue.find(piece) !== undefined);
    return (
      !this.ticksItself(column) &&
      mostly(this.sample(column), (cell) => (catalogue.known ? namesOption(cell) : !this.marks.of(cell)))
    );
  }

  /** SurveyMonkey ticks a box by writing its name under it. */
  private ticksItself(column: number): boolean {
    const values = this.sample(column);
    return values.length > 0 && values.every((cell) => cell === this.subjectOf(column));
  }

  holdsMarks(column: number): boolean {
    const values = this.sample(column);
    return values.length === 0 || this.ticksItself(column) || mostly(values, (cell) => this.marks.of(cell));
  }

  holdsPeople(column: number): boolean {
    return mostly(this.sample(column), (cell) => this.people.has(fold(cell)));
  }

  isGridColumn(column: number): boolean {
    const { catalogue, draft } = this;
    return (
      this.holdsMarks(column) &&
      (draft.table.header
        ? draft.table.heading(column) !== "" &&
          (!catalogue.known || catalogue.find(this.optionOf(column)) !== undefined)
        : !draft.isEmpty(column) && !(catalogue.known && this.holdsOptions(column) && draft.plan.layout !== "grid"))
    );
  }

  headsKnownOption(column: number): boolean {
    return this.catalogue.known && this.isGridColumn(column);
  }

  /** A heading such as "Option 1" over ticks or words of rank is an option, and no rank. */
  ranksItsHeading(column: number): boolean {
    const values = this.sample(column);
    const isNamedOption = /^option/.test(this.draft.wordsOf(column)) || this.questionOf(column) !== undefined;
    return (
      values.length > 0 &&
      values.every((cell) => this.marks.of(cell) && (isNamedOption || this.marks.of(cell)?.form !== "number"))
    );
  }
}
