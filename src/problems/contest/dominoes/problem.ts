import type { Problem } from "../../shared/problem.js";
import type { DominoesTypes } from "../boards/shape.js";

export const DOMINOES: Problem<DominoesTypes> = {
  name: "dominoes",
  aliases: ["b", "dominos"],
  title: "Devious Dominos",
  summary: "how many dominoes fit on the free cells of a board?",
  layout: 'r c\nr rows of c characters: "." is free and "x" is blocked',
  example: "6 8\n.x...x..\n...x..x.\n.x.....x\n..x.x...\n.x....x.\nx...x...\n",
  read: () => import("./solve.js"),
  solve: () => import("./solve.js"),
  check: () => import("./check.js"),
  explain: () => import("./show.js"),
  draw: () => import("./show.js"),
  contest: () => import("./contest.js"),
  teach: () => import("./show.js"),
};
