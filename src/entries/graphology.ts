// The solvers on a graphology graph. Each has a twin, `assign`, that also writes the result into the graph's attributes.
import type { AbstractGraph as Graph, Attributes, EdgeMapper, NodeMapper } from "graphology-types";
import { InputError, quote, refuse, refuseAt } from "../core/errors.js";
import { validateSolveOptions } from "../core/keys.js";
import type { SolveOptions } from "../core/progress.js";
import { nearestHint } from "../core/words.js";
import { maxFlow as solveMaxFlow } from "../problems/maxflow/library.js";
import type { MaxFlowInput, MaxFlowResult } from "../problems/maxflow/shape.js";
import { minCostFlow as solveMinCostFlow } from "../problems/mincost/library.js";
import type { MinCostFlowResult } from "../problems/mincost/shape.js";
import { cutTree as solveCutTree, minCut as solveCut } from "../problems/mincut/library.js";
import { maxWeightMatching as solvePairs } from "../problems/pair/library.js";
import { PAIR_GOALS, type PairOptions, type PairResult } from "../problems/pair/shape.js";
import type {
  CutTreeOptions,
  CutInput,
  CutEdge,
  MinCutResult,
  NodeCutResult,
  CutTreeResult,
} from "../problems/mincut/shape.js";

type Amount = number | bigint;
/** An attribute's name, or a function that gets what graphology's own getters do. */
export type EdgeGetter = string | EdgeMapper<Amount | null | undefined>;
export type NodeGetter = string | NodeMapper<Amount | null | undefined>;
/** One that suits both edges and nodes. */
export type Getter = string | ((key: string, attributes: Attributes) => Amount | undefined);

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

export interface MinCostFlowOptions extends FlowOptions {
  /** The defaults are "cost", "lower" and "supply". An edge without a capacity has no limit. */
  getEdgeCost?: EdgeGetter;
  getEdgeLower?: EdgeGetter;
  getNodeSupply?: NodeGetter;
  surplus?: boolean;
  balance?: boolean;
  partial?: boolean;
  /** Each edge's flow in an earlier plan, such as "flow" after `assign`. Of the cheapest flows, one that changes least is taken. */
  getEdgeKeep?: EdgeGetter;
  /** In place of supplies. */
  source?: string | readonly string[];
  sink?: string | readonly string[];
  amount?: Amount;
  /** Where `assign` writes each node's potential, if anywhere. */
  nodePotentialAttribute?: string;
}

export interface MatchingOptions extends PairOptions {
  /** The default is "weight". An edge without one weighs 1. */
  getEdgeWeight?: EdgeGetter;
  /** Where `assign` writes whether an edge is chosen. The default is "matched". */
  edgeMatchedAttribute?: string;
}

export interface CutOptions extends CutTreeOptions {
  /** The default is "weight". An edge without one weighs 1. */
  getEdgeWeight?: EdgeGetter;
}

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

export interface Solver<Options extends unknown[], Result> {
  (graph: Graph, ...options: Options): Result;
  /** Also writes the result into the graph. */
  assign(graph: Graph, ...options: Options): Result;
}

const OF_FLOWS = ["source", "sink", "getEdgeCapacity", "getNodeCapacity", "edgeFlowAttribute"];

/** Also refuses a call whose options have any other keys. */
function edgesOf(graph: Graph, options: object | undefined, keys: string[]): string[] {
  if (typeof graph?.edges !== "function") refuse("graph", "a graphology graph", graph);
  validateSolveOptions(options, keys);
  return graph.edges();
}

/** What a getter gives for each edge or node. An attribute that the caller names must occur. */
function valuesOf(
  graph: Graph,
  of: "edge" | "node",
  options: object,
  key: string,
  usual?: string,
): (Amount | undefined)[] {
  const given = (options as Record<string, unknown>)[key];
  const getter = given ?? usual;
  if (getter === undefined) return [];
  if (typeof getter !== "string" && typeof getter !== "function")
    refuse(key, "an attribute's name or a function", getter);
  const get = (typeof getter === "string" ? (_, attributes) => attributes[getter] as Amount : getter) as Exclude<
    Getter,
    string
  >;
  const values = (of === "edge" ? graph.mapEdges(get) : graph.mapNodes(get)).map((value) => value ?? undefined);
  if (typeof given !== "string" || values.length === 0 || values.some((value) => value !== undefined)) return values;
  const keysOf = (_: string, attributes: Attributes): string[] => Object.keys(attributes);
  const known = new Set((of === "edge" ? graph.mapEdges(keysOf) : graph.mapNodes(keysOf)).flat());
  return refuseAt(key, `no ${of} has the attribute ${quote(given)}${nearestHint(given, known)}`);
}

function perNode(graph: Graph, options: object, key: string, usual?: string): [string, Amount][] | undefined {
  const nodes = graph.nodes();
  const given = valuesOf(graph, "node", options, key, usual).flatMap((value, k): [string, Amount][] =>
    value === undefined ? [] : [[nodes[k], value]],
  );
  return given.length > 0 ? given : undefined;
}

