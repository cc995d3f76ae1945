// The page's state: one job, and what the worker has made of it. It touches no browser API, so it can be tested without one.
import type { BirpcReturn } from "birpc";
import { listed } from "../../src/core/words.js";
import type { Lesson } from "../../src/problems/shared/lesson.js";
import type { Problem } from "../../src/problems/shared/problem.js";
import { guessesOf } from "../shared/acceptance.js";
import { faultOf } from "../shared/fault.js";
import { copyFiles } from "../shared/files.js";
import type { WorkerClient } from "../shared/worker.js";
import {
  type Extras,
  type Job,
  MAIN,
  type NamedBlob,
  type Place,
  type Table,
  fileTable,
  isBlank,
  keysOf,
  lackedBy,
  withExtras,
  withFile,
} from "./job.js";
import type { Calls, Download, PageCallbacks, Outcome, Solved } from "./protocol.js";
import type { JobStorage } from "./storage.js";
import { labelOf } from "./wording.js";
import { Workspace } from "./workspace.js";

/** A solve waits this long for the next key, or the next cell of a stroke. */
const TYPING_PAUSE_MS = 200;
const PAINTING_PAUSE_MS = 30;
/** Keys in one field that follow within this time are one step of the history. */
const BURST_MS = 1000;
const TOAST_MS = 10_000;

type Worker = Pick<WorkerClient<Calls, PageCallbacks>, "call" | "cancel">;
type State = "opening" | "asking" | "solving" | "cancelled" | "proposed" | "failed" | "solved";

/** Files that were given together, and that take effect together. */
interface Drop {
  names: string[];
  /** Undefined until they are read. A file without a place is a question to the user. */
  files?: { table: Table; place?: Place; isUsersWord?: boolean }[];
}

/** What belongs to one value of the job. Every edit replaces it, so a late reply finds that it is no longer wanted. */
interface Turn {
  outcome?: Outcome;
  lesson?: Lesson;
  step: number;
  link?: string;
  isCancelled?: boolean;
  /** The job differs from the one in the picture only by edits that were made there. */
  isPictureEdit?: boolean;
}

export class Store {
  page: "loading" | "front" | "photo" | "problem" = "loading";
  /** Undefined on the pages that have no problem. */
  space: Workspace | undefined;
  turn: Turn = { step: 0 };
  stage = "";
  showsLesson = false;
  toast = "";
  isUnstored = false;
  /** The id of the job for which the user wants nothing of the last one. */
  declinedFor = "";
  onChange = (): void => undefined;
  /** For what the page holds outside the store. */
  onForget = (): void => undefined;
  /** A board follows a drag, while the rest of the page waits for its end. */
  onSolved: ((solved: Solved) => void) | undefined;
  private last: { id: string; outcome: Outcome } | undefined;
  private drops: Drop[] = [];
  private lastEdit = { source: "", time: 0 };
  private timer: ReturnType<typeof setTimeout> | undefined;
  private spaces = new Map<string, { space: Workspace; loading: Promise<void> }>();

  constructor(
    private readonly solver: Worker,
    private readonly sorter: Worker,
    private readonly storage: JobStorage,
  ) {}

  private get workspace(): Workspace {
    return this.space as Workspace;
  }

  get problem(): Problem {
    return this.workspace.problem;
  }

  get job(): Job {
    return this.workspace.history.present;
  }

  get state(): State {
    const { outcome, isCancelled } = this.turn;
    if (this.drops.length > 0) return this.question ? "asking" : "opening";
    if (!outcome) return isCancelled ? "cancelled" : "solving";
    if (outcome.isProposal) return "proposed";
    return outcome.solved ? "solved" : "failed";
  }

  /** The result of exactly what is on the screen. */
  get answer(): Solved | undefined {
    return this.state === "solved" ? this.turn.outcome?.solved : undefined;
  }

  /** The job's latest outcome. It may be an edit behind, and then stays dimmed on the screen so that nothing jumps. */
  get outcome(): Outcome | undefined {
    return this.last?.id === this.job.id ? this.last.outcome : undefined;
  }

  /** Whether the picture's positions are those of the present text. */
  get isPictureCurrent(): boolean {
    return this.drops.length === 0 && Boolean(this.turn.outcome?.solved ?? this.turn.isPictureEdit);
  }

  /** The dropped file whose place the user has yet to say. */
  get question(): Table | undefined {
    return this.drops[0]?.files?.find(({ place }) => !place)?.table;
  }

  /** What the last job had and this one lacks. */
  get offer(): Extras | undefined {
    const { job } = this;
    const [jobs, position] = this.workspace.history.all;
    const earlier = jobs.slice(0, position).findLast(({ id, input }) => id !== job.id && !isBlank(input));
    return earlier && this.declinedFor !== job.id ? lackedBy(job, earlier) : undefined;
  }

