import type { Problem } from "../shared/problem.js";
import { ASSIGN_OPTIONS } from "./options.js";
import type { AssignTypes } from "./shape.js";

export const ASSIGN: Problem<AssignTypes> = {
  name: "assign",
  title: "Assignment",
  summary: "the cheapest way to pair rows with columns",
  task: "Give each row a column of its own, or the other way round if there are fewer columns. Find the least total cost.",
  layout:
    'Matrix Market, plain or gzipped. A pair that is absent or inf is forbidden:\n%%MatrixMarket matrix coordinate real general\nROWS COLUMNS ENTRIES\nROW COLUMN COST    one line per entry; an array file lists all costs, column by column\nOr DIMACS "p asn".\nOr a judge\'s layout: SIZE, then a line of costs per row.\nOr a table (CSV, TSV, xlsx, ods): a matrix of costs, with or without labels, or a pair and its cost per row.\nAn empty cell, x, - or n/a forbids the pair.',
  example: "Worker,Paint,Wire,Plumb,Tile\nAda,9,2,7,8\nBen,6,4,3,\nCleo,5,8,1,8\nDev,7,6,9,4.5\n",
  options: ASSIGN_OPTIONS,
  read: () => import("./read.js"),
  solve: () => import("./solve.js"),
  analyse: () => import("./sensitivity.js"),
  check: () => import("./check.js"),
  explain: () => import("./explain.js"),
  draw: () => import("./draw.js"),
  sheets: () => import("./sheets.js"),
  generator: () => import("./generator.js"),
  teach: () => import("./teach.js"),
};
