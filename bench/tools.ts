// Transport, capacities and global cuts.
import { Random, times } from "../src/core/random.js";
import { Arcs } from "./networks.js";
import { baseline, compiled, python } from "./runners.js";
import { type Columns, type Trial, twins, versusPeers } from "./trials.js";

const cloud = (random: Random, count: number): Float64Array => new Float64Array(2 * count).map(() => random.fraction());

function squaredDistances(random: Random, rowCount: number, columnCount: number): Float64Array {
  const from = cloud(random, rowCount);
  const to = cloud(random, columnCount);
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

function clouds(random: Random, count: number, dimension = 2): Columns {
  const ones = new Float64Array(count).fill(1);
  return {
    sizes: [dimension],
    columns: [ones, ones, ...times(2, () => new Float64Array(dimension * count).map(() => random.fraction()))],
  };
}

/** Two images of a few bright blobs on a dim, noisy ground. Each pixel is a point, and its shade is its mass. */
function images(random: Random, side: number): Columns {
  const image = (): Float64Array => {
    const blobs = times(4, () => ({
      x: random.below(side),
      y: random.below(side),
      radius: side * (0.05 + 0.15 * random.fraction()),
    }));
    const glow = (x: number, y: number): number =>
      blobs.reduce((sum, blob) => sum + 200 * Math.exp(-((Math.hypot(x - blob.x, y - blob.y) / blob.radius) ** 2)), 0);
    return new Float64Array(side * side).map(
      (_, pixel) => random.between(1, 20) + Math.round(glow(pixel % side, Math.floor(pixel / side))),
    );
  };
  const pixels = new Float64Array(2 * side * side).map((_, k) => (k % 2 ? Math.floor(k / 2 / side) : (k / 2) % side));
  return { sizes: [2], columns: [image(), image(), pixels, pixels] };
}

function histograms(random: Random, count: number): Columns {
  const bins = new Float64Array(count).map((_, k) => k);
  return { sizes: [1], columns: [...times(2, () => bins.map(() => random.between(1, 1000))), bins, bins] };
}

const capacities = (cost: Int32Array | Float64Array): Columns => ({ sizes: [20_000, 200, 100], columns: [cost] });

/** The same input, in which the first values of one column are far larger. */
function withOutlier(input: Columns, column: number, count: number, factor: number): Columns {
  const own = Float64Array.from(input.columns[column], (value, k) => (k < count ? (1 + value) * factor : value));
  return { ...input, columns: input.columns.with(column, own) };
}

const POT = [python("POT", "pot_emd")];
const POINTS = "transport on points";
const CAPACITIES = { job: "assign with capacities", peers: [python("OR-Tools", "ortools_capacities")] };
const CUT = { job: "minCut", peers: [compiled("LEMON", "cuts", "cut", "-llemon")] };
const TREE = { job: "cutTree", peers: [compiled("LEMON", "cuts", "tree", "-llemon")] };

const TRIALS: Trial[] = [
  ...[1000, 4000].flatMap((size): Trial[] => [
    {
      job: "transport",
      name: `${size}², whole and random`,
      peers: POT,
      make: (random) => transport(random, size, wholes(random, size * size)),
    },
    {
      job: "transport",
      name: `${size}², floating distances`,
      peers: POT,
      make: (random) => transport(random, size, squaredDistances(random, size, size)),
    },
  ]),
  { job: POINTS, name: "64 × 64 images", peers: [python("POT", "pot_points")], make: (random) => images(random, 64) },
  { job: POINTS, name: "128 × 128 images", peers: [baseline(POINTS)], make: (random) => images(random, 128) },
  {
    job: POINTS,
    name: "20,000 uniform, in the plane",
    peers: [baseline(POINTS)],
    make: (random) => clouds(random, 20_000),
  },
  {
    job: POINTS,
    name: "20,000 uniform, in space",
    peers: [baseline(POINTS)],
    make: (random) => clouds(random, 20_000, 3),
  },
  {
    job: POINTS,
    name: "3,000 in 50 dimensions",
    peers: [baseline(POINTS)],
    make: (random) => clouds(random, 3000, 50),
  },
  {
    job: "transport on a line",
    name: "a million bins",
    peers: [python("SciPy", "scipy_line")],
    make: (random) => histograms(random, 1e6),
  },
  { ...CAPACITIES, name: "20,000 × 200 with capacities, random", make: (random) => capacities(wholes(random, 4e6)) },
  {
    ...CAPACITIES,
    name: "20,000 × 200 with capacities, distances",
    make: (random) => capacities(Int32Array.from(squaredDistances(random, 20_000, 200), (own) => 1e5 * own)),
  },
  { ...CUT, name: "100 clusters", make: (random) => clustered(random, 100, 1000, 10) },
  { ...CUT, name: "mesh, weighted", make: (random) => torus(707, () => random.between(1, 100)) },
  { ...CUT, name: "mesh, plain", make: () => torus(707, () => 1) },
  { ...TREE, name: "10 clusters", make: (random) => clustered(random, 10, 500, 5) },
  { ...TREE, name: "mesh, weighted", make: (random) => torus(71, () => random.between(1, 100)) },
];

export function tools(): void {
  versusPeers("Transport, capacities and cuts (ms)", TRIALS);
}

export function outliers(): void {
  const twin = (
    job: string,
    name: string,
    plain: Trial["make"],
    column: number,
    count: number,
  ): Parameters<typeof twins>[1][0] => ({
    job,
    name,
    plain,
    make: (random) => withOutlier(plain(random), column, count, 1e9),
  });
  twins("One outlier, over the same input without it", [
    twin(POINTS, "one far point among 6,000", (random) => clouds(random, 6000), 2, 2),
    twin(
      "transport",
      "one dear row among 1,000",
      (random) => transport(random, 1000, squaredDistances(random, 1000, 1000)),
      2,
      1000,
    ),
    twin(
      CAPACITIES.job,
      "one dear row among 20,000",
      (random) => capacities(squaredDistances(random, 20_000, 200)),
      0,
      200,
    ),
  ]);
}
