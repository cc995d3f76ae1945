import { type Groups, groupBy } from "../../core/groups.js";
import { type Int, add, largestFinite, subtract } from "../../core/integers.js";
import type { RankedFlow } from "../../engines/min-cost-flow/ranked-goals.js";
import { stepsOf } from "../flow/goals.js";
import { type PlaceNetwork, buildNetwork } from "../flow/network.js";
import type { Allocation } from "../model/allocation.js";

/** A person gives up one choice, takes one, or both. Choices go by position. */
export interface Move {
  person: number;
  leaves?: number;
  takes?: number;
}

/** `loss` orders changes by the goal: it is negative for a change that helps. */
export interface Change {
  moves: Move[];
  loss: bigint;
  /** Whether it changes the sum of the squares of the places per person. */
  isUneven: boolean;
}

/**
 * Each objective is one digit of a bigint, so that comparing sums compares them lexicographically. A digit has this
 * many bits more than the largest cost, which leaves room for the sum along any path.
 */
const SPARE_BITS = 50;

class MinHeap {
  private readonly items: [bigint, number][] = [];

  push(item: [bigint, number]): void {
    let at = this.items.length;
    for (; at > 0 && this.items[(at - 1) >> 1][0] > item[0]; at = (at - 1) >> 1)
      this.items[at] = this.items[(at - 1) >> 1];
    this.items[at] = item;
  }

  pop(): [bigint, number] | undefined {
    const { items } = this;
    const top = items[0];
    const last = items.pop();
    let at = 0;
    for (let child = 1; last && child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && items[child + 1][0] < items[child][0]) child++;
      if (items[child][0] >= last[0]) break;
      items[at] = items[child];
    }
    if (last && items.length > 0) items[at] = last;
    return top;
  }
}

type Reached = Map<number, { distance: bigint; step: number }>;

/**
 * Dijkstra's algorithm on the residual network, with reduced costs. A step is a residual arc: 2 × arc forwards, 2 × arc
 * + 1 backwards, or the bypass.
 */
export class WhatIf {
  readonly network: PlaceNetwork;
  /** How many steps the searches have looked at. */
  work = 0;
  private readonly steps: Groups;
  private readonly potential: bigint[];
  private readonly costOf: (arc: number, unit: number) => bigint;
  /** The step between the source and the sink, which changes the number placed. */
  private readonly bypass: number;

  constructor(
    private readonly allocation: Allocation,
    private readonly flow: RankedFlow,
  ) {
    this.network = buildNetwork(allocation);
    const { from, to, source, sink, nodeCount, choiceCount } = this.network;
    this.bypass = 2 * from.length;
    this.steps = groupBy(
      new Int32Array(this.bypass + 2).map((_, step) =>
        step >= this.bypass ? [sink, source][step & 1] : (step & 1 ? to : from)[step >> 1],
      ),
      nodeCount,
    );
    const digit = BigInt(
      SPARE_BITS +
        Math.ceil(
          Math.log2(
            2 +
              largestFinite(allocation.choices.cost) +
              (allocation.share ? 2 * largestFinite(this.network.capacity) : 0),
          ),
        ),
    );
    // Evenness only breaks ties, and would make every change look like a loss.
    const goals = stepsOf(allocation).filter(({ name }) => name !== "loads" && name !== "sizes");
    const isOnSinkSide = (node: number): number => 1 - flow.sourceSide[node];
    // Adding a constant to the potentials on the sink's side changes no comparison, and gives the bypass a reduced cost
    // of 0.
    this.potential = Array.from({ length: nodeCount }, (_, node) =>
      flow.potentials
        .slice(0, goals.length)
        .reduce(
          (sum, level) =>
            (sum << digit) + BigInt(add(level[node], isOnSinkSide(node) && subtract(level[source], level[sink]))),
          BigInt(isOnSinkSide(node)),
        ),
    );
    const byRank = new Map<Int, bigint>();
    const weigh = (arc: number, unit: number): bigint =>
      goals.reduce((sum, { cost }) => (sum << digit) + BigInt(cost(arc, unit)), 0n);
    this.costOf = (arc, unit) => {
      if (arc >= choiceCount || allocation.choices.published?.option[arc]) return weigh(arc, unit);
      const own = allocation.choices.cost[arc];
      if (!byRank.has(own)) byRank.set(own, weigh(arc, unit));
      return byRank.get(own) as bigint;
    };
  }

  /** The reduced cost of the arc's next unit, or with `isBack` of its last unit. */
  reducedCost(arc: number, isBack = false): bigint {
    return (
      this.costOf(arc, this.flow.flows[arc] + Number(!isBack)) +
      this.potential[this.network.from[arc]] -
      this.potential[this.network.to[arc]]
    );
  }

  private headOf(step: number): number {
    const { from, to, source, sink } = this.network;
    return step >= this.bypass ? [source, sink][step & 1] : (step & 1 ? from : to)[step >> 1];
  }

  /** Dijkstra's method, until `isDone` says so of the nearest open node. */
  search(
    start: number,
    isDone: (node: number, distance: bigint) => boolean,
    mayUndo: (arc: number) => boolean = () => true,
  ): Reached {
    const { lower, capacity } = this.network;
    const { first, items } = this.steps;
    const reached: Reached = new Map([[start, { distance: 0n, step: -1 }]]);
    const queue = new MinHeap();
    for (let next: [bigint, number] | undefined = [0n, start]; next; next = queue.pop()) {
      const [distance, node] = next;
      if (distance > (reached.get(node)?.distance as bigint)) continue;
      if (isDone(node, distance)) break;
      this.work += first[node + 1] - first[node];
      for (const step of items.subarray(first[node], first[node + 1])) {
        const arc = step >> 1;
        if (
          step < this.bypass &&
          !(step & 1 ? this.flow.flows[arc] > lower[arc] && mayUndo(arc) : this.flow.flows[arc] < capacity[arc])
        )
          continue;
        const head = this.headOf(step);
        let further = distance;
        if (step < this.bypass) further += step & 1 ? -this.reducedCost(arc, true) : this.reducedCost(arc);
        const known = reached.get(head);
        if (known && known.distance <= further) continue;
        reached.set(head, { distance: further, step });
        queue.push([further, head]);
      }
    }
    return reached;
  }

  /** The cheapest way to send one more unit along the arc, given a search from its head. */
  changeVia(arc: number, reached: Reached): Change | undefined {
    const { from, choiceCount } = this.network;
    const end = reached.get(from[arc]);
    if (!end) return undefined;
    const path = [2 * arc];
    for (let step = end.step; step >= 0; step = reached.get(this.headOf(step ^ 1))?.step as number) path.push(step);
    const moves = new Map<number, Move>();
    for (const step of path.reverse().filter((each) => each < 2 * choiceCount)) {
      const person = this.allocation.choices.person[step >> 1];
      moves.set(person, { ...moves.get(person), person, [step & 1 ? "leaves" : "takes"]: step >> 1 });
    }
    const rise = (step: number): number =>
      step & 1 ? 1 - 2 * this.flow.flows[step >> 1] : 2 * this.flow.flows[step >> 1] + 1;
    const isUneven =
      path
        .filter((step) => step < this.bypass && from[step >> 1] === this.network.source)
        .reduce((sum, step) => sum + rise(step), 0) !== 0;
    return { isUneven, moves: [...moves.values()], loss: end.distance + this.reducedCost(arc) };
  }
}
