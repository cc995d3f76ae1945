import { refuseFlag } from "../../core/options.js";
import type { Source } from "../../formats/bytes.js";
import { readMinCostFile } from "../../formats/dimacs.js";
import { sniff } from "../../formats/sniff.js";
import { askedArcs } from "../graph/asked-arcs.js";
import { endsOf, hasEnds } from "../graph/ends.js";
import { arcText } from "../shared/labels.js";
import type { MinCostSettings } from "./options.js";
import type { MinCostProblem } from "./shape.js";

async function readNetwork(given: Source, settings: MinCostSettings): Promise<MinCostProblem> {
  const [source, format] = await sniff(given, "dimacs");
  if (format === "table") return (await import("./read-table.js")).readTable(source, settings);
  const file = readMinCostFile(source, Boolean(settings.lemon), !hasEnds(settings), Boolean(settings.undirected));
  const nodeCapacity = settings.nodes
    ? await (await import("../maxflow/read-table.js")).readNodeCapacities(settings, file.nodeCount)
    : undefined;
  return { ...file, ...endsOf(settings, file.nodeCount), nodeCapacity };
}

export async function read(given: Source, settings: MinCostSettings): Promise<MinCostProblem> {
  const [surplus, balance, undirected] = [settings.surplus, settings.balance, settings.undirected].map(Boolean);
  if (surplus && balance) refuseFlag("--balance", "expected this flag or --surplus, found both");
  if ((surplus || balance) && hasEnds(settings))
    refuseFlag(surplus ? "--surplus" : "--balance", "this flag goes with supplies, and not with --source and --sink");
  const network = await readNetwork(given, settings);
  const negative = undirected ? network.from.findIndex((_, arc) => network.cost[arc] < 0) : -1;
  if (negative >= 0)
    refuseFlag(
      "--undirected",
      `expected costs of 0 or more, found ${network.cost[negative]} on ${arcText(network, negative)}`,
    );
  return { ...network, surplus, balance, undirected, sensitivityOf: askedArcs(network, settings) };
}
