import { SINK, SOURCE } from "../../core/graph.js";
import { type Int, type Ints, absolute, add, subtract } from "../../core/integers.js";
import { columnToUnits, placesOfAll, toUnits, unitsToText } from "../../input/decimals.js";
import { Allowance, claimedIfPresent } from "../../verify/allowance.js";
import { type Claim, reject } from "../../verify/claim.js";
import type { MaxFlowProblem } from "./read.js";

function checkEndless(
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

interface InUnits {
  capacity: Ints;
  reverse?: Ints;
  supply?: Ints;
  demand?: Ints;
  nodeCapacity?: Ints;
}

function cutCapacity(
  { nodeCount, from, to, role }: MaxFlowProblem,
  { capacity, reverse, supply, demand, nodeCapacity }: InUnits,
  claim: Claim,
): Int {
  const side = claim.set("certificate.sourceSide", nodeCount);
  const cut = nodeCapacity ? claim.set("certificate.cutNodes", nodeCount) : undefined;
  const isBeyond = (node: number): boolean => !side[node] && !cut?.[node];
  let total: Int = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (role[node] === SOURCE && isBeyond(node)) reject(`certificate.sourceSide lacks the source ${node + claim.base}`);
    if (role[node] === SINK && side[node]) reject(`certificate.sourceSide holds the sink ${node + claim.base}`);
    if (nodeCapacity && cut?.[node]) total = add(total, nodeCapacity[node]);
    if (supply && isBeyond(node)) total = add(total, supply[node]);
    if (demand && side[node]) total = add(total, demand[node]);
  }
  for (let arc = 0; arc < from.length; arc++) {
    if (side[from[arc]] && isBeyond(to[arc])) total = add(total, capacity[arc]);
    else if (reverse && side[to[arc]] && isBeyond(from[arc])) total = add(total, reverse[arc]);
  }
  return total;
}

export function check(problem: MaxFlowProblem, claim: Claim): void {
  if (claim.get("answer") === "UNBOUNDED") return checkEndless(problem, claim);
  const { nodeCount, from, to, role } = problem;
  const { base } = claim;
  const given = [problem.capacity, problem.reverse, problem.supply, problem.demand, problem.nodeCapacity];
  const claimed = [
    claim.figures("solution.flows", from.length),
    claimedIfPresent(claim, "solution.sourceFlows", problem.supply, nodeCount),
    claimedIfPresent(claim, "solution.sinkFlows", problem.demand, nodeCount),
  ];
  const places = placesOfAll([...given, ...claimed, [claim.figure("answer")]]);
  const [capacity = [], reverse, supply, demand, nodeCapacity, flows = [], supplied, delivered] = [
    ...given,
    ...claimed,
  ].map((column) => column && columnToUnits(column, places));
  const text = (units: Int): string => (units === Infinity ? "infinite" : unitsToText(units, places));

  const [inflow, outflow] = [supplied, delivered].map((start) =>
    Array.from({ length: nodeCount }, (_, node) => start?.[node] ?? 0),
  );
  for (let node = 0; node < nodeCount; node++) {
    if (
      inflow[node] < 0 ||
      inflow[node] > (supply?.[node] ?? 0) ||
      outflow[node] < 0 ||
      outflow[node] > (demand?.[node] ?? 0)
    )
      reject(`node ${node + base} passes its source or sink capacity`);
  }
  let value = inflow.reduce(add, 0);
  for (let arc = 0; arc < from.length; arc++) {
    const flow = flows[arc];
    if (flow > capacity[arc] || -flow > (reverse?.[arc] ?? 0))
      reject(`the flow ${text(flow)} on arc ${arc + base} lies outside its capacity`);
    const [tail, head] = flow < 0 ? [to[arc], from[arc]] : [from[arc], to[arc]];
    outflow[tail] = add(outflow[tail], absolute(flow));
    inflow[head] = add(inflow[head], absolute(flow));
  }
  let [imbalance, worst, worstNode]: [Int, Int, number] = [0, 0, 0];
  for (let node = 0; node < nodeCount; node++) {
    const net = subtract(outflow[node], inflow[node]);
    if (role[node] === SOURCE) value = add(value, net);
    const over = nodeCapacity ? subtract(net > 0 ? outflow[node] : inflow[node], nodeCapacity[node]) : 0;
    const fault = add(role[node] ? 0 : absolute(net), over > 0 ? over : 0);
    imbalance = add(imbalance, fault);
    if (fault > worst) [worst, worstNode] = [fault, node];
  }
  const answer = toUnits(claim.figure("answer"), places);
  const cut = cutCapacity(problem, { capacity, reverse, supply, demand, nodeCapacity }, claim);
  if (cut === Infinity) reject("the cut of certificate.sourceSide has infinite capacity");
  const allowance = new Allowance(claim, [given], nodeCount + from.length);
  allowance.limit(
    imbalance,
    absolute(answer),
    places,
    () =>
      `node ${worstNode + base} takes in ${text(inflow[worstNode])} and sends out ${text(outflow[worstNode])}${nodeCapacity ? `, with capacity ${text(nodeCapacity[worstNode])}` : ""}`,
  );
  allowance.limit(
    absolute(subtract(value, answer)),
    absolute(answer),
    places,
    () => `the answer is ${text(answer)}, but the flow's value is ${text(value)}`,
  );
  allowance.limit(
    absolute(subtract(cut, answer)),
    absolute(answer),
    places,
    () => `the answer is ${text(answer)}, but the cut of certificate.sourceSide has capacity ${text(cut)}`,
  );
  allowance.close();
}
