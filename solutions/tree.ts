// Making My Tree Minimum: what is the least total change of weights that makes a given spanning tree minimum?
//
// The tree is minimum when no tree edge i is heavier than another edge j whose cycle contains it. Tree edges only fall and
// the others only rise, so their changes must satisfy change[i] + change[j] ≥ weight[i] - weight[j]. The least sum of such
// numbers is the weight of a heaviest matching with these gaps as gains: they are the prices of the Hungarian method.
import { heaviestMatching } from "./shared/hungarian.js";
import { type Input, run } from "./shared/input.js";

/** The gaps: a row for each tree edge and a column for each edge, with 0 where the two are not in conflict. */
export function read(input: Input): number[][] {
  const nodeCount = input.int(1, 1e7);
  const node = (): number => input.int(1, nodeCount) - 1;
  const edges = Array.from({ length: input.int(0, 1e7) }, () => ({
    u: node(),
    v: node(),
    weight: input.int(0, Math.floor(2 ** 52 / nodeCount)),
  }));
  const tree: { u: number; v: number; weight: number }[] = [];
  while (tree.length < nodeCount - 1) {
    const a = node();
    const b = node();
    const fitting = edges.filter(({ u, v }) => (u === a && v === b) || (u === b && v === a));
    input.expect(new Set(fitting.map((edge) => edge.weight)).size === 1, "an edge of the graph, with one weight");
    input.expect(!reachable(tree, a).has(b), "an edge that closes no cycle");
    tree.push(fitting[0]);
  }
  // Without one of its edges the tree falls in two. That edge lies on the cycle of every edge between the two parts.
  return tree.map((own) => {
    const part = reachable(
      tree.filter((edge) => edge !== own),
      own.u,
    );
    return edges.map(({ u, v, weight }) => (part.has(u) === part.has(v) ? 0 : Math.max(0, own.weight - weight)));
  });
}

function reachable(edges: { u: number; v: number }[], start: number): Set<number> {
  const nodes = new Set([start]);
  for (const node of nodes) for (const { u, v } of edges) if (u === node || v === node) nodes.add(u).add(v);
  return nodes;
}

function solve(input: Input): number {
  const gaps = read(input);
  return gaps.length > 0 ? heaviestMatching(gaps, gaps[0].length) : 0;
}

run(solve);
