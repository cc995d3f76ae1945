// The page's state: the work with its history, and what the worker has made of the present step.
import { type Shown, type TableRole, writeProject } from "../../src/allocate/intake/project.js";
import { type Comparison, compareResults } from "../../src/allocate/model/comparison.js";
import type { Placement } from "../../src/allocate/model/result.js";
import { type Findings, GRACE_MS } from "../../src/allocate/program/program.js";
import { MAX_INT32 } from "../../src/core/limits.js";
import { capitalised, listed } from "../../src/core/words.js";
import { saveFile } from "../shared/dom.js";
import { type Dropped, XLSX_TYPE, copyFiles } from "../shared/files.js";
import { History } from "../shared/history.js";
import { WorkerClient } from "../shared/worker.js";
import { NO_WORK, type Work, isSameForm, withTable, withoutExample, withoutReading } from "./edits.js";
import type { Calls, News, Read, Result, Sorted } from "./protocol.js";
import { forThePage, TABLE_NAMES } from "./wording.js";

export const STEPS = ["Answers", "Options", "Rules", "Result", "Download"] as const;
export type Step = (typeof STEPS)[number];

/** Undefined if the two results are about different people. */
function movesBetween(earlier: Result, later: Result): Comparison<Placement> | undefined {
  const known = new Set(earlier.people.map(({ name }) => name));
  const names = later.people.map(({ name }) => name).filter((name) => known.has(name));
  const [before, after] = [earlier, later].map(({ report }) => report.solution.placements);
  return names.length > 0 ? compareResults(names, before, after) : undefined;
}

class Store {
  readonly history = new History([NO_WORK]);
  step: Step = "Answers";
  /** The latest reading, and the work that it is of. */
  read: (Read & { of: Work }) | undefined;
  /** The last result that was reached. It belongs to the present work only if `isSettled`. */
  result: Result | undefined;
  isSettled = false;
  moves: Comparison<Placement> | undefined;
  /** What is going on, if anything. */
  stage = "";
  /** Present while a search runs. */
  findings: Findings | undefined;
  notice = "";
  isOpening = false;
  onChange = (): void => undefined;
  private watchdog = 0;
  /** Why the last solve gave no allocation, if it gave none. */
  private refusal = "";
  private saved: Work = NO_WORK;
  /** A project that is saved during a search lacks its result. */
  private isResultSaved = true;
  /** The result of each step that has had one. Coming back to the step shows it again. */
  private readonly shown = new WeakMap<Work, Shown>();
  private lastFeasible: Result | undefined;
  private readonly solver = new WorkerClient<Calls, News>({
    read: (read) => this.set({ read: { ...read, of: this.work } }),
    stage: (stage) => this.set({ stage }),
    findings: (findings, deadline) => this.hear(findings, deadline),
  });
  private readonly sorter = new WorkerClient<Calls, object>({});

  get work(): Work {
    return this.history.present;
  }

  get hasUnsavedWork(): boolean {
    const isSaved = this.work === this.saved && (this.isResultSaved || !this.shown.has(this.work));
    return !isSaved && Object.keys(this.work.tables).length > 0 && !this.work.isExample;
  }

  /** The options to edit. A reading of other tables has none to offer. */
  get grid(): string[][] | undefined {
    const { work, read } = this;
    const isCurrent =
      read && read.of.tables.options === work.tables.options && read.of.tables.answers === work.tables.answers;
    return work.grid ?? (isCurrent ? read.grid : undefined);
  }

  set(fields: Partial<Store>): void {
    Object.assign(this, fields).onChange();
  }

  change(work: Work, notice = ""): void {
    this.history.push(work);
    this.notice = notice;
    void this.solve();
  }

  /** A change by hand that the rules forbid is taken back, and the result stays. */
  async attempt(work: Work, what: string): Promise<void> {
    const { result, moves } = this;
    const takeBack = this.history.mark();
    this.history.push(work);
    this.notice = "";
    await this.solve({ keepsResult: true });
    const tried = this.refusal;
    if (work !== this.work || !tried) return;
    takeBack();
    await this.solve();
    this.set({ result, moves, notice: `${what} ${tried} Nothing was changed.` });
  }

  undo(step: number): void {
    if (!this.history.canMove(step)) return;
    this.history.move(step);
    this.notice = "";
    void this.solve();
  }

  private hear(findings: Findings, deadline?: number): void {
    if (deadline !== undefined)
      this.watchdog = window.setTimeout(
        () => this.findings && void this.stop(),
        Math.min(MAX_INT32, deadline + GRACE_MS - Date.now()),
      );
    this.set({ findings, stage: "Searching for the best allocation" });
  }

  /** Takes the best allocation so far. */
  stop(): Promise<void> {
    return this.solve({ stopped: this.findings });
  }

  searchOn(): void {
    const from = this.shown.get(this.work);
    this.history.push({ ...this.work });
    void this.solve({ from });
  }

