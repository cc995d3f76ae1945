import type { Form } from "../../../core/shape.js";
import { Claim, reject } from "../../../verify/claim.js";
import { type Exact, exact, isBelow, minus, plus, total, written } from "../../../verify/exact.js";
import { WEIGHT } from "../../../verify/given.js";
import { check as checkMatching } from "../../pair/check.js";
import { type Weighted, checkOptimum, checkWalk, givenWeighted } from "../shared/check.js";

export type Postman = Weighted & { directed: boolean };

export function given(input: unknown, { directed = false }): [Postman, Form] {
  const [graph, form] = givenWeighted(input, WEIGHT);
  return [{ ...graph, directed }, form];
}

/** A tour must visit both the part and an edge that starts outside it, and could not come back from the part. */
function checkPart({ nodeCount, from, to, directed }: Postman, claim: Claim): void {
  const isInside = claim.set("certificate.part", nodeCount);
  const leaves = (tail: number, head: number): boolean => isInside[tail] > isInside[head];
  if (from.some((tail, edge) => leaves(tail, to[edge]) || (!directed && leaves(to[edge], tail))))
    reject("an edge leaves the part");
  if (!to.some((head) => isInside[head]) || from.every((tail) => isInside[tail]))
    reject("the part has all the edges, or none");
}

/** Along a closed walk the potentials' differences cancel, so its weight is that of its reduced weights. None is negative, and each edge is walked. */
function directedBound({ nodeCount, from, to, weight }: Postman, claim: Claim): Exact {
  const potential = claim.numbers("certificate.potentials", nodeCount);
  const reduced = Array.from(from, (tail, edge) =>
    minus(plus(exact(weight[edge]), potential[tail]), potential[to[edge]]),
  );
  const negative = reduced.findIndex((own) => isBelow(own, 0));
  return negative < 0 ? total(reduced) : reject(`edge ${negative} has a negative reduced weight`);
}

/** The graph of the edges' ends that definition.ts describes, built afresh. Its perfect matchings are the ways to make every degree even. */
function graphOfEnds({ nodeCount, from, to, weight }: Postman): Weighted {
  const endsAt = Array.from({ length: nodeCount }, (): number[] => []);
  const edges: [number, number, number | bigint][] = [];
  let endCount = 0;
  const addEdge = (own: number | bigint): number => {
    edges.push([endCount, endCount + 1, own]);
    endCount += 2;
    return endCount - 2;
  };
  from.forEach((tail, edge) => {
    const end = addEdge(weight[edge]);
    endsAt[tail].push(end);
    endsAt[to[edge]].push(end + 1);
  });
  for (const ends of endsAt) {
    while (ends.length > 0) {
      const group = ends.splice(ends.length > 4 ? -3 : 0);
      if (ends.length > 0) {
        const end = addEdge(0);
        group.push(end);
        ends.push(end + 1);
      }
      group.forEach((end, k) => group.slice(0, k).forEach((other) => edges.push([other, end, 0])));
    }
  }
  return {
    nodeCount: endCount,
    from: Int32Array.from(edges, (edge) => edge[0]),
    to: Int32Array.from(edges, (edge) => edge[1]),
    weight: edges.map((edge) => edge[2]),
  };
}

/** The edges that a tour walks an even number of times make every degree even when they are doubled. No such set is lighter than the matching. */
function undirectedBound(problem: Postman, claim: Claim, tour: Float64Array): Exact {
  const { weight } = problem;
  const tourWeight = total(Array.from(tour, (edge) => exact(weight[edge])));
  const repeated = minus(tourWeight, total(Array.from(weight, exact)));
  const matching = new Claim(claim.get("certificate.matching"), 0);
  const ends = graphOfEnds(problem);
  if (matching.rows("pairs", [ends.nodeCount, ends.nodeCount]).length !== ends.nodeCount)
    reject("the matching is not perfect");
  const parts = claim.get("certificate.matching");
  const report = {
    answer: written(repeated),
    errorBound: matching.get("errorBound"),
    solution: parts,
    certificate: parts,
  };
  checkMatching({ ...ends, mostPairs: true, minimize: true }, new Claim(report, 0));
  return minus(tourWeight, matching.optional("errorBound") ?? 0);
}

export function check(problem: Postman, claim: Claim): void {
  if (claim.get("answer") === "INFEASIBLE") return checkPart(problem, claim);
  const { nodeCount, from, weight, directed } = problem;
  const tour = claim.rows("solution.tour", [from.length]);
  const route = claim.rows("solution.route", [nodeCount]);
  if (tour.length + route.length > 0) checkWalk(problem, tour, route, directed, "the tour");
  if (route[0] !== route[tour.length]) reject("the tour does not end where it starts");
  if (new Set(tour).size < from.length) reject("the tour misses an edge");
  checkOptimum(claim, weight, tour, directed ? directedBound(problem, claim) : undirectedBound(problem, claim, tour));
}
