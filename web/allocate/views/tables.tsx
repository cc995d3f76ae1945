// The files that the job rests on, and how each is read.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { PROJECT_TABLES, type TableRole } from "../../../src/allocate/intake/project.js";
import type { Flags } from "../../../src/core/options.js";
import { capitalised } from "../../../src/core/words.js";
import { Button, FileButton, Select } from "../../shared/controls.js";
import { copyFiles } from "../../shared/files.js";
import { ReadingStep } from "../../shared/reading-step.js";
import type { Decision } from "../arrival.js";
import { type SideRole, type Table, edited } from "../job.js";
import { store } from "../page-store.js";
import { withHeadings, withRole, withTable, withoutTable } from "../tables.js";
import { TABLE_NAMES, forThePage } from "../wording.js";
import { bringIntoView } from "./controls.js";
import { RowForm, faultText } from "./mend.js";

export function open(files: File[], role: TableRole, decision: Decision): void {
  void store.receive(copyFiles(role === "answers" ? files : files.slice(0, 1)), { role, decision });
}

interface CardProps {
  role: TableRole;
  table: Table;
  title?: string;
  /** Takes the files that are picked to take this one's place. Without it, the table can only be removed. */
  onReplace?: (files: File[]) => void;
}

export function FileCard({ role, table, title = TABLE_NAMES[role], onReplace }: CardProps): VNode {
  const { job } = store;
  return (
    <div class="table-card filled" data-table={role}>
      <div>
        <b>{title}</b>
        <small>{/\.\w+$/.test(table.name) ? table.name : capitalised(table.name)}</small>
      </div>
      <Select
        label={`What ${table.name} holds`}
        value={role}
        choices={PROJECT_TABLES.map((own) => [own, TABLE_NAMES[own], own === "options" && Boolean(job.offer)])}
        onPick={(own) => store.change(withRole(job, table, own as TableRole))}
      />
      {onReplace && <FileButton onFiles={onReplace}>Replace</FileButton>}
      <Button onClick={() => store.change(withoutTable(job, table))}>Remove</Button>
    </div>
  );
}

export function TableCard({ role, hint }: { role: SideRole; hint: string }): VNode {
  const { job } = store;
  const table = job.tables[role];
  const isTyped = role === "options" && job.offer !== undefined;
  const replace = (files: File[]): void => open(files, role, "replace");
  if (table) return <FileCard role={role} table={table} onReplace={replace} />;
  return (
    <div class="table-card" data-table={role}>
      <div>
        <b>{TABLE_NAMES[role]}</b>
        <small>{isTyped ? "As edited above." : hint}</small>
      </div>
      <FileButton onFiles={replace}>{isTyped ? "Replace" : "Choose a file"}</FileButton>
      {isTyped && <Button onClick={() => store.change(withTable(job, role, undefined))}>Remove</Button>}
    </div>
  );
}

/** Pasted answers are added to the earlier ones. */
export function Paste({ role }: { role: "answers" | "options" }): VNode {
  const [text, setText] = useState("");
  const isLate = role === "answers" && store.job.answers.length > 0;
  const use = (): void => {
    const bytes = new TextEncoder().encode(isLate ? withHeadings(store.job, text) : text);
    void store.receive([{ name: "the pasted cells", bytes }], { role, decision: isLate ? "add" : "replace" });
    setText("");
  };
  return (
    <details>
      <summary>Paste {isLate ? "late answers" : "cells"} from a spreadsheet</summary>
      <textarea
        aria-label={`${TABLE_NAMES[role]} to paste`}
        rows={6}
        wrap="off"
        spellcheck={false}
        autocomplete="off"
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
      />
      <Button isOff={text.trim() === ""} onClick={use}>
        {isLate ? "Add these answers" : "Use these cells"}
      </Button>
    </details>
  );
}

function setFlags(flags: Flags): void {
  store.change(edited(store.job, { flags }));
}

/** A table with the menus that correct its reading. `name` is its use in the plan. A proposal shows all tables itself. */
export function Reading({ name }: { name: string }): VNode | null {
  const { reading, guesses } = store.read ?? {};
  if (!reading || guesses) return null;
  const tables = reading.tables.filter(({ key }) => key === name);
  return (
    <ReadingStep reading={{ ...reading, tables }} flags={store.job.flags} onFlags={setFlags} wording={forThePage} />
  );
}

export function Proposal(): VNode | null {
  const { reading, guesses, fault, faultyRow } = store.read ?? {};
  if (!reading || !guesses) return null;
  const placedFault = reading.fault && faultText({ ...fault, message: reading.fault });
  return (
    <section id="proposal" class="card" aria-label="How the tables are read" tabIndex={-1} ref={bringIntoView}>
      <ReadingStep
        reading={{ ...reading, fault: placedFault }}
        flags={store.job.flags}
        onFlags={setFlags}
        wording={forThePage}
        isBusy={!store.isSettled}
        onAccept={() => store.accept()}
      />
      {faultyRow && <RowForm key={JSON.stringify(faultyRow)} row={faultyRow} />}
    </section>
  );
}

export function Warnings(): VNode {
  const warnings = store.isSettled ? store.read?.notes.filter((note) => /: warning: /.test(note)) : [];
  const textOf = (note: string): string =>
    forThePage(note.replace(/:\d+:\d+: warning: (?=cell )/, ", ").replace(/:(\d+):\d+: warning:/, ", row $1:"));
  return (
    <div class="notes">
      {warnings?.map((note) => (
        <p key={note} class="warning">
          {textOf(note)}
        </p>
      ))}
    </div>
  );
}
