/** How many items an explanation's list shows before it gives a count instead. A page raises it to show them all. */
export const lists = { shown: 20 };

/** "1 unit", "3 units". */
export function counted(count: number | bigint | string, one: string, many = `${one}s`): string {
  return `${count} ${String(count) === "1" ? one : many}`;
}

/** "A", "A and B", "A, B and C", or the first few and "12 more". */
export function listed<T>(
  items: ArrayLike<T>,
  name: (item: T) => string | number = String,
  most = 10,
  last = "and",
): string {
  const shown = items.length > most + 1 ? most : items.length;
  const words = Array.from({ length: shown }, (_, i) => String(name(items[i])));
  if (shown < items.length) words.push(`${items.length - shown} more`);
  return words.length > 1
    ? `${words.slice(0, -1).join(", ")} ${last} ${words[words.length - 1]}`
    : (words[0] ?? "none");
}

/** "type 1", "types 1 and 4": positions as files count them, or their names. */
export function named(
  noun: string,
  positions: ArrayLike<number>,
  name: (position: number) => string | number = (i) => i + 1,
): string {
  return positions.length === 0
    ? `no ${noun}`
    : `${noun}${positions.length === 1 ? "" : "s"} ${listed(positions, name)}`;
}

/** One indented line per item, cut short with a count. */
export function bulleted(count: number, line: (index: number) => string): string[] {
  const shown = count > lists.shown + 1 ? lists.shown : count;
  const lines = Array.from({ length: shown }, (_, i) => `  ${line(i)}`);
  return shown < count ? [...lines, `  ... and ${count - shown} more (--json lists them all)`] : lines;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * The Damerau-Levenshtein distance (optimal string alignment): insertions, deletions, substitutions and swaps of
 * neighbours.
 */
export function editDistance(a: string, b: string): number {
  let twoRowsBack: number[] = [];
  let previousRow = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previousRow[j] + 1, row[j - 1] + 1, previousRow[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], twoRowsBack[j - 2] + 1);
    }
    twoRowsBack = previousRow;
    previousRow = row;
  }
  return previousRow[b.length];
}

/** The end of an error message that offers the known name nearest to a mistyped one, if any is near. */
export function nearestHint(word: string, known: Iterable<string>): string {
  const typed = word.slice(0, 100).toLowerCase();
  let best: string | undefined;
  let least = Infinity;
  for (const name of known) {
    const other = name.slice(0, 100).toLowerCase();
    const shorter = Math.min(typed.length, other.length);
    const distance = editDistance(typed, other);
    // A name is near if one holds the other, or if at most two in five of its letters differ.
    const isPart = shorter >= 3 && (other.includes(typed) || typed.includes(other));
    const score = isPart ? Math.min(distance, 2.5) : distance;
    if (score >= least || !(isPart || distance <= 0.4 * Math.max(typed.length, other.length))) continue;
    best = name;
    least = score;
  }
  return best === undefined ? "" : `; the nearest is "${best}"`;
}
