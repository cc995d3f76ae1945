// Surplus, two-way arcs, node capacities, sensitivity and the K best, against re-solving, an LP solver and brute force.
import loadHighs from "highs";
import { afterEach, describe, expect, test } from "vitest";
import { forced } from "../../src/engines/shared/choice.ts";
import {
  assign,
  bestAssignments,
  checkMinCostFlow,
  maxFlow,
  minCostFlow,
  sensitivity,
} from "../../src/entries/index.ts";
import { checkResult } from "../../src/commands/run.ts";
import { jsonPieces } from "../../src/formats/json-writer.ts";
import { outcome, solveText } from "../support/command.js";
import { forSeeds, forSeedsAsync, spoiled, times, total } from "../support/seeded.js";

const highs = await loadHighs();
afterEach(() => delete forced["residual-paths"]);

function randomNetwork(random) {
  const nodeCount = random.between(2, 6);
  const undirected = random.chance(0.35);
  const from = times(random.between(1, 12), () => random.below(nodeCount));
  const input = {
    nodeCount,
    from,
    to: from.map(() => random.below(nodeCount)),
    cost: from.map(() => random.between(undirected ? 0 : -2, 9)),
    capacity: from.map(() => (random.chance(0.2) ? Infinity : random.between(0, 6))),
    undirected,
    nodeCapacities: random.chance(0.4) ? times(nodeCount, () => random.pick([Infinity, 2, 3, 5])) : undefined,
  };
  if (!undirected && random.chance(0.4)) {
    input.lower = input.capacity.map((most) => Math.min(most, random.pick([0, 0, 1, -2, -5])));
    input.capacity = input.capacity.map((most, arc) => (input.lower[arc] < 0 && random.chance(0.1) ? -1 : most));
  }
  if (random.chance(0.3))
    return {
      ...input,
      source: nodeCount > 3 ? [0, 2] : 0,
      sink: nodeCount > 4 ? [1, 3] : 1,
      amount: random.pick([undefined, 2, -2]),
    };
  const supplies = times(nodeCount, () => random.between(-2, 3));
  const surplus = random.chance(0.6);
  if (!surplus) supplies[0] -= total(supplies);
  return { ...input, supplies, surplus };
}

/** The problem with supplies, as the definition states it. */
function byLinearProgram({ from, to, cost, capacity, lower, supplies, surplus, undirected, nodeCapacities }) {
  // Each arc has a variable for either direction, and its bounds hold for their difference.
  const arcs = from.flatMap((tail, k) => [
    [tail, to[k], cost[k]],
    [to[k], tail, undirected ? cost[k] : -cost[k]],
  ]);
  const sum = (factor) =>
    `0 z ${arcs.map((arc, k) => `${factor(arc) < 0 ? "-" : "+"} ${Math.abs(factor(arc))} x${k}`).join(" ")}`;
  const rows = supplies.flatMap((own, node) => {
    const net = sum(([tail, head]) => (tail === node) - (head === node));
    const through = `${sum(([tail]) => Number(tail === node))} <= ${nodeCapacities?.[node] + Math.min(0, own)}`;
    return [
      ...(surplus && own > 0 ? [`${net} <= ${own}`, `${net} >= 0`] : [`${net} = ${own}`]),
      ...(nodeCapacities?.[node] < Infinity ? [through] : []),
    ];
  });
  const bounds = capacity.flatMap((most, k) => [
    ...(most < Infinity ? [`x${2 * k} - x${2 * k + 1} <= ${most}`] : []),
    ...(undirected && most === Infinity
      ? []
      : [`x${2 * k} - x${2 * k + 1} >= ${undirected ? -most : (lower?.[k] ?? 0)}`]),
  ]);
  const found = highs.solve(["Minimize", sum(([, , own]) => own), "Subject To", ...rows, ...bounds, "End"].join("\n"), {
    presolve: "off",
  });
  return found.Status === "Optimal" ? Math.round(found.ObjectiveValue) + 0 : found.Status.toLowerCase();
}

const changed = (input, field, arc, value) => ({ ...input, [field]: input[field].with(arc, value) });

