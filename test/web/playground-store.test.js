// The playground's store as a state machine. A plain model says which job must be shown, and the command's own run what its answer is.
// Files arrive, and the worker replies, late and in any order.
import fc from "fast-check";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { findProblem } from "../../src/commands/list.ts";
import { InputError } from "../../src/core/errors.ts";
import {
  exampleJob,
  fingerprintOf,
  withFlags,
  withInput,
  withTableText,
  withText,
  withoutTable,
} from "../../web/playground/job.ts";
import { JobStorage } from "../../web/playground/storage.ts";
import { Store } from "../../web/playground/store.ts";
import { placeOf } from "../../web/playground/worker/reading.ts";
import { solveJob } from "../../web/playground/worker/solving.ts";
import { solveText, source } from "../support/command.js";
import { rounds } from "../support/seeded.js";

const NAME = "Zelda";
const STOCKS = ["Node,Supply\nZelda,3\nShop,-3\n", "Node,Supply\nZelda,9\nShop,-4\n", "Node,Supply\nPit,5\nYard,-5\n"];
const CHOICES = {
  mincost: {
    inputs: [
      "From,To,Capacity,Cost\nZelda,Shop,5,2\n",
      "From,To,Capacity,Cost\nPit,Yard,5,3\nZelda,Shop,9,1\n",
      "From,To,Capacity,Cost\nZelda,Shop,5,2\nPit,Yard,4,7\nPit,Shop,4,1O\n",
      "p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 4\n",
    ],
    switches: ["surplus", "undirected"],
  },
  assign: {
    inputs: [
      ",Chess,Drama\nZelda,1,5\nLou,7,2\n",
      "Worker,Task,Cost\nZelda,Mop,4\nZelda,Dust,1\n",
      "1,2\n3,9\n",
      "Worker,Task,Day,Night\nZelda,Mop,4,2\n",
    ],
    switches: ["maximize"],
  },
  dominoes: { inputs: ["1 4\n....\n", "2 2\n.x\n..\n", "2 2\n.\n"], switches: [] },
};

function remembered(keyOf, compute) {
  const known = new Map();
  return (...given) => {
    const key = keyOf(...given);
    if (!known.has(key)) known.set(key, compute(...given));
    return known.get(key);
  };
}

/** The command's answer, or undefined if it refuses the input. */
const commandAnswer = remembered(
  (...given) => JSON.stringify(given),
  (problem, { input, flags, nodes, isAccepted }) => {
    const files = nodes.length > 0 ? { nodes: nodes.map(({ name, text }) => source(text, name)) } : {};
    return solveText(
      problem,
      input.text,
      { ...flags, ...files, ...(isAccepted && { asShown: true }) },
      input.name,
    ).then(
      ({ line }) => line,
      (error) => (error instanceof InputError ? undefined : Promise.reject(error)),
    );
  },
);
const workerSolve = remembered(
  (problem, job) => problem + fingerprintOf(job),
  (problem, job) => solveJob(findProblem(problem), job, () => {}).then(({ outcome }) => outcome),
);
const workerPlace = remembered(
  (problem, table) => problem + table.text,
  (problem, table) => placeOf(findProblem(problem), table),
);

/** Lets every promise settle that waits for nothing but other promises and the worker's code. */
async function drain({ running }) {
  do {
    await Promise.all(running.splice(0));
    await new Promise((done) => process.nextTick(done));
  } while (running.length > 0);
}

/** The worker answers all that it was asked, the oldest question last. */
async function finishSolving(browser) {
  vi.advanceTimersByTime(2000);
  for (const reply of browser.replies.splice(0).reverse()) reply();
  await drain(browser);
}

function webStorage(entries = {}) {
  return Object.defineProperties(
    { ...entries },
    {
      getItem: {
        value(key) {
          return this[key] ?? null;
        },
      },
      setItem: {
        value(key, text) {
          this[key] = text;
        },
      },
      removeItem: {
        value(key) {
          delete this[key];
        },
      },
    },
  );
}

function database(rows) {
  return {
    get: async (key) => rows.get(String(key)),
    list: async (prefix) => [...rows].filter(([key]) => key.startsWith(`${prefix},`)).map(([, row]) => row),
    put: async (key, row) => void rows.set(String(key), row),
    delete: async (key) => void rows.delete(String(key)),
    clear: async () => rows.clear(),
  };
}

