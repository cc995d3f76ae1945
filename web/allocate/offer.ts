// Edits of the options. A session keeps its id through all of them, and a new name alone keeps the result too.
import type { Renaming } from "../../src/allocate/intake/ids.js";
import { type Offer, slotsIn } from "../../src/allocate/intake/offer.js";
import { sessionName } from "../../src/allocate/model/allocation.js";
import type { SessionName, StoredResult } from "../../src/allocate/model/result.js";
import { fold } from "../../src/formats/tables/names.js";
import { type Job, listOf, withFlags } from "./job.js";
import { withTables } from "./tables.js";

export const COLUMN = { option: 0, slot: 1, capacity: 2, minimum: 3 };

type Row = Offer["sessions"][0];

/** An edit that cannot be made. Its message is for the user. */
export class Refusal extends Error {}

export function labelOf({ cells }: Pick<Row, "cells">): string {
  return sessionName({ name: cells[COLUMN.option], slots: slotsIn(cells[COLUMN.slot]) });
}

/** A session's id is its name and slots as the table has them, which is what the lottery has known it by. */
export function offerOf(headings: string[], rows: string[][]): Offer {
  const ids = new Set<string>();
  const sessions = rows.map((cells, row) => {
    const label = labelOf({ cells });
    const id = ids.has(label) ? `${label} @${row}` : label;
    ids.add(id);
    return { id, cells };
  });
  return { headings, sessions, addedCount: 0, formerOptions: [], formerSlots: [] };
}

export function slotsOf({ sessions }: Offer): string[] {
  const slots = sessions.flatMap(({ cells }) => slotsIn(cells[COLUMN.slot]));
  return [...new Map(slots.map((slot) => [fold(slot), slot])).values()];
}

function isSame(name: string, other: string): boolean {
  return fold(name) === fold(other);
}

function hasOption({ sessions }: Offer, name: string): boolean {
  return sessions.some(({ cells }) => isSame(cells[COLUMN.option], name));
}

/** The one way to change the offer. What was said of a session that is gone goes with it. */
function withOffer(job: Job, before: Offer, changed: Offer): Job {
  const offer = {
    ...changed,
    formerOptions: changed.formerOptions.filter(([, present]) => hasOption(changed, present)),
    formerSlots: changed.formerSlots.filter(([, present]) => slotsOf(changed).some((slot) => isSame(slot, present))),
  };
  const gone = before.sessions.filter(({ id }) => !offer.sessions.some((session) => session.id === id));
  const goneOptions = gone.map(({ cells }) => cells[COLUMN.option]).filter((name) => !hasOption(offer, name));
  const formerNames = before.formerOptions.flatMap(([former, present]) =>
    goneOptions.includes(present) ? former : [],
  );
  const without = (key: string, targets: string[]): string[] =>
    listOf(job, key).filter((entry) => !targets.some((target) => entry === target || entry.endsWith(`=${target}`)));
  const ids = gone.map(({ id }) => id);
  const flags = {
    fix: without("fix", ids),
    close: without("close", ids),
    forbid: without("forbid", [...goneOptions, ...formerNames]),
  };
  const tables = { ...job.tables };
  delete tables.options;
  return withTables(withFlags(job, flags), { tables, offer });
}

function withCells(offer: Offer, change: (row: Row) => string[]): Offer {
  return { ...offer, sessions: offer.sessions.map((row) => ({ ...row, cells: change(row) })) };
}

function requireDistinct(offer: Offer, row: Row): void {
  const label = labelOf(row);
  if (offer.sessions.some((other) => other.id !== row.id && label !== "" && isSame(labelOf(other), label)))
    throw new Refusal(`There is already a session ${label}. Give one of the two another slot first.`);
}

/** A session's id is at first its option's name, and has a number if the option has other sessions. */
function withNewSession(offer: Offer, position: number, cells: string[], replaces = false): Offer {
  const name = cells[COLUMN.option];
  const addedCount = offer.addedCount + 1;
  const isTaken = name === "" || hasOption(offer, name) || offer.sessions.some(({ id }) => isSame(id, name));
  const row = { id: isTaken ? `${name} #${addedCount}` : name, cells };
  const sessions = offer.sessions.toSpliced(position, Number(replaces), row);
  requireDistinct({ ...offer, sessions }, row);
  return { ...offer, addedCount, sessions };
}

export function withEmptySession(job: Job, offer: Offer): Job {
  const cells = offer.headings.map(() => "");
  return withOffer(job, offer, withNewSession(offer, offer.sessions.length, cells));
}

export function withRepeat(job: Job, offer: Offer, id: string, slot: string): Job {
  const position = offer.sessions.findIndex((session) => session.id === id);
  if (slotsIn(slot).length === 0) throw new Refusal("A repeated session needs a slot.");
  const cells = offer.sessions[position].cells.with(COLUMN.slot, slot);
  return withOffer(job, offer, withNewSession(offer, position + 1, cells));
}

export function withoutSession(job: Job, offer: Offer, id: string): Job {
  return withOffer(job, offer, { ...offer, sessions: offer.sessions.filter((session) => session.id !== id) });
}

