// The page's state: the history of jobs, and what the worker has made of the present one. It knows nothing of the DOM.
import { OFFER_HEADINGS, type Offer } from "../../src/allocate/intake/offer.js";
import { type TableRole, writeProject } from "../../src/allocate/intake/project.js";
import { type Findings, GRACE_MS } from "../../src/allocate/program/program.js";
import { MAX_INT32 } from "../../src/core/limits.js";
import { capitalised } from "../../src/core/words.js";
import type { Dropped } from "../shared/files.js";
import { History } from "../shared/history.js";
import type { WorkerClient } from "../shared/worker.js";
import { type Decision, hasRole, withFiles } from "./arrival.js";
import { type Job, edited, isEmpty, newJob, projectOf } from "./job.js";
import { type Moves, movesBetween, placesOf } from "./moves.js";
import { Refusal, offerOf } from "./offer.js";
import { entriesOf } from "./pins.js";
import type { Arrival, Calls, Details, PageCallbacks, Read, Request, Result } from "./protocol.js";
import { withPublished } from "./tables.js";
import { forThePage } from "./wording.js";

export const STEPS = ["Answers", "Options", "Rules", "Result", "Download"] as const;
export type Step = (typeof STEPS)[number];

type Client = Pick<WorkerClient<Calls, Partial<PageCallbacks>>, "call" | "cancel">;

/** One step of the history. Its job gains a result once it is solved, which is no step of its own. */
interface Entry {
  job: Job;
}

/** What the worker has said of one job so far. */
interface Outcome {
  of: Job;
  read?: Read;
  result?: Result;
}

export interface Notice {
  text: string;
  /** Something else that the user may have meant. */
  instead?: { label: string; act: () => void };
}

export class Store {
  readonly history = new History<Entry>([{ job: newJob() }]);
  step: Step = "Answers";
  /** What is going on, if anything. */
  stage = "";
  /** Present while a search runs. */
  findings: Findings[] | undefined;
  notice: Notice | undefined;
  /** The files, or the wish to start afresh, that wait for the user to confirm. */
  arrival: Arrival | undefined;
  onChange = (): void => undefined;
  private outcome: Outcome = { of: this.job };
  /** The last reading and result of this job, which stay on the screen while those of its edit are on their way. */
  private previous: Partial<Outcome> = {};
  private openingCount = 0;
  private watchdog: ReturnType<typeof setTimeout> | undefined;
  private saved: Job | undefined;
  private readonly solver: Client;
  private readonly sorter: Client;

  /** `connect` starts a worker, which calls these functions of the page. */
  constructor(connect: (news: Partial<PageCallbacks>) => Client) {
    this.solver = connect({
      read: (read) => {
        this.outcome.read = read;
        this.onChange();
      },
      stage: (stage) => this.set({ stage }),
      findings: (findings, deadline) => this.hear(findings, deadline),
    });
    this.sorter = connect({});
  }

  get job(): Job {
    return this.history.present.job;
  }

  get isOpening(): boolean {
    return this.openingCount > 0;
  }

  /** Whether `read` and `result` are those of the present job. */
  get isSettled(): boolean {
    return this.stage === "";
  }

  get read(): Read | undefined {
    return this.outcome.read ?? this.previous.read;
  }

  get result(): Result | undefined {
    return this.isSettled ? this.outcome.result : this.previous.result;
  }

  /** Who moved with the change that made this job. */
  get moves(): Moves | undefined {
    const { result } = this.outcome;
    return result?.isFeasible && this.job.earlier ? movesBetween(this.job.earlier, result) : undefined;
  }

  /** The options to edit. A reading of other tables has none to offer. */
  get offer(): Offer | undefined {
    const { job, outcome, previous } = this;
    if (job.answers.length === 0 && !job.tables.options) return job.offer ?? offerOf(OFFER_HEADINGS, []);
    const isOfSameTables = previous.of?.answers === job.answers && previous.of.tables === job.tables;
    return job.offer ?? (outcome.read ?? (isOfSameTables ? previous.read : undefined))?.offer;
  }

