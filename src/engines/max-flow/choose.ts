// Where the max-flow engine picks its method, its width and its back end.
import type { Int } from "../../core/integers.js";
import { scramble, times } from "../../core/random.js";
import { type Choice, choice, forced } from "../shared/choice.js";
import type { FlowNetwork } from "../shared/network.js";

/** "grid" is only tried: where it does not fit or runs out of budget, push-relabel takes over. */
export type MaxFlowMethod = "grid" | "either-way" | "push-relabel";

/** Paths are short where most nodes touch a source or a sink, as in an image. */
const LEAST_TERMINAL_SHARE = 0.5;
/** Beyond this mean degree the labels are few, and a gap soon finds stranded excess. Turning round then costs more than it saves. */
const MOST_DEGREE = 16;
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
/** Those of a 3-D grid with its diagonals. */
const MOST_GRID_STEPS = 13;
/** Enough to show each step of a grid, and its share of arcs at terminals. */
const SAMPLED_ARCS = 400;

function sampledArcs({ from }: FlowNetwork, count: number): number[] {
  return from.length <= count ? Array.from(from.keys()) : times(count, (k) => scramble(k) % from.length);
}

/** If a sample of the arcs looks like an image's: the differences between their ends, each followed by its negative. */
export function gridOffsets(network: FlowNetwork): Int32Array | undefined {
  const { nodeCount, from, to, role, supply, demand } = network;
  const sample = sampledArcs(network, SAMPLED_ARCS);
  const inner = sample.filter((arc) => role[from[arc]] === 0 && role[to[arc]] === 0);
  const steps = new Set(inner.map((arc) => Math.abs(to[arc] - from[arc])));
  steps.delete(0);
  const terminalArcs = (1 - inner.length / sample.length) * from.length;
  const hasShortPaths = supply ?? demand ?? terminalArcs >= LEAST_TERMINAL_SHARE * nodeCount;
  // The grid keeps room for every direction of every node, which must not dwarf the arcs.
  const isGrid = steps.size > 1 && steps.size <= MOST_GRID_STEPS && steps.size * nodeCount <= 2 * from.length;
  return isGrid && hasShortPaths ? Int32Array.from([...steps].flatMap((step) => [step, -step])) : undefined;
}

/** Opposite arcs that are far apart in the list are worth finding if one in eight of this many has one. */
const SAMPLED_FOR_OPPOSITES = 32;
const LEAST_ARCS_FOR_OPPOSITES = 5000;

export function hasDistantOpposites(network: FlowNetwork): boolean {
  const { nodeCount, from, to, reverse, role } = network;
  if (reverse || from.length < LEAST_ARCS_FOR_OPPOSITES) return false;
  const isOpposite = (arc: number, other: number): boolean => from[arc] === to[other] && to[arc] === from[other];
  const sample = sampledArcs(network, SAMPLED_FOR_OPPOSITES).filter(
    (arc) => role[from[arc]] + role[to[arc]] === 0 && !isOpposite(arc, arc - 1) && !isOpposite(arc, arc + 1),
  );
  let missing = SAMPLED_FOR_OPPOSITES / 8;
  if (sample.length < missing) return false;
  const wantedHead = new Int32Array(nodeCount).fill(-1);
  for (const arc of sample) wantedHead[to[arc]] = from[arc];
  for (let arc = 0; arc < from.length; arc++) if (wantedHead[from[arc]] === to[arc] && --missing === 0) return true;
  return false;
}

/** `largest` bounds every capacity and excess. */
export function choose(network: FlowNetwork, largest: Int): Choice<MaxFlowMethod> {
  const size = network.from.length;
  return choice("max-flow", size >= LEAST_GRID_ARCS ? "grid" : "push-relabel", largest, size);
}

/** Whether push-relabel may move deficits in place of excesses. It is asked once the residual graph is there to be measured. */
export function suitsEitherWay(terminalShare: number, degreeAlongArcs: () => number): boolean {
  const method = forced["max-flow"]?.method;
  return method ? method === "either-way" : terminalShare >= LEAST_TERMINAL_SHARE && degreeAlongArcs() <= MOST_DEGREE;
}

export function suitsGridTrees(terminalShare: number): boolean {
  const method = forced["grid-cut"]?.method;
  return method ? method !== "push-relabel" : terminalShare >= LEAST_TERMINAL_SHARE;
}
export function chooseForGrid(largest: number, edgeCount: number): Choice {
  return choice("grid-cut", "grid", largest, edgeCount);
}
