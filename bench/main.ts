import { cpus } from "node:os";
import { APPLICATIONS } from "./applications.js";
import { AWKWARD } from "./awkward.js";
import { cliffs } from "./cliffs.js";
import { commands } from "./commands.js";
import { engines, growth, huge } from "./engines.js";
import { events } from "./events.js";
import { FAMILIES } from "./families.js";
import { GRAPHS } from "./graphs.js";
import { grids, seededGrid, solvingAgain } from "./grids.js";
import { HELD_OUT } from "./held-out.js";
import { bundleSizes, npmPeers } from "./library.js";
import { planning } from "./planning.js";
import { allocation, atContestSize, atScale } from "./problems.js";
import { reductions } from "./reductions.js";
import { SEED } from "./runners.js";
import { chart, summary } from "./summary.js";
import { outliers, tools } from "./tools.js";

const USUAL = {
  contest: atContestSize,
  engines: () => engines(FAMILIES),
  awkward: () => engines(AWKWARD),
  pair: () => engines(GRAPHS),
  cliffs,
  planning,
  applications: () => engines(APPLICATIONS),
  tools,
  outliers,
  reductions,
  commands,
  grids,
  seeds: seededGrid,
  again: solvingAgain,
  problems: () => atScale(),
  allocate: allocation,
  events,
  npm: npmPeers,
  sizes: bundleSizes,
  "held-out": () => engines(HELD_OUT, Number(process.env.SCALE ?? 1), "held-out shapes"),
  summary,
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
    chart,
  }),
  ...FAMILIES.flatMap((family) => [family.engine, family.name]).map((word): [string, () => void] => [
    word,
    () => engines(FAMILIES.filter(({ engine, name }) => engine === word || name === word)),
  ]),
  ...[...AWKWARD, ...APPLICATIONS, ...GRAPHS].map((family): [string, () => void] => [
    family.name,
    () => engines([family]),
  ]),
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
