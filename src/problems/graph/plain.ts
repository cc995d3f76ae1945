// The judges' layout of a network: its sizes, then a line per arc. Flow goes from the first node to the last.
import type { Source } from "../../formats/bytes.js";
import { type Notes, readRecords } from "../../formats/records.js";
import type { Graph } from "../../core/graph.js";
import { MAX_ARCS, MAX_NODES, MAX_SAFE } from "../../core/limits.js";
import type { Numbers } from "../../core/numbers.js";
import { IndexColumn, NumberColumn } from "../../core/column.js";

/** `cost` is empty unless the arcs have one. */
export function readPlainNetwork(
  source: Source,
  notes: Notes,
  hasCosts: boolean,
): Graph & Record<"capacity" | "cost", Numbers> {
  return readRecords(source, notes, (records) => {
    records.begin("2 numbers (the nodes and the arcs)");
    const nodeCount = records.integer("the number of nodes", 2, MAX_NODES);
    const count = records.integer("the number of arcs", 0, MAX_ARCS);
    records.end();
    const from = new IndexColumn(count);
    const to = new IndexColumn(count);
    const capacity = new NumberColumn(count);
    const cost = new NumberColumn(count);
    while (from.length < count) {
      records.begin(hasCosts ? "4 numbers (two nodes, a capacity and a cost)" : "3 numbers (two nodes and a capacity)");
      from.push(records.integer("a node", 1, nodeCount) - 1);
      to.push(records.integer("a node", 1, nodeCount) - 1);
      capacity.push(records.integer("a capacity"));
      if (hasCosts) cost.push(records.integer("a cost", -MAX_SAFE));
      records.end();
    }
    records.scanner.expectEnd("the last arc");
    return { nodeCount, from: from.finish(), to: to.finish(), capacity: capacity.finish(), cost: cost.finish() };
  });
}

export function withUsualEnds<G extends Graph>(graph: G): G & Record<"sources" | "sinks", number[]> {
  return { ...graph, sources: [0], sinks: [graph.nodeCount - 1] };
}
