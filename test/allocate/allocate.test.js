import { describe, expect, test } from "vitest";
import { allocate, checkAllocate } from "../../src/entries/index.ts";
import { forSeeds, frozen, spoiled, times, total } from "../support/seeded.js";

function randomInput(random) {
  const groups = times(random.below(3), (k) => ({ name: `g${k}`, capacity: random.between(0, 4) }));
  const options = times(random.between(1, 4), (k, capacity = random.below(4)) => ({
    name: `o${k}`,
    capacity,
    minimum: random.chance(0.15) ? random.between(0, capacity) : 0,
    group: random.pick([undefined, ...groups])?.name,
  }));
  const prioritised = random.chance(0.3);
  const people = times(random.between(1, 5), (k) => ({
    name: `p${k}`,
    choices: random
      .sample(options.length, random.between(0, options.length))
      .map((option) => ({ option: `o${option}`, rank: random.between(1, 4) })),
    ...random.pick([{}, {}, {}, { places: 2 }, { units: 2 }]),
    priority: prioritised ? random.pick([1, 2, 3, undefined]) : undefined,
  }));
  const pair = (person) => (random.chance(0.2) ? [{ person, option: random.pick(options).name }] : []);
  return {
    people,
    options,
    groups,
    goal: random.pick(["total", "fair", "first"]),
    seed: random.below(9),
    fixed: pair("p0"),
    forbidden: people.length > 1 ? pair("p1") : [],
  };
}

/** What is to be least, most important first. */
function score({ people, goal }, placements) {
  const count = (test) => total(placements.filter(test).map(({ units }) => units));
  const byPriority = [1, 2, 3].map(
    (priority) => -count(({ person }) => people.find(({ name }) => name === person).priority === priority),
  );
  const at = [1, 2, 3, 4].map((wanted) => count(({ rank }) => rank === wanted));
  return [
    -count(() => true),
    ...byPriority,
    ...{
      total: [total(at.map((units, k) => units * (k + 1)))],
      fair: at.toReversed(),
      first: at.map((units) => -units),
    }[goal],
  ].map((value) => value + 0);
}

const compare = (a, b) => a.map((value, k) => value - b[k]).find(Boolean) ?? 0;

function bestByTrial(input) {
  const { people, options, groups, fixed, forbidden } = input;
  const waysOf = ({ name, choices, places = 1, units }) => {
    const held = fixed.find(({ person }) => person === name)?.option;
    const barred = forbidden.find(({ person }) => person === name)?.option;
    const open = [
      ...choices,
      ...(held && !choices.some(({ option }) => option === held) ? [{ option: held, rank: null }] : []),
    ].filter(({ option }) => option !== barred);
    const ways = open.reduce(
      (all, choice) =>
        all.flatMap((way) =>
          times(1 + (choice.rank ? (units ?? 1) : 1), (count) =>
            count ? [...way, { ...choice, person: name, units: count }] : way,
          ),
        ),
      [[]],
    );
    return ways.filter(
      (way) =>
        total(way.map((share) => share.units)) <= (units ?? places) &&
        (!held || way.some(({ option }) => option === held)),
    );
  };
  const load = (placements, names) =>
    total(placements.filter(({ option }) => names.includes(option)).map(({ units }) => units));
  const fits = (placements) =>
    options.every(({ name, capacity }) => load(placements, [name]) <= capacity) &&
    groups.every(
      ({ name, capacity }) =>
        load(
          placements,
          options.filter(({ group }) => group === name).map((option) => option.name),
        ) <= capacity,
    );
  const all = people.reduce(
    (partial, person) =>
      partial.flatMap((placements) =>
        waysOf(person)
          .map((way) => [...placements, ...way])
          .filter(fits),
      ),
    [[]],
  );
  return all
    .filter((placements) => options.every(({ name, minimum }) => load(placements, [name]) >= minimum))
    .map((placements) => score(input, placements))
    .sort(compare)[0];
}

test("each goal agrees with trying every allocation", () =>
  forSeeds(500, (random) => {
    const input = frozen(randomInput(random));
    const result = allocate(input, { explain: true, why: "p0" });
    expect(result.answer === "INFEASIBLE" ? undefined : score(input, result.solution.placements)).toEqual(
      bestByTrial(input),
    );
    expect(checkAllocate(input, result)).toEqual({ ok: true, proved: true });
    expect(result.explanation.join("\n")).not.toMatch(/undefined|NaN|none needs?|only none|-\d/);
    const everyone = { ...input, placeEveryone: true };
    expect(checkAllocate(everyone, allocate(everyone))).toEqual({ ok: true, proved: true });
  }));

test("one more place helps exactly where solving again says so", () =>
  forSeeds(200, (random) => {
    const input = randomInput(random);
    const { answer, solution, explanation } = allocate(input, { explain: true });
    for (const holder of answer === "INFEASIBLE" ? [] : [...input.options, ...input.groups]) {
      holder.capacity++;
      const helps = compare(score(input, allocate(input).solution.placements), score(input, solution.placements)) < 0;
      holder.capacity--;
      expect(
        explanation.some((line) => line.startsWith(`  ${holder.name}: `)),
        holder.name,
      ).toBe(helps);
    }
  }));

