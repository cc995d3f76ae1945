// A min-cost flow problem that is solved again and again as it changes.
import { refuse } from "../../core/errors.js";
import { type Int, type Ints, narrow, tabulate, widened } from "../../core/integers.js";
import { validateCall, validateSolveOptions } from "../../core/keys.js";
import type { Decimal } from "../../core/numbers.js";
import { type SolveOptions, startMonitor } from "../../core/progress.js";
import type { Name } from "../../core/shape.js";
import { startsFromLastTree } from "../../engines/min-cost-flow/choose.js";
import { cheapestKeeping } from "../../engines/min-cost-flow/closest.js";
import type { Memo } from "../../engines/min-cost-flow/finite-flow.js";
import { Names, type Widened } from "../../input/names.js";
import { instanceFor, resultOf } from "../../input/results.js";
import { ANY_NUMBER, FINITE, numberAt, objectAt, wholeAt, wholeRange } from "../../input/validate.js";
import { MIN_COST_FLOW_SOLVER, solveWithAmounts } from "./definition.js";
import {
  type CostArc,
  MINCOST_SHAPE,
  type MinCostFlowColumns,
  type MinCostFlowColumnsResult,
  type MinCostFlowInput,
  type MinCostFlowResult,
  type MinCostInstance,
} from "./shape.js";

/** A network that keeps its plan between solves. */
export interface MinCostFlowNetwork<N extends Name, Result> {
  /** Starts from the last cheapest flow, and of the cheapest flows takes one that changes the fewest of its units. */
  solve(options?: SolveOptions): Result;
  setCost(arc: number, cost: number | bigint): void;
  /** A capacity of 0 closes the arc, which keeps its position. */
  setCapacity(arc: number, capacity: number | bigint): void;
  /** Negative for a demand. */
  setSupply(node: N, supply: number | bigint): void;
  /** Returns its position. A name that is new makes a new node. */
  addArc(arc: CostArc<N>): number;
}

type Column = "cost" | "capacity" | "supply";

/** Holds its own copy of an instance. Arcs that are added wait until they are needed, since each column must then grow. */
class Changing implements MinCostFlowNetwork<Name, MinCostFlowResult | MinCostFlowColumnsResult> {
  private readonly instance: MinCostInstance;
  private readonly names: Names<Name> | undefined;
  private memo: Memo = {};
  private changeCount = 0;
  private added: Record<"from" | "to" | "cost" | "capacity" | "lower", Int>[] = [];

  constructor(given: MinCostInstance, nodes: Name[] | undefined) {
    this.names = nodes && new Names(nodes);
    this.instance = { ...given, from: given.from.slice(), to: given.to.slice() };
    for (const field of ["cost", "capacity", "lower", "supply", "nodeCapacity", "keep"] as const) {
      const values = given[field];
      if (values) this.instance[field] = (values as Int[]).slice();
    }
  }

  private get current(): MinCostInstance {
    const { instance, added } = this;
    const nodeCount = this.names?.list.length ?? instance.nodeCount;
    if (added.length === 0) return instance;
    const count = instance.from.length;
    const grown = (field: keyof (typeof added)[0]): Ints =>
      tabulate(count + added.length, (arc) =>
        arc < count ? (instance[field]?.[arc] ?? 0) : added[arc - count][field],
      );
    const { supply, nodeCapacity, role, keep } = instance;
    const columns = {
      nodeCount,
      from: new Int32Array(grown("from") as Float64Array),
      to: new Int32Array(grown("to") as Float64Array),
      cost: grown("cost"),
      capacity: grown("capacity"),
      lower: instance.lower || added.some(({ lower }) => lower !== 0) ? grown("lower") : undefined,
      keep: keep && tabulate(count + added.length, (arc) => keep[arc] ?? 0),
      supply: tabulate(nodeCount, (node) => supply[node] ?? 0),
      nodeCapacity: nodeCapacity && tabulate(nodeCount, (node) => nodeCapacity[node] ?? Infinity),
      role: role && new Uint8Array(nodeCount).map((_, node) => role[node] ?? 0),
    };
    this.added = [];
    return Object.assign(instance, columns);
  }

  private put(field: Column, at: number, value: Int): void {
    const column = widened(this.current[field], value);
    if (column[at] !== value) this.changeCount++;
    column[at] = value;
    this.instance[field] = column;
  }

  private arcAt(arc: number): number {
    return wholeAt(arc, "arc", wholeRange(0, this.current.from.length - 1));
  }

  private costAt(cost: unknown): Int {
    const value = numberAt(cost, "cost", FINITE);
    return this.instance.undirected && value < 0 ? refuse("cost", "0 or more on a two-way arc", cost) : value;
  }

