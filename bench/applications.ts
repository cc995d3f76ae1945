// Shapes from applications: evacuation, stock over time, fleets and the like.
import { type Random, times } from "../src/core/random.js";
import { type Family, costs, distances, eachGridEdge, entries } from "./families.js";
import { Arcs, type Input } from "./networks.js";

/** Low numbers are far more popular, as in a network that grew by preference. */
const popular = (random: Random, count: number): number => Math.floor(count * random.fraction() ** 3);

function scaleFree(random: Random, count: number): Input {
  const arcs = new Arcs(3);
  for (let node = 1; node < count; node++) {
    for (const other of times(3, () => popular(random, node))) {
      arcs.add(node, other, random.between(1, 100));
      arcs.add(other, node, random.between(1, 100));
    }
    if (random.chance(0.02)) arcs.add(...(random.chance(0.5) ? [count, node] : [node, count + 1]), 1000);
  }
  return arcs.finish("maxflow", [count + 2, count, count + 1]);
}

/** A street plan that is emptied from its middle to its rim. */
function evacuation(random: Random, side: number): Input {
  const arcs = new Arcs(3);
  const count = side * side;
  eachGridEdge(side, (a, b) => {
    arcs.add(a, b, random.between(1, 100));
    arcs.add(b, a, random.between(1, 100));
  });
  for (let cell = 0; cell < count; cell++) {
    const radius = Math.hypot((cell % side) / side - 0.5, cell / count - 0.5);
    if (radius < 0.1 || radius > 0.5) arcs.add(...(radius < 0.1 ? [count, cell] : [cell, count + 1]), 1000);
  }
  return arcs.finish("maxflow", [count + 2, count, count + 1]);
}

/** Depots over time: each may buy, keep stock for the next period, or pass it to another. */
function stockOverTime(random: Random, depots: number, periods: number): Input {
  const arcs = new Arcs(4);
  const count = depots * periods;
  const supply = new Int32Array(count + 1).map(() => -random.below(20));
  for (let node = 0; node < count; node++) {
    arcs.add(count, node, 20, random.between(500, 1000));
    if (random.chance(0.05)) arcs.add(count, node, 300, random.between(100, 300));
    if (node + depots >= count) continue;
    arcs.add(node, node + depots, 200, random.between(1, 9));
    for (const other of random.sample(depots, 3))
      arcs.add(node, node - (node % depots) + depots + other, 50, random.between(10, 90));
  }
  supply[count] -= supply.reduce((a, b) => a + b);
  return arcs.finish("mincost", [count + 1], supply);
}

function squaredDistances(random: Random, count: number, columnCount: number): Input {
  const distance = distances(random, columnCount, 1000);
  return costs(
    count,
    () => new Int32Array(columnCount).keys(),
    (row, column) => distance(row, column) ** 2,
    columnCount,
  );
}

/** A project is worth something, or costs something, and needs a few earlier ones. */
function closure(random: Random, count: number): Input {
  const arcs = new Arcs(3);
  for (let node = 0; node < count; node++) {
    arcs.add(...(random.chance(0.5) ? [count, node] : [node, count + 1]), random.between(1, 1000));
    for (let k = 0; k < 3 && node > 0; k++) arcs.add(node, Math.max(0, node - 1 - random.below(2000)), 1e6);
  }
  return arcs.finish("maxflow", [count + 2, count, count + 1]);
}

/** Vehicles wait, or take a trip that pays and ends some time later. */
function fleet(random: Random, moments: number, tripCount: number): Input {
  const arcs = new Arcs(4);
  const supply = new Int32Array(moments);
  for (let node = 1; node < moments; node++) arcs.add(node - 1, node, 200, 0);
  for (let k = 0; k < tripCount; k++) {
    const start = random.below(moments - 1);
    arcs.add(start, Math.min(moments - 1, start + random.between(1, 200)), 1, -random.between(1, 1000));
  }
  supply[0] = 200;
  supply[moments - 1] = -200;
  return arcs.finish("mincost", [moments], supply);
}

/** Each cost is a row's effort times a column's difficulty, with some noise. */
function skills(random: Random, count: number): Input {
  const [effort, difficulty] = times(2, () => times(count, () => random.between(1, 1000)));
  return costs(
    count,
    () => new Int32Array(count).keys(),
    (row, column) => effort[row] * difficulty[column] + random.below(20_000),
  );
}

export const APPLICATIONS: Family[] = [
  { engine: "maxflow", name: "scale-free", make: (random) => scaleFree(random, 160_000) },
  { engine: "maxflow", name: "evacuation", make: (random) => evacuation(random, 450) },
  { engine: "mincost", name: "stock-over-time", make: (random) => stockOverTime(random, 500, 200) },
  {
    engine: "match",
    name: "popular-columns",
    make: (random) => entries(250_000, () => times(4, () => popular(random, 250_000))),
  },
  { engine: "assign", name: "oblong-squares", make: (random) => squaredDistances(random, 1500, 2000) },
  { engine: "maxflow", name: "closure", make: (random) => closure(random, 250_000) },
  { engine: "mincost", name: "fleet", make: (random) => fleet(random, 20_000, 200_000) },
  { engine: "assign", name: "skills", make: (random) => skills(random, 1500) },
];
