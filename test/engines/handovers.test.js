// The places where one method hands its state to another, or takes up that of an earlier solve.
import { afterEach, expect, test } from "vitest";
import * as later from "../../dist/esm/async.js";
import { forced } from "../../src/engines/shared/choice.ts";
import * as lib from "../../src/entries/index.ts";
import { forSeeds, times } from "../support/seeded.js";
import { Random } from "../../src/core/random.ts";

const OK = { ok: true };

afterEach(() => {
  for (const engine in forced) delete forced[engine];
});

function randomArcs(random, nodeCount, count) {
  const [from, to] = times(2, () => Int32Array.from(times(count, () => random.below(nodeCount))));
  return { nodeCount, from, to, capacity: times(count, () => random.below(20)) };
}

test.each(["javascript", "webassembly"])("a network's flow is mended after each of many changes, in %s", (backEnd) => {
  const random = new Random(1);
  forced["max-flow"] = { backEnd };
  for (const undirected of [false, true]) {
    const [sourceCapacities, sinkCapacities] = times(2, () => times(40, () => random.below(3)));
    const input = { ...randomArcs(random, 40, 300), source: 0, sink: 1, undirected, sourceCapacities, sinkCapacities };
    const network = lib.maxFlowNetwork(input);
    for (let step = 0; step < 1200; step++) {
      for (let k = random.pick([1, 1, 5, 40]); k > 0; k--) {
        const arc = random.below(300);
        const node = random.below(40);
        network.setCapacity(
          arc,
          (input.capacity[arc] = random.pick([0, random.below(20), random.chance(0.01) ? 2 ** 40 : 1])),
        );
        if (random.chance(0.2)) network.setSinkCapacity(node, (sinkCapacities[node] = random.below(9)));
      }
      const result = network.solve();
      expect(lib.checkMaxFlow(input, result)).toEqual(OK);
      if (step % 20 === 0) expect(result.sourceSide).toEqual(lib.maxFlow(input).sourceSide);
    }
  }
});

test("excess that is set aside on a long ladder still reaches the deficits", () =>
  forSeeds(12, (random) => {
    forced["max-flow"] = { method: "either-way", backEnd: random.pick(["javascript", "webassembly"]) };
    const nodeCount = 3000;
    const from = times(2 * nodeCount, (edge) => edge >> 1);
    const to = from.map((node, edge) => (edge % 2 ? (node + 2) % nodeCount : node ^ 1));
    const width = random.pick([300, 1e6]);
    const amounts = () => times(nodeCount, () => random.below(100));
    const capacity = from.map(() => random.below(width));
    const input = {
      nodeCount,
      from,
      to,
      capacity,
      undirected: true,
      sourceCapacities: amounts(),
      sinkCapacities: amounts(),
    };
    expect(lib.checkMaxFlow(input, lib.maxFlow(input))).toEqual(OK);
  }));

test("a grid that push-relabel has cut goes on with its trees", () =>
  forSeeds(60, (random) => {
    const [width, height] = times(2, () => random.between(1, 14));
    const plane = (share, most) => times(width * height, () => (random.chance(share) ? random.below(most) : 0));
    const input = { width, height, source: plane(0.1, 99), sink: plane(0.1, 99), edges: times(2, () => plane(0.9, 9)) };
    const backEnd = random.pick(["javascript", "webassembly"]);
    forced["grid-cut"] = { method: "push-relabel", backEnd };
    const network = lib.gridCutNetwork(input);
    forced["grid-cut"] = { method: "push-relabel", backEnd };
    for (let step = 0; step < 5; step++) {
      const result = network.solve();
      forced["grid-cut"] = { method: "grid", backEnd };
      expect(lib.checkGridCut(input, result)).toEqual(OK);
      expect(result.mask).toEqual(lib.gridCut(input).mask);
      const pixel = random.below(width * height);
      network.setTerms(pixel, (input.source[pixel] = random.below(99)), (input.sink[pixel] = random.below(99)));
    }
  }));

test("hubs whose neighbours drop out one by one are paired at their best", () =>
  forSeeds(40, (random) => {
    const hubCount = random.between(1, 5);
    const count = random.between(60, 200);
    const noise = random.pick([1, 3, 50]);
    const spokes = times(hubCount * count, (k) => [
      k % hubCount,
      hubCount + Math.floor(k / hubCount),
      Math.floor(k / hubCount) + random.below(noise),
    ]);
    const edges = [
      ...spokes,
      ...times(random.below(40), () => [...random.sample(hubCount + count, 2), random.below(count)]),
    ];
    expect(lib.checkMaxWeightMatching({ edges }, lib.maxWeightMatching({ edges }))).toEqual(OK);
  }));

test("shortlists of raw costs give what the whole matrix gives", () =>
  forSeeds(40, (random) => {
    const rowCount = 60;
    const columnCount = random.pick([60, 70]);
    const maximize = random.chance(0.3);
    const penalty = (maximize ? -1 : 1) * random.pick([1e18, Number.MAX_VALUE, Infinity]);
    const costOf = random.pick([
      () => random.fraction(),
      () => random.below(1000),
      () => 10 ** (30 * random.fraction() - 15),
    ]);
    const cost = times(rowCount, (row) =>
      times(columnCount, (column) => ((row < 2 ? column > 0 : random.chance(0.2)) ? penalty : costOf())),
    );
    const solveBy = (method) => {
      forced.dense = { method };
      return lib.assign(cost, { maximize });
    };
    const listed = solveBy("shortlists");
    const whole = solveBy("rows");
    expect(listed.status).toEqual(whole.status);
    expect("errorBound" in listed).toEqual("errorBound" in whole);
    expect(lib.checkAssign(cost, listed, { maximize })).toEqual(OK);
  }));

test("the newer solvers stop at a time limit, and run in a worker", async () => {
  const random = new Random(1);
  const { capacity, ...graph } = randomArcs(random, 300, 3000);
  const cloud = times(200, () => [random.fraction(), random.fraction()]);
  const calls = {
    transport: {
      supplies: cloud.map(() => 1),
      demands: cloud.map(() => 1),
      cost: { from: cloud, to: cloud.map(([x, y]) => [y, x]), metric: "squared" },
    },
    costCurve: { ...graph, capacity, cost: capacity, source: 0, sink: 1 },
    minCut: { ...graph, weight: capacity },
    cutTree: { ...graph, weight: capacity },
  };
  for (const [name, input] of Object.entries(calls)) {
    expect(() => lib[name](input, { timeLimitMs: 0 }), name).toThrow(lib.TimeLimitError);
    expect(await later[name](input)).toEqual(lib[name](input));
  }
});
