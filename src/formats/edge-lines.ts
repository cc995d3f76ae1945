import { IndexColumn, NumberColumn } from "../core/column.js";
import { PlainLines } from "./plain-lines.js";
import type { Scanner } from "./scanner.js";

export interface WeightedEdges {
  from: Int32Array;
  to: Int32Array;
  amounts: ArrayLike<number>;
}

/** The contest layout of a graph: two nodes and an amount per edge. */
export function readEdges(scanner: Scanner, nodeCount: number, count: number, amount: string): WeightedEdges {
  const [from, to, amounts] = [new IndexColumn(count), new IndexColumn(count), new NumberColumn(count)];
  const plain = new PlainLines(scanner, [
    { column: from, indexUpTo: nodeCount },
    { column: to, indexUpTo: nodeCount },
    { column: amounts, least: 0 },
  ]);
  for (plain.read(count); from.length < count; plain.read(count - from.length)) {
    from.push(scanner.integer("a node", 1, nodeCount) - 1);
    to.push(scanner.integer("a node", 1, nodeCount) - 1);
    amounts.push(scanner.integer(amount));
  }
  return { from: from.finish(), to: to.finish(), amounts: amounts.finish() as ArrayLike<number> };
}
