import { type Amounts } from "../../shared/float64.js";
import { type i32 } from "../../shared/kernel.js";

/** A residual graph: half-arcs grouped by tail. */
export class HalfArcs {
  constructor(
    readonly nodeCount: i32,
    readonly firstArc: Int32Array,
    readonly head: Int32Array,
    /** The half-arc that runs the other way. */
    readonly mate: Int32Array,
    readonly residual: Amounts,
    /** Flow waiting at each node. A negative excess is room for flow to end there. */
    readonly excess: Amounts,
  ) {}
}
