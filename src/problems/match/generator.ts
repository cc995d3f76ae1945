// Tests for a student's own matching code, in the judges' layout.
import { type Random, times } from "../../core/random.js";
import { StrictReader } from "../../formats/strict.js";
import type { Entries } from "../bipartite/shape.js";
import { type InputShape, type Testing, numberLines, omissions, renumbered } from "../contest/shared/contest.js";

export { readPlainPairs as read } from "../bipartite/plain.js";

export const contest: Testing = { sizes: { tiny: 3, small: 10, max: 500 }, largest: 1_000_000, seconds: 1 };
const MOST_PAIRS = 50_000;

function textOf(rowCount: number, columnCount: number, pairs: number[][]): string {
  return numberLines([[rowCount, columnCount, pairs.length], ...pairs]);
}

/** The pairs count from 0, and both sides are then shuffled. */
function shape(about: string, pairsOf: (random: Random, size: number) => number[][], isOblong = false): InputShape {
  const make = (random: Random, size: number): string => {
    const counts = isOblong ? random.shuffle([size, random.between(1, size)]) : [size, size];
    const names = counts.map((count) => random.shuffle(times(count, (position) => position + 1)));
    const pairs = pairsOf(random, size).map((pair) =>
      pair.map((position, side) => names[side][position % counts[side]]),
    );
    return textOf(counts[0], counts[1], random.shuffle(pairs));
  };
  return { about, make };
}

const anyPairs = (random: Random, size: number, count: number): number[][] =>
  times(count, () => [random.below(size), random.below(size)]);

export const shapes: Record<string, InputShape> = {
  random: shape("a few random pairs for each row, repeats included", (random, size) =>
    anyPairs(random, size, 2 * size),
  ),
  oblong: shape("sides of different sizes", (random, size) => anyPairs(random, size, 2 * size), true),
  dense: shape("many pairs", (random, size) => anyPairs(random, size, size * Math.min(100, Math.ceil(size / 2)))),
  chain: shape("one long chain, which a greedy start gets wrong", (_, size) =>
    times(2 * size - 1, (k) => [(k + 1) >> 1, k >> 1]),
  ),
  popular: shape("most rows want the same few columns", (random, size) =>
    times(3 * size, () => [random.below(size), random.below(random.chance(0.8) ? Math.ceil(size / 5) : size)]),
  ),
  empty: shape("no pair at all", () => []),
};

export function validate(text: string): void {
  const input = new StrictReader(text);
  const rowCount = input.integer("a number of rows", 1, contest.sizes.max);
  const columnCount = input.integer("a number of columns", 1, contest.sizes.max);
  const count = input.integer("a number of pairs", 0, MOST_PAIRS);
  input.endLine();
  for (let k = 0; k < count; k++) {
    input.integer("a row", 1, rowCount);
    input.integer("a column", 1, columnCount);
    input.endLine();
  }
  input.end();
}

export function* shrink({ rowCount, columnCount, rows, columns }: Entries): Generator<string> {
  const pairs = Array.from(rows, (row, k) => [row + 1, columns[k] + 1]);
  for (const stays of omissions(pairs.length))
    yield textOf(
      rowCount,
      columnCount,
      pairs.filter((_, k) => stays(k)),
    );
  for (const stays of omissions(rowCount + columnCount)) {
    const numbers = [renumbered(rowCount, stays), renumbered(columnCount, (column) => stays(rowCount + column))];
    const [height, width] = numbers.map((side) => side.filter(Boolean).length);
    const kept = pairs.map((pair) => pair.map((position, side) => numbers[side][position - 1]));
    yield textOf(
      height,
      width,
      kept.filter((pair) => pair.every(Boolean)),
    );
  }
}