test("the order of the sheet changes nothing", () =>
  forSeeds(200, (random) => {
    const input = { ...randomInput(random), placeEveryone: random.chance(0.5) };
    const shuffled = {
      ...input,
      options: random.shuffle([...input.options]),
      groups: input.groups.toReversed(),
      people: random.shuffle(input.people.map((person) => ({ ...person, choices: person.choices.toReversed() }))),
    };
    expect(new Set(allocate(shuffled).solution.placements)).toEqual(new Set(allocate(input).solution.placements));
  }));

test("the lottery gives equal people about equal odds", () => {
  const people = ["Ann", "Bo", "Cy"].map((name) => ({ name, choices: ["Chess"] }));
  const winners = times(
    600,
    (seed) => allocate({ people, options: [{ name: "Chess", capacity: 1 }], seed }).solution.placements[0].person,
  );
  for (const { name } of people)
    expect(Math.abs(winners.filter((winner) => winner === name).length - 200)).toBeLessThan(40);
});

test("fair and first stay exact with 60 ranks", () => {
  // Two separate pairs of people: each can take ranks 1 and n, or 2 and n - 1.
  const pair = (tag, worst) =>
    [
      [1, worst - 1],
      [2, worst],
    ].map((ranks, k) => ({ name: tag + k, choices: ranks.map((rank, option) => ({ option: tag + option, rank })) }));
  const people = times(30, (k) => pair(`x${k}-`, 60 - k)).flat();
  const input = { people, options: people.map(({ name }) => ({ name, capacity: 1 })) };
  expect(allocate({ ...input, goal: "fair" }).solution.rankCounts.slice(0, 2)).toEqual([0, 30]);
  expect(allocate({ ...input, goal: "first" }).solution.rankCounts.slice(0, 2)).toEqual([30, 0]);
});

describe("reasons", () => {
  const options = [
    { name: "Pottery", capacity: 2 },
    { name: "Chess", capacity: 1 },
    { name: "Choir", capacity: 9 },
  ];
  const said = (input, why) => allocate({ options, ...input }, { explain: !why, why }).explanation.join("\n");
  const people = [
    ["Ann", "Chess", "Choir"],
    ["Bo", "Chess", "Pottery", "Choir"],
    ["Cy", "Pottery"],
    ["Di", "Pottery"],
  ].map(([name, ...choices]) => ({ name, choices }));

  test("name the group that is short", () =>
    expect(said({ people: times(5, (k) => ({ name: `P${k}`, choices: [["Pottery", "Chess"]] })) })).toContain(
      "These 5 people chose only Pottery and Chess, which have 3 places.",
    ));
  test("say what a better choice would cost", () =>
    expect(said({ people }, "Ann")).toContain(
      "For Chess (choice 1): Bo would move from Chess (choice 1) to Choir (choice 3). Overall, the sum of ranks rises by 1.",
    ));
  test("name minimums that cannot be met", () => {
    expect(said({ people, options: [...options.slice(0, 2), { ...options[2], minimum: 3 }] })).toContain(
      "Choir needs at least 3, but only Ann and Bo chose it.",
    );
    expect(
      said({ people, options: [options[0], { ...options[1], minimum: 1 }, { ...options[2], minimum: 2 }] }),
    ).toContain("Chess and Choir need at least 3 in all, but only Ann and Bo chose them, who can fill 2 places there.");
  });

  test("the checker rejects what is spoiled", () => {
    const input = { people, options };
    const result = allocate(input);
    const swap = (r) =>
      Object.assign(r.solution, {
        rankCounts: [3, 0, 1],
        placements: [
          { person: "Ann", option: "Chess", rank: 1, units: 1 },
          { person: "Bo", option: "Choir", rank: 3, units: 1 },
          ...r.solution.placements.slice(2),
        ],
      });
    const spoils = [
      [/answer/, (r) => r.answer++],
      [/rankCounts/, (r) => r.solution.rankCounts[0]++],
      [/unplaced/, (r) => r.solution.unplaced.push("Ann")],
      [/rank 2, not 1/, (r) => (r.solution.placements[0].rank = 1)],
      [/may not be paired/, (r) => (r.solution.placements[2].option = "Choir")],
      [/may not be paired/, (r) => (r.solution.placements[0].leftover = true)],
      [/more than 1/, (r) => Object.assign(r.solution.placements[0], { option: "Chess", rank: 1 })],
      [/prove the goal/, swap],
      [/prove the goal/, (r) => r.certificate.potentials[0].fill(0)],
      [
        /number placed/,
        (r) =>
          Object.assign(r, {
            answer: 3,
            solution: { cancelled: [], placements: r.solution.placements.slice(1), rankCounts: [3], unplaced: ["Ann"] },
          }),
      ],
      [
        /can also get out/,
        (r) =>
          Object.assign(r, {
            answer: "INFEASIBLE",
            solution: { placements: [], rankCounts: [], cancelled: [], unplaced: input.people.map(({ name }) => name) },
            certificate: { proof: "flow", nodes: [0] },
          }),
      ],
    ];
    for (const [reason, spoil] of spoils)
      expect(checkAllocate(input, spoiled(result, spoil)).reason, String(spoil)).toMatch(reason);
  });
});
