import type { Returned, Shape } from "../../core/definition.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import type { Options } from "../../core/options.js";
import type { SolveOptions } from "../../core/progress.js";
import type { Report, Rows, Triples } from "../../core/report.js";
import type { Name } from "../../core/shape.js";
import type { Widened } from "../../input/names.js";
import type { OneOf, Solved } from "../../input/results.js";
import { EDGE_FORMS, EDGE_ITEMS, type EdgeObject, type WeightedGraph } from "../graph/edges.js";
import type { GraphColumns } from "../graph/input.js";
import type { Labelled } from "../shared/labels.js";

/** Two nodes and a weight of 0 or more, which is 1 unless given. Repeated edges add up. */
export type CutEdge<N extends Name = Name> = readonly [N, N, (number | bigint)?];

export interface CutInput<N extends Name = Name, Edge = CutEdge<N>> {
  edges: readonly Edge[];
  /** Fixes the order of the nodes, and includes those without an edge. */
  nodes?: readonly N[];
}

/** The same with edges whose type does not say which item is which. */
export type CutLists<N extends Name = Name> = CutInput<N, readonly (N | number | bigint | undefined)[]>;

export interface CutColumns extends GraphColumns {
  weight?: Numbers;
}

export type AnyGraph<N extends Name = Name> = CutInput<N, CutEdge<N> | EdgeObject<N>> | CutLists<N> | CutColumns;

export interface CutTreeOptions extends SolveOptions {
  /** The certificate may be larger than the input. `false` leaves it out, and then no checker accepts the result. */
  certificate?: boolean;
}

export interface MinCutOptions extends CutTreeOptions {
  /** Each edge leads from its first node to its second. */
  directed?: boolean;
  /** Removes nodes in place of edges. Each counts 1, and the weights play no part. */
  ofNodes?: boolean;
}

/** Step k visits `order[k]`, after the pushes up to `ends[k]`. A push against its edge's direction is negative. */
interface Sweep {
  order: ArrayLike<number>;
  ends: ArrayLike<number>;
  edges: ArrayLike<number>;
  amounts: ArrayLike<number>;
  exactAmounts?: string[];
}

export interface MinCutResult<N extends Name = number> extends Solved {
  /** One of the two parts: the smaller, or in a directed graph the one that the cut leaves. */
  side: N[];
  /** The positions of the edges that are cut. */
  edges: number[];
  /**
   * Orders which show that no lighter cut splits a group, and flows which show the same between the groups that are
   * left. Where an order is empty, edges that each weigh as much as the cut hold the groups together.
   */
  contractions?: Record<"order" | "groups", ArrayLike<number>>[];
  sweeps?: Sweep[];
  /** For floating weights: the proof cuts them off after so many decimal places, and shows this bound. */
  places?: number;
  bound?: number;
  exactBound?: string;
}

export interface NodeCutResult<N extends Name = number> extends Solved {
  /** The nodes to remove. In a complete graph they are all but one. */
  nodes: N[];
  /** Flows which show that no fewer nodes will do. */
  sweeps?: Sweep[];
  rootCount?: number;
}

/** `value` is the lightest edge of the tree, which is the graph's minimum cut. */
export interface CutTreeResult<N extends Name = number> extends Solved {
  /**
   * By rising weight. The lightest edge on the path between two nodes is their minimum cut, and removing it splits the
   * tree into the two sides of that cut.
   */
  tree: [N, N, number][];
  /** The digits of the weights, present only where a double cannot hold one. */
  exactTree?: string[];
  /** Flows which show that no cut is lighter. */
  flows?: (Omit<Sweep, "order" | "ends"> & {
    /** Only with `standIns`: the positions of the two nodes that the flow holds together, its sink last. */
    between?: ArrayLike<number>;
    /** Pairs of nodes in one branch of the tree, away from the path `between` those two. The flow counts the first as the second. */
    standIns?: number[][];
  })[];
}

export interface CutInstance extends WeightedGraph {
  directed: boolean;
  ofNodes: boolean;
  tree: boolean;
  certificate: boolean;
}

export type CutProblem = CutInstance & Labelled;

export interface PushList {
  edges: Rows;
  amounts: Decimals;
}

export interface TreeFlow extends PushList {
  between?: Rows;
  standIns?: Rows;
}

export type CutReport = Report<
  { side?: Rows; edges?: Rows; nodes?: Rows; tree?: Triples },
  {
    sweeps?: (PushList & { order: Rows; ends: Int32Array })[];
    contractions?: { order: Rows; groups: Rows }[];
    places?: number;
    bound?: Decimal;
    rootCount?: number;
    flows?: TreeFlow[];
  }
>;

export const CUT_GOALS = {
  directed: { kind: "switch", isCommon: true, about: "count only the arcs that leave a part" },
  ofNodes: { kind: "switch", isCommon: true, about: "remove the fewest nodes, in place of edges" },
} as const satisfies Options;

export const ASKS_PROOF = {
  certificate: { kind: "switch", about: "include the certificate" },
} as const satisfies Options;

export type CutGoals = typeof CUT_GOALS & typeof ASKS_PROOF;

export interface MinCutTypes {
  input: AnyGraph;
  options: MinCutOptions;
  result: MinCutResult<Name> | NodeCutResult<Name>;
  instance: CutProblem;
  report: CutReport;
  goals: CutGoals;
  call<N extends Name = number>(
    input: AnyGraph<N>,
    options: this["options"] & { ofNodes: true },
  ): Returned<this, NodeCutResult<Widened<N>>>;
  call<N extends Name = number>(
    input: AnyGraph<N>,
    options?: this["options"] & { ofNodes?: false },
  ): Returned<this, MinCutResult<Widened<N>>>;
  call<N extends Name = number>(
    input: AnyGraph<N>,
    options?: this["options"],
  ): Returned<this, OneOf<MinCutResult<Widened<N>> | NodeCutResult<Widened<N>>>>;
}

export const MINCUT_SHAPE: Shape<MinCutTypes> = {
  forms: EDGE_FORMS,
  items: EDGE_ITEMS,
  goals: /* @__PURE__ */ Object.assign({}, CUT_GOALS, ASKS_PROOF),
  solution: { side: "nodes", edges: "positions", nodes: "nodes" },
  certificate: {
    contractions: { each: { order: "indices", groups: "indices" } },
    sweeps: { each: { order: "indices", ends: "plain", edges: "indices", amounts: "amounts" } },
    places: "plain",
    bound: "amount",
    rootCount: "plain",
  },
};

export interface CutTreeTypes {
  input: AnyGraph;
  options: CutTreeOptions;
  result: CutTreeResult<Name>;
  instance: CutProblem;
  report: CutReport;
  goals: typeof ASKS_PROOF;
  call<N extends Name = number>(
    input: AnyGraph<N>,
    options?: this["options"],
  ): Returned<this, CutTreeResult<Widened<N>>>;
}

export const CUT_TREE_SHAPE: Shape<CutTreeTypes> = {
  forms: EDGE_FORMS,
  items: EDGE_ITEMS,
  goals: ASKS_PROOF,
  solution: { tree: { triples: ["nodes", "nodes"] } },
  certificate: { flows: { each: { edges: "indices", amounts: "amounts", between: "indices", standIns: 2 } } },
};

/** What is wrong with a graph of this many nodes, if anything. */
export function tooFewNodes({ nodeCount, ofNodes, tree }: CutInstance): string | undefined {
  const least = ofNodes || tree ? 1 : 2;
  return nodeCount < least ? `expected a graph of ${least} or more nodes, found ${nodeCount}` : undefined;
}
