import { describe, expect, test } from "vitest";
import { forSeeds, times, total } from "../support/seeded.js";
import * as lib from "../../src/entries/index.ts";

const OK = { ok: true };

const KINDS = {
  integers: (random) => random.below(10),
  decimals: (random) => random.below(1000) / 100,
  floats: (random) => (random.chance(0.2) ? random.below(30) / 3 : random.fraction() * 10),
  infinities: (random) => (random.chance(0.3) ? Infinity : random.below(10)),
  "big integers": (random) => random.pick([0n, 1n, 2n ** 31n, 2n ** 53n, 10n ** 30n]) + BigInt(random.below(5)),
  "32-bit edges": (random) => random.pick([0, 2 ** 29, 2 ** 30, 2 ** 31 - 3, 2 ** 52]) + random.below(3),
  "far-apart floats": (random) => random.pick([1e-40, 1e-9, 1, 1, 1e12, 1e100]) * random.fraction(),
};

const finite = (value) => (value === Infinity ? 4 : value);
const signed = (random, draw, chance) => (random.chance(chance) ? -finite(draw(random)) : finite(draw(random)));

function randomMaxFlow(random, draw) {
  const nodes = times(random.between(4, 8), (node) => node);
  const perNode = (chance) =>
    random.chance(0.3)
      ? new Map(nodes.filter(() => random.chance(chance)).map((node) => [node, draw(random)]))
      : undefined;
  const twoWay = random.chance(0.2);
  return {
    nodes,
    arcs: times(random.below(22), () => ({
      from: random.pick(nodes),
      to: random.pick(nodes),
      capacity: draw(random),
      ...(twoWay && { reverseCapacity: draw(random) }),
    })),
    source: random.pick([[0], [0, 2]]),
    sink: random.pick([[1], [1, 3]]),
    undirected: random.chance(0.2),
    nodeCapacities: perNode(0.5),
    sourceCapacities: perNode(0.4),
    sinkCapacities: perNode(0.4),
  };
}

function randomMinCost(random, draw) {
  const count = random.between(4, 7);
  const bounded = random.chance(0.4);
  const arcs = times(random.between(1, 25), () => {
    const [low, high] = [bounded && random.chance(0.25) ? signed(random, draw, 0.5) : 0, draw(random)].sort((a, b) =>
      a < b ? -1 : 1,
    );
    return {
      from: random.below(count),
      to: random.below(count),
      cost: signed(random, draw, 0.2),
      lower: low,
      capacity: high,
    };
  });
  if (random.chance(0.4))
    return {
      nodes: times(count, Number),
      arcs,
      source: random.pick([[0], [0, 2]]),
      sink: random.pick([[1], [1, 3]]),
      amount: random.pick([undefined, finite(draw(random))]),
    };
  const sent = times(2, () => finite(draw(random)));
  return {
    nodes: times(count, Number),
    arcs,
    supplies: [
      [0, sent[0]],
      [1, -sent[0]],
      [2, sent[1]],
      [3, random.chance(0.9) ? -sent[1] : 1],
    ],
  };
}

describe.each(Object.entries(KINDS))("with %s", (kind, draw) => {
  const isExact = !kind.includes("floats");

  test("maxFlowNetwork, as capacities change", () =>
    forSeeds(60, (random) => {
      const input = randomMaxFlow(random, draw);
      const network = lib.maxFlowNetwork(input);
      for (let round = 0; round < 5 && input.arcs.length > 0; round++) {
        const warm = network.solve();
        const cold = lib.maxFlow(input);
        expect(lib.checkMaxFlow(input, warm)).toEqual(OK);
        if (isExact) {
          expect(warm.exact).toEqual(cold.exact);
          expect(warm.sourceSide).toEqual(cold.sourceSide);
        }
        for (const arc of random.sample(input.arcs.length, Math.min(3, input.arcs.length)))
          network.setCapacity(arc, (input.arcs[arc].capacity = draw(random)), input.arcs[arc].reverseCapacity);
        for (const node of input.sourceCapacities?.keys() ?? [])
          network.setSourceCapacity(node, input.sourceCapacities.set(node, draw(random)).get(node));
      }
    }));
});

test("splitFlow's routes add up to the flow", () =>
  forSeeds(200, (random) => {
    const input = randomMinCost(random, KINDS.decimals);
    const result = lib.minCostFlow(input);
    if (!result.flows) return;
    const { paths, cycles } = lib.splitFlow(input, result);
    result.flows.forEach((flow, arc) =>
      expect(
        total([...paths, ...cycles].filter(({ arcs }) => arcs.includes(arc)).map(({ amount }) => amount)),
      ).toBeCloseTo(Math.abs(flow), 9),
    );
    for (const { nodes, arcs } of [...paths, ...cycles]) {
      arcs.forEach((arc, k) =>
        expect(nodes.slice(k, k + 2)).toEqual(
          (result.flows[arc] > 0 ? ["from", "to"] : ["to", "from"]).map((end) => input.arcs[arc][end]),
        ),
      );
    }
    for (const { nodes } of cycles) expect(nodes.at(-1)).toBe(nodes[0]);
  }));
