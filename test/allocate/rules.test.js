// Every rule, alone and in random mixes, against brute force that knows only the rules' wording.
import { describe, expect, test } from "vitest";
import { allocate } from "../../src/entries/allocate.ts";
import { InputError, allocate as allocateAtOnce, checkAllocate } from "../../src/entries/index.ts";
import { twoDays } from "../../bench/events.ts";
import { obstaclesToMoving } from "../../src/allocate/explain/moves.ts";
import { partyOf } from "../../src/allocate/model/allocation.ts";
import { solveByFlow } from "../../src/allocate/flow/solve.ts";
import { toAllocation } from "../../src/allocate/model/instance.ts";
import { SearchState } from "../../src/allocate/program/search-state.ts";
import { Starts } from "../../src/allocate/program/start.ts";
import { noMonitor } from "../../src/core/progress.ts";
import { Random } from "../../src/core/random.ts";
import { forSeedsAsync, spoiled, times, total } from "../support/seeded.js";

const RULES = [
  "slots",
  "repeated",
  "long",
  "require",
  "mix",
  "mixes",
  "together",
  "mayCancel",
  "spread",
  "share",
  "revise",
  "fixed",
  "groups",
  "priority",
  "priorities",
  "quota",
  "partners",
];
const FLOW_RULES = ["slots", "require", "mix", "share", "revise", "groups", "priority", "quota"];

function randomEvent(random, rules) {
  const has = (...names) => names.some((name) => rules.includes(name));
  const names = times(random.between(2, 3), (k) => `o${k}`);
  const options = names.flatMap((name) => {
    const own =
      has("long") && random.chance(0.4)
        ? [["a", "b"]]
        : has("repeated") && random.chance(0.6)
          ? [["a"], ["b"]]
          : [has("slots", "long", "repeated") ? random.pick([["a"], ["a"], ["b"], []]) : []];
    return own.map((slots) => {
      const capacity = random.between(1, 4);
      const minimum = random.chance(has("mayCancel") ? 0.8 : 0.15) ? Math.min(capacity, 2) : 0;
      return {
        name,
        slots,
        capacity,
        minimum,
        group: has("groups", "quota") ? random.pick(["g", undefined]) : undefined,
        require: has("require") ? { Year: random.sample(3, random.below(3)) } : undefined,
      };
    });
  });
  const people = times(random.between(2, 4), (k) => ({
    name: `p${k}`,
    choices: random
      .sample(names.length, random.between(1, names.length))
      .map((option) => ({ option: names[option], rank: random.between(1, 3) })),
    places: random.between(1, 2),
    priority: has("priority", "priorities") ? random.between(1, has("priorities") ? 4 : 2) : undefined,
    traits: { Year: random.below(3), Class: random.pick(["x", "y", ""]), Team: random.pick(["t", "t", "u", ""]) },
  }));
  const pair = ({ name }) => ({ person: name, option: random.pick(names) });
  const published = ({ name: person }) => {
    const { name: option, slots } = random.pick(options);
    return { person, option, slots: random.pick([slots, slots, ["b"], undefined]) };
  };
  for (const person of people)
    person.traits.Partner = random.pick(["", ...people.filter((other) => other !== person).map(({ name }) => name)]);
  const capacity = random.between(1, 4);
  return {
    people,
    options,
    groups: [{ name: "g", capacity, minimum: has("quota") ? random.between(1, capacity) : 0 }],
    goal: random.pick(["total", "total", "fair", "first"]),
    mix: has("mixes") ? { Class: 1, Year: 2, Team: 1 } : has("mix") ? { Class: 1 } : undefined,
    together: [...(has("together") ? ["Team"] : []), ...(has("partners") ? ["Partner"] : [])],
    mayCancel: has("mayCancel"),
    spread: has("spread") ? random.below(2) : undefined,
    share: has("share"),
    revise: has("revise") ? people.map(published) : undefined,
    fixed: has("fixed") ? [pair(people[0])] : [],
  };
}

