import { IndexColumn, NumberColumn } from "../../core/column.js";
import { isInfinite } from "../../core/integers.js";
import { counted } from "../../core/words.js";
import type { Source } from "../../formats/bytes.js";
import { MatrixFile } from "../../formats/matrix-market.js";
import { sniff } from "../../formats/sniff.js";
import type { EdgeKind } from "../graph/edge-table.js";
import { type Goal, validateGoal } from "../shared/goal.js";
import type { PairSettings } from "./options.js";
import type { PairGraph, PairProblem } from "./shape.js";

const PAIRS: EdgeKind = {
  noun: "possible pair",
  what: "a weight",
  isWeight: (value) => !isInfinite(value),
  goal: "maximize",
};

function readMatrix(source: Source, { note }: PairSettings): PairGraph {
  const file = new MatrixFile(source, ["pattern", "integer", "real", "double", "unsigned-integer"], note, true);
  const { scanner, storedCount } = file;
  const from = new IndexColumn(storedCount);
  const to = new IndexColumn(storedCount);
  const weight = new NumberColumn(storedCount);
  while (file.next()) {
    const value = file.field === "pattern" ? 1 : scanner.number("a weight");
    if (isInfinite(value) && file.row !== file.column)
      scanner.fail(`expected a weight, which must be finite, found ${value}`);
    // A skew entry stands for its negated mirror too, which is the same edge.
    for (const each of file.skew ? [value, -value || 0] : [value]) {
      from.push(file.row);
      to.push(file.column);
      weight.push(file.row === file.column ? 0 : each);
    }
  }
  return {
    nodeCount: file.rowCount,
    from: from.finish(),
    to: to.finish(),
    weight: file.field === "pattern" ? undefined : weight.finish(),
  };
}

export async function read(given: Source, settings: PairSettings): Promise<PairProblem> {
  validateGoal(settings);
  const [source, format] = await sniff(given, "market", [], settings);
  const { goal, ...graph }: PairGraph & { goal?: Goal } =
    format === "table"
      ? await (await import("../graph/edge-table.js")).readEdgeTable(source, settings, PAIRS)
      : readMatrix(source, settings);
  const loops = graph.from.reduce((count, node, edge) => count + Number(node === graph.to[edge]), 0);
  if (loops > 0)
    settings.note(
      `Note: ${source.name} has ${counted(loops, "entry", "entries")} on the diagonal, pairing a node with itself. Such entries are ignored.`,
    );
  const minimize = Boolean(settings.minimize) || goal === "minimize";
  return { ...graph, mostPairs: Boolean(settings.mostPairs) || minimize, minimize };
}
