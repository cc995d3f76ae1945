// Exact input whose amounts outgrow the grid's kernel is solved as a network, which takes integers of any size.
import { type Int, subtract, tabulate } from "../../core/integers.js";
import type { Decimals } from "../../core/numbers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import type { Plane } from "../../engines/max-flow/grid-cut.js";
import { integerMaxFlow } from "../../engines/max-flow/max-flow.js";
import { toDecimal, toUnits } from "../../input/decimals.js";
import type { GridInstance } from "./input.js";

export function weightAt(plane: Plane, pixel: number): number {
  return typeof plane === "number" ? plane : plane[pixel];
}

/** Visits each line of pixels that have a neighbour one step on, at `offset` from them. */
export function forEachLine(
  { sizes, steps }: GridInstance,
  visit: (step: number, start: number, end: number, offset: number) => void,
): void {
  const [width, height, depth] = sizes;
  steps.forEach(([dx, dy, dz], step) => {
    for (let line = 0; line < height * (depth - dz); line++)
      if ((line % height) + dy >= 0 && (line % height) + dy < height)
        visit(
          step,
          line * width + Math.max(0, -dx),
          (line + 1) * width - Math.max(0, dx),
          dx + width * (dy + height * dz),
        );
  });
}

export function cutAsNetwork(
  instance: GridInstance,
  places: number,
  monitor: ProgressMonitor,
): { mask: Uint8Array; flows: Decimals[] } {
  const { source, sink, edges, reverse, steps } = instance;
  const nodeCount = source.length;
  const arcs: { step: number; pixel: number; offset: number }[] = [];
  forEachLine(instance, (step, start, end, offset) => {
    for (let pixel = start; pixel < end; pixel++) arcs.push({ step, pixel, offset });
  });
  const weights = (planes: Plane[]): ArrayLike<Int> =>
    tabulate(arcs.length, (arc) => toUnits(weightAt(planes[arcs[arc].step], arcs[arc].pixel), places));
  const beyond = (own: ArrayLike<number>, other: ArrayLike<number>): ArrayLike<Int> =>
    tabulate(nodeCount, (pixel) =>
      own[pixel] > other[pixel] ? subtract(toUnits(own[pixel], places), toUnits(other[pixel], places)) : 0,
    );
  const found = integerMaxFlow(
    {
      nodeCount,
      from: Int32Array.from(arcs, ({ pixel }) => pixel),
      to: Int32Array.from(arcs, ({ pixel, offset }) => pixel + offset),
      role: new Uint8Array(nodeCount),
      capacity: weights(edges),
      reverse: weights(reverse),
      supply: beyond(source, sink),
      demand: beyond(sink, source),
    },
    monitor,
  );
  const flows = steps.map(() => new Array<number | string>(nodeCount).fill(0));
  arcs.forEach(({ step, pixel }, arc) => (flows[step][pixel] = toDecimal(found.flows[arc], places)));
  return { mask: found.sourceSide, flows };
}
