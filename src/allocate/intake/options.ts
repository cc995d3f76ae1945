import type { Options } from "../../core/options.js";
import { COSTS, type Settings, TABLE_OPTIONS } from "../../formats/tables/options.js";
import type { Ids } from "./ids.js";

export const ALLOCATE_OPTIONS = {
  options: {
    kind: "table",
    value: "table",
    about: "the options: name, capacity, and if needed slot, minimum and group",
  },
  groups: { kind: "table", value: "table", about: "the groups: name, capacity, and if needed minimum" },
  add: { kind: "tables", value: "table", about: "more answers, which are read with the first as one table" },
  capacity: {
    kind: "whole",
    value: "number",
    about: "the places in each option that has no capacity of its own (default: 1)",
  },
  goal: {
    kind: "choice",
    value: "goal",
    choices: ["total", "fair", "first"],
    about: "total (default): least sum of ranks; fair: fewest at the worst rank; first: most first choices",
  },
  places: {
    kind: "whole",
    value: "number",
    about: "how many places each person needs, unless a column says (default: 1)",
  },
  seed: { kind: "whole", value: "number", about: "the seed of the lottery that breaks ties (default: 1)" },
  fix: { kind: "list", value: "person=option", about: "give this person this option" },
  forbid: { kind: "list", value: "person=option", about: "never give this person this option" },
  close: { kind: "list", value: "option", about: "drop an option" },
  cell: { kind: "list", value: "cell=text", about: "correct a cell, as in B7=Chess or options:C3=12" },
  keep: { kind: "table", value: "result", about: "hold the places of a published result, and fill only what is left" },
  revise: {
    kind: "table",
    value: "result",
    about: "start from a published result, and move as few as the changes demand",
  },
  missing: {
    kind: "choice",
    value: "fate",
    choices: ["stay", "withdrawn"],
    about: "published people who are not among the answers stay in their places, or have withdrawn",
  },
  renamed: {
    kind: "list",
    value: "old=new",
    about: "the answers or the published result know this option or slot by an older name",
  },
  require: {
    kind: "list",
    value: "column",
    about: "both tables have this column, and an option's cell lists who may come",
  },
  mix: {
    kind: "list",
    value: "column=number",
    about: "a session takes at most this many with one value in the column",
  },
  together: {
    kind: "list",
    value: "column",
    about: "people with one value in this column, or who name each other in it, get the same sessions",
  },
  mayCancel: { kind: "switch", about: "a session either reaches its minimum or does not run" },
  spread: { kind: "whole", value: "number", about: "the most by which the sizes of two sessions that run may differ" },
  share: { kind: "switch", about: "when places are short, share them evenly before looking at ranks" },
  searchSeconds: {
    kind: "number",
    least: 0,
    mayBeInfinite: true,
    value: "seconds",
    scope: "output",
    about: "how long to search where the rules need it, before taking the best so far (default: 60)",
  },
  people: { kind: "table", value: "table", about: "the class list, to name those who did not answer" },
  placeEveryone: { kind: "switch", about: "give leftover places to those still without, marked as not chosen" },
  why: {
    kind: "list",
    value: "person",
    scope: "output",
    about: "say what a better choice for this person would cost the others",
  },
  person: {
    kind: "list",
    value: "column",
    scope: "plan",
    about: "the column that identifies people; repeat it for a name in two columns",
  },
  choices: { kind: "list", value: "column", scope: "plan", about: "a column that holds choices, best first" },
  priority: {
    kind: "text",
    value: "column",
    scope: "plan",
    about: "the column that decides who misses out: 1 is served before 2",
  },
  priorityOrder: {
    kind: "choice",
    value: "order",
    choices: ["low", "high"],
    scope: "plan",
    about: "whether a low or a high priority value is served first",
  },
  ignore: { kind: "list", value: "column", scope: "plan", about: "a column that means nothing here" },
  layout: {
    kind: "choice",
    value: "layout",
    choices: ["columns", "list", "weights", "rows", "grid"],
    scope: "plan",
    about: "a column per rank, a list in one cell, one with weights, a row per choice, or a grid of people by options",
  },
  ranked: {
    kind: "switch",
    scope: "plan",
    about: "lists are in order of preference, and numbers are ranks: 1 is best",
  },
  unranked: { kind: "switch", scope: "plan", about: "all of a person's choices are equally good" },
  scores: {
    kind: "switch",
    scope: "plan",
    about: "numbers are scores: higher is better, and 0 means not at all unless some are negative",
  },
  costs: COSTS,
  firstRank: {
    kind: "choice",
    value: "rank",
    choices: ["0", "1"],
    scope: "plan",
    about: "whether ranks count from 0 or from 1",
  },
  scale: {
    kind: "text",
    value: "words",
    scope: "plan",
    about: 'the words of a grid, best first: "Very keen; Somewhat keen; Not keen"',
  },
  perSlot: {
    kind: "switch",
    scope: "plan",
    about: "each question of the form is a list of its own, and each person needs one place per list",
  },
  keepLast: { kind: "switch", scope: "plan", about: "of a person's several answers, keep the last" },
  ...TABLE_OPTIONS,
} as const satisfies Options;

export type AllocateSettings = Settings<typeof ALLOCATE_OPTIONS> & { ids?: Ids };
