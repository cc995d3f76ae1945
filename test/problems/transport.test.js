import { afterEach, expect, test } from "vitest";
import { forced } from "../../src/engines/shared/choice.ts";
import {
  assign,
  checkAssign,
  checkMinCostFlow,
  checkTransport,
  minCostFlow,
  transport,
} from "../../src/entries/index.ts";
import { minimise } from "../support/lp.js";
import { forSeeds, frozen, times, total } from "../support/seeded.js";
import { expectProved } from "../support/spoil.js";

afterEach(() => {
  for (const engine in forced) delete forced[engine];
});

const COSTS = [
  (random) => random.between(-3, 6),
  (random) => random.below(2),
  (random) => random.between(-50, 500) / 100,
  (random) => random.fraction() * 9,
  (random) => random.fraction() - 0.5,
];

function randomCosts(random, rowCount, columnCount, costOf = random.pick(COSTS)) {
  const gaps = random.pick([0, 0, 0.4]);
  for (const engine of ["transport", "pricing"])
    forced[engine] = { backEnd: random.pick(["javascript", "webassembly"]) };
  return times(rowCount, () => times(columnCount, () => (random.chance(gaps) ? Infinity : costOf(random))));
}

/** `relations` are those of the rows and the columns to their amounts. A `bonus` comes off each unit. */
function byLp(cost, amounts, relations, { most = Infinity, bonus = 0, sign = 1 } = {}) {
  const pairs = cost.flatMap((row, r) => row.flatMap((own, c) => (own === Infinity ? [] : [[r, c, own]])));
  const lines = amounts.flatMap((side, end) =>
    side.map((amount, line) => [pairs.map((pair, k) => [Number(pair[end] === line), k]), relations[end], amount]),
  );
  return minimise(
    pairs.map(([, , own], k) => [sign * own - bonus, k]),
    lines,
    pairs.map(() => [0, most]),
  );
}

const BONUS = 1000;

test("transport is as cheap as the linear program, in every variant", () =>
  forSeeds(500, (random) => {
    const amountOf = random.pick([() => random.below(5), () => random.below(40) / 10, () => random.fraction()]);
    const sides = times(2, () => times(random.between(1, 6), amountOf));
    const [supplies, demands] = random.chance(0.3) ? [sides[0], sides[0].toReversed()] : sides;
    const cost = randomCosts(random, supplies.length, demands.length);
    const sums = [supplies, demands].map(total);
    const goal = random.pick(["plain", "surplus", "partial", "balance", ...(sums.includes(0) ? [] : ["normalize"])]);
    const input = frozen({ supplies, demands, cost, ...(goal === "plain" ? {} : { [goal]: true }) });
    const target = { balance: Math.min(...sums), normalize: 1 }[goal];
    const amounts = [supplies, demands].map((side, k) =>
      side.map((own) => (target === undefined ? own : own && (own * target) / sums[k])),
    );
    const relations = { surplus: ["<=", "="], partial: ["<=", "<="] }[goal] ?? ["=", "="];
    const bonus = goal === "partial" ? BONUS : 0;
    const best = byLp(cost, amounts, relations, { bonus });
    const result = transport(input);
    const check = (own) => checkTransport(input, own);
    expectProved(check, result, ["shipments", "rowPrices", "columnPrices", ...(bonus ? ["cover", "pairPrice"] : [])]);
    if (result.status === "infeasible") {
      const free = cost.map((row) => row.map((own) => (own === Infinity ? own : -1)));
      expect(result.shortfall).toBeCloseTo(total(amounts[1]) + byLp(free, amounts, ["<=", "<="]), 6);
      expect(check({ ...result, shortfall: result.shortfall + 0.1 }).ok).toBe(false);
      if (Math.abs(sums[0] - sums[1]) + result.shortfall > 1e-6) expect(best).toBe("infeasible");
      return;
    }
    expect(result.value - bonus * total(result.shipments.map(([, , amount]) => amount))).toBeCloseTo(best, 3);
    const used = new Set(result.shipments.map(([row, column]) => `${row},${column}`));
    const cheaper = {
      ...input,
      cost: cost.map((row, r) => row.map((own, c) => (used.has(`${r},${c}`) ? own : own - 3))),
    };
    if (transport(cheaper).value < result.value - 1e-6) expect(checkTransport(cheaper, result).ok).toBe(false);
  }));

