import { groupBy, positionsWhere } from "../../core/groups.js";
import { tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { scramble } from "../../core/random.js";
import { type FlowGoal, type RankedFlow, rankedMaxFlow } from "../../engines/min-cost-flow/ranked-goals.js";
import type { Allocation } from "../model/allocation.js";
import { lotteryName, ticket } from "../model/lottery.js";
import type { Step } from "./goals.js";
import type { Limit, PlaceNetwork } from "./network.js";

const LOTTERY_BITS = 16;

function inversePermutation(order: Int32Array): Int32Array {
  const position = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) position[order[k]] = k;
  return position;
}

function permuted(values: Float64Array, order: Int32Array): Float64Array {
  const result = new Float64Array(order.length);
  for (let k = 0; k < order.length; k++) result[k] = values[order[k]];
  return result;
}

/** The nodes and the arcs in an order that depends only on the lottery tickets, and not on the order of the input. */
function drawOrder(
  { from, to, nodeCount, firstOption, firstGroup, source }: PlaceNetwork,
  tickets: number[],
  labels: string[],
): [nodes: Int32Array, arcs: Int32Array] {
  const nodes = positionsWhere(nodeCount, () => true);
  for (const [start, end] of [
    [0, firstOption],
    [firstOption, firstGroup],
    [firstGroup, source],
    [source + 2, nodeCount],
  ])
    nodes.subarray(start, end).sort((a, b) => tickets[a] - tickets[b] || (labels[a] < labels[b] ? -1 : 1));
  const position = inversePermutation(nodes);
  const byHead = groupBy(
    to.map((node) => position[node]),
    nodeCount,
  ).items;
  return [
    nodes,
    groupBy(
      byHead.map((arc) => position[from[arc]]),
      nodeCount,
      byHead,
    ).items,
  ];
}

/**
 * The best flow on the allocation's network, or a set of nodes that violates Hoffman's condition if there is none. The
 * lottery is one more cost, drawn for each pair, so a small change of the input moves few people.
 */
export function place(
  allocation: Allocation,
  network: PlaceNetwork,
  steps: Step[],
  monitor: ProgressMonitor,
): RankedFlow | Int32Array {
  const { people, options, groups, choices, seed } = allocation;
  const { from, to, choiceCount, firstOption, limits } = network;
  const labels = [
    ...people.map(({ id }) => id),
    ...[...options.map(({ id }) => id), ...groups.map(({ name }) => name)].map(lotteryName),
    "",
    "",
  ];
  const labelOf = (limit: Limit): string =>
    "slot" in limit
      ? `${labels[limit.person]}\n${lotteryName(limit.slot)}`
      : `${labels[firstOption + limit.session]}\n${limit.mix.trait}\n${lotteryName(limit.mix.values[limit.value])}`;
  for (const limit of limits) labels.push(labelOf(limit));
  const tickets = labels.map((label) => ticket(seed, label));
  const lot = (choice: number): number =>
    scramble(tickets[choices.person[choice]] + scramble(tickets[firstOption + choices.option[choice]]));
  const lottery: FlowGoal = { cost: (arc) => (arc < choiceCount ? lot(arc) >>> (32 - LOTTERY_BITS) : 0) };
  const [nodes, arcs] = drawOrder(network, tickets, labels);
  const position = inversePermutation(nodes);
  const drawn = {
    ...network,
    from: arcs.map((arc) => position[from[arc]]),
    to: arcs.map((arc) => position[to[arc]]),
    lower: permuted(network.lower, arcs),
    capacity: permuted(network.capacity, arcs),
  };
  const found = rankedMaxFlow(
    drawn,
    [...steps, lottery].map(({ cost, isConvex }) => ({
      cost: (k, unit) => cost(arcs[k], unit),
      isConvex: isConvex && ((k) => isConvex(arcs[k])),
    })),
    monitor,
  );
  if (found instanceof Int32Array) return found.map((node) => nodes[node]).sort();
  return {
    flows: permuted(found.flows, inversePermutation(arcs)),
    sourceSide: found.sourceSide.map((_, node) => found.sourceSide[position[node]]),
    potentials: found.potentials
      .slice(0, -1)
      .map((prices) => tabulate(position.length, (node) => prices[position[node]])),
  };
}
