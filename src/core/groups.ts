/** Items grouped by key: those of key k are `items[first[k]]` up to, but not including, `items[first[k + 1]]`. */
export interface Groups {
  first: Int32Array;
  items: Int32Array;
}

/** Turns the counts in `first[1..]` into each group's start. */
export function accumulate(first: Int32Array): void {
  for (let i = 1; i < first.length; i++) first[i] += first[i - 1];
}

function countKeys(keys: Int32Array, keyCount: number): Int32Array {
  const first = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) first[keys[i] + 1]++;
  return first;
}

/** A stable counting sort of `values`, or of the positions if there are none. */
export function groupBy(keys: Int32Array, keyCount: number, values?: Int32Array): Groups {
  const first = countKeys(keys, keyCount);
  accumulate(first);
  const next = first.slice();
  const items = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) items[next[keys[i]]++] = values ? values[i] : i;
  return { first, items };
}

/** The positions below `count` that pass the test. */
export function positionsWhere(count: number, test: (position: number) => boolean | number): Int32Array {
  let found = 0;
  const positions = new Int32Array(count);
  for (let i = 0; i < count; i++) if (test(i)) positions[found++] = i;
  return found === count ? positions : positions.slice(0, found);
}

export function marked(mask: Uint8Array): Int32Array {
  return positionsWhere(mask.length, (i) => mask[i]);
}

export function maskOf(positions: ArrayLike<number>, count: number): Uint8Array {
  const mask = new Uint8Array(count);
  for (let i = 0; i < positions.length; i++) mask[positions[i]] = 1;
  return mask;
}

export function addToList<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
