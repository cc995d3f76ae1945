// Turns a flow into an allocation that obeys the rules: it takes what fits, moves people along short chains to fill the
// places that are left, and closes the sessions that stay too small.
import type { Allocation } from "../model/allocation.js";
import { Ledger } from "../model/ledger.js";
import { sessionOrder } from "../model/lottery.js";
import type { Sizes } from "./windows.js";
import { type Wish, byWorth, mean } from "./wishes.js";

/** The lengths of the chains, in the order in which they are tried. Short ones cost fewer people their choice. */
const DEPTHS = [1, 2, 4];

export class Mender {
  private readonly ledger: Ledger;
  private readonly least: number[];
  private readonly most: number[];
  /** Per session: the wishes for it, the best first, and those that are granted. */
  private readonly wishesFor: Wish[][];
  private readonly granted: Set<Wish>[];
  /** The changes of the chain that is being tried. */
  private readonly log: [wish: Wish, count: number][] = [];
  /** Per session: the longest chain from it that has failed in this round. It is not tried again, so a round is near linear. */
  private readonly failed: Int32Array;

  /** Once `isLate`, nobody is moved any more. */
  constructor(
    private readonly allocation: Allocation,
    private readonly parties: Wish[][],
    sizes: Sizes,
    private readonly isLate: () => boolean,
  ) {
    const { options } = allocation;
    this.ledger = new Ledger(allocation);
    this.least = sizes.least;
    this.most = sizes.most.slice();
    this.wishesFor = options.map(() => []);
    this.granted = options.map(() => new Set<Wish>());
    this.failed = new Int32Array(options.length);
    for (const wishes of parties) for (const wish of wishes) this.wishesFor[wish.session].push(wish);
    for (const wishes of this.wishesFor) wishes.sort(byWorth);
  }

  private countOf({ party, session }: Wish): number {
    return this.ledger.held[party[0]].get(session) ?? 0;
  }

  private apply(wish: Wish, count: number): void {
    this.ledger.give(wish.party, wish.session, count);
    if (this.countOf(wish) > 0) this.granted[wish.session].add(wish);
    else this.granted[wish.session].delete(wish);
  }

  private change(wish: Wish, count: number): true {
    this.apply(wish, count);
    this.log.push([wish, count]);
    return true;
  }

  /** Takes back all that a chain did if it fails. */
  private attempt(chain: () => boolean): boolean {
    const start = this.log.length;
    if (chain()) return true;
    for (const [wish, count] of this.log.splice(start).reverse()) this.apply(wish, -count);
    return false;
  }

  private suits(wish: Wish, count = 1): boolean {
    const { party, session, choices } = wish;
    const places = (this.countOf(wish) + count) * this.allocation.options[session].length;
    return (
      this.most[session] > 0 &&
      choices.every((choice) => places <= this.allocation.choices.most[choice]) &&
      party.every((person) => !this.ledger.ownHindrance(person, session, count))
    );
  }

  private fits(wish: Wish, count = 1): boolean {
    const { party, session } = wish;
    return (
      this.ledger.size[session] + count * party.length <= this.most[session] &&
      this.suits(wish, count) &&
      !this.ledger.roomHindrance(party, session, count)
    );
  }

  private isShort(session: number): boolean {
    return (
      this.most[session] > 0 &&
      (this.ledger.size[session] < this.least[session] ||
        this.ledger.isGroupBelowMinimum(this.allocation.options[session].group))
    );
  }

  private heldBy(wishes: Wish[]): Wish[] {
    return wishes.filter((wish) => !wish.isFixed && this.countOf(wish) > 0);
  }

  private isWaiting([{ party }]: Wish[]): boolean {
    return party.every((person) => this.ledger.load[person] < this.allocation.people[person].need);
  }

  /** Grants a wish, after moving others on along chains of at most `depth`. */
  private seat(wish: Wish, depth: number): boolean {
    if (this.fits(wish)) return this.change(wish, 1);
    if (depth <= this.failed[wish.session] || !this.suits(wish)) return false;
    return this.attempt(() => {
      for (let left = wish.party.length; left > 0 && !this.fits(wish); left--) if (!this.makeRoom(wish, depth)) break;
      return this.fits(wish) && this.change(wish, 1);
    });
  }

  /** Moves one party out of the session that a wish is for. */
  private makeRoom({ party, session }: Wish, depth: number): boolean {
    const hindrance = this.ledger.roomHindrance(party, session);
    const mix = hindrance?.rule === "mix" ? hindrance : undefined;
    const isInTheWay = (other: Wish): boolean =>
      !other.isFixed &&
      this.ledger.size[session] + party.length - other.party.length >=
        Math.min(this.least[session], this.ledger.size[session]) &&
      (!mix || other.party.some((person) => mix.mix.values[mix.mix.valueOf[person]] === mix.value));
    const before = this.failed[session];
    this.failed[session] = depth;
    const isMade = [...this.granted[session]]
      .filter(isInTheWay)
      .sort((a, b) => byWorth(b, a))
      .some((other) =>
        this.attempt(
          () =>
            this.change(other, -1) && other.all.some((next) => next.session !== session && this.seat(next, depth - 1)),
        ),
      );
    // Where only some people were in the way, others might still be moved.
    if (isMade || (mix && depth === 1)) this.failed[session] = before;
    return isMade;
  }

