import { describe, expect, test } from "vitest";
import {
  assign,
  checkAssign,
  checkGridCut,
  checkMaxFlow,
  checkMaxWeightMatching,
  checkMinCostFlow,
  gridCut,
  maxFlow,
  maxWeightMatching,
  minCostFlow,
} from "../../src/entries/index.ts";
import {
  ONE,
  heaviestPairs,
  leastCost,
  leastCut,
  leastMask,
  leastPairing,
  size,
  units,
} from "../support/exact-oracles.js";
import { forSeeds, times } from "../support/seeded.js";

const OK = { ok: true };

/** Numbers of a few magnitudes per case, so that they meet. */
function magnitudes(random, [least, most]) {
  const exponents = times(random.between(1, 4), () => random.between(least, most));
  const draw = () =>
    random.pick([1 + 9 * random.fraction(), random.between(3, 29) / 3, random.between(1, 9)]) *
    Number(`1e${random.pick(exponents)}`);
  const seen = times(3, draw);
  return () => (random.chance(0.3) ? random.pick(seen) : draw());
}

function expectWithin({ value, errorBound = 0, exact }, optimum, scale = 1n) {
  expect(size(units(errorBound > 0 ? value : exact) * scale - optimum)).toBeLessThanOrEqual(
    (units(errorBound.toPrecision(3)) * scale * 101n) / 100n,
  );
}

const randomArcs = (random, nodeCount, more) =>
  times(random.between(1, 14), () => ({ from: random.below(nodeCount), to: random.below(nodeCount), ...more() }));

/** A total beyond the largest double is refused. */
function unlessTooLarge(solve, optimum, scale = 1n) {
  try {
    return solve();
  } catch (error) {
    if (!/beyond the largest/.test(error.message) || size(optimum) < units(1e307) * scale) throw error;
  }
}

describe.each([
  [-12, 14],
  [-323, 307],
  [-323, -300],
  [295, 307],
])("magnitudes from 1e%i to 1e%i, against exact oracles", (...range) => {
  test("gridCut", () =>
    forSeeds(300, (random) => {
      const draw = magnitudes(random, range);
      const [source, sink] = times(2, () => times(6, () => draw() * random.pick([1, 1, 0, 0, -1])));
      if (random.chance(0.5)) source[0] = sink[5] = Infinity;
      const input = { width: 3, height: 2, source, sink, edges: times(2, () => times(6, draw)) };
      const optimum = leastMask(input);
      const result = unlessTooLarge(
        () => gridCut(input),
        [...source, ...sink].filter(Number.isFinite).reduce((sum, term) => sum + size(units(term)), size(optimum)),
      );
      if (!result) return;
      expect(checkGridCut(input, result)).toEqual(OK);
      expectWithin(result, optimum);
    }));

  test("maxWeightMatching", () =>
    forSeeds(300, (random) => {
      const draw = magnitudes(random, range);
      const edges = times(random.between(1, 9), () => [random.below(6), random.below(6), draw()]);
      const optimum = heaviestPairs(edges);
      const result = unlessTooLarge(() => maxWeightMatching({ edges }), optimum);
      if (!result) return;
      expect(checkMaxWeightMatching({ edges }, result)).toEqual(OK);
      expectWithin(result, optimum);
    }));
  test("maxFlow", () =>
    forSeeds(400, (random) => {
      const [draw, nodeCount] = [magnitudes(random, range), random.between(2, 7)];
      const arcs = randomArcs(random, nodeCount, () => ({ capacity: draw() }));
      const input = { arcs, nodes: times(nodeCount, Number), source: 0, sink: nodeCount - 1 };
      const result = unlessTooLarge(() => maxFlow(input), leastCut(nodeCount, arcs));
      if (!result) return;
      expect(checkMaxFlow(input, result)).toEqual(OK);
      expectWithin(result, leastCut(nodeCount, arcs));
      expect(result.flows.every((flow, arc) => flow >= 0 && flow <= arcs[arc].capacity)).toBe(true);
      for (let node = 1; node < nodeCount - 1; node++) {
        const [out, into] = ["from", "to"].map((end) =>
          result.flows.reduce((sum, flow, arc) => sum + (arcs[arc][end] === node ? flow : 0), 0),
        );
        expect(Math.abs(out - into)).toBeLessThanOrEqual(1e-9 * out + 1e-322);
      }
    }));

  test("assign", () =>
    forSeeds(600, (random) => {
      const [draw, rowCount, extra] = [magnitudes(random, range), random.between(1, 4), random.below(2)];
      const matrix = times(rowCount, () => times(rowCount + extra, () => draw() * random.pick([1, 1, 1, -1])));
      const costLimit = random.pick([undefined, draw(), 1e13]);
      const largest = matrix.flat().reduce((sum, cost) => sum + size(units(cost)), 0n);
      const result = unlessTooLarge(() => assign(matrix, { costLimit }), largest);
      if (!result) return;
      expect(checkAssign(matrix, result, { costLimit })).toEqual(OK);
      expectWithin(result, leastPairing(matrix, costLimit) + units(costLimit ?? 0) * BigInt(result.pairs.length));
    }));

  test("minCostFlow", () =>
    forSeeds(1000, (random) => {
      const [amount, price, nodeCount] = [magnitudes(random, range), magnitudes(random, range), random.between(2, 5)];
      const arcs = randomArcs(random, nodeCount, () => {
        const [lower, capacity] = [random.chance(0.05) ? amount() : 0, amount()].sort((a, b) => a - b);
        return { lower, capacity, cost: price() * random.pick([1, 1, 1, 0, -1]) };
      });
      const supplies = times(nodeCount, () => 0);
      for (const { from, to, capacity } of arcs.filter(() => random.chance(0.3))) {
        const sent = Math.min(capacity, amount());
        [supplies[from], supplies[to]] =
          from === to ? [supplies[from], supplies[to]] : [supplies[from] + sent, supplies[to] - sent];
      }
      if (!supplies.every(Number.isFinite)) return;
      const input = { arcs, nodes: [...supplies.keys()], supplies: [...supplies.entries()] };
      const optimum = leastCost(arcs, supplies);
      const largest = arcs.reduce((sum, { cost, capacity }) => sum + size(units(cost)) * units(capacity), 0n);
      const result = unlessTooLarge(() => minCostFlow(input), optimum ?? largest, ONE);
      if (!result) return;
      expect(checkMinCostFlow(input, result)).toEqual(OK);
      if (optimum !== undefined) expectWithin(result, optimum, ONE);
      expect(result.flows?.every((flow, arc) => flow >= arcs[arc].lower && flow <= arcs[arc].capacity) ?? true).toBe(
        true,
      );
      const most = { arcs, nodes: times(nodeCount, Number), source: 0, sink: nodeCount - 1 };
      const fullest = unlessTooLarge(() => minCostFlow(most), largest, ONE);
      if (fullest) expect(checkMinCostFlow(most, fullest)).toEqual(OK);
    }));
});

