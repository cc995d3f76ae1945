import type { Call, Solver } from "../../../core/definition.js";
import { solverOf } from "../../../input/results.js";
import { COUNT, columnAt, indicesAt, listAt, objectAt } from "../../../input/validate.js";
import { type Check, type Definition, checkerOf } from "../../../verify/result.js";
import { PARTY_CHECKER } from "./check.js";
import type { Party } from "./read.js";
import { PARTY_SHAPE, type PartyInput, type PartyTypes } from "./shape.js";
import { solve } from "./solve.js";

function toParty(input: PartyInput): Party {
  const wants = columnAt(objectAt(input, "the input").wants, "wants", COUNT) as ArrayLike<number>;
  const stock = columnAt(input.stock, "stock", COUNT) as ArrayLike<number>;
  const lists = Array.from(listAt(input.accepts, "accepts", wants.length), (types, i) =>
    indicesAt(types, `accepts[${i}]`, stock.length),
  );
  const first = new Int32Array(wants.length + 1);
  lists.forEach((types, i) => (first[i + 1] = first[i] + types.length));
  const items = new Int32Array(first[wants.length]);
  lists.forEach((types, i) => items.set(types, first[i]));
  return { wants, stock, accepts: { first, items } };
}

const PARTY_SOLVER: Solver<PartyTypes> = { shape: PARTY_SHAPE, instanceOf: (input) => [toParty(input), {}], solve };

export const PARTY: Definition<PartyTypes> = { solver: PARTY_SOLVER, checker: PARTY_CHECKER };

/**
 * Can every professor be served from the beer types that they accept? One maximum flow.
 *
 * @param input What each professor wants and accepts, and the stock of each type.
 * @param options A time limit, and a callback for progress.
 * @returns "PARTY" or "NO", the pours, and the group of professors that is short.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`.
 * @example
 * party({ wants: [2, 2], stock: [3], accepts: [[0], [0]] }).answer; // "NO"
 */
export const party: Call<PartyTypes> = /* @__PURE__ */ solverOf(PARTY_SOLVER);

/**
 * Confirms a result of `party` and its certificate, without solving.
 *
 * @example
 * const input = { wants: [2, 2], stock: [3], accepts: [[0], [0]] };
 * checkParty(input, party(input)).ok; // true
 */
export const checkParty: Check<PartyTypes> = /* @__PURE__ */ checkerOf(PARTY_CHECKER);
