// The checker's own reduction of surplus, shortage, two-way arcs, node capacities and scaled supplies to a plain
// problem and claim.
import { SINK, SOURCE } from "../../core/graph.js";
import { Claim, reject } from "../../verify/claim.js";
import {
  type Exact,
  abs,
  exact,
  isBelow,
  isEqual,
  minus,
  negated,
  plus,
  sign,
  times,
  total,
  written,
} from "../../verify/exact.js";
import type { MinCostProblem } from "./shape.js";

type Value = number | bigint;
/** A scaled supply is a double, and the largest also takes up the others' roundings. */
const SCALING_ERROR = 1e-9;

/** The problem with the claimed supplies, which must be the given ones with the larger side scaled down. */
export function withClaimedSupplies(problem: MinCostProblem, claim: Claim): MinCostProblem {
  const given = Array.from(problem.supply, exact);
  const claimed = claim.decimals("solution.supplies", problem.nodeCount);
  const heavier = sign(total(given));
  const totalOf = (side: number): Exact => abs(total(given.filter((own) => sign(own) === side)));
  const larger = totalOf(heavier);
  const smaller = totalOf(-heavier);
  given.forEach((own, node) => {
    const wanted = times(own, smaller);
    const found = times(exact(claimed[node]), larger);
    const fits =
      heavier !== 0 && sign(own) === heavier
        ? !isBelow(
            plus(times(exact(SCALING_ERROR), abs(wanted)), times(exact(Number.MIN_VALUE), larger)),
            abs(minus(wanted, found)),
          )
        : isEqual(own, exact(claimed[node]));
    if (!fits)
      reject(`solution.supplies, item ${node + claim.base}: it is not the given supply, scaled to meet the other side`);
  });
  // A supply that was scaled is a double, even where it is written as a long whole number.
  const supply = Array.from(claimed, (own, node) =>
    isEqual(exact(own), given[node]) ? problem.supply[node] : Number(own),
  );
  return { ...problem, supply };
}

class PlainForm {
  private readonly arcs: { from: number; to: number; lower: Value; capacity: Value; cost: Value; flow: Exact }[] = [];
  private readonly exit: (node: number) => number;
  private readonly hub: number;
  private readonly firstWithin: number;

  constructor(
    private readonly given: MinCostProblem,
    private readonly claim: Claim,
  ) {
    const { nodeCount, from, to, lower, capacity, cost, supply, undirected, nodeCapacity, surplus } = given;
    const list = (field: string, length: number): Exact[] =>
      claim.get("answer") === "INFEASIBLE"
        ? new Array<Exact>(length).fill(0)
        : claim.numbers(`solution.${field}`, length);
    this.exit = (node) => (nodeCapacity ? nodeCount + node : node);
    this.hub = this.exit(nodeCount);
    const flows = list("flows", from.length);
    // What runs against an arc enters and leaves its ends the other way round, so it is put on an arc of its own.
    const isTwoWay = undirected || (nodeCapacity && flows.some((_, arc) => (lower?.[arc] ?? 0) < 0));
    const signed = (direction: 1 | -1, value: Value): Value => (direction > 0 ? value : -value || 0);
    for (const direction of isTwoWay ? ([1, -1] as const) : ([1] as const)) {
      const part = (value: Value): Value => (isTwoWay && signed(direction, value) < 0 ? 0 : signed(direction, value));
      flows.forEach((flow, arc) => {
        const bounds = [undirected ? -capacity[arc] : (lower?.[arc] ?? 0), capacity[arc]].map(part);
        const along = direction > 0 ? flow : negated(flow);
        this.arcs.push({
          from: this.exit((direction > 0 ? from : to)[arc]),
          to: (direction > 0 ? to : from)[arc],
          lower: bounds[direction > 0 ? 0 : 1],
          capacity: bounds[direction > 0 ? 1 : 0],
          cost: undirected ? cost[arc] : signed(direction, cost[arc]),
          flow: isTwoWay && sign(along) < 0 ? 0 : along,
        });
      });
    }
    this.firstWithin = this.arcs.length;
    if (nodeCapacity)
      list("through", nodeCount).forEach((flow, node) =>
        this.arcs.push({ from: node, to: this.exit(node), lower: 0, capacity: nodeCapacity[node], cost: 0, flow }),
      );
    if (given.partial) this.addLimits(list("unmet", nodeCount));
    if (!surplus || given.partial) return;
    list("sent", nodeCount).forEach((flow, node) => {
      const own = supply[node];
      if (sign(flow) < 0 || (sign(flow) > 0 && isBelow(exact(own), flow)))
        reject(`node ${node + claim.base} sends ${written(flow)}, which it does not have`);
      if (own > 0) this.arcs.push({ from: this.hub, to: node, lower: 0, capacity: own, cost: 0, flow });
    });
  }

