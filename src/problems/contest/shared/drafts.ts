/** Lines of numbers, in a judge's layout. */
export function numberLines(lines: number[][]): string {
  return `${lines.map((line) => line.join(" ")).join("\n")}\n`;
}

/** Runs to leave out of `count` items: halves, then quarters, down to single items. Each tests whether an item stays. */
export function* omissions(count: number): Generator<(item: number) => boolean> {
  for (let length = Math.ceil(count / 2); length > 0; length = length === 1 ? 0 : Math.ceil(length / 2)) {
    for (let start = 0; start < count; start += length) yield (item) => item < start || item >= start + length;
  }
}

/** Lists with smaller values: all halved, then each by itself brought down in ever smaller steps. */
export function* lowerings(values: number[], least: number): Generator<number[]> {
  const halved = values.map((value) => Math.max(least, Math.floor(value / 2)));
  if (halved.some((value, k) => value < values[k])) yield halved;
  for (const [k, value] of values.entries()) {
    for (let step = value - least; step > 0; step = Math.floor(step / 2))
      yield values.map((other, i) => (i === k ? value - step : other));
  }
}

/** The new number of each item that stays, from 1, or 0. */
export function renumbered(count: number, stays: (item: number) => boolean): number[] {
  let next = 0;
  return Array.from({ length: count }, (_, item) => (stays(item) ? ++next : 0));
}
