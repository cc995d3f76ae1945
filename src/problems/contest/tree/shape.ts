import { type Report, Rows } from "../../../core/report.js";
import type { Shape } from "../../../core/shape.js";

export interface TreeInput {
  nodeCount: number;
  /** `[u, v, weight]` each. */
  edges: readonly (readonly number[])[];
  /** `[u, v]` for each of the tree's `nodeCount - 1` edges, in either direction. */
  treeEdges: readonly (readonly number[])[];
}

export interface TreeResult {
  status: "optimal";
  /** The answer. */
  value: number;
  /** The nearest double. */
  answer: number;
  /** The answer's digits. */
  exact: string;
  solution: { weights: number[] };
  /** Positions in `edges`. The tree edge lies on the other's cycle, and the differences sum to the answer. */
  certificate: { pairs: [treeEdge: number, otherEdge: number][] };
}

export type TreeReport = Report<{ weights: Float64Array }, { pairs: Rows }>;

export const TREE_SHAPE: Shape<unknown, TreeReport> = {
  forms: [["nodeCount", "edges", "treeEdges"]],
  nests: true,
  unstated: ["value"],
  solution: { weights: "plain" },
  certificate: { pairs: 2 },
  implied: (_, { answer }) => ({ answer: Number(answer), value: Number(answer), exact: String(answer) }),
};
