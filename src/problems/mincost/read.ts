import { refuseFlag } from "../../core/options.js";
import type { Source } from "../../formats/bytes.js";
import { readMinCostFile } from "../../formats/dimacs.js";
import { sniff } from "../../formats/sniff.js";
import { askedArcs } from "../graph/asked-arcs.js";
import { endsOf, hasEnds } from "../graph/ends.js";
import { readPlainNetwork } from "../graph/plain.js";
import { validateGoal } from "../shared/goal.js";
import { arcText } from "../shared/labels.js";
import type { MinCostSettings } from "./options.js";
import type { MinCostProblem } from "./shape.js";

async function readNetwork(given: Source, settings: MinCostSettings): Promise<MinCostProblem> {
  const [source, format] = await sniff(given, "dimacs", [2, 4], settings.nodes ? {} : settings);
  if (format === "table") return (await import("./read-table.js")).readTable(source, settings);
  const plain = format === "plain" ? readPlainNetwork(source, settings, true) : undefined;
  const file = plain
    ? { ...plain, supply: new Int32Array(plain.nodeCount) }
    : readMinCostFile(source, Boolean(settings.lemon), !hasEnds(settings), Boolean(settings.undirected));
  const ends = plain
    ? { ...settings, source: settings.source ?? ["1"], sink: settings.sink ?? [`${plain.nodeCount}`] }
    : settings;
  const nodeCapacity = settings.nodes
    ? await (await import("../maxflow/read-table.js")).readNodeCapacities(settings, file.nodeCount)
    : undefined;
  return { ...file, ...endsOf(ends, file.nodeCount), nodeCapacity };
}

export async function read(given: Source, settings: MinCostSettings): Promise<MinCostProblem> {
  validateGoal(settings);
  const { surplus = false, balance = false, undirected = false } = settings;
  if (surplus && balance) refuseFlag("--balance", "expected this flag or --surplus, found both");
  const ofSupplies = (["surplus", "balance", "partial"] as const).find((key) => settings[key]);
  const refuseEnds = (): never =>
    refuseFlag(`--${ofSupplies}`, "this flag goes with supplies, and not with --source and --sink");
  if (ofSupplies && hasEnds(settings)) refuseEnds();
  const network = await readNetwork(given, settings);
  if (ofSupplies && network.role) refuseEnds();
  if (settings.curve && !network.role) refuseFlag("--curve", "this flag needs --source and --sink");
  const maximize = network.maximize ?? settings.maximize;
  const isGain = (arc: number): boolean => (maximize ? network.cost[arc] > 0 : network.cost[arc] < 0);
  const negative = undirected ? network.from.findIndex((_, arc) => isGain(arc)) : -1;
  if (negative >= 0)
    refuseFlag(
      "--undirected",
      `expected ${maximize ? "profits of 0 or less" : "costs of 0 or more"}, found ${network.cost[negative]} on ${arcText(network, negative)}`,
    );
  const curve = settings.curve ? { needsProof: settings.needsProof ?? true } : undefined;
  return {
    ...network,
    maximize,
    surplus,
    balance,
    partial: settings.partial,
    curve,
    undirected,
    sensitivityOf: askedArcs(network, settings),
  };
}