  get hasUnsavedWork(): boolean {
    return this.job !== this.saved && !isEmpty(this.job) && !this.job.isExample;
  }

  set(fields: Partial<Pick<Store, "step" | "stage" | "findings" | "notice" | "arrival">>): void {
    Object.assign(this, fields).onChange();
  }

  change(job: Job, notice?: Notice): void {
    this.history.push({ job });
    this.notice = notice;
    void this.solve();
  }

  /** Makes an edit of the options, or says why it cannot be made. */
  editOffer(edit: (job: Job, offer: Offer) => Job, notice?: Notice): void {
    try {
      if (this.offer) this.change(edit(this.job, this.offer), notice);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.set({ notice: { text: error.message } });
    }
  }

  /** A move by hand that the rules forbid is taken back, and the result stays. */
  async attempt(job: Job, what: string): Promise<void> {
    const takeBack = this.history.mark();
    this.history.push({ job });
    this.notice = undefined;
    await this.solve({}, ({ read, result }) => {
      if (result?.isFeasible) return false;
      const reason = result?.reasons.join(" ") ?? `${capitalised(read?.reading?.fault ?? read?.fault?.message ?? "")}.`;
      takeBack();
      this.outcome = { of: job };
      this.notice = { text: `${what} ${forThePage(reason)} Nothing was changed.` };
      void this.solve();
      return true;
    });
  }

  undo(step: number): void {
    if (!this.history.canMove(step)) return;
    this.history.move(step);
    this.notice = undefined;
    void this.solve();
  }

  accept(): void {
    const guesses = this.outcome.read?.guesses;
    if (guesses) this.change(edited(this.job, { accepted: [...this.job.accepted, ...guesses] }));
  }

  private hear(findings: Findings[], deadline?: number): void {
    if (deadline !== undefined) {
      clearTimeout(this.watchdog);
      this.watchdog = setTimeout(() => this.stop(), Math.min(MAX_INT32, deadline + GRACE_MS - Date.now()));
    }
    this.set({ findings, stage: "Searching for the best allocation" });
  }

  /** Takes the best allocation so far. */
  stop(): void {
    if (this.findings) void this.solve({ stopped: this.findings });
  }

  searchOn(): void {
    const project = projectOf(this.job);
    this.history.push({ job: edited(this.job, {}) });
    void this.solve({ project, searchesOn: true });
  }

  /** Solves the present job. `isRefused` may turn its outcome down before it is shown. */
  private async solve(request: Partial<Request> = {}, isRefused?: (outcome: Outcome) => boolean): Promise<void> {
    const entry = this.history.present;
    const { job } = entry;
    this.solver.cancel();
    clearTimeout(this.watchdog);
    const last = this.outcome.read && this.isSettled ? this.outcome : this.previous;
    const hasAnswers = job.answers.length > 0;
    const outcome: Outcome = { of: job };
    this.previous = hasAnswers && last.of?.id === job.id ? last : {};
    this.outcome = outcome;
    this.set({ findings: undefined, stage: hasAnswers ? "Reading" : "" });
    if (!hasAnswers) return;
    try {
      const whole = { project: projectOf(job), accepted: job.accepted, ...request };
      outcome.result = await this.solver.call(({ solve }) => solve(whole));
    } catch (error) {
      outcome.read = { notes: [], ...outcome.read, fault: { message: (error as Error).message } };
    }
    if (outcome !== this.outcome || isRefused?.(outcome)) return;
    const { result } = outcome;
    if (result) {
      const places = result.isFeasible ? placesOf(result) : undefined;
      entry.job = job.places ? job : { ...job, result: job.result ?? { report: result.report }, places };
      // A saved project lacks nothing if it has its result, or if solving it again is sure to give the same.
      if (job === this.saved && (job.result || result.report.certificate.proof === "flow")) this.saved = entry.job;
    }
    clearTimeout(this.watchdog);
    this.set({ stage: "", findings: undefined });
  }

