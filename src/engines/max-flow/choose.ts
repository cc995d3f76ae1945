// Where the max-flow engine picks its method, its width and its back end.
import type { Int } from "../../core/integers.js";
import { type Choice, choice, forced } from "../shared/choice.js";
import type { FlowNetwork } from "../shared/network.js";

/** "grid" and "boykov-kolmogorov" are only tried: where they do not fit or run out of budget, the next in this list takes over. */
export type MaxFlowMethod = "grid" | "boykov-kolmogorov" | "push-relabel";

/** Search trees win where paths are short, because most nodes touch a source or a sink, as in an image. */
export const LEAST_TERMINAL_SHARE = 0.5;
/** An adoption scans a node's arcs, so beyond this mean degree the trees cost more than they save. */
const MOST_DEGREE = 12;
/** Steps per node and arc before search trees hand over. Images take 2 to 10. */
export const SEARCH_TREE_BUDGET = 20;
/** A repair may look at each node and half-arc this many times, and at any rate take this many steps. */
const REPAIR_PASSES = 2;
const LEAST_REPAIR = 10_000;
/** After changes to more than this share of the arcs, a fresh solve is as quick as going on. */
const MOST_CHANGED = 1 / 5000;
const FEW_CHANGES = 10;

export function repairBudget({ nodeCount, from }: FlowNetwork): number {
  return LEAST_REPAIR + REPAIR_PASSES * (nodeCount + 2 * from.length);
}

export function isWorthRepairing(changeCount: number, arcCount: number): boolean {
  return changeCount <= FEW_CHANGES + MOST_CHANGED * arcCount;
}

/** A smaller network is solved before a grid is found in it. */
const LEAST_GRID_ARCS = 10_000;
/** In a grid, this many arcs have no more different offsets than its 13 directions. */
const SAMPLED_ARCS = 97;

function mayBeGrid({ nodeCount, from, to, role }: FlowNetwork): boolean {
  const offsets = new Set<number>();
  for (let k = 0; k < SAMPLED_ARCS; k++) {
    const arc = Math.floor((k * from.length) / SAMPLED_ARCS);
    if (role[from[arc]] === 0 && role[to[arc]] === 0) offsets.add(Math.abs(to[arc] - from[arc]));
  }
  // The grid keeps room for every direction of every node, which must not dwarf the arcs.
  return offsets.size > 1 && offsets.size <= 13 && offsets.size * nodeCount <= 2 * from.length;
}

/** `largest` bounds every capacity and excess. */
export function choose(network: FlowNetwork, largest: Int): Choice<MaxFlowMethod> {
  const size = network.from.length;
  return choice(
    "max-flow",
    size >= LEAST_GRID_ARCS && mayBeGrid(network) ? "grid" : "boykov-kolmogorov",
    largest,
    size,
  );
}

/** Asked once the residual graph is there to be measured. */
export function suitsSearchTrees(terminalShare: number, degreeAlongArcs: () => number): boolean {
  return (
    forced["max-flow"]?.method === "boykov-kolmogorov" ||
    (terminalShare >= LEAST_TERMINAL_SHARE && degreeAlongArcs() <= MOST_DEGREE)
  );
}

export function suitsGridTrees(terminalShare: number): boolean {
  const method = forced["grid-cut"]?.method;
  return method ? method !== "push-relabel" : terminalShare >= LEAST_TERMINAL_SHARE;
}
export function chooseForGrid(largest: number, edgeCount: number): Choice {
  return choice("grid-cut", "grid", largest, edgeCount);
}
