import { type VNode, render } from "preact";
import { byId } from "../shared/dom.js";
import { onDrop } from "../shared/files.js";
import { historyStep } from "../shared/history.js";
import { STEPS, type Step, store } from "./store.js";
import { AnswersStep } from "./views/answers.js";
import { DownloadStep } from "./views/download.js";
import { OptionsStep } from "./views/options.js";
import { ResultStep } from "./views/result.js";
import { RulesStep } from "./views/rules.js";
import { Status } from "./views/status.js";
import { Notes } from "./views/tables.js";

const VIEWS = {
  Answers: AnswersStep,
  Options: OptionsStep,
  Rules: RulesStep,
  Result: ResultStep,
  Download: DownloadStep,
};

function go(step: Step): void {
  store.set({ step, notice: "" });
  scrollTo(0, 0);
  byId("step").focus({ preventScroll: true });
}

function Page(): VNode {
  const { step, history, work, notice, stage } = store;
  const View = VIEWS[step];
  const position = STEPS.indexOf(step);
  return (
    <>
      <header>
        <div class="top">
          <h1>Share out places</h1>
          {(["Undo", "Redo"] as const).map((label, k) => (
            <button
              key={label}
              type="button"
              disabled={!history.canMove(2 * k - 1)}
              onClick={() => store.undo(2 * k - 1)}
            >
              {label}
            </button>
          ))}
          <button type="button" disabled={Object.keys(work.tables).length === 0} onClick={() => store.save()}>
            Save project
          </button>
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
      <main data-busy={Boolean(stage) || store.isOpening}>
        <div class="pinned">
          <Status />
        </div>
        {store.read?.of === work && <Notes areWarnings />}
        <p id="notice" role="status">
          {store.isOpening ? "Opening…" : notice}
        </p>
        <section id="step" class="card" tabIndex={-1} aria-label={step}>
          <View />
          <div class="onwards">
            {position > 0 && (
              <button type="button" onClick={() => go(STEPS[position - 1])}>
                Back
              </button>
            )}
            {position + 1 < STEPS.length && work.tables.answers && (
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

store.onChange = () => render(<Page />, byId("page"));
store.onChange();
onDrop((files) => store.open(files));
addEventListener("keydown", (event) => {
  // A text that is being typed has an undo of its own.
  if (historyStep(event) === 0 || (event.target as Element).matches("textarea, [type=search], [data-typing]")) return;
  event.preventDefault();
  store.undo(historyStep(event));
});
addEventListener("beforeunload", (event) => store.hasUnsavedWork && event.preventDefault());
