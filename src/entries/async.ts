// Every solver as a promise. The input is copied to a worker, so the calling thread stays free.
import type { AllocateTypes } from "../allocate/library.js";
import { highsBinary } from "../allocate/program/binary.js";
import type { Call, Signature } from "../core/definition.js";
import type { Widened } from "../input/names.js";
import type { AnyEntry, AssignTypes } from "../problems/assign/shape.js";
import type { DominoesTypes, ProcessorsTypes } from "../problems/contest/boards/shape.js";
import type { CostflowTypes } from "../problems/contest/costflow/shape.js";
import type { PartyTypes } from "../problems/contest/party/shape.js";
import type { TreeTypes } from "../problems/contest/tree/shape.js";
import type { GridCutTypes } from "../problems/grid-cut/shape.js";
import type { MaxMatchingTypes } from "../problems/match/shape.js";
import type { MaxFlowTypes } from "../problems/maxflow/shape.js";
import type { CostCurveTypes } from "../problems/mincost/curve/shape.js";
import type { MinCostFlowTypes } from "../problems/mincost/shape.js";
import type { CutTreeTypes, MinCutTypes } from "../problems/mincut/shape.js";
import type { MaxWeightMatchingTypes } from "../problems/pair/shape.js";
import type { AllMinCutsTypes } from "../problems/reductions/all-min-cuts/shape.js";
import type { MaxClosureTypes } from "../problems/reductions/closure/definition.js";
import type { DensestSubgraphTypes } from "../problems/reductions/densest/definition.js";
import type { DisjointPathsTypes } from "../problems/reductions/disjoint-paths/definition.js";
import type { DulmageMendelsohnTypes } from "../problems/reductions/dulmage-mendelsohn/definition.js";
import type { EdgeColouringTypes } from "../problems/reductions/edge-colouring/definition.js";
import type { MinMeanCycleTypes } from "../problems/reductions/mean-cycle/definition.js";
import type { MinPathCoverTypes } from "../problems/reductions/path-cover/definition.js";
import type { PostmanTourTypes } from "../problems/reductions/postman/definition.js";
import type { TransportTypes } from "../problems/transport/shape.js";
import { type AsyncOptions, inWorker } from "./async/pool.js";
import type { SensitivityTypes } from "./sensitivity.js";
import type * as Sync from "./index.js";

export { InputError, TimeLimitError } from "../core/errors.js";
export type { AsyncOptions };

/** A problem's function with the same overloads, which also take a `signal` and return promises. */
type Async<T extends Signature> = Call<T & { isAsync: true; options: AsyncOptions }>;

/** `count` arguments come before the options. */
function solver<Signature>(name: keyof typeof Sync, count = 1, binary?: () => Promise<string>): Signature {
  return ((...all: unknown[]) => {
    const inputs = Array.from({ length: count }, (_, k) => all[k]);
    return inWorker(name, inputs, all[count] as AsyncOptions | undefined, binary);
  }) as Signature;
}

/** `party`, in a worker. */
export const party: Async<PartyTypes> = /* @__PURE__ */ solver("party");
/** `dominoes`, in a worker. */
export const dominoes: Async<DominoesTypes> = /* @__PURE__ */ solver("dominoes");
/** `processors`, in a worker. */
export const processors: Async<ProcessorsTypes> = /* @__PURE__ */ solver("processors");
/** `costflow`, in a worker. */
export const costflow: Async<CostflowTypes> = /* @__PURE__ */ solver("costflow");
/** `tree`, in a worker. */
export const tree: Async<TreeTypes> = /* @__PURE__ */ solver("tree");
/** `maxFlow`, in a worker. */
export const maxFlow: Async<MaxFlowTypes> = /* @__PURE__ */ solver("maxFlow");
/** `minCostFlow`, in a worker. */
export const minCostFlow: Async<MinCostFlowTypes> = /* @__PURE__ */ solver("minCostFlow");
/** `costCurve`, in a worker. */
export const costCurve: Async<CostCurveTypes> = /* @__PURE__ */ solver("costCurve");
/** `maxMatching`, in a worker. */
export const maxMatching: Async<MaxMatchingTypes> = /* @__PURE__ */ solver("maxMatching");
/** `assign`, in a worker. */
export const assign: Async<AssignTypes> = /* @__PURE__ */ solver("assign");
/** `maxWeightMatching`, in a worker. */
export const maxWeightMatching: Async<MaxWeightMatchingTypes> = /* @__PURE__ */ solver("maxWeightMatching");
/** `transport`, in a worker. */
export const transport: Async<TransportTypes> = /* @__PURE__ */ solver("transport");
/** `minCut`, in a worker. */
export const minCut: Async<MinCutTypes> = /* @__PURE__ */ solver("minCut");
/** `cutTree`, in a worker. */
export const cutTree: Async<CutTreeTypes> = /* @__PURE__ */ solver("cutTree");
/** `gridCut`, in a worker. */
export const gridCut: Async<GridCutTypes> = /* @__PURE__ */ solver("gridCut");
/** `maxClosure`, in a worker. */
export const maxClosure: Async<MaxClosureTypes> = /* @__PURE__ */ solver("maxClosure");
/** `minPathCover`, in a worker. */
export const minPathCover: Async<MinPathCoverTypes> = /* @__PURE__ */ solver("minPathCover");
/** `disjointPaths`, in a worker. */
export const disjointPaths: Async<DisjointPathsTypes> = /* @__PURE__ */ solver("disjointPaths");
/** `postmanTour`, in a worker. */
export const postmanTour: Async<PostmanTourTypes> = /* @__PURE__ */ solver("postmanTour");
/** `densestSubgraph`, in a worker. */
export const densestSubgraph: Async<DensestSubgraphTypes> = /* @__PURE__ */ solver("densestSubgraph");
/** `minMeanCycle`, in a worker. */
export const minMeanCycle: Async<MinMeanCycleTypes> = /* @__PURE__ */ solver("minMeanCycle");
/** `edgeColouring`, in a worker. */
export const edgeColouring: Async<EdgeColouringTypes> = /* @__PURE__ */ solver("edgeColouring");
/** `dulmageMendelsohn`, in a worker. */
export const dulmageMendelsohn: Async<DulmageMendelsohnTypes> = /* @__PURE__ */ solver("dulmageMendelsohn");
/** `allMinCuts`, in a worker. The cuts come as one list, so set a time limit where there may be very many. */
export const allMinCuts: Async<AllMinCutsTypes> = /* @__PURE__ */ solver("allMinCuts");
/** `sensitivity`, in a worker. */
export const sensitivity: Async<SensitivityTypes> = /* @__PURE__ */ solver("sensitivity", 2);
/** `allocate` with every rule, in a worker. It searches where it must. */
export const allocate: Async<AllocateTypes> = /* @__PURE__ */ solver("allocate", 1, highsBinary);

type Optimal<Result> = Extract<Result, { status: "optimal" }>;

/** The first `count` of `bestAssignments`, in a worker. */
export const bestAssignments = /* @__PURE__ */ solver<{
  (
    input: Sync.CostMatrix | Sync.AssignColumns,
    count: number,
    options?: Sync.AssignOptions & AsyncOptions,
  ): Promise<Optimal<Sync.AssignResult>[]>;
  <N extends Sync.Name = Sync.Name, Column extends Sync.Name = N>(
    input: Sync.AssignInput<N, Column, AnyEntry<N, Column>>,
    count: number,
    options?: Sync.AssignOptions & AsyncOptions,
  ): Promise<Optimal<Sync.AssignResult<Widened<N>, Widened<Column>>>[]>;
}>("bestAssignments", 2);
