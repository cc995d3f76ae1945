// The result of the present input: solving it, and showing the answer, the picture and the lesson.
import type { BirpcReturn } from "birpc";
import { flagName } from "../../src/core/options.js";
import { capitalised } from "../../src/core/words.js";
import type { Problem } from "../../src/problems/shared/problem.js";
import { byId, element, saveFile, showSvg } from "../shared/dom.js";
import { withReading, withRole } from "../shared/roles.js";
import { WorkerClient } from "../shared/worker.js";
import { BoardEditor } from "./board-view.js";
import { type Editor, textInput } from "./editor.js";
import { showExplanation } from "./explanation.js";
import { type FormHooks, forThePage, labelOfFlag, withFlag } from "./flag-form.js";
import { GraphEditor } from "./graph-editor.js";
import { graphIn } from "./graph-texts.js";
import { showLesson } from "./lesson-view.js";
import { showPlan } from "./plan-view.js";
import type { Calls, Download, Draft, Failed, News, Outcome, Solved } from "./protocol.js";

export const IN_THE_PICTURE = "picture";

export class ResultView {
  readonly graph: GraphEditor;
  private readonly board: BoardEditor;
  private readonly solver = new WorkerClient<Calls, News>({
    stage: (stage) => (byId("stage").textContent = `${capitalised(stage)}…`),
  });
  private timer = 0;

  constructor(
    private readonly editor: Editor,
    private readonly hooks: FormHooks,
  ) {
    this.board = new BoardEditor((text, stroke) =>
      hooks.change((draft) => ({ ...draft, ...textInput(text, "edited board") }), `stroke ${stroke}`),
    );
    this.graph = new GraphEditor((text) => hooks.change((draft) => ({ ...draft, text }), IN_THE_PICTURE));
    byId("show-lesson").onclick = () => this.showTab(true);
    byId("show-solution").onclick = () => this.showTab(false);
    byId("cancel").onclick = () => this.cancel();
  }

  private setState(state: "solving" | "solved" | "failed" | "cancelled"): void {
    byId("result").dataset.state = state;
    byId<HTMLButtonElement>("cancel").disabled = state !== "solving";
    for (const button of document.querySelectorAll<HTMLButtonElement>("[data-download]"))
      button.disabled = state !== "solved";
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    this.solver.cancel();
    this.setState("cancelled");
    byId("stage").textContent = "Cancelled.";
  }

  /** Takes away all that belongs to another problem. */
  clear(problem: Problem): void {
    const hidden = {
      tabs: !problem.teach,
      "download-xlsx": !problem.sheets,
      board: true,
      picture: true,
      "graph-bar": true,
      plan: true,
    };
    for (const [id, value] of Object.entries(hidden)) byId(id).hidden = value;
    for (const id of ["answer", "verdict", "explanation", "error", "notes"]) byId(id).replaceChildren();
    this.showTab(false);
  }

  solveSoon(problem: Problem, draft: Draft, delay: number): void {
    clearTimeout(this.timer);
    this.setState("solving");
    byId("stage").textContent = "Starting…";
    this.timer = window.setTimeout(() => void this.solve(problem, draft), delay);
  }

  private async solve(problem: Problem, draft: Draft): Promise<void> {
    this.solver.cancel();
    const turn = this.timer;
    const outcome = await this.solver
      .call(({ solve }) => solve(problem.name, draft))
      .catch(({ message }: Error): Outcome => ({ kind: "failed", message, notes: [] }));
    if (!outcome || turn !== this.timer) return;
    this.setState(outcome.kind);
    this.editor.markLine(outcome.kind === "failed" ? outcome.line : 0);
    byId("error").replaceChildren();
    showPlan(outcome.tables ?? [], outcome.notes, (...given) =>
      this.hooks.change((own) => ({ ...own, flags: withRole(own.flags, ...given) })),
    );
    if (outcome.kind === "failed") return this.showFailure(problem, draft, outcome);
    this.showSolved(outcome);
    this.graph.show(draft.upload ? undefined : graphIn(problem.name, draft.text));
    await this.teach();
  }

  /** Each way to read a table gets a button, and so does each switch that an error names. */
  private showFailure({ options = {} }: Problem, draft: Draft, { message, line, readings = [] }: Failed): void {
    const button = (label: string, onclick: () => void): HTMLElement =>
      element("button", { type: "button", onclick }, label);
    const { change } = this.hooks;
    const switches = Object.keys(options).filter(
      (key) => options[key].kind === "switch" && new RegExp(`${flagName(key)}(?![\\w-])`).test(message),
    );
    byId("error").replaceChildren(
      element("p", {}, forThePage(/^(line|expected)/.test(message) ? capitalised(message) : message)),
      ...switches.map((key) =>
        button(`Turn “${labelOfFlag(flagName(key))}” ${draft.flags[key] ? "off" : "on"}`, () =>
          change((own) => withFlag(own, key, !own.flags[key])),
        ),
      ),
      ...readings.map((reading) =>
        button(capitalised(reading.says), () =>
          change((own) => ({ ...own, flags: withReading(own.flags, reading.flags) })),
        ),
      ),
      ...(line ? [button(`Go to line ${line}`, () => this.editor.selectLine(line))] : []),
    );
  }

  private showSolved({ line, fault, explanation, svg, board }: Solved): void {
    byId("answer").textContent = line;
    Object.assign(byId("verdict"), {
      className: fault ? "bad" : "good",
      textContent: fault ? `✗ The checker rejects this: ${fault}` : "✓ Proof checked",
    });
    showExplanation(
      explanation,
      () =>
        void this.askAboutResult(
          ({ explanation }) => explanation(),
          (text) => showExplanation(text, () => undefined),
        ),
    );
    byId("board").hidden = !board;
    byId("picture").hidden = Boolean(board);
    if (board) this.board.show(board);
    else showSvg(byId("picture"), svg);
  }

  /** The reply is dropped if the input has changed since. */
  private async askAboutResult<T>(
    ask: (calls: BirpcReturn<Calls, News>) => Promise<T>,
    show: (reply: T) => void,
  ): Promise<void> {
    const turn = this.timer;
    if (byId("result").dataset.state !== "solved") return;
    const reply = await this.solver.call(ask);
    if (turn === this.timer) show(reply);
  }

  private async teach(): Promise<void> {
    byId("lesson").classList.add("stale");
    if (byId("lesson").hidden) return;
    await this.askAboutResult(
      ({ lesson }) => lesson(),
      (steps) => {
        byId("lesson").classList.remove("stale");
        showLesson(steps);
      },
    );
  }

  private showTab(isLesson: boolean): void {
    [byId("lesson").hidden, byId("solution").hidden] = [!isLesson, isLesson];
    byId("show-lesson").setAttribute("aria-pressed", String(isLesson));
    byId("show-solution").setAttribute("aria-pressed", String(!isLesson));
    this.board.refresh();
    if (isLesson) void this.teach();
  }

  async download({ name }: Problem, kind: Download): Promise<void> {
    await this.solver
      .call(({ file }) => file(kind))
      .then(
        (data) => saveFile(`${name}-result.${kind}`, data),
        ({ message }: Error) => this.hooks.say(message),
      );
  }
}
