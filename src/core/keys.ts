// Validates the keys of a call's input and options. A key that the problem does not know is refused, never ignored.
import { InputError, refuse, refuseAt } from "./errors.js";
import type { Option, Options, Values } from "./options.js";
import { editDistance, nearestHint } from "./words.js";

/**
 * The fields of an item of a list, such as an arc. It may carry the caller's own data too, but not a synonym of a field
 * that it lacks.
 */
export interface ItemKeys {
  /** Each optional field, with its synonyms. */
  optional: Record<string, readonly string[]>;
  /** Fields that this problem does not support, keyed by the advice that the error gives. */
  foreign?: Record<string, readonly string[]>;
  /** An arc or an edge may be an object or a tuple. These are its fields in the tuple's order, of which the first `required` must be there. */
  tuple?: readonly string[];
  required?: number;
  /** A second name under which an object may have a field. */
  aliases?: Readonly<Record<string, string>>;
  /** The problem's own code reads objects. Otherwise it reads tuples. */
  isReadAsObject?: true;
}

export interface Keys<Goals extends Options = Options> {
  /** The keys of each form of the input. A form is known by its first key. */
  forms: readonly (readonly string[])[];
  /** Keys of every form that are true or false. */
  switches?: readonly string[];
  /** The options that say what is best. They may also stand on the input, which is how a reader passes them on. */
  goals?: Goals;
  /** By the key of their list. */
  items?: Record<string, ItemKeys>;
}

const FROM_READERS = ["names", "rowNames", "columnNames", "notes", "plan"];
const OF_EVERY_SOLVE = ["timeLimitMs", "onProgress"];
/** In a field name of this length or more, a key at edit distance 1 is taken for a typing error. */
const LONG_FIELD = 8;

type Given = Record<string, unknown>;

