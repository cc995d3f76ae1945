// The five contest formats. Files count from 1, and the library from 0.
import type { Graph } from "../../core/graph.js";
import { validateCall } from "../../core/keys.js";
import { times } from "../../core/random.js";
import { textSource } from "../../formats/bytes.js";
import { type Board, DOMINO_CELLS } from "../../problems/contest/boards/board.js";
import type { DominoesInput, ProcessorsInput } from "../../problems/contest/boards/shape.js";
import { read as readGame } from "../../problems/contest/costflow/read.js";
import { COSTFLOW_SHAPE, type CostflowInput } from "../../problems/contest/costflow/shape.js";
import { read as readBoard } from "../../problems/contest/dominoes/solve.js";
import { read as readGuests } from "../../problems/contest/party/read.js";
import { PARTY_SHAPE, type PartyInput } from "../../problems/contest/party/shape.js";
import { read as readOffice } from "../../problems/contest/processors/solve.js";
import { read as readGraph } from "../../problems/contest/tree/read.js";
import { TREE_SHAPE, type TreeInput } from "../../problems/contest/tree/shape.js";
import { type FileData, readWith } from "./open.js";

type FileName = { name?: string };
type Line = readonly (string | number)[];

function edgesOf({ from, to }: Graph, amounts: ArrayLike<number>): number[][] {
  return Array.from(from, (tail, k) => [tail, to[k], amounts[k]]);
}

function rowsOf({ rowCount, columnCount, cells }: Board): number[][] {
  return times(rowCount, (row) => Array.from(cells.subarray(row * columnCount, (row + 1) * columnCount)));
}

function fromOne([tail, head, ...rest]: readonly number[]): number[] {
  return [tail + 1, head + 1, ...rest];
}

/** The text is read back, so that nothing malformed is written. */
function written(
  read: typeof readBoard | typeof readGame | typeof readGuests | typeof readGraph,
  lines: Line[],
): string {
  const text = lines.map((line) => `${line.join(" ")}\n`).join("");
  read(textSource("the input", text), { note() {} });
  return text;
}

/**
 * Reads an input of `party`.
 *
 * @param data The text or the bytes of a file in the contest's layout.
 * @param options What messages call the file.
 * @returns The argument of `party`.
 * @throws {InputError} If the file is malformed, or has two honest readings. `place` says where.
 * @example
 * party(await readParty("1 1\n2\n3\n1 1\n")).answer; // "PARTY"
 */
export async function readParty(data: FileData, options?: FileName): Promise<PartyInput> {
  const [
    {
      wants,
      stock,
      accepts: { first, items },
    },
  ] = await readWith(readGuests, {}, data, options);
  return {
    wants: Array.from(wants),
    stock: Array.from(stock),
    accepts: times(wants.length, (k) => Array.from(items.subarray(first[k], first[k + 1]))),
  };
}

/**
 * Reads an input of `dominoes`.
 *
 * @param data The text or the bytes of a file in the contest's layout.
 * @param options What messages call the file.
 * @returns The argument of `dominoes`.
 * @throws {InputError} If the file is malformed, or has two honest readings. `place` says where.
 * @example
 * await readDominoes("1 3\n..x\n"); // ["..x"]
 */
export async function readDominoes(data: FileData, options?: FileName): Promise<string[]> {
  const [board] = await readWith(readBoard, {}, data, options);
  return rowsOf(board).map((row) => row.map((cell) => DOMINO_CELLS.symbols[cell][0]).join(""));
}

/**
 * Reads an input of `processors`.
 *
 * @param data The text or the bytes of a file in the contest's layout.
 * @param options What messages call the file.
 * @returns The argument of `processors`.
 * @throws {InputError} If the file is malformed, or has two honest readings. `place` says where.
 * @example
 * await readProcessors("1 2\n1 2\n"); // [[1, 2]]
 */
export async function readProcessors(data: FileData, options?: FileName): Promise<number[][]> {
  return rowsOf((await readWith(readOffice, {}, data, options))[0]);
}

/**
 * Reads an input of `costflow`.
 *
 * @param data The text or the bytes of a file in the contest's layout.
 * @param options What messages call the file.
 * @returns The argument of `costflow`.
 * @throws {InputError} If the file is malformed, or has two honest readings. `place` says where.
 * @example
 * costflow(await readCostflow("2 1 3\n1 2 4\n")).answer; // 12
 */
