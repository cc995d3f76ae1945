// Every field of every result is deleted, and swapped with every other. A checker must reject what that changes.
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { allocate } from "../../src/entries/allocate.ts";
import * as lib from "../../src/entries/index.ts";
import { spoiled, times } from "../support/seeded.js";

const ARCS = [
  { from: "s", to: "a", capacity: 5, cost: 1 },
  { from: "a", to: "t", capacity: 3, cost: 2 },
  { from: "s", to: "t", capacity: 1, cost: 7 },
];
const PEOPLE = ["Ada", "Bo", "Cy"].map((name, k) => ({
  name,
  places: 2,
  priority: k,
  choices: k === 0 ? ["A", "B", "C"] : ["C", "B", "A"],
}));
const SESSIONS = [
  { name: "A", capacity: 3, slots: ["am"] },
  { name: "B", capacity: 1, slots: ["am"] },
  { name: "C", capacity: 1, slots: ["pm"] },
];
const HARD = {
  people: PEOPLE,
  options: SESSIONS.map((session) => ({ ...session, capacity: 3, minimum: 3 })),
  mayCancel: true,
};

const CASES = [
  ["party", { wants: [2, 2, 1], stock: [3, 1], accepts: [[0], [0], [1]] }],
  ["dominoes", ["...", ".x."]],
  [
    "processors",
    [
      [1, 2],
      [2, 0],
    ],
  ],
  [
    "costflow",
    {
      nodeCount: 4,
      weight: 2,
      arcs: [
        [0, 1, 5],
        [0, 1, 4],
        [1, 2, 7],
        [2, 3, 3],
        [2, 3, 4],
      ],
    },
  ],
  [
    "tree",
    {
      nodeCount: 3,
      edges: [
        [0, 1, 5],
        [1, 2, 1],
        [0, 2, 2],
      ],
      treeEdges: [
        [0, 1],
        [1, 2],
      ],
    },
  ],
  ["maxFlow", { arcs: ARCS, source: "s", sink: "t", nodeCapacities: { a: 2 } }],
  ["minCostFlow", { arcs: ARCS, source: "s", sink: "t", nodeCapacities: { a: 2 } }],
  ["minCostFlow", { arcs: ARCS, supplies: { s: 9, t: -4 }, surplus: true }],
  ["minCostFlow", { arcs: ARCS, supplies: { s: 9, t: -9 } }],
  [
    "maxMatching",
    {
      edges: [
        ["a", "x"],
        ["b", "x"],
        ["c", "y"],
        ["c", "z"],
      ],
    },
  ],
  [
    "assign",
    [
      [4, 1, 9],
      [2, 8, 7],
    ],
  ],
  [
    "maxWeightMatching",
    {
      edges: [
        ["a", "b", 8],
        ["b", "c", 8],
        ["c", "a", 9],
        ["c", "d", 0.5],
        ["d", "e", 0.1],
      ],
    },
  ],
  ["gridCut", { width: 3, height: 1, source: [9, 1, 0], sink: [0, 0, 9], edges: 2 }],
  [
    "allocate",
    {
      people: PEOPLE,
      options: SESSIONS,
      revise: [
        { person: "Ada", option: "B", slots: ["am"] },
        { person: "Bo", option: "B" },
      ],
    },
  ],
  ["allocate", HARD],
  ["allocate", HARD, { searchSeconds: 0 }],
  ["allocate", { ...HARD, mayCancel: false }],
];
/** The fields that only repeat others, or that a proof can do without. */
const SPARE = /^(exact|certificate\.limits.*|certificate\.conflict.*|certificate\.gap\..*)$/;

/** The paths of all fields. Of a list of objects, only the first is entered. */
function pathsOf(value, path = []) {
  if (Array.isArray(value))
    return typeof value[0] === "object" && !Array.isArray(value[0]) ? pathsOf(value[0], [...path, 0]) : [];
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return [];
  return Object.keys(value).flatMap((key) => [[...path, key], ...pathsOf(value[key], [...path, key])]);
}

const valueAt = (result, path) => path.reduce((value, key) => value[key], result);
const ownerOf = (result, path) => valueAt(result, path.slice(0, -1));

test.each(CASES)("%s %#", async (name, input, options) => {
  const result = await (name === "allocate" ? allocate : lib[name])(input, options);
  const check = (claimed) => lib[`check${name[0].toUpperCase()}${name.slice(1)}`](input, claimed);
  const paths = pathsOf(result).filter((path) => !SPARE.test(path.join(".")) && valueAt(result, path) !== undefined);
  // These only repeat what the answer, the size or the supplies say.
  const repeats = [
    ...("answer" in result || "size" in result ? ["status", "value", "exact"] : []),
    ...("mask" in result ? ["status"] : []),
  ];
  if (name === "minCostFlow") repeats.push("sent", ...(input.supplies ? ["amount"] : []));
  if (name === "maxMatching") repeats.push("rows", "columns");
  const isNeeded = ([field]) => !repeats.includes(field);
  const passes = (change) => {
    const forged = spoiled(result, change);
    return !isDeepStrictEqual(forged, result) && check(forged).ok;
  };
  expect(check(result).reason).toBeUndefined();
  const deleted = paths.filter((path) => isNeeded(path) && passes((copy) => delete ownerOf(copy, path)[path.at(-1)]));
  expect(deleted.map((path) => path.join("."))).toEqual([]);
  const swapped = paths.flatMap((one, k) =>
    paths
      .slice(k + 1)
      .filter((other) => !one.every((key, depth) => key === other[depth]))
      // Potentials of one step may happen to prove another.
      .filter((other) => ![one, other].every((path) => /Potentials$/.test(path.at(-1))))
      .filter((other) =>
        passes((copy) => {
          const owners = [one, other].map((path) => ownerOf(copy, path));
          const first = valueAt(copy, one);
          owners[0][one.at(-1)] = valueAt(copy, other);
          owners[1][other.at(-1)] = first;
        }),
      )
      .map((other) => `${one.join(".")} with ${other.join(".")}`),
  );
  expect(swapped).toEqual([]);
});

test("no claim of a search passes where none is needed, and none passes for proved", async () => {
  const easy = { people: PEOPLE, options: SESSIONS };
  const { certificate, solution, answer } = lib.allocate(easy);
  const flow = solution.placements;
  const bound = { places: answer, total: flow.reduce((sum, { rank }) => sum + rank, 0) };
  const nobody = { placements: [], rankCounts: [], unplaced: PEOPLE.map(({ name }) => name), cancelled: [] };
  const forged = {
    status: "optimal",
    answer: 0,
    solution: nobody,
    certificate: { ...certificate, proof: "search", flow, bound },
  };
  expect(lib.checkAllocate(easy, forged).reason).toMatch("need no search");
  expect(lib.checkAllocate(HARD, await allocate(HARD))).toMatchObject({ ok: true, proved: false });
});

test("a result of the first layout is held to the slots", () => {
  const input = { people: [{ name: "Ada", places: 2, choices: ["A", "B"] }], options: SESSIONS.slice(0, 2) };
  const placements = times(2, (k) => ({ person: "Ada", option: "AB"[k], rank: k + 1, units: 1 }));
  const certificate = { sourceSide: [3], potentials: [[0, 1, 2, 0, 2]] };
  const solution = { placements, rankCounts: [1, 1], unplaced: [] };
  expect(lib.checkAllocate(input, { answer: 2, solution, certificate }).reason).toMatch("two sessions in one slot");
});
