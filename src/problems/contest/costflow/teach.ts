import {
  Augmenter,
  type Lesson,
  MOST_FOR_A_LESSON,
  NOT_PLAIN,
  type Step,
  TOO_LARGE,
  isSmall,
  noLesson,
  stage,
} from "../../shared/lesson.js";
import { fraction } from "./explain.js";
import type { Game } from "./read.js";

/** Newton's method from a cap of zero. Capacities are in units of 1 / bottom. */
export function teach({ nodeCount, from, to, capacity, weight }: Game): Lesson {
  if (nodeCount < 2) return noLesson("The source is the sink, so nothing flows.");
  if (nodeCount + from.length > MOST_FOR_A_LESSON) return TOO_LARGE;
  if (Array.from(capacity).some((value) => value > 1e9)) return NOT_PLAIN;
  const place = (node: number): number => (node === nodeCount - 1 ? 1 : node && node + 1);
  const labels = ["1", String(nodeCount), ...Array.from({ length: nodeCount - 2 }, (_, k) => String(k + 2))];
  const solve = (top: number, bottom: number): { augmenter: Augmenter; value: number } => {
    const augmenter = new Augmenter({
      labels,
      arcs: Array.from(from, (tail, arc) => ({
        from: place(tail),
        to: place(to[arc]),
        capacity: Math.min(capacity[arc] * bottom, top),
      })),
    });
    let value = 0;
    for (let path = augmenter.findPath(); path; value += path.amount, path = augmenter.findPath()) augmenter.push(path);
    return { augmenter, value };
  };
  const { augmenter: free, value: maxFlow } = solve(Infinity, 1);
  if (!isSmall(free.network)) return TOO_LARGE;
  const draw = stage(free.network, (arc) => `${capacity[arc]}0/0 of ${capacity[arc]}`);
  const show = (caption: string, { flows, reached }: Augmenter, bottom: number): string =>
    draw(caption, { label: (arc) => `${fraction(flows[arc], bottom)} of ${capacity[arc]}`, flows, side: reached });
  const steps: Step[] = [
    {
      text: `The maximum flow is ${maxFlow}. Bob will put all his weight on the fullest arc, so Alice looks for the least cap on every arc that still lets ${maxFlow} through.`,
      svg: show(`The maximum flow is ${maxFlow}`, free, 1),
    },
  ];
  for (let top = 0, bottom = 1, tight = free.reached; ;) {
    const { augmenter, value } = solve(top, bottom);
    const cap = fraction(top, bottom);
    if (value === maxFlow * bottom) {
      augmenter.reached = tight;
      return {
        steps: [
          ...steps,
          {
            text: `With a cap of ${cap}, the whole flow of ${maxFlow} gets through, and the last cut shows that no lower cap does. Alice pays ${weight} × ${cap} = ${fraction(BigInt(weight) * BigInt(top), bottom)}.`,
            svg: show(`A cap of ${cap} is enough`, augmenter, bottom),
          },
        ],
      };
    }
    const svg = show(`Newton step ${steps.length}: a cap of ${cap}`, augmenter, bottom);
    const passed = fraction(value, bottom);
    tight = augmenter.reached;
    const cut = free.network.arcs
      .filter((arc) => tight.has(arc.from) && !tight.has(arc.to))
      .map((arc) => arc.capacity)
      .sort((a, b) => a - b);
    top = maxFlow;
    for (bottom = cut.length; cut[cut.length - bottom] * bottom < top; bottom--) top -= cut[cut.length - bottom];
    steps.push({
      text: `With a cap of ${cap}, only ${passed} gets through. The cut in the way has the capacities ${cut.join(", ")}. For ${maxFlow} to pass it, the cap must rise to ${fraction(top, bottom)}.`,
      svg,
    });
  }
}
