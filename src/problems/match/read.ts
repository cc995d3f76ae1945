import { IndexColumn } from "../../core/column.js";
import type { Source } from "../../formats/bytes.js";
import { MatrixFile } from "../../formats/matrix-market.js";
import { withExponentLetter } from "../../formats/numerals.js";
import { sniff } from "../../formats/sniff.js";
import { readPlainPairs } from "../bipartite/plain.js";
import type { MatchSettings } from "./options.js";
import type { MatchProblem } from "./shape.js";

/** Only whether a value is zero matters here, so any numeral will do, however small or undefined. */
function readIsZero({ scanner }: MatrixFile): boolean {
  const word = withExponentLetter(scanner.word());
  if (!/^[+-]?((\d+\.?\d*|\.\d+)([ed][+-]?\d+)?|inf|infinity|nan)$/i.test(word)) scanner.unexpected("a value", word);
  return /^[+-]?[0.]+([ed]|$)/i.test(word);
}

export async function read(given: Source, settings: MatchSettings): Promise<MatchProblem> {
  const [source, format] = await sniff(given, "market", [3, 2], settings);
  if (format === "plain") return readPlainPairs(source, settings);
  if (format === "table") return (await import("./read-table.js")).readTable(source, settings);
  const file = new MatrixFile(
    source,
    ["pattern", "integer", "real", "double", "complex", "unsigned-integer"],
    settings.note,
  );
  const valueCount = { pattern: 0, complex: 2 }[file.field] ?? 1;
  const expected = file.storedCount * (file.mirrored ? 2 : 1);
  const rows = new IndexColumn(expected);
  const columns = new IndexColumn(expected);
  while (file.next()) {
    let zeros = 0;
    for (let k = 0; k < valueCount; k++) if (readIsZero(file)) zeros++;
    // Some published pattern files carry values all the same.
    if (valueCount === 0 && !file.scanner.atLineEnd()) readIsZero(file);
    if (file.dense && zeros === valueCount) continue;
    rows.push(file.row);
    columns.push(file.column);
    if (!file.mirrored || file.row === file.column) continue;
    rows.push(file.column);
    columns.push(file.row);
  }
  const entries = { rows: rows.finish(), columns: columns.finish() };
  file.noteRepeats(entries.rows, entries.columns, "it is one allowed pair, whatever its values sum to");
  return { rowCount: file.rowCount, columnCount: file.columnCount, ...entries };
}
