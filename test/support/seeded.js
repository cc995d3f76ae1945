import { Random } from "../../src/core/random.ts";

export { times } from "../../src/core/random.ts";

/** Runs a property on `count` seeds, and names the seed that fails. ROUNDS=20 runs twenty times as many. */
export function forSeeds(count, property) {
  for (let seed = 1; seed <= count * Number(process.env.ROUNDS ?? 1); seed++) {
    try {
      property(new Random(seed), seed);
    } catch (error) {
      error.message = `seed ${seed}: ${error.message}`;
      throw error;
    }
  }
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
