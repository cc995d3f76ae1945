import type { LabelledSides } from "../shared/labels.js";
import { type Lesson, MOST_FOR_A_LESSON, TOO_LARGE, type TeachingNetwork, augmentingLesson } from "../shared/lesson.js";
import type { MatchProblem } from "./shape.js";

/** The source feeds each row one unit, and each column passes one to the sink. Rows start at node 2, and columns follow. */
export function bothSides({
  rowCount,
  columnCount,
  rowNames,
  columnNames,
}: Pick<MatchProblem, "rowCount" | "columnCount"> & LabelledSides): TeachingNetwork {
  const rows = Array.from({ length: rowCount }, (_, k) => rowNames?.[k] ?? `row ${k + 1}`);
  const columns = Array.from({ length: columnCount }, (_, k) => columnNames?.[k] ?? `column ${k + 1}`);
  return {
    labels: ["source", "sink", ...rows, ...columns],
    arcs: [
      ...rows.map((_, k) => ({ from: 0, to: 2 + k, capacity: 1 })),
      ...columns.map((_, k) => ({ from: 2 + rowCount + k, to: 1, capacity: 1 })),
    ],
  };
}

export function teach(problem: MatchProblem): Lesson {
  const { rowCount, columnCount, rows, columns } = problem;
  if (rowCount + columnCount + rows.length > MOST_FOR_A_LESSON) return TOO_LARGE;
  const network = bothSides(problem);
  rows.forEach((row, k) => network.arcs.push({ from: 2 + row, to: 2 + rowCount + columns[k], capacity: Infinity }));
  const intro =
    "One unit may enter each row, pass to a column that it may be paired with, and leave. Each unit of flow is a pair.";
  return augmentingLesson(
    network,
    intro,
    (value) => `Every allowed pair has its row or its column at one of these arcs, so ${value} is the answer.`,
  );
}
