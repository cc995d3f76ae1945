import { refuse } from "../../core/errors.js";
import { type Fields, holdFields } from "../../core/fields.js";
import { MAX_NODES } from "../../core/limits.js";
import type { GridProblem, Plane } from "../../engines/max-flow/grid-cut.js";
import { FINITE, type Range, listAt, objectAt, wholeAt, wholeRange } from "../../input/validate.js";
import { type Neighbours, gridSteps } from "./steps.js";

/** One weight for every edge; or, for each of `gridSteps`, one weight or one per pixel. A weight whose edge leaves the grid is not used. */
export type GridEdges = number | readonly (number | ArrayLike<number>)[];

/** The pixel (x, y, z) has the position x + width × (y + height × z). */
export interface GridCutInput {
  width: number;
  height: number;
  depth?: number;
  /** 4 by default, or 6 if the depth is above 1. */
  neighbours?: Neighbours;
  /** What each pixel costs if it is parted from the source, and so gets 0. `Infinity` makes it a seed. */
  source: ArrayLike<number>;
  /** What each pixel costs if it is parted from the sink, and so gets 1. */
  sink: ArrayLike<number>;
  /** What it costs when a pixel gets 1 and the one a step on gets 0. */
  edges: GridEdges;
  /** The same when the pixel gets 0 and the next gets 1. By default, `edges`. */
  reverseEdges?: GridEdges;
}

export interface GridInstance extends GridProblem {
  heaviest: number;
  /** Whether every value so far has been a 32-bit integer, or infinite. */
  isPlain: boolean;
}

const FIELDS: Fields = {
  own: {
    width: [],
    height: [],
    depth: [],
    source: [],
    sink: [],
    edges: [],
    neighbours: ["neighbors", "connectivity"],
    reverseEdges: ["reverse", "backEdges"],
  },
};
export const TERM: Range = {
  least: -1.7976931348623157e308,
  most: Infinity,
  words: "a number, or Infinity for a seed",
};
const WEIGHT: Range = { least: 0, most: 1.7976931348623157e308, words: "a finite number of 0 or more" };
/** An index into the grid's arrays is a 32-bit integer. */
const MOST_HALF_EDGES = 2 ** 30;

/** Returns the largest value. */
function survey(
  instance: GridInstance,
  values: ArrayLike<number>,
  name: string,
  { least, most, words }: Range,
): number {
  let [largest, isPlain] = [0, true];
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
    instance.heaviest = Math.max(instance.heaviest, survey(instance, values, path, WEIGHT));
    return plane;
  });
}

export function holdSeeds(pixel: number, source: number, sink: number): void {
  if (source === Infinity && sink === Infinity)
    refuse(`sink[${pixel}]`, "a finite number, since this pixel is a seed of the source", sink);
}

export function toGridInstance(input: GridCutInput): GridInstance {
  holdFields(objectAt(input, "the input"), "", FIELDS);
  const { width, height, depth = 1, neighbours = depth > 1 ? 6 : 4 } = input;
  const sizes = Object.entries({ width, height, depth }).map(([name, size]) =>
    wholeAt(size, name, wholeRange(0, MAX_NODES)),
  );
  const [steps, count] = [gridSteps(neighbours), sizes[0] * sizes[1] * sizes[2]];
  const most = Math.min(MAX_NODES, Math.floor(MOST_HALF_EDGES / neighbours));
  if (count > most) refuse("width × height × depth", `at most ${most} pixels`, count);
  const [source, sink] = [listAt(input.source, "source", count), listAt(input.sink, "sink", count)];
  const instance: GridInstance = { sizes, steps, source, sink, edges: [], reverse: [], heaviest: 0, isPlain: true };
  if (Math.min(survey(instance, source, "source", TERM), survey(instance, sink, "sink", TERM)) === Infinity)
    for (let pixel = 0; pixel < count; pixel++) holdSeeds(pixel, source[pixel], sink[pixel]);
  instance.edges = planesAt(instance, input.edges, "edges");
  instance.reverse =
    input.reverseEdges === undefined ? instance.edges : planesAt(instance, input.reverseEdges, "reverseEdges");
  return instance;
}
