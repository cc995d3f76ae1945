import { refuse } from "../../core/errors.js";
import { MAX_NODES } from "../../core/limits.js";
import type { Numbers } from "../../core/numbers.js";
import { type Name, Names, type PerNode, nameArcs, rolesOf } from "../../input/names.js";
import { CAPACITY, columnAt, columnFrom, indicesAt, objectAt, wholeAt, wholeRange } from "../../input/validate.js";
import type { MaxFlowInstance } from "./solve.js";

export interface FlowArc<N extends Name = Name> {
  from: N;
  to: N;
  capacity: number | bigint;
  reverseCapacity?: number | bigint;
}

export interface MaxFlowInput<N extends Name = Name> {
  arcs: readonly FlowArc<N>[];
  /** One node or several. It may be left out if there are `sourceCapacities`. */
  source?: N | readonly N[];
  sink?: N | readonly N[];
  /** Lets every arc without a `reverseCapacity` carry its capacity either way. */
  undirected?: boolean;
  /** The most that may pass through a node. */
  nodeCapacities?: PerNode<N>;
  /** How much a node may put in, as if by an arc from the source. */
  sourceCapacities?: PerNode<N>;
  /** How much a node may take out, as if by an arc to the sink. */
  sinkCapacities?: PerNode<N>;
}

export interface GraphColumns {
  nodeCount: number;
  from: ArrayLike<number>;
  to: ArrayLike<number>;
}

export interface MaxFlowColumns extends GraphColumns {
  capacity: Numbers;
  reverseCapacity?: Numbers;
  source?: number | ArrayLike<number>;
  sink?: number | ArrayLike<number>;
  undirected?: boolean;
  nodeCapacities?: Numbers;
  sourceCapacities?: Numbers;
  sinkCapacities?: Numbers;
}

export function graphAt(input: GraphColumns): { nodeCount: number; from: Int32Array; to: Int32Array } {
  const nodeCount = wholeAt(input.nodeCount, "nodeCount", wholeRange(0, MAX_NODES));
  const from = indicesAt(input.from, "from", nodeCount);
  return { nodeCount, from, to: indicesAt(input.to, "to", nodeCount, from.length) };
}

export function rolesAt({
  nodeCount,
  source = [],
  sink = [],
}: Pick<MaxFlowColumns, "nodeCount" | "source" | "sink">): Uint8Array {
  const nodes = (given: number | ArrayLike<number>, field: string): ArrayLike<number> =>
    typeof given === "object"
      ? indicesAt(given, field, nodeCount)
      : [wholeAt(given, field, wholeRange(0, nodeCount - 1))];
  return rolesOf(nodeCount, nodes(source, "source"), nodes(sink, "sink"), (node) => node);
}

function fromColumns(input: MaxFlowColumns): MaxFlowInstance {
  const graph = graphAt(input);
  const capacity = columnAt(input.capacity, "capacity", CAPACITY, graph.from.length);
  const reverse = input.reverseCapacity
    ? columnAt(input.reverseCapacity, "reverseCapacity", CAPACITY, graph.from.length)
    : input.undirected
      ? capacity
      : undefined;
  const [nodeCapacity, supply, demand] = (["nodeCapacities", "sourceCapacities", "sinkCapacities"] as const).map(
    (field) => input[field] && columnAt(input[field], field, CAPACITY, graph.nodeCount),
  );
  return { ...graph, capacity, reverse, role: rolesAt(input), supply, demand, nodeCapacity };
}

function fromNamed<N extends Name>(input: MaxFlowInput<N>, names: Names<N>): MaxFlowInstance {
  const { arcs, undirected } = input;
  const { from, to } = nameArcs(arcs, names);
  const capacity = columnFrom(
    arcs.length,
    (arc) => arcs[arc].capacity,
    (arc) => `arcs[${arc}].capacity`,
    CAPACITY,
  );
  const reverseOf = (arc: number): unknown => arcs[arc].reverseCapacity ?? (undirected ? capacity[arc] : 0);
  const reverse = arcs.some((arc) => arc.reverseCapacity !== undefined)
    ? columnFrom(arcs.length, reverseOf, (arc) => `arcs[${arc}].reverseCapacity`, CAPACITY)
    : undirected
      ? capacity
      : undefined;
  const [sources, sinks] = [names.addAll(input.source, "source"), names.addAll(input.sink, "sink")];
  const nodeCapacity = names.addValues(input.nodeCapacities, "nodeCapacities", CAPACITY, Infinity);
  const supply = names.addValues(input.sourceCapacities, "sourceCapacities", CAPACITY, 0);
  const demand = names.addValues(input.sinkCapacities, "sinkCapacities", CAPACITY, 0);
  const nodeCount = names.list.length;
  return {
    nodeCount,
    from,
    to,
    capacity,
    reverse,
    role: rolesOf(nodeCount, sources, sinks, (node) => names.list[node]),
    supply: supply(),
    demand: demand(),
    nodeCapacity: nodeCapacity(),
  };
}

export function isColumnar<T extends object>(input: object | T): input is T {
  return !("arcs" in objectAt(input, "the input")) && "from" in input;
}

export function toMaxFlowInstance<N extends Name>(
  input: MaxFlowInput<N> | MaxFlowColumns,
): [MaxFlowInstance, Names<N>?] {
  if (objectAt(input, "the input").source === undefined && !input.sourceCapacities)
    refuse("source", "a node or a list of nodes", undefined);
  if (input.sink === undefined && !input.sinkCapacities) refuse("sink", "a node or a list of nodes", undefined);
  if (isColumnar<MaxFlowColumns>(input)) return [fromColumns(input)];
  const names = new Names<N>();
  return [fromNamed(input, names), names];
}
