import { InputError, type Place } from "../../core/errors.js";
import { type Flags, flagsText } from "../../core/options.js";

/** One way to read a table, and the flags that choose it. */
export interface Reading {
  says: string;
  flags: Flags;
}

/** The table has several honest readings, which would give different answers. */
export class Ambiguity extends InputError {
  constructor(
    readonly reason: string,
    readonly readings: Reading[],
    place: Place,
  ) {
    const lines = readings.map(({ says, flags }) => `\n  ${says}: ${flagsText(flags)}`);
    super(`${reason}. Say how to read it:${lines.join("")}`, place);
  }
}
