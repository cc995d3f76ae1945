// The last step of every planner: what is left over is doubted, and the draft becomes a plan.
import { findDecimalMark } from "./decimal-mark.js";
import type { Draft } from "./draft.js";
import { doubtLeftOvers } from "./left-overs.js";
import { type TablePlan, usedColumns } from "./plan.js";

/**
 * The finished plan, in which columns without a role are carried along. The user's words take effect in the columns of
 * the `values` roles. Those and the `numeric` ones show the decimal mark.
 */
export function finishPlan(draft: Draft, values: string[] = [], numeric: string[] = []): TablePlan {
  const { plan, table, kind } = draft;
  doubtLeftOvers(draft);
  draft.claim(draft.free, "other");
  for (const role of kind.roles.filter((each) => !kind.shared?.includes(each))) {
    const columns = draft.with(role);
    if (columns.length > 1)
      table.fail(`expected one column with the role ${role}, found ${draft.names(columns)}`, table.header, columns[1]);
  }
  draft.values = draft.with(...values);
  table.applyWords(draft.values);
  table.refuseErrors(usedColumns(plan));
  plan.decimal ??= findDecimalMark(draft, draft.with(...values, ...numeric));
  table.decimal = plan.decimal;
  return plan;
}
