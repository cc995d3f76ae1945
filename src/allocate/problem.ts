import type { Problem } from "../problems/shared/problem.js";
import { ALLOCATE_OPTIONS } from "./intake/options.js";

export const ALLOCATE: Problem = {
  name: "allocate",
  title: "Share out places",
  summary: "give people the options they chose, and say why someone missed out",
  layout:
    "A table (CSV, TSV, xlsx, ods) of people and their choices, in one of five layouts:\na column per rank      Name, 1st choice, 2nd choice, ...\na list in one cell     Name, Choices\na list with weights    Name, Bids, as in Chess: 5; Drama: 3\na row per choice       Name, Option, Rank\na grid                 Name, then a column per option with ranks or ticks\nFurther columns may be headed Places, Units, Priority, Fixed and Forbidden.",
  example:
    "Name,1st choice,2nd choice,3rd choice\nAda,Pottery,Chess,\nBen,Pottery,Drama,Robots\nCleo,Chess,Pottery,\nDev,Drama,Robots,Choir\nEli,Chess,,\nFay,Drama,Choir,\n",
  options: ALLOCATE_OPTIONS,
  explains: true,
  read: () => import("./intake/read.js"),
  solve: () => import("./program/solve.js"),
  check: () => import("./check/check.js"),
  explain: () => import("./explain/explain.js"),
  draw: () => import("./explain/draw.js"),
  sheets: () => import("./explain/sheets.js"),
};
