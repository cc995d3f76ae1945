// Transport, capacities and global cuts, each as the first call of a fresh process.
import { Random, times } from "../src/core/random.js";
import { Arcs, type Input } from "./networks.js";
import {
  type Peer,
  ROUNDS,
  SEED,
  type Timing,
  agree,
  compiled,
  median,
  python,
  runCalls,
  runPeer,
  saveColumns,
} from "./runners.js";
import { table } from "./report.js";

type Columns = Pick<Input, "sizes" | "columns">;
type Trial = [job: string, name: string, make: (random: Random) => Columns];

const PEERS: Record<string, Peer> = {
  transport: python("POT", "pot_emd"),
  capacities: python("OR-Tools", "ortools_capacities"),
  cut: compiled("LEMON", "cuts", "cut", "-llemon"),
  tree: compiled("LEMON", "cuts", "tree", "-llemon"),
};

const cloud = (random: Random, count: number): Float64Array => new Float64Array(2 * count).map(() => random.fraction());

function squaredDistances(random: Random, rowCount: number, columnCount: number): Float64Array {
  const [from, to] = [rowCount, columnCount].map((count) => cloud(random, count));
  return new Float64Array(rowCount * columnCount).map((_, k) => {
    const row = Math.floor(k / columnCount);
    const column = k % columnCount;
    return (from[2 * row] - to[2 * column]) ** 2 + (from[2 * row + 1] - to[2 * column + 1]) ** 2;
  });
}

function transport(random: Random, size: number, cost: Int32Array | Float64Array): Columns {
  const amounts = times(size, () => random.between(1, 100));
  return { sizes: [size, size], columns: [Int32Array.from(amounts), Int32Array.from(random.shuffle(amounts)), cost] };
}

const wholes = (random: Random, count: number): Int32Array => new Int32Array(count).map(() => random.between(1, 1e5));

function graph(
  nodeCount: number,
  weightOf: () => number,
  fill: (add: (u: number, v: number) => void) => void,
): Columns {
  const arcs = new Arcs(3);
  fill((u, v) => u !== v && arcs.add(u, v, weightOf()));
  return arcs.finish("pair", [nodeCount]);
}

/** Each cluster is a ring with random chords, and has a few edges to others. */
function clustered(random: Random, count: number, size: number, degree: number): Columns {
  return graph(
    count * size,
    () => random.between(1, 100),
    (add) => {
      for (let node = 0; node < count * size; node++) {
        const first = node - (node % size);
        add(node, first + ((node + 1) % size));
        for (let k = 1; k < degree; k++) add(node, first + random.below(size));
        if (node % size < 2)
          add(node, (first + size + random.below(node % size ? count * size : size)) % (count * size));
      }
    },
  );
}

function torus(side: number, weightOf: () => number): Columns {
  return graph(side * side, weightOf, (add) => {
    for (let node = 0; node < side * side; node++) {
      add(node, node - (node % side) + ((node + 1) % side));
      add(node, (node + side) % (side * side));
    }
  });
}

const TRIALS: Trial[] = [
  ...[1000, 4000].flatMap((size): Trial[] => [
    ["transport", `${size}², whole and random`, (random) => transport(random, size, wholes(random, size * size))],
    [
      "transport",
      `${size}², floating distances`,
      (random) => transport(random, size, squaredDistances(random, size, size)),
    ],
  ]),
  [
    "points",
    "20,000 against 20,000",
    (random) => ({ sizes: [20_000], columns: times(2, () => cloud(random, 20_000)) }),
  ],
  ["capacities", "20,000 × 200, random", (random) => ({ sizes: [20_000, 200, 100], columns: [wholes(random, 4e6)] })],
  [
    "capacities",
    "20,000 × 200, distances",
    (random) => ({
      sizes: [20_000, 200, 100],
      columns: [Int32Array.from(squaredDistances(random, 20_000, 200), (own) => 1e5 * own)],
    }),
  ],
  ["cut", "100 clusters", (random) => clustered(random, 100, 1000, 10)],
  ["cut", "mesh, weighted", (random) => torus(707, () => random.between(1, 100))],
  ["cut", "mesh, plain", () => torus(707, () => 1)],
  ["tree", "10 clusters", (random) => clustered(random, 10, 500, 5)],
  ["tree", "mesh, weighted", (random) => torus(71, () => random.between(1, 100))],
];

export function tools(jobs = TRIALS.map(([job]) => job)): void {
  const row = table("Transport, capacities and cuts (ms)", ["Call", "Input", "Ours", "Peer", "Ratio", "Peak MB"]);
  for (const [job, name, make] of TRIALS.filter(([own]) => jobs.includes(own))) {
    const file = saveColumns("tool", make(new Random(SEED)));
    const peer = PEERS[job] as Peer | undefined;
    const ours = [];
    const theirs: Timing[] = [];
    let remark = peer ? "" : "none";
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(...runCalls(job, file));
      const outcome = peer && !remark && !(theirs[0]?.ms > 10_000) ? runPeer(peer, file, 60_000) : undefined;
      if (typeof outcome === "string") remark = `${peer?.name} ${outcome}`;
      else if (outcome) theirs.push(outcome);
    }
    if (theirs[0] && !agree(theirs[0].answer, ours[0].answer))
      throw new Error(`${name}: ${theirs[0].answer} is not ${ours[0].answer}`);
    const [ms, peerMs] = [ours, theirs].map((runs) => median(runs.map((run) => run.ms)));
    row(
      job,
      name,
      ms,
      remark || `${peer?.name} ${peerMs.toFixed(0)}`,
      remark ? "" : (ms / peerMs).toFixed(2),
      ours[0].peakMb,
    );
  }
}
