import type { Graph } from "../../../core/graph.js";
import { marked } from "../../../core/groups.js";
import { type Claim, reject } from "../../../verify/claim.js";
import { reached, successors } from "../shared/check.js";

/** Confirms a matching and a vertex cover of the same size (König), and returns which edges are matched. */
function checkMatching({ nodeCount, from, to }: Graph, claim: Claim): Uint8Array {
  const isMatched = claim.set("certificate.matching", from.length);
  const matching = [...marked(isMatched)];
  if (new Set(matching.flatMap((edge) => [from[edge], to[edge]])).size < 2 * matching.length)
    reject("two edges of the matching share a node");
  const isInCover = claim.set("certificate.cover", nodeCount);
  if (from.some((tail, edge) => !isInCover[tail] && !isInCover[to[edge]])) reject("the cover misses an edge");
  claim.expectAnswer(matching.length, "the size of the matching");
  claim.expectAnswer(marked(isInCover).length, "the size of the cover");
  return isMatched;
}

/**
 * An alternating path follows any edge from a row to a column, and a matched edge back. It can never return to an earlier
 * block, so no largest matching has an edge between two blocks. Within a block, every edge must lie on an alternating cycle,
 * or on an alternating path with an unmatched end.
 */
export function check(graph: Graph, claim: Claim): void {
  const { nodeCount, from, to } = graph;
  const isMatched = checkMatching(graph, claim);
  const blocks = claim
    .each("solution.blocks")
    .map((block) => ({ rows: block.rows("rows", [nodeCount]), columns: block.rows("columns", [nodeCount]) }));
  const blockOf = new Int32Array(nodeCount).fill(-1);
  const isColumn = new Uint8Array(nodeCount);
  blocks.forEach(({ rows, columns }, block) => {
    if (rows.length + columns.length === 0) reject(`block ${block} is empty`);
    if (rows.length > columns.length ? block < blocks.length - 1 : rows.length < columns.length && block > 0)
      reject(`block ${block} is not square`);
    for (const node of [...rows, ...columns])
      blockOf[node] = blockOf[node] < 0 ? block : reject(`node ${node} is in two blocks`);
    for (const node of columns) isColumn[node] = 1;
  });
  if (blockOf.includes(-1)) reject(`node ${blockOf.indexOf(-1)} is in no block`);

  const rows = from.map((node, edge) => (isColumn[node] ? to[edge] : node));
  const columns = to.map((node, edge) => (isColumn[node] ? node : from[edge]));
  const isInside = (edge: number): boolean => blockOf[rows[edge]] === blockOf[columns[edge]];
  const forwards = successors({ nodeCount, from: rows, to: columns }, false, isInside);
  const backwards = successors({ nodeCount, from: columns, to: rows }, false, isInside);
  const isFree = new Uint8Array(nodeCount).fill(1);
  const edgeCounts = new Int32Array(blocks.length);
  rows.forEach((row, edge) => {
    const column = columns[edge];
    if (isColumn[row] || !isColumn[column]) reject(`edge ${edge} does not join a row and a column`);
    if (blockOf[row] > blockOf[column] || (isMatched[edge] && !isInside(edge)))
      reject(`edge ${edge} breaks the triangular order`);
    if (isInside(edge)) edgeCounts[blockOf[row]]++;
    if (!isMatched[edge]) return;
    forwards[column].push(row);
    backwards[row].push(column);
    isFree[row] = 0;
    isFree[column] = 0;
  });

  const free = [...marked(isFree)];
  const surplusOf = (node: number): number => blocks[blockOf[node]].columns.length - blocks[blockOf[node]].rows.length;
  if (free.some((node) => Math.sign(surplusOf(node)) !== (isColumn[node] ? 1 : -1)))
    reject("an unmatched node is in the wrong block");
  const roots = blocks.filter((block) => block.rows.length === block.columns.length).map((block) => block.rows[0]);
  const isAfter = reached(forwards, [...roots, ...free.filter((node) => !isColumn[node])]);
  const isBefore = reached(backwards, [...roots, ...free.filter((node) => isColumn[node])]);
  const stray = blockOf.findIndex(
    (_, node) => (surplusOf(node) <= 0 && !isAfter[node]) || (surplusOf(node) >= 0 && !isBefore[node]),
  );
  if (stray >= 0) reject(`block ${blockOf[stray]} can be split`);

  Array.from(claim.list("solution.use", from.length)).forEach((claimed, edge) => {
    const inBlock = edgeCounts[blockOf[rows[edge]]] === 1 && surplusOf(rows[edge]) === 0 ? "always" : "sometimes";
    if (claimed !== (isInside(edge) ? inBlock : "never")) reject(`the use of edge ${edge} is wrong`);
  });
}
