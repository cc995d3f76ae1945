// The answer, its picture and reasons, and the lesson.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { store } from "../page-store.js";
import { faultText, forThePage, noteText, warningIn } from "../wording.js";
import { Picture } from "../../shared/picture.js";
import type { Download, Outcome, Solved } from "../protocol.js";
import type { Flags } from "../../../src/core/options.js";
import { capitalised } from "../../../src/core/words.js";
import type { Lesson } from "../../../src/problems/shared/lesson.js";
import { Button } from "../../shared/controls.js";
import { Editor } from "../../shared/editor.js";
import { byId, saveFile } from "../../shared/dom.js";
import { ReadingStep } from "../../shared/reading-step.js";
import { withFlags } from "../job.js";
import { toFragment } from "../links.js";
import { SwitchButtons } from "./questions.js";
import { saveTable } from "./tables.js";
import { BoardPicture } from "./board.js";
import { GraphPicture } from "./graph.js";

/** A longer list goes into a view that draws only what can be seen. */
const MOST_ITEMS = 200;

/** The command line's explanation as paragraphs. Its indented blocks are lists, or boards if each word is one character. */
function explanationOf(explanation: string): VNode[] {
  const item = (line: string, k: number): VNode => {
    const [, count] = /^\.\.\. and (\d+) more \(--json/.exec(line) ?? [];
    return <li key={k}>{count ? <Button onClick={() => store.explainAll()}>Show the other {count}</Button> : line}</li>;
  };
  return explanation.split(/\n(?! {2})/).flatMap((block, k) => {
    const [head, ...rest] = block.split("\n");
    const lines = rest.map((line) => line.slice(2));
    let list = <ul key={-1 - k}>{lines.slice(0, MOST_ITEMS).map(item)}</ul>;
    if (lines.length > MOST_ITEMS)
      list = <Editor key={-1 - k} id={`list-${k}`} label="The whole list" text={lines.join("\n")} />;
    else if (/^\S( \S)*$/.test(lines[0] ?? ""))
      list = (
        <pre key={-1 - k} tabIndex={0}>
          {lines.join("\n")}
        </pre>
      );
    return [<p key={k}>{forThePage(head)}</p>, ...(lines.length > 0 ? [list] : [])];
  });
}

function Solution({ solved: { board, svg, explanation } }: { solved: Solved }): VNode {
  return (
    <div id="solution">
      {board ? <BoardPicture board={board} /> : <GraphPicture svg={svg} />}
      <h3>Why</h3>
      <div id="explanation">{useMemo(() => explanationOf(explanation), [explanation])}</div>
      <div id="switches" class="choices">
        <SwitchButtons message={explanation} />
      </div>
    </div>
  );
}

function LessonView({ lesson: { steps, lack } }: { lesson: Lesson }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => void (document.activeElement?.id === "show-lesson" && holder.current?.scrollIntoView({ block: "nearest" })),
    [],
  );
  const { turn } = store;
  const { step } = turn;
  if (lack) return <p id="step-text">This input has no lesson. {forThePage(lack)}</p>;
  return (
    <div id="lesson" ref={holder}>
      <div class="bar">
        <span id="step-count">
          Step {step + 1} of {steps.length}
        </span>
        <Button id="step-back" isOff={step === 0} onClick={() => store.amend(turn, { step: step - 1 })}>
          Back
        </Button>
        <Button
          id="step-next"
          isPrimary
          isOff={step + 1 === steps.length}
          onClick={() => store.amend(turn, { step: step + 1 })}
        >
          Next
        </Button>
      </div>
      <p id="step-text" aria-live="polite" tabIndex={0}>
        {steps[step].text}
      </p>
      <Picture id="step-picture" label="The network at this step" svg={steps[step].svg} />
    </div>
  );
}

/** The step that shows the tables has the reader's notes on them, so of those only the warnings are repeated. */
function Notes({ notes, reading }: Outcome): VNode {
  const others = notes.filter((note) => !reading || warningIn(note));
  return (
    <div id="notes" class="hint">
      {others.map((note, k) => (
        <p key={k} class={warningIn(note) && "warning"}>
          {noteText(note)}
        </p>
      ))}
    </div>
  );
}

