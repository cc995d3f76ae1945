import { refuse } from "../../core/errors.js";
import type { Keys } from "../../core/keys.js";
import type { AllocateInput, PersonInput, Scores, StatedChoice } from "./input.js";
import type { Certificate, Solution } from "./result.js";

/** "stopped" comes only from a search: the allocation is valid, but the search for a better one did not finish. */
type Outcome =
  | { status: "optimal" | "stopped"; /** The number of places given. */ value: number }
  | { status: "infeasible"; value?: undefined };

export type AllocateResult = Outcome & {
  /** The number of places given, or "INFEASIBLE" if the rules cannot all hold. */
  answer: number | "INFEASIBLE";
  solution: Solution;
  certificate: Omit<Certificate<number[], number[]>, "ranks"> & { ranks?: number[] };
  /** With `explain` or `why`: lines for people to read. The wording may change between releases. */
  explanation?: string[];
};

export function outcomeOf(answer: unknown, proof: unknown): Outcome {
  if (answer === "INFEASIBLE") return { status: "infeasible" };
  return { status: proof === "stopped" ? "stopped" : "optimal", value: answer as number };
}

export const ALLOCATE_KEYS: Keys = {
  forms: [["people", "options", "groups", "goal", "seed", "fixed", "forbidden", "mix", "together", "spread", "revise"]],
  switches: ["placeEveryone", "mayCancel", "share"],
  items: {
    people: {
      optional: { places: [], units: ["demand", "quantity"], priority: [], traits: [] },
      foreign: {
        "list the pair in the input's fixed": ["fixed", "fix"],
        "list the pair in the input's forbidden": ["forbidden", "forbid"],
        "give places or units": ["min", "max", "cap", "capacity", "minimum"],
      },
    },
    options: {
      optional: {
        capacity: ["cap", "max"],
        minimum: ["min", "lower", "minSize", "demand"],
        group: [],
        slots: ["slot"],
        require: ["requires"],
      },
      foreign: { "each person lists their choices": ["choices"] },
    },
    groups: { optional: { capacity: ["cap", "max"], minimum: ["min", "lower"] } },
    fixed: { optional: { slots: ["slot"], units: [] } },
    revise: { optional: { slots: ["slot"], units: [] } },
    forbidden: { optional: {}, foreign: { "a forbidden pair holds for every session of its option": ["slot"] } },
  },
};
/** Where choices have scores: those, and the input with each person's own order of them as the ranks that are left out. */
export function withScores(input: AllocateInput): { input: AllocateInput; scores?: Scores } {
  const lists = Array.isArray(input?.people)
    ? input.people.map((person: PersonInput) =>
        Array.isArray(person?.choices) ? (person.choices as StatedChoice[]) : [],
      )
    : [];
  if (!lists.some((choices) => choices.some((choice) => choice?.score !== undefined))) return { input };
  const scoreOf = (choice: StatedChoice, person: number, k: number): number =>
    Number.isFinite(choice?.score)
      ? (choice.score as number)
      : refuse(`people[${person}].choices[${k}].score`, "a number, since other choices have scores", choice?.score);
  const ofChoices = lists.map((choices, person) => choices.map((choice, k) => scoreOf(choice, person, k)));
  const people = input.people.map((person, p) => {
    const order = [...new Set(ofChoices[p])].sort((a, b) => b - a);
    return Object.create(person, {
      choices: {
        value: lists[p].map((choice, k) => ({ ...choice, rank: choice.rank ?? order.indexOf(ofChoices[p][k]) + 1 })),
      },
    }) as PersonInput;
  });
  return {
    input: Object.create(input, { people: { value: people } }) as AllocateInput,
    scores: { ofChoices, all: ofChoices.flat() },
  };
}
