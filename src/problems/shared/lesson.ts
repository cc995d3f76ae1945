import type { Numbers } from "../../core/numbers.js";
import { counted } from "../../core/words.js";
import { type LinkLook, arrange, networkFigure } from "../../draw/network.js";
import { arcStyle } from "../../draw/palette.js";
import { boxKey, lineKey, picture } from "../../draw/picture.js";
import { exactPlaces, toUnits, unitsToText } from "../../input/decimals.js";

/** A small input solved step by step, the textbook way. It shares nothing with the engines. */
export interface Lesson {
  steps: Step[];
  /** Why this input has no steps. */
  lack?: string;
}
export interface Step {
  text: string;
  svg: string;
}

/** Node 0 is the source and node 1 the sink. */
export interface TeachingNetwork {
  labels: string[];
  arcs: { from: number; to: number; capacity: number; cost?: number; lower?: number }[];
  /** Amounts are whole, and count in units of 10^-places. */
  places?: number;
}

const MOST_NODES = 70;
const MOST_ARCS = 160;
export const MOST_STEPS = 120;

export function noLesson(lack: string): Lesson {
  return { steps: [], lack };
}

export const TOO_LARGE = noLesson(
  `Its network has more than ${MOST_NODES} nodes or ${MOST_ARCS} arcs, which is too much to draw step by step.`,
);
export const TOO_LONG = noLesson(`The method would take more than ${MOST_STEPS} steps.`);

export function isSmall({ labels, arcs }: TeachingNetwork): boolean {
  return labels.length <= MOST_NODES && arcs.length <= MOST_ARCS;
}

export function amountText(units: number, places: number): string {
  return units === Infinity ? "∞" : unitsToText(units, places);
}

/** Builds a network by the names of its nodes. */
export class NetworkDraft implements TeachingNetwork {
  readonly labels = ["source", "sink"];
  readonly arcs: TeachingNetwork["arcs"] = [];

  private readonly index = new Map(this.labels.map((label, node) => [label, node]));

  add(from: string, to: string, capacity = 1, cost?: number): void {
    const nodeOf = (label: string): number => {
      if (!this.index.has(label)) this.index.set(label, this.labels.push(label) - 1);
      return this.index.get(label) as number;
    };
    const tail = nodeOf(from);
    const head = nodeOf(to);
    this.arcs.push({ from: tail, to: head, capacity, cost });
  }
}

export class Augmenter {
  readonly flows: number[];
  /** The nodes that the last search reached. */
  reached = new Set<number>();
  hasNegativeCycle = false;

  constructor(readonly network: TeachingNetwork) {
    this.flows = network.arcs.map(({ lower = 0 }) => lower);
  }

  /**
   * Bellman-Ford: the cheapest augmenting path, and of those the shortest, as arcs with 1 for forwards and -1 for
   * backwards.
   */
  findPath(): { steps: [arc: number, sign: number][]; nodes: number[]; amount: number; cost: number } | undefined {
    const { arcs } = this.network;
    const best = new Map([[0, { steps: [] as [number, number][], nodes: [0], amount: Infinity, cost: 0 }]]);
    for (let changed = true, round = 0; changed; round++) {
      this.hasNegativeCycle = round > this.network.labels.length;
      if (this.hasNegativeCycle) return undefined;
      changed = false;
      arcs.forEach(({ from, to, capacity, cost = 0, lower = 0 }, arc) => {
        for (const [tail, head, room, sign] of [
          [from, to, capacity - this.flows[arc], 1],
          [to, from, this.flows[arc] - lower, -1],
        ]) {
          const here = best.get(tail);
          const there = best.get(head);
          if (
            !here ||
            room <= 0 ||
            (there && (here.cost + sign * cost - there.cost || here.nodes.length + 1 - there.nodes.length) >= 0)
          )
            continue;
          best.set(head, {
            steps: [...here.steps, [arc, sign]],
            nodes: [...here.nodes, head],
            amount: Math.min(here.amount, room),
            cost: here.cost + sign * cost,
          });
          changed = true;
        }
      });
    }
    this.reached = new Set(best.keys());
    return best.get(1);
  }

  push({ steps, amount }: { steps: [number, number][]; amount: number }): void {
    for (const [arc, sign] of steps) this.flows[arc] += sign * amount;
  }
}

export interface Scene {
  label: (arc: number) => string;
  flows: number[];
  path?: [number, number][];
  side?: Set<number>;
}

