import { lowerings, omissions, renumbered } from "../shared/drafts.js";
import { treeText } from "./generate.js";
import type { SpannedGraph } from "./instance.js";

export function* shrink({ nodeCount, from, to, weight, order, parent, parentEdge }: SpannedGraph): Generator<string> {
  const edges = Array.from(from, (u, edge) => [u + 1, to[edge] + 1, weight[edge]]);
  const inTree = new Set(parentEdge);
  const [own, others] = [true, false].map((wanted) => edges.filter((_, edge) => inTree.has(edge) === wanted));
  for (const stays of omissions(nodeCount - 1)) {
    // Each node that goes is merged into its parent. Tree edges come first, so that they win over parallel ones.
    const number = renumbered(nodeCount, (node) => node === 0 || stays(node - 1));
    const count = Math.max(...number);
    for (const node of order) number[node] ||= number[parent[node]];
    const seen = new Set<string>();
    const merged = [...own, ...others]
      .map(([u, v, w]) => [number[u - 1], number[v - 1], w])
      .filter(([u, v]) => u !== v && seen.size < seen.add(`${Math.min(u, v)} ${Math.max(u, v)}`).size);
    yield treeText(count, merged, merged.slice(0, count - 1));
  }
  for (const stays of omissions(others.length))
    yield treeText(nodeCount, [...own, ...others.filter((_, k) => stays(k))], own);
  for (const lower of lowerings(Array.from(weight), 0))
    yield treeText(
      nodeCount,
      edges.map(([u, v], edge) => [u, v, lower[edge]]),
      own,
    );
}
