import loadHighs from "highs";

const highs = await loadHighs();

const sum = (terms) => {
  const merged = new Map();
  for (const [factor, variable] of terms) merged.set(variable, (merged.get(variable) ?? 0) + factor);
  return (
    [...merged].map(([variable, factor]) => `${factor < 0 ? "-" : "+"} ${Math.abs(factor)} x${variable}`).join(" ") +
    " + 0 zero"
  );
};
const limit = (value) => (value === Infinity ? "+inf" : value === -Infinity ? "-inf" : value);

function run(cost, rows, bounds) {
  const text = [
    `Minimize\n obj: ${sum(cost)}\nSubject To\n pin: zero = 0`,
    ...rows.map(([terms, relation, value], k) => ` r${k}: ${sum(terms)} ${relation} ${value}`),
    "Bounds",
    ...bounds.map(([low, high], k) => ` ${limit(low)} <= x${k} <= ${limit(high)}`),
    "End",
  ];
  return highs.solve(text.join("\n"), { presolve: "off" });
}

/** Terms are [factor, variable], and rows are [terms, relation, value]. Returns the least cost, "infeasible" or "unbounded". */
export function minimise(cost, rows, bounds) {
  const { Status, ObjectiveValue } = run(cost, rows, bounds);
  if (Status === "Optimal") return ObjectiveValue;
  return run([], rows, bounds).Status === "Optimal" ? "unbounded" : "infeasible";
}

export function maximise(gain, rows, bounds) {
  const least = minimise(
    gain.map(([factor, variable]) => [-factor, variable]),
    rows,
    bounds,
  );
  return typeof least === "number" ? 0 - least : least;
}

/** The terms of the net flow out of some nodes, with one variable per arc. */
export function outflow(arcs, nodes) {
  return arcs.map(({ from, to }, k) => [Number(nodes.includes(from)) - Number(nodes.includes(to)), k]);
}
