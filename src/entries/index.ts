// The main entry. It imports each problem directly, so that a bundle holds only what it calls.
export { checkAllocate } from "../allocate/check/check.js";
export { type AllocateOptions, allocate } from "../allocate/library.js";
export type { AllocateInput, OptionInput, PersonInput } from "../allocate/model/input.js";
export type { Placement } from "../allocate/model/result.js";
export type { AllocateResult } from "../allocate/model/shape.js";
export { InputError, TimeLimitError } from "../core/errors.js";
export type { Numbers } from "../core/numbers.js";
export type { Progress, SolveOptions } from "../core/progress.js";
export type { Name } from "../core/shape.js";
export type { PerNode } from "../input/names.js";
export { assign, bestAssignments, checkAssign } from "../problems/assign/definition.js";
export { assignMatrix } from "../problems/assign/matrix.js";
export type {
  AssignColumns,
  AssignColumnsResult,
  AssignEntry,
  AssignInput,
  AssignLists,
  AssignOptions,
  AssignResult,
  MatrixOptions,
  CostMatrix,
} from "../problems/assign/shape.js";
export type { MatchingColumns } from "../problems/bipartite/shape.js";
export type {
  DominoesInput,
  DominoesResult,
  ProcessorsInput,
  ProcessorsResult,
} from "../problems/contest/boards/shape.js";
export { costflow, checkCostflow } from "../problems/contest/costflow/definition.js";
export type { CostflowInput, CostflowResult } from "../problems/contest/costflow/shape.js";
export { dominoes, checkDominoes } from "../problems/contest/dominoes/definition.js";
export { party, checkParty } from "../problems/contest/party/definition.js";
export type { PartyInput, PartyResult } from "../problems/contest/party/shape.js";
export { processors, checkProcessors } from "../problems/contest/processors/definition.js";
export { tree, checkTree } from "../problems/contest/tree/definition.js";
export type { TreeInput, TreeResult } from "../problems/contest/tree/shape.js";
export { type GridCutNetwork, gridCut, gridCutNetwork, checkGridCut } from "../problems/grid-cut/definition.js";
export type { GridCutInput, GridCutResult, GridEdges } from "../problems/grid-cut/shape.js";
export { gridSteps } from "../problems/grid-cut/shape.js";
export { maxMatching, checkMaxMatching } from "../problems/match/definition.js";
export type { MatchingColumnsResult, MatchingEdge, MatchingInput, MatchingResult } from "../problems/match/shape.js";
export { type MaxFlowNetwork, maxFlow, maxFlowNetwork, checkMaxFlow } from "../problems/maxflow/definition.js";
export type {
  FlowArc,
  MaxFlowColumns,
  MaxFlowColumnsResult,
  MaxFlowInput,
  MaxFlowResult,
} from "../problems/maxflow/shape.js";
export { type FlowRoute, type FlowRoutes, splitFlow } from "../problems/maxflow/split-flow.js";
export { minCostFlow, checkMinCostFlow } from "../problems/mincost/definition.js";
export type {
  CostArc,
  MinCostFlowColumns,
  MinCostFlowColumnsResult,
  MinCostFlowInput,
  MinCostFlowOptions,
  MinCostFlowResult,
} from "../problems/mincost/shape.js";
export { type MinCostFlowNetwork, minCostFlowNetwork } from "../problems/mincost/network.js";
export { costCurve, checkCostCurve } from "../problems/mincost/curve/definition.js";
export type {
  CostCurveColumns,
  CostCurveColumnsResult,
  CostCurveInput,
  CostCurveOptions,
  CostCurveResult,
} from "../problems/mincost/curve/shape.js";
export { cutTree, minCut, checkCutTree, checkMinCut } from "../problems/mincut/definition.js";
export type {
  CutColumns,
  CutEdge,
  CutInput,
  CutLists,
  CutTreeOptions,
  CutTreeResult,
  MinCutOptions,
  MinCutResult,
  NodeCutResult,
} from "../problems/mincut/shape.js";
export { maxWeightMatching, checkMaxWeightMatching } from "../problems/pair/definition.js";
export type { PairColumns, PairEdge, PairInput, PairLists, PairOptions, PairResult } from "../problems/pair/shape.js";
export { transport, checkTransport } from "../problems/transport/definition.js";
export type {
  TransportInput,
  TransportOptions,
  TransportPoints,
  TransportResult,
} from "../problems/transport/shape.js";
export {
  maxClosure,
  checkMaxClosure,
  type ClosureInput,
  type ClosureResult,
} from "../problems/reductions/closure/definition.js";
export {
  minPathCover,
  checkMinPathCover,
  type PathCoverOptions,
  type PathCoverResult,
} from "../problems/reductions/path-cover/definition.js";
export {
  disjointPaths,
  checkDisjointPaths,
  type DisjointPathsInput,
  type DisjointPathsOptions,
  type DisjointPathsResult,
} from "../problems/reductions/disjoint-paths/definition.js";
export {
  postmanTour,
  checkPostmanTour,
  type PostmanOptions,
  type PostmanResult,
} from "../problems/reductions/postman/definition.js";
export {
  densestSubgraph,
  checkDensestSubgraph,
  type DensestResult,
} from "../problems/reductions/densest/definition.js";
export { minMeanCycle, checkMinMeanCycle, type MeanCycleResult } from "../problems/reductions/mean-cycle/definition.js";
export {
  edgeColouring,
  checkEdgeColouring,
  type EdgeColouringResult,
} from "../problems/reductions/edge-colouring/definition.js";
export {
  dulmageMendelsohn,
  checkDulmageMendelsohn,
  type DulmageMendelsohnResult,
  type EdgeUse,
} from "../problems/reductions/dulmage-mendelsohn/definition.js";
export { allMinCuts, checkAllMinCuts } from "../problems/reductions/all-min-cuts/definition.js";
export type { OneMinCut } from "../problems/reductions/all-min-cuts/shape.js";
export type { GraphInput } from "../problems/reductions/shared/shape.js";
export type { Verdict } from "../verify/claim.js";
export {
  type AssignSensitivity,
  type CostSensitivity,
  type FlowSensitivity,
  type SensitivityOptions,
  sensitivity,
} from "./sensitivity.js";
