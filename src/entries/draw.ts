// The entry "tightcut/draw". Each function takes what its solver takes, and returns an SVG file's text.
import { checkAllocate } from "../allocate/check/check.js";
import { draw as allocation } from "../allocate/explain/draw.js";
import { restore } from "../allocate/flow/restore.js";
import { type AllocateOptions, modelOf, solveAtOnce } from "../allocate/library.js";
import type { AllocateInput } from "../allocate/model/input.js";
import type { StoredResult } from "../allocate/model/result.js";
import type { AllocateResult } from "../allocate/model/shape.js";
import type { Signature, Types } from "../core/definition.js";
import type { Graph } from "../core/graph.js";
import { startMonitor } from "../core/progress.js";
import type { Form, Name } from "../core/shape.js";
import { instanceFor } from "../input/results.js";
import { ASSIGN } from "../problems/assign/definition.js";
import { draw as assign } from "../problems/assign/draw.js";
import type { AssignTypes } from "../problems/assign/shape.js";
import type { Layout } from "../problems/bipartite/shape.js";
import type { DominoesTypes, ProcessorsTypes } from "../problems/contest/boards/shape.js";
import { COSTFLOW } from "../problems/contest/costflow/definition.js";
import { draw as costflow } from "../problems/contest/costflow/draw.js";
import type { CostflowTypes } from "../problems/contest/costflow/shape.js";
import { DOMINOES } from "../problems/contest/dominoes/definition.js";
import { draw as dominoes } from "../problems/contest/dominoes/show.js";
import { PARTY } from "../problems/contest/party/definition.js";
import { draw as party } from "../problems/contest/party/draw.js";
import type { PartyTypes } from "../problems/contest/party/shape.js";
import { PROCESSORS } from "../problems/contest/processors/definition.js";
import { draw as processors } from "../problems/contest/processors/show.js";
import { TREE } from "../problems/contest/tree/definition.js";
import { draw as tree } from "../problems/contest/tree/draw.js";
import type { TreeTypes } from "../problems/contest/tree/shape.js";
import { MAX_MATCHING } from "../problems/match/definition.js";
import { draw as maxMatching } from "../problems/match/draw.js";
import type { MaxMatchingTypes } from "../problems/match/shape.js";
import { MAX_FLOW } from "../problems/maxflow/definition.js";
import { draw as maxFlow } from "../problems/maxflow/draw.js";
import type { MaxFlowTypes } from "../problems/maxflow/shape.js";
import { COST_CURVE } from "../problems/mincost/curve/definition.js";
import type { CostCurveTypes } from "../problems/mincost/curve/shape.js";
import { MIN_COST_FLOW } from "../problems/mincost/definition.js";
import { draw as minCostFlow } from "../problems/mincost/draw.js";
import type { MinCostFlowTypes } from "../problems/mincost/shape.js";
import { CUT_TREE, MIN_CUT } from "../problems/mincut/definition.js";
import { draw as minCut } from "../problems/mincut/draw.js";
import type { CutTreeTypes, MinCutTypes } from "../problems/mincut/shape.js";
import { MAX_WEIGHT_MATCHING } from "../problems/pair/definition.js";
import { draw as maxWeightMatching } from "../problems/pair/draw.js";
import type { MaxWeightMatchingTypes } from "../problems/pair/shape.js";
import { TRANSPORT } from "../problems/transport/definition.js";
import { draw as transport } from "../problems/transport/draw.js";
import type { TransportTypes } from "../problems/transport/shape.js";
import { type Definition, provedReport, refuseUnproved } from "../verify/result.js";

type Rest<Result, Own> = [options?: Own] | [result: Result | undefined, options?: Own];

function split<Own>([first, second]: Rest<unknown, Own>): [result: unknown, options: Own | undefined] {
  const isResult = typeof first === "object" && first !== null && ("status" in first || "answer" in first);
  return isResult || second !== undefined ? [first, second] : [undefined, first as Own];
}

/** Positions without names go by their numbers, which count from 0 here. */
function labelled(instance: Partial<Graph & Layout>, form: Form): object {
  const labels = (count?: number, names?: Name[]): string[] | undefined =>
    count === undefined
      ? undefined
      : Array.from({ length: count }, (_, position) => String(names?.[position] ?? position));
  return {
    ...instance,
    names: labels(instance.nodeCount, form.nodes),
    rowNames: labels(instance.rowCount, form.rows),
    columnNames: labels(instance.columnCount, form.columns),
  };
}

