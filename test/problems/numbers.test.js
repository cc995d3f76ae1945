import { describe, expect, test, vi } from "vitest";
import { spoiled, times } from "../support/seeded.js";
import * as lib from "../../src/entries/index.ts";

const arcsOf = (...rows) => rows.map(([from, to, capacity, cost = 0]) => ({ from, to, capacity, cost }));
const flow = (...rows) => lib.maxFlow({ arcs: arcsOf(...rows), source: "s", sink: "t" });
const cheapest = (supplies, ...rows) => lib.minCostFlow({ arcs: arcsOf(...rows), supplies });

describe("faults known from other libraries", () => {
  test("0.1 + 0.2 fills 0.3", () => {
    expect(flow(["s", "a", 0.1], ["s", "a", 0.2], ["a", "t", 0.3])).toMatchObject({
      value: 0.3,
      exact: "0.3",
      flows: [0.1, 0.2, 0.3],
      sourceSide: ["s"],
    });
  });

  test("a float cut is full, even beside 1e308", () => {
    const { value, flows, cutArcs, errorBound } = flow(["s", "a", 1e308], ["a", "b", 1 / 3], ["b", "t", 1e308]);
    expect(value).toEqual(1 / 3);
    expect(flows[1]).toEqual(1 / 3);
    expect(cutArcs).toEqual([1]);
    expect(errorBound).toBeLessThan(1e-9);
  });

  test("a bill of 10 split three ways balances", () => {
    const { value, errorBound } = cheapest(
      { a: 10 / 3, b: 10 / 3, c: 10 / 3, bar: -10 },
      ["a", "bar", Infinity, 1],
      ["b", "bar", Infinity, 2],
      ["c", "bar", Infinity, 3],
    );
    expect(Math.abs(value - 20)).toBeLessThanOrEqual(errorBound);
    expect(errorBound).toBeLessThan(1e-9);
    expect(cheapest({ a: 10 / 3, bar: -3.333 }, ["a", "bar", Infinity, 1]).status).toBe("infeasible");
  });

  test("the cut holds a node reached only backwards", () => {
    expect(flow(["s", "a", 1], ["a", "b", 1], ["s", "b", 1], ["a", "c", 0], ["b", "t", 1]).sourceSide).toEqual([
      "s",
      "a",
      "b",
    ]);
  });

  test("a negative cycle of finite capacity is filled", () => {
    expect(cheapest({}, ["a", "b", 3, -2], ["b", "a", Infinity, 1], ["c", "c", 2, -1]).value).toBe(-5);
  });

  test("degenerate pivots end", () => {
    const arcs = times(900, (k) => [Math.floor(k / 30), 30 + (k % 30), 1, 0]);
    expect(
      cheapest(
        times(60, (node) => [node, node < 30 ? 1 : -1]),
        ...arcs,
      ).value,
    ).toBe(0);
  });

  test("infeasible, unbounded and bounded are told apart", () => {
    const loop = [
      ["x", "y", Infinity, -2],
      ["y", "x", Infinity, 1],
    ];
    expect(cheapest({ a: 1, b: -1 }, ["b", "a", 5, 1], ...loop)).toMatchObject({ status: "infeasible", group: ["a"] });
    expect(cheapest({ a: 1, b: -1 }, ["a", "b", 5, 1], ...loop).cycle.sort()).toEqual([1, 2]);
    expect(cheapest({ x: 4, y: -4 }, loop[0], ["y", "x", Infinity, 2]).value).toBe(-8);
    expect(flow(["s", "a", Infinity], ["a", "t", 2]).value).toBe(2);
    expect(flow(["s", "a", Infinity], ["a", "t", Infinity])).toEqual({ status: "unbounded", path: [0, 1] });
  });

  test("totals pass 32, 53 and 64 bits", () => {
    expect(flow(["s", "t", 2 ** 31], ["s", "t", 2 ** 31]).value).toBe(2 ** 32);
    expect(flow(["s", "t", 2 ** 53 - 1], ["s", "t", 2]).exact).toBe("9007199254740993");
    expect(cheapest({ a: 2 ** 40 + 1, b: -(2 ** 40) - 1 }, ["a", "b", Infinity, 2 ** 40 + 1]).exact).toBe(
      String((2n ** 40n + 1n) ** 2n),
    );
    expect(flow(["s", "t", 2n ** 70n + 1n]).exactFlows).toEqual([String(2n ** 70n + 1n)]);
  });

  test("a cost of 1e308 does not swallow the small ones", () => {
    expect(
      lib.assign([
        [1e308, 0.2, 0.1],
        [0.1, 1e308, 0.4],
        [0.3, 0.1, 1e308],
      ]).pairs,
    ).toEqual([
      [0, 2],
      [1, 0],
      [2, 1],
    ]);
    expect(
      lib.assign([
        [1e308, 1e308, 1e308],
        [1, 2, 3],
        [2, 1, 3],
      ]).pairs,
    ).toEqual([
      [0, 2],
      [1, 0],
      [2, 1],
    ]);
  });

  test("NaN, undefined and holes are errors that name the position", () => {
    for (const bad of [NaN, undefined, null, "3", -Infinity])
      expect(() =>
        lib.assign([
          [1, 2],
          [3, bad],
        ]),
      ).toThrow(/^matrix\[1\]\[1\]: expected/);
    expect(() => lib.assign([[1, 2], new Array(2)])).toThrow("matrix[1][0]");
    expect(() => lib.assign([[1, 2], [3]])).toThrow("matrix[1]: expected 2 values");
    expect(() => flow(["s", "t", NaN])).toThrow("arcs[0].capacity");
    expect(() => flow(["s", undefined, 1])).toThrow("arcs[0].to");
    expect(() => cheapest({ a: NaN }, ["a", "b", 1])).toThrow('supplies["a"]');
    expect(() => lib.maxFlow({ nodeCount: 2, from: [0], to: [2], capacity: [1], source: 0, sink: 1 })).toThrow(
      lib.InputError,
    );
  });

  test("a tracker's matrices: empty, tall and forbidden", () => {
    expect(lib.assign([])).toMatchObject({ value: 0, pairs: [] });
    expect(lib.assign([[], []]).unmatchedRows).toEqual([0, 1]);
    expect(lib.assign([[5], [1], [3]])).toMatchObject({ pairs: [[1, 0]], unmatchedRows: [0, 2], unmatchedColumns: [] });
    expect(
      lib.assign([
        [1, Infinity],
        [2, Infinity],
      ]).group,
    ).toEqual({ rows: [0, 1], columns: [0] });
    expect(
      lib.assign(
        [
          [0.1, 0.7],
          [0.7, 2],
        ],
        { costLimit: 0.8 },
      ),
    ).toMatchObject({ value: 0.1, unmatchedColumns: [1] });
  });

  test("any name is a name", () => {
    const supplies = JSON.parse('{"__proto__": 2, "constructor": -2}');
    expect(cheapest(supplies, ["__proto__", 1, 2, 1], [1, "constructor", 2, 1])).toMatchObject({
      value: 4,
      nodes: ["__proto__", 1, "constructor"],
    });
  });

  test('the nodes 1 and "1" are refused together', () => {
    expect(() => cheapest({}, [0, 1, 2, 1], ["1", 2, 2, 1])).toThrow(/arcs\[1\].from: expected 1, as that node/);
  });

  test("a path of a million nodes, and layers with exponentially many paths", () => {
    const from = Int32Array.from({ length: 999_999 }, (_, k) => k);
    expect(
      lib.maxFlow({
        nodeCount: 1e6,
        from,
        to: from.map((k) => k + 1),
        capacity: from.map((k) => 5 + (k % 7)),
        source: 0,
        sink: 999_999,
      }).value,
    ).toBe(5);
    const edges = times(2000, (k) =>
      [
        [k, k],
        [k, k - (k % 2) + 2],
        [k, k - (k % 2) + 3],
      ].filter(([, column]) => column < 2000),
    ).flat();
    expect(lib.maxMatching({ edges: [...edges, ["extra", 0], ["extra", 0]] }).size).toBe(2000);
  });
});

