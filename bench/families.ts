import { type Random, times } from "../src/core/random.js";
import { Arcs, type Engine, type Input } from "./networks.js";

/** `scale` multiplies the number of arcs, which is about a million at 1. */
export interface Family {
  engine: Engine;
  name: string;
  make: (random: Random, scale: number) => Input;
  /** Whether the peers' times include building their graphs, as ours always does. */
  countsBuilding?: boolean;
}

export function eachGridEdge(side: number, visit: (a: number, b: number) => void): void {
  for (let cell = 0; cell < side * side; cell++) {
    if ((cell + 1) % side !== 0) visit(cell, cell + 1);
    if (cell + side < side * side) visit(cell, cell + side);
  }
}

/** Goldfarb and Grigoriadis's frames: grids of wide arcs, each joined to the next by a random permutation of narrow ones. */
function genrmf(random: Random, side: number, frames: number): Input {
  const arcs = new Arcs(3);
  const area = side * side;
  for (let start = 0; start < frames * area; start += area) {
    eachGridEdge(
      side,
      (a, b) => (arcs.add(start + a, start + b, 1000 * area), arcs.add(start + b, start + a, 1000 * area)),
    );
    if (start + area < frames * area)
      random
        .sample(area, area)
        .forEach((target, cell) => arcs.add(start + cell, start + area + target, random.between(1, 1000)));
  }
  return arcs.finish("maxflow", [frames * area, 0, frames * area - 1]);
}

function levels(random: Random, width: number, depth: number): Input {
  const arcs = new Arcs(3);
  const count = width * depth;
  for (let node = 0; node < count; node++) {
    if (node < width) arcs.add(count, node, 30_000);
    if (node >= count - width) arcs.add(node, count + 1, 30_000);
    else
      for (const target of random.sample(width, 3))
        arcs.add(node, node - (node % width) + width + target, random.between(1, 10_000));
  }
  return arcs.finish("maxflow", [count + 2, count, count + 1]);
}

/** Noisy bright discs on a dark ground. Neighbours of like brightness are tied closely. */
function image(random: Random, side: number): Input {
  const arcs = new Arcs(3);
  const count = side * side;
  const discs = times(12, () => [random.below(side), random.below(side), side * (0.04 + 0.1 * random.fraction())]);
  const shade = times(
    count,
    (pixel) =>
      (discs.some(([x, y, radius]) => Math.hypot((pixel % side) - x, pixel / side - y) < radius) ? 160 : 96) +
      random.between(-60, 60) +
      random.between(-60, 60),
  );
  shade.forEach((value, pixel) =>
    value > 128 ? arcs.add(count, pixel, value - 128) : arcs.add(pixel, count + 1, 128 - value),
  );
  eachGridEdge(
    side,
    (a, b, tie = 5 + Math.round(45 * Math.exp(-(((shade[a] - shade[b]) / 80) ** 2)))) => (
      arcs.add(a, b, tie),
      arcs.add(b, a, tie)
    ),
  );
  return arcs.finish("maxflow", [count + 2, count, count + 1]);
}

function bipartite(random: Random, side: number): Input {
  const arcs = new Arcs(3);
  for (let node = 0; node < side; node++) {
    arcs.add(2 * side, node, random.between(1, 100));
    arcs.add(side + node, 2 * side + 1, random.between(1, 100));
    for (const target of random.sample(side, 8)) arcs.add(node, side + target, random.between(1, 40));
  }
  return arcs.finish("maxflow", [2 * side + 2, 2 * side, 2 * side + 1]);
}

/** As NETGEN does: dear chains from the sources to the sinks keep the problem feasible, and random arcs fill it up. */
function netgen(random: Random, count: number): Input {
  const arcs = new Arcs(4);
  const ends = Math.round(Math.sqrt(count));
  const supply = new Int32Array(count);
  const successors = times(count, (): number[] => []);
  const inner = random.sample(count - 2 * ends, count - 2 * ends).map((node) => node + ends);
  for (let source = 0; source < ends; source++) {
    const chain = [
      source,
      ...inner.slice(Math.floor((source * inner.length) / ends), Math.floor(((source + 1) * inner.length) / ends)),
      count - 1 - source,
    ];
    chain.slice(1).forEach((node, k) => successors[chain[k]].push(node));
    supply[count - 1 - source] = -(supply[source] = random.between(500, 1500));
  }
  for (let node = 0; node < count - ends; node++) {
    for (const next of successors[node])
      arcs.add(node, next, 1500, random.chance(0.5) ? 10_000 : random.between(1, 10_000));
    for (let left = random.between(1, 13); left > 0; left--)
      arcs.add(node, random.between(ends, count - 1), random.between(1, 1000), random.between(1, 10_000));
  }
  return arcs.finish("mincost", [count], supply);
}

export function distances(random: Random, side: number, span: number): (a: number, b: number) => number {
  const points = times(2 * side, () => [random.below(span), random.below(span)]);
  return (a, b) =>
    Math.round(Math.sqrt((points[a][0] - points[side + b][0]) ** 2 + (points[a][1] - points[side + b][1]) ** 2));
}

