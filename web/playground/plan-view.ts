// How the tables were read, with a control for each column's role.
import { capitalised } from "../../src/core/words.js";
import type { Flags } from "../../src/formats/settings.js";
import { byId, element } from "../shared/dom.js";
import type { ColumnInfo, Draft, TableInfo } from "./protocol.js";

const addressOf = (edit: string): string => edit.slice(0, edit.lastIndexOf("="));
const roleOf = (edit: string): string => edit.slice(edit.lastIndexOf("=") + 1);
const editsOf = ({ flags }: Draft): string[] => [flags.column ?? []].flat().map(String);

/** Sets the flags of a reading. Roles are added to those that the user gave before. */
export function applyFlags(draft: Draft, { column = [], ...others }: Flags): void {
  const edits = column as string[];
  const kept = editsOf(draft).filter((old) => !edits.some((edit) => addressOf(edit) === addressOf(old)));
  Object.assign(draft.flags, others, edits.length > 0 && { column: [...kept, ...edits] });
}

/** A role that only one column may have is taken back from any other that the user gave it to. */
function giveRole(draft: Draft, table: TableInfo, { address }: ColumnInfo, role: string): void {
  const isShared = role === "other" || table.shared.includes(role);
  const isRival = (edit: string): boolean =>
    roleOf(edit) === role && table.columns.some((column) => column.address === addressOf(edit));
  draft.flags.column = editsOf(draft).filter((edit) => isShared || !isRival(edit));
  applyFlags(draft, { column: [`${address}=${role}`] });
}

function tableView(table: TableInfo, idPrefix: string, draft: Draft, onChange: () => void): HTMLElement {
  const label = (role: string): string =>
    role === "" ? "Not settled" : role === "other" ? "Not used" : capitalised(role);
  const control = (column: ColumnInfo, k: number): HTMLElement => {
    const roles = [...(column.role === "" ? [""] : []), ...table.roles, "other"];
    const select = element(
      "select",
      {
        id: `${idPrefix}${k}`,
        ariaLabel: `Role of ${column.heading}`,
        className: column.role === "other" ? "unused" : "",
      },
      ...roles.map((value) =>
        element("option", { value, selected: value === column.role, disabled: value === "" }, label(value)),
      ),
    );
    select.onchange = () => {
      giveRole(draft, table, column, select.value);
      onChange();
    };
    return element(
      "div",
      {},
      element("b", { title: column.heading }, column.heading),
      element("small", {}, column.sample.slice(0, 40) || "(empty)"),
      select,
    );
  };
  const title = table.title ? [element("p", { className: "hint" }, capitalised(table.title))] : [];
  return element("div", {}, ...title, element("div", { className: "roles" }, ...table.columns.map(control)));
}

/** The controls show the columns, so the line that lists them is left out. */
function noteView(text: string): HTMLElement {
  const shown = text
    .replace(/\n {2}Columns: .*/, "")
    .replace(/^input:(\d+):\d+: warning/, "Line $1")
    .replace(/give its role with --column.*/, "choose its role above.");
  return element("p", { className: /^.*: warning: /.test(text) ? "warning" : "" }, shown);
}

export function showPlan(tables: TableInfo[], notes: string[], draft: Draft, onChange: () => void): void {
  const focused = document.activeElement?.id;
  byId("plan").hidden = tables.length === 0 && notes.length === 0;
  byId("columns").replaceChildren(
    ...tables.map((table, k) => tableView(table, k === 0 ? "role-" : `role-${k}-`, draft, onChange)),
  );
  byId("notes").replaceChildren(...notes.map(noteView));
  if (focused?.startsWith("role-")) byId(focused)?.focus();
}
