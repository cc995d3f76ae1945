// From a library result that nobody has vouched for, back to the report that it is a view of.
import { quote, refuseAt } from "../core/errors.js";
import { validateCall } from "../core/keys.js";
import type { Decimals } from "../core/numbers.js";
import type { Options, Values } from "../core/options.js";
import { type Report, Rows, Triples } from "../core/report.js";
import type { Fields, Form, FieldKind, Shape, Space } from "../core/shape.js";
import { capitalised } from "../core/words.js";
import { Claim, type Verdict, isList, reject, verdictOf } from "./claim.js";

/** The digits if there are any, which must agree with the doubles. */
export function digitsAt(result: Claim, path: string, twin: string): unknown {
  const digits = result.get(twin);
  if (digits === undefined) return result.get(path);
  const agree = Array.isArray(digits)
    ? Array.from(result.list(path, digits.length)).every((value, i) => value === Number(digits[i]))
    : result.get(path) === Number(digits);
  return agree ? digits : reject(`${path} and ${twin} differ`);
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

function answerOf(result: Claim, { answerAt = "value", nests }: Shape): unknown {
  const status = result.get("status") ?? (answerAt === "value" && !nests ? undefined : "optimal");
  if (status === "infeasible" || status === "unbounded") return status.toUpperCase();
  if (status !== "optimal") reject(`status: expected "optimal", "infeasible" or "unbounded", found ${quote(status)}`);
  if (!nests) return answerAt === "value" ? digitsAt(result, answerAt, "exact") : result.get(answerAt);
  // There, `exact` may be a fraction.
  return Number(result.get("exact")) === result.get("answer") ? result.get("exact") : result.get("answer");
}

function reportOf(shape: Shape, result: Claim, form: Form): Report {
  const reader = new ResultReader(form, Boolean(shape.hasTypedLists && form.isColumnar));
  const answer = answerOf(result, shape);
  const paths = shape.renamed?.(answer !== "INFEASIBLE" && answer !== "UNBOUNDED");
  const part = (name: "solution" | "certificate"): object =>
    reader.fields(result, shape[name], (field) => (shape.nests ? `${name}.${field}` : (paths?.[field] ?? field)));
  return {
    answer,
    exact: shape.nests && result.get("exact"),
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

/** A problem as the library checks it. */
export interface Checker<Instance, Found extends Report, Goals extends Options = Options> {
  shape: Shape<Instance, Found, Goals>;
  /** Its own reading of the caller's input. */
  given(this: void, input: never, goals: Values<Goals>): [Instance, Form];
  check(this: void, instance: Instance, claim: Claim): void;
}

function examine<Instance, Found extends Report, Goals extends Options>(
  { shape, given, check }: Checker<Instance, Found, Goals>,
  input: unknown,
  result: unknown,
  goals: Values<Goals>,
): [Verdict, Found | undefined] {
  const [instance, form] = given(input as never, goals);
  const claimed = new Claim(result, 0);
  let report: Found | undefined;
  const verdict = verdictOf(() => {
    report = reportOf(shape, claimed, form) as Found;
    check(instance, new Claim(report, 0));
    for (const [field, implied] of Object.entries(shape.implied(instance, report, form)))
      if ((claimed.has(field) || !shape.unstated?.includes(field)) && !isSame(claimed.get(field), implied))
        reject(`${field} does not agree with the rest of the result`);
  });
  return [verdict, report];
}

/** What every checker of the library does. */
export function checkWith<Instance, Found extends Report, Goals extends Options>(
  checker: Checker<Instance, Found, Goals>,
  input: unknown,
  result: unknown,
  options?: unknown,
): Verdict {
  return examine(checker, input, result, validateCall(checker.shape, input, options))[0];
}

export function refuseUnproved({ reason }: Verdict): void {
  if (reason !== undefined) refuseAt("result", `it is no best solution of this input: ${reason}`);
}

/** The report behind a result, which must pass its check. `more` are further keys of the options. */
export function provedReport<Instance, Found extends Report, Goals extends Options>(
  checker: Checker<Instance, Found, Goals>,
  input: unknown,
  result: unknown,
  options?: unknown,
  more?: readonly string[],
): Found {
  const [verdict, report] = examine(checker, input, result, validateCall(checker.shape, input, options, more));
  refuseUnproved(verdict);
  return report as Found;
}

/** A result that is made by hand need not say what follows from the rest. */
export type Unstated<Result> = Omit<Result, "status" | "value"> & { status?: string; value?: number };
