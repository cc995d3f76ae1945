// A generator for each solver of the library. A new problem is one file in generators/, and one line here.
//
// | Field | Holds |
// | --- | --- |
// | name | the solver's export. Its checker and its picture are found from that |
// | generate(random, draws) | a small case, `{ input, options }`. Its numbers and the numbers of its nodes come from `draws` (numbers.js), so that the suite can vary them |
// | oracle(input, options, result) | the optimum in the units of exact-oracles.js; or a status; or nothing, where rounding decides |
// | kinds | the kinds of numbers that the solver takes, if not all |
// | reaches | the keys of the input or the options that some case must have |
// | linearIn | "cost", "amount" or both: doubling each of them doubles the value. A case may say `isLinear: false` |
// | isRounded(input) | whether even whole numbers make a floating problem |
// | needs | the fields without which the checker must reject an optimal result |
// | cases | further cases, written out. `lesser` is an input whose result must not pass for the case's |
// | format | the name of its reader and its writer, after "read" and "write" |
// | onGraph(input, options) | the arguments for tightcut/graphology, if a graph can hold the case |
// | shapes | large inputs by name. "ring" is held to the steps of "random", and "ring with x" to those of "random with x" |
import allocate from "./generators/allocate.js";
import assign from "./generators/assign.js";
import { dominoes, processors } from "./generators/boards.js";
import costCurve from "./generators/cost-curve.js";
import costflow from "./generators/costflow.js";
import cutTree from "./generators/cut-tree.js";
import gridCut from "./generators/grid-cut.js";
import maxFlow from "./generators/max-flow.js";
import maxMatching from "./generators/max-matching.js";
import maxWeightMatching from "./generators/max-weight-matching.js";
import minCostFlow from "./generators/min-cost-flow.js";
import minCut from "./generators/min-cut.js";
import party from "./generators/party.js";
import reductions from "./generators/reductions.js";
import transport from "./generators/transport.js";
import tree from "./generators/tree.js";

export const GENERATORS = [
  party,
  dominoes,
  processors,
  costflow,
  tree,
  maxFlow,
  minCostFlow,
  costCurve,
  maxMatching,
  assign,
  maxWeightMatching,
  minCut,
  cutTree,
  transport,
  gridCut,
  allocate,
  ...reductions,
];
