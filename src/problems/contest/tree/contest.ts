import { join, singletons } from "../../../core/disjoint-sets.js";
import type { Random } from "../../../core/random.js";
import { StrictReader } from "../../../formats/strict.js";
import { type Contest, type InputShape, lowerings, numberLines, omissions, renumbered } from "../shared/contest.js";
import type { SpannedGraph } from "./instance.js";

export const contest: Contest = {
  letter: "E",
  statement: {
    task: [
      "You are given a connected, undirected graph with whole edge weights, and one of its spanning trees. You may change any weights. Changing a weight from $a$ to $b$ costs $|a - b|$.",
      "Find the least total cost at which the given tree becomes a minimum spanning tree. It need not be the only one.",
    ],
    input:
      "The first line holds the number of nodes $n$ ($1 \\le n \\le 50$) and of edges $m$. Each of the next $m$ lines holds $u$, $v$ and $w$: an edge between two different nodes, of weight $w$ ($0 \\le w \\le 10\\,000$). No two edges join the same nodes. Each of the last $n - 1$ lines holds the two ends of a tree edge, in either order.",
    output: "Print the least total cost.",
  },
  sizes: { tiny: 4, small: 10, max: 50 },
  largest: 1_000_000,
  seconds: 1,
};

/** Nodes count from 1 here. */
function treeText(nodeCount: number, edges: number[][], treeEdges: number[][]): string {
  return numberLines([[nodeCount, edges.length], ...edges, ...treeEdges.map(([u, v]) => [u, v])]);
}

type ParentOf = (random: Random, node: number) => number;
type Weigh = (random: Random, inTree: boolean, most: number) => number;

const anyParent: ParentOf = (random, node) => random.below(node);
const anyWeight: Weigh = (random, _, most) => random.between(0, most);

/** Beyond contest size there are five edges to a node. */
function shape(about: string, parentOf: ParentOf, weigh = anyWeight, density?: number): InputShape {
  const make = (random: Random, size: number): string => {
    const label = random.sample(size, size).map((node) => node + 1);
    const taken = new Set<number>();
    const edges: number[][] = [];
    const join = (u: number, v: number): void => {
      if (u === v || taken.has(Math.min(u, v) * size + Math.max(u, v))) return;
      taken.add(Math.min(u, v) * size + Math.max(u, v));
      edges.push([
        ...random.shuffle([label[u], label[v]]),
        weigh(random, edges.length < size - 1, size <= 10 ? 9 : 10_000),
      ]);
    };
    for (let node = 1; node < size; node++) join(node, parentOf(random, node));
    const treeEdges = edges.map(([u, v]) => random.shuffle([u, v]));
    const spare = ((size - 1) * (size - 2)) / 2;
    const count =
      size > 50 && density !== 0 ? 5 * size : size - 1 + Math.ceil(spare * (density ?? 0.2 + 0.8 * random.fraction()));
    while (edges.length < count) join(random.below(size), random.below(size));
    return treeText(size, random.shuffle(edges), random.shuffle(treeEdges));
  };
  return { about, make };
}

export const shapes: Record<string, InputShape> = {
  random: shape("a random tree and random weights", anyParent),
  complete: shape("every edge that contest size allows", anyParent, anyWeight, 1),
  path: shape("the tree is a path, so cycles are long", (_, node) => node - 1),
  star: shape("the tree is a star", () => 0),
  deep: shape(
    "a deep, bushy tree: each node's parent is among the five before it",
    (random, node) => node - 1 - random.below(Math.min(node, 5)),
  ),
  ties: shape("only three different weights", anyParent, (random) => random.between(1, 3)),
  "fall-and-rise": shape("some tree edges must fall while other edges rise", anyParent, (random, inTree, most) =>
    Math.round(most * (random.chance(inTree ? 0.3 : 0.15) ? Number(inTree) : 0.3 + 0.4 * random.fraction())),
  ),
  inverted: shape(
    "every tree edge is heavier than every other edge",
    anyParent,
    (random, inTree, most) => random.below(most / 2) + (inTree ? Math.ceil(most / 2) : 0),
  ),
  bare: shape("no edge outside the tree", anyParent, anyWeight, 0),
};

export function validate(text: string): void {
  const input = new StrictReader(text);
  const nodes = input.integer("a number of nodes", 1, 50);
  const edgeCount = input.integer("a number of edges", nodes - 1, (nodes * (nodes - 1)) / 2);
  input.endLine();
  const readEnds = (): number[] =>
    [input.integer("a node", 1, nodes), input.integer("a node", 1, nodes)].sort((a, b) => a - b);
  const edges = new Set<string>();
  for (let edge = 0; edge < edgeCount; edge++) {
    const [u, v] = readEnds();
    if (u === v) input.fail("expected two different nodes, found a self-loop");
    if (edges.has(`${u} ${v}`)) input.fail(`expected a simple graph, found a second edge between ${u} and ${v}`);
    edges.add(`${u} ${v}`);
    input.integer("a weight", 0, 10_000);
    input.endLine();
  }
  const link = singletons(nodes + 1);
  for (let edge = 1; edge < nodes; edge++) {
    const [u, v] = readEnds();
    if (!edges.has(`${u} ${v}`)) input.fail(`expected an edge of the graph, but it has none between ${u} and ${v}`);
    if (!join(link, u, v))
      input.fail(`expected the edges of a tree, found one between ${u} and ${v} that closes a cycle`);
    input.endLine();
  }
  input.end();
}

export function* shrink({ nodeCount, from, to, weight, order, parent, parentEdge }: SpannedGraph): Generator<string> {
  const edges = Array.from(from, (u, edge) => [u + 1, to[edge] + 1, weight[edge]]);
  const inTree = new Set(parentEdge);
  const inner = edges.filter((_, edge) => inTree.has(edge));
  const others = edges.filter((_, edge) => !inTree.has(edge));
  for (const stays of omissions(nodeCount - 1)) {
    // Each node that goes is merged into its parent. Tree edges come first, so that they win over parallel ones.
    const number = renumbered(nodeCount, (node) => node === 0 || stays(node - 1));
    const count = Math.max(...number);
    for (const node of order) number[node] ||= number[parent[node]];
    const seen = new Set<string>();
    const merged = [...inner, ...others]
      .map(([u, v, w]) => [number[u - 1], number[v - 1], w])
      .filter(([u, v]) => u !== v && seen.size < seen.add(`${Math.min(u, v)} ${Math.max(u, v)}`).size);
    yield treeText(count, merged, merged.slice(0, count - 1));
  }
  for (const stays of omissions(others.length))
    yield treeText(nodeCount, [...inner, ...others.filter((_, k) => stays(k))], inner);
  for (const lower of lowerings(Array.from(weight), 0))
    yield treeText(
      nodeCount,
      edges.map(([u, v], edge) => [u, v, lower[edge]]),
      inner,
    );
}
