import { describe, expect, test } from "vitest";
import { assign, checkAssign, checkMaxFlow, checkMinCostFlow, maxFlow, minCostFlow } from "../../src/entries/index.ts";
import { forSeeds, times } from "../support/seeded.js";

const OK = { ok: true };

test("a floating maximum flow balances each node on the scale of its own flows", () =>
  forSeeds(300, (random) => {
    const capacity = () => (1 + random.fraction()) * 10 ** random.pick([-300, -12, 0, 0, 14, 300]);
    const arcs = times(14, () => ({ from: random.below(6), to: random.below(6), capacity: capacity() }));
    const { flows } = maxFlow({ arcs, nodes: times(6, Number), source: 0, sink: 5 });
    const total = (end, node) => flows.reduce((sum, flow, arc) => sum + (arcs[arc][end] === node ? flow : 0), 0);
    for (const node of [1, 2, 3, 4])
      expect(Math.abs(total("from", node) - total("to", node))).toBeLessThanOrEqual(1e-9 * total("from", node));
  }));

test("an arc that works both ways through a node's capacity keeps its one cost", () => {
  const arcs = [{ from: 0, to: 1, capacity: 1e12, lower: -1e12, cost: Math.PI }];
  expect(minCostFlow({ arcs, supplies: { 0: 1, 1: -1 }, nodeCapacities: { 1: 1e12 } }).value).toBe(Math.PI);
});

test("an endless cycle whose costs cancel is not taken for a negative one", () => {
  const arcs = [
    [0, 1, Infinity, Math.PI],
    [1, 0, Infinity, -Math.PI],
    [1, 2, 1, 1e9],
  ];
  expect(minCostFlow({ arcs, supplies: { 0: 1, 1: -1 } }).value).toBe(Math.PI);
});

test.each([{}, { surplus: true }])("three thirds meet a demand of 1 with %j", (variant) => {
  const input = {
    arcs: times(3, (from) => ({ from, to: 3, cost: 3 })),
    supplies: { 0: 1 / 3, 1: 1 / 3, 2: 1 / 3, 3: -1 },
    ...variant,
  };
  const result = minCostFlow(input);
  expect(result.value).toBeCloseTo(3, 12);
  expect(checkMinCostFlow(input, result)).toEqual(OK);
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
    expect(result.status).toBe("optimal");
    expect(checkMinCostFlow(input, result)).toEqual(OK);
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
