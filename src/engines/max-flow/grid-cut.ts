import { webassembly } from "../../../generated/wasm/grid-planes.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { type Session, openSession, reporting, withFallback } from "../shared/back-ends.js";
import { chooseForGrid, SEARCH_TREE_BUDGET, suitsGridTrees } from "./choose.js";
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
    private readonly planes: ReturnType<typeof float64.makePlanes>,
    private readonly stepCount: number,
    /** Every plane passes through here on its way in or out. */
    private readonly staged: Float64Array,
    private readonly mask: Uint8Array,
  ) {}

  static open(
    { sizes, steps, source, sink, edges, reverse }: GridProblem,
    { scale, boost, isExact, ceiling }: GridUnits,
  ): GridCutter {
    const heaviest = Math.ceil(ceiling * scale * boost);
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
          scale,
          boost,
          isExact ? NEARLY_WHOLE : 0,
          2 * steps.length * heaviest + 1,
        );
        const staged = memory.float64s(source.length);
        const second = memory.float64s(source.length);
        const stage = (plane: Plane, target = staged): Float64Array => {
          if (typeof plane === "number") memory.view(target, Float64Array).fill(plane);
          else memory.view(target, Float64Array).set(plane);
          return target;
        };
        steps.forEach((_, step) => {
          kernel.loadEdges(planes, step, 0, stage(edges[step]), ceiling);
          kernel.loadEdges(planes, step, 1, reverse[step] === edges[step] ? staged : stage(reverse[step]), ceiling);
        });
        kernel.plant(planes, stage(source), stage(sink, second));
        return new GridCutter(session, planes, steps.length, staged, memory.bytes(source.length));
      },
    );
  }

  setTerms(pixel: number, source: number, sink: number): void {
    this.session.kernel.setTerms(this.planes, pixel, source, sink);
  }

  solve(monitor: ProgressMonitor): { mask: Uint8Array; flows: Float64Array[] } {
    const { session, planes, staged } = this;
    monitor("pushing flow");
    const size = session.memory.view(staged, Float64Array).length * (1 + 2 * this.stepCount);
    const triesTrees = this.isSolved || suitsGridTrees(session.kernel.terminalShare(planes));
    const budget = triesTrees ? SEARCH_TREE_BUDGET * size : 0;
    reporting(monitor, "pushing flow", () =>
      session.memory.briefly(() => session.kernel.cut(planes, budget, this.mask)),
    );
    this.isSolved = true;
    const flows = Array.from({ length: this.stepCount }, (_, step) => {
      session.kernel.readFlows(planes, step, staged);
      return session.memory.view(staged, Float64Array).slice();
    });
    return { mask: session.memory.view(this.mask, Uint8Array).slice(), flows };
  }

  close(): void {
    this.session.memory.close();
  }
}
