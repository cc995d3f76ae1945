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
