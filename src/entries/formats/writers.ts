// Writers of DIMACS, Matrix Market and tables. Named nodes are numbered in the order in which they first appear.
import { refuse, refuseAt } from "../../core/errors.js";
import { SOURCE } from "../../core/graph.js";
import { type Int, isInfinite } from "../../core/integers.js";
import { validateCall } from "../../core/keys.js";
import { times } from "../../core/random.js";
import { writeWorkbook } from "../../formats/tables/workbook.js";
import { instanceFor } from "../../input/results.js";
import { toAssignInstance } from "../../problems/assign/input.js";
import { ASSIGN_SHAPE, type AnyCosts, type AssignColumns } from "../../problems/assign/shape.js";
import type { MatchingColumns } from "../../problems/bipartite/shape.js";
import { MAX_MATCHING_SOLVER } from "../../problems/match/definition.js";
import type { MatchingInput } from "../../problems/match/shape.js";
import { MAX_FLOW_SOLVER } from "../../problems/maxflow/definition.js";
import type { MaxFlowColumns, MaxFlowInput } from "../../problems/maxflow/shape.js";
import { MIN_COST_FLOW_SOLVER } from "../../problems/mincost/definition.js";
import type { MinCostFlowColumns, MinCostFlowInput } from "../../problems/mincost/shape.js";
import { MAX_WEIGHT_MATCHING_SOLVER } from "../../problems/pair/definition.js";
import type { PairColumns, PairLists } from "../../problems/pair/shape.js";

function lines(all: string[]): string {
  return `${all.join("\n")}\n`;
}

function numeral(value: Int): string {
  return isInfinite(value) ? "inf" : String(value);
}

function refuseLosing(fields: Record<string, unknown>): void {
  const lost = Object.keys(fields).find((field) => fields[field]);
  if (lost) refuseAt(lost, "the file cannot hold this; leave it out, and give it again when the file is read");
}

function matrixMarket(size: number[], rows: Int32Array, columns: Int32Array, values?: ArrayLike<Int>): string {
  const entry = (k: number): string => `${rows[k] + 1} ${columns[k] + 1}${values ? ` ${numeral(values[k])}` : ""}`;
  return lines([
    `%%MatrixMarket matrix coordinate ${values ? "real" : "pattern"} general`,
    [...size, rows.length].join(" "),
    ...times(rows.length, entry),
  ]);
}

/**
 * Writes a DIMACS "p max" file.
 *
 * @param input As for `maxFlow`.
 * @returns The text of the file.
 * @throws {InputError} If the input is malformed, or has a field that the format cannot hold.
 * @example
 * writeMaxFlow({ arcs: [{ from: "s", to: "t", capacity: 7 }], source: "s", sink: "t" }); // "p max 2 1\nn 1 s\n…"
 */
export function writeMaxFlow(input: MaxFlowInput | MaxFlowColumns): string {
  const [{ nodeCount, from, to, capacity, role, reverse, nodeCapacity, supply, demand }] = instanceFor(
    MAX_FLOW_SOLVER,
    input,
  );
  refuseLosing({
    [input.undirected ? "undirected" : "reverseCapacity"]: reverse,
    nodeCapacities: nodeCapacity,
    sourceCapacities: supply,
    sinkCapacities: demand,
  });
  const ends = Array.from(role).flatMap((kind, node) =>
    kind === 0 ? [] : `n ${node + 1} ${kind === SOURCE ? "s" : "t"}`,
  );
  return lines([
    `p max ${nodeCount} ${from.length}`,
    ...ends,
    ...times(from.length, (arc) => `a ${from[arc] + 1} ${to[arc] + 1} ${numeral(capacity[arc])}`),
  ]);
}

/**
 * Writes a DIMACS "p min" file.
 *
 * @param input As for `minCostFlow`, with supplies.
 * @returns The text of the file.
 * @throws {InputError} If the input is malformed, or has a field that the format cannot hold.
 * @example
 * writeMinCostFlow({ arcs: [{ from: "a", to: "b", cost: 2 }], supplies: { a: 3, b: -3 } }); // "p min 2 1\nn 1 3\n…"
 */
