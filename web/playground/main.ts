// The page's address, the present problem, and the history of its input.
import { findProblem } from "../../src/commands/list.js";
import { capitalised } from "../../src/core/words.js";
import type { Problem } from "../../src/problems/shared/problem.js";
import { byId } from "../shared/dom.js";
import { copyFiles, onDrop } from "../shared/files.js";
import { type History, historyStep } from "../shared/history.js";
import { exampleDraft, historyOf, saveHistory } from "./drafts.js";
import { Editor, fileInput, withNewInput } from "./editor.js";
import { type FormHooks, showFlags } from "./flag-form.js";
import { showFrontPage, showNavigation } from "./front-page.js";
import { fromFragment, toFragment } from "./links.js";
import type { Download, Draft } from "./protocol.js";
import { IN_THE_PICTURE, ResultView } from "./result-view.js";
import { showTask } from "./task-view.js";

/** A solve waits this long for the next key, or the next cell of a stroke. */
const TYPING_PAUSE_MS = 200;
const PAINTING_PAUSE_MS = 30;
/** Keys in one field that follow within this time are one step of the history. */
const BURST_MS = 1000;
const TOAST_MS = 10_000;

/** Undefined on the front page. */
let present: { problem: Problem; history: History<Draft> } | undefined;
let lastEdit = { source: "", time: 0 };

const hooks: FormHooks = { change, say };
const editor = new Editor((input, isTyped) =>
  change(
    (draft) => (isTyped ? { ...draft, ...input } : withNewInput(present?.problem as Problem, draft, input)),
    isTyped ? "text" : undefined,
  ),
);
const result = new ResultView(editor, hooks);

function say(text: string): void {
  byId("toast").textContent = text;
  setTimeout(() => byId("toast").textContent === text && byId("toast").replaceChildren(), TOAST_MS);
}

/** Brings the page in line with the present draft. `source` is where it was just edited, which is left as it is. */
function show(source = ""): void {
  if (!present) return;
  const { problem, history } = present;
  editor.show(history.present);
  if (!source) showFlags(problem.options ?? {}, history.present, hooks);
  if (source !== IN_THE_PICTURE) result.graph.forget();
  [byId<HTMLButtonElement>("undo").disabled, byId<HTMLButtonElement>("redo").disabled] = [
    !history.canMove(-1),
    !history.canMove(1),
  ];
  byId("link").hidden = true;
  const pause = source && source !== IN_THE_PICTURE ? TYPING_PAUSE_MS : 0;
  result.solveSoon(problem, history.present, source.startsWith("stroke") ? PAINTING_PAUSE_MS : pause);
}

function store(atOnce: boolean): void {
  if (present)
    saveHistory(present.problem, present.history, atOnce, () =>
      say("This browser will not store the input, so a reload would lose it."),
    );
}

function change(edit: (draft: Draft) => Draft, source = ""): void {
  if (!present) return;
  const goesOn = source === lastEdit.source && (source.startsWith("stroke") || Date.now() < lastEdit.time + BURST_MS);
  present.history.push(edit(present.history.present), goesOn && source !== "" && source !== IN_THE_PICTURE);
  lastEdit = { source, time: Date.now() };
  store(source === "");
  show(source);
}

function undo(step: number): void {
  if (!present?.history.canMove(step)) return;
  const { text } = present.history.present;
  present.history.move(step);
  lastEdit = { source: "", time: 0 };
  store(true);
  show();
  editor.pointAtChange(text);
}

async function open(files: File[]): Promise<void> {
  const opened = present;
  if (!opened)
    return say("Pick a problem first, and then drop its input. To share out places, use the organiser's page.");
  const [copies, { withFiles }] = await Promise.all([copyFiles(files), import("./dropping.js")]);
  const [draft, notice] = await withFiles(opened.problem, opened.history.present, copies);
  if (opened !== present) return;
  change(() => draft);
  if (notice) say(notice);
}

