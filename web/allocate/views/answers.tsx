import type { VNode } from "preact";
import answers from "../../../examples/event-answers.csv";
import options from "../../../examples/event-options.csv";
import { withFlags } from "../edits.js";
import { store } from "../store.js";
import { LABELS } from "../wording.js";
import { Field, FileButton, Select } from "../../shared/controls.js";
import { SelectFlag, SwitchFlag, TextFlag } from "./controls.js";
import { Notes, Paste, Roles, TableCard } from "./tables.js";

const MEANINGS = ["ranked", "unranked", "scores"] as const;
const AS_FOUND: [string, string] = ["", "Find out"];

function showExample(): void {
  const table = (name: string, text: string): { name: string; bytes: Uint8Array } => ({
    name,
    bytes: new TextEncoder().encode(text),
  });
  store.change({
    tables: { answers: table("the example's answers", answers), options: table("the example's options", options) },
    flags: { places: "2", require: ["Year"], together: ["Team"], mayCancel: true },
    headings: [],
    isExample: true,
  });
}

function ReadingSettings(): VNode {
  const { work } = store;
  const isInUse = [
    "layout",
    "scale",
    "keepLast",
    "perSlot",
    "firstRank",
    "priorityOrder",
    "sheet",
    "header",
    "firstRow",
    "decimal",
    "delimiter",
    "encoding",
    ...MEANINGS,
  ].some((key) => work.flags[key]);
  return (
    <details open={isInUse || Boolean(store.read?.fault) || undefined}>
      <summary>Change how the answers are read</summary>
      <div class="fields">
        <SelectFlag
          flag="layout"
          choices={[
            AS_FOUND,
            ["columns", "A column per rank"],
            ["list", "A list in one cell"],
            ["weights", "A list with numbers"],
            ["rows", "A row per choice"],
            ["grid", "A column per option"],
          ]}
        />
        <Field label="The choices are">
          <Select
            value={MEANINGS.find((key) => work.flags[key]) ?? ""}
            choices={[AS_FOUND, ...MEANINGS.map((key): [string, string] => [key, LABELS[key]])]}
            onPick={(picked) =>
              store.change(withFlags(work, Object.fromEntries(MEANINGS.map((key) => [key, key === picked]))))
            }
          />
        </Field>
        <TextFlag flag="scale" placeholder="Keen; Willing; If I must" />
        <SelectFlag flag="firstRank" choices={[AS_FOUND, ["1", "1"], ["0", "0"]]} />
        <SelectFlag
          flag="priorityOrder"
          choices={[
            ["", "The lowest priority number"],
            ["high", "The highest priority number"],
          ]}
        />
        <TextFlag flag="sheet" placeholder="Find out" />
        <TextFlag flag="header" placeholder="0 if there is none" />
        <TextFlag flag="firstRow" placeholder="Find out" />
        <SelectFlag flag="decimal" choices={[AS_FOUND, ["point", "Point: 1.5"], ["comma", "Comma: 1,5"]]} />
        <SelectFlag
          flag="delimiter"
          choices={[AS_FOUND, [",", "Commas"], [";", "Semicolons"], ["tab", "Tabs"], ["|", "Bars"]]}
        />
        <TextFlag flag="encoding" placeholder="Such as shift_jis" />
      </div>
      <SwitchFlag flag="keepLast" />
      <SwitchFlag flag="perSlot" hint="For a form that asks for choices once per slot." />
    </details>
  );
}

export function AnswersStep(): VNode {
  const { tables } = store.work;
  return (
    <>
      <h2>What did people choose?</h2>
      {!tables.answers && (
        <p>
          This page gives people their places in workshops, shifts or projects, as near to their choices as your rules
          allow, and says why.
        </p>
      )}
      <div class={`drop ${tables.answers ? "small" : ""}`}>
        <p>
          <b>Drop your files here</b>
        </p>
        <p class="hint">
          The export of your form, as xlsx, ods or CSV. You can drop your options, a class list or a saved project along
          with it.
        </p>
        <div class="buttons">
          <FileButton isPrimary={!tables.answers} onFiles={(files) => store.open(files)}>
            Choose files
          </FileButton>
          {Object.keys(tables).length === 0 && (
            <button type="button" onClick={showExample}>
              Try an example
            </button>
          )}
        </div>
      </div>
      <Paste role="answers" />
      {Object.keys(tables).length > 0 && <TableCard role="answers" hint="A row for each person, with their choices." />}
      {tables.answers && (
        <>
          <h3>Is each column read rightly?</h3>
          <p class="hint">
            If two people share an e-mail, or a name is in two columns, mark each column that tells people apart as
            Person.
          </p>
          <Roles name="main" />
          <Notes />
          <ReadingSettings />
        </>
      )}
      {Object.keys(tables).length > 0 && <TableCard role="people" hint="Optional: shows who did not answer." />}
      {tables.people && <Roles name="people" />}
    </>
  );
}
