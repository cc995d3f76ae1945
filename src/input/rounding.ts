// When a solve on rounded costs is good enough. Solvers keep to half of what the checkers allow.
import { tolerance } from "../core/limits.js";

/** An error bound is itself worked out in floating point, so it is raised by this factor. */
export const SAFETY = 1.01;

/** A subnormal double may lie half of the smallest one from the decimal that it stands for. No relative bound covers that. */
export function writingFloor(count: number): number {
  return count * Number.MIN_VALUE;
}

/** How far a double may lie from the exact value that was rounded to it. */
export function roundingOf(value: number): number {
  return Number.EPSILON * Math.abs(value) + writingFloor(1);
}

/** The costs that a solution uses, each with how much rounding took off it. */
export class RoundedCosts {
  private readonly sizes: number[] = [];
  private readonly losses: number[] = [];
  private leastTerm = Infinity;
  private readonly allowed: number;

  /** `count` is the number of values in the input. */
  constructor(count: number) {
    this.allowed = tolerance(count) / 2;
  }

  add(cost: number, amount: number, loss: number): void {
    const term = Math.abs(cost * amount);
    if (term > 0 && term < this.leastTerm) this.leastTerm = term;
    this.sizes.push(Math.abs(cost));
    this.losses.push(loss);
  }

  /** Each loss must be negligible beside its own cost or the median one, and `errorBound` beside the answer. */
  areFineEnough(answer: number, errorBound: number): boolean {
    const { sizes, losses, allowed } = this;
    const scale = this.leastTerm < Infinity ? Math.abs(answer) + this.leastTerm : 0;
    if (!(errorBound <= allowed * scale && errorBound < Infinity)) return false;
    if (losses.every((loss, k) => loss <= allowed * sizes[k])) return true;
    const sorted = new Float64Array(sizes.filter((size) => size > 0)).sort();
    const median = sorted.length > 0 ? sorted[Math.ceil(sorted.length / 2) - 1] : 0;
    return losses.every((loss, k) => loss <= allowed * (sizes[k] + median));
  }
}
