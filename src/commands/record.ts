// A JSON result records how its input was read, so that `check` can read it the same way.
import { InputError, quote } from "../core/errors.js";
import type { Source } from "../formats/bytes.js";
import type { Flags } from "../formats/settings.js";
import { type Plan, toPlan } from "../formats/tables/plan.js";
import type { Flag, Problem } from "./command.js";
import { keyOf } from "./flags.js";

export interface ReadingRecord {
  /** A flag's file goes by its name. */
  flags?: Flags;
  plan?: Plan;
}

/** Those of the settings that are the command's own flags, and can change the answer. */
export function shapingFlags(problem: Problem, settings: Flags): Flags | undefined {
  const given = (problem.flags ?? []).filter((flag) => flag.scope !== "output" && settings[keyOf(flag)] !== undefined);
  const valueOf = (flag: Flag): unknown => {
    const value = settings[keyOf(flag)];
    return flag.kind === "file" && typeof value === "object" ? (value as Source).name : value;
  };
  return given.length > 0 ? Object.fromEntries(given.map((flag) => [keyOf(flag), valueOf(flag)])) : undefined;
}

function fits({ usage, kind, choices }: Flag, value: unknown): boolean {
  if (!usage.includes("<")) return value === true;
  if (kind === "list") return Array.isArray(value) && value.every((item) => typeof item === "string");
  return typeof value === "string" && (!choices || choices.includes(value));
}

/** What a result from `file` records. The flags that its plan has taken up are left out. */
export function recordOf(problem: Problem, result: unknown, file: string): ReadingRecord {
  const {
    flags = {},
    plan,
    problem: name = problem.name,
  } = { ...(result as { flags?: unknown; plan?: unknown; problem?: unknown }) };
  if (name !== problem.name) return {};
  if (typeof flags !== "object" || flags === null)
    throw new InputError(`flags: expected an object, found ${quote(flags)}`, { file });
  const kept = Object.entries(flags).filter(([key, value]) => {
    const flag = problem.flags?.find((each) => keyOf(each) === key);
    if (!flag || !fits(flag, value))
      throw new InputError(`flags: expected the flags of ${problem.name}, found ${quote(key)} with ${quote(value)}`, {
        file,
      });
    return flag.scope !== "output" && !(plan && flag.scope === "plan");
  });
  return {
    flags: kept.length > 0 ? Object.fromEntries(kept) : undefined,
    plan: plan === undefined ? undefined : toPlan(plan, file),
  };
}
