import type { Call, Solver } from "../../core/definition.js";
import { refuse } from "../../core/errors.js";
import { validateCall, validateSolveOptions } from "../../core/keys.js";
import { type SolveOptions, startMonitor } from "../../core/progress.js";
import type { Plane } from "../../engines/max-flow/grid-cut.js";
import { resultOf, solverOf } from "../../input/results.js";
import { isWithin, wholeAt, wholeRange } from "../../input/validate.js";
import { type Check, checkerOf } from "../../verify/result.js";
import { GRID_CUT_CHECKER } from "./check.js";
import { TERM, toGridInstance, validateSeeds } from "./input.js";
import { GRID_SHAPE, type GridCutInput, type GridCutResult, type GridCutTypes } from "./shape.js";
import { GridSolver } from "./solve.js";

const GRID_CUT_SOLVER: Solver<GridCutTypes> = {
  shape: GRID_SHAPE,
  instanceOf: (input: GridCutInput) => [toGridInstance(input), { isColumnar: true }],
  solve(instance, monitor) {
    const solver = new GridSolver(instance);
    const report = solver.solve(monitor);
    solver.close();
    return report;
  },
};

/**
 * The cheapest way to give each pixel of a 2-D or 3-D grid a 0 or a 1, as in image segmentation, with a flow that proves it.
 *
 * @param input Each pixel's two costs, and the cost of parting two neighbours. Any typed arrays will do.
 * @param options A time limit, and a callback for progress.
 * @returns The cost, the mask and the flow.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * gridCut({ width: 3, height: 1, source: [9, 0, 0], sink: [0, 0, 9], edges: 1 }).value; // 1
 */
export const gridCut: Call<GridCutTypes> = /* @__PURE__ */ solverOf(GRID_CUT_SOLVER);

/**
 * Confirms a result of `gridCut` and its flow, without solving.
 *
 * @example
 * const grid = { width: 3, height: 1, source: [9, 0, 0], sink: [0, 0, 9], edges: 1 };
 * checkGridCut(grid, gridCut(grid)).ok; // true
 */
export const checkGridCut: Check<GridCutTypes> = /* @__PURE__ */ checkerOf(GRID_CUT_CHECKER);

/** A grid that keeps its flow and its search trees between solves. */
export interface GridCutNetwork {
  /** Goes on from the last solve, if there was one. */
  solve(options?: SolveOptions): GridCutResult;
  /** Gives a pixel new values of `source` and `sink`. */
  setTerms(pixel: number, source: number, sink: number): void;
}

function copyOf(plane: Plane): Plane {
  return typeof plane === "number" ? plane : (plane as number[]).slice();
}

/**
 * A copy of a grid that can be cut again and again as its pixels' costs change, such as after each stroke of a brush.
 *
 * @param input As for `gridCut`.
 * @returns The grid, not yet cut.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const grid = gridCutNetwork({ width: 3, height: 1, source: [9, 0, 0], sink: [0, 0, 9], edges: 1 });
 * grid.setTerms(1, Infinity, 0);
 * grid.solve().mask[1]; // 1
 */
export function gridCutNetwork(input: GridCutInput): GridCutNetwork {
  validateCall(GRID_SHAPE, input);
  const given = toGridInstance(input);
  const sources = new Float64Array(given.source);
  const sinks = new Float64Array(given.sink);
  const edges = given.edges.map(copyOf);
  const solver = new GridSolver({
    ...given,
    source: sources,
    sink: sinks,
    edges,
    reverse: given.reverse === given.edges ? edges : given.reverse.map(copyOf),
  });
  const pixels = wholeRange(0, sources.length - 1);
  const validateTerm = (name: string, value: number): void => {
    if (typeof value !== "number" || !isWithin(value, TERM)) refuse(name, TERM.words, value);
    if ((value | 0) !== value && value !== Infinity) solver.instance.isPlain = false;
  };
  return {
    solve(options) {
      validateSolveOptions(options);
      return resultOf(GRID_SHAPE, solver.instance, solver.solve(startMonitor(options)), { isColumnar: true });
    },
    setTerms(pixel, source, sink) {
      const at = wholeAt(pixel, "pixel", pixels);
      validateTerm("source", source);
      validateTerm("sink", sink);
      validateSeeds(at, source, sink);
      sources[at] = source;
      sinks[at] = sink;
      solver.update(at);
    },
  };
}
