import type { Returned, Shape } from "../../core/definition.js";
import { maskOf } from "../../core/groups.js";
import type { Decimals, Numbers } from "../../core/numbers.js";
import type { SolveOptions } from "../../core/progress.js";
import { type Report, Rows } from "../../core/report.js";
import { type Name, type Tuple, namesAt } from "../../core/shape.js";
import type { FlowNetwork } from "../../engines/shared/network.js";
import type { PerNode, Widened } from "../../input/names.js";
import type { OneOf, Solved } from "../../input/results.js";
import type { GraphColumns } from "../graph/input.js";
import type { Labelled } from "../shared/labels.js";
import type { AsksSensitivity, Bound } from "../shared/sensitivity.js";

export interface FlowArc<N extends Name = Name> {
  from: N;
  to: N;
  capacity: number | bigint;
  reverseCapacity?: number | bigint;
}

export interface MaxFlowInput<N extends Name = Name, Arc = FlowArc<N>> {
  /** Each is an object, or the tuple `[from, to, capacity]`, which may end with a reverse capacity. */
  arcs: readonly Arc[];
  /** Fixes the order of the nodes, and includes those without an arc. */
  nodes?: readonly N[];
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

interface Maximum<Nodes, Arcs, Amounts> extends Solved {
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

/** A max-flow problem in the caller's own numbers. */
export interface MaxFlowInstance extends FlowNetwork {
  nodeCapacity?: Numbers;
}

export type MaxFlowProblem = MaxFlowInstance & Labelled & AsksSensitivity;

export type MaxFlowReport = Report<
  { flows?: Decimals; sourceFlows?: Decimals; sinkFlows?: Decimals },
  { sourceSide?: Rows; cutNodes?: Rows; path?: Rows }
> & { sensitivity?: { arcs?: Rows; gain: Bound[] } };

/** The arcs that the cut severs. They are full, against their direction if they lead into the source side. */
export function cutArcsOf(
  { from, to, reverse }: MaxFlowInstance,
  sourceSide: Uint8Array,
  cutNodes: ArrayLike<number>,
): Int32Array {
  // 1 on the source side, 0 beyond the cut, and 2 within it.
  const side = cutNodes.length > 0 ? sourceSide.slice() : sourceSide;
  for (let k = 0; k < cutNodes.length; k++) side[cutNodes[k]] = 2;
  const arcs = [];
  for (let arc = 0; arc < from.length; arc++) {
    if (side[from[arc]] + side[to[arc]] === 1 && (side[from[arc]] === 1 || (reverse && reverse[arc] > 0)))
      arcs.push(arc);
  }
  return new Int32Array(arcs);
}

export interface MaxFlowTypes {
  input: MaxFlowInput<Name, FlowArc | Tuple> | MaxFlowColumns;
  options: SolveOptions;
  result: MaxFlowResult | MaxFlowColumnsResult;
  instance: MaxFlowProblem;
  report: MaxFlowReport;
  call(input: MaxFlowColumns, options?: this["options"]): Returned<this, MaxFlowColumnsResult>;
  call<N extends Name = Name>(
    input: MaxFlowInput<N, FlowArc<N> | Tuple<N>>,
    options?: this["options"],
  ): Returned<this, MaxFlowResult<Widened<N>>>;
}

export const MAXFLOW_SHAPE: Shape<MaxFlowTypes> = {
  forms: [
    ["arcs", "nodes", "source", "sink", "nodeCapacities", "sourceCapacities", "sinkCapacities"],
    [
      "from",
      "to",
      "nodeCount",
      "capacity",
      "reverseCapacity",
      "source",
      "sink",
      "nodeCapacities",
      "sourceCapacities",
      "sinkCapacities",
    ],
  ],
  switches: ["undirected"],
  items: {
    arcs: {
      tuple: ["from", "to", "capacity", "reverseCapacity"],
      required: 3,
      isReadAsObject: true,
      optional: { capacity: ["cap", "max", "upper"], reverseCapacity: ["reverseCap", "backCapacity"] },
      foreign: {
        "minCostFlow takes lower bounds, also for a maximum flow": [
          "lower",
          "low",
          "lowerBound",
          "min",
          "minimum",
          "minFlow",
          "demand",
        ],
        "give the arc a reverseCapacity": ["undirected", "bidirectional"],
      },
    },
  },
  solution: { flows: "amounts", sourceFlows: "amounts", sinkFlows: "amounts" },
  certificate: { sourceSide: "nodes", cutNodes: "nodes", path: "positions" },
  hasTypedLists: true,
  implied(instance, { certificate: { sourceSide, cutNodes, path } }, { nodes }) {
    if (path || !sourceSide) return {};
    const sourceMask = maskOf(sourceSide.values, instance.nodeCount);
    const full = instance.nodeCapacity && cutNodes ? cutNodes.values : [];
    const cutArcs = cutArcsOf(instance, sourceMask, full);
    return nodes
      ? { cutArcs: namesAt(undefined, cutArcs), cutNodes: namesAt(nodes, full), nodes }
      : { cutArcs, cutNodes: Int32Array.from(full), sourceMask };
  },
};
