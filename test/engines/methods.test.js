// Forces each method, width and back end of each engine, whichever the automatic choice would pick.
import { spawnSync } from "node:child_process";
import { afterEach, describe, expect, test, vi } from "vitest";
import { forced } from "../../src/engines/shared/choice.ts";
import { LinearMemory, OutOfMemory } from "../../src/engines/shared/webassembly.ts";
import * as tightcut from "../../src/entries/index.ts";
import { minimise, outflow } from "../support/lp.js";
import { forSeeds, times } from "../support/seeded.js";

const {
  assign,
  checkAssign,
  checkMaxFlow,
  checkMaxMatching,
  checkMinCostFlow,
  maxFlow,
  maxFlowNetwork,
  maxMatching,
  minCostFlow,
} = tightcut;
const OK = { ok: true };

afterEach(() => {
  for (const engine in forced) delete forced[engine];
  vi.restoreAllMocks();
});

function randomGraph(random) {
  const nodeCount = random.between(2, random.pick([6, 60, 300]));
  const reach = random.pick([3, nodeCount]);
  const from = Int32Array.from(times(random.below(6 * nodeCount), () => random.below(nodeCount)));
  return {
    nodeCount,
    from,
    to: from.map((node) => (node + nodeCount + random.between(-reach, reach) + nodeCount) % nodeCount),
    capacity: from.map(() => random.below(random.pick([2, 50]))),
  };
}

function randomNetwork(random) {
  const graph = randomGraph(random);
  const [sourceCapacities, sinkCapacities] = times(2, () =>
    times(graph.nodeCount, () => (random.chance(0.3) ? random.below(60) : 0)),
  );
  return { ...graph, sourceCapacities, sinkCapacities, source: 0, sink: 1, undirected: random.chance(0.3) };
}

function randomImage(random, nodeCount = random.between(4, 80)) {
  const width = random.between(2, 9);
  const ends = times(nodeCount, (node) =>
    [1, -1, width, -width].map((step) => [node, node + step]).filter(([, other]) => other >= 0 && other < nodeCount),
  ).flat();
  ends.push(...times(nodeCount, (node) => (random.chance(0.5) ? [nodeCount, node] : [node, nodeCount + 1])));
  return {
    nodeCount: nodeCount + 2,
    from: ends.map(([u]) => u),
    to: ends.map(([, v]) => v),
    capacity: ends.map(() => random.below(9)),
    source: nodeCount,
    sink: nodeCount + 1,
  };
}

function randomCosts(random) {
  const graph = randomGraph(random);
  const { nodeCount, from, to, capacity } = graph;
  const supplies = new Int32Array(nodeCount);
  from.forEach((tail, arc) => {
    const flow = random.chance(0.3) ? random.between(0, capacity[arc] + Number(nodeCount < 7)) : 0;
    supplies[tail] += flow;
    supplies[to[arc]] -= flow;
  });
  return { ...graph, supplies, cost: from.map(() => random.between(random.pick([0, -20]), random.pick([1, 1000]))) };
}

function randomAssignment(random) {
  const rowCount = random.between(1, 40);
  const columnCount = rowCount + random.pick([0, 0, 1, 5]);
  const kind = random.below(3);
  const largest = random.pick([3, 1000, 1e12, 2e14]);
  const cost = times(rowCount * columnCount, (k) =>
    kind ? Math.round(largest * (random.fraction() - (kind - 1) / 2)) : Math.floor(k / columnCount) * (k % columnCount),
  );
  const holes = random.pick([0, 0.7]);
  return { rowCount, columnCount, cost: cost.map((value) => (random.chance(holes) ? Infinity : value)) };
}

const PICKS = [
  ...["int32", "float64", "bigint"].map((width) => ({ backEnd: "javascript", width })),
  ...["int32", "float64", "int64"].map((width) => ({ backEnd: "webassembly", width })),
];

