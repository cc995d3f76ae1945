// Turns an untrusted result of the library back into the report that it is a view of, and checks that.
import type { GoalsOf, Shape, Signature, Solver, Types } from "../core/definition.js";
import { quote, refuseAt } from "../core/errors.js";
import { readItems, validateCall } from "../core/keys.js";
import type { Decimals } from "../core/numbers.js";
import { type Report, Rows, Triples } from "../core/report.js";
import type { FieldKind, Fields, Form, Space } from "../core/shape.js";
import { capitalised } from "../core/words.js";
import { Claim, type Verdict, isList, reject, verdictOf } from "./claim.js";
import { exact, written } from "./exact.js";

/** A report has a number wherever a double stands for exactly these digits. */
function asInReport(digits: unknown): unknown {
  const number = Number(digits);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && written(exact(number)) === digits ? number : digits;
}

/** The digits if there are any, which must agree with the doubles. */
export function digitsAt(result: Claim, path: string, twin: string): unknown {
  const digits = result.get(twin);
  if (digits === undefined) return result.get(path);
  const agree = Array.isArray(digits)
    ? Array.from(result.list(path, digits.length)).every((value, i) => value === Number(digits[i]))
    : result.get(path) === Number(digits);
  if (!agree) reject(`${path} and ${twin} differ`);
  return Array.isArray(digits) ? digits.map(asInReport) : asInReport(digits);
}

class ResultReader {
  private readonly indexes = new Map<Space, Map<unknown, number>>();

  constructor(
    private readonly form: Form,
    private readonly isTyped: boolean,
  ) {}

  fields(result: Claim, fields: Fields, pathOf: (field: string) => string = String): Record<string, unknown> {
    const read = ([field, kind]: [string, FieldKind]): [string, unknown] => [
      field,
      this.field(result, pathOf(field), kind),
    ];
    return Object.fromEntries(Object.entries(fields).map(read));
  }

  private field(result: Claim, path: string, kind: FieldKind): unknown {
    if (kind === "amount" || kind === "amounts") return digitsAt(result, path, `exact${capitalised(path)}`);
    if (this.isTyped && Array.isArray(kind)) return this.partners(result);
    if (kind === "plain" || !result.has(path)) return result.get(path);
    if (typeof kind === "number") return this.table(result, path, new Array<undefined>(kind).fill(undefined));
    if (typeof kind === "string")
      return this.table(result, path, [kind === "positions" || kind === "indices" ? undefined : kind]);
    if ("each" in kind) return Array.from(result.list(path), (item) => this.fields(new Claim(item, 0), kind.each));
    if ("lists" in kind) return Array.from(result.list(path), (_, k) => this.field(result, `${path}.${k}`, kind.lists));
    if ("one" in kind) return this.fields(new Claim(result.get(path), 0), kind.one);
    return "triples" in kind ? this.triples(result, path, kind.triples) : this.table(result, path, kind);
  }

  private triples(result: Claim, path: string, spaces: readonly Space[]): Triples {
    const [pairs, amounts] = result.split(path);
    const twin = `exact${capitalised(path)}`;
    const digits = digitsAt(new Claim({ [path]: amounts, [twin]: result.get(twin) }, 0), path, twin);
    return new Triples(this.table(new Claim({ [path]: pairs }, 0), path, spaces), digits as Decimals);
  }

  private partners(result: Claim): Rows {
    const pairs = Array.from(result.list("columnOfRow"), (column, row) => [row, column]);
    const columnOfRow = pairs.filter(([, column]) => column !== -1);
    return new Rows(new Claim({ columnOfRow }, 0).rows("columnOfRow", [Infinity, Infinity]), 2);
  }

  private table(result: Claim, path: string, spaces: readonly (Space | undefined)[]): Rows {
    const counts = spaces.map(() => Infinity);
    if (!spaces.some((space) => space && this.form[space])) return new Rows(result.rows(path, counts), counts.length);
    const positions = Array.from(result.list(path)).flatMap((item) => {
      const names = spaces.length === 1 ? [item] : item;
      if (!Array.isArray(names) || names.length !== spaces.length)
        return reject(`${path}: expected ${spaces.length} names, found ${quote(item)}`);
      return names.map((name, k) => this.positionOf(name, spaces[k] as Space, path));
    });
    return new Rows(positions, spaces.length);
  }

  private positionOf(name: unknown, space: Space, path: string): number {
    if (!this.indexes.has(space)) this.indexes.set(space, new Map(this.form[space]?.map((each, k) => [each, k])));
    return this.indexes.get(space)?.get(name) ?? reject(`${path}: ${quote(name)} is not in the input`);
  }
}

