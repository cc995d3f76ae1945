import type { Returned, Shape } from "../../core/definition.js";
import type { Int } from "../../core/integers.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import type { Options } from "../../core/options.js";
import type { SolveOptions } from "../../core/progress.js";
import { type Report, Rows } from "../../core/report.js";
import type { Form, Name, Tuple } from "../../core/shape.js";
import type { BoundedNetwork } from "../../engines/min-cost-flow/min-cost-flow.js";
import type { PerNode, Widened } from "../../input/names.js";
import type { OneOf, Unless, Value } from "../../input/results.js";
import type { GraphColumns } from "../graph/input.js";
import type { Labelled } from "../shared/labels.js";
import type { AsksSensitivity, Bound } from "../shared/sensitivity.js";

/** `capacity` is infinite and `lower` is 0 unless given. */
export interface CostArc<N extends Name = Name> {
  from: N;
  to: N;
  cost: number | bigint;
  capacity?: number | bigint;
  lower?: number | bigint;
}

export interface MinCostGoal {
  /** The costs are profits, and the greatest total is found. The inequalities of the potentials are then reversed. */
  maximize?: boolean;
}

interface Variants extends MinCostGoal {
  /** A supply is the most that a node may send, so stock may be left over. Demands are still met exactly. */
  surplus?: boolean;
  /** Scales the larger of supply and demand down to the other. Float32 values that miss only by rounding get this unasked. */
  balance?: boolean;
  /** Supplies and demands are both upper limits. As much as can be is shipped, and that at least cost. */
  partial?: boolean;
  /** Lets every arc carry flow either way. No cost may be negative (and no profit positive), and no arc have a lower bound. */
  undirected?: boolean;
}

export interface MinCostFlowInput<N extends Name = Name, Arc = CostArc<N>> extends Variants {
  /** Each is an object, or the tuple `[from, to, capacity, cost]`, which may end with a lower bound. */
  arcs: readonly Arc[];
  /** Fixes the order of the nodes, and includes those without an arc. */
  nodes?: readonly N[];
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

export interface MinCostFlowOptions extends SolveOptions, MinCostGoal {
  /** The `flows` of an earlier result, one for each arc as they are now. Of the cheapest flows, one that changes the fewest units is taken. */
  keep?: Numbers;
}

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
  /** What each node uses of its supply, which is all of it unless there is `surplus` or `partial`. */
  sent: Amounts;
  exactSent?: string[];
  /** With `partial`: what each node keeps of its supply or, as a negative number, lacks of its demand. */
  unmet?: Amounts;
  exactUnmet?: string[];
  /** With node capacities: what passes through each node. */
  through?: Amounts;
  exactThrough?: string[];
  /** How much flows from the source to the sink, or from all that supply. */
  amount: number;
  /** For a maximum flow: arcs that leave these nodes are full, and arcs that enter them are at their lower bound. */
  sourceSide?: Nodes;
  errorBound?: number;
  /** The digits, present only where a double cannot hold some value. */
  exactFlows?: string[];
  exactAmount?: string;
}

interface Cheapest<Nodes, Amounts> extends Feasible<Nodes, Amounts>, Value {
  status: "optimal";
  /**
   * Complementary slackness: the reduced cost, cost + p[from] − p[to], is ≥ 0 where a flow is below capacity, and ≤ 0
   * where it is above its lower bound.
   */
  potentials: Amounts;
  exactPotentials?: string[];
  /** With node capacities: the potentials that count where arcs leave a node. */
  exitPotentials?: Amounts;
  exactExitPotentials?: string[];
  /** With `partial`: a node that keeps stock has a potential of 0 or more, and one that lacks some has at most this. */
  deliveryPrice?: number;
  exactDeliveryPrice?: string;
}

