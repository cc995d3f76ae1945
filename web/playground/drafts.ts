// One history per problem. The present text is stored at once, and the whole history with its files soon after.
import type { Problem } from "../../src/problems/shared/problem.js";
import { History } from "../shared/history.js";
import type { Draft } from "./protocol.js";

const LONGEST_HISTORY = 100;
const STORE_PAUSE_MS = 300;
/** The headings of a form's export, which names people. */
const FORM_HEADINGS = /choice|preference|wunsch|choix|timestamp|e-?mail|surname/i;

const histories = new Map<string, History<Draft>>();
const timers = new Map<string, number>();

export function exampleDraft({ example }: Problem): Draft {
  return { text: example, flags: {}, files: {} };
}

export function isFormExport(text: string): boolean {
  return /[,;\t]/.test(text.slice(0, 2000).split("\n")[0]) && FORM_HEADINGS.test(text.slice(0, 2000).split("\n")[0]);
}

function settled<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) =>
    Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
  );
}

async function fileStore(): Promise<IDBObjectStore> {
  const opening = indexedDB.open("tightcut", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("files");
  return (await settled(opening)).transaction("files", "readwrite").objectStore("files");
}

/** People's names go into no browser storage. `atOnce` is for a change that a reload must not undo. */
export function saveHistory({ name }: Problem, history: History<Draft>, atOnce: boolean, onFailure: () => void): void {
  const [states, position] = history.all;
  const isPublic = (draft: Draft): boolean => !isFormExport(draft.text);
  if (!isPublic(history.present)) return;
  const { text, flags, upload, files } = history.present;
  const hasFiles = Boolean(upload) || Object.keys(files).length > 0;
  const storeAll = async (): Promise<void> => {
    const store = await fileStore();
    store.put({ upload, files }, name);
    await settled(
      store.put([states.filter(isPublic), states.slice(0, position).filter(isPublic).length], `history of ${name}`),
    );
  };
  clearTimeout(timers.get(name));
  timers.set(
    name,
    window.setTimeout(() => void storeAll().catch(onFailure), atOnce ? 0 : STORE_PAUSE_MS),
  );
  try {
    localStorage.setItem(`tightcut.1.${name}`, JSON.stringify({ hasFiles, text, flags }));
  } catch {
    onFailure();
  }
}

async function storedHistory(problem: Problem): Promise<History<Draft>> {
  const { name } = problem;
  const saved = localStorage.getItem(`tightcut.1.${name}`);
  if (!saved) return new History([exampleDraft(problem)], 0, LONGEST_HISTORY);
  const { hasFiles, ...fields } = JSON.parse(saved) as Partial<Draft> & { hasFiles?: boolean };
  const stored = (key: string): Promise<unknown> =>
    fileStore()
      .then((store) => settled(store.get(key)))
      .catch(() => undefined);
  const present = { ...exampleDraft(problem), ...fields, ...(hasFiles && ((await stored(name)) as Partial<Draft>)) };
  const [states, position] = ((await stored(`history of ${name}`)) as [Draft[], number] | undefined) ?? [[present], 0];
  const history = new History(states, position, LONGEST_HISTORY);
  if (JSON.stringify([history.present.text, history.present.flags]) !== JSON.stringify([present.text, present.flags]))
    history.push(present);
  return history;
}

export async function historyOf(problem: Problem): Promise<History<Draft>> {
  const history =
    histories.get(problem.name) ??
    (await storedHistory(problem).catch(() => new History([exampleDraft(problem)], 0, LONGEST_HISTORY)));
  if (!histories.has(problem.name)) histories.set(problem.name, history);
  return histories.get(problem.name) as History<Draft>;
}
