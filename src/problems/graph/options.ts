// The options that the two kinds of network share.
import type { Options } from "../../core/options.js";
import { type Settings, TABLE_OPTIONS } from "../../formats/tables/options.js";

export const NETWORK_OPTIONS = {
  source: {
    kind: "list",
    isCommon: true,
    value: "nodes",
    about: "where the flow starts; use commas for several nodes",
  },
  sink: { kind: "list", isCommon: true, value: "nodes", about: "where the flow ends" },
  undirected: { kind: "switch", about: "let every arc carry flow either way" },
  nodes: { kind: "tables", value: "table", about: "a table of node capacities, with the columns node and capacity" },
  lemon: { kind: "switch", about: "read a negative capacity as infinite, as LEMON does" },
  sensitivity: {
    kind: "switch",
    isCommon: true,
    scope: "output",
    about: "say how much the flow could grow if one arc had no limit",
  },
  sensitivityOf: {
    kind: "list",
    value: "arcs",
    scope: "output",
    about: 'the same for some arcs only, by number or as "from>to"',
  },
  ...TABLE_OPTIONS,
} as const satisfies Options;

/** How a table of edges is read. */
export const EDGE_TABLE_OPTIONS = {
  layout: {
    kind: "choice",
    value: "layout",
    choices: ["edges", "grid"],
    scope: "plan",
    about: "an edge per row, or a square or triangular grid",
  },
  ...TABLE_OPTIONS,
} as const satisfies Options;

export type NetworkSettings = Settings<typeof NETWORK_OPTIONS> & { amount?: number | bigint };
