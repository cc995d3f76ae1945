import type { Options } from "../../core/options.js";
import { COSTS, type Settings, TABLE_OPTIONS } from "../../formats/tables/options.js";
import { ASSIGN_FLAGS } from "./shape.js";

/** Each pairing is kept, with its prices, until all are written. */
const MOST_RANKED = 100_000;

export const ASSIGN_OPTIONS = {
  ...ASSIGN_FLAGS,
  rowCapacity: { kind: "whole", value: "count", about: "let each row be in this many pairs" },
  columnCapacity: { kind: "whole", value: "count", about: "let each column be in this many pairs" },
  minimize: {
    kind: "switch",
    about: "find the least total: the default, unless a heading such as Profit speaks against it",
  },
  best: {
    kind: "whole",
    least: 1,
    most: MOST_RANKED,
    value: "count",
    scope: "output",
    about: "list this many pairings, the best first",
  },
  sensitivity: { kind: "switch", scope: "output", about: "say how much worse the total would be without each pair" },
  costs: COSTS,
  labels: {
    kind: "choice",
    value: "where",
    choices: ["both", "rows", "columns", "none"],
    scope: "plan",
    about: "which of a table's first row and first column hold labels",
  },
  layout: {
    kind: "choice",
    value: "layout",
    choices: ["matrix", "pairs"],
    scope: "plan",
    about: "a matrix of costs, or a pair per row",
  },
  ...TABLE_OPTIONS,
} as const satisfies Options;

export type AssignSettings = Settings<typeof ASSIGN_OPTIONS>;
