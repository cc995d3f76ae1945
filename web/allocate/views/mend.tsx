// An error, with the controls that correct it.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button, Field } from "../../shared/controls.js";
import type { Fault } from "../../shared/fault.js";
import { listOf, withFlags, withItem, withoutItem } from "../job.js";
import { store } from "../page-store.js";
import type { Step } from "../store.js";
import { placedTables, withCorrections, withoutTable } from "../tables.js";
import { LABELS, forThePage } from "../wording.js";
import { TYPED_OPTIONS } from "../../../src/allocate/intake/offer.js";
import { quote } from "../../../src/core/errors.js";
import { flagName } from "../../../src/core/options.js";
import { capitalised } from "../../../src/core/words.js";
import { correctionText } from "../../../src/formats/tables/corrections.js";
import { ReadingButtons } from "../../shared/readings.js";
import { presentName } from "../pins.js";
import type { FaultyRow } from "../protocol.js";
import { pairNames } from "./controls.js";

/** The typed options have no letters on their columns, and no row for the headings. */
export function faultText({ message, file, line }: Fault): string {
  if (file === TYPED_OPTIONS && line)
    return `Under Options, ${store.offer?.sessions[line - 2]?.cells[0] || `row ${line - 1}`}: ${forThePage(message.replace(/^cell \w+: /, ""))}.`;
  return `${forThePage(file ? `${file}: ${message}` : capitalised(message))}.`;
}

/** The file stays as it is, and the corrections are kept beside it. */
export function RowForm({
  row: { key, sheet, line, headings, cells, faultyColumn, emailLine },
}: {
  row: FaultyRow;
}): VNode {
  const fields = emailLine === undefined ? headings : [...headings, "E-mail"];
  const [typed, setTyped] = useState(fields.map((_, column) => cells[column] ?? ""));
  const correct = (texts: string[]): void => {
    const changed = texts.flatMap((text, column) =>
      text === (cells[column] ?? "") ? [] : correctionText(key, sheet, line, column, text),
    );
    const heading =
      emailLine !== undefined && texts[cells.length]
        ? [correctionText(key, sheet, emailLine, cells.length, "Email")]
        : [];
    const role = `${/^(main|add)/.test(key) ? "" : `${key}:`}Email=email`;
    store.change(
      withCorrections(heading.length > 0 ? withItem(store.job, "column", role) : store.job, [...changed, ...heading]),
      { text: `Row ${line} is corrected here. Your file is as it was.` },
    );
  };
  const focusFault = (details: HTMLDetailsElement): void =>
    details.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  return (
    <details onToggle={({ currentTarget }) => currentTarget.open && focusFault(currentTarget)}>
      <summary>Correct row {line}</summary>
      <div class="cells">
        {fields.map((heading, column) => (
          <Field key={column} label={heading}>
            <input
              type="text"
              value={typed[column]}
              aria-invalid={column === faultyColumn}
              onKeyDown={(event) => event.key === "Enter" && !event.isComposing && correct(typed)}
              onInput={({ currentTarget }) => setTyped(typed.with(column, currentTarget.value))}
            />
          </Field>
        ))}
      </div>
      <div class="buttons">
        <Button isPrimary onClick={() => correct(typed)}>
          Use this row
        </Button>
        <Button onClick={() => correct(cells.map(() => ""))}>Leave this row out</Button>
      </div>
    </details>
  );
}

/** A setting that the error lies in can be taken back: those of its items that the message quotes, or else any. */
function settingButtons({ file, message }: Fault): VNode[] {
  const { job } = store;
  const key = Object.keys(job.flags).find((own) => flagName(own) === file);
  if (!key) return [];
  const label = LABELS[key as keyof typeof LABELS] ?? key;
  if (!Array.isArray(job.flags[key]))
    return [
      <Button key={key} onClick={() => store.change(withFlags(job, { [key]: undefined }))}>
        Take back “{label}”
      </Button>,
    ];
  const quoted = listOf(job, key).filter((item) =>
    [item, ...item.split("=")].some(
      (part) => message.includes(`found ${quote(part)}`) || message.startsWith(quote(part)),
    ),
  );
  const textOf = (item: string): string =>
    key === "fix" || key === "forbid" ? pairNames(key, item).join(" → ") : presentName(job, key, item);
  return (quoted.length > 0 ? quoted : listOf(job, key)).map((item) => (
    <Button key={item} onClick={() => store.change(withoutItem(job, key, item))}>
      Remove {textOf(item)} from “{label}”
    </Button>
  ));
}

export function FaultView({ fault }: { fault: Fault }): VNode {
  const { job, read, step } = store;
  const row = fault.readings ? undefined : read?.faultyRow;
  const { role, table } = placedTables(job).find((own) => own.table.name === fault.file) ?? {};
  const settings = settingButtons(fault);
  let home: Step = role ? "Answers" : "Rules";
  if (
    fault.file === TYPED_OPTIONS ||
    role === "options" ||
    role === "groups" ||
    /the session|--options/.test(fault.message)
  )
    home = "Options";
  return (
    <div class="status bad" role="alert">
      <p>{faultText(fault)}</p>
      <div class="buttons">
        <ReadingButtons fault={fault} flags={job.flags} onFlags={(flags) => store.change(withFlags(job, flags))} />
        {settings}
        {!fault.readings && settings.length === 0 && step !== home && (
          <Button onClick={() => store.set({ step: home })}>Go to {home}</Button>
        )}
        {table && !row && !fault.readings && (
          <Button onClick={() => store.change(withoutTable(job, table))}>Remove {fault.file}</Button>
        )}
      </div>
      {row && <RowForm key={JSON.stringify(row)} row={row} />}
    </div>
  );
}
