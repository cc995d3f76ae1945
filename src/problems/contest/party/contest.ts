import { type Random, times } from "../../../core/random.js";
import { StrictReader } from "../../../formats/strict.js";
import { type Contest, type InputShape, lowerings, numberLines, omissions, renumbered } from "../shared/contest.js";
import type { Party } from "./read.js";

export const contest: Contest = {
  letter: "A",
  statement: {
    task: [
      "A party has $n$ professors and $m$ types of beer. Professor $i$ wants exactly $p_i$ units of beer, and drinks only some of the types, in any mix. There are $b_j$ units of type $j$ in stock.",
      "Find out whether every professor can be served.",
    ],
    input:
      "The first line holds $n$ and $m$ ($1 \\le n, m \\le 100$). The second holds $p_1, \\ldots, p_n$ and the third $b_1, \\ldots, b_m$, all from $1$ to $100$. Then comes one line per professor: a count $k$ ($1 \\le k \\le m$) and the $k$ different types that this professor drinks, each from $1$ to $m$.",
    output: "Print \\texttt{PARTY} if everyone can be served, and \\texttt{NO} otherwise.",
  },
  sizes: { tiny: 3, small: 12, max: 100 },
  largest: 2_000_000,
  seconds: 1,
};

/** Types count from 0 here. */
function partyText(wants: number[], stock: number[], accepts: number[][]): string {
  return numberLines([
    [wants.length, stock.length],
    wants,
    stock,
    ...accepts.map((types) => [types.length, ...types.map((type) => type + 1)]),
  ]);
}

/** Beyond contest size there are ten professors to a type. */
function scale(size: number): { typeCount: number; mostWanted: number; mostStock: number } {
  const mostWanted = size <= 5 ? 4 : 100;
  return size <= 100
    ? { typeCount: size, mostWanted, mostStock: mostWanted }
    : { typeCount: Math.ceil(size / 10), mostWanted, mostStock: 1000 };
}

function anyParty(random: Random, size: number, mostTypes: number): string {
  const { typeCount, mostWanted, mostStock } = scale(size);
  const accepts = times(size, () => random.sample(typeCount, random.between(1, Math.min(mostTypes, typeCount))));
  return partyText(
    times(size, () => random.between(1, mostWanted)),
    times(typeCount, () => random.between(1, mostStock)),
    accepts,
  );
}

/** Pours the beer first, and sets the stock to what was poured. Then `missing` units go to another type, or are lost. */
function planted(random: Random, size: number, missing: "none" | "lost" | "moved"): string {
  const { typeCount, mostWanted } = scale(size);
  const wants = times(size, () => 0);
  const stock = times(typeCount, () => 0);
  const accepts = times(size, () => new Set<number>());
  for (let round = 0; round < 2; round++) {
    random.sample(size, size).forEach((type, professor) => {
      const units = random.between(1, mostWanted / 2);
      wants[professor] += units;
      stock[type % typeCount] += units;
      accepts[professor].add(type % typeCount);
    });
  }
  if (missing !== "moved")
    for (const types of accepts)
      for (const type of random.sample(typeCount, random.below(Math.min(typeCount, 4)))) types.add(type);
  const [giver, taker] = random.sample(typeCount, Math.min(2, typeCount));
  if (missing !== "none") stock[giver]--;
  if (missing === "moved" && typeCount > 1 && stock[taker] !== 100) stock[taker]++;
  return partyText(
    wants,
    stock,
    accepts.map((types) => random.shuffle([...types])),
  );
}

function chain(random: Random, size: number): string {
  const units = random.between(1, scale(size).mostWanted);
  const types = random.sample(size, size);
  const accepts = times(size, (k) => random.shuffle(types.slice(k, k + 2)));
  return partyText(
    times(size, () => units),
    times(size, () => units),
    random.shuffle(accepts),
  );
}

function bottleneck(random: Random, size: number): string {
  const count = Math.max(3, size);
  const units = random.between(2, scale(size).mostWanted);
  const picky = random.between(2, count - 1);
  const types = random.sample(count, count);
  const accepts = times(count, (k) =>
    k < picky ? [types[k % (picky - 1)], types[(k + 1) % (picky - 1)]] : [types[k], types[k - 1]],
  );
  return partyText(
    times(count, () => units - 1),
    times(count, () => units - 1),
    random.shuffle(accepts.map((own) => [...new Set(own)])),
  );
}

export const shapes: Record<string, InputShape> = {
  random: {
    about: "random demands, stock and up to ten types a professor",
    make: (random, size) => anyParty(random, size, 10),
  },
  dense: { about: "professors who accept up to a hundred types", make: (random, size) => anyParty(random, size, 100) },
  exact: { about: "stock that is exactly enough", make: (random, size) => planted(random, size, "none") },
  "one-short": { about: "stock that is one unit short", make: (random, size) => planted(random, size, "lost") },
  misplaced: {
    about: "enough beer in all, with one unit moved to another type",
    make: (random, size) => planted(random, size, "moved"),
  },
  chain: { about: "a chain that only one assignment serves, so greedy orders fail", make: chain },
  bottleneck: { about: "each professor could be served alone, but a group is short", make: bottleneck },
};

export function validate(text: string): void {
  const input = new StrictReader(text);
  const professors = input.integer("a number of professors", 1, 100);
  const types = input.integer("a number of types", 1, 100);
  input.endLine();
  for (let i = 0; i < professors; i++) input.integer("a demand", 1, 100);
  input.endLine();
  for (let i = 0; i < types; i++) input.integer("a stock", 1, 100);
  input.endLine();
  for (let i = 0; i < professors; i++) {
    const seen = new Set<number>();
    for (let left = input.integer("a count of accepted types", 1, types); left > 0; left--) {
      const type = input.integer("a type", 1, types);
      if (seen.has(type)) input.fail(`expected each type once, found ${type} again`);
      seen.add(type);
    }
    input.endLine();
  }
  input.end();
}

export function* shrink(party: Party): Generator<string> {
  const wants = Array.from(party.wants);
  const stock = Array.from(party.stock);
  const { first, items } = party.accepts;
  const lists = (stays: (entry: number) => boolean): number[][] =>
    wants.map((_, i) => Array.from(items.subarray(first[i], first[i + 1])).filter((__, k) => stays(first[i] + k)));
  const accepts = lists(() => true);
  for (const stays of omissions(wants.length))
    yield partyText(
      wants.filter((_, i) => stays(i)),
      stock,
      accepts.filter((_, i) => stays(i)),
    );
  for (const stays of omissions(stock.length)) {
    const number = renumbered(stock.length, stays);
    const left = accepts.map((types) => types.filter(stays).map((type) => number[type] - 1));
    yield partyText(
      wants.filter((_, i) => left[i].length > 0),
      stock.filter((_, type) => stays(type)),
      left.filter((types) => types.length > 0),
    );
  }
  for (const stays of omissions(items.length)) yield partyText(wants, stock, lists(stays));
  yield partyText(
    wants.map(() => 1),
    stock.map(() => 1),
    accepts,
  );
  for (const lower of lowerings([...wants, ...stock], 1))
    yield partyText(lower.slice(0, wants.length), lower.slice(wants.length), accepts);
}
