// Draws the five textbook networks of docs/problems.md, with the library itself. Run it after a build.
import { mkdirSync, writeFileSync } from "node:fs";
import { drawMaxWeightMatching, drawMaxFlow } from "../dist/esm/draw.js";

/** Each arc is "from > to", with its capacity after a colon unless that is 1. */
function network(...lines) {
  const arcs = lines
    .flatMap((line) => line.split(", "))
    .map((text) => {
      const [from, to, capacity = 1] = text.split(/ > |: /);
      return { from, to, capacity: Number(capacity) };
    });
  return drawMaxFlow({ arcs, source: "s", sink: "t" });
}

const PICTURES = {
  party: network(
    "s > Ann: 3, s > Bo: 2, s > Cy: 1",
    "Ann > ale: Infinity, Bo > ale: Infinity, Cy > ale: Infinity, Cy > stout: Infinity",
    "ale > t: 4, stout > t: 3",
  ),
  dominoes: network(
    "s > A, s > C, s > E",
    "A > B: Infinity, A > D: Infinity, C > B: Infinity, E > B: Infinity, E > D: Infinity",
    "B > t, D > t",
  ),
  processors: network(
    "s > a, s > b",
    "a > P in, b > P in, b > Q in, P in > P out, Q in > Q out, P out > c, Q out > d",
    "c > t, d > t",
  ),
  costflow: network(
    "s > 2: 1.5, s > 3: 1.5, 2 > 4: 1.5, 3 > 4: 1.5",
    "4 > 5: 1, 4 > 6: 1, 4 > t: 1, 5 > t: 1, 6 > t: 1",
  ),
  tree: drawMaxWeightMatching({
    edges: [
      ["1–2 (8)", "1–3 (5)", 3],
      ["2–3 (6)", "1–3 (5)", 1],
      ["2–3 (6)", "2–4 (2)", 4],
      ["3–4 (7)", "2–4 (2)", 5],
    ],
  }),
};

mkdirSync("docs/networks", { recursive: true });
for (const [name, svg] of Object.entries(PICTURES)) writeFileSync(`docs/networks/${name}.svg`, svg);