describe.each(PICKS)("in $backEnd on $width", (pick) => {
  test.each(["push-relabel", "either-way", "grid"])("max flow by %s, and again after changes", (method) =>
    forSeeds(40, (random) => {
      forced["max-flow"] = { ...pick, method };
      const input = (method === "grid" ? randomImage : randomNetwork)(random);
      const network = maxFlowNetwork(input);
      expect(checkMaxFlow(input, network.solve())).toEqual(OK);
      for (let arc = 0; arc < input.from.length; arc += 7) {
        input.capacity[arc] = random.below(30);
        network.setCapacity(arc, input.capacity[arc]);
      }
      expect(checkMaxFlow(input, network.solve())).toEqual(OK);
    }),
  );

  test.each(["push-relabel", "either-way", "grid"])("max flow by %s, on more arcs than a window holds", (method) =>
    forSeeds(4, (random) => {
      forced["max-flow"] = { ...pick, method };
      const image = randomImage(random, 1200);
      // Each arc may stand next to its opposite, far from it, or twice in the list.
      const order = random.pick([
        times(image.from.length, (arc) => arc),
        random.sample(image.from.length, image.from.length),
        times(image.from.length + 9, (arc) => arc % image.from.length),
      ]);
      const input = {
        ...image,
        from: order.map((arc) => image.from[arc]),
        to: order.map((arc) => image.to[arc]),
        capacity: order.map((arc) => image.capacity[arc]),
      };
      expect(checkMaxFlow(input, maxFlow(input))).toEqual(OK);
      input.capacity = input.capacity.map((own, arc) => BigInt(own) * (arc > 4500 ? 2n ** 54n + 1n : 1n));
      expect(checkMaxFlow(input, maxFlow(input))).toEqual(OK);
    }),
  );

  test.each(["simplex", "cost-scaling"])("min-cost flow by %s", (method) =>
    forSeeds(50, (random) => {
      forced["min-cost-flow"] = { ...pick, method };
      const input = randomCosts(random);
      const result = minCostFlow(input);
      const { nodeCount, from, to, cost, capacity, supplies } = input;
      expect(checkMinCostFlow(input, result)).toEqual(OK);
      if (nodeCount >= 7) return;
      const arcs = Array.from(from, (tail, arc) => ({ from: tail, to: to[arc] }));
      const balances = times(nodeCount, (node) => [outflow(arcs, [node]), "=", supplies[node]]);
      expect(result.value ?? result.status).toBe(
        minimise(
          arcs.map((_, k) => [cost[k], k]),
          balances,
          arcs.map((_, k) => [0, capacity[k]]),
        ),
      );
    }),
  );

  test.each(["paths", "auction"])("assignment by %s", (method) =>
    forSeeds(40, (random) => {
      forced.assignment = { ...pick, method };
      const input = randomAssignment(random);
      const options = random.pick([{}, {}, { partial: true }, { costLimit: 400 }]);
      expect(checkAssign(input, assign(input, options), options)).toEqual(OK);
    }),
  );
});

describe.each(["javascript", "webassembly"])("in %s", (backEnd) => {
  test("matching", () =>
    forSeeds(60, (random) => {
      forced.matching = { backEnd };
      const { nodeCount, from, to } = randomGraph(random);
      const input = { rowCount: nodeCount, columnCount: nodeCount, rows: from, columns: to };
      expect(checkMaxMatching(input, maxMatching(input))).toEqual(OK);
    }));

  test("a grid of more pixels than a window holds", () =>
    forSeeds(8, (random) => {
      forced["grid-cut"] = { backEnd };
      const neighbours = random.pick([4, 8, 6, 26]);
      const depth = neighbours === 4 || neighbours === 8 ? 1 : 5;
      const width = random.pick([1, 7, 61, 4500 / depth]);
      const height = Math.ceil(4500 / depth / width);
      const plane = (most) => times(width * height * depth, () => random.below(most));
      const planes = () => times(neighbours / 2, () => plane(9));
      const input = { width, height, depth, neighbours, source: plane(60), sink: plane(60), edges: planes() };
      if (random.chance(0.5)) input.reverseEdges = planes();
      expect(tightcut.checkGridCut(input, tightcut.gridCut(input))).toEqual(OK);
    }));

  test("boards", () =>
    forSeeds(100, (random) => {
      forced.matching = { backEnd };
      const height = random.between(1, 30);
      const width = random.between(1, 30);
      const empty = random.pick([0, 0.1, 0.3]);
      const office = times(height, () => times(width, () => (random.chance(empty) ? 0 : random.pick([1, 2, 2]))));
      const floor = office.map((row) => row.map((cell) => (cell ? "." : "x")).join(""));
      expect(tightcut.checkProcessors(office, tightcut.processors(office))).toEqual(OK);
      expect(tightcut.checkDominoes(floor, tightcut.dominoes(floor))).toEqual(OK);
    }));
});

test("a full matrix that starts from shortlists has the value that it has without", () =>
  forSeeds(60, (random) => {
    const rowCount = random.between(32, 120);
    const spare = random.pick([0, 0, 9]);
    const most = random.pick([1, 30, 1e6, 1e14]);
    const lean = times(rowCount + spare, () => random.below(1 + Math.floor(most * random.pick([0, 0.2]))));
    const matrix = times(rowCount, () => lean.map((own) => own + random.between(-most, most)));
    const { exact } = assign(matrix);
    forced.dense = { method: "shortlists" };
    const result = assign(matrix);
    delete forced.dense;
    expect(result.exact).toEqual(exact);
    expect(checkAssign(matrix, result)).toEqual(OK);
  }));

test("a solve that outgrows WebAssembly's memory ends in JavaScript", () => {
  forced["max-flow"] = { backEnd: "webassembly" };
  const refused = vi.spyOn(LinearMemory.prototype, "amounts").mockImplementation(() => {
    throw new OutOfMemory();
  });
  expect(maxFlow({ nodeCount: 3, from: [0, 1], to: [1, 2], capacity: [3, 2], source: 0, sink: 2 }).value).toBe(2);
  expect(refused).toHaveBeenCalled();
});

