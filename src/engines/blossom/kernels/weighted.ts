// A heaviest matching. Weights are doubled and every price starts even, so that all prices stay whole.
import { WORK_PER_REPORT } from "../../../core/progress.js";
import { type Amount, type Amounts, ZERO, amounts, toAmount } from "../../shared/float64.js";
import { type f64, floor, greatest, type i32, int32s, lesser, reportProgress } from "../../shared/kernel.js";
import { Blossoms } from "./blossoms.js";
import { Edges, NONE } from "./edges.js";
import { Events } from "./events.js";
import { Trees } from "./trees.js";

/** One in this many of the waiting nodes gets a tree. Each tree pairs at most one more of them, so half are left. */
const BATCH_STRIDE = 4;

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

/**
 * The nodes in an order in which each comes after all its neighbours of lower price, by a depth-first search. Where weights
 * rise along a graph, the greedy start then runs from the light end, however the nodes are numbered.
 */
function lighterFirst(blossoms: Blossoms): Int32Array {
  const { price } = blossoms;
  const { nodeCount, first, head } = blossoms.edges;
  // The order grows from the start of this array, and the search's stack from its end.
  const order = int32s(nodeCount);
  /** For a node that has been met, its next edge plus one. */
  const next = int32s(nodeCount);
  for (let root = 0, count = 0; root < nodeCount; root++) {
    if (next[root] !== 0) continue;
    next[root] = first[root] + 1;
    let top = nodeCount;
    order[--top] = root;
    while (top < nodeCount) {
      const node = order[top];
      const end = first[node + 1];
      let i = next[node] - 1;
      while (i < end && (next[head[i]] !== 0 || price[head[i]] >= price[node])) i++;
      next[node] = i + 1;
      if (i < end) {
        next[head[i]] = first[head[i]] + 1;
        order[--top] = head[i];
      } else {
        top++;
        order[count++] = node;
      }
    }
  }
  return order;
}

/** Lowers each single node's price until an edge is tight, and takes that edge if its other end is single too. */
function matchGreedily(blossoms: Blossoms, placeWeight: Amounts): void {
  const { price, match } = blossoms;
  const { nodeCount, first, head, half } = blossoms.edges;
  const order = lighterFirst(blossoms);
  for (let k = 0; k < nodeCount; k++) {
    const node = order[k];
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

/**
 * All trees first grow at once, since those that meet halfway stay small. But on a long thin graph with ordered weights
 * their events come in a wave, and each tree grows again over all that the others have left tight. So after `budget`
 * steps they grow in random batches. The single nodes that still wait then end every search nearby.
 */
function growTrees(trees: Trees, budget: f64): void {
  trees.plant(1);
  for (let left = budget; left > 0; left -= WORK_PER_REPORT) {
    reportProgress();
    if (!trees.growSome(floor(lesser(left, WORK_PER_REPORT)))) return;
  }
  trees.uproot();
  do {
    do reportProgress();
    while (trees.growSome(WORK_PER_REPORT));
  } while (trees.plant(BATCH_STRIDE));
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
  budget: f64,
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
  growTrees(trees, budget);
  const count = readSets(blossoms, owner, setPrice);
  for (let node = 0; node < edgeOf.length; node++) {
    edgeOf[node] = blossoms.match[node] >> 1;
    nodePrice[node] = blossoms.level(node);
  }
  return count;
}
