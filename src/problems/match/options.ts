import type { Options } from "../../core/options.js";
import { type Settings, TABLE_OPTIONS } from "../../formats/tables/options.js";

export const MATCH_OPTIONS = {
  layout: {
    kind: "choice",
    value: "layout",
    choices: ["pairs", "grid"],
    scope: "plan",
    about: "a pair per row, or a grid of yes and no",
  },
  ...TABLE_OPTIONS,
} as const satisfies Options;

export type MatchSettings = Settings<typeof MATCH_OPTIONS>;
