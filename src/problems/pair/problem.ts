import type { Problem } from "../shared/problem.js";
import { PAIR_OPTIONS } from "./options.js";
import type { MaxWeightMatchingTypes } from "./shape.js";

export const PAIR: Problem<MaxWeightMatchingTypes> = {
  name: "pair",
  title: "Matching in any graph",
  summary: "the heaviest pairs that share no node: roommates, rounds, partners",
  task: "Pair up the nodes of a graph along its edges, each node at most once. Find the greatest total weight.",
  layout:
    "A square Matrix Market file, plain or gzipped. Each entry is an edge, whichever way it is stored:\n%%MatrixMarket matrix coordinate real symmetric\nNODES NODES ENTRIES\nNODE NODE WEIGHT    one line per edge; in a pattern file each weighs 1\nOr a table (CSV, TSV, xlsx, ods) with the columns from, to and, if needed, weight.",
  example: "From,To,Weight\nAda,Ben,8\nBen,Cleo,9\nCleo,Ada,10\nCleo,Dev,3\nDev,Eli,6\nEli,Fay,2\nBen,Gus,1\n",
  options: PAIR_OPTIONS,
  read: () => import("./read.js"),
  solve: () => import("./solve.js"),
  check: () => import("./check.js"),
  explain: () => import("./explain.js"),
  draw: () => import("./draw.js"),
  sheets: () => import("./sheets.js"),
  teach: () => import("./teach.js"),
};
