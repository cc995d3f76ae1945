import { refuse } from "../../core/errors.js";
import type { Numbers } from "../../core/numbers.js";
import type { Form } from "../../core/shape.js";
import { Claim, reject } from "../../verify/claim.js";
import { type Exact, abs, exact, isBelow, minus, plus, sign, smaller, written } from "../../verify/exact.js";
import { type Kind, WEIGHT, givenCount, givenFields, givenList, givenNumbers } from "../../verify/given.js";
import { type Checker, digitsAt } from "../../verify/result.js";
import { Terms, Tolerance } from "../../verify/tolerance.js";
import { GRID_SHAPE, type GridCutTypes } from "./shape.js";

const TERM: Kind = ["a number, or Infinity", (value) => value > -Infinity];

/** Along x, y and z: "-" is back and "+" is on. */
const STEPS: Record<string, string | undefined> = {
  4: "+00 0+0",
  8: "+00 0+0 -+0 ++0",
  6: "+00 0+0 00+",
  26: "+00 0+0 00+ -+0 ++0 --+ 0-+ +-+ -0+ +0+ -++ 0++ +++",
};

function givenSteps(neighbours: unknown): number[][] {
  const steps = STEPS[Number(neighbours)] ?? refuse("neighbours", "4, 8, 6 or 26", neighbours);
  return steps.split(" ").map((step) => Array.from(step, (sign) => "-0+".indexOf(sign) - 1));
}

/** A list per step, of one weight or of one per pixel. */
function givenPlanes(value: unknown, path: string, stepCount: number, count: number): Numbers[] {
  const planes =
    typeof value === "number" ? new Array<number>(stepCount).fill(value) : givenList(value, path, stepCount);
  return Array.from(planes, (plane, k) =>
    typeof plane === "number"
      ? givenNumbers([plane], path, WEIGHT)
      : givenNumbers(plane, `${path}[${k}]`, WEIGHT, count),
  );
}

/** The pixel that lies a step on, or -1. */
function stepFrom(pixel: number, step: number[], sizes: number[]): number {
  let reached = pixel;
  let stride = 1;
  for (let axis = 0; axis < sizes.length; axis++) {
    const place = (Math.floor(pixel / stride) % sizes[axis]) + step[axis];
    if (place < 0 || place >= sizes[axis]) return -1;
    reached += step[axis] * stride;
    stride *= sizes[axis];
  }
  return reached;
}

interface GivenGrid {
  sizes: number[];
  steps: number[][];
  source: Numbers;
  sink: Numbers;
  edges: Numbers[];
  reverse: Numbers[];
}

function givenGrid(input: unknown): [GivenGrid, Form] {
  const given = givenFields(input, "the input");
  const sizes = [
    givenCount(given.width, "width"),
    givenCount(given.height, "height"),
    givenCount(given.depth ?? 1, "depth"),
  ];
  const steps = givenSteps(given.neighbours ?? (sizes[2] > 1 ? 6 : 4));
  const count = sizes[0] * sizes[1] * sizes[2];
  const source = givenNumbers(given.source, "source", TERM, count);
  const sink = givenNumbers(given.sink, "sink", TERM, count);
  const edges = givenPlanes(given.edges, "edges", steps.length, count);
  const reverse = givenPlanes(given.reverseEdges ?? given.edges, "reverseEdges", steps.length, count);
  return [{ sizes, steps, source, sink, edges, reverse }, { isColumnar: true }];
}

/**
 * Weak duality: for any flow within the edges' weights, every mask costs at least Σ min(source[p], sink[p] +
 * outflow[p]) over the pixels p. The mask must attain that bound.
 */
function check({ sizes, steps, source, sink, edges, reverse }: GivenGrid, claim: Claim): void {
  const count = source.length;
  const tolerance = new Tolerance([source, sink, ...edges, ...reverse], count);
  const mask = claim.list("solution.mask", count);
  const cost = new Terms();
  const outflow = new Array<Exact>(count).fill(0);
  claim.list("certificate.flows", steps.length);
  steps.forEach((step, k) => {
    const flows = new Claim(
      { flows: digitsAt(claim, `certificate.flows.${k}`, `certificate.exactFlows.${k}`) },
      0,
    ).decimals("flows", count);
    for (let pixel = 0; pixel < count; pixel++) {
      const other = stepFrom(pixel, step, sizes);
      const flow = exact(flows[pixel]);
      const [forward, back] = other < 0 ? [0, 0] : [edges[k][pixel] ?? edges[k][0], reverse[k][pixel] ?? reverse[k][0]];
      if (isBelow(exact(sign(flow) < 0 ? back : forward), abs(flow)))
        reject(`flows[${k}][${pixel}] is ${flows[pixel]}, beyond the weight of its edge`);
      if (other < 0) continue;
      if (mask[pixel] !== mask[other]) cost.add(exact(mask[pixel] ? forward : back));
      outflow[pixel] = plus(outflow[pixel], flow);
      outflow[other] = minus(outflow[other], flow);
    }
  });
  // The scale of the answer: the sizes of its terms, and what the pixels pay beyond their cheaper sides.
  let lowerBound: Exact = 0;
  let extra: Exact = 0;
  for (let pixel = 0; pixel < count; pixel++) {
    if (source[pixel] === Infinity && sink[pixel] === Infinity) refuse(`sink[${pixel}]`, "a finite number", Infinity);
    if (mask[pixel] !== 0 && mask[pixel] !== 1) reject(`mask[${pixel}] is neither 0 nor 1`);
    const term = mask[pixel] ? sink[pixel] : source[pixel];
    if (term === Infinity) reject(`pixel ${pixel} is a seed of the other side`);
    cost.add(exact(term));
    extra = plus(extra, minus(exact(term), smaller(exact(source[pixel]), exact(sink[pixel]))));
    lowerBound = plus(lowerBound, smaller(exact(source[pixel]), plus(exact(sink[pixel]), outflow[pixel])));
  }
  const value = claim.number("answer");
  const scale = plus(cost.size, extra);
  tolerance.requireTightBound(claim, scale);
  tolerance.requireAccurate(
    claim,
    abs(minus(value, cost.sum)),
    scale,
    () => `the value is ${written(value)}, but the mask costs ${written(cost.sum)}`,
  );
  tolerance.requireAccurate(
    claim,
    abs(minus(value, lowerBound)),
    scale,
    () => `the value is ${written(value)}, but the flow proves only ${written(lowerBound)}`,
  );
}

export const GRID_CUT_CHECKER: Checker<GridCutTypes, GivenGrid> = { shape: GRID_SHAPE, given: givenGrid, check };
