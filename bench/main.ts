import { cpus } from "node:os";
import { AWKWARD } from "./awkward.js";
import { engines, growth, huge } from "./engines.js";
import { events } from "./events.js";
import { FAMILIES } from "./families.js";
import { GRAPHS } from "./graphs.js";
import { tools } from "./tools.js";
import { grids, seededGrid, solvingAgain } from "./grids.js";
import { HELD_OUT } from "./held-out.js";
import { bundleSizes, npmPeers } from "./library.js";
import { planning } from "./planning.js";
import { allocation, atContestSize, atScale } from "./problems.js";
import { SEED } from "./runners.js";
import { cliffs } from "./cliffs.js";

const USUAL = {
  contest: atContestSize,
  engines: () => engines(FAMILIES),
  awkward: () => engines(AWKWARD),
  pair: () => engines(GRAPHS),
  cliffs,
  planning,
  tools: () => tools(),
  grids,
  seeds: seededGrid,
  again: solvingAgain,
  problems: () => atScale(),
  allocate: allocation,
  events,
  npm: npmPeers,
  sizes: bundleSizes,
  "held-out": () => engines(HELD_OUT),
};
const PARTS = new Map<string, () => void | Promise<void>>([
  ...Object.entries({
    ...USUAL,
    "ten-million": () =>
      engines(
        FAMILIES.filter(({ name }) => name === "netgen"),
        10,
      ),
    growth,
    huge,
  }),
  ...FAMILIES.flatMap((family) => [family.engine, family.name]).map((word): [string, () => void] => [
    word,
    () => engines(FAMILIES.filter(({ engine, name }) => engine === word || name === word)),
  ]),
  ...["transport", "points", "capacities", "cut"].map((job): [string, () => void] => [
    `tool-${job}`,
    () => tools(job === "cut" ? [job, "tree"] : [job]),
  ]),
  ...[...AWKWARD, ...GRAPHS].map((family): [string, () => void] => [family.name, () => engines([family])]),
  ...["party", "dominoes", "processors", "costflow", "tree"].map((name): [string, () => Promise<void>] => [
    name,
    () => atScale([name]),
  ]),
]);

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(USUAL);
if (wanted.every((word) => PARTS.has(word))) {
  console.log(
    `Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model.trim()}, with SEED=${SEED}. "sh bench/install-peers.sh" installs missing peers.`,
  );
  for (const word of wanted) await PARTS.get(word)?.();
} else {
  console.error(`The parts are: ${[...PARTS.keys()].join(", ")}.`);
  process.exitCode = 2;
}
