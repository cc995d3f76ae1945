import { refuse } from "../../core/errors.js";
import { SINK, SOURCE } from "../../core/graph.js";
import type { Numbers } from "../../core/numbers.js";
import { type SolveOptions, startMonitor } from "../../core/progress.js";
import { type Name, Names, type PerNode, type Widened, nameArcs, rolesOf } from "../../input/names.js";
import {
  COLUMNAR,
  type ListForm,
  type OneOf,
  type Unless,
  type Value,
  byName,
  digitList,
  digitsOf,
  withOptional,
} from "../../input/results.js";
import { ANY_NUMBER, CAPACITY, FINITE, columnAt, columnFrom, numberAt } from "../../input/validate.js";
import { type GraphColumns, graphAt, isColumnar, rolesAt } from "../maxflow/input.js";
import { missesByFloat32Rounding } from "./balance.js";
import { holdMinCostFields } from "./fields.js";
import { solveMinCost } from "./solve.js";
import type { MinCostFound, MinCostInstance } from "./types.js";

/** `capacity` is infinite and `lower` is 0 unless given. */
export interface CostArc<N extends Name = Name> {
  from: N;
  to: N;
  cost: number | bigint;
  capacity?: number | bigint;
  lower?: number | bigint;
}

interface Variants {
  /** A supply is the most that a node may send, so stock may be left over. Demands are still met exactly. */
  surplus?: boolean;
  /** Scales the larger of supply and demand down to the other. A Float32Array that misses only by rounding gets this unasked. */
  balance?: boolean;
  /** Lets every arc carry flow either way. No cost may be negative, and no arc have a lower bound. */
  undirected?: boolean;
}

export interface MinCostFlowInput<N extends Name = Name> extends Variants {
  arcs: readonly CostArc<N>[];
  /** The most that may pass through a node, its own supply or demand included. */
  nodeCapacities?: PerNode<N>;
  /** What each node must send; negative for what it must receive. */
  supplies?: PerNode<N>;
  /** In place of supplies: the cheapest maximum flow from here to `sink`, or the cheapest flow of `amount`. */
  source?: N | readonly N[];
  sink?: N | readonly N[];
  amount?: number | bigint;
}

export interface MinCostFlowColumns extends GraphColumns, Variants {
  nodeCapacities?: Numbers;
  cost: Numbers;
  capacity?: Numbers;
  lower?: Numbers;
  supplies?: Numbers;
  source?: number | ArrayLike<number>;
  sink?: number | ArrayLike<number>;
  amount?: number | bigint;
}

type Consistent<Given> = Unless<
  Given,
  { supplies: object; source: Name | object } | { supplies: object; sink: Name | object },
  "give supplies, or a source and a sink, but not both"
> &
  Unless<Given, { surplus: true; balance: true }, "give surplus or balance, but not both">;

interface Common<Nodes, Amounts> {
  /** If they were balanced: the supplies that the result is for. */
  supplies?: Amounts;
  exactSupplies?: string[];
  /** With node capacities, a node has an entry and an exit. `group` and `sourceSide` hold entries, and this their set's exits. */
  exits?: Nodes;
}

interface Feasible<Nodes, Amounts> extends Common<Nodes, Amounts> {
  /** One per arc; negative against the direction of a two-way arc. */
  flows: Amounts;
  /** With `surplus`: what each node uses of its supply. */
  sent?: Amounts;
  exactSent?: string[];
  /** With node capacities: what passes through each node. */
  through?: Amounts;
  exactThrough?: string[];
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
  /** With node capacities: the potentials that count where arcs leave a node. */
  exitPotentials?: Amounts;
  exactExitPotentials?: string[];
}