const subsets = (items) => items.reduce((all, item) => all.flatMap((some) => [some, [...some, item]]), [[]]);
const differ = (values) => new Set(values).size === values.length;
const lengthOf = ({ slots }) => slots.length || 1;
const rankOf = (person, { name }) => person.choices.find(({ option }) => option === name)?.rank;

function suits({ fixed }, person, held, mustChoose = true) {
  const pinned = fixed.filter((pair) => pair.person === person.name).map(({ option }) => option);
  const isOpen = (session) =>
    (!mustChoose || rankOf(person, session) || pinned.includes(session.name)) &&
    (!session.require?.Year.length || session.require.Year.includes(person.traits.Year));
  return (
    held.every(isOpen) &&
    differ(held.map(({ name }) => name)) &&
    differ(held.flatMap(({ slots }) => slots)) &&
    total(held.map(lengthOf)) <= person.places &&
    pinned.every((option) => held.some(({ name }) => name === option))
  );
}

function holds({ people, options, groups, mix = {}, together, mayCancel, spread = Infinity }, plan) {
  const members = options.map((session) => people.filter((_, k) => plan[k].includes(session)));
  const running = members.map(({ length }) => length).filter(Boolean);
  const isMixed = (own) =>
    Object.entries(mix).every(([trait, most]) =>
      own.every(
        ({ traits }) =>
          traits[trait] === "" || own.filter((other) => other.traits[trait] === traits[trait]).length <= most,
      ),
    );
  const areBound = (a, b) =>
    (together?.includes("Team") && a.traits.Team && a.traits.Team === b.traits.Team) ||
    (together?.includes("Partner") && a.traits.Partner === b.name && b.traits.Partner === a.name);
  const isWhole = (own) =>
    people.every((person) => own.includes(person) || !own.some((other) => areBound(person, other)));
  const inGroup = total(options.map(({ group }, k) => (group ? members[k].length : 0)));
  return (
    options.every(
      ({ capacity, minimum }, k) =>
        members[k].length <= capacity && (members[k].length >= minimum || (mayCancel && members[k].length === 0)),
    ) &&
    inGroup <= groups[0].capacity &&
    inGroup >= (groups[0].minimum ?? 0) &&
    members.every((own) => isMixed(own) && isWhole(own)) &&
    Math.max(0, ...running) - Math.min(Infinity, ...running) <= spread
  );
}

/** What is to be least, most important first. */
function score({ people, options, goal, revise = [], share }, plan) {
  const places = plan.flatMap((held, k) =>
    held.flatMap((session) =>
      times(lengthOf(session), () => ({ person: people[k], rank: rankOf(people[k], session) ?? 0 })),
    ),
  );
  const at = [1, 2, 3].map((wanted) => places.filter(({ rank }) => rank === wanted).length);
  const loads = total(plan.map((held) => total(held.map(lengthOf)) ** 2));
  return [
    -places.length,
    ...[1, 2, 3].map((priority) => -places.filter(({ person }) => person.priority === priority).length),
    -revise.filter(({ option, slots }, k) =>
      plan[k].some((own) => own.name === option && String(slots ?? own.slots) === String(own.slots)),
    ).length,
    -revise.filter(({ option }, k) => plan[k].some(({ name }) => name === option)).length,
    share ? loads : 0,
    ...{ total: [total(places.map(({ rank }) => rank))], fair: at.toReversed(), first: at.map((count) => -count) }[
      goal
    ],
    loads,
    total(options.map((session) => plan.filter((held) => held.includes(session)).length ** 2)),
  ].map((value) => value + 0);
}

function bestScore(input) {
  const plans = input.people.reduce(
    (starts, person) =>
      subsets(input.options)
        .filter((held) => suits(input, person, held))
        .flatMap((held) => starts.map((plan) => [...plan, held])),
    [[]],
  );
  const compare = (a, b) => a.map((value, k) => value - b[k]).find(Boolean) ?? 0;
  return plans
    .filter((plan) => holds(input, plan))
    .map((plan) => score(input, plan))
    .sort(compare)[0];
}