export async function readCostflow(data: FileData, options?: FileName): Promise<CostflowInput> {
  const [game] = await readWith(readGame, {}, data, options);
  return { nodeCount: game.nodeCount, weight: game.weight, arcs: edgesOf(game, game.capacity) };
}

/**
 * Reads an input of `tree`.
 *
 * @param data The text or the bytes of a file in the contest's layout.
 * @param options What messages call the file.
 * @returns The argument of `tree`.
 * @throws {InputError} If the file is malformed, or has two honest readings. `place` says where.
 * @example
 * tree(await readTree("2 1\n1 2 4\n1 2\n")).answer; // 0
 */
export async function readTree(data: FileData, options?: FileName): Promise<TreeInput> {
  const [graph] = await readWith(readGraph, {}, data, options);
  const { nodeCount, treeEnds } = graph;
  return {
    nodeCount,
    edges: edgesOf(graph, graph.weight),
    treeEdges: times(nodeCount - 1, (k) => [treeEnds[2 * k], treeEnds[2 * k + 1]]),
  };
}

/**
 * Writes an input of `party` in the contest's layout.
 *
 * @param input The argument of `party`.
 * @returns The text of the file.
 * @throws {InputError} If the input is malformed.
 * @example
 * writeParty({ wants: [2], stock: [3], accepts: [[0]] }); // "1 1\n2\n3\n1 1\n"
 */
export function writeParty(input: PartyInput): string {
  validateCall(PARTY_SHAPE, input);
  const { wants, stock, accepts } = input;
  const lists = accepts.map((types) => [types.length, ...Array.from(types, (type) => type + 1)]);
  return written(readGuests, [[wants.length, stock.length], Array.from(wants), Array.from(stock), ...lists]);
}

/**
 * Writes an input of `dominoes` in the contest's layout.
 *
 * @param input The argument of `dominoes`.
 * @returns The text of the file.
 * @throws {InputError} If the input is malformed.
 * @example
 * writeDominoes(["..x"]); // "1 3\n..x\n"
 */
export function writeDominoes(input: DominoesInput): string {
  return written(readBoard, [[input.length, input[0]?.length ?? 0], ...input.map((row) => [Array.from(row).join("")])]);
}

/**
 * Writes an input of `processors` in the contest's layout.
 *
 * @param input The argument of `processors`.
 * @returns The text of the file.
 * @throws {InputError} If the input is malformed.
 * @example
 * writeProcessors([[1, 2]]); // "1 2\n1 2\n"
 */
export function writeProcessors(input: ProcessorsInput): string {
  const rows = input.map((row) => (typeof row === "string" ? Array.from(row.replace(/\s/g, "")) : Array.from(row)));
  return written(readOffice, [[rows.length, rows[0]?.length ?? 0], ...rows]);
}

/**
 * Writes an input of `costflow` in the contest's layout.
 *
 * @param input The argument of `costflow`.
 * @returns The text of the file.
 * @throws {InputError} If the input is malformed.
 * @example
 * writeCostflow({ nodeCount: 2, weight: 3, arcs: [[0, 1, 4]] }); // "2 1 3\n1 2 4\n"
 */
export function writeCostflow(input: CostflowInput): string {
  validateCall(COSTFLOW_SHAPE, input);
  return written(readGame, [[input.nodeCount, input.arcs.length, input.weight], ...input.arcs.map(fromOne)]);
}

/**
 * Writes an input of `tree` in the contest's layout.
 *
 * @param input The argument of `tree`.
 * @returns The text of the file.
 * @throws {InputError} If the input is malformed.
 * @example
 * writeTree({ nodeCount: 2, edges: [[0, 1, 4]], treeEdges: [[0, 1]] }); // "2 1\n1 2 4\n1 2\n"
 */
export function writeTree(input: TreeInput): string {
  validateCall(TREE_SHAPE, input);
  return written(readGraph, [
    [input.nodeCount, input.edges.length],
    ...input.edges.map(fromOne),
    ...input.treeEdges.map(fromOne),
  ]);
}
