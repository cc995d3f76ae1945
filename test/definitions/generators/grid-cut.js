import { times } from "../../../src/core/random.ts";
import { gridSteps } from "../../../src/entries/index.ts";
import { size, units } from "../../support/exact-oracles.js";
import { DOUBLES } from "../numbers.js";
import { least, sum } from "../oracles.js";

/** Each edge as its step, its first pixel and its second. */
function edgesOf({ width, height, depth = 1, neighbours }) {
  return gridSteps(neighbours).flatMap(([dx, dy, dz], step) =>
    times(width * height * depth, (pixel) => {
      const x = (pixel % width) + dx;
      const y = (Math.floor(pixel / width) % height) + dy;
      const z = Math.floor(pixel / width / height) + dz;
      return x >= 0 && x < width && y >= 0 && y < height && z < depth
        ? [[step, pixel, x + width * (y + height * z)]]
        : [];
    }).flat(),
  );
}

/** No pixel may send more than its terms leave over, take in more than they lack, or pass on another amount than it gets. */
export function isFlow(input, { flows, exactFlows = flows }) {
  const outflow = input.source.map(() => 0n);
  const through = input.source.map(() => 0n);
  for (const [step, pixel, next] of edgesOf(input)) {
    const flow = units(exactFlows[step][pixel]);
    outflow[pixel] += flow;
    outflow[next] -= flow;
    for (const end of [pixel, next]) through[end] += size(flow);
  }
  const termOf = (term) => (term === Infinity ? 10n ** 700n : units(term));
  return outflow.every((sent, pixel) => {
    const excess = termOf(input.source[pixel]) - termOf(input.sink[pixel]);
    const rounding =
      (through[pixel] + (input.source[pixel] < Infinity ? size(units(input.source[pixel])) : 0n)) / 10n ** 12n +
      units(1e-322);
    return sent <= (excess > 0n ? excess : 0n) + rounding && sent >= (excess < 0n ? excess : 0n) - rounding;
  });
}

function large(random, heaviest = 1) {
  const plane = () => times(150 * 150, () => random.fraction());
  const edges = [plane(), plane()];
  edges[0][777] = heaviest;
  return { input: { width: 150, height: 150, source: plane(), sink: plane(), edges } };
}

export default {
  name: "gridCut",
  kinds: DOUBLES,
  reaches: ["depth", "reverseEdges"],
  linearIn: ["amount"],
  needs: ["mask", "flows"],
  generate(random, { amount, sometimes }) {
    const shape = random.pick([
      { width: 3, height: 2, neighbours: 4 },
      { width: 7, height: 1, neighbours: 4 },
      { width: 2, height: 3, neighbours: 8 },
      { width: 2, height: 2, depth: 2, neighbours: random.pick([6, 26]) },
    ]);
    const count = shape.width * shape.height * (shape.depth ?? 1);
    const share = random.pick([0.2, 0.7]);
    const terms = () => times(count, () => (random.chance(share) ? amount() * random.pick([1, 1, -1]) + 0 : 0));
    const planes = () => gridSteps(shape.neighbours).map(() => (random.chance(0.2) ? amount() : times(count, amount)));
    const input = { ...shape, source: terms(), sink: terms(), edges: planes() };
    if (random.chance(0.5)) input.source[0] = input.sink[count - 1] = Infinity;
    return { input: { ...input, ...sometimes(0.3, () => ({ reverseEdges: planes() })) } };
  },
  oracle(input, _, result) {
    if (!isFlow(input, result)) return "a flow";
    const { source, sink, edges, reverseEdges = edges } = input;
    const inUnits = (values) => values.map((own) => (own === Infinity ? 10n ** 700n : units(own)));
    const terms = [inUnits(source), inUnits(sink)];
    const weightAt = (plane, pixel) => units(plane[pixel] ?? plane);
    const all = edgesOf(input).map(([step, a, b]) => [a, b, weightAt(reverseEdges[step], a), weightAt(edges[step], a)]);
    const costOf = (mask) => {
      const bit = (pixel) => (mask >> pixel) & 1;
      const cut = all.filter(([a, b]) => bit(a) !== bit(b)).map(([a, , ...weights]) => weights[bit(a)]);
      return sum([...source.map((__, pixel) => terms[bit(pixel)][pixel]), ...cut]);
    };
    return least(times(2 ** source.length, costOf));
  },
  shapes: { random: large, outlier: (random) => large(random, 1e19 / 3) },
};
