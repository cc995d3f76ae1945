// A layout for networks without layers, such as roads between cities. The nodes go where they minimise the stress
//   sum over pairs i, j of (|x_i - x_j| - d_ij)² / d_ij²,  where d_ij counts the links between them,
// by stochastic gradient descent (Zheng, Pawar and Goodman 2019). The picture then grows until every link and label has room.
import { Random } from "../core/random.js";
import type { GraphLayout, Link, Point, Size } from "./geometry.js";

type Box = Point & Size;
type Route = GraphLayout["links"][number];

/** The room that a picture has on a laptop's screen, or on a printed page. */
const FRAME = { width: 860, height: 540 };
const STARTS = 6;
const DESCENT_ROUNDS = 30;
const LAST_STEP_SIZE = 0.05;
const SEPARATION_ROUNDS = 80;
/** The space that separation aims for between two nodes, and on a link beside its label. */
const FREE_SPACE = { width: 44, height: 40 };
const LINK_STUBS = 44;
const GROWTH = 1.06;
/** The least distances between two nodes, a label and a node, and a link and a node that is not its end. */
const GAP = { nodes: 22, label: 9, link: 6 };
/** How far a link may bend to the side, and where along it its label may be, the best first. */
const BENDS = [0, 14, -14, 28, -28, 44, -44, 64, -64, 90, -90];
const LABEL_PLACES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74];
/** A label that another link runs through is as bad as a bend of this many pixels. */
const CROSSED_LABEL = 40;
const MARGIN = 8;

/** The factor by which a drawing must be scaled to fit the frame. */
export function zoomToFit({ width, height }: Size): number {
  return Math.min(FRAME.width / width, FRAME.height / height);
}

/** By Floyd and Warshall's method. Nodes with no path between them count as a little farther apart than any others. */
function distancesOf(count: number, links: Link[]): number[][] {
  const distance = Array.from({ length: count }, () => new Array<number>(count).fill(Infinity));
  for (const { from, to } of links) {
    distance[from][to] = 1;
    distance[to][from] = 1;
  }
  for (let via = 0; via < count; via++)
    for (const row of distance)
      for (let node = 0; node < count; node++) row[node] = Math.min(row[node], row[via] + distance[via][node]);
  const apart = 1 + Math.max(1, ...distance.flat().filter(Number.isFinite)) / 2;
  return distance.map((row) => row.map((own) => (own === Infinity ? apart : own)));
}

function minimiseStress(distance: number[][], random: Random): Point[] {
  const points = distance.map(() => ({ x: random.fraction(), y: random.fraction() }));
  const pairs = distance.flatMap((row, one) => row.slice(0, one).map((wanted, other) => ({ one, other, wanted })));
  const firstStepSize = Math.max(...pairs.map(({ wanted }) => wanted)) ** 2;
  for (let round = 0; round < DESCENT_ROUNDS; round++) {
    const stepSize = firstStepSize * (LAST_STEP_SIZE / firstStepSize) ** (round / (DESCENT_ROUNDS - 1));
    for (const { one, other, wanted } of random.shuffle(pairs)) {
      const dx = points[one].x - points[other].x;
      const dy = points[one].y - points[other].y;
      const length = Math.hypot(dx, dy) || 1e-9;
      const share = (Math.min(1, stepSize / wanted ** 2) * (length - wanted)) / (2 * length);
      points[one].x -= share * dx;
      points[one].y -= share * dy;
      points[other].x += share * dx;
      points[other].y += share * dy;
    }
  }
  return points;
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

/** Maps the values onto 0 to 1, halfway between their own spacing and an even one, which loosens crowded parts. */
function spread(values: number[]): number[] {
  const sorted = [...values].sort((a, b) => a - b);
  const range = sorted[sorted.length - 1] - sorted[0] || 1;
  return values.map((value) => ((value - sorted[0]) / range + sorted.indexOf(value) / (sorted.length - 1)) / 2);
}

/** Lays the principal axis level, with the `first` nodes left of the `last`, and fills the unit square. */
function levelled(points: Point[], first: number[], last: number[]): Point[] {
  const centre = { x: mean(points.map(({ x }) => x)), y: mean(points.map(({ y }) => y)) };
  const centred = points.map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }));
  const angle =
    Math.atan2(2 * mean(centred.map(({ x, y }) => x * y)), mean(centred.map(({ x, y }) => x * x - y * y))) / 2;
  const along = spread(centred.map(({ x, y }) => x * Math.cos(angle) + y * Math.sin(angle)));
  const across = spread(centred.map(({ x, y }) => y * Math.cos(angle) - x * Math.sin(angle)));
  const isMirrored = mean(first.map((node) => along[node])) > mean(last.map((node) => along[node]));
  return along.map((x, node) => ({ x: isMirrored ? 1 - x : x, y: across[node] }));
}

