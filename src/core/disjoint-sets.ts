/**
 * A union-find forest, in which `parent[x] === x` marks the root of a set. A union is one assignment, so the caller
 * picks the root.
 */
export function singletons(count: number): Int32Array {
  const parent = new Int32Array(count);
  for (let i = 0; i < count; i++) parent[i] = i;
  return parent;
}

/** The find operation, with path halving. */
export function findRoot(parent: Int32Array, member: number): number {
  let at = member;
  while (parent[at] !== at) {
    parent[at] = parent[parent[at]];
    at = parent[at];
  }
  return at;
}

/** The union operation. Returns false if the two were in one set already. */
export function join(parent: Int32Array, a: number, b: number): boolean {
  const first = findRoot(parent, a);
  const second = findRoot(parent, b);
  parent[first] = second;
  return first !== second;
}
