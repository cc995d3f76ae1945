import { type ProgressMonitor, WORK_PER_REPORT } from "../../../core/progress.js";
import { int32s } from "../../../core/slab.js";
import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import type { CostNetwork, PricedFlow } from "../../shared/network.js";
import { NONE, SpanningTree } from "./spanning-tree.js";

/** Nodes are renumbered once the potentials have changed this many times as often as that costs. */
const RENUMBER_AFTER = 5;

/**
 * Primal network simplex with block pivots. The tree stays strongly feasible (every node has room towards the root),
 * so degenerate pivots cannot cycle. An arc outside the tree is stored pointing the way in which it has room: a full
 * arc is turned round, and pricing needs no state.
 */
class Simplex {
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  private readonly cost: Amounts;
  private readonly capacity: Amounts;
  private readonly turned: Uint8Array;
  private readonly potential: Amounts;
  private readonly tree: SpanningTree;
  private readonly blockSize: number;
  /** Arcs are dealt out at this distance, so that a block samples many nodes. */
  private readonly stride: number;
  private cursor = 0;
  private work = 0;
  private pivots = 0;
  /** How many potentials have changed since the nodes were last renumbered, and each node's number in the input. */
  private shifted = 0;
  private readonly origin: Int32Array;

  constructor(
    private readonly network: CostNetwork<Amount>,
    penalty: Amount,
    ample: Amount,
  ) {
    const { nodeCount } = network;
    const arcCount = network.from.length;
    this.tail = int32s(arcCount);
    this.head = int32s(arcCount);
    this.cost = amounts(arcCount);
    this.capacity = amounts(arcCount);
    this.turned = new Uint8Array(arcCount);
    this.potential = amounts(nodeCount + 1);
    this.origin = int32s(nodeCount + 1);
    this.tree = new SpanningTree(nodeCount);
    this.blockSize = Math.max(10, Math.ceil(0.7 * Math.sqrt(arcCount)));
    this.stride =
      arcCount > 100 * nodeCount ? 1 : Math.max(3, Math.min(64, Math.round((arcCount / (nodeCount + 1) / 2) ** 2)));
    this.dealArcs();
    this.start(penalty, ample);
  }

  /** Pivots to the end, and returns true. An `impatient` run gives up if it finds too few arcs worth a pivot. */
  run(impatient: boolean, monitor: ProgressMonitor): boolean {
    for (let total = 0; ; total += this.work) {
      monitor("pivoting");
      if (!this.pivotSome()) return true;
      if (impatient && total > 100 * this.tail.length && this.pivots * 20 < this.network.nodeCount) return false;
    }
  }

  /** Undefined if there is no feasible flow. */
  result(): PricedFlow<Amount> | undefined {
    return this.isFeasible() ? { flows: this.readFlows(), potentials: this.readPotentials() } : undefined;
  }

  private renumber(): void {
    const { tail, head } = this;
    const number = this.tree.renumber(this.potential, this.origin);
    for (let arc = 0; arc < tail.length; arc++) {
      tail[arc] = number[tail[arc]];
      head[arc] = number[head[arc]];
    }
    this.shifted = 0;
  }

  private readPotentials(): Amounts {
    const potentials = amounts(this.network.nodeCount);
    for (let node = 0; node < potentials.length; node++) potentials[this.origin[node]] = this.potential[node];
    return potentials;
  }

  private dealArcs(): void {
    const { from, to, cost, capacity } = this.network;
    for (let arc = 0, at = 0, lap = 0; arc < from.length; arc++) {
      this.tail[at] = from[arc];
      this.head[at] = to[arc];
      this.cost[at] = cost[arc];
      this.capacity[at] = capacity[arc];
      if ((at += this.stride) >= from.length) at = ++lap;
    }
  }

  /** Supplies go to the root for free, and demands are met from it at the penalty. */
  private start(penalty: Amount, ample: Amount): void {
    const { nodeCount, supply } = this.network;
    const { roomUp, roomDown } = this.tree;
    for (let node = 0; node < nodeCount; node++) {
      this.origin[node] = node;
      if (supply[node] < 0) {
        roomUp[node] = -supply[node];
        roomDown[node] = ample + supply[node];
        this.potential[node] = penalty;
      } else {
        roomUp[node] = ample - supply[node];
        roomDown[node] = supply[node];
      }
    }
  }

  private pivotSome(): boolean {
    for (this.work = 0; this.work < WORK_PER_REPORT; this.pivots++) {
      const arc = this.findEntering();
      if (arc === NONE) return false;
      this.pivot(arc);
    }
    if (this.shifted > RENUMBER_AFTER * (this.tail.length + 8 * this.network.nodeCount)) this.renumber();
    return true;
  }

