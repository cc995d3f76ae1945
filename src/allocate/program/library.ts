// The library's allocate with every rule, for the entries that can wait for a search.
import { startMonitor } from "../../core/progress.js";
import { CAPACITY, numberAt } from "../../input/validate.js";
import { type SearchOptions, allocationResult, modelOf } from "../library.js";
import type { AllocateInput } from "../model/input.js";
import type { AllocateResult } from "../model/shape.js";
import { type HighsBinary, searchHere } from "./job.js";
import { solve } from "./solve.js";

/** The search ends early once `shouldStop` says so. */
export async function allocateBySearch(
  binary: HighsBinary,
  input: AllocateInput,
  options: SearchOptions = {},
  shouldStop?: () => boolean,
): Promise<AllocateResult> {
  const allocation = modelOf(input, options, ["searchSeconds", "signal"]);
  const { searchSeconds: given } = options;
  const searchSeconds = given === undefined ? undefined : Number(numberAt(given, "searchSeconds", CAPACITY));
  const report = await solve({ ...allocation, searchSeconds }, startMonitor(options), searchHere(binary, shouldStop));
  return allocationResult(allocation, report, options);
}
