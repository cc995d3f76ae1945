import type { Options } from "../../core/options.js";
import { COSTS, type Settings } from "../../formats/tables/options.js";
import { EDGE_TABLE_OPTIONS } from "../graph/options.js";
import { PAIR_GOALS } from "./shape.js";

export const PAIR_OPTIONS = {
  ...PAIR_GOALS,
  maximize: {
    kind: "switch",
    about: "find the greatest total: the default, unless a heading such as Cost speaks against it",
  },
  costs: COSTS,
  ...EDGE_TABLE_OPTIONS,
} as const satisfies Options;

export type PairSettings = Settings<typeof PAIR_OPTIONS>;
