export {
  type AssignColumns,
  type AssignInput,
  type AssignOptions,
  type AssignResult,
  type CostMatrix,
  assign,
} from "./api/assign.js";
export {
  type MatchingColumns,
  type MatchingColumnsResult,
  type MatchingInput,
  type MatchingResult,
  maxMatching,
} from "./api/matching.js";
export type { MaxFlowColumns, MaxFlowInput } from "./api/max-flow-input.js";
export {
  type MaxFlowColumnsResult,
  type MaxFlowNetwork,
  type MaxFlowResult,
  maxFlow,
  maxFlowNetwork,
} from "./api/max-flow.js";
export {
  type MinCostFlowColumns,
  type MinCostFlowColumnsResult,
  type MinCostFlowInput,
  type MinCostFlowResult,
  minCostFlow,
} from "./api/min-cost-flow.js";
export type { Name } from "./api/names.js";
export { type FlowRoute, type FlowRoutes, splitFlow } from "./api/split-flow.js";
export { InputError, TimeLimitError } from "./core/errors.js";
export type { Progress, SolveOptions } from "./core/pulse.js";
export type { AllocateInput } from "./problems/allocate/instance.js";
export { type AllocateOptions, type AllocateResult, allocate, checkAllocate } from "./problems/allocate/library.js";
export { checkAssign } from "./problems/assign/library.js";
export type { Verdict } from "./problems/claim.js";
export { type CostflowInput, type CostflowResult, checkCostflow, costflow } from "./problems/costflow/library.js";
export { type DominoesInput, type DominoesResult, checkDominoes, dominoes } from "./problems/dominoes/library.js";
export { checkMaxMatching } from "./problems/match/library.js";
export { checkMaxFlow } from "./problems/maxflow/library.js";
export { checkMinCostFlow } from "./problems/mincost/library.js";
export { type PartyInput, type PartyResult, checkParty, party } from "./problems/party/library.js";
export {
  type ProcessorsInput,
  type ProcessorsResult,
  checkProcessors,
  processors,
} from "./problems/processors/library.js";
export { type TreeInput, type TreeResult, checkTree, tree } from "./problems/tree/library.js";
