// How a table was read, and the ways to read it otherwise.
import type { VNode } from "preact";
import type { Flags } from "../../src/core/options.js";
import { capitalised } from "../../src/core/words.js";
import { Select, Button } from "./controls.js";
import type { Fault } from "./fault.js";
import { withReading } from "./roles.js";
import type { TableInfo, ColumnInfo } from "./table-info.js";

const ROLE_NAMES: Record<string, string> = {
  "": "Not settled",
  other: "Not used",
  email: "E-mail",
  time: "Time",
  rule: "Used by a rule",
  name: "Option's name",
  places: "Places needed",
  units: "Units needed",
};

/** A control for each column's role. */
export function RoleControls({
  table,
  onRole,
}: {
  table: TableInfo;
  onRole: (column: ColumnInfo, role: string) => void;
}): VNode {
  const offered = [...table.roles.filter((role) => role !== "rule"), "other"];
  return (
    <div class="roles">
      {table.columns.map((column, k) => (
        <div key={k} class={column.role === "other" ? "idle" : undefined}>
          <b title={column.heading}>{column.heading}</b>
          <small>{column.sample.slice(0, 40) || "(empty)"}</small>
          <Select
            label={`Role of ${column.heading}`}
            value={column.role}
            choices={[...new Set([...offered, column.role])].map((role) => [
              role,
              ROLE_NAMES[role] ?? capitalised(role),
              role === "",
            ])}
            onPick={(role) => onRole(column, role)}
          />
        </div>
      ))}
    </div>
  );
}

export function ReadingButtons({
  fault,
  flags,
  onFlags,
}: {
  fault: Fault;
  flags: Flags;
  onFlags: (flags: Flags) => void;
}): VNode {
  return (
    <>
      {fault.readings?.map((reading) => (
        <Button key={reading.says} onClick={() => onFlags(withReading(flags, reading.flags))}>
          {capitalised(reading.says)}
        </Button>
      ))}
    </>
  );
}
