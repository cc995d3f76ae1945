// One suite for every solver of the library. list.js says what a generator holds. ROUNDS=100 runs a hundred times the seeds.
import { inspect } from "node:util";
import { describe, expect, test, vi } from "vitest";
import * as inWorker from "../../dist/esm/async.js";
import { WORK_PER_REPORT } from "../../src/core/progress.ts";
import { Random, times } from "../../src/core/random.ts";
import * as pictures from "../../src/entries/draw.ts";
import * as formats from "../../src/entries/formats.ts";
import * as onGraph from "../../src/entries/graphology.ts";
import * as library from "../../src/entries/index.ts";
import { ONE, size, units } from "../support/exact-oracles.js";
import { frozen, rounds, spoiled } from "../support/seeded.js";
import { GENERATORS } from "./list.js";
import { ORDINARY, caseOf } from "./numbers.js";

vi.setConfig({ testTimeout: rounds(180_000).numRuns });

const capital = (word) => word[0].toUpperCase() + word.slice(1);
const seeds = (count) => times(rounds(count).numRuns, (k) => k + 1);
const shown = (value) => inspect(value, { depth: null, breakLength: Infinity, compact: true });
const isSolved = (result) => result?.status === "optimal";

/** The value in the oracles' units. One with an error bound is the double itself. */
function valueOf({ value, exact = value, errorBound }) {
  const [numerator, denominator = 1] = String(errorBound > 0 ? value : exact).split("/");
  return units(numerator) / BigInt(denominator);
}

/** Whether two results have one status, and values that differ by no more than their error bounds. */
function agree(one, other, factor = 1n) {
  if (!isSolved(one) || !isSolved(other)) return one?.status === other?.status;
  const allowed = factor * units(one.errorBound ?? 0) + units(other.errorBound ?? 0);
  return size(factor * valueOf(one) - valueOf(other)) <= allowed + factor;
}

/** Runs `attempt`, and gives undefined if it refuses the input in words that `reason` matches. */
function unlessRefused(reason, attempt) {
  try {
    return attempt();
  } catch (error) {
    if (error.name === "InputError" && reason.test(error.message)) return undefined;
    throw error;
  }
}

/** Kernels report after every batch of work, and a conversion to bigint is worth some tens of steps. */
function stepsOf(solve) {
  const { BigInt: toBigInt } = globalThis;
  const { now } = Date;
  let steps = WORK_PER_REPORT;
  let time = 0;
  globalThis.BigInt = new Proxy(toBigInt, { apply: (_, __, [value]) => ((steps += 50), toBigInt(value)) });
  Date.now = () => (time += 100);
  try {
    return { result: solve({ onProgress: () => (steps += WORK_PER_REPORT) }), steps };
  } finally {
    globalThis.BigInt = toBigInt;
    Date.now = now;
  }
}

// allMinCuts gives a list of results, and test/problems/reductions.test.js runs it on the cases of maxFlow.
test("every solver that has a checker has a generator", () => {
  const solvers = Object.keys(library).filter((name) => library[`check${capital(name)}`] && name !== "allMinCuts");
  expect(GENERATORS.map(({ name }) => name).sort()).toEqual(solvers.sort());
});

