import { InputError, type Place } from "../../core/errors.js";
import { type Flags, flagsText } from "../../core/options.js";

/** One answer to a question, and the flags that give it. */
export interface Reading {
  says: string;
  flags: Flags;
}

/** A question that no reading of the tables answers, such as whether someone has withdrawn. */
export class Ambiguity extends InputError {
  constructor(
    readonly reason: string,
    readonly readings: Reading[],
    place: Place,
  ) {
    const lines = readings.map(({ says, flags }) => `\n  ${says}: ${flagsText(flags)}`);
    super(`${reason}. Say which holds:${lines.join("")}`, place);
  }
}
