import { InputError, type Place } from "../../core/errors.js";
import type { ShownReading } from "./shown.js";

/** The reading of the tables is not certain, so it is not solved unseen. */
export class Proposal extends InputError {
  constructor(
    message: string,
    place: Place,
    readonly reading: ShownReading,
  ) {
    super(message, place);
  }
}