describe.each(GENERATORS)("$name", (generator) => {
  const { name, oracle, reaches = [], linearIn = [], needs = [], cases = [], shapes = {} } = generator;
  const kinds = ORDINARY.filter((kind) => generator.kinds?.includes(kind) ?? true);
  const solve = ({ input, options }) => unlessRefused(/beyond the largest/, () => library[name](input, options));
  const check = ({ input, options }, result) => library[`check${capital(name)}`](input, result, options);

  /** Tries every seed, and then names the number of failures and shows the shortest. */
  async function forCases(count, property, variant, more = []) {
    const failures = [];
    const attempt = async (given, seed) => {
      try {
        await property(frozen({ options: {}, ...given }), seed);
      } catch (error) {
        failures.push(`seed ${seed}: ${error.message}\n${shown(given.input)}, ${shown(given.options ?? {})}`);
      }
    };
    for (const given of more) await attempt(given);
    for (const seed of seeds(count)) await attempt(caseOf(generator, seed, variant), seed);
    const shortest = failures.sort((a, b) => a.length - b.length).slice(0, 3);
    if (failures.length > 0) expect.fail(`${failures.length} cases fail, such as\n${shortest.join("\n")}`);
  }

  test.runIf(reaches.length > 0)("the generator reaches every option", () => {
    const keysOf = ({ input, options }) => Object.keys({ ...input, ...options });
    const reached = new Set(seeds(150).flatMap((seed) => keysOf(caseOf(generator, seed))));
    expect(reaches.filter((key) => !reached.has(key))).toEqual([]);
  });

  test("the checker accepts every result, and the value is the oracle's", () =>
    forCases(
      400,
      (given) => {
        const result = solve(given);
        if (!result) return;
        expect(check(given, result).reason).toBeUndefined();
        if (given.drawn?.every(({ value }) => Number.isSafeInteger(value)) && !generator.isRounded?.(given.input))
          expect(result.errorBound ?? 0, "the error bound of whole numbers").toBe(0);
        const optimum = oracle(given.input, given.options, result);
        if (optimum === undefined) return;
        expect(result.status).toBe(typeof optimum === "string" ? optimum : "optimal");
        if (typeof optimum === "string") return;
        const isRight = size(valueOf(result) - optimum) <= units(result.errorBound ?? 0) + 1n;
        const expected = Number(`${optimum}e-${String(ONE).length - 1}`);
        expect(isRight, `${result.value} ± ${result.errorBound} for ${expected}`).toBe(true);
      },
      {},
      cases,
    ));

  test("renumbering leaves the value as it is", () =>
    forCases(
      60,
      (given, seed) => {
        const renumbered = caseOf(generator, seed, { kinds, isRenumbered: true });
        // Under a limit, solutions with other numbers of pairs may tie.
        if (given.options.costLimit === undefined) expect(agree(solve(given), solve(renumbered))).toBe(true);
      },
      { kinds },
    ));

  test.each(linearIn)("doubling every %s doubles the value", (role) => {
    return forCases(
      60,
      (given, seed) => {
        const doubled = caseOf(generator, seed, { kinds, [role]: (value) => 2 * value });
        if (given.isLinear === false || shown(doubled.input) === shown(given.input)) return;
        const once = solve(given);
        const twice = solve(doubled);
        expect(twice.status).toBe(once.status);
        if (isSolved(once) && given.options.costLimit === undefined) expect(twice.value).toBeCloseTo(2 * once.value, 6);
      },
      { kinds },
    );
  });

  test("the checker rejects a changed value, and a result without one of its parts", () =>
    forCases(60, (given) => {
      const result = solve(given);
      if (!isSolved(result) || !(Math.abs(result.value) < 1e300)) return;
      for (const direction of [-1, 1]) {
        const value = result.value + direction * (1 + Math.abs(result.value) + 4 * (result.errorBound ?? 0));
        expect(check(given, { ...result, value, exact: undefined }).ok, `value ${value}`).toBe(false);
      }
      for (const field of result.value === 0 ? [] : needs)
        expect(
          check(
            given,
            spoiled(result, (copy) => delete copy[field]),
          ).ok,
          field,
        ).toBe(false);
    }));

  test.runIf(linearIn.length > 0)("the checker rejects the result of an input whose smallest number was left out", () =>
    forCases(
      150,
      (given, seed) => {
        const role = given.drawn?.some((own) => own.role === "amount") ? "amount" : "cost";
        const values = (given.drawn ?? [])
          .filter((own) => own.role === role && own.value > 0)
          .map(({ value }) => value);
        const smallest = values.reduce((a, b) => (b < a ? b : a), Infinity);
        const without = { [role]: (value) => (value === smallest ? 0 : value) };
        const lesser = given.lesser ? { ...given, input: given.lesser } : caseOf(generator, seed, without);
        const right = solve(given);
        const wrong = solve(lesser);
        if (!isSolved(right) || !isSolved(wrong)) return;
        const miss = Math.abs(right.value - wrong.value);
        const bounds = (right.errorBound ?? 0) + (wrong.errorBound ?? 0);
        if (miss <= 1e-6 * Math.abs(right.value) + 1e7 * bounds + 1e-300) return;
        for (const errorBound of [wrong.errorBound, 2 * miss])
          expect(check(given, { ...wrong, errorBound }).ok, `${wrong.value} for ${right.value}`).toBe(false);
      },
      {},
      cases.filter(({ lesser }) => lesser),
    ),
  );

  test("every entry gives the same result", async () => {
    const draw = pictures[`draw${capital(name)}`];
    const counts = { async: 0, ...(generator.format && { formats: 0 }), ...(generator.onGraph && { graphology: 0 }) };
    await forCases(30, async (given) => {
      const { input, options } = given;
      const result = solve(given);
      if (!result) return;
      expect(await inWorker[name](input, options)).toEqual(result);
      counts.async++;
      if (draw) expect(draw(input, options)).toBe(draw(input, result, options));
      const forGraph = generator.onGraph?.(input, options);
      if (forGraph) {
        expect(agree(onGraph[name](...forGraph), result), "graphology").toBe(true);
        counts.graphology++;
      }
      const isWritable = generator.format && Object.keys(options).length === 0;
      const text = isWritable && unlessRefused(/./, () => formats[`write${generator.format}`](input));
      if (!text) return;
      expect(agree(library[name](await formats[`read${generator.format}`](text)), result), "formats").toBe(true);
      counts.formats++;
    });
    expect(Object.keys(counts).filter((entry) => counts[entry] === 0)).toEqual([]);
  });

  test.each(Object.keys(shapes).filter((shape) => !shape.startsWith("random")))(
    "the shape %j takes at most four times the steps of a random input",
    (shape) => {
      const measured = (own) => {
        const given = shapes[own](new Random(1));
        return { given, ...stepsOf((progress) => library[name](given.input, { ...given.options, ...progress })) };
      };
      const { given, result, steps } = measured(shape);
      expect(check(given, result).reason).toBeUndefined();
      expect(steps).toBeLessThanOrEqual(4 * measured(shape.replace(/^.*?(?= with |$)/, "random")).steps);
    },
  );
});

test("a getter that calls the solver does not spoil the outer call", () => {
  const matrixOf = (cheap) => times(3, (row) => times(3, (column) => (column === cheap[row] ? 1 : 9)));
  const matrix = matrixOf([0, 1, 2]);
  Object.defineProperty(matrix[2], 0, { get: () => 3 * library.assign(matrixOf([1, 0, 2])).value });
  expect(library.assign(matrix).value).toBe(3);
});
