// The minimum cuts are the sets that hold the source, not the sink, and that no residual arc of a maximum flow leaves (Picard and
// Queyranne 1980). Only the strongly connected components that the flow passes decide which arcs are cut, so only they are chosen.
import type { Call } from "../../../core/definition.js";
import { strongComponents } from "../../../core/directed.js";
import { SINK, SOURCE } from "../../../core/graph.js";
import { groupBy, positionsWhere } from "../../../core/groups.js";
import { type Int, subtract, tabulate } from "../../../core/integers.js";
import type { Decimals } from "../../../core/numbers.js";
import { type ProgressMonitor, type SolveOptions, startMonitor } from "../../../core/progress.js";
import { positions } from "../../../core/report.js";
import { boundFlow } from "../../../engines/max-flow/flow-bounds.js";
import { listedMaxFlow } from "../../../engines/max-flow/max-flow.js";
import { type Flow, type FlowNetwork, mapCapacities } from "../../../engines/shared/network.js";
import { columnToUnits, placesOfAll, toDecimal, toDecimals } from "../../../input/decimals.js";
import { instanceFor, resultOf } from "../../../input/results.js";
import type { Verdict } from "../../../verify/claim.js";
import { MAX_FLOW_SOLVER } from "../../maxflow/definition.js";
import type { MaxFlowInstance, MaxFlowReport } from "../../maxflow/shape.js";
import { splitNodes } from "../../maxflow/split-nodes.js";
import { checkCuts } from "./check.js";
import { type AllMinCutsTypes, ONE_CUT_SHAPE } from "./shape.js";

/** The source's side of each minimum cut, as a test of a node. A test holds until the next is asked for. */
function* sourceSides(
  { nodeCount, from, to, role, capacity, supply, demand }: FlowNetwork,
  { flows, supplied, delivered }: Flow,
  monitor: ProgressMonitor,
): Generator<(node: number) => boolean> {
  const source = nodeCount;
  const sink = nodeCount + 1;
  const tails: number[] = [];
  const heads: number[] = [];
  const full: number[] = [];
  const addArc = (tail: number, head: number, limit: Int, flow: Int): void => {
    if (flow > 0) {
      tails.push(head);
      heads.push(tail);
    }
    if (flow < limit) {
      tails.push(tail);
      heads.push(head);
    } else if (flow > 0) full.push(tail, head);
  };
  for (let arc = 0; arc < from.length; arc++) addArc(from[arc], to[arc], capacity[arc], flows[arc]);
  for (let node = 0; node < nodeCount; node++) {
    addArc(source, node, role[node] === SOURCE ? Infinity : (supply?.[node] ?? 0), supplied[node] ?? 0);
    addArc(node, sink, role[node] === SINK ? Infinity : (demand?.[node] ?? 0), delivered[node] ?? 0);
  }
  const { component, count } = strongComponents(groupBy(Int32Array.from(tails), sink + 1, Int32Array.from(heads)));
  const componentsOf = (nodes: number[]): Int32Array => Int32Array.from(nodes, (node) => component[node]);
  const { first, items } = groupBy(componentsOf(tails), count, componentsOf(heads));
  const isChoice = new Uint8Array(count);
  for (let k = 0; k < full.length; k += 2) {
    if (component[full[k]] === component[full[k + 1]]) continue;
    isChoice[component[full[k]]] = 1;
    isChoice[component[full[k + 1]]] = 1;
  }

  // The choices count up like the digits of a binary number. Every component comes after those that it leads to.
  const isChosen = new Uint8Array(count);
  const isBlocked = new Uint8Array(count);
  for (;;) {
    monitor("listing cuts");
    const isInside = isChosen.slice();
    isInside[component[source]] = 1;
    for (let own = count - 1; own >= 0; own--)
      for (let k = first[own]; isInside[own] && k < first[own + 1]; k++) isInside[items[k]] = 1;
    yield (node) => isInside[component[node]] === 1;
    let last = -1;
    for (let own = 0; own < count; own++) {
      let mayJoin = own !== component[sink];
      for (let k = first[own]; mayJoin && k < first[own + 1]; k++) mayJoin = items[k] === own || !isBlocked[items[k]];
      const isLeftOut = isChoice[own] === 1 && !isInside[own];
      isBlocked[own] = Number(!mayJoin || isLeftOut);
      if (mayJoin && isLeftOut) last = own;
    }
    if (last < 0) return;
    isChosen.fill(0, last)[last] = 1;
  }
}

/** Whether two cuts tie depends on every digit, so nothing is rounded: each number counts as the decimal that it prints as. */
function* reportsOf(instance: MaxFlowInstance, monitor: ProgressMonitor): Generator<MaxFlowReport> {
  const { nodeCount, from, reverse, supply, demand, nodeCapacity } = instance;
  const { exit, ...split } = splitNodes(instance, nodeCapacity ?? new Float64Array(nodeCount).fill(Infinity));
  const places = placesOfAll([split.capacity, supply, demand]);
  const network = mapCapacities(split, (values) => columnToUnits(values, places));
  const bound = boundFlow(network);
  if (Array.isArray(bound)) return;
  const flow = listedMaxFlow(network, monitor, bound);
  const amounts = (length: number, valueAt: (k: number) => Int): Decimals =>
    toDecimals(tabulate(length, valueAt), places);
  const solution = {
    flows: amounts(from.length, (arc) => subtract(flow.flows[arc], reverse ? flow.flows[from.length + arc] : 0)),
    sourceFlows: supply && amounts(nodeCount, (node) => flow.supplied[node]),
    sinkFlows: demand && amounts(nodeCount, (node) => flow.delivered[exit[node]]),
  };
  for (const isInside of sourceSides(network, flow, monitor)) {
    const sourceSide = positions(positionsWhere(nodeCount, (node) => isInside(exit[node])));
    const cutNodes =
      nodeCapacity && positions(positionsWhere(nodeCount, (node) => isInside(node) && !isInside(exit[node])));
    yield { answer: toDecimal(flow.value, places), solution, certificate: { sourceSide, cutNodes } };
  }
}

/**
 * Every minimum cut of a network, each set of arcs once. There may be exponentially many, so each is worked out only when it
 * is asked for, in linear time. The first is the one nearest to the source.
 *
 * @param input As for `maxFlow`.
 * @param options A time limit, which runs from this call, and a callback for progress.
 * @returns An iterator of results like those of `maxFlow`, each with its `sourceSide` and `cutArcs`. It is empty if the flow is unbounded.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const input = { arcs: [["s", "a", 1], ["a", "t", 1]], source: "s", sink: "t" };
 * [...allMinCuts(input)].map(({ cutArcs }) => cutArcs); // [[0], [1]]
 */
export const allMinCuts: Call<AllMinCutsTypes> = function (input: unknown, options?: SolveOptions) {
  const [given, form] = instanceFor(MAX_FLOW_SOLVER, input, options);
  const monitor = startMonitor(options);
  // The caller may change the input while the cuts are listed.
  const instance = structuredClone(given);
  return (function* () {
    for (const report of reportsOf(instance, monitor)) yield resultOf(ONE_CUT_SHAPE, instance, report, form);
  })();
} as Call<AllMinCutsTypes>;

/** Confirms that these are all the minimum cuts, each once, without solving. It takes a linear search for each arc of each cut. */
export const checkAllMinCuts: (
  input: AllMinCutsTypes["input"],
  cuts: AllMinCutsTypes["result"],
  options?: SolveOptions,
) => Verdict = checkCuts;
