// Column generation for min-cost flow with costs of 0 or more. Where the terminals are few, most nodes never carry flow,
// and the simplex would spend nearly all its pivots on their potentials. So it runs on a core of the nodes, and one
// search of the whole network per round either proves its flow cheapest or finds the paths that the core lacks.
import { type Amount, type Amounts, ZERO, amounts } from "../../shared/float64.js";
import { type f64, floor, greatest, type i32, int32s, least } from "../../shared/kernel.js";
import type { ShortestPaths } from "./shortest-paths.js";
import { Simplex } from "./simplex.js";
import { NONE } from "./spanning-tree.js";

/** A node without flow stays in the core for this many rounds after it was last of use. */
const IDLE_ROUNDS = 1;
/** A round adds at most this many paths, and this many more per node of the core. A far-off potential can make nearly every path look good. */
const MOST_PATHS: f64 = 1000;
const PATHS_PER_NODE = 0.3;

/**
 * The core is a set of nodes with all the arcs between them, and a basis. Its busy nodes, which have a supply, a demand
 * or any flow, are the search's sources, and their potentials are its labels.
 */
export class PathGeneration {
  /** The core's nodes, each after its parent in the basis. */
  private readonly order: Int32Array;
  size: i32 = 0;
  /** By node: its place in `order` or NONE, the arc to its parent, and the last round in which it was of use. */
  private readonly place: Int32Array;
  private readonly parentArc: Int32Array;
  private readonly lastUsed: Int32Array;
  private round: i32 = 0;
  /** The number of busy nodes that are not terminals. */
  transitCount: i32 = 0;
  unmetDemand: Amount = ZERO;
  /** How many arcs and nodes the simplex has looked at, in all rounds. */
  steps: f64 = 0;

  constructor(
    readonly paths: ShortestPaths,
    private readonly from: Int32Array,
    private readonly to: Int32Array,
    private readonly capacity: Amounts,
    private readonly supply: Amounts,
    private readonly flows: Amounts,
  ) {
    this.order = int32s(supply.length);
    this.place = int32s(supply.length).fill(NONE);
    this.parentArc = int32s(supply.length);
    this.lastUsed = int32s(supply.length);
  }

  /** The first core holds the terminals, and the nodes of an earlier basis, whose flows must be in place. */
  start(order: Int32Array, parentArcs: Int32Array): void {
    const { capacity, flows, supply, place } = this;
    for (let k = 0; k < order.length; k++) this.admit(order[k], parentArcs[k]);
    for (let node = 0; node < supply.length; node++)
      if (supply[node] !== ZERO && place[node] === NONE) this.admit(node, NONE);
    if (order.length > 0) for (let arc = 0; arc < flows.length; arc++) if (capacity[arc] <= 0) flows[arc] = ZERO;
  }

  private admit(node: i32, parentArc: i32): void {
    this.place[node] = this.size;
    this.order[this.size++] = node;
    this.parentArc[node] = parentArc;
  }

  private countCoreArcs(): i32 {
    const { order, place } = this;
    const { firstArc, head } = this.paths;
    let count = 0;
    for (let k = 0; k < this.size; k++)
      for (let at = firstArc[order[k]], end = firstArc[order[k] + 1]; at < end; at++)
        count += place[head[at]] === NONE ? 0 : 1;
    return count;
  }

  /** Runs the simplex on a compact copy of the core, from the last basis. Returns false once `steps` passes the budget. */
  solveCore(penalty: Amount, rootCapacity: Amount, budget: f64): boolean {
    const { order, place, parentArc, size } = this;
    const { firstArc, head, length, arcAt } = this.paths;
    const count = this.countCoreArcs();
    const arcs = int32s(count);
    const tails = int32s(count);
    const heads = int32s(count);
    const capacity = amounts(count);
    const cost = amounts(count);
    const flows = amounts(count);
    const supply = amounts(size);
    const treeOrder = int32s(size);
    const treeArcs = int32s(size).fill(NONE);
    for (let k = 0, copy = 0; k < size; k++) {
      const node = order[k];
      treeOrder[k] = k;
      supply[k] = this.supply[node];
      for (let at = firstArc[node], end = firstArc[node + 1]; at < end; at++) {
        const other = place[head[at]];
        if (other === NONE) continue;
        const arc = arcAt[at];
        if (parentArc[node] === arc) treeArcs[k] = copy;
        else if (parentArc[head[at]] === arc) treeArcs[other] = copy;
        arcs[copy] = arc;
        tails[copy] = k;
        heads[copy] = other;
        capacity[copy] = this.capacity[arc];
        cost[copy] = length[at];
        flows[copy++] = this.flows[arc];
      }
    }
    const simplex = new Simplex(count, supply, penalty);
    simplex.dealArcs(tails, heads, capacity, cost);
    simplex.plantBasis(treeOrder, treeArcs, flows);
    simplex.start(rootCapacity);
    const isSolved = simplex.run(budget - this.steps);
    this.steps += simplex.steps;
    this.unmetDemand = simplex.unmetDemand();
    this.takeSolution(simplex, arcs);
    return isSolved;
  }

