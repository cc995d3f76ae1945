import type { Problem } from "../../shared/problem.js";
import type { PartyTypes } from "./shape.js";

export const PARTY: Problem<PartyTypes> = {
  name: "party",
  aliases: ["a"],
  title: "Picky Professor Party",
  summary: "can every professor be served from the beer they accept?",
  layout:
    "n m\np_1 ... p_n      the units that each professor wants\nb_1 ... b_m      the units in stock of each type\nk t_1 ... t_k    one line per professor: the types accepted",
  example: "4 3\n3 2 4 1\n3 4 3\n2 1 2\n1 1\n2 1 2\n2 2 3\n",
  read: () => import("./read.js"),
  solve: () => import("./solve.js"),
  check: () => import("./check.js"),
  explain: () => import("./explain.js"),
  draw: () => import("./draw.js"),
  contest: () => import("./contest.js"),
  teach: () => import("./teach.js"),
};
