import type { Shape } from "../../../core/definition.js";
import type { SolveOptions } from "../../../core/progress.js";
import { type Report, Rows } from "../../../core/report.js";
import type { EdgeObject } from "../../graph/edges.js";
import type { SpannedGraph } from "./instance.js";

export interface TreeInput<Edge = readonly number[]> {
  nodeCount: number;
  /** `[u, v, weight]` each. */
  edges: readonly Edge[];
  /** `[u, v]` for each of the tree's `nodeCount - 1` edges, in either direction. */
  treeEdges: readonly Edge[];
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

export interface TreeTypes {
  input: TreeInput<readonly number[] | EdgeObject<number>>;
  options: SolveOptions;
  result: TreeResult;
  instance: SpannedGraph;
  report: TreeReport;
}

export const TREE_SHAPE: Shape<TreeTypes> = {
  forms: [["nodeCount", "edges", "treeEdges"]],
  items: {
    edges: { tuple: ["from", "to", "weight"], required: 3, optional: {} },
    treeEdges: { tuple: ["from", "to"], required: 2, optional: {} },
  },
  nests: true,
  unstated: ["value"],
  solution: { weights: "plain" },
  certificate: { pairs: 2 },
  implied: (_, { answer }) => ({ answer: Number(answer), value: Number(answer), exact: String(answer) }),
};
