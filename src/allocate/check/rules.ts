// An allocation as bounds on arcs, written out afresh from the input as it was given.
import { quote, refuse, refuseAt } from "../../core/errors.js";
import type { Exact } from "../../verify/exact.js";
import { NOT_NEGATIVE, givenFields, givenList, givenNumber } from "../../verify/given.js";
import type { AllocateInput } from "../model/instance.js";
import type { Scores } from "../model/scores.js";

export interface Arc {
  tail: number;
  head: number;
  least: number;
  most: number;
  flow: number;
  /** 0 unless the arc is one of a person's choices. */
  rank: number;
  score?: number;
  /** What the goal counts for it. */
  cost: Exact;
  /** How many different priorities are served before this person's. */
  tier: number;
}

function positionsOf(items: unknown, field: string): Map<unknown, number> {
  const names = Array.from(givenList(items, field), (item, k) => givenFields(item, `${field}[${k}]`).name);
  const index = new Map(names.map((name, k) => [name, k]));
  return index.size === names.length ? index : refuse(field, "a different name for each", items);
}

function amountOf(value: unknown, path: string): number {
  return Number(givenNumber(value, path, NOT_NEGATIVE));
}

function plainArc(tail: number, head: number, least: number, most: number, tier = 0): Arc {
  return { tail, head, least, most, flow: 0, rank: 0, cost: 0, tier };
}

interface CostedScores extends Scores {
  costs: Map<number, Exact>;
}

/** Nodes are the people, the options, the groups, the source and the sink. */
export class Rules {
  readonly names: string[];
  readonly people: Map<unknown, number>;
  readonly options: Map<unknown, number>;
  /** For each person, option and group, the arc that limits it. */
  readonly limits: Arc[];
  /** The allowed pairs, by `pairKey`. */
  readonly pairs = new Map<number, Arc>();
  readonly forbidden: Set<number>;

  constructor(
    readonly input: AllocateInput,
    scores?: CostedScores,
  ) {
    const {
      people,
      options,
      groups = [],
      fixed = [],
      forbidden = [],
    } = givenFields(input, "the input") as Partial<AllocateInput> as AllocateInput;
    this.people = positionsOf(people, "people");
    this.options = positionsOf(options, "options");
    const groupAt = positionsOf(groups, "groups");
    this.names = [...people, ...options, ...groups].map(({ name }) => name);
    const [firstGroup, source, sink] = [people.length + options.length, this.names.length, this.names.length + 1];
    const priorities = people.map(({ priority }) => Number(priority ?? Infinity));
    const tierOf = new Map([...new Float64Array(new Set(priorities)).sort()].map((priority, tier) => [priority, tier]));
    const above = (group: string | undefined): number =>
      group === undefined ? sink : firstGroup + (groupAt.get(group) ?? refuse("options", "one of the groups", group));
    this.limits = [
      ...people.map(({ places, units }, k) =>
        plainArc(source, k, 0, amountOf(units ?? places ?? 1, `people[${k}]`), tierOf.get(priorities[k])),
      ),
      ...options.map(({ group, minimum = 0, capacity }, k) =>
        plainArc(
          people.length + k,
          above(group),
          amountOf(minimum, `options[${k}].minimum`),
          amountOf(capacity, `options[${k}].capacity`),
        ),
      ),
      ...groups.map(({ capacity }, k) =>
        plainArc(firstGroup + k, sink, 0, amountOf(capacity, `groups[${k}].capacity`)),
      ),
    ];
    this.forbidden = new Set(forbidden.map((pair) => this.pairKey(...this.endsOf(pair, "forbidden"))));
    this.addChoices(scores);
    for (const pair of fixed) this.fix(...this.endsOf(pair, "fixed"), amountOf(pair.units ?? 1, "fixed"));
  }

  pairKey(person: number, option: number): number {
    return person * this.options.size + option;
  }

  /** The most that one option may give a person. */
  perOption(person: number): number {
    return this.input.people[person].units === undefined ? 1 : this.limits[person].most;
  }

  private optionAt(name: unknown, path: string): number {
    return this.options.get(name) ?? refuse(path, "one of the options", name);
  }

  private endsOf(
    { person, option }: { person: string; option: string },
    path: string,
  ): [person: number, option: number] {
    return [this.people.get(person) ?? refuse(path, "one of the people", person), this.optionAt(option, path)];
  }

  /** Of an option that someone lists twice, the better rank counts. */
  private addChoices(scores: CostedScores | undefined): void {
    this.input.people.forEach(({ choices }, person) => {
      const path = `people[${person}].choices`;
      Array.from(givenList(choices, path)).forEach((choice, k) => {
        const stated =
          typeof choice === "string" || Array.isArray(choice)
            ? { option: choice, rank: k + 1 }
            : givenFields(choice, path);
        const [rank, score] = [amountOf(stated.rank, path), scores?.ofChoices[person][k]];
        for (const option of [stated.option].flat().map((name) => this.optionAt(name, path))) {
          const key = this.pairKey(person, option);
          if (this.forbidden.has(key) || rank >= (this.pairs.get(key)?.rank ?? Infinity)) continue;
          const cost = scores?.costs.get(score as number) ?? rank;
          this.pairs.set(key, {
            tail: person,
            head: this.people.size + option,
            least: 0,
            most: this.perOption(person),
            flow: 0,
            rank,
            cost,
            tier: 0,
            score,
          });
        }
      });
    });
  }

  /** A pair that was not chosen gets just what is fixed. */
  private fix(person: number, option: number, units: number): void {
    const key = this.pairKey(person, option);
    if (this.forbidden.has(key))
      refuseAt("fixed", `${quote(this.names[person])} has a pair that is both fixed and forbidden`);
    const arc = this.pairs.get(key) ?? plainArc(person, this.people.size + option, 0, 0);
    arc.least = Math.max(arc.least, units);
    if (arc.rank === 0) arc.most = arc.least;
    this.pairs.set(key, arc);
  }
}
