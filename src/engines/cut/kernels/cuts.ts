import { Network, Residual } from "../../max-flow/kernels/residual.js";
import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { type i32, bytes, int32s } from "../../shared/kernel.js";
import { Puller } from "./puller.js";
import { Sweep } from "./sweep-nodes.js";

export { growTree } from "./cut-tree.js";

/** `reverse` is what each arc carries backwards, and `limit` exceeds every capacity. */
export function startPuller(
  nodeCount: i32,
  from: Int32Array,
  to: Int32Array,
  capacity: Amounts,
  reverse: Amounts,
  limit: Amount,
  isLogging: boolean,
): Puller {
  const none = amounts(0);
  const puller = new Puller(
    new Residual(new Network(from, to, capacity, reverse, bytes(nodeCount), none, none, limit)),
  );
  puller.isLogging = isLogging;
  return puller;
}

/** The cut around all nodes but one, where that is lighter than `best`. */
function tryDegrees(network: Network, best: Amounts, side: Uint8Array): void {
  const { from, to, capacity, reverse } = network;
  const entering = amounts(side.length);
  for (let arc = 0, count = from.length; arc < count; arc++) {
    if (from[arc] === to[arc]) continue;
    entering[to[arc]] += capacity[arc];
    entering[from[arc]] += reverse[arc];
  }
  let lightest = 0;
  for (let node = 1; node < side.length; node++) if (entering[node] < entering[lightest]) lightest = node;
  if (entering[lightest] >= best[0]) return;
  best[0] = entering[lightest];
  side.fill(1);
  side[lightest] = 0;
}

/**
 * Lowers `best`, which is one amount, to the lightest cut that leaves a side with node 0, and writes `side` if it does.
 * If it `onlyGroups`, it looks at some cuts, `found` gets each node's group in place of the log's ends, and it returns their number.
 */
export function sweepEdges(
  puller: Puller,
  best: Amounts,
  side: Uint8Array,
  order: Int32Array,
  found: Int32Array,
  onlyGroups: boolean,
): i32 {
  tryDegrees(puller.graph.network, best, side);
  const sweep = new Sweep(puller, best[0]);
  const count = onlyGroups ? sweep.groupAll(order, found) : 0;
  if (!onlyGroups) sweep.visitAll(order, found);
  sweep.writeSide(side);
  best[0] = sweep.best;
  return count;
}

/** Lists the arcs that lead from one group to another, and returns how many they are. */
export function arcsBetween(puller: Puller, groups: Int32Array, arcs: Int32Array): i32 {
  const { from, to } = puller.graph.network;
  let count = 0;
  for (let arc = 0; arc < from.length; arc++) if (groups[from[arc]] !== groups[to[arc]]) arcs[count++] = arc;
  return count;
}

/**
 * The same for a graph whose node v is split into the entry v and the exit n + v, by Even's method (1975). Of the
 * `first` nodes of the order, each is a root that sweeps over the later ones. Then they all sweep over the rest.
 */
export function sweepEntries(
  puller: Puller,
  best: Amounts,
  side: Uint8Array,
  order: Int32Array,
  first: i32,
  ends: Int32Array,
): void {
  const sweep = new Sweep(puller, best[0]);
  for (let root = 0, step = 0; root <= first; root++) {
    sweep.restart();
    for (let k = 0; k <= root && k < first; k++) sweep.join(order[k]);
    if (root < first) sweep.join(order.length + order[root]);
    for (let k = root < first ? root + 1 : first; k < (root < first ? first : order.length); k++) {
      sweep.visit(order[k]);
      if (puller.isLogging) ends[step++] = puller.logLength;
    }
    sweep.writeSide(side);
  }
  best[0] = sweep.best;
}

export function logLength(puller: Puller): i32 {
  return puller.logLength;
}

/** Each push by its arc. One against the arc's direction is negative. */
export function readLog(puller: Puller, arcs: Int32Array, sizes: Amounts): void {
  const { slot, mate } = puller.graph;
  const arcOf = int32s(arcs.length > 0 ? mate.length : 0);
  for (let arc = 0; arc < slot.length && arcs.length > 0; arc++) {
    if (slot[arc] < 0) continue;
    arcOf[slot[arc]] = arc;
    arcOf[mate[slot[arc]]] = arc;
  }
  for (let k = 0; k < arcs.length; k++) {
    arcs[k] = arcOf[puller.loggedArcs[k]];
    sizes[k] = slot[arcs[k]] === puller.loggedArcs[k] ? puller.loggedAmounts[k] : ZERO - puller.loggedAmounts[k];
  }
}
