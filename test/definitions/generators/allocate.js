import { times } from "../../../src/core/random.ts";
import { placed } from "../numbers.js";
import { bestFlow } from "../oracles.js";

// The value is the number of places given. test/allocate holds the later goals and the rules that need a search to brute force.
export default {
  name: "allocate",
  reaches: ["groups", "goal", "seed", "forbidden"],
  needs: ["solution", "certificate"],
  generate(random, { labels, sometimes }) {
    const groups = times(random.below(3), (k) => ({ name: `g${k}`, capacity: random.below(5) }));
    const options = times(random.between(1, 4), (k) => {
      const capacity = random.below(4);
      const minimum = random.chance(0.15) ? random.between(0, capacity) : 0;
      return { name: `o${k}`, capacity, minimum, group: random.pick([undefined, ...groups])?.name };
    });
    const people = times(random.between(1, 6), (k) => ({
      name: `p${k}`,
      choices: random.sample(options.length, random.between(0, options.length)).map((option) => `o${option}`),
      priority: random.pick([1, 2, undefined]),
      ...random.pick([{}, {}, { places: 2 }, { units: 2 }]),
    }));
    const input = {
      people: placed(people, labels(people.length)),
      options: placed(options, labels(options.length)),
      groups,
      goal: random.pick(["total", "fair", "first"]),
      seed: random.below(9),
      ...sometimes(0.3, () => ({ forbidden: [{ person: "p0", option: "o0" }] })),
    };
    return { input };
  },
  oracle({ people, options, groups, forbidden = [] }) {
    const isOpen = (name, choice) => !forbidden.some(({ person, option }) => person === name && option === choice);
    const arcs = [
      ...people.flatMap(({ name, choices, places = 1, units }) => [
        { from: "in", to: name, capacity: units ?? places },
        ...choices.filter((choice) => isOpen(name, choice)).map((to) => ({ from: name, to, capacity: units ?? 1 })),
      ]),
      ...options.map(({ name, capacity, minimum, group = "out" }) => ({
        from: name,
        to: group,
        capacity,
        lower: minimum,
      })),
      ...groups.map(({ name, capacity }) => ({ from: name, to: "out", capacity })),
    ];
    const { status, amount } = bestFlow({ arcs, source: "in", sink: "out" });
    return status ?? amount;
  },
};