function answerOf(result: Claim, { answerAt = "value", nests, isFraction }: Shape): unknown {
  const status = result.get("status") ?? (answerAt === "value" && !nests ? undefined : "optimal");
  if (status === "infeasible" || status === "unbounded") return status.toUpperCase();
  if (status !== "optimal") reject(`status: expected "optimal", "infeasible" or "unbounded", found ${quote(status)}`);
  if (!nests) return answerAt === "value" && !isFraction ? digitsAt(result, answerAt, "exact") : result.get(answerAt);
  // There, `exact` may be a fraction.
  return Number(result.get("exact")) === result.get("answer") ? asInReport(result.get("exact")) : result.get("answer");
}

function reportOf(shape: Shape, result: Claim, form: Form): Report {
  const reader = new ResultReader(form, Boolean(shape.hasTypedLists && form.isColumnar));
  const answer = answerOf(result, shape);
  const paths = shape.renamed?.(answer !== "INFEASIBLE" && answer !== "UNBOUNDED");
  const part = (name: "solution" | "certificate"): object =>
    reader.fields(result, shape[name], (field) => (shape.nests ? `${name}.${field}` : (paths?.[field] ?? field)));
  return {
    answer,
    exact: (shape.nests ?? shape.isFraction) && result.get("exact"),
    errorBound: result.get("errorBound"),
    solution: part("solution"),
    certificate: part("certificate"),
  } as Report;
}

function isSame(given: unknown, implied: unknown): boolean {
  if (!isList(implied)) return given === implied;
  return (
    isList(given) && given.length === implied.length && Array.from(implied).every((item, k) => isSame(given[k], item))
  );
}

/** `Given` is the checker's own form of the input, if that is not the solver's instance. */
export interface Checker<T extends Types, Given = T["instance"]> {
  shape: Shape<T>;
  /** Its own reading of the caller's input. */
  given(this: void, input: never, goals: GoalsOf<T>): [Given, Form];
  check(this: void, instance: Given, claim: Claim): void;
}

/** A problem's one definition. It has two halves so that a bundle which only solves holds no checker. */
export interface Definition<T extends Types> {
  solver: Solver<T>;
  checker: Checker<T, unknown>;
}

function examine<T extends Types>(
  { shape, given, check }: Checker<T, unknown>,
  input: unknown,
  result: unknown,
  options: unknown,
  more?: readonly string[],
): [Verdict, T["report"] | undefined] {
  const [instance, form] = readItems(shape, input, given, validateCall(shape, input, options, more));
  const claimed = new Claim(result, 0);
  let report: T["report"] | undefined;
  const verdict = verdictOf(() => {
    report = reportOf(shape, claimed, form);
    check(instance, new Claim(report, 0));
    for (const [field, implied] of Object.entries(shape.implied?.(instance, report, form) ?? {}))
      if ((claimed.has(field) || !shape.unstated?.includes(field)) && !isSame(claimed.get(field), implied))
        reject(`${field} does not agree with the rest of the result`);
  });
  return [verdict, report];
}

/**
 * Confirms a result and its certificate, without solving.
 *
 * @param input What was solved.
 * @param result What is claimed for it.
 * @param options Those of the solve.
 * @returns `{ ok: true }`, or the `reason` why the result proves nothing.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 */
export type Check<T extends Signature> = (
  input: T["input"],
  result: Unstated<T["result"]>,
  options?: T["options"],
) => Verdict;

/** The public checker of a problem. */
export function checkerOf<T extends Types>(checker: Checker<T, unknown>): Check<T> {
  return (input, result, options) => examine(checker, input, result, options)[0];
}

export function refuseUnproved({ reason }: Verdict): void {
  if (reason !== undefined) refuseAt("result", `it is no best solution of this input: ${reason}`);
}

/** The report behind a result, which must pass its check. `more` are further keys of the options. */
export function provedReport<T extends Types>(
  checker: Checker<T, unknown>,
  input: unknown,
  result: unknown,
  options?: unknown,
  more?: readonly string[],
): T["report"] {
  const [verdict, report] = examine(checker, input, result, options, more);
  refuseUnproved(verdict);
  const proved = report as T["report"];
  // A floating answer is the double itself, however large.
  return proved.errorBound === undefined || Number.isNaN(Number(proved.answer))
    ? proved
    : { ...proved, answer: Number(proved.answer) };
}

/** A result that is made by hand may lack fields. The checker then says which of them the proof needs. */
export type Unstated<Result> = Partial<Result> | (Partial<Omit<Result, "status">> & { status?: string });
