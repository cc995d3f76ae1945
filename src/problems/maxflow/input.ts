import { refuse } from "../../core/errors.js";
import type { Form, Name } from "../../core/shape.js";
import { Names, nameArcs, rolesOf } from "../../input/names.js";
import { CAPACITY, columnAt, columnFrom, objectAt } from "../../input/validate.js";
import { graphAt, isColumnar, rolesAt } from "../graph/input.js";
import type { MaxFlowColumns, MaxFlowInput, MaxFlowInstance } from "./shape.js";

function fromColumns(input: MaxFlowColumns): MaxFlowInstance {
  const graph = graphAt(input);
  const capacity = columnAt(input.capacity, "capacity", CAPACITY, graph.from.length);
  let reverse = input.undirected ? capacity : undefined;
  if (input.reverseCapacity) reverse = columnAt(input.reverseCapacity, "reverseCapacity", CAPACITY, graph.from.length);
  const nodeCapacity =
    input.nodeCapacities && columnAt(input.nodeCapacities, "nodeCapacities", CAPACITY, graph.nodeCount);
  const supply =
    input.sourceCapacities && columnAt(input.sourceCapacities, "sourceCapacities", CAPACITY, graph.nodeCount);
  const demand = input.sinkCapacities && columnAt(input.sinkCapacities, "sinkCapacities", CAPACITY, graph.nodeCount);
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
  let reverse = undirected ? capacity : undefined;
  if (arcs.some((arc) => arc.reverseCapacity !== undefined))
    reverse = columnFrom(arcs.length, reverseOf, (arc) => `arcs[${arc}].reverseCapacity`, CAPACITY);
  const sources = names.addAll(input.source, "source");
  const sinks = names.addAll(input.sink, "sink");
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

export function toMaxFlowInstance(input: MaxFlowInput | MaxFlowColumns): [MaxFlowInstance, Form] {
  if (objectAt(input, "the input").source === undefined && !input.sourceCapacities)
    refuse("source", "a node or a list of nodes", undefined);
  if (input.sink === undefined && !input.sinkCapacities) refuse("sink", "a node or a list of nodes", undefined);
  if (isColumnar<MaxFlowColumns>(input)) return [fromColumns(input), { isColumnar: true }];
  const names = new Names(input.nodes);
  return [fromNamed(input, names), { nodes: names.list }];
}
