import { bulleted, capitalised, counted } from "../../core/words.js";
import { errorNote, group, labelOf } from "../shared/labels.js";
import type { CutProblem, CutReport } from "./shape.js";

function explainNodes({ nodeCount, names, directed }: CutProblem, nodes: number[]): string[] {
  const apart = directed ? "some node cannot reach some other" : "the graph falls apart";
  if (nodes.length === nodeCount - 1)
    return [
      `Every node is joined to every other, so nothing parts the graph. By custom the answer is ${nodes.length}, one less than all.`,
    ];
  if (nodes.length === 0) return [`No node need be removed: as it is, ${apart}.`];
  return [
    `Without ${group("node", nodes, names)}, ${apart}.`,
    "",
    `No fewer will do: between any two nodes that no edge joins, there ${nodes.length === 1 ? "is a path" : `are ${nodes.length} paths that share no other node`}.`,
  ];
}

export function explain(problem: CutProblem, { answer, errorBound, solution }: CutReport): string[] {
  const { from, to, weight, names, directed } = problem;
  const { nodes, tree, side, edges } = solution;
  const label = labelOf(names);
  const between = (a: number, b: number): string => `${label(a)} ${directed ? "→" : "–"} ${label(b)}`;
  if (nodes) return explainNodes(problem, nodes.toList());
  if (tree)
    return [
      `The tree has ${counted(tree.length, "edge")}${tree.length > 0 ? ":" : "."}`,
      ...bulleted(tree.length, (k) => `${between(tree.item(k, 0)[0], tree.item(k, 0)[1])}: ${tree.amounts[k]}`),
      "",
      "The minimum cut between two nodes is the lightest edge on their path in this tree. Without that edge, the tree falls into the cut's two parts.",
    ];
  const cut = edges?.toList() ?? [];
  const part = group("node", side?.values ?? [], names);
  const noun = directed ? "arc" : "edge";
  if (cut.length === 0) return [`Nothing need be cut: no ${noun} leads from ${part} to the rest.`];
  return [
    `${capitalised(counted(cut.length, noun))}, of weight ${answer} in all, ${cut.length === 1 ? "leads" : "lead"} from ${part} to the rest:`,
    ...bulleted(cut.length, (k) => `${between(from[cut[k]], to[cut[k]])}: ${weight?.[cut[k]] ?? 1}`),
    "",
    `No cut is lighter: with the weights as capacities, ${answer} can flow from any node to any other.`,
    ...errorNote(errorBound),
  ];
}
