import type { Random } from "../../../core/random.js";
import type { Source } from "../../../formats/bytes.js";
import type { Notes } from "../../../formats/records.js";

export interface InputShape {
  about: string;
  /** `size` is the input's main dimension. */
  make: (random: Random, size: number) => string;
}

/** How a judge tests a problem. */
export interface Testing {
  sizes: { tiny: number; small: number; max: number };
  /** The largest size that `generate` takes. */
  largest: number;
  /** How far a judge lets the answer be off. */
  tolerance?: number;
  seconds: number;
}

export interface Contest extends Testing {
  letter: string;
  /** The task in our own words, as paragraphs. */
  statement: { task: string[]; input: string; output: string };
}

/** What `generate`, `validate` and `stress` need of a problem. */
export interface Tests<Instance = unknown, Rules extends Testing = Testing> {
  contest: Rules;
  shapes: Record<string, InputShape>;
  validate(this: void, text: string): void;
  /** Smaller inputs like this one, the largest reductions first. They need not be valid. */
  shrink(this: void, instance: Instance): Iterable<string>;
  /** The reader of the judges' layout, if the problem has other layouts too. */
  read?(this: void, source: Source, notes: Notes): Instance;
}

/** Lines of numbers, in a judge's layout. */
export function numberLines(lines: number[][]): string {
  return `${lines.map((line) => line.join(" ")).join("\n")}\n`;
}

/** Runs to leave out of `count` items: halves, then quarters, down to single items. Each tests whether an item stays. */
export function* omissions(count: number): Generator<(item: number) => boolean> {
  for (let length = Math.ceil(count / 2); length > 0; length = length === 1 ? 0 : Math.ceil(length / 2)) {
    for (let start = 0; start < count; start += length) yield (item) => item < start || item >= start + length;
  }
}

/** Lists with smaller values: all halved, then each by itself brought down in ever smaller steps. */
export function* lowerings(values: number[], least: number): Generator<number[]> {
  const halved = values.map((value) => Math.max(least, Math.floor(value / 2)));
  if (halved.some((value, k) => value < values[k])) yield halved;
  for (const [k, value] of values.entries()) {
    for (let step = value - least; step > 0; step = Math.floor(step / 2))
      yield values.map((other, i) => (i === k ? value - step : other));
  }
}

/** The new number of each item that stays, from 1, or 0. */
export function renumbered(count: number, stays: (item: number) => boolean): number[] {
  let next = 0;
  return Array.from({ length: count }, (_, item) => (stays(item) ? ++next : 0));
}
