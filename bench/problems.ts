import { read as readAllocation } from "../src/allocate/intake/read.js";
import { solveAtOnce as solveAllocation } from "../src/allocate/library.js";
import { PROBLEMS, findProblem } from "../src/commands/list.js";
import { checkResult } from "../src/commands/run.js";
import { noMonitor } from "../src/core/progress.js";
import { Random, times } from "../src/core/random.js";
import type { Report, Rows } from "../src/core/report.js";
import { textSource } from "../src/formats/bytes.js";
import { generate, loadJudge } from "../src/judge/judge.js";
import type { Game } from "../src/problems/contest/costflow/read.js";
import type { Problem } from "../src/problems/shared/problem.js";
import { PLAIN_NETWORKS, allocationNetwork } from "./plain-networks.js";
import { ratioText, table } from "./report.js";
import {
  BIN,
  CACHE,
  PEERS,
  ROUNDS,
  SEED,
  agree,
  byCommand,
  median,
  python,
  race,
  runOurs,
  runPeer,
  saveColumns,
  saveLines,
  wallMs,
} from "./runners.js";
import { record } from "./summary.js";

export const AT_SCALE: Record<string, [size: number, ...shapes: string[]]> = {
  party: [200_000, "random", "exact"],
  dominoes: [2000, "open", "blocked-1", "blocked-10", "random"],
  processors: [1000, "sparse", "random", "crowded"],
  costflow: [100_000, "funnel", "layers", "random"],
  tree: [100_000, "random", "path", "star", "deep"],
};

function flowValue({ answer, solution }: Report): string {
  const { pours, maxFlow } = solution as { pours?: Rows; maxFlow?: number };
  return String(pours ? pours.toRows().reduce((sum, pour) => sum + pour[2], 0) : (maxFlow ?? answer));
}

/** The whole problem by a binary search with OR-Tools, on the network that was saved last. */
function bySearch(ourMs: number, cap: number): string[] {
  const outcome = runPeer(python("OR-Tools", "ortools_search"), `${CACHE}/inputs/plain.bin`, 120_000);
  if (typeof outcome === "string") return [`binary search ${outcome}`, ""];
  if (!agree(outcome.answer, String(cap)))
    return [`binary search is wrong (${outcome.answer}, and our proved cap is ${cap})`, ""];
  return [`binary search ${outcome.ms.toFixed(0)}`, (ourMs / outcome.ms).toFixed(2)];
}

export async function atScale(names = Object.keys(AT_SCALE)): Promise<void> {
  const row = table("The five problems at scale (ms)", [
    "Problem",
    "Shape",
    "Ours",
    "Unit",
    "Ratio",
    "Other peers",
    "Peak MB",
  ]);
  for (const name of names) {
    const judge = await loadJudge(findProblem(name) as Problem);
    const [size, ...shapes] = AT_SCALE[name];
    for (const shape of shapes) {
      const text = generate(judge, shape, size, SEED);
      const file = saveLines(`${name}-${shape}`, [text]);
      const instance = judge.read(text);
      const { report } = judge.solve(text);
      const start = performance.now();
      const { reason } = await checkResult(judge.problem, instance, report);
      const checkMs = performance.now() - start;
      if (reason) throw new Error(`${file}: ${reason}`);
      const result = race(
        byCommand([name, file]),
        name === "tree" ? [] : PEERS.maxflow,
        name === "tree" ? "" : saveColumns("plain", PLAIN_NETWORKS[name](instance as never)),
        flowValue(report),
      );
      const { ms, readMs, peakMb } = result.ours;
      record("the contest problems", `${name}, ${shape}`, result);
      if (name === "tree")
        row(
          name,
          shape,
          ms,
          `read and check ${(readMs + checkMs).toFixed(0)}`,
          (ms / (readMs + checkMs)).toFixed(2),
          "",
          peakMb,
        );
      else row(name, shape, ms, result.fastest, ratioText(result), result.others, peakMb);
      if (name === "costflow")
        row(name, shape, ms, ...bySearch(ms, Number(report.answer) / (instance as Game).weight), "", "");
    }
  }
}

/** The slowest shape of each problem at contest size, as a whole process. */
export async function atContestSize(): Promise<void> {
  const row = table('Contest size: the whole process over node -e ""', [
    "Problem",
    "Hardest shape",
    "Ours (ms)",
    "Node (ms)",
    "Ratio",
    "Peak MB",
  ]);
  for (const problem of PROBLEMS.filter(({ contest }) => contest)) {
    const judge = await loadJudge(problem);
    const trials = Object.keys(judge.shapes).map((shape) => {
      const file = saveLines(`contest-${shape}`, [generate(judge, shape, judge.contest.sizes.max, SEED)]);
      const runs = times(ROUNDS, () => runOurs(problem.name, file));
      return { shape, file, work: median(runs.map(({ ms, readMs }) => ms + readMs)), peakMb: runs[0].peakMb };
    });
    const { shape, file } = trials.sort((a, b) => b.work - a.work)[0];
    const pairs = times(7 * ROUNDS, () => [wallMs([BIN, problem.name, file]), wallMs(["-e", ""])]);
    const ours = median(pairs.map((pair) => pair[0]));
    const bare = median(pairs.map((pair) => pair[1]));
    row(problem.name, shape, ours, bare, (ours / bare).toFixed(2), Math.max(...trials.map(({ peakMb }) => peakMb)));
  }
}

/** 50,000 people rank 10 of 2,000 options, some of which are far more popular than others. */
export function choiceTables(): Record<"people" | "options", string[]> {
  const random = new Random(SEED);
  const choices = (chosen = new Set<string>()): string =>
    chosen.size < 10 ? choices(chosen.add(`Option ${Math.floor(2000 * random.fraction() ** 2)}`)) : [...chosen].join();
  const people = [
    ["Name", ...times(10, (k) => `Choice ${k + 1}`)].join(),
    ...times(50_000, (k) => `Person ${k},${choices()}`),
  ];
  const options = ["Option,Capacity", ...times(2000, (k) => `Option ${k},${random.between(15, 35)}`)];
  return { people, options };
}

export async function allocation(): Promise<void> {
  const { people, options } = choiceTables();
  const instance = await readAllocation(textSource("people.csv", people.join("\n")), {
    options: textSource("options.csv", options.join("\n")),
    note: noMonitor,
  });
  const { answer, solution } = solveAllocation(instance, noMonitor);
  const rankSum = solution.rankCounts.reduce((sum, count, k) => sum + count * (k + 1), 0);
  const args = ["allocate", saveLines("people.csv", people), "--options", saveLines("options.csv", options)];
  const result = race(
    byCommand(args),
    PEERS.mincost.slice(0, 2),
    saveColumns("plain", allocationNetwork(instance, answer as number)),
    String(rankSum),
  );
  record("allocate", "50,000 people", result);
  const row = table("allocate: 50,000 people, 10 choices, 2,000 options (ms)", [
    "Goal",
    "Ours",
    "Fastest peer",
    "Ratio",
    "Other peers",
    "Reading",
    "Peak MB",
  ]);
  row(
    "total",
    result.ours.ms,
    result.fastest,
    ratioText(result),
    result.others,
    result.ours.readMs,
    result.ours.peakMb,
  );
  for (const goal of ["fair", "first"]) {
    const { ms, readMs, peakMb } = runOurs(...args, "--goal", goal);
    row(goal, ms, "", "", "", readMs, peakMb);
  }
}