interface Infeasible<Nodes, Amounts> extends Common<Nodes, Amounts> {
  status: "infeasible";
  /**
   * Nodes whose net supply lies outside the range that the arcs across their border can carry (Hoffman's condition).
   */
  group: Nodes;
  /** The least total of demand that must go unmet. It is absent where lower bounds are the cause. */
  shortfall?: number;
  exactShortfall?: string;
  /** Its proof: a flow that meets all the rest, whatever it costs, and a cut that lets no more through. */
  most?: Pick<Feasible<Nodes, Amounts>, "flows" | "amount" | "unmet" | "through" | "sourceSide" | "exits">;
}

interface Unbounded<Nodes, Amounts> extends Omit<Feasible<Nodes, Amounts>, "amount"> {
  /** Absent where it is the amount that has no bound. */
  amount?: number;
  status: "unbounded";
  /** Arcs of infinite capacity and negative total cost; or else a `path` of infinite capacity from source to sink. */
  cycle?: number[];
  path?: number[];
}

type Outcome<Nodes, Amounts> = OneOf<Cheapest<Nodes, Amounts> | Infeasible<Nodes, Amounts> | Unbounded<Nodes, Amounts>>;

/** `nodes` gives the order of `potentials`. */
export type MinCostFlowResult<N extends Name = Name> = Outcome<N[], number[]> & { nodes: N[] };
export type MinCostFlowColumnsResult = Outcome<Int32Array, Float64Array>;

/** A min-cost flow problem in the caller's own numbers. With a `role` for each node, the supplies are all zero. */
export interface MinCostInstance extends BoundedNetwork {
  role?: Uint8Array;
  amount?: Int;
  /** A supply is the most that its node may send. */
  surplus?: boolean;
  /** The larger of supply and demand is scaled down to meet the other. */
  balance?: boolean;
  /** Supplies and demands are both upper limits. */
  partial?: boolean;
  undirected?: boolean;
  nodeCapacity?: Numbers;
  /** The costs are profits. */
  maximize?: boolean;
}

/** `curve` asks for the least cost of every amount, with its proof or without. */
export type MinCostProblem = MinCostInstance & Labelled & AsksSensitivity & { curve?: { needsProof: boolean } };

/** A flow that ships the most, with its cut. */
export interface MostShipped {
  flows?: Decimals;
  amount?: Decimal;
  unmet?: Decimals;
  through?: Decimals;
  sourceSide?: Rows;
  exits?: Rows;
}

/** How the flows change on the way to a corner of the curve, and potentials that fit them all the way. */
export interface CurveStep {
  arcs: Rows;
  flows: Decimals;
  through?: Decimals;
  potentials: Decimals;
  exitPotentials?: Decimals;
}

export interface CostBounds {
  worth: Bound[];
  costRange: [least: Bound, most: Bound][];
}

export type MinCostReport = Report<
  {
    flows?: Decimals;
    amount?: Decimal;
    supplies?: Decimals;
    sent?: Decimals;
    through?: Decimals;
    unmet?: Decimals;
    shortfall?: Decimal;
    amounts?: Decimals;
    costs?: Decimals;
  },
  {
    potentials?: Decimals;
    sourceSide?: Rows;
    nodes?: Rows;
    cycle?: Rows;
    path?: Rows;
    exitPotentials?: Decimals;
    exits?: Rows;
    deliveryPrice?: Decimal;
    most?: MostShipped;
    steps?: CurveStep[];
  }
> & { sensitivity?: CostBounds & { arcs?: Rows } };

export const MINCOST_GOALS = {
  maximize: { kind: "switch", about: "the costs are profits; find the greatest total" },
  keep: { kind: "list", value: "flows", about: "change the fewest units of these flows" },
} as const satisfies Options;

type Consistent<Given> = Unless<
  Given,
  { supplies: object; source: Name | object } | { supplies: object; sink: Name | object },
  "give supplies, or a source and a sink, but not both"
> &
  Unless<Given, { surplus: true; balance: true }, "give surplus or balance, but not both">;

