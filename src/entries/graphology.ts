// The solvers on a graphology graph. Each has a twin, `assign`, that also writes the result into the graph's attributes.
import type { AbstractGraph as Graph } from "graphology-types";
import type { Types } from "../core/definition.js";
import { refuseAt } from "../core/errors.js";
import type { SolveOptions } from "../core/progress.js";
import { MAX_FLOW_SOLVER } from "../problems/maxflow/definition.js";
import type { MaxFlowResult, MaxFlowTypes } from "../problems/maxflow/shape.js";
import { MIN_COST_FLOW_SOLVER } from "../problems/mincost/definition.js";
import type { MinCostFlowInput, MinCostFlowResult, MinCostFlowTypes } from "../problems/mincost/shape.js";
import { CUT_TREE_SOLVER, MIN_CUT_SOLVER } from "../problems/mincut/definition.js";
import type { CutTreeOptions, CutTreeResult, MinCutResult, NodeCutResult } from "../problems/mincut/shape.js";
import { MAX_WEIGHT_MATCHING_SOLVER } from "../problems/pair/definition.js";
import type { PairOptions, PairResult } from "../problems/pair/shape.js";
import { allMinCuts as listCuts } from "../problems/reductions/all-min-cuts/definition.js";
import type { OneMinCut } from "../problems/reductions/all-min-cuts/shape.js";
import {
  type EdgeGetter,
  type EdgeWeights,
  GraphCall,
  type NodeGetter,
  mark,
  withAssign,
} from "./graphology/adapter.js";

export type { EdgeGetter, Getter, GraphSolver as Solver, NodeGetter } from "./graphology/adapter.js";
export * from "./graphology/reductions.js";

interface FlowOptions extends SolveOptions {
  /** The default is "capacity". */
  getEdgeCapacity?: EdgeGetter;
  /** The most that may pass through a node. The default is no limit. */
  getNodeCapacity?: NodeGetter;
  /** Where `assign` writes each edge's flow. The default is "flow". */
  edgeFlowAttribute?: string;
}

export interface MaxFlowOptions extends FlowOptions {
  source: string | readonly string[];
  sink: string | readonly string[];
  /** Where `assign` writes whether a node is on the source's side of the cut, if anywhere. */
  nodeSideAttribute?: string;
}

/** All that the library's input and options say, except for what the graph holds. */
type BesideGraph = Omit<
  MinCostFlowInput<string> & MinCostFlowTypes["options"],
  "arcs" | "nodes" | "supplies" | "nodeCapacities" | "undirected" | "keep"
>;

export interface MinCostFlowOptions extends FlowOptions, BesideGraph {
  /** The defaults are "cost", "lower" and "supply". An edge without a capacity has no limit. */
  getEdgeCost?: EdgeGetter;
  getEdgeLower?: EdgeGetter;
  getNodeSupply?: NodeGetter;
  /** Each edge's flow in an earlier plan, such as "flow" after `assign`. Of the cheapest flows, one that changes least is taken. */
  getEdgeKeep?: EdgeGetter;
  /** Where `assign` writes each node's potential, if anywhere. */
  nodePotentialAttribute?: string;
}

export interface MatchingOptions extends PairOptions, EdgeWeights {
  /** Where `assign` writes whether an edge is chosen. The default is "matched". */
  edgeMatchedAttribute?: string;
}

export type CutOptions = CutTreeOptions & EdgeWeights;

export interface MinCutOptions extends CutOptions {
  /** The default is whether the graph has a directed edge. An undirected one then counts both ways. */
  directed?: boolean;
  /** Where `assign` writes whether an edge is cut. The default is "cut". */
  edgeCutAttribute?: string;
  /** Where `assign` writes whether a node is in `side`, if anywhere. */
  nodeSideAttribute?: string;
}

export interface NodeCutOptions extends CutTreeOptions, Pick<MinCutOptions, "directed"> {
  /** Where `assign` writes whether a node is to be removed. The default is "cut". */
  nodeCutAttribute?: string;
}

/** The library's result, whose arcs are `edges` in order, with the flows by edge key. A flow against an undirected edge is negative. */
type ByEdge<Result> = Result & { edges: string[]; flowByEdge: Record<string, number> };

const OF_FLOWS = ["source", "sink", "getEdgeCapacity", "getNodeCapacity", "edgeFlowAttribute"];

