import type { Source } from "../../formats/bytes.js";
import type { Int } from "../../core/integers.js";
import type { CutSettings } from "./options.js";
import { IndexColumn, NumberColumn } from "../../core/column.js";
import { InputError } from "../../core/errors.js";
import { refuseFlag } from "../../core/options.js";
import { MatrixFile } from "../../formats/matrix-market.js";
import { sniff } from "../../formats/sniff.js";
import type { WeightedGraph } from "../graph/edges.js";
import type { Labelled } from "../shared/labels.js";
import { type CutProblem, tooFewNodes } from "./shape.js";

const WEIGHT = "a weight of 0 or more";
const isWeight = (value: Int): boolean => value >= 0 && value < Infinity;

/** An array's zeros are no edges. Directed, an entry of symmetric storage is followed by its mirror. */
function readMatrix(source: Source, { note, directed }: CutSettings): WeightedGraph {
  const file = new MatrixFile(source, ["pattern", "integer", "real", "double", "unsigned-integer"], note, true);
  const { scanner, storedCount } = file;
  const from = new IndexColumn(storedCount);
  const to = new IndexColumn(storedCount);
  const weight = new NumberColumn(storedCount);
  const push = (tail: number, head: number, value: Int): void => {
    from.push(tail);
    to.push(head);
    weight.push(value);
  };
  while (file.next()) {
    const value = file.field === "pattern" ? 1 : scanner.number(WEIGHT);
    if (!isWeight(value)) scanner.fail(`expected ${WEIGHT}, found ${value}`);
    if (file.skew && value > 0) scanner.fail(`expected ${WEIGHT}, found one whose skew mirror is -${value}`);
    if (file.dense && value === 0) continue;
    push(file.row, file.column, value);
    if (directed && file.mirrored && file.row !== file.column) push(file.column, file.row, value);
  }
  const edges = { nodeCount: file.rowCount, from: from.finish(), to: to.finish() };
  return file.field === "pattern" ? edges : { ...edges, weight: weight.finish() };
}

async function readTable(source: Source, settings: CutSettings): Promise<WeightedGraph & Labelled> {
  const { CAPACITY } = await import("../graph/words.js");
  const kind = { noun: "edge", words: CAPACITY, what: WEIGHT, isWeight, isDirected: settings.directed };
  return (await import("../graph/edge-table.js")).readEdgeTable(source, settings, kind);
}

export async function read(given: Source, settings: CutSettings): Promise<CutProblem> {
  const { directed = false, ofNodes = false, tree = false, needsProof = true } = settings;
  if (tree && (directed || ofNodes))
    refuseFlag("--tree", `expected this flag or ${directed ? "--directed" : "--of-nodes"}, found both`);
  const [source, format] = await sniff(given, "market", [], settings);
  const graph = format === "table" ? await readTable(source, settings) : readMatrix(source, settings);
  const problem = { ...graph, directed, ofNodes, tree, certificate: needsProof };
  const fault = tooFewNodes(problem);
  if (fault) throw new InputError(fault, { file: source.name, line: 1, column: 1 });
  if (ofNodes && graph.weight) settings.note("Note: --of-nodes counts nodes, so the weights play no part.");
  return problem;
}
