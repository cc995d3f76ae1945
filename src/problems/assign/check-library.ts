import { refuse } from "../../core/errors.js";
import type { Name } from "../../input/names.js";
import { Claim, type Verdict, verdictOf } from "../../verify/claim.js";
import {
  ANY,
  BOUNDED,
  type Kind,
  type NameIndex,
  givenCount,
  givenFields,
  givenList,
  givenNumber,
  givenNumbers,
  givenTuples,
} from "../../verify/given.js";
import { LibraryResult } from "../../verify/library-claim.js";
import { checkUnmatched, namedEntries, numberedEntries } from "../match/check-library.js";
import type { AssignColumns, AssignInput, AssignOptions, AssignResult, CostMatrix } from "./api.js";
import { check } from "./check.js";
import { holdAssignFields } from "./fields.js";
import type { AssignProblem, Costs } from "./types.js";

const COST: Kind = ["a number, or Infinity to forbid the pair", (value) => value > -Infinity];

function givenCosts(given: unknown, kind: Kind): [Costs, NameIndex[]?] {
  if (Array.isArray(given)) {
    const columnCount = given.length > 0 ? givenList(given[0], "matrix[0]").length : 0;
    const cost = Array.from(given, (row, k) => Array.from(givenNumbers(row, `matrix[${k}]`, kind, columnCount))).flat();
    return [{ rowCount: given.length, columnCount, cost }];
  }
  const input = givenFields(given, "the input");
  if (!("rowCount" in input)) {
    const lists = givenTuples(input.entries, "entries", 3);
    const [layout, sides] = namedEntries(lists, "entries");
    return [{ ...layout, cost: givenNumbers(lists[2], "entries", kind, undefined, "[2]") }, sides];
  }
  const [rowCount, columnCount] = ["rowCount", "columnCount"].map((field) => givenCount(input[field], field));
  const entries = input.rows || input.columns ? numberedEntries(input) : undefined;
  return [
    {
      rowCount,
      columnCount,
      ...entries,
      cost: givenNumbers(input.cost, "cost", kind, entries?.rows.length ?? rowCount * columnCount),
    },
  ];
}

function givenGoal({
  maximize = false,
  partial = false,
  costLimit,
}: AssignOptions): Pick<AssignProblem, "maximize" | "partial" | "costLimit"> {
  if (costLimit === undefined) return { maximize, partial, costLimit };
  if (costLimit === (maximize ? -Infinity : Infinity)) return { maximize, partial: true, costLimit: undefined };
  if (partial) refuse("the cost limit", "none for a partial assignment", costLimit);
  return { maximize, partial, costLimit: givenNumber(costLimit, "the cost limit", BOUNDED) };
}

function checkPartners({ rowCount, columnCount }: Costs, claim: Claim, given: LibraryResult): void {
  const pairs = claim.rows("solution.pairs", [rowCount, columnCount]);
  const partners = [rowCount, columnCount].map((count) => new Int32Array(count).fill(-1));
  pairs.forEach((line, k) => (partners[k & 1][line] = pairs[k ^ 1]));
  given.expectList("columnOfRow", undefined, partners[0]);
  given.expectList("rowOfColumn", undefined, partners[1]);
}

/**
 * Confirms a result of `assign` and its certificate, without solving.
 *
 * @param input What was solved.
 * @param result What is claimed for it.
 * @param options Those of the solve.
 * @returns `{ ok: true }`, or the `reason` why the result proves nothing.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const input = [[4, 1], [2, 8]];
 * checkAssign(input, assign(input)).ok; // true
 */
export function checkAssign(
  input: CostMatrix | AssignInput | AssignColumns,
  result: { [Field in keyof AssignResult<Name>]?: AssignResult<Name>[Field] },
  options?: AssignOptions,
): Verdict {
  holdAssignFields(input, options);
  const goal = givenGoal(options ?? {});
  const [costs, sides] = givenCosts(input, goal.maximize ? ANY : COST);
  const instance = { ...costs, ...goal };
  const given = new LibraryResult(result);
  return verdictOf(() => {
    const lines = given.get("status") === "optimal" ? "cover" : "group";
    const [rowPrices, columnPrices, pairPrice] = ["rowPrices", "columnPrices", "pairPrice"].map((field) =>
      given.numbers(field),
    );
    const certificate = {
      rowPrices,
      columnPrices,
      pairPrice,
      rows: given.positions(`${lines}.rows`, sides?.[0]),
      columns: given.positions(`${lines}.columns`, sides?.[1]),
    };
    const claim = new Claim(
      {
        answer: given.answer(),
        errorBound: given.get("errorBound"),
        solution: { pairs: given.pairs(sides) },
        certificate,
      },
      0,
    );
    check(instance, claim);
    if (result.status === "optimal") checkUnmatched(instance, claim, given, sides);
    if (given.get("columnOfRow")) checkPartners(instance, claim, given);
    given.expectOrder("rows", sides?.[0]);
    given.expectOrder("columns", sides?.[1]);
  });
}
