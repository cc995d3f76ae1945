// Every rule as rows of an integer program. All goes in the lottery's order, so the order of the sheet does not count.
import { InputError } from "../../core/errors.js";
import { addToList } from "../../core/groups.js";
import { goalCosts } from "../flow/goals.js";
import { type Allocation, choicesOf, partiesOf } from "../model/allocation.js";
import { peopleOrder, sessionOrder } from "../model/lottery.js";
import type { Program } from "./program.js";

/** With more priorities than this, their sum stands for their order. */
const MOST_TIERS = 12;
/** Squares take a variable for each unit. Past this many, evenness is left to moves of single people. */
const MOST_FOR_EVENNESS = 300;
const MOST_SHARED_UNITS = 200_000;

/** Parties that the rules cannot tell apart. One variable counts how many of them get a session. */
interface Block {
  parties: number[][];
  need: number;
  offers: { session: number; column: number; /** Per party, the choice of each member. */ choices: number[][] }[];
}

/** What a conflict can name. */
export interface Demand {
  rule: string;
  people: number[];
  session?: number;
}

type Terms = [column: number, factor: number][];

export class Formulation {
  readonly program: Program = { most: [], isWhole: [], rows: [], objectives: [], switches: [] };
  readonly demands: Demand[] = [];
  private readonly blocks: Block[] = [];
  private readonly sessions: number[];
  private readonly sizes: Terms[];
  /** How each variable beside the offers follows from them. */
  private readonly followers: [column: number, value: (solution: number[]) => number][] = [];

  /** `flow` has the places of the choices in the best flow. */
  constructor(
    private readonly allocation: Allocation,
    private readonly flow: Float64Array,
  ) {
    this.sessions = [...allocation.options.keys()].sort(sessionOrder(allocation));
    this.sizes = allocation.options.map(() => []);
    for (const parties of this.alikeParties()) this.addBlock(parties);
    this.limitPeople();
    this.limitSessions();
    this.limitMixes();
    this.addObjectives();
  }

  private variable(most: number, isWhole = true, value?: (solution: number[]) => number): number {
    const column = this.program.most.push(most) - 1;
    this.program.isWhole.push(isWhole);
    if (value) this.followers.push([column, value]);
    return column;
  }

  private demand(rule: string, session?: number, people: number[] = []): number {
    return this.demands.push({ rule, session, people }) - 1;
  }

  private row(terms: Terms, least: number, most: number, rule?: number): void {
    this.program.rows.push({
      columns: terms.map(([column]) => column),
      factors: terms.map(([, factor]) => factor),
      least,
      most,
      rule,
    });
  }

