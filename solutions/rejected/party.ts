import { read } from "../party.js";
import type { Input } from "../shared/input.js";

/** Pours each professor what is left, in order, and never takes it back. */
export function wrong(input: Input): string {
  const { wants, stock, accepts } = read(input);
  const isServed = (thirst: number, professor: number): boolean => {
    for (const type of accepts[professor]) {
      const poured = Math.min(thirst, stock[type]);
      stock[type] -= poured;
      thirst -= poured;
    }
    return thirst === 0;
  };
  return wants.every(isServed) ? "PARTY" : "NO";
}

/** Tests Hall's condition on every group of professors. */
export function slow(input: Input): string {
  const { wants, stock, accepts } = read(input);
  const isShort = (next: number, thirst: number, types: Set<number>): boolean =>
    next === wants.length
      ? thirst > [...types].reduce((sum, type) => sum + stock[type], 0)
      : isShort(next + 1, thirst, types) ||
        isShort(next + 1, thirst + wants[next], new Set([...types, ...accepts[next]]));
  return isShort(0, 0, new Set()) ? "NO" : "PARTY";
}
