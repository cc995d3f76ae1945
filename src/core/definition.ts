// A problem is defined once. One interface names all its types, and its solver, its checker, its command and every entry
// of the package take theirs from it.
import type { Keys } from "./keys.js";
import type { Options, Values } from "./options.js";
import type { ProgressMonitor } from "./progress.js";
import type { Report } from "./report.js";
import type { Fields, Form } from "./shape.js";

/** What a caller sees of a problem. */
export interface Signature {
  /** Every form of the input, the options, and every form of the result. */
  input: unknown;
  options: object;
  result: unknown;
}

/**
 * The types of one problem. Where the result's type depends on the input's, the interface also declares the overloads,
 * as a method `call` that takes `this["options"]` and gives `Returned<this, …>`. They then serve `tightcut/async` too.
 */
export interface Types extends Signature {
  /** The validated input, with positions in place of names. */
  instance: unknown;
  report: Report;
  /** The options that say what is best, as data. */
  goals?: Options;
}

export type GoalsOf<T extends Types> = Values<NonNullable<T["goals"]>>;

/** The result itself, or in `tightcut/async` a promise of it. */
export type Returned<T, Result> = T extends { isAsync: true } ? Promise<Result> : Result;

/** The public function of a problem. */
export type Call<T extends Signature> = T extends { call: unknown }
  ? T["call"]
  : (input: T["input"], options?: T["options"]) => Returned<T, T["result"]>;

/** The keys of a call, and how the report looks as a result. The solver and the checker both follow it. */
export interface Shape<T extends Types = Types> extends Keys<NonNullable<T["goals"]>> {
  solution: Fields;
  certificate: Fields;
  /** The result keeps `answer`, `solution` and `certificate`. Otherwise their fields stand side by side. */
  nests?: true;
  /** A columnar input gets typed arrays, and in place of pairs each row's column. */
  hasTypedLists?: true;
  /** The field that holds the answer, if not `value`. */
  answerAt?: string;
  /** The answer is a fraction: `exact` has it in lowest terms, such as "7/3", and `value` is the nearest double. */
  isFraction?: true;
  /** Those of the implied fields that a checker does not insist on. */
  unstated?: readonly string[];
  /** The fields that the result calls by another name or path. */
  renamed?(isSolved: boolean): Readonly<Record<string, string>>;
  /** The result's fields that follow from the others. */
  implied?(instance: T["instance"], report: T["report"], form: Form): Record<string, unknown>;
}

export interface Solver<T extends Types> {
  shape: Shape<T>;
  /** Validates the caller's input, and numbers its names. */
  instanceOf(this: void, input: never, goals: GoalsOf<T>): [T["instance"], Form];
  solve(this: void, instance: T["instance"], monitor: ProgressMonitor): T["report"];
}
