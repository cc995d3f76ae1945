import { times } from "../../../src/core/random.ts";
import { DOUBLES, placed } from "../numbers.js";
import { bestFlow } from "../oracles.js";

function distance(a, b, metric) {
  const sides = [0, 1].map((axis) => Math.abs(a[axis] - b[axis]) || 0);
  if (metric === "manhattan") return sides[0] + sides[1];
  const squared = sides[0] * sides[0] + sides[1] * sides[1];
  return metric === "squared" ? squared : Math.sqrt(squared);
}

/** Two clouds. The second is moved by `move`, which also gets each point's position. */
function clouds(random, move = (point) => point, metric = "squared") {
  const cloud = () => times(1500, () => [random.fraction(), random.fraction()]);
  const cost = { from: cloud(), to: cloud().map(move), metric };
  return { input: { supplies: times(1500, () => 1), demands: times(1500, () => 1), cost } };
}

function matrix(costOf) {
  const supplies = times(500, (k) => 1 + (k % 9));
  const cost = times(500, (row) => times(500, (column) => costOf(row, column)));
  return { input: { supplies, demands: supplies.toReversed(), cost } };
}

export default {
  name: "transport",
  kinds: DOUBLES,
  reaches: ["surplus", "partial", "balance", "normalize", "maximize", "keep"],
  linearIn: ["cost"],
  needs: ["shipments", "rowPrices", "columnPrices"],
  isRounded: ({ balance, normalize, cost }) => balance || normalize || cost.metric,
  generate(random, { amount, signedCost, labels, sometimes }) {
    const goal = random.pick([{}, {}, { surplus: true }, { partial: true }, { balance: true }, { normalize: true }]);
    const isEven = Object.keys(goal).length === 0 && random.chance(0.9);
    const rows = labels(random.between(1, 4));
    const columns = labels(isEven ? rows.length : random.between(1, 4));
    const mass = () => amount() || Number(Boolean(goal.normalize));
    const supplies = rows.map(mass);
    const demands = isEven ? random.shuffle([...supplies]) : columns.map(mass);
    const forbidden = random.pick([0, 0, 0.3]);
    const costOf = () => (random.chance(forbidden) ? Infinity : signedCost());
    const coordinate = () => Math.sign(random.below(3) - 0.5) * Math.min(Math.abs(signedCost()), 1e100);
    const dimension = random.between(1, 2);
    const cloud = (own) =>
      placed(
        own.map(() => times(dimension, coordinate)),
        own,
      );
    const metric = random.pick([undefined, undefined, undefined, "euclidean", "squared", "manhattan"]);
    const cost = metric
      ? { from: cloud(rows), to: cloud(columns), metric }
      : placed(
          rows.map(() => placed(columns.map(costOf), columns)),
          rows,
        );
    const input = { supplies: placed(supplies, rows), demands: placed(demands, columns), cost, ...goal };
    const options = {
      ...sometimes(0.25, () => ({ maximize: true })),
      ...sometimes(0.15, () => ({ keep: [[random.pick(rows), random.pick(columns), amount()]] })),
    };
    return { input, options, isLinear: metric !== "squared" };
  },
  cases: [
    {
      input: {
        supplies: [1, 1e-17],
        demands: [1, 1e-17],
        cost: [
          [1 / 3, 1e19],
          [1e19, 1e19],
        ],
      },
    },
    {
      input: {
        supplies: [1e10 + 1 / 3, 3],
        demands: [1e10 + 1 / 3, 3],
        cost: [
          [0, 5],
          [5, 7],
        ],
      },
      lesser: {
        supplies: [1e10 + 1 / 3, 0],
        demands: [1e10 + 1 / 3, 0],
        cost: [
          [0, 5],
          [5, 7],
        ],
      },
    },
  ],
  oracle({ supplies, demands, cost, ...goal }, options) {
    const costOf = (row, column) =>
      cost.metric ? distance(cost.from[row], cost.to[column], cost.metric) : cost[row][column];
    const arcs = supplies
      .flatMap((_, row) =>
        demands.map((__, column) => ({ from: row, to: `column ${column}`, cost: costOf(row, column) })),
      )
      .filter((arc) => Number.isFinite(arc.cost));
    const amounts = [...supplies.entries(), ...demands.map((own, column) => [`column ${column}`, -own])];
    const best = bestFlow({ arcs, supplies: amounts, ...goal, ...options });
    return best.status ?? best.cost;
  },
  shapes: {
    random: (random) => clouds(random),
    outlier: (random) => clouds(random, (point, k) => (k === 7 ? [1e7, 1e7] : point)),
    shifted: (random) => clouds(random, ([x, y]) => [x + 3, y + 1]),
    "shifted, Euclidean": (random) => clouds(random, ([x, y]) => [x + 3, y + 1], "euclidean"),
    "shifted, Manhattan": (random) => clouds(random, ([x, y]) => [x + 0.5, y + 0.2], "manhattan"),
    stretched: (random) => clouds(random, ([x, y]) => [5 * x, y / 5]),
    constant: (random) => clouds(random, () => [0.5, 0.5]),
    "random with a matrix": (random) => matrix(() => random.between(1, 100_000)),
    "constant with a matrix": () => matrix(() => 7),
    "sorted with a matrix": () => matrix((row, column) => 500 * row + column),
    "product with a matrix": () => matrix((row, column) => row * column),
  },
};
