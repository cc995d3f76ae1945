// Whether some set is denser than λ is a minimum cut (Goldberg 1984). Give each node half the weight of its edges, and let the
// edges pass their halves on. If no flow brings every load down to λ, the nodes that stay overloaded form a denser set. Dinkelbach's
// method takes that set's density as the next λ. Each set lies within the one before, so the networks shrink.
import type { Call, Returned, Shape, Solver } from "../../../core/definition.js";
import type { Graph } from "../../../core/graph.js";
import { marked, positionsWhere } from "../../../core/groups.js";
import { type Int, type Ints, add, multiply, subtract, sum, tabulate } from "../../../core/integers.js";
import type { Decimals } from "../../../core/numbers.js";
import type { ProgressMonitor, SolveOptions } from "../../../core/progress.js";
import { type Report, type Rows, positions } from "../../../core/report.js";
import type { Name } from "../../../core/shape.js";
import { listedMaxFlow } from "../../../engines/max-flow/max-flow.js";
import type { MaximumFlow } from "../../../engines/shared/network.js";
import { toDecimals } from "../../../input/decimals.js";
import { solveWeighted } from "../../../input/floating.js";
import type { Widened } from "../../../input/names.js";
import { type Solved, solverOf } from "../../../input/results.js";
import { WEIGHT } from "../../../input/validate.js";
import { type Check, checkerOf } from "../../../verify/result.js";
import type { Weighted } from "../shared/check.js";
import { meanOf, weightedAt } from "../shared/graph.js";
import { type GraphInput, weightedShape } from "../shared/shape.js";
import { check, given } from "./check.js";

/** `value` is the weight inside the set per node, and `exact` is that as a fraction, such as "5/4". */
export interface DensestResult<N extends Name = number> extends Solved {
  /** Of several densest sets, the largest. */
  chosen: N[];
  /** The proof: each edge gives shares[k] / denominator of its weight to its first node, and the rest to its second. No node gets more than `value`. */
  shares: number[];
  exactShares?: string[];
  denominator: number;
}

export interface DensestSubgraphTypes {
  input: GraphInput;
  options: SolveOptions;
  result: DensestResult<Name>;
  instance: Weighted;
  report: Report<{ chosen: Rows }, { shares: Decimals }>;
  call<N extends Name = number>(
    input: GraphInput<N>,
    options?: this["options"],
  ): Returned<this, DensestResult<Widened<N>>>;
}

const shape: Shape<DensestSubgraphTypes> = /* @__PURE__ */ weightedShape([], {
  isFraction: true,
  solution: { chosen: "nodes" },
  certificate: { shares: "amounts" },
  implied: (_, { solution }) => ({ denominator: 2 * solution.chosen.length }),
});

/** A flow along these edges that brings the loads down towards total / size. All amounts are multiplied by 2 × size, to be whole. */
function spreadLoads(
  { nodeCount, from, to }: Graph,
  units: Ints,
  edges: Int32Array,
  total: Int,
  size: number,
  monitor: ProgressMonitor,
): MaximumFlow {
  const capacity = tabulate(edges.length, (k) => multiply(units[edges[k]], size));
  const network = {
    nodeCount,
    from: edges.map((edge) => from[edge]),
    to: edges.map((edge) => to[edge]),
    capacity,
    reverse: capacity,
  };
  const excess = new Array<Int>(nodeCount).fill(subtract(0, multiply(total, 2)));
  for (let k = 0; k < edges.length; k++) {
    excess[network.from[k]] = add(excess[network.from[k]], capacity[k]);
    excess[network.to[k]] = add(excess[network.to[k]], capacity[k]);
  }
  const supply = tabulate(nodeCount, (node) => (excess[node] > 0 ? excess[node] : 0));
  const demand = tabulate(nodeCount, (node) => (excess[node] < 0 ? -excess[node] : 0));
  return listedMaxFlow({ ...network, role: new Uint8Array(nodeCount), supply, demand }, monitor);
}

function densest(
  graph: Graph,
  units: Ints,
  monitor: ProgressMonitor,
): { chosen: Int32Array; inside: Int32Array; shares: Ints } {
  const { nodeCount, from, to } = graph;
  const allEdges = positionsWhere(from.length, () => true);
  let chosen = positionsWhere(nodeCount, () => true);
  let inside = allEdges;
  for (;;) {
    const total = sum(tabulate(inside.length, (k) => units[inside[k]]));
    const within = spreadLoads(graph, units, inside, total, chosen.length, monitor);
    const { sourceSide } = within;
    if (!sourceSide.includes(1)) {
      const { flows } =
        inside === allEdges ? within : spreadLoads(graph, units, allEdges, total, chosen.length, monitor);
      return {
        chosen,
        inside,
        shares: tabulate(from.length, (edge) => subtract(multiply(units[edge], chosen.length), flows[edge])),
      };
    }
    chosen = marked(sourceSide);
    inside = inside.filter((edge) => sourceSide[from[edge]] & sourceSide[to[edge]]);
  }
}

function solve(graph: Weighted, monitor: ProgressMonitor): DensestSubgraphTypes["report"] {
  const solved = solveWeighted({
    weights: graph.weight,
    maximize: true,
    solve: (units) => densest(graph, units, monitor),
    chosen: ({ inside }) => inside,
  });
  const { chosen, shares } = solved.found;
  return {
    ...meanOf(solved, Math.max(1, chosen.length)),
    solution: { chosen: positions(chosen) },
    certificate: { shares: toDecimals(shares, solved.places) },
  };
}

export const DENSEST_SUBGRAPH_SOLVER: Solver<DensestSubgraphTypes> = {
  shape,
  instanceOf: (input) => weightedAt(input, WEIGHT),
  solve,
};

/**
 * The set of nodes with the most edge weight inside it per node, such as the core of a community.
 *
 * @param input The undirected edges, with weights of 0 or more.
 * @param options A time limit, and a callback for progress.
 * @returns The density, also as a fraction, the `chosen` nodes, and shares of the weights that prove it the greatest.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * densestSubgraph({ edges: [["a", "b"], ["b", "c"], ["x", "y"]] }).exact; // "2/3"
 */
export const densestSubgraph: Call<DensestSubgraphTypes> = /* @__PURE__ */ solverOf(DENSEST_SUBGRAPH_SOLVER);

/** Confirms a result of `densestSubgraph` and its certificate, without solving. */
export const checkDensestSubgraph: Check<DensestSubgraphTypes> = /* @__PURE__ */ checkerOf<DensestSubgraphTypes>({
  shape,
  given,
  check,
});
