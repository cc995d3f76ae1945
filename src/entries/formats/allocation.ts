import { ALLOCATE_OPTIONS } from "../../allocate/intake/options.js";
import { read } from "../../allocate/intake/read.js";
import type { AllocateInput } from "../../allocate/model/input.js";
import { type FileData, type ReaderOptions, type Reading, readWith } from "./open.js";

/** The flags of the command `allocate`. Those that may be repeated are lists. */
export type AllocationOptions = ReaderOptions<typeof ALLOCATE_OPTIONS>;

/**
 * Reads a form's answers with their other tables, or a saved project.
 *
 * @param data The text or the bytes of a file.
 * @param options The other tables, the rules and how to read: the flags of the command, in camel case.
 * @returns The input of `allocate`, and how it was read.
 * @throws {InputError} If a table is malformed, or its reading is only proposed; the error then has that `reading`.
 * @example
 * allocate(await readAllocation("Name,1st choice\nAda,Chess\n", { capacity: 5 })).answer; // 1
 */
export async function readAllocation(data: FileData, options?: AllocationOptions): Promise<AllocateInput & Reading> {
  const [{ input }, reading] = await readWith(read, ALLOCATE_OPTIONS, data, options);
  return { ...(input as AllocateInput), ...reading };
}
