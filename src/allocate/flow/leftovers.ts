import type { ProgressMonitor } from "../../core/progress.js";
import type { RankedFlow } from "../../engines/min-cost-flow/ranked-goals.js";
import { type Allocation, type Choices, type Person, partiesOf } from "../model/allocation.js";
import { Ledger } from "../model/ledger.js";
import { peopleOrder, sessionOrder, ticket } from "../model/lottery.js";
import { exclusion } from "../model/traits.js";
import { stepsOf } from "./goals.js";
import { buildNetwork } from "./network.js";
import { place } from "./place.js";

export interface Share {
  person: number;
  option: number;
  rank: number;
  units: number;
  score?: number;
}

/** People who can take any option are pooled, so that the network stays small. Each has `[person, units lacking]`. */
interface Pool extends Person {
  members: number[][];
  open: boolean;
}

function pools({ allocation: { people, seed }, load, held: sessionsOf }: Ledger): Pool[] {
  const waiting = people
    .map((person, k) => ({ ...person, k, need: person.need - load[k], drawn: ticket(seed, person.id) }))
    .filter(({ need }) => need > 0);
  const list: Pool[] = [];
  for (const { k, ...person } of waiting.sort(
    (a, b) => a.tier - b.tier || a.drawn - b.drawn || (a.id < b.id ? -1 : 1),
  )) {
    const oncePerOption = person.perOption < people[k].need;
    const held = oncePerOption ? [...sessionsOf[k].keys()] : [];
    const open = !oncePerOption && person.barred.length === 0;
    const last = list[list.length - 1];
    if (open && last?.open) {
      last.members.push([k, person.need]);
      last.need += person.need;
      last.perOption = last.need;
    } else
      list.push({
        ...person,
        tier: list.length,
        barred: [...person.barred, ...held],
        members: [[k, person.need]],
        open,
      });
  }
  return list;
}

/** Choices that are all equally good. `lists` has each person's sessions, and `fixed` the places that they hold in one. */
function plainChoices(
  { people, options }: Pick<Allocation, "people" | "options">,
  lists: number[][],
  fixed: (person: number, session: number) => number = () => 0,
): Choices {
  const first = new Int32Array(lists.length + 1);
  lists.forEach((list, k) => (first[k + 1] = first[k] + list.length));
  const option = new Int32Array(lists.flat());
  const person = new Int32Array(lists.flatMap((list, k) => list.map(() => k)));
  const rank = option.map(() => 1);
  return {
    first,
    person,
    option,
    rank,
    cost: rank,
    least: Float64Array.from(option, (session, k) => fixed(person[k], session)),
    most: Float64Array.from(option, (session, k) => people[person[k]].perOption * options[session].length),
  };
}

/** The most places, by priority, in the emptiest sessions. */
function mostPlaces(rest: Allocation, held: number[] | undefined, monitor: ProgressMonitor): Float64Array {
  const groups = rest.groups.map((group) => ({ ...group, minimum: 0 }));
  const plain = { ...rest, groups, goal: "total" as const, oneOf: [], mayCancel: true };
  return (
    place(
      plain,
      buildNetwork(plain),
      stepsOf(plain, held).filter(({ name }) => name === "priority" || name === "sizes"),
      monitor,
    ) as RankedFlow
  ).flows;
}

