import { refuse } from "../../core/errors.js";
import { marked } from "../../core/groups.js";
import type { Int } from "../../core/integers.js";
import type { Decimals } from "../../core/numbers.js";
import { type SolveOptions, startMonitor } from "../../core/progress.js";
import type { EndlessPath } from "../../engines/max-flow/flow-bounds.js";
import type { Name, Names, Widened } from "../../input/names.js";
import { type OneOf, type Value, plainList, putColumn, putValue } from "../../input/results.js";
import { CAPACITY, numberAt, wholeAt, wholeRange } from "../../input/validate.js";
import { holdMaxFlowFields } from "./fields.js";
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

function present(instance: MaxFlowInstance, names: Names<Name> | undefined, found: MaxFlowFound | EndlessPath): object {
  if (Array.isArray(found)) return { status: "unbounded", path: found };
  const { sourceSide, cutNodes } = found;
  const result = { status: "optimal" };
  putValue(result, found.value, found.errorBound);
  putColumn(result, "flows", found.flows, !names);
  if (instance.supply) putColumn(result, "sourceFlows", found.supplied, !names);
  if (instance.demand) putColumn(result, "sinkFlows", found.delivered, !names);
  const cutArcs = cutArcsOf(instance, sourceSide, cutNodes);
  if (!names)
    return Object.assign(result, { sourceSide: marked(sourceSide), sourceMask: sourceSide, cutArcs, cutNodes });
  return Object.assign(result, {
    sourceSide: names.list.filter((_, node) => sourceSide[node]),
    cutArcs: plainList(cutArcs),
    cutNodes: names.of(cutNodes),
    nodes: names.list.slice(),
  });
}

/**
 * The greatest flow from the sources to the sinks, and a cut of the same capacity that proves it.
 * Push-relabel (Goldberg and Tarjan 1988), or search trees (Boykov and Kolmogorov 2004) on networks like images.
 *
 * @example
 * const { value, flows, sourceSide } = maxFlow({ arcs: [{ from: "plant", to: "depot", capacity: 2.5 }], source: "plant", sink: "depot" });
 */
export function maxFlow(input: MaxFlowColumns, options?: SolveOptions): MaxFlowColumnsResult;
export function maxFlow<N extends Name = Name>(
  input: MaxFlowInput<N>,
  options?: SolveOptions,
): MaxFlowResult<Widened<N>>;
export function maxFlow(input: MaxFlowInput | MaxFlowColumns, options?: SolveOptions): object {
  holdMaxFlowFields(input, options);
  const monitor = startMonitor(options);
  const [instance, names] = toMaxFlowInstance(input);
  return present(instance, names, solveMaxFlow(instance, monitor));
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

/** A copy of the network that can be solved again and again as its capacities change. */
export function maxFlowNetwork(input: MaxFlowColumns): MaxFlowNetwork<number, MaxFlowColumnsResult>;
export function maxFlowNetwork<N extends Name = Name>(
  input: MaxFlowInput<N>,
): MaxFlowNetwork<Widened<N>, MaxFlowResult<Widened<N>>>;
export function maxFlowNetwork(input: MaxFlowInput | MaxFlowColumns): MaxFlowNetwork<Name, object> {
  holdMaxFlowFields(input);
  const [given, names] = toMaxFlowInstance(input);
  const { undirected } = input;
  const instance = { ...given, from: given.from.slice(), to: given.to.slice() };
  for (const field of ["capacity", "reverse", "supply", "demand", "nodeCapacity"] as const) {
    const values = given[field];
    if (values)
      instance[field] = Array.isArray(values) ? (values as Int[]).slice() : new Float64Array(values as Float64Array);
  }
  let last: Decimals | undefined;
  const put = (field: "capacity" | "reverse" | "supply" | "demand", at: number, value: Int): void => {
    if (field === "reverse" && !instance.reverse && instance.nodeCapacity) last = undefined;
    const values = instance[field] ?? new Float64Array(field === "reverse" ? instance.from.length : instance.nodeCount);
    ((instance[field] = typeof value === "bigint" && !Array.isArray(values) ? Array.from(values) : values) as Int[])[
      at
    ] = value;
  };
  const nodeAt = (node: Name): number =>
    names
      ? (names.find(node) ?? refuse("node", "a node of the network", node))
      : wholeAt(node, "node", wholeRange(0, instance.nodeCount - 1));
  return {
    solve(options) {
      const found = solveMaxFlow(instance, startMonitor(options), last);
      if (!Array.isArray(found)) last = (found.resumeFrom as number[]).slice();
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
