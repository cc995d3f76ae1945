import { listed } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import { readMaxFlowFile } from "../../formats/dimacs.js";
import { sniff } from "../../formats/sniff.js";
import { askedArcs } from "../graph/asked-arcs.js";
import { nodesFlag, rolesFrom } from "../graph/ends.js";
import type { NetworkSettings } from "../graph/options.js";
import { withUsualEnds, readPlainNetwork } from "../graph/plain.js";
import type { MaxFlowProblem } from "./shape.js";

async function readNetwork(given: Source, settings: NetworkSettings): Promise<MaxFlowProblem> {
  const [source, format] = await sniff(given, "dimacs", [2, 3], settings.nodes ? {} : settings);
  if (format === "table") return (await import("./read-table.js")).readTable(source, settings);
  const { nodeCount, from, to, capacity, sources, sinks } =
    format === "plain"
      ? withUsualEnds(readPlainNetwork(source, settings, false))
      : readMaxFlowFile(source, Boolean(settings.lemon), { source: !settings.source, sink: !settings.sink });
  const role = rolesFrom(
    nodeCount,
    nodesFlag(settings, "source", nodeCount) ?? sources,
    nodesFlag(settings, "sink", nodeCount) ?? sinks,
  );
  for (const [key, own] of [
    ["source", sources],
    ["sink", sinks],
  ] as const)
    if (settings[key] && own?.length)
      settings.note(`--${key} takes the place of the file's own ${key}, node ${listed(own, (node) => node + 1)}.`);
  const nodeCapacity = settings.nodes
    ? await (await import("./read-table.js")).readNodeCapacities(settings, nodeCount)
    : undefined;
  return { nodeCount, from, to, capacity, reverse: settings.undirected ? capacity : undefined, role, nodeCapacity };
}

export async function read(given: Source, settings: NetworkSettings): Promise<MaxFlowProblem> {
  const network = await readNetwork(given, settings);
  return { ...network, sensitivityOf: askedArcs(network, settings) };
}