/** Loads the page in a tab of the browser. */
async function load(browser, session, problem) {
  vi.clearAllTimers();
  const track = (promise) => (browser.running.push(promise), promise);
  const late = (promise) => new Promise((done) => browser.replies.push(() => done(track(promise))));
  const solver = { call: (request) => request({ solve: (...given) => late(workerSolve(...given)) }), cancel() {} };
  const sorter = { call: (request) => request({ placeOf: (...given) => track(workerPlace(...given)) }), cancel() {} };
  const store = new Store(
    solver,
    sorter,
    new JobStorage({ sessionStorage: session, localStorage: webStorage() }, database(browser.rows)),
  );
  Object.assign(browser, { store, session, replies: [], slowFiles: [] });
  await store.visit(findProblem(problem));
}

const plain = ({ name, text }) => ({ name, text });
const shown = ({ input, flags, tables, accepted }) => ({
  isAccepted: accepted !== undefined,
  input: plain(input),
  flags,
  nodes: Object.values(tables).map(plain),
});
const fresh = (text, name = "input") => ({ input: { name, text }, flags: {}, nodes: [], isAccepted: false });
const hasName = (value) => JSON.stringify(value).includes(NAME);

class Model {
  histories = {};
  /** Drops that have yet to take effect, oldest first. */
  drops = [];
  /** Whether the user has asked to keep anything. */
  hasKept = false;
  /** Tabs that were left open, each with the job that it showed. */
  otherTabs = [];

  constructor(problem) {
    this.problem = problem;
  }

  get history() {
    return (this.histories[this.problem] ??= { jobs: [fresh(findProblem(this.problem).example)], position: 0 });
  }

  get job() {
    return this.history.jobs[this.history.position];
  }

  pick(list, choice) {
    const all = CHOICES[this.problem][list];
    return all[choice % all.length];
  }

  push(job) {
    const { history } = this;
    history.jobs = [...history.jobs.slice(0, ++history.position), job];
  }

  /** What the user does now overrules any file that is still opening. */
  edit(job) {
    this.drops = [];
    this.push(job);
  }

  /** A new input takes nothing from the last job, unless that was waiting for its input. */
  withInput(text, name = "input") {
    return this.job.input.text === "" ? { ...this.job, input: { name, text } } : fresh(text, name);
  }

  /** Drops take effect in the order in which they were made. A table beside another of a different name is a question. */
  landDrops() {
    while (this.drops[0]?.hasArrived) {
      const [{ input, stock }] = this.drops;
      const job = input ? this.withInput(input, "routes.csv") : this.job;
      if (stock && job.nodes.some(({ name }) => name !== stock.name)) return;
      const others = job.nodes.filter(({ name }) => name !== stock?.name);
      this.push({ ...job, nodes: stock ? [...others, stock] : job.nodes });
      this.drops.shift();
    }
  }

  get isAsking() {
    return Boolean(this.drops[0]?.hasArrived);
  }
}

/** How often the rarer states were reached. */
const counts = { answers: 0, questions: 0, offers: 0, acceptances: 0 };

