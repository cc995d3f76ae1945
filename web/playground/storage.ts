// What the browser holds, in version 3. `released-storage.ts` reads versions 1 and 2.
//   sessionStorage  tightcut.3.PROBLEM     this tab's work. A duplicated tab gets a copy, and a closed one loses it
//                   tightcut.3.key         the key of this tab's sealed files
//   IndexedDB       ["job", PROBLEM, ID]   a job that outlives its tab: one without names, or one that the user keeps
//                   ["sealed", ID]         a file too large or too binary for sessionStorage, encrypted with its tab's key
import { type Job, type Table, newId } from "./job.js";
import { releasedJobs, releasedSteps } from "./released-storage.js";
import type { Kept, Records, Steps } from "./stored.js";

const PREFIX = "tightcut.";
const KEY_ENTRY = `${PREFIX}3.key`;
/** Nobody can read a sealed file once its tab is closed, but no other tab can tell when that is. */
const SEALED_LIFE_MS = 7 * 24 * 60 * 60 * 1000;

/** One problem's work in one tab. */
export interface TabRecord extends Steps {
  /** The last state of each job that is not kept, newest first. */
  unkept: Kept[];
  /** The ids of the jobs that the user has asked to keep. */
  keptIds: string[];
}

interface Sealed {
  id: string;
  time: number;
  iv: Uint8Array<ArrayBuffer>;
  data: Blob;
}

function filesOf(jobs: Job[]): Extract<Table, { id: string }>[] {
  return jobs.flatMap(({ input, tables }) => [input, ...Object.values(tables)]).filter((own) => own.text === undefined);
}

function jobsOf({ jobs, unkept }: TabRecord): Job[] {
  return [...jobs, ...unkept.map(({ job }) => job)];
}

export class JobStorage {
  /** Each load of the page writes records of its own, so no tab overwrites another's. */
  private readonly writer = newId();
  private readonly sealed = new Map<string, Promise<void>>();

  constructor(
    private readonly web: Pick<Window, "sessionStorage" | "localStorage">,
    private readonly records: Records,
  ) {}

  /** A browser that blocks storage throws here, and the page works on without it. */
  private get session(): Storage {
    return this.web.sessionStorage;
  }

  private key(): Promise<CryptoKey> {
    const stored = this.session.getItem(KEY_ENTRY);
    const bytes = stored ? Uint8Array.from(stored.split(","), Number) : crypto.getRandomValues(new Uint8Array(32));
    this.session.setItem(KEY_ENTRY, bytes.join());
    return crypto.subtle.importKey("raw", bytes, "AES-GCM", false, ["encrypt", "decrypt"]);
  }

  private async encrypt(id: string, file: Blob): Promise<void> {
    const iv = crypto.getRandomValues(new Uint8Array(12));
    const bytes = await crypto.subtle.encrypt({ name: "AES-GCM", iv }, await this.key(), await file.arrayBuffer());
    const record: Sealed = { id, time: Date.now(), iv, data: new Blob([bytes]) };
    if (this.sealed.has(id)) await this.records.put(["sealed", id], record);
  }

  private async decrypt(id: string): Promise<Blob> {
    const { iv, data } = (await this.records.get(["sealed", id])) as Sealed;
    const bytes = await crypto.subtle.decrypt({ name: "AES-GCM", iv }, await this.key(), await data.arrayBuffer());
    this.sealed.set(id, Promise.resolve());
    return new Blob([bytes]);
  }

  hasTabRecord(problem: string): boolean {
    return this.session.getItem(`${PREFIX}3.${problem}`) !== null;
  }

  /** The text is stored before this returns, so a reload straight after a key loses nothing. */
  async writeTab(problem: string, record: TabRecord): Promise<void> {
    this.session.setItem(`${PREFIX}3.${problem}`, JSON.stringify(record));
    const files = filesOf(jobsOf(record));
    for (const { id, data } of files) if (!this.sealed.has(id)) this.sealed.set(id, this.encrypt(id, data));
    await Promise.all(files.map(({ id }) => this.sealed.get(id) as Promise<void>));
  }

  /** `lost` names the files that are no longer stored. Each has become an empty text. */
  async readTab(problem: string): Promise<{ record: TabRecord; lost: string[] } | undefined> {
    const text = this.session.getItem(`${PREFIX}3.${problem}`);
    if (text === null) return undefined;
    const record = JSON.parse(text) as TabRecord;
    const blobs = new Map<string, Blob | undefined>();
    const lost = new Set<string>();
    for (const file of filesOf(jobsOf(record))) {
      if (!blobs.has(file.id)) blobs.set(file.id, await this.decrypt(file.id).catch(() => undefined));
      const data = blobs.get(file.id);
      Object.assign(file, data ? { data } : { text: "" });
      if (!data) lost.add(file.name);
    }
    return { record, lost: [...lost] };
  }

  releasedSteps(problem: string): ReturnType<typeof releasedSteps> {
    return releasedSteps(problem, this.session, this.web.localStorage, this.records);
  }

  /** The jobs that outlive their tabs, newest first. */
  async listKept(problem: string): Promise<Kept[]> {
    const own = (await this.records.list(["job", problem])) as Kept[];
    return [...own, ...(await releasedJobs(problem, this.web.localStorage, this.records))].sort(
      (a, b) => b.time - a.time,
    );
  }

  keep(problem: string, kept: Kept): Promise<void> {
    return this.records.put(["job", problem, `${this.writer} ${kept.job.id}`], kept);
  }

  async deleteOldFiles(): Promise<void> {
    for (const { id, time } of (await this.records.list(["sealed"])) as Sealed[])
      if (time + SEALED_LIFE_MS < Date.now() && !this.sealed.has(id)) await this.records.delete(["sealed", id]);
  }

  /** Deletes all that any version has stored, but for the sessionStorage of other tabs. */
  async clear(): Promise<void> {
    for (const storage of [this.session, this.web.localStorage])
      for (const key of Object.keys(storage)) if (key.startsWith(PREFIX)) storage.removeItem(key);
    this.sealed.clear();
    await this.records.clear();
  }
}