test.each([1e9, 1e18, Number.MAX_VALUE])(
  "a row that must take a penalty of %d leaves the others their best",
  (penalty) =>
    forSeeds(30, (random) => {
      const size = random.between(3, 12);
      const matrix = times(size, (row) =>
        times(size, (column) => (row < 2 && column > 0 ? penalty : random.fraction() / 3)),
      );
      const options = { partial: random.chance(0.3) };
      const result = assign(matrix, options);
      const ordinary = (pairs) =>
        pairs.reduce((sum, [row, column]) => sum + (matrix[row][column] < 1 ? matrix[row][column] : 0), 0);
      expect(checkAssign(matrix, result, options)).toEqual(OK);
      expect(ordinary(result.pairs)).toBeCloseTo(
        ordinary(assign(matrix.map((row) => row.map((cost) => Math.min(cost, 100)))).pairs),
        9,
      );
    }),
);

test.each([10n ** 18n, 10n ** 18n + 65n, 10n ** 40n + 1n])("a penalty of %s may stand among fractions", (penalty) => {
  const matrix = [
    [1 / 3, penalty, penalty],
    [1 / 7, penalty, penalty],
    [1 / 9, 2 / 3, 1 / 11],
  ];
  const result = assign(matrix);
  expect(result.pairs).toEqual([
    [0, 1],
    [1, 0],
    [2, 2],
  ]);
  expect(checkAssign(matrix, result)).toEqual(OK);
});

test("a penalty is not taken for a cost that is too small for the grid", () =>
  expect(assign([[Infinity], [1000000163.9127731], [4.656612873077392e-50]]).pairs).toEqual([[2, 0]]));

test("a source's own sink capacity counts in full, however small the arcs are", () =>
  expect(
    maxFlow({
      nodeCount: 2,
      from: [0],
      to: [1],
      capacity: Int32Array.of(0),
      sinkCapacities: [2, 0],
      source: 0,
      sink: 1,
    }).value,
  ).toBe(2));

test("a long path, on which the simplex hands over to cost scaling", () => {
  const from = Int32Array.from(times(29_999, (node) => node));
  const input = {
    nodeCount: 30_000,
    from,
    to: from.map((node) => node + 1),
    cost: from.map(() => 2),
    source: 0,
    sink: 29_999,
    amount: 3,
  };
  expect(minCostFlow(input).value).toBe(6 * 29_999);
  expect(minCostFlow({ ...input, capacity: from.map((node) => (node === 20_000 ? 2 : 3)) }).status).toBe("infeasible");
});

test.each([0, 1])("a large network whose costs are at most %i", (dearest) =>
  forSeeds(2, (random) => {
    const from = times(30_000, () => random.below(5000));
    const input = {
      nodeCount: 5000,
      from,
      to: from.map(() => random.below(5000)),
      capacity: from.map(() => random.below(9)),
      cost: from.map(() => random.between(-dearest, dearest)),
      source: times(99, (k) => k),
      sink: times(99, (k) => 4999 - k),
    };
    expect(checkMinCostFlow(input, minCostFlow(input))).toEqual(OK);
  }),
);

test("matching, on shuffled bands", () =>
  forSeeds(10, (random) => {
    const [rowAt, columnAt] = times(2, () => random.sample(3000, 3000));
    const places = times(9000, (k) => [Math.floor(k / 3), Math.min(2999, Math.floor(k / 3) + random.below(5))]);
    const input = {
      rowCount: 3000,
      columnCount: 3000,
      rows: places.map(([row]) => rowAt[row]),
      columns: places.map(([, column]) => columnAt[column]),
    };
    expect(checkMaxMatching(input, maxMatching(input))).toEqual(OK);
  }));

test("a solver does without WebAssembly where that is barred", () => {
  const program = 'console.log(typeof WebAssembly, require("tightcut").assign([[4, 1], [2, 8]]).value)';
  expect(spawnSync(process.execPath, ["--jitless", "-e", program], { encoding: "utf8" }).stdout).toBe("undefined 3\n");
});

test("the simplex, on grids large enough to be renumbered", () =>
  forSeeds(2, (random) => {
    const ends = times(3600, (cell) =>
      [cell + 1, cell + 60]
        .filter((other) => other < 3600)
        .flatMap((other) => [
          [cell, other],
          [other, cell],
        ]),
    ).flat();
    const input = {
      nodeCount: 3600,
      from: ends.map(([u]) => u),
      to: ends.map(([, v]) => v),
      capacity: ends.map(() => random.between(1, 20)),
      cost: ends.map(() => random.between(-5, 99)),
      source: times(60, (k) => k),
      sink: times(60, (k) => 3599 - k),
    };
    expect(checkMinCostFlow(input, minCostFlow(input))).toEqual(OK);
  }));

test("matching, on graphs large enough to outlast the greedy start", () =>
  forSeeds(150, (random) => {
    const { nodeCount, from, to } = randomGraph(random);
    const input = { rowCount: nodeCount, columnCount: nodeCount, rows: from, columns: to };
    expect(checkMaxMatching(input, maxMatching(input))).toEqual(OK);
  }));