/** Each action changes the model and the page alike. `k` is a small number that picks among its variants. */
const ACTIONS = {
  paste(model, { store }, k) {
    const text = model.pick("inputs", k);
    model.edit(model.withInput(text));
    store.change(withInput(store.job, { name: "input", text }), "text");
  },
  clear(model, { store }) {
    model.edit(model.withInput(""));
    store.change(withInput(store.job, { name: "input", text: "" }), "text");
  },
  typeTwoKeys(model, { store }, k) {
    const { input } = model.job;
    const typed = (digit) => input.text.replace(/\d(?=\D*$)/, digit);
    model.edit({ ...model.job, input: { ...input, text: typed(k) } });
    for (const digit of [k + 1, k]) store.change(withText(store.job, typed(digit)), "text");
  },
  toggle(model, { store }, k) {
    const key = model.pick("switches", k);
    if (!key) return;
    const { [key]: wasOn, ...others } = model.job.flags;
    model.edit({ ...model.job, flags: wasOn ? others : { ...others, [key]: true } });
    store.change(withFlags(store.job, { ...store.job.flags, [key]: !wasOn }));
  },
  editTable(model, { store }, k) {
    const [first, ...rest] = model.job.nodes;
    if (!first) return;
    model.edit({ ...model.job, nodes: k < 3 ? [{ ...first, text: STOCKS[k] }, ...rest] : rest });
    store.change(k < 3 ? withTableText(store.job, "nodes", STOCKS[k]) : withoutTable(store.job, "nodes"));
  },
  example(model, { store }) {
    model.edit(fresh(store.problem.example));
    store.change(exampleJob(store.problem));
  },
  drop(model, { store, slowFiles }, k) {
    const input = k % 3 > 0 || model.problem !== "mincost" ? model.pick("inputs", k) : undefined;
    const hasStock = model.problem === "mincost" && k % 3 < 2;
    const stock = hasStock ? { name: `stock${k % 2}.csv`, text: STOCKS[k >> 2] } : undefined;
    const drop = { input, stock };
    const arrival = new Promise((done) => (drop.arrive = done));
    const file = ({ name, text }) => ({ name, arrayBuffer: () => arrival.then(() => Buffer.from(text)) });
    model.drops.push(drop);
    void store.open([stock, input && { name: "routes.csv", text: input }].filter(Boolean).map(file));
    slowFiles.push(drop);
  },
  fileArrives(model, { slowFiles }, k) {
    const [drop] = slowFiles.splice(k % slowFiles.length, 1);
    if (!drop) return;
    drop.hasArrived = true;
    drop.arrive();
    model.landDrops();
  },
  dropAtOnce(model, browser, k) {
    ACTIONS.drop(model, browser, k);
    ACTIONS.fileArrives(model, browser, browser.slowFiles.length - 1);
  },
  answerQuestion(model, { store }, k) {
    if (!model.isAsking) return;
    const { input, stock } = model.drops.shift();
    const answers = [
      [undefined, undefined],
      [{ use: "nodes" }, [...model.job.nodes.filter(({ name }) => name !== stock.name), stock]],
      [
        { use: "nodes", replaces: "nodes" },
        [...model.job.nodes.slice(1).filter(({ name }) => name !== stock.name), stock],
      ],
    ];
    const [place, nodes] = answers[k % 3];
    const job = input ? model.withInput(input, "routes.csv") : model.job;
    if (nodes || input) model.push({ ...job, nodes: nodes ?? job.nodes });
    model.landDrops();
    store.place(place);
  },
  takeOffer(model, { store }) {
    const { offer } = store;
    if (!offer) return;
    const earlier = model.history.jobs.slice(0, model.history.position);
    const { flags, nodes } = shown({ ...store.job, ...offer });
    for (const table of nodes) expect(earlier.flatMap((job) => job.nodes)).toContainEqual(table);
    model.edit({ ...model.job, flags: { ...model.job.flags, ...flags }, nodes: [...model.job.nodes, ...nodes] });
    store.take(offer);
  },
  async accept(model, browser) {
    const { store } = browser;
    await finishSolving(browser);
    if (store.state !== "proposed") return;
    model.edit({ ...model.job, isAccepted: true });
    store.accept();
    counts.acceptances++;
  },
  undoOrRedo(model, { store }, k) {
    const step = k % 3 ? -1 : 1;
    if (model.history.jobs[model.history.position + step]) {
      model.history.position += step;
      model.drops = [];
    }
    store.undo(step);
  },
  cancel(model, { store }) {
    if (!["solving", "opening"].includes(store.state)) return;
    model.drops = [];
    store.cancel();
  },
  workerReplies(_, { replies }, k) {
    replies.splice(k % replies.length, 1)[0]?.();
  },
  async visit(model, { store }, k) {
    model.problem = ["mincost", "mincost", "assign", "dominoes"][k % 4];
    model.drops = [];
    const isFirstVisit = !model.histories[model.problem];
    await store.visit(findProblem(model.problem));
    if (isFirstVisit) model.histories[model.problem] = { jobs: [shown(store.job)], position: 0 };
  },
  async followLink(model, { store }, k) {
    const text = model.pick("inputs", k);
    model.edit(fresh(text));
    await store.visit(store.problem, withText(exampleJob(store.problem), text));
  },
  async reload(model, browser) {
    model.drops = [];
    await load(browser, browser.session, model.problem);
  },
  async duplicateTab(model, browser) {
    model.drops = [];
    model.otherTabs.push({ session: browser.session, problem: model.problem, job: model.job });
    await load(browser, webStorage(browser.session), model.problem);
  },
  async closeTab(model, browser) {
    const isLost = hasName(model.job) && !model.hasKept;
    if (isLost) expect(browser.store.hasUnkeptNames, "a warning before names are lost").toBe(true);
    await load(browser, webStorage(), model.problem);
    model.drops = [];
    model.histories = { [model.problem]: { jobs: [shown(browser.store.job)], position: 0 } };
  },
  async keep(model, browser) {
    model.hasKept = true;
    browser.store.keep();
    await drain(browser);
    const kept = [...browser.rows.values()].map(({ job }) => shown(job));
    expect(kept).toContainEqual(model.job);
  },
  async forgetAll(model, browser) {
    Object.assign(model, { histories: {}, drops: [], hasKept: false, otherTabs: [] });
    await browser.store.forgetAll();
    expect([...browser.rows.keys()]).toEqual([]);
    expect(hasName(browser.session)).toBe(false);
  },
};
const WEIGHTS = {
  paste: 3,
  dropAtOnce: 4,
  drop: 3,
  fileArrives: 3,
  workerReplies: 6,
  toggle: 2,
  undoOrRedo: 3,
  answerQuestion: 3,
  takeOffer: 2,
  accept: 3,
};

