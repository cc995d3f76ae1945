import { positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, subtract, tabulate } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { Decimal, Decimals, Numbers } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type EndlessPath, boundFlow } from "../../engines/max-flow/flow-bounds.js";
import { integerMaxFlow } from "../../engines/max-flow/max-flow.js";
import { type Flow, type FlowNetwork, mapCapacities } from "../../engines/shared/network.js";
import { columnToUnits, exactPlaces, powerOfTen, toDecimal, toDecimals } from "../../input/decimals.js";
import { type EarlierFlow, floatingMaxFlow, floatingSum } from "./floating.js";
import { splitNodes } from "./split-nodes.js";

/** A max-flow problem in the caller's own numbers. */
export interface MaxFlowInstance extends FlowNetwork {
  nodeCapacity?: Numbers;
}

export interface MaxFlowFound {
  value: Decimal;
  flows: Decimals;
  supplied: Decimals;
  delivered: Decimals;
  sourceSide: Uint8Array;
  cutNodes: Int32Array;
  errorBound?: number;
  /** The flows in the form that a later solve of the same network can start from. */
  resumeFrom: EarlierFlow;
}

/** Amounts are in units of 10^-places, or plain doubles if there is an `errorBound`. */
interface Scaled extends Flow {
  value: Int;
  places: number;
  errorBound?: number;
}

/** A start need not be exact, so an amount that doubles cannot hold counts as none. */
function nearestUnits(start: Decimals, places: number): Ints {
  if (places === 0 && start instanceof Int32Array) return start;
  return tabulate(start.length, (arc) => {
    const units = Math.round(Number(start[arc]) * powerOfTen(places));
    return Math.abs(units) <= MAX_SAFE ? units : 0;
  });
}

function solveScaled(network: FlowNetwork, monitor: ProgressMonitor, start?: EarlierFlow): Scaled | EndlessPath {
  const columns = [network.capacity, network.reverse, network.supply, network.demand];
  const places = exactPlaces(columns);
  if (places === undefined) {
    const bound = boundFlow(network, floatingSum);
    return Array.isArray(bound) ? bound : { ...floatingMaxFlow(network, Number(bound), monitor, start), places: 0 };
  }
  const scaled = mapCapacities(network, (values) => columnToUnits(values, places));
  const bound = columns.every((column) => !column || column instanceof Int32Array) ? undefined : boundFlow(scaled);
  if (Array.isArray(bound)) return bound;
  const flow = integerMaxFlow(scaled, monitor, bound, start && { ...start, flows: nearestUnits(start.flows, places) });
  return Object.assign(flow, { places });
}

export function solveMaxFlow(
  instance: MaxFlowInstance,
  monitor: ProgressMonitor,
  start?: EarlierFlow,
): MaxFlowFound | EndlessPath {
  const { nodeCount, nodeCapacity, reverse } = instance;
  const arcCount = instance.from.length;
  const split = nodeCapacity && splitNodes(instance, nodeCapacity);
  const found = solveScaled(split ?? instance, monitor, start);
  if (Array.isArray(found)) return found.map((arc) => arc % arcCount);
  const { flows, supplied, delivered, sourceSide, places, errorBound } = found;
  const convert = (units: Ints): Decimals => toDecimals(units, places);
  const common = {
    value: errorBound === undefined ? toDecimal(found.value, places) : Number(found.value),
    errorBound,
    resumeFrom: { flows: convert(flows), sourceSide },
  };
  if (!split)
    return Object.assign(common, {
      flows: common.resumeFrom.flows,
      supplied: convert(supplied),
      delivered: convert(delivered),
      sourceSide,
      cutNodes: new Int32Array(0),
    });
  const { exit } = split;
  const net = (arc: number): Int =>
    errorBound === undefined
      ? subtract(flows[arc], flows[arc + arcCount])
      : floatingSum(flows[arc], -flows[arc + arcCount]);
  return {
    ...common,
    flows: convert(tabulate(arcCount, (arc) => (reverse ? net(arc) : flows[arc]))),
    supplied: convert(tabulate(supplied.length && nodeCount, (node) => supplied[node])),
    delivered: convert(tabulate(delivered.length && nodeCount, (node) => delivered[exit[node]])),
    sourceSide: Uint8Array.from(exit, (node) => sourceSide[node]),
    cutNodes: positionsWhere(nodeCount, (node) => sourceSide[node] > sourceSide[exit[node]]),
  };
}

/** The arcs that the cut severs. They are full, against their direction if they lead into the source side. */
export function cutArcsOf(
  { from, to, reverse }: MaxFlowInstance,
  sourceSide: Uint8Array,
  cutNodes: ArrayLike<number>,
): Int32Array {
  // 1 on the source side, 0 beyond the cut, and 2 within it.
  const side = cutNodes.length > 0 ? sourceSide.slice() : sourceSide;
  for (let k = 0; k < cutNodes.length; k++) side[cutNodes[k]] = 2;
  const arcs = [];
  for (let arc = 0; arc < from.length; arc++) {
    if (side[from[arc]] + side[to[arc]] === 1 && (side[from[arc]] === 1 || (reverse && reverse[arc] > 0)))
      arcs.push(arc);
  }
  return new Int32Array(arcs);
}
