import type { Call, Solver } from "../../core/definition.js";
import { solverOf } from "../../input/results.js";
import { type Check, type Definition, checkerOf } from "../../verify/result.js";
import { TRANSPORT_CHECKER } from "./check.js";
import { toTransportInstance } from "./input.js";
import { TRANSPORT_SHAPE, type TransportTypes } from "./shape.js";
import { solve } from "./solve.js";

const TRANSPORT_SOLVER: Solver<TransportTypes> = { shape: TRANSPORT_SHAPE, instanceOf: toTransportInstance, solve };

export const TRANSPORT: Definition<TransportTypes> = { solver: TRANSPORT_SOLVER, checker: TRANSPORT_CHECKER };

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
export const transport: Call<TransportTypes> = /* @__PURE__ */ solverOf(TRANSPORT_SOLVER);

/**
 * Confirms a result of `transport` and its certificate, without solving.
 *
 * @example
 * const input = { supplies: [3, 1], demands: [2, 2], cost: [[1, 4], [6, 2]] };
 * checkTransport(input, transport(input)).ok; // true
 */
export const checkTransport: Check<TransportTypes> = /* @__PURE__ */ checkerOf(TRANSPORT_CHECKER);
