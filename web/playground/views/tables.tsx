// Every table in use, each with its errors and warnings on their lines.
import type { VNode } from "preact";
import {
  type Draft,
  MAIN,
  TYPED,
  type Table,
  keysOf,
  mainTable,
  typedTable,
  withFile,
  withFlags,
  withNewInput,
  withText,
  withoutTable,
} from "../draft.js";
import { store } from "../store.js";
import { faultText, forThePage, labelOf, warningIn } from "../wording.js";
import { flagName, type Flags } from "../../../src/core/options.js";
import { capitalised } from "../../../src/core/words.js";
import { Button, FileButton } from "../../shared/controls.js";
import { saveFile } from "../../shared/dom.js";
import { type Mark, Editor, goToLine } from "../../shared/editor.js";
import type { Fault } from "../../shared/fault.js";
import { RoleControls, ReadingButtons } from "../../shared/readings.js";
import { withRole } from "../../shared/roles.js";

/** A larger workbook would not fit the editor. */
const MOST_BYTES_TO_EDIT = 200_000;

function editorId(key: string): string {
  return key === MAIN ? "text" : `text-${key}`;
}

function marksIn(name: string): Mark[] {
  const { fault, notes = [] } = store.outcome ?? {};
  const markOf = (own: Fault | undefined, kind: Mark["kind"]): Mark[] =>
    own?.file === name && own.line ? [{ line: own.line, kind, text: capitalised(forThePage(own.message)) }] : [];
  return [...markOf(fault, "error"), ...notes.flatMap((note) => markOf(warningIn(note), "warning"))];
}

function edit(key: string, text: string, isWhole: boolean): void {
  const { draft, problem } = store;
  let next: Draft;
  if (key !== MAIN) next = { ...draft, files: { ...draft.files, [key]: typedTable(draft.files[key].name, text) } };
  else if (isWhole) next = withNewInput(problem, draft, typedTable(TYPED, text));
  // A text that is being worked on stays in the editor, however long it gets.
  else next = { ...draft, text };
  if (isWhole) store.replace(next, editorId(key));
  else store.change(next, editorId(key));
}

/** How the reader took a file's columns. */
function Readings({ name }: { name: string }): VNode {
  const { outcome, draft } = store;
  return (
    <>
      {outcome?.tables
        .filter(({ file }) => file === name)
        .map((table) => (
          <div key={table.key}>
            {table.sheet && <p class="hint">Sheet {table.sheet}</p>}
            <RoleControls
              table={table}
              onRole={(column, role) => store.change(withFlags(draft, withRole(draft.flags, table, column, role)))}
            />
          </div>
        ))}
    </>
  );
}

export function TableView({ place }: { place: string }): VNode {
  const { draft, outcome } = store;
  const { name, data, text }: Table = place === MAIN ? mainTable(draft) : draft.files[place];
  const remove = (): void =>
    store.replace(place === MAIN ? withText(store.draft, "") : withoutTable(store.draft, place));
  const isEditable =
    text === undefined && data.size <= MOST_BYTES_TO_EDIT && outcome?.tables.some(({ file }) => file === name);
  return (
    <div class="table" data-table={place}>
      {(place !== MAIN || text === undefined) && (
        <div class="bar file">
          <span>
            {name}
            {text === undefined && ` (${Math.ceil(data.size / 1000).toLocaleString("en")} kB)`}
          </span>
          {isEditable && <Button onClick={() => store.guard(store.editAsText(name))}>Edit as text</Button>}
          <Button label={`Save ${name}`} onClick={() => saveFile(name, data)}>
            Save
          </Button>
          <Button label={`Remove ${name}`} onClick={remove}>
            Remove
          </Button>
        </div>
      )}
      {text !== undefined && (
        <Editor
          id={editorId(place)}
          label={place === MAIN ? "Input" : `Table ${place}`}
          text={text}
          marks={marksIn(name)}
          onEdit={(...given) => edit(place, ...given)}
        />
      )}
      <Readings name={name} />
    </div>
  );
}

/** The tables of one option. */
export function SideTables({ option, about }: { option: string; about: string }): VNode {
  const { draft, problem } = store;
  const keys = keysOf(draft, option);
  const add = (): void => {
    const names = Array.from({ length: keys.length + 1 }, (_, k) => `${option}${k === 0 ? "" : k + 1}.txt`);
    const name = names.find((own) => keys.every((key) => draft.files[key].name !== own)) as string;
    store.change(withFile(problem, draft, option, typedTable(name, "")));
  };
  return (
    <div class="side" role="group" aria-label={labelOf(option)}>
      <div class="bar">
        <b>{labelOf(option)}</b>
        <Button onClick={add}>Type or paste</Button>
        <FileButton onFiles={(files) => store.guard(store.add(files, option))}>Open a file</FileButton>
      </div>
      <small>{about}</small>
      {keys.map((key) => (
        <TableView key={key} place={key} />
      ))}
    </div>
  );
}

/** Asks where a dropped file goes. */
export function Questions(): VNode {
  const { problem, open } = store;
  const sides = Object.entries(problem.options ?? {}).flatMap(([key, { kind }]) => (kind === "tables" ? key : []));
  const answer = (table: Table, place?: string): void => {
    store.set({ open: open.filter((other) => other !== table) });
    if (place) store.replace(withFile(problem, store.draft, place, table));
  };
  return (
    <div id="questions" role="alert">
      {open.map((table, k) => (
        <div key={k}>
          <p>What is {table.name}? It is not in use yet.</p>
          <Button onClick={() => answer(table, MAIN)}>The input</Button>
          {sides.map((side) => (
            <Button key={side} onClick={() => answer(table, side)}>
              A table of {labelOf(side).toLowerCase()}
            </Button>
          ))}
          <Button onClick={() => answer(table)}>Leave it out</Button>
        </div>
      ))}
    </div>
  );
}

/** Each way to read a table gets a button, and so does each switch that an error names. */
export function FaultView({ fault }: { fault: Fault }): VNode {
  const {
    draft,
    problem: { options = {} },
  } = store;
  const { message, file, line } = fault;
  const switches = Object.keys(options).filter(
    (key) => options[key].kind === "switch" && new RegExp(`${flagName(key)}(?![\\w-])`).test(`${file} ${message}`),
  );
  const key =
    file === TYPED
      ? MAIN
      : Object.keys(draft.files).find((own) => draft.files[own].name === file && draft.files[own].text);
  const setFlags = (flags: Flags): void => store.change(withFlags(draft, flags));
  return (
    <>
      <p>{faultText(fault)}</p>
      {switches.map((own) => (
        <Button key={own} onClick={() => setFlags({ ...draft.flags, [own]: !draft.flags[own] })}>
          Turn “{labelOf(own)}” {draft.flags[own] ? "off" : "on"}
        </Button>
      ))}
      <ReadingButtons fault={fault} flags={draft.flags} onFlags={setFlags} />
      {key && line && <Button onClick={() => goToLine(editorId(key), line)}>Go to line {line}</Button>}
    </>
  );
}
