import { type VNode } from "preact";
import { byId } from "../shared/dom.js";
import { copyFiles, onDrop } from "../shared/files.js";
import { historyStep } from "../shared/history.js";
import { isEmpty } from "./job.js";
import { saveProject, store } from "./page-store.js";
import { STEPS, type Step } from "./store.js";
import { AnswersStep } from "./views/answers.js";
import { ArrivalQuestion } from "./views/arrival.js";
import { DownloadStep } from "./views/download.js";
import { OptionsStep } from "./views/options.js";
import { ResultStep } from "./views/result.js";
import { RulesStep } from "./views/rules.js";
import { Status } from "./views/status.js";
import { Proposal, Warnings } from "./views/tables.js";
import { Button, UndoButtons } from "../shared/controls.js";
import { mount } from "../shared/mount.js";

const VIEWS = {
  Answers: AnswersStep,
  Options: OptionsStep,
  Rules: RulesStep,
  Result: ResultStep,
  Download: DownloadStep,
};

function go(step: Step): void {
  store.set({ step, notice: undefined });
  scrollTo(0, 0);
  byId("step").focus({ preventScroll: true });
}

function Page(): VNode {
  const { step, history, job, notice, arrival } = store;
  const View = VIEWS[step];
  const position = STEPS.indexOf(step);
  return (
    <>
      <header>
        <div class="top">
          <h1>Share out places</h1>
          <UndoButtons history={history} onStep={(own) => store.undo(own)} />
          <Button isOff={isEmpty(job)} onClick={() => store.startAfresh()}>
            New
          </Button>
          <Button isOff={isEmpty(job)} onClick={saveProject}>
            Save project
          </Button>
        </div>
        <nav aria-label="Steps">
          {STEPS.map((own, k) => (
            <button key={own} type="button" aria-current={own === step ? "step" : undefined} onClick={() => go(own)}>
              <i aria-hidden="true">{k + 1}</i>
              {own}
            </button>
          ))}
        </nav>
      </header>
      <main data-busy={!store.isSettled || store.isOpening}>
        <div class="pinned">
          {arrival ? <ArrivalQuestion arrival={arrival} /> : <Status />}
          <p id="notice" role="status">
            {store.isOpening ? "Opening…" : notice?.text}
            {notice?.instead && <Button onClick={notice.instead.act}>{notice.instead.label}</Button>}
          </p>
        </div>
        <Warnings />
        <Proposal />
        <section id="step" class="card" tabIndex={-1} aria-label={step}>
          <View key={job.id} />
          <div class="onwards">
            {position > 0 && (
              <button type="button" onClick={() => go(STEPS[position - 1])}>
                Back
              </button>
            )}
            {position + 1 < STEPS.length && job.answers.length > 0 && (
              <button type="button" class="primary" onClick={() => go(STEPS[position + 1])}>
                Next: {STEPS[position + 1]}
              </button>
            )}
          </div>
        </section>
      </main>
      <footer>
        Names stay in this tab. They go into no link and no browser storage, and are sent nowhere. Made with tightcut.
      </footer>
    </>
  );
}

store.onChange = mount(() => <Page />);
onDrop((files) => void store.receive(copyFiles(files)));
addEventListener("keydown", (event) => {
  // A text that is being typed has an undo of its own.
  if (historyStep(event) === 0 || (event.target as Element).matches("textarea, [type=search], [data-typing]")) return;
  event.preventDefault();
  store.undo(historyStep(event));
});
addEventListener("beforeunload", (event) => store.hasUnsavedWork && event.preventDefault());
