// What all solvers on a graphology graph share: reading attributes, passing a problem's own options on, and writing back.
import type { AbstractGraph as Graph, Attributes, EdgeMapper, NodeMapper } from "graphology-types";
import type { Solver, Types } from "../../core/definition.js";
import { InputError, quote, refuse, refuseAt } from "../../core/errors.js";
import { validateSolveOptions } from "../../core/keys.js";
import type { SolveOptions } from "../../core/progress.js";
import { nearestHint } from "../../core/words.js";
import { solveWith } from "../../input/results.js";
import { WORDS_FOR_WEIGHT } from "../../problems/graph/edges.js";

export type Amount = number | bigint;
/** An attribute's name, or a function that gets what graphology's own getters do. */
export type EdgeGetter = string | EdgeMapper<Amount | null | undefined>;
export type NodeGetter = string | NodeMapper<Amount | null | undefined>;
/** One that suits both edges and nodes. */
export type Getter = string | ((key: string, attributes: Attributes) => Amount | undefined);

export interface EdgeWeights {
  /** The default is "weight". An edge without one weighs 1. */
  getEdgeWeight?: EdgeGetter;
}

export interface GraphSolver<Options extends unknown[], Result> {
  (graph: Graph, ...options: Options): Result;
  /** Also writes the result into the graph. */
  assign(graph: Graph, ...options: Options): Result;
}

/** One call on a graph. Arc or edge k of the library's input is the graph's edge `edges[k]`. */
export class GraphCall<T extends Types> {
  readonly edges: string[];
  private readonly options: Record<string, unknown>;
  /** The goals and switches of the problem's definition, which go to the solver as they are. */
  private readonly passed: string[];

  /** `own` are the further keys that the options may have, and `withheld` the problem's keys that they may not. */
  constructor(
    private readonly solver: Solver<T>,
    private readonly graph: Graph,
    options: object | undefined,
    own: string[],
    withheld: string[] = [],
  ) {
    if (typeof graph?.edges !== "function") refuse("graph", "a graphology graph", graph);
    const { goals = {}, switches = [] } = solver.shape;
    this.passed = [...Object.keys(goals), ...switches].filter((key) => !withheld.includes(key));
    validateSolveOptions(options, [...own, ...this.passed]);
    this.options = (options ?? {}) as Record<string, unknown>;
    this.edges = graph.edges();
  }

  private attributeNames(of: "edge" | "node"): Set<string> {
    const namesOf = (_: string, attributes: Attributes): string[] => Object.keys(attributes);
    return new Set((of === "edge" ? this.graph.mapEdges(namesOf) : this.graph.mapNodes(namesOf)).flat());
  }

  /** What the getter in the option `key` gives for each edge or node. An attribute that the caller names must occur. */
  values(of: "edge" | "node", key: string, usual?: string): (Amount | undefined)[] {
    const given = this.options[key];
    const getter = given ?? usual;
    if (getter === undefined) return [];
    if (typeof getter !== "string" && typeof getter !== "function")
      refuse(key, "an attribute's name or a function", getter);
    const attribute: Getter = (_, attributes) => attributes[getter as string] as Amount;
    const get = (typeof getter === "string" ? attribute : getter) as typeof attribute;
    const values = (of === "edge" ? this.graph.mapEdges(get) : this.graph.mapNodes(get)).map(
      (value) => value ?? undefined,
    );
    if (typeof given !== "string" || values.length === 0 || values.some((value) => value !== undefined)) return values;
    return refuseAt(key, `no ${of} has the attribute ${quote(given)}${nearestHint(given, this.attributeNames(of))}`);
  }

  perNode(key: string, usual?: string): [string, Amount][] | undefined {
    const nodes = this.graph.nodes();
    const given = this.values("node", key, usual).flatMap((value, k): [string, Amount][] =>
      value === undefined ? [] : [[nodes[k], value]],
    );
    return given.length > 0 ? given : undefined;
  }

  /** Each edge's weight. Edges that have only a capacity or the like are refused, since each would count as 1. */
  weights(): Amount[] {
    const weights = this.values("edge", "getEdgeWeight", "weight");
    if (this.options.getEdgeWeight === undefined && weights.every((weight) => weight === undefined)) {
      const names = this.attributeNames("edge");
      const other = WORDS_FOR_WEIGHT.find((word) => names.has(word));
      if (other)
        refuseAt(
          "getEdgeWeight",
          `the edges have "${other}" and no "weight"; give getEdgeWeight: "${other}" to use it, or getEdgeWeight: () => 1 to count edges`,
        );
    }
    return weights.map((weight) => weight ?? 1);
  }