const planOf = ({ people, options }, { solution }) =>
  people.map(({ name }) =>
    options.filter((session) =>
      solution.placements.some(
        ({ person, option, slots }) =>
          person === name && option === session.name && String(slots) === String(session.slots),
      ),
    ),
  );

async function compareWithBruteForce(input) {
  const best = bestScore(input);
  const result = await allocate(input, { explain: true, why: "p1" }).catch((error) =>
    error instanceof InputError ? undefined : Promise.reject(error),
  );
  if (!result || result.status === "infeasible") expect(best).toBeUndefined();
  else {
    expect(holds(input, planOf(input, result))).toBe(true);
    expect(score(input, planOf(input, result))).toEqual(best);
  }
  if (result)
    expect(checkAllocate(input, result)).toMatchObject({ ok: true, proved: result.certificate.proof === "flow" });
  expect(result?.explanation.join() ?? "").not.toMatch(/undefined|NaN|--/);
  return result;
}

describe("against brute force", () => {
  test.each(RULES)("%s", (rule) => forSeedsAsync(30, (random) => compareWithBruteForce(randomEvent(random, [rule]))));

  test("random mixes of rules", () =>
    forSeedsAsync(300, (random) =>
      compareWithBruteForce(
        randomEvent(
          random,
          RULES.filter(() => random.chance(0.4)),
        ),
      ),
    ));

  test("the flow's rules never leave the flow", () =>
    forSeedsAsync(100, async (random) => {
      const input = randomEvent(
        random,
        FLOW_RULES.filter(() => random.chance(0.7)),
      );
      expect((await compareWithBruteForce(input)).certificate.proof).toBe("flow");
    }));
});

test("the order of the rows changes nothing", () =>
  forSeedsAsync(80, async (random) => {
    const input = randomEvent(
      random,
      RULES.filter((rule) => rule !== "fixed" && random.chance(0.4)),
    );
    const shuffled = {
      ...input,
      people: random.shuffle([...input.people]),
      options: random.shuffle([...input.options]),
    };
    expect(planOf(input, await allocate(shuffled))).toEqual(planOf(input, await allocate(input)));
  }));

test("revising with no change moves nobody, under any seed and any rules", () =>
  forSeedsAsync(300, async (random) => {
    const rules = RULES.filter((rule) => rule !== "fixed" && random.chance(0.4));
    const input = { ...randomEvent(random, rules), placeEveryone: random.chance(0.3) };
    const first = await allocate(input);
    if (first.status === "infeasible") return;
    const revised = { ...input, seed: random.below(1e6), revise: first.solution.placements };
    const second = await allocate(revised);
    expect(checkAllocate(revised, second).reason).toBeUndefined();
    expect(planOf(input, second)).toEqual(planOf(input, first));
    expect(second.solution).toMatchObject({ kept: first.solution.placements.length, moved: [] });
  }));

describe("a published leftover place", () => {
  const event = (choices, options, rules) => ({
    people: Object.entries(choices).map(([name, own]) => ({ name, choices: own })),
    options,
    placeEveryone: true,
    ...rules,
  });
  const withMinimums = event(
    { Ada: ["X", "Y"], Ben: ["X"], Cy: [], Dev: ["Y"] },
    [
      { name: "X", capacity: 3, minimum: 2 },
      { name: "Y", capacity: 2, minimum: 2 },
    ],
    { mayCancel: true, forbidden: [{ person: "Dev", option: "X" }] },
  );
  const withSpread = event(
    { Ada: ["X", "Y"], Ben: ["X"], Cy: [], Dev: ["Y"] },
    [
      { name: "X", capacity: 3, minimum: 2 },
      { name: "Y", capacity: 2 },
    ],
    { spread: 0, forbidden: [{ person: "Dev", option: "X" }] },
  );

  async function revised(input, change = {}) {
    const next = { ...input, ...change, revise: (await allocate(input)).solution.placements };
    const result = await allocate(next);
    expect(checkAllocate(next, result).reason).toBeUndefined();
    return result;
  }

  test.each([
    ["minimums", withMinimums],
    ["a spread", withSpread],
  ])("frees nobody for a move under %s", async (_, input) => expect((await revised(input)).solution.moved).toEqual([]));

  test("gives way when a late answer makes one more chosen place possible", async () => {
    const people = [...withMinimums.people, { name: "Eli", choices: ["X"] }];
    expect((await revised(withMinimums, { people })).value).toBe(5);
  });
});

