// One exact oracle for every problem that is a flow: successive shortest paths in bigints. Values are in the units of exact-oracles.js.
import { ONE, size, units } from "../support/exact-oracles.js";

/** More than any finite amount, even when it is multiplied by the least cost. */
const ENDLESS = 10n ** 1500n;
/** More than any path costs. */
const REWARD = 10n ** 700n;

const inUnits = (value) => (value === Infinity ? ENDLESS : units(value));
export const sum = (values) => values.reduce((a, b) => a + b, 0n);
export const least = (values) => values.reduce((a, b) => (b < a ? b : a));
export const most = (values) => values.reduce((a, b) => (b > a ? b : a));

/** Starts with every arc of negative cost full. Returns the flows, and how much of the supplies they leave unmet. */
function shortestPaths(arcs, supplies) {
  const left = new Map(supplies);
  const move = (node, amount) => left.set(node, (left.get(node) ?? 0n) + amount);
  const steps = arcs.flatMap(({ from, to, cost, capacity, lower }) => {
    const start = cost < 0n ? capacity : lower;
    move(from, -start);
    move(to, start);
    return [
      { from, to, cost, room: capacity - start },
      { from: to, to: from, cost: -cost, room: start - lower },
    ];
  });
  for (;;) {
    const paths = new Map(
      [...left].filter(([, own]) => own > 0n).map(([start]) => [start, { cost: 0n, start, via: [] }]),
    );
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      steps.forEach(({ from, to, cost, room }, k) => {
        const path = paths.get(from);
        if (room === 0n || !path || paths.get(to)?.cost <= path.cost + cost) return;
        paths.set(to, { start: path.start, cost: path.cost + cost, via: [...path.via, k] });
        hasChanged = true;
      });
    }
    const end = [...paths.keys()].find((node) => left.get(node) < 0n);
    if (end === undefined) break;
    const { start, via } = paths.get(end);
    const amount = least([left.get(start), -left.get(end), ...via.map((k) => steps[k].room)]);
    for (const k of via) {
      steps[k].room -= amount;
      steps[k ^ 1].room += amount;
    }
    move(start, -amount);
    move(end, amount);
  }
  return { flows: arcs.map((arc, k) => arc.capacity - steps[2 * k].room), unmet: sum([...left.values()].map(size)) };
}

/** The larger side scaled down to the smaller; or with `normalize`, both to 1. */
function scaled(supplies, { balance, normalize }) {
  if (!balance && !normalize) return supplies;
  const totalOf = (side) => sum(supplies.map(([, own]) => (own * side > 0n ? own * side : 0n)));
  const target = normalize ? ONE : least([totalOf(1n), totalOf(-1n)]);
  return supplies.map(([node, own]) => [node, own && (own * target) / totalOf(own > 0n ? 1n : -1n)]);
}

/**
 * Takes what `minCostFlow` takes, with lists of pairs for values per node, and an arc's `reverseCapacity` too. Gives the
 * `cost` and the `amount`, or the `status`. Gives nothing where supplies are missed by so little that rounding may be the cause.
 */
export function bestFlow(input) {
  const { source, sink, amount, surplus, partial, undirected, maximize, nodeCapacities = [] } = input;
  const limits = new Map(nodeCapacities);
  const exit = (node) => (limits.has(node) ? `exit ${node}` : node);
  const ends = new Map([source ?? []].flat().map((node) => [node, "source"]));
  for (const node of [sink ?? []].flat()) ends.set(exit(node), "sink");
  const arcs = [];
  const link = (from, to, capacity, cost = 0n, lower = 0n) =>
    arcs.push({ from: ends.get(from) ?? from, to: ends.get(to) ?? to, capacity, cost, lower });
  for (const { from, to, capacity = Infinity, lower = 0, cost = 0, reverseCapacity } of input.arcs) {
    const price = maximize ? -units(cost) : units(cost);
    link(exit(from), to, most([inUnits(capacity), 0n]), price, most([units(lower), 0n]));
    if (lower < 0) link(exit(to), from, -units(lower), -price, most([-inUnits(capacity), 0n]));
    if (undirected || reverseCapacity) link(exit(to), from, inUnits(reverseCapacity ?? capacity), price);
  }
  for (const [node, limit] of limits) link(node, exit(node), inUnits(limit));
  for (const [node, limit] of input.sourceCapacities ?? []) link("source", node, inUnits(limit));
  for (const [node, limit] of input.sinkCapacities ?? []) link(exit(node), "sink", inUnits(limit));

  const given = Array.from(input.supplies ?? [], ([node, own]) => [own < 0 ? exit(node) : node, units(own)]);
  let supplies = scaled(given, input);
  const total = sum(supplies.map(([, own]) => size(own))) + size(units(amount ?? 0));
  if (surplus || partial) {
    for (const [node, own] of supplies) {
      if (own > 0n) link("source", node, own);
      else link(node, "sink", -own, 0n, partial ? 0n : -own);
    }
    supplies = [];
  }
  if (amount !== undefined) link("sink", "source", units(amount), 0n, units(amount));
  else link("sink", "source", ENDLESS, source !== undefined || partial ? -REWARD : 0n);
  const isMaximum = source !== undefined && amount === undefined;
  if (isMaximum) link("source", "sink", ENDLESS / 4n, REWARD);

  const { flows, unmet } = shortestPaths(arcs, supplies);
  const isScaled = input.balance || input.normalize;
  if (unmet > (isScaled ? 100n : 0n))
    return unmet * 10n ** 8n < total + units(2 ** -1022) ? {} : { status: "infeasible" };
  const back = isMaximum ? flows.pop() : 0n;
  const sent = flows.pop() - back;
  const cost = sum(flows.map((flow, k) => flow * arcs[k].cost));
  if (sent > ENDLESS / 2n || -cost > ENDLESS / 2n) return { status: "unbounded" };
  return { cost: (maximize ? -cost : cost) / ONE, amount: sent };
}

/** The most pairs that share no row and no column. */
export function mostPairs(edges) {
  const arcs = edges.map(([row, column]) => ({ from: `row ${row}`, to: `column ${column}` }));
  const supplies = new Map(
    arcs.flatMap(({ from, to }) => [
      [from, 1],
      [to, -1],
    ]),
  );
  return bestFlow({ arcs, supplies, partial: true }).amount;
}

/** The weight of the lightest cut that `parts` accepts. A side is a function that tells whether it holds a node. */
export function lightestCut(nodeCount, edges, directed, parts = () => true) {
  const sides = Array.from({ length: 2 ** nodeCount - 2 }, (_, k) => (node) => ((k + 1) >> node) & 1);
  const crosses = (side, from, to) => (directed ? side(from) > side(to) : side(from) !== side(to));
  const weightOf = (side) => sum(edges.map(([from, to, weight = 1]) => (crosses(side, from, to) ? units(weight) : 0n)));
  return least(sides.filter(parts).map(weightOf));
}

/** The most of these sets that share no member. */
export function mostDisjoint([first, ...rest]) {
  if (!first) return 0;
  const apart = rest.filter((other) => !other.some((member) => first.includes(member)));
  return Math.max(1 + mostDisjoint(apart), apart.length === rest.length ? 0 : mostDisjoint(rest));
}
