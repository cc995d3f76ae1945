// The successive shortest path method, step by step.
import { counted } from "../../core/words.js";
import {
  Augmenter,
  type Lesson,
  MOST_STEPS,
  TOO_LARGE,
  TOO_LONG,
  type TeachingNetwork,
  amountText,
  isSmall,
  noLesson,
  stage,
} from "./lesson.js";

export interface CostStory {
  intro: string;
  /** Costs are whole, and count in units of 10^-costPlaces. */
  costPlaces: number;
  /** Whether the costs are negated gains. */
  isGain?: boolean;
  /** A path that costs this much or more is not taken. */
  limit?: number;
  /** The arcs that start full. */
  isFull?: (arc: number) => boolean;
  /** `flows` are the last ones. */
  conclude: (total: string, flows: number[]) => string;
}

export function costLesson(
  network: TeachingNetwork,
  { intro, costPlaces, isGain, limit = Infinity, isFull, conclude }: CostStory,
): Lesson {
  if (!isSmall(network)) return TOO_LARGE;
  const { labels, arcs, places = 0 } = network;
  const augmenter = new Augmenter(network);
  const { flows } = augmenter;
  for (const [arc, { capacity }] of arcs.entries()) if (isFull?.(arc)) flows[arc] = capacity;
  const priced = (units: number, more = 0): string => amountText(isGain ? 0 - units : units, costPlaces + more);
  const total = (): string =>
    priced(
      arcs.reduce((sum, { cost = 0 }, arc) => sum + cost * flows[arc], 0),
      places,
    );
  const isUnit = places === 0 && arcs.every(({ capacity }) => capacity === 1);
  const labelFor = (flow: number, { capacity, cost }: TeachingNetwork["arcs"][0]): string =>
    [!isUnit && `${amountText(flow, places)}/${amountText(capacity, places)}`, cost !== undefined && priced(cost)]
      .filter(Boolean)
      .join(" at ");
  const widest = Math.max(0, ...arcs.map(({ capacity }) => (capacity < Infinity ? capacity : 0)));
  const draw = stage(network, (arc) => labelFor(widest, arcs[arc]));
  const label = (arc: number): string => labelFor(flows[arc], arcs[arc]);
  const steps = [{ text: intro, svg: draw("The network", { label, flows }) }];
  for (let path = augmenter.findPath(); path && path.cost < limit; path = augmenter.findPath()) {
    if (steps.length > MOST_STEPS) return TOO_LONG;
    if (path.amount === Infinity) return noLesson("A path has no limit, so there is no last step.");
    augmenter.push(path);
    const undoes = path.steps.some(([, sign]) => sign < 0)
      ? ` It runs backwards along an arc, which undoes an earlier choice and takes back its ${isGain ? "gain" : "cost"}.`
      : "";
    steps.push({
      text: `The ${isGain ? "best" : "cheapest"} path with room is ${path.nodes.map((node) => labels[node]).join(" → ")}. Send ${counted(amountText(path.amount, places), "unit")}, at ${priced(path.cost)}${path.amount === 1 && places === 0 ? "" : " a unit"}.${undoes}`,
      svg: draw(`Path ${steps.length}: the total is now ${total()}`, { label, flows, path: path.steps }),
    });
  }
  return augmenter.hasNegativeCycle
    ? noLesson("A cycle has a negative cost, so there is no cheapest path for the method to take.")
    : { steps: [...steps, { text: conclude(total(), flows), svg: draw("The last flow", { label, flows }) }] };
}
