import type { Shape } from "../../../core/definition.js";
import type { Decimal, Decimals } from "../../../core/numbers.js";
import type { SolveOptions } from "../../../core/progress.js";
import { type Report, Rows } from "../../../core/report.js";
import type { Game } from "./read.js";

export interface CostflowInput<Arc = readonly number[]> {
  /** The flow runs from node 0 to node `nodeCount - 1`. */
  nodeCount: number;
  /** `[from, to, capacity]` each. */
  arcs: readonly Arc[];
  /** Bob's total weight P. */
  weight: number;
}

export interface CostflowResult {
  status: "optimal";
  /** The answer. */
  value: number;
  /** The nearest double. */
  answer: number;
  /** The reduced fraction, such as `"35/3"`. */
  exact: string;
  /** `flows` are over `denominator`. An integer beyond 2^53 is a string of digits. */
  solution: { maxFlow: number | string; flows: (number | string)[]; denominator: number; bobArcs: number[] };
  certificate: { minCut: number[]; tightCut: number[] };
}

export type GameReport = Report<
  { maxFlow: Decimal; flows: Decimals; denominator: number; bobArcs: Rows },
  { minCut: Rows; tightCut: Rows }
> & { exact: string };

export interface CostflowTypes {
  input: CostflowInput<readonly number[] | Record<"from" | "to" | "capacity", number>>;
  options: SolveOptions;
  result: CostflowResult;
  instance: Game;
  report: GameReport;
}

export const COSTFLOW_SHAPE: Shape<CostflowTypes> = {
  forms: [["nodeCount", "arcs", "weight"]],
  items: { arcs: { tuple: ["from", "to", "capacity"], required: 3, optional: {} } },
  nests: true,
  unstated: ["value"],
  solution: { maxFlow: "plain", flows: "plain", denominator: "plain", bobArcs: "positions" },
  certificate: { minCut: "positions", tightCut: "positions" },
  implied: (_, { answer, exact }) => ({ answer: Number(answer), value: Number(answer), exact }),
};