test("typed arrays are left as they were, and results do not share them", () => {
  const input = {
    nodeCount: 3,
    from: Int32Array.of(0, 1),
    to: Int32Array.of(1, 2),
    capacity: Float64Array.of(4, 3),
    source: 0,
    sink: 2,
  };
  const before = structuredClone(input);
  for (const { flows } of [lib.maxFlow(input), lib.minCostFlow({ ...input, cost: input.capacity })])
    expect(flows.fill(9)).toHaveLength(2);
  lib.maxFlowNetwork(input).setCapacity(0, 1);
  expect(input).toEqual(before);
});

test("a time limit throws its own error", () => {
  const options = { timeLimitMs: 0 };
  const network = { arcs: arcsOf(["s", "a", 1], ["a", "b", 1], ["b", "t", 1]), source: "s", sink: "t" };
  for (const solve of [
    () => lib.maxFlow(network, options),
    () => lib.minCostFlow(network, options),
    () => lib.assign([[1, 2]], options),
    () => lib.maxMatching({ edges: [[1, 1]] }, options),
  ]) {
    expect(solve).toThrow(lib.TimeLimitError);
  }
});

test("progress is reported as time passes, and an error from the callback ends the solve", () => {
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 150));
  const seen = [];
  lib.assign([[1, 2]], { onProgress: (progress) => seen.push(progress) });
  expect(seen).toEqual([{ stage: "augmenting", elapsedMs: 150 }]);
  expect(() => lib.dominoes([".."], { onProgress: () => JSON.parse("stop") })).toThrow(SyntaxError);
  clock.mockRestore();
});

