// The classic reductions on a graphology graph. A result's positions of edges refer to its `edges`, which holds their keys.
import type { AbstractGraph as Graph } from "graphology-types";
import { refuseAt } from "../../core/errors.js";
import type { SolveOptions } from "../../core/progress.js";
import { type ClosureResult, MAX_CLOSURE_SOLVER } from "../../problems/reductions/closure/definition.js";
import { DENSEST_SUBGRAPH_SOLVER, type DensestResult } from "../../problems/reductions/densest/definition.js";
import {
  DISJOINT_PATHS_SOLVER,
  type DisjointPathsOptions,
  type DisjointPathsResult,
} from "../../problems/reductions/disjoint-paths/definition.js";
import {
  DULMAGE_MENDELSOHN_SOLVER,
  type DulmageMendelsohnResult,
} from "../../problems/reductions/dulmage-mendelsohn/definition.js";
import {
  EDGE_COLOURING_SOLVER,
  type EdgeColouringResult,
} from "../../problems/reductions/edge-colouring/definition.js";
import { MIN_MEAN_CYCLE_SOLVER, type MeanCycleResult } from "../../problems/reductions/mean-cycle/definition.js";
import {
  MIN_PATH_COVER_SOLVER,
  type PathCoverOptions,
  type PathCoverResult,
} from "../../problems/reductions/path-cover/definition.js";
import {
  POSTMAN_TOUR_SOLVER,
  type PostmanOptions,
  type PostmanResult,
} from "../../problems/reductions/postman/definition.js";
import { type EdgeWeights, GraphCall, type NodeGetter, mark, withAssign } from "./adapter.js";

type WithKeys<Result> = Result & { edges: string[] };

interface Choosing extends SolveOptions {
  /** Where `assign` writes whether a node is chosen. The default is "chosen". */
  nodeChosenAttribute?: string;
}

export interface ClosureOptions extends Choosing {
  /** The default is "weight". A node without one weighs 0. */
  getNodeWeight?: NodeGetter;
}

function markChosen(
  graph: Graph,
  { chosen }: { chosen: string[] },
  { nodeChosenAttribute = "chosen" }: Choosing = {},
): void {
  mark(graph, "node", nodeChosenAttribute, chosen);
}

function writeEach(graph: Graph, attribute: string, edges: string[], values: unknown[]): void {
  edges.forEach((edge, k) => graph.setEdgeAttribute(edge, attribute, values[k]));
}

/** The heaviest set of nodes that no edge leaves. An undirected edge counts both ways. */
export const maxClosure = /* @__PURE__ */ withAssign(
  (graph: Graph, options: ClosureOptions = {}): WithKeys<ClosureResult<string>> => {
    const call = new GraphCall(MAX_CLOSURE_SOLVER, graph, options, ["getNodeWeight", "nodeChosenAttribute"]);
    const weights = call.perNode("getNodeWeight", "weight");
    if (!weights && graph.order > 0)
      refuseAt("getNodeWeight", 'no node has the attribute "weight"; name the one that holds the weights');
    return call.solveWithKeys({ edges: call.tuples(undefined, true), weights: weights ?? [] });
  },
  markChosen,
);

/** The set of nodes with the most weight inside it per node. Directions do not count. */
export const densestSubgraph = /* @__PURE__ */ withAssign(
  (graph: Graph, options: Choosing & EdgeWeights = {}): WithKeys<DensestResult<string>> => {
    const call = new GraphCall(DENSEST_SUBGRAPH_SOLVER, graph, options, ["getEdgeWeight", "nodeChosenAttribute"]);
    return call.solveWithKeys({ edges: call.tuples(call.weights()) });
  },
  markChosen,
);

/** The fewest colours for the edges of a bipartite graph. `assign` writes each to `edgeColourAttribute`, by default "colour". */
export const edgeColouring = /* @__PURE__ */ withAssign(
  (
    graph: Graph,
    options: SolveOptions & { edgeColourAttribute?: string } = {},
  ): WithKeys<EdgeColouringResult<string>> => {
    const call = new GraphCall(EDGE_COLOURING_SOLVER, graph, options, ["edgeColourAttribute"]);
    return call.solveWithKeys({ edges: call.tuples() });
  },
  (graph, { edges, colours }, options = {}) =>
    writeEach(graph, options.edgeColourAttribute ?? "colour", edges, colours),
);

/** Which edges of a bipartite graph its largest matchings use. `assign` writes that to `edgeUseAttribute`, by default "use". */
export const dulmageMendelsohn = /* @__PURE__ */ withAssign(
  (
    graph: Graph,
    options: SolveOptions & { edgeUseAttribute?: string } = {},
  ): WithKeys<DulmageMendelsohnResult<string>> => {
    const call = new GraphCall(DULMAGE_MENDELSOHN_SOLVER, graph, options, ["edgeUseAttribute"]);
    return call.solveWithKeys({ edges: call.tuples() });
  },
  (graph, { edges, use }, options = {}) => writeEach(graph, options.edgeUseAttribute ?? "use", edges, use),
);

/** The fewest paths that cover a directed acyclic graph. */
export const minPathCover = (graph: Graph, options?: PathCoverOptions): PathCoverResult<string> => {
  const call = new GraphCall(MIN_PATH_COVER_SOLVER, graph, options, []);
  call.requireEdges("directed", "since an undirected one is a cycle");
  return call.solve({ edges: call.tuples() });
};

/** The lightest `count` paths that share no edge, or no inner node. The edges must be all directed or all undirected. */
export const disjointPaths = (
  graph: Graph,
  options: DisjointPathsOptions & EdgeWeights & { source: string; sink: string; count: number },
): WithKeys<DisjointPathsResult<string>> => {
  const call = new GraphCall(DISJOINT_PATHS_SOLVER, graph, options ?? null, [
    "getEdgeWeight",
    "source",
    "sink",
    "count",
  ]);
  const directed = call.isDirected;
  if (directed) call.requireEdges("directed", "or the option directed: false");
  return call.solveWithKeys({
    edges: call.tuples(call.weights()),
    source: String(options.source),
    sink: String(options.sink),
    count: options.count,
    directed,
  });
};

/** The lightest closed walk along every edge. The edges must be all directed or all undirected. */
export const postmanTour = (graph: Graph, options?: PostmanOptions & EdgeWeights): WithKeys<PostmanResult<string>> => {
  const call = new GraphCall(POSTMAN_TOUR_SOLVER, graph, options, ["getEdgeWeight"]);
  const directed = call.isDirected;
  if (directed) call.requireEdges("directed", "or the option directed: false, since the mixed problem is NP-hard");
  return call.solveWithKeys({ edges: call.tuples(call.weights()), directed });
};

/** The cycle of a directed graph with the least mean weight. */
export const minMeanCycle = (graph: Graph, options?: SolveOptions & EdgeWeights): WithKeys<MeanCycleResult<string>> => {
  const call = new GraphCall(MIN_MEAN_CYCLE_SOLVER, graph, options, ["getEdgeWeight"]);
  call.requireEdges("directed", "since an undirected one would be a cycle by itself");
  return call.solveWithKeys({ edges: call.tuples(call.weights()) });
};
