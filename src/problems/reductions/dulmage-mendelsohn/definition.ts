// The Dulmage-Mendelsohn decomposition (1958). Take a largest matching, and let each row lead to the rows that are matched to its
// columns. The rows that lead to an unmatched column form the wide block, and those that an unmatched row leads to form the tall
// one. The other blocks are the strongly connected components. Two largest matchings differ only within blocks.
import type { Call, Returned, Shape, Solver } from "../../../core/definition.js";
import { strongComponents } from "../../../core/directed.js";
import { groupBy, positionsWhere } from "../../../core/groups.js";
import type { ProgressMonitor, SolveOptions } from "../../../core/progress.js";
import { type Report, type Rows, positions } from "../../../core/report.js";
import type { Name } from "../../../core/shape.js";
import { largestMatching } from "../../../engines/matching/matching.js";
import type { Widened } from "../../../input/names.js";
import { type Solved, solverOf } from "../../../input/results.js";
import { type Check, checkerOf } from "../../../verify/result.js";
import { givenUnweighted as given } from "../shared/check.js";
import { type BipartiteGraph, bipartiteAt } from "../shared/graph.js";
import { type GraphInput, unweightedShape } from "../shared/shape.js";
import { check } from "./check.js";

export type EdgeUse = "always" | "sometimes" | "never";

/** `value` is the size of a largest matching. In each connected part, the rows are the side on which its first edge starts. */
export interface DulmageMendelsohnResult<N extends Name = number> extends Solved {
  /** For each edge, whether largest matchings have it. */
  use: EdgeUse[];
  /** No row has an edge to a column of an earlier block. The first may have more columns than rows, and the last more rows; the others are square. */
  blocks: { rows: N[]; columns: N[] }[];
  /** The proof: the positions of a largest matching's edges, and as many nodes that cover every edge. */
  matching: number[];
  cover: N[];
}

export interface DulmageMendelsohnTypes {
  input: GraphInput;
  options: SolveOptions;
  result: DulmageMendelsohnResult<Name>;
  instance: BipartiteGraph;
  report: Report<{ use: EdgeUse[]; blocks: Record<"rows" | "columns", Rows>[] }, Record<"matching" | "cover", Rows>>;
  call<N extends Name = number>(
    input: GraphInput<N>,
    options?: this["options"],
  ): Returned<this, DulmageMendelsohnResult<Widened<N>>>;
}

const shape: Shape<DulmageMendelsohnTypes> = /* @__PURE__ */ unweightedShape([], {
  solution: { use: "plain", blocks: { each: { rows: "nodes", columns: "nodes" } } },
  certificate: { matching: "positions", cover: "nodes" },
});

/** Each node's block. The part with too many columns is 0, and that with too many rows is `count` − 1. Some blocks are empty. */
function blocksOf(
  isColumn: Uint8Array,
  rows: Int32Array,
  columns: Int32Array,
  rowOfColumn: Int32Array,
  columnOfRow: Int32Array,
): { blockOf: Int32Array; count: number } {
  const nodeCount = isColumn.length;
  // A column counts as its matched row. The node after the last stands for all the unmatched columns.
  const heads = new Int32Array(columns.length);
  for (let edge = 0; edge < heads.length; edge++)
    heads[edge] = rowOfColumn[columns[edge]] < 0 ? nodeCount : rowOfColumn[columns[edge]];
  const leaving = groupBy(rows, nodeCount + 1, heads);
  const { component, count } = strongComponents(leaving);
  const byComponent = groupBy(component, count).items;
  const isWide = new Uint8Array(count);
  const isTall = new Uint8Array(count);
  isWide[component[nodeCount]] = 1;
  for (const row of byComponent)
    for (let k = leaving.first[row]; k < leaving.first[row + 1]; k++)
      isWide[component[row]] |= isWide[component[leaving.items[k]]];
  for (const row of byComponent.reverse()) {
    if (columnOfRow[row] < 0) isTall[component[row]] = 1;
    if (isTall[component[row]])
      for (let k = leaving.first[row]; k < leaving.first[row + 1]; k++) isTall[component[leaving.items[k]]] = 1;
  }
  const blockOf = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    const row = isColumn[node] ? rowOfColumn[node] : node;
    if (row >= 0 && !isWide[component[row]])
      blockOf[node] = isTall[component[row]] ? count + 1 : count - component[row];
  }
  return { blockOf, count: count + 2 };
}

