// The organiser's store with its worker in this process. The worker runs only when the test lets it.
import { Store } from "../../web/allocate/store.ts";
import { createCalls } from "../../web/allocate/worker/calls.ts";

export const csv = (rows) => `${rows.map((cells) => cells.join(",")).join("\n")}\n`;
export const file = (name, data) => ({ name, bytes: new Uint8Array(Buffer.from(data)) });

/** With `hearsLate`, the answer to a cancelled call still comes, as if it had already been on its way. */
function queuedWorker(news, hearsLate) {
  const queue = [];
  let running;
  const hear =
    (name) =>
    (...given) =>
      void (running.isCancelled || news[name](...given));
  const calls = createCalls(() => ({ read: hear("read"), stage: hear("stage"), findings: hear("findings") }));
  return {
    call: (request) => new Promise((resolve, reject) => queue.push({ request, resolve, reject })),
    cancel: () => queue.forEach((call) => (call.isCancelled = true)),
    async catchUp() {
      while ((running = queue.shift())) {
        if (running.isCancelled && !hearsLate) continue;
        await Promise.resolve(running.request(calls)).then(running.resolve, running.reject);
        await new Promise(setImmediate);
      }
    },
  };
}

/** `receive` lets only the files be sorted, so that a solve may still be waiting. `settle` lets that finish too. */
export function openPage({ hearsLate = false } = {}) {
  const workers = [];
  const store = new Store((news) => workers[workers.push(queuedWorker(news, hearsLate)) - 1]);
  const [solver, sorter] = workers;
  return {
    store,
    settle: () => solver.catchUp(),
    receive: (files, use) => Promise.all([store.receive(files, use), sorter.catchUp()]),
  };
}