export function writeMinCostFlow(input: MinCostFlowInput | MinCostFlowColumns): string {
  const [
    {
      nodeCount,
      from,
      to,
      lower,
      capacity,
      cost,
      supply,
      role,
      nodeCapacity,
      surplus,
      undirected,
      balance,
      partial,
      maximize,
    },
  ] = instanceFor(MIN_COST_FLOW_SOLVER, input);
  refuseLosing({ source: role, nodeCapacities: nodeCapacity, surplus, undirected, balance, partial, maximize });
  const supplies = Array.from(supply).flatMap((own, node) => (own === 0 ? [] : `n ${node + 1} ${own}`));
  const arcLine = (arc: number): string =>
    `a ${from[arc] + 1} ${to[arc] + 1} ${lower?.[arc] ?? 0} ${numeral(capacity[arc])} ${cost[arc]}`;
  return lines([`p min ${nodeCount} ${from.length}`, ...supplies, ...times(from.length, arcLine)]);
}

/**
 * Writes the allowed pairs as a Matrix Market pattern.
 *
 * @param input As for `maxMatching`.
 * @returns The text of the file.
 * @throws {InputError} If the input is malformed.
 * @example
 * writeMatching({ edges: [["Ann", "mow"]] }); // "%%MatrixMarket matrix coordinate pattern general\n1 1 1\n1 1\n"
 */
export function writeMatching(input: MatchingInput | MatchingColumns): string {
  const [{ rowCount, columnCount, rows, columns }] = instanceFor(MAX_MATCHING_SOLVER, input);
  return matrixMarket([rowCount, columnCount], rows, columns);
}

/**
 * Writes costs as a Matrix Market file.
 *
 * @param input As for `assign`.
 * @returns The text of the file.
 * @throws {InputError} If the input is malformed.
 * @example
 * writeAssignment([[4, 1]]); // "%%MatrixMarket matrix array real general\n1 2\n4\n1\n"
 */
export function writeAssignment(input: AnyCosts): string {
  const { maximize, partial, costLimit } = validateCall(ASSIGN_SHAPE, input);
  refuseLosing({ maximize, partial, costLimit: costLimit !== undefined });
  const [{ rowCount, columnCount, rows, columns, cost }] = toAssignInstance(input as AssignColumns, { maximize: true });
  if (rows && columns) return matrixMarket([rowCount, columnCount], rows, columns, cost);
  const byColumn = (k: number): string => numeral(cost[(k % rowCount) * columnCount + Math.floor(k / rowCount)]);
  return lines([
    "%%MatrixMarket matrix array real general",
    `${rowCount} ${columnCount}`,
    ...times(cost.length, byColumn),
  ]);
}

/**
 * Writes a graph as a square Matrix Market file.
 *
 * @param input As for `maxWeightMatching`.
 * @returns The text of the file.
 * @throws {InputError} If the input is malformed.
 * @example
 * writePairs({ edges: [["Ann", "Bo", 2]] }); // "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 2\n"
 */
export function writePairs(input: PairLists | PairColumns): string {
  const [{ nodeCount, from, to, weight, minimize, mostPairs }] = instanceFor(MAX_WEIGHT_MATCHING_SOLVER, input);
  refuseLosing({ minimize, mostPairs });
  return matrixMarket([nodeCount, nodeCount], from, to, weight);
}

/**
 * Writes a table in which text stays text, whatever it looks like.
 *
 * @param rows The headings, and then the rows.
 * @param format The kind of file.
 * @returns The bytes of the file.
 * @throws {InputError} If the format is unknown, or a workbook cannot hold the table.
 * @example
 * await writeTable([["Name", "Job"], ["Ann", "mow"]], "xlsx");
 */
export async function writeTable(rows: (string | number)[][], format: "csv" | "tsv" | "xlsx"): Promise<Uint8Array> {
  if (!["csv", "tsv", "xlsx"].includes(format)) refuse("format", '"csv", "tsv" or "xlsx"', format);
  const [[, bytes]] = await writeWorkbook(`table.${format}`, [{ name: "Table", rows }]);
  return bytes;
}
