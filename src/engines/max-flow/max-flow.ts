import * as bigint from "../../../generated/bigint/max-flow.js";
import { webassembly as gridBinaries } from "../../../generated/wasm/grid-arcs.js";
import { webassembly } from "../../../generated/wasm/max-flow.js";
import { type Int, add } from "../../core/integers.js";
import { MAX_INT32 } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Session, openSession, reporting, runKernel, withFallback } from "../shared/back-ends.js";
import type { Choice, KernelChoice } from "../shared/choice.js";
import type { Address } from "../shared/memory.js";
import type { FlowNetwork, MaximumFlow, Start } from "../shared/network.js";
import {
  SEARCH_TREE_BUDGET,
  choose,
  gridOffsets,
  hasDistantOpposites,
  repairBudget,
  suitsEitherWay,
} from "./choose.js";
import { boundAtSources, boundFlow } from "./flow-bounds.js";
import type { FlowState } from "./kernels/flow-state.js";
import { LoadedNetwork, WINDOW, partOf } from "./load.js";
import * as gridKernel from "./kernels/grid-arcs.js";
import * as float64 from "./kernels/max-flow.js";

const STAGE = "pushing flow";

/** Undefined if the network proves to be no such grid, or the search trees run out of budget. */
function solveAsGrid(
  network: FlowNetwork,
  limit: Int,
  choice: Choice,
  monitor: ProgressMonitor,
): MaximumFlow | undefined {
  const offsets = choice.width === "int64" || choice.width === "bigint" ? undefined : gridOffsets(network);
  if (!offsets) return undefined;
  const builds = { javascript: { float64: gridKernel }, webassembly: gridBinaries };
  return runKernel(builds, choice, monitor, STAGE, (kernel, memory) => {
    const loaded = new LoadedNetwork({ kernel, memory }, choice.width, network, limit);
    const { inflow, outflow, value, flows, sourceSide } = loaded;
    const arcs = kernel.prepare(loaded.network, memory.fromInt32s(offsets), inflow, outflow, value);
    const budget = SEARCH_TREE_BUDGET * (network.nodeCount + 2 * network.from.length);
    if (!loaded.everyWindow(() => Boolean(kernel.placeWindow(arcs))) || !kernel.solve(arcs, budget, sourceSide))
      return undefined;
    return loaded.read(
      () => kernel.readWindow(arcs, flows),
      () => kernel.finish(arcs, sourceSide),
    );
  });
}

/** The graph of the last solve in a series, which the next one fills with its own capacities. */
export interface Series {
  last?: Prepared;
}

type Prepared = Session<typeof float64> & { choice: KernelChoice; state: Address<FlowState>; loaded: LoadedNetwork };

/** The series does not hold the graph again until a solve has ended well. */
function prepared(network: FlowNetwork, limit: Int, choice: KernelChoice, series?: Series): Prepared {
  const last = series?.last;
  if (series) series.last = undefined;
  if (
    last?.choice.width === choice.width &&
    last.choice.backEnd === choice.backEnd &&
    last.loaded.reload(network, limit)
  ) {
    last.kernel.empty(last.state);
    last.loaded.everyWindow(() => last.kernel.refitWindow(last.state));
    return last;
  }
  const { kernel, memory } = openSession({ javascript: { float64, bigint }, webassembly }, choice);
  const loaded = new LoadedNetwork({ kernel, memory }, choice.width, network, limit);
  const { inflow, outflow, value } = loaded;
  const state = kernel.prepare(
    loaded.network,
    network.from.length,
    hasDistantOpposites(network),
    inflow,
    outflow,
    value,
  );
  loaded.everyWindow(() => kernel.countWindow(state), network.from.length <= WINDOW);
  kernel.layOut(state);
  loaded.everyWindow(() => kernel.placeWindow(state));
  return { kernel, memory, choice, loaded, state };
}

/** Finds a maximum preflow, and marks its cut. */
function push({ kernel, memory, state, loaded }: Prepared, network: FlowNetwork, limit: Int, start?: Start): void {
  const terminalShare = kernel.begin(state);
  if (start) {
    const filledCut = start.isNear ? memory.bytes(0) : memory.fromBytes(start.sourceSide);
    loaded.everyWindow((first, end) => {
      memory.setAmounts(loaded.flows, partOf(start.flows, first, end), limit);
      kernel.sendWindow(state, loaded.flows, filledCut);
    });
    if (!start.isNear) kernel.resume(state, filledCut);
    else if (kernel.repair(state, repairBudget(network), loaded.sourceSide)) return;
  }
  const isEitherWay = suitsEitherWay(terminalShare, () => kernel.degreeAlongArcs(state));
  kernel.pushAndRelabel(state, isEitherWay, loaded.sourceSide);
}