function overlap(one: Box, other: Box, gap: number): boolean {
  return (
    Math.abs(one.x - other.x) < (one.width + other.width) / 2 + gap &&
    Math.abs(one.y - other.y) < (one.height + other.height) / 2 + gap
  );
}

/** Pushes apart the nodes that are too close, within the room. Those of a link need space for its label between them. */
function separate(boxes: Box[], links: (Link & Size)[], room: Size): void {
  const pairs = boxes.flatMap((one, k) => boxes.slice(0, k).map((other) => ({ one, other, ...FREE_SPACE })));
  for (const { from, to, width, height } of links)
    if (from !== to)
      pairs.push({ one: boxes[from], other: boxes[to], width: width + LINK_STUBS, height: height + LINK_STUBS });
  for (let round = 0; round < SEPARATION_ROUNDS; round++) {
    for (const { one, other, width, height } of pairs) {
      const dx = one.x - other.x;
      const dy = one.y - other.y;
      const apart = Math.max(
        Math.abs(dx) / ((one.width + other.width) / 2 + width),
        Math.abs(dy) / ((one.height + other.height) / 2 + height),
      );
      if (apart >= 1) continue;
      const push = Math.min(1, (1 / apart - 1) / 2);
      one.x += push * dx;
      one.y += push * dy;
      other.x -= push * dx;
      other.y -= push * dy;
    }
    for (const box of boxes) {
      box.x = Math.max(0, Math.min(room.width, box.x));
      box.y = Math.max(0, Math.min(room.height, box.y));
    }
  }
}

/** A segment meets a box unless an axis or the segment's normal separates them. */
function meets(start: Point, end: Point, box: Box, gap: number): boolean {
  const dx = Math.abs(end.x - start.x);
  const dy = Math.abs(end.y - start.y);
  const bounds = { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2, width: dx, height: dy };
  const offLine = Math.abs((box.x - start.x) * (end.y - start.y) - (box.y - start.y) * (end.x - start.x));
  return overlap(bounds, box, gap) && offLine <= (box.width / 2 + gap) * dy + (box.height / 2 + gap) * dx;
}

function passesThrough(line: Point[], box: Box, gap: number): boolean {
  return line.some((point, k) => k > 0 && meets(line[k - 1], point, box, gap));
}

/** The ways that a link may take, each with its `bend`, which is measured from the lower node to the higher. */
function routesOf({ from, to, width }: Link & Size, boxes: Box[]): (Route & { bend: number })[] {
  const tail = boxes[from];
  const dx = boxes[to].x - tail.x;
  const dy = boxes[to].y - tail.y;
  if (from === to)
    return [-26, 26, -50, 50].map((bend) => {
      const label = { x: tail.x, y: tail.y + bend + (Math.sign(bend) * tail.height) / 2 };
      return { bend, label, way: [-1, 1].map((side) => ({ x: label.x + side * (width / 2 + 20), y: label.y })) };
    });
  const side = Math.sign(to - from) / Math.hypot(dx, dy);
  return BENDS.flatMap((bend) =>
    LABEL_PLACES.map((place) => {
      const at = (share: number): Point => ({
        x: tail.x + share * dx - bend * side * dy,
        y: tail.y + share * dy + bend * side * dx,
      });
      const reach = bend === 0 ? 0.01 : 0.14;
      return { bend, label: at(place), way: [at(place - reach), at(place + reach)] };
    }),
  );
}