  /** The files that would take the place of a table, or add to the answers. */
  clashes({ files }: Arrival): Arrival["files"] {
    const inWorkbook = this.read?.reading?.tables.map(({ key }) => key) ?? [];
    return files.filter(({ role }) => hasRole(this.job, role) || inWorkbook.includes(role));
  }

  /** Takes the files that have arrived, or with "new" and no files starts afresh. A project always starts a new job. */
  decide(decision: Decision, arrival = this.arrival): void {
    if (!arrival) return;
    const { files, project, faults } = arrival;
    this.arrival = undefined;
    if (project) {
      this.saved = { ...project.job, id: Symbol() };
      this.change(this.saved, { text: ["The project is open.", ...faults].join(" ") });
      if (files.length > 0) this.take({ files, faults });
      return;
    }
    const { job, notices } = withFiles(this.job, files, decision);
    const closed = this.job.isExample ? "example" : "last job";
    if (decision === "new" && !isEmpty(this.job)) notices.push(`The ${closed} is closed. Undo brings it back.`);
    if (isEmpty(job) && decision === "new") this.step = "Answers";
    const notice = { text: [...notices, ...faults].join(" ") };
    if (job === this.job) this.set({ notice });
    else this.change(job, notice);
  }

  startAfresh(): void {
    const arrival = { files: [], faults: [] };
    if (this.hasUnsavedWork) this.set({ arrival });
    else this.decide("new", arrival);
  }

  /** `decision` is given if the user has already said what the files are for. */
  private take(arrival: Arrival, decision?: Decision): void {
    const { files, project, faults } = arrival;
    if (!project && files.length === 0) return this.set({ notice: { text: faults.join(" ") } });
    const joinsExample = decision === "add" || files.every(({ role }) => role === "published");
    if (!project && this.job.isExample && !joinsExample) return this.decide("new", arrival);
    const needsWord = project ? this.hasUnsavedWork : !decision && this.clashes(arrival).length > 0;
    if (needsWord) this.set({ arrival, notice: undefined });
    else this.decide(decision ?? "replace", arrival);
  }

  /** Files that are dropped while others wait join them, so that one answer settles all. */
  async receive(files: Dropped[] | Promise<Dropped[]>, use?: { role: TableRole; decision: Decision }): Promise<void> {
    this.openingCount++;
    this.onChange();
    await this.guarded(async () => {
      const sorted = await this.sorter.call(async ({ sort }) => sort(await files));
      const waiting = use ? undefined : this.arrival;
      const own = sorted.files.map((file) => ({ ...file, role: use?.role ?? file.role }));
      const arrival = {
        ...sorted,
        files: [...(waiting?.files ?? []), ...own],
        project: sorted.project ?? waiting?.project,
      };
      this.take(arrival, use?.decision);
    });
    this.openingCount--;
    this.onChange();
  }

  private async guarded<Value>(task: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await task();
    } catch (error) {
      this.set({ notice: { text: (error as Error).message } });
      return undefined;
    }
  }

  details({ people, sessions }: Result, person: number): Promise<Details> {
    const lifted = people[person].party.flatMap((member) =>
      sessions.flatMap((session, k): [number, number][] =>
        entriesOf(this.job, "forbid", people[member], session).length > 0 ? [[member, k]] : [],
      ),
    );
    return this.solver.call(({ details }) => details(person, lifted));
  }

  file(format: "xlsx" | "csv"): Promise<Uint8Array<ArrayBuffer> | undefined> {
    return this.guarded(() => this.solver.call(({ file }) => file(format)));
  }

  async publish(): Promise<void> {
    const { job } = this;
    const bytes = await this.file("xlsx");
    const text = "Marked as published. Later changes move as few people as they can.";
    if (bytes && job === this.job) this.change(withPublished(job, bytes), { text });
  }

  /** The text of the project's file. The job counts as saved from here on. */
  save(): string {
    this.saved = this.job;
    this.onChange();
    return writeProject({ ...projectOf(this.job), plan: this.outcome.read?.plan ?? this.job.plan });
  }
}
