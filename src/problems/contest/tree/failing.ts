// Solutions that a problem package holds, so that a judge's tools can see its tests reject them.
import { type Piece, packByTrial, packGreedily } from "../shared/packing.js";
import type { SpannedGraph } from "./instance.js";

/** Each tree edge with each lighter edge whose cycle holds it, the widest gap first. */
function piecesOf({ from, to, weight, parent, parentEdge }: SpannedGraph): Piece[] {
  const toRoot = (node: number): number[] => (node === 0 ? [] : [parentEdge[node], ...toRoot(parent[node])]);
  const pieces = Array.from(from).flatMap((end, other) => {
    const [up, down] = [toRoot(end), toRoot(to[other])];
    return [...up, ...down]
      .filter((edge) => up.includes(edge) !== down.includes(edge))
      .map((edge) => ({ worth: weight[edge] - weight[other], uses: [edge, other] }));
  });
  return pieces.filter(({ worth }) => worth > 0).sort((a, b) => b.worth - a.worth);
}

export function wrong(input: SpannedGraph): { answer: number } {
  return { answer: packGreedily(piecesOf(input)) };
}

export function slow(input: SpannedGraph): { answer: number } {
  return { answer: packByTrial(piecesOf(input)) };
}
