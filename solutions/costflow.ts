// Costflow Competition: Alice picks a maximum flow, Bob spreads a weight P over the arcs, and Alice pays flow times weight.
//
// Bob puts all of P on the fullest arc. So Alice pays P·λ, where λ is the least cap on every arc that still lets the maximum
// flow F through. The flow under a cap is a concave function of the cap, and Newton's method finds λ exactly: if F does not
// fit, a minimum cut is in the way, and its arcs that are held down by the cap must share what its other arcs cannot carry.
import { Dinic } from "./shared/dinic.js";
import { type Input, run } from "./shared/input.js";

export interface Game {
  nodeCount: number;
  weight: number;
  arcs: { from: number; to: number; capacity: number }[];
}

export function read(input: Input): Game {
  const nodeCount = input.int(1, 1e7);
  const arcCount = input.int(0, 1e7);
  const weight = input.int();
  const node = (): number => input.int(1, nodeCount) - 1;
  const arcs = Array.from({ length: arcCount }, () => ({ from: node(), to: node(), capacity: input.int() }));
  return { nodeCount, weight, arcs };
}

/** The maximum flow and a minimum cut under the cap numerator / denominator. All is scaled by the denominator, to stay whole. */
export function flowUnderCap(
  { nodeCount, arcs }: Game,
  numerator: number,
  denominator: number,
): { flow: number; cut: number[] } {
  const network = new Dinic(nodeCount);
  for (const { from, to, capacity } of arcs) network.addEdge(from, to, Math.min(capacity * denominator, numerator));
  const flow = nodeCount > 1 ? network.maxFlow(0, nodeCount - 1) : 0;
  const level = network.levels(0);
  return { flow, cut: arcs.filter(({ from, to }) => level[from] >= 0 && level[to] < 0).map((arc) => arc.capacity) };
}

function solve(input: Input): string {
  const game = read(input);
  const maximum = flowUnderCap(game, Infinity, 1).flow;
  let numerator = 0;
  let denominator = 1;
  for (;;) {
    input.expect(Number.isSafeInteger(maximum * denominator), "capacities small enough to be exact");
    const { flow, cut } = flowUnderCap(game, numerator, denominator);
    if (flow === maximum * denominator) break;
    const belowCap = cut.filter((capacity) => capacity * denominator <= numerator);
    numerator = belowCap.reduce((rest, capacity) => rest - capacity, maximum);
    denominator = cut.length - belowCap.length;
  }
  // P·λ in billionths, rounded to the nearest.
  const twice = (BigInt(game.weight) * BigInt(numerator) * BigInt(2e9)) / BigInt(denominator);
  const digits = String((twice + BigInt(1)) / BigInt(2)).padStart(10, "0");
  return `${digits.slice(0, -9)}.${digits.slice(-9)}`;
}

run(solve);
