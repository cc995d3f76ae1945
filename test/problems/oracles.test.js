import { describe, expect, test } from "vitest";
import { maximise, minimise, outflow } from "../support/lp.js";
import { forSeeds, frozen, times, total } from "../support/seeded.js";
import * as lib from "../../src/entries/index.ts";

const OK = { ok: true };

const KINDS = {
  integers: (random) => random.below(10),
  decimals: (random) => random.below(1000) / 100,
  floats: (random) => (random.chance(0.2) ? random.below(30) / 3 : random.fraction() * 10),
  infinities: (random) => (random.chance(0.3) ? Infinity : random.below(10)),
};

/** Too wide for an LP solver in doubles, so only the exact checker vouches for these. */
const WIDE = {
  "big integers": (random) => random.pick([0n, 1n, 2n ** 31n, 2n ** 53n, 10n ** 30n]) + BigInt(random.below(5)),
  "32-bit edges": (random) => random.pick([0, 2 ** 29, 2 ** 30, 2 ** 31 - 3, 2 ** 52]) + random.below(3),
  "far-apart floats": (random) => random.pick([1e-40, 1e-9, 1, 1, 1e12, 1e100]) * random.fraction(),
};

function expectAgreement(result, expected) {
  if (typeof expected === "string") expect(result.status).toBe(expected);
  else expect(result.value).toBeCloseTo(expected, 5);
}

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

