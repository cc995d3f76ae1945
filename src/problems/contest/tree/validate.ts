import { join, singletons } from "../../../core/disjoint-sets.js";
import { StrictReader } from "../../../formats/strict.js";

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
