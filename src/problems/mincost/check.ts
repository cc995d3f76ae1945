import { refuse } from "../../core/errors.js";
import { SINK, SOURCE } from "../../core/graph.js";
import type { Form } from "../../core/shape.js";
import { Claim, reject } from "../../verify/claim.js";
import {
  type Exact,
  abs,
  exact,
  isBelow,
  isEqual,
  larger,
  minus,
  nearest,
  negated,
  plus,
  sign,
  times,
  total,
  written,
} from "../../verify/exact.js";
import { ANY, BOUNDED, GivenNetwork, NOT_NEGATIVE, givenNumber } from "../../verify/given.js";
import type { Checker } from "../../verify/result.js";
import { Terms, Tolerance, missesByFloat32Rounding, typicalSize } from "../../verify/tolerance.js";
import { checkBalance } from "./check-balance.js";
import { inPlainForm, withClaimedSupplies } from "./check-variants.js";
import {
  MINCOST_SHAPE,
  type MinCostFlowColumns,
  type MinCostFlowInput,
  type MinCostFlowTypes,
  type MinCostGoal,
  type MinCostProblem,
} from "./shape.js";

/** The checker's own reading of the library's input. */
export function givenProblem(
  input: MinCostFlowInput | MinCostFlowColumns,
  { maximize }: MinCostGoal,
): [MinCostProblem, Form] {
  const network = new GivenNetwork(input, ["supplies", "nodeCapacities"]);
  const { nodeCount, from, to, names } = network;
  const cost = network.perArc("cost", BOUNDED);
  const capacity = network.perArc("capacity", ANY, () => Infinity);
  const lower = network.perArc("lower", BOUNDED, () => 0);
  const crossed = from.findIndex((_, arc) => capacity[arc] < lower[arc]);
  if (crossed >= 0)
    refuse(
      names ? `arcs[${crossed}].capacity` : `capacity[${crossed}]`,
      `at least the lower bound ${lower[crossed]}`,
      capacity[crossed],
    );
  const supply = network.perNode("supplies", BOUNDED, 0) ?? new Int32Array(nodeCount);
  const problem = {
    nodeCount,
    from,
    to,
    cost,
    capacity,
    lower,
    supply,
    maximize,
    nodeCapacity: network.perNode("nodeCapacities", NOT_NEGATIVE, Infinity),
    surplus: input.surplus,
    partial: input.partial,
    undirected: input.undirected,
    balance:
      input.balance ??
      (!input.surplus &&
        !input.partial &&
        missesByFloat32Rounding(input.supplies instanceof Float32Array ? input.supplies : supply)),
  };
  if (input.undirected && from.some((_, arc) => (maximize ? cost[arc] > 0 : cost[arc] < 0) || Number(lower[arc]) !== 0))
    refuse("undirected", "arcs with no negative cost and no lower bound", input.undirected);
  if ([input.source, input.sink, input.amount].every((field) => field === undefined)) return [problem, network.form];
  if (!network.role.includes(SOURCE) || !network.role.includes(SINK) || input.supplies || input.partial)
    refuse("the input", "a source and a sink, or else supplies", input);
  const amount = input.amount === undefined ? undefined : givenNumber(input.amount, "amount", BOUNDED);
  return [{ ...problem, role: network.role, amount }, network.form];
}

/** The problem with all sources as one node and all sinks as another. */
class MinCostCheck {
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly supply: Exact[];
  private readonly representative: Int32Array;
  private readonly source: number;
  private readonly sink: number;
  /** Whether the flow between source and sink is to be as large as it can. */
  private readonly isMaximum: boolean;
  private readonly lower = (arc: number): Exact => exact(this.problem.lower?.[arc] ?? 0);
  private readonly capacity = (arc: number): Exact => exact(this.problem.capacity[arc]);
  /** A profit is a negative cost. */
  readonly signed = (value: Exact): Exact => (this.problem.maximize ? negated(value) : value);
  private readonly cost = (arc: number): Exact => this.signed(exact(this.problem.cost[arc]));

