/** `link[x] === x` marks a set's leader. Joining two sets is one assignment, so the caller picks who leads. */
export function singletons(count: number): Int32Array {
  const link = new Int32Array(count);
  for (let i = 0; i < count; i++) link[i] = i;
  return link;
}

export function leaderOf(link: Int32Array, member: number): number {
  let at = member;
  while (link[at] !== at) {
    link[at] = link[link[at]];
    at = link[at];
  }
  return at;
}

/** Returns false if the two were in one set already. */
export function join(link: Int32Array, a: number, b: number): boolean {
  const first = leaderOf(link, a);
  const second = leaderOf(link, b);
  link[first] = second;
  return first !== second;
}
