import { goalCosts } from "../flow/goals.js";
import type { Allocation } from "../model/allocation.js";
import { Ledger } from "../model/ledger.js";
import { type Candidate, candidatesOf } from "./candidates.js";

/** Local search: moves parties to smaller sessions where that changes no objective but the sizes, until `isLate`. */
export function evenOut(allocation: Allocation, places: Float64Array, isLate: () => boolean): Float64Array {
  const { people, options, choices } = allocation;
  const ledger = Ledger.of(allocation, places);
  const costs = goalCosts(allocation);
  const objectivesOf = ({ session, choices: own, isFixed }: Candidate): string =>
    [
      options[session].length,
      own.filter((k) => choices.published?.option[k]).length,
      isFixed && options[session].name,
      ...costs.map((cost) => own.reduce((sum, k) => sum + BigInt(cost(k)), 0n)),
    ].join();
  const tryMove = (from: Candidate, to: Candidate): boolean => {
    const { party } = from;
    if (ledger.size[to.session] + party.length >= ledger.size[from.session] || objectivesOf(from) !== objectivesOf(to))
      return false;
    ledger.give(party, from.session, -1);
    const isOpen =
      ledger.canGive(party, to.session) &&
      !ledger.isBelowMinimum(from.session) &&
      (options[from.session].group === options[to.session].group ||
        !ledger.isGroupBelowMinimum(options[from.session].group)) &&
      ledger.size[to.session] + party.length >= options[to.session].minimum &&
      ledger.keepsSpread(to.session, party.length);
    ledger.give(party, isOpen ? to.session : from.session);
    return isOpen;
  };
  const mayLeave = ({ party, session, choices: own }: Candidate): boolean =>
    ledger.held[party[0]].has(session) && own.every((k) => choices.least[k] === 0 && !choices.published?.session[k]);
  const moves = (candidates: Candidate[]): boolean =>
    candidates.some((from) => mayLeave(from) && candidates.some((to) => tryMove(from, to)));
  const parties = candidatesOf(allocation).filter(([{ party }]) => people[party[0]].perOption === 1);
  while (!isLate() && parties.filter(moves).length > 0);
  return ledger.places();
}
