import { type i32, int32s, reportProgress } from "../../shared/kernel.js";
import { Edges, NONE } from "./edges.js";
import { EVEN, Forest, ODD } from "./forest.js";

/** A repair looks at this many nodes. Repairs end once this many more have failed than succeeded. */
const REPAIR_SIZE = 200;
const SPARE_FAILURES = 100;

/**
 * Karp and Sipser's start: a node with one free neighbour takes it. Failing that, the next node takes the one with the fewest.
 * A node that is left with none is repaired at once, while free nodes are still near it.
 */
class GreedyStart {
  /** How many free neighbours each free node has. */
  private readonly degree: Int32Array;
  private readonly forced: Int32Array;
  private waiting: i32 = 0;

  constructor(private readonly edges: Edges) {
    const { nodeCount, first } = edges;
    const degree = int32s(nodeCount);
    this.degree = degree;
    this.forced = int32s(nodeCount + 1);
    for (let node = 0; node < nodeCount; node++) {
      degree[node] = first[node + 1] - first[node];
      if (degree[node] === 1) this.forced[this.waiting++] = node;
    }
  }

  private remove(node: i32): void {
    const { first, head } = this.edges;
    const { degree, forced } = this;
    let { waiting } = this;
    degree[node] = 0;
    for (let i = first[node], end = first[node + 1]; i < end; i++) {
      degree[head[i]] -= 1;
      forced[waiting] = head[i];
      waiting += degree[head[i]] === 1 ? 1 : 0;
    }
    this.waiting = waiting;
  }

  private loneliestNeighbour(node: i32): i32 {
    const { first, head } = this.edges;
    const { degree } = this;
    let partner = NONE;
    for (let i = first[node], end = first[node + 1], fewest = 0x7fffffff; i < end; i++) {
      if (degree[head[i]] <= 0 || degree[head[i]] >= fewest) continue;
      partner = head[i];
      fewest = degree[partner];
    }
    return partner;
  }

  run(mate: Int32Array, forest: Forest): void {
    const { degree, forced } = this;
    for (let next = 0, credit = SPARE_FAILURES; next < mate.length;) {
      const isForced = this.waiting > 0;
      const node = isForced ? forced[--this.waiting] : next++;
      if (degree[node] > 0) {
        const partner = this.loneliestNeighbour(node);
        mate[node] = partner;
        mate[partner] = node;
        this.remove(node);
        this.remove(partner);
      } else if (isForced && credit > 0 && mate[node] === NONE) {
        const partner = forest.augmentNear(node, REPAIR_SIZE);
        credit += partner === NONE ? -1 : 1;
        if (partner !== NONE) this.remove(partner);
      }
    }
  }
}

/**
 * A largest matching, in O(nm α) time. `part` gets -1 for a node of the barrier, -2 for one in an even part, and else
 * one node of its odd part.
 */
export function matchMost(from: Int32Array, to: Int32Array, mate: Int32Array, part: Int32Array): void {
  const edges = new Edges(mate.length, from, to, false);
  const forest = new Forest(edges, mate.fill(NONE));
  new GreedyStart(edges).run(mate, forest);
  do reportProgress();
  while (forest.runPhase());
  for (let node = 0; node < part.length; node++) {
    if (forest.label[node] === EVEN) part[node] = forest.baseOf(node);
    else part[node] = forest.label[node] === ODD ? -1 : -2;
  }
}
