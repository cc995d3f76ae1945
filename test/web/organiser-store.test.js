// The organiser's store as a state machine. A plain model follows each action. Whenever the worker has caught up, the page
// must show what the command gives for the model's tables, written out whole under their present names.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/core/errors.ts";
import { correctionText } from "../../src/formats/tables/corrections.ts";
import { withFlags, withItem } from "../../web/allocate/job.ts";
import { COLUMN, withCell, withRepeat, withSlotRenamed } from "../../web/allocate/offer.ts";
import { withMove } from "../../web/allocate/pins.ts";
import { placedTables, withCorrections, withHeadings, withoutTable } from "../../web/allocate/tables.ts";
import { solveText, source } from "../support/command.js";
import { csv, file, openPage } from "../support/organiser.js";
import { rounds, total } from "../support/seeded.js";

const OPTIONS = ["Chess", "Drama", "Judo"];
const OPTION_NAMES = [...OPTIONS, "Go", "Film"];
const SLOT_NAMES = ["Mon", "Tue", "Wed"];
const HEADINGS = ["Name", "1st choice", "2nd choice"];
const TYPO = "Chses";
const NO_JOB = { batches: [], sessions: [], optionNames: {}, slotNames: {}, places: 1, pins: [], corrected: [] };

const optionOf = (job, { option }) => job.optionNames[option]?.at(-1) ?? option;
const slotOf = (job, { slot }) => job.slotNames[slot] ?? slot;
const labelOf = (job, session) => `${optionOf(job, session)} (${slotOf(job, session)})`;
const peopleOf = (job) => [...new Set(job.batches.flat())];
const pick = (items, k) => items[k % items.length];
const rawRow = ({ name, choices, hasTypo }) => [name, hasTypo ? TYPO : choices[0], choices[1]];
const answersFile = (people) => file("answers.csv", csv([HEADINGS, ...people.map(rawRow)]));

/** The figures that every best allocation shares, from places as `[person, session, rank]`. */
function figuresOf(job, places) {
  const kept = (isSame) =>
    (job.published ?? []).filter(([person, old]) =>
      places.some(([own, session]) => own === person && isSame(job.sessions[old], job.sessions[session])),
    ).length;
  return {
    places: places.length,
    keptSessions: kept((old, session) => old === session),
    keptOptions: kept((old, session) => old.option === session.option),
    ranks: total(places.map(([, , rank]) => Number(rank) || 0)),
  };
}

const sessionNamed = (job, label) => job.sessions.findIndex((session) => labelOf(job, session) === label);
const placesIn = (job, { placements }) =>
  placements.map(({ person, option, slots, rank }) => [person, sessionNamed(job, `${option} (${slots})`), rank]);

