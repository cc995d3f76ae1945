// The checkers' own reading of a graph whose edges may have weights.
import type { Form } from "../../core/shape.js";
import {
  type Kind,
  internName,
  givenCount,
  givenFields,
  givenList,
  givenNumbers,
  givenPositions,
  listedNames,
  namesIn,
} from "../../verify/given.js";
import { type WeightedGraph, countIfNumbered } from "./edges.js";

export function givenGraph(given: unknown, kind: Kind): [WeightedGraph, Form] {
  const input = givenFields(given, "the input");
  if ("from" in input) {
    const nodeCount = givenCount(input.nodeCount, "nodeCount");
    const from = givenPositions(input.from, "from", nodeCount);
    const weight = input.weight ? givenNumbers(input.weight, "weight", kind, from.length) : undefined;
    return [{ nodeCount, from, to: givenPositions(input.to, "to", nodeCount, from.length), weight }, {}];
  }
  const edges = Array.from(givenList(input.edges, "edges"), (edge, k) => givenList(edge, `edges[${k}]`));
  const numbered = input.nodes === undefined ? countIfNumbered(edges) : undefined;
  const names = listedNames(input.nodes ?? [...Array(numbered ?? 0).keys()], "nodes");
  const ends = edges.map((edge) => [0, 1].map((end) => internName(names, edge[end], "edges")));
  const from = Int32Array.from(ends, (pair) => pair[0]);
  const to = Int32Array.from(ends, (pair) => pair[1]);
  const weight = givenNumbers(
    edges.map((edge) => (edge.length > 2 ? edge[2] : 1)),
    "edges",
    kind,
    undefined,
    "[2]",
  );
  return [
    { nodeCount: names.size, from, to, weight },
    { nodes: namesIn(names), isNumbered: numbered !== undefined },
  ];
}
