import { CommanderError } from "commander";
import { InputError, TimeLimitError, locate } from "../core/errors.js";
import { buildProgram } from "./commands.js";
import { note } from "./terminal.js";

const [BAD_INPUT, OUT_OF_TIME, OUR_FAULT] = [2, 3, 70];

function exitStatus(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const outOfMemory = error instanceof RangeError && /allocation failed|invalid (typed )?array length/i.test(error.message);
  if (error instanceof InputError) note(locate(error, "tightcut"));
  else if (error instanceof TimeLimitError) note(`tightcut: ${error.message}`);
  else if (outOfMemory) note("tightcut: there is not enough memory for an input of this size");
  else note(`tightcut: a fault in tightcut itself; please report it with the input\n${(error as Error).stack}`);
  return error instanceof TimeLimitError ? OUT_OF_TIME : error instanceof InputError || outOfMemory ? BAD_INPUT : OUR_FAULT;
}

buildProgram().parseAsync().catch((error: unknown) => (process.exitCode = exitStatus(error)));
