// Times one library call against one npm peer's, in a process of its own: small-calls.mjs PEER SIZE [SEED]
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Random, times } from "../src/core/random.js";
import type * as Tightcut from "../src/entries/index.js";

const peer = process.argv[2];
const size = Number(process.argv[3]);
const load = createRequire(resolve("bench/.cache/npm/package.json"));
const lib = (await import(pathToFileURL("dist/esm/index.js").href)) as typeof Tightcut;
const random = new Random(Number(process.argv[4] ?? 1));

interface Arc {
  from: number;
  to: number;
  capacity: number;
  cost: number;
}
type Duel = [ours: (input: number) => number | undefined, theirs: (input: number) => number];

/** Several inputs take turns, so that the processor cannot learn one by heart. */
const INPUTS = 16;
const matrices = (draw = (): number => random.below(1000)): number[][][] =>
  times(INPUTS, () => times(size, () => times(size, draw)));

const GATE = 0.7;

/** One less the overlap of each track's box with each detection's. Most boxes have moved a little, and some are new. */
function frames(): number[][][] {
  const box = (): number[] => [1900 * random.fraction(), 1000 * random.fraction(), 40 + 80 * random.fraction()];
  const shared = (a: number[], b: number[], axis: number): number =>
    Math.max(0, Math.min(a[axis] + a[2], b[axis] + b[2]) - Math.max(a[axis], b[axis]));
  const apart = (a: number[], b: number[], both = shared(a, b, 0) * shared(a, b, 1)): number =>
    1 - both / (a[2] ** 2 + b[2] ** 2 - both);
  return times(INPUTS, () => {
    const tracks = times(size, box);
    const seen = random.shuffle(
      tracks.map((own) => (random.chance(0.1) ? box() : own.map((value) => value + 16 * random.fraction() - 8))),
    );
    return tracks.map((track) => seen.map((other) => apart(track, other)));
  });
}

type Pairing = (matrix: number[][]) => number[][];
const munkres = (): Pairing => (load("munkres") as { munkres: Pairing }).munkres;

/** munkres has no limit, so costs are cut down to it, and the pairs that reach it are dropped. */
function tracking(solve: Pairing, all = frames()): Duel {
  return [
    (k) => lib.assign(all[k], { costLimit: GATE }).value,
    (k) =>
      solve(all[k].map((row) => row.map((cost) => Math.min(cost, GATE)))).reduce(
        (sum, [row, column]) => sum + (all[k][row][column] < GATE ? all[k][row][column] : 0),
        0,
      ),
  ];
}
/** Arcs run upwards and none is repeated, as one peer demands. */
const networks = (): Arc[][] =>
  times(INPUTS, () =>
    times(size - 1, (from) =>
      random
        .sample(Math.min(size - 1 - from, Math.ceil(size / 3)), Math.min(size - 1 - from, 4))
        .map((step) => ({ from, to: from + 1 + step, capacity: random.between(1, 100), cost: random.between(1, 100) })),
    ).flat(),
  );
const cheapest =
  (all: Arc[][]): Duel[0] =>
  (k) =>
    lib.minCostFlow({ arcs: all[k], source: 0, sink: size - 1 }).value;

function assignment(solve: Pairing, all = matrices()): Duel {
  return [
    (k) => lib.assign(all[k]).value,
    (k) => solve(all[k]).reduce((sum, [row, column]) => sum + all[k][row][column], 0),
  ];
}

interface GraphAlgorithms {
  FlowNetwork: new (nodes: number) => { addEdge(edge: unknown): void };
  FlowEdge: new (from: number, to: number, capacity: number) => unknown;
  FordFulkerson: new (graph: unknown, source: number, sink: number) => { value: number };
}

