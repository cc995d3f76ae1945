// Solutions that a problem package holds, so that a judge's tools can see its tests reject them.
import type { Party } from "./read.js";

/** Pours each professor what is left, in order, and never takes it back. */
export function wrong({ wants, stock, accepts: { first, items } }: Party): { answer: string } {
  const left = Array.from(stock);
  const isServed = (thirst: number, professor: number): boolean =>
    items.subarray(first[professor], first[professor + 1]).reduce((wanted, type) => {
      const poured = Math.min(wanted, left[type]);
      left[type] -= poured;
      return wanted - poured;
    }, thirst) === 0;
  return { answer: Array.from(wants).every(isServed) ? "PARTY" : "NO" };
}

/** Holds every group of professors to Hall's condition. */
export function slow({ wants, stock, accepts: { first, items } }: Party): { answer: string } {
  const isShort = (next: number, thirst: number, types: Set<number>): boolean =>
    next === wants.length
      ? thirst > [...types].reduce((sum, type) => sum + stock[type], 0)
      : isShort(next + 1, thirst, types) ||
        isShort(next + 1, thirst + wants[next], new Set([...types, ...items.subarray(first[next], first[next + 1])]));
  return { answer: isShort(0, 0, new Set()) ? "NO" : "PARTY" };
}
