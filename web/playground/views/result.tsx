// The answer, its picture and reasons, and the lesson.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { store } from "../store.js";
import { faultText, forThePage, warningIn } from "../wording.js";
import { Picture } from "../../shared/picture.js";
import type { Solved } from "../protocol.js";
import { capitalised } from "../../../src/core/words.js";
import type { Lesson } from "../../../src/problems/shared/lesson.js";
import { Button } from "../../shared/controls.js";
import { Editor } from "../../shared/editor.js";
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
    </div>
  );
}

function LessonView({ lesson: { steps, lack } }: { lesson: Lesson }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => void (document.activeElement?.id === "show-lesson" && holder.current?.scrollIntoView({ block: "nearest" })),
    [],
  );
  const { step } = store;
  if (lack) return <p id="step-text">This input has no lesson. {forThePage(lack)}</p>;
  return (
    <div id="lesson" ref={holder}>
      <div class="bar">
        <span id="step-count">
          Step {step + 1} of {steps.length}
        </span>
        <Button id="step-back" isOff={step === 0} onClick={() => store.set({ step: step - 1 })}>
          Back
        </Button>
        <Button
          id="step-next"
          isPrimary
          isOff={step + 1 === steps.length}
          onClick={() => store.set({ step: step + 1 })}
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

/** The controls show the columns, so the line that lists them is left out. */
function Notes({ notes }: { notes: string[] }): VNode {
  return (
    <div id="notes" class="hint">
      {notes.length > 0 && <h3>How the input was read</h3>}
      {notes.map((note, k) => {
        const warning = warningIn(note);
        return (
          <p key={k} class={warning && "warning"}>
            {warning ? faultText(warning) : forThePage(note.replace(/\n {2}Columns: .*/, ""))}
          </p>
        );
      })}
    </div>
  );
}

export function ResultCard(): VNode {
  const { state, stage, outcome, problem, showsLesson, lesson, link, draft } = store;
  const solved = state === "cancelled" ? undefined : outcome?.solved;
  const isOff = state !== "solved";
  return (
    <section id="result" class="card" data-state={state} aria-labelledby="answer-label">
      <div class="bar">
        <div class="outcome" role="status">
          <h2 id="answer-label">Answer</h2>
          <strong id="answer">{solved?.line}</strong>
          <span id="verdict" class={solved?.rejection ? "bad" : "good"}>
            {solved && (solved.rejection ? `✗ The checker rejects this: ${solved.rejection}` : "✓ Proof checked")}
          </span>
          {state === "failed" && <span class="hint">The input has an error.</span>}
        </div>
        {state === "solving" && (
          <div id="progress">
            <progress aria-labelledby="stage" />
            <span id="stage">{capitalised(stage)}…</span>
            <Button id="cancel" onClick={() => store.cancel()}>
              Cancel
            </Button>
          </div>
        )}
      </div>
      {state === "cancelled" && (
        <p>
          Cancelled. <Button onClick={() => store.solveSoon()}>Solve again</Button>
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
      {solved && !showsLesson && <Solution solved={solved} />}
      {solved && showsLesson && lesson && <LessonView lesson={lesson} />}
      <Notes notes={outcome?.notes ?? []} />
      <div class="actions">
        {problem.sheets && (
          <Button id="download-xlsx" isPrimary isOff={isOff} onClick={() => store.download("xlsx")}>
            Download xlsx
          </Button>
        )}
        <Button isOff={isOff} onClick={() => store.download("svg")}>
          Download SVG
        </Button>
        <Button isOff={isOff} onClick={() => store.download("json")}>
          Download JSON{Object.keys(draft.files).length > 0 && " with its tables"}
        </Button>
        <Button id="copy-link" onClick={() => store.guard(store.copyLink())}>
          Copy link
        </Button>
        {link && <input id="link" type="text" readOnly aria-label="Link to this input" value={link} />}
      </div>
    </section>
  );
}