test("a change of session is a move, and so is less stock", () => {
  const options = ["Mon", "Tue"].map((day) => ({ name: "Chess", slots: [day], capacity: Number(day === "Tue") }));
  const revise = [{ person: "Ada", option: "Chess", slots: ["Mon"] }];
  expect(allocateAtOnce({ people: [{ name: "Ada", choices: ["Chess"] }], options, revise }).solution).toMatchObject({
    kept: 0,
    moved: ["Ada"],
  });
  const shops = [
    { name: "old", units: 5, choices: ["Rye", "Wheat"] },
    { name: "late", units: 5, choices: ["Wheat", "Rye"] },
  ];
  const stock = (capacity) => ({
    people: shops,
    options: [
      { name: "Wheat", capacity },
      { name: "Rye", capacity: 9 },
    ],
    revise: [{ person: "old", option: "Wheat", units: 5 }],
  });
  expect(allocateAtOnce(stock(5)).solution).toMatchObject({
    moved: [],
    placements: [{ option: "Wheat", units: 5 }, { option: "Rye" }],
  });
  expect(allocateAtOnce(stock(4)).solution.moved).toEqual(["old"]);
  expect(checkAllocate(stock(4), allocateAtOnce(stock(4))).proved).toBe(true);
  expect(() => allocateAtOnce({ ...stock(5), people: shops.slice(1) })).toThrow(/^revise\[0\].person.*withdrawn/);
});

test("priorities keep their order, however many there are", async () => {
  const teams = { 1: "first and last", 2: "next two", 3: "next two", 40: "first and last" };
  const people = times(40, (k) => ({
    name: `p${k + 1}`,
    priority: k + 1,
    choices: [teams[k + 1] ? "Chess" : "Drama"],
    traits: { Team: teams[k + 1] },
  }));
  const options = [
    { name: "Chess", capacity: 2 },
    { name: "Drama", capacity: 40 },
  ];
  expect((await allocate({ people, options, together: ["Team"] })).solution.unplaced).toEqual(["p2", "p3"]);
});

test("a large event under a spread is near its bound without HiGHS", () => {
  const allocation = toAllocation(twoDays(new Random(1), 2000, { spread: 6, together: ["Team"], mayCancel: true }));
  const state = new SearchState(allocation, solveByFlow(allocation, noMonitor).places);
  new Starts(state).offerThoroughly(() => false);
  expect(state.values[0] / state.ofFlow[0]).toBeGreaterThan(0.98);
});

test("leftover places obey every rule", () =>
  forSeedsAsync(150, async (random) => {
    const input = {
      ...randomEvent(
        random,
        RULES.filter((rule) => rule !== "fixed" && random.chance(0.3)),
      ),
      placeEveryone: true,
    };
    const result = await allocate(input);
    if (result.status === "infeasible") return;
    const plan = planOf(input, result);
    expect(holds(input, plan)).toBe(true);
    expect(plan.every((held, k) => suits(input, input.people[k], held, false))).toBe(true);
    expect(checkAllocate(input, result).reason).toBeUndefined();
  }));

