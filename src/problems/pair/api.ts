import { refuse } from "../../core/errors.js";
import type { Numbers } from "../../core/numbers.js";
import { type SolveOptions, startMonitor } from "../../core/progress.js";
import { type Name, Names, type Widened } from "../../input/names.js";
import { type Value, digitList, digitsOf, plainList, withOptional } from "../../input/results.js";
import { FINITE, columnAt, columnFrom, listAt, objectAt } from "../../input/validate.js";
import { type GraphColumns, graphAt } from "../maxflow/input.js";
import { holdPairFields } from "./fields.js";
import { solvePairs } from "./solve.js";
import type { PairInstance, Paired } from "./types.js";

/** Two nodes and a weight, which is 1 unless given. */
export type PairEdge<N extends Name = Name> = readonly [N, N, (number | bigint)?];

export interface PairInput<N extends Name = Name> {
  edges: readonly PairEdge<N>[];
}

export interface PairColumns extends GraphColumns {
  weight?: Numbers;
}

export interface PairOptions extends SolveOptions {
  /** First makes as many pairs as can be made. */
  mostPairs?: boolean;
  /** Does that too, and then takes the least total. Every price is then 0 or less. */
  minimize?: boolean;
}

export interface PairResult<N extends Name = number> extends Value {
  status: "optimal";
  pairs: [N, N][];
  unmatched: N[];
  /** The order of `mate` and `nodePrices`. */
  nodes: N[];
  /** The position of each node's partner, or -1. */
  mate: Int32Array;
  /** No edge weighs more than its nodes' prices, those of the odd sets that hold both, and any `pairPrice`. */
  nodePrices: number[];
  /** Inner sets first, each with the nodes and the positions of the sets that lie directly in it. */
  oddSets: { price: number; exactPrice?: string; nodes: N[]; sets: number[] }[];
  pairPrice?: number;
  /** With the most pairs: without these nodes, so many odd parts are left that no more pairs can be made. */
  barrier?: N[];
  /** The digits, present only where a double cannot hold some value. */
  exactNodePrices?: string[];
  exactPairPrice?: string;
}

function fromNamed({ edges }: PairInput, names: Names<Name>): Omit<PairInstance, "mostPairs" | "minimize"> {
  const count = listAt(edges, "edges").length;
  const [from, to] = [new Int32Array(count), new Int32Array(count)];
  for (let k = 0; k < count; k++) {
    const where = (): string => `edges[${k}]`;
    if (![2, 3].includes(listAt(edges[k], where).length)) refuse(where, "two nodes, and perhaps a weight", edges[k]);
    from[k] = names.add(edges[k][0], where);
    to[k] = names.add(edges[k][1], where);
  }
  const weight = columnFrom(
    count,
    (k) => (edges[k].length > 2 ? edges[k][2] : 1),
    (k) => `edges[${k}][2]`,
    FINITE,
  );
  return { nodeCount: names.list.length, from, to, weight };
}

export function toPairInstance(
  input: PairInput | PairColumns,
  { mostPairs, minimize }: PairOptions = {},
): [PairInstance, Names<Name>?] {
  const goal = { mostPairs: Boolean(mostPairs || minimize), minimize: Boolean(minimize) };
  if (!("from" in objectAt(input, "the input"))) {
    const names = new Names<Name>();
    return [Object.assign(fromNamed(input as PairInput, names), goal), names];
  }
  const [graph, { weight }] = [graphAt(input as PairColumns), input as PairColumns];
  return [{ ...graph, weight: weight && columnAt(weight, "weight", FINITE, graph.from.length), ...goal }];
}

function present(
  { value, errorBound, mate, nodePrices, oddSets, pairPrice, barrier }: Paired,
  nodes: Name[],
): PairResult<Name> {
  const named = (positions: ArrayLike<number>): Name[] => Array.from(positions, (node) => nodes[node]);
  const pairs: [Name, Name][] = [];
  for (let node = 0; node < mate.length; node++) if (mate[node] > node) pairs.push([nodes[node], nodes[mate[node]]]);
  return withOptional<PairResult<Name>>(
    {
      status: "optimal",
      value: Number(value),
      exact: digitsOf(value),
      pairs,
      unmatched: nodes.filter((_, node) => mate[node] < 0),
      nodes,
      mate,
      nodePrices: plainList(nodePrices),
      oddSets: oddSets.map(({ price, nodes: inside, sets }) => ({
        price: Number(price),
        ...(typeof price === "string" && { exactPrice: price }),
        nodes: named(inside),
        sets,
      })),
    },
    {
      errorBound,
      exactNodePrices: digitList(nodePrices),
      pairPrice: pairPrice === undefined ? undefined : Number(pairPrice),
      exactPairPrice: typeof pairPrice === "string" ? pairPrice : undefined,
      barrier: barrier && named(barrier),
    },
  );
}

/**
 * The heaviest set of edges that share no node, in any graph, with prices that prove it.
 *
 * @param input Nodes count from 0, and each edge has a position in the columns.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The total, the pairs and the prices.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxWeightMatching({ nodeCount: 3, from: [0, 1], to: [1, 2], weight: [2, 5] }).pairs; // [[1, 2]]
 */
export function maxWeightMatching(input: PairColumns, options?: PairOptions): PairResult;
/**
 * The heaviest set of edges that share no node, in any graph, with prices that prove it.
 *
 * @param input The edges, between nodes with any strings or numbers as names.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The total, the pairs and the prices.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * maxWeightMatching({ edges: [["Ann", "Bo", 2], ["Bo", "Cy", 5]] }).pairs; // [["Bo", "Cy"]]
 */
export function maxWeightMatching<N extends Name = Name>(
  input: PairInput<N>,
  options?: PairOptions,
): PairResult<Widened<N>>;
export function maxWeightMatching(input: PairInput | PairColumns, options?: PairOptions): PairResult<Name> {
  holdPairFields(input, options);
  const monitor = startMonitor(options);
  const [instance, names] = toPairInstance(input, options);
  return present(
    solvePairs(instance, monitor),
    names?.list ?? Array.from({ length: instance.nodeCount }, (_, node) => node),
  );
}
