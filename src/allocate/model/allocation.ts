// The one model that the flow, the integer program and the explanations all work from.
import type { Ints } from "../../core/integers.js";
import type { AllocateInput, Goal, Scores } from "./input.js";

export const MAX_RANK = 10_000;
/** Keeps every sum of places far below 2^53. */
export const MAX_PLACES = 1e12;

export interface Person {
  name: string;
  id: string;
  need: number;
  /** The most that one option may give this person. */
  perOption: number;
  /** The priority, as a position among the distinct priorities: 0 for those who are served first. */
  tier: number;
  /** The sessions of this person's forbidden options. */
  barred: number[];
}

export interface Session {
  name: string;
  /** It stays when the option or a slot is renamed. */
  id: string;
  capacity: number;
  minimum: number;
  /** -1 for a session in none. */
  group: number;
  slots: readonly string[];
  /** How many places it counts as. */
  length: number;
}

/** The allowed pairs of a person and a session, person by person. A fixed or published pair that was not chosen has the rank 0. */
export interface Choices {
  first: Int32Array;
  person: Int32Array;
  option: Int32Array;
  rank: Int32Array;
  /** What the goal counts for each place: the rank, or with scores the steps below the highest of all. */
  cost: Ints;
  /** Only if the table had scores. */
  score?: Float64Array;
  /** The places that are fixed. */
  least: Float64Array;
  /** The most places that the pair may get. */
  most: Float64Array;
  /** Only when revising. */
  published?: Published;
}

/** For each choice, what a published result gave its person. */
export interface Published {
  /** 1 if it gave this very session. */
  session: Uint8Array;
  /** How many places of this option, in whichever session. More than 1 only for stock. */
  option: Float64Array;
}

export interface Group {
  name: string;
  capacity: number;
  minimum: number;
}

/** Someone asked to be with a person who did not ask for them, or who is not there. */
export interface UnreturnedWish {
  person: string;
  wanted: string;
}

export interface Mix {
  trait: string;
  most: number;
  values: string[];
  /** Each person's position among the values, or -1. */
  valueOf: Int32Array;
}

/** A choice that a rule stands in the way of, with the reason. */
export interface RuledOut {
  person: number;
  option: string;
  /** Present if only this session is ruled out, and another of the option is still open. */
  session?: number;
  rank: number;
  rule: "require" | "together" | "slots";
  reason: string;
}

export interface Allocation {
  people: Person[];
  options: Session[];
  groups: Group[];
  choices: Choices;
  /** Fixed pairs of an option that has several sessions: one of each list of choices must be given. */
  oneOf: number[][];
  ruledOut: RuledOut[];
  mixes: Mix[];
  /** Those who go together, two or more in each. */
  teams: number[][];
  unreturned: UnreturnedWish[];
  mayCancel: boolean;
  spread?: number;
  share: boolean;
  goal: Goal;
  seed: number;
  placeEveryone: boolean;
  /** What all this was made from. The checker starts there. */
  given: { input: AllocateInput; scores?: Scores };
}

/** The positions of a person's choices. */
export function choicesOf({ first }: Choices, person: number): number[] {
  return Array.from({ length: first[person + 1] - first[person] }, (_, k) => first[person] + k);
}

export function sameSlots(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((slot) => b.includes(slot));
}

export function sessionName({ name, slots }: Pick<Session, "name" | "slots">): string {
  return slots.length > 0 ? `${name} (${slots.join("; ")})` : name;
}

/** A person's team, or else the person alone. */
export function partyOf({ teams }: Allocation, person: number): number[] {
  return teams.find((team) => team.includes(person)) ?? [person];
}

/** The teams, and everyone else alone. */
export function partiesOf({ people, teams }: Allocation): number[][] {
  const inTeam = new Set(teams.flat());
  return [...teams, ...[...people.keys()].filter((person) => !inTeam.has(person)).map((person) => [person])];
}
