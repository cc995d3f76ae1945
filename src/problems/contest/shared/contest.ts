import type { Random } from "../../../core/random.js";

export interface InputShape {
  about: string;
  /** `size` is the input's main dimension. */
  make: (random: Random, size: number) => string;
}

export interface Contest {
  letter: string;
  /** The task in our own words, as paragraphs. */
  statement: { task: string[]; input: string; output: string };
  sizes: { tiny: number; small: number; max: number };
  /** The largest size that `generate` takes. */
  largest: number;
  /** How far a judge lets the answer be off. */
  tolerance?: number;
  seconds: number;
}
