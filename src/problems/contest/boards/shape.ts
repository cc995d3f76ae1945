import type { Shape } from "../../../core/definition.js";
import type { SolveOptions } from "../../../core/progress.js";
import { Rows } from "../../../core/report.js";
import type { Board, BoardReport } from "./board.js";

/** One row each, with `.` for a free cell and `x`, `X` or `#` for a blocked one. */
export type DominoesInput = readonly (string | readonly string[])[];

export interface DominoesResult {
  status: "optimal";
  /** The answer. */
  value: number;
  answer: number;
  solution: { dominoes: [row1: number, column1: number, row2: number, column2: number][] };
  /** As many cells as dominoes, such that every possible domino covers one. */
  certificate: { cells: [row: number, column: number][] };
}

export type DominoesReport = BoardReport<{ dominoes: Rows }>;

export interface DominoesTypes {
  input: DominoesInput;
  options: SolveOptions;
  result: DominoesResult;
  instance: Board;
  report: DominoesReport;
}

export const DOMINOES_SHAPE: Shape<DominoesTypes> = {
  forms: [],
  nests: true,
  unstated: ["value"],
  solution: { dominoes: 4 },
  certificate: { cells: 2 },
  implied: (_, { answer }) => ({ answer: Number(answer), value: Number(answer) }),
};

/** One row each, with 0 for an empty cell, 1 for a programmer and 2 for a computer. */
export type ProcessorsInput = readonly (string | ArrayLike<number>)[];

export interface ProcessorsResult {
  status: "optimal";
  /** The answer. */
  value: number;
  answer: number;
  /** The programmer, then the two computers. */
  solution: { desks: [row: number, column: number, row1: number, column1: number, row2: number, column2: number][] };
  /** As many cells as happy programmers, such that every possible L contains one. */
  certificate: { cells: [row: number, column: number][] };
}

export type ProcessorsReport = BoardReport<{ desks: Rows }>;

export interface ProcessorsTypes {
  input: ProcessorsInput;
  options: SolveOptions;
  result: ProcessorsResult;
  instance: Board;
  report: ProcessorsReport;
}

export const PROCESSORS_SHAPE: Shape<ProcessorsTypes> = {
  forms: [],
  nests: true,
  unstated: ["value"],
  solution: { desks: 6 },
  certificate: { cells: 2 },
  implied: (_, { answer }) => ({ answer: Number(answer), value: Number(answer) }),
};