/** Lays the network out once, with room for the `widest` labels, and returns a function that draws one moment of it. */
export function stage(
  { labels, arcs }: TeachingNetwork,
  widest: (arc: number) => string,
): (caption: string, scene: Scene) => string {
  const sketch = ({ label, flows, path = [], side }: Scene): Parameters<typeof arrange>[0] => {
    const links = arcs.map(({ from, to }, arc): LinkLook => {
      const sign = path.find(([step]) => step === arc)?.[1];
      return {
        from,
        to,
        label: label(arc),
        arrow: sign ?? 1,
        style: arcStyle({ isHeavy: sign, isCut: side?.has(from) && !side.has(to), isUsed: flows[arc] > 0 }),
      };
    });
    return {
      nodes: labels.map((name, node) => ({ label: name, style: side?.has(node) ? "node-in" : "node" })),
      links,
      first: [0],
      last: [1],
    };
  };
  const layout = arrange(sketch({ label: widest, flows: [] }));
  return (caption, scene) =>
    picture(caption, networkFigure(sketch(scene), layout), [
      lineKey("idle", "no flow"),
      lineKey("used", "flow"),
      scene.path && lineKey("heavy", "this step's path"),
      scene.side && lineKey("cut", "the cut"),
      scene.side && boxKey("node-in", "source side"),
    ]);
}

/** One step per augmenting path, and then the cut. */
export function augmentingLesson(network: TeachingNetwork, intro: string, conclude: (value: number) => string): Lesson {
  if (!isSmall(network)) return TOO_LARGE;
  const { labels, arcs, places = 0 } = network;
  const text = (units: number): string => amountText(units, places);
  const augmenter = new Augmenter(network);
  const { flows } = augmenter;
  const unit = places === 0 && arcs.every(({ capacity }) => capacity === 1 || capacity === Infinity);
  const ratio = (flow: number, capacity: number): string => (unit ? "" : `${text(flow)}/${text(capacity)}`);
  const draw = stage(network, (arc) =>
    ratio(Math.max(...arcs.map(({ capacity }) => (capacity < Infinity ? capacity : 0))), arcs[arc].capacity),
  );
  const label = (arc: number): string => ratio(flows[arc], arcs[arc].capacity);
  const steps = [{ text: intro, svg: draw("The network", { label, flows }) }];
  let value = 0;
  for (let path = augmenter.findPath(); path; path = augmenter.findPath()) {
    if (steps.length > MOST_STEPS) return TOO_LONG;
    if (path.amount === Infinity)
      return {
        steps: [
          ...steps,
          {
            text: "Nothing limits this path, so the flow has no maximum.",
            svg: draw("A path without a limit", { label, flows, path: path.steps }),
          },
        ],
      };
    augmenter.push(path);
    value += path.amount;
    const undoes = path.steps.some(([, sign]) => sign < 0)
      ? " The path runs backwards along an arc with flow, which undoes an earlier choice."
      : "";
    steps.push({
      text: `Send ${counted(text(path.amount), "unit")} along ${path.nodes.map((node) => labels[node]).join(" → ")}.${undoes}`,
      svg: draw(`Path ${steps.length}: the flow is now ${text(value)}`, { label, flows, path: path.steps }),
    });
  }
  const ending = `No path has room any more. The arcs that leave the nodes that the source still reaches are full, and they sum to ${text(value)}. ${conclude(value)}`;
  return {
    steps: [
      ...steps,
      {
        text: ending,
        svg: draw(`The cut proves that ${text(value)} is the most`, { label, flows, side: augmenter.reached }),
      },
    ],
  };
}

/** A lesson adds and multiplies in doubles, so its numbers stay this small. */
const MOST_UNITS = 1e7;

/** Whole numbers for a lesson, if the values are few and plain enough to follow by hand. */
export function lessonUnits(
  columns: (Numbers | undefined)[],
): { places: number; of: (value: number | bigint) => number } | undefined {
  const places = exactPlaces(columns);
  if (places === undefined) return undefined;
  const of = (value: number | bigint): number => Number(toUnits(value, places));
  const isPlain = (value: number | bigint): boolean =>
    Math.abs(of(value)) <= MOST_UNITS || !Number.isFinite(Number(value));
  return columns.every((column) => Array.from(column ?? []).every(isPlain)) ? { places, of } : undefined;
}

/** Larger inputs are not worth turning into a network, only to find it too large. */
export const MOST_FOR_A_LESSON = 400;

export const NOT_PLAIN = noLesson("Its numbers have more than seven digits, which is too many to follow by hand.");
