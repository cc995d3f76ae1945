import { accumulate } from "../../../core/groups.js";
import { int32s } from "../../../core/slab.js";
import { type Amount, type Amounts, amounts } from "../../shared/float64.js";
import type { FlowNetwork } from "../../shared/network.js";

/** Half-arcs grouped by tail. Arcs at sources and sinks are left out: they become excesses and deficits. */
export interface Residual {
  nodeCount: number;
  firstArc: Int32Array;
  head: Int32Array;
  /** The half-arc that runs the other way. */
  mate: Int32Array;
  residual: Amounts;
  /** Flow waiting at each node. A negative excess is room for flow to end there. */
  excess: Amounts;
  /** Each input arc's forward half-arc, or LEFT_OUT. */
  slot: Int32Array;
}

export const LEFT_OUT = -1;
const SAMPLES = 32;
const LOOK_BACK = 8;

/** Whether a sample of the arcs finds enough opposites to repay the search for them all. */
function oppositesAreCommon({ nodeCount, from, to }: FlowNetwork<Amount>): boolean {
  const wanted = int32s(nodeCount);
  for (let k = 1; k <= SAMPLES && from.length > 0; k++) {
    const arc = Math.floor(((k * 0.618034) % 1) * from.length);
    wanted[to[arc]] = from[arc] + 1;
  }
  let found = 0;
  for (let arc = 0; arc < from.length && found * 8 < SAMPLES; arc++) if (wanted[from[arc]] === to[arc] + 1) found++;
  return found * 8 >= SAMPLES;
}

/**
 * Counts half-arcs per node. An arc that will share the pair of an earlier, opposite arc k gets the slot -2 - k.
 * Until it is placed, any other arc's slot links to the previous unshared arc from the same tail, plus one.
 */
function countHalfArcs(
  { from, to, role }: FlowNetwork<Amount>,
  lookBack: number,
  slot: Int32Array,
  degree: Int32Array,
): void {
  const latest = int32s(lookBack > 0 ? role.length : 0);
  for (let arc = 0; arc < from.length; arc++) {
    const u = from[arc];
    const v = to[arc];
    if (u === v || (role[u] | role[v]) !== 0) {
      slot[arc] = LEFT_OUT;
      continue;
    }
    if (lookBack > 0) {
      let later = -1;
      let k = latest[v] - 1;
      for (let steps = lookBack; k >= 0 && to[k] !== u && steps > 0; steps--) {
        later = k;
        k = slot[k] - 1;
      }
      if (k >= 0 && to[k] === u) {
        if (later < 0) latest[v] = slot[k];
        else slot[later] = slot[k];
        slot[arc] = -2 - k;
        continue;
      }
      slot[arc] = latest[u];
      latest[u] = arc + 1;
    }
    degree[u + 1]++;
    degree[v + 1]++;
  }
}

function placeHalfArcs({ from, to, capacity, reverse }: FlowNetwork<Amount>, limit: Amount, graph: Residual): void {
  const { head, mate, residual, slot } = graph;
  const next = int32s(graph.nodeCount + 1);
  next.set(graph.firstArc);
  for (let arc = 0; arc < from.length; arc++) {
    const mark = slot[arc];
    if (mark === LEFT_OUT) continue;
    let forward: number;
    if (mark < 0) forward = mate[slot[-2 - mark]];
    else {
      const u = from[arc];
      const v = to[arc];
      const backward = next[v]++;
      forward = next[u]++;
      head[forward] = v;
      head[backward] = u;
      mate[forward] = backward;
      mate[backward] = forward;
      if (reverse) residual[backward] = reverse[arc] < limit ? reverse[arc] : limit;
    }
    slot[arc] = forward;
    residual[forward] = capacity[arc] < limit ? capacity[arc] : limit;
  }
}

/** Capacities are cut down to `limit`. Opposite arcs share one pair of half-arcs, which halves the work on grids. */
export function buildResidual(network: FlowNetwork<Amount>, limit: Amount): Residual {
  const { nodeCount } = network;
  const slot = int32s(network.from.length);
  const firstArc = int32s(nodeCount + 1);
  countHalfArcs(
    network,
    !network.reverse && slot.length > 8 * SAMPLES && oppositesAreCommon(network) ? LOOK_BACK : 0,
    slot,
    firstArc,
  );
  accumulate(firstArc);
  const size = firstArc[nodeCount];
  const graph = {
    nodeCount,
    firstArc,
    head: int32s(size),
    mate: int32s(size),
    residual: amounts(size),
    excess: amounts(nodeCount),
    slot,
  };
  placeHalfArcs(network, limit, graph);
  return graph;
}

/** The nodes that some excess can reach. */
export function reachFromExcess({ nodeCount, firstArc, head, residual, excess }: Residual): Uint8Array {
  const reached = new Uint8Array(nodeCount);
  const queue = int32s(nodeCount);
  let queued = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (excess[node] <= 0) continue;
    reached[node] = 1;
    queue[queued++] = node;
  }
  for (let i = 0; i < queued; i++) {
    const end = firstArc[queue[i] + 1];
    for (let arc = firstArc[queue[i]]; arc < end; arc++) {
      if (residual[arc] <= 0 || reached[head[arc]] !== 0) continue;
      reached[head[arc]] = 1;
      queue[queued++] = head[arc];
    }
  }
  return reached;
}
