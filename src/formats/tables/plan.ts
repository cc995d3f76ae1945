// A plan says all that had to be found out about a table, as plain data. With it, reading needs no guess.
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

/** What a cell's text or number means: "no", "empty" or a number. */
export interface WordPlan {
  text: string;
  means: string;
}

export interface TablePlan extends Frame {
  sheet?: string;
  encoding?: string;
  delimiter?: string;
  layout: string;
  columns: ColumnPlan[];
  /** What the choices' numbers, words or order mean. "bids" are HotCRP's scores, where -100 is a conflict. */
  marks?: "ranks" | "scores" | "costs" | "bids" | "ticks";
  /** With "bids": a pair that has no row counts as a bid of 0. */
  absent?: "neutral";
  /** The number that stands for the best rank, if it is 0. */
  firstRank?: number;
  /** The words of a grid, best first. Words that tie are joined by " = ". */
  scale?: string[];
  /** What separates the choices of a list, if the options are not known. */
  separator?: string;
  keepLast?: boolean;
  priorityOrder?: "low" | "high";
  words?: WordPlan[];
  /** The rows go by number, since no column names them. */
  noNames?: boolean;
  /** The rows that are no data. Each is known by its cells, so that it is found in the next export, and no other is lost. */
  skipRows?: { row: number; cells: string[] }[];
  /** A row that starts with "#" and has as many cells as the data is data. Without this it is a comment. */
  hashRows?: boolean;
  /** The amounts of a node that has several rows add up. */
  addsUp?: boolean;
  /** The goal, if a heading contradicts the usual one, or the numbers were said to be costs. */
  goal?: "minimize" | "maximize";
  /** The program that wrote the table, whose previews and the like are no answers. */
  exporter?: string;
}

export const PLAN_VERSION = 1;

/** The plans of a run's tables, by their use: "main", "nodes", "options" and so on. */
export interface Plan {
  version: number;
  tables: Record<string, TablePlan>;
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
