import { WHOLE, placed } from "../numbers.js";
import { bestFlow } from "../oracles.js";

export default {
  name: "party",
  format: "Party",
  kinds: WHOLE,
  linearIn: ["amount"],
  needs: ["solution", "certificate"],
  generate(random, { amount, labels }) {
    const professors = labels(random.between(1, 5));
    const types = labels(random.between(1, 5));
    const input = {
      wants: placed(professors.map(amount), professors),
      stock: placed(types.map(amount), types),
      accepts: placed(
        professors.map(() => types.filter(() => random.chance(0.5))),
        professors,
      ),
    };
    return { input };
  },
  oracle({ wants, stock, accepts }) {
    const arcs = accepts.flatMap((types, from) => types.map((type) => ({ from, to: `type ${type}` })));
    const supplies = [...wants.entries(), ...stock.map((own, type) => [`type ${type}`, -own])];
    return bestFlow({ arcs, supplies, partial: true }).amount;
  },
};
