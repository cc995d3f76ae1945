import type { ShownReading } from "./reading.js";

/** Where a fault lies. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
  /** In a call of the library: the part of the arguments, such as `arcs[3].capacity`. */
  path?: string;
}

/** The input is malformed or past a limit. The message names the position and what was expected there. */
export class InputError extends Error {
  readonly place: Place;
  /** If a reader could only propose how to read a table: that reading. Its option `asShown` accepts it. */
  declare reading?: ShownReading;

  constructor(message: string, place: Place = {}) {
    super(message);
    this.name = "InputError";
    this.place = place;
  }
}

/** The solve ran past `timeLimitMs`. There is no partial answer. */
export class TimeLimitError extends Error {
  constructor(limitMs: number) {
    super(`no answer within the time limit of ${limitMs / 1000} s`);
    this.name = "TimeLimitError";
  }
}

/** Names a position in the caller's data. It is called only for an error. */
export type Where = string | (() => string);

/** Throws for a fault in the arguments of a call. */
export function refuseAt(where: Where, message: string): never {
  const path = typeof where === "string" ? where : where();
  throw new InputError(`${path}: ${message}`, { path });
}

export function refuse(where: Where, expected: string, found: unknown): never {
  return refuseAt(where, `expected ${expected}, found ${quote(found)}`);
}

/** `file:line:column: message`, with as much of the place as is known. */
export function locate(error: InputError, file: string): string {
  const { place } = error;
  const parts = [place.file ?? file, place.line, place.line === undefined ? undefined : (place.column ?? 1)];
  return `${parts.filter((part) => part !== undefined).join(":")}: ${error.message}`;
}

/** A caller's value as an error message quotes it. */
export function quote(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
