import { refuse } from "../../core/errors.js";
import { MAX_NODES } from "../../core/limits.js";
import type { Plane } from "../../engines/max-flow/grid-cut.js";
import { FINITE, type Range, WEIGHT, listAt, objectAt, wholeAt, wholeRange } from "../../input/validate.js";
import { type GridCutInput, type GridEdges, type GridInstance, gridSteps } from "./shape.js";

export type { GridInstance };

export const TERM: Range = {
  least: -1.7976931348623157e308,
  most: Infinity,
  words: "a number, or Infinity for a seed",
};
/** An index into the grid's arrays is a 32-bit integer. */
const MOST_HALF_EDGES = 2 ** 30;

/** The bitwise OR of the integers: negative if one of them is, and otherwise from the largest to under twice that. */
function bitsOfAll(values: ArrayLike<number>): number {
  let bits = 0;
  let i = 0;
  for (; i + 4 <= values.length; i += 4) bits |= values[i] | values[i + 1] | values[i + 2] | values[i + 3];
  for (; i < values.length; i++) bits |= values[i];
  return bits;
}

const INTEGER_ARRAYS = [Int32Array, Int16Array, Uint16Array, Uint8Array, Uint8ClampedArray];

/** Validates the values, and returns an upper bound on them that is less than twice the largest. */
function validatedBound(
  instance: GridInstance,
  values: ArrayLike<number>,
  name: string,
  { least, most, words }: Range,
): number {
  const bits = INTEGER_ARRAYS.some((kind) => values instanceof kind) ? bitsOfAll(values) : -1;
  if (bits >= 0) return bits;
  let largest = 0;
  let isPlain = true;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(typeof value === "number" && value >= least && value <= most)) refuse(`${name}[${i}]`, words, value);
    if (value > largest) largest = value;
    if ((value | 0) !== value && value !== Infinity) isPlain = false;
  }
  instance.isPlain &&= isPlain;
  return largest;
}

function planesAt(instance: GridInstance, given: GridEdges, name: string): Plane[] {
  const { steps, source } = instance;
  if (typeof given !== "number" && (ArrayBuffer.isView(given) || given?.length !== steps.length))
    refuse(name, `a number, or a list of ${steps.length} with the weights of each step`, given);
  return steps.map((_, k) => {
    const [plane, path] = typeof given === "number" ? [given, name] : [given[k], `${name}[${k}]`];
    if (typeof plane === "number" && !(plane >= 0 && plane <= FINITE.most)) refuse(path, WEIGHT.words, plane);
    const values = typeof plane === "number" ? [plane] : listAt(plane, path, source.length);
    instance.heaviest = Math.max(instance.heaviest, validatedBound(instance, values, path, WEIGHT));
    return plane;
  });
}

export function validateSeeds(pixel: number, source: number, sink: number): void {
  if (source === Infinity && sink === Infinity)
    refuse(`sink[${pixel}]`, "a finite number, since this pixel is a seed of the source", sink);
}

export function toGridInstance(input: GridCutInput): GridInstance {
  const { width, height, depth = 1, neighbours = depth > 1 ? 6 : 4 } = objectAt(input, "the input");
  const sizes = Object.entries({ width, height, depth }).map(([name, size]) =>
    wholeAt(size, name, wholeRange(0, MAX_NODES)),
  );
  const steps = gridSteps(neighbours);
  const count = sizes[0] * sizes[1] * sizes[2];
  const most = Math.min(MAX_NODES, Math.floor(MOST_HALF_EDGES / neighbours));
  if (count > most) refuse("width × height × depth", `at most ${most} pixels`, count);
  const source = listAt(input.source, "source", count);
  const sink = listAt(input.sink, "sink", count);
  const instance: GridInstance = { sizes, steps, source, sink, edges: [], reverse: [], heaviest: 0, isPlain: true };
  if (
    Math.min(validatedBound(instance, source, "source", TERM), validatedBound(instance, sink, "sink", TERM)) ===
    Infinity
  )
    for (let pixel = 0; pixel < count; pixel++) validateSeeds(pixel, source[pixel], sink[pixel]);
  instance.edges = planesAt(instance, input.edges, "edges");
  instance.reverse =
    input.reverseEdges === undefined ? instance.edges : planesAt(instance, input.reverseEdges, "reverseEdges");
  return instance;
}
