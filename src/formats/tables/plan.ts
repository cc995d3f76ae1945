// A plan says all that had to be found out about a table, as plain data. With it, reading needs no guess.
import { InputError, quote } from "../../core/errors.js";
import type { DecimalMark } from "./numbers.js";

/** Where the headings and the data are. */
export interface Frame {
  /** The row of the headings, or 0 if there are none. */
  header: number;
  /** How many rows the headings take, if more than one. */
  headerRows?: number;
  /** The first row of data, if titles or a row of units come before it. */
  firstRow?: number;
  /** Absent if no number shows it or depends on it. */
  decimal?: DecimalMark;
}

export interface ColumnPlan {
  heading: string;
  /** "other" for a column that is only carried along. */
  role: string;
  /** The rank of a column of choices. */
  rank?: number;
  /** The option that a column of a grid stands for. */
  option?: string;
  /** The list that a column of choices belongs to, where a form asks for one per slot. */
  list?: string;
  /** Which part of a name in several columns this is, from 1. */
  part?: number;
}

export interface TablePlan extends Frame {
  sheet?: string;
  encoding?: string;
  delimiter?: string;
  layout: string;
  columns: ColumnPlan[];
  /** What the choices' numbers, words or order mean. "bids" are HotCRP's scores, where -100 is a conflict. */
  marks?: "ranks" | "scores" | "bids" | "ticks";
  /** The number that stands for the best rank, if it is 0. */
  firstRank?: number;
  /** The words of a grid, best first. Words that tie are joined by " = ". */
  scale?: string[];
  /** What parts the choices of a list, if the options are not known. */
  separator?: string;
  keepLast?: boolean;
  priorityOrder?: "low" | "high";
}

export const PLAN_VERSION = 1;

/** The plans of a run's tables, by their use: "main", "nodes", "options" and so on. */
export interface Plan {
  version: number;
  tables: Record<string, TablePlan>;
}

type Test = [expected: string, passes: (value: unknown) => boolean];

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const TEXT: Test = ["a text", (value) => typeof value === "string"];
const whole = (least: number): Test => [
  `a whole number of ${least} or more`,
  (value) => Number.isSafeInteger(value) && (value as number) >= least,
];
const oneOf = (...values: unknown[]): Test => [values.map(quote).join(" or "), (value) => values.includes(value)];

const COLUMN_FIELDS: Record<keyof ColumnPlan, Test> = {
  heading: TEXT,
  role: TEXT,
  rank: whole(1),
  option: TEXT,
  list: TEXT,
  part: whole(1),
};
const TABLE_FIELDS: Record<keyof TablePlan, Test> = {
  sheet: TEXT,
  encoding: TEXT,
  delimiter: TEXT,
  header: whole(0),
  headerRows: whole(1),
  firstRow: whole(1),
  decimal: oneOf("point", "comma"),
  layout: TEXT,
  columns: ["a list", Array.isArray],
  marks: oneOf("ranks", "scores", "bids", "ticks"),
  firstRank: oneOf(0, 1),
  scale: ["a list of texts", (value) => Array.isArray(value) && value.every(TEXT[1])],
  separator: TEXT,
  keepLast: oneOf(true, false),
  priorityOrder: oneOf("low", "high"),
};

/** Holds JSON from `file` to the shape of a plan. */
export function toPlan(json: unknown, file: string): Plan {
  const refuse = (path: string, expected: string, found: unknown): never => {
    throw new InputError(`${path}: expected ${expected}, found ${quote(found)}`, { file });
  };
  const hold = (value: unknown, path: string, fields: Record<string, Test>, needed: string[]): void => {
    if (!isObject(value)) return refuse(path, "an object", value);
    for (const key of new Set([...needed, ...Object.keys(value)])) {
      if (!Object.hasOwn(fields, key)) refuse(path, `one of the fields ${Object.keys(fields).join(", ")}`, key);
      const [expected, passes] = fields[key];
      if (!passes(value[key])) refuse(`${path}.${key}`, expected, value[key]);
    }
  };
  hold(json, "plan", { version: oneOf(PLAN_VERSION), tables: ["an object", isObject] }, ["version", "tables"]);
  const plan = json as Plan;
  for (const [key, table] of Object.entries(plan.tables)) {
    hold(table, `plan.tables.${key}`, TABLE_FIELDS, ["header", "layout", "columns"]);
    table.columns.forEach((column, k) =>
      hold(column, `plan.tables.${key}.columns[${k}]`, COLUMN_FIELDS, ["heading", "role"]),
    );
  }
  return plan;
}

export function columnsWith({ columns }: TablePlan, ...roles: string[]): number[] {
  return columns.flatMap(({ role }, column) => (roles.includes(role) ? column : []));
}

/** The column that has a role, or -1. */
export function columnWith({ columns }: TablePlan, role: string): number {
  return columns.findIndex((column) => column.role === role);
}

/** The columns whose cells can change the answer. */
export function usedColumns({ columns }: TablePlan): number[] {
  return columns.flatMap(({ role }, column) => (role === "other" ? [] : column));
}
