import { describe, expect, test } from "vitest";
import { maximise, minimise, outflow } from "../../support/lp.js";
import { forSeeds, frozen, spoiled, times, total } from "../../support/seeded.js";
import * as lib from "../../../src/entries/index.ts";

const OK = { ok: true };

/** The most pieces that share no cell, by trying every choice. */
function pack(pieces) {
  if (pieces.length === 0) return 0;
  const cell = pieces[0][0];
  const apart = (piece) => pieces.filter((other) => !other.some((each) => piece.includes(each)));
  return Math.max(
    pack(apart([cell])),
    ...pieces.filter((piece) => piece.includes(cell)).map((piece) => 1 + pack(apart(piece))),
  );
}

function randomGrid(random, most, symbols) {
  const width = random.between(1, most);
  return times(random.between(1, most), () => times(width, () => random.pick(symbols)));
}

const cellsOf = (grid) => grid.flatMap((row, r) => row.map((_, c) => [r, c]));

function randomTree(random, nodeCount, extra, heaviest) {
  const label = random.sample(nodeCount, nodeCount);
  const parents = times(nodeCount, (node) => Math.max(0, node - 1 - random.below(random.pick([1, 3, node]))));
  const treeEdges = parents.slice(1).map((parent, k) => random.shuffle([label[k + 1], label[parent]]));
  const others = times(extra, () => [random.below(nodeCount), random.below(nodeCount)]).filter(
    ([u, v]) => !treeEdges.some((edge) => u !== v && edge.includes(u) && edge.includes(v)),
  );
  return {
    nodeCount,
    treeEdges,
    edges: [...treeEdges, ...others].map((ends) => [...ends, random.between(0, heaviest)]),
  };
}

describe("each solver agrees with the problem's definition", () => {
  test("party: Hall's condition over every group", () =>
    forSeeds(400, (random) => {
      const stock = times(random.between(1, 5), () => random.below(7));
      const wants = times(random.between(0, 6), () => random.below(5));
      const input = frozen({
        wants,
        stock,
        accepts: wants.map(() => times(random.below(5), () => random.below(stock.length))),
      });
      const shortfalls = times(2 ** wants.length, (group) => {
        const members = [...wants.keys()].filter((i) => group & (1 << i));
        return (
          total(members.map((i) => wants[i])) -
          total([...new Set(members.flatMap((i) => input.accepts[i]))].map((type) => stock[type]))
        );
      });
      const result = lib.party(input);
      expect(total(result.solution.pours.map((pour) => pour[2]))).toBe(total(wants) - Math.max(...shortfalls));
      expect(result.answer).toBe(Math.max(...shortfalls) > 0 ? "NO" : "PARTY");
      expect(lib.checkParty(input, result)).toEqual(OK);
    }));

  test("dominoes: every tiling", () =>
    forSeeds(300, (random) => {
      const board = randomGrid(random, 5, [".", ".", ".", "x"]);
      const pieces = cellsOf(board).flatMap(([r, c]) =>
        [
          [r + 1, c],
          [r, c + 1],
        ]
          .filter(([s, t]) => board[r][c] === "." && board[s]?.[t] === ".")
          .map((other) => [`${[r, c]}`, `${other}`]),
      );
      const result = lib.dominoes(frozen(board));
      expect(result.answer).toBe(pack(pieces));
      expect(lib.checkDominoes(board, result)).toEqual(OK);
    }));

  test("processors: every seating", () =>
    forSeeds(400, (random) => {
      const grid = randomGrid(random, 6, [0, 1, 1, 1, 2, 2, 2, 2]);
      const corners = [
        [1, 1],
        [1, -1],
        [-1, 1],
        [-1, -1],
      ];
      const pieces = cellsOf(grid).flatMap(([r, c]) =>
        corners
          .filter(([s, t]) => grid[r][c] === 1 && grid[r + s]?.[c] === 2 && grid[r][c + t] === 2)
          .map(([s, t]) => [`${[r, c]}`, `${[r + s, c]}`, `${[r, c + t]}`]),
      );
      const result = lib.processors(frozen(grid));
      expect(result.answer).toBe(pack(pieces));
      expect(lib.checkProcessors(grid, result)).toEqual(OK);
    }));

  test("costflow: a linear program for the least greatest flow", () =>
    forSeeds(150, (random) => {
      const nodeCount = random.between(2, 6);
      const input = frozen({
        nodeCount,
        weight: random.below(11),
        arcs: times(random.between(1, 25), () => [
          random.below(nodeCount),
          random.below(nodeCount),
          random.below(random.pick([3, 30])),
        ]),
      });
      const arcs = input.arcs.map(([from, to]) => ({ from, to }));
      const bounds = [...input.arcs.map((arc) => [0, arc[2]]), [0, Infinity]];
      const kept = times(nodeCount - 2, (k) => [outflow(arcs, [k + 1]), "=", 0]);
      const most = maximise(outflow(arcs, [0]), kept, bounds);
      const fullest = minimise(
        [[1, arcs.length]],
        [
          ...kept,
          [outflow(arcs, [0]), "=", most],
          ...arcs.map((_, k) => [
            [
              [1, k],
              [-1, arcs.length],
            ],
            "<=",
            0,
          ]),
        ],
        bounds,
      );
      const result = lib.costflow(input);
      expect(result.answer).toBeCloseTo(input.weight * fullest, 6);
      expect(lib.checkCostflow(input, result)).toEqual(OK);
    }));

  test("tree: a linear program over every cycle", () =>
    forSeeds(200, (random) => {
      const input = frozen(randomTree(random, random.between(1, 10), random.below(20), random.pick([2, 9, 1000])));
      const { edges, treeEdges } = input;
      const pathTo = (at, goal, last) =>
        at === goal
          ? []
          : treeEdges
              .flatMap((edge, k) =>
                k === last || !edge.includes(at) ? [] : [[k, pathTo(edge[0] + edge[1] - at, goal, k)]],
              )
              .filter(([, rest]) => rest)
              .map(([k, rest]) => [k, ...rest])[0];
      const change = (edge, sign) => [
        [sign, 2 * edge],
        [-sign, 2 * edge + 1],
      ];
      const rows = edges.flatMap(([u, v, weight], k) =>
        k < treeEdges.length
          ? []
          : pathTo(u, v).map((inner) => [[...change(inner, 1), ...change(k, -1)], "<=", weight - edges[inner][2]]),
      );
      const result = lib.tree(input);
      expect(result.answer).toBeCloseTo(
        minimise(
          times(2 * edges.length, (k) => [1, k]),
          rows,
          times(2 * edges.length, () => [0, Infinity]),
        ),
        6,
      );
      expect(lib.checkTree(input, result)).toEqual(OK);
    }));

  test("tree: larger graphs pass the checker", () =>
    forSeeds(60, (random) => {
      const input = randomTree(random, random.between(20, 150), random.below(500), random.pick([3, 50, 2 ** 53 - 1]));
      expect(lib.checkTree(input, lib.tree(input))).toEqual(OK);
    }));
});

