// Readers of DIMACS, Matrix Market and tables. Each gives the columnar input of its solver.
import { type Graph, SINK, SOURCE } from "../../core/graph.js";
import { positionsWhere } from "../../core/groups.js";
import type { Options, Values } from "../../core/options.js";
import { ASSIGN_OPTIONS } from "../../problems/assign/options.js";
import { read as readAssignFile } from "../../problems/assign/read.js";
import { ASSIGN_FLAGS, hasCapacities, type AssignColumns } from "../../problems/assign/shape.js";
import type { MatchingColumns } from "../../problems/bipartite/shape.js";
import { NETWORK_OPTIONS } from "../../problems/graph/options.js";
import { MATCH_OPTIONS } from "../../problems/match/options.js";
import { read as readMatchFile } from "../../problems/match/read.js";
import { read as readMaxFlowFile } from "../../problems/maxflow/read.js";
import type { MaxFlowColumns } from "../../problems/maxflow/shape.js";
import { MINCOST_OPTIONS } from "../../problems/mincost/options.js";
import { read as readMinCostFile } from "../../problems/mincost/read.js";
import type { MinCostFlowColumns } from "../../problems/mincost/shape.js";
import { PAIR_OPTIONS } from "../../problems/pair/options.js";
import { read as readCutFile } from "../../problems/mincut/read.js";
import { read as readPairFile } from "../../problems/pair/read.js";
import { PAIR_GOALS, type PairColumns } from "../../problems/pair/shape.js";
import type { Labelled, LabelledSides } from "../../problems/shared/labels.js";
import { type FileData, type ReaderOptions, type Reading, readWith } from "./open.js";
import { refuseAt } from "../../core/errors.js";
import { MINCUT_OPTIONS } from "../../problems/mincut/options.js";
import { type CutColumns, CUT_GOALS } from "../../problems/mincut/shape.js";

/** A source or a sink goes by name in a table, and by number from 1 in DIMACS, as the file has it. */
export type NetworkOptions = ReaderOptions<typeof NETWORK_OPTIONS>;

/** A table's names, by position. */
type Named = Reading & { names?: string[] };
type NamedSides = Reading & { rowNames?: string[]; columnNames?: string[] };

function graphOf({ nodeCount, from, to, names }: Graph & Labelled): Graph & { names?: string[] } {
  return { nodeCount, from, to, names };
}

function endColumns(role: Uint8Array): { source: Int32Array; sink: Int32Array } {
  const nodesOf = (kind: number): Int32Array => positionsWhere(role.length, (node) => role[node] === kind);
  return { source: nodesOf(SOURCE), sink: nodesOf(SINK) };
}

/** The goals that the reader was given go on to the solver. One direction also rules out the other. */
function goalsOf<Goals extends Options>(
  goals: Goals,
  found: Values<Goals>,
  given: Record<string, unknown> = {},
): Values<Goals> {
  const isDirected = Boolean(given.maximize ?? given.minimize ?? given.costs);
  const isStated = (key: string): boolean =>
    (found[key] !== undefined && found[key] !== false) || (isDirected && /^m..imize$/.test(key));
  return Object.fromEntries(
    Object.keys(goals)
      .filter(isStated)
      .map((key) => [key, found[key]]),
  ) as Values<Goals>;
}

function sidesOf({
  rowCount,
  columnCount,
  rowNames,
  columnNames,
}: { rowCount: number; columnCount: number } & LabelledSides): Omit<NamedSides, "notes"> & {
  rowCount: number;
  columnCount: number;
} {
  return { rowCount, columnCount, rowNames, columnNames };
}

/**
 * Reads a DIMACS "p max" file, or a table of arcs.
 *
 * @param data The text or the bytes of a file, which may be gzipped.
 * @param options How to read it: the flags of the command, in camel case.
 * @returns The input of `maxFlow`, with the names and how it was read.
 * @throws {InputError} If the file is malformed, or its reading is only proposed; the error then has that `reading`. `place` says where.
 * @example
 * maxFlow(await readMaxFlow("p max 2 1\nn 1 s\nn 2 t\na 1 2 7\n")).value; // 7
 */
export async function readMaxFlow(data: FileData, options?: NetworkOptions): Promise<MaxFlowColumns & Named> {
  const [found, reading] = await readWith(readMaxFlowFile, NETWORK_OPTIONS, data, options);
  return {
    ...graphOf(found),
    capacity: found.capacity,
    ...endColumns(found.role),
    undirected: Boolean(found.reverse),
    nodeCapacities: found.nodeCapacity,
    ...reading,
  };
}

/**
 * Reads a DIMACS "p min" file, a table of arcs, or a transport table.
 *
 * @param data The text or the bytes of a file, which may be gzipped.
 * @param options How to read it: the flags of the command, in camel case.
 * @returns The input of `minCostFlow`, with the names and how it was read.
 * @throws {InputError} If the file is malformed, or its reading is only proposed; the error then has that `reading`. `place` says where.
 * @example
 * minCostFlow(await readMinCostFlow("p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 5 2\n")).value; // 6
 */
