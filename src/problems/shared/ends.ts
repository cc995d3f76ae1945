// The sources and sinks that flags name.
import type { Int } from "../../core/integers.js";
import { type Settings, nodesFlag, numberFlag, refuseFlag } from "../../formats/settings.js";
import { rolesOf } from "../../input/names.js";
import { labelOf } from "./labels.js";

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

export function hasEnds(settings: Settings): boolean {
  return [settings.source, settings.sink, settings.amount].some((flag) => flag !== undefined);
}

export function endsOf(
  settings: Settings,
  nodeCount: number,
  names?: Parameters<typeof nodesFlag>[3],
): { role?: Uint8Array; amount?: Int } {
  if (!hasEnds(settings)) return {};
  const [sources, sinks] = ["source", "sink"].map((key) => nodesFlag(settings, key, nodeCount, names));
  return { role: rolesFrom(nodeCount, sources, sinks, names?.list), amount: numberFlag(settings, "amount") };
}
