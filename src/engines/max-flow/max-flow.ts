import * as bigint from "../../../generated/bigint/max-flow.js";
import { webassembly as gridBinaries } from "../../../generated/wasm/grid-arcs.js";
import { webassembly } from "../../../generated/wasm/max-flow.js";
import { type Int, add } from "../../core/integers.js";
import { MAX_INT32 } from "../../core/limits.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Session, openSession, reporting, runKernel, withFallback } from "../shared/back-ends.js";
import { type Choice, type KernelChoice, forced } from "../shared/choice.js";
import type { FlowNetwork, MaximumFlow, Start } from "../shared/network.js";
import { LEAST_TERMINAL_SHARE, SEARCH_TREE_BUDGET, choose, repairBudget, suitsSearchTrees } from "./choose.js";
import { boundAtSources, boundFlow } from "./flow-bounds.js";
import type { FlowState } from "./kernels/flow.js";
import { LoadedNetwork } from "./load.js";
import * as gridKernel from "./kernels/grid-arcs.js";
import * as float64 from "./kernels/max-flow.js";

const STAGE = "pushing flow";

function budgetOf({ nodeCount, from }: FlowNetwork): number {
  return SEARCH_TREE_BUDGET * (nodeCount + 2 * from.length);
}

function solveAsGrid(
  network: FlowNetwork,
  limit: Int,
  choice: Choice,
  monitor: ProgressMonitor,
): MaximumFlow | undefined {
  if (choice.width === "int64" || choice.width === "bigint") return undefined;
  return runKernel(
    { javascript: { float64: gridKernel }, webassembly: gridBinaries },
    choice,
    monitor,
    STAGE,
    (kernel, memory) => {
      const loaded = new LoadedNetwork(network, limit, memory, kernel.network);
      const { inflow, outflow, value, flows, sourceSide } = loaded;
      const leastShare = forced["max-flow"]?.method ? 0 : LEAST_TERMINAL_SHARE;
      return kernel.solveOnGrid(
        loaded.network,
        leastShare,
        budgetOf(network),
        inflow,
        outflow,
        value,
        flows,
        sourceSide,
      )
        ? loaded.read()
        : undefined;
    },
  );
}

/** The graph of the last solve in a series, which the next one fills with its own capacities. */
export interface Series {
  last?: Prepared;
}

type Prepared = Session<typeof float64> & { choice: KernelChoice; state: FlowState; loaded: LoadedNetwork };

/** The series does not hold the graph again until a solve has ended well. */
function prepared(network: FlowNetwork, limit: Int, choice: KernelChoice, series?: Series): Prepared {
  const last = series?.last;
  if (series) series.last = undefined;
  if (
    last?.choice.width === choice.width &&
    last.choice.backEnd === choice.backEnd &&
    last.loaded.reload(network, limit)
  ) {
    last.kernel.prepareAgain(last.state, last.memory.amount(limit));
    return last;
  }
  const { kernel, memory } = openSession({ javascript: { float64, bigint }, webassembly }, choice);
  const loaded = new LoadedNetwork(network, limit, memory, kernel.network, series !== undefined);
  return {
    kernel,
    memory,
    choice,
    loaded,
    state: kernel.prepare(loaded.network, loaded.inflow, loaded.outflow, loaded.value),
  };
}

/** Returns whether it has marked the cut. */
function push(
  { kernel, memory, state, loaded }: Prepared,
  network: FlowNetwork,
  limit: Int,
  method: string,
  start?: Start,
): boolean {
  const triesTrees =
    method !== "push-relabel" && suitsSearchTrees(kernel.terminalShare(state), () => kernel.degreeAlongArcs(state));
  const flows = start && memory.fromAmounts(start.flows, limit);
  if (flows && start.isNear && kernel.repair(state, flows, repairBudget(network), loaded.sourceSide)) return true;
  if (flows && !start.isNear) kernel[triesTrees ? "send" : "resume"](state, flows, memory.fromBytes(start.sourceSide));
  if (!(triesTrees && kernel.growSearchTrees(state, budgetOf(network)))) kernel.pushAndRelabel(state);
  return false;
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
    reporting(monitor, STAGE, () =>
      memory.briefly(() => {
        const isMarked = push(session, network, limit, choice.method, start);
        kernel.finish(state, loaded.flows, loaded.sourceSide, isMarked);
      }),
    );
    const flow = loaded.read();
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

/** A bound on what can pile up at one node once the start's amounts are cut down to the capacities and its cut is filled. */
function largestPile(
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
  const piled = start
    ? 2 * (start.isNear ? overflowOf : largestPile)(network, start, Number(limit)) + Number(limit)
    : 0;
  return [limit, choose(network, Math.max(2 * Number(limit), sent + piled))];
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