  /** Those who need one place can be merged, since any counts can then be dealt out again. */
  private alikeParties(): number[][][] {
    const { people, choices, mixes, oneOf } = this.allocation;
    const [byPerson, isPinned] = [peopleOrder(this.allocation), new Set(oneOf.flat())];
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
        ...own.map((k) => `${choices.option[k]}:${choices.cost[k]}:${choices.published?.[k]}`).sort(),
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
        const column = this.variable(
          isStock ? (choices.rank[first] > 0 ? people[party[0]].perOption : choices.least[first]) : parties.length,
        );
        this.sizes[session].push([column, party.length]);
        return {
          session,
          column,
          choices: parties.map((members) => members.map((person) => choiceOf(person, session))),
        };
      });
    this.blocks.push({
      parties,
      need: Math.min(...party.map((person) => people[person].need)) * parties.length,
      offers,
    });
  }

  private loadOf({ offers }: Block): Terms {
    return offers.map(({ session, column }) => [column, this.allocation.options[session].length]);
  }

  private limitPeople(): void {
    const { options, choices, oneOf } = this.allocation;
    const [clashes, repeats] = [this.demand("slots"), this.demand("each option once")];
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
      const [bySlot, byOption] = [new Map<string, Terms>(), new Map<string, Terms>()];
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
              this.demand("fixed places", session, parties[0]),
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

  private limitSessions(): void {
    const { options, groups, mayCancel, spread } = this.allocation;
    const { sizes, sessions } = this;
    const widest = Math.max(0, ...sessions.map((session) => this.sum(sizes[session], this.program.most)));
    const evenness = spread === undefined ? undefined : this.demand(`a spread of ${spread}`);
    const smallest =
      spread === undefined
        ? -1
        : this.variable(widest, true, (solution) =>
            Math.min(widest, ...sizes.map((terms) => this.sum(terms, solution)).filter(Boolean)),
          );
    for (const session of sessions) {
      const [{ minimum, capacity }, terms] = [options[session], sizes[session]];
      if (capacity < Infinity) this.row(terms, 0, capacity, this.demand("capacities", session));
      if (minimum > 0 && !mayCancel) this.row(terms, minimum, Infinity, this.demand("minimums", session));
      if (spread === undefined && !(mayCancel && minimum > 1)) continue;
      const runs = this.variable(1, true, (solution) => Number(this.sum(terms, solution) > 0));
      this.program.switches.push(runs);
      this.row([...terms, [runs, -this.room(session)]], -Infinity, 0, this.demand("capacities", session));
      // These follow from the row above for whole numbers, but bring the linear bound much closer.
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
      if (mayCancel) this.row([...terms, [runs, -minimum]], 0, Infinity, this.demand("minimums", session));
      if (spread === undefined) continue;
      this.row([...terms, [smallest, -1]], -Infinity, spread, evenness);
      this.row([...terms, [smallest, -1], [runs, -widest]], -widest, Infinity, evenness);
    }
    for (const group of new Set(sessions.map((session) => options[session].group)))
      if (groups[group]?.capacity < Infinity)
        this.row(
          sessions.filter((session) => options[session].group === group).flatMap((session) => sizes[session]),
          0,
          groups[group].capacity,
          this.demand(`the limit of ${groups[group].name}`),
        );
  }

  private limitMixes(): void {
    for (const { trait, most, valueOf } of [...this.allocation.mixes].sort((a, b) => (a.trait < b.trait ? -1 : 1))) {
      const [rule, rows] = [this.demand(`mixing by ${trait}`), new Map<string, Terms>()];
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

  /** The square of a sum, as one variable for each of its units. */
  private square(terms: Terms, most: number, weight: number): Terms {
    const units = Array.from({ length: most }, (_, k) =>
      this.variable(1, false, (solution) => Number(this.sum(terms, solution) > k)),
    );
    this.row([...terms, ...units.map((column): Terms[0] => [column, -1])], 0, 0);
    return units.map((column, k) => [column, weight * (2 * k + 1)]);
  }

  private objective(name: string, terms: Terms, [least, most, ofFlow = -Infinity]: number[], isRough?: boolean): void {
    const costs: number[] = [];
    for (const [column, cost] of terms) costs[column] = cost;
    this.program.objectives.push({ name, costs, least, most, ofFlow, isRough });
  }

  /** An objective in which each place of a choice has a cost. */
  private perPlace(name: string, costOf: (choice: number) => number): void {
    const { options } = this.allocation;
    const [terms, range]: [Terms, number[]] = [[], [0, 0]];
    for (const { need, offers } of this.blocks) {
      const costs = offers.map(({ choices: [own] }) => own.reduce((sum, k) => sum + costOf(k), 0));
      offers.forEach(({ column, session }, k) => terms.push([column, costs[k] * options[session].length]));
      range[0] += need * Math.min(0, ...costs);
      range[1] += need * Math.max(0, ...costs);
    }
    this.objective(name, terms, [...range, this.flow.reduce((sum, places, k) => sum + places * costOf(k), 0)]);
  }

  private addKept(published: Uint8Array): void {
    const { people, options, choices } = this.allocation;
    const terms = this.blocks.flatMap(({ parties, offers }) =>
      offers.flatMap(({ column, choices: [own] }): Terms => {
        const count = own.filter((k) => published[k]).length;
        if (count === 0 || people[parties[0][0]].perOption <= 1) return [[column, -count]];
        const holds = this.variable(1, true, (solution) => Number(solution[column] > 0));
        this.row(
          [
            [column, 1],
            [holds, -1],
          ],
          0,
          Infinity,
        );
        return [[holds, -1]];
      }),
    );
    const ofFlow = this.flow.reduce(
      (sum, places, k) => sum - Math.min(published[k], 1, places / options[choices.option[k]].length),
      0,
    );
    this.objective("published places kept", terms, [-(this.allocation.given.input.revise?.length ?? 0), 0, ofFlow]);
  }

  private addLoads(name: string, isRough?: boolean): void {
    const terms = this.blocks.flatMap((block) =>
      block.need > block.parties.length
        ? this.square(this.loadOf(block), block.need, block.parties[0].length)
        : this.loadOf(block).map(([column]): Terms[0] => [column, block.parties[0].length]),
    );
    const { people, choices } = this.allocation;
    const loads = people.map((_, person) => choicesOf(choices, person).reduce((sum, k) => sum + this.flow[k], 0));
    const [most, ofFlow] = [people.map(({ need }) => need), loads].map((values) =>
      values.reduce((sum, value) => sum + value * value, 0),
    );
    this.objective(name, terms, [0, most, isRough ? -Infinity : ofFlow], isRough);
  }

  private addObjectives(): void {
    const { people, choices, share, goal } = this.allocation;
    const tierOf = (choice: number): number => people[choices.person[choice]].tier;
    const [tierCount, needs] = [
      people.reduce((most, { tier }) => Math.max(most, tier + 1), 1),
      people.reduce((sum, { need }) => sum + need, 0),
    ];
    const hasLoads = people.some(({ need }) => need > 1);
    this.perPlace("places", () => -1);
    if (tierCount > MOST_TIERS) this.perPlace("priority", tierOf);
    else
      for (let tier = 0; tier + 1 < tierCount; tier++)
        this.perPlace("priority", (choice) => -Number(tierOf(choice) === tier));
    if (choices.published) this.addKept(choices.published);
    if (share && hasLoads && needs > MOST_SHARED_UNITS)
      throw new InputError(`with these rules, at most ${MOST_SHARED_UNITS} units can be shared evenly`, {
        path: "share",
      });
    if (share && hasLoads) this.addLoads("even shares");
    for (const cost of goalCosts(this.allocation))
      this.perPlace(
        goal === "total" ? (choices.score ? "steps of the scores" : "sum of ranks") : "places at one rank",
        (choice) => Number(cost(choice)),
      );
    const rooms = this.sessions.map((session) => this.room(session));
    if (rooms.reduce((a, b) => a + b, needs) > MOST_FOR_EVENNESS) return;
    if (!share && hasLoads) this.addLoads("even shares", true);
    const squares = this.sessions.flatMap((session, k) => this.square(this.sizes[session], rooms[k], 1));
    this.objective("even sizes", squares, [0, rooms.reduce((sum, room) => sum + room * room, 0)], true);
  }

  /** The variables for these places of the choices. */
  encode(places: Float64Array): number[] {
    const solution = this.program.most.map(() => 0);
    for (const { offers } of this.blocks)
      for (const { session, column, choices } of offers)
        solution[column] = choices.reduce((sum, [k]) => sum + places[k], 0) / this.allocation.options[session].length;
    for (const [column, value] of this.followers) solution[column] = value(solution);
    return solution;
  }

  decode(solution: number[]): Float64Array {
    const { options, choices } = this.allocation;
    const places = new Float64Array(choices.option.length);
    for (const { parties, offers } of this.blocks) {
      let next = 0;
      for (const offer of offers) {
        const count = Math.round(solution[offer.column]);
        if (parties.length === 1) for (const k of offer.choices[0]) places[k] = count * options[offer.session].length;
        else for (let left = count; left > 0; left--) places[offer.choices[next++][0]] = 1;
      }
    }
    return places;
  }
}
