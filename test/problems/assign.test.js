import { afterEach, describe, expect, test } from "vitest";
import { forced } from "../../src/engines/shared/choice.ts";
import {
  InputError,
  TimeLimitError,
  assign,
  assignMatrix,
  bestAssignments,
  checkAssign,
} from "../../src/entries/index.ts";
import { forSeeds, times } from "../support/seeded.js";

const OK = { ok: true };
afterEach(() => delete forced.dense);

function randomCall(random, size) {
  const kinds = [
    () => random.below(3),
    () => random.between(-500, 500),
    () => random.below(1000) / 100,
    () => random.fraction() / 3,
    () => 10 ** (40 * random.fraction() - 20),
    () => 9e15 - random.below(99),
    () => 5e-324 * random.below(4),
    () => 1e18,
    () => Infinity,
  ];
  const usual = random.pick(kinds);
  const other = random.pick(kinds);
  const share = random.pick([0.02, 0.5]);
  const rowCount = random.between(1, size);
  const columnCount = random.pick([rowCount, random.between(1, size)]);
  const slope = random.pick([0, 0, 1]);
  const matrix = times(rowCount, (row) =>
    times(columnCount, (column) => (random.chance(share) ? other() : usual()) + slope * row * column),
  );
  const goal = random.pick([{}, {}, { partial: true }, { costLimit: Math.min(usual(), 1e300) }]);
  return { matrix, options: { ...goal, maximize: random.chance(0.3) } };
}

describe.each([
  ["rows", 12],
  ["shortlists", 50],
])("a matrix by %s", (method, size) => {
  test("is proved, and assignMatrix gives the same", () =>
    forSeeds(80, (random) => {
      forced.dense = { method };
      const { matrix, options } = randomCall(random, size);
      const result = assign(matrix, options);
      expect(checkAssign(matrix, result, options)).toEqual(OK);
      expect(assignMatrix(matrix, options)).toEqual(result);
    }));
});

test("assignMatrix gives what assign gives for the same matrix as a flat list", () =>
  forSeeds(200, (random) => {
    const { matrix, options } = randomCall(random, 16);
    const result = assignMatrix(matrix, options);
    const flat = assign({ rowCount: matrix.length, columnCount: matrix[0].length, cost: matrix.flat() }, options);
    expect({ ...flat, columnOfRow: undefined, rowOfColumn: undefined }).toEqual(result);
  }));

describe("no pair costs the limit", () => {
  const limit = 1 - 0.7;

  test("in a matrix", () => expect(assign([[limit]], { costLimit: limit }).pairs).toEqual([]));
  test("when maximising", () => expect(assign([[limit]], { costLimit: limit, maximize: true }).pairs).toEqual([]));
  test("in a list", () => expect(assign({ entries: [[0, 0, limit]] }, { costLimit: limit }).pairs).toEqual([]));
  test("with a capacity", () => expect(assign([[limit]], { costLimit: limit, rowCapacities: 3 }).pairs).toEqual([]));
  test("with a pair to keep", () => expect(assign([[limit]], { costLimit: limit, keep: [[0, 0]] }).pairs).toEqual([]));
  test("in any of the ranked pairings", () => {
    const ranked = [...bestAssignments([[limit, 0.1, 0.9]], { costLimit: limit })];
    expect(ranked.map(({ pairs }) => pairs)).toEqual([[[0, 1]], []]);
  });

  test("in a tracker's clipped matrix", () => {
    const matrix = times(300, (row) => times(300, (column) => (row === column && row % 2 ? row / 3000 : limit)));
    expect(assignMatrix(matrix, { costLimit: limit }).pairs).toEqual(times(150, (k) => [2 * k + 1, 2 * k + 1]));
  });

  test("but one may cost the double just below", () =>
    expect(assign([[0.3]], { costLimit: limit }).pairs).toEqual([[0, 0]]));
});

test.each([1e308, Number.MAX_VALUE, -Number.MAX_VALUE])("a single cost of %d is proved", (cost) =>
  expect(checkAssign([[cost]], assign([[cost]]))).toEqual(OK),
);

test("integers of any length are exact", () => {
  const large = 10n ** 400n;
  const matrix = [
    [large + 2n, large],
    [large, large - 3n],
  ];
  expect(assignMatrix(matrix).exact).toBe(String(2n * large - 1n));
});

test("an infeasible matrix has every row and column unmatched", () =>
  expect(assignMatrix(times(2, () => [1, Infinity, Infinity]))).toMatchObject({
    status: "infeasible",
    group: { rows: [0, 1], columns: [0] },
    unmatchedRows: [0, 1],
    unmatchedColumns: [0, 1, 2],
  }));

test.each([
  [[[1, "2"]], {}, "matrix[0][1]"],
  [times(300, (row) => times(300, () => (row === 299 ? NaN : 1))), {}, "matrix[299][0]"],
  [[[1, -Infinity]], {}, "matrix[0][1]"],
  [[[1], [1, 2]], {}, "matrix[1]"],
  [{ entries: [] }, {}, "matrix"],
  [[[1]], { rowCapacities: 2 }, "options.rowCapacities"],
  [[[1]], { maximize: 1 }, "maximize"],
])("assignMatrix refuses case %#, and gives the place", (matrix, options, path) =>
  expect(() => assignMatrix(matrix, options)).toThrow(
    expect.objectContaining({ name: InputError.name, place: { path } }),
  ),
);

test("assignMatrix stops at a time limit", () =>
  expect(() => assignMatrix([[1]], { timeLimitMs: 0 })).toThrow(TimeLimitError));