/** What the command gives for the model, with no batches, ids or corrections. */
async function expected(job) {
  const row = (person) => [
    person.name,
    ...person.choices
      .map((option) => optionOf(job, { option }))
      .with(0, person.hasTypo && !job.corrected.includes(person) ? TYPO : optionOf(job, { option: person.choices[0] })),
  ];
  const cellsOf = (session) => [optionOf(job, session), slotOf(job, session)];
  const publishedRow = (name) => [
    name,
    ...job.published.flatMap(([person, session]) => (person === name ? cellsOf(job.sessions[session]) : [])),
  ];
  const assigned = [1, 2].flatMap((k) => [`Assigned option ${k}`, `Assigned slot ${k}`]);
  const flags = {
    options: source(
      csv([["Option", "Slot", "Capacity"], ...job.sessions.map((own) => [...cellsOf(own), own.capacity])]),
    ),
    revise: job.published && source(csv([["Name", ...assigned], ...job.publishedPeople.map(publishedRow)])),
    places: String(job.places),
    fix: job.pins.map(([person, session]) => `${person}=${labelOf(job, job.sessions[session])}`),
    close: job.sessions.filter(({ isClosed }) => isClosed).map((session) => labelOf(job, session)),
  };
  try {
    const { report } = await solveText("allocate", csv([HEADINGS, ...peopleOf(job).map(row)]), flags);
    return report.answer === "INFEASIBLE" ? undefined : figuresOf(job, placesIn(job, report.solution));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

class Machine {
  steps = [{ job: NO_JOB }];
  position = 0;
  personCount = 0;

  constructor(hearsLate) {
    Object.assign(this, openPage({ hearsLate }));
  }

  get job() {
    return this.steps[this.position].job;
  }

  get shown() {
    const { result } = this.store;
    return result?.isFeasible ? placesIn(this.job, result.report.solution) : undefined;
  }

  push(changes) {
    this.steps = [...this.steps.slice(0, this.position + 1), { job: { ...this.job, ...changes } }];
    this.position++;
  }

  withSession(position, changes) {
    this.push({ sessions: this.job.sessions.with(position, { ...this.job.sessions[position], ...changes }) });
  }

  people(drawn) {
    return drawn.map(([choices, typo]) => ({ name: `Pupil ${++this.personCount}`, choices, hasTypo: typo === 0 }));
  }

  /** Lets the worker catch up, and holds the page to the model. A step that was seen before must look as it did. */
  async check() {
    await this.settle();
    const step = this.steps[this.position];
    const { shown, store } = this;
    expect(store.job.answers.length).toBe(step.job.batches.length);
    expect(store.result?.isRejected ?? false).toBe(false);
    if (step.isSeen) return expect(shown).toEqual(step.shown);
    Object.assign(step, { isSeen: true, shown });
    const figures = step.job.batches.length > 0 ? await expected(step.job) : undefined;
    expect(shown && figuresOf(step.job, shown)).toEqual(figures);
  }

  /** A drop on a job changes nothing until the user decides. */
  async drop(files, decision) {
    const { store } = this;
    const step = store.history.present;
    const isAsked = this.job.batches.length > 0;
    await this.receive(files);
    expect(store.arrival !== undefined).toBe(isAsked);
    if (!isAsked) return;
    expect(store.history.present).toBe(step);
    if (decision) store.decide(decision);
    else store.set({ arrival: undefined });
  }

  async edit(change) {
    if (!this.store.offer) await this.check();
    const step = this.store.history.present;
    this.store.editOffer(change);
    return this.store.history.present !== step;
  }

  /** After a new name, or after publishing, everyone is where they were. */
  async expectNoMove(action) {
    await this.check();
    const before = this.shown;
    await action();
    await this.check();
    expect(this.shown).toEqual(before);
    if (before && this.steps[this.position - 1]?.shown === before) expect(this.store.moves.moved).toEqual([]);
  }
}

const index = fc.nat(11);
const capacities = fc.array(fc.nat(3), { minLength: 3, maxLength: 3 });
const answer = fc.tuple(fc.shuffledSubarray(OPTIONS, { minLength: 2, maxLength: 2 }), fc.noBias(fc.nat(14)));
const batch = fc.array(answer, { minLength: 1, maxLength: 3 });

function optionsOf(sizes) {
  const sessions = OPTIONS.map((option, k) => ({ option, slot: SLOT_NAMES[k >> 1], capacity: sizes[k] }));
  const rows = sessions.map(({ option, slot, capacity }) => [option, "Ms Lee", slot, capacity]);
  return { sessions, table: file("clubs.csv", csv([["Name", "Teacher", "Slot", "Places"], ...rows])) };
}

const ACTIONS = {
  async "start a job"(machine, drawn, sizes) {
    const people = machine.people(drawn);
    const { sessions, table } = optionsOf(sizes);
    await machine.drop([table, answersFile(people)], "new");
    machine.push({ ...NO_JOB, published: undefined, batches: [people], sessions });
  },
  async "drop late answers"(machine, drawn) {
    const people = machine.people(drawn);
    await machine.drop([answersFile(people)], "add");
    machine.push({ batches: [...machine.job.batches, people] });
  },
  async "paste late rows"(machine, drawn) {
    const people = machine.people(drawn);
    const text = withHeadings(machine.store.job, csv(people.map(rawRow)).replaceAll(",", "\t"));
    await machine.receive([file("the pasted cells", text)], { role: "answers", decision: "add" });
    machine.push({ batches: [...machine.job.batches, people] });
  },
  async "drop a full export"(machine, drawn, decision) {
    const people = [...machine.people(drawn), ...peopleOf(machine.job)];
    await machine.drop([answersFile(people)], decision);
    machine.push({ batches: [...(decision === "add" ? machine.job.batches : []), people] });
  },
  "drop and cancel": (machine, drawn) => machine.drop([answersFile(machine.people(drawn))]),
  async "drop other options"(machine, sizes) {
    const { job } = machine;
    const { sessions, table } = optionsOf(sizes);
    if (job.sessions.length > 3 || Object.keys({ ...job.optionNames, ...job.slotNames }).length > 0) return;
    await machine.drop([table], "replace");
    machine.push({ sessions: sessions.map((session, k) => ({ ...job.sessions[k], ...session })) });
  },
  "remove a batch"(machine, k) {
    const { store, job } = machine;
    if (job.batches.length < 2) return;
    store.change(withoutTable(store.job, pick(store.job.answers, k)));
    machine.push({ batches: job.batches.toSpliced(k % job.batches.length, 1) });
  },
  async "correct a cell"(machine) {
    await machine.check();
    const { store, job } = machine;
    const row = store.read.faultyRow;
    if (row?.cells[1] !== TYPO) return;
    const person = peopleOf(job).find(({ name }) => name === row.cells[0]);
    store.change(withCorrections(store.job, [correctionText(row.key, row.sheet, row.line, 1, person.choices[0])]));
    machine.push({ corrected: [...job.corrected, person] });
  },
  async "set a capacity"(machine, k, capacity) {
    await machine.edit((job, offer) =>
      withCell(job, offer, pick(offer.sessions, k).id, COLUMN.capacity, `${capacity}`),
    );
    machine.withSession(k % machine.job.sessions.length, { capacity });
  },
  "rename an option": (machine, k, name) =>
    machine.expectNoMove(async () => {
      const { sessions, optionNames } = machine.job;
      const { option } = pick(sessions, k);
      if (sessions.some((session) => optionOf(machine.job, session) === name)) return;
      const wasAnothers = OPTIONS.some((own) => own !== option && [own, ...(optionNames[own] ?? [])].includes(name));
      const isMade = await machine.edit((job, offer) => withCell(job, offer, pick(offer.sessions, k).id, 0, name));
      expect(isMade).toBe(!wasAnothers);
      if (isMade) machine.push({ optionNames: { ...optionNames, [option]: [...(optionNames[option] ?? []), name] } });
    }),
  "rename a slot": (machine, k, name) =>
    machine.expectNoMove(async () => {
      const { job } = machine;
      const session = pick(job.sessions, k);
      if (job.sessions.some((other) => slotOf(job, other) === name)) return;
      await machine.edit((own, offer) => withSlotRenamed(own, offer, slotOf(job, session), name));
      machine.push({ slotNames: { ...job.slotNames, [session.slot]: name } });
    }),
  async "repeat the last session"(machine) {
    const { job } = machine;
    const repeat = { ...job.sessions[2], slot: "Mon", isClosed: false };
    if (job.sessions.length > 3) return;
    await machine.edit((own, offer) => withRepeat(own, offer, offer.sessions[2].id, slotOf(job, repeat)));
    machine.push({ sessions: [...job.sessions, repeat] });
  },
  async "close a session"(machine, k) {
    await machine.edit((job, offer) => withItem(job, "close", pick(offer.sessions, k).id));
    machine.withSession(k % machine.job.sessions.length, { isClosed: true });
  },
  "set the places"(machine, places) {
    machine.store.change(withFlags(machine.store.job, { places: String(places) }));
    machine.push({ places });
  },
  async "move someone"(machine, who, where) {
    await machine.check();
    const { store, job, shown } = machine;
    if (!shown || store.result.sessions.length === 0) return;
    const { people, sessions } = store.result;
    const { name } = pick(people, who);
    const target = sessionNamed(job, pick(sessions, where).label);
    const isInTheWay = (session) =>
      job.places === 1 || ["option", "slot"].some((key) => job.sessions[session][key] === job.sessions[target][key]);
    if (job.pins.some(([person, session]) => person === name && job.sessions[session].isClosed)) return;
    const pins = [...job.pins.filter(([person, session]) => person !== name || !isInTheWay(session)), [name, target]];
    void store.attempt(withMove(store.job, store.result, who % people.length, where % sessions.length), "No.");
    await machine.settle();
    if (await expected({ ...job, pins })) machine.push({ pins });
  },
  publish: (machine) =>
    machine.expectNoMove(async () => {
      const { shown, store, job } = machine;
      if (!shown) return;
      void store.publish();
      await machine.settle();
      machine.push({ published: shown, publishedPeople: peopleOf(job).map(({ name }) => name) });
    }),
  async "save, and read with the command"(machine) {
    await machine.check();
    const { shown, store, job } = machine;
    if (shown) expect(placesIn(job, (await solveText("allocate", store.save())).report.solution)).toEqual(shown);
  },
  async "save, edit and open"(machine) {
    await machine.check();
    const { shown, store, job } = machine;
    const project = file("event.tightcut", store.save());
    ACTIONS["set the places"](machine, 3 - job.places);
    await machine.drop([project], "new");
    machine.push(job);
    await machine.check();
    expect(machine.shown).toEqual(shown);
  },
  "undo or redo"(machine, step) {
    machine.store.undo(step);
    if (machine.steps[machine.position + step]) machine.position += step;
  },
  wait: (machine) => machine.check(),
};

/** What each action draws. */
const DRAWS = {
  "start a job": [batch, capacities],
  "drop late answers": [batch],
  "paste late rows": [batch],
  "drop a full export": [batch, fc.constantFrom("add", "replace")],
  "drop and cancel": [batch],
  "drop other options": [capacities],
  "remove a batch": [index],
  "set a capacity": [index, fc.nat(3)],
  "rename an option": [index, fc.constantFrom(...OPTION_NAMES)],
  "rename a slot": [index, fc.constantFrom(...SLOT_NAMES)],
  "close a session": [index],
  "set the places": [fc.constantFrom(1, 2)],
  "move someone": [index, index],
  "undo or redo": [fc.constantFrom(-1, -1, 1)],
};

const commandOf = (name) =>
  fc
    .tuple(...(DRAWS[name] ?? []))
    .map((drawn) => ({
      check: (machine) => machine.job.batches.length > 0 || ["start a job", "undo or redo"].includes(name),
      run: (machine) => ACTIONS[name](machine, ...drawn),
      toString: () => `${name} ${JSON.stringify(drawn)}`,
    }));

async function runSequence(first, commands, hearsLate) {
  const machine = new Machine(hearsLate);
  await fc.asyncModelRun(() => ({ model: machine, real: machine }), [first, ...commands]);
  await machine.check();
}

function holdsFor(count, names, maxCommands) {
  const commands = fc.commands(names.map(commandOf), { maxCommands, size: "max" });
  return fc.assert(fc.asyncProperty(commandOf("start a job"), commands, fc.boolean(), runSequence), rounds(count));
}

test("after any few actions, the page shows what the command gives", () => holdsFor(2000, Object.keys(ACTIONS), 2));

test("so it does after many, mostly late answers and new names for a published result", () => {
  const common = ["publish", "paste late rows", "correct a cell", "rename a slot", "rename an option", "undo or redo"];
  return holdsFor(100, [...Object.keys(ACTIONS), ...common, ...common], 30);
});

async function pageWith(files, flags) {
  const page = openPage();
  await page.receive(Object.entries(files).map(([name, data]) => file(name, data)));
  if (flags) page.store.change(withFlags(page.store.job, flags));
  await page.settle();
  return page;
}

const linesOf = ({ result }) => result.report.solution.placements.map(({ person, option }) => `${person} ${option}`);
const TWO_OPTIONS = "Option,Capacity\nChess,2\nDrama,2\n";

test("a result that was searched for and published stays through new names, and still passes the checker", async () => {
  const answers = readFileSync("examples/event-answers.csv");
  const options = readFileSync("examples/event-options.csv");
  const rules = { places: "2", require: ["Year"], together: ["Team"], mayCancel: true };
  const { store, settle } = await pageWith({ answers, options }, rules);
  await Promise.all([store.publish(), settle()]);
  const before = linesOf(store);
  store.editOffer((job, offer) => withSlotRenamed(job, offer, "Monday", "Friday"));
  store.editOffer((job, offer) => withCell(job, offer, "Pottery (Monday)", COLUMN.option, "Clay"));
  await settle();
  expect(linesOf(store)).toEqual(before.map((line) => line.replace("Pottery", "Clay")));
  expect((await solveText("allocate", store.save())).instance.stored).toBeDefined();
  store.change(withFlags(store.job, { seed: "2" }));
  await settle();
  expect(store.result.report.solution.moved).toEqual([]);
});

test("someone who gains an e-mail with a new export has neither left nor joined", async () => {
  const { store, receive, settle } = await pageWith({ a: "Name,1st choice\nAda,Chess\nBen,Chess\n", o: TWO_OPTIONS });
  const answers = "Name,Email,1st choice\nAda,ada@example.org,Drama\nCleo,cleo@example.org,Chess\n";
  await receive([file("b", answers)], { role: "answers", decision: "replace" });
  await settle();
  expect(store.moves).toEqual({
    moved: ["Ada: Chess → Drama"],
    gained: [],
    joined: ["Cleo is new: Chess"],
    left: ["Ben is no longer in the answers"],
  });
});

test("a pin stays with its person when a namesake answers late", async () => {
  const head = "Name,Email,1st choice\n";
  const { store, settle, receive } = await pageWith({
    answers: `${head}Ada,ada@one.org,Chess\nBen,ben@one.org,Chess\n`,
    options: TWO_OPTIONS,
  });
  store.change(withMove(store.job, store.result, 0, 1));
  await receive([file("late", `${head}Ada,ada@two.org,Chess\n`)], { role: "answers", decision: "add" });
  await settle();
  expect(linesOf(store)).toEqual(["Ada (ada@one.org) Drama", "Ben Chess", "Ada (ada@two.org) Chess"]);
});

test("a correction finds its row among other columns, and the page says so when the row is gone", async () => {
  const { store, settle, receive } = await pageWith({ answers: "Name,1st choice\nAda,Chses\n", options: TWO_OPTIONS });
  const replace = (text) => receive([file("new", text)], { role: "answers", decision: "replace" }).then(settle);
  store.change(withCorrections(store.job, ["main:B2=Chess"]));
  await replace("Class,Name,1st choice\n7A,Ben,Drama\n7B,Ada,Chses\n");
  expect(linesOf(store)).toEqual(["Ben Drama", "Ada Chess"]);
  await replace("Class,Name,1st choice\n7A,Ben,Drama\n7B,Ada,Drama\n");
  expect(linesOf(store)).toEqual(["Ben Drama", "Ada Drama"]);
  expect(store.notice.text).toMatch("Dropped 1 corrected cell");
});

test("an option that is known only from the answers can be closed and opened again", async () => {
  const { store } = await pageWith({ answers: "Name,1st choice,2nd choice\nAda,Chess,Drama\n" }, { close: ["Chess"] });
  expect(store.offer.sessions.map(({ id }) => id)).toEqual(["Chess", "Drama"]);
});

test.each([
  ["Name,Teacher,Places\nChess,Ms Lee,4", "options"],
  ["Name,Description,Room,Year,Places\nChess,A game of kings,12,7,4", "options"],
  ["Name,Teacher email,Places\nChess,lee@example.org,4", "options"],
  ["Name,Places,Chess,Drama\nAda,2,1,2", "answers"],
  ["Name,Places,Clubs\nAda,2,Chess; Drama", "answers"],
  ["Name,Class\nAda,7A", "people"],
])("%j holds the %s", async (text, role) => {
  const { store } = await pageWith({ text });
  expect(placedTables(store.job).map((table) => table.role)).toEqual([role]);
});
