import type { Problem } from "../../src/commands/command.js";
import { flagOf, keyOf } from "../../src/commands/flags.js";
import { PROBLEMS, findProblem } from "../../src/commands/table.js";
import { capitalised } from "../../src/core/words.js";
import { byId, element, saveFile, showSvg } from "../shared/dom.js";
import { showCapacities } from "./allocation-view.js";
import { BoardEditor } from "./board-view.js";
import { exampleDraft, holdsPrivateWork, isPrivate, loadDraft, saveDraft } from "./drafts.js";
import { Editor, type Input, fileInput, textInput } from "./editor.js";
import { showExplanation } from "./explanation.js";
import { showFlags } from "./flag-form.js";
import { showLesson } from "./lesson-view.js";
import { fromFragment, toFragment } from "./links.js";
import { applyFlags, showPlan } from "./plan-view.js";
import type { AllocationView, Download, Draft, Failed, Outcome, Reply, Solved } from "./protocol.js";
import { Solver } from "./solver.js";

const TYPING_PAUSE_MS = 200;

let problem = PROBLEMS[0];
let draft: Draft = exampleDraft(problem);
let allocation: AllocationView | undefined;
let timer = 0;

const solver = new Solver((stage) => (byId("stage").textContent = `${capitalised(stage)}…`));
const editor = new Editor((input, typed) => (typed ? edit(input) : replace(input)));
const board = new BoardEditor((text) => {
  const input = textInput(text, "edited board");
  editor.show(input);
  edit(input, 30);
});

function setState(state: "solving" | "solved" | "failed" | "cancelled"): void {
  byId("result").dataset.state = state;
  for (const button of document.querySelectorAll<HTMLButtonElement>("[data-download]"))
    button.disabled = state !== "solved";
}

function say(text: string): void {
  byId("toast").textContent = text;
  setTimeout(() => byId("toast").textContent === text && byId("toast").replaceChildren(), 10_000);
}

function changed(delay = TYPING_PAUSE_MS): void {
  void saveDraft(problem, draft).then(
    (saved) => saved || say("This browser will not store the input, so a reload would lose it."),
  );
  solveSoon(delay);
}

function solveSoon(delay: number): void {
  clearTimeout(timer);
  setState("solving");
  timer = window.setTimeout(() => void solve(), delay);
}

function edit(input: Input, delay?: number): void {
  Object.assign(draft, input);
  allocation = undefined;
  changed(delay);
}

function replace(input: Input): void {
  // These speak of one file's columns and people, and so go with it.
  for (const flag of problem.flags ?? []) if (flag.scope) delete draft.flags[keyOf(flag)];
  Object.assign(draft, input, { capacities: undefined });
  showDraft();
  edit(input, 0);
}

function showDraft(): void {
  editor.show(draft);
  showFlags(problem.flags ?? [], draft, changed);
}

function flagsChanged(): void {
  showDraft();
  changed(0);
}

/** Each way to read a table gets a button, and so does each switch that an error names. */
function showFailure({ message, line, readings = [] }: Failed): void {
  const switches = (problem.flags ?? []).filter(
    (flag) => !flag.usage.includes("<") && new RegExp(`${flagOf(flag)}(?![\\w-])`).test(message),
  );
  const toggle = (key: string) => (): void => {
    if (draft.flags[key]) delete draft.flags[key];
    else draft.flags[key] = true;
    flagsChanged();
  };
  const buttons = switches.map((flag) =>
    element(
      "button",
      { type: "button", onclick: toggle(keyOf(flag)) },
      `${draft.flags[keyOf(flag)] ? "Drop" : "Use"} ${flagOf(flag)}`,
    ),
  );
  for (const { says, flags } of readings) {
    const onclick = (): void => {
      applyFlags(draft, flags);
      flagsChanged();
    };
    buttons.push(element("button", { type: "button", onclick }, capitalised(says)));
  }
  if (line)
    buttons.push(element("button", { type: "button", onclick: () => editor.selectLine(line) }, `Go to line ${line}`));
  byId("error").replaceChildren(
    element("p", {}, /^(line|expected)/.test(message) ? capitalised(message) : message),
    ...buttons,
  );
}

function showSolved({ line, fault, explanation, svg, board: cells }: Solved): void {
  byId("answer").textContent = line;
  Object.assign(byId("verdict"), {
    className: fault ? "bad" : "good",
    textContent: fault ? `✗ The checker rejects this: ${fault}` : "✓ Proof checked",
  });
  showExplanation(explanation);
  byId("board").hidden = !cells;
  byId("picture").hidden = Boolean(cells);
  if (cells) board.show(cells);
  else showSvg(byId("picture"), svg);
}

