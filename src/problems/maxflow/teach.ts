import { SINK, SOURCE } from "../../core/graph.js";
import { labelOf } from "../shared/labels.js";
import {
  type Lesson,
  MOST_FOR_A_LESSON,
  NOT_PLAIN,
  TOO_LARGE,
  type TeachingNetwork,
  amountText,
  augmentingLesson,
  lessonUnits,
} from "../shared/lesson.js";
import type { MaxFlowProblem } from "./shape.js";

/** The lesson's network for any nodes and capacities. A lone source or sink keeps its name; several hang on one more. */
export function withEnds(
  {
    nodeCount,
    names,
    role,
    nodeCapacity,
  }: Pick<MaxFlowProblem, "nodeCount" | "names" | "nodeCapacity"> & { role?: Uint8Array },
  units: (value: number | bigint) => number,
): TeachingNetwork & { entry: number[]; exit: number[] } {
  const network: ReturnType<typeof withEnds> = { labels: ["source", "sink"], arcs: [], entry: [], exit: [] };
  for (let node = 0; node < nodeCount; node++) {
    const label = labelOf(names)(node);
    const kind = role?.[node] ?? 0;
    const capacity = units(nodeCapacity?.[node] ?? Infinity);
    const isLoneEnd = kind !== 0 && capacity === Infinity && role?.indexOf(kind) === role?.lastIndexOf(kind);
    if (isLoneEnd) network.labels[Number(kind === SINK)] = label;
    const entry = isLoneEnd
      ? Number(kind === SINK)
      : network.labels.push(capacity < Infinity ? `${label} in` : label) - 1;
    const exit = capacity < Infinity ? network.labels.push(`${label} out`) - 1 : entry;
    if (exit !== entry) network.arcs.push({ from: entry, to: exit, capacity });
    if (kind !== 0 && !isLoneEnd)
      network.arcs.push(
        kind === SOURCE ? { from: 0, to: entry, capacity: Infinity } : { from: exit, to: 1, capacity: Infinity },
      );
    network.entry.push(entry);
    network.exit.push(exit);
  }
  return network;
}

/** The Edmonds-Karp algorithm: always the shortest augmenting path. */
export function teach(problem: MaxFlowProblem): Lesson {
  const { nodeCount, from, to, capacity, reverse, nodeCapacity } = problem;
  if (nodeCount + from.length > MOST_FOR_A_LESSON) return TOO_LARGE;
  const units = lessonUnits([capacity, nodeCapacity]);
  if (!units) return NOT_PLAIN;
  const { entry, exit, ...network } = withEnds(problem, units.of);
  from.forEach((tail, arc) => {
    network.arcs.push({ from: exit[tail], to: entry[to[arc]], capacity: units.of(capacity[arc]) });
    if (reverse) network.arcs.push({ from: exit[to[arc]], to: entry[tail], capacity: units.of(capacity[arc]) });
  });
  const intro =
    "Start with no flow. Again and again, find the shortest path with room and fill it. A path may also run backwards along an arc that has flow, which takes that flow back.";
  return augmentingLesson(
    { ...network, places: units.places },
    intro,
    (value) => `All flow must cross these arcs, so ${amountText(value, units.places)} is the answer.`,
  );
}
