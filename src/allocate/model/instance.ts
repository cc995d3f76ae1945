// Checks a caller's input, and makes the model from it.
import { InputError, quote, refuse, refuseAt } from "../../core/errors.js";
import { addToList } from "../../core/groups.js";
import { MAX_SAFE } from "../../core/limits.js";
import { nearestHint } from "../../core/words.js";
import { FINITE, listAt, numberAt, objectAt, wholeAt, wholeRange } from "../../input/validate.js";
import {
  type Allocation,
  MAX_PLACES,
  MAX_RANK,
  type Person,
  type Session,
  sameSlots,
  sessionName,
} from "./allocation.js";
import { type Fixed, toChoices } from "./choices.js";
import type { AllocateInput, OptionInput, PlaceInput, Scores } from "./input.js";
import { toMixes, toTeams, validateRequirements } from "./traits.js";

const PLACES = /* @__PURE__ */ wholeRange(0, MAX_PLACES);
/** Costs are scaled by a common multiple of the sessions' lengths, which this keeps small. */
const MOST_SLOTS = 14;

type Finder = (name: string, where: () => string, advice?: string) => number[];

/** Finds the positions that have a name. Only options may share one, and only in different slots. */
function nameIndex(items: readonly Pick<OptionInput, "name" | "slots">[], field: string): Finder {
  const positions = new Map<string, number[]>();
  Array.from(listAt(items, field), (item, k) => {
    const { name, slots } = objectAt(item, () => `${field}[${k}]`);
    const isDuplicate = (other: number): boolean =>
      field !== "options" || sameSlots(items[other].slots ?? [], slots ?? []);
    if (field === "options" && slots !== undefined) validateSlots(slots, `options[${k}].slots`);
    if (typeof name !== "string" || positions.get(name)?.some(isDuplicate))
      refuse(
        `${field}[${k}].name`,
        `a text that names no other${field === "options" ? " in the same slots" : ""}`,
        name,
      );
    addToList(positions, name, k);
  });
  return (name, where, advice) =>
    positions.get(name) ??
    refuseAt(
      where,
      `expected one of the ${field}, found ${quote(name)}${advice ? `; ${advice}` : nearestHint(String(name), positions.keys())}`,
    );
}

function validateSlots(slots: readonly string[], path: string): void {
  if (
    listAt(slots, path).length > MOST_SLOTS ||
    slots.some((slot, k) => typeof slot !== "string" || slots.indexOf(slot) < k)
  )
    refuse(path, `at most ${MOST_SLOTS} different texts`, slots);
}

function toPeople(people: AllocateInput["people"]): Person[] {
  const priorities = people.map(({ priority }, k) =>
    priority === undefined ? Infinity : Number(numberAt(priority, () => `people[${k}].priority`, FINITE)),
  );
  const tiers = new Map([...new Set(priorities)].sort((a, b) => a - b).map((priority, tier) => [priority, tier]));
  return people.map(({ name, id = name, places, units }, k) => {
    if (places !== undefined && units !== undefined) refuse(`people[${k}]`, "places or units, but not both", units);
    const need = wholeAt(
      units ?? places ?? 1,
      () => `people[${k}].${units === undefined ? "places" : "units"}`,
      PLACES,
    );
    return {
      name,
      id: String(id),
      need,
      perOption: units === undefined ? 1 : need,
      tier: tiers.get(priorities[k]) as number,
      barred: [],
    };
  });
}

function capacityAt(capacity: number, where: string): number {
  return capacity === Infinity ? capacity : wholeAt(capacity, where, PLACES);
}

function toSession(
  { name, id, capacity, minimum = 0, group, slots = [] }: OptionInput,
  k: number,
  groupAt: Finder,
): Session {
  return {
    name,
    id: String(id ?? sessionName({ name, slots })),
    capacity: capacityAt(capacity, `options[${k}].capacity`),
    minimum: wholeAt(minimum, `options[${k}].minimum`, wholeRange(0, Math.min(capacity, MAX_PLACES))),
    group: group === undefined ? -1 : groupAt(group, () => `options[${k}].group`)[0],
    slots,
    length: Math.max(1, slots.length),
  };
}

