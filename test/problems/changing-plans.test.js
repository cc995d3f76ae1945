// Shortage, kept flows, changing networks and the cost curve, against the linear program.
import { afterEach, expect, test, vi } from "vitest";
import { forced } from "../../src/engines/shared/choice.ts";
import {
  checkCostCurve,
  checkMinCostFlow,
  costCurve,
  minCostFlow,
  minCostFlowNetwork,
  sensitivity,
} from "../../src/entries/index.ts";
import { minimise, outflow } from "../support/lp.js";
import { forSeeds, spoiled, times, total } from "../support/seeded.js";
import { expectProved } from "../support/spoil.js";

const ENGINES = ["cheapest-paths", "min-cost-flow"];
afterEach(() => ENGINES.forEach((engine) => delete forced[engine]));

const BONUS = 1000;

function randomArc(random, nodeCount, isPlain) {
  const lower = isPlain || random.chance(0.9) ? 0 : random.between(-2, 1);
  const capacity = random.chance(0.1) ? Infinity : lower + random.below(6);
  return {
    from: random.below(nodeCount),
    to: random.below(nodeCount),
    lower,
    capacity,
    cost: random.between(isPlain || capacity === Infinity ? 0 : -1, 3),
  };
}

function randomNetwork(random, isPlain = false) {
  const nodes = times(random.between(2, 6), Number);
  for (const engine of ENGINES)
    forced[engine] = { backEnd: random.pick(["javascript", "webassembly"]), width: random.pick(["int32", "int64"]) };
  return { nodes, arcs: times(random.between(1, 16), () => randomArc(random, nodes.length, isPlain)) };
}

function meetingSupplies(random, { nodes, arcs }) {
  const flows = arcs.map(({ lower, capacity }) => random.between(lower, Math.min(capacity, 5)));
  return nodes.map((node) => [node, total(outflow(arcs, [node]).map(([sign, k]) => sign * flows[k])) + 0]);
}

/** Variants that the linear programs here do not have. Only the checker, and other solves, judge those. */
const variantsOf = (random, { nodes }) => ({
  undirected: random.chance(0.5),
  nodeCapacities: random.pick([undefined, nodes.map((node) => [node, random.between(2, 9)])]),
});
const boundsOf = (arcs) => arcs.map(({ lower, capacity }) => [lower, capacity]);
const costsOf = (arcs) => arcs.map(({ cost }, k) => [cost, k]);

/** The least cost, less a bonus for each unit that is shipped. */
function partialByLp({ arcs, supplies }, costs, bonus) {
  const rows = supplies.flatMap(([node, own]) => [
    [outflow(arcs, [node]), "<=", Math.max(own, 0)],
    [outflow(arcs, [node]), ">=", Math.min(own, 0)],
  ]);
  const sent = outflow(
    arcs,
    supplies.filter(([, own]) => own > 0).map(([node]) => node),
  );
  return minimise([...costs, ...sent.map(([sign, k]) => [-bonus * sign, k])], rows, boundsOf(arcs));
}

test("partial ships the most at least cost, and an infeasible result says how much is short", () =>
  forSeeds(300, (random) => {
    const network = randomNetwork(random);
    const amountOf = random.pick([
      () => random.between(-6, 6),
      () => random.between(-60, 60) / 10,
      () => 12 * random.fraction() - 6,
    ]);
    const exact = { ...network, supplies: network.nodes.map((node) => [node, amountOf()]) };
    const input = { ...exact, partial: true };
    const result = minCostFlow(input);
    const best = partialByLp(input, costsOf(input.arcs), BONUS);
    expectProved((own) => checkMinCostFlow(input, own), result, ["unmet", "deliveryPrice", "sourceSide", "amount"]);
    if (best === "infeasible") expect(result.status).toBe(best);
    else expect(result.value - BONUS * result.amount).toBeCloseTo(best, 4);

    const strict = minCostFlow(exact);
    expect(checkMinCostFlow(exact, strict)).toEqual({ ok: true });
    if (strict.status !== "infeasible" || best === "infeasible") return expect(strict.shortfall).toBe(undefined);
    const demand = total(exact.supplies.map(([, own]) => Math.max(0, -own)));
    expect(strict.shortfall).toBeCloseTo(demand + partialByLp(input, [], 1), 6);
    expect(-total(result.unmet.filter((own) => own < 0))).toBeCloseTo(strict.shortfall, 9);
    for (const change of [(own) => (own.shortfall += 1), (own) => delete own.most])
      expect(checkMinCostFlow(exact, spoiled(strict, change)).ok).toBe(false);
  }));

test("shortage is proved with two-way arcs, node capacities and an amount too", () =>
  forSeeds(200, (random) => {
    const network = randomNetwork(random, true);
    const supplies = network.nodes.map((node) => [node, random.between(-6, 6)]);
    const goal = random.pick([
      { supplies, partial: true },
      { supplies, surplus: true },
      { source: 0, sink: 1, amount: 6 },
    ]);
    const input = { ...network, ...variantsOf(random, network), ...goal };
    const result = minCostFlow(input);
    expect(checkMinCostFlow(input, result)).toEqual({ ok: true });
    if (result.status === "infeasible") return expect(result.shortfall).toBeGreaterThan(0);
    const arc = random.below(input.arcs.length);
    const wider = minCostFlow(spoiled(input, ({ arcs }) => (arcs[arc].capacity += 1)));
    expect(sensitivity(input, result).worth[arc]).toBe(result.value - wider.value);
  }));

