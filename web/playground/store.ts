// The page's state: the present problem's work, and what the worker has made of it.
import type { BirpcReturn } from "birpc";
import { listed } from "../../src/core/words.js";
import type { Lesson } from "../../src/problems/shared/lesson.js";
import type { Problem } from "../../src/problems/shared/problem.js";
import { saveFile } from "../shared/dom.js";
import { faultOf } from "../shared/fault.js";
import { copyFiles } from "../shared/files.js";
import { WorkerClient } from "../shared/worker.js";
import {
  type Draft,
  MAIN,
  type Table,
  mainTable,
  optionOf,
  tableOf,
  typedTable,
  withFile,
  withFlags,
  withoutTable,
} from "./draft.js";
import { toFragment } from "./links.js";
import type { Calls, Download, News, Outcome, Solved } from "./protocol.js";
import { type Workspace, printOf } from "./storage.js";
import { labelOf } from "./wording.js";

/** A solve waits this long for the next key, or the next cell of a stroke. */
const TYPING_PAUSE_MS = 200;
const PAINTING_PAUSE_MS = 30;
/** Keys in one field that follow within this time are one step of the history. */
const BURST_MS = 1000;
const TOAST_MS = 10_000;
export const IN_THE_PICTURE = "picture";

class Store {
  /** Undefined on the pages that have no problem. */
  space: Workspace | undefined;
  page: "loading" | "front" | "photo" | "problem" = "loading";
  state: "solving" | "solved" | "failed" | "cancelled" = "solving";
  stage = "";
  outcome: Outcome | undefined;
  /** Whether the picture's positions are those of the present text. */
  isPictureCurrent = false;
  showsLesson = false;
  lesson: Lesson | undefined;
  step = 0;
  /** Dropped files whose place the user has yet to say. */
  open: Table[] = [];
  link = "";
  toast = "";
  isUnstored = false;
  onChange = (): void => undefined;
  /** A board follows a drag, while the rest of the page waits for its end. */
  onSolved: ((solved: Solved) => void) | undefined;
  private lastEdit = { source: "", time: 0 };
  private timer = 0;
  private readonly solver = new WorkerClient<Calls, News>({ stage: (stage) => this.set({ stage }) });
  private readonly sorter = new WorkerClient<Calls, object>({});

  get problem(): Problem {
    return (this.space as Workspace).problem;
  }

  get draft(): Draft {
    return (this.space as Workspace).history.present;
  }

  set(fields: Partial<Store>): void {
    Object.assign(this, fields).onChange();
  }

  say(toast: string): void {
    this.set({ toast });
    setTimeout(() => this.toast === toast && this.set({ toast: "" }), TOAST_MS);
  }

  guard(job: Promise<unknown>): void {
    job.catch((error: Error) => this.say(error.message));
  }

  show(page: Store["page"], space?: Workspace): void {
    this.cancel();
    this.lastEdit = { source: "", time: 0 };
    this.set({ page, space, outcome: undefined, lesson: undefined, showsLesson: false, open: [], toast: "" });
    if (space) this.solveSoon();
  }

  private save(isBusy = false): void {
    const report = (isUnstored: boolean) => (): void => {
      if (isUnstored !== this.isUnstored) this.set({ isUnstored });
    };
    this.space?.save(isBusy).then(report(false), report(true));
  }

  /** `source` names the field or the stroke. Its edits in a row are one step. */
  change(draft: Draft, source = ""): void {
    const { lastEdit } = this;
    const isBurst = source !== "" && source !== IN_THE_PICTURE;
    const goesOn = source === lastEdit.source && (source.startsWith("stroke") || Date.now() < lastEdit.time + BURST_MS);
    this.space?.history.push(draft, isBurst && goesOn);
    this.lastEdit = { source, time: Date.now() };
    this.save(isBurst);
    const pause = source.startsWith("stroke") ? PAINTING_PAUSE_MS : TYPING_PAUSE_MS;
    this.solveSoon(isBurst ? pause : 0, source === IN_THE_PICTURE);
  }

  /** For a change that replaces or removes a table. What was there stays among the earlier inputs. */
  replace(draft: Draft, source = ""): void {
    this.space?.branch();
    this.lastEdit = { source: "", time: 0 };
    this.change(draft, source);
  }

  undo(step: number): void {
    if (!this.space?.history.canMove(step)) return;
    if (this.lastEdit.source !== "undo") this.space.branch();
    this.space.history.move(step);
    this.lastEdit = { source: "undo", time: 0 };
    this.save();
    this.solveSoon();
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    this.solver.cancel();
    this.sorter.cancel();
    this.set({ state: "cancelled" });
  }

