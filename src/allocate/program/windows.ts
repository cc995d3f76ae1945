// Under a spread, the sizes of the sessions that run lie in some window. With the window settled, that rule is one of
// capacities and minimums. Flows then bound the places in each window, and so in all.
import { addToList } from "../../core/groups.js";
import { noMonitor } from "../../core/progress.js";
import { boundedMaxFlow } from "../../engines/min-cost-flow/cheapest-max-flow.js";
import type { SmallNetwork } from "../../engines/min-cost-flow/ranked-goals.js";
import { type PlaceNetwork, buildNetwork } from "../flow/network.js";
import type { Allocation } from "../model/allocation.js";
import { sessionOrder } from "../model/lottery.js";

/** The sizes that each session may have if it runs. One whose `most` is 0 is closed. */
export interface Sizes {
  least: number[];
  most: number[];
}

/** The smallest size of a session that runs lies from `low` to `high`. No allocation there gives more than `places`. */
export interface Window {
  low: number;
  high: number;
  places: number;
}

/** An option, with its sessions, and with what each person can take of it. */
interface Course {
  sessions: number[];
  takers: Map<number, number>;
  demand: number;
}

/** The value of a maximum flow, or -1 if the lower bounds cannot be met. */
function maxFlowValue(network: SmallNetwork): number {
  const { nodeCount, from, lower, source, sink } = network;
  const bounded = {
    ...network,
    lower: lower.some(Boolean) ? lower : undefined,
    cost: [],
    supply: new Int32Array(nodeCount),
  };
  const found = boundedMaxFlow(bounded, source, sink, noMonitor);
  return "nodes" in found
    ? -1
    : from.reduce((sum, tail, arc) => sum + (tail === source ? Number(found.flows[arc]) : 0), 0);
}

export class Windows {
  /** The most people that each session can get. */
  private readonly room: number[];
  private readonly mustRun: boolean[];
  private readonly courses: Course[];
  private bySlots: PlaceNetwork | undefined;

  /** `ceiling` is the most places under any rules. */
  constructor(
    private readonly allocation: Allocation,
    private readonly ceiling: number,
  ) {
    const { options, choices, mayCancel } = allocation;
    const sessionsOf = new Map<string, number[]>();
    for (const session of [...options.keys()].sort(sessionOrder(allocation)))
      addToList(sessionsOf, options[session].name, session);
    const courses = new Map(
      [...sessionsOf].map(([name, sessions]): [string, Course] => [name, { sessions, takers: new Map(), demand: 0 }]),
    );
    const offered = options.map(() => 0);
    this.mustRun = options.map(({ minimum }) => minimum > 0 && !mayCancel);
    choices.option.forEach((session, k) => {
      const { name, length } = options[session];
      const course = courses.get(name) as Course;
      offered[session] += choices.most[k] / length;
      if (!course.takers.has(choices.person[k])) course.demand += choices.most[k] / length;
      course.takers.set(choices.person[k], Math.max(choices.most[k], course.takers.get(choices.person[k]) ?? 0));
      if (choices.least[k] > 0) this.mustRun[session] = true;
    });
    this.courses = [...courses.values()];
    this.room = options.map(({ capacity }, session) => Math.min(capacity, offered[session]));
  }

  /** What the rules allow where the smallest size lies from `low` to `high`. */
  limits(low: number, high = low): Sizes {
    const { options, spread = Infinity } = this.allocation;
    const least = options.map(({ minimum }) => Math.max(minimum, low));
    const most = this.room.map((room) => Math.min(room, high + spread));
    return { least, most: most.map((size, session) => (size < least[session] ? 0 : size)) };
  }

  /** Nobody has an option twice, so its takers may be too few for all of its sessions. These are the roomiest that they can fill. */
  private fillable({ sessions, demand }: Course, { least, most }: Sizes): number[] {
    const { options } = this.allocation;
    const open = sessions.filter((session) => most[session] > 0);
    let left = demand;
    const count = open
      .map((session) => least[session])
      .sort((a, b) => a - b)
      .filter((size) => {
        left -= size;
        return left >= 0;
      }).length;
    return open.sort((a, b) => most[b] * options[b].length - most[a] * options[a].length).slice(0, count);
  }

