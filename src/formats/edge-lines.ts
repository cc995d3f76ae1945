import { IndexColumn, NumberColumn } from "../core/column.js";
import { PlainLines } from "./plain-lines.js";
import type { Records } from "./records.js";

export interface WeightedEdges {
  from: Int32Array;
  to: Int32Array;
  amounts: ArrayLike<number>;
}

/** The contest layout of a graph: two nodes and an amount per edge. */
export function readEdges(records: Records, nodeCount: number, count: number, amount: string): WeightedEdges {
  const from = new IndexColumn(count);
  const to = new IndexColumn(count);
  const amounts = new NumberColumn(count);
  const plain = new PlainLines(records.scanner, [
    { column: from, indexUpTo: nodeCount },
    { column: to, indexUpTo: nodeCount },
    { column: amounts, least: 0 },
  ]);
  for (plain.read(count); from.length < count; plain.read(count - from.length)) {
    records.begin(`3 numbers (two nodes and ${amount})`);
    from.push(records.integer("a node", 1, nodeCount) - 1);
    to.push(records.integer("a node", 1, nodeCount) - 1);
    amounts.push(records.integer(amount));
    records.end();
  }
  return { from: from.finish(), to: to.finish(), amounts: amounts.finish() as ArrayLike<number> };
}