  constructor(
    private readonly problem: MinCostProblem,
    private readonly claim: Claim,
  ) {
    const { nodeCount, role, amount } = problem;
    this.source = role?.indexOf(SOURCE) ?? -1;
    this.sink = role?.indexOf(SINK) ?? -1;
    this.representative = new Int32Array(nodeCount).map((_, node) => {
      if (role?.[node] === SOURCE) return this.source;
      return role?.[node] === SINK ? this.sink : node;
    });
    this.from = problem.from.map((node) => this.representative[node]);
    this.to = problem.to.map((node) => this.representative[node]);
    this.supply = Array.from(problem.supply, exact);
    this.isMaximum = Boolean(role) && amount === undefined;
    if (amount === undefined) return;
    this.supply[this.source] = exact(amount);
    this.supply[this.sink] = negated(exact(amount));
  }

  private nodeSet(path: string): Uint8Array {
    const set = this.claim.set(path, this.problem.nodeCount);
    if (set.some((inside, node) => inside !== set[this.representative[node]]))
      reject(`${path} holds some of the sources or sinks, but not all of them`);
    return set;
  }

  /** Hoffman's condition: the net supply of a set of nodes must lie between the least and the most that can leave it. */
  infeasible(): void {
    const { from, to } = this;
    const set = this.nodeSet("certificate.nodes");
    if (this.isMaximum && set[this.source] !== set[this.sink])
      reject("certificate.nodes parts the source from the sink, where any amount may cross");
    const net = total(this.supply.filter((_, node) => set[node]));
    let least: Exact = 0;
    let most: Exact = 0;
    for (let arc = 0; arc < from.length; arc++) {
      if (set[from[arc]] > set[to[arc]]) {
        least = plus(least, this.lower(arc));
        most = plus(most, this.capacity(arc));
      } else if (set[from[arc]] < set[to[arc]]) {
        least = minus(least, this.capacity(arc));
        most = minus(most, this.lower(arc));
      }
    }
    if (!isBelow(net, least) && !isBelow(most, net))
      reject(`the arcs across the border of certificate.nodes can carry its net supply of ${written(net)}`);
  }

  /** Checks the bounds and conservation. Returns the cost of repairing the flows' rounding errors. */
  feasible(flows: Exact[], tolerance: Tolerance): Exact {
    const { from, to, lower, capacity, cost, supply, claim, source, sink } = this;
    const imbalance = supply.slice();
    flows.forEach((flow, arc) => {
      if (isBelow(flow, lower(arc)) || isBelow(capacity(arc), flow))
        reject(`the flow ${written(flow)} on arc ${arc + claim.base} lies outside its bounds`);
      imbalance[from[arc]] = minus(imbalance[from[arc]], flow);
      imbalance[to[arc]] = plus(imbalance[to[arc]], flow);
    });
    const amount = claim.optional("solution.amount");
    if (amount !== undefined && source >= 0 && !this.isMaximum && !isEqual(amount, supply[source]))
      reject("solution.amount is not the amount that was asked for");
    if (amount !== undefined && this.isMaximum) {
      const atSource = total(flows.filter((_, arc) => (from[arc] === source) !== (to[arc] === source)).map(abs));
      if (!tolerance.allows(plus(amount, imbalance[source]), atSource))
        reject(`solution.amount is ${written(amount)}, but the source sends ${written(negated(imbalance[source]))}`);
    }
    const open = this.isMaximum ? [source, sink] : [];
    for (const node of open) imbalance[node] = 0;
    return checkBalance({ from, to, flows, lower, capacity, cost, supply, imbalance, open }, tolerance, claim.base);
  }

  /** Max-flow min-cut: every arc out of the source's side is full, and every arc into it is at its lower bound. */
  largest(flows: Exact[]): void {
    if (!this.isMaximum) return;
    const { from, to } = this;
    const side = this.nodeSet("certificate.sourceSide");
    if (!side[this.source] || side[this.sink]) reject("certificate.sourceSide must hold the source and not the sink");
    for (let arc = 0; arc < from.length; arc++) {
      if (side[from[arc]] > side[to[arc]] && isBelow(flows[arc], this.capacity(arc)))
        reject(`arc ${arc + this.claim.base} leaves certificate.sourceSide, but is not full`);
      if (side[from[arc]] < side[to[arc]] && isBelow(this.lower(arc), flows[arc]))
        reject(`arc ${arc + this.claim.base} enters certificate.sourceSide, but is above its lower bound`);
    }
  }