function maxFlowByLp({
  arcs,
  source,
  sink,
  undirected,
  nodeCapacities = [],
  sourceCapacities = [],
  sinkCapacities = [],
}) {
  const all = [
    ...arcs.flatMap(({ from, to, capacity, reverseCapacity = undirected ? capacity : 0 }) => [
      { from, to, capacity },
      { from: to, to: from, capacity: reverseCapacity },
    ]),
    ...[...source.map((node) => [node, Infinity]), ...sourceCapacities].map(([to, capacity]) => ({
      from: "in",
      to,
      capacity,
    })),
    ...[...sink.map((node) => [node, Infinity]), ...sinkCapacities].map(([from, capacity]) => ({
      from,
      to: "out",
      capacity,
    })),
  ];
  const through = [...nodeCapacities]
    .filter(([, most]) => most < Infinity)
    .map(([node, most]) => [all.map(({ to }, k) => [Number(to === node), k]), "<=", most]);
  return maximise(
    outflow(all, ["in"]),
    [...times(8, (node) => [outflow(all, [node]), "=", 0]), ...through],
    all.map(({ capacity }) => [0, capacity]),
  );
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

function minCostByLp({ arcs, supplies, source, sink, amount }) {
  const bounds = arcs.map(({ lower, capacity }) => [lower, capacity]);
  const inner = times(7, (node) => node).filter((node) => !source || ![...source, ...sink].includes(node));
  const rows = inner.map((node) => [outflow(arcs, [node]), "=", new Map(supplies).get(node) ?? 0]);
  const sent = source && (amount ?? maximise(outflow(arcs, source), rows, bounds));
  if (typeof sent === "string") return sent;
  return minimise(
    arcs.map(({ cost }, k) => [cost, k]),
    source ? [...rows, [outflow(arcs, source), "=", sent]] : rows,
    bounds,
  );
}

function randomAssignment(random, draw) {
  const [width, forbidden] = [random.below(7), random.pick([0, 0.4])];
  const matrix = times(random.pick([width, random.below(7)]), () =>
    times(width, () => (random.chance(forbidden) ? Infinity : signed(random, draw, 0.2))),
  );
  return [
    matrix,
    { maximize: random.chance(0.3), ...random.pick([{}, {}, { partial: true }, { costLimit: finite(draw(random)) }]) },
  ];
}

const entriesOf = (matrix) =>
  matrix.flatMap((costs, row) => costs.flatMap((cost, column) => (cost === Infinity ? [] : [[row, column, cost]])));

/** The least sum of signed costs, less the limit for each pair. */
function assignmentByLp(matrix, { maximize, partial, costLimit }) {
  const entries = entriesOf(matrix);
  const rows = [0, 1].flatMap((side) =>
    times(7, (line) => [entries.map((entry, k) => [Number(entry[side] === line), k]), "<=", 1]),
  );
  const [count, bounds] = [entries.map((_, k) => [1, k]), entries.map(() => [0, 1])];
  if (costLimit === undefined)
    rows.push([count, "=", partial ? maximise(count, rows, bounds) : Math.min(matrix.length, matrix[0]?.length ?? 0)]);
  return (maximize ? maximise : minimise)(
    entries.map(([, , cost], k) => [cost - (costLimit ?? 0), k]),
    rows,
    bounds,
  );
}

describe.each(Object.entries({ ...KINDS, ...WIDE }))("with %s", (kind, draw) => {
  const hasOracle = kind in KINDS;
  const isExact = !kind.includes("floats");

  test("maxFlow", () =>
    forSeeds(150, (random) => {
      const input = frozen(randomMaxFlow(random, draw));
      const result = lib.maxFlow(input);
      expect(lib.checkMaxFlow(input, result)).toEqual(OK);
      if (hasOracle) expectAgreement(result, maxFlowByLp(input));
      if (isExact) expect(result.errorBound).toBeUndefined();
    }));

  test("maxFlowNetwork, as capacities change", () =>
    forSeeds(60, (random) => {
      const input = randomMaxFlow(random, draw);
      const network = lib.maxFlowNetwork(input);
      for (let round = 0; round < 5 && input.arcs.length > 0; round++) {
        const [warm, cold] = [network.solve(), lib.maxFlow(input)];
        expect(lib.checkMaxFlow(input, warm)).toEqual(OK);
        if (isExact) expect([warm.exact, warm.sourceSide]).toEqual([cold.exact, cold.sourceSide]);
        for (const arc of random.sample(input.arcs.length, Math.min(3, input.arcs.length)))
          network.setCapacity(arc, (input.arcs[arc].capacity = draw(random)), input.arcs[arc].reverseCapacity);
        for (const node of input.sourceCapacities?.keys() ?? [])
          network.setSourceCapacity(node, input.sourceCapacities.set(node, draw(random)).get(node));
      }
    }));

  test("minCostFlow", () =>
    forSeeds(200, (random) => {
      const input = frozen(randomMinCost(random, draw));
      const result = lib.minCostFlow(input);
      expect(lib.checkMinCostFlow(input, result)).toEqual(OK);
      if (hasOracle) expectAgreement(result, minCostByLp(input));
      if (isExact) expect(result.errorBound).toBeUndefined();
    }));

  test("assign", () =>
    forSeeds(200, (random) => {
      const [matrix, options] = frozen(randomAssignment(random, draw));
      const entries = entriesOf(matrix);
      const repeated = [...entries, ...entries.slice(0, 3)];
      const sparse = {
        rowCount: matrix.length,
        columnCount: matrix[0]?.length ?? 0,
        rows: repeated.map((e) => e[0]),
        columns: repeated.map((e) => e[1]),
        cost: repeated.map((e) => e[2]),
      };
      for (const input of [matrix, sparse]) {
        const result = lib.assign(input, options);
        expect(lib.checkAssign(input, result, options)).toEqual(OK);
        if (hasOracle)
          expectAgreement(
            { ...result, value: result.value - (options.costLimit ?? 0) * result.pairs?.length },
            assignmentByLp(matrix, options),
          );
        if (isExact) expect(result.errorBound).toBeUndefined();
      }
    }));
});

test("maxMatching agrees with a linear program", () =>
  forSeeds(150, (random) => {
    const edges = frozen(times(random.below(25), () => [`r${random.below(9)}`, random.below(9)]));
    const rows = [0, 1].flatMap((side) =>
      [...new Set(edges.map((edge) => edge[side]))].map((name) => [
        edges.map((edge, k) => [Number(edge[side] === name), k]),
        "<=",
        1,
      ]),
    );
    const result = lib.maxMatching({ edges });
    expect(result.size).toBeCloseTo(
      maximise(
        edges.map((_, k) => [1, k]),
        rows,
        edges.map(() => [0, 1]),
      ),
    );
    expect(lib.checkMaxMatching({ edges }, result)).toEqual(OK);
  }));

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
