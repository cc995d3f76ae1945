// Ordinary shapes on which a method that suits the families can fall off a cliff.
import { type Random, times } from "../src/core/random.js";
import { type Family, costs } from "./families.js";
import { Arcs, type Input } from "./networks.js";

function fewCosts(random: Random, step: number): Input {
  const arcs = new Arcs(4);
  const count = 20_000;
  const supply = new Int32Array(count);
  for (let k = 0; k < 6 * count; k++) {
    const [u, v] = random.sample(count, 2);
    const capacity = random.between(1, 1000);
    const flow = random.chance(0.1) ? random.below(capacity) : 0;
    arcs.add(u, v, capacity, step * random.between(-1, 1));
    supply[u] += flow;
    supply[v] -= flow;
  }
  return arcs.finish("mincost", [count], supply);
}

function chain(random: Random, count: number): Input {
  const arcs = new Arcs(4);
  const supply = new Int32Array(count).map(() => -random.between(1, 9));
  for (let node = 1; node < count; node++) arcs.add(node - 1, node, 10 * count, random.between(1, 100));
  supply[0] -= supply.reduce((a, b) => a + b);
  return arcs.finish("mincost", [count], supply);
}

function hub(random: Random, side: number): Input {
  const arcs = new Arcs(4);
  const amounts = times(side, () => random.between(1, 100));
  for (const isUseful of [true, false]) {
    for (let node = 0; node < 2 * side; node++) {
      const ends = node < side === isUseful ? [node, 2 * side] : [2 * side, node];
      arcs.add(...ends, 1000, random.between(1, 100));
    }
  }
  return arcs.finish(
    "mincost",
    [2 * side + 1],
    Int32Array.from([...amounts, ...random.shuffle(amounts).map((amount) => -amount), 0]),
  );
}

function leakyPath(random: Random, count: number): Input {
  const arcs = new Arcs(3);
  for (let node = 1; node < count; node++) {
    arcs.add(node - 1, node, 10 * count);
    arcs.add(node, count, random.between(1, 9));
  }
  return arcs.finish("maxflow", [count + 1, 0, count]);
}

function partial(random: Random, count: number): Input {
  const input = costs(
    count,
    () => random.sample(count, 4).sort((a, b) => a - b),
    () => random.between(1, 1000),
  );
  return { ...input, flags: ["--partial"] };
}

function matrix(rowCount: number, columnCount: number, cost: (row: number, column: number) => number): Input {
  const values = new Float64Array(rowCount * columnCount).map((_, k) =>
    cost(Math.floor(k / columnCount), k % columnCount),
  );
  return { engine: "assign", sizes: [rowCount, columnCount], columns: [new Int32Array(0), new Int32Array(0), values] };
}

/** Ten rows have only nine columns that are not forbidden. */
function forbidding(random: Random, penalty: number): Input {
  return matrix(1400, 1400, (row, column) =>
    (row < 10 ? column >= 9 : random.chance(0.3)) ? penalty : random.fraction(),
  );
}

/** Every node is joined to two hubs. */
function twoHubs(weightOf: (node: number) => number): Input {
  const arcs = new Arcs(3);
  for (let node = 2; node < 20_002; node++) for (const hub of [0, 1]) arcs.add(node, hub, weightOf(node) + hub);
  return arcs.finish("pair", [20_002, 20_002]);
}

export const AWKWARD: Family[] = [
  { engine: "maxflow", name: "leaky-path", make: (random) => leakyPath(random, 300_000) },
  { engine: "mincost", name: "unit-costs", make: (random) => fewCosts(random, 1) },
  { engine: "mincost", name: "tripled-costs", make: (random) => fewCosts(random, 3) },
  { engine: "mincost", name: "chain", make: (random) => chain(random, 100_000) },
  { engine: "mincost", name: "hub", make: (random) => hub(random, 25_000) },
  { engine: "pair", name: "two-hubs-random", make: (random) => twoHubs(() => random.between(1, 20_000)) },
  { engine: "pair", name: "two-hubs-rising", make: () => twoHubs((node) => node) },
  { engine: "assign", name: "partial-sparse", make: (random) => partial(random, 100_000) },
  { engine: "assign", name: "forbidden-1e18", make: (random) => forbidding(random, 1e18) },
  { engine: "assign", name: "forbidden-max", make: (random) => forbidding(random, Number.MAX_VALUE) },
  {
    engine: "assign",
    name: "magnitudes",
    make: (random) => matrix(1400, 1400, () => 10 ** (30 * random.fraction() - 15)),
  },
  {
    engine: "assign",
    name: "up-to-1e12",
    make: (random) => matrix(1400, 1400, () => 1e6 * random.below(1e6) + random.below(1e6)),
  },
  {
    engine: "assign",
    name: "oblong-product",
    make: () => matrix(1000, 1001, (row, column) => (row + 1) * (column + 1)),
  },
];
