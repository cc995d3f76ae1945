import type { Random } from "../../../core/random.js";
import type { Contest, Shape } from "../shared/contest.js";
import { numberLines } from "../shared/drafts.js";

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
export function treeText(nodeCount: number, edges: number[][], treeEdges: number[][]): string {
  return numberLines([[nodeCount, edges.length], ...edges, ...treeEdges.map(([u, v]) => [u, v])]);
}

type ParentOf = (random: Random, node: number) => number;
type Weigh = (random: Random, inTree: boolean, most: number) => number;

const anyParent: ParentOf = (random, node) => random.below(node);
const anyWeight: Weigh = (random, _, most) => random.between(0, most);

/** Beyond contest size there are five edges to a node. */
function shape(about: string, parentOf: ParentOf, weigh = anyWeight, density?: number): Shape {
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

export const shapes: Record<string, Shape> = {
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
