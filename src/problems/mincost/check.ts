import { SINK, SOURCE } from "../../core/graph.js";
import { type Int, type Ints, absolute, add, multiply, subtract } from "../../core/integers.js";
import { type Figures, columnToUnits, placesOfAll, toUnits, unitsToText } from "../../input/decimals.js";
import { Allowance } from "../../verify/allowance.js";
import { type Claim, reject } from "../../verify/claim.js";
import type { MinCostProblem } from "./read.js";

/** The problem in whole units, with all sources as one node and all sinks as another. */
class MinCostCheck {
  private readonly places: number;
  private readonly lower: Ints;
  private readonly capacity: Ints;
  private readonly supply: Int[];
  private readonly leader: Int32Array;
  private readonly source: number;
  private readonly sink: number;
  /** Whether the flow between source and sink is to be as large as it can. */
  private readonly maximum: boolean;

  constructor(
    private readonly problem: MinCostProblem,
    private readonly claim: Claim,
    flows?: Figures,
  ) {
    const { nodeCount, from, role, amount } = problem;
    this.places = placesOfAll([
      problem.capacity,
      problem.lower,
      problem.supply,
      [amount ?? 0],
      flows,
      [claim.has("solution.amount") ? claim.figure("solution.amount") : 0],
    ]);
    this.lower = problem.lower ? columnToUnits(problem.lower, this.places) : new Int32Array(from.length);
    this.capacity = columnToUnits(problem.capacity, this.places);
    this.supply = Array.from(columnToUnits(problem.supply, this.places));
    [this.source, this.sink] = [SOURCE, SINK].map((kind) => role?.indexOf(kind) ?? -1);
    this.leader = new Int32Array(nodeCount).map((_, node) =>
      role?.[node] === SOURCE ? this.source : role?.[node] === SINK ? this.sink : node,
    );
    this.maximum = Boolean(role) && amount === undefined;
    if (amount !== undefined) this.send(toUnits(amount, this.places));
  }

  private send(amount: Int): void {
    this.supply[this.source] = amount;
    this.supply[this.sink] = subtract(0, amount);
  }

  private nodeSet(path: string): Uint8Array {
    const set = this.claim.set(path, this.problem.nodeCount);
    if (set.some((inside, node) => inside !== set[this.leader[node]]))
      reject(`${path} holds some of the sources or sinks, but not all of them`);
    return set;
  }

  infeasible(): void {
    const { from, to } = this.problem;
    const set = this.nodeSet("certificate.nodes");
    if (this.maximum && set[this.source] !== set[this.sink])
      reject("certificate.nodes parts the source from the sink, where any amount may cross");
    const net = this.supply.reduce<Int>((total, supply, node) => (set[node] ? add(total, supply) : total), 0);
    let [least, most]: Int[] = [0, 0];
    for (let arc = 0; arc < from.length; arc++) {
      if (set[from[arc]] > set[to[arc]]) [least, most] = [add(least, this.lower[arc]), add(most, this.capacity[arc])];
      else if (set[from[arc]] < set[to[arc]])
        [least, most] = [subtract(least, this.capacity[arc]), subtract(most, this.lower[arc])];
    }
    if (least <= net && net <= most)
      reject(
        `the arcs across the border of certificate.nodes can carry its net supply of ${unitsToText(net, this.places)}`,
      );
  }

  feasible(claimed: Figures, allowance: Allowance): Ints {
    const { from, to } = this.problem;
    const { leader, claim, places } = this;
    const flows = columnToUnits(claimed, places);
    const left = this.supply.slice();
    let size = left.map(absolute).reduce(add, 0);
    for (let arc = 0; arc < from.length; arc++) {
      if (flows[arc] < this.lower[arc] || flows[arc] > this.capacity[arc])
        reject(`the flow ${claimed[arc]} on arc ${arc + claim.base} lies outside its bounds`);
      left[leader[from[arc]]] = subtract(left[leader[from[arc]]], flows[arc]);
      left[leader[to[arc]]] = add(left[leader[to[arc]]], flows[arc]);
      size = add(size, absolute(flows[arc]));
    }
    if (this.maximum) {
      const amount = claim.has("solution.amount")
        ? toUnits(claim.figure("solution.amount"), places)
        : subtract(0, left[this.source]);
      [left[this.source], left[this.sink]] = [add(left[this.source], amount), subtract(left[this.sink], amount)];
    } else if (
      claim.has("solution.amount") &&
      toUnits(claim.figure("solution.amount"), places) !== this.supply[this.source]
    )
      reject("solution.amount is not the amount that was asked for");
    const missed = left.map(absolute);
    const worst = missed.reduce<number>((best, miss, node) => (miss > missed[best] ? node : best), 0);
    allowance.limit(
      missed.reduce(add, 0),
      size,
      places,
      () => `the flows miss the supply of node ${worst + claim.base} by ${unitsToText(missed[worst], places)}`,
    );
    return flows;
  }

