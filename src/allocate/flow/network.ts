// An allocation as a flow network. Rules that a flow cannot express are left out, so in general it is a relaxation.
import { IndexColumn, NumberColumn } from "../../core/column.js";
import type { SmallNetwork } from "../../engines/min-cost-flow/ranked-goals.js";
import { type Allocation, type Mix, choicesOf } from "../model/allocation.js";

/** A node that lets through one person's places in one slot, or one session's people with one value of a trait. */
export type Limit = { person: number; slot: string } | { session: number; mix: Mix; value: number };

/** Nodes: the people, the sessions, the groups, the source, the sink and the limits. Arcs: the choices, then one per other node. */
export interface PlaceNetwork extends SmallNetwork {
  firstOption: number;
  firstGroup: number;
  /** The arc that feeds a person, or drains a session or a group, is at this offset from the node's number. */
  choiceCount: number;
  limits: Limit[];
  /** Whether it expresses every rule, and so is no mere relaxation. */
  isExact: boolean;
}

/** Whether everyone with one value of `fine` has the same value of `coarse`. */
function refines(fine: Mix, coarse: Mix): boolean {
  const above = new Map<number, number>();
  fine.valueOf.forEach((value, person) => above.set(value, coarse.valueOf[person]));
  return fine.valueOf.every((value, person) => value < 0 || above.get(value) === coarse.valueOf[person]);
}

/** A chain of the mixes in which each refines the next, the finest first. Only such a laminar family fits a network. */
function nestedMixes(mixes: Mix[]): Mix[] {
  if (mixes.length === 0) return [];
  const coarserThan = (mix: Mix): Mix[] => mixes.filter((other) => other !== mix && refines(mix, other));
  const [finest] = [...mixes].sort(
    (a, b) => coarserThan(b).length - coarserThan(a).length || (a.trait < b.trait ? -1 : 1),
  );
  return [finest, ...nestedMixes(coarserThan(finest))];
}

class Arcs {
  readonly from: IndexColumn;
  readonly to: IndexColumn;
  readonly lower: NumberColumn;
  readonly capacity: NumberColumn;

  /** `unlimited` stands in for no limit. */
  constructor(
    private readonly unlimited: number,
    expected?: number,
  ) {
    this.from = new IndexColumn(expected);
    this.to = new IndexColumn(expected);
    this.lower = new NumberColumn(expected);
    this.capacity = new NumberColumn(expected);
  }

  add(tail: number, head: number, least: number, most: number): void {
    this.from.push(tail);
    this.to.push(head);
    this.lower.push(least);
    this.capacity.push(Math.max(least, Math.min(most, this.unlimited)));
  }
}

/** Makes the nodes of the limits as they are needed, each with its arc. */
class Limits {
  readonly list: Limit[] = [];
  private readonly known: Map<number, number>[];

  constructor(
    private readonly allocation: Allocation,
    readonly mixes: Mix[],
    private readonly firstNode: number,
    readonly arcs: Arcs,
  ) {
    this.known = mixes.map(() => new Map<number, number>());
  }

  /** The node for each slot in which a person could get two sessions. */
  ofSlots(person: number): Map<string, number> {
    const { people, options, choices } = this.allocation;
    const seen = new Set<string>();
    const nodes = new Map<string, number>();
    for (const k of people[person].need > 1 ? choicesOf(choices, person) : []) {
      const { slots } = options[choices.option[k]];
      if (slots.length !== 1 || nodes.has(slots[0])) continue;
      if (seen.has(slots[0])) {
        nodes.set(slots[0], this.firstNode + this.list.length);
        this.arcs.add(person, this.firstNode + this.list.length, 0, 1);
        this.list.push({ person, slot: slots[0] });
      }
      seen.add(slots[0]);
    }
    return nodes;
  }

  /** The node by which a person enters a session, through the mixes from `level` on. */
  entrance(person: number, session: number, level = 0): number {
    const { people, options } = this.allocation;
    if (level === this.mixes.length) return people.length + session;
    const mix = this.mixes[level];
    const value = mix.valueOf[person];
    if (value < 0) return this.entrance(person, session, level + 1);
    const key = value * options.length + session;
    if (!this.known[level].has(key)) {
      const next = this.entrance(person, session, level + 1);
      this.known[level].set(key, this.firstNode + this.list.length);
      this.arcs.add(this.firstNode + this.list.length, next, 0, mix.most * options[session].length);
      this.list.push({ session, mix, value });
    }
    return this.known[level].get(key) as number;
  }
}

