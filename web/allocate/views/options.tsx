import type { VNode } from "preact";
import { listOf, withGrid, withItem, withoutItem, withRenamedSessions } from "../edits.js";
import { GRID_HEADINGS, labelOfRow, slotsOfRow, withSlotRenamed } from "../grid.js";
import { store } from "../store.js";
import { LABELS } from "../wording.js";
import { Field, Text } from "../../shared/controls.js";
import { Paste, Roles, TableCard } from "./tables.js";

const [CAPACITY, MINIMUM] = ["Capacity", "Minimum"].map((heading) => GRID_HEADINGS.indexOf(heading));

/** The grid is looked up anew, since the last edit may not have been drawn yet. */
function edit(change: (grid: string[][]) => string[][]): void {
  store.change(withGrid(store.work, change(store.grid ?? [GRID_HEADINGS])));
}

/** Where the form asks slot by slot, a slot that no session has can only be a new name for the old one. */
function editCell(row: number, column: number, value: string): void {
  const before = store.grid ?? [GRID_HEADINGS];
  const [old, ...more] = slotsOfRow(before[row]);
  const hasLists = store.read?.tables.some(({ columns }) => columns.some(({ list }) => list));
  const isNewName =
    column === 1 &&
    old &&
    more.length === 0 &&
    /^[^;]+$/.test(value) &&
    !before.some((cells) => slotsOfRow(cells).includes(value));
  const renames = hasLists && isNewName;
  const grid = renames ? withSlotRenamed(before, old, value) : before.with(row, before[row].with(column, value));
  store.change(
    withRenamedSessions(store.work, before, grid),
    renames ? `The slot ${old} is now ${value}, in every session.` : "",
  );
}

function Row({ headings, cells, row }: { headings: string[]; cells: string[]; row: number }): VNode {
  const { work, result, isSettled } = store;
  const slots = slotsOfRow(cells);
  const label = labelOfRow(cells);
  const session = isSettled && result?.isFeasible ? result.sessions.find((each) => each.label === label) : undefined;
  const isClosed = listOf(work, "close").includes(label);
  return (
    <tr class={isClosed ? "closed" : undefined}>
      {headings.map((heading, column) => (
        <td key={column} data-heading={heading}>
          <Text
            label={`${heading} of ${label || `row ${row}`}`}
            value={cells[column]}
            isNumber={column === CAPACITY || column === MINIMUM}
            onDone={(value) => editCell(row, column, value)}
          />
        </td>
      ))}
      <td class="filled" data-heading="Filled">
        {session && (session.isCancelled ? "cancelled" : session.size)}
      </td>
      <td data-heading={LABELS.close}>
        <input
          type="checkbox"
          aria-label={`${label} is closed`}
          disabled={!label}
          checked={isClosed}
          onChange={() => store.change((isClosed ? withoutItem : withItem)(work, "close", label))}
        />
      </td>
      <td class="tools">
        <button
          type="button"
          aria-label={`Repeat ${label} in another slot`}
          onClick={() => edit((grid) => grid.toSpliced(row + 1, 0, grid[row].with(1, slots.length > 0 ? "" : "Later")))}
        >
          Repeat
        </button>
        <button
          type="button"
          aria-label={`Delete ${label || `row ${row}`}`}
          onClick={() => edit((grid) => grid.toSpliced(row, 1))}
        >
          Delete
        </button>
      </td>
    </tr>
  );
}

export function OptionsStep(): VNode {
  const { work, grid = work.tables.options ? undefined : [GRID_HEADINGS] } = store;
  return (
    <>
      <h2>What is on offer?</h2>
      <p class="hint">
        A row for each session. Nobody gets two sessions in one slot. Write “Mon; Tue” for a session that takes both,
        and repeat an option that runs several times. A session without a slot clashes with nothing.
      </p>
      {grid && (
        <>
          <Field label={LABELS.capacity}>
            <Text
              isNumber
              value=""
              onDone={(value) =>
                edit((all) => all.map((cells, row) => (row > 0 ? cells.with(CAPACITY, value) : cells)))
              }
            />
          </Field>
          <div class="sideways">
            <table class="grid">
              <thead>
                <tr>
                  {[...grid[0], "Filled", LABELS.close].map((heading) => (
                    <th key={heading}>{heading}</th>
                  ))}
                  <td />
                </tr>
              </thead>
              <tbody>
                {grid.slice(1).map((cells, k) => (
                  <Row key={k} headings={grid[0]} cells={cells} row={k + 1} />
                ))}
              </tbody>
            </table>
          </div>
          <button type="button" onClick={() => edit((all) => [...all, all[0].map(() => "")])}>
            Add a session
          </button>
        </>
      )}

      <h3>Or take them from a table</h3>
      <TableCard role="options" hint="A name and a capacity in each row, and if needed a slot and a minimum." />
      {work.tables.options && !work.grid && <Roles name="options" />}
      <Paste role="options" />
      <TableCard
        role="groups"
        hint="Optional: rooms or supervisors with a capacity or a minimum of their own. The options name theirs in a column Group."
      />
      {work.tables.groups && <Roles name="groups" />}
    </>
  );
}
