// Plain shapes against a random input of the same size, for each engine. A ratio over 5 is a cliff.
import { Random, times } from "../src/core/random.js";
import { table } from "./report.js";
import { SEED } from "./runners.js";
import * as lib from "../src/entries/index.js";

const EDGES = 100_000;
const SIDE = 700;
const PATIENCE = { timeLimitMs: 10_000 };

interface Edges {
  nodeCount: number;
  from: Int32Array;
  to: Int32Array;
}

function edgesOf(nodeCount: number, endsOf: (k: number) => number[]): Edges {
  const ends = times(EDGES, endsOf);
  return { nodeCount, from: Int32Array.from(ends, ([u]) => u), to: Int32Array.from(ends, ([, v]) => v) };
}

/** Edge k of two rings with `rungs` nodes each, and a rung between each two. */
function rungOrRail(k: number, rungs: number): number[] {
  const rung = Math.floor(k / 3) % rungs;
  const next = (rung + 1) % rungs;
  return [
    [2 * rung, 2 * rung + 1],
    [2 * rung, 2 * next],
    [2 * rung + 1, 2 * next + 1],
  ][k % 3];
}

/** In each, the first node reaches the last. */
const GRAPHS: Record<string, (random: Random) => Edges> = {
  random: (random) => edgesOf(EDGES / 5, (k) => (k + 1 < EDGES / 5 ? [k, k + 1] : random.sample(EDGES / 5, 2))),
  path: () => edgesOf(EDGES + 1, (k) => [k, k + 1]),
  ring: () => edgesOf(EDGES, (k) => [k, (k + 1) % EDGES]),
  ladder: () => edgesOf(EDGES / 2 + 2, (k) => [k >> 1, (k >> 1) + 1 + (k & 1)]),
  "circular ladder": () => edgesOf((2 * (EDGES - 1)) / 3, (k) => rungOrRail(k, (EDGES - 1) / 3)),
  star: () => edgesOf(EDGES + 1, (k) => [0, k + 1]),
  "two hubs": () => edgesOf(EDGES / 2 + 2, (k) => (k & 1 ? [1 + (k >> 1), EDGES / 2 + 1] : [0, 1 + (k >> 1)])),
};

const VALUES: Record<string, (random: Random, k: number, count: number) => number> = {
  random: (random) => random.between(1, 100_000),
  constant: () => 7,
  rising: (_, k) => k + 1,
  falling: (_, k, count) => count - k,
};

const ON_GRAPHS: Record<string, (graph: Edges, values: Int32Array) => unknown> = {
  maxFlow: (graph, capacity) => lib.maxFlow({ ...graph, capacity, source: 0, sink: graph.nodeCount - 1 }, PATIENCE),
  minCostFlow(graph, cost) {
    const supplies = new Int32Array(graph.nodeCount).fill(-1).fill(graph.nodeCount - 1, 0, 1);
    return lib.minCostFlow({ ...graph, cost, supplies }, PATIENCE);
  },
  "minCostFlow, two ends": (graph, cost) =>
    lib.minCostFlow(
      { ...graph, cost, capacity: cost.map((own) => 1 + (own % 9)), source: 0, sink: graph.nodeCount - 1 },
      PATIENCE,
    ),
  costCurve: (graph, cost) =>
    lib.costCurve(
      {
        ...graph,
        cost: cost.map((own) => own % 20),
        capacity: cost.map((own) => 1 + (own % 9)),
        source: 0,
        sink: graph.nodeCount - 1,
      },
      PATIENCE,
    ),
  maxMatching: ({ nodeCount, from, to }) =>
    lib.maxMatching({ rowCount: nodeCount, columnCount: nodeCount, rows: from, columns: to }, PATIENCE),
  "assign, sparse": ({ nodeCount, from, to }, cost) =>
    lib.assign({ rowCount: nodeCount, columnCount: nodeCount, rows: from, columns: to, cost, partial: true }, PATIENCE),
  maxWeightMatching: (graph, weight) => lib.maxWeightMatching({ ...graph, weight }, PATIENCE),
  minCut: (graph, weight) => lib.minCut({ ...graph, weight }, PATIENCE),
  "minCut, of nodes": (graph) => lib.minCut(graph, { ...PATIENCE, ofNodes: true }),
  cutTree: (graph, weight) => lib.cutTree({ ...graph, weight }, PATIENCE),
  minMeanCycle: (graph, weight) => lib.minMeanCycle({ ...graph, weight }, PATIENCE),
  densestSubgraph: (graph, weight) => lib.densestSubgraph({ ...graph, weight }, PATIENCE),
};

