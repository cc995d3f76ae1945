// General graphs of a million edges, for pair.
import { type Random, times } from "../src/core/random.js";
import type { Family } from "./families.js";
import { Arcs, type Input } from "./networks.js";

type Edges = (random: Random, add: (u: number, v: number, weight: number) => void) => number;

const sparse: Edges = (random, add) => {
  for (let k = 0; k < 1e6; k++) add(...(random.sample(250_000, 2) as [number, number]), random.between(1, 1e6));
  return 250_000;
};

/** Points in the cells of a grid, each joined to its nearest few. Near points weigh more. */
const nearest: Edges = (random, add) => {
  const side = 540;
  const points = times(side * side, (cell) => [
    (cell % side) + 2 * random.fraction(),
    Math.floor(cell / side) + 2 * random.fraction(),
  ]);
  const distance = (u: number, v: number): number =>
    Math.hypot(points[u][0] - points[v][0], points[u][1] - points[v][1]);
  const near = points.map((_, u) =>
    times(49, (k) => u + (k % 7) - 3 + side * (Math.floor(k / 7) - 3))
      .filter((v) => v !== u && points[v])
      .map((v) => [distance(u, v), v])
      .sort((a, b) => a[0] - b[0])
      .slice(0, 6)
      .map(([, v]) => v),
  );
  near.forEach((others, u) =>
    others.forEach((v) => (u < v || !near[v].includes(u)) && add(u, v, Math.round(1e5 * (5 - distance(u, v))))),
  );
  return points.length;
};

const complete: Edges = (random, add) => {
  for (let u = 0; u < 1414; u++) for (let v = 0; v < u; v++) add(u, v, random.between(1, 1e6));
  return 1414;
};

function make(edges: Edges, isWeighted: boolean): Family["make"] {
  return (random): Input => {
    const arcs = new Arcs(isWeighted ? 3 : 2);
    const count = edges(random, (...edge) => arcs.add(...edge.slice(0, isWeighted ? 3 : 2)));
    return arcs.finish("pair", [count, count]);
  };
}

export const GRAPHS: Family[] = [true, false].flatMap((isWeighted) =>
  Object.entries({ sparse, nearest, complete }).map(([name, edges]): Family => ({
    engine: "pair",
    name: `${name}-${isWeighted ? "weighted" : "plain"}`,
    make: make(edges, isWeighted),
  })),
);
