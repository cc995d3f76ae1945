// An error as plain data, which can leave a worker.

import { InputError, type Place } from "../../src/core/errors.js";
import type { Reading, Ambiguity } from "../../src/formats/tables/ambiguity.js";

export interface Fault extends Place {
  message: string;
  /** The ways to read a table that has several. */
  readings?: Reading[];
}

export function faultOf(error: unknown): Fault {
  if (!(error instanceof InputError)) return { message: (error as Error).message };
  const { reason = error.message, readings } = error as Partial<Ambiguity>;
  return { ...error.place, message: reason, readings };
}