const DUELS: Record<string, () => Duel | Promise<Duel>> = {
  "munkres-js": () => assignment(load("munkres-js") as Pairing),
  munkres: () => assignment(munkres()),
  "munkres, floating": () =>
    assignment(
      munkres(),
      matrices(() => random.fraction() / 3),
    ),
  "munkres, tracking": () => tracking(munkres()),
  "linear-sum-assignment": () => {
    const { linearSumAssignment } = load("linear-sum-assignment") as Record<
      string,
      (matrix: number[][], options: object) => { rowAssignments: Float64Array }
    >;
    return assignment((matrix) =>
      Array.from(linearSumAssignment(matrix, { maximaze: false }).rowAssignments, (column, row) => [row, column]),
    );
  },
  "min-cost-flow": (all = networks()) => {
    const { minCostFlowForNumberNodes } = load("min-cost-flow") as Record<
      string,
      (arcs: Arc[]) => (Arc & { flow: number })[]
    >;
    return [
      cheapest(all),
      (k) => minCostFlowForNumberNodes(all[k]).reduce((sum, { flow, cost }) => sum + flow * cost, 0),
    ];
  },
  "js-graph-algorithms": (all = networks()) => {
    const { FlowNetwork, FlowEdge, FordFulkerson } = load("js-graph-algorithms") as GraphAlgorithms;
    const theirs = (k: number): number => {
      const graph = new FlowNetwork(size);
      for (const { from, to, capacity } of all[k]) graph.addEdge(new FlowEdge(from, to, capacity));
      return new FordFulkerson(graph, 0, size - 1).value;
    };
    return [(k) => lib.maxFlow({ arcs: all[k], source: 0, sink: size - 1 }).value, theirs];
  },
  "edmonds-blossom": () => {
    const blossom = load("edmonds-blossom") as (edges: number[][]) => number[];
    const all = networks().map((arcs) => arcs.map(({ from, to, cost }): [number, number, number] => [from, to, cost]));
    const theirs = (k: number, mate = blossom(all[k])): number =>
      all[k].reduce((sum, [u, v, weight]) => sum + (mate[u] === v ? weight : 0), 0);
    return [(k) => lib.maxWeightMatching({ edges: all[k] }).value, theirs];
  },
  highs: async (all = networks()) => {
    const highs = await (load("highs") as () => Promise<{ solve(text: string): { ObjectiveValue: number } }>)();
    const texts = all.map((arcs) => {
      const rows = times(size, () => "");
      const amount = lib.maxFlow({ arcs, source: 0, sink: size - 1 }).value;
      arcs.forEach(({ from, to }, k) => {
        const before = rows[to];
        rows[from] += ` + x${k}`;
        rows[to] = `${before} - x${k}`;
      });
      const balances = rows.slice(0, -1).map((terms, node) => `${terms} = ${node === 0 ? amount : 0}`);
      return [
        "Minimize",
        arcs.map(({ cost }, k) => `+ ${cost} x${k}`).join(" "),
        "Subject To",
        ...balances,
        "Bounds",
        ...arcs.map(({ capacity }, k) => `0 <= x${k} <= ${capacity}`),
        "End",
      ].join("\n");
    });
    return [cheapest(all), (k) => Math.round(highs.solve(texts[k]).ObjectiveValue)];
  },
};

/** Microseconds a call, over at least one call on each input that fits in the time. */
function measure(call: (input: number) => unknown, budgetMs: number): number {
  const start = performance.now();
  let calls = 0;
  do call(calls++ % INPUTS);
  while ((calls % INPUTS !== 0 && size <= 100) || performance.now() - start < budgetMs);
  return ((performance.now() - start) * 1000) / calls;
}

const duel = await DUELS[peer]();
if (!(Math.abs(Number(duel[0](0)) - duel[1](0)) < 1e-9))
  throw new Error(`${peer} answers ${duel[1](0)}, and we answer ${duel[0](0)}`);
const rounds = times(5, () => duel.map((call) => measure(call, 200)));
console.log([0, 1].map((side) => rounds.map((round) => round[side]).sort((a, b) => a - b)[2]).join(" "));
