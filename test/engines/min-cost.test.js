// The min-cost flow engine's methods, and the places where one hands over to the next.
import { afterEach, describe, expect, test } from "vitest";
import { WORK_PER_REPORT, noMonitor } from "../../src/core/progress.ts";
import { Random } from "../../src/core/random.ts";
import { stretchesUpTo } from "../../src/engines/min-cost-flow/curve.ts";
import { integerMinCostFlow } from "../../src/engines/min-cost-flow/min-cost-flow.ts";
import { forced } from "../../src/engines/shared/choice.ts";
import {
  checkCostCurve,
  checkMinCostFlow,
  costCurve,
  minCostFlow,
  minCostFlowNetwork,
} from "../../src/entries/index.ts";
import { minimise, outflow } from "../support/lp.js";
import { forSeeds, times } from "../support/seeded.js";

const OK = { ok: true };
const PICKS = [
  ...["float64", "bigint"].map((width) => ({ backEnd: "javascript", width })),
  ...["int32", "int64"].map((width) => ({ backEnd: "webassembly", width })),
];

afterEach(() => {
  for (const engine in forced) delete forced[engine];
});

/** From a list of [tail, head, capacity, cost]. */
function networkOf(nodeCount, arcs) {
  const column = (k) => Int32Array.from(arcs, (arc) => arc[k]);
  return { nodeCount, from: column(0), to: column(1), capacity: column(2), cost: column(3) };
}

function randomCost(random) {
  return random.pick([
    () => random.below(3),
    () => random.below(1000),
    () => (random.chance(0.6) ? 100_000 : random.below(20)),
    () => 2 ** random.below(20),
  ]);
}

/** Costs are 0 or more. Loops, parallel arcs, arcs without capacity and infeasible supplies all occur. */
function withFewTerminals(random, nodeCount) {
  const reach = random.pick([4, nodeCount]);
  const cost = randomCost(random);
  const arcs = times(random.between(2, 7) * nodeCount, () => {
    const tail = random.below(nodeCount);
    return [tail, (tail + 4 * nodeCount + random.between(-reach, reach)) % nodeCount, random.below(12), cost()];
  });
  const supplies = new Int32Array(nodeCount);
  for (let pairs = random.between(1, 6); pairs > 0; pairs--) {
    const amount = random.below(7);
    supplies[random.below(nodeCount)] += amount;
    supplies[random.below(nodeCount)] -= amount;
  }
  return { ...networkOf(nodeCount, arcs), supplies };
}

function byLinearProgram({ nodeCount, from, to, capacity, cost, supplies }) {
  const arcs = Array.from(from, (tail, arc) => ({ from: tail, to: to[arc] }));
  return minimise(
    arcs.map((_, k) => [cost[k], k]),
    times(nodeCount, (node) => [outflow(arcs, [node]), "=", supplies[node]]),
    arcs.map((_, k) => [0, capacity[k]]),
  );
}

/** Two layers between a source and a sink, so that many paths have one cost. */
function withTies(random, width, costs) {
  const arc = (tail, head) => [tail, head, random.between(1, 3), random.below(costs)];
  const arcs = times(width, (k) => [
    arc(0, 2 + k),
    ...times(3, () => arc(2 + k, 2 + random.below(2 * width))),
    arc(2 + width + k, 1),
  ]);
  return networkOf(2 + 2 * width, arcs.flat());
}