test("an event on which the presolve of HiGHS would never end", async () => {
  const people = [
    ["o2 1,o0 3", 1, 2, 1, "y", "u"],
    ["o2 1,o0 1", 2, 1, 2, "y", "u"],
    ["o2 2", 1, 1, 0, "", "u"],
    ["o2 1", 1, 2, 0, "", "t"],
  ].map(([list, places, priority, Year, Class, Team], k) => ({
    name: `p${k}`,
    choices: list.split(",").map((choice) => ({ option: choice.slice(0, 2), rank: Number(choice[3]) })),
    places,
    priority,
    traits: { Year, Class, Team },
  }));
  const options = [
    [2, 2],
    [4, 2],
    [3, 0],
  ].map(([capacity, minimum], k) => ({ name: `o${k}`, slots: [], capacity, minimum }));
  const revise = people.map(({ name }, k) => ({ person: name, option: k < 3 ? "o1" : "o2" }));
  const rules = { goal: "first", mix: { Class: 1, Year: 2, Team: 1 }, mayCancel: true, spread: 1, revise, fixed: [] };
  await compareWithBruteForce({ people, options, groups: [{ name: "g", capacity: 3 }], ...rules });
});

test("stock is evened out, however much there is", () => {
  const options = times(3, (k) => ({ name: `o${k}`, capacity: k === 0 ? 1e6 : 1e10 }));
  const input = { people: [{ name: "a", units: 9_001_000_000, choices: [["o0", "o1", "o2"]] }], options };
  const result = allocateAtOnce(input);
  expect(result.solution.placements.map(({ units }) => units)).toEqual([1e6, 4.5e9, 4.5e9]);
  expect(checkAllocate(input, result).ok).toBe(true);
});

describe("the checker", () => {
  const person = (name, choices, traits) => ({
    name,
    choices,
    places: 2,
    traits: { Year: 7, Class: "x", Team: "", ...traits },
  });
  const plain = {
    people: [person("Ada", ["A", "B"], { Team: "t" }), person("Bo", ["A"], { Team: "t" }), person("Cy", ["A"])],
    options: [
      { name: "A", capacity: 3, slots: ["am"] },
      { name: "B", capacity: 3, slots: ["pm"] },
    ],
  };
  const withB = (fields) => ({ options: [plain.options[0], { ...plain.options[1], ...fields }] });

  test.each([
    [withB({ require: { Year: [8] } }), /may not be paired/],
    [{ mix: { Class: 2 } }, /more than 2 people of Class/],
    [{ together: ["Team"] }, /may not be paired|not together/],
    [{ ...withB({ minimum: 2 }), mayCancel: true }, /below its minimum/],
    [{ spread: 1 }, /past the spread/],
    [{ revise: [{ person: "Ada", option: "A" }] }, /solution.kept/],
    [{ fixed: [{ person: "Bo", option: "B" }] }, /must have/],
  ])("rejects a breach of %j", (rule, reason) =>
    expect(checkAllocate({ ...plain, ...rule }, allocateAtOnce(plain)).reason).toMatch(reason),
  );

  test("rejects a clash, an option twice, half a session, and an uneven or unshared result", () => {
    const breach = (second, change) =>
      checkAllocate(
        {
          ...plain,
          ...withB(second),
          people: plain.people.map((own) => ({
            ...own,
            choices: own.choices.filter((name) => name === "A" || !second.name),
          })),
        },
        spoiled(allocateAtOnce(plain), ({ solution }) => Object.assign(solution.placements[1], change)),
      ).reason;
    expect(breach({ slots: ["am"] }, { slots: ["am"] })).toMatch(/two sessions in one slot/);
    expect(breach({ name: "A" }, { option: "A", rank: 1 })).toMatch(/an option twice/);
    expect(breach({ slots: ["pm", "eve"] }, { slots: ["pm", "eve"] })).toMatch(/part of its slots/);
    const ticks = {
      people: times(2, (k) => ({ name: `p${k}`, choices: [["A", "B"]] })),
      options: ["A", "B"].map((name) => ({ name, capacity: 2 })),
    };
    expect(
      checkAllocate(
        ticks,
        spoiled(allocateAtOnce(ticks), ({ solution }) => solution.placements.forEach((place) => (place.option = "A"))),
      ).reason,
    ).toMatch(/do not prove/);
    const short = {
      people: [person("Ada", [["A", "B"]]), person("Bo", [{ option: "A", rank: 5 }])],
      options: ["A", "B"].map((name) => ({ name, capacity: 1 })),
    };
    const unshared = allocateAtOnce(short);
    expect(
      checkAllocate(
        { ...short, share: true },
        { ...unshared, certificate: allocateAtOnce({ ...short, share: true }).certificate },
      ).reason,
    ).toMatch(/do not prove/);
  });
});