  /** The sizes to try where the smallest is this. */
  sizesFrom(smallest: number): Sizes {
    const sizes = this.limits(smallest);
    const running = new Set(this.courses.flatMap((course) => this.fillable(course, sizes)));
    return {
      ...sizes,
      most: sizes.most.map((size, session) => (running.has(session) || this.mustRun[session] ? size : 0)),
    };
  }

  /** The least and the most places of an option. */
  private placesOf(course: Course, sizes: Sizes): [least: number, most: number] {
    const { options } = this.allocation;
    const total = (sessions: number[], size: number[]): number =>
      sessions.reduce((sum, k) => sum + size[k] * options[k].length, 0);
    return [
      total(
        course.sessions.filter((session) => this.mustRun[session]),
        sizes.least,
      ),
      total(this.fillable(course, sizes), sizes.most),
    ];
  }

  /** An upper bound from the capacities alone, or -1 if an option that must run cannot. */
  private boundBySeats(sizes: Sizes): number {
    const { options } = this.allocation;
    let boundBySeats = 0;
    for (const course of this.courses) {
      const [least, most] = this.placesOf(course, sizes);
      const longest = Math.max(...course.sessions.map((session) => options[session].length));
      if (least > most || course.sessions.some((session) => this.mustRun[session] && sizes.most[session] === 0))
        return -1;
      boundBySeats += Math.min(most, course.demand * longest);
    }
    return Math.min(boundBySeats, this.ceiling);
  }

  /** An upper bound from the relaxation that respects the slots, but lets people have an option twice. */
  private boundBySlots({ least, most }: Sizes): number {
    this.bySlots ??= buildNetwork(this.allocation);
    const { choiceCount, firstOption } = this.bySlots;
    const lower = this.bySlots.lower.slice();
    const capacity = this.bySlots.capacity.slice();
    this.allocation.options.forEach(({ length }, session) => {
      lower[choiceCount + firstOption + session] = this.mustRun[session] ? least[session] * length : 0;
      capacity[choiceCount + firstOption + session] = most[session] * length;
    });
    return maxFlowValue({ ...this.bySlots, lower, capacity });
  }

  /** An upper bound from the relaxation that gives each option once, but ignores the slots. */
  private boundByOptions(sizes: Sizes): number {
    const { people } = this.allocation;
    const source = people.length + this.courses.length;
    const arcs = people.map(({ need }, person) => [source, person, 0, need]);
    this.courses.forEach((course, k) => {
      arcs.push([people.length + k, source + 1, ...this.placesOf(course, sizes)]);
      for (const [person, most] of course.takers) arcs.push([person, people.length + k, 0, most]);
    });
    const from = Int32Array.from(arcs, (arc) => arc[0]);
    const to = Int32Array.from(arcs, (arc) => arc[1]);
    const lower = Float64Array.from(arcs, (arc) => arc[2]);
    const capacity = Float64Array.from(arcs, (arc) => arc[3]);
    return maxFlowValue({ nodeCount: source + 2, from, to, lower, capacity, source, sink: source + 1 });
  }

  /**
   * The windows of one size each, those with the most places first, by branch and bound. So the first one's places
   * bound those of every allocation. Once `isLate`, no flow is solved for them any more.
   */
  *best(isLate: () => boolean): Generator<Window> {
    const window = (low: number, high: number, known: number): Window => {
      const sizes = this.limits(low, high);
      let places = Math.min(known, this.boundBySeats(sizes));
      if (places > 0 && this.courses.length < this.room.length && !isLate())
        places = Math.min(places, this.boundByOptions(sizes));
      if (places > 0 && !isLate()) places = Math.min(places, this.boundBySlots(sizes));
      return { low, high, places };
    };
    const widest = this.allocation.spread === undefined ? 0 : this.room.reduce((a, b) => Math.max(a, b), 1);
    const open = [window(Math.min(1, widest), widest, this.ceiling)];
    for (let next = open.pop(); next && next.places >= 0; next = open.pop()) {
      const { low, high, places } = next;
      const middle = Math.floor((low + high) / 2);
      if (low === high) yield next;
      else open.push(window(low, middle, places), window(middle + 1, high, places));
      // Of equal windows, the lowest leaves the fewest sessions short.
      open.sort((a, b) => a.places - b.places || b.low - a.low);
    }
  }
}
