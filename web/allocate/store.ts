// The page's state: the work with its history, and what the worker has made of the present step.
import { type TableRole, writeProject } from "../../src/allocate/intake/project.js";
import { type Findings, GRACE_SECONDS } from "../../src/allocate/program/program.js";
import { MAX_INT32 } from "../../src/core/limits.js";
import { listed } from "../../src/core/words.js";
import { saveFile } from "../shared/dom.js";
import { type Dropped, XLSX_TYPE, copyFiles } from "../shared/files.js";
import { History } from "../shared/history.js";
import { Client } from "./client.js";
import { NO_WORK, type Work, isSameForm, withTable } from "./edits.js";
import type { Message, Read, Result, Sorted } from "./protocol.js";
import { TABLE_NAMES } from "./wording.js";

export const STEPS = ["Answers", "Options", "Rules", "Result", "Download"] as const;
export type Step = (typeof STEPS)[number];

export interface Move {
  name: string;
  before: string;
  after: string;
}

function placesText({ sessions }: Result, { places }: Result["people"][0]): string {
  return (
    places
      .map(
        ({ session, units }) =>
          `${units > 1 && sessions[session].slots.length === 0 ? `${units} of ` : ""}${sessions[session].label}`,
      )
      .sort()
      .join(", ") || "no place"
  );
}

/** Undefined if the two results are about different people. */
function movesBetween(earlier: Result, later: Result): Move[] | undefined {
  const old = new Map(earlier.people.map((person) => [person.name, placesText(earlier, person)]));
  const all = later.people.flatMap((person) =>
    old.has(person.name)
      ? { name: person.name, before: old.get(person.name) as string, after: placesText(later, person) }
      : [],
  );
  return all.length > 0 ? all.filter(({ before, after }) => before !== after) : undefined;
}

class Store {
  readonly history = new History([NO_WORK]);
  step: Step = "Answers";
  /** The latest reading, and the work that it is of. */
  read: (Read & { of: Work }) | undefined;
  /** The last result that was reached. It belongs to the present work only if `isSettled`. */
  result: Result | undefined;
  isSettled = false;
  moves: Move[] | undefined;
  /** What is going on, if anything. */
  stage = "";
  /** Present while a search runs. */
  findings: Findings | undefined;
  notice = "";
  isOpening = false;
  onChange = (): void => undefined;
  private watchdog = 0;
  private saved: Work = NO_WORK;
  private lastFeasible: Result | undefined;
  private readonly solver = new Client((message) => this.hear(message));
  private readonly sorter = new Client();

  get work(): Work {
    return this.history.present;
  }

  get hasUnsavedWork(): boolean {
    return this.work !== this.saved && Object.keys(this.work.tables).length > 0 && !this.work.isExample;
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

  undo(step: number): void {
    if (!this.history.canMove(step)) return;
    this.history.move(step);
    this.notice = "";
    void this.solve();
  }

  private hear(message: Message): void {
    if ("seconds" in message && message.seconds !== undefined)
      this.watchdog = window.setTimeout(
        () => this.findings && void this.solve(this.findings),
        Math.min(MAX_INT32, 1000 * (message.seconds + GRACE_SECONDS)),
      );
    if ("read" in message) this.set({ read: { ...message.read, of: this.work } });
    else if ("findings" in message)
      this.set({ findings: message.findings, stage: "Searching for the best allocation" });
    else if ("stage" in message) this.set({ stage: message.stage });
  }

  /** With the findings of a search, it takes the best allocation so far. */
  async solve(stopped?: Findings): Promise<void> {
    const { tables, flags, plan } = this.work;
    this.solver.cancel();
    clearTimeout(this.watchdog);
    this.set({ isSettled: false, findings: undefined, moves: undefined, stage: tables.answers ? "Reading" : "" });
    if (!tables.answers) return this.set({ read: undefined, result: undefined });
    try {
      const result = await this.solver.ask("solve", { project: { tables, flags, plan }, stopped });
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

  /** Each file goes where it belongs, or to `role`. Nothing else is touched, unless the answers are those of another form. */
  private take(sorted: Sorted[], role?: TableRole): void {
    const opened = sorted.find((item) => "project" in item);
    let work = opened ? { ...opened.project, headings: opened.headings } : this.work;
    if (opened) this.saved = work;
    const [notices, taken] = [opened ? ["The project is open."] : [], new Map<TableRole, string>()];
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
      if (own === "answers" && work.isExample) work = NO_WORK;
      if (own === "answers" && work.tables.answers) {
        const isSame = isSameForm(work, headings);
        notices.push(
          isSame
            ? "These are new answers to the same form, so the settings stay."
            : "This is another table, so the settings start afresh. Undo brings them back.",
        );
        if (!isSame) work = { ...work, flags: {} };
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
    await this.guarded(async () => this.take(await this.sorter.ask("sort", { files: await files }), role));
    this.set({ isOpening: false });
  }

  open(files: Iterable<File>, role?: TableRole): void {
    void this.add(copyFiles(files), role);
  }

  private async guarded(job: () => Promise<void>): Promise<void> {
    await job().catch((error: Error) => this.set({ notice: error.message }));
  }

  why(person: number): Promise<string[]> {
    return this.solver.ask("why", { person });
  }

  download(format: "xlsx" | "csv"): Promise<void> {
    return this.guarded(async () =>
      saveFile(
        `result.${format}`,
        new Blob([await this.solver.ask("file", { format })], { type: format === "xlsx" ? XLSX_TYPE : "text/csv" }),
      ),
    );
  }

  publish(): Promise<void> {
    return this.guarded(async () => {
      const bytes = await this.solver.ask("file", { format: "xlsx" });
      this.change(
        withTable(this.work, "published", { name: "the result as published", bytes }),
        "Marked as published. Later changes move as few people as they can.",
      );
    });
  }

  save(): void {
    const { work, read } = this;
    const plan = read?.of === work ? read.plan : undefined;
    saveFile(
      "event.tightcut",
      new Blob([writeProject({ tables: work.tables, flags: work.flags, plan })], { type: "application/json" }),
    );
    this.saved = work;
  }
}

export const store = new Store();
