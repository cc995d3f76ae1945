import { expect, test } from "vitest";
import { Random, times } from "../../src/core/random.ts";
import { zoomToFit } from "../../src/draw/mesh-layout.ts";
import { arrange, networkFigure } from "../../src/draw/network.ts";
import { textWidth } from "../../src/draw/svg.ts";

const LABEL = "12/30 at 45";

function sketchOf(count, ends) {
  return {
    nodes: times(count, (node) => ({ label: `City ${node}` })),
    links: ends.map(([from, to]) => ({ from, to, label: LABEL, style: "used", arrow: 1 })),
    first: [0],
    last: [count - 1],
  };
}

/** Each of 20 cities has a road to its three nearest. */
function roads(random) {
  const cities = times(20, () => ({ x: random.fraction(), y: random.fraction() }));
  const ends = cities.flatMap(({ x, y }, from) => {
    const distanceTo = (to) => Math.hypot(cities[to].x - x, cities[to].y - y);
    const nearest = [...cities.keys()].sort((a, b) => distanceTo(a) - distanceTo(b)).slice(1, 4);
    return nearest.map((to) => [Math.min(from, to), Math.max(from, to)]);
  });
  return sketchOf(20, [...new Map(ends.map((pair) => [String(pair), pair])).values()]);
}

const chain = times(19, (node) => [node, node + 1]);
const SKETCHES = [
  ...times(5, (seed) => [`roads ${seed}`, roads(new Random(seed + 1))]),
  ["a chain", sketchOf(20, chain)],
  ["a chain with a loop, parallel arcs and a lone node", sketchOf(21, [...chain, [3, 3], [5, 6], [6, 5]])],
];

test.each(SKETCHES)("%s: labels of 13 pixels keep at least 8 in the frame, and nothing overlaps", (_, sketch) => {
  const layout = arrange(sketch);
  const labels = layout.links.map(({ label }) => ({ ...label, width: textWidth(LABEL), height: 18 }));
  const boxes = [...layout.nodes, ...labels];
  const overlap = (a, b) =>
    2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
  const isInside = ({ x, y, width, height }) =>
    x >= width / 2 && y >= height / 2 && x + width / 2 <= layout.width && y + height / 2 <= layout.height;
  expect(13 * zoomToFit(layout)).toBeGreaterThanOrEqual(8);
  expect(boxes.filter((box, k) => boxes.slice(0, k).some((other) => overlap(box, other)))).toEqual([]);
  expect(boxes.filter((box) => !isInside(box))).toEqual([]);
  expect(networkFigure(sketch, layout).body).not.toMatch("NaN");
});

test("a matching's network keeps its layers, from the source to the sink", () => {
  const ends = times(10, (k) => [
    [0, 1 + k],
    [1 + k, 11 + k],
    [1 + k, 11 + ((k + 1) % 10)],
    [11 + k, 21],
  ]).flat();
  const { nodes } = arrange(sketchOf(22, ends));
  expect(new Set(nodes.map(({ x }) => x)).size).toBe(4);
});
