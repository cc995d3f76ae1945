// Tests for a student's own Hungarian method, in the judges' layout.
import { type Random, times } from "../../core/random.js";
import type { Source } from "../../formats/bytes.js";
import type { Notes } from "../../formats/records.js";
import { StrictReader } from "../../formats/strict.js";
import { readPlainMatrix } from "../bipartite/plain.js";
import { type InputShape, type Testing, lowerings, numberLines, omissions } from "../contest/shared/contest.js";
import type { AssignInstance } from "./shape.js";

export const contest: Testing = { sizes: { tiny: 3, small: 8, max: 500 }, largest: 5000, seconds: 1 };
const MOST_COST = 1_000_000_000;

const textOf = (matrix: number[][]): string => numberLines([[matrix.length], ...matrix]);

type CostOf = (row: number, column: number) => number;

function shape(about: string, costsOf: (random: Random, size: number) => CostOf): InputShape {
  const make = (random: Random, size: number): string => {
    const costOf = costsOf(random, size);
    return textOf(times(size, (row) => times(size, (column) => costOf(row, column))));
  };
  return { about, make };
}

export const shapes: Record<string, InputShape> = {
  random: shape("random costs", (random, size) => () => random.between(0, size < 50 ? 20 : 1_000_000)),
  ties: shape("three different costs", (random) => () => random.below(3)),
  product: shape("row times column, which makes the longest searches", () => (row, column) => (row + 1) * (column + 1)),
  distances: shape("the distances between points in a plane", (random, size) => {
    const points = times(2 * size, () => [random.below(1000), random.below(1000)]);
    return (row, column) =>
      points[row].reduce((total, own, axis) => total + Math.abs(own - points[size + column][axis]), 0);
  }),
  large: shape("the largest costs, whose total passes 32 bits", (random) => () => MOST_COST - random.below(1000)),
};

export function validate(text: string): void {
  const input = new StrictReader(text);
  const size = input.integer("a size", 1, contest.sizes.max);
  input.endLine();
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) input.integer("a cost", 0, MOST_COST);
    input.endLine();
  }
  input.end();
}

export function read(source: Source, notes: Notes): AssignInstance {
  return { ...readPlainMatrix(source, notes), maximize: false, partial: false, costLimit: undefined };
}

export function* shrink({ rowCount: size, cost }: AssignInstance): Generator<string> {
  const rowsOf = (values: number[]): number[][] => times(size, (row) => values.slice(row * size, (row + 1) * size));
  const values = Array.from(cost, Number);
  for (const stays of omissions(size)) {
    const kept = <T>(lines: T[]): T[] => lines.filter((_, line) => stays(line));
    yield textOf(kept(rowsOf(values)).map(kept));
    yield textOf(kept(rowsOf(values)).map((row) => kept(row.reverse()).reverse()));
  }
  for (const lower of lowerings(values, 0)) yield textOf(rowsOf(lower));
}