function isRecord(value: unknown): value is Given {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

export function validateSwitch(value: unknown, path: string): void {
  if (value !== undefined && typeof value !== "boolean") refuse(path, "true or false", value);
}

function refuseKey(path: string, key: string, known: readonly string[], elsewhere = ""): never {
  return refuseAt(path, `there is no such key here${elsewhere || nearestHint(key, known)}`);
}

/** Refuses options that are no object, and any key that is not among the `known`. */
export function validateOptions(options: unknown, known: readonly string[], ofInput: readonly string[] = []): void {
  if (options === undefined) return;
  if (!isRecord(options) || Symbol.iterator in options) refuse("options", "an object", options);
  for (const key in options) {
    if (known.includes(key) || options[key] === undefined) continue;
    refuseKey(`options.${key}`, key, known, ofInput.includes(key) ? "; it belongs in the input" : "");
  }
}

/** The same for the options of a solve, which also take a time limit and a callback. */
export function validateSolveOptions(options: unknown, own: readonly string[] = [], ofInput?: readonly string[]): void {
  if (options !== undefined) validateOptions(options, OF_EVERY_SOLVE.concat(own), ofInput);
}

function lettersOf(word: string): string {
  return word.toLowerCase().replace(/[^a-z]/g, "");
}

/** The field that an item's key is a synonym or a misspelling of; or, for an unsupported field, the advice. */
function meaningOf(key: string, { optional, foreign = {} }: ItemKeys): string | undefined {
  if (Object.hasOwn(optional, key)) return undefined;
  const word = lettersOf(key);
  const isTypo = (field: string): boolean => field.length >= LONG_FIELD && editDistance(word, lettersOf(field)) <= 1;
  const isAmong = (words: readonly string[]): boolean => words.some((other) => lettersOf(other) === word);
  return (
    Object.keys(optional).find((field) => isAmong([field, ...optional[field]]) || isTypo(field)) ??
    Object.keys(foreign).find((advice) => isAmong(foreign[advice]))
  );
}

function validateItemKey(item: Given, key: string, meaning: string, path: string, { optional }: ItemKeys): void {
  if (item[key] === undefined) return;
  if (!Object.hasOwn(optional, meaning)) {
    if (item[key]) refuseAt(path, `this would be ignored; ${meaning}`);
  } else if (item[meaning] === undefined) refuseAt(path, `this would be ignored; did you mean "${meaning}"?`);
}

/** Most items have the same keys as the previous one, so the meanings are cached by position. */
function validateItems(items: unknown, name: string, keys: ItemKeys, seen: Map<string, string | undefined>): void {
  if (!Array.isArray(items)) return;
  const last: string[] = [];
  const meanings: (string | undefined)[] = [];
  for (let i = 0; i < items.length; i++) {
    if (!isRecord(items[i])) continue;
    let k = 0;
    for (const key in items[i]) {
      if (last[k] !== key) {
        if (!seen.has(key) && seen.size > CACHE_LIMIT) seen.clear();
        if (!seen.has(key)) seen.set(key, meaningOf(key, keys));
        last[k] = key;
        meanings[k] = seen.get(key);
      }
      const meaning = meanings[k++];
      if (meaning) validateItemKey(items[i] as Given, key, meaning, `${name}[${i}].${key}`, keys);
    }
  }
}

const CACHE_LIMIT = 1000;
const meaningCache = /* @__PURE__ */ new WeakMap<ItemKeys, Map<string, string | undefined>>();

function validateInput({ forms, switches = [], goals = {}, items }: Keys, input: Given): void {
  const form = forms.find((keys) => keys[0] in input) ?? forms[0];
  for (const key in input) {
    if (form.includes(key) || Object.hasOwn(goals, key) || input[key] === undefined) continue;
    if (switches.includes(key)) validateSwitch(input[key], key);
    else if (!FROM_READERS.includes(key)) refuseKey(key, key, [...form, ...switches, ...Object.keys(goals)]);
  }
  for (const name in items) {
    if (!meaningCache.has(items[name])) meaningCache.set(items[name], new Map());
    validateItems(input[name], name, items[name], meaningCache.get(items[name]) as Map<string, string | undefined>);
  }
}

/**
 * Refuses every key that a call would otherwise drop, and returns its goals, from the input or from the options.
 * `more` are the keys that the options of this one function also take.
 */
export function validateCall<Goals extends Options>(
  keys: Keys<Goals>,
  input: unknown,
  options?: unknown,
  more?: readonly string[],
): Values<Goals> {
  const { forms, goals } = keys;
  const own = isRecord(input) && forms.length > 0 ? input : undefined;
  const found: Given = {};
  if (own) {
    validateInput(keys, own);
    for (const key in goals) if (own[key] !== undefined) takeGoal(found, goals[key], key, own[key]);
  }
  if (options === undefined) return found as Values<Goals>;

  const refuseOthers = (): void =>
    validateSolveOptions(
      options,
      [...Object.keys(goals ?? {}), ...(more ?? [])],
      [...forms.flat(), ...(keys.switches ?? [])],
    );
  if (!isRecord(options) || Symbol.iterator in options) refuseOthers();
  const asked = options as Given;
  // A getter on a prototype is not among the keys that a loop meets.
  const isPlain = Object.getPrototypeOf(asked) === Object.prototype;
  for (const key in isPlain ? asked : { ...goals, ...asked }) {
    const goal = goals?.[key];
    if (goal?.kind && asked[key] !== undefined) takeGoal(found, goal, key, asked[key]);
    else if (!OF_EVERY_SOLVE.includes(key)) refuseOthers();
  }
  return found as Values<Goals>;
}

function takeGoal(found: Given, { kind }: Option, key: string, value: unknown): void {
  if (kind === "switch") validateSwitch(value, key);
  if (found[key] !== undefined && found[key] !== value) refuse(`options.${key}`, "what the input says", value);
  found[key] = value;
}

function isInOtherForm(item: unknown, { isReadAsObject }: ItemKeys): boolean {
  return typeof item === "object" && item !== null && isRecord(item) !== Boolean(isReadAsObject);
}

/** One arc or edge, in the form that the problem's own code reads. */
export function inOwnForm(item: unknown, keys: ItemKeys, path: string): unknown {
  const { tuple, required = 0, aliases } = keys;
  if (!tuple || !isInOtherForm(item, keys)) return item;
  if (isRecord(item)) {
    const values = tuple.map((field) => item[field] ?? (aliases?.[field] && item[aliases[field]]));
    while (values.length > required && item[tuple[values.length - 1]] === undefined) values.pop();
    const missing = values.indexOf(undefined);
    return missing < 0 ? values : refuse(`${path}.${tuple[missing]}`, "a value", item[tuple[missing]]);
  }
  const values = item as unknown[];
  if (values.length < required || values.length > tuple.length)
    refuse(path, `an object or [${tuple.map((field, k) => (k < required ? field : `${field}?`)).join(", ")}]`, item);
  const object: Given = {};
  for (let k = 0; k < values.length; k++) object[tuple[k]] = values[k];
  return object;
}

/** Gives an error's place as the caller wrote it: `edges[3].weight` for `edges[3][2]`, or the other way round. */
function respelled(error: unknown, lists: Record<string, ItemKeys>, input: Given): unknown {
  const place = error instanceof InputError && /^(\w+)\[(\d+)\](?:\[(\d)\]|\.(\w+))$/.exec(error.place.path ?? "");
  if (!place) return error;
  const [path, name, index, position, field] = place;
  const keys = lists[name];
  if (!keys?.tuple || !isInOtherForm((input[name] as unknown[])[Number(index)], keys)) return error;
  const own = `${name}[${index}]${field ? `[${keys.tuple.indexOf(field)}]` : `.${keys.tuple[Number(position)]}`}`;
  return new InputError(own + error.message.slice(path.length), { path: own });
}

/** Calls `read` with the input, whose arcs or edges are first put in the one form that it knows. */
export function readItems<Goals, Read>(
  { items = {} }: Keys,
  input: unknown,
  read: (input: never, goals: Goals) => Read,
  goals: Goals,
): Read {
  let own = input as Given;
  for (const name in items) {
    const keys = items[name];
    const list = own?.[name];
    if (!keys.tuple || !Array.isArray(list) || !list.some((item) => isInOtherForm(item, keys))) continue;
    const value = list.map((item, k) => inOwnForm(item, keys, `${name}[${k}]`));
    own = Object.create(own, { [name]: { value, enumerable: true } }) as Given;
  }
  try {
    return read(own as never, goals);
  } catch (error) {
    throw own === input ? error : respelled(error, items, input as Given);
  }
}
