// The entry "tightcut/draw". Each function takes what its solver takes, solves, and returns an SVG file's text.
import { draw as allocation } from "./allocate/explain/draw.js";
import { solveAtOnce as solveAllocation } from "./allocate/flow/api.js";
import type { AllocateInput } from "./allocate/model/input.js";
import { toAllocation } from "./allocate/model/instance.js";
import { type ProgressMonitor, type SolveOptions, startMonitor } from "./core/progress.js";
import type { Name, Names } from "./input/names.js";
import {
  type AssignColumns,
  type AssignInput,
  type AssignOptions,
  type CostMatrix,
  toAssignInstance,
} from "./problems/assign/api.js";
import { draw as assignment } from "./problems/assign/draw.js";
import { solve as solveAssignment } from "./problems/assign/report.js";
import { DOMINO_CELLS, OFFICE_CELLS } from "./problems/contest/boards/board.js";
import { toBoard } from "./problems/contest/boards/library.js";
import { draw as costflow } from "./problems/contest/costflow/draw.js";
import { type CostflowInput, toGame } from "./problems/contest/costflow/library.js";
import { solve as solveCostflow } from "./problems/contest/costflow/solve.js";
import { draw as dominoes } from "./problems/contest/dominoes/draw.js";
import type { DominoesInput } from "./problems/contest/dominoes/library.js";
import { solve as solveDominoes } from "./problems/contest/dominoes/solve.js";
import { draw as party } from "./problems/contest/party/draw.js";
import { type PartyInput, toParty } from "./problems/contest/party/library.js";
import { solve as solveParty } from "./problems/contest/party/solve.js";
import { draw as processors } from "./problems/contest/processors/draw.js";
import type { ProcessorsInput } from "./problems/contest/processors/library.js";
import { solve as solveProcessors } from "./problems/contest/processors/solve.js";
import { draw as tree } from "./problems/contest/tree/draw.js";
import { type TreeInput, toSpannedGraph } from "./problems/contest/tree/library.js";
import { solve as solveTree } from "./problems/contest/tree/solve.js";
import { type MatchingColumns, type MatchingInput, type Sides, toMatchingInstance } from "./problems/match/api.js";
import { draw as matching } from "./problems/match/draw.js";
import { solve as solveMatching } from "./problems/match/report.js";
import { draw as maxFlow } from "./problems/maxflow/draw.js";
import { type MaxFlowColumns, type MaxFlowInput, toMaxFlowInstance } from "./problems/maxflow/input.js";
import { solve as solveMaxFlow } from "./problems/maxflow/report.js";
import { type MinCostFlowColumns, type MinCostFlowInput, toMinCostInstance } from "./problems/mincost/api.js";
import { draw as minCost } from "./problems/mincost/draw.js";
import { solve as solveMinCost } from "./problems/mincost/report.js";
import { type PairColumns, type PairInput, type PairOptions, toPairInstance } from "./problems/pair/api.js";
import { draw as pairs } from "./problems/pair/draw.js";
import { solve as solvePairs } from "./problems/pair/report.js";

function solved<I, R>(
  instance: I,
  solve: (instance: I, monitor: ProgressMonitor) => R,
  draw: (instance: I, report: R) => string,
  options?: SolveOptions,
): string {
  return draw(instance, solve(instance, startMonitor(options)));
}

/** Lines without names go by their numbers, which count from 0 here. */
function labels(count: number, names?: Names<Name>): string[] {
  return names?.list.map(String) ?? Array.from({ length: count }, (_, position) => String(position));
}

function withNodeNames<I extends { nodeCount: number }>([instance, names]: [I, Names<Name>?]): I {
  return { ...instance, names: labels(instance.nodeCount, names) };
}

function withSideNames<I extends { rowCount: number; columnCount: number }>([instance, sides]: [I, Sides<Name>?]): I {
  return {
    ...instance,
    rowNames: labels(instance.rowCount, sides?.[0]),
    columnNames: labels(instance.columnCount, sides?.[1]),
  };
}

/**
 * Solves as `party` does, and draws the solution with its proof.
 *
 * @param input As for `party`.
 * @param options As for `party`.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * const svg = drawParty({ wants: [2, 2], stock: [3], accepts: [[0], [0]] });
 */
export function drawParty(input: PartyInput, options?: SolveOptions): string {
  return solved(toParty(input), solveParty, party, options);
}

/**
 * Solves as `dominoes` does, and draws the solution with its proof.
 *
 * @param board As for `dominoes`.
 * @param options As for `dominoes`.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * const svg = drawDominoes(["..", ".x"]);
 */
