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
import { Random } from "../../src/core/random.ts";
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
    const dimension = random.pick([1, 2, 2, 3, 7]);
    const place = random.pick([() => random.below(20), () => random.fraction()]);
    const [from, to] = times(2, () => times(random.between(1, 150), () => times(dimension, place)));
    const supplies = from.map(() => to.length);
    const demands = to.map(() => from.length);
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

const SQUARE = { supplies: [1, 1], demands: [1, 1] };

test("clouds that are large enough for coarse levels give what their network gives, in every variant", () =>
  forSeeds(40, (random) => {
    const dimension = random.between(1, 3);
    const place = random.pick([() => random.below(30), () => random.fraction()]);
    const cloud = (shift) => times(random.between(40, 120), () => times(dimension, () => shift + place()));
    const from = cloud(0);
    const to = cloud(random.pick([0, 3]));
    const mass = random.pick([() => random.below(3), () => 1 + random.below(50)]);
    const supplies = from.map(mass);
    const demands = to.map(mass);
    const goal = { [random.pick(["partial", "balance"])]: true, maximize: random.chance(0.2) };
    const input = { supplies, demands, cost: { from, to, metric: "manhattan" }, ...goal };
    forced.pricing = { backEnd: random.pick(["javascript", "webassembly"]) };
    const result = transport(input);
    expect(checkTransport(input, result)).toEqual({ ok: true });
    const flow = minCostFlow({
      nodeCount: from.length + to.length,
      from: from.flatMap((_, row) => to.map(() => row)),
      to: from.flatMap(() => to.map((_, column) => from.length + column)),
      cost: from.flatMap((a) => to.map((b) => total(a.map((own, axis) => Math.abs(own - b[axis]))))),
      supplies: [...supplies, ...demands.map((own) => -own)],
      ...goal,
    });
    expect(result.value).toBeCloseTo(flow.value, 5);
  }));

test.each([1e4, 1e9, 1e100])("a point as far away as %d leaves the plan of the others as it is", (far) => {
  const random = new Random(1);
  const cloud = () => times(200, () => [random.fraction(), random.fraction()]);
  const from = cloud();
  const to = cloud();
  const inputOf = (starts, ends) => ({
    supplies: starts.map(() => 1),
    demands: ends.map(() => 1),
    cost: { from: starts, to: ends, metric: "squared" },
  });
  const input = inputOf([...from, [far, 0]], [...to, [far, far]]);
  const result = transport(input);
  expect(checkTransport(input, result)).toEqual({ ok: true });
  expect(result.shipments.slice(0, 200)).toEqual(transport(inputOf(from, to)).shipments);
});

test("on a line, the checker finds a price that is too high for a pair that is not used", () =>
  forSeeds(200, (random) => {
    const count = random.between(2, 25);
    const place = random.pick([() => random.between(-20, 20), () => 40 * random.fraction() - 20]);
    const from = times(count, place);
    const to = times(count, place);
    const metric = random.pick(["squared", "manhattan"]);
    const amounts = { supplies: from.map(() => 1), demands: to.map(() => 1), maximize: random.chance(0.3) };
    const onLine = { ...amounts, cost: { from, to, metric } };
    const inPlane = { ...amounts, cost: { from: from.map((x) => [x, 0]), to: to.map((x) => [x, 0]), metric } };
    const result = transport(onLine);
    expect(checkTransport(inPlane, result)).toEqual({ ok: true });
    const [row, column] = random.pick(result.shipments);
    const step = random.between(-3, 3);
    const rowPrices = result.rowPrices.with(row, result.rowPrices[row] + step);
    const columnPrices = result.columnPrices.with(column, result.columnPrices[column] - step);
    const moved = { ...result, rowPrices, columnPrices };
    if (from.every(Number.isInteger) || Math.abs(step) === 3)
      expect(checkTransport(onLine, moved).ok).toBe(checkTransport(inPlane, moved).ok);
  }));

test.each([1, 2])("every bin of two bell curves is shipped in full, however small, in %d dimensions", (dimension) => {
  const bins = times(60, (k) => [k, 0].slice(0, dimension));
  const bell = (middle) => bins.map(([k]) => Math.exp(-((k - middle) ** 2) / 8));
  const input = { supplies: bell(20), demands: bell(35), cost: { from: bins, to: bins, metric: "squared" } };
  const result = transport(input, { normalize: true });
  expect(result.value).toBeCloseTo(225, 6);
  expect(checkTransport(input, result, { normalize: true })).toEqual({ ok: true });
  const last = total(result.shipments.filter(([row]) => row === 59).map(([, , amount]) => amount));
  expect((last * total(input.supplies)) / input.supplies[59]).toBeCloseTo(1, 9);
});

