import { InputError, quote, refuse, refuseAt } from "../../core/errors.js";
import { type Int, type Ints, tabulate } from "../../core/integers.js";
import { MAX_SAFE } from "../../core/limits.js";
import { counted, nearestHint } from "../../core/words.js";
import { Names } from "../../input/names.js";
import { FINITE, listAt, numberAt, objectAt, wholeAt, wholeRange } from "../../input/validate.js";
import { type Scores, costsOfScores } from "./scores.js";

export type Goal = "total" | "fair" | "first";

export interface PersonInput {
  name: string;
  /** Best first. An inner list is a tie, and `{ option, rank }` states the rank outright. */
  choices: readonly (string | readonly string[] | { option: string; rank: number })[];
  /** How many different options the person needs. The default is 1. */
  places?: number;
  /** In place of `places`: how many units of stock, of which one option may give several. */
  units?: number;
  /** Decides who misses out: 1 is served before 2, and those without come last. */
  priority?: number;
  /** What the lottery knows the person by, if not the name. */
  id?: string;
}

export interface AllocateInput {
  people: readonly PersonInput[];
  options: readonly { name: string; capacity: number; minimum?: number; group?: string }[];
  groups?: readonly { name: string; capacity: number }[];
  goal?: Goal;
  seed?: number;
  fixed?: readonly { person: string; option: string; units?: number }[];
  forbidden?: readonly { person: string; option: string }[];
  /** Gives leftover places to those still without, whatever they chose. */
  placeEveryone?: boolean;
}

export interface Person {
  name: string;
  id: string;
  need: number;
  /** The most that one option may give this person. */
  perOption: number;
  /** 0 for those served first. */
  tier: number;
  barred: number[];
}

/** `group` is -1 for an option in none. */
export interface Option {
  name: string;
  capacity: number;
  minimum: number;
  group: number;
}

/** The allowed pairs, person by person. A fixed pair that was not chosen has the rank 0. */
export interface Choices {
  first: Int32Array;
  option: Int32Array;
  rank: Int32Array;
  /** What the goal counts: the rank, or with scores the steps below the highest of all. */
  cost: Ints;
  /** Only if the table had scores. */
  score?: Float64Array;
  least: Float64Array;
}

export interface Allocation {
  people: Person[];
  options: Option[];
  groups: { name: string; capacity: number }[];
  choices: Choices;
  goal: Goal;
  seed: number;
  placeEveryone: boolean;
  /** What all this was made from. The checker starts there. */
  given: { input: AllocateInput; scores?: Scores };
}

export const MAX_RANK = 10_000;
/** Keeps every sum of places far below 2^53. */
export const MAX_PLACES = 1e12;
const [PLACES, RANK] = [/* @__PURE__ */ wholeRange(0, MAX_PLACES), /* @__PURE__ */ wholeRange(1, MAX_RANK)];

