import { type Where, refuseAt } from "./errors.js";
import { editDistance } from "./words.js";

/** The fields of one kind of argument. */
export interface Fields {
  /** Each field that can change the answer, with the other names that people give it. */
  own: Record<string, string[]>;
  /** Fields that mean something elsewhere and would change the answer here, each with what to do instead. */
  foreign?: Record<string, string>;
  /** The fields that hold text. A text under a name that is only like another field's is the caller's own. */
  texts?: string[];
}

/** For these, it is `false` that asks for something. */
const OPPOSITES = ["directed", "minimize", "minimise"];
/** From this length on, a name may have two slips. */
const LONG_NAME = 9;

function squeezed(name: string): string {
  return name.toLowerCase().replace(/[^a-z]/g, "");
}

function isNear(key: string, field: string): boolean {
  const [given, real] = [squeezed(key), squeezed(field)];
  const slips = real.length >= LONG_NAME ? 2 : Number(real.length > 3);
  return given[0] === real[0] && Math.abs(given.length - real.length) <= slips && editDistance(given, real) <= slips;
}

function asksForSomething(key: string, value: unknown): boolean {
  if (OPPOSITES.includes(key)) return value === false;
  if (typeof value !== "object" || value === null) return Boolean(value);
  return Array.from(Symbol.iterator in value ? (value as Iterable<unknown>) : Object.keys(value)).some(Boolean);
}

/** The field that a key may have been meant as. */
function meantBy(key: string, { own, foreign = {} }: Fields): string | undefined {
  if (Object.hasOwn(own, key)) return undefined;
  const isAlias = (field: string): boolean => own[field].some((alias) => squeezed(alias) === squeezed(key));
  return (
    Object.keys(own).find(isAlias) ?? [...Object.keys(own), ...Object.keys(foreign)].find((field) => isNear(key, field))
  );
}

function holdKey(given: object, key: string, field: string, where: Where, { own, foreign, texts }: Fields): void {
  const values = given as Record<string, unknown>;
  if (typeof values[key] === "string" && !texts?.includes(field)) return;
  // A capacity or a limit of 0 is as much a wish as any other.
  const isZeroLimit = values[key] === 0 && /capacity$|Limit|amount|places|priority|seed|spread/.test(field);
  if (!isZeroLimit && !asksForSomething(key, values[key])) return;
  const path = [typeof where === "string" ? where : where(), key].filter(Boolean).join(".");
  if (!Object.hasOwn(own, field)) refuseAt(path, `this field would be ignored here; ${foreign?.[field]}`);
  if (values[field] === undefined)
    refuseAt(path, `there is no such field, and it would be ignored; did you mean "${field}"?`);
}

/** Refuses a field that was meant to change the answer and would not. Any other extra field is the caller's own. */
export function holdFields(given: unknown, where: string, fields: Fields): void {
  if (typeof given !== "object" || given === null || Array.isArray(given)) return;
  for (const key in given) {
    const field = meantBy(key, fields);
    if (field) holdKey(given, key, field, where, fields);
  }
}

/** The same for each item of a list. Most items have the keys of the one before, so these are remembered. */
export function holdItemFields(items: unknown, name: string, fields: Fields): void {
  if (!Array.isArray(items)) return;
  const [keys, meant]: (string | undefined)[][] = [[], []];
  for (let i = 0; i < items.length; i++) {
    let k = 0;
    for (const key in items[i]) {
      if (keys[k] !== key) [keys[k], meant[k]] = [key, meantBy(key, fields)];
      const field = meant[k++];
      if (field) holdKey(items[i] as object, key, field, () => `${name}[${i}]`, fields);
    }
  }
}

/** For a second argument: the fields that belong in the first. */
export function misplaced(fields: string[]): Fields {
  return {
    own: {},
    foreign: Object.fromEntries(fields.map((field) => [field, "it belongs in the first argument"])),
    texts: ["goal"],
  };
}
