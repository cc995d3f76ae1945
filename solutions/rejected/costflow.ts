import { flowUnderCap, read } from "../costflow.js";
import type { Input } from "../shared/input.js";

/** Looks only at whole caps on the arcs, as if flows had to be whole. */
export function wrong(input: Input): number {
  const game = read(input);
  const maximum = flowUnderCap(game, Infinity, 1).flow;
  let low = 0;
  for (let high = maximum; low < high;) {
    const middle = Math.floor((low + high) / 2);
    if (flowUnderCap(game, middle, 1).flow === maximum) high = middle;
    else low = middle + 1;
  }
  return game.weight * low;
}

/** Goes through every cut twice: for the maximum flow, and for the least cap that lets it through. */
export function slow(input: Input): number {
  const { nodeCount, arcs, weight } = read(input);
  const side = new Uint8Array(nodeCount).fill(1, 0, 1);
  const greatest = (valueOf: (cut: number[]) => number, node = 1): number => {
    if (node >= nodeCount - 1)
      return valueOf(arcs.filter(({ from, to }) => side[from] > side[to]).map((arc) => arc.capacity));
    side[node] = 0;
    const without = greatest(valueOf, node + 1);
    side[node] = 1;
    return Math.max(without, greatest(valueOf, node + 1));
  };
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  const flow = -greatest((cut) => -sum(cut));
  const capFor = (cut: number[]): number =>
    Math.max(0, ...cut.sort((a, b) => a - b).map((_, k) => (flow - sum(cut.slice(0, k))) / (cut.length - k)));
  return weight * greatest(capFor);
}
