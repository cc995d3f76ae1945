import type { SolveOptions } from "../../../core/progress.js";
import { type Solver, solveWith } from "../../../input/results.js";
import { COUNT, columnAt, indicesAt, listAt, objectAt } from "../../../input/validate.js";
import type { Party } from "./read.js";
import { PARTY_SHAPE, type PartyInput, type PartyReport, type PartyResult } from "./shape.js";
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

export const PARTY_SOLVER: Solver<Party, PartyReport> = {
  shape: PARTY_SHAPE,
  instanceOf: (input) => [toParty(input), {}],
  solve,
};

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
export function party(input: PartyInput, options?: SolveOptions): PartyResult {
  return solveWith(PARTY_SOLVER, input, options);
}
