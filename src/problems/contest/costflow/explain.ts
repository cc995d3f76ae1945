import { positionsWhere } from "../../../core/groups.js";
import { greatestCommonDivisor, quotient } from "../../../core/integers.js";
import type { Decimal } from "../../../core/numbers.js";
import { bulleted, counted, named } from "../../../core/words.js";
import type { Game } from "./read.js";
import type { GameReport } from "./shape.js";

export function fraction(top: Decimal | bigint, bottom: number): string {
  const divisor = Number(greatestCommonDivisor(BigInt(top), bottom));
  return `${quotient(BigInt(top), divisor)}${divisor === bottom ? "" : `/${bottom / divisor}`}`;
}

export function explain(
  { nodeCount, from, to, capacity, weight }: Game,
  { exact, solution, certificate }: GameReport,
): string[] {
  const { maxFlow, flows, denominator, bobArcs } = solution;
  if (maxFlow === 0)
    return [
      nodeCount === 1
        ? "The only node is both ends, so nothing flows and Alice pays nothing."
        : `Nothing can flow from node 1 to node ${nodeCount}, so Alice pays nothing.`,
    ];
  const cap = fraction(flows[bobArcs.values[0]], denominator);
  const used = positionsWhere(from.length, (arc) => flows[arc] !== 0);
  return [
    `The maximum flow is ${maxFlow}: the arcs that leave ${named("node", certificate.minCut.values)} carry no more.`,
    `Bob puts his weight on the fullest arcs, so Alice spreads her flow. She can keep every arc at or below ${cap}, and pays ${weight} × ${cap} = ${exact}.`,
    `She cannot do better. All ${maxFlow} must leave ${named("node", certificate.tightCut.values)}. Even with the smaller arcs there full, ` +
      (bobArcs.length === 1
        ? `arc ${bobArcs.values[0] + 1} must carry ${cap}, and Bob puts his weight on it.`
        : `${named("arc", bobArcs.values)} must average ${cap}, and Bob spreads his weight over them.`),
    "",
    `Alice's flow uses ${counted(used.length, "arc")}:`,
    ...bulleted(
      used.length,
      (k) =>
        `arc ${used[k] + 1}, ${from[used[k]] + 1} → ${to[used[k]] + 1}: ${fraction(flows[used[k]], denominator)} of ${capacity[used[k]]}`,
    ),
  ];
}