const POINTS = 4000;

/** Where each point of the second cloud moves to. */
const CLOUDS: Record<string, (point: number[]) => number[]> = {
  random: (point) => point,
  shifted: ([x, y]) => [x + 10, y + 3],
  stretched: ([x, y]) => [10 * x, y / 10],
  "on a line": ([x]) => [x, x],
  "all in one place": () => [0.5, 0.5],
};

const MATRICES: Record<string, (random: Random, row: number, column: number) => number> = {
  random: (random) => random.between(1, 100_000),
  constant: () => 7,
  sorted: (_, row, column) => row * SIDE + column,
  product: (_, row, column) => row * column,
  line: (_, row, column) => Math.abs(row - column - SIDE / 4),
};

const ON_MATRICES: Record<string, (cost: number[][]) => unknown> = {
  assign: (cost) => lib.assign(cost, PATIENCE),
  "assign with capacities": (cost) => lib.assign(cost, { ...PATIENCE, rowCapacities: 3, columnCapacities: 3 }),
  transport: (cost) =>
    lib.transport(
      { supplies: cost.map((_, k) => 1 + (k % 9)), demands: cost.map((_, k) => 1 + ((SIDE - 1 - k) % 9)), cost },
      PATIENCE,
    ),
};

/** The better of two calls, unless the first takes over a second. */
function millisecondsOf(job: () => unknown): number {
  const run = (): number => {
    const start = performance.now();
    try {
      job();
    } catch (error) {
      if (!(error instanceof lib.TimeLimitError)) throw error;
    }
    return performance.now() - start;
  };
  const first = run();
  return first > 1000 ? first : Math.min(first, run());
}

export function cliffs(): void {
  const row = table("Plain shapes over a random input of that size", [
    "Call",
    "Random (ms)",
    "Worst shape",
    "Ratio",
    "Others over 5",
  ]);
  const random = new Random(SEED);
  const compare = (call: string, jobs: [shape: string, job: () => unknown][]): void => {
    if (!call.includes(process.env.ONLY ?? "")) return;
    const [[, usual], ...others] = jobs.map(([shape, job]) => [shape, millisecondsOf(job)] as const);
    const [worst, ...rest] = others.map(([shape, ms]) => [shape, ms / usual] as const).sort((a, b) => b[1] - a[1]);
    const steep = rest.filter(([, ratio]) => ratio > 5).map(([shape, ratio]) => `${shape} ${ratio.toFixed(0)}`);
    row(call, usual, worst[0], worst[1].toFixed(1), steep.join("; "));
  };
  const inputs = Object.entries(GRAPHS).flatMap(([name, make]) =>
    Object.entries(VALUES).map(([kind, valueOf]) => ({
      shape: `${name}, ${kind}`,
      graph: make(random),
      values: new Int32Array(EDGES).map((_, k) => valueOf(random, k, EDGES)),
    })),
  );
  for (const [call, solve] of Object.entries(ON_GRAPHS))
    compare(
      call,
      inputs.map(({ shape, graph, values }) => [shape, () => solve(graph, values)]),
    );
  const matrices = Object.entries(MATRICES).map(
    ([shape, costOf]) => [shape, times(SIDE, (r) => times(SIDE, (c) => costOf(random, r, c)))] as const,
  );
  for (const [call, solve] of Object.entries(ON_MATRICES))
    compare(
      call,
      matrices.map(([shape, cost]) => [shape, () => solve(cost)]),
    );
  const cloud = (): number[][] => times(POINTS, () => [random.fraction(), random.fraction()]);
  const ones = new Int32Array(POINTS).fill(1);
  for (const metric of ["squared", "euclidean"] as const) {
    const jobs = Object.entries(CLOUDS).map(([shape, move]): [string, () => unknown] => {
      const cost = { from: cloud(), to: cloud().map(move), metric };
      return [shape, () => lib.transport({ supplies: ones, demands: ones, cost }, PATIENCE)];
    });
    compare(`transport on points, ${metric}`, jobs);
  }
}
