import { type Allocation, choicesOf, partiesOf } from "../model/allocation.js";
import { peopleOrder, sessionOrder } from "../model/lottery.js";

/** A session that is open to a party, with each member's choice of it. */
export interface Candidate {
  party: number[];
  session: number;
  choices: number[];
  /** Whether some member must have this session, or another of its option. */
  isFixed: boolean;
  /** For the members on average: how much of what was published it keeps, and what the goal counts. */
  kept: number;
  cost: number;
  /** All candidates of the party, the best first. */
  all: Candidate[];
}

export function mean({ choices }: Pick<Candidate, "choices">, valueOf: (choice: number) => number): number {
  return choices.reduce((sum, choice) => sum + valueOf(choice), 0) / choices.length;
}

export function byPreference(a: Candidate, b: Candidate): number {
  return b.kept - a.kept || a.cost - b.cost;
}

/** Each party's candidates. The parties go by priority, and then by the lottery. */
export function candidatesOf(allocation: Allocation): Candidate[][] {
  const { choices, people, oneOf } = allocation;
  const { published } = choices;
  const byPerson = peopleOrder(allocation);
  const bySession = sessionOrder(allocation);
  const mustHave = new Set(oneOf.flat());
  const tierOf = (party: number[]): number =>
    party.reduce((tier, person) => Math.min(tier, people[person].tier), Infinity);
  const candidatesFor = (party: number[]): Candidate[] => {
    const all: Candidate[] = [];
    for (const first of choicesOf(choices, party[0])) {
      const session = choices.option[first];
      const own = { choices: party.map((person) => choices.option.indexOf(session, choices.first[person])) };
      all.push({
        party,
        session,
        choices: own.choices,
        isFixed: own.choices.some((k) => choices.least[k] > 0 || mustHave.has(k)),
        kept: published ? mean(own, (k) => published.session[k] + Math.sign(published.option[k])) : 0,
        cost: mean(own, (k) => Number(choices.cost[k])),
        all,
      });
    }
    return all.sort((a, b) => byPreference(a, b) || bySession(a.session, b.session));
  };
  return partiesOf(allocation)
    .map((party) => party.slice().sort(byPerson))
    .sort((a, b) => tierOf(a) - tierOf(b) || byPerson(a[0], b[0]))
    .map(candidatesFor)
    .filter(({ length }) => length > 0);
}
