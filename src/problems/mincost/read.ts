import type { Source } from "../../formats/bytes.js";
import { readMinCostFile } from "../../formats/dimacs.js";
import { type Settings, nodesFlag, numberFlag, refuseFlag } from "../../formats/settings.js";
import { DIMACS_START, sniff } from "../../formats/sniff.js";
import { rolesFrom } from "../maxflow/read.js";
import type { Labelled } from "../shared/labels.js";
import type { MinCostInstance } from "./solve.js";

export type MinCostProblem = MinCostInstance & Labelled;

export function hasEnds(settings: Settings): boolean {
  return [settings.source, settings.sink, settings.amount].some((flag) => flag !== undefined);
}

export function endsOf(
  settings: Settings,
  nodeCount: number,
  names?: Parameters<typeof nodesFlag>[3],
): Pick<MinCostProblem, "role" | "amount"> {
  if (!hasEnds(settings)) return {};
  const [sources, sinks] = ["source", "sink"].map((key) => nodesFlag(settings, key, nodeCount, names));
  return { role: rolesFrom(nodeCount, sources, sinks, names?.list), amount: numberFlag(settings, "amount") };
}

export async function read(given: Source, settings: Settings): Promise<MinCostProblem> {
  const [source, isTable] = await sniff(given, DIMACS_START);
  if (isTable) return (await import("../shared/network-tables.js")).readMinCostTable(source, settings);
  if (settings.nodes)
    refuseFlag("--nodes", 'this flag goes with a table; a DIMACS file gives its supplies in "n" lines');
  const file = readMinCostFile(source, Boolean(settings.lemon), !hasEnds(settings));
  return { ...file, ...endsOf(settings, file.nodeCount) };
}