test("a tiny mass with a huge cost counts with its own size", () => {
  const cost = [
    [1 / 3, 1e19],
    [1e19, 1e19],
  ];
  expect(transport({ supplies: [1, 1e-17], demands: [1, 1e-17], cost }).value).toBeCloseTo(100 + 1 / 3, 9);
});

test.each([7, Infinity])("the checker misses no small row beside a large one, at a cost of %d", (small) => {
  const amounts = [1e10 + 1 / 3, 3];
  const cost = [
    [0, small === 7 ? 5 : Infinity],
    [5, small],
  ];
  const claimed = { status: "optimal", value: 0, errorBound: 0, shipments: [[0, 0, amounts[0]]] };
  const prices = { rowPrices: [0, 0], columnPrices: [0, 0] };
  const { reason } = checkTransport({ supplies: amounts, demands: amounts, cost }, { ...claimed, ...prices });
  expect(reason).toMatch("row 1 has 3 of 3 left");
});

test("groups that forbidden pairs keep apart may each miss their balance by rounding", () => {
  const cost = [
    [1, Infinity],
    [2, Infinity],
    [Infinity, 3],
  ];
  const input = { supplies: [0.1 + 0.2, 1e-20, 1 / 3], demands: [0.3, 1 - 2 / 3], cost };
  const result = transport(input);
  expect(result.value).toBeCloseTo(1.3, 12);
  expect(checkTransport(input, result)).toEqual({ ok: true });
});

test.each([
  [[5], [3], { shortfall: 0, excess: 2 }, /too much supply.*surplus.*balance/],
  [[3], [5], { shortfall: 2, excess: 0 }, /too much demand.*balance.*surplus/],
])("supplies of %j and demands of %j say which side has too much", (supplies, demands, amounts, reason) => {
  const input = { supplies, demands, cost: [[1]] };
  const result = transport(input);
  expect(result).toMatchObject(amounts);
  expect(result.reason).toMatch(reason);
  expect(checkTransport(input, { ...result, excess: 1 }).ok).toBe(false);
});

test("maximize takes the costs as profits", () => {
  const cost = [
    [1, 4],
    [6, -Infinity],
  ];
  expect(transport({ ...SQUARE, cost }, { maximize: true }).value).toBe(10);
});

test("transport changes as few units of an earlier plan as the cheapest plans allow", () =>
  forSeeds(150, (random) => {
    const supplies = times(random.between(1, 4), () => random.below(6));
    const demands = times(random.between(1, 4), () => random.below(6));
    const cost = randomCosts(random, supplies.length, demands.length, () => random.below(2));
    const earlier = cost.map((row) => row.map(() => random.below(3)));
    const keep = earlier.flatMap((row, r) => row.map((amount, c) => [r, c, amount]));
    const result = transport({ supplies, demands, cost }, { partial: true, keep });
    const arcs = keep.filter(([r, c]) => cost[r][c] < Infinity);
    const network = {
      nodeCount: supplies.length + demands.length,
      from: arcs.map(([r]) => r),
      to: arcs.map(([, c]) => supplies.length + c),
      cost: arcs.map(([r, c]) => cost[r][c]),
      supplies: [...supplies, ...demands.map((own) => -own)],
    };
    const { value, flows } = minCostFlow({ ...network, partial: true }, { keep: arcs.map((arc) => arc[2]) });
    const shipped = (r, c) => result.shipments.find(([row, column]) => row === r && column === c)?.[2] ?? 0;
    expect(result.value).toBe(value);
    expect(total(arcs.map(([r, c, amount]) => Math.abs(shipped(r, c) - amount)))).toBe(
      total(arcs.map((arc, k) => Math.abs(flows[k] - arc[2]))),
    );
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
    expect(transport(same).value).toBe(0);
    expect(checkTransport(same, transport(same)).ok).toBe(true);
  }));

test.each([
  [{ supplies: [-1] }, "supplies[0]"],
  [{ cost: [[1, 2]] }, "cost[0]"],
  [{ cost: [[NaN]] }, "cost[0][0]"],
  [{ cost: { from: [[0, 0]], to: [[1]], metric: "squared" } }, "cost.to[0]"],
  [{ cost: { from: [0], to: [1], metric: "cosine" } }, "cost.metric"],
  [{ cost: { from: [0], to: [1], metric: "squared", p: 2 } }, "cost.p"],
  [{ normalise: true }, "normalise"],
  [{ keep: [[0, 0, -1]] }, "keep[0][2]"],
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