/**
 * With `partial`, only lower bounds can make a problem infeasible and only a cycle unbounded, so `value` and `unmet` need no
 * look at `status`. An infeasible result has shipped nothing, at a cost of Infinity. An unbounded one costs -Infinity.
 */
type IfPartial<Given, Result, Amounts> = Given extends { partial: true }
  ? Result extends unknown
    ? Omit<Result, "value" | "unmet"> & { value: number; unmet: Amounts }
    : never
  : Result;

/** The fields that `IfPartial` promises where nothing is optimal. */
function partialFields(
  problem: MinCostProblem,
  { answer, solution }: MinCostReport,
  form: Form,
): Record<string, unknown> {
  if (!problem.partial || (answer !== "INFEASIBLE" && answer !== "UNBOUNDED")) return {};
  const worst = problem.maximize ? -Infinity : Infinity;
  if (answer === "UNBOUNDED") return { value: -worst };
  const unmet = Array.from<Decimal | bigint, number>(solution.supplies ?? problem.supply, Number);
  return { value: worst, unmet: form.isColumnar ? Float64Array.from(unmet) : unmet };
}

export interface MinCostFlowTypes {
  input: MinCostFlowInput<Name, CostArc | Tuple> | MinCostFlowColumns;
  options: MinCostFlowOptions;
  result: MinCostFlowResult | MinCostFlowColumnsResult;
  instance: MinCostProblem;
  report: MinCostReport;
  goals: typeof MINCOST_GOALS;
  call<Given = unknown>(
    input: MinCostFlowColumns & Given & Consistent<Given>,
    options?: this["options"],
  ): Returned<this, IfPartial<Given, MinCostFlowColumnsResult, Float64Array>>;
  call<N extends Name = Name, Given = unknown>(
    input: MinCostFlowInput<N, CostArc<N> | Tuple<N>> & Given & Consistent<Given>,
    options?: this["options"],
  ): Returned<this, IfPartial<Given, MinCostFlowResult<Widened<N>>, number[]>>;
}

export const MINCOST_SHAPE: Shape<MinCostFlowTypes> = {
  goals: MINCOST_GOALS,
  forms: [
    ["arcs", "nodes", "supplies", "source", "sink", "amount", "nodeCapacities"],
    ["from", "to", "nodeCount", "cost", "capacity", "lower", "supplies", "source", "sink", "amount", "nodeCapacities"],
  ],
  switches: ["surplus", "balance", "partial", "undirected"],
  items: {
    arcs: {
      tuple: ["from", "to", "capacity", "cost", "lower"],
      required: 4,
      isReadAsObject: true,
      optional: {
        capacity: ["cap", "max", "maximum", "upper", "upperBound", "maxFlow", "maxCapacity", "limit"],
        lower: ["low", "lowerBound", "min", "minimum", "minFlow", "demand"],
      },
      foreign: {
        "give that arc once in each direction, or make all arcs two-way with undirected": [
          "undirected",
          "bidirectional",
          "reverseCapacity",
        ],
      },
    },
  },
  solution: {
    flows: "amounts",
    amount: "amount",
    supplies: "amounts",
    sent: "amounts",
    through: "amounts",
    unmet: "amounts",
    shortfall: "amount",
  },
  certificate: {
    potentials: "amounts",
    exitPotentials: "amounts",
    sourceSide: "nodes",
    nodes: "nodes",
    exits: "nodes",
    cycle: "positions",
    path: "positions",
    deliveryPrice: "amount",
    most: {
      one: {
        flows: "amounts",
        amount: "amount",
        unmet: "amounts",
        through: "amounts",
        sourceSide: "nodes",
        exits: "nodes",
      },
    },
  },
  hasTypedLists: true,
  renamed: () => RENAMED,
  unstated: ["value", "unmet"],
  implied: (problem, report, form) => ({
    ...(form.nodes && { nodes: form.nodes }),
    ...partialFields(problem, report, form),
  }),
};

const RENAMED = { nodes: "group" };
