// `allocate` with every rule. Where a flow cannot hold them, HiGHS is loaded and searches.
import { type AllocateOptions, type AllocateResult, modelOf, resultOf } from "../allocate/flow/api.js";
import type { AllocateInput } from "../allocate/model/input.js";
import { searchHere } from "../allocate/program/job.js";
import { solve } from "../allocate/program/solve.js";
import { startMonitor } from "../core/progress.js";
import { CAPACITY, numberAt } from "../input/validate.js";

export { checkAllocate } from "../allocate/check/check.js";
export type { AllocateInput, AllocateResult };

export interface SearchOptions extends AllocateOptions {
  /** After this long the search returns the best allocation so far, as "stopped". The default is 60. */
  searchSeconds?: number;
  /** So does an aborted signal. The search holds its thread, so abort from `onProgress`. */
  signal?: { readonly aborted: boolean };
}

/**
 * Shares out places under every rule: also repeated and long sessions, `together`, `mayCancel` and `spread`.
 *
 * @param input The people with their choices, the sessions with their capacities, and the rules.
 * @param options How long to search, what to explain, a time limit, and a callback for progress.
 * @returns The placements. `certificate.proof` says whether they are proved best, found best, or the best so far.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @throws {TimeLimitError} Past `timeLimitMs`, or if the search is stopped before it has any allocation.
 * @example
 * const options = [{ name: "Chess", capacity: 9, minimum: 2 }];
 * (await allocate({ people: [{ name: "Ada", choices: ["Chess"] }], options, mayCancel: true })).solution.cancelled.length; // 1
 */
export async function allocate(input: AllocateInput, options: SearchOptions = {}): Promise<AllocateResult> {
  const allocation = modelOf(input, options);
  const searchSeconds =
    options.searchSeconds === undefined
      ? undefined
      : Number(numberAt(options.searchSeconds, "searchSeconds", CAPACITY));
  const searcher = searchHere(() => Boolean(options.signal?.aborted));
  return resultOf(allocation, await solve({ ...allocation, searchSeconds, searcher }, startMonitor(options)), options);
}
