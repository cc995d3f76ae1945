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
  },
  texts: ["goal"],
};
const PERSON: Fields = {
  own: { name: [], choices: [], places: [], units: [], priority: [] },
  foreign: { fixed: "list the pair in the input's fixed", forbidden: "list the pair in the input's forbidden" },
  texts: ["fixed", "forbidden"],
};
const OPTION: Fields = {
  own: { name: [], capacity: [], minimum: ["min", "lower", "minSize"], group: [] },
  texts: ["group"],
};
const FIXED: Fields = { own: { person: [], option: [], units: [] } };
const OPTIONS = /* @__PURE__ */ misplaced(["goal", "seed", "fixed", "forbidden", "placeEveryone"]);

export function holdAllocateFields(input: object, options?: object): void {
  const { people, options: offered, fixed } = { ...(input as Record<string, unknown>) };
  holdFields(input, "", INPUT);
  holdItemFields(people, "people", PERSON);
  holdItemFields(offered, "options", OPTION);
  holdItemFields(fixed, "fixed", FIXED);
  holdFields(options, "the second argument", OPTIONS);
}