/** The least cost, plus a hundredth for each unit that is changed. */
function keptByLp({ arcs, supplies }, keep) {
  const change = (k) => arcs.length + k;
  const rows = [
    ...supplies.map(([node, own]) => [outflow(arcs, [node]), "=", own]),
    ...keep.flatMap((flow, k) =>
      [1, -1].map((sign) => [
        [
          [1, change(k)],
          [sign, k],
        ],
        ">=",
        sign * flow,
      ]),
    ),
  ];
  return minimise([...costsOf(arcs), ...keep.map((_, k) => [0.01, change(k)])], rows, [
    ...boundsOf(arcs),
    ...keep.map(() => [0, Infinity]),
  ]);
}

const changeOf = ({ flows }, keep) => total(keep.map((flow, k) => Math.abs(flow - flows[k])));

test("keep changes the fewest units that a cheapest flow can", () =>
  forSeeds(300, (random) => {
    const network = randomNetwork(random);
    const input = { ...network, supplies: meetingSupplies(random, network) };
    const keep = input.arcs.map(() => random.below(8) / 2);
    const result = minCostFlow(input, { keep });
    expect(checkMinCostFlow(input, result)).toEqual({ ok: true });
    expect(result.value + 0.01 * changeOf(result, keep)).toBeCloseTo(keptByLp(input, keep), 6);
    expect(() => minCostFlow(input, { keep: [...keep, 0] })).toThrow("keep: expected a flow for each");
  }));

test("a network that changes keeps its last plan as keep does", () =>
  forSeeds(200, (random) => {
    const hasVariants = random.chance(0.3);
    const network = randomNetwork(random, hasVariants);
    const input = {
      ...network,
      supplies: meetingSupplies(random, network),
      ...(hasVariants && variantsOf(random, network)),
    };
    const { nodes, arcs, supplies } = input;
    const changing = minCostFlowNetwork(input);
    let last = changing.solve().flows;
    for (let step = 0; step < 6; step++) {
      const k = random.below(arcs.length);
      const fresh = randomArc(random, nodes.length, hasVariants);
      random.pick([
        () => changing.setCost(k, (arcs[k].cost = random.below(4))),
        () => changing.setCapacity(k, (arcs[k].capacity = arcs[k].lower + random.below(6))),
        () => [1, -1].forEach((way) => ((own) => changing.setSupply(own[0], (own[1] += way)))(random.pick(supplies))),
        () => expect(changing.addArc({ ...fresh })).toBe(arcs.push(fresh) - 1),
      ])();
      const keep = last && arcs.map((_, arc) => last[arc] ?? 0);
      const result = changing.solve();
      const anew = minCostFlow(input, { keep });
      expect(result.status).toEqual(anew.status);
      expect(result.value).toEqual(anew.value);
      expect(checkMinCostFlow(input, result)).toEqual({ ok: true });
      if (result.status !== "optimal") continue;
      if (keep) expect(changeOf(result, keep)).toBe(changeOf(anew, keep));
      last = result.flows;
    }
  }));

test("a network in which every cost changes still keeps its plan among the ties", () => {
  const arcs = times(60, (arc) => ({ from: "mill", to: "shop", capacity: 1, cost: 60 - arc }));
  const network = minCostFlowNetwork({ arcs, supplies: { mill: 5, shop: -5 } });
  const { flows } = network.solve();
  arcs.forEach((_, arc) => network.setCost(arc, 100));
  expect(network.solve()).toMatchObject({ value: 500, flows });
});

test("a changing network takes new nodes, and refuses what it cannot use", () => {
  const network = minCostFlowNetwork({
    arcs: [{ from: "mill", to: "shop", cost: 2 }],
    supplies: { mill: 3, shop: -3 },
  });
  network.solve();
  network.addArc({ from: "farm", to: "shop", cost: 0.5 });
  network.setSupply("farm", 1);
  network.setSupply("mill", 2);
  expect(() => network.addArc({ from: "x", to: "shop", cost: 1, max: 2 })).toThrow("capacity");
  expect(() => network.setCost(2, 1)).toThrow("arc");
  expect(() => network.setSupply("Mill", 1)).toThrow("node");
  expect(network.solve()).toMatchObject({ value: 4.5, flows: [2, 1], nodes: ["mill", "shop", "farm"] });
});

const TIED = {
  arcs: [
    ["mill", "shop", 9, 2],
    ["mill", "shop", 9, 2],
  ],
  supplies: { mill: 3, shop: -3 },
};

test("a changing network starts from the plan that it is to keep", () => {
  expect(minCostFlowNetwork(TIED, { keep: [1, 2] }).solve().flows).toEqual([1, 2]);
});