describe("mincost with surplus, two-way arcs and node capacities", () => {
  test("agrees with an LP solver, and its checker agrees too", () =>
    forSeeds(400, (random) => {
      const input = randomNetwork(random);
      const result = minCostFlow(input);
      expect(checkMinCostFlow(input, result)).toEqual({ ok: true });
      if (input.supplies) expect(result.value ?? result.status).toBe(byLinearProgram(input));
      const thirds = {
        ...input,
        cost: input.cost.map((cost) => cost / 3),
        supplies: input.supplies?.map((own) => own / 7),
      };
      expect(checkMinCostFlow(thirds, minCostFlow(thirds))).toEqual({ ok: true });
    }));

  test("the checker rejects stock that is not there, a dearer plan, and too much through a node", () => {
    const arcs = [
      { from: "a", to: "c", cost: 1 },
      { from: "b", to: "c", cost: 5 },
    ];
    const input = { arcs, supplies: { a: 2, b: 9, c: -3 }, surplus: true };
    const other = (more) => minCostFlow({ ...input, ...more });
    expect(checkMinCostFlow(input, other({ supplies: { a: 3, b: 9, c: -3 } })).reason).toMatch(/does not have/);
    expect(checkMinCostFlow(input, other({ supplies: { a: 1, b: 9, c: -3 } })).reason).toMatch(/potentials/);
    expect(
      checkMinCostFlow({ ...input, nodeCapacities: { a: 1 } }, other({ nodeCapacities: { a: 2 } })).reason,
    ).toMatch(/bounds/);
  });

  test("float32 supplies meet by their own precision, and a file is told of --balance", async () => {
    const input = {
      nodeCount: 4,
      from: [0, 1, 2],
      to: [3, 3, 3],
      cost: [1, 2, 3],
      supplies: Float32Array.of(1 / 3, 1 / 3, 1 / 3, -1),
    };
    const result = minCostFlow(input);
    expect(result.value).toBeCloseTo(2, 12);
    expect(checkMinCostFlow(input, result).ok).toBe(true);
    expect(
      checkMinCostFlow(
        input,
        spoiled(result, ({ supplies }) => (supplies[0] = 0.3)),
      ).reason,
    ).toMatch(/scaled/);
    expect(minCostFlow({ ...input, supplies: Float32Array.of(0.34, 1 / 3, 1 / 3, -1) }).status).toBe("infeasible");
    const file = (share) =>
      `p min 4 3\nn 1 ${share}\nn 2 ${share}\nn 3 ${share}\nn 4 -1\na 1 4 0 inf 1\na 2 4 0 inf 2\na 3 4 0 inf 3\n`;
    expect((await solveText("mincost", file(Math.fround(1 / 3)))).explanation).toMatch(/by only 3e-8.*--balance/);
    expect(Number((await solveText("mincost", file(0.33333334), { balance: true })).line)).toBeCloseTo(2, 12);
    expect((await solveText("mincost", file(2))).explanation).toMatch(/--surplus/);
  });

  test("a table gives node capacities, and a lone Capacity column is asked about", async () => {
    const routes = "From,To,Cost\nA,B,1\nB,C,1\nA,C,9\n";
    const nodes = (text) => ({
      nodes: {
        name: "nodes.csv",
        chunks: (
          (left) => () =>
            left.pop() ?? null
        )([Buffer.from(text)]),
      },
    });
    expect(await outcome("mincost", routes, nodes("Node,Supply,Capacity\nA,3,\nB,0,2\nC,-3,\n"))).toBe("answered 13");
    expect(
      await outcome("mincost", routes, { ...nodes("Node,Capacity\nB,2\n"), source: ["A"], sink: ["C"], amount: "3" }),
    ).toBe("answered 13");
    expect(await outcome("mincost", routes, nodes("Node,Capacity,Demand\nA,3,\nC,,3\n"))).toMatch(
      /No heading says that "Capacity" has the role supply/,
    );
    expect(await outcome("mincost", "From,To,Cost\nA,B,-1\n", { undirected: true })).toMatch(/:2:3: .*two-way/);
  });
});

