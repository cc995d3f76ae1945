// The sources and sinks that flags name.
import { quote } from "../../core/errors.js";
import type { Int } from "../../core/integers.js";
import { flagName, refuseFlag } from "../../core/options.js";
import { nearestHint } from "../../core/words.js";
import { rolesOf } from "../../input/names.js";
import { labelOf } from "../shared/labels.js";
import type { NetworkSettings } from "./options.js";

export function rolesFrom(
  nodeCount: number,
  sources: number[] | undefined,
  sinks: number[] | undefined,
  names?: string[],
): Uint8Array {
  if (!sources) refuseFlag("--source", "expected this flag, to say where the flow starts");
  if (!sinks) refuseFlag("--sink", "expected this flag, to say where the flow ends");
  const starts = new Set(sources);
  const both = sinks.find((node) => starts.has(node));
  if (both !== undefined)
    refuseFlag("--sink", `expected different nodes as source and sink, found ${labelOf(names)(both)} as both`);
  return rolesOf(nodeCount, sources, sinks, String);
}

interface NodeNames {
  list: string[];
  find: (name: string) => number | undefined;
}

/** The nodes that a flag lists, by name if they have names and else by number. */
export function nodesFlag(
  settings: NetworkSettings,
  key: "source" | "sink",
  nodeCount: number,
  names?: NodeNames,
): number[] | undefined {
  const byNumber = (word: string): number | undefined =>
    /^\d+$/.test(word) && +word >= 1 && +word <= nodeCount ? +word - 1 : undefined;
  const find = (word: string): number | undefined => (names ? names.find(word) : byNumber(word));
  const known = (word: string): number =>
    find(word) ??
    refuseFlag(
      flagName(key),
      names
        ? `expected a node of the table, found ${quote(word)}${nearestHint(word, names.list)}`
        : `expected a node from 1 to ${nodeCount}, found ${quote(word)}`,
    );
  const separator = names ? /\s*,\s*/ : /[\s,]+/;
  return settings[key]
    ?.flatMap((text) => (find(text) !== undefined ? [text] : text.trim().split(separator)))
    .map(known);
}

export function hasEnds(settings: NetworkSettings): boolean {
  return [settings.source, settings.sink, settings.amount].some((flag) => flag !== undefined);
}

export function endsOf(
  settings: NetworkSettings,
  nodeCount: number,
  names?: NodeNames,
): { role?: Uint8Array; amount?: Int } {
  if (!hasEnds(settings)) return {};
  const sources = nodesFlag(settings, "source", nodeCount, names);
  const sinks = nodesFlag(settings, "sink", nodeCount, names);
  return { role: rolesFrom(nodeCount, sources, sinks, names?.list), amount: settings.amount };
}