describe("values beyond 2^53 stay exact", () => {
  const big = 2 ** 53 - 1;
  test("costflow", () => {
    const input = {
      nodeCount: 3,
      weight: 7,
      arcs: [
        [0, 1, big],
        [0, 1, big],
        [0, 1, 2],
        [0, 1, 1],
        [1, 2, big],
        [1, 2, big],
        [1, 2, big],
      ],
    };
    const result = lib.costflow(input);
    expect(result.exact).toEqual(String(7n * BigInt(big)));
    expect(result.solution.maxFlow).toEqual(String(2n * BigInt(big) + 3n));
    expect(lib.checkCostflow(input, result)).toEqual(OK);
  });
  test("party", () => {
    const input = { wants: [big, big, 1], stock: [big, big], accepts: [[0, 1], [0, 1], [1]] };
    expect(lib.party(input).answer).toBe("NO");
    expect(lib.checkParty(input, lib.party(input))).toEqual(OK);
  });
});

describe("each checker rejects what is spoiled", () => {
  const cases = {
    party: [
      { wants: [2, 2, 3], stock: [2, 3], accepts: [[0], [0], [0, 1]] },
      lib.checkParty,
      [
        [/answer/, (r) => (r.answer = "PARTY")],
        [/does not accept/, (r) => (r.solution.pours[0][1] = 1)],
        [/more than the 2 wanted/, (r) => (r.solution.pours[0][2] = 3)],
        [
          /in stock/,
          (r) =>
            (r.solution.pours = [
              [0, 0, 2],
              [1, 0, 2],
            ]),
        ],
        [/unserved/, (r) => r.solution.pours.pop()],
        [/0 or more/, (r) => r.solution.pours.push([0, 0, -1])],
        [/short by/, (r) => r.certificate.professors.pop()],
        [/twice/, (r) => r.certificate.professors.push(0)],
        [/from 0 to 2/, (r) => r.certificate.professors.push(3)],
        [/expected a list/, (r) => delete r.certificate],
      ],
    ],
    dominoes: [
      ["...", ".x.", "x.."],
      lib.checkDominoes,
      [
        [/answer/, (r) => r.answer++],
        [/does not fit/, (r) => (r.solution.dominoes[0] = [0, 1, 1, 1])],
        [/does not fit/, (r) => (r.solution.dominoes[0] = [0, 2, 1, 0])],
        [/used twice/, (r) => (r.solution.dominoes[1] = r.solution.dominoes[0])],
        [/number of pieces/, (r) => r.solution.dominoes.pop()],
        [/avoids/, (r) => (r.certificate.cells[0] = [1, 1])],
        [/number of certificate/, (r) => r.certificate.cells.push([1, 1])],
        [/expected 4 numbers/, (r) => r.solution.dominoes[0].pop()],
      ],
    ],
    processors: [
      ["212", "020", "212"],
      lib.checkProcessors,
      [
        [/answer/, (r) => r.answer++],
        [/does not fit/, (r) => (r.solution.desks[0] = [0, 1, 0, 0, 0, 2])],
        [/does not fit/, (r) => (r.solution.desks[0] = [1, 0, 0, 0, 1, 1])],
        [
          /used twice/,
          (r) =>
            (r.solution.desks = [
              [0, 1, 0, 0, 1, 1],
              [2, 1, 2, 0, 1, 1],
            ]),
        ],
        [/avoids/, (r) => (r.certificate.cells = [[0, 1]])],
      ],
    ],
    costflow: [
      {
        nodeCount: 3,
        weight: 5,
        arcs: [
          [0, 1, 1],
          [0, 1, 1],
          [0, 1, 1],
          [1, 2, 9],
          [1, 2, 9],
        ],
      },
      lib.checkCostflow,
      [
        [/answer/, (r) => (r.answer += 1e-6)],
        [/exact/, (r) => (r.exact = "30/4")],
        [/capacity/, (r) => r.solution.flows[0]++],
        [/conserved/, (r) => r.solution.flows[3]--],
        [/value/, (r) => r.solution.maxFlow++],
        [
          /tightCut is not full/,
          (r) => Object.assign(r, { answer: 10, exact: "10" }, { solution: { ...r.solution, flows: [2, 2, 2, 4, 2] } }),
        ],
        [/minCut has capacity/, (r) => r.certificate.minCut.push(1)],
        [/first node/, (r) => r.certificate.tightCut.push(2)],
        [
          /lower cap/,
          (r) =>
            Object.assign(r, { solution: { ...r.solution, bobArcs: [] }, certificate: { minCut: [0], tightCut: [0] } }),
        ],
        [/bobArcs/, (r) => r.solution.bobArcs.pop()],
        [/denominator/, (r) => (r.solution.denominator = 0)],
      ],
    ],
    tree: [
      {
        nodeCount: 4,
        edges: [
          [0, 1, 9],
          [1, 2, 2],
          [2, 3, 9],
          [0, 2, 4],
          [1, 3, 1],
        ],
        treeEdges: [
          [0, 1],
          [1, 2],
          [2, 3],
        ],
      },
      lib.checkTree,
      [
        [/answer/, (r) => r.answer--],
        [/lighter/, (r) => (r.solution.weights = [9, 2, 9, 4, 1])],
        [/range/, (r) => (r.solution.weights[3] = 10)],
        [/whole/, (r) => (r.solution.weights[1] = 1.5)],
        [/sum of the changes/, (r) => (r.solution.weights = [1, 1, 1, 9, 9])],
        [/differences/, (r) => r.certificate.pairs.pop()],
        [
          /on the cycle/,
          (r) =>
            (r.certificate.pairs = [
              [0, 4],
              [2, 3],
            ]),
        ],
        [/on the cycle/, (r) => r.certificate.pairs[0].reverse()],
        [/twice/, (r) => r.certificate.pairs.push(r.certificate.pairs[0])],
      ],
    ],
  };
  test.each(Object.keys(cases))("%s", (name) => {
    const [input, check, spoils] = cases[name];
    const result = lib[name](input);
    expect(check(input, result)).toEqual(OK);
    for (const [reason, spoil] of spoils)
      expect(check(input, spoiled(result, spoil)).reason, String(spoil)).toMatch(reason);
    for (const rubbish of [null, 7, {}, []]) expect(check(input, rubbish).ok).toBe(false);
  });
});

test("bad library input names its position", () => {
  expect(() => lib.party({ wants: [1], stock: [1], accepts: [[1]] })).toThrow(
    "accepts[0][0]: expected a whole number from 0 to 0, found 1",
  );
  expect(() => lib.dominoes(["..", "."])).toThrow("board[1]: expected 2 cells");
  expect(() => lib.processors([[0, 3]])).toThrow("board[0][1]");
  expect(() => lib.costflow({ nodeCount: 2, weight: 1, arcs: [[0, 1, -1]] })).toThrow("arcs[0][2]");
  expect(() =>
    lib.tree({
      nodeCount: 3,
      edges: [[0, 1, 1]],
      treeEdges: [
        [0, 1],
        [1, 2],
      ],
    }),
  ).toThrow("treeEdges[1]: expected an edge of the graph");
});
