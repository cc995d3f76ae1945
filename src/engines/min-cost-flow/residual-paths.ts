import * as bigint from "../../../generated/bigint/detours.js";
import { webassembly } from "../../../generated/wasm/detours.js";
import { IndexColumn, NumberColumn } from "../../core/column.js";
import { groupBy } from "../../core/groups.js";
import { type Int, type Ints, add, largestFinite, subtract, tabulate } from "../../core/integers.js";
import type { ProgressMonitor } from "../../core/progress.js";
import { runKernel } from "../shared/back-ends.js";
import { choice } from "../shared/choice.js";
import * as float64 from "./kernels/detours.js";

/** The tag of an arc that no question avoids, and of a question that avoids none. */
const UNTAGGED = -1;
const AVOID_NONE = -2;

/** The cheapest paths in the residual network of an optimal flow. Questions are gathered first, so that they can share searches. */
export class ResidualPaths {
  private readonly tails = new IndexColumn();
  private readonly heads = new IndexColumn();
  private readonly tags = new IndexColumn();
  private readonly lengths = new NumberColumn();
  private readonly questions: [source: number, target: number, avoided: number][] = [];
  private readonly costs: Int[] = [];

  constructor(private readonly potential: Ints) {}

  /** Potentials for rounded costs may leave a reduced cost a little below 0. It counts as 0. */
  addArc(tail: number, head: number, cost: Int, tag = UNTAGGED): void {
    const reduced = subtract(add(cost, this.potential[tail]), this.potential[head]);
    this.tails.push(tail);
    this.heads.push(head);
    this.tags.push(tag);
    this.lengths.push(reduced > 0 ? reduced : 0);
  }

  /** After `solve`, the function gives the cost of the cheapest path that avoids arcs of that tag, or Infinity. */
  ask(source: number, target: number, avoided = AVOID_NONE): () => Int {
    const index = this.questions.push([source, target, avoided]) - 1;
    return () => this.costs[index];
  }

  solve(monitor: ProgressMonitor): void {
    const { potential, questions } = this;
    const { first, items } = groupBy(this.tails.finish(), potential.length);
    const heads = this.heads.finish();
    const tags = this.tags.finish();
    const lengths = this.lengths.finish();
    const order = [...questions.keys()].sort(
      (a, b) => questions[a][2] - questions[b][2] || questions[a][0] - questions[b][0],
    );
    const picked = choice(
      "residual-paths",
      "dijkstra",
      (largestFinite(lengths) + 1) * (potential.length + 1),
      items.length,
    );
    const found = runKernel(
      { javascript: { float64, bigint }, webassembly },
      picked,
      monitor,
      "trying changes",
      (kernel, memory) => {
        const distances = memory.fromAmounts(new Float64Array(order.length).fill(-1));
        kernel.answerAll(
          memory.fromInt32s(first),
          memory.fromInt32s(items.map((arc) => heads[arc])),
          memory.fromAmounts(tabulate(items.length, (k) => lengths[items[k]])),
          memory.fromInt32s(items.map((arc) => tags[arc])),
          memory.fromInt32s(Int32Array.from(order.flatMap((index) => questions[index]))),
          distances,
        );
        return memory.toAmounts(distances);
      },
    );
    this.costs.length = order.length;
    order.forEach((index, k) => {
      const [source, target] = questions[index];
      this.costs[index] = found[k] < 0 ? Infinity : add(found[k], subtract(potential[target], potential[source]));
    });
  }
}
