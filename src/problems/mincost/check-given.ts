// The checker's own reading of the library's input.
import { refuse } from "../../core/errors.js";
import { SINK, SOURCE } from "../../core/graph.js";
import type { Form } from "../../core/shape.js";
import { missesByFloat32Rounding } from "../../verify/tolerance.js";
import { ANY, BOUNDED, GivenNetwork, NOT_NEGATIVE, givenNumber } from "../../verify/given.js";
import type { MinCostFlowColumns, MinCostFlowInput, MinCostGoal, MinCostProblem } from "./shape.js";

export function givenProblem(
  input: MinCostFlowInput | MinCostFlowColumns,
  { maximize }: MinCostGoal,
): [MinCostProblem, Form] {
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
  const supply = network.perNode("supplies", BOUNDED, 0) ?? new Int32Array(nodeCount);
  const problem = {
    nodeCount,
    from,
    to,
    cost,
    capacity,
    lower,
    supply,
    maximize,
    nodeCapacity: network.perNode("nodeCapacities", NOT_NEGATIVE, Infinity),
    surplus: input.surplus,
    partial: input.partial,
    undirected: input.undirected,
    balance:
      input.balance ??
      (!input.surplus &&
        !input.partial &&
        missesByFloat32Rounding(input.supplies instanceof Float32Array ? input.supplies : supply)),
  };
  if (input.undirected && from.some((_, arc) => (maximize ? cost[arc] > 0 : cost[arc] < 0) || Number(lower[arc]) !== 0))
    refuse("undirected", "arcs with no negative cost and no lower bound", input.undirected);
  if ([input.source, input.sink, input.amount].every((field) => field === undefined)) return [problem, network.form];
  if (!network.role.includes(SOURCE) || !network.role.includes(SINK) || input.supplies || input.partial)
    refuse("the input", "a source and a sink, or else supplies", input);
  const amount = input.amount === undefined ? undefined : givenNumber(input.amount, "amount", BOUNDED);
  return [{ ...problem, role: network.role, amount }, network.form];
}
