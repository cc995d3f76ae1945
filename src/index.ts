export {
  type AssignColumns,
  type AssignColumnsResult,
  type AssignEntry,
  type AssignInput,
  type AssignOptions,
  type AssignResult,
  type CostMatrix,
  assign,
  bestAssignments,
} from "./problems/assign/api.js";
export {
  type MatchingColumns,
  type MatchingColumnsResult,
  type MatchingEdge,
  type MatchingInput,
  type MatchingResult,
  maxMatching,
} from "./problems/match/api.js";
export type { FlowArc, MaxFlowColumns, MaxFlowInput } from "./problems/maxflow/input.js";
export {
  type MaxFlowColumnsResult,
  type MaxFlowNetwork,
  type MaxFlowResult,
  maxFlow,
  maxFlowNetwork,
} from "./problems/maxflow/api.js";
export {
  type CostArc,
  type MinCostFlowColumns,
  type MinCostFlowColumnsResult,
  type MinCostFlowInput,
  type MinCostFlowResult,
  minCostFlow,
} from "./problems/mincost/api.js";
export type { Name, PerNode } from "./input/names.js";
export type { Numbers } from "./core/numbers.js";
export {
  type AssignSensitivity,
  type CostSensitivity,
  type FlowSensitivity,
  type SensitivityOptions,
  sensitivity,
} from "./entries/sensitivity.js";
export { type FlowRoute, type FlowRoutes, splitFlow } from "./problems/maxflow/split-flow.js";
export { InputError, TimeLimitError } from "./core/errors.js";
export type { Progress, SolveOptions } from "./core/progress.js";
export type { AllocateInput, OptionInput, PersonInput } from "./allocate/model/input.js";
export type { Placement } from "./allocate/model/result.js";
export { type AllocateOptions, type AllocateResult, allocate } from "./allocate/flow/api.js";
export { checkAssign } from "./problems/assign/check-library.js";
export type { Verdict } from "./verify/claim.js";
export { type CostflowInput, type CostflowResult, costflow } from "./problems/contest/costflow/library.js";
export { type DominoesInput, type DominoesResult, dominoes } from "./problems/contest/dominoes/library.js";
export { checkMaxMatching } from "./problems/match/check-library.js";
export { checkMaxFlow } from "./problems/maxflow/check-library.js";
export { checkMinCostFlow } from "./problems/mincost/check-library.js";
export { type PartyInput, type PartyResult, party } from "./problems/contest/party/library.js";
export { type ProcessorsInput, type ProcessorsResult, processors } from "./problems/contest/processors/library.js";
export { type TreeInput, type TreeResult, tree } from "./problems/contest/tree/library.js";
export { checkParty } from "./problems/contest/party/check.js";
export { checkDominoes } from "./problems/contest/dominoes/check.js";
export { checkProcessors } from "./problems/contest/processors/check.js";
export { checkCostflow } from "./problems/contest/costflow/check.js";
export { checkTree } from "./problems/contest/tree/check.js";
export { checkAllocate } from "./allocate/check/check.js";
export { type GridCutNetwork, gridCut, gridCutNetwork } from "./problems/grid-cut/api.js";
export { checkGridCut } from "./problems/grid-cut/check.js";
export type { GridCutInput, GridEdges } from "./problems/grid-cut/input.js";
export type { GridCutResult } from "./problems/grid-cut/solve.js";
export { gridSteps } from "./problems/grid-cut/steps.js";
export {
  type PairColumns,
  type PairEdge,
  type PairInput,
  type PairOptions,
  type PairResult,
  maxWeightMatching,
} from "./problems/pair/api.js";
export { checkMaxWeightMatching } from "./problems/pair/check-library.js";
