import type { Shape } from "../../core/definition.js";
import type { SolveOptions } from "../../core/progress.js";
import type { Report } from "../../core/report.js";
import type { GridProblem } from "../../engines/max-flow/grid-cut.js";
import type { Solved } from "../../input/results.js";
import type { Neighbours } from "./steps.js";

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
