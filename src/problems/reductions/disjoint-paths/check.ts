import { refuse } from "../../../core/errors.js";
import { marked } from "../../../core/groups.js";
import type { Form } from "../../../core/shape.js";
import { type Claim, reject } from "../../../verify/claim.js";
import { type Exact, exact, larger, minus, times } from "../../../verify/exact.js";
import { WEIGHT, givenFields, givenNumber, wholeBelow } from "../../../verify/given.js";
import {
  type Weighted,
  checkOptimum,
  checkWalk,
  claimedLists,
  givenWeighted,
  reached,
  successors,
} from "../shared/check.js";

export interface DisjointPaths extends Weighted {
  source: number;
  sink: number;
  count: number;
  directed: boolean;
  ofNodes: boolean;
}

export function given(input: unknown, { directed = false, ofNodes = false }): [DisjointPaths, Form] {
  const [graph, form] = givenWeighted(input, WEIGHT);
  const fields = givenFields(input, "the input");
  const nodeAt = (field: string): number => {
    const node =
      form.nodes?.indexOf(fields[field] as string) ??
      Number(givenNumber(fields[field], field, wholeBelow(graph.nodeCount)));
    return node >= 0 ? node : refuse(field, "a node of the graph", fields[field]);
  };
  const count = Number(givenNumber(fields.count, "count", wholeBelow()));
  if (fields.source === fields.sink) refuse("sink", "a node that is not the source", fields.sink);
  return [{ ...graph, source: nodeAt("source"), sink: nodeAt("sink"), count, directed, ofNodes }, form];
}

/** Every path needs an edge or a node of the cut to itself (Menger). */
function checkCut(problem: DisjointPaths, claim: Claim): void {
  const { nodeCount, from, source, sink, count, directed, ofNodes } = problem;
  const edges = claim.set("certificate.cut.edges", from.length);
  const nodes = claim.set("certificate.cut.nodes", nodeCount);
  if (ofNodes ? nodes[source] || nodes[sink] : nodes.includes(1)) reject("the cut has a node that paths may share");
  if (marked(edges).length + marked(nodes).length >= count) reject(`the cut leaves room for ${count} paths`);
  const next = successors(problem, !directed, (edge) => !edges[edge]);
  if (reached(next, [source], nodes)[sink]) reject("the cut does not part the source from the sink");
}

/**
 * Each path climbs from the source's potential to the sink's. An edge that climbs more than it weighs is a saving, and
 * so is a node whose exit lies higher than its entry. Each saving can be had only once, which bounds the total weight.
 */
function dualBound(
  { nodeCount, from, to, weight, source, sink, count, directed, ofNodes }: DisjointPaths,
  claim: Claim,
): Exact {
  const entry = claim.numbers("certificate.potentials", nodeCount);
  const exit = ofNodes ? claim.numbers("certificate.exitPotentials", nodeCount) : entry;
  let bound = times(count, minus(entry[sink], exit[source]));
  for (let node = 0; node < nodeCount; node++) bound = minus(bound, larger(0, minus(exit[node], entry[node])));
  for (let edge = 0; edge < from.length; edge++) {
    const forwards = minus(entry[to[edge]], exit[from[edge]]);
    const climb = directed ? forwards : larger(forwards, minus(entry[from[edge]], exit[to[edge]]));
    bound = minus(bound, larger(0, minus(climb, exact(weight[edge]))));
  }
  return bound;
}

export function check(problem: DisjointPaths, claim: Claim): void {
  if (claim.get("answer") === "INFEASIBLE") return checkCut(problem, claim);
  const { nodeCount, from, weight, source, sink, count, directed, ofNodes } = problem;
  claim.list("solution.paths", count);
  claim.list("solution.pathEdges", count);
  const paths = claimedLists(claim, "solution.paths", nodeCount);
  const pathEdges = claimedLists(claim, "solution.pathEdges", from.length);
  paths.forEach((nodes, k) => {
    checkWalk(problem, pathEdges[k], nodes, directed, `path ${k}`);
    if (nodes[0] !== source || nodes[nodes.length - 1] !== sink)
      reject(`path ${k} does not lead from the source to the sink`);
  });
  const edges = pathEdges.flatMap((own) => [...own]);
  if (new Set(edges).size < edges.length) reject("an edge is used twice");
  const inner = ofNodes ? paths.flatMap((nodes) => [...nodes.subarray(1, -1)]) : [];
  if (new Set([source, sink, ...inner]).size < inner.length + 2) reject("a node is used twice");
  checkOptimum(claim, weight, edges, dualBound(problem, claim));
}
