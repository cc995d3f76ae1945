import { positionsWhere } from "../../../core/groups.js";
import { bulleted, counted } from "../../../core/words.js";
import type { SpannedGraph } from "./instance.js";
import type { TreeReport } from "./shape.js";

export function explain(
  { from, to, weight }: SpannedGraph,
  { answer, solution: { weights }, certificate: { pairs } }: TreeReport,
): string[] {
  if (answer === 0)
    return ["The tree is minimum already: no tree edge is heavier than another edge whose cycle contains it."];
  const name = (edge: number): string => `edge ${edge + 1} (${from[edge] + 1}–${to[edge] + 1})`;
  const changed = positionsWhere(from.length, (edge) => weights[edge] !== weight[edge]);
  return [
    `Change ${counted(changed.length, "weight")}, by ${answer} in all:`,
    ...bulleted(
      changed.length,
      (k) =>
        `${weights[changed[k]] < weight[changed[k]] ? "lower tree" : "raise"} ${name(changed[k])} from ${weight[changed[k]]} to ${weights[changed[k]]}`,
    ),
    "",
    `Less will not do. A tree edge may not be heavier than an edge whose cycle contains it, so each gap below must be closed. The pairs share no edge, and the gaps sum to ${answer}:`,
    ...bulleted(pairs.length, (k) => {
      const [inner, outer] = pairs.row(k);
      return `tree ${name(inner)} against ${name(outer)}: ${weight[inner]} − ${weight[outer]} = ${weight[inner] - weight[outer]}`;
    }),
  ];
}
