import { rmSync } from "node:fs";
import { Random } from "../src/core/random.js";
import { FAMILIES, type Family } from "./families.js";
import { fileLines } from "./networks.js";
import { ratioText, table } from "./report.js";
import {
  BUILDING_PEER,
  PARTIAL_PEERS,
  PEERS,
  ROUNDS,
  SEED,
  type Timing,
  byCommand,
  lemon,
  median,
  nodeBaselineMb,
  race,
  runOurs,
  runPeer,
  saveColumns,
  saveLines,
} from "./runners.js";
import { record } from "./summary.js";

function readingRatio({ engine }: Family, file: string, ourMs: number): string {
  if (engine !== "maxflow" && engine !== "mincost") return "";
  const outcomes = Array.from({ length: ROUNDS }, () =>
    runPeer(lemon("LEMON", `read-${engine.slice(0, 3)}`), file, 60_000),
  );
  return typeof outcomes[0] === "string"
    ? outcomes[0]
    : (ourMs / median((outcomes as Timing[]).map(({ ms }) => ms))).toFixed(2);
}

const CALLS = {
  maxflow: "maxFlow",
  mincost: "minCostFlow",
  match: "maxMatching",
  assign: "assign",
  pair: "maxWeightMatching",
};

/** The ratios count for the `group`, or else for their engines. */
export function engines(families: Family[], scale = 1, group?: string): void {
  const row = table("Engines against native peers (ms)", [
    "Engine",
    "Input",
    "Ours",
    "Fastest peer",
    "Ratio",
    "Other peers",
    "Reading",
    "Over LEMON's reader",
    "Bytes an arc",
  ]);
  const baseline = nodeBaselineMb();
  for (const family of families) {
    const { engine, name } = family;
    const input = family.make(new Random(SEED), scale);
    const file = saveLines(name, fileLines(input));
    const usual = input.flags ? PARTIAL_PEERS : PEERS[engine];
    const peers = family.countsBuilding ? [BUILDING_PEER] : usual;
    const result = race(byCommand([engine, file, ...(input.flags ?? [])]), peers, saveColumns(name, input));
    const { ms, readMs, peakMb } = result.ours;
    if (scale === 1) record(group ?? CALLS[engine], name, result);
    row(
      engine,
      name,
      ms,
      result.fastest,
      ratioText(result),
      result.others,
      readMs,
      readingRatio(family, file, readMs),
      ((peakMb - baseline) * 2 ** 20) / (input.columns[2] ?? input.columns[0]).length,
    );
  }
}

const LIMIT_SECONDS = 120;

function runAt(family: Family, scale: number): ReturnType<typeof runOurs> & { arcs: number } {
  const input = family.make(new Random(SEED), scale);
  const file = saveLines("scaled", fileLines(input));
  const timing = runOurs(family.engine, file, "--time-limit", String(LIMIT_SECONDS));
  rmSync(file);
  return { ...timing, arcs: input.columns[0].length };
}

export function growth(): void {
  const row = table("Ten times the size", ["Input", "Solve (ms)", "At ten times", "Time grows", "Memory grows"]);
  const baseline = nodeBaselineMb();
  for (const family of FAMILIES) {
    const small = runAt(family, 1);
    const large = runAt(family, 10);
    if (Number.isNaN(large.ms)) row(family.name, small.ms, `over ${LIMIT_SECONDS} s`, "", "");
    else
      row(
        family.name,
        small.ms,
        large.ms,
        (large.ms / small.ms).toFixed(1),
        ((large.peakMb - baseline) / (small.peakMb - baseline)).toFixed(1),
      );
  }
}

export function huge(): void {
  const { arcs, readMs, ms, peakMb } = runAt(FAMILIES[0], 50);
  table("One large maximum flow", ["Input", "Arcs", "Reading (ms)", "Solve (ms)", "Peak MB"])(
    FAMILIES[0].name,
    arcs,
    readMs,
    ms,
    peakMb,
  );
}
