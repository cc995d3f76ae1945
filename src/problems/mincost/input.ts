import { refuse } from "../../core/errors.js";
import { SINK, SOURCE } from "../../core/graph.js";
import type { Int } from "../../core/integers.js";
import type { Numbers } from "../../core/numbers.js";
import type { Form, Name } from "../../core/shape.js";
import { missesByFloat32Rounding } from "../../input/floating.js";
import { Names, nameArcs, rolesOf } from "../../input/names.js";
import { ANY_NUMBER, CAPACITY, FINITE, columnAt, columnFrom, listAt, numberAt } from "../../input/validate.js";
import { graphAt, isColumnar, rolesAt } from "../graph/input.js";
import type { MinCostFlowColumns, MinCostFlowInput, MinCostInstance } from "./shape.js";

function fromColumns(input: MinCostFlowColumns): MinCostInstance {
  const graph = graphAt(input);
  const count = graph.from.length;
  return {
    ...graph,
    cost: columnAt(input.cost, "cost", FINITE, count),
    capacity: input.capacity
      ? columnAt(input.capacity, "capacity", ANY_NUMBER, count)
      : new Float64Array(count).fill(Infinity),
    lower: input.lower && columnAt(input.lower, "lower", FINITE, count),
    supply: input.supplies
      ? columnAt(input.supplies, "supplies", FINITE, graph.nodeCount)
      : new Int32Array(graph.nodeCount),
    role: rolesAt(input),
    nodeCapacity: input.nodeCapacities && columnAt(input.nodeCapacities, "nodeCapacities", CAPACITY, graph.nodeCount),
  };
}

function fromNamed<N extends Name>(input: MinCostFlowInput<N>, names: Names<N>): MinCostInstance {
  const { arcs } = input;
  const { from, to } = nameArcs(arcs, names);
  const column = (field: "cost" | "capacity" | "lower", absent?: number): Numbers =>
    columnFrom(
      arcs.length,
      (arc) => (field in arcs[arc] ? arcs[arc][field] : absent),
      (arc) => `arcs[${arc}].${field}`,
      field === "capacity" ? ANY_NUMBER : FINITE,
    );
  const sources = names.addAll(input.source, "source");
  const sinks = names.addAll(input.sink, "sink");
  const supply = names.addValues(input.supplies, "supplies", FINITE, 0);
  const nodeCapacity = names.addValues(input.nodeCapacities, "nodeCapacities", CAPACITY, Infinity);
  const nodeCount = names.list.length;
  const lower = arcs.some((arc) => "lower" in arc) ? column("lower", 0) : undefined;
  return {
    nodeCount,
    from,
    to,
    cost: column("cost"),
    capacity: column("capacity", Infinity),
    lower,
    nodeCapacity: nodeCapacity(),
    supply: supply() ?? new Int32Array(nodeCount),
    role: rolesOf(nodeCount, sources, sinks, (node) => names.list[node]),
  };
}

function keptFlows(keep: Numbers, count: number): Numbers {
  if (listAt(keep, "keep").length !== count)
    refuse(
      "keep",
      `a flow for each of the ${count} arcs as they are now, with 0 for a new arc and none for one that is gone`,
      keep.length,
    );
  return columnAt(keep, "keep", FINITE);
}

/** Refuses an arc whose numbers do not go together, or not with the network's switches. */
export function validateArc(
  { undirected, maximize }: MinCostInstance,
  cost: Int,
  lower: Int,
  capacity: Int,
  pathOf: (field: string) => string = String,
): void {
  if (undirected && (maximize ? cost > 0 : cost < 0))
    refuse(pathOf("cost"), `0 or ${maximize ? "less" : "more"} on a two-way arc`, cost);
  if (undirected && Number(lower) !== 0) refuse(pathOf("lower"), "none on a two-way arc", lower);
  if (capacity < lower) refuse(pathOf("capacity"), `at least the lower bound ${lower}`, capacity);
}

export function toMinCostInstance(
  input: MinCostFlowInput | MinCostFlowColumns,
  { keep, maximize }: { keep?: unknown; maximize?: boolean } = {},
): [MinCostInstance, Form] {
  const names = isColumnar<MinCostFlowColumns>(input) ? undefined : new Names(input.nodes);
  const instance = names ? fromNamed(input as MinCostFlowInput, names) : fromColumns(input as MinCostFlowColumns);
  const form = names ? { nodes: names.list } : { isColumnar: true };
  const { capacity, cost, lower, role, supply } = instance;
  const { surplus, partial, undirected, supplies } = input;
  if (keep !== undefined) instance.keep = keptFlows(keep as Numbers, cost.length);
  const balance =
    input.balance ??
    (!surplus && !partial && missesByFloat32Rounding(supplies instanceof Float32Array ? supplies : supply));
  if (maximize) instance.maximize = true;
  if (surplus && balance) refuse("balance", "none beside surplus", balance);
  if (surplus || partial || undirected || balance) Object.assign(instance, { surplus, partial, undirected, balance });
  const at = (arc: number, field: string): string => (names ? `arcs[${arc}].${field}` : `${field}[${arc}]`);
  for (let arc = 0; arc < capacity.length; arc++) {
    const least = lower ? lower[arc] : 0;
    const needsLook = capacity[arc] < least || undirected;
    if (needsLook) validateArc(instance, cost[arc], least, capacity[arc], (field) => at(arc, field));
  }
  if (input.source === undefined && input.sink === undefined && input.amount === undefined)
    return [Object.assign(instance, { role: undefined }), form];
  if (!role?.includes(SOURCE)) refuse("source", "a node or a list of nodes", input.source);
  if (!role.includes(SINK)) refuse("sink", "a node or a list of nodes", input.sink);
  if (surplus) refuse("surplus", "none beside a source and a sink", surplus);
  if (partial) refuse("partial", "none beside a source and a sink", partial);
  if (input.balance) refuse("balance", "none beside a source and a sink", input.balance);
  if (input.supplies) refuse("supplies", "none beside a source and a sink", input.supplies);
  if (input.amount !== undefined) instance.amount = numberAt(input.amount, "amount", FINITE);
  return [instance, form];
}