async function expectAgreement(model, browser) {
  await drain(browser);
  const { store } = browser;
  expect(shown(store.job)).toEqual(model.job);
  expect(store.state === "asking").toBe(model.isAsking);
  if (!model.hasKept) expect(hasName([...browser.rows.values()]), "a name outside the tab").toBe(false);
  counts.questions += Number(model.isAsking);
  counts.offers += Number(store.offer !== undefined);
  if (store.answer === undefined) return;
  counts.answers++;
  expect(model.drops, "files that are not in the answer").toEqual([]);
  expect(store.answer.line).toBe(await commandAnswer(model.problem, model.job));
}

function commandOf(name, k) {
  return {
    check: () => true,
    toString: () => `${name}(${k})`,
    async run(model, browser) {
      await ACTIONS[name](model, browser, k);
      await expectAgreement(model, browser);
      vi.advanceTimersByTime(2000);
    },
  };
}

/** Once all is quiet the answer is there, Undo brings back each earlier job, and the other tabs still have theirs. */
async function expectGoodEnd(model, browser) {
  const { store } = browser;
  if (model.drops.length > 0 || store.state === "cancelled") store.solveAgain();
  model.drops = [];
  await finishSolving(browser);
  expect(store.answer?.line).toBe(await commandAnswer(model.problem, model.job));
  for (const job of model.history.jobs.slice(0, model.history.position).reverse()) {
    store.undo(-1);
    expect(shown(store.job)).toEqual(job);
  }
  for (const { session, problem, job } of model.otherTabs) {
    await load(browser, session, problem);
    expect(shown(browser.store.job)).toEqual(job);
  }
}

beforeAll(() => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] }));
afterAll(() => vi.useRealTimers());

test("after any actions, the page shows the job that they made, and only that job's answer", async () => {
  const names = Object.keys(ACTIONS).flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name));
  const command = fc.tuple(fc.constantFrom(...names), fc.nat(11)).map(([name, k]) => commandOf(name, k));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom("mincost", "mincost", "assign"),
      fc.commands([command], { maxCommands: 30, size: "max" }),
      async (first, commands) => {
        const model = new Model(first);
        const browser = { rows: new Map(), running: [] };
        await load(browser, webStorage(), model.problem);
        await fc.asyncModelRun(() => ({ model, real: browser }), commands);
        await expectGoodEnd(model, browser);
      },
    ),
    rounds(3000),
  );
  expect(counts.answers).toBeGreaterThan(1000);
  expect(counts.questions).toBeGreaterThan(100);
  expect(counts.acceptances).toBeGreaterThan(20);
  expect(counts.offers).toBeGreaterThan(100);
});
