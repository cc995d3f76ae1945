// A heaviest matching. Weights are doubled and every price starts even, so that all prices stay whole.
import { type Amount, type Amounts, ZERO, amounts, toAmount } from "../../shared/float64.js";
import { greatest, type i32, reportProgress } from "../../shared/kernel.js";
import { Blossoms } from "./blossoms.js";
import { Edges, NONE } from "./edges.js";
import { Events } from "./events.js";
import { Trees } from "./trees.js";

/** Prices each node at half its heaviest edge, rounded up to an even number. */
function priceByHeaviest(blossoms: Blossoms, weight: Amounts, placeWeight: Amounts): void {
  const { nodeCount, first, half } = blossoms.edges;
  for (let node = 0; node < nodeCount; node++) {
    let heaviest = ZERO;
    for (let i = first[node], end = first[node + 1]; i < end; i++) {
      placeWeight[i] = weight[half[i] >> 1];
      heaviest = greatest(heaviest, placeWeight[i]);
    }
    blossoms.price[node] = (heaviest + (heaviest % toAmount(4))) / toAmount(2);
  }
}

/** Lowers each single node's price until an edge is tight, and takes that edge if its other end is single too. */
function matchGreedily(blossoms: Blossoms, placeWeight: Amounts): void {
  const { price, match } = blossoms;
  const { nodeCount, first, head, half } = blossoms.edges;
  for (let node = 0; node < nodeCount; node++) {
    if (match[node] !== NONE) continue;
    let lowest = ZERO;
    let taken = NONE;
    for (let i = first[node], end = first[node + 1]; i < end; i++) {
      const needed = placeWeight[i] - price[head[i]];
      if (needed < lowest || placeWeight[i] <= 0) continue;
      if (needed > lowest || taken === NONE) taken = match[head[i]] === NONE ? i : NONE;
      lowest = needed;
    }
    price[node] = lowest;
    if (taken === NONE) continue;
    match[node] = half[taken];
    match[head[taken]] = half[taken] ^ 1;
  }
}

/** Splits every blossom, outer ones first, and numbers them in that order. Returns how many there were. */
function readSets(blossoms: Blossoms, owner: Int32Array, setPrice: Amounts): i32 {
  const { nodeCount } = blossoms.edges;
  const { blossom, group, ring, groupOf } = blossoms;
  let count = 0;
  owner.fill(NONE);
  for (let node = 0; node < nodeCount; node++) {
    while (blossom[group[node]] !== node) {
      const outer = group[node];
      setPrice[count] = blossoms.setPrice[blossom[outer]];
      // Until a group is a single node, its place in `owner` holds the set that it lies in.
      owner[nodeCount + count] = owner[outer];
      for (let k = blossoms.split(outer) - 1; k >= 0; k--) owner[groupOf[ring[k]]] = count;
      count++;
    }
  }
  return count;
}

/**
 * Each edge counts `bonus` more than its weight. Writes each node's edge or -1, twice the prices of the nodes and of the
 * odd sets, and for the nodes and then the sets, the set that each lies directly in. Returns the number of sets.
 */
export function matchHeaviest(
  from: Int32Array,
  to: Int32Array,
  given: Amounts,
  bonus: Amount,
  edgeOf: Int32Array,
  nodePrice: Amounts,
  setPrice: Amounts,
  owner: Int32Array,
): i32 {
  const blossoms = new Blossoms(new Edges(edgeOf.length, from, to, true));
  const weight = amounts(from.length);
  const placeWeight = amounts(2 * from.length);
  for (let edge = 0; edge < weight.length; edge++)
    weight[edge] = toAmount(2) * greatest(toAmount(-2), given[edge] + bonus);
  priceByHeaviest(blossoms, weight, placeWeight);
  matchGreedily(blossoms, placeWeight);
  const trees = new Trees(blossoms, new Events(blossoms, weight, placeWeight));
  trees.plant();
  do reportProgress();
  while (trees.growSome());
  const count = readSets(blossoms, owner, setPrice);
  for (let node = 0; node < edgeOf.length; node++) {
    edgeOf[node] = blossoms.match[node] >> 1;
    nodePrice[node] = blossoms.level(node);
  }
  return count;
}
