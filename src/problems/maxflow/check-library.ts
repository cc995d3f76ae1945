import { refuse } from "../../core/errors.js";
import { Claim, type Verdict, verdictOf } from "../../verify/claim.js";
import { GivenNetwork, NOT_NEGATIVE, type NameIndex } from "../../verify/given.js";
import { LibraryResult } from "../../verify/library-claim.js";
import type { MaxFlowColumnsResult, MaxFlowResult } from "./api.js";
import { check } from "./check.js";
import { holdMaxFlowFields } from "./fields.js";
import type { MaxFlowColumns, MaxFlowInput } from "./input.js";
import type { MaxFlowProblem } from "./types.js";

function givenProblem(input: MaxFlowInput | MaxFlowColumns): [MaxFlowProblem, NameIndex?] {
  holdMaxFlowFields(input);
  const network = new GivenNetwork(input, ["nodeCapacities", "sourceCapacities", "sinkCapacities"]);
  const { nodeCount, from, to, role, names } = network;
  const capacity = network.perArc("capacity", NOT_NEGATIVE);
  const isTwoWay = input.undirected || network.hasPerArc("reverseCapacity");
  const reverse = isTwoWay
    ? network.perArc("reverseCapacity", NOT_NEGATIVE, (arc) => (input.undirected ? capacity[arc] : 0))
    : undefined;
  const nodeCapacity = network.perNode("nodeCapacities", NOT_NEGATIVE, Infinity);
  const [supply, demand] = ["sourceCapacities", "sinkCapacities"].map((field) =>
    network.perNode(field, NOT_NEGATIVE, 0),
  );
  if (input.source === undefined && !supply) refuse("source", "a node or a list of nodes", undefined);
  if (input.sink === undefined && !demand) refuse("sink", "a node or a list of nodes", undefined);
  return [{ nodeCount, from, to, role, capacity, reverse, nodeCapacity, supply, demand }, names];
}

/**
 * Confirms a result of `maxFlow` and its certificate, without solving.
 *
 * @param input What was solved.
 * @param result What is claimed for it.
 * @returns `{ ok: true }`, or the `reason` why the result proves nothing.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const input = { arcs: [{ from: "s", to: "t", capacity: 2.5 }], source: "s", sink: "t" };
 * checkMaxFlow(input, maxFlow(input)).ok; // true
 */
export function checkMaxFlow(
  input: MaxFlowInput | MaxFlowColumns,
  result: MaxFlowResult | MaxFlowColumnsResult,
): Verdict {
  const [instance, names] = givenProblem(input);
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
    if (names) given.expectOrder("nodes", names);
    else given.expectList("sourceMask", undefined, side);
  });
}
