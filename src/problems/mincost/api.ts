import { refuse } from "../../core/errors.js";
import { SINK, SOURCE } from "../../core/graph.js";
import type { Numbers } from "../../core/numbers.js";
import { type SolveOptions, startMonitor } from "../../core/progress.js";
import { type Name, Names, type PerNode, type Widened, nameArcs, rolesOf } from "../../input/names.js";
import {
  COLUMNAR,
  type ListForm,
  type OneOf,
  type Value,
  byName,
  digitList,
  digitsOf,
  withOptional,
} from "../../input/results.js";
import { ANY_NUMBER, FINITE, columnAt, columnFrom, numberAt } from "../../input/validate.js";
import { type GraphColumns, graphAt, isColumnar, rolesAt } from "../maxflow/input.js";
import { holdMinCostFields } from "./fields.js";
import { solveMinCost } from "./solve.js";
import type { MinCostFound, MinCostInstance } from "./types.js";

export interface MinCostFlowInput<N extends Name = Name> {
  /** `capacity` is infinite and `lower` is 0 unless given. */
  arcs: readonly { from: N; to: N; cost: number | bigint; capacity?: number | bigint; lower?: number | bigint }[];
  /** What each node must send; negative for what it must receive. */
  supplies?: PerNode<N>;
  /** In place of supplies: the cheapest maximum flow from here to `sink`, or the cheapest flow of `amount`. */
  source?: N | readonly N[];
  sink?: N | readonly N[];
  amount?: number | bigint;
}

export interface MinCostFlowColumns extends GraphColumns {
  cost: Numbers;
  capacity?: Numbers;
  lower?: Numbers;
  supplies?: Numbers;
  source?: number | ArrayLike<number>;
  sink?: number | ArrayLike<number>;
  amount?: number | bigint;
}

interface Feasible<Nodes, Amounts> {
  flows: Amounts;
  /** With a source and a sink: how much flows between them. */
  amount?: number;
  /** For a maximum flow: arcs that leave these nodes are full, and arcs that enter them are at their lower bound. */
  sourceSide?: Nodes;
  errorBound?: number;
  /** The digits, present only where a double cannot hold some value. */
  exactFlows?: string[];
  exactAmount?: string;
}

interface Cheapest<Nodes, Amounts> extends Feasible<Nodes, Amounts>, Value {
  status: "optimal";
  /** cost + p[from] − p[to] is ≥ 0 where a flow is below capacity, and ≤ 0 where it is above its lower bound. */
  potentials: Amounts;
  exactPotentials?: string[];
}

interface Infeasible<Nodes> {
  status: "infeasible";
  /** Nodes whose net supply lies outside the range that the arcs across their border can carry. */
  group: Nodes;
}

interface Unbounded<Nodes, Amounts> extends Feasible<Nodes, Amounts> {
  status: "unbounded";
  /** Arcs of infinite capacity and negative total cost; or else a `path` of infinite capacity from source to sink. */
  cycle?: number[];
  path?: number[];
}

type Outcome<Nodes, Amounts> = OneOf<Cheapest<Nodes, Amounts> | Infeasible<Nodes> | Unbounded<Nodes, Amounts>>;

/** `nodes` gives the order of `potentials`. */
export type MinCostFlowResult<N extends Name = Name> = Outcome<N[], number[]> & { nodes: N[] };
export type MinCostFlowColumnsResult = Outcome<Int32Array, Float64Array>;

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
  const [sources, sinks] = [names.addAll(input.source, "source"), names.addAll(input.sink, "sink")];
  const supply = names.addValues(input.supplies, "supplies", FINITE, 0)();
  const nodeCount = names.list.length;
  const lower = arcs.some((arc) => "lower" in arc) ? column("lower", 0) : undefined;
  return {
    nodeCount,
    from,
    to,
    cost: column("cost"),
    capacity: column("capacity", Infinity),
    lower,
    supply: supply ?? new Int32Array(nodeCount),
    role: rolesOf(nodeCount, sources, sinks, (node) => names.list[node]),
  };
}

