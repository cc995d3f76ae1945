import type { Problem } from "../shared/problem.js";
import { MATCH_OPTIONS } from "./options.js";
import type { MaxMatchingTypes } from "./shape.js";

export const MATCH: Problem<MaxMatchingTypes> = {
  name: "match",
  title: "Bipartite matching",
  summary: "the most pairs that share no row and no column",
  task: "Pair rows with columns, using only the allowed pairs and each row and column at most once. Make as many pairs as possible.",
  layout:
    "Matrix Market, plain or gzipped. Every stored entry is an allowed pair:\n%%MatrixMarket matrix coordinate pattern general\nROWS COLUMNS ENTRIES\nROW COLUMN    one line per entry\nOr a judge's layout: ROWS COLUMNS PAIRS, then ROW COLUMN per pair.\nOr a table (CSV, TSV, xlsx, ods) with one pair per row, or a grid of yes and no.",
  example: "%%MatrixMarket matrix coordinate pattern general\n5 5 9\n1 1\n1 2\n2 1\n3 1\n3 2\n4 2\n4 3\n5 3\n5 5\n",
  options: MATCH_OPTIONS,
  read: () => import("./read.js"),
  solve: () => import("./solve.js"),
  check: () => import("./check.js"),
  explain: () => import("./explain.js"),
  draw: () => import("./draw.js"),
  sheets: () => import("./sheets.js"),
  generator: () => import("./generator.js"),
  teach: () => import("./teach.js"),
};