test("a changing network takes a goal and a time limit, and refuses any other option", () => {
  const network = minCostFlowNetwork(TIED, { maximize: true });
  network.setCost(1, 5);
  expect(network.solve().value).toBe(15);
  expect(() => minCostFlowNetwork(TIED, { timeLimitMs: 0 }).solve()).toThrow(/time limit/);
  expect(() => minCostFlowNetwork(TIED, { kept: [1, 2] })).toThrow(/options.kept/);
});

test("the setters reach old and new arcs alike, and hold a lower bound to its capacity", () => {
  const network = minCostFlowNetwork(TIED);
  const arc = network.addArc(["farm", "shop", 1, 9]);
  network.setCapacity(arc, 4);
  network.setLower(arc, 2);
  network.setCost(arc, 7);
  network.setSupply("farm", 2);
  network.setSupply("shop", -5);
  network.setCost(1, 3);
  network.setLower(1, 1);
  expect(network.solve()).toMatchObject({ value: 21, flows: [2, 1, 2] });
  expect(() => network.setLower(arc, 5)).toThrow("lower: expected at most the capacity 4");
  expect(() => network.setCapacity(arc, 1)).toThrow("capacity: expected at least the lower bound 2");
});

test("adding an arc and setting it copies no column", () => {
  const network = minCostFlowNetwork(TIED);
  const copies = vi.spyOn(globalThis, "Int32Array");
  for (let node = 0; node < 100; node++) {
    network.setCost(network.addArc({ from: "mill", to: node, cost: 1 }), 2);
    network.setSupply(node, 0);
  }
  const { length } = copies.mock.calls;
  copies.mockRestore();
  expect(length).toBe(0);
});

test("with partial, a result that is not optimal still has its value and its unmet amounts", () => {
  const supplies = { a: 1, b: -2 };
  const forced = { arcs: [["a", "b", 9, 1, 5]], supplies, partial: true };
  expect(minCostFlow(forced)).toMatchObject({ status: "infeasible", value: Infinity, unmet: [1, -2] });
  const endless = {
    arcs: [
      ["a", "b", 9, 1],
      ["b", "b", Infinity, -1],
    ],
    supplies,
    partial: true,
  };
  expect(minCostFlow(endless)).toMatchObject({ status: "unbounded", value: -Infinity, unmet: [0, -1] });
});

test("the sensitivity of profits mirrors that of the costs with the other sign", () =>
  forSeeds(60, (random) => {
    const arcs = times(9, () => ({ ...randomArc(random, 4, true), cost: random.below(1000) }));
    const costs = { nodes: times(4, Number), arcs, source: 0, sink: 3 };
    const profits = { ...costs, arcs: arcs.map((arc) => ({ ...arc, cost: 0 - arc.cost })), maximize: true };
    const cheapest = minCostFlow(costs);
    if (cheapest.status !== "optimal") return;
    const { worth, costRange } = sensitivity(costs, cheapest);
    const mirrored = costRange.map((range) => range.map((end) => (end === null ? null : 0 - end)).reverse());
    expect(sensitivity(profits, minCostFlow(profits))).toEqual({ worth, costRange: mirrored });
  }));

test("the curve gives the least cost of every amount, by its corners alone", () =>
  forSeeds(250, (random) => {
    const hasVariants = random.chance(0.3);
    const network = randomNetwork(random, hasVariants);
    const costOf = random.pick([(own) => own, (own) => own / 10, (own) => own / 7]);
    const arcs = network.arcs.map((arc) => ({
      ...arc,
      lower: Math.min(arc.lower, 0),
      capacity: Math.max(arc.capacity, 0),
      cost: costOf(arc.cost),
    }));
    const sink = network.nodes.length > 2 && random.chance(0.3) ? [1, 2] : 1;
    const input = { ...network, arcs, source: 0, sink, ...(hasVariants && variantsOf(random, network)) };
    const result = costCurve(input);
    const check = (own) => checkCostCurve(input, own);
    expectProved(check, result, ["steps", "corners", "costs", "amounts"]);
    if (result.status !== "optimal") return expect(result.corners).toEqual([]);
    const { corners } = result;
    expect(corners.at(-1)[0]).toBe(minCostFlow(input).amount);
    for (let amount = 0, k = 0; amount <= corners.at(-1)[0]; amount++) {
      if (corners[k][0] < amount) k++;
      const [x, y] = corners[k];
      const [before, lower] = corners[k - 1] ?? [-1, 0];
      expect(y - ((x - amount) * (y - lower)) / (x - before)).toBeCloseTo(minCostFlow({ ...input, amount }).value, 8);
    }
    if (corners.length < 3 || result.exactCosts) return;
    const straight = spoiled(result, ({ amounts, costs, corners: own, steps }) => {
      steps[2].arcs.unshift(...steps[1].arcs);
      steps[2].flows.unshift(...steps[1].flows);
      for (const list of [amounts, costs, own, steps]) list.splice(1, 1);
    });
    expect(check(straight).ok).toBe(false);
  }));
