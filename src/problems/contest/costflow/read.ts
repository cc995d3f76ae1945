import type { Graph } from "../../../core/graph.js";
import { MAX_ARCS, MAX_NODES } from "../../../core/limits.js";
import type { Source } from "../../../formats/bytes.js";
import { readEdges } from "../../../formats/edge-lines.js";
import { Scanner } from "../../../formats/scanner.js";

/** The flow runs from the first node to the last. `weight` is Bob's P. */
export interface Game extends Graph {
  capacity: ArrayLike<number>;
  weight: number;
}

export function read(source: Source): Game {
  const scanner = new Scanner(source);
  const nodeCount = scanner.integer("the number of nodes", 1, MAX_NODES);
  const arcCount = scanner.integer("the number of arcs", 0, MAX_ARCS);
  const weight = scanner.integer("Bob's total weight");
  const { from, to, amounts } = readEdges(scanner, nodeCount, arcCount, "a capacity");
  scanner.expectEnd("the last arc");
  return { nodeCount, from, to, capacity: amounts, weight };
}
