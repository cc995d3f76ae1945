// What one solve keeps for the next.
import type { Graph } from "../../core/graph.js";
import type { Int, Ints } from "../../core/integers.js";

/** A forest, with each node after its parent, and the flows that go with it. */
export interface Basis {
  order: Int32Array;
  parentArcs: Int32Array;
  flows: Ints;
  /** Path generation's last penalty. Its basis holds only the core. */
  penalty?: Int;
}

/** The last basis, from which a solve of the same arcs, and perhaps more, can start. */
export interface Memo {
  basis?: Graph & Basis;
}

function startsWith(values: Int32Array, start: Int32Array): boolean {
  return values === start || start.every((value, k) => value === values[k]);
}

export function basisFor({ nodeCount, from, to }: Graph, { basis }: Memo = {}): Basis | undefined {
  return basis && basis.nodeCount <= nodeCount && startsWith(from, basis.from) && startsWith(to, basis.to)
    ? basis
    : undefined;
}
