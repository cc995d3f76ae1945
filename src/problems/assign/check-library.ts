import type { Name } from "../../input/names.js";
import { Claim, type Verdict, verdictOf } from "../../verify/claim.js";
import { LibraryResult } from "../../verify/library-claim.js";
import { checkUnmatched } from "../match/check-library.js";
import {
  type AssignColumns,
  type AssignInput,
  type AssignOptions,
  type AssignResult,
  type CostMatrix,
  toAssignInstance,
} from "./api.js";
import { check } from "./check.js";

/** `options` are those of the solve. */
export function checkAssign(
  input: CostMatrix | AssignInput | AssignColumns,
  result: AssignResult<Name>,
  options?: AssignOptions,
): Verdict {
  const [instance, sides] = toAssignInstance(input, options);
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
  });
}
