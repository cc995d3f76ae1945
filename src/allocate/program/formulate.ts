// The integer program, with every rule as constraints. All is in the lottery's order, so the order of the input has no
// effect.
import { addToList } from "../../core/groups.js";
import { type Int, add, multiply } from "../../core/integers.js";
import { type Allocation, choicesOf, partiesOf } from "../model/allocation.js";
import { peopleOrder, sessionOrder } from "../model/lottery.js";
import type { Criterion } from "./criteria.js";
import type { Objective, Program, Terms } from "./program.js";

/** Squares take a variable for each unit. Past this many, evenness is left to moves of single people. */
const MOST_FOR_EVENNESS = 300;

/** Interchangeable parties, which are aggregated: one variable counts how many of them get a session. */
interface Block {
  parties: number[][];
  need: number;
  offers: { session: number; column: number; /** Per party, the choice of each member. */ choices: number[][] }[];
}

/** A named set of constraints, which a conflict can list. */
export interface NamedRule {
  rule: string;
  people: number[];
  session?: number;
}

export class Formulation {
  readonly program: Program = { most: [], isWhole: [], rows: [], objectives: [], indicators: [] };
  readonly namedRules: NamedRule[] = [];
  private readonly blocks: Block[] = [];
  private readonly sessions: number[];
  private readonly sizes: Terms[];
  /** The auxiliary variables, each with the function that computes it from the others. */
  private readonly auxiliaries: [column: number, value: (solution: number[]) => number][] = [];

  /** For each choice of a block's first party: its variable. The other parties are alike, and need none. */
  private readonly variableOf = new Map<number, { column: number; block: Block }>();

  constructor(
    private readonly allocation: Allocation,
    criteria: Criterion[],
  ) {
    this.sessions = [...allocation.options.keys()].sort(sessionOrder(allocation));
    this.sizes = allocation.options.map(() => []);
    for (const parties of this.alikeParties()) this.addBlock(parties);
    this.constrainPeople();
    this.constrainSessions();
    this.constrainMixes();
    const units = this.sessions.reduce((sum, session) => sum + this.room(session), -criteria[0].least);
    for (const criterion of criteria)
      if (!criterion.isHeuristic || units <= MOST_FOR_EVENNESS)
        this.program.objectives.push(this.objectiveOf(criterion));
  }

  private variable(most: number, isWhole = true, value?: (solution: number[]) => number): number {
    const column = this.program.most.push(most) - 1;
    this.program.isWhole.push(isWhole);
    if (value) this.auxiliaries.push([column, value]);
    return column;
  }

  private addRule(rule: string, session?: number, people: number[] = []): number {
    return this.namedRules.push({ rule, session, people }) - 1;
  }

  private row(terms: Terms, least: number, most: number, rule?: number): void {
    this.program.rows.push({ terms, least, most, rule });
  }

  /** Only people who need one place are aggregated, since any counts can then be dealt out to them again. */
  private alikeParties(): number[][][] {
    const { people, choices, mixes, oneOf } = this.allocation;
    const byPerson = peopleOrder(this.allocation);
    const isPinned = new Set(oneOf.flat());
    const alike = new Map<string, number[][]>();
    for (const party of partiesOf(this.allocation)
      .map((each) => each.slice().sort(byPerson))
      .sort(([a], [b]) => byPerson(a, b))) {
      const [person] = party;
      const own = choicesOf(choices, person);
      const isMergeable =
        party.length === 1 && people[person].need === 1 && own.every((k) => choices.least[k] === 0 && !isPinned.has(k));
      const traits = [
        people[person].tier,
        ...mixes.map(({ valueOf }) => valueOf[person]),
        ...own
          .map(
            (k) =>
              `${choices.option[k]}:${choices.cost[k]}:${choices.published?.session[k]}:${choices.published?.option[k]}`,
          )
          .sort(),
      ];
      addToList(alike, isMergeable ? traits.join() : `#${person}`, party);
    }
    return [...alike.values()];
  }

  private addBlock(parties: number[][]): void {
    const { people, choices } = this.allocation;
    const [party] = parties;
    const choiceOf = (person: number, session: number): number =>
      choices.option.indexOf(session, choices.first[person]);
    const open = new Set(choicesOf(choices, party[0]).map((k) => choices.option[k]));
    const offers = this.sessions
      .filter((session) => open.has(session))
      .map((session) => {
        const first = choiceOf(party[0], session);
        const isStock = people[party[0]].perOption > 1;
        const column = this.variable(isStock ? choices.most[first] : parties.length);
        this.sizes[session].push([column, party.length]);
        return {
          session,
          column,
          choices: parties.map((members) => members.map((person) => choiceOf(person, session))),
        };
      });
    const block = { parties, need: Math.min(...party.map((person) => people[person].need)) * parties.length, offers };
    this.blocks.push(block);
    for (const {
      column,
      choices: [own],
    } of offers)
      for (const choice of own) this.variableOf.set(choice, { column, block });
  }