async function copyLink({ problem, history }: NonNullable<typeof present>): Promise<void> {
  const draft = history.present;
  const link = `${location.href.split("#")[0]}#${await toFragment(problem.name, draft)}`;
  Object.assign(byId("link"), { hidden: draft !== present?.history.present, value: link });
  const isCopied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  say(isCopied ? "The link is copied. It holds the whole input." : "Copy the link from the field beside the button.");
}

function showProblem(next: typeof present): void {
  present = next;
  lastEdit = { source: "", time: 0 };
  [byId("front").hidden, byId("work").hidden] = [Boolean(next), !next];
  document.title = next ? `${next.problem.title} · tightcut` : "tightcut";
  for (const link of byId("problems").querySelectorAll("a"))
    link.setAttribute("aria-current", link.hash === `#${next?.problem.name}` ? "page" : "false");
  byId("toast").replaceChildren();
  scrollTo(0, 0);
  if (!next) {
    result.cancel();
    return void showFrontPage();
  }
  byId("title").textContent = next.problem.title;
  byId("summary").textContent = capitalised(next.problem.summary);
  void showTask(next.problem, () => present === next);
  result.clear(next.problem);
  show();
}

/** Only what has a control on the page may apply. */
function withControlsOnly({ options = {} }: Problem, draft: Draft): Draft {
  const known = <T>(entries: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(entries).filter(([key]) => Object.hasOwn(options, key)));
  return { ...draft, flags: known(draft.flags), files: known(draft.files) };
}

/** A link's input is one more step of its problem's history. It leaves the address, so that later edits survive a reload. */
async function route(): Promise<void> {
  const fragment = location.hash.slice(1);
  const link = await fromFragment(fragment).catch((error: Error) => error);
  const problem = findProblem(new URLSearchParams(fragment).get("p") ?? fragment);
  if (problem?.name === "allocate") return location.replace("allocate.html");
  const linked =
    problem && Array.isArray(link)
      ? withControlsOnly(problem, { ...link[2], ...(await fileInput(link[1])) })
      : undefined;
  const next = problem && { problem, history: await historyOf(problem) };
  if (fragment !== location.hash.slice(1)) return;
  if (fragment) window.history.replaceState(null, "", `#${problem?.name ?? ""}`);
  if (linked) next?.history.push(linked);
  showProblem(next);
  if (linked) store(true);
  if (link) {
    const fault = link instanceof Error ? link.message : "This link is for a problem that this tightcut does not know.";
    say(linked ? "The link's input is open. Undo brings back what was here before." : fault);
  }
}

function sayIfItFails(job: Promise<void> | undefined): void {
  job?.catch((error: Error) => say(error.message));
}

const picker = byId<HTMLInputElement>("file");
picker.onchange = () => {
  sayIfItFails(open([...(picker.files ?? [])]));
  picker.value = "";
};
onDrop((files) => sayIfItFails(open(files)));
for (const button of document.querySelectorAll<HTMLElement>("[data-download]"))
  button.onclick = () => sayIfItFails(present && result.download(present.problem, button.dataset.download as Download));
byId("open").onclick = () => picker.click();
byId("example").onclick = () => change(() => exampleDraft(present?.problem as Problem));
byId("undo").onclick = () => undo(-1);
byId("redo").onclick = () => undo(1);
byId("again").onclick = () => show();
byId("copy-link").onclick = () => sayIfItFails(present && copyLink(present));
byId("more").addEventListener(
  "toggle",
  () =>
    present &&
    !byId<HTMLDetailsElement>("more").open &&
    showFlags(present.problem.options ?? {}, present.history.present, hooks),
);
// The browser's own undo knows only of typing, and would garble a text that was changed in any other way.
addEventListener("keydown", (event) => {
  if (historyStep(event) === 0 || !present) return;
  event.preventDefault();
  undo(historyStep(event));
});
addEventListener("beforeinput", (event) => {
  if (!event.inputType.startsWith("history")) return;
  event.preventDefault();
  undo(event.inputType === "historyUndo" ? -1 : 1);
});
addEventListener("hashchange", () => void route());
showNavigation();
void route();
