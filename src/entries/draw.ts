// The entry "tightcut/draw". Each function takes what its solver takes, and returns an SVG file's text.
import { checkAllocate } from "../allocate/check/check.js";
import { draw as allocation } from "../allocate/explain/draw.js";
import { restore } from "../allocate/flow/restore.js";
import { type AllocateOptions, modelOf, solveAtOnce } from "../allocate/library.js";
import type { AllocateInput } from "../allocate/model/input.js";
import type { StoredResult } from "../allocate/model/result.js";
import type { AllocateResult } from "../allocate/model/shape.js";
import type { Graph } from "../core/graph.js";
import type { Options } from "../core/options.js";
import { type SolveOptions, startMonitor } from "../core/progress.js";
import type { Report } from "../core/report.js";
import type { Form, Name } from "../core/shape.js";
import { type Solver, instanceFor } from "../input/results.js";
import { ASSIGN_CHECKER } from "../problems/assign/check.js";
import { draw as assign } from "../problems/assign/draw.js";
import { ASSIGN_SOLVER } from "../problems/assign/library.js";
import type { AnyCosts, AssignOptions, AssignResult } from "../problems/assign/shape.js";
import type { Layout, MatchingColumns } from "../problems/bipartite/shape.js";
import type {
  DominoesInput,
  DominoesResult,
  ProcessorsInput,
  ProcessorsResult,
} from "../problems/contest/boards/shape.js";
import { COSTFLOW_CHECKER } from "../problems/contest/costflow/check.js";
import { draw as costflow } from "../problems/contest/costflow/draw.js";
import { COSTFLOW_SOLVER } from "../problems/contest/costflow/library.js";
import type { CostflowInput, CostflowResult } from "../problems/contest/costflow/shape.js";
import { DOMINOES_CHECKER } from "../problems/contest/dominoes/check.js";
import { DOMINOES_SOLVER } from "../problems/contest/dominoes/library.js";
import { draw as dominoes } from "../problems/contest/dominoes/show.js";
import { PARTY_CHECKER } from "../problems/contest/party/check.js";
import { draw as party } from "../problems/contest/party/draw.js";
import { PARTY_SOLVER } from "../problems/contest/party/library.js";
import type { PartyInput, PartyResult } from "../problems/contest/party/shape.js";
import { PROCESSORS_CHECKER } from "../problems/contest/processors/check.js";
import { PROCESSORS_SOLVER } from "../problems/contest/processors/library.js";
import { draw as processors } from "../problems/contest/processors/show.js";
import { TREE_CHECKER } from "../problems/contest/tree/check.js";
import { draw as tree } from "../problems/contest/tree/draw.js";
import { TREE_SOLVER } from "../problems/contest/tree/library.js";
import type { TreeInput, TreeResult } from "../problems/contest/tree/shape.js";
import { MATCH_CHECKER } from "../problems/match/check.js";
import { draw as maxMatching } from "../problems/match/draw.js";
import { MATCH_SOLVER } from "../problems/match/library.js";
import type { MatchingColumnsResult, MatchingInput, MatchingResult } from "../problems/match/shape.js";
import { MAXFLOW_CHECKER } from "../problems/maxflow/check.js";
import { draw as maxFlow } from "../problems/maxflow/draw.js";
import { MAXFLOW_SOLVER } from "../problems/maxflow/library.js";
import type { MaxFlowColumns, MaxFlowColumnsResult, MaxFlowInput, MaxFlowResult } from "../problems/maxflow/shape.js";
import { MINCOST_CHECKER } from "../problems/mincost/check.js";
import { draw as minCostFlow } from "../problems/mincost/draw.js";
import { MINCOST_SOLVER } from "../problems/mincost/library.js";
import type {
  MinCostFlowColumns,
  MinCostFlowColumnsResult,
  MinCostFlowInput,
  MinCostFlowOptions,
  MinCostFlowResult,
} from "../problems/mincost/shape.js";
import { draw as cut } from "../problems/mincut/draw.js";
import { draw as transport } from "../problems/transport/draw.js";
import { PAIR_CHECKER } from "../problems/pair/check.js";
import { draw as maxWeightMatching } from "../problems/pair/draw.js";
import { PAIR_SOLVER } from "../problems/pair/library.js";
import type { PairColumns, PairLists, PairOptions, PairResult } from "../problems/pair/shape.js";
import { type Checker, provedReport, refuseUnproved } from "../verify/result.js";
import { CURVE_CHECKER } from "../problems/mincost/curve/check.js";
import { CURVE_SOLVER } from "../problems/mincost/curve/library.js";
import type {
  CostCurveInput,
  CostCurveColumns,
  CostCurveResult,
  CostCurveColumnsResult,
  CostCurveOptions,
} from "../problems/mincost/curve/shape.js";
import { MINCUT_CHECKER, CUT_TREE_CHECKER } from "../problems/mincut/check.js";
import { MINCUT_SOLVER, CUT_TREE_SOLVER } from "../problems/mincut/library.js";
import type {
  CutInput,
  CutLists,
  CutColumns,
  MinCutResult,
  NodeCutResult,
  MinCutOptions,
  CutTreeResult,
  CutTreeOptions,
} from "../problems/mincut/shape.js";
import { TRANSPORT_CHECKER } from "../problems/transport/check.js";
import { TRANSPORT_SOLVER } from "../problems/transport/library.js";
import type { TransportInput, TransportResult, TransportOptions } from "../problems/transport/shape.js";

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

