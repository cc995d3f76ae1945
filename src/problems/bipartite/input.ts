import { MAX_NODES } from "../../core/limits.js";
import { Rows } from "../../core/report.js";
import type { Form, Name } from "../../core/shape.js";
import { int32s } from "../../core/slab.js";
import { FREE } from "../../engines/matching/kernels/bipartite.js";
import { Names } from "../../input/names.js";
import { indicesAt, listAt, wholeAt, wholeRange } from "../../input/validate.js";
import type { Entries, ListedNames, MatchingColumns } from "./shape.js";

export function sizesAt(input: { rowCount: number; columnCount: number }): { rowCount: number; columnCount: number } {
  return {
    rowCount: wholeAt(input.rowCount, "rowCount", wholeRange(0, MAX_NODES)),
    columnCount: wholeAt(input.columnCount, "columnCount", wholeRange(0, MAX_NODES)),
  };
}

export function entriesAt(input: MatchingColumns): Entries {
  const { rowCount, columnCount } = sizesAt(input);
  const rows = indicesAt(input.rows, "rows", rowCount);
  return { rowCount, columnCount, rows, columns: indicesAt(input.columns, "columns", columnCount, rows.length) };
}

/** Numbers the first two items of each tuple. */
export function nameEntries(
  entries: readonly (readonly unknown[])[],
  field: string,
  width: number,
  listed: ListedNames<Name>,
): [Entries, Form] {
  const count = listAt(entries, field).length;
  const left = new Names(listed.rows, "rows");
  const right = new Names(listed.columns, "columns");
  const rows = new Int32Array(count);
  const columns = new Int32Array(count);
  let i = 0;
  const where = (): string => `${field}[${i}]`;
  for (; i < count; i++) {
    rows[i] = left.add(listAt(entries[i], where, width)[0] as Name, where);
    columns[i] = right.add(entries[i][1] as Name, where);
  }
  return [
    { rowCount: left.list.length, columnCount: right.list.length, rows, columns },
    { rows: left.list, columns: right.list },
  ];
}

export function pairRows(columnOfRow: Int32Array, rowCount = columnOfRow.length): Rows {
  const pairs = int32s(2 * rowCount);
  let at = 0;
  for (let row = 0; row < rowCount; row++) {
    if (columnOfRow[row] === FREE) continue;
    pairs[at++] = row;
    pairs[at++] = columnOfRow[row];
  }
  return new Rows(at < pairs.length ? pairs.subarray(0, at) : pairs, 2);
}