  /** The nodes that an option names. */
  terminals(key: string): string[] | undefined {
    if (this.options[key] === undefined) return undefined;
    const nodes = [this.options[key]].flat().map(String);
    for (const node of nodes) if (!this.graph.hasNode(node)) refuse(key, "a node of the graph", node);
    return nodes;
  }

  /** Whether directions count: as the option `directed` says, or else if the graph has a directed edge. */
  get isDirected(): boolean {
    return (this.options.directed as boolean | undefined) ?? this.graph.directedSize > 0;
  }

  /** Refuses a graph that has an edge of the other kind. */
  requireEdges(kind: "directed" | "undirected", reason: string): void {
    const others = kind === "directed" ? this.graph.undirectedSize : this.graph.directedSize;
    if (others > 0) refuseAt("graph", `expected ${kind} edges only, ${reason}`);
  }

  /** The edges as tuples. With `isTwoWay`, each undirected edge also comes reversed, after all others, and joins `edges`. */
  tuples(weights?: Amount[], isTwoWay = false): (string | Amount)[][] {
    const { edges, graph } = this;
    const tuples = edges.map((edge, k) => [...graph.extremities(edge), ...(weights ? [weights[k]] : [])]);
    for (let k = 0; isTwoWay && k < graph.size; k++) {
      if (graph.isDirected(edges[k])) continue;
      const [from, to, ...weight] = tuples[k];
      tuples.push([to, from, ...weight]);
      edges.push(edges[k]);
    }
    return tuples;
  }

  /** Calls the library with the graph's nodes and this input. An error names an edge by its ends, and not by its position. */
  run<Result>(solve: (input: never, options: SolveOptions) => Result, input: object): Result {
    const { timeLimitMs, onProgress } = this.options as SolveOptions;
    const passed = Object.fromEntries(this.passed.map((key) => [key, this.options[key]]));
    try {
      return solve({ nodes: this.graph.nodes(), ...passed, ...input } as never, { timeLimitMs, onProgress });
    } catch (error) {
      const place =
        error instanceof InputError && /^(?:arcs|edges)\[(\d+)\](?:\.(\w+)|(\[2\]))?$/.exec(error.place.path ?? "");
      if (!place) throw error;
      const [path, position, field, isWeight] = place;
      const message = error.message.slice(path.length + 2);
      if (!field && !isWeight) return refuseAt("graph", message);
      const [from, to] = this.graph.extremities(this.edges[Number(position)]).map(quote);
      return refuseAt(`the ${field ?? "weight"} of the edge from ${from} to ${to}`, message);
    }
  }

  solve<Result extends T["result"]>(input: object): Result {
    return this.run((own, options) => solveWith(this.solver, own, options) as Result, input);
  }

  /** The result, with the keys of the edges that its positions refer to. */
  solveWithKeys<Result extends T["result"] & object>(input: object): Result & { edges: string[] } {
    return { ...this.solve<Result>(input), edges: this.edges };
  }
}

/** Gives a solver its twin `assign`, which also writes the result into the graph. */
export function withAssign<Options extends unknown[], Result>(
  solve: (graph: Graph, ...options: Options) => Result,
  write: (graph: Graph, result: Result, ...options: Options) => void,
): GraphSolver<Options, Result> {
  const assign = (graph: Graph, ...options: Options): Result => {
    const result = solve(graph, ...options);
    write(graph, result, ...options);
    return result;
  };
  return Object.assign(solve, { assign });
}

/** Writes into each edge or node whether it is among the `chosen`, if there is an attribute for that. */
export function mark(
  graph: Graph,
  of: "edge" | "node",
  attribute: string | undefined,
  chosen: string[] | undefined,
): void {
  if (attribute === undefined || chosen === undefined) return;
  const keys = new Set(chosen);
  if (of === "edge") graph.forEachEdge((edge) => graph.setEdgeAttribute(edge, attribute, keys.has(edge)));
  else graph.forEachNode((node) => graph.setNodeAttribute(node, attribute, keys.has(node)));
}
