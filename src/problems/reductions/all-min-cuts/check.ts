import { SINK, SOURCE } from "../../../core/graph.js";
import { marked } from "../../../core/groups.js";
import { readItems, validateCall } from "../../../core/keys.js";
import { type Claim, type Verdict, reject, verdictOf } from "../../../verify/claim.js";
import { type Exact, exact, isBelow, larger, negated, plus, sign } from "../../../verify/exact.js";
import { checkerOf } from "../../../verify/result.js";
import { MAX_FLOW_CHECKER } from "../../maxflow/check.js";
import type { MaxFlowProblem, MaxFlowTypes } from "../../maxflow/shape.js";
import { reached } from "../shared/check.js";
import { ONE_CUT_SHAPE } from "./shape.js";

/** Node v has the entry 2v and the exit 2v + 1. One source and one sink follow, and stand for all. */
class Residual {
  readonly source: number;
  readonly sink: number;
  private readonly next: number[][];
  private readonly withFlow: [tail: number, head: number][] = [];

  /** Without a claim, only the arcs of infinite capacity count. */
  constructor(
    { nodeCount, from, to, role, capacity, reverse, supply, demand, nodeCapacity }: MaxFlowProblem,
    claim?: Claim,
  ) {
    this.source = 2 * nodeCount;
    this.sink = this.source + 1;
    this.next = Array.from({ length: this.sink + 1 }, (): number[] => []);
    const amounts = (path: string, length: number, isStated: unknown): Exact[] =>
      claim && isStated ? claim.numbers(path, length) : new Array<Exact>(length).fill(0);
    const addArc = (tail: number, head: number, limit: number | bigint, flow: Exact): void => {
      if (claim ? isBelow(flow, exact(limit)) : limit === Infinity) this.next[tail].push(head);
      if (sign(flow) === 0) return;
      this.next[head].push(tail);
      this.withFlow.push([tail, head]);
    };
    const inflow = amounts("solution.sourceFlows", nodeCount, supply);
    const outflow = amounts("solution.sinkFlows", nodeCount, demand);
    for (let node = 0; node < nodeCount; node++) {
      addArc(this.source, 2 * node, role[node] === SOURCE ? Infinity : (supply?.[node] ?? 0), inflow[node]);
      addArc(2 * node + 1, this.sink, role[node] === SINK ? Infinity : (demand?.[node] ?? 0), outflow[node]);
    }
    const addWay = (tail: number, head: number, limit: number | bigint, flow: Exact): void => {
      addArc(2 * tail + 1, 2 * head, limit, flow);
      outflow[tail] = plus(outflow[tail], flow);
      inflow[head] = plus(inflow[head], flow);
    };
    amounts("solution.flows", from.length, true).forEach((flow, arc) => {
      addWay(from[arc], to[arc], capacity[arc], larger(0, flow));
      addWay(to[arc], from[arc], reverse?.[arc] ?? 0, larger(0, negated(flow)));
    });
    for (let node = 0; node < nodeCount; node++)
      addArc(2 * node, 2 * node + 1, nodeCapacity?.[node] ?? Infinity, larger(inflow[node], outflow[node]));
  }

  /** The least source side of a minimum cut that holds these nodes, as the arcs that leave it; or nothing, if the sink is reached. */
  cutAround(nodes: number[]): { key: string; heads: number[] } | undefined {
    const side = reached(this.next, [this.source, ...nodes]);
    if (side[this.sink]) return undefined;
    const leaving = [...this.withFlow.entries()].filter(([, [tail, head]]) => side[tail] > side[head]);
    return { key: leaving.map(([arc]) => arc).join(), heads: leaving.map(([, [, head]]) => head) };
  }
}

/**
 * Each cut is confirmed as a result of `maxFlow`. The minimum cuts are the sets that no residual arc leaves (Picard and
 * Queyranne 1980). So none is missing if the list has the least one, and with each cut all that are one node's closure larger.
 */
export function checkCuts(input: MaxFlowTypes["input"], cuts: Iterable<object>, options?: object): Verdict {
  const [problem] = readItems(
    ONE_CUT_SHAPE,
    input,
    MAX_FLOW_CHECKER.given,
    validateCall(ONE_CUT_SHAPE, input, options),
  );
  let residual: Residual | undefined;
  const sides: number[][] = [];
  const checkOne = checkerOf<MaxFlowTypes>({
    shape: ONE_CUT_SHAPE,
    given: MAX_FLOW_CHECKER.given,
    check(_, claim) {
      if (claim.has("errorBound") || claim.get("answer") === "UNBOUNDED") reject("expected an exact minimum cut");
      MAX_FLOW_CHECKER.check(problem, claim);
      residual ??= new Residual(problem, claim);
      const entriesOf = (path: string): number[] =>
        Array.from(marked(claim.set(path, problem.nodeCount)), (node) => 2 * node);
      const inside = entriesOf("certificate.sourceSide").flatMap((entry) => [entry, entry + 1]);
      sides.push(problem.nodeCapacity ? [...inside, ...entriesOf("certificate.cutNodes")] : inside);
    },
  });
  return verdictOf(() => {
    if (typeof cuts?.[Symbol.iterator] !== "function") reject("expected a list of cuts");
    for (const cut of cuts) {
      const { reason } = checkOne(input, cut);
      if (reason !== undefined) reject(`cut ${sides.length}: ${reason}`);
    }
    const graph = residual ?? new Residual(problem);
    const listed = sides.map((side) => graph.cutAround(side) ?? reject("a cut is not minimum"));
    const keys = new Set(listed.map(({ key }) => key));
    if (keys.size < sides.length) reject("a cut is listed twice");
    const requireListed = (nodes: number[]): void => {
      const cut = graph.cutAround(nodes);
      if (cut && !keys.has(cut.key)) reject("a minimum cut is missing");
    };
    requireListed([]);
    listed.forEach(({ heads }, k) => new Set(heads).forEach((head) => requireListed([...sides[k], head])));
  });
}
