import { isInfinite } from "../../core/integers.js";
import { bothSides } from "../match/teach.js";
import { costLesson } from "../shared/cost-lesson.js";
import { type Lesson, MOST_FOR_A_LESSON, NOT_PLAIN, TOO_LARGE, lessonUnits, noLesson } from "../shared/lesson.js";
import { type AssignProblem, hasCapacities } from "./shape.js";

/** The Hungarian method, seen as successive shortest paths. */
export function teach(problem: AssignProblem): Lesson {
  const { rowCount, columnCount, rows, columns, cost, maximize, partial, costLimit } = problem;
  if (rowCount + columnCount + cost.length > MOST_FOR_A_LESSON) return TOO_LARGE;
  if (hasCapacities(problem)) return noLesson("The lesson shows lines that are in one pair each, and not capacities.");
  const units = lessonUnits([cost, [costLimit ?? 0]]);
  if (!units) return NOT_PLAIN;
  const network = bothSides(problem);
  const signed = (value: number | bigint): number => (maximize ? 0 - units.of(value) : units.of(value));
  for (let k = 0; k < cost.length; k++)
    if (!isInfinite(cost[k]))
      network.arcs.push({
        from: 2 + (rows?.[k] ?? Math.floor(k / columnCount)),
        to: 2 + rowCount + (columns?.[k] ?? k % columnCount),
        capacity: 1,
        cost: signed(cost[k]),
      });
  const best = maximize ? "best" : "cheapest";
  return costLesson(network, {
    intro: `One unit may enter each row, pass to a column, and leave. Each step adds one pair along the ${best} path, which may move earlier pairs on its way.`,
    costPlaces: units.places,
    isGain: maximize,
    limit: costLimit === undefined ? undefined : signed(costLimit),
    conclude: (total, flows) =>
      !partial &&
      costLimit === undefined &&
      flows.slice(0, rowCount).filter(Boolean).length < Math.min(rowCount, columnCount)
        ? "No path has room any more, and the shorter side is not all paired. So the answer is INFEASIBLE."
        : `No path is left${costLimit === undefined ? "" : " within the limit"}. After each step the pairs were the ${best} of their number, so ${total} is the answer.`,
  });
}
