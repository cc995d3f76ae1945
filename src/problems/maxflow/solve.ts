import { marked, positionsWhere } from "../../core/groups.js";
import { type Int, type Ints, subtract, tabulate } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { positions } from "../../core/report.js";
import { type UnboundedPath, boundFlow } from "../../engines/max-flow/flow-bounds.js";
import { integerMaxFlow, type Series } from "../../engines/max-flow/max-flow.js";
import { type Flow, type FlowNetwork, mapCapacities } from "../../engines/shared/network.js";
import {
  columnToUnits,
  exactPlaces,
  placesOf,
  powerOfTen,
  shifted,
  toDecimal,
  toDecimals,
  toUnits,
} from "../../input/decimals.js";
import { type EarlierFlow, floatingMaxFlow, floatingSum } from "./floating.js";
import type { MaxFlowInstance, MaxFlowReport } from "./shape.js";
import { splitNodes } from "./split-nodes.js";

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

/** Earlier flows may have more places than the capacities have now. */
function nearestUnits(flows: Decimals, places: number): Ints {
  if (places === 0 && flows instanceof Int32Array) return flows;
  return tabulate(flows.length, (arc) => {
    const units = Math.round(Number(flows[arc]) * powerOfTen(places)) + 0;
    if (Math.abs(units) <= MAX_SAFE) return units;
    const own = placesOf(flows[arc]);
    return shifted(toUnits(flows[arc], own), places - own);
  });
}

function solveScaled(
  network: FlowNetwork,
  monitor: ProgressMonitor,
  start?: EarlierFlow,
  series?: Series,
): Scaled | UnboundedPath {
  const columns = [network.capacity, network.reverse, network.supply, network.demand];
  const places = exactPlaces(columns);
  if (places === undefined) {
    const bound = boundFlow(network, floatingSum);
    return Array.isArray(bound) ? bound : { ...floatingMaxFlow(network, Number(bound), monitor, start), places: 0 };
  }
  const scaled = mapCapacities(network, (values) => columnToUnits(values, places));
  const bound = columns.every((column) => !column || column instanceof Int32Array) ? undefined : boundFlow(scaled);
  if (Array.isArray(bound)) return bound;
  const flow = integerMaxFlow(
    scaled,
    monitor,
    bound,
    start && { ...start, isNear: true, flows: nearestUnits(start.flows, places) },
    series,
  );
  return Object.assign(flow, { places });
}

function solveMaxFlow(
  instance: MaxFlowInstance,
  monitor: ProgressMonitor,
  start?: EarlierFlow,
  series?: Series,
): MaxFlowFound | UnboundedPath {
  const { nodeCount, nodeCapacity, reverse } = instance;
  const arcCount = instance.from.length;
  const split = nodeCapacity && splitNodes(instance, nodeCapacity);
  const found = solveScaled(split ?? instance, monitor, start, series);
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

/** Also gives the flow in the form that a later solve of the same network can `start` from. */
export function solveFrom(
  start: EarlierFlow | undefined,
  instance: MaxFlowInstance,
  monitor: ProgressMonitor,
  series?: Series,
): MaxFlowReport & { resumeFrom?: EarlierFlow } {
  const found = solveMaxFlow(instance, monitor, start, series);
  if (Array.isArray(found)) return { answer: "UNBOUNDED", solution: {}, certificate: { path: positions(found) } };
  const { supply, demand, nodeCapacity } = instance;
  return {
    answer: found.value,
    errorBound: found.errorBound,
    solution: { flows: found.flows, sourceFlows: supply && found.supplied, sinkFlows: demand && found.delivered },
    certificate: {
      sourceSide: positions(marked(found.sourceSide)),
      cutNodes: nodeCapacity && positions(found.cutNodes),
    },
    resumeFrom: found.resumeFrom,
  };
}

export function solve(instance: MaxFlowInstance, monitor: ProgressMonitor): MaxFlowReport {
  return solveFrom(undefined, instance, monitor);
}
