// A repair heuristic, which turns a flow of the relaxation into an allocation that obeys the rules. It takes the places
// that fit, fills the rest by short ejection chains (A takes B's place, B takes C's, and so on), and closes the
// sessions that stay too small.
import type { Allocation } from "../model/allocation.js";
import { Ledger } from "../model/ledger.js";
import { sessionOrder } from "../model/lottery.js";
import type { Sizes } from "./windows.js";
import { type Candidate, byPreference, mean } from "./candidates.js";

/** The lengths of the chains, in the order in which they are tried. Short ones cost fewer people their choice. */
const DEPTHS = [1, 2, 4];

export class Repair {
  private readonly ledger: Ledger;
  private readonly least: number[];
  private readonly most: number[];
  /** Per session: its candidates, the best first, and those that are granted. */
  private readonly candidatesFor: Candidate[][];
  private readonly granted: Set<Candidate>[];
  /** The changes of the chain that is being tried. */
  private readonly undoLog: [candidate: Candidate, count: number][] = [];
  /** Per session: the longest chain from it that has failed in this round. It is not tried again, so a round is near linear. */
  private readonly failedDepth: Int32Array;

  /** Once `isLate`, nobody is moved any more. */
  constructor(
    private readonly allocation: Allocation,
    private readonly parties: Candidate[][],
    sizes: Sizes,
    private readonly isLate: () => boolean,
  ) {
    const { options } = allocation;
    this.ledger = new Ledger(allocation);
    this.least = sizes.least;
    this.most = sizes.most.slice();
    this.candidatesFor = options.map(() => []);
    this.granted = options.map(() => new Set<Candidate>());
    this.failedDepth = new Int32Array(options.length);
    for (const candidates of parties)
      for (const candidate of candidates) this.candidatesFor[candidate.session].push(candidate);
    for (const candidates of this.candidatesFor) candidates.sort(byPreference);
  }

  private countOf({ party, session }: Candidate): number {
    return this.ledger.held[party[0]].get(session) ?? 0;
  }

  private apply(candidate: Candidate, count: number): void {
    this.ledger.give(candidate.party, candidate.session, count);
    if (this.countOf(candidate) > 0) this.granted[candidate.session].add(candidate);
    else this.granted[candidate.session].delete(candidate);
  }

  private change(candidate: Candidate, count: number): true {
    this.apply(candidate, count);
    this.undoLog.push([candidate, count]);
    return true;
  }

  /** Runs a chain of moves, and undoes them if it fails. */
  private attempt(chain: () => boolean): boolean {
    const start = this.undoLog.length;
    if (chain()) return true;
    for (const [candidate, count] of this.undoLog.splice(start).reverse()) this.apply(candidate, -count);
    return false;
  }

  private isAllowed(candidate: Candidate, count = 1): boolean {
    const { party, session, choices } = candidate;
    const places = (this.countOf(candidate) + count) * this.allocation.options[session].length;
    return (
      this.most[session] > 0 &&
      choices.every((choice) => places <= this.allocation.choices.most[choice]) &&
      party.every((person) => !this.ledger.personViolation(person, session, count))
    );
  }

  private fits(candidate: Candidate, count = 1): boolean {
    const { party, session } = candidate;
    return (
      this.ledger.size[session] + count * party.length <= this.most[session] &&
      this.isAllowed(candidate, count) &&
      !this.ledger.sessionViolation(party, session, count)
    );
  }

  private isBelowMinimum(session: number): boolean {
    return (
      this.most[session] > 0 &&
      (this.ledger.size[session] < this.least[session] ||
        this.ledger.isGroupBelowMinimum(this.allocation.options[session].group))
    );
  }

  private heldBy(candidates: Candidate[]): Candidate[] {
    return candidates.filter((candidate) => !candidate.isFixed && this.countOf(candidate) > 0);
  }

  private isWaiting([{ party }]: Candidate[]): boolean {
    return party.every((person) => this.ledger.load[person] < this.allocation.people[person].need);
  }

  /** Grants a candidate, after ejecting others along chains of at most `depth` moves. */
  private insert(candidate: Candidate, depth: number): boolean {
    if (this.fits(candidate)) return this.change(candidate, 1);
    if (depth <= this.failedDepth[candidate.session] || !this.isAllowed(candidate)) return false;
    return this.attempt(() => {
      for (let left = candidate.party.length; left > 0 && !this.fits(candidate); left--)
        if (!this.makeRoom(candidate, depth)) break;
      return this.fits(candidate) && this.change(candidate, 1);
    });
  }

  /** Moves one party out of the candidate's session. */
  private makeRoom({ party, session }: Candidate, depth: number): boolean {
    const violation = this.ledger.sessionViolation(party, session);
    const mix = violation?.rule === "mix" ? violation : undefined;
    const isInTheWay = (other: Candidate): boolean =>
      !other.isFixed &&
      this.ledger.size[session] + party.length - other.party.length >=
        Math.min(this.least[session], this.ledger.size[session]) &&
      (!mix || other.party.some((person) => mix.mix.values[mix.mix.valueOf[person]] === mix.value));
    const before = this.failedDepth[session];
    this.failedDepth[session] = depth;
    const isMade = [...this.granted[session]]
      .filter(isInTheWay)
      .sort((a, b) => byPreference(b, a))
      .some((other) =>
        this.attempt(
          () =>
            this.change(other, -1) &&
            other.all.some((next) => next.session !== session && this.insert(next, depth - 1)),
        ),
      );
    // Where only some people were in the way, others might still be moved.
    if (isMade || (mix && depth === 1)) this.failedDepth[session] = before;
    return isMade;
  }

