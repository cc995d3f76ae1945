import { webassembly } from "../../../generated/wasm/grid-planes.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Session, openSession, reporting, withFallback } from "../shared/back-ends.js";
import type { Address } from "../shared/memory.js";
import { SEARCH_TREE_BUDGET, chooseForGrid, suitsGridTrees } from "./choose.js";
import { WINDOW, partOf } from "./load.js";
import * as float64 from "./kernels/grid-planes.js";

/** One number for all pixels, or one each. */
export type Plane = number | ArrayLike<number>;

export interface GridProblem {
  /** Along x, y and z. */
  sizes: number[];
  steps: number[][];
  source: ArrayLike<number>;
  sink: ArrayLike<number>;
  /** A plane per step, at each edge's first pixel. */
  edges: Plane[];
  reverse: Plane[];
}

/** How values become integers: times `scale` and `boost`, and rounded, or rounded down unless `isExact`. No edge counts as more than `ceiling`. */
export interface GridUnits {
  scale: number;
  boost: number;
  isExact: boolean;
  ceiling: number;
}

/** How many times the heaviest edge an amount can reach. No pixel needs more excess than its edges can carry, and a change may turn that round. */
export function gridGrowth(stepCount: number): number {
  return 8 * stepCount;
}

/** A decimal times its power of ten misses a whole number by less than this. */
const NEARLY_WHOLE = 0.25;

/** A minimum cut on a grid, which keeps its flow and its search trees between solves. */
export class GridCutter {
  private isSolved = false;
  private constructor(
    private readonly session: Session<typeof float64>,
    private readonly planes: Address<ReturnType<typeof float64.makePlanes>>,
    private readonly stepCount: number,
    private readonly pixelCount: number,
    /** Every plane passes through these on its way in or out. */
    private readonly window: Address<Float64Array>,
    private readonly maskWindow: Address<Uint8Array>,
  ) {}

  static open(
    { sizes, steps, source, sink, edges, reverse }: GridProblem,
    { scale, boost, isExact, ceiling }: GridUnits,
  ): GridCutter {
    const heaviest = Math.ceil(ceiling * scale * boost);
    const isSymmetric = edges.every((plane, step) => plane === reverse[step]);
    const pixelCount = source.length;
    return withFallback(
      chooseForGrid(gridGrowth(steps.length) * (heaviest + 1), steps.length * source.length),
      (choice) => {
        const session = openSession({ javascript: { float64 }, webassembly }, choice);
        const { kernel, memory } = session;
        const shape = [sizes, steps.flat()].map((values) => memory.fromInt32s(Int32Array.from(values)));
        const planes = kernel.makePlanes(
          shape[0],
          shape[1],
          steps.length,
          isSymmetric,
          scale,
          boost,
          isExact ? NEARLY_WHOLE : 0,
          2 * steps.length * heaviest + 1,
        );
        const size = Math.min(pixelCount, WINDOW);
        const first = memory.float64s(size);
        const second = memory.float64s(size);
        for (let start = 0; start < pixelCount; start += WINDOW) {
          const end = Math.min(pixelCount, start + WINDOW);
          const load = (plane: Plane, window: Address<Float64Array>): Address<Float64Array> => {
            if (typeof plane === "number") memory.view(window, Float64Array).fill(plane);
            else memory.view(window, Float64Array).set(partOf(plane, start, end));
            return window;
          };
          for (let step = 0; step < steps.length; step++) {
            const back = isSymmetric ? second : load(reverse[step], second);
            kernel.loadEdges(planes, step, start, end, load(edges[step], first), back, ceiling);
          }
          kernel.loadTerms(planes, start, end, load(source, first), load(sink, second));
        }
        kernel.plant(planes);
        return new GridCutter(session, planes, steps.length, pixelCount, first, memory.bytes(size));
      },
    );
  }

  setTerms(pixel: number, source: number, sink: number): void {
    this.session.kernel.setTerms(this.planes, pixel, source, sink);
  }

  /** Unless it `isFlow`, some excess is stranded at pixels that it has not come from. */
  solve(monitor: ProgressMonitor): { mask: Uint8Array; flows: Float64Array[]; isFlow: boolean } {
    const { planes, pixelCount, stepCount, window, maskWindow } = this;
    const { kernel, memory } = this.session;
    monitor("pushing flow");
    const triesTrees = this.isSolved || suitsGridTrees(kernel.terminalShare(planes));
    const budget = triesTrees ? SEARCH_TREE_BUDGET * pixelCount * (1 + 2 * stepCount) : 0;
    reporting(monitor, "pushing flow", () => memory.briefly(() => kernel.cut(planes, budget)));
    this.isSolved = true;
    const mask = new Uint8Array(pixelCount);
    const flows = Array.from({ length: stepCount }, () => new Float64Array(pixelCount));
    let isFlow = true;
    for (let start = 0; start < pixelCount; start += WINDOW) {
      const end = Math.min(pixelCount, start + WINDOW);
      if (!kernel.readMask(planes, start, end, maskWindow)) isFlow = false;
      mask.set(partOf(memory.view(maskWindow, Uint8Array), 0, end - start), start);
      for (let step = 0; step < stepCount; step++) {
        kernel.readFlows(planes, step, start, end, window);
        flows[step].set(partOf(memory.view(window, Float64Array), 0, end - start), start);
      }
    }
    return { mask, flows, isFlow };
  }

  close(): void {
    this.session.memory.close();
  }
}