test("points give what their matrix and their network give", () =>
  forSeeds(30, (random) => {
    const dimension = random.between(1, 3);
    const place = random.pick([() => random.below(20), () => random.fraction()]);
    const [from, to] = times(2, () => times(random.between(1, 150), () => times(dimension, place)));
    const [supplies, demands] = [from.map(() => to.length), to.map(() => from.length)];
    const metric = random.pick(["euclidean", "squared", "manhattan"]);
    const distance = (a, b) => {
      const steps = a.map((own, axis) => Math.abs(own - b[axis]));
      return { euclidean: Math.hypot(...steps), squared: Math.hypot(...steps) ** 2, manhattan: total(steps) }[metric];
    };
    const cost = from.map((a) => to.map((b) => distance(a, b)));
    const input = { supplies, demands, cost: { from, to, metric } };
    const result = transport(input);
    expect(checkTransport(input, result)).toEqual({ ok: true });
    const network = {
      nodeCount: from.length + to.length,
      from: cost.flatMap((row, r) => row.map(() => r)),
      to: cost.flatMap((row) => row.map((_, c) => from.length + c)),
      cost: cost.flat(),
      supplies: [...supplies, ...demands.map((own) => -own)],
    };
    const flow = minCostFlow(network);
    expect(checkMinCostFlow(network, flow)).toEqual({ ok: true });
    for (const { value } of [flow, transport({ ...input, cost })]) expect(value).toBeCloseTo(result.value, 4);
  }));

test("costs and amounts of any size are proved", () =>
  forSeeds(300, (random) => {
    const wide = () => random.fraction() * 10 ** random.between(-30, 30);
    const sizeOf = () =>
      random.pick([
        wide,
        () => random.below(9),
        () => BigInt(random.below(9)) * 10n ** 25n,
        () => (random.chance(0.3) ? 1e18 : random.fraction()),
      ]);
    const amountOf = sizeOf();
    const [supplies, demands] = times(2, () => times(random.below(6), amountOf));
    const input = {
      supplies,
      demands,
      cost: randomCosts(random, supplies.length, demands.length, sizeOf()),
      [random.pick(["balance", "partial", "surplus"])]: true,
    };
    expect(checkTransport(input, transport(input))).toEqual({ ok: true });
  }));

test("float32 histograms in plain lists meet, and equal clouds are no distance apart", () =>
  forSeeds(40, (random) => {
    const [supplies, demands] = times(2, () => {
      const counts = times(30, () => random.between(1, 999));
      return counts.map((count) => Math.fround(count / total(counts)));
    });
    const from = times(30, (k) => k / 7);
    const input = { supplies, demands, cost: { from, to: from, metric: "euclidean" } };
    const result = transport(input);
    const moved = total(times(29, (k) => Math.abs(total(supplies.slice(0, k + 1)) - total(demands.slice(0, k + 1)))));
    expect(result.value).toBeCloseTo(moved / 7, 5);
    expect(checkTransport(input, result)).toEqual({ ok: true });
    const same = { ...input, demands: supplies, normalize: true };
    expect([transport(same).value, checkTransport(same, transport(same)).ok]).toEqual([0, true]);
  }));

test.each([
  [{ supplies: [-1] }, "supplies[0]"],
  [{ cost: [[1, 2]] }, "cost[0]"],
  [{ cost: [[NaN]] }, "cost[0][0]"],
  [{ cost: { from: [[0, 0]], to: [[1]], metric: "squared" } }, "cost.to[0]"],
  [{ cost: { from: [0], to: [1], metric: "cosine" } }, "cost.metric"],
  [{ cost: { from: [0], to: [1], metric: "squared", p: 2 } }, "cost.p"],
  [{ normalise: true }, "normalise"],
  [{ supplies: [0], normalize: true }, "supplies"],
])("transport refuses %j at its place", (change, path) =>
  expect(() => transport({ supplies: [1], demands: [1], cost: [[1]], ...change })).toThrow(
    expect.objectContaining({ place: { path } }),
  ),
);

