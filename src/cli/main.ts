import { CommanderError } from "commander";
import { setFlagsFromString } from "v8";
import type { Source } from "../formats/bytes.js";
import { buildProgram } from "./commands.js";
import { BAD_INPUT, reportFailure } from "./exit-status.js";

/** `input` is a stream that the quick start has opened already. */
export function run(input?: Source): void {
  // By itself, V8 lets the heap grow to four times what is alive before it collects, which a large table then costs.
  setFlagsFromString("--heap-growing-percent=25");
  buildProgram(input)
    .parseAsync()
    .catch((error: unknown) => {
      if (error instanceof CommanderError) process.exitCode = error.exitCode && BAD_INPUT;
      else reportFailure(error);
    });
}
