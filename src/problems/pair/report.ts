import type { Decimal, Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Report, Rows, positions } from "../../core/report.js";
import { solvePairs } from "./solve.js";
import type { OddSet, PairProblem } from "./types.js";

export type PairReport = Report<
  { pairs: Rows },
  { nodePrices: Decimals; oddSets: OddSet<Rows, Rows>[]; pairPrice?: Decimal; barrier?: Rows }
>;

export function matesOf({ nodeCount }: PairProblem, { solution: { pairs } }: PairReport): Int32Array {
  const mate = new Int32Array(nodeCount).fill(-1);
  for (let k = 0; k < pairs.values.length; k++) mate[pairs.values[k]] = pairs.values[k ^ 1];
  return mate;
}

export function solve(problem: PairProblem, monitor: ProgressMonitor): PairReport {
  const { value, errorBound, mate, nodePrices, oddSets, pairPrice, barrier } = solvePairs(problem, monitor);
  const pairs: number[] = [];
  for (let node = 0; node < mate.length; node++) if (mate[node] > node) pairs.push(node, mate[node]);
  return {
    answer: value,
    errorBound,
    solution: { pairs: new Rows(pairs, 2) },
    certificate: {
      nodePrices,
      oddSets: oddSets.map(({ price, nodes, sets }) => ({ price, nodes: positions(nodes), sets: positions(sets) })),
      pairPrice,
      barrier: barrier && positions(barrier),
    },
    names: problem.names && { nodes: problem.names },
  };
}
