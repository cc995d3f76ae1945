// The files that the work rests on, and how each was read.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { PROJECT_TABLES, type TableRole } from "../../../src/allocate/intake/project.js";
import { capitalised } from "../../../src/core/words.js";
import { withColumnRole, withTable } from "../edits.js";
import { store } from "../store.js";
import { TABLE_NAMES, forThePage } from "../wording.js";
import { FileButton, Select } from "../../shared/controls.js";
import { RoleControls } from "../../shared/readings.js";

/** A file that was taken for the wrong table swaps places with the right one. */
function moveTable(from: TableRole, to: TableRole): void {
  const { work } = store;
  store.change(withTable(withTable(work, from, work.tables[to]), to, work.tables[from]));
}

export function TableCard({ role, hint }: { role: TableRole; hint: string }): VNode {
  const table = store.work.tables[role];
  return (
    <div class={`table-card ${table ? "filled" : ""}`} data-table={role}>
      <div>
        <b>{TABLE_NAMES[role]}</b>
        <small>{table ? capitalised(table.name).replace(/^.*\.\w+$/, table.name) : hint}</small>
      </div>
      {table && (
        <Select
          label={`What ${table.name} holds`}
          value={role}
          choices={PROJECT_TABLES.map((own) => [own, TABLE_NAMES[own]])}
          onPick={(own) => moveTable(role, own as TableRole)}
        />
      )}
      <FileButton onFiles={(files) => store.open(files.slice(0, 1), role)}>
        {table ? "Replace" : "Choose a file"}
      </FileButton>
      {table && (
        <button type="button" onClick={() => store.change(withTable(store.work, role, undefined))}>
          Remove
        </button>
      )}
    </div>
  );
}

export function Paste({ role }: { role: TableRole }): VNode {
  const [text, setText] = useState("");
  const use = (): void => {
    void store.add([{ name: "the pasted cells", bytes: new TextEncoder().encode(text) }], role);
    setText("");
  };
  return (
    <details>
      <summary>Paste cells from a spreadsheet</summary>
      <textarea
        aria-label={`${TABLE_NAMES[role]} to paste`}
        rows={6}
        wrap="off"
        spellcheck={false}
        autocomplete="off"
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
      />
      <button type="button" disabled={text.trim() === ""} onClick={use}>
        Use these cells
      </button>
    </details>
  );
}

/** A control for each column's role. `name` is the table's use in the plan. */
export function Roles({ name }: { name: string }): VNode | null {
  const table = store.read?.tables.find(({ key }) => key === name);
  if (!table) return null;
  return (
    <RoleControls
      table={table}
      onRole={(column, role) => store.change(withColumnRole(store.work, table, column, role))}
    />
  );
}

/** The controls show the columns, so the line that lists them is left out. */
export function Notes({ areWarnings = false }: { areWarnings?: boolean }): VNode {
  return (
    <div class="notes">
      {store.read?.notes
        .filter((note) => /: warning: /.test(note) === areWarnings)
        .map((note) => (
          <p key={note} class={areWarnings ? "warning" : undefined}>
            {forThePage(
              note
                .replace(/\n {2}Columns: .*/, "")
                .replace(/:\d+:\d+: warning: (?=cell )/, ", ")
                .replace(/:(\d+):\d+: warning:/, ", row $1:"),
            )}
          </p>
        ))}
    </div>
  );
}
