/**
 * Arcs and pixels pass through the kernel's memory this many at a time. A copy of them all would cost more, since the system takes
 * longer to provide fresh memory than the kernel to read it.
 */
export const WINDOW = 4096;

export function partOf<List extends ArrayLike<unknown>>(values: List, start: number, end: number): List {
  if (start === 0 && end === values.length) return values;
  return (Array.isArray(values)
    ? values.slice(start, end)
    : (values as unknown as Int32Array).subarray(start, end)) as unknown as List;
}
