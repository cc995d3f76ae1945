import type { Call, Shape, Solver, Types } from "../core/definition.js";
import { readItems, validateCall } from "../core/keys.js";
import type { Decimal, Decimals } from "../core/numbers.js";
import { type SolveOptions, startMonitor } from "../core/progress.js";
import { Rows, Triples } from "../core/report.js";
import { type FieldKind, type Fields, type Form, type Name, namesAt, statusOf } from "../core/shape.js";
import { capitalised } from "../core/words.js";
import { plainText } from "./decimals.js";

export interface Value {
  /** The nearest double. */
  value: number;
  /** The value's digits, which are exact unless there is an `errorBound`. */
  exact: string;
  /** Only for floating input: how far the result can be from the true optimum. */
  errorBound?: number;
}

/** Lets a caller destructure a result, while TypeScript still makes them look at `status` before they use a field. */
export type OneOf<Each, All = Each> = Each extends unknown
  ? Each & { [K in Exclude<KeysOf<All>, keyof Each>]?: undefined }
  : never;
type KeysOf<Each> = Each extends unknown ? keyof Each : never;

/**
 * Makes a call fail to compile, with the reason, if its argument surely has the fields of `Clash`. A value whose type
 * only allows them passes, so that programs which leave that to run time still compile.
 */
export type Unless<Given, Clash, Reason extends string> = Given extends Clash ? { error: Reason } : unknown;

/** The status and the answer of a solved problem. */
export interface Solved extends Value {
  status: "optimal";
}

export function digitsOf(value: Decimal): string {
  // Only between these sizes is a double written without an exponent.
  const isPlain = typeof value === "string" || value === 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e21);
  return isPlain ? String(value) : plainText(value);
}

/** The nearest doubles, as a plain list. */
export function plainList(values: Decimals): number[] {
  const list = [];
  for (let i = 0; i < values.length; i++) list.push(Number(values[i]));
  return list;
}

/** The nearest doubles, in an array that has a buffer to itself. */
export function typedList(values: Decimals): Float64Array {
  if (Array.isArray(values)) return Float64Array.from(values, Number);
  const isOwn = values instanceof Float64Array && values.byteLength === values.buffer.byteLength;
  return isOwn ? values : new Float64Array(values as ArrayLike<number>);
}

/** The digits of all the values, if some double would not be exact. */
export function digitList(values: Decimals | undefined): string[] | undefined {
  const isNeeded = Array.isArray(values) && values.some((value) => typeof value === "string");
  return isNeeded ? (values as Decimal[]).map(plainText) : undefined;
}

type Result = Record<string, unknown>;

function pairList(rows: Name[] | undefined, columns: Name[] | undefined, values: ArrayLike<number>): Name[][] {
  const pairs = [];
  for (let at = 0; at < values.length; at += 2)
    pairs.push([rows ? rows[values[at]] : values[at], columns ? columns[values[at + 1]] : values[at + 1]]);
  return pairs;
}

function shown(kind: FieldKind, value: unknown, form: Form, isTyped: boolean): unknown {
  if (kind === "amount") return Number(value);
  if (kind === "amounts") return (isTyped ? typedList : plainList)(value as Decimals);
  if (kind === "plain") return ArrayBuffer.isView(value) && !isTyped ? Array.from(value as Float64Array) : value;
  if (typeof kind === "number") return (value as Rows).toRows();
  const { values } = value as Rows;
  if (kind === "positions") return plainList(values);
  if (typeof kind === "string") {
    if (!isTyped) return namesAt(kind === "indices" ? undefined : form[kind], values);
    return values instanceof Int32Array ? values : Int32Array.from(values);
  }
  if ("each" in kind)
    return (value as Result[]).map((item) => show({}, kind.each, item, form, Boolean(form.isColumnar)));
  if ("lists" in kind) return (value as Rows[]).map((list) => shown(kind.lists, list, form, isTyped));
  if ("one" in kind) return show({}, kind.one, value as object, form, isTyped);
  if (!("triples" in kind)) return pairList(form[kind[0]], form[kind[1]], values);
  const { pairs, amounts } = value as Triples;
  const rows = form[kind.triples[0]];
  const columns = form[kind.triples[1]];
  const triples = new Array<Name[]>(amounts.length);
  for (let k = 0; k < triples.length; k++) {
    const row = pairs.values[2 * k];
    const column = pairs.values[2 * k + 1];
    triples[k] = [rows ? rows[row] : row, columns ? columns[column] : column, Number(amounts[k])];
  }
  return triples;
}

function show(result: Result, fields: Fields, part: object, form: Form, isTyped: boolean, paths?: Result): Result {
  for (const field in fields) {
    const kind = fields[field];
    const value = (part as Result)[field];
    if (value === undefined || (isTyped && Array.isArray(kind))) continue;
    const path = paths?.[field] as string | undefined;
    if (path?.includes(".")) {
      const [outer, inner] = path.split(".");
      result[outer] = Object.assign(result[outer] ?? {}, { [inner]: shown(kind, value, form, isTyped) });
    } else result[path ?? field] = shown(kind, value, form, isTyped);
    const amounts = kind === "amounts" ? (value as Decimals) : value instanceof Triples && value.amounts;
    const digits = amounts ? digitList(amounts) : kind === "amount" && value;
    if (typeof digits === "string" || Array.isArray(digits)) result[`exact${capitalised(field)}`] = digits;
  }
  return result;
}

/** The library's view of a report. */
export function resultOf<T extends Types>(
  shape: Shape<T>,
  instance: T["instance"],
  report: T["report"],
  form: Form,
): T["result"] {
  const { answer, errorBound } = report;
  const status = statusOf(report);
  const result: Result = { status };
  if (status === "optimal" && !shape.nests) {
    result.value = Number(answer);
    result.exact = shape.isFraction ? report.exact : digitsOf(answer);
  }
  if (errorBound !== undefined) result.errorBound = errorBound;
  const isTyped = Boolean(shape.hasTypedLists && form.isColumnar);
  const paths = shape.renamed?.(status === "optimal");
  if (shape.nests) {
    result.solution = show({}, shape.solution, report.solution, form, false);
    result.certificate = show({}, shape.certificate, report.certificate, form, false);
  } else {
    show(result, shape.solution, report.solution, form, isTyped, paths);
    show(result, shape.certificate, report.certificate, form, isTyped, paths);
  }
  return Object.assign(result, shape.implied?.(instance, report, form));
}

/** Validates the arguments of a call. `more` are the keys that this one function's options also take. */
export function instanceFor<T extends Types>(
  { shape, instanceOf }: Solver<T>,
  input: unknown,
  options?: unknown,
  more?: readonly string[],
): [T["instance"], Form] {
  return readItems(shape, input, instanceOf, validateCall(shape, input, options, more));
}

/** What every solver of the library does. */
export function solveWith<T extends Types>(solver: Solver<T>, input: unknown, options?: SolveOptions): T["result"] {
  const goals = validateCall(solver.shape, input, options);
  const monitor = startMonitor(options);
  const [instance, form] = readItems(solver.shape, input, solver.instanceOf, goals);
  return resultOf(solver.shape, instance, solver.solve(instance, monitor), form);
}

/** The public function of a problem. */
export function solverOf<T extends Types>(solver: Solver<T>): Call<T> {
  return ((input: unknown, options?: SolveOptions) => solveWith(solver, input, options)) as Call<T>;
}
