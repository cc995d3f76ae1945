// Every table in use, each with its errors and warnings on their lines.
import type { VNode } from "preact";
import { capitalised } from "../../../src/core/words.js";
import { Button, FileButton } from "../../shared/controls.js";
import { saveFile } from "../../shared/dom.js";
import { Editor, type Mark, goToLine } from "../../shared/editor.js";
import type { Fault } from "../../shared/fault.js";
import { ReadingButtons } from "../../shared/readings.js";
import {
  MAIN,
  TYPED,
  type Table,
  blobOf,
  keysOf,
  textTable,
  withFile,
  withFlags,
  withInput,
  withTableText,
  withText,
  withoutTable,
} from "../job.js";
import { store } from "../page-store.js";
import { faultText, forThePage, labelOf, warningIn } from "../wording.js";
import { SwitchButtons } from "./questions.js";

/** A larger workbook would not fit the editor. */
const MOST_BYTES_TO_EDIT = 200_000;

function editorId(key: string): string {
  return key === MAIN ? "text" : `text-${key}`;
}

/** Undefined until the present text has been read. */
function marksIn(name: string): Mark[] | undefined {
  if (!store.turn.outcome) return store.outcome ? undefined : [];
  const { fault, notes } = store.turn.outcome;
  const markOf = (own: Fault | undefined, kind: Mark["kind"]): Mark[] =>
    own?.file === name && own.line ? [{ line: own.line, kind, text: capitalised(forThePage(own.message)) }] : [];
  return [...markOf(fault, "error"), ...notes.flatMap((note) => markOf(warningIn(note), "warning"))];
}

function edit(key: string, text: string, isWhole: boolean): void {
  const { job } = store;
  if (key !== MAIN) store.change(withTableText(job, key, text), editorId(key));
  else store.change(isWhole ? withInput(job, textTable(TYPED, text)) : withText(job, text), editorId(key));
}

export function saveTable(table: Table): void {
  saveFile(table.name === TYPED ? `${store.problem.name}-input.txt` : table.name, blobOf(table));
}

export function TableView({ place }: { place: string }): VNode {
  const { job, outcome } = store;
  const table = place === MAIN ? job.input : job.tables[place];
  const { name, text } = table;
  const size = text === undefined ? table.data.size : undefined;
  const remove = (): void =>
    store.change(place === MAIN ? withInput(store.job, textTable(TYPED, "")) : withoutTable(store.job, place));
  const isEditable =
    size !== undefined && size <= MOST_BYTES_TO_EDIT && outcome?.reading?.tables.some(({ file }) => file === name);
  return (
    <div class="table" data-table={place}>
      {(name !== TYPED || text === undefined) && (
        <div class="bar file">
          <span>
            {name}
            {size !== undefined && ` (${Math.ceil(size / 1000).toLocaleString("en")} kB)`}
          </span>
          {isEditable && <Button onClick={() => store.guard(store.editAsText(name))}>Edit as text</Button>}
          {place !== MAIN && (
            <Button label={`Download ${name}`} onClick={() => saveTable(table)}>
              Download
            </Button>
          )}
          <Button label={`Remove ${name}`} onClick={remove}>
            Remove
          </Button>
        </div>
      )}
      {text !== undefined && (
        <Editor
          key="editor"
          id={editorId(place)}
          label={place === MAIN ? "Input" : `Table ${place}`}
          text={text}
          marks={marksIn(name)}
          onEdit={(...given) => edit(place, ...given)}
        />
      )}
    </div>
  );
}

/** The tables of one option. */
export function SideTables({ option, about }: { option: string; about: string }): VNode {
  const { job, problem } = store;
  const keys = keysOf(job, option);
  const add = (): void => {
    const names = Array.from({ length: keys.length + 1 }, (_, k) => `${option}${k === 0 ? "" : k + 1}.txt`);
    const name = names.find((own) => keys.every((key) => job.tables[key].name !== own)) as string;
    store.change(withFile(problem, job, { use: option }, { name, text: "" }));
  };
  return (
    <div class="side" role="group" aria-label={labelOf(option)}>
      <div class="bar">
        <b>{labelOf(option)}</b>
        <Button onClick={add}>Type or paste</Button>
        <FileButton onFiles={(files) => void store.open(files, option)}>Open a file</FileButton>
      </div>
      <small>{about}</small>
      {keys.map((key) => (
        <TableView key={key} place={key} />
      ))}
    </div>
  );
}

export function FaultView({ fault }: { fault: Fault }): VNode {
  const { job } = store;
  const { message, file, line } = fault;
  const tables = Object.entries({ [MAIN]: job.input, ...job.tables });
  const [key] = tables.find(([, { name, text }]) => name === file && text) ?? [];
  return (
    <>
      <p>{faultText(fault)}</p>
      <SwitchButtons message={`${file} ${message}`} />
      <ReadingButtons fault={fault} flags={job.flags} onFlags={(flags) => store.change(withFlags(job, flags))} />
      {key && line && <Button onClick={() => goToLine(editorId(key), line)}>Go to line {line}</Button>}
    </>
  );
}