  /** Gives up one session for others that come to more places, as when an option is taken on its other day. */
  private trade(held: Wish, depth: number): boolean {
    const { load } = this.ledger;
    const before = load[held.party[0]];
    const others = held.all.filter((wish) => wish !== held);
    return others.some((first) =>
      this.attempt(() => {
        this.change(held, -1);
        if (this.isShort(held.session) || !this.seat(first, depth)) return false;
        for (const wish of others) this.seat(wish, depth);
        return load[held.party[0]] > before;
      }),
    );
  }

  /** One round over the parties that lack places. */
  private serve(parties: Wish[][], depth: number): void {
    this.failed.fill(0);
    for (const wishes of parties) {
      if (depth > 0 && this.isLate()) return;
      for (const wish of wishes) if (this.isWaiting(wishes)) this.seat(wish, depth);
      if (depth > 0 && this.isWaiting(wishes)) this.heldBy(wishes).some((held) => this.trade(held, depth - 1));
      this.log.length = 0;
    }
  }

  /** Brings one more party into a session, and refills the session that it leaves if that needs it. */
  private pull(session: number, depth: number): boolean {
    if (depth <= this.failed[session]) return false;
    const before = this.failed[session];
    this.failed[session] = depth;
    const refill = (left: number): boolean => {
      while (this.isShort(left)) if (!this.pull(left, depth - 1)) return false;
      return true;
    };
    const { options } = this.allocation;
    const bring = (wish: Wish): boolean =>
      this.heldBy(wish.all).some(
        (held) =>
          held !== wish &&
          options[held.session].length <= options[session].length &&
          this.attempt(() => this.change(held, -1) && this.seat(wish, 0) && refill(held.session)),
      );
    const isPulled = this.wishesFor[session].some(
      (wish) => this.seat(wish, 0) || (this.countOf(wish) === 0 && bring(wish)),
    );
    if (isPulled) this.failed[session] = before;
    return isPulled;
  }

  private mayClose(session: number): boolean {
    const { options, mayCancel } = this.allocation;
    return (mayCancel || options[session].minimum === 0) && ![...this.granted[session]].some(({ isFixed }) => isFixed);
  }

  private close(session: number): void {
    const wishes = [...this.granted[session]];
    this.most[session] = 0;
    for (const wish of wishes) this.apply(wish, -this.countOf(wish));
    this.serve(
      wishes.map(({ all }) => all),
      0,
    );
  }

  /** Fills or closes each session that is too small, the emptiest first. It gives up at once on those under `hopeless` of their least size. */
  private settleSizes(hopeless: number): void {
    const { size } = this.ledger;
    const share = (session: number): number => size[session] / Math.max(1, this.least[session]);
    const sessions = [...this.most.keys()].sort(sessionOrder(this.allocation)).sort((a, b) => share(a) - share(b));
    for (const session of sessions) {
      const isWorthFilling = !this.mayClose(session) || (share(session) >= hopeless && !this.isLate());
      if (this.isShort(session) && isWorthFilling) this.attempt(() => this.fill(session));
      this.log.length = 0;
      if (size[session] < this.least[session] && this.mayClose(session)) this.close(session);
    }
  }

  private fill(session: number): boolean {
    for (const depth of DEPTHS) {
      this.failed.fill(0);
      while (this.isShort(session) && this.pull(session, depth));
    }
    return this.ledger.size[session] >= this.least[session];
  }

  /** Takes the places of the guide as far as they fit: fixed ones first, and teams before single people. */
  private follow(guide: Float64Array): void {
    const { options, choices } = this.allocation;
    const wanted = this.parties.flat().flatMap((wish) => {
      const { length } = options[wish.session];
      const count = mean(wish, (choice) => guide[choice] / length);
      const pinned = Math.max(...wish.choices.map((choice) => choices.least[choice] / length));
      const urgency = 4 * Math.sign(pinned) + 2 * Number(wish.isFixed) + Math.min(1, count * wish.party.length);
      return urgency > 0 ? { wish, urgency, count: Math.max(1, pinned, Math.floor(count)) } : [];
    });
    wanted.sort(
      (a, b) => b.urgency - a.urgency || b.wish.party.length - a.wish.party.length || byWorth(a.wish, b.wish),
    );
    for (const { wish, count } of wanted) {
      const room = Math.min(count, this.most[wish.session] - this.ledger.size[wish.session]);
      if (room > 0 && this.fits(wish, room)) this.apply(wish, room);
    }
  }

  /** The places of each choice. They can still break a rule, where a session can be neither filled nor closed. */
  mend(guide: Float64Array, hopeless: number): Float64Array {
    this.follow(guide);
    this.serve(this.parties, 0);
    this.settleSizes(hopeless);
    for (const depth of DEPTHS)
      this.serve(
        this.parties.filter((wishes) => this.isWaiting(wishes)),
        depth,
      );
    return this.ledger.places();
  }
}
