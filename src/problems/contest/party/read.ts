import { IndexColumn, NumberColumn } from "../../../core/column.js";
import type { Groups } from "../../../core/groups.js";
import { MAX_ARCS, MAX_NODES } from "../../../core/limits.js";
import type { Source } from "../../../formats/bytes.js";
import { type Notes, type Records, readRecords } from "../../../formats/records.js";

export interface Party {
  wants: ArrayLike<number>;
  stock: ArrayLike<number>;
  accepts: Groups;
}

function readAmounts(records: Records, count: number, what: string): ArrayLike<number> {
  const amounts = new NumberColumn(count);
  records.begin(`${count} numbers (each ${what})`);
  for (let i = 0; i < count; i++) amounts.push(records.integer(what));
  records.end();
  return amounts.finish() as ArrayLike<number>;
}

function readParty(records: Records): Party {
  records.begin("2 numbers (n and m)");
  const professorCount = records.integer("the number of professors", 0, MAX_NODES);
  const typeCount = records.integer("the number of beer types", 0, MAX_NODES);
  records.end();
  const wants = readAmounts(records, professorCount, "a professor's demand");
  const stock = readAmounts(records, typeCount, "a type's stock");
  const first = new Int32Array(professorCount + 1);
  const types = new IndexColumn();
  for (let professor = 0; professor < professorCount; professor++) {
    records.begin("k + 1 numbers (a count k, and k beer types)");
    const count = records.integer("how many types a professor accepts", 0, MAX_ARCS - types.length);
    for (let k = 0; k < count; k++) types.push(records.integer("a beer type", 1, typeCount) - 1);
    records.end();
    first[professor + 1] = types.length;
  }
  records.scanner.expectEnd("the last professor's types");
  return { wants, stock, accepts: { first, items: types.finish() } };
}

export function read(source: Source, notes: Notes): Party {
  return readRecords(source, notes, readParty);
}
