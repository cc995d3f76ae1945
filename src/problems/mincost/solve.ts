import { SINK, SOURCE } from "../../core/graph.js";
import { marked, maskOf } from "../../core/groups.js";
import { subtract, sum, tabulate } from "../../core/integers.js";
import type { Decimal } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { Rows, positions } from "../../core/report.js";
import { cheapestMaxFlow, withAmount } from "../../engines/min-cost-flow/cheapest-max-flow.js";
import { cheapestKeeping } from "../../engines/min-cost-flow/closest.js";
import { type BoundedNetwork, type Cheapest } from "../../engines/min-cost-flow/min-cost-flow.js";
import { asDecimal, columnToUnits, exactPlaces, placesOfAll, toDecimal, toUnits } from "../../input/decimals.js";
import { balanced } from "./balance.js";
import { Expansion, needsExpanding } from "./expand.js";
import { solveFloating } from "./floating.js";
import type { MinCostFound, MinCostInstance, MinCostReport, MostShipped } from "./shape.js";
import { type Engine, inUnits, present } from "./units.js";

function solveNumbers(network: BoundedNetwork, engine: Engine, open: number[], monitor: ProgressMonitor): MinCostFound {
  const costPlaces = exactPlaces([network.cost]);
  const amounts = [network.capacity, network.lower, network.supply];
  // A plan with more places than the amounts can be kept only in those, but it never makes them floating.
  const amountPlaces = exactPlaces([...amounts, network.keep]) ?? (network.keep && exactPlaces(amounts));
  if (costPlaces === undefined || amountPlaces === undefined)
    return solveFloating({ network, engine, open, costPlaces, amountPlaces }, monitor);
  const scaled = inUnits(network, costPlaces, amountPlaces);
  return present(engine(scaled), scaled.cost, costPlaces, amountPlaces);
}

/** Several sources act as one node, and so do several sinks. */
export function withEndsMerged(
  instance: MinCostInstance,
  role: Uint8Array,
): { merged: MinCostInstance; source: number; sink: number; leader?: (node: number) => number } {
  const source = role.indexOf(SOURCE);
  const sink = role.indexOf(SINK);
  if (role.lastIndexOf(SOURCE) === source && role.lastIndexOf(SINK) === sink) return { merged: instance, source, sink };
  const leader = (node: number): number => {
    if (role[node] === SOURCE) return source;
    return role[node] === SINK ? sink : node;
  };
  return {
    merged: { ...instance, from: instance.from.map(leader), to: instance.to.map(leader) },
    source,
    sink,
    leader,
  };
}

function solvePlain(instance: MinCostInstance, monitor: ProgressMonitor, cheapest: Cheapest): MinCostFound {
  const { nodeCount, role, amount } = instance;
  const plain: Engine = (network) => cheapest(network, monitor);
  if (!role) return solveNumbers(instance, plain, [], monitor);

  const { merged, source, sink, leader } = withEndsMerged(instance, role);
  const found =
    amount === undefined
      ? solveNumbers(
          merged,
          (network) => cheapestMaxFlow(network, source, sink, cheapest, monitor),
          [source, sink],
          monitor,
        )
      : solveNumbers(withAmount(merged, source, sink, amount), plain, [], monitor);
  if (amount !== undefined && !found.nodes) found.amount = asDecimal(amount);
  if (!leader) return found;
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

export function solveVariants(instance: MinCostInstance, monitor: ProgressMonitor, cheapest: Cheapest): MinCostFound {
  if (!needsExpanding(instance)) return solvePlain(instance, monitor, cheapest);
  const expansion = new Expansion(instance);
  return expansion.contract(solvePlain(expansion.network, monitor, cheapest));
}

const listed = (list?: ArrayLike<number>): Rows | undefined => list && positions(list);

/** How much of an infeasible instance's demand must go unmet, unless its lower bounds are at fault. */
function shortageOf(
  instance: MinCostInstance,
  monitor: ProgressMonitor,
): { shortfall: Decimal; most: MostShipped } | undefined {
  const { role, amount = 0, supply, partial, from } = instance;
  if (role ? amount <= 0 : partial) return undefined;
  const free = {
    cost: new Int32Array(from.length),
    surplus: false,
    partial: !role,
    amount: undefined,
    keep: undefined,
  };
  const found = solveVariants({ ...instance, ...free }, monitor, cheapestKeeping);
  if (found.status !== "optimal" || found.amount === undefined) return undefined;
  const wanted = role ? [amount] : Array.from(supply, (own) => (own < 0 ? -own : 0));
  const places = placesOfAll([wanted, [found.amount]]);
  const short = subtract(sum(columnToUnits(wanted, places)), toUnits(found.amount, places));
  if (role && short <= 0) return undefined;
  const { flows, unmet, through, sourceSide, exits } = found;
  const most = { flows, amount: found.amount, unmet, through, sourceSide: listed(sourceSide), exits: listed(exits) };
  return { shortfall: toDecimal(short > 0 ? short : 0, places), most };
}

export function solve(
  given: MinCostInstance,
  monitor: ProgressMonitor,
  cheapest: Cheapest = cheapestKeeping,
): MinCostReport {
  const instance = given.balance ? { ...given, supply: balanced(given.supply) } : given;
  const supplies = given.balance ? Array.from(instance.supply, asDecimal) : undefined;
  const found = solveVariants(instance, monitor, cheapest);
  const { flows, amount, sent, through, unmet, potentials, exitPotentials, deliveryPrice } = found;
  const shortage = found.nodes && shortageOf(instance, monitor);
  return {
    answer: found.value ?? found.status.toUpperCase(),
    errorBound: found.errorBound,
    solution: { flows, amount, supplies, sent, through, unmet, shortfall: shortage?.shortfall },
    certificate: {
      potentials,
      sourceSide: listed(found.sourceSide),
      nodes: listed(found.nodes),
      cycle: listed(found.cycle),
      path: listed(found.path),
      exitPotentials,
      exits: listed(found.exits),
      deliveryPrice,
      most: shortage?.most,
    },
  };
}
