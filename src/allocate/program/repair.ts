// Moves of single parties: from the flow to a valid start, and from the search's result to more even sessions.
import { goalCosts } from "../flow/goals.js";
import { type Allocation, SAME_SESSION, choicesOf, partiesOf } from "../model/allocation.js";
import { Ledger, obeysRules } from "../model/ledger.js";
import { peopleOrder, sessionOrder } from "../model/lottery.js";

/** A session that is open to a party, with each member's choice of it. */
interface Wish {
  party: number[];
  session: number;
  choices: number[];
}

/** Each party's wishes, in the lottery's order. */
function wishesOf(allocation: Allocation): Wish[][] {
  const { choices, people } = allocation;
  const [byPerson, bySession] = [peopleOrder(allocation), sessionOrder(allocation)];
  return partiesOf(allocation)
    .map((party) => party.slice().sort(byPerson))
    .sort(([a], [b]) => people[a].tier - people[b].tier || byPerson(a, b))
    .map((party) =>
      choicesOf(choices, party[0])
        .map((k) => choices.option[k])
        .sort(bySession)
        .map((session) => ({
          party,
          session,
          choices: party.map((person) => choices.option.indexOf(session, choices.first[person])),
        })),
    );
}

/** The flow's places as far as the rules allow, filled up greedily. Sessions that stay too small are closed, one at a time. */
export function startFrom(allocation: Allocation, flow: Float64Array, tick: () => void): Float64Array | undefined {
  const { options, choices, oneOf, spread, mayCancel } = allocation;
  const mean = ({ choices: own }: Wish, value: (choice: number) => number): number =>
    own.reduce((sum, k) => sum + value(k), 0) / own.length;
  const mustHave = new Set(oneOf.flat());
  const isFixed = (wish: Wish): boolean => wish.choices.some((k) => choices.least[k] > 0 || mustHave.has(k));
  const order = (wish: Wish): number[] => [
    -mean(wish, (k) => Number(choices.least[k] > 0)),
    -Number(isFixed(wish)),
    -mean(wish, (k) => flow[k] / options[wish.session].length),
    mean(wish, (k) => Number(choices.cost[k])),
  ];
  const wishes = wishesOf(allocation)
    .flat()
    .map((wish) => ({ ...wish, order: order(wish) }))
    .sort((a, b) => a.order.map((value, k) => value - b.order[k]).find(Boolean) ?? 0);
  const fill = (closed: Set<number>, most: number): Ledger => {
    tick();
    const ledger = new Ledger(allocation);
    for (const {
      party,
      session,
      choices: [first],
    } of wishes) {
      const count = Math.max(1, Math.floor(flow[first] / options[session].length));
      if (
        !closed.has(session) &&
        ledger.size[session] + count * party.length <= most &&
        ledger.canGive(party, session, count)
      )
        ledger.give(party, session, count);
    }
    return ledger;
  };
  const [sessions, needed] = [
    [...options.keys()].sort(sessionOrder(allocation)),
    new Set(wishes.filter(isFixed).map(({ session }) => session)),
  ];
  const closed = new Set<number>();
  let best: { places: Float64Array; count: number } | undefined;
  for (;;) {
    let ledger = fill(closed, Infinity);
    const running = sessions
      .filter((session) => ledger.size[session] > 0)
      .sort((a, b) => ledger.size[a] - ledger.size[b]);
    if (!ledger.keepsSpread()) ledger = fill(closed, ledger.size[running[0]] + (spread as number));
    const [places, count] = [ledger.places(), ledger.load.reduce((a, b) => a + b, 0)];
    const isValid = obeysRules(allocation, places);
    if (isValid && best && count <= best.count) return best.places;
    if (isValid) best = { places, count };
    const mayClose = running.filter((session) => !needed.has(session) && (mayCancel || options[session].minimum === 0));
    const next =
      mayClose.find((session) => ledger.isBelowMinimum(session)) ?? (spread === undefined ? undefined : mayClose[0]);
    if (next === undefined) return best?.places;
    closed.add(next);
  }
}

/** Moves parties to smaller sessions that count just the same in every step before the sizes. */
export function evenOut(allocation: Allocation, places: Float64Array): Float64Array {
  const { options, choices, oneOf } = allocation;
  const [ledger, costs, mustHave] = [Ledger.of(allocation, places), goalCosts(allocation), new Set(oneOf.flat())];
  const worth = ({ session, choices: own }: Wish): string =>
    [
      options[session].length,
      own.filter((k) => choices.published?.[k]).length,
      own.some((k) => mustHave.has(k)) && options[session].name,
      ...costs.map((cost) => own.reduce((sum, k) => sum + BigInt(cost(k)), 0n)),
    ].join();
  const tryMove = (from: Wish, to: Wish): boolean => {
    const { party } = from;
    const isHeld = from.choices.some((k) => choices.least[k] > 0 || choices.published?.[k] === SAME_SESSION);
    if (
      isHeld ||
      !ledger.held[party[0]].has(from.session) ||
      ledger.size[to.session] + party.length >= ledger.size[from.session] ||
      worth(from) !== worth(to)
    )
      return false;
    ledger.give(party, from.session, -1);
    const isOpen =
      ledger.canGive(party, to.session) &&
      !ledger.isBelowMinimum(from.session) &&
      ledger.size[to.session] + party.length >= options[to.session].minimum &&
      ledger.keepsSpread(to.session, party.length);
    ledger.give(party, isOpen ? to.session : from.session);
    return isOpen;
  };
  const all = wishesOf(allocation).filter(
    (wishes) => wishes.length > 0 && allocation.people[wishes[0].party[0]].perOption === 1,
  );
  for (let isMoving = true; isMoving;)
    isMoving = all.filter((wishes) => wishes.some((from) => wishes.some((to) => tryMove(from, to)))).length > 0;
  return ledger.places();
}
