// The steps of a maximum flow, in the order in which they are taken. Those that end in "Window" are taken for each window of arcs.
import { type Amounts, ZERO } from "../../shared/float64.js";
import { type f64, type i32, greatest, least } from "../../shared/kernel.js";
import { FlowState } from "./flow-state.js";
import { LEFT_OUT, type Network, Residual } from "./residual.js";
import { Terminals, shareAtTerminals } from "./terminals.js";

export { repair } from "./repair.js";
export { network, setWindow } from "./residual.js";

/** `inflow` and `outflow` will say what each node uses of its supply and demand. */
export function prepare(
  problem: Network,
  arcCount: i32,
  seeksOpposites: boolean,
  inflow: Amounts,
  outflow: Amounts,
  value: Amounts,
): FlowState {
  return new FlowState(new Residual(problem, arcCount, seeksOpposites), new Terminals(problem, inflow, outflow, value));
}

export function countWindow(state: FlowState): void {
  state.graph.countArcs();
}

export function layOut(state: FlowState): void {
  state.graph.layOut();
  state.terminals.gatherNodes();
}

export function placeWindow(state: FlowState): void {
  state.graph.placeArcs();
  state.terminals.gatherArcs();
}

/** With `refitWindow`, this takes the place of the steps so far, in the graph of an earlier solve. */
export function empty(state: FlowState): void {
  state.graph.residual.fill(ZERO);
  state.terminals.clear();
  state.terminals.gatherNodes();
}

export function refitWindow(state: FlowState): void {
  state.graph.refitArcs();
  state.terminals.gatherArcs();
}

/** Gives the nodes their excesses. Returns the share of those that have an excess or a deficit. */
export function begin(state: FlowState): f64 {
  state.terminals.writeExcess(state.graph.excess, 0);
  return shareAtTerminals(state.graph.excess, state.graph.nodeCount);
}

/** The mean degree at the end of a half-arc. Hubs make it large. */
export function degreeAlongArcs(state: FlowState): f64 {
  const { nodeCount, firstArc, head } = state.graph;
  let squares: f64 = 0;
  for (let node = 0; node < nodeCount; node++) {
    const degree: f64 = firstArc[node + 1] - firstArc[node];
    squares += degree * degree;
  }
  return squares / (head.length + 1);
}

/** Only to go on from an earlier flow. */
export function sendWindow(state: FlowState, flows: Amounts, sourceSide: Uint8Array): void {
  state.graph.send(flows, sourceSide);
}

/** Moves the excesses of the nodes with this mark among those nodes, or else their deficits. */
function pushWithin(state: FlowState, side: Uint8Array, mark: i32, movesDeficits: boolean): void {
  const { graph } = state;
  const { nodeCount, excess } = graph;
  const isTurned = movesDeficits !== graph.isMirrored;
  let node = 0;
  while (node < nodeCount && ((isTurned ? ZERO - excess[node] : excess[node]) <= 0 || side[node] !== mark)) node++;
  if (node === nodeCount) return;
  graph.setMirrored(movesDeficits);
  state.pusher.runWithin(side, mark);
}

/**
 * Goes on from an earlier flow whose cut is filled. Pushing from the sources would flood the network again. So only the
 * excesses and deficits that the filling has made are moved: on to the sinks beyond the cut, and from the sources
 * before it.
 */
export function resume(state: FlowState, sourceSide: Uint8Array): void {
  pushWithin(state, sourceSide, 0, false);
  pushWithin(state, sourceSide, 1, true);
  state.graph.setMirrored(false);
}

/** Finds a maximum preflow, and marks its cut. */
export function pushAndRelabel(state: FlowState, isEitherWay: boolean, sourceSide: Uint8Array): void {
  if (isEitherWay) {
    state.graph.pushToNeighbours();
    state.pusher.runEitherWay();
  } else state.pusher.run();
  state.pusher.markSourceSide(sourceSide);
}

/**
 * Turns the preflow into a flow. Stranded excess goes back to the nodes that took flow from the sources, and stranded
 * deficits to those that gave flow to the sinks. Neither crosses the cut.
 */
export function settle(state: FlowState, sourceSide: Uint8Array): void {
  const { graph, terminals } = state;
  const { nodeCount, excess } = graph;
  const { inflow, outflow } = terminals;
  for (let node = 0; node < nodeCount; node++) {
    const atTerminal = sourceSide[node] !== 0 ? inflow[node] : ZERO - outflow[node];
    excess[node] += graph.isMirrored ? atTerminal : ZERO - atTerminal;
  }
  pushWithin(state, sourceSide, 0, true);
  graph.setMirrored(false);
  pushWithin(state, sourceSide, 1, false);
  for (let node = 0; node < nodeCount; node++) {
    if (sourceSide[node] !== 0) inflow[node] = ZERO - excess[node];
    else outflow[node] = excess[node];
  }
  terminals.sumInflow();
}

export function readWindow(state: FlowState, flows: Amounts): void {
  const { graph, terminals } = state;
  const { capacity, reverse, limit, start, count } = graph.network;
  const { slot, residual } = graph;
  const lowest = reverse.length > 0 ? ZERO - limit : ZERO;
  for (let k = 0; k < count; k++) {
    const arc = slot[start + k];
    flows[k] = arc === LEFT_OUT ? terminals.flowOn(k) : greatest(lowest, least(capacity[k], limit) - residual[arc]);
  }
}

export function finish(state: FlowState, sourceSide: Uint8Array): void {
  state.terminals.finish(sourceSide);
}