  private loadOf({ offers }: Block): Terms {
    return offers.map(({ session, column }) => [column, this.allocation.options[session].length]);
  }

  private constrainPeople(): void {
    const { options, choices, oneOf } = this.allocation;
    const clashes = this.addRule("slots");
    const repeats = this.addRule("each option once");
    const listOf = new Map(
      oneOf.map((entries) => [
        entries.reduce((a, b) =>
          this.sessions.indexOf(choices.option[a]) < this.sessions.indexOf(choices.option[b]) ? a : b,
        ),
        entries,
      ]),
    );
    for (const block of this.blocks) {
      const { parties, need, offers } = block;
      this.row(this.loadOf(block), 0, need);
      const bySlot = new Map<string, Terms>();
      const byOption = new Map<string, Terms>();
      for (const {
        session,
        column,
        choices: [own],
      } of offers) {
        for (const slot of options[session].slots) addToList(bySlot, slot, [column, 1]);
        addToList(byOption, options[session].name, [column, 1]);
        for (const k of own) {
          const columns =
            choices.least[k] > 0
              ? [column]
              : offers
                  .filter((other) => listOf.get(k)?.some((entry) => other.choices[0].includes(entry)))
                  .map((other) => other.column);
          if (columns.length > 0)
            this.row(
              columns.map((each) => [each, 1]),
              Math.max(1, choices.least[k] / options[session].length),
              Infinity,
              this.addRule("fixed places", session, parties[0]),
            );
        }
      }
      for (const [lists, rule] of [
        [bySlot, clashes],
        [byOption, repeats],
      ] as const)
        for (const terms of lists.values()) if (terms.length > 1 && need > parties.length) this.row(terms, 0, 1, rule);
    }
  }

  private sum(terms: Terms, solution: number[]): number {
    return terms.reduce((total, [column, factor]) => total + factor * solution[column], 0);
  }

  /** The most people that a session can get. */
  private room(session: number): number {
    return Math.min(this.allocation.options[session].capacity, this.sum(this.sizes[session], this.program.most));
  }

  private constrainSessions(): void {
    const { options, groups, mayCancel, spread } = this.allocation;
    const { sizes, sessions } = this;
    const widest = Math.max(0, ...sessions.map((session) => this.sum(sizes[session], this.program.most)));
    const evenness = spread === undefined ? undefined : this.addRule(`a spread of ${spread}`);
    const smallest =
      spread === undefined
        ? -1
        : this.variable(widest, true, (solution) =>
            Math.min(widest, ...sizes.map((terms) => this.sum(terms, solution)).filter(Boolean)),
          );
    for (const session of sessions) {
      const { minimum, capacity } = options[session];
      const terms = sizes[session];
      if (capacity < Infinity) this.row(terms, 0, capacity, this.addRule("capacities", session));
      if (minimum > 0 && !mayCancel) this.row(terms, minimum, Infinity, this.addRule("minimums", session));
      if (spread === undefined && !(mayCancel && minimum > 1)) continue;
      const runs = this.variable(1, true, (solution) => Number(this.sum(terms, solution) > 0));
      this.program.indicators.push(runs);
      this.row([...terms, [runs, -this.room(session)]], -Infinity, 0, this.addRule("capacities", session));
      // For integers these follow from the row above, but they tighten the linear relaxation.
      if (mayCancel)
        for (const [column] of terms)
          this.row(
            [
              [column, 1],
              [runs, -this.program.most[column]],
            ],
            -Infinity,
            0,
          );
      if (mayCancel) this.row([...terms, [runs, -minimum]], 0, Infinity, this.addRule("minimums", session));
      if (spread === undefined) continue;
      this.row([...terms, [smallest, -1]], -Infinity, spread, evenness);
      this.row([...terms, [smallest, -1], [runs, -widest]], -widest, Infinity, evenness);
    }
    const byName = (a: number, b: number): number => (groups[a].name < groups[b].name ? -1 : 1);
    for (const group of [...groups.keys()].sort(byName)) {
      const { name, capacity, minimum } = groups[group];
      const terms = sessions.filter((session) => options[session].group === group).flatMap((session) => sizes[session]);
      if (capacity < Infinity) this.row(terms, 0, capacity, this.addRule(`the limit of ${name}`));
      if (minimum > 0) this.row(terms, minimum, Infinity, this.addRule(`the minimum of ${name}`));
    }
  }

