import { refuse } from "../../../core/errors.js";
import type { Graph } from "../../../core/graph.js";
import { marked } from "../../../core/groups.js";
import type { Numbers } from "../../../core/numbers.js";
import type { Form } from "../../../core/shape.js";
import { type Claim, reject } from "../../../verify/claim.js";
import { exact, larger, minus, plus, sign, total } from "../../../verify/exact.js";
import {
  BOUNDED,
  internName,
  givenFields,
  givenNumbers,
  givenTuples,
  listedNames,
  namesIn,
} from "../../../verify/given.js";
import { checkOptimum, givenUnweighted } from "../shared/check.js";

export type Closure = Graph & { weights: Numbers };

/** Whether `weights` is a plain list, with a number for each node in order. */
export function isByPosition(weights: unknown): weights is Numbers {
  return ArrayBuffer.isView(weights) || (Array.isArray(weights) && weights.length > 0 && !Array.isArray(weights[0]));
}

export function given(input: unknown): [Closure, Form] {
  const { weights, nodes, edges } = givenFields(input, "the input");
  if (isByPosition(weights) || edges === undefined) {
    const listed = { edges, nodes: nodes ?? Array.from(weights as Numbers, (_, k) => k) };
    const [graph, form] = givenUnweighted(edges === undefined ? input : listed);
    return [{ ...graph, weights: givenNumbers(weights, "weights", BOUNDED, graph.nodeCount) }, form];
  }
  const [graph, form] = givenUnweighted(input);
  const names = listedNames(form.nodes, "nodes");
  const byName = givenFields(weights, "weights");
  const nameOf = (key: string): unknown => (String(Number(key)) === key && names.has(Number(key)) ? Number(key) : key);
  const entries =
    Symbol.iterator in byName
      ? [...(byName as Iterable<unknown>)]
      : Object.keys(byName).map((key) => [nameOf(key), byName[key]]);
  const [keys, values] = givenTuples(entries, "weights", 2);
  const own = new Map(keys.map((key, k) => [internName(names, key, "weights"), values[k]]));
  if (own.size < keys.length) refuse("weights", "each node once", weights);
  const column = Array.from(names.values(), (node) => own.get(node) ?? 0);
  return [
    { ...graph, nodeCount: names.size, weights: givenNumbers(column, "weights", BOUNDED) },
    { nodes: namesIn(names) },
  ];
}

/**
 * A flow along an edge moves weight from a node to one that it needs, and so lowers no closure's weight. After the
 * flows, no closure weighs more than all the positive weights together.
 */
export function check({ nodeCount, from, to, weights }: Closure, claim: Claim): void {
  const isChosen = claim.set("solution.chosen", nodeCount);
  const moved = Array.from(weights, exact);
  claim.numbers("certificate.flows", from.length).forEach((flow, edge) => {
    if (isChosen[from[edge]] && !isChosen[to[edge]]) reject(`edge ${edge} leads out of the chosen nodes`);
    if (sign(flow) < 0) reject(`the flow on edge ${edge} is negative`);
    moved[from[edge]] = minus(moved[from[edge]], flow);
    moved[to[edge]] = plus(moved[to[edge]], flow);
  });
  checkOptimum(claim, weights, marked(isChosen), total(moved.map((weight) => larger(weight, 0))));
}
