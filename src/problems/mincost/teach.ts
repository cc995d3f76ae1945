import { withEnds } from "../maxflow/teach.js";
import { costLesson } from "../shared/cost-lesson.js";
import { type Lesson, MOST_FOR_A_LESSON, NOT_PLAIN, TOO_LARGE, lessonUnits, noLesson } from "../shared/lesson.js";
import type { MinCostProblem } from "./shape.js";

/** Successive shortest paths. With supplies, lower bounds and arcs of negative cost are filled first. */
export function teach(problem: MinCostProblem): Lesson {
  const {
    nodeCount,
    from,
    to,
    lower,
    capacity,
    cost,
    supply,
    nodeCapacity,
    role,
    amount,
    undirected,
    surplus,
    balance,
  } = problem;
  if (nodeCount + from.length > MOST_FOR_A_LESSON) return TOO_LARGE;
  const { partial } = problem;
  if (problem.maximize) return noLesson("The lesson shows cheapest paths, so it does not take --maximize.");
  if (partial && (Array.from(lower ?? [], Number).some(Boolean) || Array.from(cost).some((own) => own < 0)))
    return noLesson("The lesson does not take lower bounds or negative costs together with --partial.");
  if (balance) return noLesson("The lesson does not scale supplies, as --balance does.");
  if ((role || surplus) && Array.from(lower ?? [], Number).some(Boolean))
    return noLesson(`The lesson does not take lower bounds together with ${role ? "--source" : "--surplus"}.`);
  if ((amount ?? 0) < 0) return noLesson("The lesson sends nothing backwards, as a negative --amount does.");
  const units = lessonUnits([capacity, lower, supply, nodeCapacity, [amount ?? 0]]);
  const costs = lessonUnits([cost]);
  if (!units || !costs) return NOT_PLAIN;
  if (surplus && Array.from(cost).some((own) => own < 0))
    return noLesson("The lesson does not take negative costs together with --surplus.");
  const hasAmount = role && amount !== undefined;
  const { entry, exit, labels, arcs } = withEnds(problem, units.of);
  from.forEach((tail, arc) => {
    const own = { capacity: units.of(capacity[arc]), cost: costs.of(cost[arc]), lower: units.of(lower?.[arc] ?? 0) };
    arcs.push(
      { from: exit[tail], to: entry[to[arc]], ...own },
      ...(undirected ? [{ from: exit[to[arc]], to: entry[tail], ...own }] : []),
    );
  });
  if (hasAmount) {
    const start = labels.push(labels[0]) - 1;
    for (const arc of arcs) Object.assign(arc, { from: arc.from || start, to: arc.to || start });
    labels[0] = "amount";
    arcs.push({ from: 0, to: start, capacity: units.of(amount) });
  }
  const ownCount = arcs.length;
  const isFull = (arc: number): boolean => !role && (arcs[arc].cost ?? 0) < 0 && arcs[arc].capacity < Infinity;
  const left = labels.map(() => 0);
  for (let node = 0; node < nodeCount; node++) left[(supply[node] < 0 ? exit : entry)[node]] += units.of(supply[node]);
  arcs.forEach((arc, k) => {
    const sent = isFull(k) ? arc.capacity : (arc.lower ?? 0);
    left[arc.from] -= sent;
    left[arc.to] += sent;
  });
  const isPrefilled = arcs.some((arc, k) => isFull(k) || arc.lower);
  left.forEach(
    (own, node) =>
      own !== 0 && arcs.push(own > 0 ? { from: 0, to: node, capacity: own } : { from: node, to: 1, capacity: -own }),
  );
  const mustBeFull = (arc: number): boolean =>
    hasAmount ? arc === ownCount - 1 : arc >= ownCount && !partial && !(surplus && arcs[arc].from === 0);
  return costLesson(
    { labels, arcs, places: units.places },
    {
      intro: `${isPrefilled ? "First send each lower bound, and fill each arc of negative cost. " : ""}${role ? "" : "A source feeds each node what it has to send, and a sink takes what each one needs. "}Then always fill the cheapest path that has room. Running backwards along an arc gives its cost back.`,
      costPlaces: costs.places,
      isFull,
      conclude: (total, flows) =>
        arcs.some(({ capacity: most }, arc) => mustBeFull(arc) && flows[arc] < most)
          ? "No path has room any more, and not all has been sent. So the answer is INFEASIBLE."
          : `Nothing more is to be sent. Each path was the cheapest at its time, so no cycle can lower the cost: ${total} is the answer.`,
    },
  );
}
