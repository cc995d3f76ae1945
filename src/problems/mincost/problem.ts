import type { Problem } from "../shared/problem.js";
import { MINCOST_OPTIONS } from "./options.js";
import type { MinCostFlowTypes } from "./shape.js";

export const MINCOST: Problem<MinCostFlowTypes> = {
  name: "mincost",
  title: "Minimum-cost flow",
  summary: "the cheapest flow that meets every supply and demand",
  task: "Move each node's supply to the nodes that need it. Each unit on an arc costs that arc's cost, and each arc has its bounds. Find the least total cost.",
  layout:
    "DIMACS, plain or gzipped:\np min NODES ARCS\nn NODE SUPPLY                    a demand is a negative supply\na FROM TO LOWER CAPACITY COST    one line per arc; a capacity may be inf\nOr a judge's layout: NODES ARCS, then FROM TO CAPACITY COST per arc; the most that can goes from node 1 to the last.\nOr a table (CSV, TSV, xlsx, ods) with the columns from, to, cost, and if needed capacity and lower.\nOr a transport table: a cost per cell, a column Supply and a last row Demand.",
  example:
    "p min 5 7\nn 1 6\nn 2 4\nn 4 -3\nn 5 -7\na 1 3 0 5 2\na 1 4 0 4 6\na 2 3 0 4 1\na 2 5 0 2 7\na 3 4 0 2 1\na 3 5 0 6 3\na 4 5 0 3 1\n",
  options: MINCOST_OPTIONS,
  read: () => import("./read.js"),
  solve: () => import("./curve/solve.js"),
  analyse: () => import("./sensitivity.js"),
  check: () => import("./curve/check.js"),
  explain: () => import("./explain.js"),
  draw: () => import("./draw.js"),
  sheets: () => import("./sheets.js"),
  generator: async () => (await import("../graph/generator.js")).networkTests([1_000_000, 1000]),
  teach: () => import("./teach.js"),
};
