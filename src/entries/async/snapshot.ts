// A structured clone drops what getters on a prototype give, and throws on a function. This copy holds what a solver would read.

/** No solver reads deeper. Below lies only the caller's own data. */
const MOST_DEPTH = 6;

type Copy = Record<string | number, unknown>;

function inheritedGetters(prototype: object | null): string[] {
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(([, property]) => "get" in property);
  return [...own.map(([key]) => key), ...inheritedGetters(Object.getPrototypeOf(prototype) as object | null)];
}

/** What cannot be copied becomes an empty object, which every field that is read refuses. */
export function snapshot<T>(root: T): T {
  const copies = new Map<object, unknown>();
  const gettersOf = new Map<object | null, string[]>();
  let pending: [from: Copy, to: Copy][] = [];
  const copyOf = (value: unknown, depth: number): unknown => {
    if (typeof value !== "object" || value === null)
      return typeof value === "function" || typeof value === "symbol" ? {} : value;
    if (ArrayBuffer.isView(value)) return "slice" in value ? Uint8Array.prototype.slice.call(value) : {};
    if (copies.has(value) || depth > MOST_DEPTH) return copies.get(value) ?? {};
    const copy = Symbol.iterator in value ? Array.from(value as Iterable<unknown>) : {};
    copies.set(value, copy);
    pending.push([(Array.isArray(copy) ? copy : value) as Copy, copy]);
    return copy;
  };
  const fill = (from: Copy, to: Copy, depth: number): void => {
    if (Array.isArray(from)) {
      for (let k = 0; k < from.length; k++) if (typeof from[k] !== "number") to[k] = copyOf(from[k], depth);
      return;
    }
    const prototype = Object.getPrototypeOf(from) as object | null;
    if (!gettersOf.has(prototype)) gettersOf.set(prototype, inheritedGetters(prototype));
    const keys = [...(gettersOf.get(prototype) as string[])];
    for (const key in from) keys.push(key);
    for (const key of keys) {
      let value: unknown = {};
      try {
        value = from[key];
      } catch {
        // A getter of the caller's own may throw, and a solver would never have called it.
      }
      if (key !== "__proto__") to[key] = copyOf(value, depth);
      else Object.defineProperty(to, key, { value: copyOf(value, depth), enumerable: true });
    }
  };
  const copy = copyOf(root, 0);
  // Level by level, so that each object is met first where it lies highest.
  for (let depth = 1; pending.length > 0; depth++) {
    const level = pending;
    pending = [];
    for (const [from, to] of level) fill(from, to, depth);
  }
  return copy as T;
}
