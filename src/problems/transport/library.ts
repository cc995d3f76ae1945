import { type Solver, solveWith } from "../../input/results.js";
import { toTransportInstance } from "./input.js";
import {
  type TransportInstance,
  type TransportReport,
  TRANSPORT_GOALS,
  TRANSPORT_SHAPE,
  type TransportInput,
  type TransportOptions,
  type TransportResult,
} from "./shape.js";
import { solve } from "./solve.js";

export const TRANSPORT_SOLVER: Solver<TransportInstance, TransportReport, typeof TRANSPORT_GOALS> = {
  shape: TRANSPORT_SHAPE,
  instanceOf: toTransportInstance,
  solve,
};

/**
 * The cheapest way to ship supplies to demands, with prices that prove it. With `normalize`, it is the earth mover's distance.
 *
 * @param input What each row has, what each column needs, and a matrix of costs or two clouds of points.
 * @param options The goal, a time limit, and a callback for progress.
 * @returns The cost, the shipments and the prices; or, if `status` is "infeasible", a group that lacks partners, and the shortfall.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * transport({ supplies: [3, 1], demands: [2, 2], cost: [[1, 4], [6, 2]] }).shipments; // [[0, 0, 2], [0, 1, 1], [1, 1, 1]]
 */
export function transport(input: TransportInput, options?: TransportOptions): TransportResult {
  return solveWith(TRANSPORT_SOLVER, input, options);
}