  solveSoon(delay = 0, isPictureCurrent = false): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.solve(this.timer), delay);
    this.set({ state: "solving", stage: "starting", link: "", step: 0, isPictureCurrent });
  }

  private async settle(turn: number): Promise<void> {
    const { draft, dropped } = await this.solver.call(({ settle }) => settle(this.problem.name, this.draft));
    if (turn !== this.timer) return;
    this.space?.history.push(draft, true);
    this.save();
    const nameOf = (key: string): string => (this.problem.options?.[key] ? `“${labelOf(key)}”` : key);
    if (dropped.length > 0) this.say(`Taken away, since the new input says otherwise: ${listed(dropped, nameOf)}.`);
  }

  private async solve(turn: number): Promise<void> {
    this.solver.cancel();
    let outcome: Outcome;
    try {
      if (this.draft.isFresh) await this.settle(turn);
      if (turn !== this.timer) return;
      outcome = await this.solver.call(({ solve }) => solve(this.problem.name, this.draft));
    } catch (error) {
      outcome = { fault: faultOf(error), notes: [], tables: [] };
    }
    if (turn !== this.timer) return;
    const { solved } = outcome;
    if (solved) this.onSolved?.(solved);
    this.set({ outcome, state: solved ? "solved" : "failed", isPictureCurrent: true, lesson: undefined });
    this.showTab(this.showsLesson);
  }

  /** The reply is dropped if the input has changed since. */
  private ask<T>(request: (calls: BirpcReturn<Calls, News>) => Promise<T>, use: (reply: T) => void): void {
    const turn = this.timer;
    if (this.state === "solved")
      this.guard(this.solver.call(request).then((reply) => turn === this.timer && use(reply)));
  }

  showTab(showsLesson: boolean): void {
    this.set({ showsLesson });
    if (showsLesson && !this.lesson)
      this.ask(
        ({ lesson }) => lesson(),
        (lesson) => this.set({ lesson }),
      );
  }

  explainAll(): void {
    const { outcome } = this;
    this.ask(
      ({ explanation }) => explanation(),
      (explanation) =>
        this.set({ outcome: outcome?.solved && { ...outcome, solved: { ...outcome.solved, explanation } } }),
    );
  }

  download(kind: Download): void {
    this.ask(
      ({ file }) => file(kind),
      ({ name, data }) => saveFile(name, data),
    );
  }

  /** Without a `place`, the reader says where each file goes. */
  async add(files: File[], place?: string): Promise<void> {
    const { space, problem } = this;
    const copies = await copyFiles(files);
    const tables = await Promise.all(copies.map(({ name, bytes }) => tableOf({ name, data: new Blob([bytes]) })));
    if (space !== this.space) return;
    if (place) return this.replace(tables.reduce((own, table) => withFile(problem, own, place, table), this.draft));
    const before = this.draft;
    this.set({ state: "solving", stage: "opening" });
    const { draft, placed, open } = await this.sorter.call((calls) => calls.place(problem.name, before, tables));
    if (space !== this.space) return;
    if (printOf(before) !== printOf(this.draft)) return this.add(files);
    this.open = [...this.open, ...open];
    if (placed.length === 0) return this.solveSoon();
    this.replace(draft);
    const gone = [
      ...Object.keys(before.flags).flatMap((key) => (key in draft.flags ? [] : `“${labelOf(key)}”`)),
      ...Object.values(before.files).flatMap(({ name }) =>
        Object.values(draft.files).some((own) => own.name === name) ? [] : name,
      ),
    ];
    const taken = listed(
      placed,
      ([name, where]) => `${name} as ${where === MAIN ? "the input" : `“${labelOf(where)}”`}`,
    );
    this.say(
      `Opened ${taken}.${gone.length > 0 ? ` Taken away, since the new input says otherwise: ${listed(gone)}.` : ""}`,
    );
  }

  /** Puts the sheets of a file that are in use into editors. */
  async editAsText(name: string): Promise<void> {
    const { draft, outcome, problem } = this;
    const [key, file] = Object.entries(draft.files).find(([, own]) => own.name === name) ?? [MAIN, mainTable(draft)];
    let next =
      key === MAIN
        ? withFlags(draft, { ...draft.flags, sheet: undefined, encoding: undefined, delimiter: undefined })
        : withoutTable(draft, key);
    for (const { key: use, sheet } of outcome?.tables.filter((table) => table.file === name) ?? []) {
      const text = await this.sorter.call(({ sheetText }) =>
        sheetText(file, sheet, draft.flags.encoding as string | undefined),
      );
      next =
        use === MAIN
          ? { ...next, text, upload: undefined }
          : withFile(problem, next, optionOf(use), typedTable(`${sheet ?? use}.txt`, text));
    }
    if (draft === this.draft) this.replace(next);
  }

  async copyLink(): Promise<void> {
    const { draft } = this;
    const link = `${location.href.split("#")[0]}#${await toFragment(this.problem.name, draft)}`;
    if (draft === this.draft) this.set({ link });
    const isCopied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    this.say(
      isCopied ? "The link is copied. It holds the whole input." : "Copy the link from the field beside the button.",
    );
  }
}

export const store = new Store();
