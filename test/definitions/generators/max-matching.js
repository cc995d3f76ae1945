import { times } from "../../../src/core/random.ts";
import { mostPairs } from "../oracles.js";

export default {
  name: "maxMatching",
  format: "Matching",
  needs: ["pairs", "cover"],
  generate(random, { labels }) {
    const rows = labels(random.between(1, 8));
    const columns = labels(random.between(1, 8));
    return { input: { edges: times(random.between(1, 20), () => [random.pick(rows), random.pick(columns)]) } };
  },
  oracle: ({ edges }) => mostPairs(edges),
};