/** For each person who has fixed pairs, one for each option. */
function toFixed(
  { fixed = [] }: AllocateInput,
  people: Person[],
  options: Session[],
  pairAt: (pair: PlaceInput, where: string) => [number, number[]],
): Fixed[][] {
  const fixedOf: Fixed[][] = [];
  listAt(fixed, "fixed").forEach((pair, k) => {
    const path = `fixed[${k}]`;
    const [person, all] = pairAt(pair, path);
    const { name, barred } = people[person];
    if (barred.includes(all[0]))
      throw new InputError(`${quote(name)} and ${quote(pair.option)} are both fixed and forbidden`, { path });
    fixedOf[person] ??= [];
    const earlier = fixedOf[person].find(({ sessions }) => all.includes(sessions[0]));
    const sessions = (earlier?.sessions ?? all).filter(
      (session) => !pair.slots || sameSlots(options[session].slots, listAt(pair.slots, `${path}.slots`)),
    );
    if (sessions.length === 0)
      refuse(`${path}.slots`, `the slots of one session of ${quote(pair.option)}`, pair.slots?.join("; "));
    const units = Math.max(earlier?.units ?? 0, wholeAt(pair.units ?? 1, `${path}.units`, wholeRange(1, MAX_PLACES)));
    if (earlier) Object.assign(earlier, { sessions, units });
    else fixedOf[person].push({ sessions, units, path });
  });
  return fixedOf;
}

/** Slots, mixing and teams count people, so they are refused together with units of stock. */
function validateStock({ people, options, mix = {}, together = [] }: AllocateInput): void {
  const rule =
    (options.some(({ slots }) => slots?.length) && "slots") ||
    (Object.keys(mix).length > 0 && "mixing") ||
    (together.length > 0 && "teams");
  const person = rule ? people.findIndex(({ units = 0 }) => units > 1) : -1;
  if (person >= 0)
    throw new InputError(
      `${quote(people[person].name)} needs units of stock, which do not go with ${rule}; give places instead`,
      { path: `people[${person}].units` },
    );
}

export function toAllocation(input: AllocateInput, scores?: Scores): Allocation {
  const { groups = [], goal = "total", seed = 1, forbidden = [], revise = [], spread } = objectAt(input, "the input");
  const personAt = nameIndex(input.people, "people");
  const optionAt = nameIndex(input.options, "options");
  const groupAt = nameIndex(groups, "groups");
  if (!["total", "fair", "first"].includes(goal)) refuse("goal", '"total", "fair" or "first"', goal);
  const people = toPeople(input.people);
  const total = people.reduce((sum, { need }) => sum + need, 0);
  if (total > MAX_SAFE / MAX_RANK / 4) refuse("people", "fewer units in all", total);
  const options = input.options.map((option, k) => toSession(option, k, groupAt));
  const pairAt = (pair: PlaceInput, where: string): [number, number[]] => [
    personAt(objectAt(pair, where).person, () => where)[0],
    optionAt(pair.option, () => where),
  ];
  listAt(forbidden, "forbidden").forEach((pair, k) => {
    const [person, sessions] = pairAt(pair, `forbidden[${k}]`);
    people[person].barred.push(...sessions);
  });
  listAt(revise, "revise").forEach((pair, k) => {
    const { person, slots = [], units = 1 } = objectAt(pair, `revise[${k}]`);
    personAt(person, () => `revise[${k}].person`, "leave out the places of those who have withdrawn");
    listAt(slots, `revise[${k}].slots`);
    wholeAt(units, `revise[${k}].units`, wholeRange(1, MAX_PLACES));
  });
  validateRequirements(input);
  const mixes = toMixes(input);
  const { teams, unreturned } = toTeams(input);
  validateStock(input);
  const basis = { people, options, teams, given: { input, scores } };
  return {
    ...basis,
    ...toChoices(basis, toFixed(input, people, options, pairAt), optionAt),
    groups: groups.map(({ name, capacity, minimum = 0 }, k) => ({
      name,
      capacity: capacityAt(capacity, `groups[${k}].capacity`),
      minimum: wholeAt(minimum, `groups[${k}].minimum`, wholeRange(0, Math.min(capacity, MAX_PLACES))),
    })),
    unreturned,
    mixes,
    mayCancel: Boolean(input.mayCancel),
    spread: spread === undefined ? undefined : wholeAt(spread, "spread"),
    share: Boolean(input.share),
    goal,
    seed: wholeAt(seed, "seed"),
    placeEveryone: Boolean(input.placeEveryone),
  };
}
