import { refuse } from "../../core/errors.js";
import { SINK, SOURCE } from "../../core/graph.js";
import type { Numbers } from "../../core/numbers.js";
import type { Form } from "../../core/shape.js";
import { type Claim, reject } from "../../verify/claim.js";
import {
  type Exact,
  abs,
  exact,
  isBelow,
  larger,
  minus,
  nearest,
  plus,
  sign,
  times,
  total,
  written,
} from "../../verify/exact.js";
import { GivenNetwork, NOT_NEGATIVE } from "../../verify/given.js";
import type { Checker } from "../../verify/result.js";
import { Tolerance } from "../../verify/tolerance.js";
import {
  MAXFLOW_SHAPE,
  type MaxFlowColumns,
  type MaxFlowInput,
  type MaxFlowProblem,
  type MaxFlowTypes,
} from "./shape.js";

function checkUnbounded(
  { from, to, capacity, reverse, role, supply, demand, nodeCapacity }: MaxFlowProblem,
  claim: Claim,
): void {
  const path = claim.rows("certificate.path", [from.length]);
  const isOpen = (node: number): boolean => !nodeCapacity || nodeCapacity[node] === Infinity;
  const leadsThrough = (start: number): boolean => {
    let node = start;
    for (const arc of path) {
      if (!isOpen(node)) return false;
      if (from[arc] === node && capacity[arc] === Infinity) node = to[arc];
      else if (to[arc] === node && reverse?.[arc] === Infinity) node = from[arc];
      else return false;
    }
    return (
      (role[start] === SOURCE || supply?.[start] === Infinity) &&
      isOpen(node) &&
      (role[node] === SINK || demand?.[node] === Infinity)
    );
  };
  const found =
    path.length > 0
      ? leadsThrough(from[path[0]]) || leadsThrough(to[path[0]])
      : role.some((_, node) => leadsThrough(node));
  if (!found) reject("certificate.path is not a path of infinite capacity from a source to a sink");
}

/**
 * A cut's arcs are filled to their capacities, which may lie between two steps of the solver's grid. A step is at most
 * this share of the answer.
 */
const GRID_STEP = 2e-13;

function cutCapacity(
  { nodeCount, from, to, role, capacity, reverse, supply, demand, nodeCapacity }: MaxFlowProblem,
  claim: Claim,
): Exact {
  const side = claim.set("certificate.sourceSide", nodeCount);
  const cut = nodeCapacity ? claim.set("certificate.cutNodes", nodeCount) : undefined;
  const isOnSinkSide = (node: number): boolean => !side[node] && !cut?.[node];
  let sum: Exact = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (role[node] === SOURCE && isOnSinkSide(node))
      reject(`certificate.sourceSide lacks the source ${node + claim.base}`);
    if (role[node] === SINK && side[node]) reject(`certificate.sourceSide holds the sink ${node + claim.base}`);
    if (nodeCapacity && cut?.[node]) sum = plus(sum, exact(nodeCapacity[node]));
    if (supply && isOnSinkSide(node)) sum = plus(sum, exact(supply[node]));
    if (demand && side[node]) sum = plus(sum, exact(demand[node]));
  }
  for (let arc = 0; arc < from.length; arc++) {
    if (side[from[arc]] && isOnSinkSide(to[arc])) sum = plus(sum, exact(capacity[arc]));
    else if (reverse && side[to[arc]] && isOnSinkSide(from[arc])) sum = plus(sum, exact(reverse[arc]));
  }
  return sum === Infinity ? reject("the cut of certificate.sourceSide has infinite capacity") : sum;
}

/** What each node uses of its source or sink capacity. */
function terminalFlows(claim: Claim, path: string, limits: Numbers | undefined, nodeCount: number): Exact[] {
  if (!limits) return new Array<Exact>(nodeCount).fill(0);
  const amounts = claim.numbers(path, nodeCount);
  const over = amounts.findIndex((amount, node) => sign(amount) < 0 || isBelow(exact(limits[node]), amount));
  return over < 0 ? amounts : reject(`node ${over + claim.base} passes its source or sink capacity`);
}

interface NodeTotals {
  inflow: Exact[];
  outflow: Exact[];
  /** How many arcs with flow meet each node. */
  degree: Int32Array;
  value: Exact;
}

