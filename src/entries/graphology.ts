// The solvers on a graphology graph. Each has a twin, `assign`, that also writes the result into the graph's attributes.
import type { AbstractGraph as Graph, Attributes } from "graphology-types";
import { InputError, quote, refuse, refuseAt } from "../core/errors.js";
import type { SolveOptions } from "../core/progress.js";
import { type MaxFlowResult, maxFlow as solveMaxFlow } from "../problems/maxflow/api.js";
import { type MinCostFlowResult, minCostFlow as solveMinCostFlow } from "../problems/mincost/api.js";
import { type PairOptions, type PairResult, maxWeightMatching as solvePairs } from "../problems/pair/api.js";

type Amount = number | bigint;
/** An attribute's name, or a function of the key and the attributes. */
export type Getter = string | ((key: string, attributes: Attributes) => Amount | undefined);

interface FlowOptions extends SolveOptions {
  /** The default is "capacity". */
  getEdgeCapacity?: Getter;
  /** The most that may pass through a node. The default is no limit. */
  getNodeCapacity?: Getter;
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
  getEdgeCost?: Getter;
  getEdgeLower?: Getter;
  getNodeSupply?: Getter;
  surplus?: boolean;
  balance?: boolean;
  /** In place of supplies. */
  source?: string | readonly string[];
  sink?: string | readonly string[];
  amount?: Amount;
  /** Where `assign` writes each node's potential, if anywhere. */
  nodePotentialAttribute?: string;
}

export interface MatchingOptions extends PairOptions {
  /** The default is "weight". An edge without one weighs 1. */
  getEdgeWeight?: Getter;
  /** Where `assign` writes whether an edge is chosen. The default is "matched". */
  edgeMatchedAttribute?: string;
}

/** The library's result, whose arcs are `edges` in order, with the flows by edge key. A flow against an undirected edge is negative. */
type ByEdge<Result> = Result & { edges: string[]; flowByEdge: Record<string, number> };

export interface Solver<Options extends unknown[], Result> {
  (graph: Graph, ...options: Options): Result;
  /** Also writes the result into the graph. */
  assign(graph: Graph, ...options: Options): Result;
}

function edgesOf(graph: Graph): string[] {
  return typeof graph?.edges === "function" ? graph.edges() : refuse("graph", "a graphology graph", graph);
}

function valueOf(getter: Getter, key: string, attributes: Attributes): Amount | undefined {
  return (
    (typeof getter === "string" ? (attributes[getter] as Amount | undefined) : getter(key, attributes)) ?? undefined
  );
}

function perNode(graph: Graph, getter: Getter): Map<string, Amount> {
  const values = graph.mapNodes((node, attributes) => [node, valueOf(getter, node, attributes)] as const);
  return new Map(values.filter((pair): pair is [string, Amount] => pair[1] !== undefined));
}

function holdNodes(graph: Graph, ends: Pick<MinCostFlowOptions, "source" | "sink">): void {
  for (const field of ["source", "sink"] as const)
    for (const node of [ends[field] ?? []].flat()) if (!graph.hasNode(node)) refuse(field, "a node of the graph", node);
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
    const { source, sink, getEdgeCapacity = "capacity", getNodeCapacity, timeLimitMs, onProgress } = options;
    const edges = edgesOf(graph);
    holdNodes(graph, options);
    const arcs = edges.map((edge) => {
      const capacity = valueOf(getEdgeCapacity, edge, graph.getEdgeAttributes(edge)) as Amount;
      return {
        from: graph.source(edge),
        to: graph.target(edge),
        capacity,
        reverseCapacity: graph.isUndirected(edge) ? capacity : undefined,
      };
    });
    const [sources, sinks] = [source, sink].map((nodes) =>
      nodes === undefined ? undefined : [nodes].flat().map(String),
    );
    const input = {
      arcs,
      source: sources,
      sink: sinks,
      nodeCapacities: getNodeCapacity ? perNode(graph, getNodeCapacity) : undefined,
    };
    return withFlows(
      byKey(graph, edges, () => solveMaxFlow(input, { timeLimitMs, onProgress })),
      edges,
    );
  },
  (graph, result, options) => {
    writeFlows(graph, result, options);
    const [side, { nodeSideAttribute }] = [new Set(result.sourceSide), options];
    if (nodeSideAttribute && result.status === "optimal")
      graph.forEachNode((node) => graph.setNodeAttribute(node, nodeSideAttribute, side.has(node)));
  },
);

/** The cheapest flow. The edges must be all directed or all undirected. */
export const minCostFlow = /* @__PURE__ */ withAssign(
  (graph: Graph, options: MinCostFlowOptions = {}): ByEdge<MinCostFlowResult<string>> => {
    const {
      getEdgeCost = "cost",
      getEdgeCapacity = "capacity",
      getEdgeLower = "lower",
      getNodeSupply = "supply",
      getNodeCapacity,
    } = options;
    const { source, sink, amount, surplus, balance, timeLimitMs, onProgress } = options;
    const edges = edgesOf(graph);
    holdNodes(graph, options);
    if (graph.directedSize > 0 && graph.undirectedSize > 0)
      refuseAt(
        "graph",
        "expected edges that are all directed or all undirected, found both; give each undirected one in both directions",
      );
    const arcs = edges.map((edge) => {
      const [cost, capacity = Infinity, lower = 0] = [getEdgeCost, getEdgeCapacity, getEdgeLower].map((getter) =>
        valueOf(getter, edge, graph.getEdgeAttributes(edge)),
      );
      return { from: graph.source(edge), to: graph.target(edge), cost: cost as Amount, capacity, lower };
    });
    const [sources, sinks] = [source, sink].map((nodes) =>
      nodes === undefined ? undefined : [nodes].flat().map(String),
    );
    const supplies = perNode(graph, getNodeSupply);
    const input = {
      arcs,
      source: sources,
      sink: sinks,
      amount,
      supplies: supplies.size > 0 ? supplies : undefined,
      surplus,
      balance,
      undirected: graph.undirectedSize > 0,
      nodeCapacities: getNodeCapacity ? perNode(graph, getNodeCapacity) : undefined,
    };
    return withFlows(
      byKey(graph, edges, () => solveMinCostFlow(input, { timeLimitMs, onProgress })),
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
  (
    graph: Graph,
    { getEdgeWeight = "weight", ...options }: MatchingOptions = {},
  ): PairResult<string> & { matchedEdges: string[] } => {
    const edges = edgesOf(graph);
    const weightOf = (edge: string): Amount => valueOf(getEdgeWeight, edge, graph.getEdgeAttributes(edge)) ?? 1;
    const result = byKey(graph, edges, () =>
      solvePairs({ edges: edges.map((edge) => [...graph.extremities(edge), weightOf(edge)] as const) }, options),
    );
    const isBetter = (a: string, b: string): boolean =>
      options.minimize ? weightOf(a) < weightOf(b) : weightOf(a) > weightOf(b);
    const paired = new Set(result.pairs.flat());
    return {
      ...result,
      unmatched: graph.filterNodes((node) => !paired.has(node)),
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
