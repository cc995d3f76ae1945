// A JSON result records how its input was read, so that `check` can read it the same way.
import { InputError, quote } from "../core/errors.js";
import { type Flags, isFile } from "../core/options.js";
import type { Source } from "../formats/bytes.js";
import type { GivenOptions } from "../formats/options.js";
import type { Plan } from "../formats/tables/plan.js";
import type { Problem } from "../problems/shared/problem.js";

export interface ReadingRecord {
  /** A flag's file goes by its name. */
  flags?: Flags;
  plan?: Plan;
}

/** Those of the given options that can change the answer. */
export function shapingFlags({ options = {} }: Pick<Problem, "options">, given: GivenOptions): Flags | undefined {
  const nameOf = (file: unknown): unknown => (file as Partial<Source>).name ?? file;
  const entries = Object.entries(options).flatMap(([key, option]) => {
    if (option.scope === "output" || given[key] === undefined) return [];
    const files = isFile(option) ? [given[key]].flat().map(nameOf) : [];
    return [[key, files.length > 1 ? files : (files[0] ?? given[key])] as const];
  });
  return entries.length > 0 ? (Object.fromEntries(entries) as Flags) : undefined;
}

/** What a result from `file` records. The flags that its plan has taken up are left out. */
export async function recordOf(problem: Problem, result: unknown, file: string): Promise<ReadingRecord> {
  const { options = {}, name } = problem;
  const stored = { ...(result as { flags?: unknown; plan?: unknown; problem?: unknown }) };
  if ((stored.problem ?? name) !== name || (stored.flags ?? stored.plan) === undefined) return {};
  const { storedFlags, toPlan } = await import("../formats/stored.js");
  if (typeof (stored.flags ?? {}) !== "object")
    throw new InputError(`flags: expected an object, found ${quote(stored.flags)}`, { file });
  const kept = Object.entries(storedFlags(options, stored.flags ?? {}, file)).filter(
    ([key]) => options[key].scope !== "output" && !(stored.plan && options[key].scope === "plan"),
  );
  return {
    flags: kept.length > 0 ? Object.fromEntries(kept) : undefined,
    plan: stored.plan === undefined ? undefined : toPlan(stored.plan, file),
  };
}
