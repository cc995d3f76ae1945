// The K best assignments and sensitivity, in warm calls.
import { Random, times } from "../src/core/random.js";
import { assign, bestAssignments, maxFlow, minCostFlow, sensitivity } from "../src/entries/index.js";
import { table } from "./report.js";
import { SEED } from "./runners.js";

function millisecondsOf(job: () => unknown): number {
  const start = performance.now();
  job();
  return performance.now() - start;
}

function takeHundred(costs: number[][]): void {
  const found = bestAssignments(costs);
  for (let k = 0; k < 100; k++) found.next();
}

export function planning(): void {
  const random = new Random(SEED);
  const row = table("The best 100 assignments of a 100 × 100 matrix (ms)", ["Costs", "One solve", "Best 100", "Ratio"]);
  for (const [name, draw] of Object.entries({
    whole: () => random.below(1e6),
    floating: () => random.fraction() / 3,
  })) {
    const matrices = times(60, () => times(100, () => times(100, draw)));
    const timeOf = (job: (costs: number[][]) => unknown): number =>
      Math.min(...times(3, () => millisecondsOf(() => matrices.forEach(job)) / matrices.length));
    const one = timeOf((costs) => assign(costs));
    const hundred = timeOf(takeHundred);
    row(name, one.toFixed(2), hundred.toFixed(2), hundred / one);
  }
  // A ring of wide arcs keeps the network feasible.
  const nodeCount = 2000;
  const arcCount = 10_000;
  const from = times(arcCount, (k) => (k < nodeCount ? k : random.below(nodeCount)));
  const to = times(arcCount, (k) => (k < nodeCount ? (k + 1) % nodeCount : random.below(nodeCount)));
  const capacity = times(arcCount, () => random.below(50));
  const roads = { nodeCount, from, to, capacity, source: times(500, (k) => k), sink: times(500, (k) => 1000 + k) };
  const plan = {
    nodeCount,
    from,
    to,
    capacity: capacity.map((own, k) => (k < nodeCount ? 1e5 : own)),
    cost: times(arcCount, () => random.below(1000)),
    supplies: times(nodeCount, (k) => (k % 2 ? 20 : -20)),
  };
  table("Solving, and the sensitivity of all 10,000 arcs (ms)", ["maxFlow", "minCostFlow"])(
    millisecondsOf(() => sensitivity(roads, maxFlow(roads))),
    millisecondsOf(() => sensitivity(plan, minCostFlow(plan))),
  );
}
