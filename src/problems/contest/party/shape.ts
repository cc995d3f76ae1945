import type { Shape } from "../../../core/definition.js";
import type { SolveOptions } from "../../../core/progress.js";
import { type Report, Rows } from "../../../core/report.js";
import type { Party } from "./read.js";

export interface PartyInput {
  /** How many units each professor wants. */
  wants: ArrayLike<number>;
  /** How many units there are of each type. */
  stock: ArrayLike<number>;
  /** The types that each professor accepts. */
  accepts: readonly ArrayLike<number>[];
}

export interface PartyResult {
  status: "optimal";
  /** How many units are served. */
  value: number;
  answer: "PARTY" | "NO";
  solution: { pours: [professor: number, type: number, units: number][] };
  /** A group whose demand exceeds the stock that it accepts by exactly the unserved total. */
  certificate: { professors: number[] };
}

export type PartyReport = Report<{ pours: Rows }, { professors: Rows }>;

export interface PartyTypes {
  input: PartyInput;
  options: SolveOptions;
  result: PartyResult;
  instance: Party;
  report: PartyReport;
}

export const PARTY_SHAPE: Shape<PartyTypes> = {
  forms: [["wants", "stock", "accepts"]],
  nests: true,
  unstated: ["value"],
  solution: { pours: 3 },
  certificate: { professors: "positions" },
  implied: (_, { answer, solution: { pours } }) => ({
    answer,
    value: pours.toList().reduce((sum, units, at) => (at % 3 === 2 ? sum + units : sum), 0),
  }),
};
