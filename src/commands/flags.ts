import type { Flag } from "./command.js";

export function flagOf({ usage }: Flag): string {
  return usage.split(" ")[0];
}

/** The flag's name among the settings: `keepLast` for `--keep-last`. */
export function keyOf(flag: Flag): string {
  return flagOf(flag)
    .slice(2)
    .replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

const TABLE_FLAGS: Flag[] = [
  { usage: "--sheet <name>", scope: "plan", about: "the sheet of the workbook to read" },
  {
    usage: "--delimiter <character>",
    scope: "plan",
    about: 'what parts the cells of a text table: ",", ";", "|" or "tab"',
  },
  {
    usage: "--decimal <mark>",
    scope: "plan",
    about: "whether 1,250 has a decimal comma or a decimal point",
    choices: ["comma", "point"],
  },
  {
    usage: "--encoding <name>",
    scope: "plan",
    about: "the encoding of a text table that is not UTF-8, such as shift_jis or gbk",
  },
  { usage: "--header <row>", scope: "plan", about: "the row that holds the headings, or 0 if there is none" },
  { usage: "--first-row <row>", scope: "plan", about: "the first row of data, if titles or units come before it" },
  {
    usage: "--column <heading=role>",
    scope: "plan",
    about: 'give a column its role, or "other" to carry it along; may be repeated',
    kind: "list",
  },
  { usage: "--plan <file>", scope: "plan", about: "read the tables as this saved plan says", kind: "file" },
];

const ENDS: Flag[] = [
  {
    usage: "--source <nodes>",
    about: "where the flow starts; repeat the flag or use commas for several nodes",
    kind: "list",
  },
  { usage: "--sink <nodes>", about: "where the flow ends", kind: "list" },
];

const sensitivityOfArcs = (about: string): Flag[] => [
  { usage: "--sensitivity", scope: "output", about },
  {
    usage: "--sensitivity-of <arcs>",
    scope: "output",
    about: 'the same for some arcs only, by number or as "from>to"',
    kind: "list",
  },
];

export const MAXFLOW_FLAGS: Flag[] = [
  ...ENDS,
  ...sensitivityOfArcs("say how much the flow could grow if one arc had no limit"),
  { usage: "--undirected", about: "let every arc carry flow either way" },
  { usage: "--nodes <table>", about: "a table of node capacities, with the columns node and capacity", kind: "file" },
  { usage: "--lemon", about: "read a negative capacity as infinite, as LEMON does" },
  ...TABLE_FLAGS,
];

export const MINCOST_FLAGS: Flag[] = [
  ...ENDS,
  { usage: "--amount <number>", about: "send this much from source to sink, in place of the most possible" },
  { usage: "--surplus", about: "a supply is the most that a node may send, so stock may be left over" },
  { usage: "--balance", about: "scale the larger of supply and demand down to meet the other" },
  { usage: "--undirected", about: "let every arc carry flow either way; no cost may be negative" },
  ...sensitivityOfArcs("say what more capacity is worth, and how far each cost may move"),
  {
    usage: "--nodes <table>",
    about: "a table with the columns node and supply, demand or capacity; beside DIMACS, only capacity",
    kind: "file",
  },
  { usage: "--lemon", about: "read a capacity below the lower bound as infinite, as LEMON does" },
  {
    usage: "--layout <layout>",
    scope: "plan",
    about: "an arc per row, or a transport table with supplies and demands",
    choices: ["arcs", "tableau"],
  },
  ...TABLE_FLAGS,
];

export const MATCH_FLAGS: Flag[] = [
  {
    usage: "--layout <layout>",
    scope: "plan",
    about: "a pair per row, or a grid of yes and no",
    choices: ["pairs", "grid"],
  },
  ...TABLE_FLAGS,
];

export const ASSIGN_FLAGS: Flag[] = [
  { usage: "--maximize", about: "find the greatest total" },
  {
    usage: "--minimize",
    about: "find the least total: the default, unless a heading such as Profit speaks against it",
  },
  { usage: "--partial", about: "make as many pairs as can be made, and among those the cheapest" },
  { usage: "--cost-limit <number>", about: "pick the pairs, however few, with the least sum of (cost - limit)" },
  { usage: "--best <count>", scope: "output", about: "list this many pairings, the best first" },
  { usage: "--sensitivity", scope: "output", about: "say how much worse the total would be without each pair" },
  {
    usage: "--labels <where>",
    scope: "plan",
    about: "which of a table's first row and first column hold labels",
    choices: ["both", "rows", "columns", "none"],
  },
  {
    usage: "--layout <layout>",
    scope: "plan",
    about: "a matrix of costs, or a pair per row",
    choices: ["matrix", "pairs"],
  },
  ...TABLE_FLAGS,
];

export const PAIR_FLAGS: Flag[] = [
  {
    usage: "--maximize",
    about: "find the greatest total: the default, unless a heading such as Cost speaks against it",
  },
  { usage: "--most-pairs", about: "first make as many pairs as can be made" },
  { usage: "--minimize", about: "make as many pairs as can be made, and among those the least total" },
  ...TABLE_FLAGS,
];

export const ALLOCATE_FLAGS: Flag[] = [
  {
    usage: "--options <table>",
    about: "the options: name, capacity, and if needed slot, minimum and group",
    kind: "file",
  },
  { usage: "--groups <table>", about: "the groups: name, capacity, and if needed minimum", kind: "file" },
  { usage: "--capacity <number>", about: "the places in each option that has no capacity of its own (default: 1)" },
  {
    usage: "--goal <goal>",
    about: "total (default): least sum of ranks; fair: fewest at the worst rank; first: most first choices",
    choices: ["total", "fair", "first"],
  },
  { usage: "--places <number>", about: "how many places each person needs, unless a column says (default: 1)" },
  { usage: "--seed <number>", about: "the seed of the lottery that breaks ties (default: 1)" },
  { usage: "--fix <person=option>", about: "give this person this option; may be repeated", kind: "list" },
  { usage: "--forbid <person=option>", about: "never give this person this option; may be repeated", kind: "list" },
  { usage: "--close <option>", about: "drop an option; may be repeated", kind: "list" },
  {
    usage: "--keep <result>",
    about: "hold the places of a published result, and fill only what is left",
    kind: "file",
  },
  {
    usage: "--revise <result>",
    about: "start from a published result, and move as few as the changes demand",
    kind: "file",
  },
  {
    usage: "--missing <fate>",
    about: "published people who are not among the answers stay in their places, or have withdrawn",
    choices: ["stay", "withdrawn"],
  },
  {
    usage: "--require <column>",
    about: "both tables have this column, and an option's cell lists who may come; may be repeated",
    kind: "list",
  },
  {
    usage: "--mix <column=number>",
    about: "a session takes at most this many with one value in the column; may be repeated",
    kind: "list",
  },
  {
    usage: "--together <column>",
    about: "people with one value in this column, or who name each other in it, get the same sessions; may be repeated",
    kind: "list",
  },
  { usage: "--may-cancel", about: "a session either reaches its minimum or does not run" },
  { usage: "--spread <number>", about: "the most by which the sizes of two sessions that run may differ" },
  { usage: "--share", about: "when places are short, share them evenly before looking at ranks" },
  {
    usage: "--search-seconds <seconds>",
    scope: "output",
    about: "how long to search where the rules need it, before taking the best so far (default: 60)",
  },
  { usage: "--people <table>", about: "the class list, to name those who did not answer", kind: "file" },
  { usage: "--place-everyone", about: "give leftover places to those still without, marked as not chosen" },
  {
    usage: "--why <person>",
    scope: "output",
    about: "say what a better choice for this person would cost the others",
    kind: "list",
  },
  {
    usage: "--person <column>",
    scope: "plan",
    about: "the column that identifies people; repeat it for a name in two columns",
    kind: "list",
  },
  {
    usage: "--choices <column>",
    scope: "plan",
    about: "a column that holds choices, best first; may be repeated",
    kind: "list",
  },
  {
    usage: "--priority <column>",
    scope: "plan",
    about: "the column that decides who misses out: 1 is served before 2",
  },
  {
    usage: "--priority-order <order>",
    scope: "plan",
    about: "whether a low or a high priority value is served first",
    choices: ["low", "high"],
  },
  {
    usage: "--ignore <column>",
    scope: "plan",
    about: "a column that means nothing here; may be repeated",
    kind: "list",
  },
  {
    usage: "--layout <layout>",
    scope: "plan",
    about: "a column per rank, a list in one cell, one with weights, a row per choice, or a grid of people by options",
    choices: ["columns", "list", "weights", "rows", "grid"],
  },
  { usage: "--ranked", scope: "plan", about: "lists are in order of preference, and numbers are ranks: 1 is best" },
  { usage: "--unranked", scope: "plan", about: "all of a person's choices are equally good" },
  {
    usage: "--scores",
    scope: "plan",
    about: "numbers are scores: higher is better, and 0 means not at all unless some are negative",
  },
  { usage: "--first-rank <rank>", scope: "plan", about: "whether ranks count from 0 or from 1", choices: ["0", "1"] },
  {
    usage: "--scale <words>",
    scope: "plan",
    about: 'the words of a grid, best first: "Very keen; Somewhat keen; Not keen"',
  },
  {
    usage: "--per-slot",
    scope: "plan",
    about: "each question of the form is a list of its own, and each person needs one place per list",
  },
  { usage: "--keep-last", scope: "plan", about: "of a person's several answers, keep the last" },
  ...TABLE_FLAGS,
];
