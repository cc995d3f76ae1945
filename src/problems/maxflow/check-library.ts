import { Claim, type Verdict, verdictOf } from "../../verify/claim.js";
import { LibraryResult } from "../../verify/library-claim.js";
import type { MaxFlowColumnsResult, MaxFlowResult } from "./api.js";
import { check } from "./check.js";
import { type MaxFlowColumns, type MaxFlowInput, toMaxFlowInstance } from "./input.js";

export function checkMaxFlow(
  input: MaxFlowInput | MaxFlowColumns,
  result: MaxFlowResult | MaxFlowColumnsResult,
): Verdict {
  const [instance, names] = toMaxFlowInstance(input);
  const given = new LibraryResult(result);
  return verdictOf(() => {
    const solution = {
      flows: given.numbers("flows"),
      sourceFlows: given.numbers("sourceFlows"),
      sinkFlows: given.numbers("sinkFlows"),
    };
    const certificate = {
      sourceSide: given.positions("sourceSide", names),
      cutNodes: given.positions("cutNodes", names),
      path: given.get("path"),
    };
    const claim = new Claim({ answer: given.answer(), errorBound: given.get("errorBound"), solution, certificate }, 0);
    check(instance, claim);
    if (result.status !== "optimal") return;
    const { nodeCount, from, to, reverse } = instance;
    const [side, within] = ["sourceSide", "cutNodes"].map((field) => claim.set(`certificate.${field}`, nodeCount));
    const crosses = (tail: number, head: number): boolean => side[tail] > side[head] + within[head];
    given.expectList(
      "cutArcs",
      undefined,
      Array.from(from.keys()).filter(
        (arc) => crosses(from[arc], to[arc]) || (reverse && reverse[arc] > 0 && crosses(to[arc], from[arc])),
      ),
    );
    if (!names) given.expectList("sourceMask", undefined, side);
  });
}
