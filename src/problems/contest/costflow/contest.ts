import { type Random, times } from "../../../core/random.js";
import { StrictReader } from "../../../formats/strict.js";
import { type Contest, type InputShape, lowerings, numberLines, omissions, renumbered } from "../shared/contest.js";
import type { Game } from "./read.js";

export const contest: Contest = {
  letter: "D",
  statement: {
    task: [
      "Alice and Bob play on a network of $n$ nodes and $m$ directed arcs with capacities. First Alice picks a maximum flow from node $1$ to node $n$; it may be fractional. Then Bob gives each arc a real weight of at least $0$, so that the weights sum to $P$. Alice pays the sum over all arcs of flow times weight.",
      "Alice wants to pay as little as she can, and Bob wants her to pay as much as he can make her. Find what she pays.",
    ],
    input:
      "The first line holds $n$, $m$ and $P$ ($2 \\le n \\le 100$, $1 \\le m \\le 1000$, $1 \\le P \\le 10$). Each of the next $m$ lines holds $u$, $v$ and $c$: an arc from node $u$ to another node $v$, with a whole capacity $c \\ge 0$. No test has a capacity above $50\\,000$. Several arcs may join the same nodes.",
    output: "Print what Alice pays. An absolute error of $10^{-4}$ is accepted.",
  },
  sizes: { tiny: 4, small: 12, max: 100 },
  largest: 1_000_000,
  tolerance: 1e-4,
  seconds: 1,
};

/** Nodes count from 1 here. */
function gameText(nodeCount: number, weight: number, arcs: number[][]): string {
  return numberLines([[nodeCount, arcs.length, weight], ...arcs]);
}

interface Draft {
  random: Random;
  nodes: number;
  arcs: number;
  capacity: () => number;
}

function shape(about: string, arcsOf: (draft: Draft) => number[][]): InputShape {
  const make = (random: Random, size: number): string => {
    const nodes = Math.max(2, size);
    const draft = {
      random,
      nodes,
      arcs: nodes * (nodes < 50 ? 2 : 10),
      capacity: (): number => random.between(1, nodes < 50 ? 9 : 50_000),
    };
    return gameText(nodes, random.between(1, 10), random.shuffle(arcsOf(draft).filter(([u, v]) => u !== v)));
  };
  return { about, make };
}

function anyArcs({ random, nodes, capacity }: Draft, count: number): number[][] {
  return times(count, () => [...random.sample(nodes, 2).map((node) => node + 1), capacity()]);
}

/** Arcs lead from each layer to the next, and the ends reach a whole layer each. */
function layers({ random, nodes, arcs, capacity }: Draft): number[][] {
  if (nodes === 2) return times(3, () => [1, 2, capacity()]);
  const width = Math.ceil((nodes - 2) / Math.max(1, Math.min(10, Math.floor(Math.sqrt(nodes)))));
  const ends = times(width, (k) => [
    [1, 2 + k, capacity()],
    [nodes - 1 - k, nodes, capacity()],
  ]).flat();
  const inner = times(arcs - ends.length, () => {
    const tail = random.below(Math.max(1, nodes - 2 - width));
    return [
      2 + tail,
      Math.min(nodes - 1, 2 + (Math.floor(tail / width) + 1) * width + random.below(width)),
      capacity(),
    ];
  });
  return [...ends, ...inner];
}

function funnel(draft: Draft): number[][] {
  let crossing = 0;
  const arcs = layers(draft).filter(
    ([u, v]) => 2 * u > draft.nodes || 2 * v <= draft.nodes || ++crossing <= 3 || draft.random.chance(0.03),
  );
  return arcs.map(([u, v, capacity]) => [u, v, u === 1 ? Math.ceil(capacity / 8) : capacity]);
}

/** A narrow stage sets the flow, and a stage of fewer wide arcs has to share it. */
function fractional({ random, nodes, arcs, capacity }: Draft): number[][] {
  if (nodes === 2) return [[1, 2, capacity()]];
  const narrow = random.between(4, Math.max(4, arcs / 10));
  const wide = random.between(2, 3);
  const most = capacity();
  const rest = times(nodes - 2, (k) =>
    times(wide + (k === 0 ? 0 : random.below(3)), () => [k + 2, k + 3, 50_000 - random.below(9)]),
  ).flat();
  return [...times(narrow, () => [1, 2, random.between(1, Math.ceil(most / narrow) + 1)]), ...rest];
}

export const shapes: Record<string, InputShape> = {
  random: shape("random arcs, opposite ones included", (draft) => anyArcs(draft, draft.arcs)),
  layers: shape("layers with wide ends, so that the flow has many ways", layers),
  funnel: shape("layers with few arcs across the middle, which have to share the flow", funnel),
  fractional: shape("a flow that must be split, so that the optimum is a fraction", fractional),
  parallel: shape("many arcs between the same few nodes", ({ random, nodes, arcs, capacity }) => [
    [1, nodes, capacity()],
    ...times(arcs - 1, () => [
      ...random.pick([
        [1, 2],
        [2, nodes],
        [1, nodes],
        [nodes, 2],
      ]),
      capacity(),
    ]),
  ]),
  ties: shape("equal capacities everywhere", (draft) => layers(draft).map(([u, v]) => [u, v, 7])),
  "no-path": shape("no way from the first node to the last", (draft) =>
    anyArcs(draft, draft.arcs).map(([u, v, c]) =>
      2 * u <= draft.nodes && 2 * v > draft.nodes ? [v, u, c] : [u, v, c],
    ),
  ),
  path: shape("a single path", ({ nodes, capacity }) => times(nodes - 1, (k) => [k + 1, k + 2, capacity()])),
};

/** The statement sets no limit on the capacities. */
export function validate(text: string): void {
  const input = new StrictReader(text);
  const nodes = input.integer("a number of nodes", 2, 100);
  const arcs = input.integer("a number of arcs", 1, 1000);
  input.integer("a total weight", 1, 10);
  input.endLine();
  for (let arc = 0; arc < arcs; arc++) {
    if (input.integer("a node", 1, nodes) === input.integer("a node", 1, nodes))
      input.fail("expected two different nodes, found a self-loop");
    input.integer("a capacity", 0);
    input.endLine();
  }
  input.end();
}

export function* shrink({ nodeCount, from, to, capacity, weight }: Game): Generator<string> {
  const arcs = Array.from(from, (tail, arc) => [tail + 1, to[arc] + 1, capacity[arc]]);
  for (const stays of omissions(arcs.length))
    yield gameText(
      nodeCount,
      weight,
      arcs.filter((_, arc) => stays(arc)),
    );
  for (const stays of omissions(nodeCount - 2)) {
    // The nodes that go are merged into the one before them, or into the last.
    const number = renumbered(nodeCount, (node) => node === 0 || node === nodeCount - 1 || stays(node - 1));
    const last = number[nodeCount - 1];
    for (const into of [number[number.indexOf(0) - 1], last])
      yield gameText(
        last,
        weight,
        arcs.map(([u, v, c]) => [number[u - 1] || into, number[v - 1] || into, c]).filter(([u, v]) => u !== v),
      );
  }
  for (const [lower, ...capacities] of lowerings([weight, ...Array.from(capacity)], 1))
    yield gameText(
      nodeCount,
      lower,
      arcs.map(([u, v], arc) => [u, v, capacities[arc]]),
    );
}
