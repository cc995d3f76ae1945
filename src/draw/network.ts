import type { GraphLayout, Link, Point, Size } from "./geometry.js";
import { layeredLayout } from "./layered-layout.js";
import { meshLayout, zoomToFit } from "./mesh-layout.js";
import { type Drawing, box, distinctlyShortened, path, round, shortened, tag, text, textWidth } from "./svg.js";

export type LinkStyle = "idle" | "used" | "cut" | "heavy";

export interface NodeLook {
  label: string;
  note?: string;
  style?: "node" | "node-in" | "node-cut";
  /** Its position in the input, by which a page can edit it. */
  id?: number;
}
/** `arrow` is 1 along the link, -1 against it, and 0 for none. */
export interface LinkLook extends Link {
  label: string;
  style: LinkStyle;
  arrow: number;
  stressed?: boolean;
  id?: number;
}

export interface Sketch {
  nodes: NodeLook[];
  links: LinkLook[];
  first: number[];
  last: number[];
  position?: number[];
}

/** Layers show which way the flow goes, so they stay as long as their labels of 13 pixels keep 8. */
const LEGIBLE_ZOOM = 8 / 13;
/** A mesh must make the labels this many times as large. A few tall layers, as in a matching, say more than many short ones. */
const MESH_ADVANTAGE = { overWide: 1.3, overTall: 2.5 };

const TIPS = { idle: "idle-tip", used: "main", cut: "proof", heavy: "proof" };

function nodeSize({ label, note = "" }: NodeLook): Size {
  return { width: Math.max(32, textWidth(shortened(label)) + 20, textWidth(note) + 16), height: note ? 44 : 32 };
}

/** Chooses the layout that fills the frame. */
export function arrange({ nodes, links, first, last, position }: Sketch): GraphLayout {
  const sized = links.map(({ from, to, label }) => ({
    from,
    to,
    width: label ? textWidth(label) + 8 : 1,
    height: label ? 18 : 1,
  }));
  const sizes = nodes.map(nodeSize);
  const layered = layeredLayout(sizes, sized, first, last, position);
  const zoom = zoomToFit(layered);
  if (zoom >= LEGIBLE_ZOOM) return layered;
  const advantage = layered.width > layered.height ? MESH_ADVANTAGE.overWide : MESH_ADVANTAGE.overTall;
  return meshLayout(sizes, sized, first, last, zoom * advantage) ?? layered;
}

/** Where the line from a node's centre to a point leaves its rounded outline, plus a gap. */
function rim(node: Point & Size, toward: Point, gap: number): Point {
  const radius = 16;
  const dx = toward.x - node.x;
  const dy = toward.y - node.y;
  const outside = (t: number): boolean =>
    Math.hypot(
      Math.max(0, Math.abs(dx * t) - node.width / 2 + radius),
      Math.max(0, Math.abs(dy * t) - node.height / 2 + radius),
    ) >=
    radius + gap;
  let t = 0;
  while (t < 2 && !outside(t)) t += 0.01;
  return { x: node.x + dx * t, y: node.y + dy * t };
}

/** Rounds each corner of a polyline. */
function smooth(points: Point[]): string {
  const at = ({ x, y }: Point): string => `${round(x)} ${round(y)}`;
  const halfway = (k: number): Point =>
    k === points.length - 2
      ? points[k + 1]
      : { x: (points[k].x + points[k + 1].x) / 2, y: (points[k].y + points[k + 1].y) / 2 };
  return `M${at(points[0])}${points
    .slice(1, -1)
    .map((corner, k) => `Q${at(corner)} ${at(halfway(k + 1))}`)
    .join("")}`;
}

function drawLink({ from, to, style, arrow }: LinkLook, way: Point[], { nodes }: GraphLayout): string {
  const [tail, head, points] = arrow < 0 ? [nodes[to], nodes[from], [...way].reverse()] : [nodes[from], nodes[to], way];
  const length = arrow === 0 ? 0 : ({ heavy: 13, idle: 8 }[style as string] ?? 10);
  const before = points[points.length - 1];
  const tip = rim(head, before, 1);
  const base = rim(head, before, length + 1);
  const dx = (tip.y - base.y) * 0.45;
  const dy = (base.x - tip.x) * 0.45;
  const arrowhead =
    arrow === 0
      ? ""
      : path(
          `M${round(tip.x)} ${round(tip.y)}L${round(base.x + dx)} ${round(base.y + dy)}L${round(base.x - dx)} ${round(base.y - dy)}z`,
          TIPS[style],
        );
  return path(smooth([rim(tail, points[0], 0), ...points, base]), style) + arrowhead;
}

export function networkFigure(sketch: Sketch, layout = arrange(sketch)): Drawing {
  const order = [...sketch.links.keys()].sort(
    (a, b) => Number(sketch.links[a].style !== "idle") - Number(sketch.links[b].style !== "idle"),
  );
  const lines = order.map((k) => drawLink(sketch.links[k], layout.links[k].way, layout));
  const labels = sketch.links.map(({ label, style, stressed, id }, k) => {
    const { x, y } = layout.links[k].label;
    const width = textWidth(label) + 6;
    return (
      label &&
      tag(
        "g",
        { "data-arc": id },
        box(x - width / 2, y - 9, width, 18, stressed ? "node-in" : "paper", 5) +
          text(x, y, label, style === "idle" && !stressed ? "muted" : "ink", "middle"),
      )
    );
  });
  const names = distinctlyShortened(sketch.nodes.map(({ label }) => label));
  const nodes = sketch.nodes.map(({ note, style = "node", id }, k) => {
    const { x, y, width, height } = layout.nodes[k];
    return tag(
      "g",
      { "data-node": id },
      box(x - width / 2, y - height / 2, width, height, style, 16) +
        text(x, note ? y - 8 : y, names[k], "ink bold", "middle") +
        (note ? text(x, y + 9, note, "ink", "middle") : ""),
    );
  });
  return {
    width: layout.width,
    height: layout.height,
    body: [...lines, ...labels, ...nodes].filter(Boolean).join("\n"),
  };
}
