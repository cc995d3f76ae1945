import { maskOf, positionsWhere } from "../../../core/groups.js";
import { arcStyle } from "../../../draw/palette.js";
import { boxKey, lineKey } from "../../../draw/picture.js";
import { brief } from "../../../draw/svg.js";
import { type NetworkLook, drawNetwork } from "../../graph/draw.js";
import { fraction } from "./explain.js";
import type { Game } from "./read.js";
import type { GameReport } from "./shape.js";

export function draw(
  game: Game,
  { exact, solution: { maxFlow, flows, denominator, bobArcs }, certificate }: GameReport,
): string {
  const { nodeCount, from, to, capacity } = game;
  const side = maskOf(certificate.minCut.values, nodeCount);
  const tight = maskOf(certificate.tightCut.values, nodeCount);
  const bob = maskOf(bobArcs.values, from.length);
  const crosses = (set: Uint8Array, arc: number): boolean => set[from[arc]] > set[to[arc]];
  const look: NetworkLook = {
    node: (node) => ({ label: String(node + 1), style: tight[node] ? "node-in" : "node" }),
    arc: (arc) => ({
      label: `${fraction(flows[arc], denominator).replace(/\d{11,}/, brief)} of ${brief(capacity[arc])}`,
      style: arcStyle({ isHeavy: bob[arc], isCut: crosses(side, arc), isUsed: flows[arc] !== 0 }),
      arrow: 1,
    }),
    side: (node) => (node === 0 ? -1 : Number(node === nodeCount - 1)),
    focus: () => [
      positionsWhere(from.length, (arc) => crosses(tight, arc)).sort((a, b) => bob[b] - bob[a]),
      "arcs of the tight cut",
    ],
  };
  const caption =
    maxFlow === 0
      ? "Nothing can flow, so Alice pays 0"
      : `Alice sends ${maxFlow}, with at most ${fraction(flows[bobArcs.values[0]], denominator)} on an arc, and pays ${exact}`;
  return drawNetwork(game, look, caption, [
    lineKey("used", "flow of capacity"),
    lineKey("cut", "minimum cut"),
    lineKey("heavy", "Bob's arcs"),
    boxKey("node-in", "source side of the tight cut"),
  ]);
}