function randomAssignment(random, costOf) {
  const counts = times(2, () => random.between(1, 5));
  const cost = randomCosts(random, ...counts, costOf);
  const sides = counts.map((count) => random.pick([undefined, random.below(4), times(count, () => random.below(4))]));
  const amounts = sides.map((side = 1, k) => times(counts[k], (line) => side[line] ?? side));
  const goal = random.pick([{}, {}, { partial: true }, { costLimit: 1 }]);
  const options = { rowCapacities: sides[0], columnCapacities: sides[1], maximize: random.chance(0.3), ...goal };
  const entries = cost.flatMap((row, r) =>
    row.flatMap((own, c) => [
      [r, c, own],
      [r, c, own + (options.maximize ? -1 : 1)],
    ]),
  );
  const listed = { entries, rows: times(counts[0], Number), columns: times(counts[1], Number) };
  const fills = total(amounts[0]) <= total(amounts[1]) ? ["=", "<="] : ["<=", "="];
  const sign = options.maximize ? -1 : 1;
  const bonus = goal.partial ? BONUS : sign * (goal.costLimit ?? 0);
  const best = (own) => byLp(own, amounts, bonus ? ["<=", "<="] : fills, { most: 1, bonus, sign });
  const score = ({ value, pairs }) => sign * value - bonus * pairs.length;
  return { cost, input: random.chance(0.5) ? cost : listed, options, best, score, sign };
}

test("assign with capacities is as good as the linear program", () =>
  forSeeds(600, (random) => {
    const { cost, input, options, best, score } = randomAssignment(random);
    const result = assign(input, options);
    const check = (own) => checkAssign(input, own, options);
    expectProved(check, result, ["pairs", "rowPrices", "columnPrices"]);
    if (result.status === "infeasible") return expect(best(cost)).toBe("infeasible");
    expect(score(result)).toBeCloseTo(best(cost), 5);
    expect(check({ status: "infeasible", ...assign([[Infinity]]) }).ok && options.rowCapacities === 0).toBe(false);
    const [first, ...rest] = result.pairs;
    const fewer = first && { ...result, pairs: rest, value: result.value - cost[first[0]][first[1]], exact: undefined };
    if (fewer && score(fewer) > score(result) + 1e-6) expect(check(fewer).ok).toBe(false);
  }));

test("assign keeps as many earlier pairs as the best pairings allow", () =>
  forSeeds(400, (random) => {
    const { cost, input, options, best, score, sign } = randomAssignment(random, () => random.below(3));
    const keep = times(4, () => [random.below(5), random.below(5)]);
    const result = assign(input, { ...options, keep });
    expect(checkAssign(input, result, { ...options, keep })).toEqual({ ok: true });
    if (result.status === "infeasible") return expect(best(cost)).toBe("infeasible");
    const toll = (r, c) => (keep.some((pair) => pair.join() === `${r},${c}`) ? -0.01 : 0.01);
    const tolled = cost.map((row, r) =>
      row.map((own, c) => (own === options.costLimit ? Infinity : own + sign * toll(r, c))),
    );
    expect(score(result) + total(result.pairs.map((pair) => toll(...pair)))).toBeCloseTo(best(tolled), 5);
  }));

test("capacities and kept pairs go by name, and a driver who has left is no error", () => {
  const entries = ["Ann", "Bo", "Cy"].flatMap((rider) => ["van", "car"].map((driver) => [rider, driver, 1]));
  const keep = [
    ["Ann", "car"],
    ["Bo", "van"],
    ["Cy", "bus"],
  ];
  expect(assign({ entries }, { columnCapacities: { van: 2 }, keep }).pairs).toEqual([
    ...keep.slice(0, 2),
    ["Cy", "van"],
  ]);
  expect(() => assign({ entries }, { columnCapacities: { vann: 2 } })).toThrow("columnCapacities");
  expect(() => assign([[1]], { rowCapacities: 1.5 })).toThrow("rowCapacities");
});

test("small assignments come out as those of the general way", () =>
  forSeeds(400, (random) => {
    const cost = randomCosts(random, random.between(1, 30), random.between(1, 30));
    const options = { maximize: random.chance(0.3), costLimit: random.pick([undefined, 1, 0.7]) };
    const quick = assign(cost, options);
    forced.assignment = {};
    const general = assign(cost, options);
    delete forced.assignment;
    expect(Object.keys(quick).sort()).toEqual(Object.keys(general).sort());
    const score = ({ value = 0, pairs }) => value - (options.costLimit ?? 0) * pairs.length;
    expect(score(quick)).toBeCloseTo(score(general), 8);
    expect(checkAssign(cost, quick, options)).toEqual({ ok: true });
  }));
