import type { ProgressMonitor } from "../../core/progress.js";
import type { RankedFlow } from "../../engines/min-cost-flow/ranked-goals.js";
import type { Allocation, Person } from "../model/instance.js";
import { ticket } from "./network.js";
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

function pools({ people, choices, seed }: Allocation, flows: Float64Array): Pool[] {
  const waiting = people
    .map((person, k) => ({
      ...person,
      k,
      need: person.need - flows[choices.option.length + k],
      drawn: ticket(seed, person.id),
    }))
    .filter(({ need }) => need > 0);
  const list: Pool[] = [];
  for (const { k, ...person } of waiting.sort(
    (a, b) => a.tier - b.tier || a.drawn - b.drawn || (a.id < b.id ? -1 : 1),
  )) {
    const oncePerOption = person.perOption < people[k].need;
    const held = oncePerOption
      ? Array.from(choices.option.subarray(choices.first[k], choices.first[k + 1])).filter(
          (_, i) => flows[choices.first[k] + i] > 0,
        )
      : [];
    const [open, last] = [!oncePerOption && person.barred.length === 0, list[list.length - 1]];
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

/** Gives as many leftover places as it can to those still without, by priority and then by lottery. */
export function shareLeftovers(allocation: Allocation, flows: Float64Array, monitor: ProgressMonitor): Share[] {
  const taken = (node: number): number => flows[allocation.choices.option.length + allocation.people.length + node];
  const options = allocation.options.map((option, k) => ({
    ...option,
    minimum: 0,
    capacity: option.capacity - taken(k),
  }));
  const groups = allocation.groups.map((group, k) => ({
    ...group,
    capacity: group.capacity - taken(options.length + k),
  }));
  const roomy = [...options.keys()]
    .filter((k) => options[k].capacity > 0)
    .sort((a, b) => (options[a].name.toLowerCase() < options[b].name.toLowerCase() ? -1 : 1));
  const people = pools(allocation, flows);
  const lists = people.map(({ barred }) => roomy.filter((option) => !barred.includes(option)));
  const first = new Int32Array(people.length + 1);
  lists.forEach((list, k) => (first[k + 1] = first[k] + list.length));
  const option = new Int32Array(lists.flat());
  const rank = option.map(() => 1);
  const given = (
    place(
      {
        ...allocation,
        goal: "total",
        people,
        options,
        groups,
        choices: { first, option, rank, cost: rank, least: new Float64Array(option.length) },
      },
      monitor,
    ) as RankedFlow
  ).flows;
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
