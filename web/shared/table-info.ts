// How a table was read, as plain data for a page's controls.
import type { Draft } from "../../src/formats/tables/draft.js";

export interface ColumnInfo {
  /** What `--column` calls it. */
  address: string;
  heading: string;
  sample: string;
  /** Empty if the reading stopped before it had one. */
  role: string;
  list?: string;
}

export interface TableInfo {
  /** Its use, such as "main" or "options". */
  key: string;
  file: string;
  sheet?: string;
  layout?: string;
  roles: string[];
  /** Those of the roles that several columns may have. */
  shared: string[];
  columns: ColumnInfo[];
}

/** Past this many, a table is a matrix, whose columns need no controls of their own. */
const MOST_COLUMNS = 500;

export function tableInfo(draft: Draft): TableInfo {
  const { table, plan, kind, key } = draft;
  const lastRank = Math.max(0, ...plan.columns.map(({ rank = 0 }) => rank));
  const ranks = Array.from({ length: lastRank + 1 }, (_, k) => `choice ${k + 1}`);
  const columns = plan.columns
    .slice(0, MOST_COLUMNS)
    .map(({ role, rank, list }, column) => ({
      address: draft.address(column),
      heading: table.heading(column) || table.columnName(column),
      sample: draft.sample(column)[0]?.cells[column] ?? "",
      role: rank && role === "choices" ? `choice ${rank}` : role,
      list,
    }));
  const roles = kind.roles.flatMap((role) => (role === "choices" && lastRank > 0 ? [role, ...ranks] : role));
  return {
    key,
    file: table.file,
    sheet: table.sheet,
    layout: plan.layout,
    roles,
    shared: [...(kind.shared ?? []), ...ranks],
    columns,
  };
}
