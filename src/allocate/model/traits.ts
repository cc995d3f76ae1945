// The rules that look at people's traits.
import { findRoot, join, singletons } from "../../core/disjoint-sets.js";
import { refuse } from "../../core/errors.js";
import { addToList } from "../../core/groups.js";
import { listed } from "../../core/words.js";
import { Names } from "../../input/names.js";
import { listAt, objectAt, wholeAt } from "../../input/validate.js";
import type { Allocation, Mix, UnreturnedWish } from "./allocation.js";
import type { AllocateInput, OptionInput, PersonInput } from "./input.js";

/** Empty if the person has none. */
function traitOf({ traits }: PersonInput, trait: string): string {
  return traits && Object.hasOwn(traits, trait) ? String(traits[trait] ?? "") : "";
}

/** A rule on a trait that nobody has would have no effect, so it is refused. */
function requireKnownTrait({ people }: AllocateInput, trait: string, path: string): void {
  if (people.length > 0 && !people.some(({ traits }) => traits && Object.hasOwn(traits, trait)))
    refuse(path, "one of the people's traits", trait);
}

export function validateRequirements(input: AllocateInput): void {
  const known = new Set<string>();
  input.options.forEach(({ require = {} }, k) => {
    for (const [trait, values] of Object.entries(objectAt(require, `options[${k}].require`))) {
      listAt(values, `options[${k}].require.${trait}`);
      if (!known.has(trait)) requireKnownTrait(input, trait, `options[${k}].require`);
      known.add(trait);
    }
  });
}

function pluralEnding(word: string): string {
  if (/ss$/i.test(word)) return "es";
  return /^[a-z ]*[a-rt-z]$/i.test(word) ? "s" : "";
}

/** Why a session is not for a person, if it is not: "Chess is for years 9 and 10". */
export function exclusion(
  { name, require }: Pick<OptionInput, "name" | "require">,
  person: PersonInput,
): string | undefined {
  for (const trait in require) {
    const values = require[trait];
    const own = traitOf(person, trait);
    if (values.length === 0 || values.some((value) => String(value) === own)) continue;
    return `${name} is for ${trait.toLowerCase()}${values.length > 1 ? pluralEnding(trait) : ""} ${listed(values)}`;
  }
  return undefined;
}

export function toMixes(input: AllocateInput): Mix[] {
  return Object.entries(objectAt(input.mix ?? {}, "mix")).map(([trait, most]) => {
    requireKnownTrait(input, trait, "mix");
    const values = new Names<string>();
    const valueOf = Int32Array.from(input.people, (person) =>
      traitOf(person, trait) === "" ? -1 : values.add(traitOf(person, trait), "mix"),
    );
    return { trait, most: wholeAt(most, `mix.${trait}`), values: values.list, valueOf };
  });
}

/**
 * Whom each person names in a trait, or undefined if its values are the names of teams. They name people if nobody has
 * their own name there, and all are names or two people name each other.
 */
function partnersIn({ people }: AllocateInput, trait: string): (number | undefined)[] | undefined {
  const positions = new Map<unknown, number>(people.map(({ name }, k) => [name, k]));
  const partners = people.map(({ traits }) => positions.get(traits?.[trait]));
  if (partners.some((partner, k) => partner === k)) return undefined;
  const areAllNames = people.every((person, k) => traitOf(person, trait) === "" || partners[k] !== undefined);
  return areAllNames || partners.some((partner, k) => partners[partner ?? -1] === k) ? partners : undefined;
}

/** Teams that share a member are one. */
export function toTeams(input: AllocateInput): Pick<Allocation, "teams" | "unreturned"> {
  const { people, together = [] } = input;
  const unreturned: UnreturnedWish[] = [];
  if (listAt(together, "together").length === 0) return { teams: [], unreturned };
  const parent = singletons(people.length);
  for (const trait of together) {
    requireKnownTrait(input, trait, "together");
    const partners = partnersIn(input, trait);
    const firstWith = new Map<string, number>();
    people.forEach((person, k) => {
      const value = traitOf(person, trait);
      if (value === "") return;
      if (!firstWith.has(value)) firstWith.set(value, k);
      if (!partners) join(parent, k, firstWith.get(value) as number);
      else if (partners[partners[k] ?? -1] === k) join(parent, k, partners[k] as number);
      else unreturned.push({ person: person.name, wanted: value });
    });
  }
  const teams = new Map<number, number[]>();
  people.forEach((_, k) => addToList(teams, findRoot(parent, k), k));
  return { teams: [...teams.values()].filter(({ length }) => length > 1), unreturned };
}
