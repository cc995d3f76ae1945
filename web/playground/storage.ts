// What the browser keeps. Each tab writes records of its own, so no tab overwrites another's work.
//   ["input", PROBLEM, ID]    an input as it last was. It stays until the user forgets it
//   ["history", PROBLEM, ID]  a tab's steps for Undo
import { type IDBPDatabase, openDB } from "idb";
import { type Draft, type Table, exampleDraft, withControlsOnly } from "./draft.js";
import { History } from "../shared/history.js";
import type { Problem } from "../../src/problems/shared/problem.js";

const STORE = "files";
const LONGEST_HISTORY = 100;
const MOST_HISTORIES = 8;
const STORE_PAUSE_MS = 300;

export interface Kept {
  id: string;
  time: number;
  draft: Draft;
}

interface Steps {
  id: string;
  time: number;
  states: Draft[];
  position: number;
}

let database: Promise<IDBPDatabase> | undefined;

function opened(): Promise<IDBPDatabase> {
  database ??= openDB("tightcut", 1, { upgrade: (own) => void own.createObjectStore(STORE) });
  return database;
}

function rangeOf(kind: string, name: string): IDBKeyRange {
  return IDBKeyRange.bound([kind, name], [kind, name, []]);
}

async function newestFirst<T extends { time: number }>(kind: string, name: string): Promise<T[]> {
  return ((await (await opened()).getAll(STORE, rangeOf(kind, name))) as T[]).sort((a, b) => b.time - a.time);
}

function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** Equal for drafts that hold the same. */
export function printOf({ text, upload, flags, files }: Draft): string {
  const tables = [upload, ...Object.values(files)].map((own?: Table) => own && (own.text ?? [own.name, own.data.size]));
  return JSON.stringify([text, flags, tables]);
}

/** Version 1 had one history for all tabs, with the present text in localStorage. */
async function firstVersion(problem: Problem): Promise<[Draft | undefined, [Draft[], number] | undefined]> {
  const saved = localStorage.getItem(`tightcut.1.${problem.name}`);
  if (!saved) return [undefined, undefined];
  const { hasFiles, ...fields } = JSON.parse(saved) as Partial<Draft> & { hasFiles?: boolean };
  const stored = async (key: string): Promise<unknown> => (await opened()).get(STORE, key);
  const files = hasFiles && ((await stored(problem.name)) as Partial<Draft>);
  return [
    { ...exampleDraft(problem), ...fields, ...files },
    (await stored(`history of ${problem.name}`)) as [Draft[], number],
  ];
}

/** One problem's work in this tab. */
export class Workspace {
  history: History<Draft>;
  /** The inputs of all tabs, as of the last `list`. */
  kept: Kept[] = [];
  private ids = { history: newId(), input: newId() };
  private timer = 0;

  constructor(readonly problem: Problem) {
    this.history = new History([exampleDraft(problem)], 0, LONGEST_HISTORY);
  }

  private get pointer(): string {
    return `tightcut.2.${this.problem.name}`;
  }

  /** Goes on where this tab was, or else where the last one was. Only a reload goes on in the same records. */
  async load(): Promise<void> {
    const { problem } = this;
    const own = JSON.parse(sessionStorage.getItem(this.pointer) ?? "null") as Workspace["ids"] | null;
    const histories = await newestFirst<Steps>("history", problem.name);
    await this.list();
    const steps = histories.find(({ id }) => id === own?.history) ?? histories.at(0);
    const [released, releasedSteps] = steps ? [] : await firstVersion(problem);
    if (released) await this.put("input", { id: "version 1", time: Date.now() - 1, draft: released });
    const present = (this.kept.find(({ id }) => id === own?.input) ?? this.kept.at(0))?.draft ?? released;
    const [states, position] = steps ? [steps.states, steps.position] : (releasedSteps ?? this.history.all);
    this.history = new History(
      states.map((draft) => withControlsOnly(problem, draft)),
      position,
      LONGEST_HISTORY,
    );
    if (present && printOf(present) !== printOf(this.history.present))
      this.history.push(withControlsOnly(problem, present));
    const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    if (own && arrival?.type === "reload") this.ids = own;
    for (const { id } of histories.slice(MOST_HISTORIES))
      await (await opened()).delete(STORE, ["history", problem.name, id]);
  }

  async list(): Promise<void> {
    this.kept = await newestFirst<Kept>("input", this.problem.name);
  }

  private async put(kind: string, record: Kept | Steps): Promise<void> {
    const transaction = (await opened()).transaction(STORE, "readwrite");
    const written = transaction.store.put(record, [kind, this.problem.name, record.id]);
    transaction.commit();
    await Promise.all([written, transaction.done]);
  }

  /** The input as it is now stays, and later edits are kept beside it. */
  branch(): void {
    this.ids = { ...this.ids, input: newId() };
  }

  /** Stores the present input at once, and the steps after a pause if `isBusy`. */
  async save(isBusy: boolean): Promise<void> {
    const { history, ids } = this;
    const saveSteps = (): Promise<void> => {
      const [states, position] = history.all;
      return this.put("history", { id: ids.history, time: Date.now(), states, position });
    };
    clearTimeout(this.timer);
    if (isBusy) this.timer = window.setTimeout(() => void saveSteps().catch(() => undefined), STORE_PAUSE_MS);
    sessionStorage.setItem(this.pointer, JSON.stringify(ids));
    await Promise.all([
      this.put("input", { id: ids.input, time: Date.now(), draft: history.present }),
      isBusy || saveSteps(),
    ]);
  }

  /** Leaves nothing in the browser of any tab's work on this problem. */
  async forget(): Promise<void> {
    const { name } = this.problem;
    clearTimeout(this.timer);
    this.history = new History([exampleDraft(this.problem)], 0, LONGEST_HISTORY);
    localStorage.removeItem(`tightcut.1.${name}`);
    for (const key of [rangeOf("input", name), rangeOf("history", name), name, `history of ${name}`])
      await (await opened()).delete(STORE, key);
    this.kept = [];
  }
}
