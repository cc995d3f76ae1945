// Plausible wrong solutions, for stress to catch: node solutions.cjs NAME < input
let words = [];
const take = (count) => words.splice(0, count).map(Number);
const rows = (count, width) => Array.from({ length: count }, () => take(width));
const sum = (values) => values.reduce((a, b) => a + b, 0);

function party() {
  const [n, m] = take(2);
  const wants = take(n);
  const stock = take(m);
  return { wants, stock, accepts: wants.map(() => take(take(1)[0]).map((type) => type - 1)) };
}

function cells() {
  const [, width] = take(2);
  return new Map([...words.join("")].map((cell, k) => [100_000 * Math.floor(k / width) + (k % width), cell]));
}

/** Takes the first free neighbours that make a piece. */
function packGreedily(own, other, shapes) {
  const board = cells();
  const place = (cell) =>
    shapes
      .find((steps) => steps.every((step) => board.get(cell + step) === other))
      ?.map((step) => board.set(cell + step, "used"));
  return [...board.keys()].filter((cell) => board.get(cell) === own && place(cell) && board.set(cell, "used")).length;
}

/** Returns P, the arcs, and the maximum flow under a cap. */
function game() {
  const [n, m, weight] = take(3);
  const arcs = rows(m, 3);
  const flowUnder = (cap) => {
    const room = Array.from({ length: n + 1 }, () => new Float64Array(n + 1));
    for (const [u, v, c] of arcs) room[u][v] += Math.min(c, cap);
    const push = (u, most, seen) => {
      for (let v = 1; u !== n && v <= n; v++) {
        const sent = room[u][v] > 1e-9 && !seen.has(v) && push(v, Math.min(most, room[u][v]), seen.add(v));
        if (sent) return ((room[u][v] -= sent), (room[v][u] += sent), sent);
      }
      return u === n ? most : 0;
    };
    let total = 0;
    for (let sent; (sent = push(1, Infinity, new Set([1])));) total += sent;
    return total;
  };
  return { weight, arcs, flowUnder };
}

/** Each other edge's weight, with the tree edges on its cycle. */
function cycles() {
  const [n, m] = take(2);
  const edges = rows(m, 3);
  const tree = rows(n - 1, 2).map((ends) => edges.find(([u, v]) => ends.includes(u) && ends.includes(v)));
  const path = (at, goal, last) =>
    at === goal
      ? []
      : tree
          .filter((edge) => edge !== last && (edge[0] === at || edge[1] === at))
          .map((edge) => path(edge[0] + edge[1] - at, goal, edge)?.concat([edge]))
          .find(Boolean);
  return { tree, others: edges.filter((edge) => !tree.includes(edge)).map(([u, v, weight]) => [weight, path(u, v)]) };
}

const SOLUTIONS = {
  "party-greedy": ({ wants, stock, accepts } = party()) =>
    wants.every(
      (left, i) =>
        accepts[i].every(
          (type) => ((stock[type] -= left) < 0 ? ([left, stock[type]] = [-stock[type], 0]) : (left = 0), true),
        ) && left === 0,
    )
      ? "PARTY"
      : "NO",
  "party-each-alone": ({ wants, stock, accepts } = party()) =>
    sum(wants) <= sum(stock) && wants.every((units, i) => units <= sum(accepts[i].map((type) => stock[type])))
      ? "PARTY"
      : "NO",
  "dominoes-greedy": () => packGreedily(".", ".", [[1], [100_000]]),
  "dominoes-colours": (free = [...cells()].filter(([, cell]) => cell === ".")) =>
    Math.min(...[0, 1].map((colour) => free.filter(([k]) => (k + Math.floor(k / 100_000)) % 2 === colour).length)),
  "processors-greedy": () =>
    packGreedily("1", "2", [
      [-1, -100_000],
      [1, -100_000],
      [-1, 100_000],
      [1, 100_000],
    ]),
  "processors-in-line": () =>
    packGreedily("1", "2", [
      [-1, -100_000],
      [1, -100_000],
      [-1, 100_000],
      [1, 100_000],
      [-1, 1],
    ]),
  "costflow-whole": ({ weight, flowUnder } = game(), most = flowUnder(Infinity)) => {
    let cap = 0;
    for (let step = 1 << 16; step > 0; step >>= 1) if (flowUnder(cap + step - 1) < most) cap += step;
    return weight * cap;
  },
  "costflow-widest": ({ weight, arcs, flowUnder } = game()) =>
    weight * Math.min(flowUnder(Infinity), Math.max(...arcs.map((arc) => arc[2]))),
  "tree-only-raise": () =>
    sum(cycles().others.map(([weight, path]) => Math.max(weight, ...path.map((edge) => edge[2])) - weight)),
  "tree-only-lower": ({ tree, others } = cycles()) =>
    sum(
      tree.map(
        (edge) =>
          edge[2] - Math.min(edge[2], ...others.filter(([, path]) => path.includes(edge)).map(([weight]) => weight)),
      ),
    ),
};

exports.answerOf = (name, input) => {
  words = input.split(/\s+/).filter(Boolean);
  return String(SOLUTIONS[name]());
};

if (require.main === module) console.log(exports.answerOf(process.argv[2], require("node:fs").readFileSync(0, "utf8")));
