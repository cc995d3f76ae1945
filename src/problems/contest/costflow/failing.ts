// Solutions that a problem package holds, so that a judge's tools can see its tests reject them.
import { noMonitor } from "../../../core/progress.js";
import type { Game } from "./read.js";
import { solve } from "./solve.js";

/** Looks only at whole caps on the arcs, as if flows had to be whole. */
export function wrong(game: Game): { answer: number } {
  return { answer: game.weight * Math.ceil(Number(solve(game, noMonitor).answer) / game.weight) };
}

/** Goes through every cut twice: for the maximum flow, and for the least cap that lets it through. */
export function slow({ nodeCount, from, to, capacity, weight }: Game): { answer: number } {
  const side = new Uint8Array(nodeCount).fill(1, 0, 1);
  const greatest = (valueOf: (cut: number[]) => number, node = 1): number => {
    if (node >= nodeCount - 1) return valueOf(Array.from(capacity).filter((_, arc) => side[from[arc]] > side[to[arc]]));
    const values = [0, 1].map((own) => {
      side[node] = own;
      return greatest(valueOf, node + 1);
    });
    return Math.max(...values);
  };
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  const flow = -greatest((cut) => -sum(cut));
  const capFor = (cut: number[]): number =>
    Math.max(0, ...cut.sort((a, b) => a - b).map((_, k) => (flow - sum(cut.slice(0, k))) / (cut.length - k)));
  return { answer: weight * greatest(capFor) };
}
