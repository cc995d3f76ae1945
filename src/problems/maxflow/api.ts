import { refuse } from "../../core/errors.js";
import { marked } from "../../core/groups.js";
import type { Int, Ints } from "../../core/integers.js";
import { type SolveOptions, startMonitor } from "../../core/progress.js";
import type { EndlessPath } from "../../engines/max-flow/flow-bounds.js";
import type { Name, Names, Widened } from "../../input/names.js";
import {
  COLUMNAR,
  type ListForm,
  type OneOf,
  type Value,
  byName,
  digitList,
  digitsOf,
  plainList,
  withOptional,
} from "../../input/results.js";
import { CAPACITY, numberAt, wholeAt, wholeRange } from "../../input/validate.js";
import { holdMaxFlowFields } from "./fields.js";
import type { EarlierFlow } from "./floating.js";
import { type MaxFlowColumns, type MaxFlowInput, toMaxFlowInstance } from "./input.js";
import { type MaxFlowFound, type MaxFlowInstance, cutArcsOf, solveMaxFlow } from "./solve.js";

interface Maximum<Nodes, Arcs, Amounts> extends Value {
  status: "optimal";
  /** One per arc; negative against the arc's direction. */
  flows: Amounts;
  /** The nodes that the source still reaches. */
  sourceSide: Nodes;
  /** The full arcs of the minimum cut, by position. */
  cutArcs: Arcs;
  /** The full nodes of the minimum cut. */
  cutNodes: Nodes;
  /** Per node, how much of its `sourceCapacities` or `sinkCapacities` it uses. */
  sourceFlows?: Amounts;
  sinkFlows?: Amounts;
  /** The digits, present only where a double cannot hold some value. */
  exactFlows?: string[];
  exactSourceFlows?: string[];
  exactSinkFlows?: string[];
}

interface Endless {
  status: "unbounded";
  /** Arcs of infinite capacity from a source to a sink. */
  path: number[];
}

/** `nodes` gives the order of the per-node lists. */
export type MaxFlowResult<N extends Name = Name> = OneOf<(Maximum<N[], number[], number[]> & { nodes: N[] }) | Endless>;
/** `sourceMask` has a 1 for each node of `sourceSide`. */
export type MaxFlowColumnsResult = OneOf<
  (Maximum<Int32Array, Int32Array, Float64Array> & { sourceMask: Uint8Array }) | Endless
>;

function maximum<Nodes, Arcs, Amounts>(
  { supply, demand }: MaxFlowInstance,
  { value, flows, supplied, delivered, sourceSide, cutNodes, errorBound }: MaxFlowFound,
  cutArcs: Arcs,
  { nodes, amounts }: ListForm<Nodes, Amounts>,
): Maximum<Nodes, Arcs, Amounts> {
  return withOptional<Maximum<Nodes, Arcs, Amounts>>(
    {
      status: "optimal",
      value: Number(value),
      exact: digitsOf(value),
      flows: amounts(flows),
      sourceSide: nodes(marked(sourceSide)),
      cutArcs,
      cutNodes: nodes(cutNodes),
    },
    {
      errorBound,
      exactFlows: digitList(flows),
      sourceFlows: supply && amounts(supplied),
      sinkFlows: demand && amounts(delivered),
      exactSourceFlows: supply && digitList(supplied),
      exactSinkFlows: demand && digitList(delivered),
    },
  );
}

function present(
  instance: MaxFlowInstance,
  names: Names<Name> | undefined,
  found: MaxFlowFound | EndlessPath,
): MaxFlowResult | MaxFlowColumnsResult {
  if (Array.isArray(found)) return { status: "unbounded", path: found };
  const cutArcs = cutArcsOf(instance, found.sourceSide, found.cutNodes);
  return names
    ? Object.assign(maximum(instance, found, plainList(cutArcs), byName(names)), { nodes: names.list.slice() })
    : Object.assign(maximum(instance, found, cutArcs, COLUMNAR), { sourceMask: found.sourceSide });
}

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
  holdMaxFlowFields(input, options);
  const monitor = startMonitor(options);
  const [instance, names] = toMaxFlowInstance(input);
  return present(instance, names, solveMaxFlow(instance, monitor));
}

/** The same values, in an array that can hold one more. */
function widened(values: Ints, value: Int): Int[] {
  if (typeof value === "bigint") return Array.isArray(values) ? (values as Int[]) : Array.from(values);
  const fitting: Ints = values instanceof Int32Array && (value | 0) !== value ? new Float64Array(values) : values;
  return fitting as Int[];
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
  holdMaxFlowFields(input);
  const [given, names] = toMaxFlowInstance(input);
  const { undirected } = input;
  const instance = { ...given, from: given.from.slice(), to: given.to.slice() };
  for (const field of ["capacity", "reverse", "supply", "demand", "nodeCapacity"] as const) {
    const values = given[field];
    if (values) instance[field] = (values as Int[]).slice();
  }
  let last: EarlierFlow | undefined;
  const put = (field: "capacity" | "reverse" | "supply" | "demand", at: number, value: Int): void => {
    if (field === "reverse" && !instance.reverse && instance.nodeCapacity) last = undefined;
    const values = instance[field] ?? new Float64Array(field === "reverse" ? instance.from.length : instance.nodeCount);
    const column = widened(values, value);
    column[at] = value;
    instance[field] = column;
  };
  const nodeAt = (node: Name): number =>
    names
      ? (names.find(node) ?? refuse("node", "a node of the network", node))
      : wholeAt(node, "node", wholeRange(0, instance.nodeCount - 1));
  return {
    solve(options) {
      const found = solveMaxFlow(instance, startMonitor(options), last);
      if (!Array.isArray(found))
        last = { flows: (found.resumeFrom.flows as number[]).slice(), sourceSide: found.resumeFrom.sourceSide.slice() };
      return present(instance, names, found);
    },
    setCapacity(arc, capacity, reverseCapacity = undirected ? capacity : undefined) {
      const [at, forth] = [
        wholeAt(arc, "arc", wholeRange(0, instance.from.length - 1)),
        numberAt(capacity, "capacity", CAPACITY),
      ];
      if (reverseCapacity !== undefined) put("reverse", at, numberAt(reverseCapacity, "reverseCapacity", CAPACITY));
      put("capacity", at, forth);
    },
    setSourceCapacity: (node, capacity) => put("supply", nodeAt(node), numberAt(capacity, "capacity", CAPACITY)),
    setSinkCapacity: (node, capacity) => put("demand", nodeAt(node), numberAt(capacity, "capacity", CAPACITY)),
  };
}
