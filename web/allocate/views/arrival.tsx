// The question that comes before a file takes another's place, or unsaved work is closed.
import type { VNode } from "preact";
import { PROJECT_TABLES, type TableRole } from "../../../src/allocate/intake/project.js";
import { counted, listed } from "../../../src/core/words.js";
import { Button, Select } from "../../shared/controls.js";
import { saveProject, store } from "../page-store.js";
import type { Arrival } from "../protocol.js";
import { TABLE_NAMES } from "../wording.js";
import { bringIntoView } from "./controls.js";

function cancel(): void {
  store.set({ arrival: undefined });
}

function UnsavedQuestion({ project }: Arrival): VNode {
  const verb = project ? "open" : "start afresh";
  const goOn = (): void => store.decide("new");
  const saveFirst = (): void => {
    saveProject();
    goOn();
  };
  return (
    <>
      <p>
        <b>The job on the page is not saved.</b> {project ? `Opening ${project.name}` : "Starting afresh"} closes it.
      </p>
      <div class="buttons">
        <Button isPrimary onClick={saveFirst}>
          Save it, then {verb}
        </Button>
        <Button onClick={goOn}>{project ? "Open" : "Start afresh"} without saving</Button>
        <Button onClick={cancel}>Cancel</Button>
      </div>
    </>
  );
}

function FilesQuestion(arrival: Arrival): VNode {
  const { files } = arrival;
  const roles = [...new Set(store.clashes(arrival).map(({ role }) => role))];
  const nouns = (own: TableRole[]): string => listed(own, (role) => `the ${TABLE_NAMES[role].toLowerCase()}`);
  const others = roles.filter((role) => role !== "answers");
  const mayAdd = roles.includes("answers");
  const lateCount = store.job.answers.length - 1;
  const setRole = (position: number, role: string): void =>
    store.set({
      arrival: { ...arrival, files: files.with(position, { ...files[position], role: role as TableRole }) },
    });
  return (
    <>
      <p>
        <b>What should be done with {files.length > 1 ? "these files" : "this file"}?</b>{" "}
        {roles.length > 0 && `The job already has ${nouns(roles)}.`}
        {mayAdd &&
          lateCount > 0 &&
          ` Replacing them also removes ${counted(lateCount, "batch", "batches")} of late answers.`}
      </p>
      {files.map(({ table, role }, k) => (
        <label key={k} class="line">
          <span>{table.name} holds</span>
          <Select
            value={role}
            choices={PROJECT_TABLES.map((own) => [own, TABLE_NAMES[own]])}
            onPick={(own) => setRole(k, own)}
          />
        </label>
      ))}
      <div class="buttons">
        {mayAdd && (
          <Button isPrimary onClick={() => store.decide("add")}>
            Add as late answers{others.length > 0 && `, and replace ${nouns(others)}`}
          </Button>
        )}
        <Button isPrimary={!mayAdd} onClick={() => store.decide("replace")}>
          {roles.length > 0 ? `Replace ${nouns(roles)}` : "Use in this job"}
        </Button>
        <Button onClick={() => store.decide("new")}>Start a new job</Button>
        <Button onClick={cancel}>Cancel</Button>
      </div>
    </>
  );
}

export function ArrivalQuestion({ arrival }: { arrival: Arrival }): VNode {
  const closesJob = arrival.project !== undefined || arrival.files.length === 0;
  return (
    <div id="arrival" class="status" role="alertdialog" aria-label="Before going on" tabIndex={-1} ref={bringIntoView}>
      {closesJob ? <UnsavedQuestion {...arrival} /> : <FilesQuestion {...arrival} />}
    </div>
  );
}
