// Reads what earlier releases stored. Nothing is rewritten, so it all stays until the user forgets it.
//   Version 1  localStorage    tightcut.1.PROBLEM        the present text and flags
//              IndexedDB       PROBLEM                   its files
//                              history of PROBLEM        the steps of Undo
//   Version 2  sessionStorage  tightcut.2.PROBLEM        the ids of this tab's records
//              IndexedDB       ["input", PROBLEM, ID]    an input as it last was
//                              ["history", PROBLEM, ID]  a tab's steps of Undo
import type { Flags } from "../../src/core/options.js";
import { type Job, type NamedBlob, TYPED, type Table, newId, fingerprintOf } from "./job.js";
import type { Kept, Records, Steps } from "./stored.js";

type OldTable = NamedBlob & { text?: string };

interface Draft {
  text?: string;
  /** Takes the place of the text. */
  upload?: OldTable;
  flags?: Flags;
  files?: Record<string, OldTable>;
}

interface Stamped {
  id: string;
  time: number;
}
type OldInput = Stamped & { draft: Draft };
type OldHistory = Stamped & { states: Draft[]; position: number };

/** These versions told files apart by their names and sizes, and so must whatever compares their records. */
function tableOf({ name, data, text }: OldTable, record: string): Table {
  return text === undefined ? { name, data, id: `${record} ${name} ${data.size}` } : { name, text };
}

function jobOf({ text = "", upload, flags = {}, files = {} }: Draft, record: string): Job {
  const tables = Object.entries(files).map(([key, file]) => [key, tableOf(file, record)] as const);
  const input = upload ? tableOf(upload, record) : { name: TYPED, text };
  return { id: newId(), input, flags, tables: Object.fromEntries(tables) };
}

async function newestFirst<T extends Stamped>(records: Records, kind: string, problem: string): Promise<T[]> {
  return ((await records.list([kind, problem])) as T[]).sort((a, b) => b.time - a.time);
}

async function firstVersion(problem: string, local: Storage, records: Records): Promise<Draft | undefined> {
  const saved = local.getItem(`tightcut.1.${problem}`);
  if (saved === null) return undefined;
  const { hasFiles, ...fields } = JSON.parse(saved) as Draft & { hasFiles?: boolean };
  return { ...fields, ...(hasFiles && ((await records.get(problem)) as Draft)) };
}

export async function releasedJobs(problem: string, local: Storage, records: Records): Promise<Kept[]> {
  const inputs = await newestFirst<OldInput>(records, "input", problem);
  const first = await firstVersion(problem, local, records);
  const kept = inputs.map(({ id, time, draft }) => ({ time, job: jobOf(draft, id) }));
  return first ? [...kept, { time: 0, job: jobOf(first, "version 1") }] : kept;
}

/** The history of this tab, or else of the last one. `isOwn` says that this very tab has just run the earlier release. */
export async function releasedSteps(
  problem: string,
  session: Storage,
  local: Storage,
  records: Records,
): Promise<(Steps & { isOwn: boolean }) | undefined> {
  const own = JSON.parse(session.getItem(`tightcut.2.${problem}`) ?? "{}") as { history?: string; input?: string };
  const histories = await newestFirst<OldHistory>(records, "history", problem);
  const inputs = await newestFirst<OldInput>(records, "input", problem);
  const second = histories.find(({ id }) => id === own.history) ?? histories.at(0);
  const first = (await records.get(`history of ${problem}`)) as [Draft[], number] | undefined;
  const [states, position] = second ? [second.states, second.position] : (first ?? [[], -1]);
  // The history was saved after a pause, so the input may be ahead of it.
  const input = inputs.find(({ id }) => id === own.input) ?? inputs.at(0);
  const draft = input?.draft ?? (await firstVersion(problem, local, records));
  const record = input?.id ?? "version 1";
  const jobs = states.map((state) => jobOf(state, record));
  const present = draft && jobOf(draft, record);
  const isOwn = own.input !== undefined;
  if (present && (position < 0 || fingerprintOf(present) !== fingerprintOf(jobs[position])))
    return { jobs: [...jobs.slice(0, position + 1), present], position: position + 1, isOwn };
  return jobs.length > 0 ? { jobs, position, isOwn } : undefined;
}
