// The least cost of every amount between two nodes.
import { type Int, type Ints, absolute, add, multiply, subtract, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { PricedFlow } from "../shared/network.js";
import { type BoundedNetwork, withoutLowerBounds } from "./min-cost-flow.js";
import { withPaths } from "./path-session.js";

/** A stretch of the curve, along which each unit costs the same. */
export interface Stretch {
  length: Int;
  slope: Int;
  /** How the flows change along it, and potentials that fit them all the way. */
  proof?: { arcs: Int32Array; changes: Ints; potentials: Ints };
}

/** From a cheapest flow that sends nothing, up to `amount`, which some flow must reach. */
export function stretchesUpTo(
  given: BoundedNetwork,
  idle: PricedFlow,
  [source, sink]: number[],
  amount: Int,
  needsProof: boolean,
  monitor: ProgressMonitor,
): Stretch[] {
  const { nodeCount, lower, cost } = given;
  const flows = lower ? tabulate(lower.length, (arc) => subtract(idle.flows[arc], lower[arc])) : idle.flows;
  const above = (values: Ints): Int =>
    Array.from(values).reduce<Int>((most, own) => (absolute(own) > most ? absolute(own) : most), 0);
  const limit = add(add(above(flows), amount), 1);
  const reach = multiply(2, add(multiply(nodeCount, above(cost)), above(idle.potentials)));
  const start = { flows, potentials: idle.potentials, limit, reach, scale: 1, tolledCount: 0 };
  return withPaths(withoutLowerBounds(given), start, monitor, (paths) => {
    const stretches: Stretch[] = [];
    // A stretch is known to be over only when the next has begun, so each path's changes are gathered as it comes.
    const gathered = new Map<number, Int>();
    const closeLast = (potentials: Ints): void => {
      const arcs = Int32Array.from(gathered.keys())
        .filter((arc) => gathered.get(arc) !== 0)
        .sort();
      const changes = tabulate(arcs.length, (k) => gathered.get(arcs[k]) as Int);
      stretches[stretches.length - 1].proof = { arcs, changes, potentials };
      gathered.clear();
    };
    let potentials: Ints | undefined;
    for (let left = amount; left > 0;) {
      const [length, slope] = paths.sendOnce(source, sink, left);
      const last = stretches.at(-1);
      left = subtract(left, length);
      if (last?.slope === slope) last.length = add(last.length, length);
      else {
        if (potentials) closeLast(potentials);
        stretches.push({ length, slope });
        if (needsProof) potentials = paths.readPotentials(nodeCount);
      }
      if (!needsProof) continue;
      const { arcs, changes } = paths.takeChanges();
      arcs.forEach((arc, k) => gathered.set(arc, add(gathered.get(arc) ?? 0, changes[k])));
    }
    if (potentials) closeLast(potentials);
    return stretches;
  });
}
