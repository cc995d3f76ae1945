// gridCut against libmaxflow, and solving again against a fresh solve.
import { Random, times } from "../src/core/random.js";
import { type Neighbours, gridSteps } from "../src/problems/grid-cut/shape.js";
import { FAMILIES } from "./families.js";
import { ratioText, table } from "./report.js";
import { ROUNDS, SEED, type Timing, byLibrary, compiled, median, race, runCalls, saveColumns } from "./runners.js";
import { record } from "./summary.js";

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
  const timings = runCalls(...args);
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
    const ours = saveColumns("grid", { sizes: [...first], columns });
    const theirs = saveColumns("grid-peer", {
      sizes: [...sizes, ...gridSteps(grid.neighbours).flat()],
      columns: [first, ...columns],
    });
    const result = race(byLibrary("gridCut", ours, JSON.stringify(grid)), [peer], theirs);
    const runs = times(ROUNDS, () => call("gridCut again", ours, JSON.stringify(grid)));
    const name = sizes.filter((size) => size > 1).join(" × ");
    record("gridCut", `${name}, ${grid.neighbours} neighbours`, result);
    row(
      name,
      grid.neighbours,
      result.ours.ms,
      result.fastest + result.others,
      ratioText(result),
      median(runs.map(([fresh, again]) => again.ms / fresh.ms)).toFixed(2),
    );
  }
}

/** Only two opposite sides have seeds, so every path is long. */
export function seededGrid(): void {
  const random = new Random(SEED);
  const side = 500;
  const plane = (valueOf: (pixel: number) => number): Int32Array =>
    new Int32Array(side * side).map((_, pixel) => valueOf(pixel));
  const seedsInColumn = (x: number): Int32Array => plane((pixel) => (pixel % side === x ? 1000 : 0));
  const first = seedsInColumn(0);
  const columns = [seedsInColumn(side - 1), ...times(2, () => plane(() => random.between(1, 100)))];
  const file = saveColumns("seeded", { sizes: [...first], columns });
  const grid = times(ROUNDS, () => runCalls("seeds", file, String(side))[0]);
  const list = times(ROUNDS, () => runCalls("seeds-as-arcs", file, String(side))[0]);
  if (grid[0].answer !== list[0].answer) throw new Error("the grid and its list of arcs have different cuts");
  const ours = median(grid.map(({ ms }) => ms));
  const unit = median(list.map(({ ms }) => ms));
  table("500 × 500 with seeds on two sides only (ms)", ["gridCut", "maxFlow", "Ratio"])(
    ours,
    unit,
    (ours / unit).toFixed(2),
  );
}

export function solvingAgain(): void {
  const counts = [10, 100, 1000, 10_000, 100_000];
  const row = table("Solving again over a fresh solve, by the number of changes", [
    "Input",
    "Fresh (ms)",
    ...counts.map(String),
  ]);
  const flows = FAMILIES.filter(({ engine }) => engine === "maxflow" || engine === "mincost");
  for (const { name, make, engine } of flows) {
    const file = saveColumns(name, make(new Random(SEED), engine === "maxflow" ? 1 : 0.1));
    const timings = counts.map((count) => {
      const runs = times(ROUNDS, (round) => call(`${engine}-again`, file, `${count} ${SEED + round}`));
      return times(2, (k) => median(runs.map((run) => run[k].ms)));
    });
    row(name, timings[0][0], ...timings.map(([fresh, again]) => (again / fresh).toFixed(2)));
  }
}
