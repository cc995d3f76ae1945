import { IndexColumn } from "../../../core/column.js";
import { MAX_ARCS, MAX_NODES } from "../../../core/limits.js";
import type { Source } from "../../../formats/bytes.js";
import { readEdges } from "../../../formats/edge-lines.js";
import { Scanner } from "../../../formats/scanner.js";
import { type SpannedGraph, spanGraph } from "./instance.js";

export function read(source: Source): SpannedGraph {
  const scanner = new Scanner(source);
  const nodeCount = scanner.integer("the number of nodes", 1, MAX_NODES);
  const edges = readEdges(scanner, nodeCount, scanner.integer("the number of edges", 0, MAX_ARCS), "a weight");
  const [ends, places] = [new IndexColumn(2 * nodeCount), new IndexColumn(2 * nodeCount)];
  for (let k = 1; k < nodeCount; k++) {
    ends.push(scanner.integer("an end of a tree edge", 1, nodeCount) - 1);
    places.push(scanner.line);
    places.push(scanner.place().column);
    ends.push(scanner.integer("an end of a tree edge", 1, nodeCount) - 1);
  }
  scanner.expectEnd("the last tree edge");
  const at = places.finish();
  return spanGraph(nodeCount, edges, ends.finish(), 1, (k, message) =>
    scanner.fail(message, { file: source.name, line: at[2 * k], column: at[2 * k + 1] }),
  );
}
