import type { Returned, Shape } from "../../../core/definition.js";
import type { SolveOptions } from "../../../core/progress.js";
import type { Name, Tuple } from "../../../core/shape.js";
import type { Widened } from "../../../input/names.js";
import { ASKS_PROOF } from "../../mincut/shape.js";
import {
  type CostArc,
  MINCOST_GOALS,
  MINCOST_SHAPE,
  type MinCostGoal,
  type MinCostFlowColumns,
  type MinCostFlowColumnsResult,
  type MinCostFlowInput,
  type MinCostFlowResult,
  type MinCostProblem,
  type MinCostReport,
} from "../shape.js";

export interface CostCurveOptions extends SolveOptions, MinCostGoal {
  /** The certificate has potentials for each corner. `false` leaves it out, and then no checker accepts the result. */
  certificate?: boolean;
}

/** The input of `minCostFlow`, between a source and a sink. With `amount`, the curve ends there. */
type BetweenEnds<Input extends MinCostFlowInput<Name, unknown> | MinCostFlowColumns> = Omit<
  Input,
  "supplies" | "surplus" | "balance" | "partial"
> &
  Required<Pick<Input, "source" | "sink">>;

export type CostCurveInput<N extends Name = Name, Arc = CostArc<N>> = BetweenEnds<MinCostFlowInput<N, Arc>>;
export type CostCurveColumns = BetweenEnds<MinCostFlowColumns>;

interface Curve {
  /** `[amount, least cost]`, from 0 to the maximum. Between two corners the cost follows the straight line. */
  corners: [amount: number, cost: number][];
  /** The same as two lists. */
  amounts: ArrayLike<number>;
  costs: ArrayLike<number>;
  exactAmounts?: string[];
  exactCosts?: string[];
  /** For each corner: the arcs whose flows change on the way there, their new flows, and potentials that fit all that way. */
  steps?: {
    arcs: number[];
    flows: ArrayLike<number>;
    through?: ArrayLike<number>;
    potentials: ArrayLike<number>;
    exitPotentials?: ArrayLike<number>;
  }[];
}

/** The result of `minCostFlow` for the curve's last amount, and if that is optimal, the curve. Otherwise `corners` is empty. */
type WithCurve<Result> = Result & Pick<Curve, "corners"> & Partial<Curve>;

export type CostCurveResult<N extends Name = Name> = WithCurve<MinCostFlowResult<N>>;
export type CostCurveColumnsResult = WithCurve<MinCostFlowColumnsResult>;

export interface CostCurveTypes {
  input: CostCurveInput<Name, CostArc | Tuple> | CostCurveColumns;
  options: CostCurveOptions;
  result: CostCurveResult | CostCurveColumnsResult;
  instance: MinCostProblem;
  report: MinCostReport;
  goals: typeof ASKS_PROOF & Pick<typeof MINCOST_GOALS, "maximize">;
  call(input: CostCurveColumns, options?: this["options"]): Returned<this, CostCurveColumnsResult>;
  call<N extends Name = Name>(
    input: CostCurveInput<N, CostArc<N> | Tuple<N>>,
    options?: this["options"],
  ): Returned<this, CostCurveResult<Widened<N>>>;
}

export const CURVE_SHAPE: Shape<CostCurveTypes> = /* @__PURE__ */ (() => ({
  ...MINCOST_SHAPE,
  goals: { ...ASKS_PROOF, maximize: MINCOST_GOALS.maximize },
  solution: { ...MINCOST_SHAPE.solution, amounts: "amounts", costs: "amounts" },
  certificate: {
    ...MINCOST_SHAPE.certificate,
    steps: {
      each: {
        arcs: "positions",
        flows: "amounts",
        through: "amounts",
        potentials: "amounts",
        exitPotentials: "amounts",
      },
    },
  },
  implied(instance, report, form) {
    const { amounts = [], costs = [] } = report.solution;
    const corners = Array.from(amounts, (amount, k) => [Number(amount), Number(costs[k])]);
    return { ...MINCOST_SHAPE.implied?.(instance, report, form), corners };
  },
}))();