  /** Confirms a walk along arcs of infinite capacity. */
  private walk(path: string): { first: number; last: number; cost: Exact } {
    const { from, to } = this;
    const arcs = this.claim.rows(path, [from.length]);
    if (arcs.length === 0) reject(`${path} is empty`);
    arcs.forEach((arc, k) => {
      if (this.capacity(arc) !== Infinity) reject(`${path}: arc ${arc + this.claim.base} has finite capacity`);
      if (k > 0 && from[arc] !== to[arcs[k - 1]])
        reject(`${path}: arc ${arc + this.claim.base} does not start where the one before it ends`);
    });
    return { first: from[arcs[0]], last: to[arcs[arcs.length - 1]], cost: total(Array.from(arcs, this.cost)) };
  }

  unbounded(flows: Exact[]): void {
    if (this.isMaximum && this.claim.has("certificate.path")) {
      const { first, last } = this.walk("certificate.path");
      if (first !== this.source || last !== this.sink)
        reject("certificate.path does not lead from the source to the sink");
      return;
    }
    this.largest(flows);
    const { first, last, cost } = this.walk("certificate.cycle");
    if (first !== last || sign(cost) >= 0) reject("certificate.cycle is not a cycle of negative cost");
  }

  /**
   * The duality gap, which complementary slackness makes 0: Σ r × (flow − bound), where r = cost + p[from] − p[to] is
   * the reduced cost, and the bound is the lower one if r > 0 and else the capacity. Each r that adds to it must be
   * negligible beside its arc's cost plus the median cost.
   */
  dualityGap(flows: Exact[], tolerance: Tolerance): Exact {
    const { from, to, claim } = this;
    const potentials = claim.numbers("certificate.potentials", this.problem.nodeCount).map(this.signed);
    if (this.representative.some((representative, node) => !isEqual(potentials[representative], potentials[node])))
      reject("certificate.potentials differ among the sources or among the sinks");
    const typical = tolerance.isExact
      ? 0
      : typicalSize(Array.from(this.problem.cost).filter((_, arc) => sign(flows[arc]) !== 0));
    let gap: Exact = 0;
    flows.forEach((flow, arc) => {
      const cost = this.cost(arc);
      const reduced = minus(plus(cost, potentials[from[arc]]), potentials[to[arc]]);
      const loss = times(reduced, minus(flow, sign(reduced) > 0 ? this.lower(arc) : this.capacity(arc)));
      if (sign(loss) === 0) return;
      if (loss === Infinity || !tolerance.allows(reduced, plus(abs(cost), typical)))
        reject(`certificate.potentials do not fit the flow on arc ${arc + claim.base}`);
      gap = plus(gap, loss);
    });
    return gap;
  }
}

function checkPlain(problem: MinCostProblem, claim: Claim): void {
  const checker = new MinCostCheck(problem, claim);
  if (claim.get("answer") === "INFEASIBLE") return checker.infeasible();
  const { nodeCount, cost, capacity, lower, supply, amount = 0 } = problem;
  const ofCosts = new Tolerance([cost], nodeCount + cost.length);
  const ofAmounts = new Tolerance([capacity, lower, supply, [amount]], nodeCount + cost.length);
  const tolerance = ofCosts.isExact ? ofAmounts : ofCosts;
  const flows = claim.numbers("solution.flows", cost.length);
  const rebalancingCost = checker.feasible(flows, ofAmounts);
  const terms = new Terms();
  flows.forEach((flow, arc) => flow !== 0 && terms.add(times(exact(cost[arc]), flow)));
  if (claim.get("answer") === "UNBOUNDED") checker.unbounded(flows);
  else {
    checker.largest(flows);
    const answer = claim.number("answer");
    const gap = checker.dualityGap(flows, ofCosts);
    const compare = (bound: Exact, fact: string): void =>
      tolerance.requireAccurate(
        claim,
        abs(minus(answer, bound)),
        terms.scale,
        () => `the answer is ${claim.decimal("answer")}, but ${fact} ${written(bound)}`,
      );
    compare(terms.sum, "the flows cost");
    compare(minus(terms.sum, checker.signed(gap)), "certificate.potentials prove only a bound of");
    if (!tolerance.allows(rebalancingCost, terms.scale))
      reject(`the flows miss their supplies, and meeting them changes the cost by ${nearest(rebalancingCost)}`);
  }
  if (tolerance.isExact) return;
  const amounts = total([...flows, ...Array.from(supply, exact), exact(amount), exact(amount)].map(abs));
  tolerance.requireTightBound(claim, plus(times(2, terms.size), amounts));
}