describe.each([{ backEnd: "javascript" }, { backEnd: "webassembly" }, { width: "bigint" }])(
  "sensitivity with %o",
  (pick) => {
    test("mincost: a changed input, solved again, shows each worth and each end of a range", () =>
      forSeeds(150, (random) => {
        forced["residual-paths"] = pick;
        const input = randomNetwork(random);
        const result = minCostFlow(input);
        if (result.status !== "optimal") return;
        const { worth, costRange } = sensitivity(input, result);
        input.from.forEach((_, arc) => {
          expect(worth[arc]).toBe(
            result.value - minCostFlow(changed(input, "capacity", arc, input.capacity[arc] + 1)).value + 0,
          );
          const used = input.undirected ? Math.abs(result.flows[arc]) : result.flows[arc];
          const holdsAt = (cost) =>
            !(input.undirected && cost < 0) &&
            minCostFlow(changed(input, "cost", arc, cost)).value === result.value + (cost - input.cost[arc]) * used;
          const [least, most] = costRange[arc];
          expect(holdsAt(least ?? -999)).toBe(true);
          expect(holdsAt(most ?? 999)).toBe(true);
          expect(least !== null && holdsAt(least - 0.5)).toBe(false);
          expect(most !== null && holdsAt(most + 0.5)).toBe(false);
        });
      }));

    test("assign: each regret is the loss when that pair is forbidden", () =>
      forSeeds(150, (random) => {
        forced["residual-paths"] = pick;
        const [costs, options] = randomCosts(random);
        const result = assign(costs, options);
        if (result.status !== "optimal") return;
        const goal = ({ value, pairs }) =>
          (value - (options.costLimit ?? 0) * pairs.length) * (options.maximize ? -1 : 1);
        const losses = result.pairs.map(([row, column]) => {
          const without = assign(costs.with(row, costs[row].with(column, Infinity)), options);
          return without.status !== "optimal" || (options.partial && without.pairs.length < result.pairs.length)
            ? null
            : goal(without) - goal(result) + 0;
        });
        expect(sensitivity(costs, result, options).regret).toEqual(losses);
      }));
  },
);

test("maxflow: each gain is the growth when that arc has no limit", () =>
  forSeeds(300, (random) => {
    const { nodeCount, from, to, capacity: bounds, undirected, nodeCapacities } = randomNetwork(random);
    const capacity = bounds.map(Math.abs);
    const sinkCapacities = random.chance(0.3) ? times(nodeCount, () => random.below(3)) : undefined;
    const input = { nodeCount, from, to, capacity, undirected, nodeCapacities, sinkCapacities, source: 0, sink: 1 };
    const result = maxFlow(input);
    if (result.status !== "optimal") return;
    const growth = from.map((_, arc) => maxFlow(changed(input, "capacity", arc, Infinity)).value - result.value);
    expect(sensitivity(input, result).gain).toEqual(growth.map((gain) => (Number.isNaN(gain) ? null : gain)));
  }));

test("sensitivity is ranked in words and sheets, for all arcs or some, and needs a true result", async () => {
  const roads = "From,To,Capacity\ns,a,2\na,t,5\ns,b,1\nb,t,9\n";
  const ends = { source: ["s"], sink: ["t"] };
  const { explanation, problem, instance, report } = await solveText("maxflow", roads, { ...ends, sensitivity: true });
  expect(explanation).toMatch(/s → b: by 8\n {2}s → a: by 3/);
  expect(
    (await problem.sheets())
      .sheets(instance, report)[1]
      .rows.slice(1)
      .map((row) => row.at(-1)),
  ).toEqual([8, 3]);
  expect((await solveText("maxflow", roads, { ...ends, sensitivityOf: ["s>b", "2"] })).report.sensitivity.gain).toEqual(
    [8, 0],
  );
  expect(await outcome("maxflow", roads, { ...ends, sensitivityOf: ["9"] })).toMatch(/from 1 to 4/);
  expect(() =>
    sensitivity(
      [
        [1, 5],
        [5, 1],
      ],
      assign([
        [5, 1],
        [1, 5],
      ]),
    ),
  ).toThrow(/no best solution/);
});

