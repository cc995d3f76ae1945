import { afterEach, describe, expect, test } from "vitest";
import { forced } from "../../src/engines/shared/choice.ts";
import { checkMaxWeightMatching, maxWeightMatching } from "../../src/entries/index.ts";
import { forSeeds, spoiled, times } from "../support/seeded.js";

const GOALS = [{}, { mostPairs: true }, { minimize: true }];
afterEach(() => delete forced.blossom);

function randomGraph(random, nodeCount, edgeCount) {
  const draw = random.pick([
    undefined,
    () => 3,
    () => random.between(1, 4),
    () => random.between(-20, 99),
    () => random.between(900, 999) / 10,
    () => 1 + random.fraction(),
    () => 9e15 - random.below(9),
  ]);
  const from = times(edgeCount, () => random.below(nodeCount));
  const reach = random.pick([4, nodeCount]);
  return {
    nodeCount,
    from,
    to: from.map((node) => (node + random.below(reach)) % nodeCount),
    weight: draw && from.map(draw),
  };
}

/** The best [pairs, total] among the nodes in `free`, by trying every edge of the lowest. */
function bruteForce(graph, goal, free) {
  if (free === 0) return [0, 0];
  const node = 31 - Math.clz32(free & -free);
  const rest = free & (free - 1);
  const outcomes = graph.from.flatMap((u, edge) => {
    const other = u + graph.to[edge] - node;
    if (![u, graph.to[edge]].includes(node) || !((rest >> other) & 1)) return [];
    const [count, total] = bruteForce(graph, goal, rest ^ (1 << other));
    return [[count + 1, total + (graph.weight?.[edge] ?? 1)]];
  });
  const order = (a, b) => (goal === GOALS[0] ? 0 : b[0] - a[0]) || (b[1] - a[1]) * (goal.minimize ? -1 : 1);
  return [bruteForce(graph, goal, rest), ...outcomes].sort(order)[0];
}

describe.each(["javascript", "webassembly"])("in %s", (backEnd) => {
  test("the pairs are the best of all", () =>
    forSeeds(300, (random) => {
      forced.blossom = { backEnd };
      const graph = randomGraph(random, random.between(1, 9), random.below(20));
      const goal = random.pick(GOALS);
      const result = maxWeightMatching(graph, goal);
      const [, best] = bruteForce(graph, goal, 2 ** graph.nodeCount - 1);
      expect(checkMaxWeightMatching(graph, result, goal)).toEqual({ ok: true });
      expect(Math.abs(result.value - best)).toBeLessThanOrEqual(1e-12 * Math.abs(best));
    }));

  test.each(["blossom", "batches"])("nested blossoms are proved, by %s", (method) =>
    forSeeds(80, (random) => {
      forced.blossom = { backEnd, method };
      const nodeCount = random.between(20, 150);
      const graph = randomGraph(random, nodeCount, nodeCount * random.pick([1, 2, 4, 15]));
      const goal = random.pick(GOALS);
      expect(checkMaxWeightMatching(graph, maxWeightMatching(graph, goal), goal)).toEqual({ ok: true });
    }),
  );
});

const TRIANGLE = {
  edges: [
    ["a", "b", 8],
    ["b", "c", 8],
    ["c", "a", 9],
    ["c", "d", 0.5],
  ],
};

test.each([
  [(result) => result.nodePrices.fill(0), {}, /weighs more than its prices|prices sum to/],
  [(result) => result.oddSets[0].nodes.push("d"), {}, /holds 4 nodes/],
  [(result) => (result.oddSets[0].price += 1), {}, /prices sum to 10/],
  [(result) => (result.pairs = [["a", "d"]]), {}, /no edge joins/],
  [(result) => (result.pairs = [["a", "b"]]), {}, /pairs total 8/],
  [(result) => result.pairs.pop(), { mostPairs: true }, /barrier explains only/],
])("the checker rejects a spoilt result %#", (change, goal, reason) => {
  expect(checkMaxWeightMatching(TRIANGLE, spoiled(maxWeightMatching(TRIANGLE, goal), change), goal).reason).toMatch(
    reason,
  );
});

test("a slip in the goal is refused", () => {
  expect(() => maxWeightMatching(TRIANGLE, { minimise: true })).toThrow(/the nearest is "minimize"/);
  expect(() => maxWeightMatching({ ...TRIANGLE, minimise: true })).toThrow(/minimize/);
});
