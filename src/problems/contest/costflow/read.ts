import type { Graph } from "../../../core/graph.js";
import { MAX_ARCS, MAX_NODES } from "../../../core/limits.js";
import type { Source } from "../../../formats/bytes.js";
import { type Notes, type Records, readEdges, readRecords } from "../../../formats/records.js";

/** The flow runs from the first node to the last. `weight` is Bob's P. */
export interface Game extends Graph {
  capacity: ArrayLike<number>;
  weight: number;
}

function readGame(records: Records): Game {
  records.begin("3 numbers (n, m and P)");
  const nodeCount = records.integer("the number of nodes", 1, MAX_NODES);
  const arcCount = records.integer("the number of arcs", 0, MAX_ARCS);
  const weight = records.integer("Bob's total weight");
  records.end();
  const { from, to, amounts } = readEdges(records, nodeCount, arcCount, "a capacity");
  records.scanner.expectEnd("the last arc");
  return { nodeCount, from, to, capacity: amounts, weight };
}

export function read(source: Source, notes: Notes): Game {
  return readRecords(source, notes, readGame);
}