  get hasUnkeptNames(): boolean {
    return [...this.spaces.values()].some(({ space }) => space.hasUnkeptNames);
  }

  set(fields: Partial<Store>): void {
    Object.assign(this, fields).onChange();
  }

  /** Does nothing if the job has changed since that turn. */
  amend(turn: Turn, fields: Partial<Turn>): void {
    Object.assign(turn, fields);
    if (turn === this.turn) this.onChange();
  }

  say(toast: string): void {
    this.set({ toast });
    setTimeout(() => this.toast === toast && this.set({ toast: "" }), TOAST_MS);
  }

  guard(work: Promise<unknown>): void {
    work.catch((error: Error) => this.say(error.message));
  }

  private watch(saving: Promise<void>): void {
    const report = (isUnstored: boolean): void => void (isUnstored !== this.isUnstored && this.set({ isUnstored }));
    saving.then(
      () => report(false),
      () => report(true),
    );
  }

  private async load(problem: Problem): Promise<Workspace> {
    let entry = this.spaces.get(problem.name);
    if (!entry) {
      const space = new Workspace(problem, this.storage);
      const loading = space.load().then(
        (lost) => void (lost.length > 0 && this.say(`No longer stored, so open again: ${listed(lost)}.`)),
        () => this.set({ isUnstored: true }),
      );
      entry = { space, loading };
      this.spaces.set(problem.name, entry);
    }
    await entry.loading;
    return entry.space;
  }

  /** After a reload, loads all of this tab's work, since closing the tab would lose what is not on the screen too. */
  async resume(problems: Problem[]): Promise<void> {
    try {
      for (const problem of problems) if (this.storage.hasTabRecord(problem.name)) await this.load(problem);
      await this.storage.deleteOldFiles();
    } catch {
      this.set({ isUnstored: true });
    }
  }

  show(page: Store["page"]): void {
    this.toast = "";
    this.beginTurn();
    this.set({ page, space: undefined, showsLesson: false });
  }

  /** A link's job is one more step of its problem's history. */
  async visit(problem: Problem, linked?: Job): Promise<void> {
    this.show("loading");
    const { turn } = this;
    const space = await this.load(problem);
    if (turn !== this.turn) return;
    this.page = "problem";
    this.space = space;
    if (linked) return this.change(linked);
    this.watch(space.saveSteps());
    this.solveAgain();
  }

  /** What the user does now overrules any file that is still opening. */
  private beginTurn(): Turn {
    const names = this.drops.flatMap((drop) => drop.names);
    this.drops = [];
    this.sorter.cancel();
    const turn = this.nextTurn();
    if (names.length > 0) this.say(`Not opened: ${listed(names)}.`);
    return turn;
  }

  private nextTurn(): Turn {
    clearTimeout(this.timer);
    this.lastEdit = { source: "", time: 0 };
    this.stage = "starting";
    this.turn = { step: 0 };
    return this.turn;
  }

  /** `source` names the field or the stroke. Its edits in a row are one step, and are solved after a pause. */
  change(job: Job, source = "", isPictureEdit = false): void {
    const { lastEdit } = this;
    const isStroke = isPictureEdit && source !== "";
    const isSameSource = source !== "" && source === lastEdit.source && job.id === this.job.id;
    this.workspace.history.push(job, isSameSource && (isStroke || Date.now() < lastEdit.time + BURST_MS));
    this.watch(this.workspace.save());
    this.beginTurn().isPictureEdit = isPictureEdit;
    this.lastEdit = { source, time: Date.now() };
    const pause = isStroke ? PAINTING_PAUSE_MS : TYPING_PAUSE_MS;
    this.solveSoon(source === "" ? 0 : pause);
  }

  undo(step: number): void {
    if (!this.space?.history.canMove(step)) return;
    this.space.history.move(step);
    this.watch(this.space.saveSteps());
    this.solveAgain();
  }

  take(extras: Extras): void {
    this.change(withExtras(this.problem, this.job, extras));
  }

  accept(): void {
    const reading = this.turn.outcome?.reading;
    if (reading) this.change({ ...this.job, accepted: guessesOf(reading) });
  }

  keep(): void {
    this.watch(this.workspace.keep());
    this.onChange();
  }

  async forgetAll(): Promise<void> {
    const cleared = this.storage.clear();
    this.onForget();
    this.spaces.clear();
    this.last = undefined;
    if (this.space) {
      this.space = new Workspace(this.problem, this.storage);
      this.spaces.set(this.problem.name, { space: this.space, loading: Promise.resolve() });
      this.watch(this.space.saveSteps());
      this.solveAgain();
    }
    await cleared;
  }

  cancel(): void {
    this.solver.cancel();
    this.amend(this.beginTurn(), { isCancelled: true });
  }

  solveAgain(): void {
    this.beginTurn();
    this.solveSoon(0);
  }

  private solveSoon(delay: number): void {
    this.timer = setTimeout(() => void this.solve(), delay);
    this.onChange();
  }