function randomCosts(random) {
  const width = random.between(1, 5);
  const most = random.pick([2, 40]);
  const costs = times(random.between(1, 4), () =>
    times(width, () => (random.chance(0.2) ? Infinity : random.between(-2, most))),
  );
  return [
    costs,
    { maximize: random.chance(0.3), ...random.pick([{}, {}, { partial: true }, { costLimit: most >> 1 }]) },
  ];
}

function allPairings(costs, row = 0, taken = []) {
  if (row === costs.length) return [[]];
  const free = [...costs[row].keys()].filter((column) => costs[row][column] < Infinity && !taken.includes(column));
  return [
    ...allPairings(costs, row + 1, taken),
    ...free.flatMap((column) =>
      allPairings(costs, row + 1, [...taken, column]).map((rest) => [[row, column], ...rest]),
    ),
  ];
}

describe("the K best", () => {
  test("are all the pairings, once each and in order, at any width", () =>
    forSeeds(300, (random) => {
      const [costs, options] = randomCosts(random);
      const all = allPairings(costs);
      const size = options.partial
        ? Math.max(...all.map(({ length }) => length))
        : Math.min(costs.length, costs[0].length);
      const goal = (pairs) =>
        total(pairs.map(([row, column]) => costs[row][column] - (options.costLimit ?? 0))) *
          (options.maximize ? -1 : 1) +
        0;
      const isWithinLimit = (pair) => goal([pair]) < 0;
      const wanted = all.filter((pairs) =>
        options.costLimit === undefined ? pairs.length === size : pairs.every(isWithinLimit),
      );
      const scale = random.pick([(cost) => cost, (cost) => BigInt(cost) * 10n ** 20n]);
      const limit = options.costLimit === undefined ? {} : { costLimit: scale(options.costLimit) };
      const found = [
        ...bestAssignments(
          costs.map((row) => row.map((cost) => (cost < Infinity ? scale(cost) : cost))),
          { ...options, ...limit },
        ),
      ].map(({ pairs }) => pairs);
      expect(found.map(goal)).toEqual(wanted.map(goal).sort((a, b) => a - b));
      expect(found.map(String).sort()).toEqual(wanted.map(String).sort());
    }));

  test("stay in order as the search widens, on larger matrices", () =>
    forSeeds(2, (random) => {
      const costs = times(6, () => times(7, () => random.below(1e6)));
      const totals = allPairings(costs)
        .filter(({ length }) => length === 6)
        .map((pairs) => total(pairs.map(([row, column]) => costs[row][column])));
      expect(Array.from(bestAssignments(costs), ({ value }) => value)).toEqual(totals.sort((a, b) => a - b));
    }));

  test("floating costs come in the order of brute force, and pass the checker", () =>
    forSeedsAsync(40, async (random) => {
      const costs = times(4, () => times(5, () => (random.fraction() - random.pick([0, 0.3])) / 3));
      const totals = allPairings(costs)
        .filter(({ length }) => length === 4)
        .map((pairs) => total(pairs.map(([row, column]) => costs[row][column])));
      const { report } = await solveText("assign", costs.join("\n"), { best: "120", labels: "none" });
      expect(report.alternatives.map((each) => Number(each.total))).toEqual(
        totals.sort((a, b) => a - b).map((value) => expect.closeTo(value, 9)),
      );
    }));

  test("the checker holds each alternative", async () => {
    const { problem, instance, report, line } = await solveText("assign", ",a,b,c\nx,1,2,4\ny,2,5,9\n", { best: "3" });
    const json = JSON.parse([...jsonPieces(report)].join(""));
    const reason = async (change) =>
      (
        await checkResult(
          problem,
          instance,
          spoiled(json, ({ alternatives }) => change(alternatives)),
        )
      ).reason;
    expect(line).toBe("4 6 6");
    expect(await reason(() => {})).toBeUndefined();
    expect(await reason((list) => list[1].total--)).toMatch(/stated total/);
    expect(await reason((list) => (list[2] = list[1]))).toMatch(/twice/);
    expect(await reason((list) => list[2].rowPrices[0]++)).toMatch(/prices/);
  });
});
