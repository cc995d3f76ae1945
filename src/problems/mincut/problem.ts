import type { Problem } from "../shared/problem.js";
import { MINCUT_OPTIONS } from "./options.js";
import type { MinCutTypes } from "./shape.js";

export const MINCUT: Problem<MinCutTypes> = {
  name: "mincut",
  title: "Minimum cut of a graph",
  summary: "the cheapest way to part a graph in two: weak links, connectivity",
  task: "Part the nodes of a graph into two groups. Find the least total weight of the edges between them.",
  layout:
    "A square Matrix Market file, plain or gzipped. Each entry is an edge, and repeated edges add up:\n%%MatrixMarket matrix coordinate real symmetric\nNODES NODES ENTRIES\nNODE NODE WEIGHT    one line per edge; in a pattern file each weighs 1\nOr a table (CSV, TSV, xlsx, ods) with the columns from, to and, if needed, weight.",
  example:
    "From,To,Capacity\nAsh,Birch,6\nBirch,Cedar,5\nCedar,Ash,7\nCedar,Dock,3\nBirch,Ferry,2\nDock,Ebb,8\nEbb,Ferry,4\nFerry,Dock,6\n",
  options: MINCUT_OPTIONS,
  read: () => import("./read.js"),
  solve: () => import("./solve.js"),
  check: () => import("./check.js"),
  explain: () => import("./explain.js"),
  draw: () => import("./draw.js"),
  sheets: () => import("./sheets.js"),
};