function picture<Instance extends object, Given, Found extends Report, Goals extends Options>(
  solver: Solver<Instance, Found, Goals>,
  checker: Checker<Given, Found, Goals>,
  draw: (instance: Instance, report: Found) => string,
  input: unknown,
  rest: Rest<unknown, SolveOptions>,
): string {
  const [result, options] = split(rest);
  const [instance, form] = instanceFor(solver, input, options);
  const report =
    result === undefined
      ? solver.solve(instance, startMonitor(options))
      : provedReport(checker, input, result, options);
  return draw(solver.shape.nests ? instance : (labelled(instance, form) as Instance), report);
}

/**
 * Draws a solution of `party` with its proof.
 *
 * @param input As for `party`.
 * @param rest A result, which is checked and not solved again; and the options of `party`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawParty({ wants: [2, 2], stock: [3], accepts: [[0], [0]] });
 */
export function drawParty(input: PartyInput, ...rest: Rest<PartyResult, SolveOptions>): string {
  return picture(PARTY_SOLVER, PARTY_CHECKER, party, input, rest);
}

/**
 * Draws a solution of `dominoes` with its proof.
 *
 * @param input As for `dominoes`.
 * @param rest A result, which is checked and not solved again; and the options of `dominoes`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawDominoes(["..", ".x"]);
 */
export function drawDominoes(input: DominoesInput, ...rest: Rest<DominoesResult, SolveOptions>): string {
  return picture(DOMINOES_SOLVER, DOMINOES_CHECKER, dominoes, input, rest);
}

/**
 * Draws a solution of `processors` with its proof.
 *
 * @param input As for `processors`.
 * @param rest A result, which is checked and not solved again; and the options of `processors`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawProcessors(["12", "20"]);
 */
export function drawProcessors(input: ProcessorsInput, ...rest: Rest<ProcessorsResult, SolveOptions>): string {
  return picture(PROCESSORS_SOLVER, PROCESSORS_CHECKER, processors, input, rest);
}

/**
 * Draws a solution of `costflow` with its proof.
 *
 * @param input As for `costflow`.
 * @param rest A result, which is checked and not solved again; and the options of `costflow`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawCostflow({ nodeCount: 2, weight: 3, arcs: [[0, 1, 2]] });
 */
export function drawCostflow(input: CostflowInput, ...rest: Rest<CostflowResult, SolveOptions>): string {
  return picture(COSTFLOW_SOLVER, COSTFLOW_CHECKER, costflow, input, rest);
}

/**
 * Draws a solution of `tree` with its proof.
 *
 * @param input As for `tree`.
 * @param rest A result, which is checked and not solved again; and the options of `tree`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawTree({ nodeCount: 3, edges: [[0, 1, 5], [1, 2, 1], [0, 2, 2]], treeEdges: [[0, 1], [1, 2]] });
 */
export function drawTree(input: TreeInput, ...rest: Rest<TreeResult, SolveOptions>): string {
  return picture(TREE_SOLVER, TREE_CHECKER, tree, input, rest);
}

/**
 * Draws a solution of `maxFlow` with its proof.
 *
 * @param input As for `maxFlow`.
 * @param rest A result, which is checked and not solved again; and the options of `maxFlow`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawMaxFlow({ arcs: [{ from: "s", to: "t", capacity: 2.5 }], source: "s", sink: "t" });
 */
export function drawMaxFlow(
  input: MaxFlowInput | MaxFlowColumns,
  ...rest: Rest<MaxFlowResult | MaxFlowColumnsResult, SolveOptions>
): string {
  return picture(MAXFLOW_SOLVER, MAXFLOW_CHECKER, maxFlow, input, rest);
}