async function solve(): Promise<void> {
  solver.cancel();
  byId("stage").textContent = "Starting…";
  const turn = timer;
  const outcome = await solver.ask<Outcome>({ kind: "solve", problem: problem.name, draft });
  if (!outcome || turn !== timer) return;
  const view = outcome.kind === "solved" ? outcome.allocation : undefined;
  setState(outcome.kind);
  editor.markLine(outcome.kind === "failed" ? outcome.line : 0);
  byId("error").replaceChildren();
  showPlan(outcome.tables ?? [], outcome.notes, draft, flagsChanged);
  if (outcome.kind === "failed") return showFailure(outcome);
  showCapacities(view, allocation, (option, capacity) => {
    draft.capacities ??= new Map();
    draft.capacities.set(option, capacity);
    changed();
  });
  allocation = view;
  showSolved(outcome);
  await teach();
}

async function teach(): Promise<void> {
  const reply =
    !byId("lesson").hidden &&
    byId("result").dataset.state === "solved" &&
    (await solver.ask<Reply & { kind: "lesson" }>({ kind: "lesson" }));
  if (reply) showLesson(reply.steps);
}

function showTab(lesson: boolean): void {
  [byId("lesson").hidden, byId("solution").hidden] = [!lesson, lesson];
  [byId("show-lesson").ariaPressed, byId("show-solution").ariaPressed] = [String(lesson), String(!lesson)];
  void teach();
}

async function download(kind: Download): Promise<void> {
  const name = `${problem.name}-result.${kind}`;
  const reply = await solver.ask<Reply & { kind: "file" }>({ kind });
  if (reply?.data) saveFile(name, reply.data);
  else if (reply?.message) say(reply.message);
}

async function copyLink(): Promise<void> {
  const link = `${location.href.split("#")[0]}#${await toFragment(problem.name, draft)}`;
  Object.assign(byId("link"), { hidden: false, value: link });
  const copied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  say(copied ? "The link is copied. It holds the whole input." : "Copy the link from the field beside the button.");
}

function open(next: Problem, its: Draft): void {
  [problem, draft, allocation] = [next, its, undefined];
  document.title = `${problem.title} · tightcut`;
  byId("title").textContent = problem.title;
  byId("summary").textContent = capitalised(problem.summary);
  byId("layout").textContent = problem.layout;
  for (const link of byId("problems").querySelectorAll("a"))
    link.ariaCurrent = link.hash === `#${problem.name}` ? "page" : null;
  byId("problems").querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
  const hidden = {
    "copy-link": isPrivate(problem),
    privacy: !isPrivate(problem),
    tabs: !problem.contest,
    "download-xlsx": !problem.sheets,
    link: true,
    board: true,
    picture: true,
    plan: true,
    capacities: true,
  };
  for (const [id, value] of Object.entries(hidden)) byId(id).hidden = value;
  for (const id of ["answer", "verdict", "explanation", "error", "notes", "toast"]) byId(id).replaceChildren();
  byId("answer-label").textContent = isPrivate(problem) ? "Places given" : "Answer";
  showDraft();
  solveSoon(0);
  showTab(false);
}

/** A link's input becomes the draft, and leaves the address, so that later edits survive a reload. */
async function route(): Promise<void> {
  const fragment = location.hash.slice(1);
  const link = await fromFragment(fragment).catch((error: Error) => error);
  const linked = Array.isArray(link) ? findProblem(link[0]) : undefined;
  const next = linked ?? findProblem(new URLSearchParams(fragment).get("p") ?? fragment) ?? problem;
  if (Array.isArray(link) && linked) await saveDraft(linked, { ...link[2], ...(await fileInput(link[1])) });
  const its = await loadDraft(next);
  if (fragment !== location.hash.slice(1)) return;
  history.replaceState(null, "", `#${next.name}`);
  open(next, its);
  if (link && !linked)
    say(link instanceof Error ? link.message : "This link is for a problem that this tightcut does not know.");
}

for (const [label, contest] of [
  ["Contest problems", true],
  ["Networks and tables", false],
] as const) {
  const links = PROBLEMS.filter((each) => Boolean(each.contest) === contest).map(({ name, title }) =>
    element("a", { href: `#${name}`, title }, name),
  );
  byId("problems").append(element("div", {}, element("span", {}, label), ...links));
}
for (const button of document.querySelectorAll<HTMLElement>("[data-download]"))
  button.onclick = () => void download(button.dataset.download as Download);
byId("example").onclick = () => {
  draft = exampleDraft(problem);
  replace(draft);
};
byId("show-lesson").onclick = () => showTab(true);
byId("show-solution").onclick = () => showTab(false);
byId("copy-link").onclick = () => void copyLink().catch((error: Error) => say(error.message));
byId("cancel").onclick = () => {
  clearTimeout(timer);
  solver.cancel();
  setState("cancelled");
};
byId("again").onclick = () => solveSoon(0);
addEventListener("hashchange", () => void route());
addEventListener("beforeunload", (event) => PROBLEMS.some(holdsPrivateWork) && event.preventDefault());
void route();
