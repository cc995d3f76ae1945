import type { Int } from "../../core/integers.js";
import { MAX_INT32, MAX_SAFE } from "../../core/limits.js";

/** The arithmetic that holds every sum exactly. WebAssembly has i64 for the middle two, and JavaScript bigint for the last two. */
const WIDTHS = ["int32", "float64", "int64", "bigint"] as const;
export type Width = (typeof WIDTHS)[number];
export type BackEnd = "javascript" | "webassembly";

export interface KernelChoice {
  width: Width;
  backEnd: BackEnd;
}

export interface Choice<Method extends string = string> extends KernelChoice {
  method: Method;
}

/** Tests put picks here, by the engine's name. A width counts only if it is wider than the engine's own. */
export const forced: Record<string, Partial<Choice> | undefined> = {};

/** Below this many arcs or entries, copying into WebAssembly's memory and compiling cost more than they save. */
const LEAST_FOR_WEBASSEMBLY = 2000;
/** Half of what i64 holds, since `largest` may be a rounded double. */
const MAX_INT64 = 2 ** 62;

/** `largest` bounds every value that the kernel will hold, and `size` is the number of arcs or entries. */
export function choice<Method extends string>(
  engine: string,
  method: Method,
  largest: Int,
  size: number,
): Choice<Method> {
  const needed = Number(!(largest < MAX_INT32)) + Number(!(largest < MAX_SAFE)) + Number(!(largest < MAX_INT64));
  const picks = forced[engine];
  const width = WIDTHS[picks?.width ? Math.max(needed, WIDTHS.indexOf(picks.width)) : needed];
  const backEnd = picks?.backEnd ?? (size < LEAST_FOR_WEBASSEMBLY ? "javascript" : "webassembly");
  return {
    method: (picks?.method as Method | undefined) ?? method,
    width,
    backEnd: width === "bigint" ? "javascript" : backEnd,
  };
}
