import { WORK_PER_REPORT } from "../../../core/progress.js";
import { type Amount, type Amounts, ZERO, amounts, copyAmounts } from "../../shared/float64.js";
import { bytes, type f64, floor, greatest, type i32, int32s, least, reportProgress } from "../../shared/kernel.js";
import { NONE, SpanningTree } from "./spanning-tree.js";

/** Nodes are renumbered once the potentials have changed this many times as often as that costs. */
const RENUMBER_AFTER: f64 = 5;
/** Renumbering a node costs about as much as renumbering this many arcs. */
const ARCS_PER_NODE: f64 = 8;
/** A block has this many times the root of the number of arcs (Grigoriadis 1986), and at least LEAST_BLOCK. */
const BLOCK_FACTOR = 0.7;
const LEAST_BLOCK = 10;
/**
 * Where nodes have fewer arcs than SPARSE, and the mean pivot touches fewer nodes than LOCAL_PIVOT, as round a hub, a poor
 * pivot costs next to nothing and pricing is all the work. A block is then only this share of its usual size.
 */
const SMALL_BLOCK_SHARE = 0.1;
const SPARSE: f64 = 3;
const LOCAL_PIVOT: f64 = 6;
/** Beyond this many arcs a node, a block samples enough nodes as the arcs lie. */
const DENSE = 100;
const LEAST_STRIDE: f64 = 3;
const MOST_STRIDE: f64 = 64;

/**
 * Primal network simplex with block pivots. The tree stays strongly feasible (every node has room towards the root),
 * so degenerate pivots cannot cycle. An arc outside the tree is stored pointing the way in which it has room: a full
 * arc is turned round, and pricing needs no state.
 */
export class Pivoter {
  protected tail: Int32Array;
  protected head: Int32Array;
  protected cost: Amounts;
  protected capacity: Amounts;
  protected turned: Uint8Array;
  /** The arrays may have room for more. */
  protected arcCount: i32;
  protected readonly potential: Amounts;
  protected readonly tree: SpanningTree;
  /** Arcs are dealt out at this distance, so that a block samples many nodes. */
  protected stride: i32;
  protected readonly nodeCount: i32;
  protected cursor: i32 = 0;
  protected work: i32 = 0;
  /** Totals so far: the arcs and nodes looked at, the pivots, and the nodes on their cycles and in their subtrees. */
  steps: f64 = 0;
  pivots: f64 = 0;
  cycleNodes: f64 = 0;
  subtreeNodes: f64 = 0;
  /** How many potentials have changed since the nodes were last renumbered, and each node's number in the input. */
  private shifted: f64 = 0;
  protected readonly origin: Int32Array;
  /** By the input's numbers: each node's supply, with that of the nodes that start below it. */
  protected readonly supply: Amounts;

  constructor(
    arcCount: i32,
    supply: Amounts,
    private readonly penalty: Amount,
  ) {
    const nodeCount = supply.length;
    const balance = amounts(nodeCount);
    copyAmounts(supply, balance);
    this.supply = balance;
    const halfDegree = (0.5 * arcCount) / (nodeCount + 1);
    this.nodeCount = nodeCount;
    this.tail = int32s(arcCount);
    this.head = int32s(arcCount);
    this.cost = amounts(arcCount);
    this.capacity = amounts(arcCount);
    this.turned = bytes(arcCount);
    this.potential = amounts(nodeCount + 1);
    this.origin = int32s(nodeCount + 1);
    this.tree = new SpanningTree(nodeCount);
    this.arcCount = arcCount;
    this.stride =
      2 * halfDegree > DENSE ? 1 : floor(greatest(LEAST_STRIDE, least(MOST_STRIDE, halfDegree * halfDegree + 0.5)));
  }

  private renumber(): void {
    const { tail, head, tree } = this;
    const { newNumber } = tree;
    tree.renumber();
    tree.move(this.origin);
    tree.moveAmounts(this.potential);
    for (let arc = 0, count = this.arcCount; arc < count; arc++) {
      tail[arc] = newNumber[tail[arc]];
      head[arc] = newNumber[head[arc]];
    }
    this.shifted = 0;
  }

  readPotentials(potentials: Amounts): void {
    const { nodeCount, origin, potential } = this;
    for (let node = 0; node < nodeCount; node++) potentials[origin[node]] = potential[node] - potential[nodeCount];
  }

  /**
   * What is left of the supplies goes to the root for free, and demands are met from it at the penalty. `rootCapacity`
   * must exceed what any node has to send or to take.
   */
  start(rootCapacity: Amount): void {
    const { nodeCount, supply, potential } = this;
    const { roomUp, roomDown, next, parent, parentArc } = this.tree;
    for (let node = next[nodeCount]; node !== nodeCount; node = next[node]) {
      this.origin[node] = node;
      if (parentArc[node] !== NONE) {
        const cost = this.cost[parentArc[node]];
        potential[node] = potential[parent[node]] + (this.tail[parentArc[node]] === node ? ZERO - cost : cost);
        continue;
      }
      roomUp[node] = supply[node] < 0 ? ZERO - supply[node] : rootCapacity - supply[node];
      roomDown[node] = rootCapacity - roomUp[node];
      if (supply[node] < 0) potential[node] = this.penalty;
    }
  }

