// Times calls of the built library in a fresh process: library-call.mjs JOB FILE [SHAPE]
// With CHECK=1, the exit status says whether the checker accepts the result.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { positionsWhere } from "../src/core/groups.js";
import { Random, times } from "../src/core/random.js";
import { capitalised } from "../src/core/words.js";
import { Arcs } from "./networks.js";
import type * as Tightcut from "../src/entries/index.js";

const [job, file, shape] = process.argv.slice(2);
const lib = (await import(pathToFileURL(process.env.LIBRARY ?? "dist/esm/index.js").href)) as typeof Tightcut;

function readColumns(): Int32Array[] {
  const words = new Int32Array(new Uint8Array(readFileSync(file)).buffer);
  const columns: Int32Array[] = [];
  for (let at = 0, end; at < words.length; at = end) {
    end = at + 1 + (words[at] < 0 ? -2 * words[at] : words[at]);
    const own = words.subarray(at + 1, end);
    columns.push(words[at] < 0 ? (new Float64Array(own.slice().buffer) as unknown as Int32Array) : own);
  }
  return columns;
}

function peakMb(): number {
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1]) / 1024;
}

function timed(call: () => { value?: number }): string {
  const before = peakMb();
  const start = performance.now();
  return `${call().value} ${performance.now() - start} ${peakMb()} ${peakMb() - before}`;
}

type AnyCall = (input: object, ...rest: unknown[]) => Record<string, never>;

/** One call of a solver. `answerOf` gives the number that the peers print, if that is not the value. */
function solved(
  name: keyof typeof lib,
  input: object,
  options?: object,
  answerOf = (result: Record<string, never>): number => result.value,
): string[] {
  const calls = lib as unknown as Record<string, AnyCall>;
  const solve = (): Record<string, never> => calls[name](input, options);
  if (process.env.CHECK && !calls[`check${capitalised(name)}`](input, solve(), options).ok) process.exitCode = 1;
  return [timed(() => ({ value: answerOf(solve()) }))];
}

/** Up to half of the changes fall on arcs that carry flow. */
function changed(flows: ArrayLike<number> = []): [arc: number, factor: number][] {
  const [count, seed] = shape.split(" ").map(Number);
  const random = new Random(seed);
  const used = positionsWhere(flows.length, (arc) => flows[arc] > 0);
  return times(count, (k) => [
    k % 2 ? used[random.below(used.length)] : random.below(flows.length),
    0.5 + random.fraction(),
  ]);
}

/** The second of two rounds of changes is timed, and so is a fresh solve. Both run warm. */
function again(
  network: { solve(): { value?: number; flows?: ArrayLike<number> } },
  change: (arc: number, factor: number, k: number) => void,
  fresh: () => { value?: number },
): string[] {
  const changes = changed(network.solve().flows);
  const apply = (turn: number): void =>
    changes.forEach(([arc, factor], k) => change(arc, turn === 1 ? 1 / factor : factor, k));
  for (const turn of [0, 1]) {
    apply(turn);
    network.solve();
  }
  apply(2);
  return [timed(fresh), timed(() => network.solve())];
}

function maxFlowAgain([[nodeCount, source, sink], from, to, capacity]: Int32Array[]): string[] {
  const input = { nodeCount, source, sink, from, to, capacity };
  const network = lib.maxFlowNetwork(input);
  const change = (arc: number, factor: number): void => {
    capacity[arc] = Math.round(capacity[arc] * factor);
    network.setCapacity(arc, capacity[arc]);
  };
  return again(network, change, () => lib.maxFlow(input));
}

/** Two changes in three are of a cost. The others widen an arc, which keeps the network feasible. */
function minCostAgain([[nodeCount], from, to, capacity, cost, supplies]: Int32Array[]): string[] {
  const input = { nodeCount, from, to, capacity, cost, supplies };
  const network = lib.minCostFlowNetwork(input);
  const change = (arc: number, factor: number, k: number): void => {
    if (k % 3 > 0) cost[arc] = Math.round(cost[arc] * factor);
    else capacity[arc] += Math.round(Math.min(capacity[arc], 1000) * Math.abs(factor - 1));
    network.setCost(arc, cost[arc]);
    network.setCapacity(arc, capacity[arc]);
  };
  return again(network, change, () => lib.minCostFlow(input));
}

function rowsOf(cost: Int32Array, rowCount: number): Int32Array[] {
  const width = cost.length / rowCount;
  return times(rowCount, (row) => cost.subarray(row * width, (row + 1) * width));
}

