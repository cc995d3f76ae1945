import { Augmenter, type Lesson, NetworkDraft, TOO_LARGE, isSmall, noLesson, stage } from "../../shared/lesson.js";
import type { SpannedGraph } from "./instance.js";

function conflicts({ from, to, weight, parent, parentEdge }: SpannedGraph): NetworkDraft {
  const name = (edge: number): string =>
    `${parentEdge.includes(edge) ? "tree" : "other"} ${from[edge] + 1}–${to[edge] + 1}: ${weight[edge]}`;
  const toRoot = (node: number): number[] => (node === 0 ? [] : [parentEdge[node], ...toRoot(parent[node])]);
  const network = new NetworkDraft();
  from.forEach((u, other) => {
    const up = toRoot(u);
    const down = toRoot(to[other]);
    for (const inner of [...up, ...down].filter(
      (edge) => up.includes(edge) !== down.includes(edge) && weight[edge] > weight[other],
    )) {
      const right = `${name(other)}${"′".repeat(from.filter((_, edge) => edge < other && name(edge) === name(other)).length)}`;
      if (!network.labels.includes(name(inner))) network.add("source", name(inner));
      if (!network.labels.includes(right)) network.add(right, "sink");
      network.add(name(inner), right, Infinity, weight[other] - weight[inner]);
    }
  });
  return network;
}

/** A maximum-weight matching between tree edges and the lighter edges whose cycles contain them. */
export function teach(graph: SpannedGraph): Lesson {
  if (graph.from.length > 100) return noLesson("A lesson takes graphs of up to 100 edges.");
  const network = conflicts(graph);
  if (!isSmall(network)) return TOO_LARGE;
  const augmenter = new Augmenter(network);
  const { flows } = augmenter;
  const label = (arc: number): string => {
    const { cost } = network.arcs[arc];
    return cost === undefined ? "" : `gap ${-cost}`;
  };
  const draw = stage(network, label);
  const steps = [
    {
      text: "A tree edge conflicts with each lighter edge whose cycle contains it, and their gap in weight must close. Conflicts that share no edge must be paid for one by one, so we look for a matching with the greatest sum of gaps.",
      svg: draw("The conflicts", { label, flows }),
    },
  ];
  let total = 0;
  for (let path = augmenter.findPath(); path && path.cost < 0; path = augmenter.findPath()) {
    augmenter.push(path);
    total -= path.cost;
    steps.push({
      text: `The best path is ${path.nodes.map((node) => network.labels[node]).join(" → ")}. It gains ${-path.cost}${path.steps.length > 3 ? ", after giving up the pairs that it runs through backwards" : ""}.`,
      svg: draw(`Path ${steps.length}: the gaps now sum to ${total}`, { label, flows, path: path.steps }),
    });
  }
  const exhausted = !augmenter.reached.has(1);
  const ending = `${exhausted ? "No path crosses the cut any more" : "No path gains any more"}. The matched gaps sum to ${total}, and by linear programming duality a change of exactly ${total} is also enough.`;
  return {
    steps: [
      ...steps,
      {
        text: ending,
        svg: draw(`The least change is ${total}`, { label, flows, side: exhausted ? augmenter.reached : undefined }),
      },
    ],
  };
}
