// The checker's own reading of the library's input.
import { type Kind, BOUNDED, givenFields, givenList, givenNumbers, WEIGHT } from "../../verify/given.js";
import {
  type Exact,
  abs,
  exact,
  isBelow,
  isEqual,
  larger,
  minus,
  nearest,
  plus,
  sign,
  smaller,
  times,
  total,
} from "../../verify/exact.js";
import type { Form } from "../../core/shape.js";
import type { Numbers } from "../../core/numbers.js";
import { METRICS, type TransportGoal, type TransportInstance } from "./shape.js";
import { refuse, quote } from "../../core/errors.js";
import { Tolerance } from "../../verify/tolerance.js";

const COST: Kind = ["a number, or Infinity to forbid the pair", (value) => value > -Infinity];

export interface GivenTransport extends TransportInstance {
  /** The costs of one row, which hold until the next call. */
  rowOf: (row: number) => Numbers;
  /** Costs that are floating if any are. */
  samples: Numbers[];
}

function givenCloud(given: unknown, path: string, count: number, dimension?: number): number[][] {
  const points = Array.from(givenList(given, path, count), (point) => (typeof point === "number" ? [point] : point));
  const length = dimension ?? (points[0] as Numbers | undefined)?.length;
  return points.map((point, k) => Array.from(givenNumbers(point, `${path}[${k}]`, BOUNDED, length), Number));
}

function givenPoints(
  { from, to, metric }: Record<string, unknown>,
  rowCount: number,
  columnCount: number,
): Pick<GivenTransport, "rowOf" | "samples"> {
  if (!METRICS.some((each) => each === metric)) refuse("cost.metric", METRICS.map(quote).join(" or "), metric);
  const starts = givenCloud(from, "cost.from", rowCount);
  const ends = Float64Array.from(givenCloud(to, "cost.to", columnCount, starts[0]?.length).flat());
  const costs = new Float64Array(columnCount);
  const isSquared = metric !== "manhattan";
  const isRooted = metric === "euclidean";
  const rowOf = (row: number): Numbers => {
    const start = starts[row];
    for (let column = 0, at = 0; column < columnCount; column++) {
      let length = 0;
      for (let axis = 0; axis < start.length; axis++) {
        const side = Math.abs(ends[at++] - start[axis]);
        length += isSquared ? side * side : side;
      }
      costs[column] = isRooted ? Math.sqrt(length) : length;
    }
    return costs;
  };
  const all = [...starts.flat(), ...ends];
  const farthest = all.reduce((most, value) => Math.max(most, 2 * Math.abs(value)), 0);
  const bound = (starts[0]?.length ?? 0) * (isSquared ? farthest * farthest : farthest);
  return { rowOf, samples: [[isRooted || !all.every(Number.isInteger) ? Math.SQRT2 : bound]] };
}

export function givenTransport(given: unknown, goal: TransportGoal): [GivenTransport, Form] {
  const input = givenFields(given, "the input");
  const [supplies, demands] = ["supplies", "demands"].map((field) => givenNumbers(input[field], field, WEIGHT));
  const sizes = { rowCount: supplies.length, columnCount: demands.length };
  const matrix = Array.isArray(input.cost)
    ? Array.from(givenList(input.cost, "cost", sizes.rowCount), (row, k) =>
        givenNumbers(row, `cost[${k}]`, COST, sizes.columnCount),
      )
    : undefined;
  const costs = matrix
    ? { rowOf: (row: number): Numbers => matrix[row], samples: matrix }
    : givenPoints(givenFields(input.cost, "cost"), sizes.rowCount, sizes.columnCount);
  return [{ ...sizes, supplies, demands, cost: [], ...costs, ...goal }, {}];
}

/** The supplies and the demands that are to be met, and by how much shipments may miss them in all. */
export function amountsToMeet(problem: GivenTransport): { sides: Exact[][]; leeway: Exact } {
  const { supplies, demands, rowCount, columnCount, normalize, balance, surplus, partial } = problem;
  const sides = [supplies, demands].map((side) => Array.from(side, exact));
  const totals = sides.map(total);
  const tolerance = new Tolerance([supplies, demands], rowCount + columnCount);
  const isFloat32 = [supplies, demands].every((side) =>
    Array.from(side).every((value) => Math.fround(Number(value)) === value),
  );
  const nearlyMeet = !isBelow(plus(totals[0], totals[1]), times(2 ** 20, abs(minus(totals[0], totals[1]))));
  const isUnasked = balance === undefined && !surplus && !partial && !tolerance.isExact && isFloat32 && nearlyMeet;
  const target = normalize ? 1 : smaller(totals[0], totals[1]);
  if (!(normalize || balance || isUnasked) || totals.every((own) => isEqual(own, target)))
    return { sides, leeway: tolerance.at(larger(totals[0], totals[1])) };
  if (normalize && totals.some((own) => sign(own) === 0)) refuse("the input", "sums above 0 to scale to 1", 0);
  return {
    sides: sides.map((side, k) =>
      side.map((own) => sign(own) && exact((nearest(own) / nearest(totals[k])) * nearest(target))),
    ),
    leeway: new Tolerance([[Math.SQRT2]], rowCount + columnCount).at(target),
  };
}
