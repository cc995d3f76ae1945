import type { Source } from "../../formats/bytes.js";
import { readMinCostFile } from "../../formats/dimacs.js";
import { type Settings, refuseFlag } from "../../formats/settings.js";
import { sniff } from "../../formats/sniff.js";
import { endsOf, hasEnds } from "../shared/ends.js";
import type { MinCostProblem } from "./types.js";

export async function read(given: Source, settings: Settings): Promise<MinCostProblem> {
  const [source, format] = await sniff(given, "dimacs");
  if (format === "table") return (await import("./read-table.js")).readTable(source, settings);
  if (settings.nodes)
    refuseFlag("--nodes", 'this flag goes with a table; a DIMACS file gives its supplies in "n" lines');
  const file = readMinCostFile(source, Boolean(settings.lemon), !hasEnds(settings));
  return { ...file, ...endsOf(settings, file.nodeCount) };
}
