import type { VNode } from "preact";
import answers from "../../../examples/event-answers.csv";
import options from "../../../examples/event-options.csv";
import { Button, FileButton } from "../../shared/controls.js";
import { copyFiles } from "../../shared/files.js";
import { READING_FLAGS, type Table, isEmpty, newJob, withFlags } from "../job.js";
import { store } from "../page-store.js";
import { placedTables, splitKey } from "../tables.js";
import { Items, SelectFlag, TextFlag } from "./controls.js";
import { FileCard, Paste, Reading, TableCard, open } from "./tables.js";

const AS_FOUND: [string, string] = ["", "Find out"];

function showExample(): void {
  const table = (name: string, text: string): Table => ({
    name,
    bytes: new TextEncoder().encode(text),
    sheets: [{ headings: text.split("\n")[0].split(","), rows: [] }],
  });
  store.change({
    ...newJob(),
    answers: [table("the example's answers", answers)],
    tables: { options: table("the example's options", options) },
    flags: { places: "2", require: ["Year"], together: ["Team"], mayCancel: true },
    isExample: true,
  });
}

/** How the file is stored, which comes before any table that could be shown. */
function FileSettings(): VNode {
  const { job } = store;
  const forget = (): void =>
    store.change(withFlags(job, Object.fromEntries(READING_FLAGS.map((key) => [key, undefined]))));
  return (
    <details>
      <summary>More ways to read the file</summary>
      <div class="fields">
        <SelectFlag
          flag="delimiter"
          choices={[AS_FOUND, [",", "Commas"], [";", "Semicolons"], ["tab", "Tabs"], ["|", "Bars"]]}
        />
        <SelectFlag flag="decimal" choices={[AS_FOUND, ["point", "Point: 1.5"], ["comma", "Comma: 1,5"]]} />
        <TextFlag flag="firstRow" placeholder="Find out" />
        <TextFlag flag="encoding" placeholder="Such as shift_jis" />
      </div>
      <p>
        <Button isOff={!READING_FLAGS.some((key) => job.flags[key])} onClick={forget}>
          Take back all changes to the reading
        </Button>
      </p>
    </details>
  );
}

function correctionText(entry: string): string {
  const [key, rest] = splitKey(entry);
  const file = placedTables(store.job).find((own) => own.key === key)?.table.name ?? key;
  return `Corrected in ${file}: ${rest.replace("=", " is ").replace(/ is $/, " is empty")}`;
}

function Batches(): VNode {
  const [first, ...late] = store.job.answers;
  const hasPriorities = store.read?.reading?.tables[0]?.columns.some(({ role }) => role === "priority");
  const replace = (files: File[]): void => open(files, "answers", "replace");
  return (
    <>
      <FileCard role="answers" table={first} onReplace={late.length === 0 ? replace : undefined} />
      {late.map((table) => (
        <FileCard key={table.name} role="answers" table={table} title="Late answers" />
      ))}
      {store.read?.reading && !store.read.guesses && <h3>Is each column read rightly?</h3>}
      <Reading name="main" />
      {hasPriorities && (
        <SelectFlag
          flag="priorityOrder"
          choices={[
            ["", "The lowest priority number"],
            ["high", "The highest priority number"],
          ]}
        />
      )}
      <FileSettings />
    </>
  );
}

export function AnswersStep(): VNode {
  const { job } = store;
  const hasAnswers = job.answers.length > 0;
  return (
    <>
      <h2>What did people choose?</h2>
      {!hasAnswers && (
        <p>
          This page gives people their places in workshops, shifts or projects, as near to their choices as your rules
          allow, and says why.
        </p>
      )}
      <div class={`drop ${hasAnswers ? "small" : ""}`}>
        <p>
          <b>Drop your files here</b>
        </p>
        <p class="hint">
          {hasAnswers
            ? "Late answers, a new export, your options, a class list or a saved project."
            : "The export of your form, as xlsx, ods or CSV. You can drop your options, a class list or a saved project along with it."}
        </p>
        <div class="buttons">
          <FileButton isPrimary={!hasAnswers} onFiles={(files) => void store.receive(copyFiles(files))}>
            Choose files
          </FileButton>
          {isEmpty(job) && <Button onClick={showExample}>Try an example</Button>}
        </div>
      </div>
      <Paste role="answers" />
      {hasAnswers && <Batches />}
      {!isEmpty(job) && <TableCard role="people" hint="Optional: shows who did not answer." />}
      <Reading name="people" />
      <Items flag="cell" describe={correctionText} />
    </>
  );
}