function solveAsList(
  network: FlowNetwork,
  limit: Int,
  start: Start | undefined,
  choice: Choice,
  monitor: ProgressMonitor,
  series?: Series,
): MaximumFlow {
  return withFallback(choice, (possible) => {
    const session = prepared(network, limit, possible, series);
    const { kernel, memory, state, loaded } = session;
    reporting(monitor, STAGE, () => {
      memory.briefly(() => push(session, network, limit, start));
      kernel.settle(state, loaded.sourceSide);
    });
    const flow = loaded.read(
      () => kernel.readWindow(state, loaded.flows),
      () => kernel.finish(state, loaded.sourceSide),
    );
    if (series) series.last = session;
    else memory.close();
    return flow;
  });
}

/** How much of a flow no longer fits, which is what it leaves at the nodes. */
function overflowOf({ capacity, reverse }: FlowNetwork, { flows }: Start, limit: number): number {
  let total = 0;
  for (let arc = 0; arc < flows.length; arc++) {
    const flow = flows[arc];
    if (flow >= 0 && flow <= capacity[arc] && flow <= limit) continue;
    total += Math.max(0, Math.abs(Number(flow)) - Math.min(Number((flow > 0 ? capacity : reverse)?.[arc] ?? 0), limit));
  }
  return total;
}

/** A bound on the excess of one node once the start's amounts are cut down to the capacities and its cut is filled. */
function largestExcess(
  { nodeCount, from, to, capacity, reverse, role }: FlowNetwork,
  { flows, sourceSide }: Start,
  limit: number,
): number {
  const balance = new Float64Array(nodeCount);
  for (let arc = 0; arc < from.length; arc++) {
    const wanted = (sourceSide[from[arc]] - sourceSide[to[arc]]) * limit || Number(flows[arc]);
    if (wanted === 0 || role[from[arc]] + role[to[arc]] > 0) continue;
    const amount = Math.max(
      Math.min(wanted, Number(capacity[arc]), limit),
      reverse ? -Number(reverse[arc]) : 0,
      -limit,
    );
    balance[from[arc]] -= amount;
    balance[to[arc]] += amount;
  }
  return balance.reduce((total, amount) => total + Math.abs(amount), 0);
}

function limitAndChoice(network: FlowNetwork, bound?: Int, start?: Start): [limit: Int, choice: Choice] {
  const atSources = boundAtSources(network);
  const known = bound ?? (atSources < MAX_INT32 / 4 ? atSources : (boundFlow(network) as Int));
  const limit = add(known < atSources ? known : atSources, 1);
  // No node ever holds more than the sources can send with their capacities cut down to the limit.
  const sent = Math.min(Number(atSources), network.nodeCount * Number(limit));
  const stranded = start
    ? 2 * (start.isNear ? overflowOf : largestExcess)(network, start, Number(limit)) + Number(limit)
    : 0;
  return [limit, choose(network, Math.max(2 * Number(limit), sent + stranded))];
}

/** As `integerMaxFlow`, for the other engines' networks. It looks for no grid, so that their bundles go without that kernel. */
export function listedMaxFlow(network: FlowNetwork, monitor: ProgressMonitor, bound?: Int): MaximumFlow {
  const [limit, choice] = limitAndChoice(network, bound);
  return solveAsList(network, limit, undefined, choice, monitor);
}

/**
 * A maximum flow and the minimum cut nearest the sources. Some cut must be finite; `bound` is such a cut's capacity, if
 * the caller knows one. The solve goes on from `start`, if given. Solves of
 * one `series` must differ only in their capacities.
 */
export function integerMaxFlow(
  network: FlowNetwork,
  monitor: ProgressMonitor,
  bound?: Int,
  start?: Start,
  series?: Series,
): MaximumFlow {
  const [limit, choice] = limitAndChoice(network, bound, start);
  return (
    (choice.method === "grid" && !start?.isNear ? solveAsGrid(network, limit, choice, monitor) : undefined) ??
    solveAsList(network, limit, start, choice, monitor, series)
  );
}