  /** Gives up one session for others that come to more places, as when an option is taken on its other day. */
  private trade(held: Candidate, depth: number): boolean {
    const { load } = this.ledger;
    const before = load[held.party[0]];
    const others = held.all.filter((candidate) => candidate !== held);
    return others.some((first) =>
      this.attempt(() => {
        this.change(held, -1);
        if (this.isBelowMinimum(held.session) || !this.insert(first, depth)) return false;
        for (const candidate of others) this.insert(candidate, depth);
        return load[held.party[0]] > before;
      }),
    );
  }

  /** One round over the parties that lack places. */
  private serve(parties: Candidate[][], depth: number): void {
    this.failedDepth.fill(0);
    for (const candidates of parties) {
      if (depth > 0 && this.isLate()) return;
      for (const candidate of candidates) if (this.isWaiting(candidates)) this.insert(candidate, depth);
      if (depth > 0 && this.isWaiting(candidates)) this.heldBy(candidates).some((held) => this.trade(held, depth - 1));
      this.undoLog.length = 0;
    }
  }

  /** Brings one more party into a session, and refills the session that it leaves if that needs it. */
  private attract(session: number, depth: number): boolean {
    if (depth <= this.failedDepth[session]) return false;
    const before = this.failedDepth[session];
    this.failedDepth[session] = depth;
    const refill = (left: number): boolean => {
      while (this.isBelowMinimum(left)) if (!this.attract(left, depth - 1)) return false;
      return true;
    };
    const { options } = this.allocation;
    const bring = (candidate: Candidate): boolean =>
      this.heldBy(candidate.all).some(
        (held) =>
          held !== candidate &&
          options[held.session].length <= options[session].length &&
          this.attempt(() => this.change(held, -1) && this.insert(candidate, 0) && refill(held.session)),
      );
    const isAttracted = this.candidatesFor[session].some(
      (candidate) => this.insert(candidate, 0) || (this.countOf(candidate) === 0 && bring(candidate)),
    );
    if (isAttracted) this.failedDepth[session] = before;
    return isAttracted;
  }

  private mayClose(session: number): boolean {
    const { options, mayCancel } = this.allocation;
    return (mayCancel || options[session].minimum === 0) && ![...this.granted[session]].some(({ isFixed }) => isFixed);
  }

  private close(session: number): void {
    const candidates = [...this.granted[session]];
    this.most[session] = 0;
    for (const candidate of candidates) this.apply(candidate, -this.countOf(candidate));
    this.serve(
      candidates.map(({ all }) => all),
      0,
    );
  }

  /**
   * Fills or closes each session that is too small, the emptiest first. One with less than the fraction `closeBelow` of
   * its minimum is closed at once.
   */
  private repairSizes(closeBelow: number): void {
    const { size } = this.ledger;
    const share = (session: number): number => size[session] / Math.max(1, this.least[session]);
    const sessions = [...this.most.keys()].sort(sessionOrder(this.allocation)).sort((a, b) => share(a) - share(b));
    for (const session of sessions) {
      const isWorthFilling = !this.mayClose(session) || (share(session) >= closeBelow && !this.isLate());
      if (this.isBelowMinimum(session) && isWorthFilling) this.attempt(() => this.fill(session));
      this.undoLog.length = 0;
      if (size[session] < this.least[session] && this.mayClose(session)) this.close(session);
    }
  }

  private fill(session: number): boolean {
    for (const depth of DEPTHS) {
      this.failedDepth.fill(0);
      while (this.isBelowMinimum(session) && this.attract(session, depth));
    }
    return this.ledger.size[session] >= this.least[session];
  }

  /** Takes the places of the guide as far as they fit: fixed ones first, and teams before single people. */
  private follow(guide: Float64Array): void {
    const { options, choices } = this.allocation;
    const wanted = this.parties.flat().flatMap((candidate) => {
      const { length } = options[candidate.session];
      const count = mean(candidate, (choice) => guide[choice] / length);
      const pinned = Math.max(...candidate.choices.map((choice) => choices.least[choice] / length));
      const urgency =
        4 * Math.sign(pinned) + 2 * Number(candidate.isFixed) + Math.min(1, count * candidate.party.length);
      return urgency > 0 ? { candidate, urgency, count: Math.max(1, pinned, Math.floor(count)) } : [];
    });
    wanted.sort(
      (a, b) =>
        b.urgency - a.urgency ||
        b.candidate.party.length - a.candidate.party.length ||
        byPreference(a.candidate, b.candidate),
    );
    for (const { candidate, count } of wanted) {
      const room = Math.min(count, this.most[candidate.session] - this.ledger.size[candidate.session]);
      if (room > 0 && this.fits(candidate, room)) this.apply(candidate, room);
    }
  }

  /** The places of each choice. They can still break a rule, where a session can be neither filled nor closed. */
  repair(guide: Float64Array, closeBelow: number): Float64Array {
    this.follow(guide);
    this.serve(this.parties, 0);
    this.repairSizes(closeBelow);
    for (const depth of DEPTHS)
      this.serve(
        this.parties.filter((candidates) => this.isWaiting(candidates)),
        depth,
      );
    return this.ledger.places();
  }
}
