// The one store of the page, with the browser's workers and downloads.
import { saveFile } from "../shared/dom.js";
import { WorkerClient } from "../shared/worker.js";
import type { Calls, PageCallbacks } from "./protocol.js";
import { Store } from "./store.js";

export const store = new Store((news) => new WorkerClient<Calls, Partial<PageCallbacks>>(news));

export function saveProject(): void {
  saveFile("event.tightcut", new Blob([store.save()], { type: "application/json" }));
}
