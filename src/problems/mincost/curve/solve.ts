// The command's solve, which adds the cost curve where that is asked for. The curve keeps every digit of floating input.
import { type Int, type Ints, add, multiply, tabulate } from "../../../core/integers.js";
import { solve as solveOnce, withEndsMerged } from "../solve.js";
import { inUnits, totalCost } from "../units.js";
import { positions } from "../../../core/report.js";
import { InputError } from "../../../core/errors.js";
import { positionsWhere } from "../../../core/groups.js";
import type { Decimals } from "../../../core/numbers.js";
import type { ProgressMonitor } from "../../../core/progress.js";
import { statusOf } from "../../../core/shape.js";
import { boundedMaxFlow } from "../../../engines/min-cost-flow/cheapest-max-flow.js";
import { stretchesUpTo } from "../../../engines/min-cost-flow/curve.js";
import { integerMinCostFlow } from "../../../engines/min-cost-flow/min-cost-flow.js";
import { toDecimals, toDecimal, placesOfAll, toUnits, plainText } from "../../../input/decimals.js";
import { Expansion } from "../expand.js";
import type { CurveStep, MinCostProblem, MinCostReport } from "../shape.js";

type Stepper = (flows: Ints, potentials: Ints) => CurveStep;

/** Makes each step from the expanded network's flows and potentials, as changes from the step before. */
function stepper(
  expansion: Expansion,
  leader: (node: number) => number,
  costPlaces: number,
  amountPlaces: number,
): Stepper {
  let before: Decimals = [];
  return (units, prices) => {
    const {
      flows = [],
      through,
      potentials = [],
      exitPotentials,
    } = expansion.contract({
      status: "optimal",
      flows: toDecimals(
        tabulate(units.length, (arc) => units[arc]),
        amountPlaces,
      ),
      potentials: tabulate(prices.length, (node) => toDecimal(prices[leader(node)], costPlaces)),
    });
    const arcs = positionsWhere(flows.length, (arc) => flows[arc] !== (before[arc] ?? 0));
    before = flows;
    return {
      arcs: positions(arcs),
      flows: tabulate(arcs.length, (k) => flows[arcs[k]]),
      through,
      potentials,
      exitPotentials,
    };
  };
}

function curveOf(
  problem: MinCostProblem,
  monitor: ProgressMonitor,
): { amounts: Decimals; costs: Decimals; steps?: CurveStep[] } {
  const needsProof = Boolean(problem.curve?.needsProof);
  const expansion = new Expansion(problem);
  const {
    merged,
    source,
    sink,
    leader = Number,
  } = withEndsMerged(expansion.network, expansion.network.role as Uint8Array);
  const costPlaces = placesOfAll([merged.cost]);
  const amountPlaces = placesOfAll([merged.capacity, merged.lower, [problem.amount ?? 0]]);
  const network = inUnits(merged, costPlaces, amountPlaces);
  const idle = integerMinCostFlow(network, monitor);
  if (idle.status !== "optimal" || (problem.amount ?? 0) < 0)
    throw new InputError("a cost curve rises from an amount of 0, which the lower bounds or the amount rule out here");
  const most = boundedMaxFlow(network, source, sink, monitor) as { flows: Ints };
  const leaving = (arc: number): number => Number(network.from[arc] === source) - Number(network.to[arc] === source);
  const end =
    problem.amount === undefined
      ? totalCost(tabulate(most.flows.length, leaving), most.flows)
      : toUnits(problem.amount, amountPlaces);

  const stepTo = stepper(expansion, leader, costPlaces, amountPlaces);
  const flows = Array.from(idle.flows);
  const steps = needsProof ? [stepTo(flows, idle.potentials)] : undefined;
  const amounts: Int[] = [0];
  const costs = [totalCost(network.cost, flows)];
  for (const { length, slope, changes, potentials } of stretchesUpTo(
    network,
    idle,
    [source, sink],
    end,
    needsProof,
    monitor,
  )) {
    monitor("drawing the curve");
    costs.push(add(costs[costs.length - 1], multiply(length, slope)));
    amounts.push(add(amounts[amounts.length - 1], length));
    changes?.forEach((change, arc) => (flows[arc] = add(flows[arc], change)));
    if (potentials) steps?.push(stepTo(flows, potentials));
  }
  return { amounts: toDecimals(amounts, amountPlaces), costs: toDecimals(costs, costPlaces + amountPlaces), steps };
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
