import { refuse } from "../../core/errors.js";
import { SINK, SOURCE } from "../../core/graph.js";
import { Claim, type Verdict, verdictOf } from "../../verify/claim.js";
import { abs, exact, isBelow, sign, times, total } from "../../verify/exact.js";
import { ANY, BOUNDED, NOT_NEGATIVE, GivenNetwork, type NameIndex, givenNumber } from "../../verify/given.js";
import { LibraryResult } from "../../verify/library-claim.js";
import type { MinCostFlowColumns, MinCostFlowColumnsResult, MinCostFlowInput, MinCostFlowResult } from "./api.js";
import { check } from "./check.js";
import { holdMinCostFields } from "./fields.js";
import type { MinCostProblem } from "./types.js";

/** Whether float32 values miss a sum of zero, but by no more than 16 roundings. */
function nearlyCancel(values: Float32Array): boolean {
  const miss = abs(total(Array.from(values, exact)));
  return sign(miss) > 0 && !isBelow(total(Array.from(values, (value) => abs(exact(value)))), times(2 ** 20, miss));
}

function givenProblem(input: MinCostFlowInput | MinCostFlowColumns): [MinCostProblem, NameIndex?] {
  holdMinCostFields(input);
  const network = new GivenNetwork(input, ["supplies", "nodeCapacities"]);
  const { nodeCount, from, to, names } = network;
  const cost = network.perArc("cost", BOUNDED);
  const capacity = network.perArc("capacity", ANY, () => Infinity);
  const lower = network.perArc("lower", BOUNDED, () => 0);
  const crossed = from.findIndex((_, arc) => capacity[arc] < lower[arc]);
  if (crossed >= 0)
    refuse(
      names ? `arcs[${crossed}].capacity` : `capacity[${crossed}]`,
      `at least the lower bound ${lower[crossed]}`,
      capacity[crossed],
    );
  const problem = {
    nodeCount,
    from,
    to,
    cost,
    capacity,
    lower,
    supply: network.perNode("supplies", BOUNDED, 0) ?? new Int32Array(nodeCount),
    nodeCapacity: network.perNode("nodeCapacities", NOT_NEGATIVE, Infinity),
    surplus: input.surplus,
    undirected: input.undirected,
    balance:
      input.balance ?? (!input.surplus && input.supplies instanceof Float32Array && nearlyCancel(input.supplies)),
  };
  if (input.undirected && from.some((_, arc) => cost[arc] < 0 || Number(lower[arc]) !== 0))
    refuse("undirected", "arcs with no negative cost and no lower bound", input.undirected);
  if ([input.source, input.sink, input.amount].every((field) => field === undefined)) return [problem, names];
  if (!network.role.includes(SOURCE) || !network.role.includes(SINK) || input.supplies)
    refuse("the input", "a source and a sink, or else supplies", input);
  const amount = input.amount === undefined ? undefined : givenNumber(input.amount, "amount", BOUNDED);
  return [{ ...problem, role: network.role, amount }, names];
}

/**
 * Confirms a result of `minCostFlow` and its certificate, without solving.
 *
 * @param input What was solved.
 * @param result What is claimed for it.
 * @returns `{ ok: true }`, or the `reason` why the result proves nothing.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const input = { arcs: [{ from: "a", to: "b", cost: 2 }], supplies: { a: 3, b: -3 } };
 * checkMinCostFlow(input, minCostFlow(input)).ok; // true
 */
export function checkMinCostFlow(
  input: MinCostFlowInput | MinCostFlowColumns,
  result: MinCostFlowResult | MinCostFlowColumnsResult,
): Verdict {
  const [instance, names] = givenProblem(input);
  const given = new LibraryResult(result);
  return verdictOf(() => {
    const solution = Object.fromEntries(
      ["flows", "amount", "supplies", "sent", "through"].map((field) => [field, given.numbers(field)]),
    );
    const certificate = {
      potentials: given.numbers("potentials"),
      exitPotentials: given.numbers("exitPotentials"),
      exits: given.positions("exits", names),
      sourceSide: given.positions("sourceSide", names),
      nodes: given.positions("group", names),
      cycle: given.get("cycle"),
      path: given.get("path"),
    };
    check(
      instance,
      new Claim({ answer: given.answer(), errorBound: given.get("errorBound"), solution, certificate }, 0),
    );
    if (instance.role && result.status === "optimal") new Claim(result, 0).number("amount");
    if (names) given.expectList("nodes", names, [...names.values()]);
  });
}
