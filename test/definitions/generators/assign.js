import { times } from "../../../src/core/random.ts";
import { ONE, units } from "../../support/exact-oracles.js";
import { placed } from "../numbers.js";
import { bestFlow } from "../oracles.js";

const isAllowed = (cost) => cost !== Infinity && cost !== -Infinity;
const entriesOf = (matrix) =>
  matrix
    .flatMap((costs, row) => costs.map((cost, column) => [row, column, cost]))
    .filter(([, , cost]) => isAllowed(cost));

function large(random, options, dearness = 1) {
  return { input: times(400, (row) => times(400, () => random.fraction() * (row === 7 ? dearness : 1))), options };
}

const CAPACITIES = { rowCapacities: 2, columnCapacities: 2 };

export default {
  name: "assign",
  format: "Assignment",
  reaches: ["maximize", "partial", "costLimit", "rowCapacities", "columnCapacities", "keep", "entries"],
  linearIn: ["cost"],
  needs: ["pairs", "rowPrices", "columnPrices"],
  generate(random, { signedCost, labels, sometimes }) {
    const rows = labels(random.between(1, 5));
    const columns = labels(random.pick([rows.length, random.between(1, 5)]));
    const capacities = (own) =>
      placed(
        own.map(() => random.below(4)),
        own,
      );
    const options = {
      ...sometimes(0.3, () => ({ maximize: true })),
      ...random.pick([{}, {}, { partial: true }, { costLimit: signedCost() }]),
      ...sometimes(0.2, () => ({ rowCapacities: capacities(rows) })),
      ...sometimes(0.2, () => ({ columnCapacities: capacities(columns) })),
      ...sometimes(0.15, () => ({ keep: [[random.pick(rows), random.pick(columns)]] })),
    };
    const forbidden = random.pick([0, 0, 0.4]);
    const barred = options.maximize ? -Infinity : Infinity;
    const costOf = () => (random.chance(forbidden) ? barred : signedCost());
    const matrix = placed(
      rows.map(() => placed(columns.map(costOf), columns)),
      rows,
    );
    const listed = {
      rows: times(rows.length, Number),
      columns: times(columns.length, Number),
      entries: entriesOf(matrix),
    };
    return { input: random.chance(0.3) ? listed : matrix, options };
  },
  cases: [
    { input: [[1 - 0.7]], options: { costLimit: 1 - 0.7 } },
    { input: [[1e308]] },
    {
      input: [
        [1 / 3, 20 / 3],
        [20 / 3, 7 / 6],
      ],
      options: { costLimit: 1e13 },
    },
  ],
  /** Under a limit the optimum is that of cost − limit, and no pair may reach the limit. */
  oracle(input, { maximize, partial, costLimit, rowCapacities, columnCapacities }, { pairs }) {
    const entries = Array.isArray(input) ? entriesOf(input) : input.entries;
    const rooms = times((input.rows ?? input).length, (row) => [`row ${row}`, rowCapacities?.[row] ?? 1]);
    const needs = times((input.columns ?? input[0]).length, (k) => [`column ${k}`, -(columnCapacities?.[k] ?? 1)]);
    const arcs = entries.map(([row, column, cost]) => ({
      from: `row ${row}`,
      to: `column ${column}`,
      cost,
      capacity: 1,
    }));
    if (costLimit !== undefined) {
      const isAtLimit = ([row, column]) => entries.some((each) => `${each}` === `${[row, column, costLimit]}`);
      if (pairs.some(isAtLimit)) return "free of pairs at the limit";
      arcs.push(...rooms.map(([to, capacity]) => ({ from: "hub", to, capacity, cost: -costLimit })));
      arcs.push(...needs.map(([from, need]) => ({ from, to: "hub", capacity: -need })));
      return bestFlow({ arcs, maximize }).cost + units(costLimit) * BigInt(pairs.length);
    }
    const { cost, amount } = bestFlow({ arcs, supplies: [...rooms, ...needs], partial: true, maximize });
    const totals = [rooms, needs].map((side) => Math.abs(side.reduce((total, [, own]) => total + own, 0)));
    return partial || amount === ONE * BigInt(Math.min(...totals)) ? cost : "infeasible";
  },
  shapes: {
    random: (random) => large(random, {}),
    outlier: (random) => large(random, {}, 1e13),
    "random with capacities": (random) => large(random, CAPACITIES),
    "outlier with capacities": (random) => large(random, CAPACITIES, 1e13),
    "product with capacities": () => ({
      input: times(400, (row) => times(400, (column) => row * column)),
      options: CAPACITIES,
    }),
  },
};
