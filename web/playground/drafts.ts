import type { Problem } from "../../src/commands/command.js";
import type { Draft } from "./protocol.js";

const inMemory = new Map<string, Draft>();

/** People's names go into no link and no browser storage. */
export function isPrivate({ name }: Problem): boolean {
  return name === "allocate";
}

export function exampleDraft({ example }: Problem): Draft {
  return { text: example, flags: {}, files: {} };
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

/** Text is stored at once, and files in the background. Resolves to false if the browser will not store them. */
export async function saveDraft(problem: Problem, draft: Draft): Promise<boolean> {
  inMemory.set(problem.name, draft);
  if (isPrivate(problem)) return true;
  const { text, flags, upload, files } = draft;
  const hasFiles = Boolean(upload) || Object.keys(files).length > 0;
  try {
    const hadFiles = localStorage.getItem(`tightcut.1.${problem.name}`)?.startsWith('{"hasFiles":true');
    localStorage.setItem(`tightcut.1.${problem.name}`, JSON.stringify({ hasFiles, text, flags }));
    if (hasFiles || hadFiles) await settled((await fileStore()).put({ upload, files }, problem.name));
    return true;
  } catch {
    return false;
  }
}

export async function loadDraft(problem: Problem): Promise<Draft> {
  const known = inMemory.get(problem.name);
  if (known) return known;
  try {
    const { hasFiles, ...stored } = JSON.parse(
      localStorage.getItem(`tightcut.1.${problem.name}`) ?? "{}",
    ) as Partial<Draft> & { hasFiles?: boolean };
    return {
      ...exampleDraft(problem),
      ...stored,
      ...(hasFiles && ((await settled((await fileStore()).get(problem.name))) as Partial<Draft>)),
    };
  } catch {
    return exampleDraft(problem);
  }
}

/** Whether closing the page would lose something that is stored nowhere. */
export function holdsPrivateWork(problem: Problem): boolean {
  const draft = inMemory.get(problem.name);
  return (
    isPrivate(problem) &&
    Boolean(draft && (draft.upload || draft.text !== problem.example || Object.keys(draft.files).length > 0))
  );
}
