import { CommanderError } from "commander";
import type { Source } from "../formats/bytes.js";
import { buildProgram } from "./commands.js";
import { BAD_INPUT, reportFailure } from "./exit-status.js";

/** `input` is a stream that the quick start has opened already. */
export function run(input?: Source): void {
  buildProgram(input)
    .parseAsync()
    .catch((error: unknown) =>
      error instanceof CommanderError ? (process.exitCode = error.exitCode && BAD_INPUT) : reportFailure(error),
    );
}
