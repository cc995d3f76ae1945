import { IndexColumn } from "../../../core/column.js";
import { MAX_ARCS, MAX_NODES } from "../../../core/limits.js";
import type { Source } from "../../../formats/bytes.js";
import { type Notes, type Records, readEdges, readRecords } from "../../../formats/records.js";
import { type SpannedGraph, spanGraph } from "./instance.js";

function readGraph(records: Records): SpannedGraph {
  const { scanner } = records;
  records.begin("2 numbers (n and m)");
  const nodeCount = records.integer("the number of nodes", 1, MAX_NODES);
  const edgeCount = records.integer("the number of edges", 0, MAX_ARCS);
  records.end();
  const edges = readEdges(records, nodeCount, edgeCount, "a weight");
  const ends = new IndexColumn(2 * nodeCount);
  const places = new IndexColumn(2 * nodeCount);
  for (let k = 1; k < nodeCount; k++) {
    records.begin("2 numbers (the ends of a tree edge)");
    ends.push(records.integer("an end of a tree edge", 1, nodeCount) - 1);
    places.push(scanner.line);
    places.push(scanner.place().column);
    ends.push(records.integer("an end of a tree edge", 1, nodeCount) - 1);
    records.end();
  }
  scanner.expectEnd("the last tree edge");
  const at = places.finish();
  return spanGraph(nodeCount, edges, ends.finish(), 1, (k, message) =>
    scanner.fail(message, { ...scanner.place(), line: at[2 * k], column: at[2 * k + 1] }),
  );
}

export function read(source: Source, notes: Notes): SpannedGraph {
  return readRecords(source, notes, readGraph);
}