describe("a search", () => {
  const event = {
    people: times(3, (k) => ({ name: `p${k}`, choices: k === 0 ? ["A", "B"] : ["B", "A"] })),
    options: ["A", "B"].map((name) => ({ name, capacity: 3, minimum: 2 })),
    mayCancel: true,
  };

  test("is needed only by the asynchronous entry, and says why a session is cancelled", async () => {
    expect(() => allocateAtOnce(event)).toThrow(/tightcut\/allocate/);
    const result = await allocate(event, { explain: true, why: "p0" });
    expect(result).toMatchObject({
      status: "optimal",
      solution: { cancelled: [{ option: "A" }] },
      certificate: { proof: "search", bound: { places: 3, total: 3 } },
    });
    expect(result.explanation.join("\n")).toMatch(
      /A: it needs 2, and of the 3 who chose it, only 1 would gain[^]*For A \(choice 1\): it is cancelled/,
    );
    expect(
      checkAllocate(
        event,
        spoiled(result, ({ certificate }) => certificate.bound.total++),
      ).reason,
    ).toMatch(/bound/);
  });

  test("that is stopped gives a valid allocation, and its distance from the best", async () => {
    const result = await allocate(event, { searchSeconds: 0 });
    expect(result.status).toBe("stopped");
    expect(result.certificate.gap).toEqual({ step: "sum of ranks", atMost: 1 });
    expect(checkAllocate(event, result).ok).toBe(true);
  });

  test("names a small set of rules that conflict", async () => {
    const options = [
      { name: "A", capacity: 1 },
      { name: "B", capacity: 3, minimum: 3 },
      { name: "C", capacity: 9 },
    ];
    const people = times(4, (k) => ({ name: `p${k}`, choices: ["A", "B", "C"] }));
    const { status, certificate } = await allocate({
      people,
      options,
      spread: 1,
      fixed: [{ person: "p0", option: "A" }],
    });
    expect(status).toBe("infeasible");
    expect(certificate.conflict.rules.sort()).toEqual(
      expect.arrayContaining(["a spread of 1", "fixed places", "minimums"]),
    );
    expect(certificate.conflict.people).toEqual(["p0"]);
    expect(certificate.conflict.sessions.map(({ option }) => option)).not.toContain("C");
  });
});

test("a move by hand is barred only if the solver would refuse it, and always if the input would be invalid", () =>
  forSeedsAsync(150, async (random) => {
    const input = randomEvent(
      random,
      RULES.filter(() => random.chance(0.4)),
    );
    if (
      !(await allocate(input).then(
        ({ status }) => status !== "infeasible",
        () => false,
      ))
    )
      return;
    const allocation = toAllocation(input);
    const person = random.below(input.people.length);
    const party = partyOf(allocation, person).map((member) => input.people[member].name);
    const others = input.fixed.filter((pair) => !party.includes(pair.person));
    for (const [session, obstacle] of obstaclesToMoving(allocation, person, () => false).entries()) {
      const { name: option, slots } = input.options[session];
      const moved = { ...input, fixed: [...others, ...party.map((name) => ({ person: name, option, slots }))] };
      const outcome = await allocate(moved).then(
        ({ status }) => status,
        (error) => (error instanceof InputError ? "invalid" : Promise.reject(error)),
      );
      expect(obstacle ? ["infeasible", "invalid"] : ["infeasible", "optimal"]).toContain(outcome);
    }
  }));
