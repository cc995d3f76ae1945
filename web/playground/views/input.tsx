// The task, the input, and one control for each option of the problem.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { MAX_ARCS, MAX_NODES } from "../../../src/core/limits.js";
import { type Flags, type Option, isFile } from "../../../src/core/options.js";
import { capitalised, counted } from "../../../src/core/words.js";
import { shortened } from "../../../src/draw/svg.js";
import type { Contest } from "../../../src/problems/contest/shared/contest.js";
import { Button, Field, FileButton, Select, UndoButtons } from "../../shared/controls.js";
import { byId } from "../../shared/dom.js";
import { type Job, MAIN, TYPED, exampleJob, hasControl, keysOf, mayHoldNames, newId, withFlags } from "../job.js";
import { forgetEverywhere, store } from "../page-store.js";
import { forThePage, labelOf, withoutLatex } from "../wording.js";
import type { Workspace } from "../workspace.js";
import { Offer } from "./questions.js";
import { FaultView, SideTables, TableView } from "./tables.js";

interface NodeMenusProps {
  name: string;
  nodes: string[];
  chosen: string[];
  onPick: (chosen: string[]) => void;
}

/** A menu for each node that is chosen, and one to add another. */
function NodeMenus({ name, nodes, chosen, onPick }: NodeMenusProps): VNode {
  const unchosen = chosen.length === 0 && store.outcome?.solved ? "As the input says" : "None chosen";
  const menu = (node: string, position: number): VNode => {
    const offered = new Set([node, ...nodes].filter((own) => own && (own === node || !chosen.includes(own))));
    const none = node === "" && position > 0 ? "Add another…" : unchosen;
    return (
      <Select
        key={position}
        id={position === 0 ? `flag-${name}` : undefined}
        label={position === 0 ? labelOf(name) : `${labelOf(name)} ${position + 1}`}
        value={node}
        choices={["", ...offered].map((own) => [own, own || none])}
        onPick={(picked) => onPick(chosen.toSpliced(position, 1, picked).filter(Boolean))}
      />
    );
  };
  return <span class="menus">{[...chosen, ""].map(menu)}</span>;
}

function Control({ name, option }: { name: string; option: Option }): VNode {
  const id = `flag-${name}`;
  const given = store.job.flags[name];
  const nodes = store.outcome?.nodes ?? [];
  const [typed, setTyped] = useState("");
  const set = (value: Flags[string], source?: string): void =>
    store.change(withFlags(store.job, { ...store.job.flags, [name]: value }), source);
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
  if (option.value === "nodes" && nodes.length > 0)
    return <NodeMenus name={name} nodes={nodes} chosen={[given ?? []].flat().map(String)} onPick={set} />;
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
  const { job, problem } = store;
  const { options = {} } = problem;
  const keys = Object.keys(options).filter((key) => hasControl(problem, key));
  const inUse = keys.filter((key) => key in job.flags || keysOf(job, key).length > 0);
  // A field does not move while it is worked in: it comes out, or goes back, only when "More options" is opened or closed.
  const [isOpen, setOpen] = useState(false);
  const [out] = useState(new Set<string>());
  for (const key of keys)
    if (options[key].isCommon || options[key].kind === "tables" || (!isOpen && inUse.includes(key))) out.add(key);
  const field = (key: string): VNode => {
    const about = capitalised(forThePage(options[key].about)).replace(/; use commas .*/, "");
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

function titleOf({ input: { name, text } }: Job): string {
  const start = shortened(text?.trim().replace(/\n/g, " ⏎ ") ?? "", 70);
  return name === TYPED && start ? start : `${name} ${start}`;
}

/** What this tab has replaced, and what any tab has kept. */
function EarlierInputs({ space }: { space: Workspace }): VNode {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => void (isOpen && store.guard(space.list().then(() => store.onChange()))), [isOpen, store.job.id]);
  const earlier = isOpen ? space.earlier : [];
  const forget = (): void => {
    if (confirm("Forget every input of every problem, in all tabs? This cannot be undone."))
      store.guard(forgetEverywhere());
  };
  return (
    <details id="earlier" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Earlier inputs</summary>
      {earlier.length === 0 && <p class="hint">An input that you replace, or keep in another tab, is listed here.</p>}
      <ul>
        {earlier.map(({ time, job }, k) => (
          <li key={k}>
            <Button onClick={() => store.change({ ...job, id: newId() })}>
              <small>
                {time > 0 && new Date(time).toLocaleString()}
                {space.isOnlyInTab(job) && ", only in this tab"}
              </small>{" "}
              {titleOf(job)}
            </Button>
          </li>
        ))}
      </ul>
      <Button onClick={forget}>Forget all</Button>
    </details>
  );
}

/** Says how long an input with names lasts. */
function Keeping({ space }: { space: Workspace }): VNode {
  const { job, problem, isUnstored } = store;
  let note = <span>Type, paste, or drop files anywhere on the page.</span>;
  if (isUnstored) note = <span class="bad">This browser will not store the input, so a reload would lose it.</span>;
  else if (space.isOnlyInTab(job))
    note = (
      <>
        <span>This input may hold names, so it goes when the tab is closed.</span>
        <Button id="keep" onClick={() => store.keep()}>
          Keep in this browser
        </Button>
      </>
    );
  else if (mayHoldNames(problem, job))
    note = <span>Kept in this browser, until “Forget all” under “Earlier inputs”.</span>;
  return (
    <div id="keeping" class="bar hint">
      {note}
    </div>
  );
}

export function InputCard(): VNode {
  const { problem, outcome, job } = store;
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
    <section id="input" class="card" aria-labelledby="input-heading">
      <h2>Task</h2>
      <div id="task">{paragraphs(contest?.statement.task ?? [problem.task ?? ""])}</div>
      <div class="bar">
        <h2 id="input-heading">Input</h2>
        <UndoButtons history={space.history} onStep={(step) => store.undo(step)} />
        <FileButton id="file" onFiles={(files) => void store.open(files)}>
          Open a file
        </FileButton>
        <Button id="example" onClick={() => store.change(exampleJob(problem))}>
          Example
        </Button>
      </div>
      <TableView place={MAIN} />
      <div id="error" role="alert">
        {outcome?.fault && <FaultView fault={outcome.fault} />}
      </div>
      {outcome?.isProposal && (
        <p id="to-reading">
          <Button isPrimary onClick={() => byId("reading").scrollIntoView()}>
            See how it is read
          </Button>
        </p>
      )}
      <Offer />
      <Keeping space={space} />
      <OptionFields key={job.id} />
      <EarlierInputs space={space} />
      <details id="format" open={isWide}>
        <summary>Input layout and limits</summary>
        <pre id="layout">{problem.layout}</pre>
        <div id="limits">{paragraphs(limits)}</div>
      </details>
    </section>
  );
}