/** What both kinds of flow take from the graph's nodes. */
function flowNodes(call: Pick<GraphCall<Types>, "terminals" | "perNode">): object {
  return {
    source: call.terminals("source"),
    sink: call.terminals("sink"),
    nodeCapacities: call.perNode("getNodeCapacity"),
  };
}

/** The input of `maxFlow`. An undirected edge carries its capacity either way. */
function flowInput(call: GraphCall<MaxFlowTypes>, graph: Graph): object {
  const capacities = call.values("edge", "getEdgeCapacity", "capacity");
  const arcs = call.edges.map((edge, k) => ({
    from: graph.source(edge),
    to: graph.target(edge),
    capacity: capacities[k],
    reverseCapacity: graph.isUndirected(edge) ? capacities[k] : undefined,
  }));
  return { arcs, ...flowNodes(call) };
}

function withFlows<Result extends { flows?: number[] }>(result: Result, edges: string[]): ByEdge<Result> {
  return { ...result, edges, flowByEdge: Object.fromEntries(result.flows?.map((flow, k) => [edges[k], flow]) ?? []) };
}

function writeFlows(graph: Graph, { flowByEdge }: ByEdge<object>, { edgeFlowAttribute = "flow" }: FlowOptions): void {
  for (const [edge, flow] of Object.entries(flowByEdge)) graph.setEdgeAttribute(edge, edgeFlowAttribute, flow);
}

/** The greatest flow. An undirected edge carries its capacity either way. */
export const maxFlow = /* @__PURE__ */ withAssign(
  (graph: Graph, options: MaxFlowOptions): ByEdge<MaxFlowResult<string>> => {
    const call = new GraphCall(
      MAX_FLOW_SOLVER,
      graph,
      options ?? null,
      [...OF_FLOWS, "nodeSideAttribute"],
      ["undirected"],
    );
    return withFlows(call.solve<MaxFlowResult<string>>(flowInput(call, graph)), call.edges);
  },
  (graph, result, options) => {
    writeFlows(graph, result, options);
    mark(graph, "node", options.nodeSideAttribute, result.sourceSide);
  },
);

/** Every minimum cut, lazily. Each has the keys of its edges in `cutEdges`. */
export const allMinCuts = (
  graph: Graph,
  options: Omit<MaxFlowOptions, `${string}Attribute`>,
): IterableIterator<OneMinCut<MaxFlowResult<string>> & { cutEdges: string[] }> => {
  const own = OF_FLOWS.filter((key) => !key.endsWith("Attribute"));
  const call = new GraphCall(MAX_FLOW_SOLVER, graph, options ?? null, own, ["undirected"]);
  const cuts = call.run(listCuts<string>, flowInput(call, graph));
  return (function* () {
    for (const cut of cuts) yield { ...cut, cutEdges: cut.cutArcs.map((arc) => call.edges[arc]) };
  })();
};

/** The cheapest flow. The edges must be all directed or all undirected. */
export const minCostFlow = /* @__PURE__ */ withAssign(
  (graph: Graph, options: MinCostFlowOptions = {}): ByEdge<MinCostFlowResult<string>> => {
    const own = ["getEdgeCost", "getEdgeLower", "getEdgeKeep", "getNodeSupply", "amount", "nodePotentialAttribute"];
    const call = new GraphCall(MIN_COST_FLOW_SOLVER, graph, options, [...OF_FLOWS, ...own], ["undirected", "keep"]);
    const undirected = graph.undirectedSize > 0;
    if (graph.directedSize > 0 && graph.undirectedSize > 0)
      refuseAt(
        "graph",
        "expected edges that are all directed or all undirected, found both; give each undirected one in both directions",
      );
    const costs = call.values("edge", "getEdgeCost", "cost");
    const capacities = call.values("edge", "getEdgeCapacity", "capacity");
    const lowers = call.values("edge", "getEdgeLower", "lower");
    const arcs = call.edges.map((edge, k) => ({
      from: graph.source(edge),
      to: graph.target(edge),
      cost: costs[k],
      capacity: capacities[k] ?? Infinity,
      lower: lowers[k] ?? 0,
    }));
    const supplies = call.perNode("getNodeSupply", "supply");
    const keep =
      options.getEdgeKeep === undefined ? undefined : call.values("edge", "getEdgeKeep").map((flow) => flow ?? 0);
    const input = { arcs, ...flowNodes(call), amount: options.amount, supplies, undirected, keep };
    return withFlows(call.solve<MinCostFlowResult<string>>(input), call.edges);
  },
  (graph, result, options: MinCostFlowOptions = {}) => {
    if (result.status !== "optimal") return;
    writeFlows(graph, result, options);
    const { nodePotentialAttribute } = options;
    if (nodePotentialAttribute)
      result.nodes.forEach((node, k) => graph.setNodeAttribute(node, nodePotentialAttribute, result.potentials[k]));
  },
);

