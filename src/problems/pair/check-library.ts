import type { Name } from "../../input/names.js";
import { Claim, type Verdict, verdictOf } from "../../verify/claim.js";
import {
  BOUNDED,
  type NameIndex,
  enrol,
  givenCount,
  givenFields,
  givenList,
  givenNumbers,
  givenPositions,
} from "../../verify/given.js";
import { LibraryResult } from "../../verify/library-claim.js";
import type { PairColumns, PairInput, PairOptions, PairResult } from "./api.js";
import { check } from "./check.js";
import { holdPairFields } from "./fields.js";
import type { PairProblem } from "./types.js";

function givenGraph(input: Record<string, unknown>): [Omit<PairProblem, "mostPairs" | "minimize">, NameIndex?] {
  if ("from" in input) {
    const nodeCount = givenCount(input.nodeCount, "nodeCount");
    const from = givenPositions(input.from, "from", nodeCount);
    const weight = input.weight ? givenNumbers(input.weight, "weight", BOUNDED, from.length) : undefined;
    return [{ nodeCount, from, to: givenPositions(input.to, "to", nodeCount, from.length), weight }];
  }
  const names: NameIndex = new Map();
  const edges = Array.from(givenList(input.edges, "edges"), (edge, k) => givenList(edge, `edges[${k}]`));
  const ends = edges.map((edge) => [0, 1].map((end) => enrol(names, edge[end], "edges")));
  const [from, to] = [0, 1].map((end) => Int32Array.from(ends, (pair) => pair[end]));
  const weight = givenNumbers(
    edges.map((edge) => (edge.length > 2 ? edge[2] : 1)),
    "edges",
    BOUNDED,
    undefined,
    "[2]",
  );
  return [{ nodeCount: names.size, from, to, weight }, names];
}

/**
 * Confirms a result of `maxWeightMatching` and its certificate, without solving.
 *
 * @param input What was solved.
 * @param result What is claimed for it.
 * @param options Those of the solve.
 * @returns `{ ok: true }`, or the `reason` why the result proves nothing.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const input = { nodeCount: 3, from: [0, 1], to: [1, 2] };
 * checkMaxWeightMatching(input, maxWeightMatching(input)).ok; // true
 */
export function checkMaxWeightMatching(
  input: PairInput | PairColumns,
  result: PairResult<Name>,
  options: PairOptions = {},
): Verdict {
  holdPairFields(input, options);
  const [graph, names] = givenGraph(givenFields(input, "the input"));
  const given = new LibraryResult(result);
  return verdictOf(() => {
    const oddSets = Array.from(new Claim(result, 0).list("oddSets"), (each) => {
      const set = new LibraryResult(each);
      return { price: set.numbers("price"), nodes: set.positions("nodes", names), sets: set.get("sets") };
    });
    const certificate = {
      nodePrices: given.numbers("nodePrices"),
      oddSets,
      pairPrice: given.numbers("pairPrice"),
      barrier: given.positions("barrier", names),
    };
    const solution = { pairs: given.pairs(names && [names, names]) };
    const claim = new Claim({ answer: given.answer(), errorBound: given.get("errorBound"), solution, certificate }, 0);
    check(
      { ...graph, mostPairs: Boolean(options.mostPairs || options.minimize), minimize: Boolean(options.minimize) },
      claim,
    );
    const mate = new Int32Array(graph.nodeCount).fill(-1);
    claim.rows("solution.pairs", [mate.length, mate.length]).forEach((node, k, pairs) => (mate[node] = pairs[k ^ 1]));
    given.expectList("mate", undefined, mate);
    given.expectList("nodes", names, [...mate.keys()]);
    given.expectList(
      "unmatched",
      names,
      [...mate.keys()].filter((node) => mate[node] < 0),
    );
  });
}
