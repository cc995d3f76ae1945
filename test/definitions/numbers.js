// The numbers that a generator draws. The same seed can be drawn again with one thing changed, which gives a case's variants.
import { Random, times } from "../../src/core/random.ts";

/** A few magnitudes per case, and some values more than once, so that they meet. */
const magnitudes = (least, most) => (random) => {
  const exponents = times(random.between(1, 4), () => random.between(least, most));
  const draw = () =>
    random.pick([1 + 9 * random.fraction(), random.between(3, 29) / 3, random.between(1, 9)]) *
    Number(`1e${random.pick(exponents)}`);
  const seen = times(3, draw);
  return () => (random.chance(0.3) ? random.pick(seen) : draw());
};

/** Each kind makes a function that draws numbers of 0 or more. */
const KINDS = {
  integers: (random) => () => random.below(10),
  decimals: (random) => () => random.below(1000) / 100,
  floats: (random) => () => (random.chance(0.2) ? random.below(30) / 3 : 10 * random.fraction()),
  "32-bit edges": (random) => () => random.pick([0, 2 ** 29, 2 ** 30, 2 ** 31 - 3, 2 ** 45]) + random.below(3),
  bigints: (random) => () => random.pick([0n, 1n, 2n ** 31n, 2n ** 53n, 10n ** 30n]) + BigInt(random.below(5)),
  "far apart": magnitudes(-19, 19),
  "any double": magnitudes(-323, 306),
  subnormal: magnitudes(-323, -300),
  "near the largest": magnitudes(295, 306),
};
export const ORDINARY = ["integers", "decimals", "floats"];
export const WHOLE = ["integers", "integers", "32-bit edges"];
export const DOUBLES = [...Object.keys(KINDS).filter((kind) => kind !== "bigints"), "floats", "far apart", "far apart"];
export const ALL = [...DOUBLES, "bigints"];

/**
 * One case of a generator. `variant` may hold `kinds` of numbers, `isRenumbered`, and functions that change each
 * `cost` or `amount` as it is drawn.
 */
export function caseOf(generator, seed, variant = {}) {
  const random = new Random(seed);
  const drawn = [];
  const drawer = (role) => {
    const draw = KINDS[random.pick(variant.kinds ?? generator.kinds ?? ALL)](random);
    return () => {
      const value = draw();
      drawn.push({ role, value });
      return variant[role]?.(value) ?? value;
    };
  };
  const cost = drawer("cost");
  const amount = drawer("amount");
  const shuffler = new Random(-seed);
  const draws = {
    cost,
    amount,
    signedCost: () => (random.chance(0.25) ? -cost() || 0 : cost()),
    capacity: () => (random.chance(0.15) ? Infinity : amount()),
    /** The numbers of `count` nodes: 0, 1, 2 and so on, or the same in another order. */
    labels: (count) => (variant.isRenumbered ? shuffler.sample(count, count) : times(count, Number)),
    /** The fields, in some cases, and otherwise none. */
    sometimes: (chance, make) => (random.chance(chance) ? make() : {}),
  };
  return { options: {}, ...generator.generate(random, draws), drawn };
}

/** The items, each moved to the position that its label gives. */
export function placed(items, labels) {
  const moved = [];
  items.forEach((item, k) => (moved[labels[k]] = item));
  return moved;
}