/** The heaviest edges that share no node, in a bipartite graph or any other. Directions do not count. */
export const maxWeightMatching = /* @__PURE__ */ withAssign(
  (graph: Graph, options: MatchingOptions = {}): PairResult<string> & { matchedEdges: string[] } => {
    const call = new GraphCall(MAX_WEIGHT_MATCHING_SOLVER, graph, options, ["getEdgeWeight", "edgeMatchedAttribute"]);
    const weights = call.weights();
    const result = call.solve<PairResult<string>>({ edges: call.tuples(weights) });
    const weightOf = new Map(call.edges.map((edge, k) => [edge, weights[k]]));
    const better = (best: string, edge: string): string => {
      const own = weightOf.get(edge) ?? 1;
      const other = weightOf.get(best) ?? 1;
      return (options.minimize ? own < other : own > other) ? edge : best;
    };
    return { ...result, matchedEdges: result.pairs.map(([a, b]) => graph.edges(a, b).reduce(better)) };
  },
  (graph, { matchedEdges }, { edgeMatchedAttribute = "matched" }: MatchingOptions = {}) =>
    mark(graph, "edge", edgeMatchedAttribute, matchedEdges),
);

/** The lightest set of edges that parts the graph. Without weights, its `value` is the edge connectivity. */
export const minCut = /* @__PURE__ */ withAssign(
  (graph: Graph, options: MinCutOptions = {}): MinCutResult<string> & { cutEdges: string[] } => {
    const own = ["getEdgeWeight", "edgeCutAttribute", "nodeSideAttribute"];
    const call = new GraphCall(MIN_CUT_SOLVER, graph, options, own, ["ofNodes"]);
    const directed = call.isDirected;
    const result = call.solve<MinCutResult<string>>({ edges: call.tuples(call.weights(), directed), directed });
    return { ...result, cutEdges: result.edges.map((edge) => call.edges[edge]) };
  },
  (graph, { cutEdges, side }, { edgeCutAttribute = "cut", nodeSideAttribute }: MinCutOptions = {}) => {
    mark(graph, "edge", edgeCutAttribute, cutEdges);
    mark(graph, "node", nodeSideAttribute, side);
  },
);

/** The fewest nodes whose removal parts the graph. Its `value` is the node connectivity. */
export const minNodeCut = /* @__PURE__ */ withAssign(
  (graph: Graph, options: NodeCutOptions = {}): NodeCutResult<string> => {
    const call = new GraphCall(MIN_CUT_SOLVER, graph, options, ["nodeCutAttribute"], ["ofNodes"]);
    const directed = call.isDirected;
    return call.solve({ edges: call.tuples(undefined, directed), directed, ofNodes: true });
  },
  (graph, { nodes }, { nodeCutAttribute = "cut" }: NodeCutOptions = {}) => mark(graph, "node", nodeCutAttribute, nodes),
);

/**
 * A Gomory-Hu tree of an undirected graph.
 *
 * @param graph Its edges may have weights.
 * @param options Where the weights are, a time limit, and a callback for progress.
 * @returns The tree's edges by rising weight, between the graph's keys.
 * @throws {InputError} If an edge is directed, or a weight is negative.
 * @example
 * const graph = new UndirectedGraph();
 * graph.mergeEdge("a", "b", { weight: 3 });
 * cutTree(graph).tree; // [["a", "b", 3]]
 */
export function cutTree(graph: Graph, options: CutOptions = {}): CutTreeResult<string> {
  const call = new GraphCall(CUT_TREE_SOLVER, graph, options, ["getEdgeWeight"]);
  call.requireEdges("undirected", "since a directed graph has no such tree");
  return call.solve({ edges: call.tuples(call.weights()) });
}
