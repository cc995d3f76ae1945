// The exporters that are known. Each is a data file here, and a sample in test/allocate/exports.
import type { TablePlan } from "../../../formats/tables/plan.js";
import easyChair from "./easychair.json";
import framadate from "./framadate.json";
import googleForms from "./google-forms.json";
import hotCrp from "./hotcrp.json";
import microsoftForms from "./microsoft-forms.json";
import moodle from "./moodle.json";
import prefLib from "./preflib.json";
import qualtrics from "./qualtrics.json";
import rallly from "./rallly.json";
import surveyMonkey from "./surveymonkey.json";

/** Each text is a pattern for a whole heading or cell, as `plainWords` leaves it. */
export interface Exporter {
  name: string;
  /** Where its layout and its words are from. */
  source: string;
  /** Each of these is among the headings. */
  signs: string[];
  /** Whether the row of the signs starts with an empty cell. */
  lacksCorner?: boolean;
  /** Whether that row holds codes, which are the same in every language, with the headings below them. */
  hasCodes?: boolean;
  /** How many rows its headings take, where the second has no first cell. */
  headingRows?: number;
  /** The rows that are no answers, and those that someone began and did not finish: a cell in this column, or the first, fits. */
  noAnswers?: { what: string; column?: string; cells: string }[];
  unfinished?: { column: string; cells: string };
  /** The ends of the headings beside each option's points: the rating in words, and the mark of an allocation. */
  ratings?: { words: string; mark: string };
  /** A role goes to the heading that fits the earliest alternative; "other" to all that fit. An "id" tells namesakes apart. */
  roles?: Record<string, string>;
  /** The role of every further column. */
  rest?: string;
  plan?: Partial<Pick<TablePlan, "layout" | "marks" | "absent">>;
  /** Its words for a lesser yes, and for no answer. */
  maybe?: string;
  nothing?: string;
}

export const EXPORTERS = [
  prefLib,
  hotCrp,
  easyChair,
  moodle,
  qualtrics,
  surveyMonkey,
  microsoftForms,
  rallly,
  googleForms,
  framadate,
] as Exporter[];

/** An exporter's words keep their meaning in a table that has since been edited. */
export function wordsOfAll(pick: (exporter: Exporter) => string | undefined): string[] {
  return EXPORTERS.flatMap((exporter) => pick(exporter) ?? []);
}