export function drawDominoes(board: DominoesInput, options?: SolveOptions): string {
  return solved(toBoard(board, DOMINO_CELLS), solveDominoes, dominoes, options);
}

/**
 * Solves as `processors` does, and draws the solution with its proof.
 *
 * @param grid As for `processors`.
 * @param options As for `processors`.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * const svg = drawProcessors(["12", "20"]);
 */
export function drawProcessors(grid: ProcessorsInput, options?: SolveOptions): string {
  return solved(toBoard(grid, OFFICE_CELLS), solveProcessors, processors, options);
}

/**
 * Solves as `costflow` does, and draws the solution with its proof.
 *
 * @param input As for `costflow`.
 * @param options As for `costflow`.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * const svg = drawCostflow({ nodeCount: 2, weight: 3, arcs: [[0, 1, 2]] });
 */
export function drawCostflow(input: CostflowInput, options?: SolveOptions): string {
  return solved(toGame(input), solveCostflow, costflow, options);
}

/**
 * Solves as `tree` does, and draws the solution with its proof.
 *
 * @param input As for `tree`.
 * @param options As for `tree`.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * const svg = drawTree({ nodeCount: 3, edges: [[0, 1, 5], [1, 2, 1], [0, 2, 2]], treeEdges: [[0, 1], [1, 2]] });
 */
export function drawTree(input: TreeInput, options?: SolveOptions): string {
  return solved(toSpannedGraph(input), solveTree, tree, options);
}

/**
 * Solves as `maxFlow` does, and draws the solution with its proof.
 *
 * @param input As for `maxFlow`.
 * @param options As for `maxFlow`.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * const svg = drawMaxFlow({ arcs: [{ from: "s", to: "t", capacity: 2.5 }], source: "s", sink: "t" });
 */
export function drawMaxFlow(input: MaxFlowInput | MaxFlowColumns, options?: SolveOptions): string {
  return solved(withNodeNames(toMaxFlowInstance(input)), solveMaxFlow, maxFlow, options);
}

/**
 * Solves as `minCostFlow` does, and draws the solution with its proof.
 *
 * @param input As for `minCostFlow`.
 * @param options As for `minCostFlow`.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * const svg = drawMinCostFlow({ arcs: [{ from: "a", to: "b", cost: 2 }], supplies: { a: 3, b: -3 } });
 */
export function drawMinCostFlow(input: MinCostFlowInput | MinCostFlowColumns, options?: SolveOptions): string {
  return solved(withNodeNames(toMinCostInstance(input)), solveMinCost, minCost, options);
}

/**
 * Solves as `maxMatching` does, and draws the solution with its proof.
 *
 * @param input As for `maxMatching`.
 * @param options As for `maxMatching`.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * const svg = drawMaxMatching({ edges: [["Ann", "chess"]] });
 */
export function drawMaxMatching(input: MatchingInput | MatchingColumns, options?: SolveOptions): string {
  return solved(withSideNames(toMatchingInstance(input)), solveMatching, matching, options);
}

/**
 * Solves as `assign` does, and draws the solution with its proof.
 *
 * @param input As for `assign`.
 * @param options As for `assign`.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * const svg = drawAssign([[4, 1], [2, 8]]);
 */
export function drawAssign(input: CostMatrix | AssignInput | AssignColumns, options?: AssignOptions): string {
  return solved(withSideNames(toAssignInstance(input, options)), solveAssignment, assignment, options);
}

/**
 * Solves as `maxWeightMatching` does, and draws the solution with its proof.
 *
 * @param input As for `maxWeightMatching`.
 * @param options As for `maxWeightMatching`.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * const svg = drawMaxWeightMatching({ edges: [["Ann", "Bo", 2], ["Bo", "Cy", 5]] });
 */
export function drawMaxWeightMatching(input: PairInput | PairColumns, options?: PairOptions): string {
  return solved(withNodeNames(toPairInstance(input, options)), solvePairs, pairs, options);
}

/**
 * Solves as `allocate` does, and draws the solution with its proof.
 *
 * @param input As for `allocate`.
 * @param options A time limit, and a callback for progress.
 * @returns The text of an SVG file.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * const svg = drawAllocate({ people: [{ name: "Ada", choices: ["Chess"] }], options: [{ name: "Chess", capacity: 1 }] });
 */
export function drawAllocate(input: AllocateInput, options?: SolveOptions): string {
  return solved(toAllocation(input), solveAllocation, allocation, options);
}
