import { times } from "../../../src/core/random.ts";
import { units } from "../../support/exact-oracles.js";
import { mostDisjoint, mostPairs } from "../oracles.js";

/** A board is renumbered by mirroring it. */
function randomBoard(random, labels, cells) {
  const width = random.between(1, 5);
  const rows = times(random.between(1, 4), () => times(width, () => random.pick(cells)));
  return labels(2)[0] === 0 ? rows : rows.map((row) => row.toReversed()).toReversed();
}

const cellsOf = (rows, wanted) =>
  rows.flatMap((row, y) => [...row].flatMap((cell, x) => (cell === wanted ? [[y, x]] : [])));

export const dominoes = {
  name: "dominoes",
  format: "Dominoes",
  needs: ["solution", "certificate"],
  generate: (random, { labels }) => ({ input: randomBoard(random, labels, "...x").map((row) => row.join("")) }),
  oracle(rows) {
    const free = cellsOf(rows, ".");
    const beside = ([y, x]) => free.filter(([v, u]) => Math.abs(y - v) + Math.abs(x - u) === 1);
    const light = free.filter(([y, x]) => (y + x) % 2 === 0);
    return mostPairs(light.flatMap((cell) => beside(cell).map((other) => [cell, other])));
  },
};

export const processors = {
  name: "processors",
  format: "Processors",
  needs: ["solution", "certificate"],
  generate: (random, { labels }) => ({ input: randomBoard(random, labels, [0, 1, 1, 2, 2, 2]) }),
  oracle(rows) {
    const desksOf = ([y, x]) =>
      [-1, 1].flatMap((dy) =>
        [-1, 1].map((dx) => [
          [y, x],
          [y + dy, x],
          [y, x + dx],
        ]),
      );
    const desks = cellsOf(rows, 1)
      .flatMap(desksOf)
      .filter(([, ...own]) => own.every(([y, x]) => rows[y]?.[x] === 2));
    return units(mostDisjoint(desks.map((desk) => desk.map(String))));
  },
};