describe.each(PICKS)("in $backEnd on $width", (pick) => {
  test.each(["successive-paths", "path-generation"])("%s agrees with a linear program", (method) =>
    forSeeds(40, (random) => {
      forced["min-cost-flow"] = { ...pick, method };
      forced["cheapest-paths"] = pick;
      const input = withFewTerminals(random, random.between(2, 25));
      const result = minCostFlow(input);
      expect(checkMinCostFlow(input, result)).toEqual(OK);
      expect(result.value ?? result.status).toBe(byLinearProgram(input));
    }),
  );

  test("path generation goes on from its last core after changes", () =>
    forSeeds(15, (random) => {
      forced["min-cost-flow"] = { ...pick, method: "path-generation" };
      const input = withFewTerminals(random, 80);
      const network = minCostFlowNetwork(input);
      for (let step = 0; step < 6; step++) {
        const result = network.solve();
        expect(checkMinCostFlow(input, result)).toEqual(OK);
        const used = Array.from(input.from.keys()).filter((arc) => result.flows?.[arc] > 0);
        const arc = used.length > 0 ? random.pick(used) : random.below(input.from.length);
        if (random.chance(0.5)) network.setCapacity(arc, (input.capacity[arc] = random.pick([0, 1, 20])));
        else network.setCost(arc, (input.cost[arc] = random.pick([0, 5000, 5000, -3])));
        for (const change of [1, -1]) {
          const node = random.below(80);
          network.setSupply(node, (input.supplies[node] += change));
        }
      }
    }));

  test("cost scaling mends the arcs that it has fixed wrongly", () =>
    forSeeds(6, (random) => {
      forced["min-cost-flow"] = { ...pick, method: "cost-scaling" };
      const own = new Random(random.below(1000));
      const trips = times(4000, (k) => [
        k % 400,
        Math.min(399, (k % 400) + own.between(1, 30)),
        1,
        -own.below(100_000),
      ]);
      const waits = times(399, (k) => [k, k + 1, 20, 0]);
      const supplies = new Int32Array(400).fill(20, 0, 1).fill(-20, 399);
      const input = { ...networkOf(400, [...trips, ...waits]), supplies };
      expect(checkMinCostFlow(input, minCostFlow(input))).toEqual(OK);
    }));

  test("a cost curve with many ties is proved", () =>
    forSeeds(10, (random) => {
      forced["cheapest-paths"] = pick;
      const network = withTies(random, random.between(5, 40), random.between(1, 3));
      const capacity = Array.from(network.capacity, (own, arc) => (network.from[arc] > 0 && own > 2 ? Infinity : own));
      const input = { ...network, capacity, source: 0, sink: 1, amount: random.pick([undefined, 1, 9]) };
      expect(checkCostCurve(input, costCurve(input))).toEqual(OK);
    }));
});

function grid(random, width, height, cost) {
  const arcs = [];
  for (let node = 0; node < width * height; node++) {
    const others = [
      ...((node + 1) % width > 0 ? [node + 1] : []),
      ...(node < width * (height - 1) ? [node + width] : []),
    ];
    for (const other of others) {
      arcs.push([node, other, random.between(5, 10), cost()]);
      arcs.push([other, node, random.between(5, 10), cost()]);
    }
  }
  return networkOf(width * height, arcs);
}

test.each([
  ["a few paths", 80, 80, 2, 4],
  ["a small core", 80, 80, 10, 1],
  ["amounts that fill the grid", 80, 80, 80, 5],
  ["a long, thin grid", 2, 4000, 10, 1],
  ["more than fits", 80, 80, 3, 40],
])("the methods in turn solve %s", (_, width, height, pairs, amount) =>
  forSeeds(2, (random) => {
    const own = new Random(random.below(1000));
    const supplies = new Int32Array(width * height).fill(amount, 0, pairs).fill(-amount, width * height - pairs);
    const input = { ...grid(own, width, height, randomCost(own)), supplies };
    expect(checkMinCostFlow(input, minCostFlow(input))).toEqual(OK);
  }),
);

/** Kernels call the monitor after each batch of work, and after each search. */
function batchesOf(job) {
  let batches = 0;
  job(() => batches++);
  return batches;
}

test.each([
  ["random", (random) => random.between(1, 100_000)],
  ["rising", (_, arc) => arc + 1],
])("a flow between the ends of a ladder with %s costs takes a few passes", (_, costOf) => {
  const random = new Random(1);
  const nodeCount = 40_000;
  const arcs = times(2 * nodeCount - 4, (k) => [
    k >> 1,
    (k >> 1) + 1 + (k & 1),
    random.between(2, 9),
    costOf(random, k),
  ]);
  const supply = new Int32Array(nodeCount).fill(4, 0, 1).fill(-2, nodeCount - 2);
  const batches = batchesOf((monitor) => integerMinCostFlow({ ...networkOf(nodeCount, arcs), supply }, monitor));
  expect(batches * WORK_PER_REPORT).toBeLessThan(20 * (nodeCount + arcs.length));
});

test("the paths of a cost curve that tie are not searched for one by one", () => {
  const width = 20_000;
  const arcs = times(width, (k) => [
    [0, 2 + k, 1, k % 3],
    [2 + k, 1, 1, 1],
  ]);
  const network = { ...networkOf(width + 2, arcs.flat()), supply: new Int32Array(width + 2) };
  const idle = integerMinCostFlow(network, noMonitor);
  const trace = (monitor) => stretchesUpTo(network, idle, [0, 1], width, false, monitor);
  expect(trace(noMonitor).map(({ length, slope }) => [length, slope])).toEqual([
    [6667, 1],
    [6667, 2],
    [6666, 3],
  ]);
  expect(batchesOf(trace)).toBeLessThan(20);
});
