import { times } from "../../../src/core/random.ts";
import { units } from "../../support/exact-oracles.js";
import { WHOLE } from "../numbers.js";
import { least, most, sum } from "../oracles.js";

export default {
  name: "costflow",
  format: "Costflow",
  kinds: WHOLE,
  linearIn: ["amount"],
  needs: ["solution", "certificate"],
  generate(random, { amount, labels }) {
    const inner = labels(random.between(1, 4)).map((node) => node + 1);
    const nodes = [0, ...inner, inner.length + 1];
    const arcs = times(random.between(4, 14), () => [random.pick(nodes), random.pick(nodes), amount()]);
    return { input: { nodeCount: nodes.length, weight: random.between(1, 9), arcs } };
  },
  /** The cap λ lets the flow F through a cut if, for every k, its k largest arcs at λ and the others in full carry F. */
  oracle({ nodeCount, weight, arcs }) {
    const cuts = times(2 ** (nodeCount - 2), (inner) => 2 * inner + 1).map((side) =>
      arcs
        .filter(([from, to]) => ((side >> from) & 1) > ((side >> to) & 1))
        .map((arc) => arc[2])
        .sort((a, b) => b - a)
        .map(units),
    );
    const flow = least(cuts.map(sum));
    const caps = cuts.flatMap((cut) =>
      cut.map((_, k) => (BigInt(weight) * (flow - sum(cut.slice(k + 1)))) / BigInt(k + 1)),
    );
    return most([0n, ...caps]);
  },
};
