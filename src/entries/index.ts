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
export { checkAssign } from "../problems/assign/check.js";
export { assign, bestAssignments } from "../problems/assign/library.js";
export type {
  AssignColumns,
  AssignColumnsResult,
  AssignEntry,
  AssignInput,
  AssignLists,
  AssignOptions,
  AssignResult,
  CostMatrix,
} from "../problems/assign/shape.js";
export type { MatchingColumns } from "../problems/bipartite/shape.js";
export type {
  DominoesInput,
  DominoesResult,
  ProcessorsInput,
  ProcessorsResult,
} from "../problems/contest/boards/shape.js";
export { checkCostflow } from "../problems/contest/costflow/check.js";
export { costflow } from "../problems/contest/costflow/library.js";
export type { CostflowInput, CostflowResult } from "../problems/contest/costflow/shape.js";
export { checkDominoes } from "../problems/contest/dominoes/check.js";
export { dominoes } from "../problems/contest/dominoes/library.js";
export { checkParty } from "../problems/contest/party/check.js";
export { party } from "../problems/contest/party/library.js";
export type { PartyInput, PartyResult } from "../problems/contest/party/shape.js";
export { checkProcessors } from "../problems/contest/processors/check.js";
export { processors } from "../problems/contest/processors/library.js";
export { checkTree } from "../problems/contest/tree/check.js";
export { tree } from "../problems/contest/tree/library.js";
export type { TreeInput, TreeResult } from "../problems/contest/tree/shape.js";
export { checkGridCut } from "../problems/grid-cut/check.js";
export { type GridCutNetwork, gridCut, gridCutNetwork } from "../problems/grid-cut/library.js";
export type { GridCutInput, GridCutResult, GridEdges } from "../problems/grid-cut/shape.js";
export { gridSteps } from "../problems/grid-cut/steps.js";
export { checkMaxMatching } from "../problems/match/check.js";
export { maxMatching } from "../problems/match/library.js";
export type { MatchingColumnsResult, MatchingEdge, MatchingInput, MatchingResult } from "../problems/match/shape.js";
export { checkMaxFlow } from "../problems/maxflow/check.js";
export { type MaxFlowNetwork, maxFlow, maxFlowNetwork } from "../problems/maxflow/library.js";
export type {
  FlowArc,
  MaxFlowColumns,
  MaxFlowColumnsResult,
  MaxFlowInput,
  MaxFlowResult,
} from "../problems/maxflow/shape.js";
export { type FlowRoute, type FlowRoutes, splitFlow } from "../problems/maxflow/split-flow.js";
export { checkMinCostFlow } from "../problems/mincost/check.js";
export { minCostFlow } from "../problems/mincost/library.js";
export type {
  CostArc,
  MinCostFlowColumns,
  MinCostFlowColumnsResult,
  MinCostFlowInput,
  MinCostFlowOptions,
  MinCostFlowResult,
} from "../problems/mincost/shape.js";
export { type MinCostFlowNetwork, minCostFlowNetwork } from "../problems/mincost/network.js";
export { checkCostCurve } from "../problems/mincost/curve/check.js";
export { costCurve } from "../problems/mincost/curve/library.js";
export type {
  CostCurveColumns,
  CostCurveColumnsResult,
  CostCurveInput,
  CostCurveOptions,
  CostCurveResult,
} from "../problems/mincost/curve/shape.js";
export { checkCutTree, checkMinCut } from "../problems/mincut/check.js";
export { cutTree, minCut } from "../problems/mincut/library.js";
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
export { checkMaxWeightMatching } from "../problems/pair/check.js";
export { maxWeightMatching } from "../problems/pair/library.js";
export type { PairColumns, PairEdge, PairInput, PairLists, PairOptions, PairResult } from "../problems/pair/shape.js";
export { checkTransport } from "../problems/transport/check.js";
export { transport } from "../problems/transport/library.js";
export type {
  TransportInput,
  TransportOptions,
  TransportPoints,
  TransportResult,
} from "../problems/transport/shape.js";
export type { Verdict } from "../verify/claim.js";
export {
  type AssignSensitivity,
  type CostSensitivity,
  type FlowSensitivity,
  type SensitivityOptions,
  sensitivity,
} from "./sensitivity.js";