describe("each engine's checker rejects what is spoiled", () => {
  const network = {
    arcs: arcsOf(["s", "a", 5, 1], ["a", "t", 3, 1], ["s", "t", 1, 9], ["a", "t", 1, 4]),
    source: "s",
    sink: "t",
  };
  const floating = { arcs: arcsOf(["s", "a", 1 / 3, 1 / 7], ["a", "t", 1, 1]), source: "s", sink: "t" };
  const endless = {
    arcs: arcsOf(["s", "a", Infinity, -1], ["a", "t", Infinity], ["a", "t", 1], ["t", "s", Infinity]),
    source: "s",
    sink: "t",
  };
  const value = (r, wrong) => Object.assign(r, { value: wrong, exact: String(wrong) });
  const cases = [
    [
      "maxFlow",
      network,
      {},
      [
        [/flow's value/, (r) => value(r, 6)],
        [/differ/, (r) => r.value++],
        [/outside its capacity/, (r) => r.flows[1]++],
        [/takes in/, (r) => r.flows[0]++],
        [/has capacity 6/, (r) => r.sourceSide.pop()],
        [/lacks the source/, (r) => r.sourceSide.shift()],
        [/holds the sink/, (r) => r.sourceSide.push("t")],
        [/not in the input/, (r) => r.sourceSide.push("z")],
        [/cutArcs/, (r) => r.cutArcs.reverse()],
        [/4 values/, (r) => r.flows.pop()],
        [/flow's value/, (r) => (value(r, 5.000000000001).errorBound = 1e-9)],
        [/path/, (r) => Object.assign(r, { status: "unbounded", path: [2] })],
      ],
    ],
    [
      "maxFlow",
      { ...network, nodeCapacities: { a: 2 } },
      {},
      [
        [/with capacity 2/, (r) => (r.flows = [3, 3, 1, 0])],
        [/has capacity/, (r) => r.cutNodes.pop()],
      ],
    ],
    [
      "maxFlow",
      floating,
      {},
      [
        [/tolerance/, (r) => (r.errorBound = 0.001)],
        [/errorBound/, (r) => (r.flows[1] += 1e-11)],
      ],
    ],
    [
      "maxFlow",
      endless,
      {},
      [
        [/path/, (r) => (r.path = [0, 2])],
        [/path/, (r) => r.path.pop()],
      ],
    ],
    [
      "minCostFlow",
      { ...network, amount: 4 },
      {},
      [
        [/flows cost/, (r) => value(r, 10)],
        [/outside its bounds/, (r) => (r.flows[2] = -1)],
        [/miss the supply/, (r) => r.flows[0]++],
        [/do not fit/, (r) => (value(r, 15).flows = [3, 3, 1, 0])],
        [/do not fit/, (r) => r.potentials.fill(0)],
        [/can carry/, (r) => Object.assign(r, { status: "infeasible", group: ["s"] })],
      ],
    ],
    [
      "minCostFlow",
      network,
      {},
      [
        [/not full/, (r) => Object.assign(value(r, 11), { flows: [4, 3, 0, 1], amount: 4 })],
        [/must hold the source/, (r) => (r.sourceSide = [])],
      ],
    ],
    ["minCostFlow", { ...network, amount: 6 }, {}, [[/can carry/, (r) => (r.group = ["s"])]]],
    [
      "minCostFlow",
      { ...endless, amount: 1 },
      {},
      [
        [/negative cost/, (r) => (r.cycle = [0, 1])],
        [/finite/, (r) => (r.cycle = [0, 2, 3])],
        [/miss/, (r) => r.flows[0]++],
      ],
    ],
    ["minCostFlow", endless, {}, [[/does not lead/, (r) => r.path.pop()]]],
    [
      "minCostFlow",
      floating,
      {},
      [
        [/tolerance/, (r) => (r.errorBound = 0.001)],
        [/errorBound/, (r) => value(r, r.value + 1e-10)],
      ],
    ],
    [
      "maxMatching",
      {
        edges: [
          [1, 1],
          [2, 1],
          [3, 1],
          [3, 2],
        ],
      },
      {},
      [
        [/answer/, (r) => r.size++],
        [
          /may not be paired/,
          (r) =>
            (r.pairs = [
              [1, 2],
              [3, 1],
            ]),
        ],
        [/twice/, (r) => r.pairs.push([2, 1])],
        [/miss the entry/, (r) => r.cover.columns.pop()],
        [/2 rows and columns, but there are 1/, (r) => r.pairs.pop()],
        [/unmatchedRows/, (r) => r.unmatchedRows.pop()],
      ],
    ],
    [
      "assign",
      [
        [1, 5, 9],
        [2, 7, Infinity],
      ],
      {},
      [
        [/pairs total/, (r) => value(r, 6)],
        [
          /exactly its prices/,
          (r) =>
            (value(r, 8).pairs = [
              [0, 0],
              [1, 1],
            ]),
        ],
        [/may not be paired|is unused/, (r) => (r.pairs[1] = [1, 2])],
        [/must be used up/, (r) => r.pairs.pop()],
        [/less than its prices/, (r) => r.rowPrices[0]++],
        [/above 0/, (r) => (r.columnPrices[1] = 1)],
        [/price is not 0/, (r) => r.columnPrices[2]--],
      ],
    ],
    [
      "assign",
      [
        [1, Infinity],
        [2, Infinity],
      ],
      {},
      [
        [/overlooks/, (r) => r.group.columns.pop()],
        [/not a group/, (r) => r.group.rows.pop()],
      ],
    ],
    [
      "assign",
      [
        [1, Infinity],
        [2, Infinity],
      ],
      { partial: true },
      [
        [/in the cover/, (r) => r.pairs.pop()],
        [/less than its prices/, (r) => r.pairPrice++],
      ],
    ],
    [
      "assign",
      [
        [1, 7],
        [7, 9],
      ],
      { costLimit: 5 },
      [
        [/not the cost limit/, (r) => r.pairPrice--],
        [/price is not 0/, (r) => (value(r, 0).pairs = [])],
      ],
    ],
  ];
  test.each(cases)("%s, case %#", (name, input, options, spoils) => {
    const check = (result) => lib[`check${name[0].toUpperCase()}${name.slice(1)}`](input, result, options);
    const result = lib[name](input, options);
    expect(check(result)).toEqual({ ok: true });
    for (const [reason, spoil] of spoils) expect(check(spoiled(result, spoil)).reason, String(spoil)).toMatch(reason);
    for (const rubbish of [null, {}]) expect(check(rubbish).ok).toBe(false);
  });
});
