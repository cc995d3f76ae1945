import type { Graph } from "../../core/graph.js";
import { positionsWhere } from "../../core/groups.js";
import { counted } from "../../core/words.js";
import { type LinkLook, type NodeLook, networkFigure } from "../../draw/network.js";
import { type Key, picture } from "../../draw/picture.js";

const MOST_NODES = 40;
const MOST_ARCS = 80;
const PART_ARCS = 24;

export interface NetworkLook {
  node: (node: number) => NodeLook;
  arc: (arc: number) => Omit<LinkLook, "from" | "to">;
  /** Negative for a node that belongs on the left, and positive for one on the right. */
  side: (node: number) => number;
  /** The arcs to show of a network too large to draw whole, and what they are. */
  focus: () => [arcs: ArrayLike<number>, what: string];
  /** Orders the nodes from left to right, in place of the arcs' directions. */
  position?: (node: number) => number;
}

export function drawNetwork(
  { nodeCount, from, to }: Graph,
  look: NetworkLook,
  caption: string,
  legend: (Key | false | undefined)[],
  noun = "arc",
): string {
  const whole = nodeCount <= MOST_NODES && from.length <= MOST_ARCS;
  const [focus, what] = whole ? [from.map((_, arc) => arc), ""] : look.focus();
  const arcs = Array.from({ length: whole ? focus.length : Math.min(focus.length, PART_ARCS) }, (_, k) => focus[k]);
  const nodes = whole
    ? Array.from(positionsWhere(nodeCount, () => true))
    : [...new Set(arcs.flatMap((arc) => [from[arc], to[arc]]))];
  const links = arcs.map((arc) => ({
    from: nodes.indexOf(from[arc]),
    to: nodes.indexOf(to[arc]),
    id: arc,
    ...look.arc(arc),
  }));
  const first = [...nodes.keys()].filter((k) => look.side(nodes[k]) < 0);
  const last = [...nodes.keys()].filter((k) => look.side(nodes[k]) > 0);
  const shown = arcs.length < focus.length ? `${arcs.length} of the ${focus.length}` : `the ${focus.length}`;
  const note = whole
    ? undefined
    : `Too large to draw whole (${counted(nodeCount, "node")}, ${counted(from.length, noun)}). Shown: ${shown} ${what}.`;
  return picture(
    caption,
    networkFigure({
      nodes: nodes.map((node) => ({ id: node, ...look.node(node) })),
      links,
      first,
      last,
      position: look.position && nodes.map(look.position),
    }),
    legend,
    note,
  );
}
