import type { Options } from "../../core/options.js";
import { COSTS, type Settings } from "../../formats/tables/options.js";
import { NETWORK_OPTIONS } from "../graph/options.js";

export const MINCOST_OPTIONS = {
  ...NETWORK_OPTIONS,
  amount: {
    kind: "number",
    value: "number",
    about: "send this much from source to sink, in place of the most possible",
  },
  maximize: { kind: "switch", about: "the numbers are profits, so find the greatest total" },
  minimize: {
    kind: "switch",
    about: "find the least total: the default, unless a heading such as Profit speaks against it",
  },
  surplus: { kind: "switch", about: "a supply is the most that a node may send, so stock may be left over" },
  balance: { kind: "switch", about: "scale the larger of supply and demand down to meet the other" },
  partial: { kind: "switch", about: "ship as much as can be shipped, and that at least cost" },
  curve: { kind: "switch", about: "give the least cost of every amount from source to sink, as amount:cost" },
  undirected: { kind: "switch", about: "let every arc carry flow either way; no cost may be negative" },
  sensitivity: {
    kind: "switch",
    scope: "output",
    isCommon: true,
    about: "say what more capacity is worth, and how far each cost may move",
  },
  nodes: {
    kind: "tables",
    value: "table",
    about: "a table with the columns node and supply, demand or capacity; beside DIMACS, only capacity",
  },
  lemon: { kind: "switch", about: "read a capacity below the lower bound as infinite, as LEMON does" },
  costs: COSTS,
  layout: {
    kind: "choice",
    value: "layout",
    choices: ["arcs", "tableau"],
    scope: "plan",
    about: "an arc per row, or a transport table with supplies and demands",
  },
} as const satisfies Options;

export type MinCostSettings = Settings<typeof MINCOST_OPTIONS>;