  private async solve({
    stopped,
    from,
    keepsResult,
  }: { stopped?: Findings; from?: Shown; keepsResult?: boolean } = {}): Promise<void> {
    const { work } = this;
    const { tables, flags, plan } = work;
    this.solver.cancel();
    clearTimeout(this.watchdog);
    this.refusal = "";
    this.set({ isSettled: false, findings: undefined, moves: undefined, stage: tables.answers ? "Reading" : "" });
    if (!tables.answers) return this.set({ read: undefined, result: undefined });
    try {
      const project = { tables, flags, plan, result: from ?? this.shown.get(work) };
      const result = await this.solver.call(({ solve }) => solve({ project, searchesOn: Boolean(from), stopped }));
      this.refusal = result?.isFeasible
        ? ""
        : forThePage(result?.reasons.join(" ") ?? `${capitalised(this.read?.fault?.message ?? "")}.`);
      if (keepsResult && this.refusal) return;
      if (result && !this.shown.has(work)) this.shown.set(work, { report: result.report });
      if (result) Object.assign(this, { result, isSettled: true });
      if (result?.isFeasible)
        Object.assign(this, {
          moves: this.lastFeasible && movesBetween(this.lastFeasible, result),
          lastFeasible: result,
        });
    } catch (error) {
      this.read = { tables: [], notes: [], ...this.read, of: this.work, fault: { message: (error as Error).message } };
    }
    this.set({ stage: "", findings: undefined });
  }

  /** Each file goes where it belongs, or to `role`. Nothing else is touched, but for the example, and how another form was read. */
  private take(sorted: Sorted[], role?: TableRole): void {
    const opened = sorted.find((item) => "project" in item);
    let { work } = this;
    if (opened) {
      const { result, ...project } = opened.project;
      work = { ...project, headings: opened.headings };
      this.saved = work;
      this.isResultSaved = true;
      if (result) this.shown.set(work, result);
    }
    const notices = opened ? ["The project is open."] : [];
    const taken = new Map<TableRole, string>();
    const files = sorted.flatMap((item) => ("role" in item ? { ...item, role: role ?? item.role } : []));
    for (const { file, role: own, headings } of files.sort(
      (a, b) => Number(b.role === "answers") - Number(a.role === "answers"),
    )) {
      if (taken.has(own)) {
        notices.push(
          `${file.name} is not used, since it looks like ${TABLE_NAMES[own].toLowerCase()} too. Choose it under the table that it is.`,
        );
        continue;
      }
      if (own !== "published" && work.isExample) {
        work = withoutExample(work);
        notices.push("The example is closed. Undo brings it back.");
      }
      if (own === "answers" && work.tables.answers) {
        const isSame = isSameForm(work, headings);
        notices.push(
          isSame
            ? "These are new answers to the same form, so the settings stay."
            : "These answers have other headings, so they are read afresh. The rules, the pins and any published result stay.",
        );
        if (!isSame) work = withoutReading(work);
      }
      work = withTable(own === "answers" ? { ...work, headings } : work, own, file);
      taken.set(own, file.name);
    }
    if (taken.size > 0)
      notices.unshift(`Taken: ${listed([...taken], ([own, name]) => `${name} as ${TABLE_NAMES[own].toLowerCase()}`)}.`);
    const notice = [
      ...notices,
      ...sorted.flatMap((item) => ("fault" in item ? `${item.file.name}: ${item.fault}.` : [])),
    ].join(" ");
    if (work === this.work) this.set({ notice });
    else this.change(work, notice);
  }

  async add(files: Dropped[] | Promise<Dropped[]>, role?: TableRole): Promise<void> {
    this.set({ isOpening: true });
    await this.guarded(async () => this.take(await this.sorter.call(async ({ sort }) => sort(await files)), role));
    this.set({ isOpening: false });
  }

  open(files: Iterable<File>, role?: TableRole): void {
    void this.add(copyFiles(files), role);
  }

  private async guarded(job: () => Promise<void>): Promise<void> {
    await job().catch((error: Error) => this.set({ notice: error.message }));
  }

  why(person: number): Promise<string[]> {
    return this.solver.call(({ why }) => why(person));
  }

  download(format: "xlsx" | "csv"): Promise<void> {
    return this.guarded(async () =>
      saveFile(
        `result.${format}`,
        new Blob([await this.solver.call(({ file }) => file(format))], {
          type: format === "xlsx" ? XLSX_TYPE : "text/csv",
        }),
      ),
    );
  }

  publish(): Promise<void> {
    return this.guarded(async () => {
      const { work } = this;
      const bytes = await this.solver.call(({ file }) => file("xlsx"));
      const { published, missing } = work.flags;
      const { report, before = { table: work.tables.published, flags: { published, missing } } } = this.shown.get(
        work,
      ) as Shown;
      const next = { ...withTable(work, "published", { name: "the result as published", bytes }), plan: work.plan };
      this.shown.set(next, { report, before });
      this.change(next, "Marked as published. Later changes move as few people as they can.");
    });
  }

  save(): void {
    const { work, read } = this;
    const plan = (read?.of === work ? read.plan : undefined) ?? work.plan;
    const text = writeProject({ tables: work.tables, flags: work.flags, plan, result: this.shown.get(work) });
    saveFile("event.tightcut", new Blob([text], { type: "application/json" }));
    this.saved = work;
    this.isResultSaved = this.shown.has(work);
  }
}

export const store = new Store();
