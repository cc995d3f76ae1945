import type { Returned, Shape } from "../../core/definition.js";
import type { Graph } from "../../core/graph.js";
import { maskOf } from "../../core/groups.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import type { Options } from "../../core/options.js";
import type { SolveOptions } from "../../core/progress.js";
import { type Report, Rows } from "../../core/report.js";
import { type Name, type Tuple, namesAt, singles } from "../../core/shape.js";
import type { Widened } from "../../input/names.js";
import type { Solved } from "../../input/results.js";
import { EDGE_FORMS, EDGE_ITEMS, type EdgeObject, type WeightedGraph } from "../graph/edges.js";
import type { GraphColumns } from "../graph/input.js";
import type { Labelled } from "../shared/labels.js";

/** Two nodes and a weight, which is 1 unless given. */
export type PairEdge<N extends Name = Name> = readonly [N, N, (number | bigint)?];

export interface PairInput<N extends Name = Name, Edge = PairEdge<N>> extends PairGoal {
  edges: readonly Edge[];
  /** Fixes the order of the nodes, and includes those without an edge. */
  nodes?: readonly N[];
}

/** The same with edges whose type does not say which item is which. */
export type PairLists<N extends Name = Name, Edge = Tuple<N>> = PairInput<N, Edge>;

export interface PairColumns extends GraphColumns, PairGoal {
  weight?: Numbers;
}

/** What is best. It goes in the options, or on the input. */
export interface PairGoal {
  /** First makes as many pairs as can be made. */
  mostPairs?: boolean;
  /** Does that too, and then takes the least total. Every price is then 0 or less. */
  minimize?: boolean;
}

export type PairOptions = PairGoal & SolveOptions;

export interface PairResult<N extends Name = number> extends Solved {
  pairs: [N, N][];
  unmatched: N[];
  /** The order of `mate` and `nodePrices`. Small whole numbers as names are their own positions. */
  nodes: N[];
  /** The position of each node's partner, or -1. */
  mate: Int32Array;
  /** No edge weighs more than its nodes' prices, those of the odd sets that hold both, and any `pairPrice`. */
  nodePrices: number[];
  /** Inner sets first, each with the nodes and the positions of the sets that lie directly in it. */
  oddSets: { price: number; exactPrice?: string; nodes: N[]; sets: number[] }[];
  pairPrice?: number;
  /**
   * With the most pairs: without these nodes, so many odd components are left that no more pairs can be made (the
   * Tutte-Berge formula).
   */
  barrier?: N[];
  /** The digits, present only where a double cannot hold some value. */
  exactNodePrices?: string[];
  exactPairPrice?: string;
}

/** A matching problem in a general graph, in the caller's own numbers. Without weights, each edge weighs 1. */
export interface PairInstance extends Graph {
  weight?: Numbers;
  mostPairs: boolean;
  /** Goes with `mostPairs`. */
  minimize: boolean;
}

export type PairProblem = PairInstance & Labelled;

export interface OddSet<Nodes = number[], Sets = number[]> {
  price: Decimal;
  nodes: Nodes;
  sets: Sets;
}

export type PairReport = Report<
  { pairs: Rows },
  { nodePrices: Decimals; oddSets: OddSet<Rows, Rows>[]; pairPrice?: Decimal; barrier?: Rows }
>;

export function matesOf({ nodeCount }: Graph, { solution: { pairs } }: PairReport): Int32Array {
  return pairs.partners(1, nodeCount, pairs.partners(0, nodeCount));
}

export const PAIR_GOALS = {
  mostPairs: { kind: "switch", isCommon: true, about: "first make as many pairs as can be made" },
  minimize: {
    kind: "switch",
    isCommon: true,
    about: "make as many pairs as can be made, and among those the least total",
  },
} as const satisfies Options;

export interface MaxWeightMatchingTypes {
  input: PairLists<Name, Tuple | EdgeObject> | PairColumns;
  options: PairOptions;
  result: PairResult<Name>;
  instance: PairProblem;
  report: PairReport;
  goals: typeof PAIR_GOALS;
  call(input: PairColumns, options?: this["options"]): Returned<this, PairResult>;
  call<N extends Name = Name>(
    input: PairInput<N, PairEdge<N> | EdgeObject<N>>,
    options?: this["options"],
  ): Returned<this, PairResult<Widened<N>>>;
  call<N extends Name = number>(input: PairLists<N>, options?: this["options"]): Returned<this, PairResult<Widened<N>>>;
}

export const PAIR_SHAPE: Shape<MaxWeightMatchingTypes> = {
  forms: EDGE_FORMS,
  items: EDGE_ITEMS,
  goals: PAIR_GOALS,
  solution: { pairs: ["nodes", "nodes"] },
  certificate: {
    nodePrices: "amounts",
    oddSets: { each: { price: "amount", nodes: "nodes", sets: "positions" } },
    pairPrice: "amount",
    barrier: "nodes",
  },
  implied(graph, report, form) {
    const mate = matesOf(graph, report);
    let unmatched = singles(mate);
    if (form.isNumbered) {
      const isNamed = maskOf(graph.from, graph.nodeCount);
      for (const node of graph.to) isNamed[node] = 1;
      unmatched = unmatched.filter((node) => isNamed[node]);
    }
    const nodes = form.nodes ?? [];
    for (let node = nodes.length; node < mate.length; node++) nodes.push(node);
    return { unmatched: namesAt(form.nodes, unmatched), nodes, mate };
  },
};

export type PairGraph = WeightedGraph & Labelled;
