// Every command from file to answer, as a whole process, on a small and on a large input.
import { PROBLEMS } from "../src/commands/list.js";
import { Random, times } from "../src/core/random.js";
import { generate, loadJudge } from "../src/judge/judge.js";
import { FAMILIES } from "./families.js";
import { GRAPHS } from "./graphs.js";
import { fileLines } from "./networks.js";
import { AT_SCALE, choiceTables } from "./problems.js";
import { table } from "./report.js";
import { BIN, ROUNDS, SEED, median, runOurs, saveLines, wallMs } from "./runners.js";

/** The same network as a table with names, such as a planner has. */
function* asTable(): Generator<string> {
  const { columns } = (FAMILIES.find(({ name }) => name === "levels") as (typeof FAMILIES)[0]).make(
    new Random(SEED),
    0.2,
  );
  yield "From,To,Capacity";
  for (let k = 0; k < columns[0].length; k++) yield `Town ${columns[0][k]},Town ${columns[1][k]},${columns[2][k]}`;
}

const LARGE_FILES: Record<string, string> = {
  maxflow: "levels",
  mincost: "transport",
  match: "random-sparse",
  assign: "dense-uniform",
  pair: "sparse-plain",
  mincut: "nearest-weighted",
};

async function largeArguments(problem: (typeof PROBLEMS)[0]): Promise<string[]> {
  const { name } = problem;
  if (problem.contest)
    return [saveLines("large", [generate(await loadJudge(problem), "random", AT_SCALE[name][0], SEED)])];
  const family = [...FAMILIES, ...GRAPHS].find((own) => own.name === LARGE_FILES[name]);
  if (family) return [saveLines("large", fileLines(family.make(new Random(SEED), 1)))];
  const { people, options } = choiceTables();
  return [saveLines("people.csv", people), "--options", saveLines("options.csv", options)];
}

export async function commands(): Promise<void> {
  const row = table("The commands from file to answer (ms)", [
    "Command",
    "Its example",
    'Over node -e ""',
    "Large input",
    "Reading",
    "Solving",
    "Peak MB",
  ]);
  const time = (label: string, small: string[], large: string[]): void => {
    const turns = times(5 * ROUNDS, () => ({ ours: wallMs([BIN, ...small]), bare: wallMs(["-e", ""]) }));
    const smallMs = median(turns.map(({ ours }) => ours));
    const runs = times(ROUNDS, () => runOurs(...large));
    const of = (key: "wallMs" | "readMs" | "ms" | "peakMb"): number => median(runs.map((run) => run[key] ?? NaN));
    row(
      label,
      smallMs,
      (smallMs / median(turns.map(({ bare }) => bare))).toFixed(1),
      of("wallMs"),
      of("readMs"),
      of("ms"),
      of("peakMb"),
    );
  };
  for (const problem of PROBLEMS)
    time(
      problem.name,
      [problem.name, saveLines("small", [problem.example.trimEnd()])],
      [problem.name, ...(await largeArguments(problem))],
    );
  const ends = ["--source", "Town 0", "--sink", "Town 60000"];
  const small = saveLines("small.csv", ["From,To,Capacity", "Town 0,Town 60000,5"]);
  time("maxflow, from a table", ["maxflow", small, ...ends], ["maxflow", saveLines("large.csv", asTable()), ...ends]);
}
