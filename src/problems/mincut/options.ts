import type { Options } from "../../core/options.js";
import type { Settings } from "../../formats/tables/options.js";
import { EDGE_TABLE_OPTIONS } from "../graph/options.js";
import { CUT_GOALS } from "./shape.js";

export const MINCUT_OPTIONS = {
  ...CUT_GOALS,
  tree: {
    kind: "switch",
    isCommon: true,
    about: "find a Gomory-Hu tree, which holds the minimum cut of every two nodes",
  },
  ...EDGE_TABLE_OPTIONS,
} as const satisfies Options;

export type CutSettings = Settings<typeof MINCUT_OPTIONS>;
