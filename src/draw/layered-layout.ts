import { Graph, layout } from "@dagrejs/dagre";
import type { GraphLayout, Link, Point, Size } from "./geometry.js";

/** A link runs level for this far past a column. */
const CLEARANCE = 2;
/** It leaves a node's column within the node's own height, with room for an arrowhead. */
const DOORWAY = { length: 16, height: 22, slope: 0.4 };

/** An order in which most links run forwards, from the `first` nodes to the `last`. */
function forwardOrder(count: number, links: Link[], first: number[], last: number[]): number[] {
  const finished = [...last];
  const seen = new Set([...first, ...last]);
  const visit = (node: number): void => {
    for (const { from, to } of links) if (from === node && seen.size < seen.add(to).size) visit(to);
    if (!first.includes(node)) finished.push(node);
  };
  first.forEach(visit);
  for (let node = 0; node < count; node++) if (seen.size < seen.add(node).size) visit(node);
  const order = [...first, ...finished.reverse()];
  return Array.from({ length: count }, (_, node) => order.indexOf(node));
}

/** Left to right. Each label is laid out as a node of its own, so no two overlap, and parallel links stay apart. */
export function layeredLayout(
  nodes: Size[],
  links: (Link & Size)[],
  first: number[],
  last: number[],
  position = forwardOrder(nodes.length, links, first, last),
): GraphLayout {
  const graph = new Graph();
  const labelled = links.some(({ width }) => width > 1);
  const labelledGap = links.length > 2 * nodes.length ? 80 : 36;
  graph.setGraph({
    rankdir: "LR",
    nodesep: labelled ? 14 : 6,
    edgesep: 10,
    // Many links need room to cross.
    ranksep: labelled ? labelledGap : 55,
    marginx: 4,
    marginy: 6,
  });
  nodes.forEach((size, node) => graph.setNode(`n${node}`, { ...size }));
  const ends = links.map(({ from, to }) =>
    position[from] <= position[to] ? [`n${from}`, `n${to}`] : [`n${to}`, `n${from}`],
  );
  links.forEach(({ from, to, width, height }, k) => {
    graph.setNode(`l${k}`, { width, height: from === to ? 32 : height }).setEdge(ends[k][0], `l${k}`, {});
    if (from !== to) graph.setEdge(`l${k}`, ends[k][1], {});
  });
  if (nodes.length > 0) layout(graph as Parameters<typeof layout>[0]);
  const between = (tail: string, head: string): Point[] =>
    (graph.edge(tail, head) as { points: Point[] }).points.slice(1, -1);
  // Nodes and labels stand in columns. A link changes its height only between them, so it never passes behind one.
  const halfWidths = new Map<number, number>();
  for (const { x, width: span } of graph.nodes().map((name) => graph.node(name) as Point & Size))
    halfWidths.set(x, Math.max(halfWidths.get(x) ?? 0, span / 2));
  const acrossColumn = ({ x, y }: Point): Point[] =>
    (halfWidths.get(x) ?? 0) > 1
      ? [-1, 1].map((side) => ({ x: x + side * ((halfWidths.get(x) as number) + CLEARANCE), y }))
      : [{ x, y }];
  const doorway = (node: Point, next: Point): Point => ({
    x: node.x + Math.sign(next.x - node.x) * ((halfWidths.get(node.x) as number) + DOORWAY.length),
    y: node.y + Math.max(-DOORWAY.height, Math.min(DOORWAY.height, (next.y - node.y) * DOORWAY.slope)),
  });
  const { width = 0, height = 0 } = graph.graph() as Partial<Size>;
  return {
    width: width + (links.some(({ from, to }) => from === to) ? 12 : 0),
    height,
    nodes: nodes.map((_, node) => graph.node(`n${node}`) as Point & Size),
    links: links.map(({ from, to, width: span }, k) => {
      const label = graph.node(`l${k}`) as Point;
      const left = label.x - span / 2;
      const right = label.x + span / 2;
      if (from === to)
        return {
          label,
          way: [
            [left, -14],
            [right + 12, -14],
            [right + 12, 14],
            [left, 14],
          ].map(([x, dy]) => ({ x, y: label.y + dy })),
        };
      const inner = [...between(ends[k][0], `l${k}`), label, ...between(`l${k}`, ends[k][1])].flatMap(acrossColumn);
      const start = graph.node(ends[k][0]) as Point;
      const end = graph.node(ends[k][1]) as Point;
      const way = [doorway(start, inner[0]), ...inner, doorway(end, inner[inner.length - 1])];
      return { label, way: position[from] <= position[to] ? way : way.reverse() };
    }),
  };
}
