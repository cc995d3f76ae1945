// How the tables were read, with a control for each column's role.
import { capitalised } from "../../src/core/words.js";
import { byId, element } from "../shared/dom.js";
import type { ColumnInfo, TableInfo } from "../shared/table-info.js";
import { forThePage } from "./flag-form.js";

type OnRole = (table: TableInfo, column: ColumnInfo, role: string) => void;

function tableView(table: TableInfo, idPrefix: string, onRole: OnRole): HTMLElement {
  const label = (role: string): string => {
    if (role === "") return "Not settled";
    return role === "other" ? "Not used" : capitalised(role);
  };
  const control = (column: ColumnInfo, k: number): HTMLElement => {
    const roles = [...(column.role === "" ? [""] : []), ...table.roles, "other"];
    const select = element(
      "select",
      {
        id: `${idPrefix}${k}`,
        className: column.role === "other" ? "unused" : "",
        onchange: () => onRole(table, column, select.value),
      },
      ...roles.map((value) =>
        element("option", { value, selected: value === column.role, disabled: value === "" }, label(value)),
      ),
    );
    select.setAttribute("aria-label", `Role of ${column.heading}`);
    return element(
      "div",
      {},
      element("b", { title: column.heading }, column.heading),
      element("small", {}, column.sample.slice(0, 40) || "(empty)"),
      select,
    );
  };
  const title = [table.file !== "input" && table.file, table.sheet].filter(Boolean).join(" · ");
  return element(
    "div",
    {},
    ...(title ? [element("p", { className: "hint" }, title)] : []),
    element("div", { className: "roles" }, ...table.columns.map(control)),
  );
}

/** The controls show the columns, so the line that lists them is left out. */
function noteView(text: string): HTMLElement {
  const shown = forThePage(text.replace(/\n {2}Columns: .*/, "").replace(/^input:(\d+):\d+: warning/, "Line $1"));
  return element("p", { className: /^.*: warning: /.test(text) ? "warning" : "" }, shown);
}

export function showPlan(tables: TableInfo[], notes: string[], onRole: OnRole): void {
  const focused = document.activeElement?.id;
  byId("plan").hidden = tables.length === 0 && notes.length === 0;
  byId("columns").replaceChildren(
    ...tables.map((table, k) => tableView(table, k === 0 ? "role-" : `role-${k}-`, onRole)),
  );
  byId("notes").replaceChildren(...notes.map(noteView));
  if (focused?.startsWith("role-")) byId(focused)?.focus();
}
