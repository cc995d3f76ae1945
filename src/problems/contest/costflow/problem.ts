import type { Problem } from "../../shared/problem.js";
import type { CostflowTypes } from "./shape.js";

export const COSTFLOW: Problem<CostflowTypes> = {
  name: "costflow",
  aliases: ["d"],
  title: "Costflow Competition",
  summary: "what does Alice pay when Bob weights her maximum flow?",
  layout:
    "n m P    the flow runs from node 1 to node n; Bob spreads the weight P\nu v c    m arcs, from u to v with capacity c",
  example: "6 9 5\n1 2 9\n1 3 1\n1 4 7\n2 5 4\n2 3 3\n3 6 3\n4 5 4\n4 6 2\n5 6 3\n",
  read: () => import("./read.js"),
  solve: () => import("./solve.js"),
  check: () => import("./check.js"),
  explain: () => import("./explain.js"),
  draw: () => import("./draw.js"),
  contest: () => import("./contest.js"),
  teach: () => import("./teach.js"),
};