  largest(flows: Ints): void {
    if (!this.maximum) return;
    const { from, to } = this.problem;
    const side = this.nodeSet("certificate.sourceSide");
    if (!side[this.source] || side[this.sink]) reject("certificate.sourceSide must hold the source and not the sink");
    for (let arc = 0; arc < from.length; arc++) {
      if (side[from[arc]] > side[to[arc]] && flows[arc] < this.capacity[arc])
        reject(`arc ${arc + this.claim.base} leaves certificate.sourceSide, but is not full`);
      if (side[from[arc]] < side[to[arc]] && flows[arc] > this.lower[arc])
        reject(`arc ${arc + this.claim.base} enters certificate.sourceSide, but is above its lower bound`);
    }
  }

  /** Confirms a walk along arcs of infinite capacity, and returns its first node, its last node and its cost. */
  private walk(path: string): [number, number, Int] {
    const { from, to, cost } = this.problem;
    const arcs = this.claim.rows(path, [from.length]);
    const costs = Array.from(arcs, (arc) => cost[arc]);
    if (arcs.length === 0) reject(`${path} is empty`);
    arcs.forEach((arc, k) => {
      if (this.capacity[arc] !== Infinity) reject(`${path}: arc ${arc + this.claim.base} has finite capacity`);
      if (k > 0 && this.leader[from[arc]] !== this.leader[to[arcs[k - 1]]])
        reject(`${path}: arc ${arc + this.claim.base} does not start where the one before it ends`);
    });
    return [
      this.leader[from[arcs[0]]],
      this.leader[to[arcs[arcs.length - 1]]],
      Array.from(columnToUnits(costs, placesOfAll([costs]))).reduce(add, 0),
    ];
  }

  unbounded(flows: Ints): void {
    if (this.maximum && this.claim.has("certificate.path")) {
      const [first, last] = this.walk("certificate.path");
      if (first !== this.source || last !== this.sink)
        reject("certificate.path does not lead from the source to the sink");
      return;
    }
    this.largest(flows);
    const [first, last, cost] = this.walk("certificate.cycle");
    if (first !== last || cost >= 0) reject("certificate.cycle is not a cycle of negative cost");
  }

  /** Any flow's cost exceeds the optimum by at most the sum of its reduced costs times its distance from their bounds. */
  cheapest(flows: Ints, allowance: Allowance): void {
    const { nodeCount, from, to } = this.problem;
    const { claim } = this;
    const claimed = claim.figures("certificate.potentials", nodeCount);
    const costPlaces = Math.max(
      placesOfAll([this.problem.cost, claimed]),
      placesOfAll([[claim.figure("answer")]]) - this.places,
    );
    const [cost, potentials] = [this.problem.cost, claimed].map((column) => columnToUnits(column, costPlaces));
    if (this.leader.some((leader, node) => potentials[leader] !== potentials[node]))
      reject("certificate.potentials differ among the sources or among the sinks");
    let [total, size, gap, worst]: Int[] = [0, 0, 0, 0];
    let worstArc = 0;
    for (let arc = 0; arc < from.length; arc++) {
      const reduced = subtract(add(cost[arc], potentials[from[arc]]), potentials[to[arc]]);
      const loss = multiply(reduced, subtract(flows[arc], reduced > 0 ? this.lower[arc] : this.capacity[arc]));
      if (loss > worst) [worst, worstArc] = [loss, arc];
      gap = add(gap, loss);
      total = add(total, multiply(cost[arc], flows[arc]));
      size = add(size, absolute(multiply(cost[arc], flows[arc])));
    }
    const places = costPlaces + this.places;
    const misfit = (): string => `certificate.potentials do not fit the flow on arc ${worstArc + claim.base}`;
    if (gap === Infinity) reject(misfit());
    allowance.limit(gap, size, places, misfit);
    allowance.limit(
      absolute(subtract(total, toUnits(claim.figure("answer"), places))),
      size,
      places,
      () => `the answer is ${claim.figure("answer")}, but the flows cost ${unitsToText(total, places)}`,
    );
  }
}

export function check(problem: MinCostProblem, claim: Claim): void {
  if (claim.get("answer") === "INFEASIBLE") return new MinCostCheck(problem, claim).infeasible();
  const claimed = claim.figures("solution.flows", problem.from.length);
  const checker = new MinCostCheck(problem, claim, claimed);
  const allowance = new Allowance(
    claim,
    [[problem.cost], [problem.capacity, problem.lower, problem.supply, [problem.amount ?? 0]]],
    problem.nodeCount + problem.from.length,
  );
  const flows = checker.feasible(claimed, allowance);
  if (claim.get("answer") === "UNBOUNDED") checker.unbounded(flows);
  else {
    checker.largest(flows);
    checker.cheapest(flows, allowance);
  }
  allowance.close();
}
