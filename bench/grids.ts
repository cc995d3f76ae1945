// gridCut against libmaxflow, and solving again against a fresh solve.
import { execFileSync } from "node:child_process";
import { Random, times } from "../src/core/random.js";
import { type Neighbours, gridSteps } from "../src/problems/grid-cut/steps.js";
import { FAMILIES } from "./families.js";
import { table } from "./report.js";
import { CACHE, ROUNDS, SEED, type Timing, compiled, median, runPeer, saveColumns } from "./runners.js";

const GRIDS: { width: number; height: number; depth: number; neighbours: Neighbours }[] = [
  { width: 1000, height: 1000, depth: 1, neighbours: 4 },
  { width: 1000, height: 1000, depth: 1, neighbours: 8 },
  { width: 100, height: 100, depth: 100, neighbours: 6 },
  { width: 64, height: 64, depth: 64, neighbours: 26 },
];

/** Noisy bright balls on a dark ground. Neighbours of like brightness are tied closely. */
function planesOf(random: Random, { width, height, depth, neighbours }: (typeof GRIDS)[number]): Int32Array[] {
  const balls = times(12, () => [
    random.below(width),
    random.below(height),
    random.below(depth),
    width * (0.04 + 0.15 * random.fraction()),
  ]);
  const shade = new Int32Array(width * height * depth).map((_, pixel) => {
    const x = pixel % width;
    const y = Math.floor(pixel / width) % height;
    const z = Math.floor(pixel / width / height);
    const isBright = balls.some((ball) => (x - ball[0]) ** 2 + (y - ball[1]) ** 2 + (z - ball[2]) ** 2 < ball[3] ** 2);
    return (isBright ? 32 : -32) + random.between(-60, 60) + random.between(-60, 60);
  });
  const ties = gridSteps(neighbours).map(([x, y, z]) =>
    shade.map((value, pixel) =>
      Math.ceil(
        (20 + 180 * Math.exp(-(((value - (shade[pixel + x + width * (y + height * z)] ?? 0)) / 80) ** 2))) / neighbours,
      ),
    ),
  );
  return [shade.map((value) => Math.max(value, 0)), shade.map((value) => Math.max(-value, 0)), ...ties];
}

function call(...args: string[]): Timing[] {
  const lines = execFileSync(process.execPath, [`${CACHE}/library-call.mjs`, ...args], { encoding: "utf8", env: {} })
    .trim()
    .split("\n");
  const timings = lines.map((line) => ({ answer: line.split(" ")[0], ms: Number(line.split(" ")[1]) }));
  if (timings.at(-1)?.answer !== timings.at(-2)?.answer)
    throw new Error(`${args.join(" ")}: solving again gives another answer`);
  return timings;
}

export function grids(): void {
  const row = table("gridCut against libmaxflow, each building its graph (ms)", [
    "Grid",
    "Neighbours",
    "Ours",
    "libmaxflow",
    "Ratio",
    "After a stroke, over a fresh cut",
  ]);
  const peer = compiled("libmaxflow", "grid", "-", "-I/usr/include/maxflow-3.0", "-lmaxflow");
  for (const grid of GRIDS) {
    const [first, ...columns] = planesOf(new Random(SEED), grid);
    const sizes = [grid.width, grid.height, grid.depth];
    const ours = saveColumns("grid", { engine: "maxflow", sizes: [...first], columns });
    const theirs = saveColumns("grid-peer", {
      engine: "maxflow",
      sizes: [...sizes, ...gridSteps(grid.neighbours).flat()],
      columns: [first, ...columns],
    });
    const runs = times(ROUNDS, () => [
      ...call("grid", ours, JSON.stringify(grid)),
      runPeer(peer, theirs, 60_000) as Timing,
    ]);
    if (runs[0][3].answer && runs[0][3].answer !== runs[0][0].answer)
      throw new Error(`${theirs}: libmaxflow answers ${runs[0][3].answer}`);
    const [cold, fresh, again, native] = times(4, (k) => median(runs.map((run) => run[k].ms)));
    row(
      sizes.filter((size) => size > 1).join(" × "),
      grid.neighbours,
      cold,
      native,
      (cold / native).toFixed(2),
      (again / fresh).toFixed(2),
    );
  }
}

export function solvingAgain(): void {
  const row = table("maxFlowNetwork after 1 % of the capacities change (ms)", ["Input", "Fresh", "Again", "Ratio"]);
  for (const { name, make } of FAMILIES.filter(({ engine }) => engine === "maxflow")) {
    const file = saveColumns(name, make(new Random(SEED), 1));
    const runs = times(ROUNDS, () => call("again", file));
    const [fresh, again] = times(2, (k) => median(runs.map((run) => run[k].ms)));
    row(name, fresh, again, (again / fresh).toFixed(2));
  }
}
