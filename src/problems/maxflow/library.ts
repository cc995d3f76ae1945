import { refuse } from "../../core/errors.js";
import { widened, type Int } from "../../core/integers.js";
import { validateSolveOptions } from "../../core/keys.js";
import { type SolveOptions, startMonitor } from "../../core/progress.js";
import type { Name } from "../../core/shape.js";
import { isWorthRepairing } from "../../engines/max-flow/choose.js";
import type { Series } from "../../engines/max-flow/max-flow.js";
import { Names, type Widened } from "../../input/names.js";
import { type Solver, instanceFor, resultOf, solveWith } from "../../input/results.js";
import { CAPACITY, numberAt, wholeAt, wholeRange } from "../../input/validate.js";
import type { EarlierFlow } from "./floating.js";
import { toMaxFlowInstance } from "./input.js";
import {
  MAXFLOW_SHAPE,
  type MaxFlowColumns,
  type MaxFlowColumnsResult,
  type MaxFlowInput,
  type MaxFlowInstance,
  type MaxFlowReport,
  type MaxFlowResult,
} from "./shape.js";
import { solve, solveFrom } from "./solve.js";

export const MAXFLOW_SOLVER: Solver<MaxFlowInstance, MaxFlowReport> = {
  shape: MAXFLOW_SHAPE,
  instanceOf: toMaxFlowInstance,
  solve,
};

/**
 * The greatest flow from the sources to the sinks, and a cut of the same capacity that proves it.
 *
 * @param input Nodes count from 0, and each arc has a position in the columns.
 * @param options A time limit, and a callback for progress.
 * @returns The value, a flow per arc and the cut; or, if `status` is "unbounded", a path without limit.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxFlow({ nodeCount: 2, from: [0], to: [1], capacity: [2.5], source: 0, sink: 1 }).value; // 2.5
 */
export function maxFlow(input: MaxFlowColumns, options?: SolveOptions): MaxFlowColumnsResult;
/**
 * The greatest flow from the sources to the sinks, and a cut of the same capacity that proves it.
 *
 * @param input The arcs, between nodes with any strings or numbers as names.
 * @param options A time limit, and a callback for progress.
 * @returns The value, a flow per arc and the cut; or, if `status` is "unbounded", a path without limit.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxFlow({ arcs: [{ from: "s", to: "t", capacity: 2.5 }], source: "s", sink: "t" }).value; // 2.5
 */
export function maxFlow<N extends Name = Name>(
  input: MaxFlowInput<N>,
  options?: SolveOptions,
): MaxFlowResult<Widened<N>>;
export function maxFlow(
  input: MaxFlowInput | MaxFlowColumns,
  options?: SolveOptions,
): MaxFlowResult | MaxFlowColumnsResult {
  return solveWith(MAXFLOW_SOLVER, input, options);
}

/** A network that keeps its flow between solves. */
export interface MaxFlowNetwork<N, Result> {
  /** Starts from the flow of the last solve, if there was one. */
  solve(options?: SolveOptions): Result;
  /** In an undirected network the reverse capacity follows, unless it is given. */
  setCapacity(arc: number, capacity: number | bigint, reverseCapacity?: number | bigint): void;
  setSourceCapacity(node: N, capacity: number | bigint): void;
  setSinkCapacity(node: N, capacity: number | bigint): void;
}

/**
 * A copy of a network that can be solved again and again as its capacities change.
 *
 * @param input As for `maxFlow`.
 * @returns The network, not yet solved.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const network = maxFlowNetwork({ nodeCount: 2, from: [0], to: [1], capacity: [2.5], source: 0, sink: 1 });
 * network.setCapacity(0, 4);
 * network.solve().value; // 4
 */
export function maxFlowNetwork(input: MaxFlowColumns): MaxFlowNetwork<number, MaxFlowColumnsResult>;
/**
 * A copy of a network that can be solved again and again as its capacities change.
 *
 * @param input As for `maxFlow`.
 * @returns The network, not yet solved.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const network = maxFlowNetwork({ arcs: [{ from: "s", to: "t", capacity: 2.5 }], source: "s", sink: "t" });
 * network.setCapacity(0, 4);
 * network.solve().value; // 4
 */
export function maxFlowNetwork<N extends Name = Name>(
  input: MaxFlowInput<N>,
): MaxFlowNetwork<Widened<N>, MaxFlowResult<Widened<N>>>;
export function maxFlowNetwork(
  input: MaxFlowInput | MaxFlowColumns,
): MaxFlowNetwork<Name, MaxFlowResult | MaxFlowColumnsResult> {
  const [given, form] = instanceFor(MAXFLOW_SOLVER, input);
  const names = form.nodes && new Names(form.nodes);
  const { undirected } = input;
  const instance = { ...given, from: given.from.slice(), to: given.to.slice() };
  for (const field of ["capacity", "reverse", "supply", "demand", "nodeCapacity"] as const) {
    const values = given[field];
    if (values) instance[field] = (values as Int[]).slice();
  }
  let last: EarlierFlow | undefined;
  let changeCount = 0;
  const series: Series = {};
  const put = (field: "capacity" | "reverse" | "supply" | "demand", at: number, value: Int): void => {
    if (field === "reverse" && !instance.reverse && instance.nodeCapacity) last = undefined;
    const values = instance[field] ?? new Float64Array(field === "reverse" ? instance.from.length : instance.nodeCount);
    const column = widened(values, value);
    changeCount += Number(column[at] !== value);
    column[at] = value;
    instance[field] = column;
  };
  const nodeAt = (node: Name): number =>
    names
      ? (names.find(node) ?? refuse("node", "a node of the network", node))
      : wholeAt(node, "node", wholeRange(0, instance.nodeCount - 1));
  return {
    solve(options) {
      validateSolveOptions(options);
      const start = isWorthRepairing(changeCount, instance.from.length) ? last : undefined;
      const { resumeFrom, ...report } = solveFrom(start, instance, startMonitor(options), series);
      changeCount = resumeFrom ? 0 : changeCount;
      if (resumeFrom)
        last = { flows: (resumeFrom.flows as number[]).slice(), sourceSide: resumeFrom.sourceSide.slice() };
      return resultOf(MAXFLOW_SHAPE, instance, report, { ...form, nodes: form.nodes?.slice() }) as MaxFlowResult;
    },
    setCapacity(arc, capacity, reverseCapacity = undirected ? capacity : undefined) {
      const at = wholeAt(arc, "arc", wholeRange(0, instance.from.length - 1));
      const forth = numberAt(capacity, "capacity", CAPACITY);
      if (reverseCapacity !== undefined) put("reverse", at, numberAt(reverseCapacity, "reverseCapacity", CAPACITY));
      put("capacity", at, forth);
    },
    setSourceCapacity: (node, capacity) => put("supply", nodeAt(node), numberAt(capacity, "capacity", CAPACITY)),
    setSinkCapacity: (node, capacity) => put("demand", nodeAt(node), numberAt(capacity, "capacity", CAPACITY)),
  };
}
