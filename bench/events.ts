// A school's project days under every rule, and a large event under the flow's rules.
import { solveAtOnce } from "../src/allocate/library.js";
import type { AllocateInput } from "../src/allocate/model/input.js";
import { toAllocation } from "../src/allocate/model/instance.js";
import { noMonitor } from "../src/core/progress.js";
import { Random, times } from "../src/core/random.js";
import { type AllocateResult, allocate } from "../src/entries/allocate.js";
import { table } from "./report.js";
import { SEED } from "./runners.js";

const DAYS = ["Mon", "Tue", "Wed"];

/** Early options are the popular ones. */
function popular(
  random: Random,
  count: number,
  wanted: number,
  allows: (option: number) => boolean = () => true,
): string[] {
  const chosen = new Set<number>();
  while (chosen.size < wanted) {
    const option = Math.floor(count * random.fraction() ** 1.5);
    if (allows(option)) chosen.add(option);
  }
  return [...chosen].map((option) => `Option ${option}`);
}

/** 600 pupils in 20 classes, three days, and 60 sessions of 30 options. */
export function projectDays(random: Random): AllocateInput {
  const years = times(30, () => random.pick([[], [], [], [7, 8], [9, 10], [8, 9, 10]]));
  const runs = random.shuffle(
    times(30, (k) => {
      if (k < 4) return [k % 2 ? DAYS.slice(1) : DAYS.slice(0, 2)];
      return times(1 + Number(k >= 8) + Number(k >= 22), (day) => [DAYS[(k + day) % 3]]);
    }),
  );
  const options = runs.flatMap((own, k) =>
    own.map((slots) => ({
      name: `Option ${k}`,
      slots,
      capacity: random.between(30, 38),
      minimum: 12,
      require: { Year: years[k] },
    })),
  );
  const people: AllocateInput["people"][0][] = [];
  while (people.length < 600) {
    const group = random.below(20);
    const size = Math.min(600 - people.length, random.chance(0.12) ? random.between(2, 3) : 1);
    const traits = { Year: 7 + (group % 4), Class: `Class ${group}`, Team: size > 1 ? `Team ${people.length}` : "" };
    const choices = popular(
      random,
      30,
      7,
      (option) => years[option].length === 0 || years[option].includes(traits.Year) || random.chance(0.1),
    );
    for (let k = 0; k < size; k++)
      people.push({
        name: `Pupil ${people.length}`,
        places: 3,
        traits,
        choices: k === 0 ? choices : random.shuffle([...choices]),
      });
  }
  return { people, options, mix: { Class: 6 }, together: ["Team"], mayCancel: true, spread: 22, share: true };
}

/** Two days, on which most options run twice. A tenth of the pupils are in teams, and there are a fifth more seats than wishes. */
export function twoDays(random: Random, pupils: number, rules: Partial<AllocateInput>): AllocateInput {
  const count = Math.round(pupils / 25);
  const options = times(count, (k) =>
    DAYS.slice(0, 2)
      .filter((_, day) => k % 5 !== day)
      .map((day) => ({
        name: `Option ${k}`,
        slots: [day],
        capacity: random.between(30, 45),
        minimum: rules.mayCancel ? 12 : 0,
      })),
  ).flat();
  const people: AllocateInput["people"][0][] = [];
  while (people.length < pupils) {
    const size = Math.min(pupils - people.length, random.chance(0.05) ? random.between(2, 3) : 1);
    const traits = { Team: size > 1 ? `Team ${people.length}` : "" };
    const choices = popular(random, count, 5);
    for (let k = 0; k < size; k++) people.push({ name: `Pupil ${people.length}`, places: 2, traits, choices });
  }
  return { people, options, ...rules };
}

function largeEvent(random: Random): [plain: AllocateInput, ruled: AllocateInput] {
  const people = times(50_000, (k) => ({
    name: `Person ${k}`,
    choices: popular(random, 2000, 10),
    traits: { Year: 7 + (k % 4), Class: `Class ${k % 20}` },
  }));
  const options = times(2000, (k) => ({ name: `Option ${k}`, capacity: 26 }));
  const ruled = options.map((option, k) => ({
    ...option,
    slots: [DAYS[k % 3]],
    require: { Year: random.pick([[], [], [7, 8, 9]]) },
  }));
  return [
    { people, options },
    { people, options: ruled, mix: { Class: 3 }, share: true },
  ];
}

async function timed<T>(job: () => T | Promise<T>): Promise<[T, seconds: number]> {
  const start = performance.now();
  const result = await job();
  return [result, (performance.now() - start) / 1000];
}

export async function events(): Promise<void> {
  const sumOfRanks = ({ solution }: AllocateResult): number =>
    solution.rankCounts.reduce((sum, count, k) => sum + count * (k + 1), 0);
  const row = table("allocate: 600 pupils, three days, 60 sessions, every rule", [
    "Event",
    "After 10 s: places, sum of ranks",
    "At the end",
    "Proof",
    "Seconds",
  ]);
  for (let k = 0; k < 3; k++) {
    const input = projectDays(new Random(SEED + k));
    const [last, seconds] = await timed(() => allocate(input));
    const early = seconds < 10 ? last : await allocate(input, { searchSeconds: 9.5 });
    row(
      String(k + 1),
      ...[early, last].map((result) => `${result.answer}, ${sumOfRanks(result)}`),
      String(last.certificate.proof),
      seconds.toFixed(1),
    );
  }
  const limited = table("allocate: two days, within a limit", [
    "Pupils",
    "Rules",
    "Limit (s)",
    "Places",
    "The flow's bound",
    "The rules' bound",
    "Seconds",
  ]);
  const hard = { together: ["Team"], mayCancel: true };
  for (const [pupils, rules, searchSeconds] of [
    [6000, hard, 0.01],
    [6000, hard, 10],
    [2000, { spread: 6 }, 10],
    [2000, { ...hard, spread: 6 }, 10],
  ] as const) {
    const input = twoDays(new Random(SEED), pupils, rules);
    const [{ answer, certificate }, spent] = await timed(() => allocate(input, { searchSeconds }));
    const most = Number(answer) + (certificate.gap?.step === "places" ? certificate.gap.atMost : 0);
    const cells = [pupils, Object.keys(rules).join(", "), searchSeconds, answer, certificate.bound?.places, most];
    limited(...cells.map(String), spent.toFixed(1));
  }
  const seconds = [];
  for (const input of largeEvent(new Random(SEED)))
    seconds.push((await timed(() => solveAtOnce(toAllocation(input), noMonitor)))[1]);
  table("allocate: 50,000 people, 10 choices, 2,000 options (s)", [
    "Plain",
    "With slots, require, mix and share",
    "Ratio",
  ])(...[...seconds, seconds[1] / seconds[0]].map((value) => value.toFixed(2)));
}
