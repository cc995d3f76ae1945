import type { Problem } from "../../shared/problem.js";
import type { ProcessorsTypes } from "../boards/shape.js";

export const PROCESSORS: Problem<ProcessorsTypes> = {
  name: "processors",
  aliases: ["c"],
  title: "Programmers Perpendicular Processors",
  summary: "how many programmers can have two computers in an L?",
  layout: "n m\nn rows of m numbers: 0 is empty, 1 a programmer, 2 a computer",
  example: "5 7\n2 1 2 0 2 1 0\n1 2 1 2 1 2 2\n0 2 0 1 2 0 1\n2 1 2 2 1 2 0\n0 0 1 0 0 1 2\n",
  read: () => import("./solve.js"),
  solve: () => import("./solve.js"),
  check: () => import("./check.js"),
  explain: () => import("./show.js"),
  draw: () => import("./show.js"),
  contest: () => import("./contest.js"),
  teach: () => import("./show.js"),
};