  /** Supplies come from the hub and demands go to a second one, each up to its amount. */
  private addLimits(unmet: Exact[]): void {
    const { hub, given, claim } = this;
    unmet.forEach((left, node) => {
      const own = given.supply[node];
      const flow = claim.get("answer") === "INFEASIBLE" ? 0 : minus(exact(own), left);
      if (sign(left) * sign(exact(own)) < 0 || isBelow(abs(exact(own)), abs(left)))
        reject(`solution.unmet, item ${node + claim.base}: it is no part of that node's supply or demand`);
      if (own > 0) this.arcs.push({ from: hub, to: node, lower: 0, capacity: own, cost: 0, flow });
      if (own < 0)
        this.arcs.push({ from: this.exit(node), to: hub + 1, lower: 0, capacity: -own, cost: 0, flow: negated(flow) });
    });
  }

  problem(): MinCostProblem {
    const { given, arcs } = this;
    const nodeCount = this.hub + (given.partial ? 2 : Number(Boolean(given.surplus)));
    const supply = new Array<Value>(nodeCount).fill(0);
    const role = new Uint8Array(nodeCount);
    const taker = (given.amount ?? 0) < 0 ? SOURCE : SINK;
    for (let node = 0; node < given.nodeCount; node++) {
      const own = given.supply[node];
      if (own < 0 && !given.partial) supply[this.exit(node)] = own;
      else if (nodeCount === this.hub) supply[node] = own;
      if (given.role) role[given.role[node] === taker ? this.exit(node) : node] = given.role[node];
    }
    if (given.partial) role.set([SOURCE, SINK], this.hub);
    // The hub sends what the demands need. That sum is read from its digits.
    else if (given.surplus) supply[this.hub] = written(negated(total(supply.map(exact)))) as unknown as Value;
    return {
      nodeCount,
      from: Int32Array.from(arcs, (arc) => arc.from),
      to: Int32Array.from(arcs, (arc) => arc.to),
      lower: arcs.map((arc) => arc.lower),
      capacity: arcs.map((arc) => arc.capacity),
      cost: arcs.map((arc) => arc.cost),
      supply,
      role: given.role || given.partial ? role : undefined,
      amount: given.amount,
      maximize: given.maximize,
    };
  }

  private nodeSet(field: string): number[] | undefined {
    const { claim, given } = this;
    if (!claim.has(`certificate.${field}`)) return undefined;
    const exits = given.nodeCapacity ? claim.rows("certificate.exits", [given.nodeCount]).map(this.exit) : [];
    const hub = given.partial && field === "sourceSide" ? [this.hub] : [];
    return [...claim.rows(`certificate.${field}`, [given.nodeCount]), ...exits, ...hub].map(
      (node) => node + claim.base,
    );
  }

  /** A walk with each two-way arc in the direction in which it is met, and with the arcs within its nodes. */
  private walk(field: string): number[] | undefined {
    const { claim, firstWithin } = this;
    const { from, to, role, undirected, nodeCapacity } = this.given;
    if (!claim.has(`certificate.${field}`)) return undefined;
    const given = claim.rows(`certificate.${field}`, [from.length]);
    const arcs: number[] = [];
    let here = field === "cycle" ? to[given[given.length - 1]] : -1;
    for (const arc of given) {
      const isBack = undirected && (here < 0 ? role?.[from[arc]] !== SOURCE : from[arc] !== here);
      const [tail, head] = isBack ? [to[arc], from[arc]] : [from[arc], to[arc]];
      if (nodeCapacity) arcs.push(firstWithin + (role?.[here] === SINK ? here : tail));
      arcs.push(isBack ? from.length + arc : arc);
      here = head;
    }
    if (nodeCapacity && field === "path" && here >= 0) arcs.push(firstWithin + here);
    return arcs.map((arc) => arc + claim.base);
  }

  plainClaim(): Claim {
    const { claim } = this;
    const { nodeCount, nodeCapacity, surplus, partial } = this.given;
    const hubs = [0, claim.get("certificate.deliveryPrice")].slice(0, partial ? 2 : Number(Boolean(surplus)));
    const prices = (field: string): unknown[] => Array.from(claim.list(`certificate.${field}`, nodeCount));
    const potentials = claim.has("certificate.potentials")
      ? [...prices("potentials"), ...(nodeCapacity ? prices("exitPotentials") : []), ...hubs]
      : undefined;
    return new Claim(
      {
        answer: claim.get("answer"),
        errorBound: claim.get("errorBound"),
        solution: {
          flows: this.arcs.map(({ flow }) => (typeof flow === "number" ? flow : written(flow))),
          amount: claim.get("solution.amount"),
        },
        certificate: {
          potentials,
          nodes: this.nodeSet("nodes"),
          sourceSide: this.nodeSet("sourceSide"),
          cycle: this.walk("cycle"),
          path: this.walk("path"),
        },
      },
      claim.base,
    );
  }
}

export function inPlainForm(problem: MinCostProblem, claim: Claim): [MinCostProblem, Claim] {
  if (!problem.surplus && !problem.partial && !problem.undirected && !problem.nodeCapacity) return [problem, claim];
  const form = new PlainForm(problem, claim);
  return [form.problem(), form.plainClaim()];
}
