import { afterEach, describe, expect, test } from "vitest";
import { forced } from "../../src/engines/shared/choice.ts";
import { checkGridCut, gridCut, gridCutNetwork, gridSteps } from "../../src/entries/index.ts";
import { isFlow } from "../definitions/generators/grid-cut.js";
import { forSeeds, spoiled, times } from "../support/seeded.js";

const OK = { ok: true };
afterEach(() => delete forced["grid-cut"]);

const DRAWS = {
  whole: (random) => random.below(9),
  large: (random) => random.below(1e6) * 1e6,
  decimal: (random) => random.below(900) / 100,
  float32: (random) => Math.fround(random.fraction()),
  mixed: (random) => random.fraction() * 10 ** random.between(-12, 12),
};

function randomGrid(random, most) {
  const neighbours = random.pick([4, 8, 6, 26]);
  const draw = random.pick(Object.values(DRAWS));
  const [width, height, depth] = most.map((size) => random.between(1, size));
  const term = (isSeed) => (isSeed ? Infinity : draw(random) * random.pick([1, -1, 0]));
  const seeds = times(width * height * depth, () => random.below(12));
  const edges = () =>
    gridSteps(neighbours).map(() =>
      random.chance(0.2) ? draw(random) : seeds.map(() => draw(random) * random.below(2)),
    );
  const source = seeds.map((seed) => term(seed === 0));
  const sink = seeds.map((seed) => term(seed === 1));
  return [
    {
      width,
      height,
      depth,
      neighbours,
      source,
      sink,
      edges: edges(),
      reverseEdges: random.chance(0.5) ? edges() : undefined,
    },
    term,
  ];
}

describe.each(["javascript", "webassembly"])("in %s", (backEnd) => {
  test("after each stroke the cut is proved again, by a true flow", () =>
    forSeeds(40, (random) => {
      forced["grid-cut"] = { backEnd };
      const [input, term] = randomGrid(random, [9, 9, 3]);
      const grid = gridCutNetwork(input);
      for (let stroke = 0; stroke < 4; stroke++) {
        const result = grid.solve();
        expect(checkGridCut(input, result)).toEqual(OK);
        expect(isFlow(input, result)).toBe(true);
        if (result.errorBound === undefined) expect(result.mask).toEqual(gridCut(input).mask);
        for (const pixel of times(8, () => random.below(input.source.length))) {
          const seed = random.below(4);
          input.source[pixel] = term(seed === 0);
          input.sink[pixel] = term(seed === 1);
          grid.setTerms(pixel, input.source[pixel], input.sink[pixel]);
        }
      }
    }));
});

test("the textbook's weights on a two-tone image part the tones", () => {
  const tone = times(400, (pixel) => (pixel % 20 < 10 ? 30 : 220));
  const weights = (step) => tone.map((own, pixel) => Math.exp(-((own - (tone[pixel + step] ?? own)) ** 2) / 50));
  const seed = (at) => tone.map((_, pixel) => (pixel === at ? Infinity : 0));
  const input = { width: 20, height: 20, source: seed(203), sink: seed(216), edges: [1, 20].map(weights) };
  const result = gridCut(input);
  expect([...result.mask]).toEqual(tone.map((own) => Number(own === 30)));
  expect(checkGridCut(input, result)).toEqual(OK);
});

test("exact input of any width is cut exactly", () => {
  const input = { width: 2, height: 1, source: [1e-15, 0], sink: [0, 1], edges: 1 };
  const result = gridCut(input);
  expect(result.exact).toBe("0.000000000000001");
  expect(checkGridCut(input, result)).toEqual(OK);
});

const LINE = { width: 3, height: 1, source: Float32Array.of(9, 1, 0), sink: Uint8Array.of(0, 0, 9), edges: 2 };

test.each([
  [(result) => Object.assign(result, { value: 1, exact: "1" }), /mask costs 2/],
  [(result) => Object.assign(result, { value: 3, exact: "3", mask: [1, 0, 0] }), /proves only 2/],
  [(result) => result.flows[0].fill(3), /beyond the weight/],
  [(result) => result.flows[0].fill(0), /proves only 0/],
])("the checker rejects a spoilt result %#", (change, reason) => {
  expect(checkGridCut(LINE, spoiled(gridCut(LINE), change)).reason).toMatch(reason);
});

test.each([
  [{ sink: [0, NaN, 0] }, /^sink\[1\]: expected a number/],
  [{ edges: [[1, -1, 1], 0] }, /^edges\[0\]\[1\]: expected a finite number of 0 or more/],
  [{ edges: new Float32Array(3) }, /a list of 2 with the weights of each step/],
  [{ source: [Infinity, 0, 0], sink: [Infinity, 0, 0] }, /seed of the source/],
  [{ neighbors: 8 }, /the nearest is "neighbours"/],
])("bad input is named %#", (change, message) => expect(() => gridCut({ ...LINE, ...change })).toThrow(message));
