import { maskOf } from "../../core/groups.js";
import type { Sheet } from "../../formats/tables/output.js";
import { arcSheet } from "../graph/arc-sheets.js";
import { labelOf } from "../shared/labels.js";
import type { CutProblem, CutReport } from "./shape.js";

export function sheets(problem: CutProblem, { solution: { edges, nodes, tree } }: CutReport): Sheet[] {
  const { from, weight, names } = problem;
  const nameOf = (node: number): string | number => (names ? labelOf(names)(node) : node + 1);
  if (nodes) return [{ name: "Nodes", rows: [["remove"], ...nodes.toList().map((node) => [nameOf(node)])] }];
  if (tree) {
    const rows = tree.pairs.toRows().map((ends, k) => [...ends.map(nameOf), tree.amounts[k]]);
    return [{ name: "Tree", rows: [["from", "to", "minimum cut"], ...rows] }];
  }
  const isCut = maskOf(edges?.values ?? [], from.length);
  return [
    { ...arcSheet(problem, weight ? { weight } : {}, ["cut"], (edge) => [isCut[edge] ? "yes" : ""]), name: "Edges" },
  ];
}