/**
 * Draws a solution with its proof.
 *
 * @param input As for the solver.
 * @param rest A result, which is checked and not solved again; and the solver's options. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 */
type Draw<T extends Signature> = (input: T["input"], ...rest: Rest<T["result"], T["options"]>) => string;

function drawing<T extends Types>(
  { solver, checker }: Definition<T>,
  draw: (instance: T["instance"], report: T["report"]) => string,
): Draw<T> {
  return (input, ...rest) => {
    const [result, options] = split(rest);
    const [instance, form] = instanceFor(solver, input, options);
    const report =
      result === undefined
        ? solver.solve(instance, startMonitor(options))
        : provedReport(checker, input, result, options);
    return draw(solver.shape.nests ? instance : labelled(instance as object, form), report);
  };
}

/** A solution of `party`, as the text of an SVG file. */
export const drawParty: Draw<PartyTypes> = /* @__PURE__ */ drawing(PARTY, party);
/** A solution of `dominoes`, as the text of an SVG file. */
export const drawDominoes: Draw<DominoesTypes> = /* @__PURE__ */ drawing(DOMINOES, dominoes);
/** A solution of `processors`, as the text of an SVG file. */
export const drawProcessors: Draw<ProcessorsTypes> = /* @__PURE__ */ drawing(PROCESSORS, processors);
/** A solution of `costflow`, as the text of an SVG file. */
export const drawCostflow: Draw<CostflowTypes> = /* @__PURE__ */ drawing(COSTFLOW, costflow);
/** A solution of `tree`, as the text of an SVG file. */
export const drawTree: Draw<TreeTypes> = /* @__PURE__ */ drawing(TREE, tree);
/** A solution of `maxFlow`, as the text of an SVG file. */
export const drawMaxFlow: Draw<MaxFlowTypes> = /* @__PURE__ */ drawing(MAX_FLOW, maxFlow);
/** A solution of `minCostFlow`, as the text of an SVG file. */
export const drawMinCostFlow: Draw<MinCostFlowTypes> = /* @__PURE__ */ drawing(MIN_COST_FLOW, minCostFlow);
/** A solution of `costCurve`, as the text of an SVG file. */
export const drawCostCurve: Draw<CostCurveTypes> = /* @__PURE__ */ drawing(COST_CURVE, minCostFlow);
/** A solution of `maxMatching`, as the text of an SVG file. */
export const drawMaxMatching: Draw<MaxMatchingTypes> = /* @__PURE__ */ drawing(MAX_MATCHING, maxMatching);
/** A solution of `assign`, as the text of an SVG file. */
export const drawAssign: Draw<AssignTypes> = /* @__PURE__ */ drawing(ASSIGN, assign);
/** A solution of `maxWeightMatching`, as the text of an SVG file. */
export const drawMaxWeightMatching: Draw<MaxWeightMatchingTypes> = /* @__PURE__ */ drawing(
  MAX_WEIGHT_MATCHING,
  maxWeightMatching,
);
/** A solution of `transport`, as the text of an SVG file. */
export const drawTransport: Draw<TransportTypes> = /* @__PURE__ */ drawing(TRANSPORT, transport);
/** A solution of `minCut`, as the text of an SVG file. */
export const drawMinCut: Draw<MinCutTypes> = /* @__PURE__ */ drawing(MIN_CUT, minCut);
/** A solution of `cutTree`, as the text of an SVG file. */
export const drawCutTree: Draw<CutTreeTypes> = /* @__PURE__ */ drawing(CUT_TREE, minCut);

/**
 * Draws a solution of `allocate` with its proof.
 *
 * @param input As for `allocate`.
 * @param rest A result, which is checked and not solved again; and the options of `allocate`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawAllocate({ people: [{ name: "Ada", choices: ["Chess"] }], options: [{ name: "Chess", capacity: 1 }] });
 */
export function drawAllocate(input: AllocateInput, ...rest: Rest<AllocateResult, AllocateOptions>): string {
  const [result, options = {}] = split(rest);
  const model = modelOf(input, options);
  if (result === undefined) return allocation(model, solveAtOnce(model, startMonitor(options)));
  refuseUnproved(checkAllocate(input, result as AllocateResult));
  return allocation(model, restore(model, result as StoredResult, 0));
}
