import type { Graph } from "../../core/graph.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import type { Labelled } from "../shared/labels.js";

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

export interface Paired {
  value: Decimal;
  errorBound?: number;
  mate: Int32Array;
  nodePrices: Decimals;
  /** Inner sets first. */
  oddSets: OddSet[];
  pairPrice?: Decimal;
  barrier?: Int32Array;
}
