import type { Shape } from "../../core/definition.js";
import { refuse } from "../../core/errors.js";
import type { SolveOptions } from "../../core/progress.js";
import type { Report } from "../../core/report.js";
import type { GridProblem } from "../../engines/max-flow/grid-cut.js";
import type { Solved } from "../../input/results.js";

export type Neighbours = 4 | 8 | 6 | 26;
export type Step = [x: number, y: number, z: number];

/**
 * The steps from a pixel to half of its neighbours, in the order in which `gridCut` takes its `edges`.
 *
 * @param neighbours 4 or 8 within a layer; 6 or 26 across layers too.
 * @returns The steps along the axes, and then the diagonal ones.
 * @throws {InputError} For any other number.
 * @example
 * gridSteps(8); // [[1, 0, 0], [0, 1, 0], [-1, 1, 0], [1, 1, 0]]
 */
export function gridSteps(neighbours: Neighbours): Step[] {
  if (![4, 8, 6, 26].includes(neighbours)) refuse("neighbours", "4, 8, 6 or 26", neighbours);
  const later = Array.from({ length: 13 }, (_, k): Step => [
    ((k + 14) % 3) - 1,
    (Math.floor((k + 14) / 3) % 3) - 1,
    Math.floor((k + 14) / 9) - 1,
  ]);
  const usable = later.filter(([, , z]) => z === 0 || neighbours === 6 || neighbours === 26);
  const isStraight = (step: Step): boolean => step.filter(Boolean).length === 1;
  return [...usable.filter(isStraight), ...usable.filter((step) => !isStraight(step) && neighbours > 6)];
}

/** One weight for every edge; or, for each of `gridSteps`, one weight or one per pixel. A weight whose edge leaves the grid is not used. */
export type GridEdges = number | readonly (number | ArrayLike<number>)[];

/** The pixel (x, y, z) has the position x + width × (y + height × z). */
export interface GridCutInput {
  width: number;
  height: number;
  depth?: number;
  /** 4 by default, or 6 if the depth is above 1. */
  neighbours?: Neighbours;
  /** What each pixel costs if it is cut off from the source, and so gets 0. `Infinity` makes it a seed. */
  source: ArrayLike<number>;
  /** What each pixel costs if it is cut off from the sink, and so gets 1. */
  sink: ArrayLike<number>;
  /** What it costs when a pixel gets 1 and the one a step on gets 0. */
  edges: GridEdges;
  /** The same when the pixel gets 0 and the next gets 1. By default, `edges`. */
  reverseEdges?: GridEdges;
}

export interface GridCutResult extends Solved {
  /** 1 for each pixel on the source's side. Of several best cuts, this has the fewest. */
  mask: Uint8Array;
  /** The proof: for each of `gridSteps`, the flow from each pixel to the one a step on. It is negative the other way. A pixel's net outflow lies between 0 and its `source` less its `sink`. */
  flows: Float64Array[];
  /** The digits, present only where a double cannot hold some value. */
  exactFlows?: string[][];
}

export interface GridInstance extends GridProblem {
  heaviest: number;
  /** Whether every value so far has been a 32-bit integer, or infinite. */
  isPlain: boolean;
}

export interface GridCutTypes {
  input: GridCutInput;
  options: SolveOptions;
  result: GridCutResult;
  instance: GridInstance;
  report: Report<Pick<GridCutResult, "mask">, Pick<GridCutResult, "flows" | "exactFlows">>;
}

export const GRID_SHAPE: Shape<GridCutTypes> = {
  solution: { mask: "plain" },
  certificate: { flows: "plain", exactFlows: "plain" },
  hasTypedLists: true,
  forms: [["width", "height", "depth", "neighbours", "source", "sink", "edges", "reverseEdges"]],
};
