// The classic reductions: against native peers where there are any, and otherwise against ourselves on a tenth of the size.
import { type Random, times } from "../src/core/random.js";
import { eachGridEdge } from "./families.js";
import { Arcs } from "./networks.js";
import { compiled } from "./runners.js";
import { type Columns, type Trial, twins, versusPeers } from "./trials.js";

/** Each node has five edges to others, with weights up to 10,000. The first node and the last have twenty more. */
function sparse(random: Random, edgeCount: number): Columns {
  const arcs = new Arcs(3);
  const count = edgeCount / 5;
  const weight = (): number => random.between(1, 10_000);
  for (let k = 0; k < edgeCount; k++) arcs.add(Math.floor(k / 5), random.below(count), weight());
  for (let k = 0; k < 20; k++) {
    arcs.add(0, random.below(count), weight());
    arcs.add(random.below(count), count - 1, weight());
  }
  return arcs.finish("pair", [count]);
}

/** A grid with arcs both ways. The first node leads to its western side, and its eastern side to the last. */
function grid(random: Random, side: number): Columns {
  const arcs = new Arcs(3);
  eachGridEdge(side, (a, b) => {
    arcs.add(1 + a, 1 + b, random.between(1, 1000));
    arcs.add(1 + b, 1 + a, random.between(1, 1000));
  });
  for (let row = 0; row < side; row++) {
    arcs.add(0, 1 + row * side, 1);
    arcs.add((row + 1) * side, side * side + 1, 1);
  }
  return arcs.finish("pair", [side * side + 2]);
}

/** A street plan in which a third of the north-south streets are missing, so that many crossings have an odd degree. */
function streets(random: Random, edgeCount: number): Columns {
  const arcs = new Arcs(3);
  const side = Math.round(Math.sqrt(edgeCount / (5 / 3)));
  eachGridEdge(
    side,
    (a, b) => (b === a + 1 || a % side === 0 || random.chance(2 / 3)) && arcs.add(a, b, random.between(50, 200)),
  );
  return arcs.finish("pair", [side * side]);
}

/** Every edge leads to one of the next 2,000 nodes. A last column gives the nodes weights of either sign. */
function acyclic(random: Random, edgeCount: number): Columns {
  const arcs = new Arcs(2);
  const count = edgeCount / 4;
  for (let k = 0; k < edgeCount - 4; k++) arcs.add(k >> 2, Math.min(count - 1, (k >> 2) + random.between(1, 2000)));
  return arcs.finish("pair", [count], Int32Array.from(times(count, () => random.between(-1000, 1000))));
}

/** The columns are shuffled, and each row lists its own in rising order, as a compressed matrix does. */
function matrix(random: Random, count: number, columnsOf: (row: number) => number[]): Columns {
  const arcs = new Arcs(2);
  const order = random.sample(count, count);
  for (let row = 0; row < count; row++)
    for (const column of Int32Array.from(new Set(columnsOf(row)), (own) => order[own]).sort()) arcs.add(row, column);
  return arcs.finish("match", [count, count]);
}

const anyEntries = (random: Random, edgeCount: number): Columns =>
  matrix(random, edgeCount / 4, (row) => [row, ...random.sample(edgeCount / 4, 3)]);

/** A shuffled triangular matrix of blocks with 20 rows each. */
const blocks = (random: Random, count: number): Columns =>
  matrix(random, count, (row) => [
    ...times(2, () => row - (row % 20) + random.below(20)),
    row,
    random.between(row, count - 1),
  ]);

const paths = (method: string): Trial["peers"] => [compiled("LEMON", "paths", method, "-llemon")];
const BTF = [compiled("BTF", "btf", "order", "-lbtf")];

const WITH_PEERS: Trial[] = [
  { job: "minMeanCycle", name: "random", peers: paths("mean"), make: (random) => sparse(random, 1e6) },
  { job: "minMeanCycle", name: "grid", peers: paths("mean"), make: (random) => grid(random, 500) },
  { job: "disjointPaths", name: "random", peers: paths("disjoint"), make: (random) => sparse(random, 1e6) },
  { job: "disjointPaths", name: "grid", peers: paths("disjoint"), make: (random) => grid(random, 500) },
  { job: "dulmageMendelsohn", name: "random", peers: BTF, make: (random) => anyEntries(random, 1e6) },
  { job: "dulmageMendelsohn", name: "small blocks", peers: BTF, make: (random) => blocks(random, 250_000) },
];

const BY_SIZE: [job: string, make: (random: Random, edgeCount: number) => Columns, edgeCount: number][] = [
  ["postmanTour", streets, 1e5],
  ["maxClosure", acyclic, 1e6],
  ["minPathCover", acyclic, 1e6],
  ["minPathCover with overlap", acyclic, 1e6],
  ["densestSubgraph", sparse, 1e6],
  ["edgeColouring", (random, count) => matrix(random, count / 10, () => random.sample(count / 10, 10)), 1e6],
  ["allMinCuts", sparse, 1e6],
];

export function reductions(): void {
  versusPeers("The reductions on a million edges (ms)", WITH_PEERS);
  twins(
    "The reductions, over a tenth of the size",
    BY_SIZE.map(([job, make, count]) => ({
      job,
      name: `${count} edges`,
      plain: (random) => make(random, count / 10),
      make: (random) => make(random, count),
    })),
  );
}
