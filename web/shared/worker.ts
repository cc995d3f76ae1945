// Calls between a page and its worker. The page is one file, which carries the worker's source in an element.
import { type BirpcReturn, createBirpc } from "birpc";

let address: string | undefined;

/** The page's side. `PageCallbacks` are the functions of the page that the worker calls. */
export class WorkerClient<Calls extends object, PageCallbacks extends object> {
  private link: { worker: Worker; calls: BirpcReturn<Calls, PageCallbacks>; pending: number } | undefined;

  constructor(private readonly news: PageCallbacks) {}

  /** A call that is cancelled never settles. */
  call<T>(request: (calls: BirpcReturn<Calls, PageCallbacks>) => Promise<T>): Promise<T> {
    this.link ??= this.start();
    const { link } = this;
    link.pending++;
    return request(link.calls).finally(() => link.pending--);
  }

  /** Work cannot be interrupted, so a busy worker is replaced. */
  cancel(): void {
    if (!this.link?.pending) return;
    this.link.worker.onmessage = null;
    this.link.worker.terminate();
    this.link = undefined;
  }

  private start(): NonNullable<typeof this.link> {
    const source = document.getElementById("worker-source")?.textContent ?? "";
    address ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(address);
    const calls = createBirpc<Calls, PageCallbacks>(this.news, {
      post: (message) => worker.postMessage(message),
      on: (hear) => (worker.onmessage = ({ data }) => hear(data)),
      timeout: -1,
    });
    worker.onerror = () => {
      this.cancel();
      calls.$close(new Error("The work stopped. The input may be too large for this browser."));
    };
    return { worker, calls, pending: 0 };
  }
}

/** The worker's side. Calls are served one after the other, and `events` name the page's functions. */
export function serve<PageCallbacks extends object>(
  calls: object,
  events: (keyof PageCallbacks)[],
): BirpcReturn<PageCallbacks> {
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn =
    (call: (...given: unknown[]) => unknown) =>
    (...given: unknown[]) => {
      const answer = queue.then(() => call(...given));
      queue = answer.catch(() => undefined);
      return answer;
    };
  return createBirpc<PageCallbacks>(
    Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, inTurn(call as () => unknown)])),
    {
      post: (message) => postMessage(message),
      on: (hear) => addEventListener("message", ({ data }) => hear(data)),
      eventNames: events,
    },
  );
}
