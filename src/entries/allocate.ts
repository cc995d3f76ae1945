// `allocate` with every rule. Where a flow cannot express them, HiGHS is loaded and searches.
import type { SearchOptions as LimitedSearch } from "../allocate/library.js";
import type { AllocateInput } from "../allocate/model/input.js";
import type { AllocateResult } from "../allocate/model/shape.js";
import { highsBinary } from "../allocate/program/binary.js";
import { allocateBySearch } from "../allocate/program/library.js";

export { checkAllocate } from "../allocate/check/check.js";
export type { AllocateInput, AllocateResult };

export interface SearchOptions extends LimitedSearch {
  /** An aborted signal also ends the search as "stopped". The search blocks its thread, so abort from `onProgress`. */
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
export function allocate(input: AllocateInput, options?: SearchOptions): Promise<AllocateResult> {
  return allocateBySearch(highsBinary, input, options, () => Boolean(options?.signal?.aborted));
}
