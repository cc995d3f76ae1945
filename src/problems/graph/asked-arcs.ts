import { quote } from "../../core/errors.js";
import type { Graph } from "../../core/graph.js";
import { refuseFlag } from "../../core/options.js";
import { type Labelled, labelOf } from "../shared/labels.js";
import type { AsksSensitivity } from "../shared/sensitivity.js";
import type { NetworkSettings } from "./options.js";

/** `--sensitivity-of` names an arc by its number, or as "from>to", which stands for every arc between those nodes. */
export function askedArcs(
  { from, to, names }: Graph & Labelled,
  settings: NetworkSettings,
): AsksSensitivity["sensitivityOf"] {
  const words = settings.sensitivityOf;
  if (!words) return settings.sensitivity ? "all" : undefined;
  const label = labelOf(names);
  const arcsOf = (word: string): number[] => {
    if (/^\d+$/.test(word)) return +word >= 1 && +word <= from.length ? [+word - 1] : [];
    const wanted = word.toLowerCase().replace(/\s*(-?>|→)\s*/, ">");
    return [...from.keys()].filter((arc) => `${label(from[arc])}>${label(to[arc])}`.toLowerCase() === wanted);
  };
  const known = (word: string): number[] => {
    const arcs = arcsOf(word.trim());
    return arcs.length > 0
      ? arcs
      : refuseFlag(
          "--sensitivity-of",
          `expected an arc from 1 to ${from.length}, or one written as "from>to", found ${quote(word)}`,
        );
  };
  return [...new Set(words.flatMap((word) => (arcsOf(word).length > 0 ? [word] : word.split(","))).flatMap(known))];
}
