import { refuse } from "../../core/errors.js";
import type { Name, Tuple } from "../../core/shape.js";
import { type Route, decompose } from "../../engines/max-flow/decompose.js";
import { columnToUnits, placesOfAll, unitsToNumber, unitsToText } from "../../input/decimals.js";
import { Names, type Widened, nameArcs } from "../../input/names.js";
import { FINITE, isWithin, listAt, objectAt } from "../../input/validate.js";
import { type GraphColumns, graphAt, isColumnar } from "../graph/input.js";

export interface FlowRoute<N extends Name = Name> {
  /** In the order of travel. A cycle ends with its first node. */
  nodes: N[];
  /** Positions among the input's arcs. */
  arcs: number[];
  amount: number;
  /** The amount's digits. */
  exact: string;
}

export interface FlowRoutes<N extends Name = Name> {
  paths: FlowRoute<N>[];
  cycles: FlowRoute<N>[];
}

interface Flows {
  flows?: ArrayLike<number | bigint>;
  exactFlows?: readonly string[];
  errorBound?: number;
}

function endsOf(arc: { from: Name; to: Name } | Tuple): { from: Name; to: Name } {
  return (Array.isArray(arc) ? { from: arc[0] as Name, to: arc[1] as Name } : arc) as { from: Name; to: Name };
}

/**
 * Flow decomposition: splits a solver's flow into paths, from nodes that send to nodes that receive, and cycles. O(nm) time at worst.
 * For floating input, routes no larger than the result's `errorBound` are rounding errors and are left out.
 *
 * @param input The network that was solved.
 * @param result Any result with `flows`.
 * @returns The paths and the cycles, each with its nodes, its arcs and its amount.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * splitFlow({ nodeCount: 2, from: [0], to: [1] }, { flows: [3] }).paths[0].amount; // 3
 */
export function splitFlow(input: GraphColumns, result: Flows): FlowRoutes<number>;
/**
 * Flow decomposition: splits a solver's flow into paths, from nodes that send to nodes that receive, and cycles. O(nm) time at worst.
 * For floating input, routes no larger than the result's `errorBound` are rounding errors and are left out.
 *
 * @param input The network that was solved.
 * @param result Any result with `flows`.
 * @returns The paths and the cycles, each with its nodes, its arcs and its amount.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * splitFlow({ arcs: [{ from: "s", to: "t" }] }, { flows: [3] }).paths[0].nodes; // ["s", "t"]
 */
export function splitFlow<N extends Name = Name>(
  input: { arcs: readonly ({ from: N; to: N } | Tuple<N>)[] },
  result: Flows,
): FlowRoutes<Widened<N>>;
export function splitFlow(
  input: GraphColumns | { arcs: readonly ({ from: Name; to: Name } | Tuple)[] },
  result: Flows,
): FlowRoutes {
  const names = new Names((input as { nodes?: Name[] })?.nodes);
  const columnar = isColumnar<GraphColumns>(input);
  const graph = columnar
    ? graphAt(input)
    : { ...nameArcs(listAt(input.arcs, "arcs").map(endsOf), names), nodeCount: names.list.length };
  const { exactFlows, errorBound = 0 } = objectAt(result, "the result");
  const flows = listAt<ArrayLike<number | bigint | string>>(exactFlows ?? result.flows, "flows", graph.from.length);
  for (let arc = 0; arc < flows.length; arc++) {
    if (exactFlows ? !/^-?\d+(\.\d+)?$/.test(exactFlows[arc]) : !isWithin(flows[arc], FINITE))
      refuse(`flows[${arc}]`, FINITE.words, flows[arc]);
  }
  const places = placesOfAll([flows]);
  const { paths, cycles } = decompose(graph, columnToUnits(flows, places));
  const present = (routes: Route[]): FlowRoute[] =>
    routes
      .map(({ nodes, arcs, amount }) => ({
        nodes: columnar ? nodes : names.of(nodes),
        arcs,
        amount: unitsToNumber(amount, places),
        exact: unitsToText(amount, places),
      }))
      .filter(({ amount }) => amount > errorBound);
  return { paths: present(paths), cycles: present(cycles) };
}
