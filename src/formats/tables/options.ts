// The options that say how any table is read.
import type { Options, Values } from "../../core/options.js";
import type { Source } from "../bytes.js";
import type { Notes } from "../records.js";
import type { Draft } from "./draft.js";
import type { Plan } from "./plan.js";
import type { ShownReading } from "./shown.js";

export const TABLE_OPTIONS = {
  sheet: {
    kind: "list",
    value: "name",
    scope: "plan",
    about: "the sheet of the workbook to read, or another sheet's use, as in nodes:Stock",
  },
  delimiter: {
    kind: "text",
    value: "character",
    scope: "plan",
    about: 'what parts the cells of a text table: any character, "tab" or "space"',
  },
  decimal: {
    kind: "choice",
    value: "mark",
    choices: ["comma", "point"],
    scope: "plan",
    about: "whether 1,250 has a decimal comma or a decimal point",
  },
  encoding: {
    kind: "text",
    value: "name",
    scope: "plan",
    about: "the encoding of a text table that is not UTF-8, such as shift_jis or gbk",
  },
  header: {
    kind: "list",
    value: "row",
    scope: "plan",
    about: "the row that holds the headings, or 0 if there is none; for another table as in options:0",
  },
  firstRow: {
    kind: "whole",
    value: "row",
    scope: "plan",
    about: "the first row of data, if titles or units come before it",
  },
  column: {
    kind: "list",
    value: "heading=role",
    scope: "plan",
    about: 'give a column, or a range such as C..F, its role, or "other" to carry it along',
  },
  word: {
    kind: "list",
    value: "text=meaning",
    scope: "plan",
    about: "what a cell's text or number means: no (forbidden), empty, or a number",
  },
  noNames: { kind: "switch", scope: "plan", about: "no column names the rows, so they go by number" },
  skipRow: { kind: "list", value: "row", scope: "plan", about: "a row that is no data" },
  asShown: { kind: "switch", scope: "plan", about: "accept a reading that is only proposed" },
  plan: { kind: "table", value: "file", scope: "plan", about: "read the tables as this saved plan says" },
} as const satisfies Options;

/** For the problems whose numbers may be good or bad. */
export const COSTS = {
  kind: "switch",
  scope: "plan",
  about: "the table's numbers are costs: lower is better, and their sizes count",
} as const;

/** What a reader gets besides the options. */
export interface Hooks extends Notes {
  /** Gets each table's draft as it is begun, so that a page can show it even if the reading stops. */
  onDraft?: (draft: Draft) => void;
  /** Gets the whole reading once, whether it is certain, a proposal, or stopped by a fault. */
  onReading?: (reading: ShownReading) => void;
  onRows?: (count: number) => void;
  /** The plan that a result or a project holds. */
  savedPlan?: Plan;
  /** The input is read for a checker, so what was solved is settled. */
  isChecking?: boolean;
  /** Whether the explanation lists the whole solution, if the caller has a wish. */
  listsAll?: boolean;
  /** False if nobody will look at a certificate that may be larger than the input. */
  needsProof?: boolean;
}

export type Settings<Set extends Options = typeof TABLE_OPTIONS> = Values<Set, Source> & Hooks;
export type TableSettings = Settings & { layout?: string; cell?: string[] };