/** What both kinds of flow take from the graph's nodes. */
function nodesOf(graph: Graph, options: MinCostFlowOptions): Omit<MaxFlowInput<string>, "arcs"> {
  const [source, sink] = (["source", "sink"] as const).map((field) => {
    const nodes = options[field] === undefined ? undefined : [options[field]].flat().map(String);
    for (const node of nodes ?? []) if (!graph.hasNode(node)) refuse(field, "a node of the graph", node);
    return nodes;
  });
  return { nodes: graph.nodes(), source, sink, nodeCapacities: perNode(graph, options, "getNodeCapacity") };
}

/** An error names the edge by its key, and not by its position. */
function byKey<T>(graph: Graph, edges: string[], solve: () => T): T {
  try {
    return solve();
  } catch (error) {
    const [path, position, field] =
      (error instanceof InputError && /^(?:arcs|edges)\[(\d+)\]\.?(\w*)\S*$/.exec(error.place.path ?? "")) || [];
    if (!path) throw error;
    const [from, to] = graph.extremities(edges[Number(position)]).map(quote);
    return refuseAt(
      `the ${field || "weight"} of the edge from ${from} to ${to}`,
      (error as Error).message.slice(path.length + 2),
    );
  }
}

function withFlows<Result extends { flows?: number[] }>(result: Result, edges: string[]): ByEdge<Result> {
  return { ...result, edges, flowByEdge: Object.fromEntries(result.flows?.map((flow, k) => [edges[k], flow]) ?? []) };
}

function writeFlows(graph: Graph, { flowByEdge }: ByEdge<object>, { edgeFlowAttribute = "flow" }: FlowOptions): void {
  for (const [edge, flow] of Object.entries(flowByEdge)) graph.setEdgeAttribute(edge, edgeFlowAttribute, flow);
}

function withAssign<Options extends unknown[], Result>(
  solve: (graph: Graph, ...options: Options) => Result,
  write: (graph: Graph, result: Result, ...options: Options) => void,
): Solver<Options, Result> {
  const assign = (graph: Graph, ...options: Options): Result => {
    const result = solve(graph, ...options);
    write(graph, result, ...options);
    return result;
  };
  return Object.assign(solve, { assign });
}

/** The greatest flow. An undirected edge carries its capacity either way. */
export const maxFlow = /* @__PURE__ */ withAssign(
  (graph: Graph, options: MaxFlowOptions): ByEdge<MaxFlowResult<string>> => {
    const edges = edgesOf(graph, options ?? null, [...OF_FLOWS, "nodeSideAttribute"]);
    const { timeLimitMs, onProgress } = options;
    const capacities = valuesOf(graph, "edge", options, "getEdgeCapacity", "capacity") as Amount[];
    const arcs = edges.map((edge, k) => ({
      from: graph.source(edge),
      to: graph.target(edge),
      capacity: capacities[k],
      reverseCapacity: graph.isUndirected(edge) ? capacities[k] : undefined,
    }));
    const input = { arcs, ...nodesOf(graph, options) };
    return withFlows(
      byKey(graph, edges, () => solveMaxFlow(input, { timeLimitMs, onProgress })),
      edges,
    );
  },
  (graph, result, options) => {
    writeFlows(graph, result, options);
    const side = new Set(result.sourceSide);
    const { nodeSideAttribute } = options;
    if (nodeSideAttribute && result.status === "optimal")
      graph.forEachNode((node) => graph.setNodeAttribute(node, nodeSideAttribute, side.has(node)));
  },
);

