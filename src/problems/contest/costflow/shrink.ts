import { lowerings, omissions, renumbered } from "../shared/drafts.js";
import { gameText } from "./generate.js";
import type { Game } from "./read.js";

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
