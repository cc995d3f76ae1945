import type { Call, Solver } from "../../core/definition.js";
import { refuse } from "../../core/errors.js";
import { type Int, widened } from "../../core/integers.js";
import { validateSolveOptions } from "../../core/keys.js";
import { type SolveOptions, startMonitor } from "../../core/progress.js";
import type { Name, Tuple } from "../../core/shape.js";
import { isWorthRepairing } from "../../engines/max-flow/choose.js";
import type { Series } from "../../engines/max-flow/max-flow.js";
import { Names, type Widened } from "../../input/names.js";
import { instanceFor, resultOf, solverOf } from "../../input/results.js";
import { CAPACITY, numberAt, wholeAt, wholeRange } from "../../input/validate.js";
import { type Check, type Definition, checkerOf } from "../../verify/result.js";
import { MAX_FLOW_CHECKER } from "./check.js";
import type { EarlierFlow } from "./floating.js";
import { toMaxFlowInstance } from "./input.js";
import {
  type FlowArc,
  MAXFLOW_SHAPE,
  type MaxFlowColumns,
  type MaxFlowColumnsResult,
  type MaxFlowInput,
  type MaxFlowResult,
  type MaxFlowTypes,
} from "./shape.js";
import { solve, solveFrom } from "./solve.js";

export const MAX_FLOW_SOLVER: Solver<MaxFlowTypes> = { shape: MAXFLOW_SHAPE, instanceOf: toMaxFlowInstance, solve };

export const MAX_FLOW: Definition<MaxFlowTypes> = { solver: MAX_FLOW_SOLVER, checker: MAX_FLOW_CHECKER };

/**
 * The greatest flow from the sources to the sinks, and a cut of the same capacity that proves it.
 *
 * @param input The arcs, between nodes with any strings or numbers as names; or columns, in which positions count from 0.
 * @param options A time limit, and a callback for progress.
 * @returns The value, a flow per arc and the cut; or, if `status` is "unbounded", a path without limit.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxFlow({ arcs: [{ from: "s", to: "t", capacity: 2.5 }], source: "s", sink: "t" }).value; // 2.5
 */
export const maxFlow: Call<MaxFlowTypes> = /* @__PURE__ */ solverOf(MAX_FLOW_SOLVER);

/**
 * Confirms a result of `maxFlow` and its certificate, without solving.
 *
 * @example
 * const input = { arcs: [{ from: "s", to: "t", capacity: 2.5 }], source: "s", sink: "t" };
 * checkMaxFlow(input, maxFlow(input)).ok; // true
 */
export const checkMaxFlow: Check<MaxFlowTypes> = /* @__PURE__ */ checkerOf(MAX_FLOW_CHECKER);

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
  input: MaxFlowInput<N, FlowArc<N> | Tuple<N>>,
): MaxFlowNetwork<Widened<N>, MaxFlowResult<Widened<N>>>;
export function maxFlowNetwork(
  input: MaxFlowTypes["input"],
): MaxFlowNetwork<Name, MaxFlowResult | MaxFlowColumnsResult> {
  const [given, form] = instanceFor(MAX_FLOW_SOLVER, input);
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
      return resultOf(MAXFLOW_SHAPE, instance, report, { ...form, nodes: form.nodes?.slice() });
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
