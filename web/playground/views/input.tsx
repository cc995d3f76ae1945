// The task, the input, and one control for each option of the problem.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { MAIN, exampleDraft, keysOf, withControlsOnly, withFlags } from "../draft.js";
import { store } from "../store.js";
import { FaultView, Questions, SideTables, TableView } from "./tables.js";
import { forThePage, labelOf, withoutLatex } from "../wording.js";
import { isFile, type Flags, type Option } from "../../../src/core/options.js";
import { MAX_NODES, MAX_ARCS } from "../../../src/core/limits.js";
import { capitalised, counted } from "../../../src/core/words.js";
import { shortened } from "../../../src/draw/svg.js";
import type { Contest } from "../../../src/problems/contest/shared/contest.js";
import { Select, Field, Button, UndoButtons, FileButton } from "../../shared/controls.js";
import { type Workspace, printOf } from "../storage.js";

function Control({ name, option }: { name: string; option: Option }): VNode {
  const id = `flag-${name}`;
  const given = store.draft.flags[name];
  const [typed, setTyped] = useState("");
  const set = (value: Flags[string], source?: string): void =>
    store.change(withFlags(store.draft, { ...store.draft.flags, [name]: value }), source);
  if (option.kind === "switch")
    return <input id={id} type="checkbox" checked={given === true} onChange={() => set(!given)} />;
  if (option.kind === "choice")
    return (
      <Select
        id={id}
        value={String(given ?? "")}
        choices={["", ...option.choices].map((own) => [own, own || "default"])}
        onPick={set}
      />
    );
  const valueOf = (text: string): string | string[] =>
    option.kind === "list" ? text.split(";").flatMap((item) => item.trim() || []) : text.trim();
  const textOf = (value: Flags[string]): string => [value ?? []].flat().join("; ");
  return (
    <input
      id={id}
      type="text"
      autocomplete="off"
      placeholder={`${option.value}${option.kind === "list" ? "; ..." : ""}`}
      value={textOf(valueOf(typed)) === textOf(given) ? typed : textOf(given)}
      onInput={({ currentTarget: { value } }) => {
        setTyped(value);
        set(valueOf(value), id);
      }}
    />
  );
}

function OptionFields(): VNode {
  const {
    draft,
    problem: { options = {} },
  } = store;
  const keys = Object.keys(options);
  const inUse = keys.filter((key) => key in draft.flags || keysOf(draft, key).length > 0);
  // A field does not move while it is worked in: it comes out, or goes back, only when "More options" is opened or closed.
  const [isOpen, setOpen] = useState(false);
  const [out] = useState(new Set<string>());
  for (const key of keys)
    if (options[key].isCommon || options[key].kind === "tables" || (!isOpen && inUse.includes(key))) out.add(key);
  const field = (key: string): VNode => {
    const about = capitalised(forThePage(options[key].about));
    return isFile(options[key]) ? (
      <SideTables key={key} option={key} about={about} />
    ) : (
      <Field key={key} label={labelOf(key)} hint={about}>
        <Control name={key} option={options[key]} />
      </Field>
    );
  };
  return (
    <>
      <div id="flags">{keys.filter((key) => out.has(key)).map(field)}</div>
      <details id="more" hidden={keys.length === 0} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>More options</summary>
        {keys.filter((key) => !out.has(key)).map(field)}
      </details>
    </>
  );
}

/** What this and other tabs have worked on. */
function EarlierInputs({ space }: { space: Workspace }): VNode {
  const seen = new Set([store.draft, exampleDraft(space.problem)].map(printOf));
  const [isOpen, setOpen] = useState(false);
  const refresh = (job: Promise<void>): void => store.guard(job.then(() => store.onChange()));
  useEffect(() => void (isOpen && refresh(space.list())), [isOpen, store.draft]);
  const earlier = (isOpen ? space.kept : []).filter(
    ({ draft }) => (draft.upload ?? draft.text.trim()) && seen.size < seen.add(printOf(draft)).size,
  );
  const forget = (): void => {
    if (confirm("Forget every input of this problem, from all tabs? This cannot be undone."))
      refresh(space.forget().then(() => store.solveSoon()));
  };
  return (
    <details id="earlier" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Earlier inputs</summary>
      {earlier.length === 0 && <p class="hint">An input that you replace, or make in another tab, is kept here.</p>}
      <ul>
        {earlier.map(({ id, time, draft }) => (
          <li key={id}>
            <Button onClick={() => store.replace(withControlsOnly(space.problem, draft))}>
              <small>{new Date(time).toLocaleString()}</small>{" "}
              {draft.upload?.name ?? shortened(draft.text.trim().replace(/\n/g, " ⏎ "), 70)}
            </Button>
          </li>
        ))}
      </ul>
      <Button onClick={forget}>Forget all</Button>
    </details>
  );
}

export function InputCard(): VNode {
  const { problem, outcome, isUnstored } = store;
  const space = store.space as Workspace;
  const [contest, setContest] = useState<Contest>();
  useEffect(() => void problem.contest?.().then((own) => setContest(own.contest)), []);
  const paragraphs = (texts: string[]): VNode[] => texts.map((text) => <p key={text}>{withoutLatex(text)}</p>);
  const limits = contest
    ? [
        contest.statement.input,
        contest.statement.output,
        `A judge allows ${counted(contest.seconds, "second")}. This page takes far larger inputs.`,
      ]
    : [
        `Up to ${MAX_NODES / 1e6} million nodes and ${MAX_ARCS / 1e6} million arcs or entries, as far as this browser's memory goes. Whole numbers and decimals are exact.`,
      ];
  // In one column, the result would be far below the editor.
  const [isWide] = useState(matchMedia("(min-width: 861px)").matches);
  return (
    <section class="card" aria-labelledby="input-heading">
      <h2>Task</h2>
      <div id="task">{paragraphs(contest?.statement.task ?? [problem.task ?? ""])}</div>
      <div class="bar">
        <h2 id="input-heading">Input</h2>
        <UndoButtons history={space.history} onStep={(step) => store.undo(step)} />
        <FileButton id="file" onFiles={(files) => store.guard(store.add(files))}>
          Open a file
        </FileButton>
        <Button id="example" onClick={() => store.replace(exampleDraft(problem))}>
          Example
        </Button>
      </div>
      <Questions />
      <TableView place={MAIN} />
      <div id="error" role="alert">
        {isUnstored && <p>This browser will not store the input, so a reload would lose it.</p>}
        {outcome?.fault && <FaultView fault={outcome.fault} />}
      </div>
      <p class="hint">Type, paste, or drop files anywhere on the page.</p>
      <OptionFields />
      <EarlierInputs space={space} />
      <details id="format" open={isWide}>
        <summary>Input layout and limits</summary>
        <pre id="layout">{problem.layout}</pre>
        <div id="limits">{paragraphs(limits)}</div>
      </details>
    </section>
  );
}
