import { InputError, TimeLimitError, locate } from "../core/errors.js";
import { STDOUT, note, printLines } from "./terminal.js";

export const BAD_INPUT = 2;
const OUT_OF_TIME = 3;
const OUR_FAULT = 70;

/** Says what went wrong, and sets the exit status to match. */
export function reportFailure(error: unknown): void {
  const outOfMemory =
    error instanceof RangeError && /allocation failed|invalid (typed )?array length/i.test(error.message);
  if (error instanceof InputError) note(locate(error, "tightcut"));
  else if (error instanceof TimeLimitError) note(`tightcut: ${error.message}`);
  else if (outOfMemory) note("tightcut: there is not enough memory for an input of this size");
  else note(`tightcut: a fault in tightcut itself; please report it with the input\n${(error as Error).stack}`);
  if (error instanceof TimeLimitError) process.exitCode = OUT_OF_TIME;
  else process.exitCode = error instanceof InputError || outOfMemory ? BAD_INPUT : OUR_FAULT;
}

/** A rejection goes to standard error, with exit status 1. */
export function giveVerdict(fault: string | undefined, successText: string): void {
  if (fault === undefined) return printLines(STDOUT, [`OK: ${successText}`]);
  process.exitCode = 1;
  note(`REJECTED: ${fault}`);
}
