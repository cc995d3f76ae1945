import fc from "fast-check";
import { Random } from "../../src/core/random.ts";

export { times } from "../../src/core/random.ts";

const STEPS = 2 ** 31;

/** Takes every draw from fast-check, which can then shrink a failing run towards small sizes and values. */
class Drawn extends Random {
  constructor(generate) {
    super(0);
    this.fraction = () => generate(fc.nat, STEPS - 1) / STEPS;
  }
}

/** ROUNDS=20 runs twenty times as many, and NO_SHRINK=1 reports a failing case as it is. */
export const rounds = (count) => ({
  seed: 1,
  numRuns: count * Number(process.env.ROUNDS ?? 1),
  unbiased: true,
  endOnFailure: Boolean(process.env.NO_SHRINK),
});

/** Runs a property on `count` random cases, the same every time. */
export function forSeeds(count, property) {
  fc.assert(
    fc.property(fc.gen(), (generate) => void property(new Drawn(generate))),
    rounds(count),
  );
}

export function forSeedsAsync(count, property) {
  return fc.assert(
    fc.asyncProperty(fc.gen(), async (generate) => void (await property(new Drawn(generate)))),
    rounds(count),
  );
}

export const total = (values) => values.reduce((a, b) => a + b, 0);

export function frozen(value) {
  if (typeof value === "object" && value !== null && !ArrayBuffer.isView(value))
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

/** A copy of a result with one change made to it. */
export function spoiled(result, change) {
  const copy = structuredClone(result);
  change(copy);
  return copy;
}
