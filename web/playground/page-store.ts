// The store, joined to this browser's workers and storage.
import { type IDBPDatabase, openDB } from "idb";
import { WorkerClient } from "../shared/worker.js";
import type { Calls, PageCallbacks } from "./protocol.js";
import { JobStorage } from "./storage.js";
import { Store } from "./store.js";
import type { Records } from "./stored.js";

const FILES = "files";
let database: Promise<IDBPDatabase> | undefined;

function opened(): Promise<IDBPDatabase> {
  database ??= openDB("tightcut", 1, { upgrade: (own) => void own.createObjectStore(FILES) });
  return database;
}

const records: Records = {
  get: async (key) => (await opened()).get(FILES, key) as Promise<unknown>,
  list: async (prefix) => (await opened()).getAll(FILES, IDBKeyRange.bound(prefix, [...prefix, []])),
  put: async (key, record) => {
    const transaction = (await opened()).transaction(FILES, "readwrite");
    const written = transaction.store.put(record, key);
    // Without this, a tab that closes now would lose the write.
    transaction.commit();
    await Promise.all([written, transaction.done]);
  },
  delete: async (key) => (await opened()).delete(FILES, key),
  clear: async () => (await opened()).clear(FILES),
};

const news: PageCallbacks = { stage: (stage) => store.set({ stage }) };

const storage = new JobStorage(window, records);
export const store: Store = new Store(
  new WorkerClient<Calls, PageCallbacks>(news),
  new WorkerClient<Calls, PageCallbacks>(news),
  storage,
);

const otherTabs = new BroadcastChannel("tightcut: forget all");
otherTabs.onmessage = () => store.guard(store.forgetAll());

/** Each open tab must clear its own sessionStorage and its own screen. */
export function forgetEverywhere(): Promise<void> {
  otherTabs.postMessage("");
  return store.forgetAll();
}