function seedsAsArcs([source, sink, across, down]: Int32Array[]): string[] {
  const side = Number(shape);
  const arcs = new Arcs(3);
  source.forEach((_, pixel) => {
    if (pixel % side < side - 1) arcs.add(pixel, pixel + 1, across[pixel]);
    if (pixel + side < source.length) arcs.add(pixel, pixel + side, down[pixel]);
    if (source[pixel]) arcs.add(source.length, pixel, source[pixel]);
    if (sink[pixel]) arcs.add(pixel, source.length + 1, sink[pixel]);
  });
  const [from, to, capacity] = arcs.finish("maxflow", []).columns;
  const ends = { source: source.length, sink: source.length + 1 };
  return [timed(() => lib.maxFlow({ nodeCount: source.length + 2, from, to, capacity, ...ends, undirected: true }))];
}

/** A fresh cut and one that goes on, after a stroke has made seeds of a hundredth of the pixels. */
function cutGridAgain([source, sink, ...edges]: Int32Array[]): string[] {
  const input = { ...(JSON.parse(shape) as { width: number; height: number }), source, sink, edges };
  const grid = lib.gridCutNetwork(input);
  grid.solve();
  const stroke = [source.length >> 1, (source.length >> 1) + Math.floor(source.length / 100)];
  source.fill(1e6, ...stroke);
  const again = (): { value: number } => {
    for (let pixel = stroke[0]; pixel < stroke[1]; pixel++) grid.setTerms(pixel, source[pixel], sink[pixel]);
    return grid.solve();
  };
  return [timed(() => lib.gridCut(input)), timed(again)];
}

/** The first column has the dimension. On a line, the points are plain numbers. */
function betweenPoints([[dimension], supplies, demands, first, second]: Int32Array[], metric: string): string[] {
  const pointsOf = (values: Int32Array): unknown =>
    dimension === 1 ? values : rowsOf(values, values.length / dimension);
  return solved(
    "transport",
    { supplies, demands, cost: { from: pointsOf(first), to: pointsOf(second), metric } },
    { normalize: true },
  );
}

const graphOf = ([[nodeCount], from, to, weight]: Int32Array[]): Tightcut.CutColumns => ({
  nodeCount,
  from,
  to,
  weight,
});

function bipartiteOf([[rowCount, columnCount], from, columns]: Int32Array[]): object {
  return { nodeCount: rowCount + columnCount, from, to: columns.map((column) => rowCount + column) };
}

const JOBS: Record<string, (columns: Int32Array[]) => string[]> = {
  gridCut: ([source, sink, ...edges]) => solved("gridCut", { ...(JSON.parse(shape) as object), source, sink, edges }),
  "gridCut again": cutGridAgain,
  seeds: ([source, sink, ...edges]) => [
    timed(() => lib.gridCut({ width: Number(shape), height: Number(shape), source, sink, edges })),
  ],
  "seeds-as-arcs": seedsAsArcs,
  "maxflow-again": maxFlowAgain,
  "mincost-again": minCostAgain,
  transport: ([, supplies, demands, cost]) =>
    solved("transport", { supplies, demands, cost: rowsOf(cost, supplies.length) }),
  "transport on points": (columns) => betweenPoints(columns, "squared"),
  "transport on a line": (columns) => betweenPoints(columns, "euclidean"),
  "assign with capacities": ([[rowCount, columnCount, columnCapacities], cost]) =>
    solved("assign", { rowCount, columnCount, cost, columnCapacities }),
  minCut: (columns) => solved("minCut", graphOf(columns)),
  cutTree: (columns) =>
    solved("cutTree", graphOf(columns), undefined, ({ tree }) =>
      (tree as number[][]).reduce((total, edge) => total + edge[2], 0),
    ),
  minMeanCycle: (columns) =>
    solved("minMeanCycle", graphOf(columns), undefined, ({ value }) => Math.round(1e6 * value)),
  disjointPaths: (columns) =>
    solved("disjointPaths", { ...graphOf(columns), source: 0, sink: columns[0][0] - 1, count: 10 }, { directed: true }),
  dulmageMendelsohn: (columns) => solved("dulmageMendelsohn", bipartiteOf(columns)),
  edgeColouring: (columns) => solved("edgeColouring", bipartiteOf(columns)),
  postmanTour: (columns) => solved("postmanTour", graphOf(columns)),
  densestSubgraph: (columns) => solved("densestSubgraph", graphOf(columns)),
  maxClosure: ([[nodeCount], from, to, weights]) => solved("maxClosure", { nodeCount, from, to, weights }),
  minPathCover: ([[nodeCount], from, to]) => solved("minPathCover", { nodeCount, from, to }),
  "minPathCover with overlap": ([[nodeCount], from, to]) =>
    solved("minPathCover", { nodeCount, from, to }, { overlap: true }),
  allMinCuts([[nodeCount], from, to]) {
    const input = {
      nodeCount,
      from,
      to,
      capacity: new Int32Array(from.length).fill(1),
      source: 0,
      sink: nodeCount - 1,
    };
    const firstTen = (): { value: number } => {
      const cuts = lib.allMinCuts(input);
      return { value: times(10, () => cuts.next()).filter(({ done }) => !done).length };
    };
    return [timed(firstTen)];
  },
};

console.log(JOBS[job](readColumns()).join("\n"));