  private constrainMixes(): void {
    for (const { trait, most, valueOf } of [...this.allocation.mixes].sort((a, b) => (a.trait < b.trait ? -1 : 1))) {
      const rule = this.addRule(`mixing by ${trait}`);
      const rows = new Map<string, Terms>();
      for (const {
        parties: [party],
        offers,
      } of this.blocks)
        for (const value of new Set(party.map((person) => valueOf[person])))
          for (const { session, column } of value < 0 ? [] : offers)
            addToList(rows, `${session} ${value}`, [
              column,
              party.filter((person) => valueOf[person] === value).length,
            ]);
      for (const terms of rows.values()) if (this.sum(terms, this.program.most) > most) this.row(terms, 0, most, rule);
    }
  }

  /** Linearises x² as Σ (2k + 1) y[k], with Σ y[k] = x and 0 ≤ y[k] ≤ 1. */
  private square(terms: Terms, most: number, weight: number): Terms {
    const units = Array.from({ length: most }, (_, k) =>
      this.variable(1, false, (solution) => Number(this.sum(terms, solution) > k)),
    );
    this.row([...terms, ...units.map((column): Terms[0] => [column, -1])], 0, 0);
    return units.map((column, k) => [column, weight * (2 * k + 1)]);
  }

  private perPlace(choices: Int32Array, costOf: (choice: number) => Int): Objective {
    const { options } = this.allocation;
    const costs = new Map<number, Int>();
    const ranges = new Map<Block, number[]>();
    for (const choice of choices) {
      const { column, block } = this.variableOf.get(choice) ?? {};
      if (column === undefined || !block) continue;
      const { length } = options[this.allocation.choices.option[choice]];
      costs.set(column, add(costs.get(column) ?? 0, multiply(costOf(choice), length)));
      addToList(ranges, block, Number(costs.get(column)) / length);
    }
    const extreme = (pick: (...values: number[]) => number): number =>
      [...ranges].reduce((sum, [{ need }, own]) => sum + need * pick(0, ...own), 0);
    return { terms: [...costs].sort(([a], [b]) => a - b), least: extreme(Math.min), most: extreme(Math.max) };
  }

  private kept(amounts: ArrayLike<number>): Terms {
    return this.blocks.flatMap(({ parties, offers }) =>
      offers.flatMap(({ column, choices: [own] }): Terms => {
        const amount = own.reduce((sum, k) => sum + amounts[k], 0);
        if (amount === 0) return [];
        if (this.allocation.people[parties[0][0]].perOption <= 1) return [[column, -amount]];
        const keptUnits = this.variable(amount, true, (solution) => Math.min(amount, solution[column]));
        this.row(
          [
            [column, 1],
            [keptUnits, -1],
          ],
          0,
          Infinity,
        );
        return [[keptUnits, -1]];
      }),
    );
  }

  private objectiveOf(criterion: Criterion): Objective {
    const squares = (values: number[]): number => values.reduce((sum, value) => sum + value * value, 0);
    if (criterion.kind === "places") return this.perPlace(criterion.choices, criterion.costOf);
    if (criterion.kind === "kept") return { terms: this.kept(criterion.amounts), least: criterion.least, most: 0 };
    if (criterion.kind === "sizes") {
      const rooms = this.sessions.map((session) => this.room(session));
      const terms = this.sessions.flatMap((session, k) => this.square(this.sizes[session], rooms[k], 1));
      return { terms, least: 0, most: squares(rooms) };
    }
    const terms = this.blocks.flatMap((block) =>
      block.need > block.parties.length
        ? this.square(this.loadOf(block), block.need, block.parties[0].length)
        : this.loadOf(block).map(([column]): Terms[0] => [column, block.parties[0].length]),
    );
    return { terms, least: 0, most: squares(this.allocation.people.map(({ need }) => need)) };
  }

  /** The variables for these places of the choices. */
  encode(places: Float64Array): number[] {
    const solution = this.program.most.map(() => 0);
    for (const { offers } of this.blocks)
      for (const { session, column, choices } of offers)
        solution[column] = choices.reduce((sum, [k]) => sum + places[k], 0) / this.allocation.options[session].length;
    for (const [column, value] of this.auxiliaries) solution[column] = value(solution);
    return solution;
  }

  decode(solution: ArrayLike<number>): Float64Array {
    const { options, choices } = this.allocation;
    const places = new Float64Array(choices.option.length);
    for (const { parties, offers } of this.blocks) {
      let next = 0;
      for (const offer of offers) {
        const count = Math.round(solution[offer.column]);
        if (parties.length === 1) for (const k of offer.choices[0]) places[k] = count * options[offer.session].length;
        else for (let left = count; left > 0 && next < parties.length; left--) places[offer.choices[next++][0]] = 1;
      }
    }
    return places;
  }
}