/** What the result says was sent must follow from the supplies. With a surplus, the plain form confirms it. */
function checkSent({ nodeCount, supply, surplus, partial, role }: MinCostProblem, claim: Claim): void {
  const kept = partial && claim.has("solution.flows") ? claim.numbers("solution.unmet", nodeCount) : [];
  const stock = Array.from(supply, (own, node) => larger(0, minus(exact(own), kept[node] ?? 0)));
  const sent = claim.has("solution.sent") ? claim.numbers("solution.sent", nodeCount) : stock;
  const odd = surplus && !partial ? -1 : sent.findIndex((own, node) => nearest(own) !== nearest(stock[node]));
  if (odd >= 0) reject(`solution.sent, item ${odd + claim.base}: it is not that node's supply`);
  if (!role && !partial && claim.has("solution.amount") && !isEqual(claim.number("solution.amount"), total(sent)))
    reject("solution.amount is not the total that is sent");
}

export function checkFlow(problem: MinCostProblem, claim: Claim): void {
  checkPlain(...inPlainForm(problem, claim));
}

/** The shortfall is the demand that a maximum flow leaves unmet. Costs play no part in that. */
function checkShortfall(problem: MinCostProblem, claim: Claim): void {
  const { nodeCount, role, amount, supply, from } = problem;
  if (claim.get("answer") !== "INFEASIBLE" || (role && amount === undefined))
    reject("the result has a shortfall, but nothing is short");
  const most = new Claim(claim.get("certificate.most"), claim.base);
  const zeros = new Int32Array(nodeCount);
  const certificate = {
    sourceSide: most.get("sourceSide"),
    exits: most.get("exits"),
    potentials: zeros,
    exitPotentials: zeros,
    deliveryPrice: 0,
  };
  checkFlow(
    { ...problem, cost: new Int32Array(from.length), partial: !role, amount: undefined },
    new Claim({ answer: 0, solution: claim.get("certificate.most"), certificate }, claim.base),
  );
  const wanted = role ? exact(amount ?? 0) : total(Array.from(supply, (own) => larger(0, negated(exact(own)))));
  const short = larger(0, minus(wanted, most.number("amount")));
  if (!isEqual(claim.number("solution.shortfall"), short))
    reject(`solution.shortfall is ${claim.decimal("solution.shortfall")}, but ${written(short)} must go unmet`);
}

export function check(given: MinCostProblem, claim: Claim): void {
  const problem = given.balance ? withClaimedSupplies(given, claim) : given;
  checkFlow(problem, claim);
  checkSent(problem, claim);
  if (claim.has("solution.shortfall") || claim.has("certificate.most")) checkShortfall(problem, claim);
  if (!problem.partial && claim.has("solution.unmet")) reject("solution.unmet goes with a partial flow only");
  // The library's own view of a flow between two ends always has its amount.
  if (claim.base === 0 && (problem.role || problem.partial) && claim.has("certificate.potentials"))
    claim.number("solution.amount");
}

export const MIN_COST_FLOW_CHECKER: Checker<MinCostFlowTypes, MinCostProblem> = {
  shape: MINCOST_SHAPE,
  given: givenProblem,
  check,
};
