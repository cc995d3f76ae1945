// The command's solve, which adds the cost curve where that is asked for. The curve keeps every digit of floating input.
import { InputError } from "../../../core/errors.js";
import { positionsWhere } from "../../../core/groups.js";
import { type Int, type Ints, add, multiply, negated, tabulate } from "../../../core/integers.js";
import type { Decimals } from "../../../core/numbers.js";
import type { ProgressMonitor } from "../../../core/progress.js";
import { positions } from "../../../core/report.js";
import { statusOf } from "../../../core/shape.js";
import { boundedMaxFlow } from "../../../engines/min-cost-flow/cheapest-max-flow.js";
import { stretchesUpTo } from "../../../engines/min-cost-flow/curve.js";
import { integerMinCostFlow } from "../../../engines/min-cost-flow/min-cost-flow.js";
import { columnToUnits, placesOfAll, plainText, toDecimal, toDecimals } from "../../../input/decimals.js";
import { inUnits } from "../amounts.js";
import { Expansion } from "../expand.js";
import type { CurveStep, MinCostProblem, MinCostReport } from "../shape.js";
import { potentialsOf, solve as solveOnce, totalCost } from "../solve.js";

function curveOf(
  problem: MinCostProblem,
  monitor: ProgressMonitor,
): { amounts: Decimals; costs: Decimals; steps?: CurveStep[] } {
  const needsProof = Boolean(problem.curve?.needsProof);
  const costPlaces = placesOfAll([problem.cost]);
  const { amount, places, ...instance } = inUnits(problem);
  const expansion = new Expansion({ ...instance, cost: columnToUnits(problem.cost, costPlaces) });
  const { network, source, sink } = expansion;
  const idle = integerMinCostFlow(network, monitor);
  if (idle.status !== "optimal" || (amount ?? 0) < 0)
    throw new InputError("a cost curve rises from an amount of 0, which the lower bounds or the amount rule out here");
  const leaving = (arc: number): number => Number(network.from[arc] === source) - Number(network.to[arc] === source);
  const mostAmount = (): Int => {
    const most = boundedMaxFlow(network, source, sink, monitor) as { flows: Ints };
    return "path" in most ? Infinity : totalCost(tabulate(most.flows.length, leaving), most.flows);
  };
  // A floating amount may lie a rounding above the most that can flow.
  const most = amount === undefined || instance.isFloating ? mostAmount() : amount;
  const end = amount !== undefined && amount < most ? amount : most;

  const all = Array.from(idle.flows);
  let before: Ints = [];
  /** A step holds the flows that have changed since the one before. */
  const stepTo = (potentials: Ints): CurveStep => {
    const { flows = [], through } = expansion.contractFlows(all.slice());
    const arcs = positionsWhere(flows.length, (arc) => flows[arc] !== (before[arc] ?? 0));
    before = flows;
    return {
      arcs: positions(arcs),
      flows: tabulate(arcs.length, (k) => toDecimal(flows[arcs[k]], places)),
      through: through && toDecimals(through, places),
      ...potentialsOf(expansion.contractPotentials(potentials), costPlaces),
    };
  };
  const steps = needsProof ? [stepTo(idle.potentials)] : undefined;
  const amounts: Int[] = [0];
  const costs = [totalCost(network.cost, all)];
  const stretches = stretchesUpTo(network, idle, [source, sink], end, needsProof, monitor);
  for (const { length, slope, changes, potentials } of stretches) {
    monitor("drawing the curve");
    costs.push(add(costs[costs.length - 1], multiply(length, slope)));
    amounts.push(add(amounts[amounts.length - 1], length));
    changes?.forEach((change, arc) => (all[arc] = add(all[arc], change)));
    if (potentials) steps?.push(stepTo(potentials));
  }
  const totals = problem.maximize ? costs.map(negated) : costs;
  return { amounts: toDecimals(amounts, places), costs: toDecimals(totals, costPlaces + places), steps };
}

export function withCurve(problem: MinCostProblem, report: MinCostReport, monitor: ProgressMonitor): MinCostReport {
  if (!problem.curve || statusOf(report) !== "optimal") return report;
  const { steps, ...corners } = curveOf(problem, monitor);
  return { ...report, solution: { ...report.solution, ...corners }, certificate: { ...report.certificate, steps } };
}

export function solve(problem: MinCostProblem, monitor: ProgressMonitor): MinCostReport {
  return withCurve(problem, solveOnce(problem, monitor), monitor);
}

export function answerLine({ solution: { amounts, costs = [] } }: MinCostReport): string | undefined {
  return amounts && Array.from(amounts, (amount, k) => `${plainText(amount)}:${plainText(costs[k])}`).join(" ");
}