export function withCapacities(job: Job, offer: Offer, capacity: string): Job {
  const change = ({ cells }: Row): string[] => (cells[COLUMN.option] ? cells.with(COLUMN.capacity, capacity) : cells);
  return withOffer(job, offer, withCells(offer, change));
}

/** The job is left as it is if its table of options has this column already. */
export function withColumn(job: Job, offer: Offer, heading: string): Job {
  if (offer.headings.some((own) => isSame(own, heading))) return job;
  const wider = withCells(offer, ({ cells }) => [...cells, ""]);
  return withOffer(job, offer, { ...wider, headings: [...offer.headings, heading] });
}

function renamedReport(
  report: StoredResult,
  option: (name: string) => string,
  slot: (name: string) => string,
): StoredResult {
  const renamed = <Item extends SessionName>(item: Item): Item => ({
    ...item,
    option: option(item.option),
    slots: item.slots.map(slot),
  });
  const { solution, certificate } = report;
  const { limits, flow, conflict } = certificate;
  return {
    ...report,
    solution: { ...solution, placements: solution.placements.map(renamed), cancelled: solution.cancelled.map(renamed) },
    certificate: {
      ...certificate,
      limits: limits?.map((limit) => ("slot" in limit ? { ...limit, slot: slot(limit.slot) } : renamed(limit))),
      flow: flow?.map(renamed),
      conflict: conflict && { ...conflict, sessions: conflict.sessions.map(renamed) },
    },
  };
}

/** A new name changes nothing else, so the job keeps its result. */
function withNewName(job: Job, offer: Offer, kind: "option" | "slot", old: string, name: string): Job {
  const rename = (own: string): string => (isSame(own, old) ? name : own);
  const same = (own: string): string => own;
  const option = kind === "option" ? rename : same;
  const slot = kind === "slot" ? rename : same;
  const field = kind === "option" ? "formerOptions" : "formerSlots";
  const formers = offer[field].map(([former, present]): Renaming => [former, rename(present)]);
  const needsOldName = kind === "option" || !offer.formerSlots.some(([, present]) => isSame(present, old));
  if (needsOldName) formers.push([old, name]);
  const next = withOffer(job, offer, {
    ...withCells(offer, ({ cells: [own, slots, ...rest] }) => [
      option(own),
      slotsIn(slots).map(slot).join("; "),
      ...rest,
    ]),
    [field]: formers.filter(([former, present]) => !isSame(former, present)),
  });
  return { ...next, result: job.result && { ...job.result, report: renamedReport(job.result.report, option, slot) } };
}

export function withSlotRenamed(job: Job, offer: Offer, old: string, name: string): Job {
  if (slotsIn(name).length !== 1 || name.includes(";")) throw new Refusal("A slot needs a name, without a semicolon.");
  if (!isSame(old, name) && slotsOf(offer).some((slot) => isSame(slot, name)))
    throw new Refusal(`There is already a slot ${name}.`);
  return withNewName(job, offer, "slot", old, name);
}

/** A name that is new renames the option. That of another option makes the row a session of it. */
function withOptionCell(job: Job, offer: Offer, position: number, name: string): Job {
  const { cells } = offer.sessions[position];
  const old = cells[COLUMN.option];
  const [, owner = old] = offer.formerOptions.find(([former]) => isSame(former, name)) ?? [];
  if (name === "") throw new Refusal("A session needs a name. To drop it, tick Closed or click Delete.");
  if (!isSame(owner, old))
    throw new Refusal(`The answers know ${owner} as ${name}, so no other option can have that name.`);
  if (old !== "" && (isSame(old, name) || !hasOption(offer, name))) return withNewName(job, offer, "option", old, name);
  return withOffer(job, offer, withNewSession(offer, position, cells.with(COLUMN.option, name), true));
}

/** The slot that a new text of a session's cell may be meant to rename: the one that it drops for a name that is new. */
export function renamingIn(offer: Offer, id: string, text: string): Renaming | undefined {
  const before = slotsIn(offer.sessions.find((session) => session.id === id)?.cells[COLUMN.slot] ?? "");
  const after = slotsIn(text);
  const changed = [...after.keys()].filter((k) => after[k] !== before[k]);
  if (before.length !== after.length || changed.length !== 1) return undefined;
  const old = before[changed[0]];
  const name = after[changed[0]];
  return isSame(old, name) || !slotsOf(offer).some((slot) => isSame(slot, name)) ? [old, name] : undefined;
}

export function withCell(job: Job, offer: Offer, id: string, column: number, text: string): Job {
  const position = offer.sessions.findIndex((session) => session.id === id);
  if (column === COLUMN.option) return withOptionCell(job, offer, position, text);
  const renaming = column === COLUMN.slot ? renamingIn(offer, id, text) : undefined;
  const row = { id, cells: offer.sessions[position].cells.with(column, text) };
  const changed = { ...offer, sessions: offer.sessions.with(position, row) };
  const isOnlyUse = renaming && !slotsOf(changed).some((slot) => slot !== renaming[1] && isSame(slot, renaming[0]));
  if (isOnlyUse) return withSlotRenamed(job, offer, ...renaming);
  if (column === COLUMN.slot) requireDistinct(changed, row);
  return withOffer(job, offer, changed);
}