/**
 * Draws a solution of `minCostFlow` with its proof.
 *
 * @param input As for `minCostFlow`.
 * @param rest A result, which is checked and not solved again; and the options of `minCostFlow`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawMinCostFlow({ arcs: [{ from: "a", to: "b", cost: 2 }], supplies: { a: 3, b: -3 } });
 */
export function drawMinCostFlow(
  input: MinCostFlowInput | MinCostFlowColumns,
  ...rest: Rest<MinCostFlowResult | MinCostFlowColumnsResult, MinCostFlowOptions>
): string {
  return picture(MINCOST_SOLVER, MINCOST_CHECKER, minCostFlow, input, rest);
}

/**
 * Draws a solution of `maxMatching` with its proof.
 *
 * @param input As for `maxMatching`.
 * @param rest A result, which is checked and not solved again; and the options of `maxMatching`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawMaxMatching({ edges: [["Ann", "chess"]] });
 */
export function drawMaxMatching(
  input: MatchingInput | MatchingColumns,
  ...rest: Rest<MatchingResult | MatchingColumnsResult, SolveOptions>
): string {
  return picture(MATCH_SOLVER, MATCH_CHECKER, maxMatching, input, rest);
}

/**
 * Draws a solution of `assign` with its proof.
 *
 * @param input As for `assign`.
 * @param rest A result, which is checked and not solved again; and the options of `assign`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawAssign([[4, 1], [2, 8]]);
 */
export function drawAssign(input: AnyCosts, ...rest: Rest<AssignResult<Name>, AssignOptions>): string {
  return picture(ASSIGN_SOLVER, ASSIGN_CHECKER, assign, input, rest);
}

/**
 * Draws a solution of `maxWeightMatching` with its proof.
 *
 * @param input As for `maxWeightMatching`.
 * @param rest A result, which is checked and not solved again; and the options of `maxWeightMatching`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawMaxWeightMatching({ edges: [["Ann", "Bo", 2], ["Bo", "Cy", 5]] });
 */
export function drawMaxWeightMatching(
  input: PairLists | PairColumns,
  ...rest: Rest<PairResult<Name>, PairOptions>
): string {
  return picture(PAIR_SOLVER, PAIR_CHECKER, maxWeightMatching, input, rest);
}

/**
 * Draws a solution of `costCurve`.
 *
 * @param input As for `costCurve`.
 * @param rest A result, which is checked and not solved again; and the options of `costCurve`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawCostCurve({ arcs: [{ from: "s", to: "t", capacity: 2, cost: 3 }], source: "s", sink: "t" });
 */
export function drawCostCurve(
  input: CostCurveInput | CostCurveColumns,
  ...rest: Rest<CostCurveResult | CostCurveColumnsResult, CostCurveOptions>
): string {
  return picture(CURVE_SOLVER, CURVE_CHECKER, minCostFlow, input, rest);
}

/**
 * Draws a solution of `transport`.
 *
 * @param input As for `transport`.
 * @param rest A result, which is checked and not solved again; and the options of `transport`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawTransport({ supplies: [3, 1], demands: [2, 2], cost: [[1, 4], [6, 2]] });
 */
export function drawTransport(input: TransportInput, ...rest: Rest<TransportResult, TransportOptions>): string {
  return picture(TRANSPORT_SOLVER, TRANSPORT_CHECKER, transport, input, rest);
}

/**
 * Draws a solution of `minCut`.
 *
 * @param input As for `minCut`.
 * @param rest A result, which is checked and not solved again; and the options of `minCut`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawMinCut({ edges: [["a", "b", 5], ["b", "c", 2]] });
 */
export function drawMinCut(
  input: CutInput | CutLists | CutColumns,
  ...rest: Rest<MinCutResult<Name> | NodeCutResult<Name>, MinCutOptions>
): string {
  return picture(MINCUT_SOLVER, MINCUT_CHECKER, cut, input, rest);
}

/**
 * Draws a solution of `cutTree`.
 *
 * @param input As for `cutTree`.
 * @param rest A result, which is checked and not solved again; and the options of `cutTree`. Either may be left out.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed, or the result is no best solution of it.
 * @example
 * const svg = drawCutTree({ edges: [["a", "b", 5], ["b", "c", 2]] });
 */
export function drawCutTree(
  input: CutInput | CutLists | CutColumns,
  ...rest: Rest<CutTreeResult<Name>, CutTreeOptions>
): string {
  return picture(CUT_TREE_SOLVER, CUT_TREE_CHECKER, cut, input, rest);
}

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
