import { type Fields, holdFields, holdItemFields, misplaced } from "../../core/fields.js";

const INPUT: Fields = {
  own: {
    people: [],
    options: [],
    groups: [],
    goal: [],
    seed: [],
    fixed: ["fix"],
    forbidden: ["forbid"],
    placeEveryone: ["placeAll"],
    mix: [],
    together: ["teams"],
    mayCancel: ["allowCancel"],
    spread: [],
    share: [],
    revise: ["published"],
  },
  foreign: {
    require: "each option says who may come, as in require: { Year: [7, 8] }",
    keep: "list the pairs in fixed",
  },
  texts: ["goal"],
};
const PERSON: Fields = {
  own: { name: [], choices: [], places: [], units: [], priority: [], traits: [] },
  foreign: { fixed: "list the pair in the input's fixed", forbidden: "list the pair in the input's forbidden" },
  texts: ["fixed", "forbidden"],
};
const OPTION: Fields = {
  own: { name: [], capacity: [], minimum: ["min", "lower", "minSize"], group: [], slots: [], require: [] },
  texts: ["group"],
};
const FIXED: Fields = { own: { person: [], option: [], units: [] } };
const OPTIONS = /* @__PURE__ */ misplaced([
  "goal",
  "seed",
  "fixed",
  "forbidden",
  "placeEveryone",
  "mix",
  "together",
  "mayCancel",
  "spread",
  "share",
  "revise",
]);

export function holdAllocateFields(input: object, options?: object): void {
  const { people, options: offered, fixed } = { ...(input as Record<string, unknown>) };
  holdFields(input, "", INPUT);
  holdItemFields(people, "people", PERSON);
  holdItemFields(offered, "options", OPTION);
  holdItemFields(fixed, "fixed", FIXED);
  holdFields(options, "the second argument", OPTIONS);
}
