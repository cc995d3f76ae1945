// After a few changes, the last flow is repaired by searches that start at the nodes with an excess or a deficit.
import { type Amount, ZERO } from "../../shared/float64.js";
import { type f64, type i32, int32s, least } from "../../shared/kernel.js";
import { type FlowState } from "./flow-state.js";

const NONE = -1;

/**
 * Moves excess that a node cannot hold to the nearest nodes that can. Forwards, a node can hold as much as it may take from
 * the sources. Backwards, it is deficits that move, and a node can hold as much as it may give to the sinks.
 */
function relieve(state: FlowState, start: i32, isForward: boolean, via: Int32Array, queue: Int32Array): f64 {
  const { firstArc, head, mate, residual } = state.graph;
  let count = 1;
  let work: f64 = 0;
  let workAtGain: f64 = 0;
  queue[0] = start;
  via[start] = 0;
  for (
    let k = 0;
    k < count && spareAt(state, start, isForward) < 0 && (workAtGain === 0 || work < 2 * workAtGain);
    k++
  ) {
    const node = queue[k];
    work += firstArc[node + 1] - firstArc[node] + 1;
    for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
      const other = head[arc];
      if (via[other] !== NONE || residual[isForward ? arc : mate[arc]] <= 0) continue;
      via[other] = arc;
      queue[count++] = other;
      const spare = spareAt(state, other, isForward);
      if (
        spare > 0 &&
        carry(state, start, other, least(spare, ZERO - spareAt(state, start, isForward)), isForward, via)
      )
        workAtGain = work;
    }
  }
  for (let k = 0; k < count; k++) via[queue[k]] = NONE;
  return workAtGain > 0 ? work : Infinity;
}

function spareAt(state: FlowState, node: i32, isForward: boolean): Amount {
  const own = state.graph.excess[node];
  return isForward ? state.terminals.inflow[node] - own : state.terminals.outflow[node] + own;
}

/** Sends up to `most` along the search's path from `start` to `end`, or against it. Returns whether any went. */
function carry(state: FlowState, start: i32, end: i32, most: Amount, isForward: boolean, via: Int32Array): boolean {
  const { head, mate, residual, excess } = state.graph;
  let amount = most;
  for (let node = end; node !== start && amount > 0; node = head[mate[via[node]]])
    amount = least(amount, residual[isForward ? via[node] : mate[via[node]]]);
  if (amount <= 0) return false;
  const along = isForward ? amount : ZERO - amount;
  for (let node = end; node !== start; node = head[mate[via[node]]]) {
    residual[via[node]] -= along;
    residual[mate[via[node]]] += along;
  }
  excess[start] -= along;
  excess[end] += along;
  return true;
}

/** One search from all the excess, which fills each deficit that it meets. Returns its work. */
function fillDeficits(state: FlowState, via: Int32Array, queue: Int32Array, root: Int32Array): f64 {
  const { nodeCount, firstArc, head, residual, excess } = state.graph;
  let count = 0;
  let work: f64 = nodeCount;

  for (let node = 0; node < nodeCount; node++) {
    root[node] = excess[node] > 0 ? node : NONE;
    if (excess[node] > 0) queue[count++] = node;
  }
  for (let k = 0; k < count; k++) {
    const node = queue[k];
    const start = root[node];
    work += firstArc[node + 1] - firstArc[node];
    for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
      const other = head[arc];
      if (residual[arc] <= 0 || root[other] !== NONE) continue;
      via[other] = arc;
      if (excess[other] < 0) {
        carry(state, start, other, least(excess[start], ZERO - excess[other]), true, via);
        continue;
      }
      root[other] = start;
      queue[count++] = other;
    }
  }
  return work;
}

function reachesDeficit(state: FlowState, sourceSide: Uint8Array): boolean {
  const { nodeCount, excess } = state.graph;
  state.pusher.markSourceSide(sourceSide);
  for (let node = 0; node < nodeCount; node++) if (sourceSide[node] !== 0 && excess[node] < 0) return true;
  return false;
}

/** Makes the amounts on the arcs a maximum flow, and marks its cut. Past the budget it returns false, and another method must go on. */
export function repair(state: FlowState, budget: f64, sourceSide: Uint8Array): boolean {
  const { nodeCount } = state.graph;
  const via = int32s(nodeCount).fill(NONE);
  const queue = int32s(nodeCount);
  let work: f64 = 0;
  for (let node = 0; node < nodeCount && work <= budget; node++) {
    while (spareAt(state, node, true) < 0 && work <= budget) work += relieve(state, node, true, via, queue);
    while (spareAt(state, node, false) < 0 && work <= budget) work += relieve(state, node, false, via, queue);
  }
  const root = int32s(nodeCount);
  while (work <= budget) {
    if (!reachesDeficit(state, sourceSide)) return true;
    work += fillDeficits(state, via, queue, root);
  }
  return false;
}
