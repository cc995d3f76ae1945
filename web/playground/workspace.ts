// One problem's jobs in this tab, and which of them outlive it.
import type { Problem } from "../../src/problems/shared/problem.js";
import { History } from "../shared/history.js";
import { type Job, exampleJob, isBlank, mayHoldNames, newId, fingerprintOf, withControlsOnly } from "./job.js";
import type { JobStorage, TabRecord } from "./storage.js";
import type { Kept } from "./stored.js";

const LONGEST_HISTORY = 100;
/** sessionStorage takes about five million letters for all problems, and is written at every key. */
const STORED_LETTERS = { undo: 300_000, redo: 100_000, unkept: 600_000 };

/** How many jobs, from the start of the list, fit in so many letters. */
function countWithin(jobs: Job[], letters: number): number {
  let left = letters;
  const beyond = jobs.findIndex(({ input, tables }) => {
    for (const { text = "" } of [input, ...Object.values(tables)]) left -= text.length;
    return left < 0;
  });
  return beyond < 0 ? jobs.length : beyond;
}

export class Workspace {
  history: History<Job>;
  /** The jobs that outlive their tabs, newest first. Other tabs' are as of the last `list`. */
  private kept: Kept[] = [];
  /** The last state of each other job of this tab, newest first. */
  private unkept: Kept[] = [];
  private keptIds = new Set<string>();

  constructor(
    readonly problem: Problem,
    private readonly storage: JobStorage,
  ) {
    this.history = new History([exampleJob(problem)], 0, LONGEST_HISTORY);
  }

  /** Goes on where this tab was, or else with the last job that was kept. Returns the names of files that are lost. */
  async load(): Promise<string[]> {
    const { problem, storage } = this;
    const tab = await storage.readTab(problem.name);
    if (tab) {
      this.history = new History(tab.record.jobs, tab.record.position, LONGEST_HISTORY);
      this.unkept = tab.record.unkept;
      this.keptIds = new Set(tab.record.keptIds);
    }
    await this.list();
    if (tab) return tab.lost;
    const released = await storage.releasedSteps(problem.name);
    const jobs = released?.jobs.map((job) => withControlsOnly(problem, job));
    // It goes on as a job of its own, so the record stays as it is.
    const last = this.kept.length > 0 && !released?.isOwn ? { ...this.kept[0].job, id: newId() } : undefined;
    this.history = new History(jobs ?? [last ?? exampleJob(problem)], released?.position, LONGEST_HISTORY);
    if (last && fingerprintOf(last) !== fingerprintOf(this.history.present)) this.history.push(last);
    return [];
  }

  async list(): Promise<void> {
    const kept = await this.storage.listKept(this.problem.name);
    this.kept = kept.map(({ time, job }) => ({ time, job: withControlsOnly(this.problem, job) }));
  }

  /** The jobs of this tab and the kept ones, each once, newest first, without the present one and the example. */
  get earlier(): Kept[] {
    const seen = new Set([this.history.present, exampleJob(this.problem)].map(fingerprintOf));
    return [...this.unkept, ...this.kept]
      .sort((a, b) => b.time - a.time)
      .filter(({ job }) => !isBlank(job.input) && seen.size < seen.add(fingerprintOf(job)).size);
  }

  /** Whether closing the tab would lose this job. */
  isOnlyInTab(job: Job): boolean {
    if (this.keptIds.has(job.id) || !mayHoldNames(this.problem, job)) return false;
    const print = fingerprintOf(job);
    return !this.kept.some((kept) => fingerprintOf(kept.job) === print);
  }

  get hasUnkeptNames(): boolean {
    return [this.history.present, ...this.unkept.map(({ job }) => job)].some((job) => this.isOnlyInTab(job));
  }

  private get tabRecord(): TabRecord {
    const [jobs, position] = this.history.all;
    const before = countWithin(jobs.slice(0, position).reverse(), STORED_LETTERS.undo);
    const after = countWithin(jobs.slice(position + 1), STORED_LETTERS.redo);
    const unkeptJobs = this.unkept.map(({ job }) => job);
    return {
      jobs: jobs.slice(position - before, position + after + 1),
      position: before,
      unkept: this.unkept.slice(0, countWithin(unkeptJobs, STORED_LETTERS.unkept)),
      keptIds: [...this.keptIds],
    };
  }

  /** Stores the steps of Undo, for a reload. */
  saveSteps(): Promise<void> {
    return this.storage.writeTab(this.problem.name, this.tabRecord);
  }

  /** Also records the present state as the last one of its job. */
  async save(): Promise<void> {
    const job = this.history.present;
    const record = { time: Date.now(), job };
    const outlivesTab = this.keptIds.has(job.id) || !mayHoldNames(this.problem, job);
    const isOther = (other: Kept): boolean => other.job.id !== job.id;
    this.unkept = [...(outlivesTab ? [] : [record]), ...this.unkept.filter(isOther)];
    if (outlivesTab) this.kept = [record, ...this.kept.filter(isOther)];
    await Promise.all([this.saveSteps(), outlivesTab && this.storage.keep(this.problem.name, record)]);
  }

  /** The present job outlives the tab from now on, with its later edits. */
  keep(): Promise<void> {
    this.keptIds.add(this.history.present.id);
    return this.save();
  }
}