export function toMinCostInstance<N extends Name>(
  input: MinCostFlowInput<N> | MinCostFlowColumns,
): [MinCostInstance, Names<N>?] {
  const names = isColumnar(input) ? undefined : new Names<N>();
  const instance = names ? fromNamed(input as MinCostFlowInput<N>, names) : fromColumns(input as MinCostFlowColumns);
  const { capacity, lower, role } = instance;
  for (let arc = 0; arc < capacity.length; arc++) {
    const least = lower ? lower[arc] : 0;
    if (capacity[arc] < least)
      refuse(names ? `arcs[${arc}].capacity` : `capacity[${arc}]`, `at least the lower bound ${least}`, capacity[arc]);
  }
  if (input.source === undefined && input.sink === undefined && input.amount === undefined)
    return [Object.assign(instance, { role: undefined }), names];
  if (!role?.includes(SOURCE)) refuse("source", "a node or a list of nodes", input.source);
  if (!role.includes(SINK)) refuse("sink", "a node or a list of nodes", input.sink);
  if (input.supplies) refuse("supplies", "none beside a source and a sink", input.supplies);
  if (input.amount !== undefined) instance.amount = numberAt(input.amount, "amount", FINITE);
  return [instance, names];
}

function outcome<Nodes, Amounts>(
  found: MinCostFound,
  { nodes, amounts }: ListForm<Nodes, Amounts>,
): Outcome<Nodes, Amounts> {
  const { value, flows = [], potentials = [], amount, sourceSide, cycle, path, errorBound } = found;
  if (found.nodes) return { status: "infeasible", group: nodes(found.nodes) };
  const feasible = withOptional<Feasible<Nodes, Amounts>>(
    { flows: amounts(flows) },
    {
      errorBound,
      exactFlows: digitList(flows),
      amount: amount === undefined ? undefined : Number(amount),
      exactAmount: typeof amount === "string" ? amount : undefined,
      sourceSide: sourceSide && nodes(sourceSide),
    },
  );
  if (value === undefined)
    return withOptional<Unbounded<Nodes, Amounts>>({ status: "unbounded", ...feasible }, { cycle, path });
  return withOptional<Cheapest<Nodes, Amounts>>(
    { status: "optimal", value: Number(value), exact: digitsOf(value), potentials: amounts(potentials), ...feasible },
    { exactPotentials: digitList(potentials) },
  );
}

/**
 * The cheapest flow that meets every supply, with potentials that prove it.
 *
 * @param input Nodes count from 0, and each arc has a position in the columns.
 * @param options A time limit, and a callback for progress.
 * @returns The cost, a flow per arc and the potentials; or, by `status`, the reason why there is no cheapest flow.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * minCostFlow({ nodeCount: 2, from: [0], to: [1], cost: [2], supplies: [3, -3] }).value; // 6
 */
export function minCostFlow(input: MinCostFlowColumns, options?: SolveOptions): MinCostFlowColumnsResult;
/**
 * The cheapest flow that meets every supply, with potentials that prove it.
 *
 * @param input The arcs, between nodes with any strings or numbers as names.
 * @param options A time limit, and a callback for progress.
 * @returns The cost, a flow per arc and the potentials; or, by `status`, the reason why there is no cheapest flow.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * minCostFlow({ arcs: [{ from: "mill", to: "shop", cost: 2 }], supplies: { mill: 3, shop: -3 } }).value; // 6
 */
export function minCostFlow<N extends Name = Name>(
  input: MinCostFlowInput<N>,
  options?: SolveOptions,
): MinCostFlowResult<Widened<N>>;
export function minCostFlow(
  input: MinCostFlowInput | MinCostFlowColumns,
  options?: SolveOptions,
): MinCostFlowResult | MinCostFlowColumnsResult {
  holdMinCostFields(input, options);
  const monitor = startMonitor(options);
  const [instance, names] = toMinCostInstance(input);
  const found = solveMinCost(instance, monitor);
  return names ? Object.assign(outcome(found, byName(names)), { nodes: names.list }) : outcome(found, COLUMNAR);
}