/** The case in which no rule tells people apart, so one flow on pooled people suffices. */
function shareAmongPools(ledger: Ledger, monitor: ProgressMonitor): Share[] {
  const { allocation, size } = ledger;
  const options = allocation.options.map((option, k) => ({ ...option, capacity: option.capacity - size[k] }));
  const groups = allocation.groups.map((group) => ({ ...group }));
  for (const [k, { group }] of options.entries()) if (group >= 0) groups[group].capacity -= size[k];
  const notFull = [...options.keys()]
    .filter((k) => options[k].capacity > 0)
    .sort((a, b) => (options[a].id.toLowerCase() < options[b].id.toLowerCase() ? -1 : 1));
  const people = pools(ledger);
  const choices = plainChoices(
    { people, options },
    people.map(({ barred }) => notFull.filter((option) => !barred.includes(option))),
  );
  const { first, option } = choices;
  const given = mostPlaces({ ...allocation, people, options, groups, choices }, Array.from(size), monitor);
  const shares: Share[] = [];
  people.forEach(({ members }, k) => {
    for (let entry = first[k], next = 0; entry < first[k + 1]; entry++) {
      while (given[entry] > 0) {
        const units = Math.min(given[entry], members[next][1]);
        shares.push({ person: members[next][0], option: option[entry], rank: 0, units });
        given[entry] -= units;
        members[next][1] -= units;
        if (members[next][1] === 0) next++;
      }
    }
  });
  return shares;
}

/**
 * A flow proposes the places. They are then given one by one, the emptiest session first, under the rules that a flow
 * cannot express.
 */
function shareUnderRules(ledger: Ledger, monitor: ProgressMonitor): Share[] {
  const { allocation, load, held, size } = ledger;
  const {
    people,
    options,
    given: { input },
  } = allocation;
  const byPerson = peopleOrder(allocation);
  const sessions = [...options.keys()].sort(sessionOrder(allocation));
  const fits = (party: number[], session: number): boolean =>
    ledger.canGive(party, session) &&
    size[session] + party.length >= options[session].minimum &&
    party.every(
      (person) => !people[person].barred.includes(session) && !exclusion(input.options[session], input.people[person]),
    );
  const waiting = partiesOf(allocation)
    .filter((party) => party.every((person) => load[person] < people[person].need))
    .map((party) => party.slice().sort(byPerson))
    .sort(([a], [b]) => people[a].tier - people[b].tier || byPerson(a, b));
  const lists = held.map((own) => [...own.keys()]);
  for (const party of waiting)
    for (const session of sessions.filter((each) => fits(party, each)))
      for (const person of party) if (!held[person].has(session)) lists[person].push(session);
  const choices = plainChoices(
    allocation,
    lists,
    (person, session) => (held[person].get(session) ?? 0) * options[session].length,
  );
  const flows = mostPlaces({ ...allocation, choices }, undefined, monitor);
  const shares = new Map<number, Share>();
  const give = (party: number[], session: number): boolean => {
    if (!fits(party, session) || !ledger.keepsSpread(session, party.length)) return false;
    ledger.give(party, session);
    for (const person of party) {
      const key = person * options.length + session;
      shares.set(key, {
        person,
        option: session,
        rank: 0,
        units: (shares.get(key)?.units ?? 0) + options[session].length,
      });
    }
    return true;
  };
  const isProposed = (person: number, session: number): boolean => {
    const k = lists[person].indexOf(session);
    return k >= 0 && flows[choices.first[person] + k] > (held[person].get(session) ?? 0) * options[session].length;
  };
  for (const followsFlow of [true, false]) {
    for (let isMoving = true; isMoving;) {
      monitor("giving leftover places");
      const served = waiting.filter((party) =>
        sessions
          .filter((session) => !followsFlow || isProposed(party[0], session))
          .sort((a, b) => size[a] - size[b])
          .some((session) => give(party, session)),
      );
      isMoving = served.length > 0;
    }
  }
  return [...shares.values()];
}

/** Gives leftover places to those still without, by priority and then by lottery. `places` are those of the choices. */
export function shareLeftovers(allocation: Allocation, places: Float64Array, monitor: ProgressMonitor): Share[] {
  const { mixes, teams, spread, mayCancel, given } = allocation;
  const isPlain =
    mixes.length + teams.length === 0 &&
    spread === undefined &&
    !mayCancel &&
    given.input.options.every(({ slots, require }) => !slots?.length && !require);
  return (isPlain ? shareAmongPools : shareUnderRules)(Ledger.of(allocation, places), monitor);
}
