import type { Source } from "../../formats/bytes.js";
import { readMaxFlowFile } from "../../formats/dimacs.js";
import { type Settings, nodesFlag, refuseFlag } from "../../formats/settings.js";
import { DIMACS_START, sniff } from "../../formats/sniff.js";
import { rolesOf } from "../../input/names.js";
import { type Labelled, labelOf } from "../shared/labels.js";
import type { MaxFlowInstance } from "./solve.js";

export type MaxFlowProblem = MaxFlowInstance & Labelled;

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

export async function read(given: Source, settings: Settings): Promise<MaxFlowProblem> {
  const [source, isTable] = await sniff(given, DIMACS_START);
  if (isTable) return (await import("../shared/network-tables.js")).readMaxFlowTable(source, settings);
  const { nodeCount, from, to, capacity, sources, sinks } = readMaxFlowFile(source, Boolean(settings.lemon), {
    source: !settings.source,
    sink: !settings.sink,
  });
  const role = rolesFrom(
    nodeCount,
    nodesFlag(settings, "source", nodeCount) ?? sources,
    nodesFlag(settings, "sink", nodeCount) ?? sinks,
  );
  const nodeCapacity = settings.nodes
    ? await (await import("../shared/network-tables.js")).readNodeCapacities(settings, nodeCount)
    : undefined;
  return { nodeCount, from, to, capacity, reverse: settings.undirected ? capacity : undefined, role, nodeCapacity };
}