function isFlowProblem({ people, options, teams, oneOf, spread, mayCancel }: Allocation): boolean {
  const isRepeated =
    new Set(options.map(({ name }) => name)).size < options.length && people.some(({ need }) => need > 1);
  return (
    !isRepeated &&
    teams.length + oneOf.length === 0 &&
    spread === undefined &&
    options.every(({ length, minimum }) => length === 1 && !(mayCancel && minimum > 1))
  );
}

/** Flow counts places, so a session that takes two slots has twice its capacity. */
export function buildNetwork(allocation: Allocation): PlaceNetwork {
  const { people, options, groups, choices, mixes, mayCancel } = allocation;
  const firstOption = people.length;
  const firstGroup = people.length + options.length;
  const choiceCount = choices.option.length;
  const source = firstGroup + groups.length;
  const sink = firstGroup + groups.length + 1;
  const unlimited = people.reduce((sum, { need }) => sum + need, 1);
  const arcs = new Arcs(unlimited, choiceCount + source);
  const limits = new Limits(allocation, nestedMixes(mixes), sink + 1, new Arcs(unlimited));
  const hasSlots = options.some(({ slots }) => slots.length > 0);
  people.forEach(({ need, perOption }, person) => {
    const slotNodes = hasSlots ? limits.ofSlots(person) : undefined;
    for (let k = choices.first[person]; k < choices.first[person + 1]; k++) {
      const { slots } = options[choices.option[k]];
      // An arc that is never binding gets spare capacity, so that the minimum cut falls on the options.
      const most = choices.rank[k] > 0 && perOption >= need ? need + 1 : choices.most[k];
      const tail = (slots.length === 1 ? slotNodes?.get(slots[0]) : undefined) ?? person;
      arcs.add(tail, limits.entrance(person, choices.option[k]), choices.least[k], most);
    }
  });
  people.forEach(({ need }, person) => arcs.add(source, person, 0, need));
  const longest = groups.map(() => 1);
  options.forEach(({ group, minimum, capacity, length }, k) => {
    arcs.add(
      firstOption + k,
      group < 0 ? sink : firstGroup + group,
      mayCancel ? 0 : minimum * length,
      capacity * length,
    );
    if (group >= 0) longest[group] = Math.max(longest[group], length);
  });
  groups.forEach(({ minimum, capacity }, k) => arcs.add(firstGroup + k, sink, minimum, capacity * longest[k]));
  const arcCount = arcs.from.length + limits.arcs.from.length;
  const all = <T extends Int32Array | Float64Array>(field: "from" | "to" | "lower" | "capacity", values: T): T => {
    values.set(arcs[field].finish() as ArrayLike<number>);
    values.set(limits.arcs[field].finish() as ArrayLike<number>, arcs.from.length);
    return values;
  };
  return {
    nodeCount: sink + 1 + limits.list.length,
    from: all("from", new Int32Array(arcCount)),
    to: all("to", new Int32Array(arcCount)),
    lower: all("lower", new Float64Array(arcCount)),
    capacity: all("capacity", new Float64Array(arcCount)),
    source,
    sink,
    firstOption,
    firstGroup,
    choiceCount,
    limits: limits.list,
    isExact: limits.mixes.length === mixes.length && isFlowProblem(allocation),
  };
}

/** The flow on every arc, given the places of the choices. */
export function flowsOf({ from, to, source, sink, choiceCount }: PlaceNetwork, places: Float64Array): Float64Array {
  const flows = new Float64Array(from.length);
  const arcOf = (node: number): number => choiceCount + (node > sink ? node - 2 : node);
  flows.set(places);
  places.forEach((amount, choice) => {
    for (let node = from[choice]; node !== source; node = from[arcOf(node)]) flows[arcOf(node)] += amount;
    for (let node = to[choice]; node !== sink; node = to[arcOf(node)]) flows[arcOf(node)] += amount;
  });
  return flows;
}