  private async solve(): Promise<void> {
    const { turn, job, problem } = this;
    this.solver.cancel();
    const outcome = await this.solver
      .call(({ solve }) => solve(problem.name, job))
      .catch((error): Outcome => ({ fault: faultOf(error), notes: [] }));
    if (turn !== this.turn) return;
    this.last = { id: job.id, outcome };
    turn.outcome = outcome;
    if (outcome.solved) this.onSolved?.(outcome.solved);
    this.showTab(this.showsLesson);
  }

  /** Asks the worker about its last solve. The reply is dropped if the job has changed since. */
  private ask<T>(request: (calls: BirpcReturn<Calls, PageCallbacks>) => Promise<T>, use: (reply: T) => void): void {
    const { turn } = this;
    if (this.answer) this.guard(this.solver.call(request).then((reply) => turn === this.turn && use(reply)));
  }

  showTab(showsLesson: boolean): void {
    this.set({ showsLesson });
    if (showsLesson && !this.turn.lesson)
      this.ask(
        ({ lesson }) => lesson(),
        (lesson) => this.amend(this.turn, { lesson }),
      );
  }

  explainAll(): void {
    const use = (explanation: string): void => {
      const outcome = { ...(this.outcome as Outcome), solved: { ...(this.answer as Solved), explanation } };
      this.last = { id: this.job.id, outcome };
      this.amend(this.turn, { outcome });
    };
    this.ask(({ explanation }) => explanation(), use);
  }

  download(kind: Download, save: (file: NamedBlob) => void): void {
    this.ask(({ file }) => file(kind), save);
  }

  /** Without a `use`, the reader says where each file goes. */
  async open(files: File[], use?: string): Promise<void> {
    const { problem } = this;
    const drop: Drop = { names: files.map(({ name }) => name) };
    this.drops.push(drop);
    this.onChange();
    const placed = async (table: Table): Promise<NonNullable<Drop["files"]>[number]> => {
      const own = use ?? (await this.sorter.call(({ placeOf }) => placeOf(problem.name, table)));
      return { table, place: own === undefined ? undefined : { use: own }, isUsersWord: use !== undefined };
    };
    try {
      const copies = await copyFiles(files);
      if (!this.drops.includes(drop)) return;
      drop.files = await Promise.all(copies.map(({ name, bytes }) => placed(fileTable(name, bytes))));
    } catch (error) {
      this.drops = this.drops.filter((other) => other !== drop);
      this.say((error as Error).message);
    }
    this.landDrops();
  }

  /** Answers the question. Without a place, the file is left out. */
  place(place: Place | undefined): void {
    const [drop] = this.drops;
    const { question } = this;
    drop.files = drop.files?.flatMap((file) => {
      if (file.table === question) return place ? [{ ...file, place, isUsersWord: true }] : [];
      return place?.use === MAIN && file.place?.use === MAIN ? [{ table: file.table }] : [file];
    });
    this.landDrops();
  }

  /** A job has one input, and a further table may be meant beside those that it has or in their place. */
  private withdrawGuesses(files: NonNullable<Drop["files"]>): void {
    const { job } = this;
    const inputCount = files.filter(({ place }) => place?.use === MAIN).length;
    const mayStartJob = !isBlank(job.input) && files.some(({ place }) => !place || place.use === MAIN);
    for (const file of files) {
      if (!file.place || file.isUsersWord) continue;
      const hasRival = keysOf(job, file.place.use).some((key) => job.tables[key].name !== file.table.name);
      if (file.place.use === MAIN ? inputCount > 1 : hasRival && !mayStartJob) file.place = undefined;
    }
  }

  /** Drops take effect in the order in which they were made, each as one step. */
  private landDrops(): void {
    for (let files = this.drops[0]?.files; files; files = this.drops[0]?.files) {
      this.withdrawGuesses(files);
      if (this.question) break;
      this.drops.shift();
      if (files.length === 0) continue;
      const placed = files
        .map(({ table, place }) => ({ table, place: place as Place }))
        .sort((a, b) => Number(b.place.use === MAIN) - Number(a.place.use === MAIN));
      const job = placed.reduce((own, { table, place }) => withFile(this.problem, own, place, table), this.job);
      this.workspace.history.push(job);
      this.watch(this.workspace.save());
      this.nextTurn();
      this.solveSoon(0);
      const useOf = ({ use }: Place): string => (use === MAIN ? "the input" : `“${labelOf(use)}”`);
      this.say(`Opened ${listed(placed, ({ table, place }) => `${table.name} as ${useOf(place)}`)}.`);
    }
    this.onChange();
  }

  /** Puts the sheets of a file that are in use into editors. */
  async editAsText(name: string): Promise<void> {
    const { job, problem, turn } = this;
    const next = await this.sorter.call(({ asText }) => asText(problem.name, job, name));
    if (turn === this.turn) this.change(next);
  }
}