  protected pivotSome(): boolean {
    const usual = BLOCK_FACTOR * Math.sqrt(this.arcCount);
    const usualBlock = greatest(LEAST_BLOCK, floor(usual));
    const isSparse = this.arcCount < SPARSE * this.nodeCount;
    const smallBlock = isSparse ? greatest(LEAST_BLOCK, floor(SMALL_BLOCK_SHARE * usual)) : usualBlock;
    for (this.work = 0; this.work < WORK_PER_REPORT;) {
      const areLocal = this.pivots > usual && this.cycleNodes + this.subtreeNodes < LOCAL_PIVOT * this.pivots;
      const arc = this.findEntering(areLocal ? smallBlock : usualBlock);
      if (arc === NONE) return false;
      this.pivot(arc);
    }
    if (this.shifted > RENUMBER_AFTER * (ARCS_PER_NODE * this.nodeCount + this.arcCount)) this.renumber();
    return true;
  }

  /** The best arc of the first block that holds one with a negative reduced cost. */
  private findEntering(blockSize: i32): i32 {
    const { tail, head, cost, potential, arcCount } = this;
    let best = NONE;
    let lowest = ZERO;
    let arc = this.cursor;
    for (let left = arcCount; left > 0 && best === NONE;) {
      const end = least(arc + blockSize, arcCount);
      left -= end - arc;
      this.work += end - arc;
      for (; arc < end; arc++) {
        const reduced = cost[arc] + potential[tail[arc]] - potential[head[arc]];
        if (reduced < lowest) {
          lowest = reduced;
          best = arc;
        }
      }
      if (arc === arcCount) arc = 0;
    }
    this.cursor = arc;
    return best;
  }

  protected turn(arc: i32): void {
    const tail = this.tail[arc];
    this.tail[arc] = this.head[arc];
    this.head[arc] = tail;
    this.cost[arc] = ZERO - this.cost[arc];
    this.turned[arc] ^= 1;
  }

  /** Sends flow round the arc's cycle. Of the arcs that fill up, the last one met from the apex leaves the tree. */
  private pivot(arc: i32): void {
    const { parent, parentArc, size, roomUp, roomDown } = this.tree;
    const u = this.tail[arc];
    const v = this.head[arc];
    const capacity = this.capacity[arc];
    let downLimit = capacity;
    let upLimit = capacity;
    let downBlock = NONE;
    let upBlock = NONE;
    let apex = u;
    let steps = 0;
    for (let other = v; apex !== other; steps++) {
      if (size[apex] < size[other]) {
        if (roomDown[apex] < downLimit) {
          downLimit = roomDown[apex];
          downBlock = apex;
        }
        apex = parent[apex];
      } else {
        if (roomUp[other] <= upLimit) {
          upLimit = roomUp[other];
          upBlock = other;
        }
        other = parent[other];
      }
    }
    this.work += steps;
    this.cycleNodes += steps;
    this.pivots += 1;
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
    if (top === NONE) {
      this.turn(arc);
      return;
    }
    const leaving = parentArc[top];
    if (leaving !== NONE && (this.tail[leaving] === top) === onHeadSide) this.turn(leaving);

    const inner = onHeadSide ? v : u;
    const reduced = this.cost[arc] + this.potential[u] - this.potential[v];
    this.tree.rehang(top, inner, onHeadSide ? u : v, apex);
    parentArc[inner] = arc;
    roomUp[inner] = onHeadSide ? amount : capacity - amount;
    roomDown[inner] = capacity - roomUp[inner];
    this.shiftSubtree(inner, onHeadSide ? reduced : ZERO - reduced);
  }

  /** Only differences of potentials count, so the smaller side moves, as long as the root stays within the penalty of zero. */
  private shiftSubtree(top: i32, shift: Amount): void {
    const { nodeCount, penalty } = this;
    const { size, next, last } = this.tree;
    const root = this.potential[nodeCount] - shift;
    if (2 * size[top] > nodeCount && root <= penalty && root >= ZERO - penalty)
      this.shiftRun(next[last[top]], nodeCount + 1 - size[top], ZERO - shift);
    else this.shiftRun(top, size[top], shift);
  }

  private shiftRun(first: i32, count: i32, shift: Amount): void {
    const { potential } = this;
    const { next } = this.tree;
    this.work += count;
    this.shifted += count;
    this.subtreeNodes += count;
    // A guess that the thread goes straight on spares the wait for each link.
    for (let left = count, node = first; left > 0; node = next[node]) {
      potential[node] += shift;
      while (--left > 0 && next[node] === node + 1) {
        node++;
        potential[node] += shift;
      }
    }
  }

