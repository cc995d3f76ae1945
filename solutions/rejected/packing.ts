// Two tempting ways to pack pieces that may not overlap. A problem's tests must catch both.

/** What a piece is worth, and the things that it uses up. */
export interface Piece {
  worth: number;
  uses: number[];
}

/** Takes each piece that still fits. That is quick, and wrong. */
export function packGreedily(pieces: Piece[]): number {
  const used = new Set<number>();
  let total = 0;
  for (const { worth, uses } of pieces) {
    if (uses.some((thing) => used.has(thing))) continue;
    for (const thing of uses) used.add(thing);
    total += worth;
  }
  return total;
}

/** Tries every packing. That is right, and far too slow. */
export function packByTrial(pieces: Piece[]): number {
  const used = new Set<number>();
  const taken: number[] = [];
  let total = 0;
  let best = 0;
  for (let next = 0; next < pieces.length || taken.length > 0; next++) {
    if (next >= pieces.length) {
      next = taken.pop() as number;
      for (const thing of pieces[next].uses) used.delete(thing);
      total -= pieces[next].worth;
    } else if (!pieces[next].uses.some((thing) => used.has(thing))) {
      taken.push(next);
      for (const thing of pieces[next].uses) used.add(thing);
      total += pieces[next].worth;
      best = Math.max(best, total);
    }
  }
  return best;
}
