import type { Problem } from "../../shared/problem.js";
import type { TreeTypes } from "./shape.js";

export const TREE: Problem<TreeTypes> = {
  name: "tree",
  aliases: ["e"],
  title: "Making My Tree Minimum",
  summary: "what is the least change of weights that makes a spanning tree minimum?",
  layout: "n m\nu v w    m undirected edges with their weights\nu v      the n - 1 edges of the tree",
  example: "6 9\n1 2 8\n2 3 3\n2 4 9\n4 5 4\n4 6 7\n1 3 5\n3 5 6\n5 6 2\n1 4 12\n1 2\n2 3\n2 4\n4 5\n4 6\n",
  read: () => import("./read.js"),
  solve: () => import("./solve.js"),
  check: () => import("./check.js"),
  explain: () => import("./explain.js"),
  draw: () => import("./draw.js"),
  contest: () => import("./contest.js"),
  teach: () => import("./teach.js"),
};
