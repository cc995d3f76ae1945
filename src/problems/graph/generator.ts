// Tests for a student's own flow code, in the judges' layout.
import { type Graph, SINK, SOURCE } from "../../core/graph.js";
import type { Numbers } from "../../core/numbers.js";
import { type Random, times } from "../../core/random.js";
import { StrictReader } from "../../formats/strict.js";
import {
  type InputShape,
  type Tests,
  lowerings,
  numberLines,
  omissions,
  renumbered,
} from "../contest/shared/contest.js";
import { readPlainNetwork } from "./plain.js";

const MOST_NODES = 500;
const MOST_ARCS = 5000;
const LEAST_LARGE = 50;

/** Nodes count from 1 here. Each arc is its two ends. */
type Ends = (random: Random, nodes: number, count: number) => number[][];

const anyArcs: Ends = (random, nodes, count) => times(count, () => random.sample(nodes, 2).map((node) => node + 1));

const layers: Ends = (random, nodes, count) => {
  const width = Math.ceil(Math.sqrt(nodes));
  const next = (node: number): number =>
    Math.min(nodes, 2 + (node === 1 ? 0 : Math.floor((node - 2) / width) + 1) * width + random.below(width));
  return times(count, () => (random.chance(1 / width) ? 1 : random.between(1, nodes - 1))).map((node) => [
    node,
    next(node),
  ]);
};

/**
 * The shortest augmenting path takes the first arc of one route and the last of another, so a later path must cancel
 * its flow.
 */
const detours: Ends = (_, nodes) => {
  if (nodes < 8)
    return nodes < 4
      ? [[1, nodes]]
      : [
          [1, 2],
          [2, 3],
          [3, nodes],
          [1, 3],
          [2, nodes],
        ];
  return times(Math.floor((nodes - 2) / 6), (k) => {
    const [a, b, c, d, e, f] = times(6, (own) => 2 + 6 * k + own);
    return [
      [1, a],
      [a, b],
      [b, nodes],
      [a, c],
      [c, d],
      [d, nodes],
      [1, e],
      [e, f],
      [f, b],
    ];
  }).flat();
};

const SHAPES: Record<string, [about: string, ends: Ends, capacity?: "one" | "most"]> = {
  random: ["random arcs, opposite and repeated ones included", anyArcs],
  layers: ["layers, so that the flow has many ways", layers],
  unit: ["layers with a capacity of 1 everywhere", layers, "one"],
  detours: ["shortest paths that must be taken back", detours, "one"],
  wide: ["the largest capacities, whose total passes 32 bits", layers, "most"],
  parallel: [
    "many arcs between the same few nodes",
    (random, nodes, count) =>
      times(count, () =>
        random.pick([
          [1, 2],
          [2, nodes],
          [1, nodes],
          [nodes, 2],
          [2, 1],
        ]),
      ),
  ],
  path: ["a single path", (_, nodes) => times(nodes - 1, (k) => [k + 1, k + 2])],
  "no-path": [
    "no way from the first node to the last",
    (...given) => anyArcs(...given).map(([u, v]) => (2 * u <= given[1] && 2 * v > given[1] ? [v, u] : [u, v])),
  ],
};

type Network = Graph & { capacity: Numbers; cost?: Numbers };

function textOf(nodes: number, arcs: number[][]): string {
  const kept = arcs.filter(([u, v]) => u !== v);
  return numberLines([[nodes, kept.length], ...kept]);
}

function* shrink({ nodeCount, from, to, capacity, cost }: Network): Generator<string> {
  const arcs = Array.from(from, (tail, k) =>
    [tail + 1, to[k] + 1, capacity[k], ...(cost?.length ? [cost[k]] : [])].map(Number),
  );
  for (const stays of omissions(arcs.length))
    yield textOf(
      nodeCount,
      arcs.filter((_, arc) => stays(arc)),
    );
  for (const stays of omissions(nodeCount - 2)) {
    // The nodes that go are merged into the one before them, or into the last.
    const number = renumbered(nodeCount, (node) => node === 0 || node === nodeCount - 1 || stays(node - 1));
    const last = number[nodeCount - 1];
    for (const into of [number[number.indexOf(0) - 1], last])
      yield textOf(
        last,
        arcs.map(([u, v, ...rest]) => [number[u - 1] || into, number[v - 1] || into, ...rest]),
      );
  }
  const width = cost?.length ? 2 : 1;
  for (const values of lowerings(
    arcs.flatMap((arc) => arc.slice(2)),
    0,
  ))
    yield textOf(
      nodeCount,
      arcs.map(([u, v], k) => [u, v, ...values.slice(width * k, width * (k + 1))]),
    );
}

/** `most` has the largest capacity, and the largest cost if arcs have one. */
export function networkTests(most: number[]): Tests<Network> {
  const shape = ([about, ends, capacity]: (typeof SHAPES)[string]): InputShape => ({
    about,
    make(random, size) {
      const nodes = Math.max(2, size);
      const drawn = (top: number, least: number): number => random.between(least, nodes < LEAST_LARGE ? 9 : top);
      const values = (): number[] => [
        capacity ? { one: 1, most: most[0] }[capacity] : drawn(most[0], 1),
        ...most.slice(1).map((top) => drawn(top, 0)),
      ];
      const arcs = ends(random, nodes, nodes * (nodes < LEAST_LARGE ? 3 : MOST_ARCS / MOST_NODES));
      return textOf(nodes, random.shuffle(arcs.map((arc) => [...arc, ...values()])));
    },
  });
  return {
    contest: { sizes: { tiny: 4, small: 12, max: MOST_NODES }, largest: 1_000_000, seconds: 1 },
    shapes: Object.fromEntries(Object.entries(SHAPES).map(([name, own]) => [name, shape(own)])),
    shrink,
    validate(text) {
      const input = new StrictReader(text);
      const nodes = input.integer("a number of nodes", 2, MOST_NODES);
      const count = input.integer("a number of arcs", 0, MOST_ARCS);
      input.endLine();
      for (let arc = 0; arc < count; arc++) {
        if (input.integer("a node", 1, nodes) === input.integer("a node", 1, nodes))
          input.fail("expected two different nodes, found a self-loop");
        most.forEach((top, k) => input.integer(k === 0 ? "a capacity" : "a cost", 0, top));
        input.endLine();
      }
      input.end();
    },
    read(source, notes) {
      const network = readPlainNetwork(source, notes, most.length > 1);
      const role = new Uint8Array(network.nodeCount).fill(SOURCE, 0, 1).fill(SINK, -1);
      return most.length > 1 ? { ...network, role, supply: new Int32Array(role.length) } : { ...network, role };
    },
  };
}
