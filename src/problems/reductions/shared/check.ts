// What the reductions' checkers share.
import type { Graph } from "../../../core/graph.js";
import type { Numbers } from "../../../core/numbers.js";
import type { Form } from "../../../core/shape.js";
import { Claim, reject } from "../../../verify/claim.js";
import {
  type Exact,
  abs,
  exact,
  isBelow,
  isEqual,
  larger,
  minus,
  plus,
  times,
  written,
} from "../../../verify/exact.js";
import { BOUNDED, type Kind } from "../../../verify/given.js";
import { Terms, Tolerance } from "../../../verify/tolerance.js";
import { givenGraph } from "../../graph/check.js";
import { withListedNodes } from "./shape.js";

export type Weighted = Graph & { weight: Numbers };

export function givenWeighted(input: unknown, kind: Kind): [Weighted, Form] {
  const [graph, { nodes }] = givenGraph(withListedNodes(input), kind);
  return [{ ...graph, weight: graph.weight ?? new Int32Array(graph.from.length).fill(1) }, { nodes }];
}

export function givenUnweighted(input: unknown): [Graph, Form] {
  return givenWeighted(input, BOUNDED);
}

/** A list of lists of positions. */
export function claimedLists(claim: Claim, path: string, count: number): Float64Array[] {
  return Array.from(claim.list(path), (_, k) => claim.rows(`${path}.${k}`, [count]));
}

/** Each node's successors, over the edges that pass the test. With `isTwoWay`, its predecessors too. */
export function successors(
  { nodeCount, from, to }: Graph,
  isTwoWay = false,
  passes: (edge: number) => boolean = () => true,
): number[][] {
  const lists = Array.from({ length: nodeCount }, (): number[] => []);
  for (let edge = 0; edge < from.length; edge++) {
    if (!passes(edge)) continue;
    lists[from[edge]].push(to[edge]);
    if (isTwoWay) lists[to[edge]].push(from[edge]);
  }
  return lists;
}

/** Marks the `starts`, and all that they lead to. The search does not pass a node that is marked already. */
export function reached(
  next: number[][],
  starts: Iterable<number>,
  marks: Uint8Array = new Uint8Array(next.length),
): Uint8Array {
  const stack = [...starts];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (marks[node]) continue;
    marks[node] = 1;
    for (const other of next[node]) stack.push(other);
  }
  return marks;
}

/** Confirms that edge k of a walk leads from its node k to its node k + 1, or either way unless it is `directed`. */
export function checkWalk(
  { from, to }: Graph,
  edges: Float64Array,
  nodes: Float64Array,
  directed: boolean,
  name: string,
): void {
  if (nodes.length !== edges.length + 1) reject(`${name} has ${edges.length} edges and ${nodes.length} nodes`);
  edges.forEach((edge, k) => {
    const leads = (tail: number, head: number): boolean => from[edge] === tail && to[edge] === head;
    if (!leads(nodes[k], nodes[k + 1]) && (directed || !leads(nodes[k + 1], nodes[k])))
      reject(`step ${k} of ${name} does not follow edge ${edge}`);
  });
}

/** The claimed fraction, which must round to the claimed double. */
function claimedFraction(claim: Claim): [numerator: Exact, denominator: Exact] {
  const [, numerator, denominator = "1"] =
    /^(-?\d{1,2000})(?:\/([1-9]\d{0,2000}))?$/.exec(String(claim.get("exact"))) ?? reject("exact is no fraction");
  const value = claim.number("answer");
  const lastDigit = plus(times(abs(value), exact(Number.EPSILON)), exact(Number.MIN_VALUE));
  if (isBelow(times(lastDigit, exact(denominator)), abs(minus(times(value, exact(denominator)), exact(numerator)))))
    reject("value and exact differ");
  return [exact(numerator), exact(denominator)];
}

/**
 * Confirms that the answer is the sum of the `chosen` weights, and that this meets the `bound` that the certificate proves.
 * With a `divisor`, the answer is that sum divided by it.
 */
export function checkOptimum(
  claim: Claim,
  weights: Numbers,
  chosen: Iterable<number>,
  bound: Exact,
  divisor?: number,
): void {
  const terms = new Terms();
  for (const k of chosen) terms.add(exact(weights[k]));
  const tolerance = new Tolerance([weights], weights.length);
  let total = times(claim.number("answer"), divisor ?? 1);
  if (divisor !== undefined) {
    const [numerator, denominator] = claimedFraction(claim);
    if (tolerance.isExact && !isEqual(times(numerator, divisor), times(terms.sum, denominator)))
      reject(
        `the answer is ${String(claim.get("exact"))}, but the solution's mean is ${written(terms.sum)}/${divisor}`,
      );
    if (tolerance.isExact) total = terms.sum;
  }
  const errors = new Claim({ errorBound: written(times(claim.optional("errorBound") ?? 0, divisor ?? 1)) }, 0);
  const error = larger(abs(minus(total, terms.sum)), abs(minus(total, bound)));
  const fault = (): string =>
    `the answer comes to a total of ${written(total)}, the solution to ${written(terms.sum)}, and the certificate's bound to ${written(bound)}`;
  tolerance.requireAccurate(errors, error, terms.scale, fault);
  tolerance.requireTightBound(errors, terms.size);
}
