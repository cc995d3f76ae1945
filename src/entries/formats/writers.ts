// Writers of DIMACS, Matrix Market and tables. Named nodes are numbered in the order in which they first appear.
import { refuse, refuseAt } from "../../core/errors.js";
import { SINK, SOURCE } from "../../core/graph.js";
import { type Int, isInfinite } from "../../core/integers.js";
import { times } from "../../core/random.js";
import { writeWorkbook } from "../../formats/tables/workbook.js";
import { type AssignColumns, type AssignInput, type CostMatrix, toAssignInstance } from "../../problems/assign/api.js";
import { type MatchingColumns, type MatchingInput, toMatchingInstance } from "../../problems/match/api.js";
import { type MaxFlowColumns, type MaxFlowInput, toMaxFlowInstance } from "../../problems/maxflow/input.js";
import { type MinCostFlowColumns, type MinCostFlowInput, toMinCostInstance } from "../../problems/mincost/api.js";
import { type PairColumns, type PairInput, toPairInstance } from "../../problems/pair/api.js";

function lines(all: string[]): string {
  return `${all.join("\n")}\n`;
}

function numeral(value: Int): string {
  return isInfinite(value) ? "inf" : String(value);
}

function refuseLosing(fields: Record<string, unknown>): void {
  const lost = Object.keys(fields).find((field) => fields[field]);
  if (lost) refuseAt(lost, "a DIMACS file cannot hold this; leave it out, and give it again when the file is read");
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
  const [{ nodeCount, from, to, capacity, role, reverse, nodeCapacity, supply, demand }] = toMaxFlowInstance(input);
  refuseLosing({
    [input.undirected ? "undirected" : "reverseCapacity"]: reverse,
    nodeCapacities: nodeCapacity,
    sourceCapacities: supply,
    sinkCapacities: demand,
  });
  const ends = Array.from(role).flatMap((kind, node) =>
    kind === SOURCE || kind === SINK ? `n ${node + 1} ${kind === SOURCE ? "s" : "t"}` : [],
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
  const [{ nodeCount, from, to, lower, capacity, cost, supply, role, nodeCapacity, surplus, undirected, balance }] =
    toMinCostInstance(input);
  refuseLosing({ source: role, nodeCapacities: nodeCapacity, surplus, undirected, balance });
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
  const [{ rowCount, columnCount, rows, columns }] = toMatchingInstance(input);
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
export function writeAssignment(input: CostMatrix | AssignInput | AssignColumns): string {
  const [{ rowCount, columnCount, rows, columns, cost }] = toAssignInstance(input, { maximize: true });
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
export function writePairs(input: PairInput | PairColumns): string {
  const [{ nodeCount, from, to, weight }] = toPairInstance(input);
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
