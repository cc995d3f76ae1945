// Guesses at the cuts that decide the game. A maximum flow then confirms them, so doubles are exact enough here.
import { groupBy } from "../../../core/groups.js";
import type { Game } from "./read.js";

/** The local search stops after this many passes over the arcs. */
const MOST_PASSES = 6;

/** Each node's distance from the source in arcs, by breadth-first search. `nodeCount` stands for no path. */
function depthsOf({ nodeCount, from, to }: Game): Int32Array {
  const { first, items: heads } = groupBy(from, nodeCount, to);
  const depth = new Int32Array(nodeCount).fill(nodeCount, 1);
  const queue = new Int32Array(nodeCount);
  for (let k = 0, queued = 1; k < queued; k++) {
    const node = queue[k];
    for (let at = first[node]; at < first[node + 1]; at++) {
      if (depth[heads[at]] < nodeCount) continue;
      depth[heads[at]] = depth[node] + 1;
      queue[queued++] = heads[at];
    }
  }
  return depth;
}

function positionOfLeast(values: Float64Array): number {
  return values.reduce((best, value, k) => (value < values[best] ? k : best), 0);
}

/**
 * Of the cuts between two layers of a breadth-first search, and the cut round the sink: the one of least capacity, and
 * the one with the fewest arcs. Each is 1 for the nodes on the source's side.
 */
export function layerCuts(game: Game): { lightest: Uint8Array; narrowest: Uint8Array } {
  const { nodeCount, from, to, capacity } = game;
  const sink = nodeCount - 1;
  const depth = depthsOf(game);
  // Cut k has the depths up to k on the source's side. The last one has every node that is reached, but the sink.
  const last = Math.min(depth[sink], nodeCount - 1);
  const capacities = new Float64Array(last + 1);
  const counts = new Float64Array(last + 1);
  for (let arc = 0; arc < from.length; arc++) {
    const layer = depth[from[arc]];
    if (layer < last && depth[to[arc]] > layer) {
      capacities[layer] += capacity[arc];
      counts[layer]++;
    }
    if (to[arc] === sink && from[arc] !== sink && layer < nodeCount) {
      capacities[last] += capacity[arc];
      counts[last]++;
    }
  }
  const sideOf = (cut: number): Uint8Array => {
    const deepest = cut === last ? nodeCount - 1 : cut;
    return new Uint8Array(nodeCount).map((_, node) => Number(node !== sink && depth[node] <= deepest));
  };
  return { lightest: sideOf(positionOfLeast(capacities)), narrowest: sideOf(positionOfLeast(counts)) };
}

/**
 * Local search: lowers a cut's Σ min(capacity, cap) by moving single nodes across it. The capacity of a cut is
 * submodular, so all the nodes that gain by moving one way can move together. Returns whether any has moved.
 */
export function polish({ nodeCount, from, to, capacity }: Game, side: Uint8Array, cap: number): boolean {
  // How much lighter the cut is with a node on the source's side than with it on the sink's.
  const gain = new Float64Array(nodeCount);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    gain.fill(0);
    for (let arc = 0; arc < from.length; arc++) {
      const own = Math.min(capacity[arc], cap);
      gain[to[arc]] += own * side[from[arc]];
      gain[from[arc]] -= own * (1 - side[to[arc]]);
    }
    const joining = [];
    const leaving = [];
    for (let node = 1; node < nodeCount - 1; node++) {
      if (side[node] === 0 && gain[node] > 0) joining.push(node);
      if (side[node] === 1 && gain[node] < 0) leaving.push(node);
    }
    if (joining.length + leaving.length === 0) return pass > 0;
    for (const node of joining.length > leaving.length ? joining : leaving) side[node] ^= 1;
  }
  return true;
}