/** The cheapest flow. The edges must be all directed or all undirected. */
export const minCostFlow = /* @__PURE__ */ withAssign(
  (graph: Graph, options: MinCostFlowOptions = {}): ByEdge<MinCostFlowResult<string>> => {
    const own = [
      "getEdgeCost",
      "getEdgeLower",
      "getNodeSupply",
      "amount",
      "surplus",
      "balance",
      "partial",
      "getEdgeKeep",
      "nodePotentialAttribute",
    ];
    const edges = edgesOf(graph, options, [...OF_FLOWS, ...own]);
    const { amount, surplus, balance, partial, timeLimitMs, onProgress } = options;
    if (graph.directedSize > 0 && graph.undirectedSize > 0)
      refuseAt(
        "graph",
        "expected edges that are all directed or all undirected, found both; give each undirected one in both directions",
      );
    const costs = valuesOf(graph, "edge", options, "getEdgeCost", "cost") as Amount[];
    const capacities = valuesOf(graph, "edge", options, "getEdgeCapacity", "capacity");
    const lowers = valuesOf(graph, "edge", options, "getEdgeLower", "lower");
    const arcs = edges.map((edge, k) => ({
      from: graph.source(edge),
      to: graph.target(edge),
      cost: costs[k],
      capacity: capacities[k] ?? Infinity,
      lower: lowers[k] ?? 0,
    }));
    const supplies = perNode(graph, options, "getNodeSupply", "supply");
    const kept = valuesOf(graph, "edge", options, "getEdgeKeep").map((flow) => flow ?? 0);
    const keep = options.getEdgeKeep === undefined ? undefined : kept;
    const input = {
      arcs,
      ...nodesOf(graph, options),
      amount,
      supplies,
      surplus,
      balance,
      partial,
      undirected: graph.undirectedSize > 0,
    };
    return withFlows(
      byKey(graph, edges, () => solveMinCostFlow(input, { keep, timeLimitMs, onProgress })),
      edges,
    );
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
    const edges = edgesOf(graph, options, ["getEdgeWeight", "edgeMatchedAttribute", ...Object.keys(PAIR_GOALS)]);
    const { mostPairs, minimize, timeLimitMs, onProgress } = options;
    const weights = new Map(
      valuesOf(graph, "edge", options, "getEdgeWeight", "weight").map((weight, k) => [edges[k], weight]),
    );
    const weightOf = (edge: string): Amount => weights.get(edge) ?? 1;
    const input = {
      nodes: graph.nodes(),
      edges: edges.map((edge) => [...graph.extremities(edge), weightOf(edge)] as const),
    };
    const result = byKey(graph, edges, () => solvePairs(input, { mostPairs, minimize, timeLimitMs, onProgress }));
    const isBetter = (a: string, b: string): boolean =>
      minimize ? weightOf(a) < weightOf(b) : weightOf(a) > weightOf(b);
    return {
      ...result,
      matchedEdges: result.pairs.map(([a, b]) =>
        graph.edges(a, b).reduce((best, edge) => (isBetter(edge, best) ? edge : best)),
      ),
    };
  },
  (graph, { matchedEdges }, { edgeMatchedAttribute = "matched" }: MatchingOptions = {}) => {
    const chosen = new Set(matchedEdges);
    graph.forEachEdge((edge) => graph.setEdgeAttribute(edge, edgeMatchedAttribute, chosen.has(edge)));
  },
);

/** The graph for a cut, and the key of each of its edges. Where directions count, an undirected edge also comes reversed, after all others. */
function cutInput(
  graph: Graph,
  options: MinCutOptions,
  keys: string[],
  directed: boolean,
): [CutInput<string>, keys: string[], CutTreeOptions] {
  const edges = edgesOf(graph, options, ["certificate", ...keys]);
  const weights = keys.includes("getEdgeWeight") ? valuesOf(graph, "edge", options, "getEdgeWeight", "weight") : [];
  const forth = edges.map((edge, k): CutEdge<string> => [...graph.extremities(edge), weights[k] ?? 1]);
  const isTwoWay = (_: unknown, k: number): boolean => directed && graph.isUndirected(edges[k]);
  const back = forth.filter(isTwoWay).map(([from, to, weight]): CutEdge<string> => [to, from, weight]);
  const { certificate, timeLimitMs, onProgress } = options;
  return [
    { nodes: graph.nodes(), edges: [...forth, ...back] },
    [...edges, ...edges.filter(isTwoWay)],
    { certificate, timeLimitMs, onProgress },
  ];
}

/** The lightest set of edges that parts the graph. Without weights, its `value` is the edge connectivity. */
export const minCut = /* @__PURE__ */ withAssign(
  (graph: Graph, options: MinCutOptions = {}): MinCutResult<string> & { cutEdges: string[] } => {
    const directed = options?.directed ?? graph?.directedSize > 0;
    const own = ["getEdgeWeight", "directed", "edgeCutAttribute", "nodeSideAttribute"];
    const [input, edges, rest] = cutInput(graph, options, own, directed);
    const result = byKey(graph, edges, () => solveCut(input, { directed, ...rest }));
    return { ...result, cutEdges: result.edges.map((edge) => edges[edge]) };
  },
  (graph, { cutEdges, side }, { edgeCutAttribute = "cut", nodeSideAttribute }: MinCutOptions = {}) => {
    const [cut, part] = [cutEdges, side].map((keys) => new Set(keys));
    graph.forEachEdge((edge) => graph.setEdgeAttribute(edge, edgeCutAttribute, cut.has(edge)));
    if (nodeSideAttribute) graph.forEachNode((node) => graph.setNodeAttribute(node, nodeSideAttribute, part.has(node)));
  },
);

/** The fewest nodes whose removal parts the graph. Its `value` is the node connectivity. */
export const minNodeCut = /* @__PURE__ */ withAssign(
  (graph: Graph, options: NodeCutOptions = {}): NodeCutResult<string> => {
    const directed = options?.directed ?? graph?.directedSize > 0;
    const [input, , rest] = cutInput(graph, options, ["directed", "nodeCutAttribute"], directed);
    return solveCut(input, { directed, ofNodes: true, ...rest });
  },
  (graph, { nodes }, { nodeCutAttribute = "cut" }: NodeCutOptions = {}) => {
    const removed = new Set(nodes);
    graph.forEachNode((node) => graph.setNodeAttribute(node, nodeCutAttribute, removed.has(node)));
  },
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
  const [input, edges, rest] = cutInput(graph, options, ["getEdgeWeight"], false);
  if (graph.directedSize > 0)
    refuseAt("graph", "expected undirected edges only, since a directed graph has no such tree");
  return byKey(graph, edges, () => solveCutTree(input, rest));
}