/** It opens by itself while the reading needs the user, and closes when they go on. */
function Reading({ reading, isProposal, fault, solved }: Outcome): VNode | null {
  const [isOpen, setOpen] = useState(false);
  if (!reading || reading.tables.length === 0) return null;
  const accept = (): void => {
    setOpen(false);
    store.accept();
    byId("answer-label").scrollIntoView({ block: "nearest" });
  };
  const onFlags = (flags: Flags): void => {
    setOpen(true);
    store.change(withFlags(store.job, flags));
  };
  const toggle = (event: Event): void => {
    event.preventDefault();
    setOpen(!isOpen);
  };
  const summaries = reading.tables.flatMap(({ summary, sheet, file }, k) =>
    summary ? `${summary}${k > 0 ? ` in ${sheet ?? file}` : ""}` : [],
  );
  const placedFault = reading.fault && faultText({ ...fault, line: undefined, message: reading.fault });
  return (
    <details id="reading" open={isOpen || !solved}>
      <summary onClick={toggle}>
        How the input is read{summaries.length > 0 && solved && `: ${forThePage(summaries.join("; "))}`}
      </summary>
      <ReadingStep
        reading={{ ...reading, fault: placedFault }}
        flags={store.job.flags}
        onFlags={onFlags}
        onAccept={isProposal ? accept : undefined}
        isBusy={!store.turn.outcome}
        wording={noteText}
      />
    </details>
  );
}

async function copyLink(): Promise<void> {
  const { job, problem, turn } = store;
  const link = `${location.href.split("#")[0]}#${await toFragment(problem.name, job)}`;
  store.amend(turn, { link });
  const isCopied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  store.say(
    isCopied ? "The link is copied. It holds the whole input." : "Copy the link from the field beside the button.",
  );
}

const STATE_TEXTS: Record<string, string> = {
  failed: "The input has an error.",
  proposed: "Nothing is solved until you have seen how the input is read.",
};

export function ResultCard(): VNode {
  const { state, stage, answer, problem, showsLesson, job } = store;
  const { lesson, link } = store.turn;
  const outcome = state === "cancelled" ? undefined : store.outcome;
  const solved = outcome?.solved;
  const isOff = !answer;
  const download = (kind: Download): void => store.download(kind, ({ name, data }) => saveFile(name, data));
  return (
    <section id="result" class="card" data-state={state} aria-labelledby="answer-label">
      <div class="bar">
        <div class="outcome" role="status">
          <h2 id="answer-label">Answer</h2>
          <strong id="answer">{answer?.line}</strong>
          <span id="verdict" class={answer?.rejection ? "bad" : "good"}>
            {answer && (answer.rejection ? `✗ The checker rejects this: ${answer.rejection}` : "✓ Proof checked")}
          </span>
          <span class="hint">{STATE_TEXTS[state]}</span>
        </div>
        {(state === "solving" || state === "opening") && (
          <div id="progress">
            <progress aria-labelledby="stage" />
            <span id="stage">{capitalised(state === "opening" ? state : stage)}…</span>
            <Button id="cancel" onClick={() => store.cancel()}>
              Cancel
            </Button>
          </div>
        )}
      </div>
      {outcome && <Reading key={`reading ${job.id}`} {...outcome} />}
      {state === "cancelled" && (
        <p>
          Cancelled. <Button onClick={() => store.solveAgain()}>Solve again</Button>
        </p>
      )}
      {solved && problem.teach && (
        <div id="tabs">
          <Button id="show-solution" isPressed={!showsLesson} onClick={() => store.showTab(false)}>
            Solution
          </Button>
          <Button id="show-lesson" isPressed={showsLesson} onClick={() => store.showTab(true)}>
            How it works
          </Button>
        </div>
      )}
      {solved && !showsLesson && <Solution key={job.id} solved={solved} />}
      {solved && showsLesson && lesson && <LessonView lesson={lesson} />}
      {outcome && <Notes {...outcome} />}
      <div class="actions">
        {problem.sheets && (
          <Button id="download-xlsx" isPrimary isOff={isOff} onClick={() => download("xlsx")}>
            Download xlsx
          </Button>
        )}
        <Button isOff={isOff} onClick={() => download("svg")}>
          Download SVG
        </Button>
        <Button isOff={isOff} onClick={() => download("json")}>
          Download JSON{Object.keys(job.tables).length > 0 && " with its tables"}
        </Button>
        <Button id="download-input" onClick={() => saveTable(job.input)}>
          Download the input
        </Button>
        <Button id="copy-link" onClick={() => store.guard(copyLink())}>
          Copy link
        </Button>
        {link && <input id="link" type="text" readOnly aria-label="Link to this input" value={link} />}
      </div>
    </section>
  );
}