  /** What the artificial arcs from the root carry. None of those is empty, since the tree is strongly feasible. */
  unmetDemand(): Amount {
    const { nodeCount, supply } = this;
    const { parentArc, roomUp } = this.tree;
    let unmet = ZERO;
    for (let node = 0; node < nodeCount; node++)
      if (parentArc[node] === NONE && supply[this.origin[node]] < 0) unmet += roomUp[node];
    return unmet;
  }

  readFlows(flows: Amounts): void {
    const { parentArc, roomUp, roomDown } = this.tree;
    const { tail, capacity, turned, stride } = this;
    // The costs are done with, so their array takes the flow along each arc as it is stored.
    const along = this.cost.fill(ZERO);
    for (let node = 0; node < this.nodeCount; node++) {
      const arc = parentArc[node];
      if (arc !== NONE) along[arc] = tail[arc] === node ? roomDown[node] : roomUp[node];
    }
    for (let arc = 0, at = 0, lap = 0, count = this.arcCount; arc < count; arc++) {
      flows[arc] = turned[at] !== 0 ? capacity[at] - along[at] : along[at];
      at = at + stride < count ? at + stride : ++lap;
    }
  }
}

/** The simplex on a fixed list of arcs. It can start from an earlier basis, and stop when its budget is spent. */
export class Simplex extends Pivoter {
  /** Pivots until no arc is worth it, and returns true; or until it has looked at `budget` arcs and nodes. */
  run(budget: f64): boolean {
    for (let spent: f64 = 0; spent < budget; spent += this.work) {
      reportProgress();
      const isOptimal = !this.pivotSome();
      this.steps += this.work;
      if (isOptimal) return true;
    }
    return false;
  }

  dealArcs(from: Int32Array, to: Int32Array, capacity: Amounts, cost: Amounts): void {
    const { tail, head, stride } = this;
    for (let arc = 0, at = 0, lap = 0, count = from.length; arc < count; arc++) {
      tail[at] = from[arc];
      head[at] = to[arc];
      this.cost[at] = cost[arc];
      this.capacity[at] = capacity[arc];
      at = at + stride < count ? at + stride : ++lap;
    }
  }

  /** Where each arc of the input lies. */
  private places(): Int32Array {
    const { stride, arcCount } = this;
    const place = int32s(arcCount);
    for (let arc = 0, at = 0, lap = 0; arc < arcCount; arc++) {
      place[arc] = at;
      at = at + stride < arcCount ? at + stride : ++lap;
    }
    return place;
  }

  private fill(arc: i32): void {
    this.supply[this.tail[arc]] -= this.capacity[arc];
    this.supply[this.head[arc]] += this.capacity[arc];
    this.turn(arc);
  }

  /**
   * Starts from any forest, and from flows on the first arcs, such as those of a problem with other numbers. `order` has
   * each node after its parent. A node whose arc cannot take what it must now carry is left hanging from the root.
   */
  plantBasis(order: Int32Array, parentArcs: Int32Array, flows: Amounts): void {
    const { tail, head, capacity, supply, tree } = this;
    const place = this.places();
    const isInTree = bytes(this.arcCount);
    for (let k = 0; k < order.length; k++) if (parentArcs[k] !== NONE) isInTree[parentArcs[k]] = 1;
    for (let arc = 0; arc < flows.length; arc++)
      if (flows[arc] > 0 && isInTree[arc] === 0 && capacity[place[arc]] - flows[arc] <= flows[arc])
        this.fill(place[arc]);
    for (let k = order.length - 1; k >= 0; k--) {
      if (parentArcs[k] === NONE) continue;
      const node = order[k];
      const arc = place[parentArcs[k]];
      const isUp = tail[arc] === node;
      const flow = isUp ? supply[node] : ZERO - supply[node];
      const roomUp = isUp ? capacity[arc] - flow : flow;
      if (roomUp <= 0 || roomUp > capacity[arc]) {
        if (flow >= capacity[arc] && parentArcs[k] < flows.length) this.fill(arc);
        continue;
      }
      const parent = isUp ? head[arc] : tail[arc];
      tree.graft(node, parent);
      tree.parentArc[node] = arc;
      tree.roomUp[node] = roomUp;
      tree.roomDown[node] = capacity[arc] - roomUp;
      supply[parent] += supply[node];
    }
  }

  readBasis(order: Int32Array, parentArcs: Int32Array): void {
    const { next, parentArc } = this.tree;
    const place = this.places();
    const arcAt = int32s(place.length);
    for (let arc = 0; arc < place.length; arc++) arcAt[place[arc]] = arc;
    for (let k = 0, node = next[this.nodeCount]; k < order.length; k++, node = next[node]) {
      order[k] = this.origin[node];
      parentArcs[k] = parentArc[node] === NONE ? NONE : arcAt[parentArc[node]];
    }
  }
}
