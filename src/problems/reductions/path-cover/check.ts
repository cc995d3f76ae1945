import type { Graph } from "../../../core/graph.js";
import { marked } from "../../../core/groups.js";
import type { Form } from "../../../core/shape.js";
import { type Claim, reject } from "../../../verify/claim.js";
import { claimedLists, givenUnweighted, reached, successors } from "../shared/check.js";

export type PathCover = Graph & { overlap: boolean };

export function given(input: unknown, { overlap = false }): [PathCover, Form] {
  const [graph, form] = givenUnweighted(input);
  return [{ ...graph, overlap }, form];
}

/** A path holds at most one node of an antichain, so there are at least that many paths (Dilworth). */
function antichainSize(next: number[][], claim: Claim): number {
  const antichain = [...marked(claim.set("certificate.antichain", next.length))];
  const isBehind = reached(
    next,
    antichain.flatMap((node) => next[node]),
  );
  if (antichain.some((node) => isBehind[node])) reject("one node of the antichain leads to another");
  return antichain.length;
}

/** Paths that share no node use n − (number of paths) edges, and no two of those share a tail or a head. So no vertex cover is smaller. */
function coverBound({ nodeCount, from, to }: Graph, claim: Claim): number {
  const tails = claim.set("certificate.cover.tails", nodeCount);
  const heads = claim.set("certificate.cover.heads", nodeCount);
  const missed = from.findIndex((tail, edge) => !tails[tail] && !heads[to[edge]]);
  if (missed >= 0) reject(`the cover misses edge ${missed}`);
  return nodeCount - marked(tails).length - marked(heads).length;
}

export function check(problem: PathCover, claim: Claim): void {
  const { nodeCount, from, to, overlap } = problem;
  const paths = claimedLists(claim, "solution.paths", nodeCount);
  const edges = new Set(Array.from(from, (tail, edge) => tail * nodeCount + to[edge]));
  const isCovered = new Uint8Array(nodeCount);
  paths.forEach((path, index) =>
    path.forEach((node, k) => {
      if (k > 0 && !edges.has(path[k - 1] * nodeCount + node)) reject(`step ${k} of path ${index} follows no edge`);
      if (isCovered[node] && !overlap) reject(`path ${index} shares a node with another`);
      isCovered[node] = 1;
    }),
  );
  if (isCovered.includes(0)) reject(`node ${isCovered.indexOf(0)} is on no path`);
  claim.expectAnswer(paths.length, "the number of paths");
  claim.expectAnswer(
    overlap ? antichainSize(successors(problem), claim) : coverBound(problem, claim),
    "the certificate's bound",
  );
}
