import { SINK, SOURCE } from "../../core/graph.js";
import { marked, maskOf } from "../../core/groups.js";
import { tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { Rows, positions } from "../../core/report.js";
import { cheapestMaxFlow, withAmount } from "../../engines/min-cost-flow/cheapest-max-flow.js";
import { type BoundedNetwork, integerMinCostFlow } from "../../engines/min-cost-flow/min-cost-flow.js";
import { asDecimal, exactPlaces } from "../../input/decimals.js";
import { balanced } from "./balance.js";
import { Expansion, needsExpanding } from "./expand.js";
import { solveFloating } from "./floating.js";
import type { MinCostFound, MinCostInstance, MinCostReport } from "./shape.js";
import { type Engine, inUnits, present } from "./units.js";

function solveNumbers(network: BoundedNetwork, engine: Engine, open: number[], monitor: ProgressMonitor): MinCostFound {
  const costPlaces = exactPlaces([network.cost]);
  const amountPlaces = exactPlaces([network.capacity, network.lower, network.supply]);
  if (costPlaces === undefined || amountPlaces === undefined)
    return solveFloating({ network, engine, open, costPlaces, amountPlaces }, monitor);
  const scaled = inUnits(network, costPlaces, amountPlaces);
  return present(engine(scaled), scaled.cost, costPlaces, amountPlaces);
}

/** Several sources act as one node, and so do several sinks. */
function solvePlain(instance: MinCostInstance, monitor: ProgressMonitor): MinCostFound {
  const { nodeCount, role, amount } = instance;
  const plain: Engine = (network) => integerMinCostFlow(network, monitor);
  if (!role) return solveNumbers(instance, plain, [], monitor);
  const source = role.indexOf(SOURCE);
  const sink = role.indexOf(SINK);
  const leader = (node: number): number => {
    if (role[node] === SOURCE) return source;
    return role[node] === SINK ? sink : node;
  };
  const several = role.lastIndexOf(SOURCE) > source || role.lastIndexOf(SINK) > sink;
  const merged = several ? { ...instance, from: instance.from.map(leader), to: instance.to.map(leader) } : instance;
  const found =
    amount === undefined
      ? solveNumbers(merged, (network) => cheapestMaxFlow(network, source, sink, monitor), [source, sink], monitor)
      : solveNumbers(withAmount(merged, source, sink, amount), plain, [], monitor);
  if (amount !== undefined && !found.nodes) found.amount = asDecimal(amount);
  if (!several) return found;
  const widened = (nodes: Int32Array): Int32Array =>
    marked(maskOf(nodes, nodeCount).map((_, node, mask) => mask[leader(node)]));
  const { potentials, nodes, sourceSide } = found;
  return {
    ...found,
    potentials: potentials && tabulate(nodeCount, (node) => potentials[leader(node)]),
    nodes: nodes && widened(nodes),
    sourceSide: sourceSide && widened(sourceSide),
  };
}

export function solveMinCost(instance: MinCostInstance, monitor: ProgressMonitor): MinCostFound {
  if (instance.balance) {
    const supply = balanced(instance.supply);
    return { ...solveMinCost({ ...instance, supply, balance: false }, monitor), supplies: supply.map(asDecimal) };
  }
  if (!needsExpanding(instance)) return solvePlain(instance, monitor);
  const expansion = new Expansion(instance);
  return expansion.contract(solvePlain(expansion.network, monitor));
}

export function solve(instance: MinCostInstance, monitor: ProgressMonitor): MinCostReport {
  const found = solveMinCost(instance, monitor);
  const { flows, amount, supplies, sent, through, potentials, exitPotentials } = found;
  const listed = (list?: ArrayLike<number>): Rows | undefined => list && positions(list);
  return {
    answer: found.value ?? found.status.toUpperCase(),
    errorBound: found.errorBound,
    solution: { flows, amount, supplies, sent, through },
    certificate: {
      potentials,
      sourceSide: listed(found.sourceSide),
      nodes: listed(found.nodes),
      cycle: listed(found.cycle),
      path: listed(found.path),
      exitPotentials,
      exits: listed(found.exits),
    },
  };
}
