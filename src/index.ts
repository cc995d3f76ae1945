export {
  type AssignColumns,
  type AssignInput,
  type AssignOptions,
  type AssignResult,
  type CostMatrix,
  assign,
} from "./problems/assign/api.js";
export {
  type MatchingColumns,
  type MatchingColumnsResult,
  type MatchingInput,
  type MatchingResult,
  maxMatching,
} from "./problems/match/api.js";
export type { MaxFlowColumns, MaxFlowInput } from "./problems/maxflow/input.js";
export {
  type MaxFlowColumnsResult,
  type MaxFlowNetwork,
  type MaxFlowResult,
  maxFlow,
  maxFlowNetwork,
} from "./problems/maxflow/api.js";
export {
  type MinCostFlowColumns,
  type MinCostFlowColumnsResult,
  type MinCostFlowInput,
  type MinCostFlowResult,
  minCostFlow,
} from "./problems/mincost/api.js";
export type { Name } from "./input/names.js";
export { type FlowRoute, type FlowRoutes, splitFlow } from "./problems/maxflow/split-flow.js";
export { InputError, TimeLimitError } from "./core/errors.js";
export type { Progress, SolveOptions } from "./core/pulse.js";
export type { AllocateInput } from "./allocate/model/instance.js";
export { type AllocateOptions, type AllocateResult, allocate, checkAllocate } from "./allocate/flow/api.js";
export { checkAssign } from "./problems/assign/check-library.js";
export type { Verdict } from "./verify/claim.js";
export {
  type CostflowInput,
  type CostflowResult,
  checkCostflow,
  costflow,
} from "./problems/contest/costflow/library.js";
export {
  type DominoesInput,
  type DominoesResult,
  checkDominoes,
  dominoes,
} from "./problems/contest/dominoes/library.js";
export { checkMaxMatching } from "./problems/match/check-library.js";
export { checkMaxFlow } from "./problems/maxflow/check-library.js";
export { checkMinCostFlow } from "./problems/mincost/check-library.js";
export { type PartyInput, type PartyResult, checkParty, party } from "./problems/contest/party/library.js";
export {
  type ProcessorsInput,
  type ProcessorsResult,
  checkProcessors,
  processors,
} from "./problems/contest/processors/library.js";
export { type TreeInput, type TreeResult, checkTree, tree } from "./problems/contest/tree/library.js";
