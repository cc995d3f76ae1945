// A maximum flow in three steps: `prepare`, any method that moves excess into deficits, and `finish`.
import { type Amount, type Amounts, ZERO, amounts, copyAmounts } from "../../shared/float64.js";
import { greatest, least } from "../../shared/kernel.js";
import { HalfArcs } from "./half-arcs.js";
import { PushRelabel } from "./push-relabel.js";
import { LEFT_OUT, Network, Residual } from "./residual.js";
import { Terminals } from "./terminals.js";

export class FlowState {
  readonly pusher: PushRelabel;
  readonly halves: HalfArcs;

  constructor(
    readonly graph: Residual,
    readonly terminals: Terminals,
  ) {
    const halves = new HalfArcs(graph.nodeCount, graph.firstArc, graph.head, graph.mate, graph.residual, graph.excess);
    this.halves = halves;
    this.pusher = new PushRelabel(halves);
  }
}

export function network(
  from: Int32Array,
  to: Int32Array,
  capacity: Amounts,
  reverse: Amounts,
  role: Uint8Array,
  supply: Amounts,
  demand: Amounts,
  limit: Amount,
): Network {
  return new Network(from, to, capacity, reverse, role, supply, demand, limit);
}

function begin(state: FlowState): void {
  const { nodeCount, excess } = state.graph;
  const { inflow, outflow } = state.terminals;
  state.terminals.gather();
  for (let node = 0; node < nodeCount; node++) excess[node] = inflow[node] - outflow[node];
}

/** `inflow` and `outflow` will say what each node uses of its supply and demand. */
export function prepare(problem: Network, inflow: Amounts, outflow: Amounts, value: Amounts): FlowState {
  const state = new FlowState(new Residual(problem), new Terminals(problem, inflow, outflow, value));
  begin(state);
  return state;
}

/** Empties the graph of an earlier solve, whose network has been given new capacities. */
export function prepareAgain(state: FlowState, limit: Amount): void {
  state.graph.network.limit = limit;
  state.graph.refit();
  state.terminals.clear();
  begin(state);
}

/** Runs push-relabel if there is both an excess and a deficit, and if it `isMirrored` against the arcs. */
function pushAny(state: FlowState, isMirrored: boolean): void {
  const { nodeCount, excess } = state.graph;
  let signs = 0;
  for (let node = 0; node < nodeCount; node++) signs |= (excess[node] > 0 ? 1 : 0) | (excess[node] < 0 ? 2 : 0);
  if (signs !== 3) return;
  if (isMirrored) state.graph.mirror();
  state.pusher.run();
  if (isMirrored) state.graph.mirror();
}

/** Moves the excess of one side of a cut alone. On the source's side it is the deficits that move. */
function pushWithin(state: FlowState, side: Uint8Array, isSourceSide: boolean): void {
  const { nodeCount, excess } = state.graph;
  const saved = amounts(nodeCount);
  const own = isSourceSide ? 1 : 0;
  copyAmounts(excess, saved);
  for (let node = 0; node < nodeCount; node++) {
    const turned = isSourceSide ? ZERO - saved[node] : saved[node];
    excess[node] = side[node] === own ? turned : ZERO;
  }
  pushAny(state, isSourceSide);
  for (let node = 0; node < nodeCount; node++) {
    const turned = isSourceSide ? ZERO - excess[node] : excess[node];
    excess[node] = side[node] === own ? turned : saved[node];
  }
}

/** Starts from an earlier flow, with its cut filled. That is enough for search trees, which leave excess where it is. */
export function send(state: FlowState, flows: Amounts, sourceSide: Uint8Array): void {
  state.graph.send(flows, sourceSide);
}

/**
 * Goes on from an earlier flow and its cut. Pushing from the sources would flood the network again. So the old cut is
 * filled, and only what that upsets is moved: on to the sinks beyond the cut, and from the sources before it.
 */
export function resume(state: FlowState, flows: Amounts, sourceSide: Uint8Array): void {
  state.graph.send(flows, sourceSide);
  pushWithin(state, sourceSide, false);
  pushWithin(state, sourceSide, true);
}

export function pushAndRelabel(state: FlowState): void {
  pushAny(state, false);
}

/**
 * Excess that is stranded goes back to nodes that have taken as much from `pool`. Afterwards `pool` holds what each node
 * still takes, and its excess is what it gave back. Deficits count as nothing.
 */
function giveBack(state: FlowState, pool: Amounts, isMirrored: boolean): void {
  const { nodeCount, excess } = state.graph;
  for (let node = 0; node < nodeCount; node++) excess[node] = (excess[node] > 0 ? excess[node] : ZERO) - pool[node];
  pushAny(state, isMirrored);
  for (let node = 0; node < nodeCount; node++) {
    excess[node] += pool[node];
    pool[node] -= excess[node];
  }
}

/** Takes unfilled room off each node's outflow. After a start from earlier amounts, a node may lack more than that. */
function settleDeficits(state: FlowState): void {
  const { nodeCount, excess } = state.graph;
  const spare = amounts(nodeCount);
  copyAmounts(excess, spare);
  for (let node = 0; node < nodeCount; node++) excess[node] = ZERO - spare[node];
  giveBack(state, state.terminals.outflow, true);
  copyAmounts(spare, excess);
}

/** Turns the preflow into a flow, and reads it off. It marks the cut unless that `isMarked`. */
export function finish(state: FlowState, flows: Amounts, sourceSide: Uint8Array, isMarked: boolean): void {
  const { graph, terminals } = state;
  settleDeficits(state);
  giveBack(state, terminals.inflow, false);
  if (!isMarked) graph.reachFromExcess(sourceSide);
  terminals.sumInflow();
  const { capacity, reverse, limit } = graph.network;
  const { slot, residual } = graph;
  const lowest = reverse.length > 0 ? ZERO - limit : ZERO;
  for (let arc = 0, count = flows.length; arc < count; arc++) {
    if (slot[arc] === LEFT_OUT) flows[arc] = terminals.flowOn(arc);
    else flows[arc] = greatest(lowest, least(capacity[arc], limit) - residual[slot[arc]]);
  }
  terminals.finish(sourceSide);
}
