import type { Call, Returned, Shape, Solver } from "../../../core/definition.js";
import type { Decimals } from "../../../core/numbers.js";
import type { ProgressMonitor, SolveOptions } from "../../../core/progress.js";
import { type Report, type Rows, positions } from "../../../core/report.js";
import type { Name } from "../../../core/shape.js";
import { leastMeanCycle } from "../../../engines/mean-cycle/mean-cycle.js";
import { toDecimals } from "../../../input/decimals.js";
import { solveWeighted } from "../../../input/floating.js";
import type { Widened } from "../../../input/names.js";
import { type OneOf, type Solved, solverOf } from "../../../input/results.js";
import { FINITE } from "../../../input/validate.js";
import { type Check, checkerOf } from "../../../verify/result.js";
import type { Weighted } from "../shared/check.js";
import { meanOf, weightedAt } from "../shared/graph.js";
import { type GraphInput, type NodeOrder, nodeOrder, weightedShape } from "../shared/shape.js";
import { check, given } from "./check.js";

interface Cycle<N> {
  /** The positions of the edges, in order. */
  cycle: number[];
  /** The nodes on the way, with the first again at the end. */
  route: N[];
}

/** `value` is the cycle's weight per edge, and `exact` is that as a fraction, such as "7/3". */
interface Lightest<N> extends Solved, Cycle<N> {
  /** The proof, one per node: every edge has weight + (p[from] − p[to]) / cycle.length ≥ `value`. */
  potentials: number[];
  exactPotentials?: string[];
}

/** The cycle is empty. */
interface Acyclic<N> extends Cycle<N> {
  status: "infeasible";
  /** All the nodes, in an order in which every edge leads forwards. */
  order: N[];
}

export type MeanCycleResult<N extends Name = number> = OneOf<Lightest<N> | Acyclic<N>> & NodeOrder<N>;

export interface MinMeanCycleTypes {
  input: GraphInput;
  options: SolveOptions;
  result: MeanCycleResult<Name>;
  instance: Weighted;
  report: Report<Record<"cycle" | "route", Rows>, { potentials?: Decimals; order?: Rows }>;
  call<N extends Name = number>(
    input: GraphInput<N>,
    options?: this["options"],
  ): Returned<this, MeanCycleResult<Widened<N>>>;
}

const shape: Shape<MinMeanCycleTypes> = /* @__PURE__ */ weightedShape([], {
  isFraction: true,
  solution: { cycle: "positions", route: "nodes" },
  certificate: { potentials: "amounts", order: "nodes" },
  implied: nodeOrder,
});

function solve(graph: Weighted, monitor: ProgressMonitor): MinMeanCycleTypes["report"] {
  const solved = solveWeighted({
    weights: graph.weight,
    isMean: true,
    solve: (units) => leastMeanCycle(graph, units, monitor),
    chosen: ({ cycle = [] }) => cycle,
  });
  const { found } = solved;
  const { cycle = [] } = found;
  const solution = {
    cycle: positions(cycle),
    route: positions([...cycle, ...cycle.slice(0, 1)].map((edge) => graph.from[edge])),
  };
  if (!found.cycle) return { answer: "INFEASIBLE", solution, certificate: { order: positions(found.order) } };
  return {
    ...meanOf(solved, cycle.length),
    solution,
    certificate: { potentials: toDecimals(found.potentials, solved.places) },
  };
}

export const MIN_MEAN_CYCLE_SOLVER: Solver<MinMeanCycleTypes> = {
  shape,
  instanceOf: (input) => weightedAt(input, FINITE),
  solve,
};

/**
 * The directed cycle with the least mean weight per edge. Its mean is negative exactly when the graph has a negative cycle.
 *
 * @param input The directed edges, whose weights may be negative.
 * @param options A time limit, and a callback for progress.
 * @returns The mean, also as a fraction, the `cycle` and potentials that prove it; or, if `status` is "infeasible", a topological `order`.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * minMeanCycle({ edges: [["a", "b", 1], ["b", "a", 2], ["b", "b", 4]] }).exact; // "3/2"
 */
export const minMeanCycle: Call<MinMeanCycleTypes> = /* @__PURE__ */ solverOf(MIN_MEAN_CYCLE_SOLVER);

/** Confirms a result of `minMeanCycle` and its certificate, without solving. */
export const checkMinMeanCycle: Check<MinMeanCycleTypes> = /* @__PURE__ */ checkerOf<MinMeanCycleTypes>({
  shape,
  given,
  check,
});
