import type { Flag } from "./command.js";

export const TABLE_FLAGS: Flag[] = [
  { usage: "--sheet <name>", about: "the sheet of the workbook to read" },
  { usage: "--delimiter <character>", about: 'what parts the cells of a text table: ",", ";", "|" or "tab"' },
  {
    usage: "--decimal <mark>",
    about: "whether 1,250 has a decimal comma or a decimal point",
    choices: ["comma", "point"],
  },
  { usage: "--header <row>", about: "the row that holds the headings, or 0 if there is none" },
];

const ENDS: Flag[] = [
  {
    usage: "--source <nodes>",
    about: "where the flow starts; repeat the flag or use commas for several nodes",
    kind: "list",
  },
  { usage: "--sink <nodes>", about: "where the flow ends", kind: "list" },
];

export const MAXFLOW_FLAGS: Flag[] = [
  ...ENDS,
  { usage: "--undirected", about: "let every arc carry flow either way" },
  { usage: "--nodes <table>", about: "a table of node capacities, with the columns node and capacity", kind: "file" },
  { usage: "--lemon", about: "read a negative capacity as infinite, as LEMON does" },
  ...TABLE_FLAGS,
];

export const MINCOST_FLAGS: Flag[] = [
  ...ENDS,
  { usage: "--amount <number>", about: "send this much from source to sink, in place of the most possible" },
  {
    usage: "--nodes <table>",
    about: "for a table of arcs: a table with the columns node and supply, or demand",
    kind: "file",
  },
  { usage: "--lemon", about: "read a capacity below the lower bound as infinite, as LEMON does" },
  ...TABLE_FLAGS,
];

export const ASSIGN_FLAGS: Flag[] = [
  { usage: "--maximize", about: "find the greatest total" },
  { usage: "--partial", about: "make as many pairs as can be made, and among those the cheapest" },
  { usage: "--cost-limit <number>", about: "pick the pairs, however few, with the least sum of (cost - limit)" },
  {
    usage: "--labels <where>",
    about: "which of a table's first row and first column hold labels",
    choices: ["both", "rows", "columns", "none"],
  },
  ...TABLE_FLAGS,
];

export const ALLOCATE_FLAGS: Flag[] = [
  { usage: "--options <table>", about: "the options: name, capacity, and if needed minimum and group", kind: "file" },
  { usage: "--groups <table>", about: "the groups: name and capacity", kind: "file" },
  { usage: "--capacity <number>", about: "the places in each option that has no capacity of its own (default: 1)" },
  {
    usage: "--goal <goal>",
    about: "total (default): least sum of ranks; fair: fewest at the worst rank; first: most first choices",
    choices: ["total", "fair", "first"],
  },
  {
    usage: "--places <number>",
    about: "how many different options each person needs, unless a column says (default: 1)",
  },
  { usage: "--seed <number>", about: "the seed of the lottery that breaks ties (default: 1)" },
  { usage: "--fix <person=option>", about: "give this person this option; may be repeated", kind: "list" },
  { usage: "--forbid <person=option>", about: "never give this person this option; may be repeated", kind: "list" },
  { usage: "--close <option>", about: "drop an option; may be repeated", kind: "list" },
  {
    usage: "--keep <result>",
    about: "hold the places of a published result, and fill only what is left",
    kind: "file",
  },
  { usage: "--people <table>", about: "the class list, to name those who did not answer", kind: "file" },
  { usage: "--place-everyone", about: "give leftover places to those still without, marked as not chosen" },
  { usage: "--why <person>", about: "say what a better choice for this person would cost the others", kind: "list" },
  {
    usage: "--person <column>",
    about: "the column that identifies people; repeat it for a name in two columns",
    kind: "list",
  },
  { usage: "--choices <column>", about: "a column that holds choices, best first; may be repeated", kind: "list" },
  { usage: "--priority <column>", about: "the column that decides who misses out: 1 is served before 2" },
  {
    usage: "--priority-order <order>",
    about: "whether a low or a high priority value is served first",
    choices: ["low", "high"],
  },
  { usage: "--ignore <column>", about: "a column that means nothing here; may be repeated", kind: "list" },
  {
    usage: "--layout <layout>",
    about: "a column per rank, a list in one cell, a row per choice, or a grid of people by options",
    choices: ["columns", "list", "rows", "grid"],
  },
  { usage: "--ranked", about: "lists are in order of preference, and numbers are ranks: 1 is best" },
  { usage: "--unranked", about: "all of a person's choices are equally good" },
  { usage: "--scores", about: "numbers are scores: higher is better, and 0 means not at all" },
  { usage: "--keep-last", about: "of a person's several answers, keep the last" },
  ...TABLE_FLAGS,
];
