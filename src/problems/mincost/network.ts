// A min-cost flow problem that is solved again and again as it changes.
import { refuse } from "../../core/errors.js";
import { type Int, type Ints, narrow, tabulate, widened } from "../../core/integers.js";
import { type ItemKeys, inOwnForm, validateCall, validateSolveOptions } from "../../core/keys.js";
import type { Decimal } from "../../core/numbers.js";
import { type SolveOptions, startMonitor } from "../../core/progress.js";
import type { Name, Tuple } from "../../core/shape.js";
import { startsFromLastTree } from "../../engines/min-cost-flow/choose.js";
import { cheapestKeeping } from "../../engines/min-cost-flow/closest.js";
import type { Memo } from "../../engines/min-cost-flow/basis.js";
import { Names, type Widened } from "../../input/names.js";
import { instanceFor, resultOf } from "../../input/results.js";
import { ANY_NUMBER, FINITE, numberAt, objectAt, wholeAt, wholeRange } from "../../input/validate.js";
import { MIN_COST_FLOW_SOLVER, solveWithAmounts } from "./definition.js";
import { validateArc } from "./input.js";
import {
  type CostArc,
  MINCOST_SHAPE,
  type MinCostFlowColumns,
  type MinCostFlowColumnsResult,
  type MinCostFlowInput,
  type MinCostFlowResult,
  type MinCostFlowOptions,
  type MinCostFlowTypes,
  type MinCostInstance,
} from "./shape.js";

/** A network that keeps its plan between solves. */
export interface MinCostFlowNetwork<N extends Name, Result> {
  /** Starts from the last cheapest flow, and of the cheapest flows takes one that changes the fewest of its units. */
  solve(options?: SolveOptions): Result;
  setCost(arc: number, cost: number | bigint): void;
  /** A capacity of 0 closes the arc, which keeps its position. */
  setCapacity(arc: number, capacity: number | bigint): void;
  /** The least that the arc must carry, which is at most its capacity. */
  setLower(arc: number, lower: number | bigint): void;
  /** Negative for a demand. */
  setSupply(node: N, supply: number | bigint): void;
  /** Returns its position. A name that is new makes a new node. */
  addArc(arc: CostArc<N> | Tuple<N>): number;
}

type Arc = Record<"from" | "to" | "cost" | "capacity" | "lower", Int>;

