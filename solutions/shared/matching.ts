/**
 * The size of a maximum matching in a bipartite graph, where edge k joins `lefts[k]` and `rights[k]`, and each side has
 * `nodeCount` nodes. This is the push-relabel method (Goldberg and Kennedy 1995), which is fast on grids.
 *
 * A right node's label is a lower bound on how many left nodes must move before it is free. A waiting left node takes
 * its neighbour with the lowest label, whose owner then waits in turn. Every so often the labels are made exact. A left
 * node whose neighbours all have infinite labels has no augmenting path, and never will.
 */
export function maxMatching(nodeCount: number, lefts: number[], rights: number[]): number {
  const ofLeft = edgeLists(nodeCount, lefts);
  const ofRight = edgeLists(nodeCount, rights);
  const rightOf = new Int32Array(nodeCount).fill(-1);
  const leftOf = new Int32Array(nodeCount).fill(-1);
  const label = new Float64Array(nodeCount);

  /** A breadth-first search backwards from the free right nodes. */
  const relabelAll = (): void => {
    const queue = new Int32Array(nodeCount);
    let end = 0;
    label.fill(Infinity);
    const reach = (right: number, distance: number): void => {
      if (right < 0 || label[right] < Infinity) return;
      label[right] = distance;
      queue[end++] = right;
    };
    for (let right = 0; right < nodeCount; right++) if (leftOf[right] < 0) reach(right, 0);
    for (let at = 0; at < end; at++)
      for (let k = ofRight.first[queue[at]]; k >= 0; k = ofRight.next[k])
        reach(rightOf[lefts[k]], label[queue[at]] + 1);
  };

  const waiting = [...label.keys()];
  for (let turn = 0; turn < waiting.length; turn++) {
    if (turn > 0 && turn % Math.ceil(nodeCount / 2) === 0) relabelAll();
    const left = waiting[turn];
    let best = -1;
    let lowest = Infinity;
    let secondLowest = Infinity;
    for (let k = ofLeft.first[left]; k >= 0; k = ofLeft.next[k]) {
      secondLowest = Math.min(secondLowest, Math.max(lowest, label[rights[k]]));
      if (label[rights[k]] < lowest) best = rights[k];
      lowest = Math.min(lowest, label[rights[k]]);
    }
    if (best < 0) continue;
    if (leftOf[best] >= 0) {
      rightOf[leftOf[best]] = -1;
      waiting.push(leftOf[best]);
    }
    leftOf[best] = left;
    rightOf[left] = best;
    // To free it again, its new owner would have to move on to another neighbour.
    label[best] = secondLowest + 1;
  }
  return rightOf.filter((right) => right >= 0).length;
}

/** The edges at each node as a linked list: first[node], then next[edge], until -1. */
function edgeLists(nodeCount: number, ends: number[]): Record<"first" | "next", Int32Array> {
  const first = new Int32Array(nodeCount).fill(-1);
  const next = new Int32Array(ends.length);
  ends.forEach((node, edge) => {
    next[edge] = first[node];
    first[node] = edge;
  });
  return { first, next };
}