function transport(random: Random, side: number): Input {
  const arcs = new Arcs(4);
  const distance = distances(random, side, 10_000);
  const amounts = times(side, () => random.between(1, 1000));
  for (let a = 0; a < side; a++) for (let b = 0; b < side; b++) arcs.add(a, side + b, 1000, distance(a, b));
  return arcs.finish(
    "mincost",
    [2 * side],
    Int32Array.from([...amounts, ...random.shuffle(amounts).map((amount) => -amount)]),
  );
}

function costGrid(random: Random, side: number): Input {
  const arcs = new Arcs(4);
  const supply = new Int32Array(side * side);
  eachGridEdge(side, (a, b) =>
    [
      [a, b],
      [b, a],
    ].forEach(([u, v]) => arcs.add(u, v, random.between(200, 1000), random.between(1, 1000))),
  );
  const ends = random.sample(side * side, 2 * side);
  for (let k = 0; k < side; k++) supply[ends[side + k]] = -(supply[ends[k]] = random.between(100, 400));
  return arcs.finish("mincost", [side * side], supply);
}

export function entries(count: number, columnsOf: (row: number) => number[]): Input {
  const arcs = new Arcs(2);
  for (let row = 0; row < count; row++) for (const column of columnsOf(row)) arcs.add(row, column);
  return arcs.finish("match", [count, count]);
}

function holedGrid(random: Random, side: number): Input {
  const arcs = new Arcs(2);
  const open = times(side * side, () => !random.chance(0.1));
  eachGridEdge(
    side,
    (a, b) => open[a] && open[b] && arcs.add(...((a + Math.floor(a / side)) % 2 ? [a >> 1, b >> 1] : [b >> 1, a >> 1])),
  );
  return arcs.finish("match", [(side * side) / 2, (side * side) / 2]);
}

function band(random: Random, count: number): Input {
  const [rowAt, columnAt] = times(2, () => random.sample(count, count));
  return entries(count, (row) =>
    random
      .shuffle([0, 1, -1, 2].map((offset) => rowAt[row] + offset).filter((place) => place >= 0 && place < count))
      .map((place) => columnAt[place]),
  );
}

export function costs(
  count: number,
  columnsOf: (row: number) => Iterable<number>,
  cost: (row: number, column: number) => number,
  columnCount = count,
): Input {
  const arcs = new Arcs(3);
  for (let row = 0; row < count; row++) for (const column of columnsOf(row)) arcs.add(row, column, cost(row, column));
  return arcs.finish("assign", [count, columnCount]);
}

export const root = (base: number, scale: number, degree = 2): number =>
  2 * Math.round((base * scale ** (1 / degree)) / 2);
export const dense = (size: number, cost: (row: number, column: number) => number): Input =>
  costs(size, () => new Int32Array(size).keys(), cost);

export const FAMILIES: Family[] = [
  {
    engine: "maxflow",
    name: "genrmf-long",
    make: (random, scale) => genrmf(random, root(22, scale, 4), root(440, scale)),
  },
  {
    engine: "maxflow",
    name: "genrmf-wide",
    make: (random, scale) => genrmf(random, root(130, scale, 2.5), root(12, scale, 5)),
  },
  { engine: "maxflow", name: "levels", make: (random, scale) => levels(random, root(580, scale), root(580, scale)) },
  { engine: "maxflow", name: "image", countsBuilding: true, make: (random, scale) => image(random, root(450, scale)) },
  { engine: "maxflow", name: "bipartite", make: (random, scale) => bipartite(random, root(100_000, scale, 1)) },
  { engine: "mincost", name: "netgen", make: (random, scale) => netgen(random, root(125_000, scale, 1)) },
  { engine: "mincost", name: "transport", make: (random, scale) => transport(random, root(1000, scale)) },
  { engine: "mincost", name: "cost-grid", make: (random, scale) => costGrid(random, root(500, scale)) },
  {
    engine: "match",
    name: "random-sparse",
    make: (random, scale, count = root(300_000, scale, 1)) =>
      entries(count, () => random.sample(count, random.between(1, 6))),
  },
  { engine: "match", name: "holed-grid", make: (random, scale) => holedGrid(random, root(790, scale)) },
  { engine: "match", name: "shuffled-band", make: (random, scale) => band(random, root(250_000, scale, 1)) },
  {
    engine: "assign",
    name: "dense-uniform",
    make: (random, scale) => dense(root(2000, scale), () => random.between(1, 1_000_000)),
  },
  {
    engine: "assign",
    name: "dense-geometric",
    make: (random, scale) => dense(root(2000, scale), distances(random, root(2000, scale), 1_000_000)),
  },
  {
    engine: "assign",
    name: "dense-product",
    make: (_, scale) => dense(root(2000, scale), (row, column) => (row + 1) * (column + 1)),
  },
  {
    engine: "assign",
    name: "sparse",
    make: (random, scale, count = root(100_000, scale, 1), planted = random.sample(count, count)) =>
      costs(
        count,
        (row) => new Set([planted[row], ...random.sample(count, 9)].sort((a, b) => a - b)),
        () => random.between(1, 1_000_000),
      ),
  },
];