function register(items: readonly { name: string }[], field: string): (name: string, where: () => string) => number {
  const names = new Names<string>();
  Array.from(listAt(items, field), (item, k) => {
    const { name } = objectAt(item, () => `${field}[${k}]`);
    if (typeof name !== "string" || names.add(name, field) < k)
      refuse(`${field}[${k}].name`, "a text that names no other", name);
  });
  return (name, where) => {
    const position = names.find(name);
    if (position === undefined)
      refuseAt(where, `expected one of the ${field}, found ${quote(name)}${nearestHint(String(name), names.list)}`);
    return position;
  };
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

function toChoices(
  input: AllocateInput,
  people: Person[],
  fixed: Map<number, number>[],
  optionAt: ReturnType<typeof register>,
  scores: Scores | undefined,
): Choices {
  const lists = input.people.map(({ choices }, person) => listAt(choices, () => `people[${person}].choices`));
  const most = lists.reduce(
    (sum, list, person) =>
      sum +
      list.reduce((own, choice) => own + (Array.isArray(choice) ? choice.length : 1), 0) +
      (fixed[person]?.size ?? 0),
    0,
  );
  const [first, option, rank] = [new Int32Array(people.length + 1), new Int32Array(most), new Int32Array(most)];
  const [least, score] = [new Float64Array(most), new Float64Array(scores ? most : 0)];
  const entryOf = new Int32Array(input.options.length).fill(-1);
  let count = 0;
  const offer = (person: number, chosen: number, own: number, points = 0): void => {
    const isNew = entryOf[chosen] < first[person];
    if (isNew ? people[person].barred.includes(chosen) : own === 0 || own >= rank[entryOf[chosen]]) return;
    if (isNew) entryOf[chosen] = count++;
    option[entryOf[chosen]] = chosen;
    rank[entryOf[chosen]] = own;
    if (scores) score[entryOf[chosen]] = points;
  };
  lists.forEach((list, person) => {
    const where = (): string => `people[${person}].choices`;
    for (let k = 0; k < list.length; k++) {
      const choice = list[k];
      if (typeof choice === "object" && choice !== null && "option" in choice)
        offer(person, optionAt(choice.option, where), wholeAt(choice.rank, where, RANK), scores?.ofChoices[person][k]);
      else
        for (const name of Array.isArray(choice) ? (choice as string[]) : [choice as string])
          offer(person, optionAt(name, where), wholeAt(k + 1, where, RANK));
    }
    for (const [chosen, units] of fixed[person] ?? []) {
      offer(person, chosen, 0);
      least[entryOf[chosen]] = units;
    }
    first[person + 1] = count;
  });
  const choices = {
    first,
    option: option.subarray(0, count),
    rank: rank.subarray(0, count),
    least: least.subarray(0, count),
  };
  if (!scores) return { ...choices, cost: choices.rank };
  const costOf = costsOfScores(scores.all);
  return {
    ...choices,
    score: score.subarray(0, count),
    cost: tabulate(count, (k) => (rank[k] > 0 ? (costOf.get(score[k]) as Int) : 0)),
  };
}

/** For each person who has fixed pairs, the units of each option. */
function fixedUnits(
  fixed: NonNullable<AllocateInput["fixed"]>,
  people: Person[],
  pairAt: (pair: { person: string; option: string }, where: string) => number[],
): Map<number, number>[] {
  const held: Map<number, number>[] = [];
  listAt(fixed, "fixed").forEach((pair, k) => {
    const path = `fixed[${k}]`;
    const [person, option] = pairAt(pair, path);
    const { name, need, perOption, barred } = people[person];
    if (barred.includes(option))
      throw new InputError(`${quote(name)} and ${quote(pair.option)} are both fixed and forbidden`, { path });
    held[person] ??= new Map();
    const units = Math.max(
      held[person].get(option) ?? 0,
      wholeAt(pair.units ?? 1, `${path}.units`, wholeRange(1, MAX_PLACES)),
    );
    held[person].set(option, units);
    if ([...held[person].values()].reduce((a, b) => a + b) > need || units > perOption)
      throw new InputError(`${quote(name)} needs ${counted(need, "place")}, but more are fixed or kept`, { path });
  });
  return held;
}

export function toAllocation(input: AllocateInput, scores?: Scores): Allocation {
  const { groups = [], goal = "total", seed = 1, fixed = [], forbidden = [] } = objectAt(input, "the input");
  const [personAt, optionAt, groupAt] = [
    register(input.people, "people"),
    register(input.options, "options"),
    register(groups, "groups"),
  ];
  if (!["total", "fair", "first"].includes(goal)) refuse("goal", '"total", "fair" or "first"', goal);
  const people = toPeople(input.people);
  const total = people.reduce((sum, { need }) => sum + need, 0);
  if (total > MAX_SAFE / MAX_RANK / 4) refuse("people", "fewer units in all", total);
  const capacityAt = (capacity: number, where: string): number =>
    capacity === Infinity ? capacity : wholeAt(capacity, where, PLACES);
  const options = input.options.map(({ name, capacity, minimum = 0, group }, k) => ({
    name,
    capacity: capacityAt(capacity, `options[${k}].capacity`),
    minimum: wholeAt(minimum, `options[${k}].minimum`, wholeRange(0, Math.min(capacity, MAX_PLACES))),
    group: group === undefined ? -1 : groupAt(group, () => `options[${k}].group`),
  }));
  const pairAt = (pair: { person: string; option: string }, where: string): number[] => [
    personAt(objectAt(pair, where).person, () => where),
    optionAt(pair.option, () => where),
  ];
  listAt(forbidden, "forbidden").forEach((pair, k) => {
    const [person, option] = pairAt(pair, `forbidden[${k}]`);
    people[person].barred.push(option);
  });
  const held = fixedUnits(fixed, people, pairAt);
  const limits = groups.map(({ name, capacity }, k) => ({
    name,
    capacity: capacityAt(capacity, `groups[${k}].capacity`),
  }));
  return {
    people,
    options,
    groups: limits,
    choices: toChoices(input, people, held, optionAt, scores),
    given: { input, scores },
    goal,
    seed: wholeAt(seed, "seed"),
    placeEveryone: Boolean(input.placeEveryone),
  };
}
