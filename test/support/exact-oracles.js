// Brute force in bigint, on the decimals that doubles print as. One unit is 10^-PLACES.
const PLACES = 350;

export function units(value) {
  const [, minus, whole, fraction = "", exponent = 0] = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]\d+))?$/.exec(String(value));
  return BigInt(minus + whole + fraction) * 10n ** BigInt(PLACES - fraction.length + Number(exponent));
}

export const ONE = units(1);
export const size = (value) => (value < 0n ? -value : value);
const least = (values) => values.reduce((a, b) => (a === undefined || b < a ? b : a), undefined);

/** The least cut between node 0 and the last. */
export function leastCut(nodeCount, arcs) {
  const cuts = Array.from({ length: 2 ** (nodeCount - 2) }, (_, inner) => 2 * inner + 1);
  return least(
    cuts.map((side) =>
      arcs.reduce(
        (sum, { from, to, capacity }) => sum + ((side >> from) & 1 && !((side >> to) & 1) ? units(capacity) : 0n),
        0n,
      ),
    ),
  );
}

/** The least sum of cost less limit. Without a limit, every row is paired. */
export function leastPairing(matrix, limit, row = 0, taken = []) {
  if (row === matrix.length) return 0n;
  const totals = matrix[row].flatMap((cost, column) =>
    taken.includes(column)
      ? []
      : units(cost) - units(limit ?? 0) + leastPairing(matrix, limit, row + 1, [...taken, column]),
  );
  return least(limit === undefined ? totals : [...totals, leastPairing(matrix, limit, row + 1, taken)]);
}

/** Successive shortest paths, from a start that fills every arc of negative cost. In units squared, or undefined if infeasible. */
export function leastCost(arcs, supplies) {
  const left = supplies.map(units);
  const steps = arcs.flatMap(({ from, to, cost, capacity, lower = 0 }) => {
    const start = units(cost < 0 ? capacity : lower);
    left[from] -= start;
    left[to] += start;
    return [
      { from, to, cost: units(cost), room: units(capacity) - start },
      { from: to, to: from, cost: -units(cost), room: start - units(lower) },
    ];
  });
  while (left.some((amount) => amount !== 0n)) {
    const paths = left.map((amount, node) => (amount > 0n ? { cost: 0n, start: node, steps: [] } : undefined));
    for (let round = 0; round < left.length; round++) {
      steps.forEach(({ from, to, cost, room }, k) => {
        if (room > 0n && paths[from] && (!paths[to] || paths[from].cost + cost < paths[to].cost))
          paths[to] = { ...paths[from], cost: paths[from].cost + cost, steps: [...paths[from].steps, k] };
      });
    }
    const end = left.findIndex((amount, node) => amount < 0n && paths[node]);
    if (end < 0) return undefined;
    const amount = least([left[paths[end].start], -left[end], ...paths[end].steps.map((k) => steps[k].room)]);
    for (const k of paths[end].steps)
      [steps[k].room, steps[k ^ 1].room] = [steps[k].room - amount, steps[k ^ 1].room + amount];
    left[paths[end].start] -= amount;
    left[end] += amount;
  }
  return arcs.reduce((sum, { cost, capacity }, k) => sum + units(cost) * (units(capacity) - steps[2 * k].room), 0n);
}

/** The greatest total of edges that share no node. */
export function heaviestPairs([edge, ...rest]) {
  if (!edge) return 0n;
  const [u, v, weight] = edge;
  const without = heaviestPairs(rest);
  const others = rest.filter((other) => !other.slice(0, 2).some((node) => node === u || node === v));
  return u === v ? without : -least([-without, -units(weight) - heaviestPairs(others)]);
}

/** The least cost of any mask of a flat grid with four neighbours. */
export function leastMask({ width, source, sink, edges }) {
  const costOf = (mask) => {
    const bit = (pixel) => (mask >> pixel) & 1;
    const terms = source.flatMap((own, pixel) => [
      bit(pixel) ? sink[pixel] : own,
      (pixel + 1) % width > 0 && bit(pixel) !== bit(pixel + 1) ? edges[0][pixel] : 0,
      pixel + width < source.length && bit(pixel) !== bit(pixel + width) ? edges[1][pixel] : 0,
    ]);
    return terms.includes(Infinity) ? [] : terms.reduce((sum, term) => sum + units(term), 0n);
  };
  return least(Array.from({ length: 2 ** source.length }, (_, mask) => costOf(mask)).flat());
}
