import { IndexColumn, NumberColumn } from "../../../core/column.js";
import type { Groups } from "../../../core/groups.js";
import { MAX_ARCS, MAX_NODES } from "../../../core/limits.js";
import type { Source } from "../../../formats/bytes.js";
import { Scanner } from "../../../formats/scanner.js";

export interface Party {
  wants: ArrayLike<number>;
  stock: ArrayLike<number>;
  accepts: Groups;
}

function readAmounts(scanner: Scanner, count: number, what: string): ArrayLike<number> {
  const amounts = new NumberColumn(count);
  for (let i = 0; i < count; i++) amounts.push(scanner.integer(what));
  return amounts.finish() as ArrayLike<number>;
}

export function read(source: Source): Party {
  const scanner = new Scanner(source);
  const professorCount = scanner.integer("the number of professors", 0, MAX_NODES);
  const typeCount = scanner.integer("the number of beer types", 0, MAX_NODES);
  const wants = readAmounts(scanner, professorCount, "a professor's demand");
  const stock = readAmounts(scanner, typeCount, "a type's stock");
  const first = new Int32Array(professorCount + 1);
  const types = new IndexColumn();
  for (let professor = 0; professor < professorCount; professor++) {
    const count = scanner.integer("how many types a professor accepts", 0, MAX_ARCS - types.length);
    for (let k = 0; k < count; k++) types.push(scanner.integer("a beer type", 1, typeCount) - 1);
    first[professor + 1] = types.length;
  }
  scanner.expectEnd("the last professor's types");
  return { wants, stock, accepts: { first, items: types.finish() } };
}
