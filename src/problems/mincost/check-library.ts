import { Claim, type Verdict, verdictOf } from "../../verify/claim.js";
import { LibraryResult } from "../../verify/library-claim.js";
import {
  type MinCostFlowColumns,
  type MinCostFlowColumnsResult,
  type MinCostFlowInput,
  type MinCostFlowResult,
  toMinCostInstance,
} from "./api.js";
import { check } from "./check.js";

export function checkMinCostFlow(
  input: MinCostFlowInput | MinCostFlowColumns,
  result: MinCostFlowResult | MinCostFlowColumnsResult,
): Verdict {
  const [instance, names] = toMinCostInstance(input);
  const given = new LibraryResult(result);
  return verdictOf(() => {
    const solution = { flows: given.numbers("flows"), amount: given.numbers("amount") };
    const certificate = {
      potentials: given.numbers("potentials"),
      sourceSide: given.positions("sourceSide", names),
      nodes: given.positions("group", names),
      cycle: given.get("cycle"),
      path: given.get("path"),
    };
    check(
      instance,
      new Claim({ answer: given.answer(), errorBound: given.get("errorBound"), solution, certificate }, 0),
    );
    if (names) given.expectList("nodes", names, [...names.list.keys()]);
  });
}
