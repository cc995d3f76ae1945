import type { Returned, Shape } from "../../../core/definition.js";
import type { Name, Tuple } from "../../../core/shape.js";
import type { Widened } from "../../../input/names.js";
import {
  type FlowArc,
  MAXFLOW_SHAPE,
  type MaxFlowColumns,
  type MaxFlowColumnsResult,
  type MaxFlowInput,
  type MaxFlowResult,
  type MaxFlowTypes,
} from "../../maxflow/shape.js";

/** A result of `maxFlow` with one of the minimum cuts. Its `cutArcs` leave out the arcs that have no capacity. */
export type OneMinCut<Result = MaxFlowResult> = Extract<Result, { status: "optimal" }>;

/** An iterator; or in `tightcut/async`, a promise of a list. */
type Cuts<T, Result> = Returned<
  T,
  T extends { isAsync: true } ? OneMinCut<Result>[] : IterableIterator<OneMinCut<Result>>
>;

export interface AllMinCutsTypes extends Pick<MaxFlowTypes, "input" | "options"> {
  result: Iterable<OneMinCut<MaxFlowTypes["result"]>>;
  call(input: MaxFlowColumns, options?: this["options"]): Cuts<this, MaxFlowColumnsResult>;
  call<N extends Name = Name>(
    input: MaxFlowInput<N, FlowArc<N> | Tuple<N>>,
    options?: this["options"],
  ): Cuts<this, MaxFlowResult<Widened<N>>>;
}

export const ONE_CUT_SHAPE: Shape<MaxFlowTypes> = /* @__PURE__ */ (() => ({
  ...MAXFLOW_SHAPE,
  implied(instance, report, form) {
    const fields = MAXFLOW_SHAPE.implied?.(instance, report, form) ?? {};
    const flows = report.solution.flows ?? [];
    return { ...fields, cutArcs: (fields.cutArcs as number[] | undefined)?.filter((arc) => flows[arc] !== 0) };
  },
}))();