  /** Keeps the flows, the potentials and the basis of the copy, whose arcs are `arcs`, and marks the busy nodes. */
  private takeSolution(simplex: Simplex, arcs: Int32Array): void {
    const { from, to, order, size } = this;
    const { label, isSource } = this.paths;
    const flows = amounts(arcs.length);
    const potentials = amounts(size);
    const nodes = int32s(size);
    const treeOrder = int32s(size);
    const treeArcs = int32s(size);
    simplex.readFlows(flows);
    simplex.readPotentials(potentials);
    simplex.readBasis(treeOrder, treeArcs);
    for (let k = 0; k < size; k++) {
      nodes[k] = order[k];
      label[order[k]] = potentials[k];
      isSource[order[k]] = this.supply[order[k]] === ZERO ? 0 : 1;
    }
    for (let k = 0; k < arcs.length; k++) {
      this.flows[arcs[k]] = flows[k];
      if (flows[k] === ZERO) continue;
      isSource[from[arcs[k]]] = 1;
      isSource[to[arcs[k]]] = 1;
    }
    this.size = 0;
    this.transitCount = 0;
    for (let k = 0; k < size; k++) {
      this.admit(nodes[treeOrder[k]], treeArcs[k] === NONE ? NONE : arcs[treeArcs[k]]);
      if (this.supply[order[k]] === ZERO) this.transitCount += isSource[order[k]];
    }
  }

  /**
   * Adds to the core the paths of negative reduced cost that the search finds between two busy nodes. Returns false if
   * there is none: the labels are then potentials that prove the flow cheapest, at the present penalty.
   */
  addPaths(): boolean {
    const { from, order, place, lastUsed, paths } = this;
    const { label, isSource, via, arcAt, shortcuts } = paths;
    const round = ++this.round;
    let highest = ZERO;
    for (let k = 0; k < this.size; k++) {
      if (isSource[order[k]] === 0) continue;
      highest = greatest(highest, label[order[k]]);
      lastUsed[order[k]] = round;
    }
    paths.search(highest);
    const count = least(paths.shortcutCount, floor(MOST_PATHS + PATHS_PER_NODE * this.size));
    // A new node hangs from its successor, so the basis stays strongly feasible and only the path's first arc can enter.
    for (let k = 0; k < count; k++) {
      for (let arc = arcAt[shortcuts[k]]; lastUsed[from[arc]] !== round; arc = arcAt[via[from[arc]]]) {
        lastUsed[from[arc]] = round;
        if (place[from[arc]] === NONE) this.admit(from[arc], arc);
      }
    }
    this.dropIdleNodes();
    return paths.shortcutCount > 0;
  }

  private dropIdleNodes(): void {
    const { from, to, order, parentArc, lastUsed, size } = this;
    for (let k = size - 1; k >= 0; k--) {
      const arc = parentArc[order[k]];
      if (arc === NONE) continue;
      const parent = from[arc] === order[k] ? to[arc] : from[arc];
      lastUsed[parent] = greatest(lastUsed[parent], lastUsed[order[k]]);
    }
    this.size = 0;
    for (let k = 0; k < size; k++) {
      const node = order[k];
      if (lastUsed[node] >= this.round - IDLE_ROUNDS) this.admit(node, parentArc[node]);
      else this.place[node] = NONE;
    }
  }

  readBasis(order: Int32Array, parentArcs: Int32Array): void {
    for (let k = 0; k < this.size; k++) {
      order[k] = this.order[k];
      parentArcs[k] = this.parentArc[order[k]];
    }
  }
}
