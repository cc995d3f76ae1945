// Drives each algorithm directly, whichever one the automatic choice would pick.
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { noMonitor } from "../../src/core/progress.ts";
import { assignSparse } from "../../src/engines/assignment/assignment.ts";
import { denseAssignment } from "../../src/engines/assignment/dense-assignment.ts";
import { plainScans, vectorScans } from "../../src/engines/assignment/row-scans.ts";
import { checkAssign, checkMaxMatching, checkMinCostFlow, maxMatching, minCostFlow } from "../../src/index.ts";
import { check as checkMaxFlow } from "../../src/problems/maxflow/check.ts";
import { Claim, verdictOf } from "../../src/verify/claim.ts";
import { minimise, outflow } from "../support/lp.js";
import { forSeeds, times, total } from "../support/seeded.js";

const OK = { ok: true };
const kernel = (width, name) =>
  import(
    width === "int32"
      ? `../../generated/int32/${name}.ts`
      : `../../src/engines/${/simplex|cost-scaling/.test(name) ? "min-cost-flow" : "max-flow"}/kernels/${name}.ts`
  );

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

describe.each(["float64", "int32"])("%s", (folder) => {
  test.each(["push-relabel", "search trees", "search trees cut short"])("max flow by %s", async (method) => {
    const [{ solveFlow }, { growSearchTrees }] = [
      await kernel(folder, "flow"),
      await kernel(folder, "boykov-kolmogorov"),
    ];
    const shortcut =
      method === "push-relabel"
        ? undefined
        : (graph, monitor) => growSearchTrees(graph, method === "search trees" ? Infinity : 0, monitor);
    forSeeds(200, (random) => {
      const graph = randomGraph(random);
      const [supply, demand] = times(2, () =>
        Int32Array.from(times(graph.nodeCount, () => (random.chance(0.3) ? random.below(60) : 0))),
      );
      const network = {
        ...graph,
        supply,
        demand,
        role: new Uint8Array(graph.nodeCount),
        reverse: random.pick([undefined, graph.capacity]),
      };
      const { flows, sourceSide, supplied, delivered } = solveFlow(network, 1e6, noMonitor, shortcut);
      const result = {
        answer: total(supplied),
        solution: { flows, sourceFlows: supplied, sinkFlows: delivered },
        certificate: { sourceSide: [...sourceSide.keys()].filter((node) => sourceSide[node]) },
      };
      expect(verdictOf(() => checkMaxFlow(network, new Claim(result, 0)))).toEqual(OK);
    });
  });

  test.each(["simplex", "cost-scaling"])("min-cost flow by %s", async (method) => {
    const { networkSimplex, costScaling } = await kernel(folder, method);
    forSeeds(200, (random) => {
      const graph = randomGraph(random);
      const { nodeCount, from, to, capacity } = graph;
      const cost = from.map(() => random.between(random.pick([0, -20]), random.pick([1, 1000])));
      const supply = new Int32Array(nodeCount);
      from.forEach((tail, arc) => {
        const flow = random.chance(0.3) ? random.between(0, capacity[arc] + Number(nodeCount < 7)) : 0;
        supply[tail] += flow;
        supply[to[arc]] -= flow;
      });
      const network = { ...graph, cost, supply };
      const found = networkSimplex
        ? networkSimplex(network, 1000 * nodeCount + 1, 1e6, noMonitor)
        : costScaling(network, 1000, noMonitor);
      const value = found ? total(Array.from(found.flows, (flow, arc) => flow * cost[arc])) : "infeasible";
      if (nodeCount >= 7 || found)
        expect(checkMinCostFlow({ ...graph, cost, supplies: supply }, { status: "optimal", value, ...found })).toEqual(
          OK,
        );
      const arcs = Array.from(from, (tail, arc) => ({ from: tail, to: to[arc] }));
      if (nodeCount < 7)
        expect(value).toBe(
          minimise(
            arcs.map((_, k) => [cost[k], k]),
            times(nodeCount, (node) => [outflow(arcs, [node]), "=", supply[node]]),
            arcs.map((_, k) => [0, capacity[k]]),
          ),
        );
    });
  });
});

test.each([
  ["augmenting paths", Infinity],
  ["an auction's start", 0],
])("assignment by %s", (_, patience) =>
  forSeeds(150, (random) => {
    const size = random.between(2, 40);
    const [kind, largest] = [random.below(3), random.pick([3, 1000, 1e12])];
    const cost = Float64Array.from(
      times(size * size, (k) =>
        kind ? random.between(kind === 1 ? 0 : -largest, largest) : Math.floor(k / size) * (k % size),
      ),
    );
    const columns = Int32Array.from(cost, (_, k) => k % size);
    const bound = Math.max(largest, size * size);
    const solutions = [
      ...[plainScans, vectorScans].map((scans) =>
        denseAssignment(
          { rowCount: size, columnCount: size, cost },
          bound,
          noMonitor,
          patience,
          scans(size * (size + 4)),
        ),
      ),
      assignSparse(
        { first: Int32Array.from(times(size + 1, (row) => row * size)), items: columns, columnCount: size, cost },
        bound,
        undefined,
        noMonitor,
        patience,
      ),
    ];
    for (const { columnOfRow, rowPrice, columnPrice } of solutions) {
      const pairs = Array.from(columnOfRow, (column, row) => [row, column]);
      const result = {
        status: "optimal",
        value: total(pairs.map(([row, column]) => cost[row * size + column])),
        pairs,
        rowPrices: rowPrice,
        columnPrices: columnPrice,
        unmatchedRows: [],
        unmatchedColumns: [],
      };
      expect(checkAssign({ rowCount: size, columnCount: size, cost }, result)).toEqual(OK);
    }
  }),
);

test("an auction's start on oblong problems, and where rows may stay idle", () =>
  forSeeds(200, (random) => {
    const [rowCount, costLimit] = [random.between(2, 20), random.pick([undefined, 0, 40])];
    const columnCount = rowCount + random.between(1, 3);
    const rows = Int32Array.from(times(3 * rowCount, (k) => Math.floor(k / 3)));
    const input = {
      rowCount,
      columnCount,
      rows,
      columns: rows.map((row, k) => (k % 3 ? random.below(columnCount) : row)),
      cost: Float64Array.from(rows, () => random.between(-20, 80)),
    };
    const found = assignSparse(
      {
        first: Int32Array.from(times(rowCount + 1, (row) => 3 * row)),
        items: input.columns,
        columnCount,
        cost: input.cost,
      },
      80,
      costLimit,
      noMonitor,
      0,
    );
    const pairs = Array.from(found.columnOfRow, (column, row) => [row, column]).filter(([, column]) => column >= 0);
    const value = total(
      pairs.map(([row, column]) =>
        Math.min(...input.cost.filter((_, k) => rows[k] === row && input.columns[k] === column)),
      ),
    );
    const [unmatchedRows, unmatchedColumns] = [rowCount, columnCount].map((count, side) =>
      times(count, (line) => line).filter((line) => !pairs.some((pair) => pair[side] === line)),
    );
    const result = {
      status: "optimal",
      value,
      pairs,
      rowPrices: found.rowPrice.map((price) => price - (costLimit ?? 0)),
      columnPrices: found.columnPrice,
      pairPrice: costLimit,
      unmatchedRows,
      unmatchedColumns,
    };
    expect(checkAssign(input, result, { costLimit })).toEqual(OK);
  }));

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

test("matching in sweep order, on shuffled bands", () =>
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

test("dense assignment uses WebAssembly, and does without where it is barred", () => {
  expect(vectorScans(8)).toBeDefined();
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