/** It holds its own copy of an instance. New arcs and nodes wait for the next solve, since each column must then grow. */
function changingNetwork(
  given: MinCostInstance,
  nodes: Name[] | undefined,
  defaults: SolveOptions,
): MinCostFlowNetwork<Name, MinCostFlowTypes["result"]> {
  const names = nodes && new Names(nodes);
  const instance = { ...given, from: given.from.slice(), to: given.to.slice() };
  for (const field of ["cost", "capacity", "lower", "supply", "nodeCapacity", "keep"] as const) {
    const values = given[field];
    if (values) instance[field] = (values as Int[]).slice();
  }
  const newArcs: Arc[] = [];
  const newSupplies = new Map<number, Int>();
  let memo: Memo = {};
  let changeCount = 0;

  const takeInNew = (): void => {
    const { from, supply, nodeCapacity, role, keep } = instance;
    const nodeCount = names?.list.length ?? instance.nodeCount;
    const count = from.length + newArcs.length;
    const grown = (field: keyof Arc): Ints =>
      tabulate(count, (arc) => (arc < from.length ? (instance[field]?.[arc] ?? 0) : newArcs[arc - from.length][field]));
    Object.assign(instance, {
      nodeCount,
      from: new Int32Array(grown("from") as Float64Array),
      to: new Int32Array(grown("to") as Float64Array),
      cost: grown("cost"),
      capacity: grown("capacity"),
      lower: instance.lower || newArcs.some(({ lower }) => lower !== 0) ? grown("lower") : undefined,
      keep: keep && tabulate(count, (arc) => keep[arc] ?? 0),
      supply: tabulate(nodeCount, (node) => supply[node] ?? newSupplies.get(node) ?? 0),
      nodeCapacity: nodeCapacity && tabulate(nodeCount, (node) => nodeCapacity[node] ?? Infinity),
      role: role && new Uint8Array(nodeCount).map((_, node) => role[node] ?? 0),
    });
    newArcs.length = 0;
    newSupplies.clear();
  };
  const put = (field: "cost" | "capacity" | "lower" | "supply", at: number, value: Int): void => {
    const column = widened(instance[field] ?? new Float64Array(instance.from.length), value);
    if (column[at] !== value) changeCount++;
    column[at] = value;
    instance[field] = column;
  };
  const setArc = (arc: number, field: "cost" | "capacity" | "lower", number: unknown): void => {
    const { from, cost, capacity, lower } = instance;
    const at = wholeAt(arc, "arc", wholeRange(0, from.length + newArcs.length - 1));
    const value = numberAt(number, field, field === "capacity" ? ANY_NUMBER : FINITE);
    const waiting = at < from.length ? undefined : newArcs[at - from.length];
    const next = {
      ...(waiting ?? { cost: cost[at], capacity: capacity[at], lower: lower?.[at] ?? 0 }),
      [field]: value,
    };
    if (field === "lower" && value > next.capacity) refuse(field, `at most the capacity ${next.capacity}`, value);
    validateArc(instance, next.cost, next.lower, next.capacity);
    if (waiting) waiting[field] = value;
    else put(field, at, value);
  };

  return {
    setCost: (arc, cost) => setArc(arc, "cost", cost),
    setCapacity: (arc, capacity) => setArc(arc, "capacity", capacity),
    setLower: (arc, lower) => setArc(arc, "lower", lower),
    setSupply(node, supply) {
      if (instance.role) refuse("supply", "none beside a source and a sink", supply);
      const at = names
        ? (names.find(node) ?? refuse("node", "a node of the network", node))
        : wholeAt(node, "node", wholeRange(0, instance.nodeCount - 1));
      const value = numberAt(supply, "supply", FINITE);
      if (at < instance.nodeCount) put("supply", at, value);
      else newSupplies.set(at, value);
    },
    addArc(item) {
      const arc = objectAt(inOwnForm(item, MINCOST_SHAPE.items?.arcs as ItemKeys, "arc") as CostArc, "arc");
      validateCall(MINCOST_SHAPE, { arcs: [arc] });
      const cost = numberAt(arc.cost, "cost", FINITE);
      const lower = "lower" in arc ? numberAt(arc.lower, "lower", FINITE) : 0;
      const capacity = "capacity" in arc ? numberAt(arc.capacity, "capacity", ANY_NUMBER) : Infinity;
      validateArc(instance, cost, lower, capacity);
      // A bad second name must not leave the first behind as a node.
      if (names) new Names<Name>().add(arc.to, "to");
      const nodeAt = (end: "from" | "to"): number =>
        names ? names.add(arc[end], end) : wholeAt(arc[end], end, wholeRange(0, instance.nodeCount - 1));
      return instance.from.length + newArcs.push({ from: nodeAt("from"), to: nodeAt("to"), cost, capacity, lower }) - 1;
    },
    solve(options) {
      validateSolveOptions(options);
      if (newArcs.length > 0) takeInNew();
      if (!startsFromLastTree(changeCount, memo)) memo = {};
      changeCount = 0;
      const report = solveWithAmounts(instance, startMonitor({ ...defaults, ...options }), (network, monitor) =>
        cheapestKeeping(network, monitor, memo),
      );
      const { flows } = report.solution;
      if (flows && report.certificate.potentials)
        instance.keep = Array.isArray(flows)
          ? Array.from(flows, (flow: Decimal) => (/^-?\d+$/.test(String(flow)) ? narrow(BigInt(flow)) : Number(flow)))
          : (flows as Float64Array).slice();
      return resultOf(MINCOST_SHAPE, instance, report, names ? { nodes: names.list.slice() } : { isColumnar: true });
    },
  };
}

/**
 * A copy of a network that can be solved again and again as it changes.
 *
 * @param input As for `minCostFlow`.
 * @param options As for `minCostFlow`. `keep` is the plan for the first solve, and a time limit holds for each solve.
 * @returns The network, not yet solved.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const network = minCostFlowNetwork({ nodeCount: 2, from: [0], to: [1], cost: [2], supplies: [3, -3] });
 * network.setCost(0, 4);
 * network.solve().value; // 12
 */
export function minCostFlowNetwork(
  input: MinCostFlowColumns,
  options?: MinCostFlowOptions,
): MinCostFlowNetwork<number, MinCostFlowColumnsResult>;
/**
 * A copy of a network that can be solved again and again as it changes.
 *
 * @param input As for `minCostFlow`.
 * @param options As for `minCostFlow`. `keep` is the plan for the first solve, and a time limit holds for each solve.
 * @returns The network, not yet solved.
 * @throws {InputError} If the input is malformed. `place.path` names the part.
 * @example
 * const network = minCostFlowNetwork({ arcs: [{ from: "mill", to: "shop", cost: 2 }], supplies: { mill: 3, shop: -3 } });
 * network.addArc({ from: "mill", to: "shop", cost: 1, capacity: 2 });
 * network.solve().flows; // [1, 2]
 */
export function minCostFlowNetwork<N extends Name = Name>(
  input: MinCostFlowInput<N, CostArc<N> | Tuple<N>>,
  options?: MinCostFlowOptions,
): MinCostFlowNetwork<Widened<N>, MinCostFlowResult<Widened<N>>>;
export function minCostFlowNetwork(
  input: MinCostFlowTypes["input"],
  options?: MinCostFlowOptions,
): MinCostFlowNetwork<Name, MinCostFlowTypes["result"]> {
  const [instance, { nodes }] = instanceFor(MIN_COST_FLOW_SOLVER, input, options);
  return changingNetwork(instance, nodes, { timeLimitMs: options?.timeLimitMs, onProgress: options?.onProgress });
}