/** Gives each link its best free route, the short links first. Undefined if one has none. */
function routeLinks(boxes: Box[], links: (Link & Size)[]): Route[] | undefined {
  const lengthOf = ({ from, to }: Link): number => Math.hypot(boxes[from].x - boxes[to].x, boxes[from].y - boxes[to].y);
  const routes: Route[] = [];
  const placed: { pair: string; bend: number; label: Box; line: Point[] }[] = [];
  for (const k of [...links.keys()].sort((a, b) => lengthOf(links[a]) - lengthOf(links[b]))) {
    const { from, to, width, height } = links[k];
    const pair = `${Math.min(from, to)} ${Math.max(from, to)}`;
    let best: { cost: number; entry: (typeof placed)[number] } | undefined;
    for (const route of routesOf(links[k], boxes)) {
      const { bend, way } = route;
      if (best && best.cost <= Math.abs(bend)) break;
      const label = { ...route.label, width, height };
      const line = [boxes[from], ...way, boxes[to]];
      const blocks = (box: Box, node: number): boolean =>
        overlap(label, box, GAP.label) ||
        (node === from || node === to ? passesThrough(way, box, GAP.label) : passesThrough(line, box, GAP.link));
      if (placed.some((other) => overlap(label, other.label, 2) || (other.pair === pair && other.bend === bend)))
        continue;
      if (boxes.some(blocks)) continue;
      const crossed = placed.filter(
        (other) => passesThrough(other.line, label, 0) || passesThrough(line, other.label, 0),
      );
      const cost = Math.abs(bend) + CROSSED_LABEL * crossed.length;
      if (best && best.cost <= cost) continue;
      best = { cost, entry: { pair, bend, label, line } };
      routes[k] = route;
    }
    if (!best) return undefined;
    placed.push(best.entry);
  }
  return routes;
}

/** Moves the drawing to the origin. */
function framed(nodes: Box[], routes: Route[], links: Size[]): GraphLayout {
  const boxes = [
    ...nodes,
    ...routes.map(({ label }, k) => ({ ...links[k], ...label })),
    ...routes.flatMap(({ way }) => way.map((point) => ({ ...point, width: 0, height: 0 }))),
  ];
  const left = Math.min(...boxes.map(({ x, width }) => x - width / 2)) - MARGIN;
  const top = Math.min(...boxes.map(({ y, height }) => y - height / 2)) - MARGIN;
  const moved = <T extends Point>(point: T): T => ({ ...point, x: point.x - left, y: point.y - top });
  return {
    width: Math.max(...boxes.map(({ x, width }) => x + width / 2)) + MARGIN - left,
    height: Math.max(...boxes.map(({ y, height }) => y + height / 2)) + MARGIN - top,
    nodes: nodes.map(moved),
    links: routes.map(({ label, way }) => ({ label: moved(label), way: way.map(moved) })),
  };
}

/** The most compact of several tries. Undefined if each would have to be scaled by less than `leastZoom` to fit the frame. */
export function meshLayout(
  nodes: Size[],
  links: (Link & Size)[],
  first: number[],
  last: number[],
  leastZoom: number,
): GraphLayout | undefined {
  if (nodes.length < 2) return undefined;
  const distance = distancesOf(nodes.length, links);
  const random = new Random(1);
  let best: GraphLayout | undefined;
  let bestZoom = leastZoom;
  for (let start = 0; start < STARTS && bestZoom < 1; start++) {
    const points = levelled(minimiseStress(distance, random), first, last);
    for (let scale = 0.85; scale * bestZoom < 1; scale *= GROWTH) {
      const room = { width: scale * FRAME.width, height: scale * FRAME.height };
      const boxes = points.map(({ x, y }, node) => ({ ...nodes[node], x: x * room.width, y: y * room.height }));
      separate(boxes, links, room);
      const isCrowded = boxes.some((box, node) => boxes.slice(0, node).some((other) => overlap(box, other, GAP.nodes)));
      const routes = isCrowded ? undefined : routeLinks(boxes, links);
      const layout = routes && framed(boxes, routes, links);
      if (!layout || zoomToFit(layout) <= bestZoom) continue;
      best = layout;
      bestZoom = zoomToFit(layout);
    }
  }
  return best;
}
