import { NETWORK_OPTIONS } from "../graph/options.js";
import type { Problem } from "../shared/problem.js";
import type { MaxFlowTypes } from "./shape.js";

export const MAXFLOW: Problem<MaxFlowTypes> = {
  name: "maxflow",
  title: "Maximum flow",
  summary: "the greatest flow through a network, and its minimum cut",
  task: "Send as much as possible from the source to the sink. No arc may carry more than its capacity, and every other node passes on all that it gets.",
  layout:
    "DIMACS, plain or gzipped:\np max NODES ARCS\nn NODE s              the source\nn NODE t              the sink\na FROM TO CAPACITY    one line per arc; a capacity may be inf\nOr a judge's layout: NODES ARCS, then FROM TO CAPACITY per arc; the flow goes from node 1 to the last.\nOr a table (CSV, TSV, xlsx, ods) with the columns from, to and capacity.",
  example: "p max 6 8\nn 1 s\nn 6 t\na 1 2 9\na 1 3 7\na 2 3 3\na 2 4 4\na 3 5 6.5\na 5 4 5\na 4 6 8\na 5 6 5\n",
  options: NETWORK_OPTIONS,
  read: () => import("./read.js"),
  solve: () => import("./solve.js"),
  analyse: () => import("./sensitivity.js"),
  check: () => import("./check.js"),
  explain: () => import("./explain.js"),
  draw: () => import("./draw.js"),
  sheets: () => import("./sheets.js"),
  generator: async () => (await import("../graph/generator.js")).networkTests([1_000_000_000]),
  teach: () => import("./teach.js"),
};