export async function readMinCostFlow(
  data: FileData,
  options?: ReaderOptions<typeof MINCOST_OPTIONS>,
): Promise<MinCostFlowColumns & Named> {
  const [found, reading] = await readWith(readMinCostFile, MINCOST_OPTIONS, data, options);
  const { cost, capacity, lower, role, amount, supply, surplus, balance, partial, undirected } = found;
  if (found.curve) refuseAt("options.curve", "a reader cannot pass this on; give its result to costCurve");
  const goal = role ? { ...endColumns(role), amount } : { supplies: supply, surplus, balance, partial };
  return {
    ...graphOf(found),
    cost,
    capacity,
    lower,
    ...goal,
    undirected,
    ...(found.maximize && { maximize: true }),
    nodeCapacities: found.nodeCapacity,
    ...reading,
  };
}

/**
 * Reads a Matrix Market file, a table of pairs, or a grid of yes and no.
 *
 * @param data The text or the bytes of a file, which may be gzipped.
 * @param options How to read it: the flags of the command, in camel case.
 * @returns The input of `maxMatching`, with the names and how it was read.
 * @throws {InputError} If the file is malformed, or its reading is only proposed; the error then has that `reading`. `place` says where.
 * @example
 * maxMatching(await readMatching("Name,Job\nAnn,mow\nBo,mow\n")).size; // 1
 */
export async function readMatching(
  data: FileData,
  options?: ReaderOptions<typeof MATCH_OPTIONS>,
): Promise<MatchingColumns & NamedSides> {
  const [found, reading] = await readWith(readMatchFile, MATCH_OPTIONS, data, options);
  return { ...sidesOf(found), rows: found.rows, columns: found.columns, ...reading };
}

/**
 * Reads a Matrix Market file, a DIMACS "p asn" file, or a table of costs.
 *
 * @param data The text or the bytes of a file, which may be gzipped.
 * @param options How to read it: the flags of the command, in camel case.
 * @returns The first argument of `assign`, with the names and how it was read.
 * @throws {InputError} If the file is malformed, or its reading is only proposed; the error then has that `reading`. `place` says where.
 * @example
 * assign(await readAssignment("Name,Mow,Dig\nAnn,4,1\nBo,2,8\n")).value; // 3
 */
export async function readAssignment(
  data: FileData,
  options?: ReaderOptions<typeof ASSIGN_OPTIONS>,
): Promise<AssignColumns & NamedSides> {
  const [found, reading] = await readWith(readAssignFile, ASSIGN_OPTIONS, data, options);
  const { rows, columns, cost } = found;
  const { rowCapacity: rowCapacities, columnCapacity: columnCapacities } = found;
  const capacities = hasCapacities(found) ? { rowCapacities, columnCapacities } : {};
  return {
    ...sidesOf(found),
    rows,
    columns,
    cost,
    ...goalsOf(ASSIGN_FLAGS, found, options),
    ...capacities,
    ...reading,
  };
}

/**
 * Reads a square Matrix Market file, or a table of from, to and weight.
 *
 * @param data The text or the bytes of a file, which may be gzipped.
 * @param options How to read it: the flags of the command, in camel case.
 * @returns The input of `maxWeightMatching`, with the names and how it was read.
 * @throws {InputError} If the file is malformed, or its reading is only proposed; the error then has that `reading`. `place` says where.
 * @example
 * maxWeightMatching(await readPairs("From,To,Weight\nAnn,Bo,2\nBo,Cy,5\n")).value; // 5
 */
export async function readPairs(
  data: FileData,
  options?: ReaderOptions<typeof PAIR_OPTIONS>,
): Promise<PairColumns & Named> {
  const [found, reading] = await readWith(readPairFile, PAIR_OPTIONS, data, options);
  return { ...graphOf(found), weight: found.weight, ...goalsOf(PAIR_GOALS, found, options), ...reading };
}

/**
 * Reads a graph for `minCut` or `cutTree`: a square Matrix Market file, or a table of edges.
 *
 * @param data The file's text or bytes.
 * @param options The flags of `tightcut mincut`, in camel case. `directed` and `ofNodes` go on to the solver.
 * @returns The columns, with the names if a table had any.
 * @throws {InputError} If the file is malformed. `place` has the line.
 * @example
 * minCut(await readGraph("From,To,Weight\nAsh,Birch,2\nBirch,Cedar,5\n")).value; // 2
 */
export async function readGraph(
  data: FileData,
  options?: Omit<ReaderOptions<typeof MINCUT_OPTIONS>, "tree">,
): Promise<CutColumns & Named> {
  const [found, reading] = await readWith(readCutFile, MINCUT_OPTIONS, data, options);
  if (found.tree) refuseAt("options.tree", "a reader cannot pass this on; give its result to cutTree");
  return { ...graphOf(found), weight: found.weight, ...goalsOf(CUT_GOALS, found, options), ...reading };
}