test("transport between equal shares, whose sums differ in the last digit", () =>
  forSeeds(60, (random) => {
    const [senders, takers] = times(2, () => random.between(1, 30));
    const arcs = times(senders * takers, (k) => ({
      from: k % senders,
      to: senders + Math.floor(k / senders),
      cost: random.fraction(),
    }));
    const input = {
      arcs,
      supplies: times(senders + takers, (node) => [node, node < senders ? 1 / senders : -1 / takers]),
    };
    const result = minCostFlow(input);
    expect([result.status, checkMinCostFlow(input, result)]).toEqual(["optimal", OK]);
  }));

describe("one large number widens the tolerance of no other", () => {
  const SMALL = [
    [1 / 3, 20 / 3],
    [20 / 3, 7 / 6],
  ];

  test.each([
    ["a cost limit", SMALL, { costLimit: 1e13 }],
    [
      "a forced pair",
      [
        [...SMALL[0], Infinity],
        [...SMALL[1], Infinity],
        [Infinity, Infinity, 1e13],
      ],
      {},
    ],
  ])("assign, beside %s", (_, matrix, options) => {
    const best = assign(matrix, options);
    expect(best.pairs.slice(0, 2)).toEqual([
      [0, 0],
      [1, 1],
    ]);
    const value = best.value - 1.5 + 40 / 3;
    const crossed = {
      ...best,
      pairs: [[0, 1], [1, 0], ...best.pairs.slice(2)],
      value,
      exact: String(value),
      errorBound: 13,
    };
    expect(checkAssign(matrix, crossed, options).reason).toMatch("does not cost exactly its prices");
  });

  test.each([
    ["apart", 2, 3],
    ["through the supply", 0, 2],
    ["as a loop", 0, 0],
  ])("minCostFlow may not skip a supply beside a huge cycle %s", (_, one, other) => {
    for (const capacity of [1 / 3, 10]) {
      const input = {
        nodeCount: 4,
        from: [0, one, other, 1, 3],
        to: [1, other, one, 3, 1],
        cost: [1 / 3, 0, 0, 0, 0],
        capacity: [capacity, ...times(4, () => Infinity)],
        supplies: [10 / 3, -10 / 3, 0, 0],
      };
      const claim = {
        status: "optimal",
        value: 0,
        flows: [0, ...times(4, () => 1e12)],
        potentials: [0, 0, 0, 0],
        errorBound: 7,
      };
      expect(checkMinCostFlow(input, claim).reason).toMatch("miss the supply");
    }
  });

  test("minCostFlow may not drop the dear end of a huge supply", () => {
    const input = {
      nodeCount: 2,
      from: [0, 0],
      to: [1, 1],
      cost: [0, 1],
      capacity: [1e12 - 20 / 3, Infinity],
      supplies: [1e12, -1e12],
    };
    const claim = { status: "optimal", value: 0, flows: [input.capacity[0], 0], potentials: [0, 0], errorBound: 14 };
    expect(checkMinCostFlow(input, claim).reason).toMatch("miss the supply");
    expect(minCostFlow(input).value).toBeCloseTo(20 / 3, 3);
  });

  test("maxFlow may not make flow at a small node", () => {
    const input = { nodeCount: 3, from: [0, 0, 1], to: [2, 1, 2], capacity: [1e12, 1 / 3, 7], source: 0, sink: 2 };
    const result = maxFlow(input);
    expect(checkMaxFlow(input, { ...result, flows: [1e12, 1 / 3, 7], errorBound: 30 }).reason).toMatch(
      "node 1 takes in",
    );
  });
});