/** Checks each arc's capacity constraint, and sums each node's inflow and outflow. */
function nodeTotalsOf(
  { nodeCount, from, to, role, capacity, reverse, supply, demand }: MaxFlowProblem,
  claim: Claim,
): NodeTotals {
  const flows = claim.decimals("solution.flows", from.length);
  const inflow = terminalFlows(claim, "solution.sourceFlows", supply, nodeCount);
  const outflow = terminalFlows(claim, "solution.sinkFlows", demand, nodeCount);
  const degree = new Int32Array(nodeCount);
  let value = total(inflow);
  for (let arc = 0; arc < from.length; arc++) {
    if (flows[arc] === 0) continue;
    const flow = exact(flows[arc]);
    const isBackward = sign(flow) < 0;
    if (isBelow(exact(isBackward ? (reverse?.[arc] ?? 0) : capacity[arc]), abs(flow)))
      reject(`the flow ${flows[arc]} on arc ${arc + claim.base} lies outside its capacity`);
    const [tail, head] = isBackward ? [to[arc], from[arc]] : [from[arc], to[arc]];
    outflow[tail] = plus(outflow[tail], abs(flow));
    inflow[head] = plus(inflow[head], abs(flow));
    degree[tail]++;
    degree[head]++;
  }
  for (let node = 0; node < nodeCount; node++)
    if (role[node] === SOURCE) value = plus(value, minus(outflow[node], inflow[node]));
  return { inflow, outflow, degree, value };
}

/**
 * Checks conservation and the capacity at each node, within the tolerance of its own throughput. Returns the sum of the
 * violations, which is the most that repairing them could take off the value.
 */
function totalImbalance(
  { role, nodeCapacity }: MaxFlowProblem,
  { inflow, outflow, degree, value }: NodeTotals,
  tolerance: Tolerance,
  base: number,
): Exact {
  const step = tolerance.isExact ? 0 : times(exact(GRID_STEP), abs(value));
  let sum: Exact = 0;
  for (let node = 0; node < role.length; node++) {
    const through = larger(inflow[node], outflow[node]);
    const over = nodeCapacity ? larger(0, minus(through, exact(nodeCapacity[node]))) : 0;
    const imbalance = plus(over, role[node] ? 0 : abs(minus(inflow[node], outflow[node])));
    if (!tolerance.allows(imbalance, through) && isBelow(times(step, degree[node] + 1), imbalance))
      reject(
        `node ${node + base} takes in ${written(inflow[node])} and sends out ${written(outflow[node])}${nodeCapacity ? `, with capacity ${written(exact(nodeCapacity[node]))}` : ""}`,
      );
    sum = plus(sum, imbalance);
  }
  return sum;
}

/** Weak duality: the flow's value − its total imbalance ≤ the optimum ≤ the cut's capacity. */
export function check(problem: MaxFlowProblem, claim: Claim): void {
  if (claim.get("answer") === "UNBOUNDED") return checkUnbounded(problem, claim);
  const { nodeCount, from, capacity, reverse, supply, demand, nodeCapacity } = problem;
  const tolerance = new Tolerance([capacity, reverse, supply, demand, nodeCapacity], nodeCount + from.length);
  const totals = nodeTotalsOf(problem, claim);
  const imbalance = totalImbalance(problem, totals, tolerance, claim.base);
  const answer = claim.number("answer");
  const cut = cutCapacity(problem, claim);
  const requireClose = (error: Exact, fact: string): void =>
    tolerance.requireAccurate(claim, error, abs(answer), () => `the answer is ${written(answer)}, but ${fact}`);
  requireClose(
    plus(abs(minus(totals.value, answer)), imbalance),
    `the flow's value is ${written(totals.value)}${sign(imbalance) > 0 ? ` and its nodes miss by ${nearest(imbalance)}` : ""}`,
  );
  requireClose(abs(minus(cut, answer)), `the cut of certificate.sourceSide has capacity ${written(cut)}`);
  tolerance.requireTightBound(claim, times(3, abs(answer)));
}

function givenProblem(input: MaxFlowInput | MaxFlowColumns): [MaxFlowProblem, Form] {
  const network = new GivenNetwork(input, ["nodeCapacities", "sourceCapacities", "sinkCapacities"]);
  const { nodeCount, from, to, role } = network;
  const capacity = network.perArc("capacity", NOT_NEGATIVE);
  const isTwoWay = input.undirected || network.hasPerArc("reverseCapacity");
  const reverse = isTwoWay
    ? network.perArc("reverseCapacity", NOT_NEGATIVE, (arc) => (input.undirected ? capacity[arc] : 0))
    : undefined;
  const nodeCapacity = network.perNode("nodeCapacities", NOT_NEGATIVE, Infinity);
  const supply = network.perNode("sourceCapacities", NOT_NEGATIVE, 0);
  const demand = network.perNode("sinkCapacities", NOT_NEGATIVE, 0);
  if (input.source === undefined && !supply) refuse("source", "a node or a list of nodes", undefined);
  if (input.sink === undefined && !demand) refuse("sink", "a node or a list of nodes", undefined);
  return [{ nodeCount, from, to, role, capacity, reverse, nodeCapacity, supply, demand }, network.form];
}

export const MAX_FLOW_CHECKER: Checker<MaxFlowTypes, MaxFlowProblem> = {
  shape: MAXFLOW_SHAPE,
  given: givenProblem,
  check,
};
