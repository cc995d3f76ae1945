// The judges' layouts for matching and for assignment.
import type { Source } from "../../formats/bytes.js";
import { type Notes, readRecords } from "../../formats/records.js";
import { MAX_ARCS, MAX_NODES, MAX_SAFE } from "../../core/limits.js";
import type { Numbers } from "../../core/numbers.js";
import { IndexColumn, NumberColumn } from "../../core/column.js";
import type { Entries, Layout } from "./shape.js";

/** The sizes of the two sides and the number of pairs, then a line per pair. */
export function readPlainPairs(source: Source, notes: Notes): Entries {
  return readRecords(source, notes, (records) => {
    records.begin("3 numbers (the rows, the columns and the pairs)");
    const rowCount = records.integer("the number of rows", 0, MAX_NODES);
    const columnCount = records.integer("the number of columns", 0, MAX_NODES);
    const count = records.integer("the number of pairs", 0, MAX_ARCS);
    records.end();
    const rows = new IndexColumn(count);
    const columns = new IndexColumn(count);
    while (rows.length < count) {
      records.begin("2 numbers (a row and a column)");
      rows.push(records.integer("a row", 1, rowCount) - 1);
      columns.push(records.integer("a column", 1, columnCount) - 1);
      records.end();
    }
    records.scanner.expectEnd("the last pair");
    return { rowCount, columnCount, rows: rows.finish(), columns: columns.finish() };
  });
}

/** The size of a square matrix, then its rows. */
export function readPlainMatrix(source: Source, notes: Notes): Layout & { cost: Numbers } {
  return readRecords(source, notes, (records) => {
    records.begin("1 number (the size of the matrix)");
    const size = records.integer("the size of the matrix", 0, Math.sqrt(MAX_ARCS));
    records.end();
    const cost = new NumberColumn(size * size);
    for (let row = 0; row < size; row++) {
      records.begin(`a row of ${size} costs`);
      for (let column = 0; column < size; column++) cost.push(records.integer("a cost", -MAX_SAFE));
      records.end();
    }
    records.scanner.expectEnd("the last row");
    return { rowCount: size, columnCount: size, cost: new Float64Array(cost.finish() as ArrayLike<number>) };
  });
}