  /** The best arc of the first block that holds one with a negative reduced cost. */
  private findEntering(): number {
    const { tail, head, cost, potential } = this;
    let best = NONE;
    let lowest = ZERO;
    let arc = this.cursor;
    for (let left = tail.length; left > 0 && best === NONE;) {
      const end = Math.min(arc + this.blockSize, tail.length);
      left -= end - arc;
      this.work += end - arc;
      for (; arc < end; arc++) {
        const reduced = cost[arc] + potential[tail[arc]] - potential[head[arc]];
        if (reduced < lowest) {
          lowest = reduced;
          best = arc;
        }
      }
      if (arc === tail.length) arc = 0;
    }
    this.cursor = arc;
    return best;
  }

  private turn(arc: number): void {
    const tail = this.tail[arc];
    this.tail[arc] = this.head[arc];
    this.head[arc] = tail;
    this.cost[arc] = ZERO - this.cost[arc];
    this.turned[arc] ^= 1;
  }

  /** Sends flow round the arc's cycle. Of the arcs that fill up, the last one met from the apex leaves the tree. */
  private pivot(arc: number): void {
    const { parent, parentArc, size, roomUp, roomDown } = this.tree;
    const u = this.tail[arc];
    const v = this.head[arc];
    const capacity = this.capacity[arc];
    let downLimit = capacity;
    let upLimit = capacity;
    let downBlock = NONE;
    let upBlock = NONE;
    let apex = u;
    for (let other = v; apex !== other;) {
      if (size[apex] < size[other]) {
        if (roomDown[apex] < downLimit) downLimit = roomDown[(downBlock = apex)];
        apex = parent[apex];
      } else {
        if (roomUp[other] <= upLimit) upLimit = roomUp[(upBlock = other)];
        other = parent[other];
      }
    }
    const onHeadSide = upBlock !== NONE && upLimit <= downLimit;
    const amount = onHeadSide ? upLimit : downLimit;
    if (amount > 0) {
      for (let node = u; node !== apex; node = parent[node]) {
        roomDown[node] -= amount;
        roomUp[node] += amount;
      }
      for (let node = v; node !== apex; node = parent[node]) {
        roomUp[node] -= amount;
        roomDown[node] += amount;
      }
    }
    const top = onHeadSide ? upBlock : downBlock;
    if (top === NONE) return this.turn(arc);
    const leaving = parentArc[top];
    if (leaving !== NONE && (this.tail[leaving] === top) === onHeadSide) this.turn(leaving);

    const inner = onHeadSide ? v : u;
    const reduced = this.cost[arc] + this.potential[u] - this.potential[v];
    this.tree.rehang(top, inner, onHeadSide ? u : v, apex);
    parentArc[inner] = arc;
    roomUp[inner] = onHeadSide ? amount : capacity - amount;
    roomDown[inner] = capacity - roomUp[inner];
    this.shiftSubtree(inner, onHeadSide ? reduced : -reduced);
  }

  private shiftSubtree(top: number, shift: Amount): void {
    const { potential } = this;
    const { next, size } = this.tree;
    this.work += size[top];
    this.shifted += size[top];
    // A guess that the thread goes straight on spares the wait for each link.
    for (let left = size[top], node = top; left > 0; node = next[node]) {
      potential[node] += shift;
      while (--left > 0 && next[node] === node + 1) potential[++node] += shift;
    }
  }

  private isFeasible(): boolean {
    const { nodeCount, supply } = this.network;
    const { parentArc } = this.tree;
    // An artificial arc from the root always carries flow, since the tree is strongly feasible.
    for (let node = 0; node < nodeCount; node++)
      if (parentArc[node] === NONE && supply[this.origin[node]] < 0) return false;
    return true;
  }

  private readFlows(): Amounts {
    const { parentArc, roomUp, roomDown } = this.tree;
    const { tail, capacity, turned } = this;
    // The costs are done with, so their array takes the flow along each arc as it is stored.
    const along = this.cost.fill(ZERO);
    for (let node = 0; node < this.network.nodeCount; node++) {
      const arc = parentArc[node];
      if (arc !== NONE) along[arc] = tail[arc] === node ? roomDown[node] : roomUp[node];
    }
    const flows = amounts(tail.length);
    for (let arc = 0, at = 0, lap = 0; arc < tail.length; arc++) {
      flows[arc] = turned[at] ? capacity[at] - along[at] : along[at];
      if ((at += this.stride) >= tail.length) at = ++lap;
    }
    return flows;
  }
}

/**
 * A cheapest flow with its potentials, or undefined if there is no feasible one.
 * `penalty` must exceed the cost of any path, and `ample` the total supply. Along a long path the tree grows by one
 * node per pass over the arcs; when that happens, `rescue` is asked for the answer instead.
 */
export function networkSimplex(
  network: CostNetwork<Amount>,
  penalty: Amount,
  ample: Amount,
  monitor: ProgressMonitor,
  rescue?: () => { flow?: PricedFlow<Amount> } | undefined,
): PricedFlow<Amount> | undefined {
  const simplex = new Simplex(network, penalty, ample);
  if (simplex.run(Boolean(rescue), monitor)) return simplex.result();
  const rescued = rescue?.();
  if (rescued) return rescued.flow;
  simplex.run(false, monitor);
  return simplex.result();
}