interface Infeasible<Nodes, Amounts> extends Common<Nodes, Amounts> {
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

type Outcome<Nodes, Amounts> = OneOf<Cheapest<Nodes, Amounts> | Infeasible<Nodes, Amounts> | Unbounded<Nodes, Amounts>>;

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
  const [sources, sinks] = [names.addAll(input.source, "source"), names.addAll(input.sink, "sink")];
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

export function toMinCostInstance<N extends Name>(
  input: MinCostFlowInput<N> | MinCostFlowColumns,
): [MinCostInstance, Names<N>?] {
  const names = isColumnar(input) ? undefined : new Names<N>();
  const instance = names ? fromNamed(input as MinCostFlowInput<N>, names) : fromColumns(input as MinCostFlowColumns);
  const { capacity, cost, lower, role, supply } = instance;
  const { surplus, undirected, supplies } = input;
  const balance = input.balance ?? (!surplus && supplies instanceof Float32Array && missesByFloat32Rounding(supply));
  if (surplus && balance) refuse("balance", "none beside surplus", balance);
  if (surplus || undirected || balance) Object.assign(instance, { surplus, undirected, balance });
  const at = (arc: number, field: string): string => (names ? `arcs[${arc}].${field}` : `${field}[${arc}]`);
  for (let arc = 0; arc < capacity.length; arc++) {
    const least = lower ? lower[arc] : 0;
    if (undirected && cost[arc] < 0) refuse(at(arc, "cost"), "0 or more on a two-way arc", cost[arc]);
    if (undirected && least !== 0) refuse(at(arc, "lower"), "none on a two-way arc", least);
    if (capacity[arc] < least) refuse(at(arc, "capacity"), `at least the lower bound ${least}`, capacity[arc]);
  }
  if (input.source === undefined && input.sink === undefined && input.amount === undefined)
    return [Object.assign(instance, { role: undefined }), names];
  if (!role?.includes(SOURCE)) refuse("source", "a node or a list of nodes", input.source);
  if (!role.includes(SINK)) refuse("sink", "a node or a list of nodes", input.sink);
  if (surplus) refuse("surplus", "none beside a source and a sink", surplus);
  if (input.supplies) refuse("supplies", "none beside a source and a sink", input.supplies);
  if (input.amount !== undefined) instance.amount = numberAt(input.amount, "amount", FINITE);
  return [instance, names];
}

function outcome<Nodes, Amounts>(
  found: MinCostFound,
  { nodes, amounts }: ListForm<Nodes, Amounts>,
): Outcome<Nodes, Amounts> {
  const { value, flows = [], potentials = [], amount, sourceSide, cycle, path, errorBound } = found;
  const { supplies, sent, through, exits, exitPotentials } = found;
  const common = {
    supplies: supplies && amounts(supplies),
    exactSupplies: digitList(supplies),
    exits: exits && nodes(exits),
  };
  if (found.nodes)
    return withOptional<Infeasible<Nodes, Amounts>>({ status: "infeasible", group: nodes(found.nodes) }, common);
  const feasible = withOptional<Feasible<Nodes, Amounts>>(
    withOptional<Feasible<Nodes, Amounts>>({ flows: amounts(flows) }, common),
    {
      sent: sent && amounts(sent),
      exactSent: digitList(sent),
      through: through && amounts(through),
      exactThrough: digitList(through),
      errorBound,
      exactFlows: digitList(flows),
      amount: amount === undefined ? undefined : Number(amount),
      exactAmount: typeof amount === "string" ? amount : undefined,
      sourceSide: sourceSide && nodes(sourceSide),
    },
  );
  if (value === undefined)
    return withOptional<Unbounded<Nodes, Amounts>>({ status: "unbounded", ...feasible }, { cycle, path });
  const cheapest = {
    status: "optimal" as const,
    value: Number(value),
    exact: digitsOf(value),
    potentials: amounts(potentials),
  };
  return withOptional<Cheapest<Nodes, Amounts>>(Object.assign(cheapest, feasible), {
    exactPotentials: digitList(potentials),
    exitPotentials: exitPotentials && amounts(exitPotentials),
    exactExitPotentials: digitList(exitPotentials),
  });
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
export function minCostFlow<Given = unknown>(
  input: MinCostFlowColumns & Given & Consistent<Given>,
  options?: SolveOptions,
): MinCostFlowColumnsResult;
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
export function minCostFlow<N extends Name = Name, Given = unknown>(
  input: MinCostFlowInput<N> & Given & Consistent<Given>,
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