function solve(
  { nodeCount, from, to, isColumn }: BipartiteGraph,
  monitor: ProgressMonitor,
): DulmageMendelsohnTypes["report"] {
  const rows = new Int32Array(from.length);
  const columns = new Int32Array(from.length);
  for (let edge = 0; edge < from.length; edge++) {
    rows[edge] = isColumn[from[edge]] ? to[edge] : from[edge];
    columns[edge] = from[edge] + to[edge] - rows[edge];
  }
  const { size, columnOfRow, rowOfColumn, cover } = largestMatching(
    { rowCount: nodeCount, columnCount: nodeCount, rows, columns },
    monitor,
  );
  const { blockOf, count } = blocksOf(isColumn, rows, columns, rowOfColumn, columnOfRow);
  const { first, items } = groupBy(
    blockOf.map((block, node) => 2 * block + isColumn[node]),
    2 * count,
  );
  const side = (k: number): Rows => positions(items.subarray(first[k], first[k + 1]));
  const blocks = Array.from(
    positionsWhere(count, (block) => first[2 * block + 2] > first[2 * block]),
    (block) => ({ rows: side(2 * block), columns: side(2 * block + 1) }),
  );

  const use = new Array<EdgeUse>(from.length).fill("never");
  const matching: number[] = [];
  const edgeCounts = new Int32Array(count);
  for (let edge = 0; edge < from.length; edge++) {
    const row = rows[edge];
    if (blockOf[row] !== blockOf[columns[edge]]) continue;
    use[edge] = "sometimes";
    edgeCounts[blockOf[row]]++;
    if (columnOfRow[row] !== columns[edge]) continue;
    matching.push(edge);
    columnOfRow[row] = -1;
  }
  for (const edge of matching) {
    const block = blockOf[rows[edge]];
    if (edgeCounts[block] === 1 && block > 0 && block < count - 1) use[edge] = "always";
  }
  const covering = positionsWhere(nodeCount, (node) => cover.rows[node] | cover.columns[node]);
  return {
    answer: size,
    solution: { use, blocks },
    certificate: { matching: positions(matching), cover: positions(covering) },
  };
}

export const DULMAGE_MENDELSOHN_SOLVER: Solver<DulmageMendelsohnTypes> = { shape, instanceOf: bipartiteAt, solve };

/**
 * Which edges of a bipartite graph are in every largest matching, in some, or in none; and the blocks of its block triangular form.
 *
 * @param input The edges. A row and a column must not share a name or a number.
 * @param options A time limit, and a callback for progress.
 * @returns The size of a largest matching, the `use` of each edge, the `blocks`, and a matching with a cover as the proof.
 * @throws {InputError} If the input is malformed or not bipartite. `place.path` names the part.
 * @example
 * dulmageMendelsohn({ edges: [["Ann", "mow"], ["Ann", "cook"], ["Bo", "cook"]] }).use; // ["always", "never", "always"]
 */
export const dulmageMendelsohn: Call<DulmageMendelsohnTypes> = /* @__PURE__ */ solverOf(DULMAGE_MENDELSOHN_SOLVER);

/** Confirms a result of `dulmageMendelsohn` and its certificate, without solving. */
export const checkDulmageMendelsohn: Check<DulmageMendelsohnTypes> = /* @__PURE__ */ checkerOf<DulmageMendelsohnTypes>({
  shape,
  given,
  check,
});