  private capacityAt(capacity: unknown, lower: Int): Int {
    const value = numberAt(capacity, "capacity", ANY_NUMBER);
    return value < lower ? refuse("capacity", `at least the lower bound ${lower}`, capacity) : value;
  }

  setCost(arc: number, cost: Int): void {
    this.put("cost", this.arcAt(arc), this.costAt(cost));
  }

  setCapacity(arc: number, capacity: Int): void {
    this.put("capacity", this.arcAt(arc), this.capacityAt(capacity, this.current.lower?.[arc] ?? 0));
  }

  setSupply(node: Name, supply: Int): void {
    const { nodeCount, role } = this.current;
    if (role) refuse("supply", "none beside a source and a sink", supply);
    const at = this.names
      ? (this.names.find(node) ?? refuse("node", "a node of the network", node))
      : wholeAt(node, "node", wholeRange(0, nodeCount - 1));
    this.put("supply", at, numberAt(supply, "supply", FINITE));
  }

  addArc(arc: CostArc): number {
    const { names, instance } = this;
    validateCall(MINCOST_SHAPE, { arcs: [objectAt(arc, "arc")] });
    const lower = "lower" in arc ? numberAt(arc.lower, "lower", FINITE) : 0;
    if (instance.undirected && lower !== 0) refuse("lower", "none on a two-way arc", lower);
    const capacity = this.capacityAt("capacity" in arc ? arc.capacity : Infinity, lower);
    const cost = this.costAt(arc.cost);
    // A bad second name must not leave the first behind as a node.
    if (names) new Names<Name>().add(arc.to, "to");
    const [from, to] = (["from", "to"] as const).map((end) =>
      names ? names.add(arc[end], end) : wholeAt(arc[end], end, wholeRange(0, instance.nodeCount - 1)),
    );
    return instance.from.length + this.added.push({ from, to, cost, capacity, lower }) - 1;
  }

  solve(options?: SolveOptions): MinCostFlowResult {
    validateSolveOptions(options);
    const instance = this.current;
    if (!startsFromLastTree(this.changeCount, instance.from.length)) this.memo = {};
    this.changeCount = 0;
    const report = solveWithAmounts(instance, startMonitor(options), (network, monitor) =>
      cheapestKeeping(network, monitor, this.memo),
    );
    const { flows } = report.solution;
    if (flows && report.certificate.potentials)
      instance.keep = Array.isArray(flows)
        ? Array.from(flows, (flow: Decimal) => (/^-?\d+$/.test(String(flow)) ? narrow(BigInt(flow)) : Number(flow)))
        : (flows as Float64Array).slice();
    const form = this.names ? { nodes: this.names.list.slice() } : { isColumnar: true };
    return resultOf(MINCOST_SHAPE, instance, report, form) as MinCostFlowResult;
  }
}

/**
 * A copy of a network that can be solved again and again as it changes.
 *
 * @param input As for `minCostFlow`.
 * @returns The network, not yet solved.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const network = minCostFlowNetwork({ nodeCount: 2, from: [0], to: [1], cost: [2], supplies: [3, -3] });
 * network.setCost(0, 4);
 * network.solve().value; // 12
 */
export function minCostFlowNetwork(input: MinCostFlowColumns): MinCostFlowNetwork<number, MinCostFlowColumnsResult>;
/**
 * A copy of a network that can be solved again and again as it changes.
 *
 * @param input As for `minCostFlow`.
 * @returns The network, not yet solved.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const network = minCostFlowNetwork({ arcs: [{ from: "mill", to: "shop", cost: 2 }], supplies: { mill: 3, shop: -3 } });
 * network.addArc({ from: "mill", to: "shop", cost: 1, capacity: 2 });
 * network.solve().flows; // [1, 2]
 */
export function minCostFlowNetwork<N extends Name = Name>(
  input: MinCostFlowInput<N>,
): MinCostFlowNetwork<Widened<N>, MinCostFlowResult<Widened<N>>>;
export function minCostFlowNetwork(
  input: MinCostFlowInput | MinCostFlowColumns,
): MinCostFlowNetwork<Name, MinCostFlowResult | MinCostFlowColumnsResult> {
  const [instance, { nodes }] = instanceFor(MIN_COST_FLOW_SOLVER, input);
  const network = new Changing(instance, nodes);
  return {
    solve: (options) => network.solve(options),
    setCost: (arc, cost) => network.setCost(arc, cost),
    setCapacity: (arc, capacity) => network.setCapacity(arc, capacity),
    setSupply: (node, supply) => network.setSupply(node, supply),
    addArc: (arc) => network.addArc(arc),
  };
}
