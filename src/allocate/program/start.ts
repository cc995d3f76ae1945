// Starting heuristics: a flow within a window of sizes, repaired until it obeys the rules.
import { noMonitor } from "../../core/progress.js";
import { stepsOf } from "../flow/goals.js";
import { buildNetwork } from "../flow/network.js";
import { place } from "../flow/place.js";
import { type Allocation, choicesOf } from "../model/allocation.js";
import { Repair } from "./repair.js";
import type { SearchState } from "./search-state.js";
import { type Sizes, Windows } from "./windows.js";
import { type Candidate, candidatesOf } from "./candidates.js";

/** A session with less than this share of its least size is closed rather than filled. Each is tried. */
const CLOSE_BELOW = [0, 0.6];
/** More windows than this seldom hold a better start, and HiGHS needs the time. */
const MOST_WINDOWS = 6;
/**
 * The guide, the flow that a repair starts from, is solved this often, each time without the options that it gave
 * someone twice.
 */
const GUIDE_ROUNDS = 3;

export class Starts {
  private readonly allocation: Allocation;
  private readonly parties: Candidate[][];
  private readonly windows: Windows;

  constructor(private readonly state: SearchState) {
    this.allocation = state.allocation;
    this.parties = candidatesOf(state.allocation);
    this.windows = new Windows(state.allocation, -Number(state.ofFlow[0]));
  }

  private repair(sizes: Sizes, guide: Float64Array, closeBelow: number, isLate: () => boolean): void {
    this.state.offer(new Repair(this.allocation, this.parties, sizes, isLate).repair(guide, closeBelow));
  }

  /** The best flow within these sizes, with every open session at its least size if that can be. `barred` choices get nothing. */
  private flowWithin({ least, most }: Sizes, barred: Set<number>): Float64Array | undefined {
    const { allocation } = this;
    for (const isFilled of [true, false]) {
      const options = allocation.options.map((session, k) => ({
        ...session,
        capacity: most[k],
        minimum: isFilled && most[k] > 0 ? least[k] : 0,
      }));
      const narrowed = { ...allocation, options, mayCancel: false };
      const network = buildNetwork(narrowed);
      for (const choice of barred) network.capacity[choice] = network.lower[choice];
      const found = place(narrowed, network, stepsOf(narrowed), noMonitor);
      if (!(found instanceof Int32Array)) return found.flows.subarray(0, network.choiceCount);
    }
    return undefined;
  }

  /** Where a flow gives someone an option twice, the choices to bar: those of the fuller sessions. */
  private repeats(flow: Float64Array, { most }: Sizes): number[] {
    const { options, choices } = this.allocation;
    const spare = most.slice();
    flow.forEach((places, choice) => (spare[choices.option[choice]] -= Math.sign(places)));
    return this.parties.flatMap(([{ party }]) =>
      party.flatMap((person) => {
        const held = choicesOf(choices, person).filter((choice) => flow[choice] > 0);
        const nameOf = (choice: number): string => options[choices.option[choice]].name;
        held.sort(
          (a, b) =>
            spare[choices.option[b]] - spare[choices.option[a]] ||
            (String(options[choices.option[a]].slots) < String(options[choices.option[b]].slots) ? -1 : 1),
        );
        const again = held.filter((choice, k) => held.slice(0, k).some((other) => nameOf(other) === nameOf(choice)));
        for (const choice of again) spare[choices.option[choice]]++;
        return again;
      }),
    );
  }

  private guideFor(sizes: Sizes, isLate: () => boolean): Float64Array {
    const barred = new Set<number>();
    let guide = this.state.flow;
    for (let round = 0; round < GUIDE_ROUNDS && !isLate(); round++) {
      guide = this.flowWithin(sizes, barred) ?? guide;
      const repeats = this.repeats(guide, sizes);
      if (repeats.length === 0) break;
      for (const choice of repeats) barred.add(choice);
    }
    return guide;
  }

  /** One near-linear pass, so that even a search without time has an answer. */
  offerQuickly(): void {
    const [window] = this.windows.best(() => true);
    if (!window) return;
    this.state.raiseBound(0, -window.places);
    this.repair(this.windows.sizesFrom(window.low), this.state.flow, 0, () => true);
  }

  /** The published sessions, in the window that they lie in. */
  private offerPublished(isLate: () => boolean): void {
    const { options, choices, spread } = this.allocation;
    const { published } = choices;
    if (!published) return;
    const guide = published.option.map(
      (amount, k) => amount * published.session[k] * options[choices.option[k]].length,
    );
    const sizes = options.map(() => 0);
    published.session.forEach((isKept, k) => (sizes[choices.option[k]] += isKept * published.option[k]));
    const smallest = sizes.reduce((least, size) => (size > 0 ? Math.min(least, size) : least), Infinity);
    if (smallest === Infinity) return;
    const limits = this.windows.limits(spread === undefined ? 0 : smallest);
    for (const closeBelow of CLOSE_BELOW) this.repair(limits, guide, closeBelow, isLate);
  }

  offerThoroughly(isLate: () => boolean): void {
    const { state } = this;
    this.offerPublished(isLate);
    let tried = 0;
    for (const { low, places } of this.windows.best(isLate)) {
      if (tried === 0) state.raiseBound(0, -places);
      const isBeaten = tried > 0 && state.findings.places && places <= -state.values[0];
      if (isLate() || isBeaten) return;
      const sizes = this.windows.sizesFrom(low);
      for (const guide of [this.guideFor(sizes, isLate), state.flow])
        for (const closeBelow of CLOSE_BELOW) if (!isLate()) this.repair(sizes, guide, closeBelow, isLate);
      if (++tried === MOST_WINDOWS) return;
    }
  }
}
